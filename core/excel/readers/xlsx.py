""".xlsx and .xlsm, row by row.

No library does what is needed. openpyxl refuses harmless quirks outside the cells and lacks the date formats
of Chinese Excel. calamine reads errors, and formulas without a result, as blanks.
"""

import re
import zipfile
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from functools import partial
from xml.etree.ElementTree import Element, iterparse

from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import from_ISO8601

from core.excel.readers.grid import LAST_COLUMN, Book, Line, Merge, Sheet, Watch, cell_from
from core.excel.readers.number_formats import PLAIN
from core.excel.readers.xlsx_package import Package, SheetEntry, is_set, tags, text_of, unescaped
from core.excel.readers.xlsx_values import quick_lines
from core.tables.cell_parsing import NO_VALUE, Cell

_ROW, _COLUMN, _DATA, _VALUE, _INLINE = map(tags, ("row", "col", "sheetData", "v", "is"))
_MERGE = re.compile(rb"mergeCell\s+ref=[\"']([A-Z]+[0-9]+:[A-Z]+[0-9]+)")
_EXTRAS = re.compile(r"(?i)comment|/media/|vbaProject|pivot|/embeddings/")

Guard = Callable[[], AbstractContextManager[None]]


def read_xlsx(name: str, archive: zipfile.ZipFile, watch: Watch, guard: Guard) -> Book:
    """`guard` explains the errors of the sheets, which are read later."""
    package = Package(archive)
    size = sum(archive.getinfo(entry.part).file_size for entry in package.sheets)
    sheets = [_SheetReader(package, entry, watch, guard, size).sheet for entry in package.sheets]
    return Book(name, sheets, has_extras=any(_EXTRAS.search(part) for part in archive.namelist()))


class _SheetReader:
    def __init__(self, package: Package, entry: SheetEntry, watch: Watch, guard: Guard, size: int) -> None:
        """`size` is that of all the sheets, in bytes."""
        self._package, self._part, self._watch, self._guard = package, entry.part, watch, guard
        self._size, self._read_so_far = size, 0
        self.sheet = Sheet(entry.name, self._lines, hidden=entry.hidden)
        self.sheet.merges = list(self._survey())
        if not (self.sheet.merges or package.from_1904):
            self.sheet.read_quickly = partial(quick_lines, package.archive, entry.part, entry.name, watch)

    def _survey(self) -> Iterator[Merge]:
        """The merged areas, found in the bytes: that is many times quicker than parsing as far as them."""
        found, tail = set(), b""
        with self._package.archive.open(self._part) as stream:
            while chunk := stream.read(1 << 22):
                self._watch.advance()
                text = tail + chunk
                end = text.rfind(b">") + 1
                found.update(_MERGE.findall(text, 0, end))
                self.sheet.filled_cells += text.count(b"</v>", 0, end) + text.count(b"</is>", 0, end)
                self.sheet.has_drawing |= b"drawing " in text
                tail = text[end:][-200:]
        for area in found:
            left, top, right, bottom = (edge or 1 for edge in range_boundaries(area.decode()))
            yield Merge(top, left, bottom, right)

    def _lines(self) -> Iterator[Line]:
        with self._guard(), self._package.archive.open(self._part) as stream:
            number = 0
            for _, element in iterparse(stream):
                if element.tag in _ROW:
                    number = int(float(element.get("r") or number + 1))
                    line = Line(number, self._cells(element), is_set(element, "hidden"))
                    element.clear()
                    progress = max(stream.tell() - self._read_so_far, 0)
                    self._read_so_far += progress
                    self._watch.advance(progress / self._size)
                    if line.cells:
                        yield line
                elif element.tag in _DATA:
                    return
                elif element.tag in _COLUMN and is_set(element, "hidden"):
                    first = int(element.get("min", 1))
                    last = min(int(element.get("max", first)), LAST_COLUMN)
                    self.sheet.hidden_columns.update(range(max(first, 1), last + 1))

    def _cells(self, row: Element) -> dict[int, Cell]:
        """Plain numbers, which are nearly all of a large sheet, take the shortest way."""
        formats, column = self._package.formats, 0
        cells: dict[int, Cell] = {}
        for element in row:
            place, cell_type = element.get("r"), element.get("t", "n")
            column = column_index_from_string(place.rstrip("0123456789")) if place else column + 1
            if len(element) == 0:
                continue
            first = element[0]
            if (
                cell_type == "n"
                and first.tag in _VALUE
                and first.text
                and element.get("s", "0") not in formats
            ):
                cells[column] = float(first.text)
            elif (cell := self._cell(element, cell_type)) is not None:
                cells[column] = cell
        return cells

    def _cell(self, element: Element, cell_type: str) -> Cell:
        package, stored, is_formula = self._package, None, False
        for child in element:
            if child.tag in _INLINE:
                return cell_from(text_of(child))
            if child.tag in _VALUE:
                stored = child.text or ""
            else:
                is_formula |= child.tag.rpartition("}")[2] == "f"
        if is_formula:
            self.sheet.has_formulas = True
            no_result = stored is None or (not stored and cell_type != "str")
            if no_result or (stored == "0" and package.uncalculated):
                return NO_VALUE
        if not stored:
            return None
        match cell_type:
            case "s":
                return cell_from(package.strings[int(stored)])
            case "n":
                number_format = package.formats.get(element.get("s", "0"), PLAIN)
                return number_format.cell(float(stored), from_1904=package.from_1904)
            case "b":
                return cell_from(stored in ("1", "true"))
            case "d":
                return cell_from(from_ISO8601(stored))
        return cell_from(unescaped(stored))
