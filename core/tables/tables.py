"""The day as tables of raw cells, which may be wrong. The window edits these, and the importer fills them."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property

from core.model import Depot, Matrix, Problem, Sales, Station
from core.tables.binding import cells_of
from core.tables.cell_parsing import Cell, is_blank, text_of
from core.tables.column_values import listed_names, tidy
from core.tables.columns import COLUMNS, LATITUDE, LONGITUDE, ORDER_DETAILS
from core.tables.columns.trucks import RESERVED
from core.tables.schema import (
    Column,
    Kind,
    Table,
    detail_column,
    detail_key,
    product_of,
    quantity_column,
    quantity_key,
)

Row = Mapping[str, Cell]
"""Cells by their column's key. A station's row holds its orders too: see `quantity_key` and `detail_key`."""
_BEFORE_QUANTITIES = 4  # Station, Name and the coordinates


@dataclass(frozen=True)
class Tables:
    rows: Mapping[Table, tuple[Row, ...]]
    """A table that is left out is empty."""
    geographic: bool = False
    distances: Matrix | None = None
    times: Matrix | None = None
    sales: Sales | None = None

    def __post_init__(self) -> None:
        rows = {table: self.rows.get(table, ({},) if table is Table.SETTINGS else ()) for table in Table}
        object.__setattr__(self, "rows", rows)

    @property
    def settings(self) -> Row:
        return self.rows[Table.SETTINGS][0]

    def with_rows(self, table: Table, rows: Iterable[Row]) -> Tables:
        return replace(self, rows={**self.rows, table: tuple(rows)})

    def with_cells(self, table: Table, name: str, cells: Row) -> Tables:
        """The tables with these cells in the row whose id is `name`."""
        rows = self.rows[table]
        return self.with_rows(table, ({**r, **cells} if text_of(r.get("id")) == name else r for r in rows))

    def with_settings(self, **cells: Cell) -> Tables:
        return self.with_rows(Table.SETTINGS, [{**self.settings, **cells}])

    def ids(self, table: Table) -> tuple[str, ...]:
        cells = (row.get("id") for row in self.rows[table])
        return tuple(dict.fromkeys(text_of(cell) for cell in cells if not is_blank(cell)))

    def columns(self, table: Table) -> tuple[Column, ...]:
        """Every column that the table may have, rare ones too."""
        columns = fixed_columns(table, self.geographic)
        if table is not Table.STATIONS:
            return columns
        return (
            *columns[:_BEFORE_QUANTITIES],
            *map(quantity_column, self._products),
            *columns[_BEFORE_QUANTITIES:],
            *(detail_column(detail, product) for detail in ORDER_DETAILS for product in self._products),
        )

    def shown_columns(self, table: Table, asked: Collection[str] = ()) -> tuple[Column, ...]:
        """The usual columns, and the rare ones that are used or `asked` for, with those that they need."""
        columns, keys = self.columns(table), {*self.used_keys(table), *asked}
        keys |= {column.needs for column in columns if column.key in keys}
        keys |= {column.key for column in columns if column.needs and column.needs in keys}
        return tuple(column for column in columns if not column.rare or column.key in keys)

    def used_keys(self, table: Table) -> dict[str, None]:
        """The keys of the columns that have a filled cell, in the order first met."""
        return dict.fromkeys(key for row in self.rows[table] for key, cell in row.items() if cell is not None)

    @cached_property
    def _products(self) -> tuple[str, ...]:
        """The listed products, then any other that is ordered, so that its orders cannot vanish unseen."""
        keys = dict.fromkeys(key for row in self.rows[Table.STATIONS] for key, cell in row.items() if cell)
        return tuple(dict.fromkeys((*self.ids(Table.PRODUCTS), *filter(None, map(product_of, keys)))))

    def choices(self, column: Column) -> tuple[str, ...]:
        names = self.ids(column.refers_to) if column.refers_to else ()
        return tuple(
            dict.fromkeys((*(self.groups if column is RESERVED else ()), *names, *column.option_values))
        )

    @property
    def groups(self) -> tuple[str, ...]:
        """The groups that the products name."""
        return tuple(
            dict.fromkeys(filter(None, (text_of(row.get("group")) for row in self.rows[Table.PRODUCTS])))
        )

    def renamed(self, table: Table, old: str, new: str) -> Tables:
        """The tables with `new` wherever they named `old`, after the id itself was edited."""
        ids = [text_of(row.get("id")) for row in self.rows[table]]
        # A name that another row has too must not take over, or be merged with, that row's data.
        if not old or not new or old in ids or ids.count(new) > 1:
            return self
        rows, known = dict(self.rows), {*ids, old}
        for other in Table:
            for column in (column for column in self.columns(other) if column.refers_to is table):
                rows[other] = tuple(_follow(row, column, old, new, known) for row in rows[other])
        tables = replace(self, rows=rows, sales=self.sales and _sales_renamed(self.sales, table, old, new))
        if table is Table.PRODUCTS:
            return tables._with_orders_renamed(old, new)
        if table is Table.TRUCKS:
            for other, key in ((Table.VEHICLES, "id"), (Table.ABOARD, "truck")):
                tables = tables.with_rows(other, (_truck_renamed(r, key, old, new, ids) for r in rows[other]))
            return tables
        if table in (Table.STATIONS, Table.DEPOTS):
            distances, times = (_relabel(matrix, old, new) for matrix in (self.distances, self.times))
            days = (
                {**r, "place": new} if text_of(r.get("place")) == old else r for r in rows[Table.CALENDAR]
            )
            return replace(tables.with_rows(Table.CALENDAR, days), distances=distances, times=times)
        return tables

    def _with_orders_renamed(self, old: str, new: str) -> Tables:
        stations = self.rows[Table.STATIONS]
        if any(cell for row in stations for key, cell in row.items() if product_of(key) == new):
            return self
        rows = (
            {
                key.removesuffix(old) + new if product_of(key) == old else key: cell
                for key, cell in row.items()
                if product_of(key) != new
            }
            for row in stations
        )
        return self.with_rows(Table.STATIONS, rows)

    def without_orders(self) -> Tables:
        """The tables with no quantity ordered, and no detail of an order."""
        return self.with_rows(Table.STATIONS, map(without_orders, self.rows[Table.STATIONS]))


def filled(row: Row) -> Row:
    """Without its blank cells."""
    return {key: cell for key, cell in row.items() if cell is not None}


def without_orders(station: Row) -> Row:
    return {key: cell for key, cell in station.items() if product_of(key) is None}


@cache
def fixed_columns(table: Table, geographic: bool) -> tuple[Column, ...]:
    """The table's columns but for those of orders, which depend on the products."""
    degrees = {"x": LONGITUDE, "y": LATITUDE} if geographic else {}
    return tuple(degrees.get(column.key, column) for column in COLUMNS[table])


