""".xlsx and .xlsm, row by row through openpyxl's own parser.

Its read-only workbook is not used: that trusts the stored size, reads a formula without a result as a blank,
and knows neither merged cells nor hidden rows.
"""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from typing import IO, Any
from xml.etree.ElementTree import Element, iterparse

from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import BUILTIN_FORMATS_MAX_SIZE
from openpyxl.styles.stylesheet import apply_stylesheet
from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.worksheet._reader import FORMULA_TAG, INLINE_STRING, VALUE_TAG, WorkSheetParser
from openpyxl.xml.constants import REL_NS, SHARED_STRINGS, SHEET_MAIN_NS

from core.excel.readers.grid import Book, Line, Merge, Sheet, Watch, cell_from
from core.tables.cell_parsing import NO_VALUE, Cell

_TEXT, _RUN = f"{{{SHEET_MAIN_NS}}}t", f"{{{SHEET_MAIN_NS}}}r"
_MERGE = re.compile(rb"mergeCell\s+ref=[\"']([A-Z]+[0-9]+:[A-Z]+[0-9]+)")
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_EXTRAS = re.compile(r"(?i)comment|/media/|vbaProject|pivot|/embeddings/")
_STRICT = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/main": SHEET_MAIN_NS.encode(),
    b"http://purl.oclc.org/ooxml/officeDocument/relationships": REL_NS.encode(),
}

Guard = Callable[[], AbstractContextManager[None]]

# They tell of what would be lost on saving, and a file that is read is never saved.
warnings.filterwarnings("ignore", category=UserWarning, module=r"openpyxl\.")


def read_xlsx(name: str, archive: zipfile.ZipFile, watch: Watch, guard: Guard) -> Book:
    package = _Package(archive, watch, guard)
    has_extras = any(_EXTRAS.search(part) for part in archive.namelist())
    return Book(name, [package.sheet(entry, part) for entry, part in package.parts], has_extras=has_extras)


class _Package:
    def __init__(self, archive: zipfile.ZipFile, watch: Watch, guard: Guard) -> None:
        self._watch, self._guard = watch, guard
        reader: Any = ExcelReader(_transitional(archive), read_only=True, data_only=True, keep_links=False)
        reader.read_manifest()
        reader.read_workbook()
        apply_stylesheet(reader.archive, reader.wb)
        self._archive: zipfile.ZipFile = reader.archive
        self.book = reader.wb
        self.parts = [(e, rel.target) for e, rel in reader.parser.find_sheets() if "worksheet" in rel.Type]
        strings = reader.package.find(SHARED_STRINGS)
        self.strings: Any = _Strings(self._archive.open(strings.PartName[1:])) if strings else []
        self.padding = dict(self._zero_padded_styles())
        self.special_styles = {str(style) for style in (*self.padding, *self.book._date_formats)}
        # Programs that cannot calculate store 0 as each result, and ask Excel to calculate on opening.
        workbook = self._archive.read(reader.parser.workbook_part_name)
        self.uncalculated = bool(re.search(rb"fullCalcOnLoad=[\"'](1|true)", workbook))
        self._size = sum(self._archive.getinfo(part).file_size for _, part in self.parts)
        self._read_so_far: dict[str, int] = {}

    def _zero_padded_styles(self) -> Iterator[tuple[int, int]]:
        for index, style in enumerate(self.book._cell_styles):
            if 0 <= (custom := style.numFmtId - BUILTIN_FORMATS_MAX_SIZE) < len(self.book._number_formats):
                code = self.book._number_formats[custom]
                if re.fullmatch("0{2,20}", code):
                    yield index, len(code)

    def sheet(self, entry: Any, part: str) -> Sheet:
        sheet = Sheet(
            entry.name, lambda: self._lines(sheet, part), hidden=entry.state not in (None, "visible")
        )
        sheet.merges = list(self._survey(sheet, part))
        return sheet

    def _survey(self, sheet: Sheet, part: str) -> Iterator[Merge]:
        """The merged areas, found in the bytes: that is many times quicker than parsing as far as them."""
        found, tail = set(), b""
        with self._archive.open(part) as stream:
            while chunk := stream.read(1 << 22):
                self._watch.advance()
                text = tail + chunk
                end = text.rfind(b">") + 1
                found.update(_MERGE.findall(text, 0, end))
                sheet.filled_cells += text.count(b"</v>", 0, end) + text.count(b"</is>", 0, end)
                sheet.has_drawing |= b"drawing " in text
                tail = text[end:][-200:]
        for area in found:
            left, top, right, bottom = (edge or 1 for edge in range_boundaries(area.decode()))
            yield Merge(top, left, bottom, right)

    def _lines(self, sheet: Sheet, part: str) -> Iterator[Line]:
        with self._guard(), self._archive.open(part) as stream:
            parser: Any = _Parser(stream, self, sheet)
            for number, cells in parser.parse():
                reached, before = stream.tell(), self._read_so_far.get(part, 0)
                self._read_so_far[part] = max(reached, before)
                self._watch.advance(max(reached - before, 0) / self._size)
                while parser.column_dimensions:
                    if _is_hidden(span := parser.column_dimensions.popitem()[1]):
                        last = min(int(span.get("max", span["min"])), 16384)
                        sheet.hidden_columns.update(range(int(span["min"]), last + 1))
                if cells:
                    yield Line(number, cells, parser.hidden)


