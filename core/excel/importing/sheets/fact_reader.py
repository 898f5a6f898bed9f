"""Reads a terminal's or a station's own list of facts, in the day's units."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from core.excel.importing.data_rows import Source
from core.excel.importing.sheets.day_reader import DayReader
from core.excel.readers.grid import Line, Sheet
from core.excel.storage import plan_headings as heads
from core.tables import Table
from core.tables.name_matching import Word
from core.tables.schema import Measure

_HEADINGS = {**heads.ACTUAL_FIELDS, "truck": heads.TRUCK, "trip": heads.TRIP}


class FactLine(NamedTuple):
    """A row as the sheet Actuals would have it."""

    sheet: Sheet
    line: Line
    columns: dict[Word, int]


def read_facts(sources: Sequence[Source], day: DayReader) -> Iterator[FactLine]:
    for source in sources:
        # A constant has no column, so it gets one to the left of the sheet.
        indexes = {
            key: c.index or -n for n, (key, c) in enumerate(source.mapped.items(), 1) if key in _HEADINGS
        }
        columns = {_HEADINGS[key]: index for key, index in indexes.items()}
        for line in source.lines:
            product = day.names(Table.PRODUCTS).find(source.text(line, "product")) or ""
            cells = {
                index: day.quantity(source, line, key, product)
                if source.columns[key].measure is Measure.QUANTITY
                else day.numbers.cell(source, line, key)
                for key, index in indexes.items()
            }
            yield FactLine(source.sheet, Line(line.number, cells), columns)
