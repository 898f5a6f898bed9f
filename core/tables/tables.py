"""The day as tables of raw cells, which may be wrong. The window edits these, and the importer fills them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from core.model import Depot, Matrix, Problem, Station, TruckType
from core.model.clock import clock_text
from core.tables.cell_parsing import Cell, is_blank, text_of
from core.tables.column_values import split_list, tidy
from core.tables.columns import COLUMNS, LATITUDE, LONGITUDE
from core.tables.schema import QUANTITY_PREFIX, Column, Kind, Table, quantity_column, quantity_key

Row = Mapping[str, Cell]


@dataclass(frozen=True)
class Tables:
    rows: Mapping[Table, tuple[Row, ...]]
    """Settings has one row, with a column for each setting."""
    geographic: bool = False
    distances: Matrix | None = None
    times: Matrix | None = None

    def with_rows(self, table: Table, rows: Iterable[Row]) -> Tables:
        return replace(self, rows={**self.rows, table: tuple(rows)})

    def ids(self, table: Table) -> tuple[str, ...]:
        cells = (row.get("id") for row in self.rows[table])
        return tuple(dict.fromkeys(text_of(cell) for cell in cells if not is_blank(cell)))

    def columns(self, table: Table) -> tuple[Column, ...]:
        columns = fixed_columns(table, self.geographic)
        return (*columns[:4], *self._quantities, *columns[4:]) if table is Table.STATIONS else columns

    @cached_property
    def _quantities(self) -> tuple[Column, ...]:
        """Orders of a product that is no longer listed keep their column, so that they cannot
        vanish unseen.
        """
        keys = dict.fromkeys(key for row in self.rows[Table.STATIONS] for key, cell in row.items() if cell)
        ordered = (key.removeprefix(QUANTITY_PREFIX) for key in keys if key.startswith(QUANTITY_PREFIX))
        return tuple(map(quantity_column, dict.fromkeys((*self.ids(Table.PRODUCTS), *ordered))))

    def choices(self, column: Column) -> tuple[str, ...]:
        if column.refers_to:
            return self.ids(column.refers_to)
        return tuple(option.of("en") for option in column.options)

    def renamed(self, table: Table, old: str, new: str) -> Tables:
        """Makes all that named `old` name `new`, after the id itself was edited."""
        ids = [text_of(row.get("id")) for row in self.rows[table]]
        # A name that another row has too must not take over, or be merged with, that row's data.
        if not old or not new or old in ids or ids.count(new) > 1:
            return self
        tables = self
        for other, columns in COLUMNS.items():
            for column in (column for column in columns if column.refers_to is table):
                rows = (_follow(row, column, old, new) for row in tables.rows[other])
                tables = tables.with_rows(other, rows)
        if table is Table.PRODUCTS:
            before, after = quantity_key(old), quantity_key(new)
            stations = tables.rows[Table.STATIONS]
            if not any(row.get(after) for row in stations):
                rows = (
                    {after if k == before else k: v for k, v in r.items() if k != after} for r in stations
                )
                tables = tables.with_rows(Table.STATIONS, rows)
        if table in (Table.STATIONS, Table.DEPOTS):
            distances, times = (_relabel(matrix, old, new) for matrix in (self.distances, self.times))
            tables = replace(tables, distances=distances, times=times)
        return tables

    def without_orders(self) -> Tables:
        stations = self.rows[Table.STATIONS]
        rows = ({k: v for k, v in row.items() if not k.startswith(QUANTITY_PREFIX)} for row in stations)
        return self.with_rows(Table.STATIONS, rows)


def fixed_columns(table: Table, geographic: bool) -> tuple[Column, ...]:
    degrees = {"x": LONGITUDE, "y": LATITUDE} if geographic else {}
    return tuple(degrees.get(column.key, column) for column in COLUMNS[table])


def _follow(row: Row, column: Column, old: str, new: str) -> Row:
    text = text_of(row.get(column.key))
    names = split_list(text) if column.kind is Kind.LIST else [text]
    return {**row, column.key: ", ".join(new if n == old else n for n in names)} if old in names else row


def _relabel(matrix: Matrix | None, old: str, new: str) -> Matrix | None:
    if matrix is None or old not in matrix.index or new in matrix.index:
        return matrix
    return replace(matrix, ids=tuple(new if place == old else place for place in matrix.ids))


def total(tables: Tables, column: Column) -> float:
    raw = (row.get(column.key) for row in tables.rows[Table.STATIONS])
    cells = (tidy(column, cell) if isinstance(cell, str) else cell for cell in raw)
    return math.fsum(cell for cell in cells if isinstance(cell, int | float) and 0 < cell < math.inf)


def empty_tables() -> Tables:
    return Tables({table: ({},) if table is Table.SETTINGS else () for table in Table}, geographic=True)


def tables_from(problem: Problem) -> Tables:
    settings = problem.settings
    rows = {
        Table.STATIONS: map(_station, problem.stations),
        Table.PRODUCTS: (
            _row(id=p.name, transit=p.max_transit_min / 60, density=p.density) for p in problem.products
        ),
        Table.DEPOTS: (_row(**_place(depot), loading=depot.loading_min) for depot in problem.depots),
        Table.TRUCKS: map(_truck, problem.truck_types),
        Table.COMPARTMENTS: (
            _row(
                truck=kind.name,
                number=number,
                capacity=compartment.capacity,
                product=", ".join(compartment.products or ()),
            )
            for kind in problem.truck_types
            for number, compartment in enumerate(kind.compartments, 1)
        ),
        Table.SETTINGS: [
            _row(
                order="fixed" if settings.fixed_order else "free",
                unit=settings.unit,
                road_factor=settings.road_factor,
                rate=settings.unloading_rate,
                datum=settings.datum,
            )
        ],
    }
    return Tables(
        {table: tuple(rows[table]) for table in Table}, problem.geographic, problem.distances, problem.times
    )


def _row(**cells: Cell) -> dict[str, Cell]:
    """Leaves blank what is missing or unlimited."""
    return {
        key: cell if isinstance(cell, str) else float(cell)
        for key, cell in cells.items()
        if cell is not None and cell not in ("", math.inf)
    }


def _place(place: Station | Depot) -> dict[str, Cell]:
    x, y = place.position or (None, None)
    closes = clock_text(place.closes) if math.isfinite(place.closes) else None
    opens = clock_text(place.opens) if place.opens or closes else None
    return {"id": place.id, "name": place.name, "x": x, "y": y, "opens": opens, "closes": closes}


def _station(station: Station) -> Row:
    allowed = station.trucks_allowed
    return _row(
        **_place(station),
        **{quantity_key(product): quantity or None for product, quantity in station.orders.items()},
        service=station.service_min or None,
        # A blank admits every truck, so a list with no name in it stands for none.
        allowed=None if allowed is None else ", ".join(allowed) or ",",
        priority=str(station.priority),
    )


def _truck(kind: TruckType) -> Row:
    return _row(
        id=kind.name,
        available=kind.available,
        fixed_cost=kind.fixed_cost,
        km_cost=kind.cost_per_km,
        speed=kind.speed_kmh,
        start=kind.start,
        end=kind.end,
        trips=kind.max_trips,
        shift=kind.max_shift_min / 60,
        weight=kind.max_weight,
        metered="yes" if kind.metered else "no",
    )
