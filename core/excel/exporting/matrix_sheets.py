"""Writes Distances and Times. openpyxl makes the header, and the figures are spliced in as text."""

import math
import re
from collections.abc import Iterator

from openpyxl import Workbook

from core.excel.exporting.splicing import text_cell
from core.excel.exporting.styling import Heading, add_table
from core.excel.readers.grid import letters
from core.language import Language
from core.model import Matrix
from core.tables.columns import NO_ROAD
from core.tables.name_matching import text_width


def add_matrix_header(workbook: Workbook, name: str, matrix: Matrix, corner: str) -> None:
    sheet = add_table(workbook, name, [Heading(corner, "@"), *map(Heading, matrix.ids)], ())
    sheet.column_dimensions["A"].width = min(max(map(text_width, (corner, *matrix.ids))) + 4, 50)
    sheet.freeze_panes = "B2"


def matrix_rows(matrix: Matrix, language: Language, sheet: bytes) -> Iterator[bytes]:
    size = len(matrix.ids) + 1
    top, bottom = sheet.decode().split("</sheetData>")
    yield re.sub('<dimension ref="[^"]*"', f'<dimension ref="A1:{letters(size)}{size}"', top).encode()
    style = re.findall('<c r="A1"( s="[0-9]+")', top)[0]
    columns = [letters(column) for column in range(2, size + 1)]
    no_road = NO_ROAD.of(language)
    for row, (label, figures) in enumerate(zip(matrix.ids, matrix.cells, strict=True), 2):
        cells = "".join(
            f'<c r="{column}{row}"><v>{figure!r}</v></c>'
            if figure < math.inf
            else text_cell(f"{column}{row}", no_road)
            for column, figure in zip(columns, figures.tolist(), strict=True)
            if not math.isnan(figure)
        )
        yield f'<row r="{row}">{text_cell(f"A{row}", label, style)}{cells}</row>'.encode()
    yield f"</sheetData>{bottom}".encode()
