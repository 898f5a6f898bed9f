"""From tables to a problem, or else to every fault in them."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from core.model import (
    MAX_COMPARTMENTS,
    MAX_PRODUCTS,
    MAX_STATIONS,
    Compartment,
    Depot,
    Fault,
    InputError,
    Message,
    Position,
    Problem,
    Product,
    Settings,
    Station,
    TruckType,
    message,
)
from core.tables.cell_parsing import quoted
from core.tables.column_values import split_list
from core.tables.columns import COLUMNS
from core.tables.name_matching import Names, fold, product_key
from core.tables.row_validation import parse_row
from core.tables.schema import Table, quantity_key
from core.tables.tables import Tables

MAX_DEPOTS = 200
MAX_TRUCK_TYPES = 1000
MAX_PARTS = 100
MOST_ROWS = {
    Table.STATIONS: MAX_STATIONS,
    Table.PRODUCTS: MAX_PRODUCTS,
    Table.DEPOTS: MAX_DEPOTS,
    Table.TRUCKS: MAX_TRUCK_TYPES,
    Table.COMPARTMENTS: MAX_TRUCK_TYPES * MAX_COMPARTMENTS,
}
_ANY = {"any", "all", "任意", "全部", "所有", "不限", "通用"}


@dataclass(frozen=True)
class CellFault:
    table: Table
    row: int | None
    """Counted from 0. None when the table as a whole is at fault."""
    key: str | None
    text: Message


class TableError(InputError):
    def __init__(self, cells: Sequence[CellFault]) -> None:
        self.cells = tuple(cells)
        super().__init__(Fault(_placed(fault)) for fault in cells)


def _placed(fault: CellFault) -> Message:
    if fault.row is None:
        return fault.text
    return message(
        "{table}, row {row}: {text}", table=fault.table.word.label, row=fault.row + 1, text=fault.text
    )


def too_many(table: Table) -> Message:
    return message(
        "{table}: there are more than {most}, which is the most that VRPUS takes.",
        table=table.word.label,
        most=float(MOST_ROWS[table]),
    )


def problem_from(tables: Tables) -> Problem:
    """Raises `TableError` with every bad cell."""
    builder = _Builder(tables)
    problem = builder.build()
    if builder.faults:
        order = list(Table)
        raise TableError(sorted(builder.faults, key=lambda f: (order.index(f.table), f.row or 0)))
    return problem


class _Values(dict[str, Any]):
    """A row's readable values. Blank and bad cells are missing."""

    def __init__(self, table: Table, index: int) -> None:
        super().__init__()
        self.table, self.index = table, index
        self.bad: set[str] = set()


