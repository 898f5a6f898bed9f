"""A scrolling list of hand-painted rows that can be selected, dragged and dropped on."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

from PySide6.QtCore import QEvent, QPoint, QPointF, QRect, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QShowEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QFrame, QToolTip, QWidget

from core.editing import Pick, Target
from vrpus_gui.plan.editing import Drag
from vrpus_gui.plan.view_model import PlanViewModel
from vrpus_gui.services.timers import repeating, single_shot
from vrpus_gui.style import labels, painting, theme

# During a search the map follows every better plan. Lists that did so could not be read.
_LIVE_MS = 700
_CLOCK_MS = 30_000
_SCROLL_EDGE = 16
_WALKING_KEYS = (
    Qt.Key.Key_Up,
    Qt.Key.Key_Down,
    Qt.Key.Key_Left,
    Qt.Key.Key_Right,
    Qt.Key.Key_Home,
    Qt.Key.Key_End,
)


@dataclass(frozen=True)
class Selectable:
    """Something that can be selected: a truck, or else orders, which may be a whole trip."""

    truck: str | None = None
    pick: Pick | None = None
    is_trip: bool = False


class PaintedRow:
    """Points and rectangles count from the row's top left corner."""

    height: float = 0.0
    truck_name: str | None = None

    def paint(self, painter: QPainter) -> None:
        """Draws the row. The base class draws nothing, and so is a gap."""

    def selectables(self) -> Sequence[tuple[Selectable, QRectF]]:
        """What can be selected, and where. The whole comes first, and the Right key walks on to its parts."""
        return ()

    def selectable_at(self, point: QPointF) -> Selectable | None:
        return next((item for item, rect in reversed(self.selectables()) if rect.contains(point)), None)

    def target_at(self, point: QPointF) -> Target | None:
        return None

    def press(self, point: QPointF) -> None:
        """Carries out a click, in a row that has something to click."""

    def tip_at(self, point: QPointF) -> Sequence[str]:
        return ()


class Strip(QWidget):
    """A part of a view that does not scroll with its rows, such as a ruler. `paint` gets its area."""

    def __init__(self, view: QWidget, paint: Callable[[QPainter, QRectF], None]) -> None:
        super().__init__(view)
        self._paint = paint

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self._paint(painter, QRectF(self.rect()))


