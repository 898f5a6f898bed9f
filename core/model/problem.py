"""What the workbook says: stations and their orders, products, depots and trucks."""

from __future__ import annotations

import datetime
import math
import re
from collections.abc import Container, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.model.fields import LABEL
from core.model.tanks import Sales, Tank, by_product, pooled

MAX_STATIONS = 5000
MAX_PRODUCTS = 12
MAX_COMPARTMENTS = 12
MAX_AXLES = 8
NEARLY_EMPTY, NEARLY_FULL = 0.2, 0.8
"""A compartment that takes no part loads is never driven with a share of its capacity between these."""
DAY_MIN = 1440.0

Position = tuple[float, float]
"""X and Y in km, or longitude and latitude when the problem is geographic."""
Span = tuple[float, float]
"""From one time to another."""


class Order(NamedTuple):
    station: str
    product: str


@dataclass(frozen=True)
class Product:
    name: str
    max_transit_min: float = math.inf
    density: float = 1.0
    code: str = field(default="", metadata=LABEL)
    """What the depot's order lists call it."""
    group: str = ""
    """Such as Petrol. A compartment may be reserved for a group."""
    hazard: str = field(default="", metadata=LABEL)
    """How a waybill describes it, such as "UN1203, 3, II"."""


@dataclass(frozen=True)
class OrderDetails:
    """What an order says besides its quantity."""

    minimum: float | None = None
    maximum: float | None = None
    """Between these two, VRPUS chooses the quantity. None: the quantity ordered."""
    supplied_from: tuple[str, ...] | None = None
    """In place of the station's own list."""
    number: str = field(default="", metadata=LABEL)
    note: str = field(default="", metadata=LABEL)
    by: float = math.inf
    """Unloading starts no later."""


_NO_DETAILS = OrderDetails()


@dataclass(frozen=True)
class Station:
    id: str
    position: Position | None = None
    orders: Mapping[str, float] = field(default_factory=dict)
    name: str = field(default="", metadata=LABEL)
    opens: float = 0.0
    closes: float = math.inf
    service_min: float = 0.0
    trucks_allowed: tuple[str, ...] | None = None
    priority: int = 2
    opens_2: float | None = None
    """The start of a second span of receiving hours, if there is one."""
    closes_2: float = math.inf
    largest_truck: float = math.inf
    """The largest total of compartments that may enter."""
    supplied_from: tuple[str, ...] | None = None
    ready: float = 0.0
    """No trip with this station's orders departs earlier."""
    details: Mapping[str, OrderDetails] = field(default_factory=dict)
    """By product, for the orders that have any."""
    address: str = field(default="", metadata=LABEL)
    telephone: str = field(default="", metadata=LABEL)
    note: str = field(default="", metadata=LABEL)
    usual_priority: int | None = field(default=None, metadata=LABEL)
    """What `priority` is on a day that gives none. Unlike that, it lasts from day to day."""
    agreed_km: float | None = field(default=None, metadata=LABEL)
    """The distance from the depot by which carriers are paid."""

    @property
    def hours(self) -> tuple[Span, ...]:
        """The station's spans of receiving hours, in order. Overnight hours give two."""
        return self.spans(next_day=False)

    def spans(self, *, next_day: bool) -> tuple[Span, ...]:
        """`hours`, with the day-time ones repeated on the `next_day`."""
        typed = [
            (self.opens, self.closes),
            *([] if self.opens_2 is None else [(self.opens_2, self.closes_2)]),
        ]
        spans: list[Span] = []
        for opens, closes in typed:
            if closes < opens:
                spans += [(0.0, closes), (opens, closes + DAY_MIN)]
            else:
                spans += [(opens + day, closes + day) for day in (0.0, DAY_MIN)[: 1 + next_day]]
        return tuple(sorted(spans))

    def admits(self, truck_type: str) -> bool:
        """Whether Trucks allowed lists the type. `Problem.may_enter` has all the rules of access."""
        return self.trucks_allowed is None or truck_type in self.trucks_allowed


@dataclass(frozen=True)
class Depot:
    id: str
    position: Position | None = None
    opens: float = 0.0
    closes: float = math.inf
    loading_min: float = 0.0
    name: str = field(default="", metadata=LABEL)
    bays: int | None = None
    """How many trucks can load at once. None: any number."""

    @property
    def last_arrival(self) -> float:
        return self.closes if self.closes >= self.opens else self.closes + DAY_MIN


@dataclass(frozen=True)
class Supply:
    """A product that a depot has. A depot with no such row has every product, without limit."""

    depot: str
    product: str
    stock: float = math.inf


