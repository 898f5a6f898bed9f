"""Writes labels where there is room. One that would cover something is left out until zoomed in."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter

from core.model import Position
from vrpus_gui.plan import ink

_CELL = 48
_WIDEST = 190


class Labels:
    def __init__(self, painter: QPainter, area: QRectF) -> None:
        self._painter, self._area = painter, area
        self._taken: dict[tuple[int, int], list[QRectF]] = defaultdict(list)
        self.written: list[tuple[str, QRectF]] = []

    def keep_clear(self, rect: QRectF) -> None:
        if rect.intersects(self._area):
            for cell in _cells(rect):
                self._taken[cell].append(rect)

    def write(
        self,
        text: str,
        points: Iterable[Position],
        gap: float | None,
        fill: QColor,
        colour: ink.Colour,
        *,
        over_symbols: bool = False,
    ) -> bool:
        """Beside the first point that has room or, with no gap, on it. Returns whether one had."""
        metrics = self._painter.fontMetrics()
        text = metrics.elidedText(" ".join(text.split()), Qt.TextElideMode.ElideRight, _WIDEST)
        size = QSizeF(metrics.horizontalAdvance(text) + 5, self._painter.fontInfo().pixelSize() + 3)
        choices = (rect for at in points for rect in _beside(at, gap, size) if self._area.contains(rect))
        rect = next((rect for rect in choices if self._is_free(rect, over_symbols)), None)
        if rect is None:
            return False
        self.keep_clear(rect)
        self.written.append((text, rect))
        ink.box(self._painter, rect, fill)
        self._painter.setPen(QColor(colour))
        self._painter.drawText(rect, ink.CENTRE | Qt.TextFlag.TextDontClip, text)
        return True

    def _is_free(self, rect: QRectF, over_symbols: bool) -> bool:
        if over_symbols:
            return not any(rect.intersects(other) for _, other in self.written)
        return not any(rect.intersects(other) for cell in _cells(rect) for other in self._taken.get(cell, ()))


def _beside(at: Position, gap: float | None, size: QSizeF) -> Iterator[QRectF]:
    (x, y), width, height = at, size.width(), size.height()
    if gap is None:
        yield QRectF(x - width / 2, y - height / 2, width, height)
        return
    yield QRectF(x + gap, y - height / 2, width, height)
    yield QRectF(x - gap - width, y - height / 2, width, height)
    yield QRectF(x - width / 2, y - gap - height, width, height)
    yield QRectF(x - width / 2, y + gap, width, height)


def _cells(rect: QRectF) -> list[tuple[int, int]]:
    columns = range(int(rect.left() // _CELL), int(rect.right() // _CELL) + 1)
    rows = range(int(rect.top() // _CELL), int(rect.bottom() // _CELL) + 1)
    return [(column, row) for column in columns for row in rows]
