"""The planner's own choices, remembered between starts. A value that cannot be read takes its default."""

from dataclasses import asdict, dataclass
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from vrpus_gui.services import i18n
from vrpus_gui.services.user_data import settings
from vrpus_gui.style import theme

LANGUAGES = ("system", "en", "zh")
THEMES = ("system", "light", "dark")
METHODS = ("alns", "paper", "mip", "exact")
_RECENT = 8


@dataclass(frozen=True)
class SearchOptions:
    method: str = METHODS[0]
    seconds: int = 0
    """0 leaves it to the search."""
    seed: int = 0
    threads: int = 0
    """0 uses every core."""

    @classmethod
    def remembered(cls) -> "SearchOptions":
        return cls(
            choice("search/method", METHODS),
            *map(_count, ("search/seconds", "search/seed", "search/threads")),
        )

    def remember(self) -> None:
        for name, value in asdict(self).items():
            settings().setValue(f"search/{name}", value)


def choice(key: str, among: tuple[str, ...]) -> str:
    """The first is the default."""
    value = str(settings().value(key))
    return value if value in among else among[0]


def _count(key: str) -> int:
    value = str(settings().value(key))
    return int(value) if value.isdecimal() and len(value) < 10 else 0


def apply_language() -> None:
    chosen = choice("language", LANGUAGES)
    i18n.set_language("zh" if chosen == "zh" else "en" if chosen == "en" else i18n.system_language())


def wanted_theme() -> theme.Theme:
    chosen = choice("theme", THEMES)
    system_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    return theme.DARK if chosen == "dark" or (chosen == "system" and system_is_dark) else theme.LIGHT


def recent_files() -> list[Path]:
    return [Path(line) for line in str(settings().value("recent", "")).splitlines() if line]


def note_recent(path: Path, *, keep: bool = True) -> None:
    path = path.absolute()
    paths = [path] * keep + [other for other in recent_files() if other != path]
    settings().setValue("recent", "\n".join(map(str, paths[:_RECENT])))
