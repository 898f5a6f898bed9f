"""Leaves out the rows that a mapping filters, and asks about those of another day or in a doubtful state."""

import datetime as dt
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import islice

from core.excel.detection import vocabulary as says
from core.excel.detection.import_fields import Role
from core.excel.detection.mapping import PLANNED_DATE, ColumnMapping
from core.excel.detection.titles import titled_date, titles
from core.excel.importing.data_rows import Source
from core.excel.importing.diagnostics import CellRef, Findings, listing
from core.excel.readers.grid import Line
from core.model import Message, message
from core.tables.cell_parsing import Cell, is_blank, quoted, text_of
from core.tables.columns import NO, YES
from core.tables.columns.words import FOREIGN_YES
from core.tables.dates import day_of, may_be
from core.tables.name_matching import fold, id_key

_MOST_ASKED = 12
_LONGEST_STATE = 40  # It is in characters.
_SAMPLE = 20
_UNMARKED = ("", "0", "-")
_MOST_STATES = 6
_NOTES = ("order_note", "note")
_Rows = dict[str, list[int]]
"""The numbers of the rows, by what a column says in them."""


def select_rows(source: Source, findings: Findings, planned: dt.date | None = None) -> None:
    """`planned` is the date of the day being planned, if it has one."""
    for column in source.mapping.filters:
        _drop(source, filtered_rows(source, column, source.lines, findings))
    dated = source.mapped.get("date")
    if source.role is Role.ORDERS or (source.role is Role.STATIONS and "product" in source.mapped):
        _keep_one_day(source, findings, planned)
    elif source.role is Role.ACTUALS and dated:
        _settle_date(source, dated, findings, planned)
    elif source.role is Role.STATIONS and dated:
        # With a row for each station, no two days can be added up.
        _note_dates(source, dated, findings)
    if source.role in (Role.ORDERS, Role.STATIONS, Role.TRUCKS):
        for column in source.mapping.columns:
            if not column.field or (column.field in _NOTES and not findings.is_saved_day):
                _ask_about_states(source, column, findings)


def _rows_by(source: Source, column: ColumnMapping, name: Callable[[Cell], str] = text_of) -> _Rows:
    rows = defaultdict(list)
    for line in source.lines:
        if (cell := line.cells.get(column.index)) is not None:
            rows[name(cell)].append(line.number)
    return rows


def _days(source: Source, column: ColumnMapping) -> _Rows:
    days = _rows_by(source, column, lambda cell: day_of(text_of(cell), numbers=True) or text_of(cell))
    return {day: rows for day, rows in days.items() if not is_blank(day)}


def _drop(source: Source, numbers: set[int]) -> None:
    """A truck that is left out stays listed, since other sheets may name it, but is not available."""
    if source.role is Role.TRUCKS:
        source.withdrawn |= numbers
    else:
        source.lines = [line for line in source.lines if line.number not in numbers]


def filtered_rows(
    source: Source, column: ColumnMapping, lines: Iterable[Line], findings: Findings
) -> set[int]:
    """The rows that the column's `only` or `leave_out` rules out. They are noted."""
    only, unwanted = ({id_key(value) for value in values} for values in (column.only, column.leave_out))
    keys = ((line.number, id_key(text_of(line.cells.get(column.index)))) for line in lines)
    if dropped := [row for row, key in keys if key in unwanted or (only and key not in only)]:
        text = message(
            "Left out by what “{heading}” says: row {rows}.", heading=column.title, rows=listing(dropped)
        )
        findings.leave_out(source.heading_of(column), text)
    return set(dropped)


def _holds_dates(source: Source, column: ColumnMapping) -> bool:
    cells = (line.cells[column.index] for line in source.lines if column.index in line.cells)
    days = [day_of(cell, numbers=says.DATE(column.heading)) for cell in islice(cells, _SAMPLE)]
    return 2 * sum(map(bool, days)) > len(days)


def _keep_one_day(source: Source, findings: Findings, planned: dt.date | None) -> None:
    dated = source.mapped.get("date")
    if dated and not _settle_date(source, dated, findings, planned):
        return
    # A title's date counts unless it may be that on which the list was made.
    lines = (line for line in titles(source.sheet, source.mapping) if not says.MADE(line))
    if not dated and (day := day_of(titled_date(lines))):
        _note_other_day(day, planned, source.whole, findings)
        source.date = _iso_date(day)
    # Beside the day of delivery, other dates say when an order was placed or changed.
    if dated and (dated.chosen or says.DELIVERY(dated.heading)):
        return
    for column in source.mapping.columns:
        if not column.field and _holds_dates(source, column) and len(_days(source, column)) > 1:
            if column.chosen:
                _note_dates(source, column, findings)
            else:
                _ask_date(source, column, findings, planned)


