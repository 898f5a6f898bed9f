"""What is known of the depot, against which the cells of a sheet are compared."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from statistics import median

from core.excel.detection.evidence.profile import profiles
from core.excel.detection.import_fields import Role
from core.excel.detection.mapping import SheetMapping
from core.excel.readers.grid import Book, Line, Sheet
from core.model import MAX_STATIONS
from core.tables.cell_parsing import Cell, is_total, text_of
from core.tables.name_matching import Names, product_key
from core.tables.schema import Table
from core.tables.tables import Tables

_MOST_LINES = 2 * MAX_STATIONS


@dataclass(frozen=True)
class Known:
    products: Names
    stations: Names = field(default_factory=lambda: Names(()))
    depots: Names = field(default_factory=lambda: Names(()))
    compartment: float | None = None
    """The usual capacity of one."""
    unit: str = ""
    has_tanks: bool = False

    def is_place(self, text: str) -> bool:
        return bool(self.stations.find(text) or self.depots.find(text))


def known_from_tables(tables: Tables) -> Known:
    def pairs(table: Table, alias: str) -> list[tuple[Cell, Cell]]:
        return [(row.get("id"), row.get(alias)) for row in tables.rows[table]]

    sizes = [
        size for row in tables.rows[Table.COMPARTMENTS] if isinstance(size := row.get("capacity"), float)
    ]
    return Known(
        _names(pairs(Table.PRODUCTS, "code"), products=True),
        _names(pairs(Table.STATIONS, "name")),
        _names(pairs(Table.DEPOTS, "name")),
        median(sizes) if sizes else None,
        text_of(tables.rows[Table.SETTINGS][0].get("unit")),
        bool(tables.rows[Table.TANKS]),
    )


def known_from_book(book: Book, mapping: Sequence[SheetMapping], *, stations: bool) -> Known:
    """Listing the `stations` takes reading all their rows, so it is done only on request."""
    sheets = {sheet.name: sheet for sheet in book.sheets}
    sizes = [
        number
        for entry in mapping
        if entry.role in (Role.TRUCKS, Role.COMPARTMENTS)
        for profile in profiles(sheets[entry.sheet], entry)
        if profile.column.field.startswith("capacity")
        for number in profile.numbers.values()
    ]
    return Known(
        known_products(book, mapping),
        _names(_pairs(book, mapping, Role.STATIONS, "name") if stations else ()),
        _names(_pairs(book, mapping, Role.DEPOTS, "name")),
        median(sizes) if sizes else None,
    )


def known_products(book: Book, mapping: Iterable[SheetMapping], base: Tables | None = None) -> Names:
    if base:
        return known_from_tables(base).products
    return _names(_pairs(book, mapping, Role.PRODUCTS, "code"), products=True)


def _names(pairs: Iterable[tuple[Cell, Cell]], *, products: bool = False) -> Names:
    texts = [(text_of(name) or text_of(alias), text_of(alias)) for name, alias in pairs]
    listed = [name for name, _ in texts if name and not is_total(name)]
    names = Names(listed, product_key) if products else Names(listed)
    for name, alias in texts:
        names.also(alias, name)
    return names


def _pairs(
    book: Book, mapping: Iterable[SheetMapping], role: Role, alias: str
) -> Iterator[tuple[Cell, Cell]]:
    sheets = {sheet.name: sheet for sheet in book.sheets}
    for entry in (entry for entry in mapping if entry.role is role):
        fields, sheet = entry.fields, sheets[entry.sheet]
        first, second = (fields[key].index if key in fields else 0 for key in ("id", alias))
        heading = fields["id"].heading if "id" in fields else None
        for line in _kept_lines(sheet) if role is Role.STATIONS else sheet.head:
            is_header = role is Role.PRODUCTS and heading and line.cells.get(first) == heading
            if line.number >= entry.header_row + entry.header_rows and not is_header:
                yield line.cells.get(first), line.cells.get(second)


def _kept_lines(sheet: Sheet) -> list[Line]:
    """The sheet's lines, which it keeps from now on so that the file is parsed only once."""
    lines = list(islice(sheet.lines(), _MOST_LINES))
    if len(lines) < _MOST_LINES:
        sheet.read = lambda: iter(lines)
    return lines
