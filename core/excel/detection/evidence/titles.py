"""Finds the station of a one-station report, which names it in its title or in the sheet's name."""

import re
from dataclasses import replace

from core.excel.detection.mapping import SheetMapping
from core.excel.readers.grid import Sheet
from core.tables.cell_parsing import text_of
from core.tables.name_matching import Names

IN_TITLE = "(as in the title)"
"""The constant that stands for such a station, so that a remembered mapping fits the next station's too."""
_PIECE = re.compile(r"[A-Za-z0-9]+|\S")
_LONGEST_TITLE = 80


def with_titled_station(sheet: Sheet, mapping: SheetMapping, stations: Names) -> SheetMapping:
    if mapping.fields.keys() & {"id", "name"} or not titled_station(sheet, mapping, stations):
        return mapping
    return replace(mapping, constants={**mapping.constants, "id": IN_TITLE})


def titles(sheet: Sheet, mapping: SheetMapping) -> list[str]:
    """The texts above the headings. The top row of a double header may well be a title."""
    above = (line for line in sheet.head if line.number < mapping.header_row + mapping.header_rows - 1)
    return [text_of(cell) for line in above for cell in line.own.values()]


def titled_station(sheet: Sheet, mapping: SheetMapping, stations: Names) -> str | None:
    """The one station that is named above the header. A bare number may be anything, and does not count."""
    found = set()
    for title in (sheet.name, *titles(sheet, mapping)):
        pieces = list(_PIECE.finditer(title[:_LONGEST_TITLE]))
        spans = ((first.start(), last.end()) for i, first in enumerate(pieces) for last in pieces[i:])
        named = {
            (start, end): station
            for start, end in spans
            if re.search(r"[^\W\d_]", text := title[start:end]) and len(text) > 1
            if (station := stations.find(text))
        }
        # "North Road" is not also "North".
        found |= {
            station
            for (start, end), station in named.items()
            if not any(a <= start and end <= b and (a, b) != (start, end) for a, b in named)
        }
    return found.pop() if len(found) == 1 else None