@dataclass(frozen=True)
class Compartment:
    capacity: float
    product: str | tuple[str, ...] | None = None
    """The only product that it may hold, or several. None: any."""
    part_loads: bool = True
    """False: on the road it is at most 20 % or at least 80 % full."""

    @property
    def products(self) -> tuple[str, ...] | None:
        return (self.product,) if isinstance(self.product, str) else self.product

    def takes(self, product: str | Product) -> bool:
        """Whether it lists the name or, given a whole product, that product's name or its group."""
        names = (product,) if isinstance(product, str) else (product.name, product.group)
        return (products := self.products) is None or any(name in products for name in names)


@dataclass(frozen=True)
class Axle:
    """An axle or a group of axles. Its weights are in the unit of `TruckType.max_weight`."""

    name: str
    empty: float
    """Its load on an empty truck."""
    shares: tuple[float, ...]
    """For each compartment, the fraction of its contents' weight that the axle bears."""
    max_load: float = math.inf
    least_share: float = 0.0
    """The least fraction of the whole truck's weight that it must bear."""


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
    loads_at: tuple[str, ...] | None = None
    """The depots where a trip may be loaded. None: at `start`."""
    cost_per_hour: float = 0.0
    earliest_start: float = 0.0
    latest_end: float = math.inf
    axles: tuple[Axle, ...] = ()

    @property
    def loading_depots(self) -> tuple[str, ...]:
        return (self.start,) if self.loads_at is None else self.loads_at

    @cached_property
    def volume(self) -> float:
        """The total of its compartments."""
        return sum(compartment.capacity for compartment in self.compartments)

    @cached_property
    def has_balance_rules(self) -> bool:
        """Whether it has axles, or a compartment that takes no part loads."""
        return bool(self.axles) or not all(compartment.part_loads for compartment in self.compartments)

    def most_of(self, product: Product) -> float:
        """The most of one product that a trip can carry."""
        room = sum(c.capacity for c in self.compartments if c.takes(product))
        return min(room, self.max_weight / product.density)


def type_named(truck: str, types: Container[str]) -> str | None:
    """The type that a truck's name stands for, as Semi 2 is a Semi."""
    return next((name for name in (truck, re.sub(r" [0-9]{1,9}$", "", truck)) if name in types), None)


@dataclass(frozen=True)
class Vehicle:
    """The plate and the driver of one truck of a plan."""

    truck: str
    """The truck's name in a plan: its type's name if there is one of the type, else "Semi 1", "Semi 2"."""
    plate: str = field(default="", metadata=LABEL)
    driver: str = field(default="", metadata=LABEL)
    telephone: str = field(default="", metadata=LABEL)
    escort: str = field(default="", metadata=LABEL)
    trailer: str = field(default="", metadata=LABEL)
    carrier: str = field(default="", metadata=LABEL)
    kind: str = field(default="", metadata=LABEL)
    """What the company calls such a truck, where each truck is a type of its own."""


@dataclass(frozen=True)
class Aboard:
    """Fuel that one compartment of a truck holds as the day begins."""

    truck: str
    """The truck's name in a plan."""
    compartment: int
    product: str
    quantity: float


@dataclass(frozen=True)
class Tariff:
    """What a carrier is paid. A load is in tonnes if it is `by_weight`, and else in the unit of quantity."""

    carrier: str
    truck_type: str | None = None
    since: datetime.date | None = None
    from_km: float = 0.0
    by_weight: bool = True
    base: float = 0.0
    """For each unit of load."""
    rate: float = 0.0
    """For each unit of load and km."""
    per_trip: float = 0.0
    per_stop: float = 0.0
    least_load: float = 0.0
    """A trip that carries less is paid as if it carried this."""


@dataclass(frozen=True)
class Traffic:
    """Hours of every day in which trucks drive at another speed. They may run past midnight."""

    begin: float
    end: float
    speed: float
    """As a fraction of the usual speed."""


@dataclass(frozen=True)
class CalendarEntry:
    """Days on which a place is closed, or on which it sells more or less than usual."""

    day: datetime.date | int
    """A date, or a weekday of every week from 0 for Monday."""
    until: datetime.date | None = None
    place: str | None = None
    """A station or a depot. None: all of them."""
    closed: bool = False
    sales_factor: float = 1.0
    product: str | None = None

    def holds_on(self, date: datetime.date) -> bool:
        if isinstance(self.day, int):
            return date.weekday() == self.day and date <= (self.until or date)
        return self.day <= date <= (self.until or self.day)


