"""Finds a sheet's header: the row, or the two rows, whose headings name the most fields of a role."""

import math
from collections.abc import Iterator

from core.excel.detection.heading_matching import MOST_COLUMNS, Match, headings_of, match_heading
from core.excel.detection.import_fields import NEEDED, WITH_PRODUCT_COLUMNS, Role, missing_fields
from core.excel.detection.mapping import ColumnMapping, SheetMapping
from core.excel.readers.grid import Line, Sheet
from core.tables.cell_parsing import is_number, text_of
from core.tables.name_matching import Names

_DEEPEST_HEADER, _MOST_TRIED = 30, 6


def find_header(sheet: Sheet, role: Role, products: Names) -> SheetMapping:
    """The sheet's columns with their headings, and no fields yet. A matrix has no columns."""
    merits = {header: _merit(sheet, role, *header, products) for header in _headers(sheet, role, products)}
    row, rows = max(merits, key=lambda header: merits[header], default=(1, 1))
    if role.between_places and not (any(merits.values()) and _is_list(sheet, role, row, rows, products)):
        return SheetMapping(sheet.name, role)
    if not any(merits.values()):
        widest = max((len(line.own) for line in sheet.head[:10]), default=0)
        first = next((line for line in sheet.head if len(line.own) > 0.7 * widest), Line(1, {}))
        row, rows = first.number, int(not _has_figures(first, role, products))
    if role is Role.SETTINGS and missing_fields(role, _fields(matches_in(sheet, role, row, rows, products))):
        row, rows = 1, 0
    return with_header(sheet, role, row, rows)


def with_header(sheet: Sheet, role: Role, row: int, rows: int) -> SheetMapping:
    headings = headings_of(header_lines(sheet, row, rows))
    filled = sorted({index for line in sheet.head if line.number >= row + rows for index in line.cells})
    indexes = sorted({*headings, *filled[:MOST_COLUMNS]})
    columns = tuple(ColumnMapping(index, " ".join(headings.get(index, ()))) for index in indexes)
    return SheetMapping(sheet.name, role, row, rows, columns, turned=sheet.is_turned)


def header_lines(sheet: Sheet, row: int, rows: int) -> list[Line]:
    return [line for line in sheet.head if row <= line.number < row + rows]


def matches_in(sheet: Sheet, role: Role, row: int, rows: int, products: Names) -> dict[int, list[Match]]:
    """By column, the fields that its heading names."""
    headings = headings_of(header_lines(sheet, row, rows))
    return {index: match_heading(role, parts, products) for index, parts in headings.items()}


def _fields(matches: dict[int, list[Match]]) -> set[str]:
    return {match.field for found in matches.values() for match in found}


def _headers(sheet: Sheet, role: Role, products: Names) -> Iterator[tuple[int, int]]:
    """The first rows, and those around the first that are about as wide as the table."""
    top = sheet.head[:_DEEPEST_HEADER]
    lines = [line for line in top if len(line.cells) <= MOST_COLUMNS or not role.between_places]
    widest = max((len(line.own) for line in lines), default=0)
    wide = [line.number for line in lines if 2 * len(line.own) > widest][:_MOST_TRIED]
    # Once a wide row of texts has been seen, a row with figures is data.
    texts = (line for line in lines if line.number in wide and not _has_figures(line, role, products))
    first = next((line.number for line in texts), math.inf)
    for position, line in enumerate(lines):
        is_near = position < 2 or line.number in wide or line.number + 1 in wide
        if is_near and not (line.number > first and _has_figures(line, role, products)):
            yield line.number, 1
            below = header_lines(sheet, line.number + 1, 1)
            if below and _continues_header(role, line, below[0], products):
                yield line.number, 2


def _has_figures(line: Line, role: Role, products: Names) -> bool:
    """A heading may be a number too: a product such as 92, or a compartment."""
    numbers = (text_of(cell) for cell in line.own.values() if is_number(cell))
    return any(not (products.find(text) or (role is Role.TRUCKS and len(text) <= 2)) for text in numbers)


def _continues_header(role: Role, top: Line, below: Line, products: Names) -> bool:
    """A row that has a code of its own is data. A header's second row has none, or has the code's heading."""
    if _has_figures(below, role, products):
        return False
    for column, parts in headings_of([top, below]).items():
        is_key = any(match.field in NEEDED[role][0] for match in match_heading(role, parts, products))
        if is_key and (own := text_of(below.own.get(column))):
            # "type" completes "Truck".
            completes = (
                own.isalpha() and len(parts) == 2 and match_heading(role, (" ".join(parts),), products)
            )
            if not (completes or match_heading(role, (own,), products)):
                return False
    return True


def _merit(sheet: Sheet, role: Role, row: int, rows: int, products: Names) -> float:
    """Fields count most, then units. A second header row must add something, or hold nothing but units."""
    matches = {index: found for index, found in matches_in(sheet, role, row, rows, products).items() if found}
    fields, lines = _fields(matches), header_lines(sheet, row, rows)
    keys = [index for index, found in matches.items() if found[0].field in NEEDED[role][0]]
    # "Petrol" and "Open" are headings, but not alone, nor in a row that has figures and heads no codes.
    is_data = not keys and role in WITH_PRODUCT_COLUMNS and _has_figures(lines[0], role, products)
    if not fields or is_data or (len(matches) == 1 and ":" in min(fields)):
        return 0.0
    count = min(len(fields), len(matches))
    units = sum(bool(found[0].unit) for found in matches.values())
    # Where the top row alone heads the codes, the row under it, having none, belongs to the header.
    second = 0.0 if rows < 2 else 0.01 if keys and all(key not in lines[1].own for key in keys) else -0.01
    return max(count + 2 * bool(keys) - 0.5 * (len(matches) - count) + 0.1 * units + second, 0.1)


def _is_list(sheet: Sheet, role: Role, row: int, rows: int, products: Names) -> bool:
    """A matrix may have places called Start and End, but then they head its rows too."""
    matches = matches_in(sheet, role, row, rows, products)
    headings = headings_of(header_lines(sheet, row, rows))
    data = (line for line in sheet.head if line.number >= row + rows)
    labels = {text_of(line.cells[index]) for line in data for index in sorted(line.cells)[:2]}
    fields = _fields({i: found for i, found in matches.items() if labels.isdisjoint(headings[i])})
    return "to" in fields and len(fields) > 1