def _follow(row: Row, column: Column, old: str, new: str, known: Collection[str]) -> Row:
    text = text_of(row.get(column.key))
    names = listed_names(text, known) if text and column.kind is Kind.LIST else [text]
    return {**row, column.key: ", ".join(new if n == old else n for n in names)} if old in names else row


def _truck_renamed(row: Row, key: str, old: str, new: str, truck_types: Collection[str]) -> Row:
    name = text_of(row.get(key))
    numbered = re.fullmatch(f"{re.escape(old)}( [0-9]+)?", name)
    return {**row, key: new + (numbered[1] or "")} if numbered and name not in truck_types else row


def _sales_renamed(sales: Sales, table: Table, old: str, new: str) -> Sales:
    stations, products = ({old: new} if table is t else {} for t in (Table.STATIONS, Table.PRODUCTS))
    tanks = tuple((stations.get(s, s), products.get(p, p)) for s, p in sales.tanks)
    return replace(sales, tanks=tanks) if len(set(tanks)) == len(tanks) else sales


def _relabel(matrix: Matrix | None, old: str, new: str) -> Matrix | None:
    if matrix is None or old not in matrix.index or new in matrix.index:
        return matrix
    return replace(matrix, ids=tuple(new if place == old else place for place in matrix.ids))


def total(tables: Tables, column: Column) -> float:
    """The sum of a column of quantities, without its bad cells. A range counts as `default_quantity`."""
    quantities = (ordered(row, column.product or "") for row in tables.rows[Table.STATIONS])
    return math.fsum(quantity for quantity in quantities if quantity)


