"""Light and dark colours. Trucks and products stay apart for colour-blind eyes."""

from dataclasses import dataclass

from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

from core.presentation.colours import TRUCK_COLOURS


@dataclass(frozen=True)
class Theme:
    dark: bool
    window: str
    base: str
    """Behind tables, the map and the timeline."""
    stripe: str
    text: str
    muted: str
    disabled: str
    line: str
    accent: str
    selected: str
    marked: str
    """Behind what belongs to the selected truck or station."""
    error: str
    error_fill: str
    warning: str
    warning_fill: str
    good: str
    trucks: tuple[str, ...]
    products: tuple[str, ...]

    def truck(self, index: int) -> QColor:
        """`index` comes from `core.presentation.truck_colours`."""
        return QColor(self.trucks[index])

    def product(self, index: int) -> QColor:
        """A pale fill for the product at `index` of the problem's products. Write on it in `ink_on`."""
        return QColor(self.products[index % len(self.products)])


def _colours(codes: str) -> tuple[str, ...]:
    return tuple(codes.split())


def _on_dark(code: str) -> str:
    """The same hue, light enough for a dark ground."""
    colour = QColor(code)
    return QColor.fromHslF(colour.hslHueF(), colour.hslSaturationF(), 0.3 + 0.65 * colour.lightnessF()).name()


# The hues follow Paul Tol's colour-blind-safe scheme.
_PRODUCTS = _colours(
    "#77aadd #eedd88 #ee8866 #44bb99 #ffaabb #99ddff #bbcc33 #dddddd #aaaa00 #bb99dd #cceeff #ccaa88"
)

LIGHT = Theme(
    dark=False,
    window="#f2f3f5",
    base="#ffffff",
    stripe="#f7f8fa",
    text="#1c2026",
    muted="#5d6570",
    disabled="#9aa0a8",
    line="#cfd4da",
    accent="#0b63b0",
    selected="#bcd9f4",
    marked="#e6f1fb",
    error="#b3261e",
    error_fill="#fde3e0",
    warning="#7a5200",
    warning_fill="#fff3cd",
    good="#00705a",
    trucks=TRUCK_COLOURS,
    products=_PRODUCTS,
)
DARK = Theme(
    dark=True,
    window="#2a2d32",
    base="#1d1f23",
    stripe="#23262b",
    text="#e8eaed",
    muted="#a4abb5",
    disabled="#737982",
    line="#494e56",
    accent="#6cb6f5",
    selected="#29507a",
    marked="#213245",
    error="#ff8a80",
    error_fill="#5a2623",
    warning="#ffd666",
    warning_fill="#4a3d14",
    good="#5fd3b3",
    trucks=tuple(map(_on_dark, TRUCK_COLOURS)),
    products=_PRODUCTS,
)


def current() -> Theme:
    return DARK if QGuiApplication.palette().color(QPalette.ColorRole.Window).lightness() < 128 else LIGHT


def ink_on(fill: QColor) -> QColor:
    """Black or white, whichever reads better on `fill`."""
    luminance = 0.2126 * fill.redF() ** 2.2 + 0.7152 * fill.greenF() ** 2.2 + 0.0722 * fill.blueF() ** 2.2
    return QColor("black" if luminance > 0.18 else "white")


def apply(theme: Theme) -> None:
    """Fusion is the one style that follows a palette on Windows 10, Windows 11 and Linux alike."""
    if QApplication.style().name() != "fusion":
        QApplication.setStyle("fusion")
    palette = QPalette(QColor(theme.window), QColor(theme.window))
    role = QPalette.ColorRole
    inks = (role.WindowText, role.Text, role.ButtonText, role.HighlightedText, role.ToolTipText)
    for part, colour in {
        **dict.fromkeys(inks, theme.text),
        role.Base: theme.base,
        role.ToolTipBase: theme.base,
        role.AlternateBase: theme.stripe,
        role.PlaceholderText: theme.muted,
        role.Highlight: theme.selected,
        role.Accent: theme.accent,
        role.Link: theme.accent,
        role.LinkVisited: theme.accent,
        role.Mid: theme.line,
    }.items():
        palette.setColor(part, QColor(colour))
    for part in inks:
        palette.setColor(QPalette.ColorGroup.Disabled, part, QColor(theme.disabled))
    QApplication.setPalette(palette)
