"""The rows of the trip list: a truck, its trips with their tankers, and their stops."""

from collections.abc import Sequence
from functools import cached_property

from PySide6.QtCore import QCoreApplication, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from core.editing import NewTrip, Onto, Pick, Target, pick_trip
from core.model import Drop, Trip, Truck
from core.presentation.formatting import clock, number, place_label
from core.rules import deliveries_of
from core.rules.chances import is_at_risk
from vrpus_gui.plan.chips import Chips
from vrpus_gui.plan.row_view import PaintedRow, RowView, Selectable
from vrpus_gui.plan.view_model import PlanViewModel, distance
from vrpus_gui.style import labels, painting, theme
from vrpus_gui.style.tanker_view import Tanker

INDENT = 14
MARGIN = 8
_BOX_LINES = 7.5
FOLD_WIDTH = 26
"""A click to the left of this, on a truck's first row, folds or unfolds the truck."""


def name_left(view: RowView, time: str) -> float:
    """Where a row's text begins, after its number and its time. A time on the next day is wider."""
    return INDENT + view.line * (5.1 if "+" in time else 4.1)


class TruckBoundRow(PaintedRow):
    """A row that belongs to one truck."""

    is_first = False
    """Whether it carries the truck's name and folds it."""

    def __init__(self, view: RowView, model: PlanViewModel, truck: Truck) -> None:
        self.view, self.model, self.truck, self.truck_name = view, model, truck, truck.name

    @property
    def area(self) -> QRectF:
        return QRectF(0, 0, self.view.span, self.height)

    @property
    def colour(self) -> QColor:
        return self.view.colour_of(self.truck.name)

    def paint_ground(self, painter: QPainter, fill: str | None = None) -> None:
        """The stripe in the truck's colour runs down all its rows."""
        if fill:
            painter.fillRect(self.area, QColor(fill))
        painter.fillRect(QRectF(0, 0, 5, self.height), self.colour)

    def paint_drop_frame(self, painter: QPainter, target: Target) -> None:
        if self.view.drag.target == target:
            self.view.paint_drop(painter, self.area.adjusted(6, 1, -2, -1), 0.12)


class OneTripRow(TruckBoundRow):
    """A row for a whole trip. Once the trip has begun it has a box, to tick if it went as planned."""

    box = QRectF()

    def __init__(self, view: RowView, model: PlanViewModel, truck: Truck, trip_index: int) -> None:
        super().__init__(view, model, truck)
        self._index, self._trip = trip_index, truck.trips[trip_index]

    @property
    def has_box(self) -> bool:
        return self.model.has_gone(self.truck.name, self._index, self.view.document.now)

    def press(self, point: QPointF) -> None:
        if self.has_box and self.box.contains(point) and not self.model.is_done(self.truck.name, self._index):
            self.view.editor.confirm(self.truck.name, self._index)

    def paint_mark(self, painter: QPainter, rect: QRectF) -> None:
        """A tick, the empty box or a lock."""
        colours = self.view.colours
        if self.model.is_done(self.truck.name, self._index):
            painting.done_mark(painter, rect, colours.good)
        elif self.has_box:
            painting.box(painter, rect, colours.base, painting.pen(colours.accent, 1.4), 2)
        elif self._trip.pinned:
            painting.lock_mark(painter, rect, colours.accent)


class TruckRow(TruckBoundRow):
    is_first = True

    def __init__(self, view: RowView, model: PlanViewModel, truck: Truck) -> None:
        super().__init__(view, model, truck)
        self.height = view.line + 12

    def selectables(self) -> Sequence[tuple[Selectable, QRectF]]:
        return ((Selectable(self.truck.name), self.area),)

    def target_at(self, point: QPointF) -> Target:
        return Onto(self.truck.name)

    def tip_at(self, point: QPointF) -> Sequence[str]:
        return self.model.truck_lines(self.truck)

    def paint(self, painter: QPainter) -> None:
        colours, name = self.view.colours, self.truck.name
        self.paint_ground(painter, colours.selected if name in self.view.editor.trucks else colours.window)
        painting.fold_mark(
            painter, painting.square(INDENT - 2, self.height / 2, 9), colours.muted, folded=False
        )
        room = self.area.adjusted(FOLD_WIDTH, 0, -MARGIN, 0)
        if times := self.model.report.timetables.get(name):
            words = QCoreApplication.translate("TripList", "{shift} · {km} km · cost {cost}")
            totals = words.format(
                shift=labels.duration(times.shift), km=number(times.km, 0), cost=number(times.cost, 0)
            )
            painting.take(painter, room, totals, colours.muted, painting.RIGHT, 10)
        if broken := self.model.is_marked(name):
            painting.warning_mark(
                painter, painting.square(room.left(), room.center().y(), 13), colours.error, colours.base
            )
            room.setLeft(room.left() + 19)
        painter.setFont(painting.font_like(painter.font(), 1.05, bold=True))
        font = painter.font()
        painting.take(painter, room, name, colours.error if broken else colours.text, painting.LEFT, 10)
        painter.setFont(painting.font_like(font, 0.95))
        painting.write(painter, room, self.model.truck_details(name), colours.muted)
        self.paint_drop_frame(painter, Onto(name))