class _Builder:
    def __init__(self, tables: Tables) -> None:
        self.faults: list[CellFault] = []
        self._tables = tables
        self._rows = {table: self._read(table) for table in Table}
        self._products = Names(tables.ids(Table.PRODUCTS), product_key)
        self._trucks = Names(tables.ids(Table.TRUCKS))
        self._depots = Names(tables.ids(Table.DEPOTS))
        for row in self._rows[Table.DEPOTS]:
            self._depots.also(row.get("name", ""), row.get("id", ""))

    def build(self) -> Problem:
        self._check_sizes()
        self._check_ids()
        products = tuple(
            Product(row["id"], 60 * row.get("transit", math.inf), row.get("density", 1.0))
            for row in self._rows[Table.PRODUCTS]
            if "id" in row
        )
        depots = tuple(
            Depot(**self._place(row), loading_min=row.get("loading", 0.0)) for row in self._rows[Table.DEPOTS]
        )
        compartments = self._compartments()
        problem = Problem(
            products=products,
            stations=tuple(self._station(row, products) for row in self._rows[Table.STATIONS]),
            depots=depots,
            truck_types=tuple(self._truck(row, depots, compartments) for row in self._rows[Table.TRUCKS]),
            settings=self._settings(),
            geographic=self._tables.geographic,
            distances=self._tables.distances,
            times=self._tables.times,
        )
        self._check_unlisted_products()
        if not self.faults:
            self._check_order_sizes(problem)
        return problem

    def _fault(self, row: _Values, key: str, text: Message) -> None:
        row.bad.add(key)
        self.faults.append(CellFault(row.table, row.index, key, text))

    def _read(self, table: Table) -> list[_Values]:
        rows = []
        for index, cells in enumerate(self._tables.rows[table]):
            if parsed := parse_row(table, self._tables.geographic, tuple(cells.items())):
                rows.append(row := _Values(table, index))
                row.update(parsed[0])
                for key, text in parsed[1].items():
                    self._fault(row, key, text)
        return rows

    def _check_sizes(self) -> None:
        for table, most in MOST_ROWS.items():
            if len(rows := self._rows[table]) > most:
                self._fault(rows[most], COLUMNS[table][0].key, too_many(table))
            elif not rows and table is not Table.COMPARTMENTS:
                text = message("{table}: there are none. Add at least one.", table=table.word.label)
                self.faults.append(CellFault(table, None, None, text))

    def _check_ids(self) -> None:
        self._check_unique(self._rows[Table.PRODUCTS], product_key)
        self._check_unique(self._rows[Table.TRUCKS], str)
        self._check_unique((*self._rows[Table.DEPOTS], *self._rows[Table.STATIONS]), str)

    def _check_unique(self, rows: Iterable[_Values], key: Callable[[str], str]) -> None:
        seen: dict[str, _Values] = {}
        for row in (row for row in rows if "id" in row):
            if (first := seen.setdefault(key(row["id"]), row)) is row:
                continue
            if first.table is row.table:
                text = message(
                    "“{name}” is listed twice. Remove or rename one of the rows.", name=quoted(row["id"])
                )
            else:
                text = message(
                    "“{name}” is both a depot and a station. Give one another code.", name=quoted(row["id"])
                )
            self._fault(row, "id", text)

    def _check_unlisted_products(self) -> None:
        listed = self._tables.ids(Table.PRODUCTS)
        for column in self._tables.columns(Table.STATIONS):
            if column.product is not None and column.product not in listed:
                for row in (row for row in self._rows[Table.STATIONS] if row.get(column.key)):
                    self._fault(row, column.key, unknown_name(Table.PRODUCTS, column.product))

    def _check_order_sizes(self, problem: Problem) -> None:
        loads = (kind.most_of(product) for kind in problem.truck_types for product in problem.products)
        smallest = min((load for load in loads if load > 0), default=math.inf)
        rows = {row["id"]: row for row in self._rows[Table.STATIONS]}
        for order, quantity in problem.orders.items():
            if quantity > MAX_PARTS * smallest and (parts := problem.fewest_parts(order)) > MAX_PARTS:
                text = message(
                    "This order would take {parts} full trucks. Check that orders, compartments and weights "
                    "are in the same units.",
                    parts=float(parts),
                )
                self._fault(rows[order.station], quantity_key(order.product), text)

    def _name_in(self, table: Table, row: _Values, key: str, text: str | None = None) -> str | None:
        names = {Table.PRODUCTS: self._products, Table.TRUCKS: self._trucks, Table.DEPOTS: self._depots}[
            table
        ]
        text = text or row.get(key)
        if text is None:
            return None
        # When a whole table is missing, saying so once is enough.
        if (name := names.find(text)) is None and names:
            self._fault(row, key, unknown_name(table, text))
        return name

    def _place(self, row: _Values) -> dict[str, Any]:
        return {
            "id": row.get("id", ""),
            "name": row.get("name", ""),
            "position": self._position(row),
            "opens": row.get("opens", 0.0),
            "closes": row.get("closes", math.inf),
        }

    def _position(self, row: _Values) -> Position | None:
        blank = [key for key in ("x", "y") if key not in row]
        if len(blank) == 1 and blank[0] not in row.bad:
            self._fault(row, blank[0], message("One coordinate is missing. Give both or neither."))
        return None if blank else (row["x"], row["y"])

    def _station(self, row: _Values, products: Sequence[Product]) -> Station:
        return Station(
            **self._place(row),
            orders={p.name: quantity for p in products if (quantity := row.get(quantity_key(p.name)))},
            service_min=row.get("service", 0.0),
            trucks_allowed=self._allowed(row),
            priority=int(row.get("priority", 2)),
        )

    def _allowed(self, row: _Values) -> tuple[str, ...] | None:
        if (text := row.get("allowed")) is None or (fold(text) in _ANY and not self._trucks.find(text)):
            return None
        names = (self._name_in(Table.TRUCKS, row, "allowed", name) for name in split_list(text))
        return tuple(dict.fromkeys(filter(None, names)))

    def _compartments(self) -> dict[str, list[Compartment]]:
        by_truck: dict[str, list[tuple[_Values, Compartment]]] = defaultdict(list)
        for row in self._rows[Table.COMPARTMENTS]:
            reserved = row.get("product", "")
            any_product = fold(reserved) in _ANY and not self._products.find(reserved)
            product = None if any_product else self._name_in(Table.PRODUCTS, row, "product")
            if truck := self._name_in(Table.TRUCKS, row, "truck"):
                by_truck[truck].append((row, Compartment(row.get("capacity", 0.0), product)))
        for truck, entries in by_truck.items():
            if all("number" in row for row, _ in entries):
                entries.sort(key=lambda entry: entry[0]["number"])
                self._check_numbers(truck, [row for row, _ in entries])
        return {truck: [compartment for _, compartment in entries] for truck, entries in by_truck.items()}

    def _check_numbers(self, truck: str, rows: Sequence[_Values]) -> None:
        for expected, row in enumerate(rows, 1):
            if expected > MAX_COMPARTMENTS:
                text = message("A truck may have at most {most} compartments.", most=MAX_COMPARTMENTS)
            elif row["number"] < expected:
                text = message("{truck} has compartment {number} twice.", truck=truck, number=expected - 1)
            elif row["number"] > expected:
                text = message(
                    "{truck} has no compartment {number}. Number them 1, 2, 3 without a gap.",
                    truck=truck,
                    number=expected,
                )
            else:
                continue
            self._fault(row, "number", text)
            return

    def _truck(
        self, row: _Values, depots: Sequence[Depot], compartments: dict[str, list[Compartment]]
    ) -> TruckType:
        name = row.get("id", "")
        if name and name not in compartments:
            self._fault(row, "id", message("{truck} has no compartments. Add at least one.", truck=name))
        start = self._name_in(Table.DEPOTS, row, "start") or (depots[0].id if depots else "")
        return TruckType(
            name=name,
            speed_kmh=row.get("speed", 0.0),
            compartments=tuple(compartments.get(name, ())),
            start=start,
            end=self._name_in(Table.DEPOTS, row, "end") or start,
            available=int(row["available"]) if "available" in row else None,
            fixed_cost=row.get("fixed_cost", 0.0),
            cost_per_km=row.get("km_cost", 1.0),
            max_trips=int(row.get("trips", 1)),
            max_shift_min=60 * row.get("shift", math.inf),
            max_weight=row.get("weight", math.inf),
            metered=row.get("metered") != "no",
        )

    def _settings(self) -> Settings:
        row = next(iter(self._rows[Table.SETTINGS]), _Values(Table.SETTINGS, 0))
        return Settings(
            fixed_order=row.get("order") != "free",
            unit=row.get("unit", ""),
            road_factor=row.get("road_factor", 1.0),
            unloading_rate=row.get("rate", math.inf),
            datum=row.get("datum", "WGS-84"),
        )


def unknown_name(table: Table, name: str) -> Message:
    return message(
        "“{name}” is not listed under {table}. Correct it, or add it there.",
        name=quoted(name),
        table=table.word.label,
    )
