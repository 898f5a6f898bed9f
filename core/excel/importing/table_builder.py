"""Fills the tables from a file's sheets, as a mapping says."""

from collections import Counter
from collections.abc import Iterator, Sequence
from statistics import median

from core.excel.detection.header_row import has_orders
from core.excel.detection.import_fields import NEEDED, Role, field_named
from core.excel.detection.mapping import BookMapping, SheetMapping
from core.excel.importing.data_rows import Source, read_source
from core.excel.importing.diagnostics import CellRef, Findings
from core.excel.importing.number_reader import NumberReader
from core.excel.importing.order_reader import Answers, OrderBook
from core.excel.importing.row_reader import RowReader, spread_over_trucks, unit_label
from core.excel.importing.sourced_rows import SourcedRow, SourcedTables
from core.excel.importing.unit_conversion import settle_quantities
from core.excel.readers.grid import Book
from core.model import Message, message
from core.tables.cell_parsing import is_blank, quoted, text_of
from core.tables.column_values import tidy
from core.tables.name_matching import id_key
from core.tables.schema import Table
from core.tables.tables import Tables


def check_mapping(mapping: BookMapping, findings: Findings) -> BookMapping:
    """Asks about what the mapping leaves open, and returns the sheets that can be read all the same."""
    usable = []
    for entry in mapping:
        if entry.role and (questions := list(_open_questions(entry, entry.role))):
            for column, text in questions:
                findings.ask(CellRef(entry.sheet, entry.header_row, column), text)
        elif entry.role:
            usable.append(entry)
    lists = [entry for entry in usable if entry.role is Role.ORDERS]
    if len(lists) > 1 and not all(entry.chosen for entry in lists):
        text = message("Sheet {other} holds orders too. Say which are today's.", other=lists[0].sheet)
        findings.ask(CellRef(lists[1].sheet), text)
    return tuple(usable)


def _open_questions(entry: SheetMapping, role: Role) -> Iterator[tuple[int, Message]]:
    def label(key: str) -> Message:
        column = field_named(role, key)
        return column.heading.label if column else message("Quantity")

    if entry.is_matrix:
        return
    first = entry.columns[0].index if entry.columns else 1
    needed = [*NEEDED[role], *([("quantity",)] if role is Role.ORDERS and not has_orders(entry) else [])]
    for group in (group for group in needed if not entry.fields.keys() & group):
        yield first, message("No column was recognised as {column}.", column=label(group[0]))
    counts = Counter(column.field for column in entry.columns)
    for key, column in entry.fields.items():
        if counts[key] > 1:
            yield (
                column.index,
                message("Several columns could be {column}. Say which one is.", column=label(key)),
            )


def gather(
    book: Book, mapping: BookMapping, findings: Findings, answers: Answers, base: Tables | None = None
) -> tuple[SourcedTables, NumberReader]:
    """With `base`, all but the orders comes from there."""
    sheets = {sheet.name: sheet for sheet in book.sheets}
    sources: dict[Role, list[Source]] = {role: [] for role in Role}
    for role in (role for role in Role if not role.between_places):
        sources[role] = [read_source(sheets[m.sheet], m, role, findings) for m in mapping if m.role is role]
    entries = _entries_of(base.without_orders()) if base else {table: [] for table in Table}
    entries[Table.SETTINGS] = entries[Table.SETTINGS] or [SourcedRow(CellRef(""))]
    settings = entries[Table.SETTINGS][0]
    label = unit_label(sources[Role.SETTINGS]) or text_of(settings.cells.get("unit"))
    figures = NumberReader([source for group in sources.values() for source in group], findings, label)
    reader = RowReader(figures, findings)
    for source in sources[Role.SETTINGS]:
        reader.settings(source, settings)
    for source in sources[Role.PRODUCTS]:
        entries[Table.PRODUCTS] += reader.products(source)
    for source in sources[Role.DEPOTS]:
        entries[Table.DEPOTS] += (reader.place(source, line, Table.DEPOTS) for line in source.lines)
    orders = _gather_stations(
        sources, entries, reader, OrderBook(entries, figures, findings, answers), findings
    )
    _gather_trucks(sources, entries, reader)
    for entry in entries[Table.COMPARTMENTS]:
        if product := orders.products.find(text_of(entry.cells.get("product"))):
            entry.cells["product"] = product
    if base:
        _check_scale(entries, findings)
    settle_quantities(entries, findings)
    return entries, figures


def _entries_of(tables: Tables) -> SourcedTables:
    return {
        table: [SourcedRow(CellRef(""), dict(row)) for row in rows] for table, rows in tables.rows.items()
    }


