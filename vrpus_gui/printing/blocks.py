"""The pieces that a sheet of paper is made of. Lengths are in 96ths of an inch on A4."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QGuiApplication, QPainter

from core.model import Compartment, Message, Trip
from core.presentation import Clock, PageCell, PageColumn, PageRow, Stack
from core.presentation.formatting import clock, number
from vrpus_gui.map.drawing import Drawing, draw_roads
from vrpus_gui.map.legend import Key, Overlay
from vrpus_gui.map.scene import Frame, Scene
from vrpus_gui.services.i18n import say
from vrpus_gui.style import painting
from vrpus_gui.style.tanker_view import Tanker
from vrpus_gui.style.theme import LIGHT

WIDTH = 700.0
_PAD = 4.0
_RULE = "#8b929b"
_SWATCH = 9.0
_ALIGN = {"left": painting.LEFT, "center": painting.CENTRE, "right": painting.RIGHT}


@dataclass(frozen=True)
class Block:
    height: float
    paint: Callable[[QPainter], None]
    """Draws from (0, 0)."""


def font(size: int, *, bold: bool = False) -> QFont:
    result = QFont(QGuiApplication.font())
    result.setPixelSize(size)
    result.setBold(bold)
    # Without hinting, text is as wide on the printer as it was when measured.
    result.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return result


def words(cell: PageCell) -> str:
    if isinstance(cell, Message):
        return say(cell)
    if isinstance(cell, Clock):
        return clock(cell.minutes)
    return "" if cell is None else cell if isinstance(cell, str) else number(cell)


@dataclass(frozen=True)
class _Text:
    text: str
    font: QFont
    flags: int
    height: float

    @classmethod
    def wrapped(cls, text: str, width: float, size: int, *, bold: bool = False) -> "_Text":
        """A word that is too long for the width is made smaller, and only then broken."""
        for smaller in range(size, size - 4, -1):
            face, metrics = _face(QGuiApplication.font().family(), smaller, bold)
            rect = metrics.boundingRect(QRectF(0, 0, width, 0), painting.WRAPPED, text)
            if rect.width() <= width:
                return cls(text, face, painting.WRAPPED, rect.height())
        anywhere = Qt.TextFlag.TextWrapAnywhere
        return cls(
            text, face, anywhere, metrics.boundingRect(QRectF(0, 0, width, 0), anywhere, text).height()
        )

    def paint(
        self, painter: QPainter, rect: QRectF, colour: str, align: Qt.AlignmentFlag = painting.LEFT
    ) -> None:
        painter.setFont(self.font)
        painter.setPen(QColor(colour))
        painter.drawText(rect, align | self.flags | Qt.TextFlag.TextDontClip, self.text)


@cache
def _face(family: str, size: int, bold: bool) -> tuple[QFont, QFontMetricsF]:
    face = font(size, bold=bold)
    return face, QFontMetricsF(face)


def gap(height: float) -> Block:
    return Block(height, lambda painter: None)


def paragraph(text: str, size: int, *, bold: bool = False, above: float = 0.0) -> Block:
    laid = _Text.wrapped(text, WIDTH, size, bold=bold)
    rect = QRectF(0, above, WIDTH, laid.height)
    return Block(rect.bottom() + 4, lambda painter: laid.paint(painter, rect, LIGHT.text))


def facts(entries: Sequence[tuple[Message, str]]) -> Block:
    width = WIDTH / len(entries)
    values = [_Text.wrapped(value, width - 8, 15, bold=True) for _, value in entries]
    height = 26 + max(value.height for value in values)

    def paint(painter: QPainter) -> None:
        painter.setPen(painting.pen(LIGHT.text, 1.5))
        painter.drawLine(QPointF(0, 1), QPointF(WIDTH, 1))
        for index, ((label, _), value) in enumerate(zip(entries, values, strict=True)):
            painter.setFont(font(11))
            painting.write(painter, QRectF(index * width, 7, width - 4, 16), say(label), LIGHT.muted)
            value.paint(painter, QRectF(index * width, 23, width - 8, value.height), LIGHT.text)

    return Block(height + 8, paint)


def warning(lines: Sequence[str]) -> Block:
    """In a heavy frame, so that it stands out in black and white too."""
    texts = [_Text.wrapped(line, WIDTH - 50, 12, bold=not index) for index, line in enumerate(lines)]
    height = sum(text.height for text in texts) + 14

    def paint(painter: QPainter) -> None:
        painting.box(painter, QRectF(1, 1, WIDTH - 2, height), LIGHT.error_fill, painting.pen(LIGHT.error, 2))
        painting.warning_mark(painter, QRectF(11, 7, 17, 17), LIGHT.error, LIGHT.base)
        top = 8.0
        for text in texts:
            text.paint(painter, QRectF(38, top, WIDTH - 50, text.height), LIGHT.error)
            top += text.height

    return Block(height + 10, paint)


def tanker(compartments: Sequence[Compartment], trip: Trip, products: Sequence[str]) -> Block:
    def paint(painter: QPainter) -> None:
        painter.setFont(font(14))
        Tanker(QRectF(0, 6, WIDTH - 1, 96), compartments, trip).paint(painter, LIGHT, products)

    return Block(112, paint)


def route_map(scene: Scene, height: float) -> Block:
    key = Key(scene, LIGHT, QFontMetricsF(font(11)), WIDTH)
    frame = Frame.fitting(scene.bounds, QRectF(0, 0, WIDTH, height), 26)
    overlay = Overlay(frame, scene, font(12), [say(note) for note in scene.base_map.layout.notes])

    def paint(painter: QPainter) -> None:
        painter.save()
        painter.setFont(font(12))
        painter.setClipRect(frame.rect)
        draw_roads(painter, frame, scene.base_map, LIGHT)
        Drawing(painter, frame, scene, LIGHT, overlay.rects).draw()
        overlay.paint(painter, LIGHT)
        painter.restore()
        painting.box(painter, frame.rect, None, painting.pen(_RULE, 0.7), 0)
        painter.setFont(font(11))
        key.paint(painter, QPointF(0, height + 4))

    return Block(height + key.height + 6, paint)


def signatures(labels: Sequence[Message]) -> Block:
    def paint(painter: QPainter) -> None:
        width = WIDTH / len(labels)
        painter.setFont(font(11))
        for index, label in enumerate(labels):
            painter.setPen(painting.pen(LIGHT.text, 0.8))
            painter.drawLine(QPointF(index * width, 52), QPointF((index + 1) * width - 24, 52))
            painting.write(painter, QRectF(index * width, 54, width - 24, 16), say(label), LIGHT.muted)

    return Block(72, paint)


class Grid:
    """Lays out the rows of one table."""

    def __init__(self, grid: Sequence[int], columns: Sequence[PageColumn], size: int, least: float) -> None:
        """`least` is the height of a row with one line."""
        self._columns, self._size, self._least = columns, size, least
        self._edges, used = [0.0], 0
        for column in columns:
            used += column.span
            self._edges.append(WIDTH * sum(grid[:used]) / 100)

    def header(self) -> Block:
        headings = PageRow(tuple(column.heading for column in self._columns), total=True)
        return self._block(headings, min(self._size, 11), 22, None)

    def rows(self, row: PageRow, swatch: QColor | None, tallest: float) -> list[Block]:
        """One block, unless the row is too tall to be kept together."""
        block = self._block(row, self._size, self._least, swatch)
        if block.height <= tallest or row.depth == 1:
            return [block]
        halves = (slice(row.depth // 2), slice(row.depth // 2, None))
        return [block for half in halves for block in self.rows(_part(row, half), swatch, tallest)]

    def _block(self, row: PageRow, size: int, least: float, swatch: QColor | None) -> Block:
        columns: list[list[_Text]] = []
        for index, cell in enumerate(row.cells):
            width = self._inner(index, 0, 0, swatch).width()
            cells = cell.cells if isinstance(cell, Stack) else (cell,)
            columns.append([_Text.wrapped(words(each), width, size, bold=row.total) for each in cells])
        stacks = [texts for texts in columns if len(texts) == row.depth]
        least = least if row.depth == 1 else least * 0.8
        lines = [max(least, *(text.height + 5 for text in line)) for line in zip(*stacks, strict=True)]
        height = max(sum(lines), *(texts[0].height + 5 for texts in columns))
        lines = [line * height / sum(lines) for line in lines]

        def paint(painter: QPainter) -> None:
            if fill := LIGHT.error_fill if row.broken else LIGHT.window if row.total else None:
                painter.fillRect(QRectF(0, 0, WIDTH, height), QColor(fill))
            if swatch is not None:
                painting.box(painter, painting.square(_PAD, height / 2, _SWATCH), swatch, radius=2)
            for index, texts in enumerate(columns):
                top, left, right = 0.0, self._edges[index], self._edges[index + 1]
                for text, line in zip(texts, lines if len(texts) > 1 else [height], strict=True):
                    painting.box(
                        painter, QRectF(left, top, right - left, line), None, painting.pen(_RULE, 0.6), 0
                    )
                    colour = LIGHT.error if row.broken else LIGHT.text
                    text.paint(
                        painter,
                        self._inner(index, top, line, swatch),
                        colour,
                        _ALIGN[self._columns[index].align],
                    )
                    top += line

        return Block(height, paint)

    def _inner(self, index: int, top: float, height: float, swatch: QColor | None) -> QRectF:
        left = self._edges[index] + _PAD + (_SWATCH + _PAD if swatch is not None and index == 0 else 0)
        return QRectF(left, top, self._edges[index + 1] - _PAD - left, height)


def _part(row: PageRow, lines: slice) -> PageRow:
    return replace(row, cells=tuple(Stack(c.cells[lines]) if isinstance(c, Stack) else c for c in row.cells))
