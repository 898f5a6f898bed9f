"""Fills the tables from a file's sheets, as a mapping says."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import cache, partial
from statistics import median
from typing import NamedTuple

from core.excel.detection import vocabulary as says
from core.excel.detection.columns import in_every_row, which_column
from core.excel.detection.import_fields import PLAIN_ROLES, Role, field_named, missing_fields
from core.excel.detection.known import Known
from core.excel.detection.mapping import BookMapping, as_read
from core.excel.detection.titles import is_own_word, own_name
from core.excel.importing.data_rows import Source, read_source
from core.excel.importing.diagnostics import CellRef, Findings
from core.excel.importing.number_reader import NumberReader
from core.excel.importing.row_selection import select_rows
from core.excel.importing.sheets.day_reader import DayReader, date_in
from core.excel.importing.sheets.fact_reader import FactLine, read_facts
from core.excel.importing.sheets.fleet_reader import read_fleet
from core.excel.importing.sheets.matrix_reader import read_matrices
from core.excel.importing.sheets.order_reader import OrderBook
from core.excel.importing.sheets.place_reader import read_depots, read_stations
from core.excel.importing.sheets.row_reader import read_rows, read_settings, setting
from core.excel.importing.sheets.shared_depots import link_depots, share_depots
from core.excel.importing.sheets.supply_reader import read_supply
from core.excel.importing.sourced_rows import ShownRow, SourcedRow, SourcedTables
from core.excel.importing.tanks.readings import read_tanks
from core.excel.importing.tanks.sales import read_sales
from core.excel.readers.grid import Book
from core.inventory import merge_sales
from core.model import Fault, message
from core.model.unit_names import Unit
from core.tables import Table, Tables
from core.tables.cell_parsing import is_blank, quoted, text_of
from core.tables.column_values import tidy
from core.tables.schema import Measure

_SMALLEST_ORDER, _LARGEST_ORDER = 0.01, 100.0  # They are counted in compartments.
_LEAST_STOCK = 0.002  # This is a share of a tank.
_DEGREES = {"x": "longitude", "y": "latitude"}
_READ_LATER = (Role.DISTANCES, Role.TIMES, Role.TANKS, Role.SALES)


class Built(NamedTuple):
    tables: Tables
    entries: SourcedTables
    first_rows: tuple[ShownRow, ...]
    facts: tuple[FactLine, ...]
    totals: tuple[Fault, ...]
    """Of the orders, in the files' own units where those are not the day's."""


def check_mapping(
    book: Book, mapping: BookMapping, findings: Findings, base: Tables | None = None
) -> BookMapping:
    """Asks about what the mapping leaves open, and returns the sheets that can be read all the same."""
    usable, known = [], Known(book, mapping, base or Tables({}))
    for sheet, entry in zip(as_read(book, mapping).values(), mapping, strict=True):
        findings.questions += entry.questions
        if entry.role is None or entry.questions:
            continue
        missing = [] if entry.is_matrix else missing_fields(entry.role, entry.fields)
        for field in filter(None, (field_named(entry.role, key) for key in missing)):
            text, answers = which_column(sheet, entry, field.key, known)
            place = CellRef(
                entry.sheet, entry.header_row, entry.columns[0].index if entry.columns else 1, entry.turned
            )
            typed = partial(in_every_row, entry, field.key) if field.refers_to else None
            findings.ask(place, text, *answers, typed=typed)
        usable += [] if missing else [entry]
    return tuple(usable)


def build_tables(
    book: Book, mapping: BookMapping, findings: Findings, base: Tables | None, earlier: BookMapping
) -> Built:
    """`mapping` has only sheets that can be read. With `base`, they are read into a copy of that.

    `earlier` is the mapping under which `base` was read, if that was part of the same import.
    """
    sheets, start = as_read(book, mapping), base or Tables({})
    sources: dict[Role, list[Source]] = {role: [] for role in Role}
    for role in (role for role in Role if role not in _READ_LATER):
        sources[role] = [read_source(sheets[m.sheet], m, findings) for m in mapping if m.role is role]
    day = _start(sources, findings, start)
    for role in (Role.PRODUCTS, *PLAIN_ROLES):
        read_rows(sources[role], Table(role.value), day)
    read_depots(sources[Role.DEPOTS], day)
    day.products_are_listed = bool(day.entries[Table.PRODUCTS])
    names_depots = any(
        says.DEPOT(e.fields[key].heading) for e in mapping for key in e.fields.keys() & {"from", "order_from"}
    )
    orders = OrderBook(day)
    read_stations(sources[Role.STATIONS], day, orders, may_ask=not (base or names_depots))
    day.depots_are_listed = bool(day.entries[Table.DEPOTS])
    for source in sources[Role.ORDERS]:
        orders.book(source)
    orders.close()
    read_fleet(sources[Role.TRUCKS], sources[Role.COMPARTMENTS], day)
    if base:
        _check_scale(day.entries, day.numbers.own_unit, findings)
    day.units.settle()
    read_supply(sources[Role.SUPPLY], day)
    reported = read_tanks([(sheets[m.sheet], m) for m in mapping if m.role is Role.TANKS], day)
    _check_stocks(day.entries[Table.TANKS], findings)
    sales = read_sales([(sheets[m.sheet], m) for m in mapping if m.role is Role.SALES], day)
    facts = tuple(read_facts(sources[Role.ACTUALS], day))
    day.units.settle_densities()
    if day.entries[Table.PRODUCTS] and not day.products_are_listed:
        findings.note(CellRef(""), message("No products are listed, so they were taken from the files."))
    is_all_usable = len(mapping) == sum(entry.role is not None for entry in findings.mapping)
    distances, times = read_matrices(book, mapping if is_all_usable else (), day, start)
    is_shared = share_depots(day, (*earlier, *mapping))
    tables = replace(
        _tables_of(day.entries, _settle_coordinates(day.entries, findings, start)),
        distances=link_depots(distances, day) if is_shared and distances else distances,
        times=times,
        sales=merge_sales(start.sales, merge_sales(reported, sales)),
    )
    return Built(tables, day.entries, tuple(day.first_rows()), facts, tuple(day.units.totals_as_given()))


def _start(sources: dict[Role, list[Source]], findings: Findings, base: Tables) -> DayReader:
    """Reads the settings, and selects the rows of the other sheets."""
    rows = base.rows
    entries = {table: [SourcedRow(CellRef(""), dict(row)) for row in rows[table]] for table in Table}
    settings = entries[Table.SETTINGS][0]
    unit, date = (setting(sources[Role.SETTINGS], key) or settings.cells.get(key) for key in ("unit", "date"))
    numbers = NumberReader(findings, text_of(unit))
    for source in (source for group in sources.values() for source in group):
        select_rows(source, findings, date_in(date))
        numbers.learn(source)
    for source in sources[Role.SETTINGS]:
        read_settings(source, settings, numbers, findings)
    if not date and (dated := next((source.date for source in sources[Role.ORDERS] if source.date), None)):
        settings.cells["date"] = dated.isoformat()
    return DayReader(entries, numbers, findings)


def _check_scale(entries: SourcedTables, own: Unit | None, findings: Findings) -> None:
    """Orders in tonnes or in thousands, under a heading that is not understood, must not pass as litres."""
    capacities = (row.cells.get("capacity") for row in entries[Table.COMPARTMENTS])
    sizes = [size for size in capacities if isinstance(size, float) and size > 0]
    bare: dict[str, list[tuple[CellRef, float]]] = {}
    for row in entries[Table.STATIONS]:
        for place, amount in (pair for amounts in row.amounts.values() for pair in amounts):
            if amount.unit in (None, own) and place.sheet and amount.number:
                bare.setdefault(place.sheet, []).append((place, amount.number))
    for figures in bare.values() if sizes else ():
        place, share = figures[0][0], median(number for _, number in figures) / median(sizes)
        column = findings.mapping_of(place).column_at(place.column)
        if not (_SMALLEST_ORDER <= share <= _LARGEST_ORDER or (column and column.chosen_unit)):
            text = message(
                "These orders do not suit compartments of about {size}. Which unit are they in?",
                size=median(sizes),
            )
            findings.ask_unit(place, text, Measure.QUANTITY)


def _check_stocks(tanks: Sequence[SourcedRow], findings: Findings) -> None:
    """Nor must a gauge's cubic metres pass as litres, and every tank as empty."""
    shares = defaultdict(list)
    for row in tanks:
        stock, capacity, place = row.cells.get("stock"), row.cells.get("capacity"), row.place_of("stock")
        if isinstance(stock, float) and isinstance(capacity, float) and stock * capacity > 0:
            shares[place._replace(row=0)].append(stock / capacity)
    for place in (place for place, of_column in shares.items() if max(of_column) < _LEAST_STOCK):
        column = findings.mapping_of(place).column_at(place.column)
        if column and not column.unit and not is_own_word(own_name(place.sheet), Role.TANKS):
            text = message(
                "Going by “{heading}”, every tank is all but empty. Which unit is it in?",
                heading=column.title,
            )
            findings.query(place, text, *findings.unit_answers(place, Measure.QUANTITY))


