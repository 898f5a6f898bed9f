"""Finds room for labels. One that would cover something is left out, and comes back when zooming in."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from PySide6.QtCore import QRectF, QSizeF

from core.model import Position

_CELL = 48


class Room:
    def __init__(self, area: QRectF) -> None:
        self._area = area
        self._taken: dict[tuple[int, int], list[QRectF]] = defaultdict(list)

    def take(self, rect: QRectF) -> None:
        if rect.intersects(self._area):
            for cell in _cells(rect):
                self._taken[cell].append(rect)

    def find(self, choices: Iterable[QRectF]) -> QRectF | None:
        """Takes the first that is free."""
        for rect in choices:
            others = (other for cell in _cells(rect) for other in self._taken.get(cell, ()))
            if self._area.contains(rect) and not any(map(rect.intersects, others)):
                self.take(rect)
                return rect
        return None


def beside(at: Position, gap: float, size: QSizeF) -> Iterator[QRectF]:
    """Right, left, above, below."""
    (x, y), width, height = at, size.width(), size.height()
    yield QRectF(x + gap, y - height / 2, width, height)
    yield QRectF(x - gap - width, y - height / 2, width, height)
    yield QRectF(x - width / 2, y - gap - height, width, height)
    yield QRectF(x - width / 2, y + gap, width, height)


def _cells(rect: QRectF) -> list[tuple[int, int]]:
    left, top, right, bottom = (int(edge // _CELL) for edge in rect.getCoords())  # type: ignore[attr-defined]
    return [(column, row) for column in range(left, right + 1) for row in range(top, bottom + 1)]
