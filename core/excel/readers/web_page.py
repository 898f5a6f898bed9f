"""Web pages, which many ERP systems export under the name .xls.

Only the markup in the file is read: nothing that it links to is fetched, and no script is run. As in Excel,
a page's tables stand one below the other on one sheet.
"""

import email
import re
from html.parser import HTMLParser

from core.excel.readers.code_pages import decode
from core.excel.readers.grid import LAST_COLUMN, Book, Line, Merge, Sheet, Watch, refuse_wide, stored_lines
from core.model import Fault, InputError, message

_UNSEEN = {"script", "style", "title", "xml", "template", "select", "textarea"}
_BLOCKS = {"br", "p", "div", "li", "caption", "h1", "h2", "h3", "h4", "h5", "h6"}
_HIDDEN = re.compile(r"display\s*:\s*none", re.IGNORECASE)
_PLAIN_NUMBER = re.compile(r"-?[0-9][0-9,. ]*(E[-+][0-9]+)?|#+")
_CHUNK = 100_000
_MOST_ROWS_SPANNED = 65_534

Attributes = dict[str, str | None]


def read_web_page(name: str, text: str, watch: Watch) -> Book:
    return _book(name, [_sheet(name, text, watch)])


def read_web_archive(name: str, content: bytes, watch: Watch) -> Book:
    """Excel's "Single File Web Page" (MHTML), with a sheet for each page in it."""
    sheets, notes = list[Sheet](), []
    for part in email.message_from_bytes(content.lstrip(b"\xef\xbb\xbf \r\n")).walk():
        payload = part.get_payload(decode=True) if part.get_content_type() == "text/html" else None
        if isinstance(payload, bytes):
            declaration = f'<meta charset="{charset}">' if (charset := part.get_content_charset()) else ""
            if (page := decode(declaration.encode() + payload)) is None:
                raise ValueError("a page is not text")
            notes += [Fault(page.note)] if page.note else []
            if sheet := _sheet(f"{name} ({len(sheets) + 1})" if sheets else name, page.text, watch):
                sheets.append(sheet)
    book = _book(name, list(sheets))
    book.notes += notes[:1]
    return book


def _book(name: str, sheets: list[Sheet | None]) -> Book:
    if not any(sheets):
        text = message(
            "{name} is a web page or XML without a table. Open it in Excel and save it as .xlsx.", name=name
        )
        raise InputError(text)
    return Book(name, [sheet for sheet in sheets if sheet])


def _sheet(name: str, text: str, watch: Watch) -> Sheet | None:
    parser = _TableParser(name)
    for start in range(0, len(text), _CHUNK):
        parser.feed(text[start : start + _CHUNK])
        watch.advance(_CHUNK / len(text))
    parser.close()
    if parser.open_tables and parser.is_in_row:
        raise ValueError("the page breaks off")
    parser.end_row()
    return Sheet(name, stored_lines(parser.lines, watch), parser.merges) if parser.has_cells else None


class _TableParser(HTMLParser):
    """End tags may be missing, as browsers allow. A table inside a cell starts on a row of its own."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.lines: list[Line] = []
        self.merges: list[Merge] = []
        self.has_cells = self.is_in_row = False
        self.open_tables = 0
        self._name, self._line = name, Line(1, {})
        self._column = 0
        self._cell: Attributes | None = None
        self._text: list[str] = []
        self._unseen: str | None = None
        self._taken_until: dict[int, int] = {}
        """By column, the last row of the cell that spans it from above."""
        self._first_merge = 0
        """Of the table that is being read."""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if self._unseen:
            return
        if tag in _UNSEEN:
            self._unseen = tag
        elif tag in ("td", "th"):
            self._start_cell(dict(attrs))
        elif tag == "tr":
            self.end_row()
            self.is_in_row, attributes = True, dict(attrs)
            self._line.hidden = "hidden" in attributes or bool(_HIDDEN.search(attributes.get("style") or ""))
        elif tag == "table":
            self._end_table()
            self.open_tables += 1
        elif tag in _BLOCKS:
            self._break_text()

    def handle_endtag(self, tag: str) -> None:
        if self._unseen:
            self._unseen = None if tag == self._unseen else self._unseen
        elif tag in ("td", "th"):
            self._end_cell()
        elif tag == "tr":
            self.end_row()
        elif tag in ("table", "body", "html"):
            self._end_table()
            self.open_tables = max(self.open_tables - 1, 0)
        elif tag in _BLOCKS:
            self._break_text()

    def handle_data(self, data: str) -> None:
        if not self._unseen:
            self._text.append(data)

    def end_row(self) -> None:
        self._end_cell()
        if self._line.cells:
            self.lines.append(self._line)
        if self._line.cells or self.is_in_row:
            self._line = Line(self._line.number + 1, {})
        self._column, self.is_in_row = 0, False

    def _break_text(self) -> None:
        if self._cell is None and not self.is_in_row:
            self.end_row()
        else:
            self._text.append(" ")

    def _end_table(self) -> None:
        """No cell spans beyond its table."""
        self.end_row()
        last, first = self._line.number - 1, self._first_merge
        self.merges[first:] = [
            merge._replace(bottom=min(merge.bottom, last)) for merge in self.merges[first:]
        ]
        self._taken_until, self._first_merge = {}, len(self.merges)

    def _start_cell(self, attributes: Attributes) -> None:
        if self.is_in_row:
            self._end_cell()
        else:
            self.end_row()
        self._cell, self.is_in_row, self.has_cells = attributes, True, True

    def _end_cell(self) -> None:
        """Text outside the rows, such as a title, becomes a cell too."""
        text, attributes, row = " ".join("".join(self._text).split()), self._cell, self._line.number
        self._text, self._cell = [], None
        if attributes is None and (self.is_in_row or not text):
            return
        attributes = attributes or {}
        left = self._column + 1
        while self._taken_until.get(left, 0) >= row:
            left += 1
        self._column = left + _span(attributes, "colspan", LAST_COLUMN) - 1
        bottom = row + _span(attributes, "rowspan", _MOST_ROWS_SPANNED) - 1
        refuse_wide(self._name, row, self._column)
        if (bottom, self._column) != (row, left):
            self.merges.append(Merge(row, left, bottom, self._column))
            self._taken_until.update(dict.fromkeys(range(left, self._column + 1), bottom))
        if text:
            self._line.cells[left] = _value(text, attributes)


def _span(attributes: Attributes, name: str, most: int) -> int:
    digits = re.match(r"\s*([0-9]{1,9})", attributes.get(name) or "")
    return min(max(int(digits[1]), 1), most) if digits else 1


def _value(text: str, attributes: Attributes) -> str | float:
    """Excel stores a number in full beside its rounded text. A time or a code with zeros stays as shown."""
    stored = attributes.get("x:num") or ""
    is_number = _PLAIN_NUMBER.fullmatch(text) and not re.fullmatch(r"0[0-9]+|[0-9]+(\.[0-9]{1,2}){2}", text)
    return (
        float(stored) if is_number and re.fullmatch(r"-?[0-9]*\.?[0-9]+(E[-+]?[0-9]{1,2})?", stored) else text
    )