class TripRow(OneTripRow):
    def __init__(self, view: RowView, model: PlanViewModel, truck: Truck, index: int) -> None:
        super().__init__(view, model, truck, index)
        self._truck_type = model.problem.truck_type.get(truck.truck_type)
        self._head = view.line + 9
        self.height = self._head + (round(view.line * 3.4) + 2 if self._truck_type else 0)
        self.box = QRectF(view.span - _BOX_LINES * view.line, 0, _BOX_LINES * view.line, self._head)
        self._item = Selectable(truck.name, pick_trip(truck, index), is_trip=True)

    @cached_property
    def tanker(self) -> Tanker:
        room = self.area.adjusted(INDENT, self._head, -MARGIN, -2)
        going_back = self.truck.leftovers_of(self._trip)
        compartments = self._truck_type.compartments if self._truck_type else ()
        return Tanker(room, compartments, self._trip, going_back, self.model.names)

    def selectables(self) -> Sequence[tuple[Selectable, QRectF]]:
        return ((self._item, QRectF(0, 0, self.view.span, self._head)),)

    def selectable_at(self, point: QPointF) -> Selectable:
        if slot := self.tanker.slot_at(point):
            return Selectable(self.truck.name, Pick((slot.drop.order,), self.truck.name, self._index))
        return self._item

    def target_at(self, point: QPointF) -> Target:
        return Onto(self.truck.name, self._index)

    def tip_at(self, point: QPointF) -> Sequence[str]:
        if (slot := self.tanker.slot_at(point)) is None or self._truck_type is None:
            return ()
        problem, drop = self.model.problem, slot.drop
        heading = QCoreApplication.translate("TripList", "Compartment {number}, capacity {capacity}")
        capacity = self.model.amount(self._truck_type.compartments[drop.compartment - 1].capacity)
        stop = QCoreApplication.translate("TripList", "Stop {number}: {station}")
        return (
            heading.format(number=drop.compartment, capacity=capacity),
            f"{drop.product}  {self.model.amount(drop.quantity)}",
            stop.format(number=slot.stop + 1, station=place_label(problem, drop.station)),
        )

    def paint(self, painter: QPainter) -> None:
        colours = self.view.colours
        chosen = self.view.document.selection.is_exactly(self.truck.name, self._index + 1)
        self.paint_ground(painter, colours.selected if chosen else None)
        if self._index:
            painter.fillRect(QRectF(INDENT, 0, self.view.span, 1), QColor(colours.line))
        if self._truck_type:
            marked = self.view.editor.marked(self.truck.name, self._index)
            self.tanker.paint(painter, colours, self.model.products, self.colour, marked)
        self._paint_heading(painter, QRectF(INDENT, 1, self.view.span - INDENT - MARGIN, self._head))
        self.paint_drop_frame(painter, Onto(self.truck.name, self._index))

    def _paint_heading(self, painter: QPainter, room: QRectF) -> None:
        colours, font = self.view.colours, painter.font()
        facts = [self.model.amount(self._trip.load)]
        if times := self.model.trip_times(self.truck.name, self._index):
            facts[:0] = [f"{clock(times.depart)}–{clock(times.back)}", distance(times.km)]
        facts += filter(None, [self.model.loading_place(self.truck, self._index)])
        if state := self._state():
            painting.take(painter, room, state, colours.accent, painting.RIGHT, 20)
            self.paint_mark(painter, painting.square(room.right() + 2, room.center().y(), 13))
        painter.setFont(painting.font_like(font, bold=True))
        name = QCoreApplication.translate("TripList", "Trip {trip}").format(trip=self._index + 1)
        painting.take(painter, room, name, colours.text, painting.LEFT, 10)
        painter.setFont(font)
        painting.write(painter, room, " · ".join(facts), colours.muted)

    def _state(self) -> str:
        if self.model.is_done(self.truck.name, self._index):
            return QCoreApplication.translate("TripList", "Done")
        if self.has_box:
            return QCoreApplication.translate("TripList", "Gone. As planned?")
        return QCoreApplication.translate("TripList", "Locked") if self._trip.pinned else ""


