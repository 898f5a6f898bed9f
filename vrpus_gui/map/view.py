"""The map with its legend and buttons, and what the mouse and the keys do on it."""

from PySide6.QtCore import QEvent, QPoint, QPointF, QSize, Qt
from PySide6.QtGui import (
    QContextMenuEvent,
    QFontMetricsF,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QToolButton, QToolTip, QWidget

from core.editing import Onto, Pick, Target
from core.model.distances import leg_km
from core.model.units import amount
from core.presentation.formatting import place_label
from vrpus_gui.map.canvas import Canvas, MapItem, TruckEntry
from vrpus_gui.map.legend import Key
from vrpus_gui.map.scene import Leg, bounds_of
from vrpus_gui.plan.editing import Drag
from vrpus_gui.plan.view_model import distance, trip_name
from vrpus_gui.services.i18n import say
from vrpus_gui.style import labels, painting
from vrpus_gui.style.layouts import NO_MARGINS, vbox

_PLACE_REACH, _LEG_REACH = 9, 5
_ZOOM_STEP = 1.5


class MapCanvas(Canvas):
    def __init__(self, drag: Drag, parent: QWidget | None = None) -> None:
        super().__init__(drag, parent)
        self._pressed_at: QPointF | None = None
        self._on_station = False
        self.setAccessibleName(self.tr("Map"))
        self.document.selection.changed.connect(self._reveal)

    def item_at(self, point: QPointF) -> MapItem | None:
        """A name in the key, a place, or else a leg. Where routes share a road, the highlighted one."""
        if (scene := self.map_scene) is None:
            return None
        if truck := next((name for name, rect in self.truck_key.items() if rect.contains(point)), None):
            return TruckEntry(truck)
        frame, chosen = self.frame, self.editor.trucks if self.drag.pick is None else set()
        at = frame.to_plane(point)
        if place := scene.place_near(at, _PLACE_REACH / frame.scale):
            return place
        legs = scene.legs_near(at, _LEG_REACH / frame.scale)
        return next((leg for leg in legs if leg.truck in chosen), legs[0] if legs else None)

    def target_at(self, point: QPoint) -> Target | None:
        """A leg takes the drop into itself, and a station anywhere on the trip that serves it."""
        item, pick = self.item_at(self.viewport().mapFromGlobal(QPointF(point))), self.drag.pick
        if isinstance(item, TruckEntry):
            return Onto(item.truck)
        if isinstance(item, Leg):
            return Onto(item.truck, item.trip_index, max(item.stop_index, 0))
        visits = model.visits(item) if (model := self.editor.model) else []
        others = (v for v in visits if pick is None or not set(v.orders) & set(pick.orders))
        return next(
            (Onto(visit.truck, visit.trip_index) for visit in others if visit.truck is not None), None
        )

    def scroll_towards(self, point: QPoint) -> None:
        """The map stays still under a drag."""

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self.drag.pick is not None:
            self.drag.cancel()
            return
        item, left = self.item_at(event.position()), event.button() == Qt.MouseButton.LeftButton
        scene = self.map_scene
        self._on_station = (
            isinstance(item, str) and scene is not None and item in scene.base_map.problem.station
        )
        self._pressed_at = None
        if self._on_station or event.button() == Qt.MouseButton.RightButton:
            pick = self._choose(item)
            if left:
                self.drag.press(self, pick, event.globalPosition().toPoint())
        else:
            self._pressed_at = event.position()
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.drag.move(event.globalPosition().toPoint()):
            self._hover(None, event)
        elif event.buttons() == Qt.MouseButton.NoButton:
            self._hover(self.item_at(event.position()), event)
        elif self._pressed_at is not None:
            super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is None:
            self.drag.release(event.globalPosition().toPoint())
            return
        super().mouseReleaseEvent(event)
        if (event.position() - self._pressed_at).manhattanLength() < QApplication.startDragDistance():
            self._choose(self.item_at(event.position()))
        self._pressed_at = None

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        scene, trucks = self.map_scene, self.editor.trucks
        if legs := [leg for leg in (scene.legs if scene else ()) if leg.truck in trucks]:
            self.show_area(bounds_of(leg.shape.points for leg in legs))
        else:
            self.show_all()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.may_zoom(event.angleDelta().y() > 0):
            super().wheelEvent(event)

    def viewportEvent(self, event: QEvent) -> bool:
        """The tip comes with the mouse at once. Left to itself, Qt would hide it when its own falls due."""
        return event.type() == QEvent.Type.ToolTip or bool(super().viewportEvent(event))

    def leaveEvent(self, event: QEvent) -> None:
        self.hovered = None
        self.redraw()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self.drag.menu_wanted.emit(event.globalPos())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, keys, step = Qt.Key(event.key()), Qt.Key, 60 / self.frame.scale
        pans = {
            keys.Key_Left: (-step, 0),
            keys.Key_Right: (step, 0),
            keys.Key_Up: (0, step),
            keys.Key_Down: (0, -step),
        }
        if key in pans and not event.modifiers() & Qt.KeyboardModifier.AltModifier:
            self.pan(*pans[key])
        elif key in (keys.Key_Plus, keys.Key_Equal):
            self.zoom_in()
        elif key == keys.Key_Minus:
            self.zoom_out()
        elif key == keys.Key_Home:
            self.show_all()
        else:
            event.ignore()

    def zoom_in(self) -> None:
        if self.may_zoom(True):
            self.zoom(_ZOOM_STEP)

    def zoom_out(self) -> None:
        if self.may_zoom(False):
            self.zoom(1 / _ZOOM_STEP)

    def _choose(self, item: MapItem | None) -> Pick | None:
        """Selects it. Returns the orders that a drag from there would take."""
        selection, model, scene = self.document.selection, self.editor.model, self.map_scene
        if isinstance(item, TruckEntry):
            selection.select(truck=item.truck)
            return None
        if isinstance(item, Leg):
            # The first click takes the truck, and the next one of its trips.
            selection.select(
                truck=item.truck, trip=item.trip_index + 1 if selection.truck == item.truck else None
            )
            return None
        if item is None or scene is None or item not in scene.base_map.problem.station:
            selection.clear()
            return None
        visits = model.visits(item) if model else []
        meant = [
            visit for visit in visits if len(visits) == 1 or (visit.truck and visit.truck == selection.truck)
        ]
        if meant:
            self.editor.hold(meant[0])
        else:
            selection.select(station=item)
        # Of a station with several visits, what is still unserved is most likely to be on the move.
        return meant[0] if meant else visits[-1] if visits else None

    def _hover(self, item: MapItem | None, event: QMouseEvent) -> None:
        if item == self.hovered:
            return
        self.hovered = item
        lines = self.describe(item) if item else []
        QToolTip.showText(event.globalPosition().toPoint(), labels.tooltip(*lines) if lines else "", self)
        self.redraw()

    def describe(self, item: MapItem) -> list[str]:
        if (scene := self.map_scene) is None or isinstance(item, TruckEntry):
            return []
        problem = scene.base_map.problem
        if isinstance(item, Leg):
            km = distance(leg_km(problem, item.origin, item.target))
            names = scene.base_map.labels
            way = f"{names.get(item.origin, item.origin)} → {names.get(item.target, item.target)}  {km}"
            return [
                trip_name(item.truck, item.trip_index),
                way,
                " + ".join(item.products) or self.tr("Empty run"),
            ]
        if model := self.editor.model:
            return model.station_lines(item)
        orders = problem.station[item].orders.items() if item in problem.station else ()
        return [
            place_label(problem, item),
            *(f"{name}  {say(amount(problem, q))}" for name, q in orders if q),
        ]

    def _reveal(self) -> None:
        """Brings a station that was selected elsewhere into sight."""
        scene = self.map_scene if self.isVisible() and not self._following else None
        if scene and (at := scene.base_map.layout.points.get(self.document.selection.station or "")):
            frame = self.frame
            if not frame.rect.contains(*frame.to_screen(at)):
                self.pan(at[0] - frame.centre[0], at[1] - frame.centre[1])


class Legend(QWidget):
    def __init__(self, canvas: Canvas, parent: QWidget) -> None:
        super().__init__(parent)
        self._canvas = canvas
        self.setFont(painting.font_like(self.font(), 0.9))
        canvas.scene_changed.connect(self.update)

    @property
    def key(self) -> Key | None:
        scene = self._canvas.map_scene
        return (
            Key(scene, self._canvas.colours, QFontMetricsF(self.font()), self.width() - 16) if scene else None
        )

    def paintEvent(self, event: QPaintEvent) -> None:
        if (key := self.key) is None:
            return
        if (height := round(key.height) + 4) != self.minimumHeight():
            self.setFixedHeight(height)
        with QPainter(self) as painter:
            key.paint(painter, QPointF(8, 2))


class MapView(QWidget):
    """The map, with `bar` above it and its legend below."""

    def __init__(self, drag: Drag, bar: QWidget, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.canvas = MapCanvas(drag, self)
        self.legend = Legend(self.canvas, self)
        self.legend.setFixedHeight(22)
        vbox(bar, (self.canvas, 1), self.legend, on=self, margins=NO_MARGINS, spacing=0)
        self.setFocusProxy(self.canvas)
        self.buttons: list[QToolButton] = []
        for sign, tip, run in (
            ("+", self.tr("Zoom in (+)"), self.canvas.zoom_in),
            ("−", self.tr("Zoom out (−)"), self.canvas.zoom_out),
            ("⌂", self.tr("Show everything (Home)"), self.canvas.show_all),
        ):
            button = QToolButton(self.canvas)
            button.setText(sign)
            button.setFont(painting.font_like(self.font(), 1.2))
            button.setToolTip(tip)
            button.setAccessibleName(tip)
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            button.clicked.connect(run)
            self.buttons.append(button)

    def sizeHint(self) -> QSize:
        return QSize(700, 420)

    def minimumSizeHint(self) -> QSize:
        return QSize(240, 140)

    def resizeEvent(self, event: QResizeEvent) -> None:
        for index, button in enumerate(self.buttons):
            button.setGeometry(self.width() - 32, 6 + 28 * index, 26, 26)
