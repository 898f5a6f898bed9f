"""The day's overview, a loading sheet for each trip and a driver's sheet for each truck."""

from collections.abc import Iterable, Iterator, Sequence

from core.model import Drop, Message, Plan, Problem, Trip, Truck, message
from core.presentation.formatting import (
    amount,
    clock,
    map_credit,
    number,
    place_label,
    product_label,
    receiving_hours,
    split_parts,
)
from core.presentation.page_model import (
    Clock,
    Page,
    PageCell,
    PageColumn,
    PageKind,
    PageRow,
    PageTable,
    Stack,
)
from core.rules import Report, StopTimes, TripTimes, Violation

_MOST_WARNINGS = 12


def pages(problem: Problem, plan: Plan, report: Report) -> list[Page]:
    """The overview, then every loading sheet, then every driver's sheet."""
    day = _Day(problem, plan, report)
    trucks = [truck for truck in plan.trucks if truck.trips]
    return [
        day.overview(),
        *(day.loading(truck, index) for truck in trucks for index in range(len(truck.trips))),
        *(day.driver(truck) for truck in trucks),
    ]


def footnote(problem: Problem, *, roads_drawn: bool = False) -> Message:
    """For the foot of every sheet of paper."""
    caution = message("A planning sheet, not a dangerous-goods waybill.")
    credit = map_credit(problem, roads_drawn=roads_drawn)
    return message("{first}  {second}", first=caution, second=credit) if credit else caution


