"""Writes labels where there is room. One that would cover something is left out until zoomed in."""

from collections.abc import Iterable

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter

from core.model import Position
from vrpus_gui.style import painting

_GRAIN = 2
_WIDEST = 190
_PAD = 2.5
_BASELINE = 0.37  # It lies this share of the font size below the middle of the glyphs.

_Box = tuple[float, float, float, float]
"""Left, top, width and height."""


class _Cover:
    """Which parts of an area are taken: a row of bits for every few pixels, which is quick to ask."""

    def __init__(self, height: float) -> None:
        self._rows = [0] * (int(height) // _GRAIN + 2)

    def add(self, box: _Box) -> None:
        first, last, bits = _bits(box)
        self._rows[first:last] = [row | bits for row in self._rows[first:last]]

    def meets(self, box: _Box) -> bool:
        first, last, bits = _bits(box)
        return any(map(bits.__and__, self._rows[first:last]))


def _bits(box: _Box) -> tuple[int, int, int]:
    x, y, width, height = box
    right, bottom = int(x + width) // _GRAIN + 1, int(y + height) // _GRAIN + 1
    if right <= 0 or bottom <= 0:
        return 0, 0, 0
    left, top = int(x) // _GRAIN if x > 0 else 0, int(y) // _GRAIN if y > 0 else 0
    return top, bottom, (1 << right) - (1 << left)


class Labels:
    """The labels of an area whose top left corner is (0, 0)."""

    def __init__(self, painter: QPainter, area: QRectF) -> None:
        self._painter, self._width, self._height = painter, area.width(), area.height()
        self._symbols, self._words = _Cover(self._height), _Cover(self._height)
        self.written: list[tuple[str, QRectF]] = []
        self.use_font(painter.font())

    def use_font(self, font: QFont) -> None:
        self._painter.setFont(font)
        self._metrics, self._size = self._painter.fontMetrics(), self._painter.fontInfo().pixelSize()

    def reserve(self, rect: QRectF) -> None:
        """Keeps every label off other text."""
        self._words.add((rect.x(), rect.y(), rect.width(), rect.height()))

    def keep_clear(self, at: Position, radius: float) -> None:
        """Keeps labels off a symbol."""
        self._symbols.add((at[0] - radius + 1, at[1] - radius + 1, 2 * radius - 2, 2 * radius - 2))

    def write(
        self,
        text: str,
        points: Iterable[Position],
        gap: float | None,
        fill: QColor,
        colour: painting.Colour,
        *,
        over_symbols: bool = False,
    ) -> bool:
        """Beside the first point that has room or, with no gap, on it. Returns whether one had."""
        text = " ".join(text.split())
        if (width := self._metrics.horizontalAdvance(text)) > _WIDEST:
            text, width = self._metrics.elidedText(text, Qt.TextElideMode.ElideRight, _WIDEST), _WIDEST
        # Chinese characters fill their whole square, where Latin letters leave room above and below.
        height = self._size + (2 if text.isascii() else 2 * _PAD)
        choices = (box for at in points for box in _beside(at, gap, width + 2 * _PAD, height))
        if (box := next((box for box in choices if self._is_free(box, over_symbols)), None)) is None:
            return False
        self._words.add(box)
        self.written.append((text, rect := QRectF(*box)))
        painting.box(self._painter, rect, fill)
        self._painter.setPen(QColor(colour))
        # Qt would centre the line, and a fallback font's line is taller than its glyphs and off centre.
        self._painter.drawText(QPointF(rect.left() + _PAD, rect.center().y() + _BASELINE * self._size), text)
        return True

    def _is_free(self, box: _Box, over_symbols: bool) -> bool:
        x, y, width, height = box
        inside = 0 <= x <= self._width - width and 0 <= y <= self._height - height
        return inside and (over_symbols or not self._symbols.meets(box)) and not self._words.meets(box)


def _beside(at: Position, gap: float | None, width: float, height: float) -> list[_Box]:
    x, y = at[0] - width / 2, at[1] - height / 2
    if gap is None:
        return [(x, y, width, height)]
    across, down = gap + width / 2, gap + height / 2
    return [(x + dx, y + dy, width, height) for dx, dy in ((across, 0), (-across, 0), (0, -down), (0, down))]
