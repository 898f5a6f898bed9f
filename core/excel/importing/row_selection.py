"""Leaves out the rows that a mapping filters, and asks about those of another day or in a doubtful state."""

import datetime as dt
from collections import defaultdict
from collections.abc import Callable, Iterable

from core.excel.detection import vocabulary as says
from core.excel.detection.import_fields import Role
from core.excel.detection.mapping import PLANNED_DATE, Answer, ColumnMapping
from core.excel.importing.data_rows import Source
from core.excel.importing.diagnostics import CellRef, Findings, listing
from core.excel.readers.grid import Line
from core.model import message
from core.tables.cell_parsing import is_blank, quoted, text_of
from core.tables.columns import NO, YES
from core.tables.columns.words import FOREIGN_YES
from core.tables.dates import day_of, may_be
from core.tables.name_matching import fold, id_key

_MOST_ASKED = 12
_LONGEST_STATE = 40  # characters
_SAMPLE = 20
_UNMARKED = ("", "0", "-")
_MOST_STATES = 6
_NOTES = ("order_note", "note")


def select_rows(source: Source, findings: Findings, planned: dt.date | None = None) -> None:
    """`planned` is the date of the day being planned, if it has one."""
    for column in source.mapping.columns:
        _filter(source, column, findings)
    if source.role is Role.ACTUALS and (dated := source.mapped.get("date")):
        _settle_date(source, dated, findings, planned)
    elif source.role is Role.ORDERS or (source.role is Role.STATIONS and "product" in source.mapped):
        _keep_one_day(source, findings, planned)
    elif source.role is Role.STATIONS and (dated := source.mapped.get("date")):
        # With a row for each station, no two days can be added up.
        _note_dates(source, dated, findings)
    if source.role in (Role.ORDERS, Role.STATIONS, Role.TRUCKS):
        for column in source.mapping.columns:
            if not column.field or (column.field in _NOTES and not findings.is_saved_day):
                _ask_about_states(source, column, findings)


def _rows_by_value(source: Source, column: ColumnMapping) -> dict[str, list[Line]]:
    by_cell = defaultdict(list)
    rows: dict[str, list[Line]] = defaultdict(list)
    for line in source.lines:
        by_cell[line.cells.get(column.index)].append(line)
    for cell, lines in by_cell.items():
        if cell is not None:
            rows[text_of(cell)] += lines
    return rows


def _numbers(lines: Iterable[Line]) -> list[int]:
    return sorted(line.number for line in lines)


def _drop(source: Source, is_unwanted: Callable[[Line], bool]) -> list[Line]:
    """A truck that is left out stays listed, since other sheets may name it, but is not available."""
    dropped = list(filter(is_unwanted, source.lines))
    numbers = set(_numbers(dropped))
    if source.role is Role.TRUCKS:
        source.withdrawn |= numbers
    else:
        source.lines = [line for line in source.lines if line.number not in numbers]
    return dropped


def _filter(source: Source, column: ColumnMapping, findings: Findings) -> None:
    if not (column.only or column.leave_out):
        return
    only, unwanted = ({id_key(value) for value in values} for values in (column.only, column.leave_out))

    def is_unwanted(line: Line) -> bool:
        key = id_key(text_of(line.cells.get(column.index)))
        return key in unwanted or bool(only and key not in only)

    if dropped := _drop(source, is_unwanted):
        text = message(
            "Left out by what “{heading}” says: row {rows}.",
            heading=column.title,
            rows=listing(_numbers(dropped)),
        )
        findings.leave_out(source.heading_of(column), text)


def _days(source: Source, column: ColumnMapping) -> dict[str, list[Line]]:
    days: dict[str, list[Line]] = defaultdict(list)
    for text, lines in _rows_by_value(source, column).items():
        if not is_blank(text):
            days[day_of(text, numbers=True) or text] += lines
    return days