def ordered(station: Row, product: str) -> float:
    """The quantity that a station's row orders. 0 if there is none, or if the cell is bad."""

    def figure(key: str) -> float | None:
        cell = station.get(key)
        cell = tidy(quantity_column(product), cell) if isinstance(cell, str) else cell
        return cell if isinstance(cell, int | float) and 0 < cell < math.inf else None

    return figure(quantity_key(product)) or default_quantity(
        figure(detail_key("min", product)), figure(detail_key("max", product))
    )


def default_quantity(least: float | None, most: float | None) -> float:
    """The quantity of an order that gives only a range: its least, unless that is nothing."""
    return least or most or 0.0


def empty_tables() -> Tables:
    return Tables({}, geographic=True)


def rows_from(table: Table, things: Iterable[object]) -> tuple[Row, ...]:
    """The rows that say what these values of the table's model hold."""
    return tuple(cells_of(COLUMNS[table], thing) for thing in things)


def tables_from(problem: Problem) -> Tables:
    unread = (
        {key: cell for key, cell in row.items() if key != "stock"}
        for row in rows_from(Table.TANKS, problem.unread_tanks)
    )
    rows = {
        Table.STATIONS: tuple(map(_station_row, problem.stations)),
        Table.PRODUCTS: rows_from(Table.PRODUCTS, problem.products),
        Table.DEPOTS: tuple(_place_row(Table.DEPOTS, depot) for depot in problem.depots),
        Table.TRUCKS: rows_from(Table.TRUCKS, problem.truck_types),
        Table.COMPARTMENTS: tuple(
            {"truck": truck_type.name, "number": float(number), **row}
            for truck_type in problem.truck_types
            for number, row in enumerate(rows_from(Table.COMPARTMENTS, truck_type.compartments), 1)
        ),
        Table.SETTINGS: rows_from(Table.SETTINGS, [problem.settings]),
        Table.SUPPLY: rows_from(Table.SUPPLY, problem.supply),
        Table.TANKS: rows_from(Table.TANKS, problem.tanks) + tuple(unread),
        Table.VEHICLES: rows_from(Table.VEHICLES, problem.vehicles),
        Table.TRAFFIC: rows_from(Table.TRAFFIC, problem.traffic),
        Table.AXLES: tuple(
            {"truck": truck_type.name, **row}
            for truck_type in problem.truck_types
            for row in rows_from(Table.AXLES, truck_type.axles)
        ),
        Table.CALENDAR: rows_from(Table.CALENDAR, problem.calendar),
        Table.TARIFFS: rows_from(Table.TARIFFS, problem.tariffs),
        Table.ABOARD: rows_from(Table.ABOARD, (*problem.aboard, *problem.emptied)),
    }
    return Tables(rows, problem.geographic, problem.distances, problem.times, problem.sales)


def _place_row(table: Table, place: Station | Depot) -> dict[str, Cell]:
    row = cells_of(COLUMNS[table], place)
    if place.position:
        row["x"], row["y"] = map(float, place.position)
    if "closes" in row:
        row.setdefault("opens", "0:00")
    return row


def _station_row(station: Station) -> Row:
    row = _place_row(Table.STATIONS, station)
    for product, quantity in station.orders.items():
        if quantity:
            row[quantity_key(product)] = float(quantity)
        if quantity and (details := station.details.get(product)):
            row |= {detail_key(key, product): cell for key, cell in cells_of(ORDER_DETAILS, details).items()}
    return row