def _is_hidden(attributes: dict[str, str]) -> bool:
    return attributes.get("hidden") in ("1", "true")


class _Parser(WorkSheetParser):
    def __init__(self, stream: IO[bytes], package: _Package, sheet: Sheet) -> None:
        book, strings = package.book, package.strings
        super().__init__(stream, strings, True, book.epoch, book._date_formats, book._timedelta_formats)
        self._package, self._sheet = package, sheet
        self.hidden = False

    def parse_row(self, row: Element) -> tuple[int, dict[int, Cell]]:  # type: ignore[override]
        """Plain numbers and texts, which are nearly all cells, take a way that is several times as quick."""
        self.row_counter = int(float(row.get("r") or self.row_counter + 1))
        self.hidden, special = _is_hidden(row.attrib), self._package.special_styles
        cells: dict[int, Cell] = {}
        column = 0
        for element in row:
            place, kind = element.get("r"), element.get("t", "n")
            column = column_index_from_string(place.rstrip("0123456789")) if place else column + 1
            if len(element) == 0:
                continue
            first = element[0]
            if kind == "n" and first.tag == VALUE_TAG and first.text and element.get("s") not in special:
                cells[column] = float(first.text)
            elif (
                cell := cell_from(_text(first) if first.tag == INLINE_STRING else self._value(element))
            ) is not None:
                cells[column] = cell
        return self.row_counter, cells

    def _value(self, element: Element) -> object:
        parsed: Any = self.parse_cell(element)
        value = parsed["value"]
        if element.find(FORMULA_TAG) is not None:
            self._sheet.has_formulas = True
            empty_text = element.get("t") == "str" and element.find(VALUE_TAG) is not None
            placeholder = element.findtext(VALUE_TAG) == "0" and self._package.uncalculated
            if placeholder or (value is None and not empty_text):
                return NO_VALUE
        if type(value) is int and value > 0 and (digits := self._package.padding.get(parsed["style_id"])):
            return str(value).zfill(digits)
        return value


def _text(item: Element) -> str:
    """Direct texts and runs only, since phonetic guides hold texts too. Control characters come escaped."""
    text = "".join(part.findtext(_TEXT, "") for part in (item, *item.findall(_RUN)))
    return _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text) if "_x" in text else text


class _Strings:
    """The shared texts, parsed only as far as they are asked for."""

    def __init__(self, stream: IO[bytes]) -> None:
        self._texts: list[str] = []
        self._items = (e for _, e in iterparse(stream) if e.tag == f"{{{SHEET_MAIN_NS}}}si")

    def __getitem__(self, index: int) -> str:
        while index >= len(self._texts):
            item = next(self._items)
            self._texts.append(_text(item))
            item.clear()
        return self._texts[index]


def _transitional(archive: zipfile.ZipFile) -> IO[bytes]:
    """Strict Open XML differs from the usual kind, for our purpose, only in its namespaces."""
    if archive.fp and b"purl.oclc.org" not in archive.read("_rels/.rels"):
        return archive.fp
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as copy:
        for part in archive.namelist():
            data = archive.read(part)
            for strict, usual in _STRICT.items():
                data = data.replace(strict, usual)
            copy.writestr(part, data)
    return content
