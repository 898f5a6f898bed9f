"""Reads the plan back from a saved workbook, which the planner may have edited."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from core.excel.importing.data_rows import hidden_rows
from core.excel.importing.diagnostics import CellRef, Findings
from core.excel.readers.grid import Book, Line, Sheet
from core.excel.storage import plan_headings
from core.excel.storage.hidden_sheet import origin_of, vouches_for, withdrawn_trucks
from core.excel.storage.plan_headings import Stamp, find_sheet
from core.language import say
from core.model import Drop, Order, Plan, Problem, Trip, Truck, Unserved, message, verbatim
from core.rules import check, dispatch, explain_unserved
from core.tables.cell_parsing import (
    Cell,
    CellError,
    is_blank,
    is_total,
    quoted,
    read_number,
    read_time,
    refuse_errors,
    text_of,
)
from core.tables.columns import NO, YES
from core.tables.name_matching import Names, Word
from core.tables.row_validation import missing

_SCHEDULE_NEEDS = (
    plan_headings.TRUCK,
    plan_headings.TRUCK_TYPE,
    plan_headings.TRIP,
    plan_headings.STATION,
    plan_headings.PRODUCT,
    plan_headings.COMPARTMENT,
    plan_headings.QUANTITY,
)


class _Row:
    """Records a fault for each cell that cannot be read, and answers with a stand-in."""

    def __init__(self, sheet: Sheet, line: Line, columns: dict[Word, int], findings: Findings) -> None:
        self._sheet, self.line, self._columns, self._findings = sheet, line, columns, findings

    def cell(self, heading: Word) -> Cell:
        cell = self.line.cells.get(self._columns.get(heading, 0))
        return None if is_blank(cell) else cell

    def place(self, heading: Word) -> CellRef:
        return CellRef(self._sheet.name, self.line.number, self._columns.get(heading, 1))

    def _needed(self, heading: Word) -> Cell:
        refuse_errors(cell := self.cell(heading))
        if cell is None:
            raise CellError(missing(heading))
        return cell

    def text(self, heading: Word, names: Names | None = None) -> str:
        try:
            text = text_of(self._needed(heading))
        except CellError as error:
            self._findings.fault(self.place(heading), error.text)
            return ""
        return (names.find(text) if names else None) or text

    def number(self, heading: Word, *, whole: bool = False) -> float:
        try:
            cell = self._needed(heading)
            number = read_time(cell) if heading is plan_headings.DEPART else read_number(cell)
            if whole and number != int(number):
                raise CellError(message("{number} is not a whole number.", number=number))
            if number < 0:
                raise CellError(
                    message("It must be at least {least}, but is {number}.", least=0, number=number)
                )
        except CellError as error:
            self._findings.fault(self.place(heading), error.text)
            return 0.0
        return number

    def is_yes(self, heading: Word) -> bool:
        text = text_of(self.cell(heading))
        if text and not YES.matches(text) and not NO.matches(text):
            self._findings.fault(
                self.place(heading), message("“{text}” is neither yes nor no.", text=quoted(text))
            )
        return bool(text) and YES.matches(text)


def _columns(line: Line, name: Word) -> dict[Word, int]:
    cells = sorted(line.cells.items(), reverse=True)
    return {
        word: i for i, cell in cells for word in plan_headings.HEADINGS[name] if word.matches(text_of(cell))
    }


def _header(sheet: Sheet, name: Word) -> tuple[int, dict[Word, int]]:
    line = max(sheet.head[:10], key=lambda line: len(_columns(line, name)), default=Line(1, {}))
    return line.number, _columns(line, name)


def _rows(book: Book, name: Word, findings: Findings) -> Iterator[_Row]:
    if (sheet := find_sheet(book, name)) is None:
        return
    top, columns = _header(sheet, name)
    first, hidden = columns.get(plan_headings.HEADINGS[name][0], 1), []
    for line in sheet.lines():
        ours = [line.own[i] for i in columns.values() if i in line.own]
        findings.left_out |= len(ours) < len(line.own) or line.number < top
        is_text = all(isinstance(cell, str) for cell in ours)
        if line.number <= top or not ours or (is_text and _columns(line, name) == columns):
            continue
        remark = len(ours) == 1 and isinstance(ours[0], str)
        if name is not plan_headings.SUMMARY and (
            remark or (is_total(line.cells.get(first)) and len(ours) < 4)
        ):
            findings.leave_out(
                CellRef(sheet.name), message("Left out as notes: row {rows}.", rows=line.number)
            )
            continue
        hidden += [line.number] * line.hidden
        yield _Row(sheet, line, columns, findings)
    if hidden:
        findings.note(CellRef(sheet.name), hidden_rows(hidden))


def has_plan(book: Book) -> bool:
    """A planner's own sheet may be called Schedule too."""
    sheet = find_sheet(book, plan_headings.SCHEDULE)
    return sheet is not None and len(_header(sheet, plan_headings.SCHEDULE)[1].keys() & _SCHEDULE_NEEDS) >= 5


