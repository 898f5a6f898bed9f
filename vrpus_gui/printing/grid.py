"""A page's table as blocks, one for each row."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from core.presentation import Detailed, PageRow, PageTable, PlacedCell, Stack
from vrpus_gui.printing.blocks import RULE, WIDTH, Block
from vrpus_gui.printing.text import WrappedText, words, wrapped
from vrpus_gui.style import painting
from vrpus_gui.style.theme import LIGHT

_PAD = 3.0
_SWATCH = 9.0
_HEADER_SIZE = 10
_ALIGN = {"left": painting.LEFT, "center": painting.CENTRE, "right": painting.RIGHT}


@dataclass(frozen=True)
class _Column:
    """A cell of a row: one box, or the boxes of a stack. Each box holds texts one above the other."""

    left: float
    right: float
    inset: float
    align: Qt.AlignmentFlag
    boxes: Sequence[Sequence[WrappedText]]


class Grid:
    def __init__(self, grid: Sequence[float], table: PageTable, size: int) -> None:
        """`size` is that of the letters."""
        self._table, self._size = table, size
        self._edges = [WIDTH * share / 100 for share in accumulate(grid, initial=0.0)]

    def header(self) -> Block:
        return self._block(self._table.header, min(self._size, _HEADER_SIZE), 0, None)

    def rows(self, row: PageRow, line: float, swatch: QColor | None, tallest: float) -> list[Block]:
        """One block, unless the row is too tall to be kept together. `line` is the room for a pen."""
        block = self._block(row, self._size, 0 if row.narrow else line, swatch)
        if block.height <= tallest or row.depth == 1:
            return [block]
        halves = (slice(row.depth // 2), slice(row.depth // 2, None))
        return [block for half in halves for block in self.rows(_part(row, half), line, swatch, tallest)]

    def _column(self, cell: PlacedCell, size: int, inset: float, *, bold: bool) -> _Column:
        left, right, content = self._edges[cell.start], self._edges[cell.end], cell.content
        width = right - left - inset - _PAD
        if isinstance(content, Detailed):
            details = (wrapped(words(line), width, max(size - 2, 9)) for line in content.details)
            boxes = [[wrapped(words(content.main), width, size - 1, bold=True), *details]]
        else:
            cells = content.cells if isinstance(content, Stack) else (content,)
            boxes = [[] if each is None else [wrapped(words(each), width, size, bold=bold)] for each in cells]
        return _Column(left, right, inset, _ALIGN[cell.align], boxes)

    def _block(self, row: PageRow, size: int, least: float, swatch: QColor | None) -> Block:
        columns = [
            self._column(
                cell, size, _PAD + (_SWATCH + _PAD if swatch and not cell.start else 0), bold=row.total
            )
            for cell in self._table.placed(row)
        ]
        stacks = (column.boxes for column in columns if len(column.boxes) == row.depth)
        least = least if row.depth == 1 else least * 0.75
        lines = [max(least, *map(_height, boxes)) for boxes in zip(*stacks, strict=True)]
        height = max(sum(lines), *(_height(column.boxes[0]) for column in columns))
        lines = [line * height / sum(lines) for line in lines]

        def paint(painter: QPainter) -> None:
            if fill := LIGHT.error_fill if row.broken else LIGHT.window if row.total else None:
                painter.fillRect(QRectF(0, 0, WIDTH, height), QColor(fill))
            if swatch is not None:
                painting.box(painter, painting.square(_PAD, height / 2, _SWATCH), swatch, radius=2)
            for column in columns:
                _paint(painter, column, lines if len(column.boxes) > 1 else [height], broken=row.broken)
            # Rows are ruled more heavily than the lines within them.
            painting.box(painter, QRectF(0, 0, WIDTH, height), None, painting.pen(LIGHT.muted, 0.9), 0)

        return Block(height, paint)


def _height(texts: Sequence[WrappedText]) -> float:
    return sum(text.height for text in texts) + 3


def _paint(painter: QPainter, column: _Column, lines: Sequence[float], *, broken: bool) -> None:
    width = column.right - column.left
    for texts, line, top in zip(column.boxes, lines, accumulate(lines, initial=0.0), strict=False):
        painting.box(painter, QRectF(column.left, top, width, line), None, painting.pen(RULE, 0.4), 0)
        y = top + (line - sum(text.height for text in texts)) / 2
        for text in texts:
            rect = QRectF(column.left + column.inset, y, width - column.inset - _PAD, text.height)
            text.paint(painter, rect, LIGHT.error if broken else LIGHT.text, column.align)
            y += text.height


def _part(row: PageRow, lines: slice) -> PageRow:
    return replace(row, cells=tuple(Stack(c.cells[lines]) if isinstance(c, Stack) else c for c in row.cells))
