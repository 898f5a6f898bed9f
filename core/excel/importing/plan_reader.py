"""Reads the plan back from a saved workbook, which the planner may have edited."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from core.actuals import without_facts
from core.dispatching import dispatch
from core.excel.importing.actuals_reader import with_actuals
from core.excel.importing.diagnostics import CellRef, Findings
from core.excel.importing.plan_rows import PlanRow, header, plan_rows
from core.excel.readers.grid import Book
from core.excel.storage import plan_headings as heads
from core.excel.storage.plan_headings import Stamp, find_sheet
from core.excel.storage.plan_record import PlanRecord
from core.model import Drop, Leftover, Order, Plan, Problem, Trip, Truck, Unserved, message
from core.rules import check
from core.tables import Table, Tables
from core.tables.binding import names_in
from core.tables.cell_parsing import text_of
from core.tables.columns import NO, YES
from core.tables.name_matching import Word

_SCHEDULE_NEEDS = (
    heads.TRUCK,
    heads.TRUCK_TYPE,
    heads.TRIP,
    heads.STATION,
    heads.PRODUCT,
    heads.COMPARTMENT,
    heads.QUANTITY,
)


def has_plan(book: Book) -> bool:
    """A planner's own sheet may be called Schedule too."""
    sheet = find_sheet(book, heads.SCHEDULE)
    return sheet is not None and len(header(sheet, heads.SCHEDULE)[1].keys() & _SCHEDULE_NEEDS) >= 5


def read_plan(
    book: Book, tables: Tables, problem: Problem | None, stamp: Stamp | None, findings: Findings
) -> Plan | None:
    """`problem` is None while the input has bad cells. Bad cells of the plan go to `findings.faults`."""
    sheet = find_sheet(book, heads.SCHEDULE)
    if sheet is None or not has_plan(book):
        return None
    top, columns = header(sheet, heads.SCHEDULE)
    for heading in (heading for heading in _SCHEDULE_NEEDS if heading not in columns):
        text = message("No column was recognised as {column}.", column=heading.label)
        findings.fault(CellRef(sheet.name, top), text)
    if findings.faults:
        return None
    record = PlanRecord(stamp)
    plan = _PlanReader(book, tables, problem, record, findings).read()
    if findings.faults:
        return None
    plan = record.completed(plan)
    return _with_summary(book, problem, plan, record, findings) if problem else plan


