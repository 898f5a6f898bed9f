"""The map on screen. pyqtgraph pans and zooms it; the routes are painted in one pass, and cached."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QPainter, QPixmap, QResizeEvent
from PySide6.QtWidgets import QWidget

from core.editing import Outcome
from core.model import Problem
from vrpus_gui.map.drawing import Drawing, Highlight, draw_roads
from vrpus_gui.map.legend import Overlay
from vrpus_gui.map.scene import BaseMap, Frame, Leg, Scene
from vrpus_gui.plan.editing import Drag
from vrpus_gui.services.i18n import say
from vrpus_gui.services.timers import single_shot
from vrpus_gui.style import painting, theme

_MARGIN = 24
_TRACES_AT_ONCE = 60
_DIMMED, _STALE = 0.24, 0.55
_NARROWEST_KM, _WIDEST_KM = 0.02, 1e7


@dataclass(frozen=True)
class TruckEntry:
    """A truck's name in the key."""

    truck: str


MapItem = Leg | TruckEntry | str
"""What the mouse can point at. A `str` is a place."""


class _Layer:
    """A picture that is painted anew only when what it depends on has changed."""

    def __init__(self) -> None:
        self._key: object = None
        self._picture = QPixmap()

    def picture(self, widget: QWidget, key: object, paint: Callable[[QPainter], None]) -> QPixmap:
        ratio = widget.devicePixelRatioF()
        if (key, ratio) != self._key:
            self._key, self._picture = (key, ratio), QPixmap(widget.size() * ratio)
            self._picture.setDevicePixelRatio(ratio)
            self._picture.fill(Qt.GlobalColor.transparent)
            with QPainter(self._picture) as painter:
                painter.setFont(widget.font())
                paint(painter)
        return self._picture