def _note_dates(source: Source, column: ColumnMapping, findings: Findings) -> None:
    if len(days := _days(source, column)) > 1:
        text = message("The orders are for several dates: {dates}.", dates=listing(days, 4))
        findings.note(source.heading_of(column), text)


def _settle_date(source: Source, column: ColumnMapping, findings: Findings, planned: dt.date | None) -> bool:
    """Whether the rows that are left are for one day."""
    days, wanted, place = _days(source, column), source.mapping.date, source.heading_of(column)
    if wanted == PLANNED_DATE:
        kept = [day for day in days if planned and may_be(day, planned)]
    elif date := _iso_date(wanted := day_of(wanted, numbers=True) or wanted):
        kept = [day for day in days if may_be(day, date)]
    else:
        kept = [day for day in days if fold(day) == fold(wanted)]
    if len(kept) != 1 and (len(days) > 1 or (days and wanted not in ("", PLANNED_DATE))):
        _ask_date(source, column, findings, planned)
        return False
    if len(days) > 1:
        for line in (line for line in source.lines if is_blank(line.cells.get(column.index))):
            findings.fault(source.place(line, "date"), message("The date is missing. Fill it in."))
        _drop(source, others := {row for day, rows in days.items() if day != kept[0] for row in rows})
        text = message(
            "Only the rows of {date} were read. Others left out: {count}.", date=kept[0], count=len(others)
        )
        findings.leave_out(place, text)
    day = next(iter(kept or days), "")
    _note_other_day(day, planned, place, findings)
    if not says.ORDER(column.heading) or says.DELIVERY(column.heading):
        source.date = _iso_date(day)
    return True


def _note_other_day(day: str, planned: dt.date | None, place: CellRef, findings: Findings) -> None:
    if planned and day_of(day) and not day.isalpha() and not may_be(day, planned):
        findings.note(place, of_another_day(day, str(planned)))


def of_another_day(date: str = "", planned: str = "") -> Message:
    return message(
        "These orders are dated {date}, but the day being planned is {planned}.", date=date, planned=planned
    )


def _iso_date(text: str) -> dt.date | None:
    try:
        return dt.date.fromisoformat(text)
    except ValueError:
        return None


def _ask_date(source: Source, column: ColumnMapping, findings: Findings, planned: dt.date | None) -> None:
    mapping, dated, days = source.mapping, column.entry(field="date"), _days(source, column)
    todays = [day for day in days if planned and may_be(day, planned)]
    label = message("Those of the day being planned, {date}", date=str(planned))
    answers = [mapping.answer(label, dated, date=PLANNED_DATE)] if len(todays) == 1 else []
    for day in [day for day in sorted(days) if [day] != todays][-_MOST_ASKED:]:
        label = message("Those of {date} (rows: {count})", date=quoted(day), count=len(days[day]))
        answers.append(replace(mapping.answer(label, dated, date=day), lasting=False))
    label = message("All of them: “{heading}” is not the day of delivery", heading=column.title)
    text = (
        message("The orders are for several dates: {dates}. Which are to be planned?", dates=listing(days, 4))
        if len(days) > 1
        else message("No order is dated {date}. Which are to be planned?", date=mapping.date)
    )
    findings.ask(source.heading_of(column), text, *answers, mapping.answer(label, column.entry(field="")))


def _ask_about_states(source: Source, column: ColumnMapping, findings: Findings) -> None:
    if column.only or says.NAME(column.heading) or says.ADDRESS(column.heading):
        return
    rows, mapping, title = _rows_by(source, column), source.mapping, column.title
    accepted = {id_key(value) for value in (*column.accept, *column.leave_out)}

    def ask(text: Message, row: int, without: ColumnMapping, along: ColumnMapping) -> None:
        answers = (
            mapping.answer(message("Leave them out"), without),
            mapping.answer(message("Plan with them"), along),
        )
        findings.ask(source.heading_of(column)._replace(row=row), text, *answers)

    if marked := _marked_rows(source, column, rows):
        text = message(
            "“{heading}” is filled in for row {rows}. Are such rows to be left out?",
            heading=title,
            rows=listing(marked),
        )
        ask(text, marked[0], column.entry(only=_UNMARKED), column.entry(field=""))
    elif _is_unknown_flag(source, column, rows) and not (accepted or column.chosen):
        answers = []
        for value in sorted(rows, key=YES.matches):
            without = column.entry(leave_out=(value,), accept=tuple(rows.keys() - {value}))
            answers.append(
                mapping.answer(message("Leave out those that say “{value}”", value=value), without)
            )
        answers.append(mapping.answer(message("Plan with them all"), column.entry(accept=tuple(rows))))
        text = message(
            "“{heading}” says yes of some rows and no of others. Are any to be left out?", heading=title
        )
        findings.ask(source.heading_of(column), text, *answers)
    else:
        is_doubtful = _test_of_states(column.heading, rows, len(source.lines), known=bool(accepted))
        unsettled = (value for value in rows if not is_blank(value) and id_key(value) not in accepted)
        for value in islice(filter(is_doubtful, unsettled), _MOST_ASKED):
            text = message(
                "“{heading}” says “{value}” in row {rows}. Are such rows to be left out?",
                heading=title,
                value=quoted(value),
                rows=listing(rows[value]),
            )
            ask(text, rows[value][0], column.entry(leave_out=(value,)), column.entry(accept=(value,)))


