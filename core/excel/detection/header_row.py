"""Finds a sheet's header, and guesses what each column under it is."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from core.excel.detection.heading_matching import (
    LOOSE_RANK,
    MOST_COLUMNS,
    Match,
    headings_of,
    match_heading,
    stated_unit,
)
from core.excel.detection.import_fields import (
    FIELDS,
    NEEDED,
    TODAYS_COLUMNS,
    WITH_PRODUCT_COLUMNS,
    Role,
    field_named,
)
from core.excel.detection.mapping import ColumnMapping, SheetMapping
from core.excel.readers.grid import Line, Sheet
from core.tables.cell_parsing import Cell, is_blank, is_number, split_hours, split_position, text_of
from core.tables.name_matching import Names, looks_like_fuel
from core.tables.schema import QUANTITY_PREFIX, Kind, Measure
from core.tables.units import unit_of_row

_DEEPEST_HEADER = 30
_SHIFT_ENDS = {"start": "earliest_start", "end": "latest_end"}


def map_sheet(sheet: Sheet, role: Role, products: Names) -> SheetMapping:
    """The mapping under the header that explains the most columns."""
    best, most = None, 0.0
    for row, rows in _possible_headers(sheet, role, products):
        mapping = map_columns(sheet, role, row, rows, products)
        if (merit := _merit(mapping, sheet, products)) > most:
            best, most = mapping, merit
    if role.between_places and not (best and _is_list(sheet, best)):
        return SheetMapping(sheet.name, role)
    if not (best and is_complete(best)) and (bare := _without_header(sheet, role, products)):
        return bare
    widest = max(sheet.head[:10], key=lambda line: len(line.own), default=Line(1, {}))
    # One match alone may well be a product's name in a row of data.
    if best and (len(best.fields) > 1 or not has_orders(best)):
        return best
    return map_columns(sheet, role, widest.number, 1, products)


def _is_list(sheet: Sheet, mapping: SheetMapping) -> bool:
    """A matrix may have places called Start and End, but then they head its rows too."""
    if not {"from", "to"} <= mapping.fields.keys():
        return False
    labels = {text_of(line.cells[min(line.cells)]) for line in sheet.head if line.number > mapping.header_row}
    return not {mapping.fields["from"].heading, mapping.fields["to"].heading} <= labels


def is_complete(mapping: SheetMapping) -> bool:
    return mapping.role is not None and all(mapping.fields.keys() & group for group in NEEDED[mapping.role])


def has_orders(mapping: SheetMapping) -> bool:
    is_list = mapping.role in (Role.STATIONS, Role.ORDERS)
    return is_list and any(field.partition(":")[0] in ("quantity", "max") for field in mapping.fields)


def _possible_headers(sheet: Sheet, role: Role, products: Names) -> Iterator[tuple[int, int]]:
    lines = sheet.head[:_DEEPEST_HEADER]
    for line, below in zip(lines, [*lines[1:], None], strict=False):
        if len(line.cells) > MOST_COLUMNS and role.between_places:
            continue
        matched = [
            c
            for c, cell in line.cells.items()
            if isinstance(cell, str) and match_heading(role, [cell], products)
        ]
        if matched:
            yield line.number, 1
        if below and below.number == line.number + 1 and _continues_header(role, line, below, products):
            yield line.number, 2


def _continues_header(role: Role, top: Line, below: Line, products: Names) -> bool:
    """A row that has an id of its own is data. The second row of a header has none, or has the
    id's heading.
    """
    numbers = [cell for cell in below.own.values() if is_number(cell)]
    if not all(products.find(text_of(n)) or (role is Role.TRUCKS and len(text_of(n)) <= 2) for n in numbers):
        return False
    for column, parts in headings_of([top, below]).items():
        if any(match.field in NEEDED[role][0] for match in match_heading(role, parts, products)):
            own = text_of(below.own.get(column))
            if own and not match_heading(role, [own], products) and not _completes(role, parts, products):
                return False
    return True


def _completes(role: Role, parts: Sequence[str], products: Names) -> bool:
    """As "type" does under "Truck"."""
    return len(parts) == 2 and bool(match_heading(role, [" ".join(parts)], products)) and parts[1].isalpha()


def _merit(mapping: SheetMapping, sheet: Sheet, products: Names) -> float:
    """Fields count most, then units. A second header row must add something, or hold nothing but units."""
    fields = mapping.fields
    doubles = sum(bool(column.field) for column in mapping.columns) - len(fields)
    units = sum(bool(column.stated_unit) for column in fields.values())
    lines = header_lines(sheet, mapping.header_row, mapping.header_rows)
    # Where the top row alone names an id, the row under it, having none, belongs to the header.
    keys = [c.index for key, c in fields.items() if mapping.role and key in NEEDED[mapping.role][0]]
    second = 0.0 if len(lines) < 2 else 0.01 if all(key not in lines[1].own for key in keys) else -0.01
    if second > 0 and any(
        is_number(cell) and not products.find(text_of(cell)) for cell in lines[1].own.values()
    ):
        second = -0.01
    # "Petrol" and "Open" are headings, but not in a row that has figures and names no station's column.
    figures = (cell for cell in lines[0].own.values() if is_number(cell) and not products.find(text_of(cell)))
    if not keys and mapping.role in WITH_PRODUCT_COLUMNS and any(figures):
        return 0.0
    return len(fields) + 2 * is_complete(mapping) - 0.5 * doubles + 0.1 * units + second * bool(fields)


def header_lines(sheet: Sheet, row: int, rows: int) -> list[Line]:
    return [line for line in sheet.head if row <= line.number < row + rows]


def map_columns(sheet: Sheet, role: Role, row: int, rows: int, products: Names) -> SheetMapping:
    headings = headings_of(header_lines(sheet, row, rows))
    data = [line for line in sheet.head if line.number >= row + rows]
    for index in sorted({index for line in data for index in line.cells})[:MOST_COLUMNS]:
        headings.setdefault(index, ())
    options = {
        index: [
            fitting
            for match in match_heading(role, parts, products)
            if (
                fitting := _by_content(
                    role, match, [line.cells[index] for line in data if index in line.cells]
                )
            )
        ]
        for index, parts in headings.items()
    }
    matches = _assign(role, options)
    titles = [text_of(cell) for line in sheet.head if line.number < row for cell in line.own.values()]
    columns = []
    for index, parts in sorted(headings.items()):
        field, _, unit = matches.get(index, Match("", 0, ""))
        unit = unit or unit_in_titles(role, field, [*titles[::-1], sheet.name])
        columns.append(ColumnMapping(index, " ".join(parts), field, stated_unit=unit))
    return SheetMapping(sheet.name, role, row, rows, tuple(columns))


def unit_in_titles(role: Role, field: str, titles: Sequence[str]) -> str:
    column = field_named(role, field)
    if column is None or not (column.measure is Measure.QUANTITY or role.between_places):
        return ""
    return next(filter(None, (stated_unit(column.measure, title) for title in titles)), "")


def _by_content(role: Role, match: Match, cells: Sequence[Cell]) -> Match | None:
    """Some headings mean different things at different depots, and the cells under them tell which."""
    cells = [cell for cell in cells if not is_blank(cell)]
    if match.field in ("service", "loading") and any(map(split_hours, cells)):
        return Match("hours", 50, "")
    if role is Role.TRUCKS and match.field in _SHIFT_ENDS and cells and all(map(_is_clock, cells)):
        return match._replace(field=_SHIFT_ENDS[match.field])
    if match.field == "hours" and cells and all(map(is_number, cells)):
        return None
    if cells and not _may_hold(role, match, [text_of(cell) for cell in cells]):
        return None
    if match.field == "longitude_latitude" and match.rank > 1 and not any(map(split_position, cells)):
        return None
    if match.field == "unit" and not any(unit_of_row(text_of(cell)) for cell in cells):
        return None
    return match


def _is_clock(cell: Cell) -> bool:
    return bool(re.fullmatch(r"[0-9]{1,2}:[0-9]{2}(:00)?", text_of(cell)))


def _may_hold(role: Role, match: Match, texts: Sequence[str]) -> bool:
    """Whether any cell suits a field that is seldom meant: "Open" and "Ready" may be states, not times."""
    column = field_named(role, match.field)
    if column is None or not (column.rare or match.rank >= LOOSE_RANK or column in TODAYS_COLUMNS):
        return True
    if role is not Role.ORDERS and not column.rare and match.rank < LOOSE_RANK:
        return True
    if column.kind is Kind.CHOICE:
        return any(option.matches(text) for option in column.options for text in texts)
    if column.kind is Kind.TIME and role is Role.ORDERS and all(map(is_number, texts)):
        return all(len(text) <= 2 or text.startswith("0") for text in texts) or match.rank < 2
    is_figure = column.kind in (Kind.NUMBER, Kind.INTEGER, Kind.TIME)
    return not is_figure or any(character.isdigit() for text in texts for character in text)


def _assign(role: Role, options: dict[int, list[Match]]) -> dict[int, Match]:
    """Gives each field its surest column. Equally sure columns all get it, and the planner is asked."""
    order = {column.key: position for position, column in enumerate(FIELDS[role])}
    offers = [(index, match) for index, matches in options.items() for match in matches]
    # 加油站 is the code if nothing else is, and otherwise the name.
    offers.sort(key=lambda offer: (order.get(offer[1].field, len(order)), offer[1].rank))
    assigned: dict[int, Match] = {}
    ranks: dict[str, int] = {}
    for index, match in offers:
        if index not in assigned and ranks.setdefault(match.field, match.rank) == match.rank:
            assigned[index] = match
    fields = {match.field for match in assigned.values()}
    renamed: dict[str, str] = {}
    if any(field.startswith(QUANTITY_PREFIX) for field in fields) and not {"product", "quantity"} <= fields:
        renamed = dict.fromkeys(("product", "quantity", "min", "max"), "")
    elif any(field.startswith("capacity:") for field in fields):
        renamed = {"number": "", "capacity": "total", "product": ""}
    elif role is Role.STATIONS and "product" in fields:
        # With a row for each order, these are the order's.
        renamed = {"note": "order_note", "supplied_from": "order_from"}
    elif role is Role.STATIONS and "quantity" not in fields:
        renamed = dict.fromkeys(("min", "max"), "")
    elif "total" in fields and "capacity" not in fields:
        renamed = {"total": "capacity"}
    final = ((index, match, renamed.get(match.field, match.field)) for index, match in assigned.items())
    return {index: match._replace(field=field) for index, match, field in final if field}


def _without_header(sheet: Sheet, role: Role, products: Names) -> SheetMapping | None:
    """Settings, and rows of station, product and quantity, are clear without one."""
    first = sheet.head[0].cells if sheet.head else {}
    cells = [cell for _, cell in sorted(first.items())]
    if role is Role.SETTINGS and first:
        fields = {min(first): "setting", min(first) + 1: "value"}
    elif role is Role.ORDERS and len(cells) == 3 and is_number(cells[2]) and _is_product(cells[1], products):
        fields = dict(zip(sorted(first), ("id", "product", "quantity"), strict=True))
    else:
        return None
    bare = map_columns(sheet, role, 1, 0, products)
    others = (column for column in bare.columns if column.index not in fields)
    columns = (*(ColumnMapping(index, "", field) for index, field in fields.items()), *others)
    return replace(bare, columns=tuple(sorted(columns, key=lambda column: column.index)))


def _is_product(cell: Cell, products: Names) -> bool:
    return bool(products.find(text_of(cell))) or looks_like_fuel(text_of(cell))
