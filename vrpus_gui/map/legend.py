"""The map's small print: the key to its symbols, its scale, its notes and its credit."""

import math
from collections.abc import Callable, Iterator
from functools import partial

from PySide6.QtCore import QCoreApplication, QPointF, QRectF
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter

from core.model import Position
from core.paper.words import number
from vrpus_gui.i18n import say
from vrpus_gui.map import marks
from vrpus_gui.map.scene import Frame, Scene
from vrpus_gui.plan import ink
from vrpus_gui.theme import Theme

_LINE = 46
_SYMBOL = 14
_GAP = 12

_Paint = Callable[[QPainter, Position], None]


class Key:
    """Flows over as many lines as `width` calls for."""

    def __init__(self, scene: Scene, colours: Theme, metrics: QFontMetricsF, width: float) -> None:
        self._scene, self._colours, self._pitch = scene, colours, metrics.ascent() + 6
        self._entries: list[tuple[_Paint, float, str, QRectF]] = []
        x, y = 0.0, 0.0
        for paint, sample, text in self._contents():
            length = sample + 4 + min(metrics.horizontalAdvance(text) + 3, 160)
            if x and x + length > width:
                x, y = 0.0, y + self._pitch
            self._entries.append((paint, sample, text, QRectF(x, y, length, self._pitch)))
            x += length + _GAP
        self.height = y + self._pitch

    @property
    def texts(self) -> list[str]:
        return [text for _, _, text, _ in self._entries]

    def paint(self, painter: QPainter, corner: QPointF) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for paint, sample, text, place in self._entries:
            rect = place.translated(corner)
            paint(painter, (rect.left() + sample / 2, rect.center().y()))
            ink.write(painter, rect.adjusted(sample + 4, 0, 0, 0), text, self._colours.text)

    def _contents(self) -> Iterator[tuple[_Paint, float, str]]:
        scene, colours = self._scene, self._colours
        yield (
            partial(marks.depot, radius=6, colours=colours),
            _SYMBOL,
            QCoreApplication.translate("Map", "Depot"),
        )
        station = partial(marks.station, radius=4.5, fills=[QColor(colours.muted)], edge=QColor(colours.base))
        yield station, _SYMBOL, QCoreApplication.translate("Map", "Station")
        if scene.has_plan:
            for index, product in enumerate(scene.products):
                yield partial(self._paint_leg, product=index), _LINE, product
            yield (
                partial(self._paint_leg, product=None),
                _LINE * 0.6,
                QCoreApplication.translate("Map", "Empty"),
            )
        if scene.unserved:
            unserved = partial(marks.unserved, radius=5.5, colours=colours)
            yield unserved, _SYMBOL, QCoreApplication.translate("Map", "Unserved")
        if scene.broken:
            yield self._paint_warning, _SYMBOL, QCoreApplication.translate("Map", "Broken rule")

    def _paint_leg(self, painter: QPainter, at: Position, product: int | None) -> None:
        colours, (x, y), grey = self._colours, at, QColor(self._colours.muted)
        half, size = (_LINE * 0.3, 3.4) if product is None else (_LINE / 2, 4.8)
        painter.setPen(ink.pen(colours.disabled) if product is None else marks.leg_pen(grey, 1.8, product))
        painter.drawLine(QPointF(x - half, y), QPointF(x + half - size, y))
        fill = QColor(colours.base) if product is None else colours.product(product)
        marks.arrow(painter, (x + half - size, y), (1, 0), size, fill, grey)

    def _paint_warning(self, painter: QPainter, at: Position) -> None:
        ink.warning_mark(painter, marks.around(at, 6), self._colours.error, self._colours.base)


def paint_margins(painter: QPainter, frame: Frame, scene: Scene, colours: Theme, notes: list[str]) -> None:
    """The notes top left, the scale bottom left, the credit bottom right."""
    font, area = QFont(painter.font()), frame.rect.adjusted(6, 6, -6, -3)
    painter.setFont(ink.font_like(font, 0.9))
    height = painter.fontMetrics().height() + 2
    for index, note in enumerate(notes):
        width = min(painter.fontMetrics().horizontalAdvance(note) + 14, area.width() - 34)
        rect = QRectF(area.left(), area.top() + index * (height + 3), width, height)
        ink.box(painter, rect, colours.warning_fill)
        ink.write(painter, rect.adjusted(6, 0, -4, 0), note, colours.warning)
    foot = QRectF(area.left(), area.bottom() - height, area.width(), height)
    if credit := scene.ground.credit:
        width = painter.fontMetrics().horizontalAdvance(say(credit)) + 6
        ink.box(painter, foot.adjusted(foot.width() - width, 0, 3, 0), ink.faded(colours.base, 0.8))
        ink.write(painter, foot, say(credit), colours.muted, ink.RIGHT)
    if scene.ground.names:
        _paint_scale(painter, foot, frame.scale, colours, rough=scene.ground.layout.schematic)
    painter.setFont(font)


def margin_rects(frame: Frame, scene: Scene, notes: list[str]) -> list[QRectF]:
    """Roughly where `paint_margins` writes, for labels to keep out of."""
    area = frame.rect
    rects = [
        QRectF(area.left(), area.bottom() - 22, 150, 22),
        QRectF(area.left(), area.top(), 420, 26 * len(notes)),
    ]
    return [*rects, QRectF(area.right() - 250, area.bottom() - 22, 250, 22)] if scene.ground.credit else rects


def _paint_scale(painter: QPainter, foot: QRectF, scale: float, colours: Theme, *, rough: bool) -> None:
    most = 90 / scale
    power = 10 ** math.floor(math.log10(most))
    km = max(step * power for step in (1, 2, 5) if step * power <= most * 1.001)
    left, right, y = foot.left() + 2, foot.left() + 2 + km * scale, foot.center().y() + 3
    painter.setPen(ink.pen(colours.muted, 1.3))
    painter.drawPolyline([QPointF(left, y - 5), QPointF(left, y), QPointF(right, y), QPointF(right, y - 5)])
    text = f"{'≈ ' * rough}{number(km)} km"
    ink.write(painter, foot.adjusted(right - foot.left() + 5, 0, 0, 0), text, colours.muted)
