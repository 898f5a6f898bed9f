"""A depot and its first day, from the few things that a planner must say and what is assumed for the rest."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

import numpy as np

from core.model import Matrix, Message, message
from core.tables import (
    Cell,
    Column,
    Kind,
    Row,
    Table,
    TableError,
    Tables,
    cell_text,
    empty_tables,
    problem_from,
    tidy,
)
from core.tables.name_matching import Word
from core.tables.schema import quantity_column
from core.tables.tables import fixed_columns
from core.tables.template import STARTING_VALUES

MOST_COMPARTMENTS = 8
_FURTHER: dict[Table, Row] = {
    Table.DEPOTS: {},
    Table.STATIONS: {"opens": "6:00", "closes": "21:00"},
    Table.TRUCKS: {"shift": 12.0, "metered": "yes"},
    Table.SETTINGS: {"rate": 600.0},
}
ASSUMED = {
    table: {
        key: cell_text(cell)
        for key, cell in {**STARTING_VALUES[table], **further}.items()
        if key not in ("unit", "datum")
    }
    for table, further in _FURTHER.items()
}
"""By table and column, what every row starts with. The rate is in litres."""
FROM_DEPOT = Column(
    "from_depot",
    Word(message("Km from the depot"), "距油库（公里）"),
    Kind.NUMBER,
    message("By road."),
    above_zero=True,
)

Positions = Literal["degrees", "km", "distance"]
Texts = Mapping[str, str]
"""A row as typed, by column key. A truck's compartments have the keys "1", "2" and so on."""


class AnswerFault(NamedTuple):
    table: Table
    row: int | None
    key: str | None
    text: Message
    assumed: bool = False
    """It lies in what is assumed for every row."""


@dataclass(frozen=True)
class FirstDay:
    name: str
    unit: str
    products: Sequence[str]
    trucks: Sequence[Texts] = ()
    stations: Sequence[Texts] = ()
    positions: Positions = "degrees"
    depot_position: Texts = field(default_factory=dict)
    assumed: Mapping[Table, Texts] = field(default_factory=lambda: ASSUMED)

    def column(self, table: Table, key: str) -> Column:
        return next(c for c in fixed_columns(table, self.positions == "degrees") if c.key == key)

    @property
    def station_columns(self) -> list[Column]:
        keys = ("id", "name") if self.positions == "distance" else ("id", "name", "x", "y")
        columns = [self.column(Table.STATIONS, key) for key in keys]
        return [*columns, *[FROM_DEPOT] * (len(keys) == 2), *map(quantity_column, self.products)]

    def tables(self) -> Tables:
        """As far as it was answered: bad cells stay in, to be corrected in the window."""
        position = {} if self.positions == "distance" else self.depot_position
        columns = [column for column in self.station_columns if column is not FROM_DEPOT]
        rows: dict[Table, Sequence[Row]] = {
            Table.PRODUCTS: [{"id": name} for name in self.products],
            Table.DEPOTS: [self._row(Table.DEPOTS, {"id": self.name, **position})],
            Table.SETTINGS: [self._row(Table.SETTINGS, {"unit": self.unit})],
            Table.TRUCKS: [
                self._row(Table.TRUCKS, {"id": row.get("id", ""), "available": row.get("available") or "1"})
                if any(row.values())
                else {}
                for row in self.trucks
            ],
            Table.COMPARTMENTS: [row for _, _, row in self._compartments()],
            Table.STATIONS: [
                {**self._row(Table.STATIONS, {}), **_cells(columns, row)} if any(row.values()) else {}
                for row in self.stations
            ],
        }
        blank = empty_tables()
        tables = replace(blank, rows={**blank.rows, **{table: tuple(of) for table, of in rows.items()}})
        return replace(tables, geographic=self.positions == "degrees", distances=self._distances())

    def faults(self) -> list[AnswerFault]:
        """All that stands between the answers and a plan."""
        found: list[AnswerFault] = []
        try:
            if not problem_from(self.tables()).orders:
                text = message("Type at least one quantity under a product.")
                found.append(AnswerFault(Table.STATIONS, None, None, text))
        except TableError as error:
            places = [(truck, key) for truck, key, _ in self._compartments()]
            for fault in error.cells:
                if fault.table is not Table.COMPARTMENTS:
                    assumed = fault.key in self.assumed.get(fault.table, ())
                    found.append(AnswerFault(fault.table, fault.row, fault.key, fault.text, assumed))
                elif fault.row is not None and fault.key != "truck":
                    found.append(AnswerFault(Table.TRUCKS, *places[fault.row], fault.text))
        return [*found, *self._unplaced()]

    def _unplaced(self) -> Iterator[AnswerFault]:
        by_distance = self.positions == "distance"
        if not by_distance and not any(self.depot_position.values()):
            yield AnswerFault(Table.DEPOTS, 0, "x", message("Say where the depot is."))
        for number, row in enumerate(self.stations):
            if not any(row.values()):
                continue
            if by_distance and _km(row) is None:
                text = message("Type how many km it is from the depot.")
                yield AnswerFault(Table.STATIONS, number, FROM_DEPOT.key, text)
            elif not by_distance and not row.get("x") and not row.get("y"):
                yield AnswerFault(Table.STATIONS, number, "x", message("Say where the station is."))

    def _row(self, table: Table, typed: Texts) -> dict[str, Cell]:
        texts = {**self.assumed[table], **typed}
        return _cells([self.column(table, key) for key in texts], texts)

    def _compartments(self) -> Iterator[tuple[int, str, Row]]:
        capacity = self.column(Table.COMPARTMENTS, "capacity")
        for truck, row in enumerate(self.trucks):
            keys = [key for key in map(str, range(1, MOST_COMPARTMENTS + 1)) if row.get(key)]
            for number, key in enumerate(keys, 1):
                cells = {"number": float(number), "capacity": tidy(capacity, row[key])}
                yield truck, key, {"truck": row.get("id") or None, **cells}

    def _distances(self) -> Matrix | None:
        """With only the distances from the depot, the way between two stations leads past it."""
        known = {row["id"]: km for row in self.stations if row.get("id") and (km := _km(row))}
        if self.positions != "distance" or not known or self.name in known:
            return None
        out = np.array([0.0, *known.values()])
        cells = out[:, None] + out
        np.fill_diagonal(cells, 0.0)
        return Matrix((self.name, *known), cells)


def _cells(columns: Sequence[Column], texts: Texts) -> dict[str, Cell]:
    cells = {column.key: tidy(column, texts.get(column.key, "")) for column in columns}
    return {key: cell for key, cell in cells.items() if cell is not None}


def _km(station: Texts) -> float | None:
    return cell if isinstance(cell := tidy(FROM_DEPOT, station.get(FROM_DEPOT.key, "")), float) else None