class RowView(QAbstractScrollArea):
    def __init__(self, drag: Drag, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.drag, self.editor, self.document = drag, drag.editor, drag.editor.document
        self.colours = theme.current()
        self._rows: list[PaintedRow] = []
        self._tops = [0.0]
        self._stale = True
        self._choosing = False
        self._live = single_shot(self, _LIVE_MS, self.refresh)
        repeating(self, _CLOCK_MS, self.refresh)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.document.shown_changed.connect(self._plan_changed)
        self.document.status_changed.connect(self.repaint_rows)
        self.document.filter.changed.connect(self._filter_changed)
        self.editor.changed.connect(self._selection_changed)
        drag.changed.connect(self.repaint_rows)

    def build(self, model: PlanViewModel) -> list[PaintedRow]:
        raise NotImplementedError

    def empty_text(self) -> str:
        return self.tr("No plan yet. Press Solve.")

    @cached_property
    def line(self) -> int:
        """The height of a line of text, by which rows size themselves."""
        return round(self.fontInfo().pixelSize() * 1.35)

    @property
    def span(self) -> int:
        return self.viewport().width()

    @property
    def rows(self) -> list[PaintedRow]:
        if self._stale:
            self._stale = False
            self._rows = self.build(model) if (model := self.editor.model) else []
            self._tops = list(accumulate((row.height for row in self._rows), initial=0.0))
            self._fit_scroll_bar()
        return self._rows

    def refresh(self) -> None:
        """Marks the rows stale. They are built when next needed, which for a hidden view may be never."""
        self._stale = True
        self.repaint_rows()

    def repaint_rows(self) -> None:
        self.viewport().update()

    def drop_colour(self) -> str:
        return self.colours.accent if self.drag.is_valid_drop else self.colours.error

    def paint_drop(self, painter: QPainter, rect: QRectF, opacity: float) -> None:
        """Frames where the dragged orders would land."""
        colour = self.drop_colour()
        painting.box(painter, rect, painting.faded(colour, opacity), painting.pen(colour, 2))

    def text_room(self, text: str, left: int, top: int, margin: int) -> QRect:
        """Where a row's text goes, on as many lines as it takes. `margin` is left free at the right."""
        room = QRect(left, top, max(self.span - left - margin, 40), 0)
        room.setHeight(self.fontMetrics().boundingRect(room, painting.WRAPPED, text).height())
        return room

    def colour_of(self, truck: str) -> QColor:
        model = self.editor.model
        index = model.colours.get(truck) if model else None
        return QColor(self.colours.disabled) if index is None else self.colours.truck(index)

    def choose(self, item: Selectable | None) -> None:
        """Selects the item without scrolling, since what is under the mouse must stay there."""
        self._choosing = True
        if item is not None and item.pick is not None:
            self.editor.hold(item.pick, as_trip=item.is_trip)
        else:
            self.document.selection.select(truck=item.truck if item else None)
        self._choosing = False

    def locate(self, item: Selectable) -> QRectF | None:
        """Where an item is in the viewport, even if that is scrolled out of sight."""
        for index, row in enumerate(self.rows):
            for each, rect in row.selectables():
                if each == item:
                    return rect.translated(0, self._top(index))
        return None

    def target_at(self, point: QPoint) -> Target | None:
        row, inside = self.row_at(self.viewport().mapFromGlobal(QPointF(point)))
        return row.target_at(inside)

    def scroll_towards(self, point: QPoint) -> None:
        y, bar = self.viewport().mapFromGlobal(point).y(), self.verticalScrollBar()
        step = min(0, y - _SCROLL_EDGE) + max(0, y - self.viewport().height() + _SCROLL_EDGE)
        bar.setValue(bar.value() + 2 * max(-_SCROLL_EDGE, min(step, _SCROLL_EDGE)))

    def paintEvent(self, event: QPaintEvent) -> None:
        rows, area = self.rows, QRectF(self.viewport().rect())
        with QPainter(self.viewport()) as painter:
            painter.fillRect(area, QColor(self.colours.base))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if not rows:
                painter.setPen(QColor(self.colours.muted))
                painter.drawText(
                    area.adjusted(12, 0, -12, 0), painting.CENTRE | painting.WRAPPED, self.empty_text()
                )
            painter.setOpacity(0.55 if self.document.out_of_date and not self.document.busy else 1.0)
            for index in range(self._index_at(0), min(self._index_at(area.height()) + 1, len(rows))):
                painter.save()
                painter.translate(0, self._top(index))
                rows[index].paint(painter)
                painter.restore()
            self.paint_over(painter)

    def paint_over(self, painter: QPainter) -> None:
        """Draws what does not scroll with the rows."""

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_scroll_bar()
        if event.size().width() != event.oldSize().width():
            self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self.reveal()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self.drag.pick is not None:
            self.drag.cancel()
            return
        row, inside = self.row_at(event.position())
        item = row.selectable_at(inside)
        self.choose(item)
        if event.button() == Qt.MouseButton.LeftButton:
            self.drag.press(self, item.pick if item else None, event.globalPosition().toPoint())
            row.press(inside)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.drag.move(event.globalPosition().toPoint())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.drag.release(event.globalPosition().toPoint())

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        point = event.globalPos()
        if event.reason() == QContextMenuEvent.Reason.Keyboard and (place := self._current()):
            rect = self.rows[place[0]].selectables()[place[1]][1].translated(0, self._top(place[0]))
            point = self.viewport().mapToGlobal(rect.center().toPoint())
        self.drag.menu_wanted.emit(point)

    def viewportEvent(self, event: QEvent) -> bool:
        if not (isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip):
            return super().viewportEvent(event)
        row, inside = self.row_at(QPointF(event.pos()))
        lines = row.tip_at(inside)
        QToolTip.showText(event.globalPos(), labels.tooltip(*lines) if lines else "", self)
        return True

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, keys = event.key(), Qt.Key
        if key not in _WALKING_KEYS or event.modifiers() & Qt.KeyboardModifier.AltModifier:
            super().keyPressEvent(event)
            return
        stops = [index for index, row in enumerate(self.rows) if row.selectables()]
        if not stops:
            return
        row, part = self._current() or (-1, 0)
        if key in (keys.Key_Left, keys.Key_Right) and row >= 0:
            part = max(
                0, min(part + (1 if key == keys.Key_Right else -1), len(self.rows[row].selectables()) - 1)
            )
        elif key in (keys.Key_Up, keys.Key_Home):
            row, part = max((i for i in stops if i < row and key == keys.Key_Up), default=stops[0]), 0
        else:
            row, part = min((i for i in stops if i > row and key != keys.Key_End), default=stops[-1]), 0
        self.choose(self.rows[row].selectables()[part][0])
        self.reveal(gently=True)

    def _current(self) -> tuple[int, int] | None:
        """The row and the part of it that come nearest to what is selected."""
        selection, pick = self.document.selection, self.editor.pick
        if selection.truck is None and selection.station is None:
            return None
        best, place, trucks = 0, None, {None, *self.editor.trucks}
        for index, row in enumerate(self.rows):
            for part, (item, _) in enumerate(row.selectables() if row.truck_name in trucks else ()):
                own = item.pick
                same_trip = bool(
                    pick and own and (pick.truck, pick.trip_index) == (own.truck, own.trip_index)
                )
                if own is None:
                    likeness = (1 if pick else 4) * (item.truck == selection.truck)
                elif item.is_trip:
                    likeness = same_trip * (2 if selection.station else 4)
                elif own.orders[0].station == selection.station and (pick is None or same_trip):
                    likeness = 4 if own == pick else 3
                else:
                    continue
                if likeness > best:
                    best, place = likeness, (index, part)
        return place

    def reveal(self, *, gently: bool = False) -> None:
        """Scrolls the selection into sight: to the middle or, `gently`, by as little as it takes."""
        if (place := self._current()) is None:
            return
        top, bottom, bar = self._tops[place[0]], self._tops[place[0] + 1], self.verticalScrollBar()
        room, selection = self.viewport().height(), self.document.selection
        if bar.value() <= top and bottom <= bar.value() + room:
            return
        if gently:
            bar.setValue(round(top if top < bar.value() else bottom - room))
        elif selection.trip is None and selection.station is None:
            bar.setValue(round(top))
        else:
            bar.setValue(round((top + bottom - room) / 2))

    def _selection_changed(self) -> None:
        if self.isVisible() and not self._choosing and self.drag.pick is None:
            self.reveal()
        self.repaint_rows()

    def _filter_changed(self) -> None:
        self.verticalScrollBar().setValue(0)
        self.refresh()

    def _plan_changed(self) -> None:
        if self.document.shown is self.document.checked:
            self._live.stop()
            self.refresh()
        elif not self._live.isActive():
            self._live.start()

    def _fit_scroll_bar(self) -> None:
        bar, room = self.verticalScrollBar(), self.viewport().height()
        bar.setRange(0, max(0, round(self._tops[-1]) - room))
        bar.setPageStep(room)
        bar.setSingleStep(self.line + 8)

    def _top(self, index: int) -> float:
        return self._tops[index] - self.verticalScrollBar().value()

    def _index_at(self, y: float) -> int:
        return bisect_right(self._tops, y + self.verticalScrollBar().value()) - 1

    def row_at(self, point: QPointF) -> tuple[PaintedRow, QPointF]:
        rows, index = self.rows, self._index_at(point.y())
        if not 0 <= index < len(rows):
            return PaintedRow(), point
        return rows[index], point - QPointF(0, self._top(index))
