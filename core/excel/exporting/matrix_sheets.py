"""Writes Distances and Times.

openpyxl makes the header, and the figures are spliced into its file as text: for a million cells that is ten
times as quick, and needs no object per cell.
"""

import io
import math
import re
import zipfile
from collections.abc import Iterator, Mapping
from xml.sax.saxutils import escape

from openpyxl import Workbook

from core.excel.exporting.styling import Heading, add_table, escaped
from core.excel.readers.grid import letters
from core.language import Language
from core.model import Matrix
from core.tables.columns import NO_ROAD
from core.tables.name_matching import text_width


def add_matrix_header(workbook: Workbook, name: str, matrix: Matrix, corner: str) -> None:
    sheet = add_table(workbook, name, [Heading(corner, "@"), *map(Heading, matrix.ids)], ())
    sheet.column_dimensions["A"].width = min(max(map(text_width, (corner, *matrix.ids))) + 4, 50)
    sheet.freeze_panes = "B2"


def with_matrix_rows(workbook: Workbook, matrices: Mapping[str, Matrix], language: Language) -> bytes:
    """The workbook's file. `matrices` are by sheet name."""
    plain = io.BytesIO()
    workbook.save(plain)
    if not matrices:
        return plain.getvalue()
    parts = {workbook[name].path.lstrip("/"): matrix for name, matrix in matrices.items()}
    content = io.BytesIO()
    with (
        zipfile.ZipFile(plain) as old,
        zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new,
    ):
        for part in old.namelist():
            with new.open(part, "w") as file:
                data = old.read(part)
                file.writelines(_spliced(data, parts[part], language) if part in parts else [data])
    return content.getvalue()


def _spliced(sheet: bytes, matrix: Matrix, language: Language) -> Iterator[bytes]:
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
            else _text(f"{column}{row}", no_road)
            for column, figure in zip(columns, figures.tolist(), strict=True)
            if not math.isnan(figure)
        )
        yield f'<row r="{row}">{_text(f"A{row}", label, style)}{cells}</row>'.encode()
    yield f"</sheetData>{bottom}".encode()


def _text(cell: str, text: str, style: str = "") -> str:
    return (
        f'<c r="{cell}"{style} t="inlineStr"><is><t xml:space="preserve">{escape(escaped(text))}</t></is></c>'
    )
