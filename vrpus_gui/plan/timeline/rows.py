"""One truck's day as bars: loading, driving, waiting, resting and unloading, above the receiving hours."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from PySide6.QtCore import QCoreApplication, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from core.editing import NewTrip, NewTruck, Onto, Pick, Target, pick_trip
from core.model import Truck
from core.presentation import breaks_by_leg
from core.presentation.formatting import clock, receiving_hours
from core.rules import SLACK_MIN, StopTimes, TripTimes
from vrpus_gui.plan.row_view import PaintedRow, RowView, Selectable
from vrpus_gui.plan.timeline.bars import Activity, Axis, paint_activity
from vrpus_gui.plan.view_model import PlanViewModel, hold_mark, trip_name
from vrpus_gui.style import painting, theme

_LANES = 3
_THINNEST = 4


@dataclass(frozen=True)
class _Bar:
    activity: Activity
    rect: QRectF
    span: tuple[float, float]
    item: Selectable
    trip_index: int
    stop_index: int
    """Of the stop that it leads to or is. What comes before the loading has -1."""
    stop: StopTimes | None = None


class ShiftRow(PaintedRow):
    def __init__(self, view: RowView, model: PlanViewModel, truck: Truck, axis: Axis) -> None:
        self._view, self._model, self._truck, self._axis = view, model, truck, axis
        self.truck_name, self.height = truck.name, view.line + 6 + 3 * _LANES

    @cached_property
    def bars(self) -> list[_Bar]:
        day = self._model.report.timetables.get(self._truck.name)
        bars = [bar for i, times in enumerate(day.trips if day else ()) for bar in self._trip_bars(i, times)]
        if (time := self._model.plan.breakdowns.get(self._truck.name)) is None and self._truck.trips:
            return bars
        # The timetable drives a broken-down truck home, which it never does.
        time, whole = time or 0.0, Selectable(self._truck.name)
        rect = QRectF(self._axis.x(time), 4, self._axis.right - self._axis.x(time), self._view.line)
        last_trip = max(len(self._truck.trips) - 1, 0)
        stranded = _Bar(Activity.BREAKDOWN, rect, (time, math.inf), whole, last_trip, -1)
        return [*(bar for bar in bars if bar.span[0] < time), stranded]

    def _trip_bars(self, index: int, times: TripTimes) -> Iterator[_Bar]:
        name = self._truck.name
        whole = Selectable(name, pick_trip(self._truck, index), is_trip=True)

        def bar(
            activity: Activity, start: float, end: float, stop_index: int, stop: StopTimes | None = None
        ) -> _Bar:
            left, right = self._axis.x(start), self._axis.x(end)
            if activity in (Activity.LOADING, Activity.UNLOADING, Activity.BREAK):
                right = max(right, left + _THINNEST)
            orders = tuple(dict.fromkeys(drop.order for drop in stop.drops)) if stop else ()
            item = Selectable(name, Pick(orders, name, index)) if stop else whole
            rect = QRectF(left, 4, right - left, self._view.line)
            return _Bar(activity, rect, (start, end), item, index, stop_index, stop)

        at_depot = times.load_from - times.pump_out_min
        if times.begin < at_depot - SLACK_MIN and (index == 0 or self._model.shows_waits):
            yield bar(Activity.WAITING if index else Activity.EMPTY_RUN, times.begin, at_depot, -1)
        if times.pump_out_min:
            yield bar(Activity.PUMP_OUT, at_depot, times.load_from, -1)
        yield bar(Activity.LOADING, times.load_from, times.depart, 0)
        left_at = times.depart
        for stop_index, stop in sorted(enumerate(times.stops), key=lambda each: each[1].arrive):
            yield bar(Activity.DRIVING, left_at, stop.arrive, stop_index)
            if stop.skipped:
                continue
            if not stop.done and (delay := self._model.delay(self._truck, index, stop_index)):
                yield bar(Activity.AS_PLANNED, stop.unload_from - delay, stop.leave - delay, stop_index)
            if stop.unload_from > stop.arrive + SLACK_MIN:
                yield bar(Activity.WAITING, stop.arrive, stop.unload_from, stop_index)
            yield bar(Activity.UNLOADING, stop.unload_from, stop.leave, stop_index, stop)
            left_at = stop.leave
        yield bar(Activity.DRIVING, left_at, times.back, len(times.stops))
        for stop_index, rests in breaks_by_leg(times).items():
            yield from (bar(Activity.BREAK, rest.begin, rest.end, stop_index) for rest in rests)

    def selectables(self) -> Sequence[tuple[Selectable, QRectF]]:
        blocks = (bar for bar in self.bars if bar.activity in (Activity.LOADING, Activity.UNLOADING))
        name = QRectF(0, 0, self._axis.edge, self.height)
        return [(Selectable(self._truck.name), name), *((bar.item, bar.rect) for bar in blocks)]

    def _bar_at(self, point: QPointF) -> _Bar | None:
        under = [bar for bar in self.bars if bar.rect.left() - 1 <= point.x() <= bar.rect.right() + 1]
        if point.x() < self._axis.edge or not under:
            return None
        return min(under, key=lambda bar: (bar.stop is None, bar.activity is not Activity.BREAK))

    def selectable_at(self, point: QPointF) -> Selectable:
        return bar.item if (bar := self._bar_at(point)) else Selectable(self._truck.name)

    def target_at(self, point: QPointF) -> Target:
        name = self._truck.name
        if point.x() < self._axis.edge or not self.bars:
            return Onto(name)
        if (bar := self._bar_at(point)) is None:
            return NewTrip(name, len({bar.trip_index for bar in self.bars if bar.rect.right() < point.x()}))
        if bar.stop_index < 0:
            return NewTrip(name, bar.trip_index)
        if bar.activity is Activity.LOADING:
            return Onto(name, bar.trip_index)
        behind = bar.stop is not None and point.x() > bar.rect.center().x()
        return Onto(name, bar.trip_index, bar.stop_index + behind)

    def tip_at(self, point: QPointF) -> Sequence[str]:
        if (bar := self._bar_at(point)) is None or bar.activity is Activity.BREAKDOWN:
            return self._model.truck_lines(self._truck)
        if bar.stop:
            return self._model.stop_lines(self._truck, bar.trip_index, bar.stop_index)
        doing = f"{bar.activity.title()} {clock(bar.span[0])}–{clock(bar.span[1])}"
        place = self._model.loading_place(self._truck, bar.trip_index) * (bar.activity is Activity.LOADING)
        return trip_name(self._truck.name, bar.trip_index), doing, *filter(None, [place])

    def paint(self, painter: QPainter) -> None:
        view, colours, axis = self._view, self._view.colours, self._axis
        colour = view.colour_of(self._truck.name)
        if self._truck.name in view.editor.trucks:
            painter.fillRect(QRectF(0, 0, view.span, self.height), painting.faded(colours.selected, 0.6))
        axis.paint_grid(painter, self.height, colours)
        self._paint_name(painter, colour)
        painter.setClipRect(QRectF(axis.edge, 0, view.span, self.height))
        self._paint_hours(painter)
        painter.setFont(painting.font_like(painter.font(), 0.85))
        for bar in sorted(
            self.bars, key=lambda bar: bar.activity not in (Activity.DRIVING, Activity.AS_PLANNED)
        ):
            paint_activity(painter, bar.rect, bar.activity, colours, colour)
            self._paint_label(painter, bar, colour)
        for bar in self.bars:
            self._paint_frame(painter, bar)
        painter.setClipping(False)
        self._paint_target(painter)

    def _paint_name(self, painter: QPainter, colour: QColor) -> None:
        name, colours = self._truck.name, self._view.colours
        broken = self._model.is_marked(name)
        painter.fillRect(QRectF(0, 1, 5, self.height - 3), colour)
        room = QRectF(12, 0, self._axis.edge - 16 - 16 * broken, self.height)
        painting.write(painter, room, self._truck.name, colours.error if broken else colours.text)
        if broken:
            painting.warning_mark(
                painter, painting.square(room.right() + 2, self.height / 2, 13), colours.error, colours.base
            )

    def _paint_hours(self, painter: QPainter) -> None:
        """A bracket for each stop that has hours, and a band for the selected station."""
        view, axis, stations = self._view, self._axis, self._model.problem.station
        chosen = stations.get(view.document.selection.station or "")
        if chosen and receiving_hours(chosen) and (view.drag.pick or self._truck.name in view.editor.trucks):
            for opens, closes in self._model.problem.receiving_spans[chosen.id]:
                band = QRectF(axis.x(opens), 0, axis.x(closes) - axis.x(opens), self.height)
                painter.fillRect(band, painting.faded(view.colours.good, 0.16))
        lanes: dict[tuple[float, float], int] = {}
        for bar in self.bars:
            if bar.stop and receiving_hours(stations[bar.stop.station]):
                opens, closes = span = bar.stop.span
                floor = bar.rect.bottom() + 3 + 3 * (lanes.setdefault(span, len(lanes)) % _LANES)
                bracket = QRectF(axis.x(opens), floor - 4, axis.x(closes) - axis.x(opens), 4)
                paint_activity(painter, bracket, Activity.HOURS, view.colours, QColor())
                stem = QRectF(bar.rect.left(), bar.rect.bottom(), 1, floor - bar.rect.bottom())
                painter.fillRect(stem, QColor(view.colours.good))

    def _paint_label(self, painter: QPainter, bar: _Bar, truck: QColor) -> None:
        colours = self._view.colours
        if bar.activity is Activity.LOADING and (mark := hold_mark(self._truck, bar.trip_index)):
            mark(
                painter, painting.square(bar.rect.center().x() - 6, bar.rect.center().y(), 12), colours.accent
            )
            return
        if bar.stop and bar.stop.done:
            mark_at = painting.square(bar.rect.center().x() - 5, bar.rect.center().y(), 10)
            painting.done_mark(painter, mark_at, theme.ink_on(truck))
            return
        if bar.stop:
            # An id could be taken for a stop's number, so only a name is written.
            named = {self._model.names[bar.stop.station]} - {bar.stop.station}
            choices, colour = [*named, str(bar.stop_index + 1)], theme.ink_on(truck)
        elif bar.activity is Activity.LOADING:
            trip = QCoreApplication.translate("Timeline", "Trip {trip}").format(trip=bar.trip_index + 1)
            choices, colour = [trip, str(bar.trip_index + 1)], QColor(colours.text)
        else:
            return
        metrics = painter.fontMetrics()
        if label := next(
            (text for text in choices if metrics.horizontalAdvance(text) < bar.rect.width() - 2), ""
        ):
            painting.write(painter, bar.rect, label, colour, painting.CENTRE)

    def _paint_frame(self, painter: QPainter, bar: _Bar) -> None:
        view, name, frame = self._view, self._truck.name, bar.rect.adjusted(-1.5, -1.5, 1.5, 1.5)
        if bar.stop:
            chosen = any(
                order.station == bar.stop.station for order in view.editor.marked(name, bar.trip_index)
            )
            faulty = self._model.has_fault_at(name, bar.trip_index, bar.stop.station)
        elif bar.activity is Activity.LOADING:
            chosen = view.document.selection.is_exactly(name, bar.trip_index + 1)
            faulty = any(
                f.trip_number == bar.trip_index + 1 and f.station is None for f in self._model.faults(name)
            )
        else:
            return
        if chosen or faulty:
            painting.box(
                painter, frame, None, painting.pen(view.colours.text if chosen else view.colours.error, 2)
            )
        if faulty:
            painting.warning_mark(
                painter, painting.square(frame.right() - 5, 6, 10), view.colours.error, view.colours.base
            )

    def _paint_target(self, painter: QPainter) -> None:
        target = self._view.drag.target
        if not isinstance(target, Onto | NewTrip) or target.truck != self._truck.name:
            return
        if isinstance(target, NewTrip):
            before = len(self._truck.trips) if target.before is None else target.before
            left = max(
                (bar.rect.right() for bar in self.bars if bar.trip_index < before), default=self._axis.edge
            )
            right = min(
                (bar.rect.left() for bar in self.bars if bar.trip_index >= before and bar.stop_index >= 0),
                default=self._view.span,
            )
        elif target.trip_index is None or not self.bars:
            left, right = 0, self._view.span
        else:
            bars = [bar for bar in self.bars if bar.trip_index == target.trip_index]
            if target.stop_index is not None:
                bars = [
                    bar
                    for bar in bars
                    if bar.stop_index == target.stop_index and bar.activity is Activity.DRIVING
                ]
            left, right = bars[0].rect.left(), max(bar.rect.right() for bar in bars)
        self._view.paint_drop(painter, QRectF(left, 1, max(right - left, 3), self.height - 3), 0.2)


class NewTruckRow(PaintedRow):
    def __init__(self, view: RowView, axis: Axis) -> None:
        self._view, self._axis, self.height = view, axis, view.line + 12

    def target_at(self, point: QPointF) -> Target:
        return NewTruck()

    def paint(self, painter: QPainter) -> None:
        view, room = self._view, QRectF(2.5, 3.5, self._view.span - 5, self.height - 7)
        if view.drag.target == NewTruck():
            view.paint_drop(painter, room, 0.2)
        else:
            painting.box(painter, room, None, painting.pen(view.colours.line, 1, Qt.PenStyle.DashLine))
        words = QCoreApplication.translate("Timeline", "Drop here for a new truck")
        painting.write(painter, room, words, view.colours.muted, painting.CENTRE)
