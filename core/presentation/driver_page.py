"""The driver's sheet: a truck's whole day, in the order in which it is driven. Also one trip, for a phone."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from core.inventory import Pour, tank_name
from core.model import Drop, Message, Problem, Tank, Truck, message
from core.model.message import joined
from core.model.units import amount
from core.presentation.formatting import (
    break_place,
    clock,
    leftover_text,
    number,
    place_label,
    product_label,
    receiving_hours,
    telephone_text,
    weight,
)
from core.presentation.itinerary import breaks_by_leg
from core.presentation.names import with_names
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
    TripOutline,
    Wide,
)
from core.presentation.page_source import PageSource, total
from core.rules import StopTimes, TripTimes

_GRID = (3.5, 24, 5.5, 5.5, 5.5, 5.5, 13.5, 8, 8, 6.5, 6.5, 8)
_PLACE_AND_TIMES = 5  # They take so many columns.
_BOXES = 3  # The last columns are for the two times and the signature.


def driver_pages(source: PageSource) -> list[Page]:
    maker = _DriverSheet(source)
    return [maker.page(truck) for truck in source.trucks]


def outlines_of(source: PageSource, truck: Truck) -> tuple[TripOutline, ...]:
    """The truck's trips, as far as its driver must hear of a change in them."""
    outlines = []
    for index, trip in enumerate(truck.trips):
        route = source.route([source.depot(truck, index), *source.stations(truck, index)])
        load = "\n".join(
            f"{source.route([stop[0].station])} "
            + " · ".join(f"[{d.compartment}] {d.product} {number(d.quantity)}" for d in stop)
            for stop in trip.stops
        )
        depart, pumped_out = source.depart(truck, index), source.pumped_out(truck, index)
        outlines.append(TripOutline(truck.name, index + 1, depart, route, load, pumped_out))
    return tuple(outlines)


def trip_page(source: PageSource, truck: Truck, index: int) -> Page:
    """What a driver needs of one trip, with nothing to fill in."""
    problem, trip, times = source.problem, truck.trips[index], source.times(truck, index)

    def contents(compartment: int, product: str, quantity: float) -> Message:
        values = {"number": compartment, "product": product, "quantity": amount(problem, quantity)}
        return message("Comp. {number}: {product} {quantity}", **values)

    load = message("Load at {depot}", depot=place_label(problem, source.depot(truck, index)))
    held = source.compartments(truck, index).items()
    loads = (contents(n, product, total(own)) for n, products in held for product, own in products.items())
    rows = [PageRow((Clock(times.load_from) if times else None, Detailed(load), Stack(tuple(loads))))]
    for position, drops in enumerate(trip.stops):
        stop = times.stops[position] if times else None
        place = _place(problem, drops, stop)
        lines = (source.with_tank(contents(d.compartment, d.product, d.quantity), d, stop) for d in drops)
        unloaded = Stack(tuple(lines))
        rows.append(
            PageRow((Clock(stop.unload_from) if stop and not stop.skipped else None, place, unloaded))
        )
    for leftover in truck.leftovers_of(trip):
        rows.append(PageRow((Wide(leftover_text(problem, leftover), 3),), total=True))
    columns = (
        PageColumn(message("Time"), "right"),
        PageColumn(message("Place")),
        PageColumn(message("Product")),
    )
    return Page(
        PageKind.TRIP,
        message("{truck}, trip {trip}", truck=truck.name, trip=index + 1),
        source.date,
        (*source.crew(truck), (message("Depart"), clock(source.depart(truck, index)))),
        (*source.before_loading(truck, index), *source.warnings_for(truck, index)),
        (12, 46, 42),
        (PageTable(None, columns, tuple(rows)),),
        truck=truck,
        trip_index=index,
    )


