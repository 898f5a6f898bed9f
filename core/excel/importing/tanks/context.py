"""What a report of stocks or sales is about: its dates and its one station."""

import datetime as dt
import re
from collections.abc import Collection, Iterable
from dataclasses import replace

from core.excel.detection.mapping import Answer, SheetMapping
from core.excel.detection.titles import IN_TITLE, titled_station
from core.excel.importing.data_rows import Source
from core.excel.importing.diagnostics import CellRef
from core.excel.importing.sheets.day_reader import DayReader
from core.excel.readers.grid import Sheet
from core.model import message
from core.tables import Table
from core.tables.cell_parsing import Cell, quoted, text_of
from core.tables.dates import NO_YEAR, dates_meant, day_of, in_years

DATE_FORMS = {"dmy": message("Day first"), "mdy": message("Month first")}
"""In place of a unit, for a column of dates."""


def with_station(sheet: Sheet, mapping: SheetMapping, day: DayReader) -> SheetMapping:
    """The mapping with the station that the sheet's title names, if that is where it stands."""
    if mapping.constants.get("id") != IN_TITLE:
        return mapping
    if station := titled_station(sheet, mapping, day.names(Table.STATIONS)):
        text = message("Going by the title, all its rows are of station {station}.", station=station)
        day.findings.note(CellRef(sheet.name), text)
    return replace(mapping, constants={**mapping.constants, "id": station})


def dates_in(source: Source, cells: Collection[Cell], day: DayReader) -> dict[Cell, dt.date]:
    """As `dates_of`, but asks whether the day or the month comes first where nothing tells."""
    columns = [column for key, column in source.mapped.items() if key in ("date", "read_at") and column.index]
    first = next((column.unit for column in columns if column.unit in DATE_FORMS), "")
    dates = dates_of(cells, day.planned, first)
    either = dates_of(cells, day.planned, "dmy") if len(dates) < len(cells) and not first else {}
    if columns and (doubtful := next((cell for cell in either if cell not in dates), None)):
        answers = (Answer(label, (source.mapping.in_unit(f, columns),)) for f, label in DATE_FORMS.items())
        text = message("In “{text}”, does the day or the month come first?", text=quoted(doubtful))
        day.findings.ask(source.heading_of(columns[0]), text, *answers)
    return either | dates


def dates_of(cells: Iterable[Cell], planned: dt.date | None, form: str = "") -> dict[Cell, dt.date]:
    """The date of each cell that surely names one.

    Whether 1/3 is in January or in March is decided for all the cells at once: by one that can be read
    only one way, or else by which keeps the dates closest to each other and to the day that is planned.
    """
    texts = {cell: text for cell in cells if (text := day_of(cell, numbers=True))}
    meant = {cell: dates for cell, text in texts.items() if (dates := _dates(text, planned))}
    sure = {cell: min(dates) for cell, dates in meant.items() if len(dates) == 1}
    leading = {cell: int(found[1]) for cell in meant if (found := re.match(r"(\d\d?)[-/.]\d", text_of(cell)))}
    readings = []
    for part in {"dmy": ("day",), "mdy": ("month",)}.get(form, ("day", "month")):
        found_so = {cell: d for cell, n in leading.items() for d in meant[cell] if getattr(d, part) == n}
        if len(found_so) == len(leading) and (reading := sure | found_so) not in readings:
            readings.append(reading)

    def span(reading: dict[Cell, dt.date]) -> dt.timedelta:
        dates = [*reading.values(), *filter(None, [planned])]
        return max(dates) - min(dates)

    if len(readings) == 2 and span(readings[0]) != span(readings[1]):
        return min(readings, key=span)
    return readings[0] if len(readings) == 1 else sure


def _dates(text: str, planned: dt.date | None) -> set[dt.date]:
    """A date without a year is the last such day up to the one that is planned."""
    dates = dates_meant(text)
    found = {date for date in dates if date.year != NO_YEAR}
    if planned:
        for date in dates - found:
            found.update(in_years(date, [planned.year - (date > planned.replace(year=NO_YEAR))]))
    return found
