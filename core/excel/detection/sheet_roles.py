"""Guesses which sheet of a workbook is what, and fits a saved mapping to today's file."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from core.excel.detection.header_row import has_orders, header_lines, is_complete, map_columns, map_sheet
from core.excel.detection.heading_matching import headings_of, split_unit, stated_unit
from core.excel.detection.import_fields import Role, field_named
from core.excel.detection.mapping import BookMapping, ColumnMapping, SheetMapping
from core.excel.readers.grid import Book, Sheet
from core.excel.storage.plan_headings import is_output_sheet, read_stamp
from core.model import Fault, InputError, message
from core.tables.cell_parsing import is_total, text_of
from core.tables.name_matching import Names, fold, heading_key, product_key
from core.tables.schema import Table
from core.tables.tables import Tables

_FILLER = re.compile(
    r"^[0-9]+|(信息|资料|数据|清单|列表|明细|矩阵|list|data|info|table|matrix|sheet)?表?[0-9]*$"
)
_NEVER_INPUT = re.compile("库存|stock|inventory")


def guess(book: Book, given: BookMapping = (), base: Tables | None = None) -> BookMapping:
    """One entry for each sheet. With `base`, only today's orders for it are wanted."""
    return _guess_orders(book, known_products(book, (), base), given) if base else _guess_day(book, given)


def _guess_day(book: Book, given: BookMapping) -> BookMapping:
    """Maps every sheet that `given` does not: by its name, or else, for what is still missing,
    by its headings.
    """
    mapped = {mapping.sheet: mapping for mapping in given}
    free = [s for s in book.sheets if s.name not in mapped and not is_output_sheet(s) and s.head]
    named = {sheet.name: role for sheet in free if (role := _role_by_name(sheet))}
    taken = {mapping.role for mapping in given}
    for role in sorted(Role, key=lambda role: role is not Role.PRODUCTS):
        if role in taken and not role.between_places:
            continue
        products = known_products(book, mapped.values())
        sheets = [sheet for sheet in free if named.get(sheet.name) is role]
        # Beside "Stations", a sheet "Stations 2" or "Sites" is a copy or something else.
        exact = [sheet for sheet in sheets if _has_exact_name(sheet, role)]
        for sheet in sheets if role.between_places and not exact else exact or sheets:
            mapped[sheet.name] = map_sheet(sheet, role, products)
        if not sheets and role is Role.PRODUCTS and Role.STATIONS not in named.values():
            _map_by_headings(book, [s for s in free if s.name not in named], [role], mapped)
    if read_stamp(book) is None:
        _map_by_headings(book, [sheet for sheet in free if sheet.name not in named], list(Role), mapped)
    return _settled(book, tuple(mapped.get(s.name) or SheetMapping(s.name) for s in book.sheets), given)


def _guess_orders(book: Book, products: Names, given: BookMapping) -> BookMapping:
    if not given:
        sheets = [
            s
            for s in book.sheets
            if not (s.hidden or is_output_sheet(s) or _NEVER_INPUT.search(fold(s.name)))
        ]
        found = [(sheet, map_sheet(sheet, Role.ORDERS, products)) for sheet in sheets if sheet.head]
        usable = [
            (sheet, mapping) for sheet, mapping in found if is_complete(mapping) and has_orders(mapping)
        ]
        named = [(s, m) for s, m in usable if _role_by_name(s) in (Role.ORDERS, Role.STATIONS)]
        given = tuple(mapping for _, mapping in named or usable or found[:1])
    ordering = (m for m in given if m.role is Role.ORDERS or has_orders(m))
    mapped = {mapping.sheet: _as_orders(mapping) for mapping in ordering}
    return tuple(mapped.get(sheet.name) or SheetMapping(sheet.name) for sheet in book.sheets)