class _DriverSheet:
    def __init__(self, source: PageSource) -> None:
        self._source, self._problem = source, source.problem
        self._columns = (
            PageColumn(message("No."), "center"),
            PageColumn(message("Place")),
            PageColumn(message("Arrive"), "right"),
            PageColumn(message("Begin"), "right"),
            PageColumn(message("Leave"), "right"),
            PageColumn(message("Comp."), "center"),
            PageColumn(message("Product")),
            source.quantity_column,
            PageColumn(message("Quantity received")),
            PageColumn(message("Time in")),
            PageColumn(message("Time out")),
            PageColumn(message("Signature")),
        )

    def page(self, truck: Truck) -> Page:
        source = self._source
        times = source.report.timetables.get(truck.name)
        facts = (
            *source.crew(truck),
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
            facts,
            source.warnings_for(truck),
            _GRID,
            tuple(self._trip(truck, index) for index in range(len(truck.trips))),
            (message("Driver"), message("Dispatcher"), message("Date and time")),
            truck,
            reader=self._problem.vehicle_of(truck.name).driver or truck.name,
            outlines=outlines_of(source, truck),
        )

    def _trip(self, truck: Truck, index: int) -> PageTable:
        drops = self._source.loaded(truck, index)
        name = message("Trip {trip}", trip=index + 1)
        title = joined(
            filter(None, (name, amount(self._problem, total(drops)), weight(self._problem, drops)))
        )
        return PageTable(title, self._columns, tuple(self._rows(truck, index)))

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
        gone = truck.leftovers_of(None) if is_last else []
        for leftover in (*truck.leftovers_of(trip), *gone):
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
        for text in self._source.before_loading(truck, index):
            yield PageRow((Wide(text, len(self._columns)),), total=True, narrow=True, leads=True)
        load = Detailed(message("Load at {depot}", depot=place_label(self._problem, times.depot)))
        yield self._event(load, (arrive, times.load_from, times.depart))
        yield PageRow((None, Wide(message("Seal numbers:"), len(self._columns) - 1)), narrow=True)

    def _breaks(self, times: TripTimes | None, stop_index: int) -> Iterator[PageRow]:
        for rest in breaks_by_leg(times).get(stop_index, ()) if times else ():
            place = with_names(break_place(rest), self._source.names)
            yield self._event(Detailed(message("Break")), (None, rest.begin, rest.end), place)

    def _event(
        self, what: Message | Detailed, moments: Sequence[float | None], remark: Message | None = None
    ) -> PageRow:
        """One with no `remark` has room to write the odometer, the times and a signature."""
        clocks = (None if moment is None else Clock(moment) for moment in moments)
        boxes = () if remark else (None,) * _BOXES
        wide = Wide(remark or message("Odometer:"), len(self._columns) - _PLACE_AND_TIMES - len(boxes))
        return PageRow((None, what, *clocks, wide, *boxes), narrow=not boxes)

    def _stop(
        self, truck: Truck, index: int, drops: Sequence[Drop], times: StopTimes | None
    ) -> tuple[PageCell | Stack | Detailed, ...]:
        moments = (
            map(Clock, (times.arrive, times.unload_from, times.leave))
            if times and not times.skipped
            else (None,) * 3
        )
        source, parts = self._source, self._source.parts
        products = (
            source.with_tank(product_label(d.product, parts.get((d.order, truck.name, index))), d, times)
            for d in drops
        )
        return (
            _place(self._problem, drops, times, list(self._stocks(drops, times))),
            *moments,
            Stack(tuple(drop.compartment for drop in drops)),
            Stack(tuple(products)),
            Stack(tuple(drop.quantity for drop in drops)),
            Stack((None,) * len(drops)),
            *(None,) * _BOXES,
        )

    def _stocks(self, drops: Sequence[Drop], times: StopTimes | None) -> Iterator[Message]:
        """The expected stock around the unloading into each tank, to about a hundredth of the tank."""
        by_tank: dict[Tank, list[Pour]] = defaultdict(list)
        for pour in (pour for drop in drops for pour in self._source.pours(drop, times)):
            by_tank[pour.tank].append(pour)
        for tank, pours in by_tank.items():
            before = round(pours[0].before, 2 - math.floor(math.log10(tank.capacity)))
            stocks = {"before": number(before), "after": number(before + sum(p.quantity for p in pours))}
            if tank.number:
                name = joined((tank_name(tank), tank.product))
                yield message("{tank}, about: {before} → {after}", tank=name, **stocks)
            else:
                yield message("{product} tank, about: {before} → {after}", product=tank.product, **stocks)


def _place(
    problem: Problem, drops: Sequence[Drop], times: StopTimes | None, stocks: Sequence[Message] = ()
) -> Detailed:
    name = place_label(problem, drops[0].station)
    if times and times.skipped:
        return Detailed(message("▶ DO NOT GO THERE"), (name,))
    return Detailed(name, (*_directions(problem, drops), *stocks), len(stocks))


def _directions(problem: Problem, drops: Sequence[Drop]) -> Iterator[Message | str]:
    """How to find and reach the station, and what its orders say."""
    if (station := problem.station.get(drops[0].station)) is None:
        return
    yield from filter(
        None, (station.address, telephone_text(station.telephone), receiving_hours(station), station.note)
    )
    lines = {}
    for drop in drops:
        details = problem.details_of(drop.order)
        order = message("Order {number}", number=details.number) if details.number else None
        lines[drop.product] = joined(filter(None, (order, details.note))) if order or details.note else None
    if len(set(lines.values())) == 1:
        yield from filter(None, [lines[drops[0].product]])
    else:
        yield from (message("{place}: {text}", place=p, text=line) for p, line in lines.items() if line)