def read_plan(
    book: Book, names: dict[Word, Names], problem: Problem | None, stamp: Stamp | None, findings: Findings
) -> Plan | None:
    """`problem` is None while the input has bad cells. Bad cells of the plan go to `findings.faults`."""
    sheet = find_sheet(book, plan_headings.SCHEDULE)
    if sheet is None or not has_plan(book):
        return None
    top, columns = _header(sheet, plan_headings.SCHEDULE)
    for heading in (heading for heading in _SCHEDULE_NEEDS if heading not in columns):
        findings.fault(
            CellRef(sheet.name, top), message("No column was recognised as {column}.", column=heading.label)
        )
    if findings.faults:
        return None
    plan = _PlanReader(book, names, problem, findings).read()
    if findings.faults:
        return None
    plan = replace(plan, withdrawn=withdrawn_trucks(stamp))
    return _with_summary(book, problem, plan, stamp, findings) if problem else plan


class _PlanReader:
    def __init__(
        self, book: Book, names: dict[Word, Names], problem: Problem | None, findings: Findings
    ) -> None:
        self._book, self._names, self._problem, self._findings = book, names, problem, findings
        self._kept: dict[Order, str] = {}
        self._truck_names: set[str] = set()
        self._trips = {
            (row.text(plan_headings.TRUCK), row.number(plan_headings.TRIP, whole=True)): row
            for row in _rows(book, plan_headings.TRIPS, findings)
        }

    def read(self) -> Plan:
        trucks: dict[str, dict[float, list[_Row]]] = {}
        for row in _rows(self._book, plan_headings.SCHEDULE, self._findings):
            trips = trucks.setdefault(row.text(plan_headings.TRUCK), {})
            trips.setdefault(row.number(plan_headings.TRIP, whole=True), []).append(row)
        self._truck_names = set(trucks)
        driven = tuple(self._truck(name, dict(sorted(trips.items()))) for name, trips in trucks.items())
        return Plan(driven, self._unserved(), self._kept)

    def _order(self, row: _Row, truck: str = "") -> Order:
        order = Order(
            *(
                row.text(heading, self._names[heading])
                for heading in (plan_headings.STATION, plan_headings.PRODUCT)
            )
        )
        keep = text_of(row.cell(plan_headings.KEEP))
        if keep in self._truck_names:
            self._kept[order] = keep
        elif keep and not NO.matches(keep):
            self._kept[order] = truck if truck and YES.matches(keep) else keep
        return order

    def _truck(self, name: str, trips: dict[float, list[_Row]]) -> Truck:
        timed = [self._trips.get((name, number)) for number in trips]
        truck = Truck(
            name,
            self._truck_type(name, [row for rows in trips.values() for row in rows], timed),
            tuple(self._trip(name, rows, times) for rows, times in zip(trips.values(), timed, strict=True)),
        )
        untimed = [row is None or row.cell(plan_headings.DEPART) is None for row in timed]
        problem = self._problem
        if not any(untimed) or problem is None or check(problem, Plan((truck,))).timetables.get(name) is None:
            return truck
        text = message("{truck} has a trip without a departure, so one was chosen.", truck=name)
        self._findings.note(CellRef(""), text)
        held = [replace(trip, frozen=not free) for trip, free in zip(truck.trips, untimed, strict=True)]
        chosen = dispatch(problem, name, problem.truck_type[truck.truck_type], held).trips
        return replace(
            truck, trips=tuple(replace(t, depart=c.depart) for t, c in zip(truck.trips, chosen, strict=True))
        )

    def _truck_type(self, name: str, rows: list[_Row], timed: list[_Row | None]) -> str:
        """A row that was moved to another truck often still names the old truck's type."""
        voters = [*(row for row in timed if row and row.cell(plan_headings.TRUCK_TYPE)), *rows]
        named = [row for row in voters if row.cell(plan_headings.TRUCK_TYPE)] or rows[:1]
        kinds = Counter(
            row.text(plan_headings.TRUCK_TYPE, self._names[plan_headings.TRUCK_TYPE]) for row in named
        )
        kind = next(iter(kinds)) if named[0] in timed else kinds.most_common(1)[0][0]
        if len(kinds) > 1:
            text = message(
                "{truck} is given several truck types. It was taken as {kind}.", truck=name, kind=kind
            )
            self._findings.note(rows[0].place(plan_headings.TRUCK_TYPE), text)
        return kind

    def _trip(self, truck: str, rows: list[_Row], times: _Row | None) -> Trip:
        drops = tuple(
            Drop(
                *self._order(row, truck),
                int(row.number(plan_headings.COMPARTMENT, whole=True)),
                row.number(plan_headings.QUANTITY),
            )
            for row in rows
        )
        stops = [stop for row in rows if isinstance(stop := row.cell(plan_headings.STOP), float)]
        if any(before > after for before, after in pairwise(stops)):
            text = message(
                "The stops of {truck} are numbered in another order than the "
                "rows. The order of the rows counts.",
                truck=truck,
            )
            self._findings.note(rows[0].place(plan_headings.STOP), text)
        if times is None or times.cell(plan_headings.DEPART) is None:
            return Trip(drops, 0.0)
        return Trip(drops, times.number(plan_headings.DEPART), times.is_yes(plan_headings.FROZEN))

    def _unserved(self) -> tuple[Unserved, ...]:
        entries = []
        for row in _rows(self._book, plan_headings.UNSERVED, self._findings):
            reason = text_of(row.cell(plan_headings.REASON))
            why = verbatim(reason) if reason else message("No reason was given.")
            entries.append(Unserved(*self._order(row), row.number(plan_headings.QUANTITY), why))
        if self._problem is None:
            return tuple(entries)
        # A reason that is still ours becomes a message again, so that it follows the language.
        known = {entry.order: entry.quantity for entry in entries if entry.order in self._problem.orders}
        ours = {
            say(entry.reason, language): entry.reason
            for entry in explain_unserved(self._problem, known)
            for language in ("en", "zh")
        }
        return tuple(replace(entry, reason=ours.get(str(entry.reason), entry.reason)) for entry in entries)


def _with_summary(book: Book, problem: Problem, plan: Plan, stamp: Stamp | None, findings: Findings) -> Plan:
    report, bound = check(problem, plan), None
    for row in _rows(book, plan_headings.SUMMARY, findings):
        item, value, place = (
            text_of(row.cell(plan_headings.ITEM)),
            row.cell(plan_headings.VALUE),
            row.place(plan_headings.VALUE),
        )
        if not isinstance(value, float):
            continue
        if plan_headings.TOTAL_COST.matches(item) and abs(value - report.cost) > 0.01:
            text = message(
                "The plan was recomputed. It costs {cost}, not {stated}.",
                cost=round(report.cost, 2),
                stated=round(value, 2),
            )
            findings.note(place, text)
        elif plan_headings.LOWER_BOUND.matches(item) and vouches_for(stamp, problem, value):
            bound = value
        elif plan_headings.LOWER_BOUND.matches(item):
            findings.note(
                place, message("The lower bound was dropped, since it was not proven for this input.")
            )
    return replace(plan, lower_bound=bound, origin=origin_of(stamp, problem))