class Canvas(pg.GraphicsView):  # type: ignore[misc]
    scene_changed = Signal()

    def __init__(self, drag: Drag, parent: QWidget | None = None) -> None:
        self._following = True
        super().__init__(parent, background=theme.current().base)
        self.drag, self.editor, self.document = drag, drag.editor, drag.editor.document
        self.colours = theme.current()
        self.labels: list[tuple[str, QRectF]] = []
        self._named: dict[str, QRectF] = {}
        self.truck_key: dict[str, QRectF] = {}
        self.hovered: MapItem | None = None
        self._base_map: BaseMap | None = None
        self._scene: Scene | None = None
        self._fitted = QRectF()
        self._roads, self._plan, self._highlight = _Layer(), _Layer(), _Layer()
        self._tracing = single_shot(self, 30, self._forget_scene)
        self.box = pg.ViewBox(lockAspect=True, enableMenu=False, defaultPadding=0)
        self.box.disableAutoRange()
        self.setCentralItem(self.box)
        self.setViewportUpdateMode(self.ViewportUpdateMode.FullViewportUpdate)
        self.box.sigRangeChanged.connect(self.redraw)
        self.box.sigRangeChangedManually.connect(self._stop_following)
        self.document.shown_changed.connect(self._forget_scene)
        self.document.roads_changed.connect(self._forget_scene)
        self.document.problem_changed.connect(self._input_changed)
        for changed in (self.document.status_changed, self.editor.changed, drag.changed):
            changed.connect(self.redraw)
        self.document.opened.connect(self.show_all)
        self.document.filter.changed.connect(self._forget_scene)
        self.document.filter.changed.connect(self.show_all)

    @property
    def map_scene(self) -> Scene | None:
        """What is drawn. It is built when first needed, so a hidden map costs nothing."""
        shown = self.document.shown
        if self._scene is None and (problem := shown.problem if shown else self.document.problem):
            plan, report = (shown.plan, shown.report) if shown else (None, None)
            base_map = self._base_map_of(problem)
            base_map.allow_traces(_TRACES_AT_ONCE)
            self._scene = Scene(
                base_map, plan, report, model.matches if (model := self.editor.model) else None
            )
            if base_map.is_rough:
                self._tracing.start()
            base_map.allow_traces(math.inf)
        return self._scene

    def _base_map_of(self, problem: Problem) -> BaseMap:
        base_map, roads = self._base_map, self.document.roads
        if base_map is None or base_map.problem is not problem or base_map.given_roads is not roads:
            base_map = self._base_map = BaseMap(problem, roads, like=base_map)
            self._fitted = QRectF()
        return base_map

    @property
    def frame(self) -> Frame:
        scene = self.map_scene
        if self._following and scene and not self._fitted.contains(bounds := scene.bounds):
            self._show(bounds)
            self._fitted = bounds.adjusted(-1e-6, -1e-6, 1e-6, 1e-6)
        seen, rect = self.box.viewRect(), QRectF(self.viewport().rect())
        return Frame(rect, (seen.center().x(), seen.center().y()), max(rect.width(), 1) / seen.width())

    @property
    def notes(self) -> list[str]:
        notes = [say(note) for note in scene.base_map.layout.notes] if (scene := self.map_scene) else []
        return [*notes, self.tr("Out of date")] if self._is_stale else notes

    @property
    def _is_stale(self) -> bool:
        return bool(self.document.out_of_date and self.document.shown is self.document.checked)

    def show_all(self) -> None:
        """Fits the view to the day, and keeps it fitted until the planner pans or zooms."""
        self._following, self._fitted = True, QRectF()
        self.redraw()

    def show_area(self, bounds: QRectF) -> None:
        self._stop_following()
        self._show(bounds)

    def zoom(self, factor: float) -> None:
        self._stop_following()
        self.box.scaleBy((1 / factor, 1 / factor))

    def pan(self, across: float, up: float) -> None:
        """Moves the view by so many km."""
        self._stop_following()
        self.box.translateBy((across, up))

    def may_zoom(self, closer: bool) -> bool:
        width = self.box.viewRect().width()
        return bool(width > _NARROWEST_KM if closer else width < _WIDEST_KM)

    def redraw(self) -> None:
        self.viewport().update()

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        self._fitted = QRectF()

    def drawForeground(self, painter: QPainter, exposed: QRectF) -> None:
        """Paints roads, plan and selection as cached layers, so that a change redraws only its own."""
        if (scene := self.map_scene) is None:
            return
        frame, selection, view = self.frame, self.document.selection, self.viewport()
        overlay = Overlay(frame, scene, self.font(), self.notes)
        self.truck_key = overlay.trucks
        reserved = [QRectF(frame.rect.right() - 36, 0, 36, 96), *overlay.rects]
        highlight = Highlight(frozenset(self.editor.trucks), selection.trip - 1 if selection.trip else None)
        chosen = list(filter(highlight.covers, scene.legs))

        def paint_roads(onto: QPainter) -> None:
            draw_roads(onto, frame, scene.base_map, self.colours)

        def paint_plan(onto: QPainter) -> None:
            drawing = Drawing(onto, frame, scene, self.colours, reserved)
            drawing.draw()
            self.labels, self._named = drawing.labels.written, drawing.named

        def paint_highlight(onto: QPainter) -> None:
            drawing = Drawing(onto, frame, scene, self.colours, reserved)
            drawing.draw_highlight(chosen, selection.station, self._named)

        painter.resetTransform()
        painter.setFont(self.font())
        if scene.base_map.roads is not None:
            painter.drawPixmap(0, 0, self._roads.picture(view, (frame, scene.base_map), paint_roads))
        strength = _STALE if self._is_stale else 1.0
        painter.setOpacity(_DIMMED if chosen and self.drag.pick is None else _STALE if chosen else strength)
        painter.drawPixmap(0, 0, self._plan.picture(view, (frame, scene, reserved), paint_plan))
        painter.setOpacity(strength)
        if chosen or selection.station is not None:
            key = (frame, scene, reserved, highlight, selection.station)
            painter.drawPixmap(0, 0, self._highlight.picture(view, key, paint_highlight))
        painter.setOpacity(1.0)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._paint_passing(painter, frame, scene)
        overlay.paint(painter, self.colours, highlight.trucks)

    def _paint_passing(self, painter: QPainter, frame: Frame, scene: Scene) -> None:
        """What comes and goes with the mouse: the trip that a drop would make, or what is pointed at."""
        hovered, attempt = self.hovered, self.drag.attempt
        if isinstance(attempt, Outcome) and attempt.placed.truck is not None:
            truck = next(truck for truck in attempt.plan.trucks if truck.name == attempt.placed.truck)
            legs = [leg for leg in scene.base_map.legs(truck) if leg.trip_index == attempt.placed.trip_index]
            drawing = Drawing(painter, frame, scene, self.colours)
            colour = self.colours.error if attempt.broken else self.colours.accent
            drawing.draw_halo(legs, painting.faded(colour, 0.45), 12)
            drawing.draw_routes(legs)
        elif isinstance(hovered, Leg | TruckEntry):
            pointed = Highlight(
                frozenset([hovered.truck]), hovered.trip_index if isinstance(hovered, Leg) else None
            )
            legs = list(filter(pointed.covers, scene.legs))
            colour_of_truck = self.colours.truck(scene.colours.get(hovered.truck, 0))
            Drawing(painter, frame, scene, self.colours).draw_halo(
                legs, painting.faded(colour_of_truck, 0.35), 7
            )
        elif hovered is not None and hovered in scene.base_map.layout.points:
            x, y = frame.to_screen(scene.base_map.layout.points[hovered])
            painting.box(
                painter, QRectF(x - 11, y - 11, 22, 22), None, painting.pen(self.colours.accent, 2), 11
            )

    def _show(self, bounds: QRectF) -> None:
        rect = QRectF(self.viewport().rect())
        frame = Frame.fitting(bounds, rect, _MARGIN)
        seen = QRectF(0, 0, max(rect.width(), 1) / frame.scale, max(rect.height(), 1) / frame.scale)
        seen.moveCenter(bounds.center())
        self.box.setRange(seen, padding=0)

    def _stop_following(self) -> None:
        self._following = False

    def _input_changed(self) -> None:
        """A plan is drawn against the input that it was made for."""
        if self.document.shown is None:
            self._forget_scene()

    def _forget_scene(self) -> None:
        self._scene = self.hovered = None
        self.redraw()
        self.scene_changed.emit()
