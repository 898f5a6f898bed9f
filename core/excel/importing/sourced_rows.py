"""Rows on their way from a file into the tables, each cell with the place that it came from."""

from dataclasses import dataclass, field
from typing import NamedTuple

from core.excel.detection.import_fields import Role
from core.excel.importing.diagnostics import CellRef
from core.excel.importing.number_reader import Amount
from core.model import Message, message, verbatim
from core.model.units import unit_label
from core.tables.cell_parsing import Cell, quoted, text_of
from core.tables.schema import Table


@dataclass
class SourcedRow:
    place: CellRef
    """Of the row's id, which stands in for cells that the file does not have."""
    cells: dict[str, Cell] = field(default_factory=dict)
    places: dict[str, CellRef] = field(default_factory=dict)
    amounts: dict[str, list[tuple[CellRef, Amount]]] = field(default_factory=dict)
    """Figures that wait for the day's units. Those of one key are added."""
    cleared: set[str] = field(default_factory=set)
    """The keys of which the file says that there is none, as "all day" does. A blank says nothing."""

    def put(self, key: str, value: Amount | Cell, place: CellRef) -> None:
        if isinstance(value, Amount):
            self.amounts.setdefault(key, []).append((place, value))
            self.places.setdefault(key, place)
        elif value is not None:
            self.cells[key], self.places[key] = value, place
        else:
            self.places.setdefault(key, place)

    def text(self, key: str) -> str:
        return text_of(self.cells.get(key))

    def drop(self, key: str) -> None:
        self.cells.pop(key, None)
        self.amounts.pop(key, None)

    @property
    def sheets(self) -> set[str]:
        """Those that say anything of it."""
        return {place.sheet for place in (self.place, *self.places.values())}

    def value(self, key: str) -> Amount | Cell:
        return self.amounts[key][0][1] if key in self.amounts else self.cells.get(key)

    def place_of(self, key: str | None) -> CellRef:
        return self.places.get(key or "", self.place)


SourcedTables = dict[Table, list[SourcedRow]]


class ShownRow(NamedTuple):
    """One of a sheet's first rows as it was understood: an order, a tank's reading or a depot's stock."""

    role: Role
    place: CellRef
    station: str
    name: str
    product: str
    quantity: Cell
    """In the day's unit."""
    details: str

    @property
    def title(self) -> Message:
        role = Role.ORDERS if self.role is Role.STATIONS else self.role
        return message(
            "The first rows of {sheet}, read as {role}", sheet=self.place.sheet, role=role.word.label
        )

    @property
    def label(self) -> str:
        return f"{self.station} {self.name}".strip()

    def amount(self, unit: str) -> Message:
        if isinstance(self.quantity, float):
            return message("{quantity} {unit}", quantity=self.quantity, unit=unit_label(unit))
        return verbatim(quoted(self.quantity))
