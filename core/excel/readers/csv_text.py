"""CSV files and pasted text."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from core.excel.readers.grid import Book, Line, Sheet, Watch, cell_from
from core.model import InputError, message
from core.tables.cell_parsing import is_number

_SEPARATORS = "\t;,|，"


def read_text(name: str, text: str, watch: Watch | None = None) -> Book:
    text = text.lstrip("\ufeff").rstrip("\x1a")
    declared = re.match(r'(?i)"?sep=(.)"?\r?\n', text)
    separator = declared[1] if declared else _separator(text)

    def lines() -> Iterator[Line]:
        number = 0
        try:
            for number, fields in enumerate(_split(text, separator, strict=True), 1):
                if watch and number % 200 == 0:
                    watch.advance(200 * len(separator.join(fields)) / len(text))
                cells = {i: cell for i, field in enumerate(fields, 1) if (cell := cell_from(_bare(field)))}
                if cells and not (declared and number == 1):
                    yield Line(number, dict(cells), width=len(fields))
        except csv.Error as error:
            why = message("A quotation mark in this row is not closed, or stands inside a quoted text.")
            raise InputError([sheet.fault(why, number + 1)]) from error

    sheet = Sheet(name, lines, separator=separator)
    return Book(name, [sheet])


def _split(text: str, separator: str, *, strict: bool = False) -> Iterator[list[str]]:
    return csv.reader(
        io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=strict
    )


def _bare(field: str) -> str:
    """Exports write ="0007" or '0007 to keep the zeros."""
    guarded = re.fullmatch(r'="(.*)"|\'([0-9]+)', field)
    return (guarded[1] or guarded[2] or "") if guarded else field


def _separator(text: str) -> str:
    """The one that splits the most lines, and then splits them most evenly."""

    def merit(separator: str) -> tuple[int, int]:
        with suppress(csv.Error):
            widths = Counter(
                len(row) for row in islice(_split(text[:100_000], separator), 200) if len(row) > 1
            )
            return widths.total(), max(widths.values(), default=0)
        return 0, 0

    best = max(_SEPARATORS, key=merit)
    # Commas also stand in titles, notes and numbers, so a surer separator wins unless it is rare.
    return next((s for s in "\t;" if merit(s)[1] > max(1, 0.6 * merit(best)[1])), best)


def parse_pasted(text: str) -> list[list[str]]:
    """A block of cells from the clipboard. One column of names or numbers is never split at its commas."""
    lines = text.splitlines()
    separator = "\t"
    if "\t" not in text and len(lines) > 1 and not all(is_number(line) for line in lines if line.strip()):
        candidate = _separator(text)
        with suppress(csv.Error):
            rows = [row for row in _split(text, candidate) if row]
            # Without a number in it, a line is more likely a list of trucks than a row.
            if len({len(row) for row in rows}) == 1 and any(map(is_number, rows[-1])) and len(rows[0]) > 1:
                separator = candidate
    try:
        rows = list(csv.reader(io.StringIO(text, newline=""), delimiter=separator, strict=True))
    except csv.Error:
        rows = [line.split(separator) for line in lines]
    return [row or [""] for row in rows]
