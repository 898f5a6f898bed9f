"""What calamine does not tell: error cells, which it reads as blanks, hidden rows, merged cells, and the
number formats that it does not know, such as the dates and times of Chinese Excel.
"""

import io
import re
import struct
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree import ElementTree

import xlrd

from core.excel.readers.grid import LAST_COLUMN, Merge, Watch
from core.excel.readers.number_formats import PLAIN, NumberFormat, number_format
from core.model import InputError, message
from core.tables.cell_parsing import NO_VALUE

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_PARAGRAPH = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}p"
_LAST_ROW = 1_048_576
# Record types of the binary workbook format, [MS-XLSB] section 2.3.
_ROW, _ERRORS, _VALUES, _COLUMNS, _SHEET, _MERGE = 0, (3, 11), range(2, 12), 60, 156, 176
_NUMBERS, _PROPERTIES, _FORMAT, _STYLE, _CELL_STYLES = (2, 5, 9), 153, 44, 47, 617


@dataclass
class SheetMetadata:
    cells: dict[tuple[int, int], str] = field(default_factory=dict)
    """By row and column: errors, and codes that are shown with leading zeros."""
    formats: dict[tuple[int, int], NumberFormat] = field(default_factory=dict)
    """By row and column, for the numbers that are not plain."""
    from_1904: bool = False
    merges: list[Merge] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    rows: int = 0
    columns: int = 0

    def reach(self, row: int, column: int) -> None:
        self.rows, self.columns = max(self.rows, row), max(self.columns, column)


def read_metadata(content: bytes, watch: Watch) -> dict[str, SheetMetadata]:
    """By sheet name."""
    if not content.startswith(b"PK"):
        return _xls(content)
    archive = zipfile.ZipFile(io.BytesIO(content))
    return _ods(archive, watch) if "content.xml" in archive.namelist() else _xlsb(archive, watch)


def _error(code: int) -> str:
    return str(xlrd.error_text_from_code.get(code, "#ERROR!"))


def _xls(content: bytes) -> dict[str, SheetMetadata]:
    book = xlrd.open_workbook(
        file_contents=content,
        formatting_info=True,
        ragged_rows=True,
        logfile=io.StringIO(),
        # PHPExcel lets two streams share a sector, which Excel does not mind.
        ignore_workbook_corruption=True,
    )
    codes = {key: entry.format_str for key, entry in book.format_map.items()}
    formats = [number_format(style.format_key, codes.get(style.format_key)) for style in book.xf_list]
    found = {}
    for sheet in book.sheets():
        metadata = found[sheet.name] = SheetMetadata(
            from_1904=bool(book.datemode),
            merges=[
                Merge(top + 1, left + 1, bottom, right) for top, bottom, left, right in sheet.merged_cells
            ],
            hidden_rows={i + 1 for i, row in sheet.rowinfo_map.items() if row.hidden},
            hidden_columns={i + 1 for i, column in sheet.colinfo_map.items() if column.hidden},
        )
        for row, cells in enumerate(sheet.get_rows(), 1):
            for column, cell in enumerate(cells, 1):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    metadata.cells[row, column] = _error(cell.value)
                elif (
                    cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE) and formats[cell.xf_index] != PLAIN
                ):
                    metadata.formats[row, column] = formats[cell.xf_index]
    return found


def _ods(archive: zipfile.ZipFile, watch: Watch) -> dict[str, SheetMetadata]:
    if b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise InputError(message("The file is protected by a password. Save a copy without the password."))
    found, metadata, row, column = {}, SheetMetadata(), 1, 1
    for _, element in ElementTree.iterparse(archive.open("content.xml")):
        hidden = element.get(f"{_TABLE}visibility") in ("collapse", "filter")
        if element.tag == f"{_TABLE}table-column":
            columns = range(column, min(column + _count(element, "columns-repeated"), LAST_COLUMN + 1))
            metadata.hidden_columns.update(columns if hidden else ())
            column = columns.stop
        elif element.tag == f"{_TABLE}table-row":
            watch.advance()
            rows = range(row, min(row + _count(element, "rows-repeated"), _LAST_ROW + 1))
            if _ods_row(element, rows, metadata) and hidden:
                metadata.hidden_rows.update(rows)
            row = rows.stop
            element.clear()
        elif element.tag == f"{_TABLE}table":
            found[element.get(f"{_TABLE}name", "")] = metadata
            metadata, row, column = SheetMetadata(), 1, 1
    return found


