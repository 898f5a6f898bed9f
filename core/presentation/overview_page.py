"""The dispatcher's page: the day's totals, what is unserved, every trip, and the remarks."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from core.actuals import delivered
from core.dispatching import remarks
from core.model import Drop, Truck, message
from core.model.units import amount
from core.presentation.formatting import amount_and_tonnes, by_reason, number, place_label, product_label
from core.presentation.names import located_by_name, with_names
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
from core.presentation.page_source import PageSource

_GRID = (19, 5, 8, 8, 7, 11, 34, 8)


def overview_page(source: PageSource, codes: Sequence[str]) -> Page:
    """`codes` are those of the trucks' own sheets, by which a dispatcher can tell an old one."""
    trips = [trip for truck in source.trucks for trip in truck.trips]
    got = [Drop(*order, 0, each) for order, each in delivered(source.problem, source.trucks).items()]
    facts = (
        (message("Trucks"), str(len(source.trucks))),
        (message("Trips"), str(len(trips))),
        (message("Delivered"), amount_and_tonnes(source.problem, got)),
        (message("Distance (km)"), number(source.report.km, 1)),
        (message("Total cost"), number(source.report.cost, 2)),
        (message("Unserved orders"), str(len(source.unserved))),
    )
    tables = tuple(
        table for table in (_unserved(source), _trips(source, codes), _remarks(source)) if table.rows
    )
    faults = source.warnings(source.report.violations)
    return Page(PageKind.OVERVIEW, message("Day overview"), source.date, facts, faults, _GRID, tables)


def _trips(source: PageSource, codes: Sequence[str]) -> PageTable:
    columns = (
        PageColumn(message("Truck")),
        PageColumn(message("Trip"), "center"),
        PageColumn(message("Depart"), "right"),
        PageColumn(message("Return"), "right"),
        PageColumn(message("km"), "right"),
        source.quantity_column,
        PageColumn(message("Stations in order")),
        PageColumn(message("Sheet code"), "center"),
    )
    several = len({source.depot(t, index) for t in source.trucks for index in range(len(t.trips))}) > 1
    rows = []
    for truck, code in zip(source.trucks, codes, strict=True):
        lines = (_trip_line(source, truck, index, with_depot=several) for index in range(len(truck.trips)))
        vehicle = source.problem.vehicle_of(truck.name)
        details = (vehicle.plate, vehicle.driver, source.out_of_service(truck))
        name = Detailed(truck.name, tuple(filter(None, details)))
        stacks = [Stack(cells) for cells in zip(*lines, strict=True)]
        rows.append(PageRow((name, *stacks, code), broken=bool(source.faults(truck)), truck=truck.name))
    return PageTable(message("Trips"), columns, tuple(rows))


def _trip_line(source: PageSource, truck: Truck, index: int, *, with_depot: bool) -> tuple[PageCell, ...]:
    trip, times = truck.trips[index], source.times(truck, index)
    back, km = (Clock(times.back), round(times.km)) if times else (None, None)
    places = [times.depot] if times and with_depot else []
    stations = source.route([*places, *source.stations(truck, index)])
    return index + 1, Clock(source.depart(truck, index)), back, km, trip.load, stations


def _unserved(source: PageSource) -> PageTable:
    columns = (
        PageColumn(message("Station"), span=5),
        source.quantity_column,
        PageColumn(message("Product"), span=2),
    )
    quantity = amount(source.problem, sum(entry.quantity for entry in source.unserved))
    title = message("Unserved orders: {count} · {total}", count=len(source.unserved), total=quantity)
    return PageTable(title, columns, tuple(_unserved_rows(source)))


def _unserved_rows(source: PageSource) -> Iterator[PageRow]:
    for reason, entries in by_reason(source.problem, source.unserved).items():
        yield PageRow((Wide(with_names(reason, source.names), 3),), total=True, leads=True)
        for station, own in ((name, list(run)) for name, run in groupby(entries, lambda e: e.station)):
            products = (product_label(e.product, source.parts.get((e.order, None, 0))) for e in own)
            quantities = Stack(tuple(entry.quantity for entry in own))
            yield PageRow((place_label(source.problem, station), quantities, Stack(tuple(products))))


def _remarks(source: PageSource) -> PageTable:
    found = remarks(source.problem, source.plan, source.report)
    rows = (PageRow((located_by_name(each, source.names),)) for each in found)
    return PageTable(None, (PageColumn(message("Remarks"), span=len(_GRID)),), tuple(rows))
