"""The pieces that a sheet of paper is made of. Lengths are in 96ths of an inch on A4."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QFontMetricsF, QPainter

from core.model import Compartment, Message, Trip
from core.presentation.page_model import Facts
from vrpus_gui.map.drawing import Drawing, draw_roads
from vrpus_gui.map.legend import Key, Overlay
from vrpus_gui.map.scene import Frame, Scene
from vrpus_gui.printing.text import font, words, wrapped
from vrpus_gui.services.i18n import say
from vrpus_gui.style import painting
from vrpus_gui.style.tanker_view import Tanker
from vrpus_gui.style.theme import LIGHT

WIDTH = 700.0
RULE = "#8b929b"
_MOST_FACTS = 7
"""In one line."""


@dataclass(frozen=True)
class Block:
    height: float
    paint: Callable[[QPainter], None]
    """Draws from (0, 0)."""


def paint_down(painter: QPainter, parts: Sequence[Block], top: float = 0.0) -> None:
    """Each below the one before."""
    for block in parts:
        painter.save()
        painter.translate(0, top)
        block.paint(painter)
        painter.restore()
        top += block.height


def gap(height: float) -> Block:
    return Block(height, lambda painter: None)


def paragraph(text: str, size: int, *, bold: bool = False, above: float = 0.0) -> Block:
    laid = wrapped(text, WIDTH, size, bold=bold)
    rect = QRectF(0, above, WIDTH, laid.height)
    return Block(rect.bottom() + 3, lambda painter: laid.paint(painter, rect, LIGHT.text))


def facts(entries: Facts) -> list[Block]:
    """Under a heavy rule, in as few lines as they need."""
    count = math.ceil(len(entries) / _MOST_FACTS)
    lines = (entries[len(entries) * n // count : len(entries) * (n + 1) // count] for n in range(count))

    def rule(painter: QPainter) -> None:
        painter.setPen(painting.pen(LIGHT.text, 1.5))
        painter.drawLine(QPointF(0, 1), QPointF(WIDTH, 1))

    return [Block(3, rule), *map(_fact_line, lines)]


def _fact_line(entries: Facts) -> Block:
    """Labels above their values, side by side. Each takes a share of the width by its length."""
    texts = [(say(label), words(value)) for label, value in entries]
    lengths = [max(len(label), len(value.encode()) * 1.3, 6) + 3 for label, value in texts]
    lefts = [WIDTH * length / sum(lengths) for length in accumulate(lengths, initial=0.0)]
    rects = [QRectF(left, 2, right - left - 8, 15) for left, right in pairwise(lefts)]
    values = [
        wrapped(value, rect.width(), 14, bold=True) for (_, value), rect in zip(texts, rects, strict=True)
    ]

    def paint(painter: QPainter) -> None:
        for (label, _), value, rect in zip(texts, values, rects, strict=True):
            painter.setFont(font(10))
            painting.write(painter, rect, label, LIGHT.muted)
            value.paint(painter, QRectF(rect.left(), rect.bottom(), rect.width(), value.height), LIGHT.text)

    return Block(21 + max(value.height for value in values), paint)


def warning(lines: Sequence[str]) -> Block:
    """In a heavy frame, so that it stands out in black and white too."""
    texts = [wrapped(line, WIDTH - 50, 12, bold=not index) for index, line in enumerate(lines)]
    height = sum(text.height for text in texts) + 14

    def paint(painter: QPainter) -> None:
        painting.box(painter, QRectF(1, 1, WIDTH - 2, height), LIGHT.error_fill, painting.pen(LIGHT.error, 2))
        painting.warning_mark(painter, QRectF(11, 7, 17, 17), LIGHT.error, LIGHT.base)
        top = 8.0
        for text in texts:
            text.paint(painter, QRectF(38, top, WIDTH - 50, text.height), LIGHT.error)
            top += text.height

    return Block(height + 10, paint)


def tanker(compartments: Sequence[Compartment], trip: Trip, products: Sequence[str], height: float) -> Block:
    def paint(painter: QPainter) -> None:
        painter.setFont(font(13))
        Tanker(QRectF(0, 2, WIDTH - 1, height), compartments, trip).paint(painter, LIGHT, products)

    return Block(height + 8, paint)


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
        painting.box(painter, frame.rect, None, painting.pen(RULE, 0.7), 0)
        painter.setFont(font(11))
        key.paint(painter, QPointF(0, height + 4))

    return Block(height + key.height + 6, paint)


def signatures(labels: Sequence[Message]) -> Block:
    def paint(painter: QPainter) -> None:
        width = WIDTH / len(labels)
        painter.setFont(font(11))
        for index, label in enumerate(labels):
            painter.setPen(painting.pen(LIGHT.text, 0.8))
            painter.drawLine(QPointF(index * width, 36), QPointF((index + 1) * width - 24, 36))
            painting.write(painter, QRectF(index * width, 38, width - 24, 16), say(label), LIGHT.muted)

    return Block(54, paint)