def _marked_rows(source: Source, column: ColumnMapping, rows: _Rows) -> list[int]:
    """Under "Cancelled on", "Reason for rejection" or "Delivered qty", any entry at all marks its row."""
    heading = column.heading
    if column.chosen or _is_flag(rows) or source.role is not Role.ORDERS:
        return []
    marked = sorted(row for value in rows if id_key(value) not in _UNMARKED for row in rows[value])
    if says.DELIVERED(heading) and not says.PAST(says.DELIVERED.without(heading)):
        # A figure in every row tells of the last delivery. One beside empty rows tells of this order.
        is_done = _holds_dates(source, column) and "received" not in heading.lower()
        return marked if is_done or len(marked) < len(source.lines) else []
    return marked if says.OUT_OF_USE(heading) and len(marked) < len(source.lines) else []


def _is_unknown_flag(source: Source, column: ColumnMapping, rows: _Rows) -> bool:
    """Yes and no under a heading that is not understood may say which trucks run, or which orders count."""
    is_split = len(rows) == 2 and any(map(NO.matches, rows)) and (any(map(YES.matches, rows)) or "S" in rows)
    topics = (says.IN_USE, says.LIVE, says.OUT_OF_USE, says.FINISHED, says.EQUIPMENT, says.STATE, says.COUNT)
    is_foreign = any(fold(value) in (*FOREIGN_YES.split("|"), "s") for value in rows)
    is_open = "available" not in source.mapped if source.role is Role.TRUCKS else is_foreign
    return is_split and is_open and not any(topic(column.heading) for topic in topics)


def _is_flag(values: Iterable[str]) -> bool:
    return all(YES.matches(value) or NO.matches(value) or len(value) == 1 for value in values)


def _test_of_states(heading: str, rows: _Rows, count: int, *, known: bool) -> Callable[[str], bool]:
    """Which values may mean that a row is not to be planned. `known`: the column was asked about before."""

    def is_bad(value: str) -> bool:
        return says.OUT_OF_USE(value) or says.FINISHED(value) or says.NO_DELIVERY(value)

    def is_live(value: str) -> bool:
        return says.LIVE(value) and not is_bad(value) and not says.NEGATION(value)

    is_flag = _is_flag(rows)
    if is_flag and is_bad(heading):
        return lambda value: not NO.matches(value)
    is_in_use = says.IN_USE(heading) or says.LIVE(heading)
    if is_flag and is_in_use and not (says.URGENT(heading) or fold(heading) == "new"):
        return NO.matches
    # "State" may be part of an address, and then OK is Oklahoma.
    is_region = fold(heading) == "state" and not any(
        value.isdigit() or (len(value) > 2 and (is_bad(value) or is_live(value))) for value in rows
    )
    is_headed = says.STATE(heading) or (fold(heading) == "state" and not is_region)
    has_states = len(rows) <= _MOST_STATES and not is_region and any(_is_just(says.OPEN, v) for v in rows)
    if (is_headed or has_states) and not (says.MONEY(heading) or says.REMARK(heading)):
        varies = known or len(rows) > 1 or sum(map(len, rows.values())) < count
        return lambda value: is_bad(value) or (varies and not is_live(value))
    if all(value.replace(".", "").isdigit() for value in rows):
        return lambda _: False
    # In any other column, "closed on Sundays" is a remark, and only "closed" alone a state.
    return lambda value: (
        says.OUT_OF_USE(value) or _is_just(says.FINISHED, value) or _is_just(says.NO_DELIVERY, value)
        if len(value) <= _LONGEST_STATE
        else says.CANCELLED(value)
    )


def _is_just(topic: says.Topic, value: str) -> bool:
    return topic(value) and not topic.without(value)
