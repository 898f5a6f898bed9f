"""The trip list's rows of text: broken rules, remarks, the axles, and what a truck does between its stops."""

import math
from collections.abc import Iterator, Sequence

from PySide6.QtCore import QCoreApplication, QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from core.editing import Onto, Target
from core.model import Truck
from core.model.fuels import in_tonnes, weight_text, weight_unit
from core.presentation import breaks_by_leg
from core.presentation.formatting import break_place, clock, number
from core.rules import TripTimes
from core.rules.balance import AxleLoad, axle_fault
from vrpus_gui.plan.row_view import PaintedRow, RowView
from vrpus_gui.plan.trips.rows import INDENT, MARGIN, TruckBoundRow, name_left
from vrpus_gui.plan.view_model import PlanViewModel, distance
from vrpus_gui.services.i18n import listed, unit_text
from vrpus_gui.style import painting

_TEXT_LEFT = INDENT + 19
_SHORTEST_WAIT_MIN = 5


class RemarkRow(PaintedRow):
    """Something that the planner should know, and that breaks no rule."""

    def __init__(self, view: RowView, text: str, target: Onto | None = None) -> None:
        self._view, self._target, self.text = view, target, text
        self._room = view.text_room(text, _TEXT_LEFT, 3, MARGIN)
        self.height = self._room.height() + 6

    def target_at(self, point: QPointF) -> Target | None:
        return self._target

    def paint(self, painter: QPainter) -> None:
        self._paint_text(painter, self._view.colours.warning, self._view.colours.warning_fill)

    def _paint_text(self, painter: QPainter, ink: str, fill: str) -> None:
        painter.fillRect(QRectF(0, 0, self._view.span, self.height), QColor(fill))
        if self._target:
            painter.fillRect(QRectF(0, 0, 5, self.height), self._view.colour_of(self._target.truck))
        painter.setPen(QColor(ink))
        painter.drawText(self._room, painting.WRAPPED, self.text)


class FaultRow(RemarkRow):
    """A broken rule."""

    def paint(self, painter: QPainter) -> None:
        colours = self._view.colours
        self._paint_text(painter, colours.error, colours.error_fill)
        mark = painting.square(INDENT, 3 + painter.fontMetrics().height() / 2, 12)
        painting.warning_mark(painter, mark, colours.error, colours.error_fill)


class EventRow(TruckBoundRow):
    """An empty run, a wait or a break."""

    def __init__(
        self, view: RowView, model: PlanViewModel, truck: Truck, begin: float, text: str, target: Onto
    ) -> None:
        super().__init__(view, model, truck)
        self.time, self.text, self._target, self.height = clock(begin), text, target, view.line + 2

    def target_at(self, point: QPointF) -> Target:
        return self._target

    def paint(self, painter: QPainter) -> None:
        left, colour = name_left(self.view, self.time), self.view.colours.muted
        self.paint_ground(painter)
        painter.setFont(painting.font_like(painter.font(), 0.92))
        painting.write(painter, QRectF(0, 0, left - 8, self.height), self.time, colour, painting.RIGHT)
        painting.write(painter, self.area.adjusted(left, 0, -MARGIN, 0), self.text, colour)


class AxleRow(TruckBoundRow):
    """The axles as the truck drives on. The bar under each is its load against its limit."""

    def __init__(
        self, view: RowView, model: PlanViewModel, truck: Truck, loads: Sequence[AxleLoad], target: Onto
    ) -> None:
        super().__init__(view, model, truck)
        self._loads, self._target, self.height = loads, target, view.line + 4

    def target_at(self, point: QPointF) -> Target:
        return self._target

    def tip_at(self, point: QPointF) -> Sequence[str]:
        words = QCoreApplication.translate("TripList", "Axle {name}: {load}, {share} % of the truck's weight")
        problem, say = self.model.problem, self.model.say
        return [
            say(axle_fault(problem, each))
            if each.is_broken
            else words.format(
                name=each.axle.name, load=say(weight_text(problem, each.load)), share=round(100 * each.share)
            )
            for each in self._loads
        ]

    @property
    def texts(self) -> list[str]:
        problem, texts = self.model.problem, []
        unit = weight_unit(problem.settings.unit, (product.density for product in problem.products))
        for each in self._loads:
            load = f"{in_tonnes(each.load, unit):.1f} {unit_text('t')}" if unit else number(each.load, 1)
            texts.append(f"{each.axle.name} {load}" + f" · {each.share:.0%}" * bool(each.axle.least_share))
        return texts

    def paint(self, painter: QPainter) -> None:
        colours, left = self.view.colours, INDENT + self.view.line
        width = (self.view.span - left - MARGIN) / len(self._loads)
        self.paint_ground(painter)
        painter.setFont(painting.font_like(painter.font(), 0.85))
        for place, (each, text) in enumerate(zip(self._loads, self.texts, strict=True)):
            cell = QRectF(left + place * width, 0, width - 6, self.height - 4)
            colour = colours.error if each.is_broken else colours.muted
            painting.write(painter, cell, text, colour)
            if each.axle.max_load < math.inf:
                bar = QRectF(cell.left(), cell.bottom(), cell.width(), 2)
                painter.fillRect(bar, QColor(colours.line))
                bar.setWidth(bar.width() * min(max(each.load / each.axle.max_load, 0.0), 1.0))
                painter.fillRect(bar, QColor(colour))