def _holds_dates(source: Source, column: ColumnMapping) -> bool:
    cells = (line.cells[column.index] for line in source.lines if column.index in line.cells)
    days = [
        day_of(cell, numbers=says.DATE(column.heading))
        for _, cell in zip(range(_SAMPLE), cells, strict=False)
    ]
    return 2 * sum(map(bool, days)) > len(days)


def _keep_one_day(source: Source, findings: Findings, planned: dt.date | None) -> None:
    dated = source.mapped.get("date")
    if dated and not _settle_date(source, dated, findings, planned):
        return
    # Beside the day of delivery, other dates say when an order was placed or changed.
    if dated and (dated.chosen or says.DELIVERY(dated.heading)):
        return
    for column in source.mapping.columns:
        if not column.field and _holds_dates(source, column) and len(days := _days(source, column)) > 1:
            if column.chosen:
                _note_dates(source, column, findings)
            else:
                _ask_date(source, column, days, findings, planned)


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
        _ask_date(source, column, days, findings, planned)
        return False
    if len(days) > 1:
        for line in (line for line in source.lines if is_blank(line.cells.get(column.index))):
            findings.fault(source.place(line, "date"), message("The date is missing. Fill it in."))
        others = {line.number for day, lines in days.items() if day != kept[0] for line in lines}
        _drop(source, lambda line: line.number in others)
        text = message(
            "Only the rows of {date} were read. Others left out: {count}.", date=kept[0], count=len(others)
        )
        findings.leave_out(place, text)
    day = next(iter(kept or days), "")
    if planned and day_of(day) and not day.isalpha() and not may_be(day, planned):
        text = message(
            "These orders are dated {date}, but the day being planned is {planned}.",
            date=day,
            planned=str(planned),
        )
        findings.note(place, text)
    if not says.ORDER(column.heading) or says.DELIVERY(column.heading):
        source.date = _iso_date(day)
    return True


def _iso_date(text: str) -> dt.date | None:
    try:
        return dt.date.fromisoformat(text)
    except ValueError:
        return None


def _ask_date(
    source: Source,
    column: ColumnMapping,
    days: dict[str, list[Line]],
    findings: Findings,
    planned: dt.date | None,
) -> None:
    mapping, dated = source.mapping, column.entry(field="date")
    todays = [day for day in days if planned and may_be(day, planned)]
    answers = []
    if len(todays) == 1:
        label = message("Those of the day being planned, {date}", date=str(planned))
        answers.append(Answer(label, (mapping.entry(dated, date=PLANNED_DATE),)))
    for day in [day for day in sorted(days) if [day] != todays][-_MOST_ASKED:]:
        label = message("Those of {date} (rows: {count})", date=quoted(day), count=len(days[day]))
        answers.append(Answer(label, (mapping.entry(dated, date=day),), lasting=False))
    label = message("All of them: “{heading}” is not the day of delivery", heading=column.title)
    answers.append(Answer(label, (mapping.entry(column.entry(field="")),)))
    text = (
        message("The orders are for several dates: {dates}. Which are to be planned?", dates=listing(days, 4))
        if len(days) > 1
        else message("No order is dated {date}. Which are to be planned?", date=mapping.date)
    )
    findings.ask(source.heading_of(column), text, *answers)


