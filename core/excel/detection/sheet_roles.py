"""Guesses which sheet of a workbook is what."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from core.excel.detection import vocabulary as says
from core.excel.detection.daily_sheets import asking_which_sheet, guess_daily, map_report
from core.excel.detection.evidence import (
    Known,
    asking_if_prices,
    asking_what_it_holds,
    known_from_book,
    known_from_tables,
    known_products,
    profiles,
    report_role,
    weigh,
)
from core.excel.detection.evidence.titles import titles
from core.excel.detection.header_row import has_orders, is_complete, map_sheet
from core.excel.detection.import_fields import NEEDED, PLAIN_ROLES, POSITION_FIELDS, Role
from core.excel.detection.mapping import Answer, BookMapping, SheetMapping
from core.excel.detection.mapping_fit import remapped
from core.excel.detection.sheet_names import file_of, has_exact_name, role_by_name
from core.excel.readers.grid import Book, Sheet
from core.excel.storage.plan_headings import is_output_sheet, read_stamp
from core.model import message
from core.tables.cell_parsing import text_of
from core.tables.name_matching import Names, fold
from core.tables.tables import Tables

_OPTIONAL = (Role.TANKS, Role.SALES, Role.SUPPLY, *PLAIN_ROLES)
"""A planner's own sheet may have such a name, so a near name counts only with the right columns."""
_BY_HEADINGS = [role for role in Role if role not in _OPTIONAL]
_ABOUT_STATIONS = (Role.ORDERS, Role.TANKS, Role.SALES)
_HIGHEST_PRICE = 10  # of a litre


def guess(book: Book, given: BookMapping = (), base: Tables | None = None) -> BookMapping:
    """One entry for each sheet. With `base`, only what comes new each day is wanted."""
    if base:
        return guess_daily(book, known_from_tables(base), given)
    mapped = {entry.sheet: entry for entry in given}
    free = [s for s in book.sheets if s.name not in mapped and not is_output_sheet(s) and s.head]
    _map_by_names(book, free, mapped)
    unnamed = [sheet for sheet in free if not role_by_name(sheet) and not sheet.hidden]
    # In our own workbook, any other sheet is the planner's.
    unnamed = [sheet for sheet in unnamed if file_of(sheet.name)] if read_stamp(book) else unnamed
    _map_by_headings(book, unnamed, _BY_HEADINGS, mapped)
    mapping = _settled(book, [mapped.get(sheet.name) or SheetMapping(sheet.name) for sheet in book.sheets])
    others = [sheet for sheet in unnamed if sheet.name not in mapped]
    refers = bool(others) or any(entry.role in _ABOUT_STATIONS for entry in mapping)
    known = known_from_book(book, mapping, stations=refers)
    weighed = (
        _map_other(sheet, book, mapping, known) if sheet in others else _weighed(sheet, entry, known)
        for sheet, entry in zip(book.sheets, mapping, strict=True)
    )
    return asking_which_sheet(tuple(weighed))


def _map_by_names(book: Book, free: Sequence[Sheet], mapped: dict[str, SheetMapping]) -> None:
    named = {sheet.name: role for sheet in book.sheets if (role := role_by_name(sheet))}
    # A mapping that gives a role to a sheet of another name takes it from those that bear the name.
    taken = {m.role for m in mapped.values() if m.role is Role.ORDERS or named.get(m.sheet) is not m.role}
    for role in sorted(Role, key=lambda role: role is not Role.PRODUCTS):
        if role in taken and not role.between_places:
            continue
        products = known_products(book, mapped.values())
        sheets = [sheet for sheet in book.sheets if named.get(sheet.name) is role]
        # Beside "Stations", a sheet "Stations 2" or "Sites" is a copy or something else.
        exact = {file_of(sheet.name) for sheet in sheets if has_exact_name(sheet, role)}
        for sheet in sheets:
            if sheet in free and (has_exact_name(sheet, role) or file_of(sheet.name) not in exact):
                mapping = map_sheet(sheet, role, products)
                is_meant = has_exact_name(sheet, role) and role not in PLAIN_ROLES
                if role not in _OPTIONAL or is_meant or is_complete(mapping):
                    mapped[sheet.name] = mapping
        if not sheets and role is Role.PRODUCTS and Role.STATIONS not in named.values():
            _map_by_headings(book, [s for s in free if s.name not in named and not s.hidden], [role], mapped)


