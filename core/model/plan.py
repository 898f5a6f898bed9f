"""What the trucks do. A plan holds decisions only; `core.rules` derives times, distances and cost."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import groupby

from core.model.message import Message
from core.model.problem import Order, TruckType

_SAME_MINUTE = 0.02


@dataclass(frozen=True)
class Drop:
    station: str
    product: str
    compartment: int
    """Counted from 1."""
    quantity: float
    diverted: bool = False
    """Its fuel was loaded for another station of the trip, which did not take it."""

    @property
    def order(self) -> Order:
        return Order(self.station, self.product)


@dataclass(frozen=True)
class Actual:
    """What happened at one place of a trip, to one product or to all. None is not known.

    At a depot it is the trip's loading or, after a stop, its return.
    """

    place: str
    product: str | None = None
    loaded: float | None = None
    received: float | None = None
    returned: float | None = None
    arrive: float | None = None
    begin: float | None = None
    leave: float | None = None
    km: float | None = None
    """The length of the leg that led here."""
    temperature: float | None = None
    """Of the fuel, in degrees Celsius."""
    note: str = ""
    expected: bool = False
    """Its times are a driver's estimate of what is still to come."""


@dataclass(frozen=True)
class Trip:
    drops: tuple[Drop, ...]
    depart: float
    frozen: bool = False
    """Loaded or gone: its loading, stops and departure stay as they are."""
    depot: str | None = None
    """Where it is loaded. None: at the truck's Start."""
    unload_from: tuple[float, ...] = ()
    """For each stop, the time before which unloading does not start. Empty: each starts as soon as it can."""
    pinned: bool = False
    """The planner set its departure. A search leaves it as it is, and it must keep every rule."""
    actuals: tuple[Actual, ...] = ()
    """What is known to have happened, in driving order. Only a frozen trip has any."""

    @property
    def load(self) -> float:
        """What is loaded for its drops. Diverted fuel counts once, for the station that refused it."""
        return sum(drop.quantity for drop in self.drops if not drop.diverted)

    @property
    def stops(self) -> list[tuple[Drop, ...]]:
        """The drops, grouped into runs at one station."""
        return [tuple(run) for _, run in groupby(self.drops, lambda drop: drop.station)]


@dataclass(frozen=True)
class Truck:
    name: str
    truck_type: str
    trips: tuple[Trip, ...]
    leftovers: tuple[Leftover, ...] = field(default=(), compare=False, repr=False)
    """Its own part of `Plan.brought_back`. The plan fills it in, so that a truck can be timed by itself."""

    def with_trip(self, index: int, trip: Trip) -> Truck:
        return replace(self, trips=(*self.trips[:index], trip, *self.trips[index + 1 :]))

    def leftovers_of(self, trip: Trip | None) -> list[Leftover]:
        """What a trip brings back. With None, what is left of trips that have lost all their stops."""
        if trip is None:
            return [each for each in self.leftovers if not any(map(each.is_of, self.trips))]
        return [each for each in self.leftovers if each.is_of(trip)]

    def load_of(self, trip: Trip) -> list[Drop | Leftover]:
        """A trip's drops, and what it brings back."""
        return [*trip.drops, *self.leftovers_of(trip)]

    @property
    def frozen_trips(self) -> int:
        """How many trips from the first are frozen: one that is loaded or gone freezes those before it."""
        return max((number for number, trip in enumerate(self.trips, 1) if trip.frozen), default=0)

    @property
    def held_trips(self) -> int:
        """How many trips from the first a search must leave alone: the frozen and the pinned."""
        return max((n for n, trip in enumerate(self.trips, 1) if trip.frozen or trip.pinned), default=0)


@dataclass(frozen=True)
class Unserved:
    station: str
    product: str
    quantity: float
    reason: Message

    @property
    def order(self) -> Order:
        return Order(self.station, self.product)


@dataclass(frozen=True)
class Leftover:
    """Fuel that was loaded and will not be delivered, so it goes back to the depot."""

    truck: str
    depart: float
    """Of the trip that it was loaded for. That trip is gone from the plan if it has no stop left."""
    depot: str
    station: str
    product: str
    compartment: int
    quantity: float

    @property
    def order(self) -> Order:
        return Order(self.station, self.product)

    def is_of(self, trip: Trip) -> bool:
        """Whether it was loaded for this trip of its truck."""
        return abs(self.depart - trip.depart) <= _SAME_MINUTE


@dataclass(frozen=True)
class Promise:
    """A delivery as its station was last told of it."""

    station: str
    product: str
    quantity: float
    time: float
    """When unloading starts."""
    truck: str

    @property
    def order(self) -> Order:
        return Order(self.station, self.product)


@dataclass(frozen=True)
class OperatorUse:
    name: Message
    used: int
    improved: int
    """How often it led to a plan better than the current one."""
    new_best: int


@dataclass(frozen=True)
class Origin:
    """How a plan was found."""

    method: str
    seconds: float
    iterations: int = 0
    greedy_cost: float | None = None
    """The greedy start's cost, when it served as much as the plan does."""
    operators: tuple[OperatorUse, ...] = ()


@dataclass(frozen=True)
class Plan:
    trucks: tuple[Truck, ...] = ()
    unserved: tuple[Unserved, ...] = ()
    kept: Mapping[Order, str] = field(default_factory=dict)
    """The "keep on this truck" locks, each with its truck's name."""
    withdrawn: frozenset[str] = frozenset()
    """The names of trucks taken out of service, which get no further trip. No other truck is so named."""
    lower_bound: float | None = None
    """No valid plan of the same problem that serves every order costs less."""
    origin: Origin | None = field(default=None, compare=False)
    withdrawn_types: Mapping[str, str] = field(default_factory=dict)
    """The type of each withdrawn truck that still counts in its type's Available."""
    brought_back: tuple[Leftover, ...] = ()
    breakdowns: Mapping[str, float] = field(default_factory=dict)
    """When each withdrawn truck broke down, if it did so on the road."""
    promises: tuple[Promise, ...] = ()

    def __post_init__(self) -> None:
        if self.brought_back or any(truck.leftovers for truck in self.trucks):
            object.__setattr__(self, "trucks", tuple(map(self.with_leftovers, self.trucks)))

    @property
    def held_part(self) -> Plan:
        """With only the trips that a search must leave alone."""
        return replace(self, trucks=tuple(replace(t, trips=t.trips[: t.held_trips]) for t in self.trucks))

    def with_truck(self, truck: Truck) -> Plan:
        """With the truck in place of the one of its name."""
        return replace(self, trucks=tuple(truck if each.name == truck.name else each for each in self.trucks))

    def with_leftovers(self, truck: Truck) -> Truck:
        own = tuple(each for each in self.brought_back if each.truck == truck.name)
        return truck if own == truck.leftovers else replace(truck, leftovers=own)

    def available(self, truck_type: TruckType) -> int | None:
        """How many trucks of the type may have trips: Available, less the withdrawn that have none."""
        if truck_type.available is None or not self.withdrawn_types:
            return truck_type.available
        idle = self.withdrawn - {truck.name for truck in self.trucks if truck.trips}
        return max(
            0, truck_type.available - sum(self.withdrawn_types.get(n) == truck_type.name for n in idle)
        )
