"""The driver's sheet: a truck's whole day, in the order in which it is driven."""

import math
from collections.abc import Iterator, Sequence

from core.inventory import refills
from core.model import Drop, Message, Truck, message
from core.presentation.formatting import (
    amount,
    break_place,
    clock,
    joined,
    leftover_text,
    number,
    place_label,
    product_label,
    receiving_hours,
    weight,
)
from core.presentation.itinerary import breaks_by_leg, leftovers_of
from core.presentation.page_model import (
    Clock,
    Detailed,
    Page,
    PageCell,
    PageColumn,
    PageKind,
    PageRow,
    PageTable,
    Stack,
    Wide,
)
from core.presentation.page_source import PageSource, total, warnings
from core.rules import StopTimes, TripTimes

_GRID = (4, 30, 7, 7, 7, 6.5, 9.5, 9, 9, 11)
_GRID_WITH_STOCK = (4, 20.5, 6.5, 6.5, 6.5, 6, 8.5, 8.5, 16.5, 8, 8.5)
_PLACE_AND_TIMES = 5  # columns


def driver_pages(source: PageSource) -> list[Page]:
    maker = _DriverSheet(source)
    return [maker.page(truck) for truck in source.trucks]


class _DriverSheet:
    def __init__(self, source: PageSource) -> None:
        self._source, self._problem = source, source.problem
        trips = (trip for times in source.report.timetables.values() for trip in times.trips)
        stops = (stop for trip in trips for stop in trip.stops if math.isfinite(stop.unload_from))
        self._refills = refills(source.problem, stops)
        self._columns = (
            PageColumn(message("No."), "center"),
            PageColumn(message("Place")),
            PageColumn(message("Arrive"), "right"),
            PageColumn(message("Begin"), "right"),
            PageColumn(message("Leave"), "right"),
            PageColumn(message("Comp."), "center"),
            PageColumn(message("Product")),
            source.quantity_column,
            *([PageColumn(message("Tank, about: before → after"), "right")] if self._refills else []),
            PageColumn(message("Quantity received")),
            PageColumn(message("Signature")),
        )

    def page(self, truck: Truck) -> Page:
        source, vehicle = self._source, self._problem.vehicle_of(truck.name)
        times = source.report.timetables.get(truck.name)
        facts = (
            (message("Plate"), vehicle.plate) if vehicle.plate else (message("Truck type"), truck.truck_type),
            (message("Driver"), vehicle.driver),
            (message("Telephone"), vehicle.telephone),
            (message("Trips"), str(len(truck.trips))),
            (
                message("Shift"),
                f"{clock(times.trips[0].begin)}–{clock(times.trips[-1].back)}" if times else "–",
            ),
            (message("Distance (km)"), number(times.km, 0) if times else "–"),
        )
        return Page(
            PageKind.DRIVER,
            message("Driver's sheet: {truck}", truck=truck.name),
            source.date,
            tuple(fact for fact in facts if fact[1]),
            warnings(source.faults(truck)),
            _GRID_WITH_STOCK if self._refills else _GRID,
            tuple(self._trip(truck, index) for index in range(len(truck.trips))),
            (message("Driver"), message("Dispatcher"), message("Date and time")),
            truck,
        )

    def _trip(self, truck: Truck, index: int) -> PageTable:
        drops = self._source.loaded(truck, index)
        name = message("Trip {trip}", trip=index + 1)
        title = joined(
            filter(None, (name, amount(self._problem, total(drops)), weight(self._problem, drops)))
        )
        contents = joined(
            message(
                "[{number}] {text}",
                number=compartment,
                text=" + ".join(
                    f"{product}\N{NO-BREAK SPACE}{number(total(own))}" for product, own in held.items()
                )
                or message("Empty"),
            )
            for compartment, held in self._source.compartments(truck, index).items()
        )
        return PageTable(title, self._columns, tuple(self._rows(truck, index)), contents, index)

    def _rows(self, truck: Truck, index: int) -> Iterator[PageRow]:
        source, trip, times = self._source, truck.trips[index], self._source.times(truck, index)
        is_last = index == len(truck.trips) - 1
        faulty = {fault.station for fault in source.faults(truck) if fault.trip_number == index + 1}
        if times:
            yield from self._loading(truck, index, times)
        for stop_index, drops in enumerate(trip.stops):
            yield from self._breaks(times, stop_index)
            cells = self._stop(truck, index, drops, times.stops[stop_index] if times else None)
            yield PageRow((stop_index + 1, *cells), broken=drops[0].station in faulty)
        yield from self._breaks(times, len(trip.stops))
        gone = leftovers_of(source.plan, truck, None) if is_last else []
        for leftover in (*leftovers_of(source.plan, truck, index), *gone):
            text = leftover_text(self._problem, leftover)
            yield PageRow((Wide(text, len(self._columns)),), total=True, narrow=True)
        if times and is_last:
            end = message("End at {place}", place=place_label(self._problem, times.back_at))
            yield self._event(end, (times.back, None, None))

    def _loading(self, truck: Truck, index: int, times: TripTimes) -> Iterator[PageRow]:
        """The bay is left to the loading list: it moves with other trucks, and would outdate this sheet."""
        start = self._problem.truck_type[truck.truck_type].start
        arrive = times.begin if index else None
        if index == 0 and start != times.depot:
            leave = message("Leave {place} empty", place=place_label(self._problem, start))
            yield self._event(leave, (None, None, times.begin))
            arrive = times.load_from
        yield from self._breaks(times, -1)
        load = Detailed(message("Load at {depot}", depot=place_label(self._problem, times.depot)))
        yield self._event(
            load, (arrive, times.load_from, times.depart), message("Seal numbers:"), narrow=False
        )

    def _breaks(self, times: TripTimes | None, stop_index: int) -> Iterator[PageRow]:
        for rest in breaks_by_leg(times).get(stop_index, ()) if times else ():
            yield self._event(Detailed(message("Break")), (None, rest.begin, rest.end), break_place(rest))

    def _event(
        self,
        what: Message | Detailed,
        moments: Sequence[float | None],
        remark: Message | None = None,
        *,
        narrow: bool = True,
    ) -> PageRow:
        clocks = (None if moment is None else Clock(moment) for moment in moments)
        return PageRow(
            (None, what, *clocks, Wide(remark, len(self._columns) - _PLACE_AND_TIMES)), narrow=narrow
        )

    def _stop(
        self, truck: Truck, index: int, drops: Sequence[Drop], times: StopTimes | None
    ) -> tuple[PageCell | Stack | Detailed, ...]:
        moments = map(Clock, (times.arrive, times.unload_from, times.leave)) if times else (None,) * 3
        parts = self._source.parts
        return (
            Detailed(place_label(self._problem, drops[0].station), tuple(self._details(drops))),
            *moments,
            Stack(tuple(drop.compartment for drop in drops)),
            Stack(tuple(product_label(d.product, parts.get((d.order, truck.name, index))) for d in drops)),
            Stack(tuple(drop.quantity for drop in drops)),
            *([Stack(tuple(self._stocks(drops, times)))] if self._refills else []),
            Stack((None,) * len(drops)),
            None,
        )

    def _details(self, drops: Sequence[Drop]) -> Iterator[Message | str]:
        """How to find and reach the station, and what its orders say."""
        if (station := self._problem.station.get(drops[0].station)) is None:
            return
        telephone = message("Tel. {number}", number=station.telephone) if station.telephone else None
        yield from filter(None, (station.address, telephone, receiving_hours(station), station.note))
        lines = {}
        for drop in drops:
            details = self._problem.details_of(drop.order)
            order = message("Order {number}", number=details.number) if details.number else None
            lines[drop.product] = (
                joined(filter(None, (order, details.note))) if order or details.note else None
            )
        if len(set(lines.values())) == 1:
            yield from filter(None, [lines[drops[0].product]])
        else:
            yield from (message("{place}: {text}", place=p, text=line) for p, line in lines.items() if line)

    def _stocks(self, drops: Sequence[Drop], times: StopTimes | None) -> Iterator[str | None]:
        """The expected stock around each drop, to about a hundredth of the tank."""
        levels: dict[str, float] = {}
        for drop in drops:
            refill = self._refills.get(drop.order, {}).get(times.unload_from) if times else None
            if refill is None:
                yield None
                continue
            digits = 2 - math.floor(math.log10(self._problem.tank[drop.order].capacity))
            before = levels.get(drop.product, round(refill.before, digits))
            levels[drop.product] = before + drop.quantity
            yield f"{number(before)} → {number(levels[drop.product])}"