class _Day:
    def __init__(self, problem: Problem, plan: Plan, report: Report) -> None:
        self._problem, self._plan, self._report = problem, plan, report
        self._parts = split_parts(plan)
        unit = problem.settings.unit
        self._quantity = PageColumn(
            message("Quantity ({unit})", unit=unit) if unit else message("Quantity"), "right"
        )

    def overview(self) -> Page:
        trips = [trip for truck in self._plan.trucks for trip in truck.trips]
        facts = (
            (message("Trucks"), str(sum(bool(truck.trips) for truck in self._plan.trucks))),
            (message("Trips"), str(len(trips))),
            (
                message("Delivered"),
                str(amount(self._problem, _total(d for trip in trips for d in trip.drops))),
            ),
            (message("Distance (km)"), number(self._report.km, 1)),
            (message("Total cost"), number(self._report.cost, 2)),
            (message("Unserved orders"), str(len(self._plan.unserved))),
        )
        tables = (*((self._unserved(),) if self._plan.unserved else ()), self._trips())
        warnings = _warnings(self._report.violations)
        return Page(
            PageKind.OVERVIEW, message("Day overview"), facts, warnings, (19, 6, 8, 8, 8, 13, 38), tables
        )

    def _trips(self) -> PageTable:
        columns = (
            PageColumn(message("Truck")),
            PageColumn(message("Trip"), "center"),
            PageColumn(message("Depart"), "right"),
            PageColumn(message("Return"), "right"),
            PageColumn(message("km"), "right"),
            self._quantity,
            PageColumn(message("Stations in order")),
        )
        rows = []
        for truck in (truck for truck in self._plan.trucks if truck.trips):
            lines = (self._trip_line(truck, index) for index in range(len(truck.trips)))
            stacks = (Stack(cells) for cells in zip(*lines, strict=True))
            rows.append(PageRow((truck.name, *stacks), broken=bool(self._faults(truck)), truck=truck.name))
        return PageTable(message("Trips"), columns, tuple(rows))

    def _trip_line(self, truck: Truck, index: int) -> tuple[PageCell, ...]:
        trip, times = truck.trips[index], self._times(truck, index)
        back, km = (Clock(times.back), round(times.km, 1)) if times else (None, None)
        stations = " → ".join(stop[0].station for stop in trip.stops)
        return index + 1, Clock(trip.depart), back, km, _total(trip.drops), stations

    def _unserved(self) -> PageTable:
        columns = (
            PageColumn(message("Station"), span=3),
            PageColumn(message("Product"), span=2),
            self._quantity,
            PageColumn(message("Reason")),
        )
        rows = (
            PageRow(
                (
                    place_label(self._problem, entry.station),
                    product_label(entry.product, self._parts.get((entry.order, None, 0))),
                    entry.quantity,
                    entry.reason,
                )
            )
            for entry in self._plan.unserved
        )
        return PageTable(message("Unserved orders"), columns, tuple(rows))

    def loading(self, truck: Truck, index: int) -> Page:
        trip, times = truck.trips[index], self._times(truck, index)
        kind = self._problem.truck_type.get(truck.truck_type)
        facts = (
            (message("Truck type"), truck.truck_type),
            (message("Depot"), place_label(self._problem, kind.start) if kind else "–"),
            (message("Load from"), clock(times.load_from) if times else "–"),
            (message("Depart"), clock(trip.depart)),
        )
        columns = (
            PageColumn(message("Compartment"), "center"),
            PageColumn(message("Product")),
            self._quantity,
            PageColumn(message("Weight"), "right"),
            PageColumn(message("For station")),
            PageColumn(message("Seal number")),
        )
        total = PageRow(
            (message("Total"), None, _total(trip.drops), self._weight(trip.drops), None, None), True
        )
        rows = (*self._compartments(trip, len(kind.compartments) if kind else 0), total)
        return Page(
            PageKind.LOADING,
            message("Loading sheet: {truck}, trip {trip}", truck=truck.name, trip=index + 1),
            facts,
            _warnings(fault for fault in self._faults(truck) if fault.trip_number in (None, index + 1)),
            (13, 11, 13, 10, 38, 15),
            (PageTable(None, columns, rows),),
            (message("Loaded by"), message("Driver"), message("Date and time")),
            truck,
            index,
        )

    def _compartments(self, trip: Trip, count: int) -> Iterator[PageRow]:
        for compartment in sorted({*range(1, count + 1), *(drop.compartment for drop in trip.drops)}):
            held = [drop for drop in trip.drops if drop.compartment == compartment]
            products = dict.fromkeys(drop.product for drop in held)
            if not held:
                yield PageRow((compartment, message("Empty"), None, None, None, None))
            for product in products:
                drops = [drop for drop in held if drop.product == product]
                stations = Stack(tuple(self._share(drop, shared=len(drops) > 1) for drop in drops))
                cells = (compartment, product, _total(drops), self._weight(drops), stations, None)
                yield PageRow(cells, broken=len(products) > 1)

    def _share(self, drop: Drop, *, shared: bool) -> PageCell:
        station = place_label(self._problem, drop.station)
        return message("{place}: {text}", place=station, text=number(drop.quantity)) if shared else station

    def driver(self, truck: Truck) -> Page:
        times = self._report.timetables.get(truck.name)
        facts = (
            (message("Truck type"), truck.truck_type),
            (message("Trips"), str(len(truck.trips))),
            (
                message("Shift"),
                f"{clock(times.trips[0].load_from)}–{clock(times.trips[-1].back)}" if times else "–",
            ),
            (message("Distance (km)"), number(times.km, 1) if times else "–"),
        )
        return Page(
            PageKind.DRIVER,
            message("Driver's sheet: {truck}", truck=truck.name),
            facts,
            _warnings(self._faults(truck)),
            (6, 22, 7, 8, 7, 10, 7, 10, 10, 13),
            tuple(self._stops(truck, index) for index in range(len(truck.trips))),
            (message("Driver"), message("Dispatcher"), message("Date and time")),
            truck,
        )

    def _stops(self, truck: Truck, index: int) -> PageTable:
        trip, times = truck.trips[index], self._times(truck, index)
        title = message("Trip {trip}", trip=index + 1)
        if times:
            title = message(
                "Trip {trip}: load at {start} from {load}, depart {depart}, back at {end} {back} ({km} km)",
                trip=index + 1,
                start=self._problem.truck_type[truck.truck_type].start,
                load=clock(times.load_from),
                depart=clock(times.depart),
                end=times.back_at,
                back=clock(times.back),
                km=number(times.km, 1),
            )
        columns = (
            PageColumn(message("No."), "center"),
            PageColumn(message("Station")),
            PageColumn(message("Arrive"), "right"),
            PageColumn(message("Unload from"), "right"),
            PageColumn(message("Leave"), "right"),
            PageColumn(message("Product")),
            PageColumn(message("Comp."), "center"),
            self._quantity,
            PageColumn(message("Quantity received")),
            PageColumn(message("Signature")),
        )
        troubled = {fault.station for fault in self._faults(truck) if fault.trip_number == index + 1}
        rows = (
            PageRow(
                (turn + 1, *self._stop_cells(truck, index, drops, times.stops[turn] if times else None)),
                broken=drops[0].station in troubled,
            )
            for turn, drops in enumerate(trip.stops)
        )
        return PageTable(title, columns, tuple(rows))

    def _stop_cells(
        self, truck: Truck, index: int, drops: Sequence[Drop], times: StopTimes | None
    ) -> tuple[PageCell | Stack, ...]:
        station: PageCell = place_label(self._problem, drops[0].station)
        if hours := receiving_hours(self._problem.station.get(drops[0].station)):
            station = message("{first}\n{second}", first=station, second=hours)
        moments = map(Clock, (times.arrive, times.unload_from, times.leave)) if times else (None,) * 3
        return (
            station,
            *moments,
            Stack(
                tuple(product_label(d.product, self._parts.get((d.order, truck.name, index))) for d in drops)
            ),
            Stack(tuple(drop.compartment for drop in drops)),
            Stack(tuple(drop.quantity for drop in drops)),
            Stack((None,) * len(drops)),
            None,
        )

    def _times(self, truck: Truck, index: int) -> TripTimes | None:
        times = self._report.timetables.get(truck.name)
        # Of two trucks with one name, the report holds the times of the last only.
        if times is None or len(times.trips) != len(truck.trips):
            return None
        own = [stop.drops for stop in times.trips[index].stops] == truck.trips[index].stops
        return times.trips[index] if own else None

    def _faults(self, truck: Truck) -> list[Violation]:
        """The truck's own, and those of the orders that it carries."""
        stations = {drop.station for trip in truck.trips for drop in trip.drops}
        return [
            fault
            for fault in self._report.violations
            if fault.truck == truck.name or (fault.truck is None and fault.station in stations)
        ]

    def _weight(self, drops: Sequence[Drop]) -> float | None:
        products = self._problem.product
        if any(drop.product not in products for drop in drops):
            return None
        weight = sum(drop.quantity * products[drop.product].density for drop in drops)
        return round(weight, 1 if weight >= 100 else 3)


def _total(drops: Iterable[Drop]) -> float:
    return float(sum(drop.quantity for drop in drops))


def _warnings(faults: Iterable[Violation]) -> tuple[Message, ...]:
    texts = [fault.located for fault in faults]
    if len(texts) > _MOST_WARNINGS:
        texts[_MOST_WARNINGS:] = [message("And {count} more.", count=len(texts) - _MOST_WARNINGS)]
    return (message("This plan breaks rules. Check it before loading."), *texts) if texts else ()
