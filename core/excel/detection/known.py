"""What is known of the depot, against which the cells of a sheet are compared."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from statistics import median

from core.excel.detection.heading_matching import match_setting
from core.excel.detection.import_fields import Role, split_capacities
from core.excel.detection.mapping import SheetMapping, as_read
from core.excel.readers.grid import Book, Line, Sheet
from core.model import MAX_STATIONS
from core.model.unit_names import Unit
from core.tables.binding import names_in
from core.tables.cell_parsing import is_total, read_number, text_of
from core.tables.name_matching import Names
from core.tables.schema import Measure, Table
from core.tables.tables import Tables
from core.tables.units import unit_for

_MOST_LINES = 2 * MAX_STATIONS


@dataclass(frozen=True)
class Known:
    """From the depot's tables and from the sheets that were recognised so far. It is read on demand."""

    book: Book
    mapping: Iterable[SheetMapping] = ()
    base: Tables = field(default_factory=lambda: Tables({}))

    @cached_property
    def products(self) -> Names:
        return self._names(Table.PRODUCTS, "code")

    @cached_property
    def stations(self) -> Names:
        return self._names(Table.STATIONS, "name")

    @cached_property
    def depots(self) -> Names:
        return self._names(Table.DEPOTS, "name")

    def names(self, table: Table | None) -> Names | None:
        """None for a table whose names are not looked up."""
        return getattr(self, table) if table in (Table.PRODUCTS, Table.STATIONS, Table.DEPOTS) else None

    def has(self, table: Table) -> bool:
        return bool(self.base.rows[table]) or any(entry.role is Role(table) for entry in self.mapping)

    @cached_property
    def unit(self) -> Unit | None:
        """The day's unit of quantity."""
        settings = self._texts(Role.SETTINGS, "setting", "value")
        units = (
            value for name, value in settings if (found := match_setting(name)) and found.field == "unit"
        )
        return unit_for(Measure.QUANTITY, next(units, text_of(self.base.settings.get("unit"))))

    @cached_property
    def compartment(self) -> float | None:
        """The usual capacity of one, in the day's unit."""
        listed = (row.get("capacity") for row in self.base.rows[Table.COMPARTMENTS])
        sizes = [size for size in listed if isinstance(size, float)]
        for sheet, entry in self._sheets(Role.TRUCKS, Role.COMPARTMENTS):
            for column in (c for c in entry.columns if c.field.startswith("capacity") and not c.doubt):
                unit = unit_for(Measure.QUANTITY, column.unit)
                factor = unit.size / (self.unit.size if self.unit else 1.0) if unit else 1.0
                parts = (
                    part for line in sheet.head for part in split_capacities(line.cells.get(column.index))
                )
                sizes += (factor * read_number(part, ".") for part in parts if len(part) < 12)
        return median(sizes) if any(sizes) else None

    def _sheets(self, *roles: Role) -> Iterator[tuple[Sheet, SheetMapping]]:
        sheets = as_read(self.book, self.mapping)
        return ((sheets[entry.sheet], entry) for entry in self.mapping if entry.role in roles)

    def _texts(self, role: Role, *keys: str) -> Iterator[list[str]]:
        """The texts of these fields in each row."""
        for sheet, entry in self._sheets(role):
            columns = [entry.fields.get(key) for key in keys]
            for line in _kept_lines(sheet) if role is Role.STATIONS else sheet.head:
                texts = [text_of(line.cells.get(column.index)) if column else "" for column in columns]
                is_header = role is Role.PRODUCTS and columns[0] and texts[0] == columns[0].heading
                if line.number >= entry.first_row and not is_header:
                    yield texts

    def _names(self, table: Table, alias: str) -> Names:
        read = ({"id": name or other, alias: other} for name, other in self._texts(Role(table), "id", alias))
        return names_in(
            table, (row for row in (*self.base.rows[table], *read) if not is_total(row.get("id")))
        )


def known_products(book: Book, mapping: Iterable[SheetMapping], base: Tables | None = None) -> Names:
    return Known(book, mapping, base or Tables({})).products


def _kept_lines(sheet: Sheet) -> list[Line]:
    """The sheet's lines, which it keeps from now on so that the file is parsed only once."""
    lines = list(islice(sheet.lines(), _MOST_LINES))
    if len(lines) < _MOST_LINES:
        sheet.read = lambda: iter(lines)
    return lines
