"""Excel 2003's XML spreadsheets, which are often named .xls."""

import datetime as dt
from xml.etree.ElementTree import Element, XMLPullParser

from core.excel.readers.grid import (
    LAST_COLUMN,
    Book,
    Line,
    Merge,
    Sheet,
    Watch,
    cell_from,
    refuse_wide,
    stored_lines,
)
from core.excel.readers.number_formats import PLAIN, NumberFormat, number_format
from core.tables.cell_parsing import NO_VALUE, Cell

NAMESPACE = "urn:schemas-microsoft-com:office:spreadsheet"

_CHUNK = 100_000
_NAMED_NUMBERS = {"general number", "fixed", "standard", "scientific", "percent", "currency", "euro currency"}


def read_xml_2003(name: str, text: str, watch: Watch) -> Book:
    # An entity could name another file, or grow far beyond the limit on size. Excel writes none.
    if "<!ENTITY" in text:
        raise ValueError("the file defines entities")
    parser: XMLPullParser[Element] = XMLPullParser()
    reader, text = _Reader(name, watch), text.lstrip()
    for start in range(0, len(text), _CHUNK):
        parser.feed(text[start : start + _CHUNK])
        watch.advance(_CHUNK / len(text))
        reader.take_from(parser)
    parser.close()
    reader.take_from(parser)
    return Book(name, reader.sheets)


class _Reader:
    def __init__(self, name: str, watch: Watch) -> None:
        self.sheets: list[Sheet] = []
        self._name, self._watch = name, watch
        self._formats: dict[str, NumberFormat] = {}
        self._from_1904 = False
        self._start_sheet()

    def take_from(self, parser: "XMLPullParser[Element]") -> None:
        for event in parser.read_events():
            if not isinstance(element := event[-1], Element):
                continue
            match element.tag.rpartition("}")[2]:
                case "Row" if element.tag == f"{{{NAMESPACE}}}Row":
                    self._add_row(element)
                    element.clear()
                case "Column":
                    self._add_columns(element)
                case "Style":
                    self._add_style(element)
                case "Date1904":
                    self._from_1904 = True
                case "Worksheet":
                    self._end_sheet(element)
                    element.clear()

    def _start_sheet(self) -> None:
        self._lines: list[Line] = []
        self._merges: list[Merge] = []
        self._hidden_columns: set[int] = set()
        self._column_styles: dict[int, str] = {}
        self._last_row = self._last_column = 0

    def _end_sheet(self, element: Element) -> None:
        hidden = "Hidden" in element.findtext("{*}WorksheetOptions/{*}Visible", "")
        title = _get(element, "Name") or f"Sheet{len(self.sheets) + 1}"
        lines = stored_lines(self._lines, self._watch)
        self.sheets.append(Sheet(title, lines, self._merges, hidden, self._hidden_columns))
        self._start_sheet()

    def _add_style(self, style: Element) -> None:
        found = self._formats.get(_get(style, "Parent"), PLAIN)
        for entry in style.iterfind("{*}NumberFormat"):
            code = _get(entry, "Format")
            found = PLAIN if code.lower() in _NAMED_NUMBERS else number_format(0, code)
        self._formats[_get(style, "ID")] = found

    def _add_columns(self, element: Element) -> None:
        first = int(_get(element, "Index") or self._last_column + 1)
        self._last_column = min(first + int(_get(element, "Span") or 0), LAST_COLUMN)
        columns = range(max(first, 1), self._last_column + 1)
        self._hidden_columns.update(columns if _get(element, "Hidden") == "1" else ())
        self._column_styles.update(dict.fromkeys(columns, _get(element, "StyleID")))

    def _add_row(self, row: Element) -> None:
        number = int(_get(row, "Index") or self._last_row + 1)
        self._last_row = number + int(_get(row, "Span") or 0)
        line, right = Line(number, {}, _get(row, "Hidden") == "1"), 0
        for element in row.iterfind("{*}Cell"):
            left = int(_get(element, "Index") or right + 1)
            across, down = (int(_get(element, f"Merge{way}") or 0) for way in ("Across", "Down"))
            right = left + across
            if across or down:
                self._merges.append(Merge(number, left, number + down, right))
            style = _get(element, "StyleID") or _get(row, "StyleID") or self._column_styles.get(left, "")
            if (cell := self._cell(element, self._formats.get(style, PLAIN))) is not None:
                refuse_wide(self._name, number, right)
                line.cells[left] = cell
        if line.cells:
            self._lines.append(line)

    def _cell(self, element: Element, style: NumberFormat) -> Cell:
        if (data := element.find("{*}Data")) is None:
            return NO_VALUE if _get(element, "Formula") else None
        text = "".join(data.itertext())
        try:
            match _get(data, "Type"):
                case "Number":
                    return style.cell(float(text), from_1904=self._from_1904)
                case "DateTime":
                    return cell_from(dt.datetime.fromisoformat(text.strip()))
                case "Boolean":
                    return cell_from(text.strip() == "1")
        except ValueError:
            pass  # Text under another type is judged later, with its cell's address.
        return cell_from(text)


def _get(element: Element, attribute: str) -> str:
    return element.get(f"{{{NAMESPACE}}}{attribute}") or element.get(attribute, "")
