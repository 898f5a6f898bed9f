"""Reads the trips that a depot dispatched by hand, and makes plans of them.

The file says which truck took which orders in which sequence. Compartments, depots and times are chosen
here, as well as the rules allow, so that the hand plan is not blamed for what the file leaves out.
"""

import datetime
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from core.dispatching import dispatch
from core.excel.importing.diagnostics import CellRef, Findings
from core.excel.importing.plan_rows import PlanRow, header, sheet_rows
from core.excel.readers.open_file import open_book
from core.excel.storage import plan_headings as heads
from core.excel.storage.plan_record import PlanRecord
from core.history.shares import proportions
from core.model import InputError, Message, Order, Plan, Problem, Trip, Truck, Unserved, message
from core.model.units import summed
from core.rules import SLACK_QUANTITY, Delivery, check, timetable
from core.study.results import Result
from core.tables.cell_parsing import CellError
from core.tables.dates import read_date
from core.tables.name_matching import Names, Word, place_names, product_names
from core.truckday import Bookings, make_trip

_ATTEMPTS = 4
"""Trucks take the bays in turn. Those that then break a rule go first in the next attempt."""


class _Line(NamedTuple):
    truck: str
    truck_type: str
    trip: float
    order: Order
    quantity: float | None


def read_trips(path: Path, findings: Findings) -> dict[datetime.date | None, list[PlanRow]]:
    """The file's rows by their date. Raises `InputError` if it lacks a column."""
    book, by_date = open_book(path), defaultdict(list)
    sheets = [own] if (own := heads.find_sheet(book, heads.SCHEDULE)) else book.sheets
    for sheet in (sheet for sheet in sheets if sheet.head):
        columns = header(sheet, heads.SCHEDULE)[1]
        if lacking := [word for word in (heads.TRUCK, heads.TRIP, heads.STATION) if word not in columns]:
            text = message("No column was recognised as {column}.", column=lacking[0].label)
            raise InputError([CellRef(sheet.name).says(text)])
        for row in sheet_rows(sheet, heads.SCHEDULE, PlanRecord(None), findings):
            try:
                by_date[read_date(row.cell(heads.DATE)) if heads.DATE in columns else None].append(row)
            except CellError as error:
                findings.fault(row.place(heads.DATE), error.text)
    if not by_date and not findings.faults:
        raise InputError(message("{name} holds no trips.", name=path.name))
    return by_date


def own_result(problem: Problem, rows: Sequence[PlanRow], findings: Findings) -> Result | None:
    """The hand plan, with the orders as they were dispatched. None once `findings` has a fault."""
    reader = _RowReader(problem, findings)
    lines = [line for row in rows for line in reader.lines(row)]
    if findings.faults:
        return None
    lines = _with_quantities(problem, lines)
    sent = summed((line.order, line.quantity or 0.0) for line in lines)
    problem, reason = _with_orders_as_sent(problem, sent), message("It is on none of the trips.")
    left = ((order, quantity - sent[order]) for order, quantity in problem.orders.items())
    unserved = tuple(
        Unserved(*order, quantity, reason) for order, quantity in left if quantity > SLACK_QUANTITY
    )
    trucks, attempts = _loaded_trucks(problem, lines), []
    for _ in range(_ATTEMPTS):
        plan = Plan(_timed(problem, trucks), unserved)
        attempts.append(Result(problem, plan, report := check(problem, plan)))
        if report.valid:
            break
        faulty = {violation.truck for violation in report.violations}
        trucks.sort(key=lambda truck: truck.name not in faulty)
    return min(attempts, key=lambda result: (len(result.report.violations), result.cost))


