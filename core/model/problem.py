"""What the workbook says: stations and their orders, products, depots and trucks."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

MAX_STATIONS = 5000
MAX_PRODUCTS = 12
MAX_COMPARTMENTS = 12
DAY_MIN = 1440.0

Position = tuple[float, float]
"""X and Y in km, or longitude and latitude when the problem is geographic."""


class Order(NamedTuple):
    station: str
    product: str


@dataclass(frozen=True)
class Product:
    name: str
    max_transit_min: float = math.inf
    density: float = 1.0


@dataclass(frozen=True)
class Station:
    id: str
    position: Position | None = None
    orders: Mapping[str, float] = field(default_factory=dict)
    name: str = ""
    opens: float = 0.0
    closes: float = math.inf
    service_min: float = 0.0
    trucks_allowed: tuple[str, ...] | None = None
    priority: int = 2

    @property
    def hours(self) -> tuple[tuple[float, float], ...]:
        """The spans in which unloading may start, in order. Overnight hours give two."""
        if self.closes >= self.opens:
            return ((self.opens, self.closes),)
        return ((0.0, self.closes), (self.opens, self.closes + DAY_MIN))

    def admits(self, truck_type: str) -> bool:
        return self.trucks_allowed is None or truck_type in self.trucks_allowed


@dataclass(frozen=True)
class Depot:
    id: str
    position: Position | None = None
    opens: float = 0.0
    closes: float = math.inf
    loading_min: float = 0.0
    name: str = ""

    @property
    def last_arrival(self) -> float:
        return self.closes if self.closes >= self.opens else self.closes + DAY_MIN


@dataclass(frozen=True)
class Compartment:
    capacity: float
    product: str | None = None

    def takes(self, product: str) -> bool:
        return self.product in (None, product)


@dataclass(frozen=True)
class TruckType:
    name: str
    speed_kmh: float
    compartments: tuple[Compartment, ...]
    """In the order they are emptied; the first is number 1."""
    start: str
    end: str
    available: int | None = None
    fixed_cost: float = 0.0
    cost_per_km: float = 1.0
    max_trips: int = 1
    max_shift_min: float = math.inf
    max_weight: float = math.inf
    metered: bool = True

    def most_of(self, product: Product) -> float:
        """The most of one product that a trip can carry."""
        room = sum(c.capacity for c in self.compartments if c.takes(product.name))
        return min(room, self.max_weight / product.density)


@dataclass(frozen=True)
class Settings:
    fixed_order: bool = True
    unit: str = ""
    road_factor: float = 1.0
    unloading_rate: float = math.inf
    """Quantity per minute."""
    datum: Literal["WGS-84", "GCJ-02", "BD-09"] = "WGS-84"
    """Matters to road maps only: straight-line distances use the coordinates as typed."""


@dataclass(frozen=True, eq=False)
class Matrix:
    """A Distances or Times sheet: `cells[i, j]` leads from `ids[i]` to `ids[j]`, and NaN is a blank."""

    ids: tuple[str, ...]
    cells: NDArray[np.float64]
    from_map: NDArray[np.bool_] | None = None
    """The cells that a road map filled. The others were typed, and a new map leaves them alone."""

    @cached_property
    def index(self) -> dict[str, int]:
        return {place: i for i, place in enumerate(self.ids)}

    def either_way(self, origin: str, target: str) -> float | None:
        i, j = self.index.get(origin), self.index.get(target)
        if i is None or j is None:
            return None
        for cell in (self.cells[i, j], self.cells[j, i]):
            if not math.isnan(cell):
                return float(cell)
        return None

    def __eq__(self, other: object) -> bool:
        return self is other or (
            isinstance(other, Matrix)
            and self.ids == other.ids
            and np.array_equal(self.cells, other.cells, equal_nan=True)
        )


@dataclass(frozen=True)
class Problem:
    products: tuple[Product, ...]
    stations: tuple[Station, ...]
    depots: tuple[Depot, ...]
    truck_types: tuple[TruckType, ...]
    settings: Settings = Settings()
    geographic: bool = False
    distances: Matrix | None = None
    times: Matrix | None = None

    @cached_property
    def product(self) -> dict[str, Product]:
        return {product.name: product for product in self.products}

    @cached_property
    def station(self) -> dict[str, Station]:
        return {station.id: station for station in self.stations}

    @cached_property
    def depot(self) -> dict[str, Depot]:
        return {depot.id: depot for depot in self.depots}

    @cached_property
    def truck_type(self) -> dict[str, TruckType]:
        return {kind.name: kind for kind in self.truck_types}

    @cached_property
    def place(self) -> dict[str, Depot | Station]:
        """Depots, then stations. No id names both."""
        return {**self.depot, **self.station}

    @cached_property
    def orders(self) -> dict[Order, float]:
        return {
            Order(station.id, product.name): float(quantity)
            for station in self.stations
            for product in self.products
            if (quantity := station.orders.get(product.name, 0.0)) > 0
        }

    def admitted_types(self, order: Order) -> list[TruckType]:
        """The types on hand that may enter the station and may carry the product."""
        station, product = self.station[order.station], self.product[order.product]
        return [
            kind
            for kind in self.truck_types
            if kind.available != 0 and station.admits(kind.name) and kind.most_of(product) > 0
        ]

    def fewest_parts(self, order: Order) -> int:
        """1, unless the order is larger than any admitted truck can carry."""
        product = self.product[order.product]
        largest = max((kind.most_of(product) for kind in self.admitted_types(order)), default=math.inf)
        return max(1, math.ceil(self.orders.get(order, 0.0) / largest - 1e-9))
