"""The stations' pages: the arrival times by station, and a delivery note for each stop."""

from collections import defaultdict
from collections.abc import Collection

from core.model import Message, Station, message
from core.model.message import joined
from core.model.units import fuel_text
from core.presentation.formatting import clock, place_label, telephone_text, weight
from core.presentation.page_model import (
    Clock,
    Detailed,
    Facts,
    Page,
    PageColumn,
    PageKind,
    PageRow,
    PageTable,
    Stack,
    Wide,
)
from core.presentation.page_source import PageSource, Stop, by_product, total


def arrivals_page(source: PageSource, stations: Collection[str] | None = None) -> Page:
    """Of these `stations`, or of all that get fuel or have ordered it."""
    problem = source.problem
    lines: dict[str, list[tuple[Clock | None, Message, Message | None]]] = defaultdict(list)
    for stop in sorted(source.stops(), key=lambda stop: stop.times.unload_from if stop.times else 0.0):
        vehicle = problem.vehicle_of(stop.truck.name)
        truck = joined(filter(None, (vehicle.plate or vehicle.truck, vehicle.driver, vehicle.telephone)))
        fuel = joined(fuel_text(source.problem, *each) for each in by_product(stop.drops).items())
        lines[stop.station].append((Clock(stop.times.unload_from) if stop.times else None, fuel, truck))
    for entry in source.unserved:
        lines[entry.station].append((None, not_coming(source, entry.product, entry.quantity), None))
    rows = []
    for name in dict.fromkeys((*problem.station, *lines)):
        if name in lines and (stations is None or name in stations):
            telephone = telephone_text(problem.station.get(name, Station(name)).telephone)
            place = Detailed(place_label(problem, name), tuple(filter(None, [telephone])))
            rows.append(PageRow((place, *map(Stack, zip(*lines[name], strict=True))), narrow=True))
    columns = (
        PageColumn(message("Station")),
        PageColumn(message("Expected"), "right"),
        PageColumn(message("Product")),
        PageColumn(message("Truck")),
    )
    faults = source.warnings(f for f in source.report.violations if stations is None or f.station in stations)
    table = PageTable(None, columns, tuple(rows))
    return Page(
        PageKind.ARRIVALS, message("Arrival times"), source.date, (), faults, (27, 9, 32, 32), (table,)
    )


def not_coming(source: PageSource, product: str, quantity: float) -> Message:
    return message("Not coming today: {fuel}", fuel=fuel_text(source.problem, product, quantity))


def delivery_notes(source: PageSource) -> list[Page]:
    """One for each stop, which the station signs."""
    return [_delivery_note(source, stop) for stop in source.stops()]


def _delivery_note(source: PageSource, stop: Stop) -> Page:
    problem, truck = source.problem, stop.truck
    station = problem.station.get(stop.station, Station(stop.station))
    facts: Facts = (
        (message("Address"), station.address),
        (message("Depot"), place_label(problem, source.depot(truck, stop.trip_index))),
        (message("Expected"), clock(stop.times.unload_from) if stop.times else ""),
        (message("Truck"), message("{truck}, trip {trip}", truck=truck.name, trip=stop.trip_index + 1)),
        *source.crew(truck),
    )
    columns = (
        PageColumn(message("Comp."), "center"),
        PageColumn(message("Product")),
        source.quantity_column,
        PageColumn(message("Weight"), "right"),
        PageColumn(message("Seal number")),
        PageColumn(message("Tank before")),
        PageColumn(message("Tank after")),
        PageColumn(message("Quantity received")),
        PageColumn(message("Temperature (°C)")),
    )
    blanks = (None,) * 5
    rows = []
    for drop in stop.drops:
        number = problem.details_of(drop.order).number if drop.station in problem.station else ""
        product = Detailed(
            source.with_tank(drop.product, drop, stop.times),
            (message("Order {number}", number=number),) if number else (),
        )
        rows.append(PageRow((drop.compartment, product, drop.quantity, weight(problem, [drop]), *blanks)))
    sums = (message("Total"), None, total(stop.drops), weight(problem, stop.drops))
    rows.append(PageRow((*sums, *blanks), total=True))
    rows.append(
        PageRow((Wide(message("Time in:"), 3), Wide(message("Time out:"), 2), Wide(message("Remarks:"), 4)))
    )
    return Page(
        PageKind.DELIVERY_NOTE,
        message("Delivery note: {station}", station=place_label(problem, stop.station)),
        source.date,
        tuple(fact for fact in facts if fact[1]),
        source.warnings_for(truck, stop.trip_index),
        (7, 14, 10, 11, 12, 11, 11, 12, 12),
        (PageTable(None, columns, tuple(rows)),),
        (message("Received by"), message("Driver"), message("Date and time")),
        truck,
        stop.trip_index,
        stop_index=stop.position,
    )