class _RowReader:
    """Stations also go by their names, products by their codes, and trucks' types by their plates."""

    def __init__(self, problem: Problem, findings: Findings) -> None:
        self._problem, self._findings = problem, findings
        self._stations, self._products = place_names(problem.station), product_names(problem.product)
        self._types, self._type_of = Names(problem.truck_type), dict[str, str]()

    def lines(self, row: PlanRow) -> list[_Line]:
        """A row with no product stands for all the station's orders."""
        problem, truck, trip = self._problem, row.text(heads.TRUCK), row.number(heads.TRIP)
        station = self._known(row, heads.STATION, self._stations, message("There is no station {name}."))
        truck_type = self._truck_type(row, truck)
        quantity = None if row.cell(heads.QUANTITY) is None else row.number(heads.QUANTITY)
        products = [order.product for order in problem.orders if order.station == station]
        if row.cell(heads.PRODUCT) is not None or quantity is not None or (station and not products):
            products = [
                self._known(row, heads.PRODUCT, self._products, message("There is no product {name}."))
            ]
        orders = [Order(station, product) for product in products if station and product]
        for order in (order for order in orders if quantity is None and order not in problem.orders):
            text = message("{station} has no order for {product}. Give the quantity.", **order._asdict())
            self._findings.fault(row.place(heads.PRODUCT), text)
        return [_Line(truck, truck_type, trip, order, quantity) for order in orders if quantity != 0]

    def _truck_type(self, row: PlanRow, truck: str) -> str:
        name = next((each.truck for each in self._problem.vehicles if each.plate == truck), truck)
        guesses = (self._type_of.get(truck), *map(self._types.find, (name, re.sub(r" \d+$", "", name))))
        if row.cell(heads.TRUCK_TYPE) is not None or not (found := next(filter(None, guesses), "")):
            found = self._known(row, heads.TRUCK_TYPE, self._types, message("There is no truck type {name}."))
        if found and self._type_of.setdefault(truck, found) != found:
            text = message("An earlier row gives {truck} another type.", truck=truck)
            self._findings.fault(row.place(heads.TRUCK_TYPE), text)
        return found

    def _known(self, row: PlanRow, heading: Word, names: Names, complaint: Message) -> str:
        """The name in the cell, or "" after a fault. `complaint` has a place for the name."""
        if (name := row.text(heading, names)) and name not in names:
            self._findings.fault(row.place(heading), Message(complaint.template, (("name", name),)))
        return name if name in names else ""


def _with_quantities(problem: Problem, lines: Sequence[_Line]) -> list[_Line]:
    """Fills in the blanks. An order on several trips is shared by the room that each has left."""
    parts, open_ = defaultdict(list), dict(problem.orders)
    room = {line[:3]: problem.truck_type[line.truck_type].volume for line in lines}
    for index, line in enumerate(lines):
        if line.quantity is None:
            parts[line.order].append(index)
        else:
            room[line[:3]] -= line.quantity
            open_[line.order] = open_.get(line.order, 0.0) - line.quantity
    filled = list(lines)
    for order in sorted(parts, key=lambda order: len(parts[order])):
        shares = proportions([max(room[lines[index][:3]], 0.0) for index in parts[order]])
        for index, share in zip(parts[order], shares, strict=True):
            filled[index] = lines[index]._replace(quantity=share * max(open_[order], 0.0))
            room[lines[index][:3]] -= share * open_[order]
    return [line for line in filled if line.quantity]


def _with_orders_as_sent(problem: Problem, sent: Mapping[Order, float]) -> Problem:
    """The search then has the same fuel to deliver. An order that got too little stays as it is."""
    stations = dict(problem.station)
    for order, quantity in sent.items():
        if quantity >= problem.range_of(order)[0] - SLACK_QUANTITY:
            station = stations[order.station]
            fixed = replace(problem.details_of(order), minimum=None, maximum=None)
            orders = {**station.orders, order.product: quantity}
            details = {**station.details, order.product: fixed}
            stations[station.id] = replace(station, orders=orders, details=details)
    return replace(problem, stations=tuple(stations.values()), tanks=(), sales=None)


def _loaded_trucks(problem: Problem, lines: Iterable[_Line]) -> list[Truck]:
    trips: dict[tuple[str, str], list[Trip]] = defaultdict(list)
    for (name, truck_type, _), own in groupby(
        sorted(lines, key=lambda line: line[:3]), lambda line: line[:3]
    ):
        deliveries = [Delivery(line.order, line.quantity or 0.0) for line in own]
        trips[name, truck_type].append(make_trip(problem, problem.truck_type[truck_type], deliveries))
    return [Truck(*key, tuple(own)) for key, own in trips.items()]


def _timed(problem: Problem, trucks: Iterable[Truck]) -> tuple[Truck, ...]:
    bookings, timed = Bookings(problem), []
    for truck in trucks:
        timed.append(
            dispatch(problem, truck.name, problem.truck_type[truck.truck_type], truck.trips, bookings)
        )
        bookings.book(truck.name, timetable(problem, timed[-1]))
    return tuple(timed)
