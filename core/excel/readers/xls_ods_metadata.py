"""What calamine does not tell: error cells, which it reads as blanks, hidden rows, and merged cells."""

import io
import re
import struct
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree import ElementTree

import xlrd

from core.excel.readers.grid import Merge, Watch
from core.model import InputError, message
from core.tables.cell_parsing import NO_VALUE

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_PARAGRAPH = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}p"
_LAST_ROW, _LAST_COLUMN = 1_048_576, 16_384
# Record types of the binary workbook format, [MS-XLSB] section 2.3.
_ROW, _ERRORS, _VALUES, _COLUMNS, _SHEET, _MERGE = 0, (3, 11), range(2, 12), 60, 156, 176


@dataclass
class Marks:
    cells: dict[tuple[int, int], str] = field(default_factory=dict)
    """By row and column: errors, and codes that are shown with leading zeros."""
    merges: list[Merge] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    rows: int = 0
    columns: int = 0

    def reach(self, row: int, column: int) -> None:
        self.rows, self.columns = max(self.rows, row), max(self.columns, column)


def read_marks(content: bytes, watch: Watch) -> dict[str, Marks]:
    """By sheet name."""
    if not content.startswith(b"PK"):
        return _xls(content)
    archive = zipfile.ZipFile(io.BytesIO(content))
    return _ods(archive, watch) if "content.xml" in archive.namelist() else _xlsb(archive, watch)


def _error(code: int) -> str:
    return str(xlrd.error_text_from_code.get(code, "#ERROR!"))


def _xls(content: bytes) -> dict[str, Marks]:
    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    codes = {key: entry.format_str or "" for key, entry in book.format_map.items()}
    found = {}
    for sheet in book.sheets():
        marks = found[sheet.name] = Marks(
            merges=[
                Merge(top + 1, left + 1, bottom, right) for top, bottom, left, right in sheet.merged_cells
            ],
            hidden_rows={i + 1 for i, row in sheet.rowinfo_map.items() if row.hidden},
            hidden_columns={i + 1 for i, column in sheet.colinfo_map.items() if column.hidden},
        )
        for row, cells in enumerate(sheet.get_rows(), 1):
            for column, cell in enumerate(cells, 1):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    marks.cells[row, column] = _error(cell.value)
                elif cell.ctype == xlrd.XL_CELL_NUMBER and cell.value > 0 and cell.value % 1 == 0:
                    code = codes.get(book.xf_list[cell.xf_index].format_key, "")
                    if re.fullmatch("0{2,20}", code):
                        marks.cells[row, column] = str(int(cell.value)).zfill(len(code))
    return found


def _ods(archive: zipfile.ZipFile, watch: Watch) -> dict[str, Marks]:
    if b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise InputError(message("The file is protected by a password. Save a copy without the password."))
    found, marks, row, column = {}, Marks(), 1, 1
    for _, element in ElementTree.iterparse(archive.open("content.xml")):
        hidden = element.get(f"{_TABLE}visibility") in ("collapse", "filter")
        if element.tag == f"{_TABLE}table-column":
            columns = range(column, min(column + _count(element, "columns-repeated"), _LAST_COLUMN + 1))
            marks.hidden_columns.update(columns if hidden else ())
            column = columns.stop
        elif element.tag == f"{_TABLE}table-row":
            watch.advance()
            rows = range(row, min(row + _count(element, "rows-repeated"), _LAST_ROW + 1))
            if _ods_row(element, rows, marks) and hidden:
                marks.hidden_rows.update(rows)
            row = rows.stop
            element.clear()
        elif element.tag == f"{_TABLE}table":
            found[element.get(f"{_TABLE}name", "")] = marks
            marks, row, column = Marks(), 1, 1
    return found


def _count(element: ElementTree.Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", 1))


def _ods_row(element: ElementTree.Element, rows: range, marks: Marks) -> bool:
    """Whether the row holds anything."""
    column, filled = 1, False
    for cell in element:
        columns = range(column, column + _count(cell, "columns-repeated"))
        column, kind, shown = columns.stop, cell.get(f"{_OFFICE}value-type"), cell.findtext(_PARAGRAPH)
        if (span := (_count(cell, "rows-spanned"), _count(cell, "columns-spanned"))) != (1, 1):
            marks.merges.append(
                Merge(rows.start, columns.start, rows.start + span[0] - 1, columns.start + span[1] - 1)
            )
        if kind is None and (shown is not None or cell.get(f"{_TABLE}formula") is None):
            continue
        filled = True
        marks.reach(rows.stop - 1, columns.stop - 1)
        is_error = cell.get(f"{_CALC}value-type") == "error"
        if kind is None or is_error or (kind == "float" and re.fullmatch("0+[1-9][0-9]*", shown or "")):
            places = ((r, c) for r in rows[:10_000] for c in columns[:100])
            marks.cells.update(dict.fromkeys(places, shown or NO_VALUE))
    return filled


def _xlsb(archive: zipfile.ZipFile, watch: Watch) -> dict[str, Marks]:
    relations = ElementTree.fromstring(archive.read("xl/_rels/workbook.bin.rels"))
    targets = {relation.get("Id"): relation.get("Target", "") for relation in relations}
    found = {}
    for kind, data in _records(archive.read("xl/workbook.bin")):
        if kind == _SHEET:
            relation, end = _wide_text(data, 8)
            if target := targets.get(relation):
                part = target[1:] if target.startswith("/") else f"xl/{target}"
                found[_wide_text(data, end)[0]] = _xlsb_sheet(archive.read(part), watch)
    return found


def _xlsb_sheet(content: bytes, watch: Watch) -> Marks:
    marks, row = Marks(), 0
    for kind, data in _records(content):
        if kind == _ROW:
            watch.advance()
            row = int.from_bytes(data[:4], "little") + 1
            if data[11] & 0x10:
                marks.hidden_rows.add(row)
        elif kind in _VALUES:
            marks.reach(row, column := int.from_bytes(data[:4], "little") + 1)
            if kind in _ERRORS:
                marks.cells[row, column] = _error(data[8])
        elif kind == _COLUMNS and data[16] & 1:
            first, last = struct.unpack_from("<2I", data)
            marks.hidden_columns.update(range(first + 1, min(last + 2, _LAST_COLUMN + 1)))
        elif kind == _MERGE:
            top, bottom, left, right = struct.unpack_from("<4I", data)
            marks.merges.append(Merge(top + 1, left + 1, bottom + 1, right + 1))
    return marks


def _records(content: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at < len(content):
        kind, at = _varint(content, at)
        size, at = _varint(content, at)
        yield kind, content[at : at + size]
        at += size


def _varint(content: bytes, at: int) -> tuple[int, int]:
    number = 0
    for place in range(4):
        number |= (content[at + place] & 0x7F) << 7 * place
        if content[at + place] < 0x80:
            break
    return number, at + place + 1


def _wide_text(data: bytes, at: int) -> tuple[str, int]:
    end = at + 4 + 2 * max(0, int.from_bytes(data[at : at + 4], "little", signed=True))
    return data[at + 4 : end].decode("utf-16-le"), end
