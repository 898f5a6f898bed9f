"""The fixed-width in-tank inventory report of Veeder-Root tank gauges, one station's or many in a row."""

import re
from collections.abc import Iterator

from core.excel.readers.grid import Book, Line, Sheet
from core.tables.cell_parsing import Cell

_HEADINGS = re.compile(r"(?im)^ *TANK +PRODUCT +((?:TC +|9\d% +)?(?:VOLUME|ULLAGE|GALLONS|LIT[RE]{2}S)\b.*)$")
_FIGURE_HEADING = re.compile(r"(?i)(?:TC +|9\d% +)?\S+(?: +VOL\b)?")
_TANK = re.compile(r" *(\d{1,2})  +(\S.*)")
_DATE = re.compile(
    r"(?i) *([A-Z]{3} +\d{1,2}, *\d{4}|\d{1,2}[ -][A-Z]{3}[ -]\d{4}|\d{1,4}[-/.]\d{1,2}[-/.]\d{2,4})"
    r" +(\d{1,2}):(\d\d)(?::\d\d)? *([AP]M)? *"
)
_NO_NAME = re.compile(r"(?i) *(I?2\w{2,4})? *((IN-TANK +)?INVENTORY( +REPORT)?)? *|[-=* ]+")
_MISALIGNED = 5  # A figure that ends further than this from the end of its heading belongs to another.
_COLUMNS = ("Station", "Read at", "Tank", "Product", "Stock", "Ullage")
_UNITS = {"GALLONS": " (gal)", "LITERS": " (L)", "LITRES": " (L)"}


def is_gauge_report(text: str) -> bool:
    return _HEADINGS.search(text[:20_000]) is not None


def read_gauge_report(name: str, text: str) -> Book:
    """One sheet with a row for each tank. The rows keep their line numbers."""
    return Book(name, [Sheet(name, lambda: _lines(re.sub("[\x01\x03]", "", text).splitlines()))])


def _lines(lines: list[str]) -> Iterator[Line]:
    station: Cell = None
    read_at: Cell = None
    figures: list[re.Match[str]] = []
    headed = False
    for number, line in enumerate(lines, 1):
        if found := _HEADINGS.match(line):
            figures = list(_FIGURE_HEADING.finditer(line, found.start(1)))
            if not headed:
                unit = next((unit for word, unit in _UNITS.items() if word in line.upper()), "")
                headed = True
                yield _line(number, *_COLUMNS[:4], *(heading + unit for heading in _COLUMNS[4:]))
        elif figures and (tank := _TANK.fullmatch(line.rstrip())):
            yield _line(number, station, read_at, tank[1], *_tank_cells(tank, figures))
        elif line.strip():
            if figures:  # The next station's report begins.
                station, read_at, figures = None, None, []
            if date := _DATE.fullmatch(line):
                hour = int(date[2]) % 12 + 12 * (date[4].upper() == "PM") if date[4] else int(date[2])
                read_at = f"{date[1]} {hour}:{date[3]}"
            elif station is None and not _NO_NAME.fullmatch(line):
                station = line.strip()


def _tank_cells(tank: re.Match[str], headings: list[re.Match[str]]) -> tuple[Cell, Cell, Cell]:
    """The product, the observed volume and the ullage. A row without its figures keeps its text as volume."""
    words = list(re.compile(r"\S+").finditer(tank.string, tank.start(2)))
    figures = words[-len(headings) :]
    whole = len(words) > len(headings) and all(re.fullmatch(r"-?[\d.,]+", word[0]) for word in figures)
    if not whole or abs(figures[0].end() - headings[0].end()) > _MISALIGNED:
        product, *rest = re.split("  +", tank[2], maxsplit=1)
        return product, " / ".join(rest[0].split()) if rest and " " in rest[0] else "?", None
    named = {heading[0].upper(): word[0] for heading, word in zip(headings, figures, strict=True)}
    volume = next((named[word] for word in ("VOLUME", *_UNITS) if word in named), "?")
    return tank.string[tank.start(2) : figures[0].start()].strip(), volume, named.get("ULLAGE")


def _line(number: int, *cells: Cell) -> Line:
    return Line(number, {column: cell for column, cell in enumerate(cells, 1) if cell is not None})