def _as_orders(mapping: SheetMapping) -> SheetMapping:
    """A mapping for a whole day serves for its orders too."""
    columns = (c if field_named(Role.ORDERS, c.field) else replace(c, field="") for c in mapping.columns)
    return replace(mapping, role=Role.ORDERS, columns=tuple(columns))


def known_products(book: Book, mapping: Iterable[SheetMapping], base: Tables | None = None) -> Names:
    if base:
        return Names(base.ids(Table.PRODUCTS), product_key)
    sheets, names = {sheet.name: sheet for sheet in book.sheets}, []
    for entry in (entry for entry in mapping if entry.role is Role.PRODUCTS and "id" in entry.fields):
        column = entry.fields["id"]
        lines = (
            line for line in sheets[entry.sheet].head if line.number >= entry.header_row + entry.header_rows
        )
        cells = (text_of(line.cells.get(column.index)) for line in lines)
        names += [cell for cell in cells if cell and cell != column.heading and not is_total(cell)]
    return Names(names, product_key)


def _has_exact_name(sheet: Sheet, role: Role) -> bool:
    return heading_key(sheet.name) in map(heading_key, role.word.spellings[:2])


def _role_by_name(sheet: Sheet) -> Role | None:
    name = heading_key(split_unit(re.sub(r"(?i)\.(csv|tsv|txt)$", "", sheet.name))[0])
    name = _FILLER.sub("", name).removesuffix("s")
    for role in Role:
        if name in (heading_key(spelling).removesuffix("s") for spelling in role.word.spellings):
            return role if not sheet.hidden or _has_exact_name(sheet, role) else None
    return None


def _map_by_headings(
    book: Book, sheets: Sequence[Sheet], roles: Sequence[Role], mapped: dict[str, SheetMapping]
) -> None:
    wanted = _missing(mapped.values())
    products = known_products(book, mapped.values())
    for sheet in sheets:
        if wanted and not (sheet.name in mapped or sheet.hidden or _NEVER_INPUT.search(fold(sheet.name))):
            fitting = [m for role in Role if _is_telling(m := map_sheet(sheet, role, products))]
            # A list of stations that holds nothing but orders is a list of orders.
            best = max(fitting, key=lambda m: (len(m.fields), m.role is not Role.STATIONS), default=None)
            if best and best.role in wanted and best.role in roles:
                mapped[sheet.name] = best


def _missing(mapping: Iterable[SheetMapping]) -> set[Role]:
    """Nothing, when the named sheets make a whole day: then any other sheet is the planner's own."""
    read = [entry for entry in mapping if entry.role]
    have = {entry.role for entry in read}
    if any(map(has_orders, read)):
        have.add(Role.ORDERS)
    if any(entry.role is Role.TRUCKS and _has_compartments(entry) for entry in read):
        have.add(Role.COMPARTMENTS)
    whole = {Role.STATIONS, Role.ORDERS, Role.DEPOTS, Role.TRUCKS, Role.COMPARTMENTS} <= have
    return set() if whole else {role for role in Role if role not in have}


def _has_compartments(mapping: SheetMapping) -> bool:
    return any(field.startswith("capacity") for field in mapping.fields)


def _is_telling(mapping: SheetMapping) -> bool:
    """Whether the headings say enough, with no help from the sheet's name."""
    if not is_complete(mapping) or not mapping.header_rows:
        return False
    fields = mapping.fields
    headings = fold(" ".join(column.heading for column in fields.values()))
    names_depots = bool(re.search("depot|油库|terminal|loading|装油", headings))
    names_stations = bool(re.search("station|site|customer|站|客户", headings))
    return {
        Role.STATIONS: (names_stations and len(fields) > 1) or (has_orders(mapping) and not names_depots),
        Role.ORDERS: has_orders(mapping),
        Role.DEPOTS: names_depots,
        Role.PRODUCTS: len(fields) == len(mapping.columns) or bool(fields.keys() & {"density", "transit"}),
        Role.SETTINGS: len(mapping.columns) == 2,
    }.get(mapping.role or Role.STATIONS, True)


