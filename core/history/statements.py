"""Carriers' statements as pages for paper, and as a workbook that also has a waybill's row for each trip."""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from core.excel.exporting.styling import BOLD, CLOCK, DATE, GENERAL, MONEY, QUANTITY, TEXT, Value
from core.history.figures import FiguresBook, decimal_format
from core.history.freight import DrivenTrip, FreightLine, Statement, unpriced
from core.history.measures import tonnes_each
from core.history.report import Day, Figures
from core.language import Language
from core.model import DAY_MIN, Message, message, verbatim
from core.model.units import amount, summed
from core.presentation import Page, PageColumn, PageKind, PageRow, PageTable, Wide
from core.presentation.formatting import number, place_label

STATEMENTS = "VRPUS statements"
_HOW = message(
    "Amount = charged × (base + rate × km) + fees. A trip below the least load is charged as if it carried "
    "that. A quantity marked * was not recorded, and is as planned."
)


class _Column(NamedTuple):
    heading: Message
    width: float
    """On paper, in hundredths of the page."""
    number_format: str
    value: Callable[[FreightLine], Value]
    is_summed: bool = False


_COLUMNS = (
    _Column(message("Date"), 9.5, DATE, lambda line: line.trip.day),
    _Column(message("Truck"), 8.5, TEXT, lambda line: line.trip.vehicle.plate or line.trip.vehicle.truck),
    _Column(message("Trip"), 4, GENERAL, lambda line: line.trip.number),
    _Column(message("Station"), 18, TEXT, lambda line: place_label(line.trip.problem, line.delivery.station)),
    _Column(message("Product"), 8.5, TEXT, lambda line: line.delivery.product),
    _Column(message("Quantity"), 8, QUANTITY, lambda line: line.delivery.quantity, True),
    _Column(verbatim("*"), 2, TEXT, lambda line: "*" if line.delivery.received is None else None),
    _Column(message("Charged"), 7.5, QUANTITY, lambda line: line.charged, True),
    _Column(
        message("Unit"),
        3.5,
        TEXT,
        lambda line: "t" if line.tariff.by_weight else line.trip.problem.settings.unit,
    ),
    _Column(message("km"), 5, GENERAL, lambda line: line.km),
    _Column(message("Base"), 5, GENERAL, lambda line: line.tariff.base),
    _Column(message("Rate"), 5.5, GENERAL, lambda line: line.tariff.rate),
    _Column(message("Fees"), 6, MONEY, lambda line: line.fees, True),
    _Column(message("Amount"), 9, MONEY, lambda line: line.amount, True),
)


def _rows(statement: Statement) -> list[list[Value]]:
    """The last has the totals."""
    rows = [[column.value(line) for column in _COLUMNS] for line in statement.lines]
    sums = (round(sum(cells), 3) if c.is_summed else None for c, *cells in zip(_COLUMNS, *rows, strict=True))
    return [*rows, list(sums)]


def _facts(statement: Statement) -> tuple[tuple[Message, Message | str], ...]:
    first, last = _period(statement)
    trips = {(line.trip.day, line.trip.vehicle.truck, line.trip.number) for line in statement.lines}
    quantity = sum(line.delivery.quantity for line in statement.lines)
    return (
        (message("First day"), str(first)),
        (message("Last day"), str(last)),
        (message("Trips made"), str(len(trips))),
        (message("Delivered"), amount(statement.lines[0].trip.problem, quantity)),
        (message("Amount"), f"{statement.amount:,.2f}"),
    )


def statement_page(statement: Statement) -> Page:
    def text(column: _Column, value: Value) -> str | None:
        """Prices keep all their digits, so that a line can be checked by hand."""
        if isinstance(value, float):
            return f"{value:,.2f}" if column.number_format == MONEY else number(value, 8)
        return None if value is None else str(value)

    *lines, sums = (tuple(map(text, _COLUMNS, row)) for row in _rows(statement))
    rows = [PageRow(cells, narrow=True) for cells in lines]
    rows.append(PageRow((Wide(message("Total"), 5), *sums[5:]), total=True, narrow=True))
    columns = (
        PageColumn(c.heading, "left" if c.number_format in (TEXT, DATE) else "right") for c in _COLUMNS
    )
    return Page(
        PageKind.STATEMENT,
        message("Freight statement: {carrier}", carrier=statement.carrier),
        None,
        _facts(statement),
        (),
        tuple(column.width for column in _COLUMNS),
        (PageTable(None, tuple(columns), tuple(rows), _HOW),),
        (message("Depot"), message("Carrier"), message("Date")),
    )