@dataclass(frozen=True)
class Settings:
    fixed_order: bool = True
    unit: str = field(default="", metadata=LABEL)
    road_factor: float = 1.0
    unloading_rate: float = math.inf
    """Quantity per minute."""
    datum: Literal["WGS-84", "GCJ-02", "BD-09"] = field(default="WGS-84", metadata=LABEL)
    """Matters to road maps only: straight-line distances use the coordinates as typed."""
    date: datetime.date | None = field(default=None, metadata=LABEL)
    """The day of delivery. Times count from its midnight."""
    not_before: float = 0.0
    """Only a frozen trip begins loading earlier."""
    margin_min: float = 0.0
    """Unloading starts at least this long before a station closes."""
    cost_per_stop: float = 0.0
    one_truck_at_station: bool = False
    max_driving_min: float = math.inf
    break_min: float = 0.0
    stops_count_as_breaks: bool = False
    smallest_drop: float = 0.0
    """Of the quantities that VRPUS chooses."""
    holiday_sales: float = 1.0
    """The tanks' forecast is multiplied by this, from `holiday_from` to `holiday_until`."""
    holiday_from: datetime.date | None = None
    holiday_until: datetime.date | None = None
    """The first and the last day. None: no limit."""
    variation: float = 0.0
    """The coefficient of variation of each leg, loading and unloading."""
    on_time: float = 0.9
    """The chance with which each limit of time should be kept."""
    daily_driving_min: float = math.inf
    one_group_a_trip: bool = False
    part_deliveries: bool = False
    pump_out_min: float = 30.0
    """How long it takes at a depot to pump out fuel that came back."""
    loss_tolerance: float = field(default=0.01, metadata=LABEL)
    """The fraction of a drop that may be missing and count as loss. More than that is still aboard."""
    past_depot: bool = False
    """A leg with neither a distance nor coordinates is the shortest way past a depot, and not barred."""
    loss_allowance: float = field(default=0.003, metadata=LABEL)
    """The fraction of a delivery whose loss a report accepts."""
    rounding: float = field(default=0.0, metadata=LABEL)
    """The fraction by which an imported order by weight may be cut to make a round volume."""
    extra_cover: float = 0.0
    """How many days' sales today should bring the tanks beyond its share of the week. It may be below 0."""
    rest_min: float = field(default=11 * 60.0, metadata=LABEL)
    """The least rest between a driver's shifts. The default is the European daily rest."""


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
    supply: tuple[Supply, ...] = ()
    tanks: tuple[Tank, ...] = ()
    sales: Sales | None = None
    vehicles: tuple[Vehicle, ...] = field(default=(), metadata=LABEL)
    unread_tanks: tuple[Tank, ...] = field(default=(), metadata=LABEL)
    """The tanks with no reading, which are not planned. Their `stock` is 0 and means nothing."""
    traffic: tuple[Traffic, ...] = ()
    calendar: tuple[CalendarEntry, ...] = ()
    aboard: tuple[Aboard, ...] = ()
    tariffs: tuple[Tariff, ...] = field(default=(), metadata=LABEL)
    emptied: tuple[Aboard, ...] = field(default=(), metadata=LABEL)
    """The empty compartments whose last product is known. Their `quantity` is 0."""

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

    @cached_property
    def tanks_of(self) -> dict[Order, list[Tank]]:
        """The tanks that were read. Those of which only the total is known count as one."""
        return {
            Order(*key): [pooled(own)] if any(tank.in_total for tank in own) else own
            for key, own in by_product(self.tanks).items()
        }

    @cached_property
    def tank(self) -> dict[Order, Tank]:
        """`tanks_of`, as one for each station and product."""
        return {order: pooled(own) for order, own in self.tanks_of.items()}

    def vehicle_of(self, truck: str) -> Vehicle:
        """The plate and driver of the truck of that name. They are blank if none are listed."""
        return next((vehicle for vehicle in self.vehicles if vehicle.truck == truck), Vehicle(truck))

    def details_of(self, order: Order) -> OrderDetails:
        return self.station[order.station].details.get(order.product, _NO_DETAILS)

    def range_of(self, order: Order) -> tuple[float, float]:
        """The least and the most that a typed order may get."""
        quantity, details = self.orders.get(order, 0.0), self.details_of(order)
        return (
            quantity if details.minimum is None else details.minimum,
            quantity if details.maximum is None else details.maximum,
        )

    @cached_property
    def works_nights(self) -> bool:
        """Whether a depot's hours or a truck's run past midnight. Stations' hours then hold tomorrow too."""
        return any(depot.closes < depot.opens for depot in self.depots) or any(
            DAY_MIN < kind.latest_end < math.inf for kind in self.truck_types
        )

    def date_of(self, day: int) -> datetime.date | None:
        """The date so many days after the one that is planned."""
        return self.settings.date and self.settings.date + datetime.timedelta(day)

    def is_closed(self, place: str, day: int = 0) -> bool:
        """Whether the Calendar closes the place, so many days from today. With no Date it closes nothing."""
        if not self.calendar:
            return False
        if day not in self._closed:
            date = self.date_of(day)
            self._closed[day] = {e.place for e in self.calendar if e.closed and date and e.holds_on(date)}
        return place in self._closed[day] or None in self._closed[day]

    @cached_property
    def _closed(self) -> dict[int, set[str | None]]:
        return {}

    def open_span(self, place: str) -> Span:
        """What the Calendar leaves the place of today and tomorrow. It ends at 0 if that is nothing."""
        last = DAY_MIN - 1 if self.is_closed(place, 1) else math.inf
        if not self.is_closed(place):
            return 0.0, last
        return (DAY_MIN, last) if self.works_nights and last > DAY_MIN else (0.0, 0.0)

    @cached_property
    def receiving_spans(self) -> dict[str, tuple[Span, ...]]:
        """By station, when unloading may start: its hours less the margin, in order of opening.

        Closed days are cut out, but a station that has no other hours keeps them: see `is_shut`.
        """
        return {s.id: self._spans(s, self.open_span(s.id)) or self._spans(s) for s in self.stations}

    def _spans(self, station: Station, within: Span = (0.0, math.inf)) -> tuple[Span, ...]:
        cut = (
            (max(opens, within[0]), min(max(opens, closes - self.settings.margin_min), within[1]))
            for opens, closes in station.spans(next_day=self.works_nights)
        )
        return tuple((opens, closes) for opens, closes in cut if opens <= closes and within[1])

    def is_shut(self, place: str) -> bool:
        """Whether the Calendar leaves the place none of its hours in this plan."""
        if not self.calendar:
            return False
        first, last = span = self.open_span(place)
        if depot := self.depot.get(place):
            return max(first, depot.opens) >= min(last, depot.last_arrival) and span != (0.0, math.inf)
        return not self._spans(self.station[place], span)

    @cached_property
    def _stocks(self) -> dict[str, dict[str, float]]:
        stocks: dict[str, dict[str, float]] = {}
        for row in self.supply:
            stocks.setdefault(row.depot, {})[row.product] = row.stock
        return stocks

    def stock(self, depot: str, product: str) -> float:
        """How much of the product can be loaded at the depot in all."""
        return self._stocks[depot].get(product, 0.0) if depot in self._stocks else math.inf

    def may_supply(self, depot: str, order: Order) -> bool:
        """Whether Supplied from lets the order be loaded at the depot."""
        listed = self.details_of(order).supplied_from or self.station[order.station].supplied_from
        return listed is None or depot in listed

    def may_enter(self, truck_type: TruckType, station: str) -> bool:
        """Whether the station admits the type, by name and by size."""
        spec = self.station[station]
        return spec.admits(truck_type.name) and truck_type.volume <= spec.largest_truck

    def admitted_types(self, order: Order) -> list[TruckType]:
        """The types on hand that may enter the station and may carry the product."""
        product = self.product[order.product]
        return [
            kind
            for kind in self.truck_types
            if kind.available != 0 and self.may_enter(kind, order.station) and kind.most_of(product) > 0
        ]

    def may_load(self, depot: str, order: Order) -> bool:
        """Whether the depot may supply the order, has its product and a bay, and is not shut."""
        return (
            self.may_supply(depot, order)
            and self.stock(depot, order.product) > 0
            and self.depot[depot].bays != 0
            and not self.is_shut(depot)
        )

    def sources(self, order: Order) -> Mapping[str, tuple[str, ...]]:
        """The names of the truck types that may serve the order, each with the depots where it may load it.

        Whatever chooses a truck or a depot asks here. The checker and the bounds decide for themselves.
        """
        if self.is_shut(order.station):
            return {}
        station = self.station[order.station]
        listed = self.details_of(order).supplied_from or station.supplied_from
        key = (station.trucks_allowed, station.largest_truck, listed, order.product)
        if key not in self._sources:
            self._sources[key] = {
                kind.name: depots
                for kind in self.admitted_types(order)
                if (depots := tuple(d for d in dict.fromkeys(kind.loading_depots) if self.may_load(d, order)))
            }
        return self._sources[key]

    @cached_property
    def _sources(self) -> dict[object, Mapping[str, tuple[str, ...]]]:
        """By all that decides them, because most stations are alike in that."""
        return {}

    def fewest_parts(self, order: Order) -> int:
        """1, unless the order is larger than any admitted truck can carry."""
        product = self.product[order.product]
        largest = max((kind.most_of(product) for kind in self.admitted_types(order)), default=math.inf)
        return max(1, math.ceil(self.orders.get(order, 0.0) / largest - 1e-9))