def _map_by_headings(
    book: Book, sheets: Sequence[Sheet], roles: Sequence[Role], mapped: dict[str, SheetMapping]
) -> None:
    wanted = _missing(mapped.values())
    products = known_products(book, mapped.values())
    for sheet in sheets:
        if sheet.name in mapped or not (wanted or file_of(sheet.name)):
            continue
        fitting = [m for role in _BY_HEADINGS if _is_telling(m := map_sheet(sheet, role, products))]
        # A list of stations that holds nothing but orders is a list of orders.
        best = max(
            fitting, key=lambda m: (len(m.fields), m.role not in (Role.STATIONS, Role.TRUCKS)), default=None
        )
        if best is None or best.role not in roles or not (best.role in wanted or file_of(sheet.name)):
            continue
        may_be_report = best.role in (Role.STATIONS, Role.ORDERS) and not best.fields.keys() & POSITION_FIELDS
        if not (may_be_report and report_role(sheet, map_sheet(sheet, Role.ORDERS, products))):
            mapped[sheet.name] = best


def _missing(mapping: Iterable[SheetMapping]) -> set[Role]:
    """The roles that no sheet has, or none at all once the sheets make a whole day."""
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
    headings = " ".join(column.heading for key, column in fields.items() if key != "supplied_from")
    names_depots = bool(re.search("depot|油库|terminal|loading|装油", fold(headings)))
    return {
        Role.STATIONS: (says.STATION(headings) and len(fields) > 1)
        or (not names_depots and (has_orders(mapping) or _lists_places(mapping))),
        Role.ORDERS: has_orders(mapping),
        Role.DEPOTS: names_depots and not says.STATION(" ".join(c.heading for c in mapping.columns)),
        Role.TRUCKS: "speed" in fields or (says.TRUCK(headings) and _has_compartments(mapping)),
        Role.PRODUCTS: len(fields) == len(mapping.columns) or bool(fields.keys() & {"density", "transit"}),
        Role.COMPARTMENTS: "number" in fields,
        Role.SETTINGS: len(mapping.columns) == 2,
    }.get(mapping.role or Role.STATIONS, True)


def _lists_places(mapping: SheetMapping) -> bool:
    is_placed = bool(mapping.fields.keys() & POSITION_FIELDS)
    return is_placed and "id" in mapping.fields and says.PLACE(mapping.fields["id"].heading)


def _settled(book: Book, mapping: Sequence[SheetMapping]) -> BookMapping:
    """Mends what depends on the other sheets."""
    roles = {entry.role for entry in mapping}
    settled = []
    for sheet, entry in zip(book.sheets, mapping, strict=True):
        if entry.role is Role.ORDERS and Role.STATIONS not in roles and not entry.chosen:
            entry = remapped(sheet, entry, Role.STATIONS, known_products(book, mapping))
        elif entry.role is Role.TRUCKS and Role.COMPARTMENTS in roles:
            own = re.compile("capacity|product|number|compartment_count")
            columns = (
                replace(c, field="", chosen=True) if own.match(c.field) and not c.chosen else c
                for c in entry.columns
            )
            entry = replace(entry, columns=tuple(columns))
        settled.append(entry)
    return tuple(settled)


def _weighed(sheet: Sheet, entry: SheetMapping, known: Known) -> SheetMapping:
    entry = weigh(sheet, entry, known)
    if not entry.chosen and entry.role in (Role.STATIONS, Role.ORDERS) and has_orders(entry):
        # Stations may well list the size of their tanks, so there only a title counts.
        shown = entry if entry.role is Role.ORDERS else replace(entry, columns=tuple(entry.fields.values()))
        if report := report_role(sheet, shown):
            return asking_what_it_holds(entry, report)
        return asking_if_prices(sheet, entry) or entry
    return entry