def save_statements(
    path: Path, statements: Sequence[Statement], trips: Sequence[DrivenTrip], language: Language
) -> None:
    book = FiguresBook(language)
    _add_summary(book, statements, trips)
    columns = [(column.heading, column.number_format) for column in _COLUMNS]
    for count, statement in enumerate(statements, 1):
        *rows, sums = _rows(statement)
        # Excel limits a sheet's name, so the number keeps long names apart.
        name = re.sub(r"[\\/*?:\[\]'\x00-\x1f]", " ", f"{count} {statement.carrier}")[:31]
        sheet = book.add_table(verbatim(name), columns, [*rows, [message("Total"), *sums[1:]]])
        sheet.page_setup.orientation = "portrait"
        for cell in sheet[sheet.max_row]:
            cell.font = BOLD
    if waybills := [list(_waybill(trip)) for trip in trips]:
        columns = [(label, form) for label, form, _ in waybills[0]]
        book.add_table(message("Waybills"), columns, ([value for *_, value in row] for row in waybills))
    book.save(path, STATEMENTS)


def _add_summary(book: FiguresBook, statements: Sequence[Statement], trips: Sequence[DrivenTrip]) -> None:
    columns = (
        (message("Carrier"), TEXT),
        (message("Amount"), MONEY),
        (message("First day"), DATE),
        (message("Last day"), DATE),
    )
    rows = [(each.carrier, each.amount, *_period(each)) for each in statements]
    sheet = book.add_table(message("Summary"), columns, rows)
    book.add_notes(sheet, len(statements) + 3, (*unpriced(trips, statements), _HOW))


def _period(statement: Statement) -> tuple[Day, Day]:
    days = [line.trip.day for line in statement.lines]
    return min(days, key=str), max(days, key=str)


def _waybill(trip: DrivenTrip) -> Iterator[tuple[Message, str, Value]]:
    """Each cell with its heading and its number format. Several stations or products share a cell."""
    problem, vehicle, figures = trip.problem, trip.vehicle, Figures({trip.day: list(trip.lines)})
    stations = [problem.station[name] for name in dict.fromkeys(line.station for line in trip.lines)]
    goods = summed(
        (line.product, line.planned if line.loaded is None else line.loaded) for line in trip.lines
    )
    weights = [tonnes_each(problem, problem.product[name]) for name in goods]
    tonnes = sum(q * (each or math.nan) for q, each in zip(goods.values(), weights, strict=True))
    yield message("Date"), DATE, trip.day
    yield message("Carrier"), TEXT, vehicle.carrier
    yield message("Truck"), TEXT, vehicle.truck
    yield message("Trip"), GENERAL, trip.number
    yield message("Plate"), TEXT, vehicle.plate
    yield message("Trailer"), TEXT, vehicle.trailer
    yield message("Tank volume"), QUANTITY, problem.truck_type[trip.truck_type].volume
    yield message("Driver"), TEXT, vehicle.driver
    yield message("Telephone"), TEXT, vehicle.telephone
    yield message("Escort"), TEXT, vehicle.escort
    yield message("Depot"), TEXT, place_label(problem, trip.times.depot)
    yield message("Depart"), CLOCK, trip.times.depart / DAY_MIN
    yield message("Consignees"), TEXT, "; ".join(place_label(problem, station.id) for station in stations)
    yield message("Address"), TEXT, _listed(station.address for station in stations)
    yield message("Consignees' telephones"), TEXT, _listed(station.telephone for station in stations)
    yield message("Product"), TEXT, "; ".join(f"{name} {number(q)}" for name, q in goods.items())
    yield message("Dangerous goods"), TEXT, _listed(problem.product[name].hazard for name in goods)
    yield message("Quantity"), QUANTITY, sum(goods.values())
    yield message("Tonnes loaded"), decimal_format(3), tonnes
    yield message("Distance (km)"), decimal_format(1), figures.driven("km")


def _listed(texts: Iterable[str]) -> str:
    """A blank keeps its place, so that the third address is the third station's."""
    parts = list(texts)
    return "; ".join(part or "–" for part in parts) if any(parts) else ""