def _gather_stations(
    sources: dict[Role, list[Source]],
    entries: SourcedTables,
    reader: RowReader,
    orders: OrderBook,
    findings: Findings,
) -> OrderBook:
    for source in sources[Role.PRODUCTS]:
        orders.know_codes(source)
    had_products = bool(entries[Table.PRODUCTS])
    for source in sources[Role.STATIONS]:
        orders.book(source, _stations_of(source, entries[Table.STATIONS], reader))
    for source in sources[Role.ORDERS]:
        if not source.mapping.chosen and any(entry.amounts for entry in entries[Table.STATIONS]):
            text = message(
                "Sheet {other} holds orders too. Say which are today's.",
                other=entries[Table.STATIONS][0].place.sheet,
            )
            findings.ask(CellRef(source.sheet.name), text)
        orders.book(source)
    if entries[Table.PRODUCTS] and not had_products:
        text = message(
            "No products are listed, so they were taken from the orders, with no transit limit or density."
        )
        findings.note(CellRef(""), text)
    return orders


def _stations_of(source: Source, stations: list[SourcedRow], reader: RowReader) -> list[SourcedRow]:
    """Each row's station. Rows may share one where they are orders, or where its cell is merged."""
    seen: dict[str, SourcedRow] = {}
    of_rows = []
    for line in source.lines:
        entry = reader.place(source, line, Table.STATIONS)
        key = id_key(text_of(entry.cells.get("id")))
        if key and key in seen and ("product" in source.mapped or entry.place.column in line.from_above):
            reader.merge(seen[key], entry)
        else:
            stations.append(entry)
            seen[key] = entry
        of_rows.append(seen[key])
    return of_rows


def _gather_trucks(sources: dict[Role, list[Source]], entries: SourcedTables, reader: RowReader) -> None:
    groups: dict[str, list[str]] = {}
    listed = [
        reader.entry(source, line, Table.COMPARTMENTS)
        for source in sources[Role.COMPARTMENTS]
        for line in source.lines
    ]
    for source in sources[Role.TRUCKS]:
        trucks, compartments = reader.trucks(source, groups)
        entries[Table.TRUCKS] += trucks
        entries[Table.COMPARTMENTS] += compartments
    entries[Table.COMPARTMENTS] += spread_over_trucks(groups, listed, entries[Table.STATIONS])


def _check_scale(entries: SourcedTables, findings: Findings) -> None:
    """Today's orders in tonnes, under a heading that does not say so, must not pass as litres."""
    amounts = [
        amount for entry in entries[Table.STATIONS] for found in entry.amounts.values() for amount in found
    ]
    bare = [(place, amount.number) for place, amount in amounts if amount.unit is None]
    sizes = [
        size
        for e in entries[Table.COMPARTMENTS]
        if isinstance(size := e.cells.get("capacity"), float) and size > 0
    ]
    if bare and sizes and not 0.01 <= median(number for _, number in bare) / median(sizes) <= 100:
        text = message(
            "These orders name no unit, and do not suit compartments of about "
            "{size}. Say which unit they are in.",
            size=float(median(sizes)),
        )
        findings.ask(bare[0][0], text)


def tables_of(entries: SourcedTables, findings: Findings, base: Tables | None = None) -> Tables:
    geographic = base.geographic if base else _settle_coordinates(entries, findings)
    tables = Tables({table: tuple(entry.cells for entry in entries[table]) for table in Table}, geographic)
    for table in Table:
        for column in tables.columns(table):
            for entry in entries[table]:
                if (
                    column.key in entry.cells
                    and (cell := tidy(column, entry.cells.pop(column.key))) is not None
                ):
                    entry.cells[column.key] = cell
    return tables


def _settle_coordinates(entries: SourcedTables, findings: Findings) -> bool:
    """Moves longitudes and latitudes to the keys x and y, and says whether there were any."""
    places = (*entries[Table.STATIONS], *entries[Table.DEPOTS])
    plane, degrees = (_filled(places, keys) for keys in (("x", "y"), ("longitude", "latitude")))
    if plane and degrees:
        text = message(
            "Here are X and Y, but {other} is a longitude or latitude. Use "
            "one kind of coordinates throughout.",
            other=quoted(f"{degrees.sheet}!{degrees.cell}"),
        )
        findings.ask(plane, text)
    for entry in places:
        for old, new in (("longitude", "x"), ("latitude", "y")):
            cell = entry.cells.pop(old, None)
            if degrees and old in entry.places:
                entry.put(new, cell, entry.places[old])
                entry.places[new] = entry.places[old]
    headed = {key for entry in places for key in entry.places}
    return degrees is not None or (plane is None and "longitude" in headed and "x" not in headed)


def _filled(entries: Sequence[SourcedRow], keys: tuple[str, str]) -> CellRef | None:
    return next((e.places[key] for e in entries for key in keys if not is_blank(e.cells.get(key))), None)