def _map_other(sheet: Sheet, book: Book, mapping: BookMapping, known: Known) -> SheetMapping:
    """A sheet beside those that make the day: a report, more about its stations or trucks, or its orders."""
    orders = weigh(sheet, map_sheet(sheet, Role.ORDERS, known.products), known)
    if report := report_role(sheet, orders):
        found = map_report(sheet, report, known)
        # The planner's own list of stocks must not stop the day for lack of capacities.
        is_whole = found and (found.role is not Role.TANKS or "capacity" in found.fields)
        return found if found and (is_whole or file_of(sheet.name)) else SheetMapping(sheet.name)
    supply = map_sheet(sheet, Role.SUPPLY, known.products)
    if not is_complete(orders) and {"depot", "product", "stock"} <= supply.fields.keys():
        return weigh(sheet, supply, known)
    if all(entry.role is not Role.SUPPLY for entry in mapping) and _may_be_stock(sheet, supply, known):
        answers = (
            Answer(Role.SUPPLY.word.label, (supply.entry(),)),
            Answer(message("Do not read it"), (SheetMapping(sheet.name, chosen=True),)),
        )
        return supply.asking(None, message("Is this what the depots have in stock?"), answers)
    if not any(entry.role and entry.role.between_places for entry in mapping):
        legs = map_sheet(sheet, Role.DISTANCES, known.products)
        ends = [p for p in profiles(sheet, legs) if p.column.field in ("from", "to")]
        if is_complete(legs) and all(p.share(known.is_place) == 1 for p in ends) and _is_only_legs(legs):
            return legs
    for role in (Role.STATIONS, Role.TRUCKS):
        details = map_sheet(sheet, role, known.products)
        if _adds_details(sheet, details, book, mapping, known):
            return details
    wanted = not any(map(has_orders, mapping)) and known.stations and is_complete(orders)
    return orders if wanted and has_orders(orders) else SheetMapping(sheet.name)


def _may_be_stock(sheet: Sheet, supply: SheetMapping, known: Known) -> bool:
    """Whether it has nothing but listed depots, products and figures, and does not call those prices."""
    if "depot" not in supply.fields or any(map(says.MONEY, (sheet.name, *titles(sheet, supply)))):
        return False
    columns = profiles(sheet, weigh(sheet, supply, known))
    figures = [p for p in columns if p.column.field.partition(":")[0] in ("stock", "quantity")]
    return (
        any(p.column.field == "depot" and p.share(known.depots.find) == 1 for p in columns)
        and any(number > _HIGHEST_PRICE for p in figures for number in p.numbers.values())
        and all(p.column.field for p in columns)
    )


def _is_only_legs(mapping: SheetMapping) -> bool:
    """A log of trips has From, To and km too, but with dates, trucks and quantities."""
    return all(column.field or says.NAME(column.heading) for column in mapping.columns)


def _adds_details(
    sheet: Sheet, details: SheetMapping, book: Book, mapping: BookMapping, known: Known
) -> bool:
    """Whether it is about listed stations or trucks, and only says what their own sheet does not."""
    listing = [(s, m) for s, m in zip(book.sheets, mapping, strict=True) if m.role is details.role]
    if details.role is None or not listing or has_orders(details):
        return False
    keys = NEEDED[details.role][0]
    news = details.fields.keys() - {*keys, "product", "date", "note"}
    if not news or any(news & entry.fields.keys() for _, entry in listing):
        return False
    listed = (
        known.stations
        if details.role is Role.STATIONS
        else Names(
            text_of(line.cells.get(entry.fields[key].index))
            for other, entry in listing
            for key in entry.fields.keys() & keys
            for line in other.head
        )
    )
    columns = [profile for profile in profiles(sheet, details) if profile.column.field in keys]
    return any(p.share(listed.find) > 0.5 and len(set(p.texts.values())) == len(p.texts) for p in columns)
