"""The map's small print: the key to its symbols, its scale, its notes and its credit."""

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import partial

from PySide6.QtCore import QCoreApplication, QPointF, QRectF
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter

from core.model import Position
from vrpus_gui.map import marks
from vrpus_gui.map.scene import Frame, Scene
from vrpus_gui.plan.view_model import distance
from vrpus_gui.services.i18n import say
from vrpus_gui.style import painting
from vrpus_gui.style.theme import Theme

_LINE = 40
_SYMBOL = 14
_GAP = 8

_Paint = Callable[[QPainter, Position], None]


class Key:
    """The symbols and their meanings, on as many lines as `width` calls for."""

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
            painting.write(painter, rect.adjusted(sample + 4, 0, 0, 0), text, self._colours.text)

    def _contents(self) -> Iterator[tuple[_Paint, float, str]]:
        scene, colours = self._scene, self._colours
        depot, yard = (partial(mark, radius=6, colours=colours) for mark in (marks.depot, marks.yard))
        yield depot, _SYMBOL, QCoreApplication.translate("Map", "Depot")
        if scene.base_map.yards:
            yield yard, _SYMBOL, QCoreApplication.translate("Map", "Yard")
        station = partial(marks.station, radius=4.5, fills=[QColor(colours.muted)], edge=QColor(colours.base))
        yield station, _SYMBOL, QCoreApplication.translate("Map", "Station")
        if scene.has_plan:
            for index, product in enumerate(scene.products):
                yield partial(self._paint_leg, product=index), _LINE, product
            yield (
                partial(self._paint_leg, product=None),
                _LINE * 0.6,
                QCoreApplication.translate("Map", "Empty run"),
            )
        if scene.unserved:
            unserved = partial(marks.unserved, radius=5.5, colours=colours)
            yield unserved, _SYMBOL, QCoreApplication.translate("Map", "Unserved")
        if scene.broken:
            yield self._paint_warning, _SYMBOL, QCoreApplication.translate("Map", "Broken rule")

    def _paint_leg(self, painter: QPainter, at: Position, product: int | None) -> None:
        colours, (x, y), grey = self._colours, at, QColor(self._colours.muted)
        half, size = (_LINE * 0.3, 3.4) if product is None else (_LINE / 2, 4.8)
        painter.setPen(
            painting.pen(colours.disabled) if product is None else marks.leg_pen(grey, 1.8, product)
        )
        painter.drawLine(QPointF(x - half, y), QPointF(x + half - size, y))
        fill = QColor(colours.base) if product is None else colours.product(product)
        marks.arrow(painter, (x + half - size, y), (1, 0), size, fill, grey)

    def _paint_warning(self, painter: QPainter, at: Position) -> None:
        painting.warning_mark(painter, marks.around(at, 6), self._colours.error, self._colours.base)


class Overlay:
    """The notes top left, the trucks below them if there is room, the scale and the credit at the foot."""

    def __init__(self, frame: Frame, scene: Scene, font: QFont, notes: Sequence[str]) -> None:
        self._frame, self._scene, self._font = frame, scene, painting.font_like(font, 0.9)
        metrics, area = QFontMetricsF(self._font), frame.rect.adjusted(6, 6, -6, -3)
        line, top = metrics.height() + 2, area.top()
        self._notes: list[tuple[str, QRectF]] = []
        for note in notes:
            width = min(metrics.horizontalAdvance(note) + 16, area.width() - 34)
            self._notes.append((note, QRectF(area.left(), top, width, line)))
            top += line + 3
        self._scale = QRectF(area.left(), area.bottom() - line, 160, line)
        self._credit = say(scene.base_map.credit) if scene.base_map.credit else ""
        width = metrics.horizontalAdvance(self._credit) + 8
        self._credit_rect = QRectF(area.right() + 3 - width, self._scale.top(), width, line)
        self.trucks = self._list_trucks(metrics, QPointF(area.left(), top))

    def _list_trucks(self, metrics: QFontMetricsF, corner: QPointF) -> dict[str, QRectF]:
        """Where each truck's name goes. Empty if the list would cover a place."""
        names, pitch = self._scene.colours, metrics.ascent() + 5
        width = min(max(map(metrics.horizontalAdvance, names), default=0) + 26, 150)
        free = self._frame.to_screen((self._scene.bounds.left(), 0))[0] - 12 - corner.x()
        if width > free or corner.y() + pitch * len(names) > self._scale.top():
            return {}
        return {
            name: QRectF(corner.x(), corner.y() + i * pitch, width, pitch) for i, name in enumerate(names)
        }

    @property
    def rects(self) -> list[QRectF]:
        return [*(rect for _, rect in self._notes), *self.trucks.values(), self._scale, self._credit_rect]

    def paint(self, painter: QPainter, colours: Theme, chosen: Collection[str] = ()) -> None:
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(self._font)
        for note, rect in self._notes:
            painting.box(painter, rect, colours.warning_fill)
            painting.write(painter, rect.adjusted(6, 0, -4, 0), note, colours.warning)
        for name, rect in self.trucks.items():
            painting.box(
                painter, rect, colours.selected if name in chosen else painting.faded(colours.base, 0.8)
            )
            mark = painting.square(rect.left() + 3, rect.center().y(), 10)
            painting.box(painter, mark, colours.truck(self._scene.colours[name]), radius=2)
            colour = colours.error if name in self._scene.broken_trucks else colours.text
            painting.write(painter, rect.adjusted(18, 0, 0, 0), name, colour)
        if self._credit:
            painting.box(painter, self._credit_rect, painting.faded(colours.base, 0.8))
            painting.write(painter, self._credit_rect, self._credit, colours.muted, painting.CENTRE)
        if self._scene.base_map.names:
            _paint_scale(
                painter, self._scale, self._frame.scale, colours, rough=self._scene.base_map.layout.schematic
            )
        painter.restore()


def _paint_scale(painter: QPainter, foot: QRectF, scale: float, colours: Theme, *, rough: bool) -> None:
    most = 90 / scale
    power = 10 ** math.floor(math.log10(most))
    km = max(step * power for step in (1, 2, 5) if step * power <= most * 1.001)
    left, right, y = foot.left() + 2, foot.left() + 2 + km * scale, foot.center().y() + 3
    painter.setPen(painting.pen(colours.muted, 1.3))
    painter.drawPolyline([QPointF(left, y - 5), QPointF(left, y), QPointF(right, y), QPointF(right, y - 5)])
    text = f"{'≈ ' * rough}{distance(km, 3)}"
    painting.write(painter, foot.adjusted(right - foot.left() + 5, 0, 0, 0), text, colours.muted)
