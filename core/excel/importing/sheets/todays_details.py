"""The priority and hours that today's orders bring for their stations."""

from contextlib import suppress

from core.excel.detection import vocabulary as says
from core.excel.detection.import_fields import TODAYS_COLUMNS
from core.excel.importing.data_rows import Source
from core.excel.importing.sheets.day_reader import DayReader
from core.excel.importing.sheets.row_reader import copy_cell, put_hours
from core.excel.importing.sourced_rows import SourcedRow
from core.excel.readers.grid import Line
from core.model import message
from core.tables import Column, Kind
from core.tables.cell_parsing import Cell, CellError, is_blank, quoted
from core.tables.column_values import tidy, value_of
from core.tables.columns import CLOSES, NO, OPENS, YES


class TodaysDetails:
    """They replace the station's own. Of two orders' priorities or hours, the stricter holds."""

    def __init__(self, day: DayReader) -> None:
        self._numbers, self._findings = day.numbers, day.findings
        self._told: set[tuple[int, str]] = set()

    def take(self, station: SourcedRow, source: Source, line: Line) -> None:
        columns = [column for column in TODAYS_COLUMNS if column.key in source.mapped]
        if not columns and "hours" not in source.mapped:
            return
        today = SourcedRow(source.place(line, "id"))
        for column in columns:
            copy_cell(today, column.key, source, line, column.key, self._numbers)
        if "priority" in source.mapped and says.URGENT(source.mapped["priority"].heading):
            flag = source.text(line, "priority")
            if YES.matches(flag) or NO.matches(flag):
                today.cells["priority"] = "1" if YES.matches(flag) else None
        put_hours(today, source, line, self._findings)
        given = [column for column in TODAYS_COLUMNS if not is_blank(today.cells.get(column.key))]
        was_overnight = _is_overnight(station)
        if CLOSES in given and (id(station), "closes_2") not in self._told:
            for key in ("opens_2", "closes_2"):
                station.cells.pop(key, None)
        for column in given:
            self._put(station, column, today)
        # Hours that come from two rows must not turn into overnight hours that neither gave.
        if _is_overnight(station) and not (was_overnight or _is_overnight(today)):
            text = message(
                "These hours do not overlap with the others given for {name}. Make them agree.",
                name=quoted(station.cells.get("id")),
            )
            self._findings.fault(today.place_of("closes" if CLOSES in given else "opens"), text)

    def _put(self, station: SourcedRow, column: Column, today: SourcedRow) -> None:
        key = column.key
        old, cell, place = station.cells.get(key), today.cells[key], today.place_of(key)
        if (id(station), key) in self._told and tidy(column, old) != tidy(column, cell):
            cell = stricter(column, old, cell)
            text = message(
                "The orders of {name} differ in {column}, so {value} was taken for all of them.",
                name=quoted(station.cells.get("id")),
                column=column.heading.label,
                value=quoted(cell),
            )
            self._findings.note(place, text)
        self._told.add((id(station), key))
        station.put(key, cell, place)


def stricter(column: Column, first: Cell, second: Cell) -> Cell:
    """The later start, the earlier end or the higher priority. A bad cell wins, so that it is reported."""
    values = []
    for cell in (first, second):
        try:
            values.append(float(value_of(column, cell) or 0))
        except CellError:
            return cell
    is_start = column.kind is Kind.TIME and not column.limit
    return first if (values[0] > values[1]) == is_start else second


def _is_overnight(row: SourcedRow) -> bool:
    with suppress(CellError):
        opens, closes = (value_of(column, row.cells.get(column.key)) for column in (OPENS, CLOSES))
        return isinstance(opens, float) and isinstance(closes, float) and closes < opens
    return False