class _PlanReader:
    def __init__(
        self, book: Book, tables: Tables, problem: Problem | None, record: PlanRecord, findings: Findings
    ) -> None:
        self._book, self._problem, self._record, self._findings = book, problem, record, findings
        self._stations, self._products, self._truck_types, self._depots = (
            names_in(table, tables.rows[table])
            for table in (Table.STATIONS, Table.PRODUCTS, Table.TRUCKS, Table.DEPOTS)
        )
        self._kept: dict[Order, str] = {}
        self._truck_names: set[str] = set()
        self._trips = {
            (row.text(heads.TRUCK), row.number(heads.TRIP)): row for row in self._rows(heads.TRIPS)
        }

    def _rows(self, sheet: Word) -> Iterator[PlanRow]:
        return plan_rows(self._book, sheet, self._record, self._findings)

    def read(self) -> Plan:
        trucks: dict[str, dict[float, list[PlanRow]]] = {}
        for row in self._rows(heads.SCHEDULE):
            trips = trucks.setdefault(row.text(heads.TRUCK), {})
            trips.setdefault(row.number(heads.TRIP), []).append(row)
        self._truck_names = set(trucks)
        driven = tuple(self._truck(name, dict(sorted(trips.items()))) for name, trips in trucks.items())
        unserved = tuple(map(self._unserved, self._rows(heads.UNSERVED)))
        leftovers = tuple(map(self._leftover, self._rows(heads.BROUGHT_BACK)))
        plan = Plan(driven, unserved, self._kept, brought_back=leftovers)
        facts = list(self._rows(heads.ACTUALS))
        if facts and self._problem is None:
            text = message("The facts cannot be read until the bad cells of the input are mended.")
            self._findings.fault(CellRef(facts[0].place(heads.TRUCK).sheet), text)
        if not facts or self._problem is None or self._findings.faults:
            return plan
        numbers = {(name, n): i for name, trips in trucks.items() for i, n in enumerate(sorted(trips), 1)}
        return with_actuals(self._problem, plan, facts, self._findings, numbers)

    def _order(self, row: PlanRow, truck: str = "") -> Order:
        order = Order(row.text(heads.STATION, self._stations), row.text(heads.PRODUCT, self._products))
        keep = text_of(row.cell(heads.KEEP))
        if keep in self._truck_names:
            self._kept[order] = keep
        elif keep and not NO.matches(keep):
            self._kept[order] = truck if truck and YES.matches(keep) else keep
        return order

    def _truck(self, name: str, trips: dict[float, list[PlanRow]]) -> Truck:
        timed = [self._trips.get((name, number)) for number in trips]
        truck_type = self._truck_type(name, [row for rows in trips.values() for row in rows], timed)
        read = (self._trip(name, truck_type, *trip) for trip in zip(trips.values(), timed, strict=True))
        truck = Truck(name, truck_type, tuple(read))
        untimed = [row is None or row.cell(heads.DEPART) is None for row in timed]
        problem = self._problem
        if not any(untimed) or problem is None or check(problem, Plan((truck,))).timetables.get(name) is None:
            return truck
        text = message("{truck} has a trip without a departure, so one was chosen.", truck=name)
        self._findings.note(CellRef(""), text)
        held = [replace(trip, frozen=not free) for trip, free in zip(truck.trips, untimed, strict=True)]
        chosen = dispatch(problem, name, problem.truck_type[truck.truck_type], held).trips
        return replace(
            truck, trips=tuple(replace(c, frozen=t.frozen) for t, c in zip(truck.trips, chosen, strict=True))
        )

    def _truck_type(self, name: str, rows: list[PlanRow], timed: list[PlanRow | None]) -> str:
        """A row that was moved to another truck often still names the old truck's type."""
        voters = [*(row for row in timed if row and row.cell(heads.TRUCK_TYPE)), *rows]
        named = [row for row in voters if row.cell(heads.TRUCK_TYPE)] or rows[:1]
        votes = Counter(row.text(heads.TRUCK_TYPE, self._truck_types) for row in named)
        truck_type = next(iter(votes)) if named[0] in timed else votes.most_common(1)[0][0]
        if len(votes) > 1:
            text = message(
                "{truck} is given several truck types. It was taken as {kind}.", truck=name, kind=truck_type
            )
            self._findings.note(rows[0].place(heads.TRUCK_TYPE), text)
        return truck_type

    def _trip(self, truck: str, truck_type: str, rows: list[PlanRow], times: PlanRow | None) -> Trip:
        drops = tuple(
            Drop(
                *self._order(row, truck),
                int(row.number(heads.COMPARTMENT)),
                row.number(heads.QUANTITY),
                row.is_yes(heads.DIVERTED),
            )
            for row in rows
        )
        stops = [stop for row in rows if isinstance(stop := row.cell(heads.STOP), float)]
        if any(before > after for before, after in pairwise(stops)):
            text = message(
                "The stops of {truck} are numbered in another order than the rows. "
                "The order of the rows counts.",
                truck=truck,
            )
            self._findings.note(rows[0].place(heads.STOP), text)
        trip = Trip(drops, 0.0, unload_from=self._unload_from(truck, drops, rows))
        if times is None:
            return trip
        trip = replace(trip, depot=self._depot(truck, truck_type, times))
        if times.cell(heads.DEPART) is None:
            return trip
        frozen, pinned = times.is_yes(heads.FROZEN), times.is_yes(heads.PINNED)
        return replace(trip, depart=self._depart(times), frozen=frozen, pinned=pinned)

    def _depart(self, row: PlanRow) -> float:
        return self._record.exact_departure(row.number(heads.DEPART))

    def _depot(self, truck: str, truck_type: str, row: PlanRow) -> str | None:
        if row.cell(heads.DEPOT) is None:
            return None
        depot = row.text(heads.DEPOT, self._depots)
        known = self._problem.truck_type.get(truck_type) if self._problem else None
        named = self._record.names_depot(truck, row.number(heads.TRIP))
        return None if known and depot == known.start and not named else depot

    def _unload_from(self, truck: str, drops: Sequence[Drop], rows: Sequence[PlanRow]) -> tuple[float, ...]:
        """The stops' decided times. One that was only worked out must not hold up an edited trip."""
        record, heading = self._record, heads.UNLOAD_FROM
        decided: list[float | None] = []
        for station, stop in groupby(zip(drops, rows, strict=True), lambda pair: pair[0].station):
            filled = (row for _, row in stop if record.decides_unloading and row.cell(heading) is not None)
            shown = [row.number(heading) for row in filled]
            typed = (time for time in shown if not record.is_as_written(station, time))
            kept = (record.decided_unloading(truck, station, time) for time in shown)
            decided.append(next((time for time in (*typed, *kept) if time is not None), None))
        return () if all(time is None for time in decided) else tuple(time or 0.0 for time in decided)

    def _unserved(self, row: PlanRow) -> Unserved:
        text = text_of(row.cell(heads.REASON))
        reason = self._record.reason(text) if text else message("No reason was given.")
        return Unserved(*self._order(row), row.number(heads.QUANTITY), reason)

    def _leftover(self, row: PlanRow) -> Leftover:
        return Leftover(
            row.text(heads.TRUCK),
            self._depart(row),
            row.text(heads.DEPOT, self._depots),
            *self._order(row),
            int(row.number(heads.COMPARTMENT)),
            row.number(heads.QUANTITY),
        )


def _with_summary(book: Book, problem: Problem, plan: Plan, record: PlanRecord, findings: Findings) -> Plan:
    report, bound = check(problem, without_facts(plan)), None
    for row in plan_rows(book, heads.SUMMARY, record, findings):
        item, value, place = text_of(row.cell(heads.ITEM)), row.cell(heads.VALUE), row.place(heads.VALUE)
        if not isinstance(value, float):
            continue
        if heads.TOTAL_COST.matches(item) and abs(value - report.cost) > 0.01:
            cost, stated = round(report.cost, 2), round(value, 2)
            text = message(
                "The plan was recomputed. It costs {cost}, not {stated}.", cost=cost, stated=stated
            )
            findings.note(place, text)
        elif heads.LOWER_BOUND.matches(item) and record.vouches_for(problem, value):
            bound = value
        elif heads.LOWER_BOUND.matches(item):
            findings.note(
                place, message("The lower bound was dropped, since it was not proven for this input.")
            )
    return replace(plan, lower_bound=bound, origin=record.origin(problem))