def _count(element: ElementTree.Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", 1))


def _ods_row(element: ElementTree.Element, rows: range, metadata: SheetMetadata) -> bool:
    """Whether the row holds anything."""
    column, filled = 1, False
    for cell in element:
        columns = range(column, column + _count(cell, "columns-repeated"))
        column, value_type, shown = columns.stop, cell.get(f"{_OFFICE}value-type"), cell.findtext(_PARAGRAPH)
        if (span := (_count(cell, "rows-spanned"), _count(cell, "columns-spanned"))) != (1, 1):
            metadata.merges.append(
                Merge(rows.start, columns.start, rows.start + span[0] - 1, columns.start + span[1] - 1)
            )
        if value_type is None and (shown is not None or cell.get(f"{_TABLE}formula") is None):
            continue
        filled = True
        metadata.reach(rows.stop - 1, columns.stop - 1)
        is_error = cell.get(f"{_CALC}value-type") == "error"
        if (
            value_type is None
            or is_error
            or (value_type == "float" and re.fullmatch("0+[1-9][0-9]*", shown or ""))
        ):
            places = ((r, c) for r in rows[:10_000] for c in columns[:100])
            metadata.cells.update(dict.fromkeys(places, shown or NO_VALUE))
    return filled


def _xlsb(archive: zipfile.ZipFile, watch: Watch) -> dict[str, SheetMetadata]:
    relations = ElementTree.fromstring(archive.read("xl/_rels/workbook.bin.rels"))
    targets = {relation.get("Id"): relation.get("Target", "") for relation in relations}
    found, formats, from_1904 = {}, _xlsb_formats(archive), False
    for record_type, data in _records(archive.read("xl/workbook.bin")):
        if record_type == _PROPERTIES:
            from_1904 = bool(data[0] & 1)
        elif record_type == _SHEET:
            relation, end = _wide_text(data, 8)
            if target := targets.get(relation):
                part = target[1:] if target.startswith("/") else f"xl/{target}"
                found[_wide_text(data, end)[0]] = _xlsb_sheet(archive.read(part), formats, from_1904, watch)
    return found


def _xlsb_formats(archive: zipfile.ZipFile) -> dict[int, NumberFormat]:
    """By a cell's style, where it is not plain."""
    codes, numbers = {}, list[int]()
    for record_type, data in _records(
        archive.read("xl/styles.bin") if "xl/styles.bin" in archive.namelist() else b""
    ):
        if record_type == _FORMAT:
            codes[int.from_bytes(data[:2], "little")] = _wide_text(data, 2)[0]
        elif record_type == _CELL_STYLES:  # Those before it are the named styles'.
            numbers.clear()
        elif record_type == _STYLE:
            numbers.append(int.from_bytes(data[2:4], "little"))
    formats = (number_format(number, codes.get(number)) for number in numbers)
    return {style: found for style, found in enumerate(formats) if found != PLAIN}


def _xlsb_sheet(
    content: bytes, formats: dict[int, NumberFormat], from_1904: bool, watch: Watch
) -> SheetMetadata:
    metadata, row = SheetMetadata(from_1904=from_1904), 0
    for record_type, data in _records(content):
        if record_type == _ROW:
            watch.advance()
            row = int.from_bytes(data[:4], "little") + 1
            if data[11] & 0x10:
                metadata.hidden_rows.add(row)
        elif record_type in _VALUES:
            metadata.reach(row, column := int.from_bytes(data[:4], "little") + 1)
            if record_type in _ERRORS:
                metadata.cells[row, column] = _error(data[8])
            elif record_type in _NUMBERS and (shown_as := formats.get(int.from_bytes(data[4:7], "little"))):
                metadata.formats[row, column] = shown_as
        elif record_type == _COLUMNS and data[16] & 1:
            first, last = struct.unpack_from("<2I", data)
            metadata.hidden_columns.update(range(first + 1, min(last + 2, LAST_COLUMN + 1)))
        elif record_type == _MERGE:
            top, bottom, left, right = struct.unpack_from("<4I", data)
            metadata.merges.append(Merge(top + 1, left + 1, bottom + 1, right + 1))
    return metadata


def _records(content: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at < len(content):
        record_type, at = _varint(content, at)
        size, at = _varint(content, at)
        yield record_type, content[at : at + size]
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