def _ask_about_states(source: Source, column: ColumnMapping, findings: Findings) -> None:
    heading = column.heading
    if column.only or says.NAME(heading) or says.ADDRESS(heading):
        return
    rows = _rows_by_value(source, column)
    if marked := _marked_rows(source, column, rows):
        text = message(
            "“{heading}” is filled in for row {rows}. Are such rows to be left out?",
            heading=column.title,
            rows=listing(marked),
        )
        findings.ask(
            CellRef(source.sheet.name, marked[0], column.index),
            text,
            Answer(message("Leave them out"), (source.mapping.entry(column.entry(only=_UNMARKED)),)),
            Answer(message("Plan with them"), (source.mapping.entry(column.entry(field="")),)),
        )
        return
    accepted = {id_key(value) for value in (*column.accept, *column.leave_out)}
    if _is_unknown_flag(source, column, rows) and not (accepted or column.chosen):
        entries = [
            (value, column.entry(leave_out=(value,), accept=tuple(rows.keys() - {value})))
            for value in sorted(rows, key=YES.matches)
        ]
        findings.ask(
            source.heading_of(column),
            message(
                "“{heading}” says yes of some rows and no of others. Are any to be left out?",
                heading=column.title,
            ),
            *(
                Answer(message("Leave out those that say “{value}”", value=v), (source.mapping.entry(e),))
                for v, e in entries
            ),
            Answer(message("Plan with them all"), (source.mapping.entry(column.entry(accept=tuple(rows))),)),
        )
        return
    is_doubtful = _test_of_states(heading, rows, len(source.lines), known=bool(accepted))
    doubtful = [
        value
        for value in rows
        if not is_blank(value) and is_doubtful(value) and id_key(value) not in accepted
    ]
    for value in doubtful[:_MOST_ASKED]:
        numbers = _numbers(rows[value])
        text = message(
            "“{heading}” says “{value}” in row {rows}. Are such rows to be left out?",
            heading=column.title,
            value=quoted(value),
            rows=listing(numbers),
        )
        findings.ask(
            CellRef(source.sheet.name, numbers[0], column.index),
            text,
            Answer(message("Leave them out"), (source.mapping.entry(column.entry(leave_out=(value,))),)),
            Answer(message("Plan with them"), (source.mapping.entry(column.entry(accept=(value,))),)),
        )


def _marked_rows(source: Source, column: ColumnMapping, rows: dict[str, list[Line]]) -> list[int]:
    """Under "Cancelled on", "Reason for rejection" or "Delivered qty", any entry at all marks its row."""
    heading = column.heading
    if column.chosen or _is_flag(rows) or source.role is not Role.ORDERS:
        return []
    marked = [line for value in rows if id_key(value) not in _UNMARKED for line in rows[value]]
    if says.DELIVERED(heading) and not says.PAST(says.DELIVERED.without(heading)):
        # A figure in every row tells of the last delivery. One beside empty rows tells of this order.
        is_done = _holds_dates(source, column) and "received" not in heading.lower()
        return _numbers(marked) if is_done or len(marked) < len(source.lines) else []
    return _numbers(marked) if says.OUT_OF_USE(heading) and len(marked) < len(source.lines) else []


def _is_unknown_flag(source: Source, column: ColumnMapping, rows: dict[str, list[Line]]) -> bool:
    """Yes and no under a heading that is not understood may say which trucks run, or which orders count."""
    is_split = len(rows) == 2 and any(map(NO.matches, rows)) and (any(map(YES.matches, rows)) or "S" in rows)
    topics = (says.IN_USE, says.LIVE, says.OUT_OF_USE, says.FINISHED, says.EQUIPMENT, says.STATE, says.COUNT)
    is_foreign = any(fold(value) in (*FOREIGN_YES.split("|"), "s") for value in rows)
    return (
        is_split and (source.role is Role.TRUCKS or is_foreign) and not any(t(column.heading) for t in topics)
    )


def _is_flag(values: Iterable[str]) -> bool:
    return all(YES.matches(value) or NO.matches(value) or len(value) == 1 for value in values)


def _test_of_states(
    heading: str, rows: dict[str, list[Line]], count: int, *, known: bool
) -> Callable[[str], bool]:
    """Which values may mean that a row is not to be planned. `known`: the column was asked about before."""

    def is_bad(value: str) -> bool:
        return says.OUT_OF_USE(value) or says.FINISHED(value) or says.NO_DELIVERY(value)

    def is_live(value: str) -> bool:
        return says.LIVE(value) and not is_bad(value) and not says.NEGATION(value)

    is_flag = _is_flag(rows)
    if is_flag and is_bad(heading):
        return lambda value: not NO.matches(value)
    if (
        is_flag
        and (says.IN_USE(heading) or says.LIVE(heading))
        and not (says.URGENT(heading) or fold(heading) == "new")
    ):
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
