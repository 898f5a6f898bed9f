""".xls, .xlsb and .ods, through calamine."""

import io
import re
from collections.abc import Iterator
from functools import partial
from typing import Any

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from core.excel.readers.grid import Book, Line, Sheet, Watch, cell_from, refuse_wide
from core.excel.readers.xls_ods_metadata import SheetMetadata, read_metadata
from core.model.clock import clock_text
from core.tables.cell_parsing import Cell

_ISO_SPAN = re.compile(r"PT([0-9]+)H([0-9]+)M([0-9]+(?:\.[0-9]+)?)S")


def read_other(name: str, content: bytes, watch: Watch) -> Book:
    metadata = read_metadata(content, watch)
    for title, found in metadata.items():
        # calamine holds the whole rectangle, however few of its cells are filled.
        refuse_wide(title, found.rows, found.columns)
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets = []
    for entry in workbook.sheets_metadata:
        if entry.typ == SheetTypeEnum.WorkSheet:
            sheet = workbook.get_sheet_by_name(entry.name, load_merged_cells=False)
            rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
            found = metadata.get(entry.name, SheetMetadata())
            for (row, column), cell in found.cells.items():
                rows += [[] for _ in range(row - len(rows))]
                rows[row - 1] += [""] * (column - len(rows[row - 1]))
                rows[row - 1][column - 1] = cell
            for (row, column), shown_as in found.formats.items():
                if row <= len(rows) and isinstance(number := rows[row - 1][column - 1], int | float):
                    rows[row - 1][column - 1] = shown_as.cell(number, from_1904=found.from_1904)
            hidden = entry.visible != SheetVisibleEnum.Visible
            lines = partial(_lines, rows, found.hidden_rows, watch)
            sheets.append(Sheet(entry.name, lines, found.merges, hidden, found.hidden_columns))
            watch.advance(1 / len(workbook.sheet_names))
    return Book(name, sheets)


def _lines(rows: list[list[object]], hidden_rows: set[int], watch: Watch) -> Iterator[Line]:
    for number, row in enumerate(rows, 1):
        watch.advance()
        cells = {i: cell for i, value in enumerate(row, 1) if (cell := _cell(value)) is not None}
        if cells:
            yield Line(number, dict(cells), number in hidden_rows)


def _cell(value: object) -> Cell:
    """From .ods, a time of 24:00 or later comes as the text that the file holds."""
    if isinstance(value, str) and (span := _ISO_SPAN.fullmatch(value)):
        return clock_text(int(span[1]) * 60 + int(span[2]) + float(span[3]) / 60)
    return cell_from(value)
