"""Rows on their way from a file into the tables, each cell with the place that it came from."""

from dataclasses import dataclass, field

from core.excel.importing.diagnostics import CellRef
from core.excel.importing.number_reader import Amount
from core.tables.cell_parsing import Cell
from core.tables.schema import Table


@dataclass
class SourcedRow:
    place: CellRef
    """Of the row's id, which stands in for cells that the file does not have."""
    cells: dict[str, Cell] = field(default_factory=dict)
    places: dict[str, CellRef] = field(default_factory=dict)
    amounts: dict[str, list[tuple[CellRef, Amount]]] = field(default_factory=dict)
    """Figures that wait for the day's units. Those of one key are added."""

    def put(self, key: str, value: Amount | Cell, place: CellRef) -> None:
        if isinstance(value, Amount):
            self.amounts.setdefault(key, []).append((place, value))
            self.places.setdefault(key, place)
        elif value is not None:
            self.cells[key], self.places[key] = value, place
        else:
            self.places.setdefault(key, place)

    def value(self, key: str) -> Amount | Cell:
        return self.amounts[key][0][1] if key in self.amounts else self.cells.get(key)

    def place_of(self, key: str | None) -> CellRef:
        return self.places.get(key or "", self.place)


SourcedTables = dict[Table, list[SourcedRow]]