class StopRow(TruckBoundRow):
    def __init__(
        self,
        view: RowView,
        model: PlanViewModel,
        truck: Truck,
        trip_index: int,
        stop_index: int,
        drops: Sequence[Drop],
    ) -> None:
        super().__init__(view, model, truck)
        self._trip_index, self._stop_index, self._station = trip_index, stop_index, drops[0].station
        times = model.trip_times(truck.name, trip_index)
        self._times = times.stops[stop_index] if times else None
        quantities = dict(deliveries_of(Trip(tuple(drops), 0.0)))
        pick = Pick(tuple(quantities), truck.name, trip_index)
        self.time = clock(self._times.unload_from) if self._times and not self._times.skipped else ""
        received = dict(deliveries_of(Trip(self._times.drops, 0.0))) if self._times else {}
        self._chips = Chips(view, model, pick, quantities, name_left(view, self.time), received)
        self.height = self._chips.height

    def selectables(self) -> Sequence[tuple[Selectable, QRectF]]:
        return self._chips.selectables()

    def selectable_at(self, point: QPointF) -> Selectable:
        return super().selectable_at(point) or Selectable(self.truck.name, self._chips.pick)

    def target_at(self, point: QPointF) -> Target:
        return Onto(self.truck.name, self._trip_index, self._stop_index + (point.y() > self.height / 2))

    def tip_at(self, point: QPointF) -> Sequence[str]:
        return self.model.stop_lines(self.truck, self._trip_index, self._stop_index)

    def paint(self, painter: QPainter) -> None:
        view, colours = self.view, self.view.colours
        name, marked = self._chips.name_rect, self._chips.marked()
        faulty = self.model.has_fault_at(self.truck.name, self._trip_index, self._station)
        self.paint_ground(painter, colours.selected if marked else colours.error_fill if faulty else None)
        colour = colours.error if faulty else colours.text
        room = QRectF(name)
        if delay := self.model.delay(self.truck, self._trip_index, self._stop_index):
            words = QCoreApplication.translate("TripList", "{minutes:+} min").format(minutes=round(delay))
            shade = colours.warning if delay > 0 else colours.muted
            painting.take(painter, room, words, shade, painting.RIGHT, 6)
        chance = self.model.chances.stops.get((self.truck.name, self._trip_index, self._stop_index), 1.0)
        if round(100 * chance) < 100:
            ink = colours.warning if is_at_risk(self.model.problem, chance) else colours.muted
            painting.take(painter, room, f"{100 * chance:.0f} %", ink, painting.RIGHT, 6)
        label = place_label(self.model.problem, self._station)
        if painter.fontMetrics().horizontalAdvance(label) > room.width():
            label = self.model.names.get(self._station, label)
        painting.write(painter, room, label, colour)
        when = QRectF(0, 0, name.left() - 8, name.height())
        painting.write(painter, when, self.time, colours.muted, painting.RIGHT)
        self._chips.paint(painter, marked)
        self._paint_number(painter, painting.square(INDENT, name.center().y(), view.line))
        for before, y in ((self._stop_index, 0.0), (self._stop_index + 1, self.height - 2)):
            if view.drag.target == Onto(self.truck.name, self._trip_index, before):
                painter.fillRect(QRectF(6, y, view.span, 2), QColor(view.drop_colour()))

    def _paint_number(self, painter: QPainter, disc: QRectF) -> None:
        """A tick takes its place once the truck has been there."""
        if self._times and self._times.done and not self._times.skipped:
            painting.done_mark(painter, disc.adjusted(2, 2, -2, -2), self.view.colours.good)
            return
        painting.box(painter, disc, self.colour, radius=disc.height() / 2)
        painter.setFont(painting.font_like(painter.font(), 0.85, bold=True))
        text, ink = str(self._stop_index + 1), theme.ink_on(self.colour)
        painting.write(painter, disc.adjusted(-9, 0, 9, 0), text, ink, painting.CENTRE)


class NewTripRow(TruckBoundRow):
    """The gap below a truck, which during a drag offers a trip of its own."""

    def __init__(self, view: RowView, model: PlanViewModel, truck: Truck) -> None:
        super().__init__(view, model, truck)
        self.height = view.line + 3

    def target_at(self, point: QPointF) -> Target:
        return NewTrip(self.truck.name)

    def paint(self, painter: QPainter) -> None:
        if self.view.drag.pick is None:
            return
        colours, room = self.view.colours, self.area.adjusted(6.5, 1.5, -2.5, -1.5)
        painting.box(painter, room, None, painting.pen(colours.disabled, 1, Qt.PenStyle.DashLine))
        painter.setFont(painting.font_like(painter.font(), 0.9))
        painting.write(
            painter,
            room,
            QCoreApplication.translate("TripList", "+ New trip"),
            colours.muted,
            painting.CENTRE,
        )
        self.paint_drop_frame(painter, NewTrip(self.truck.name))