def _settled(book: Book, mapping: BookMapping, given: BookMapping) -> BookMapping:
    roles = {entry.role for entry in mapping}
    settled = []
    for sheet, entry in zip(book.sheets, mapping, strict=True):
        if entry.role is Role.ORDERS and Role.STATIONS not in roles and entry not in given:
            entry = map_sheet(sheet, Role.STATIONS, known_products(book, mapping))
        elif entry.role is Role.TRUCKS and Role.COMPARTMENTS in roles and entry not in given:
            own = re.compile("capacity|product|number")
            columns = (replace(c, field="") if own.match(c.field) else c for c in entry.columns)
            entry = replace(entry, columns=tuple(columns))
        settled.append(entry)
    return tuple(settled)


def fit_mapping(book: Book, saved: BookMapping, products: Names | None = None) -> BookMapping:
    """Finds the saved sheets and columns by their headings, wherever they stand today."""
    fitted: dict[str, SheetMapping] = {}
    faults = []
    for entry in sorted(saved, key=lambda entry: entry.role is not Role.PRODUCTS):
        same_name = [sheet for sheet in book.sheets if fold(sheet.name) == fold(entry.sheet)]
        if entry.role is None or (not entry.fields and same_name):
            for sheet in same_name:
                guess = entry.role and not entry.role.between_places
                known = products or known_products(book, fitted.values())
                fitted[sheet.name] = (
                    map_sheet(sheet, entry.role, known)
                    if entry.role and guess
                    else replace(entry, sheet=sheet.name)
                )
            continue
        # A sheet that is named after its day is found by its headings, if only one has them.
        others = [s for s in book.sheets if s.name not in {e.sheet for e in saved} and entry.fields]
        known = products or known_products(book, fitted.values())
        found = [fit for sheet in same_name or others if (fit := _fit_sheet(sheet, entry, entry.role, known))]
        if len(found) == 1:
            fitted[found[0].sheet] = found[0]
        else:
            headings = ", ".join(column.heading for column in entry.fields.values())
            text = message(
                "The mapping expects one sheet of this name, with the headings: {headings}", headings=headings
            )
            faults.append(Fault(text, entry.sheet))
    if faults:
        raise InputError(faults)
    return tuple(fitted.values())


def _fit_sheet(sheet: Sheet, saved: SheetMapping, role: Role, products: Names) -> SheetMapping | None:
    wanted = {fold(column.heading) for column in saved.fields.values()} - {""}
    for row in [line.number for line in sheet.head] if wanted else [saved.header_row]:
        headings = headings_of(header_lines(sheet, row, saved.header_rows))
        if wanted <= {fold(" ".join(parts)) for parts in headings.values()}:
            guess = map_columns(sheet, role, row, saved.header_rows, products)
            waiting = list(saved.columns)
            columns = tuple(_fit_column(column, waiting, saved, role) for column in guess.columns)
            return replace(guess, columns=columns, chosen=True)
    return None


def _fit_column(
    column: ColumnMapping, waiting: list[ColumnMapping], saved: SheetMapping, role: Role
) -> ColumnMapping:
    for old in waiting:
        if fold(old.heading) == fold(column.heading) and (old.heading or old.index == column.index):
            waiting.remove(old)
            return with_field(column, role, old.field, old.chosen_unit)
    # A new column, such as another product's, is guessed as usual.
    return replace(column, field="") if column.field in saved.fields else column


def with_field(column: ColumnMapping, role: Role, field: str, unit: str = "") -> ColumnMapping:
    """The column as the planner names it. A unit in its heading still counts."""
    if field == column.field:
        return replace(column, chosen_unit=unit)
    target = field_named(role, field)
    stated = stated_unit(target.measure, column.heading) if target else ""
    return replace(column, field=field, chosen_unit=unit, stated_unit=stated)