def event_rows(
    view: RowView, model: PlanViewModel, truck: Truck, trip_index: int
) -> dict[int, list[EventRow]]:
    """A trip's rows by the stop that follows them: -1 is the loading, and the last index the way back."""
    rows: dict[int, list[EventRow]] = {}
    times = model.trip_times(truck.name, trip_index)
    for begin, stop_index, text in sorted(_events(model, truck, trip_index, times)) if times else ():
        target = Onto(truck.name, trip_index, max(stop_index, 0))
        rows.setdefault(stop_index, []).append(EventRow(view, model, truck, begin, text, target))
    return rows


def _events(
    model: PlanViewModel, truck: Truck, trip_index: int, times: TripTimes
) -> Iterator[tuple[float, int, str]]:
    truck_type, breaks = model.problem.truck_type[truck.truck_type], breaks_by_leg(times)
    empty = QCoreApplication.translate("TripList", "Empty from {origin} to {target}, {distance}")
    if trip_index == 0 and times.depot != truck_type.start:
        km = distance(times.approach_km)
        yield times.begin, -1, empty.format(origin=truck_type.start, target=times.depot, distance=km)
    if truck_type.loads_at is not None and times.back_at != times.depot and times.stops:
        last, km = times.stops[-1], distance(times.km - times.approach_km - sum(s.km for s in times.stops))
        yield (
            last.leave,
            len(times.stops),
            empty.format(origin=model.names[last.station], target=times.back_at, distance=km),
        )
    yield from _fuel_events(model, times)
    for stop_index, rests in breaks.items():
        words = QCoreApplication.translate("TripList", "Break until {time}, {place}")
        yield from (
            (r.begin, stop_index, words.format(time=clock(r.end), place=model.say(break_place(r))))
            for r in rests
        )
    waits = [(i, stop.station, stop.arrive, stop.unload_from) for i, stop in enumerate(times.stops)]
    waits += [(-1, times.depot, times.begin, times.load_from - times.pump_out_min)] if trip_index else []
    for stop_index, place, begin, end in waits if model.shows_waits else ():
        begin = max([begin, *(rest.end for rest in breaks.get(stop_index, ()))])
        if end - begin >= _SHORTEST_WAIT_MIN:
            words = QCoreApplication.translate("TripList", "Waits at {place} until {time}")
            yield begin, stop_index, words.format(place=model.names.get(place, place), time=clock(end))


def _fuel_events(model: PlanViewModel, times: TripTimes) -> Iterator[tuple[float, int, str]]:
    """What becomes of fuel that was left from before, and what is left when the trip ends."""
    if (fuel := times.fuel) is None:
        return
    pumped = QCoreApplication.translate(
        "TripList", "Pump out {quantity} of {product} (compartment {numbers})"
    )
    counted = QCoreApplication.translate(
        "TripList", "Already aboard: {quantity} of {product} (compartment {numbers})"
    )
    left = QCoreApplication.translate(
        "TripList", "Stays aboard: {quantity} of {product} (compartment {numbers})"
    )
    for time, stop_index, words, contents in (
        (times.load_from - times.pump_out_min, -1, pumped, fuel.pumped_out),
        (times.load_from, -1, counted, fuel.counted),
        (times.back, len(times.stops), left, fuel.aboard),
    ):
        for product in dict.fromkeys(held.product for held in contents.values()):
            own = {str(n): held.quantity for n, held in sorted(contents.items()) if held.product == product}
            quantity = model.amount(sum(own.values()))
            yield time, stop_index, words.format(quantity=quantity, product=product, numbers=listed(own))