def _tables_of(entries: SourcedTables, geographic: bool) -> Tables:
    tables = Tables({table: tuple(row.cells for row in entries[table]) for table in Table}, geographic)
    for table in Table:
        columns = {column.key: column for column in tables.columns(table)}
        # Hours and the like repeat from row to row.
        tidied = cache(lambda key, cell, columns=columns: tidy(columns[key], cell))
        for row in entries[table]:
            cells = [(k, tidied(k, cell) if k in columns else cell) for k, cell in row.cells.items()]
            row.cells.clear()
            row.cells.update((key, cell) for key, cell in cells if cell is not None)
    return tables


def _settle_coordinates(entries: SourcedTables, findings: Findings, base: Tables) -> bool:
    """Moves longitudes and latitudes to the keys x and y, and says whether there were any."""
    places = (*entries[Table.STATIONS], *entries[Table.DEPOTS])
    plane, degrees = (_filled(places, keys) for keys in (_DEGREES, _DEGREES.values()))
    is_placed = any("x" in row for table in (Table.STATIONS, Table.DEPOTS) for row in base.rows[table])
    if is_placed and (other := plane if base.geographic else degrees):
        text = message("The depot has another kind of coordinates. Use one kind throughout.")
        findings.fault(other, text)
    elif plane and degrees:
        text = message(
            "Here are X and Y, but {other} is a longitude or latitude. Use "
            "one kind of coordinates throughout.",
            other=quoted(f"{degrees.sheet}!{degrees.cell}"),
        )
        sheet = findings.mapping_of(plane)
        columns = (c.entry(field=_DEGREES[c.field]) for c in sheet.columns if c.field in _DEGREES)
        findings.ask(plane, text, sheet.answer(message("X is the longitude, and Y the latitude"), *columns))
    for entry in places:
        for new, old in _DEGREES.items():
            cell = entry.cells.pop(old, None)
            if degrees and old in entry.places:
                entry.put(new, cell, entry.places[old])
                entry.places[new] = entry.places[old]
    headed = {key for entry in places for key in entry.places}
    is_meant = "x" not in headed and ("longitude" in headed or base.geographic)
    return base.geographic if is_placed else degrees is not None or (plane is None and is_meant)


def _filled(rows: Sequence[SourcedRow], keys: Collection[str]) -> CellRef | None:
    filled = (row.places.get(key) for row in rows for key in keys if not is_blank(row.cells.get(key)))
    return next(filter(None, filled), None)
