"""How each station is supplied on the coming days: when a truck can first be there, and what a trip costs."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from core.inventory.forecast import HORIZON_DAYS
from core.model import DAY_MIN, Order, Problem, Tank, TruckType
from core.model.distances import leg_km, leg_minutes
from core.truckday import first_arrival

DUE_SLACK_MIN = 120.0
"""A tank is due unless it lasts this long past the first possible delivery of the next open day."""
USABLE_ROOM = 0.8
"""The share of a station's storage that a later delivery can count on."""
HOP = 0.3
"""What a further stop adds to a trip, as a share of the way from the depot."""

_WORKING_DAY_MIN = 720.0  # A truck with no limit on its shift is taken to work so long.

Way = tuple[str, str]
"""A type of truck, and the depot where it loads."""


class RoundTrip(NamedTuple):
    """A trip to one station and back, or the station's share of one."""

    cost: float
    truck_days: float
    load: float


class RoundTrips:
    """Works things out when they are first asked for. Days are counted from today, which is 0."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._ordinary = replace(problem, calendar=()) if problem.calendar else problem
        self._tanks: dict[str, list[Tank]] = defaultdict(list)
        for tank in problem.tank.values():
            self._tanks[tank.station].append(tank)
        self._stations = len(self._tanks)
        self._trips: dict[str, list[tuple[Way, RoundTrip]]] = {}
        self._starts: dict[tuple[str, Way, bool], float] = {}

    def ways(self, order: Order) -> list[Way]:
        """On a day when nothing is closed."""
        return [(name, depot) for name, depots in self._ordinary.sources(order).items() for depot in depots]

    def own_trucks(self, day: int) -> int:
        """How many of the trucks whose number is limited have an open depot."""
        return sum(
            each.available or 0
            for each in self._problem.truck_types
            if not all(self._problem.is_closed(depot, day) for depot in each.loading_depots)
        )

    def best(self, station: str) -> RoundTrip:
        """The cheapest for each unit, when nothing is closed."""
        return next((trip for _, trip in self._trips_to(station)), RoundTrip(0.0, 0.0, 1.0))

    def on_day(self, station: str, day: int) -> RoundTrip | None:
        """The cheapest for each unit that the Calendar allows."""
        return next((trip for way, trip in self._trips_to(station) if self._is_open(station, way, day)), None)

    def first_today(self, order: Order) -> float:
        """When unloading the order can first start in today's plan. Infinity if it cannot."""
        ways = ((name, depot) for name, depots in self._problem.sources(order).items() for depot in depots)
        return min((self._start(order.station, way, today=True) for way in ways), default=math.inf)

    def first_after(self, station: str, day: int, ways: Iterable[Way]) -> tuple[int, float]:
        """The next day on which one of the ways is open, and the minute at which unloading can start then."""
        ways = list(ways)
        for later in range(day + 1, HORIZON_DAYS if ways else 0):
            if usable := [way for way in ways if self._is_open(station, way, later)]:
                return later, min(self._start(station, way, today=False) for way in usable)
        return HORIZON_DAYS - 1 if ways else day + 1, math.inf

    def must_last_until(self, station: str, day: int, ways: Iterable[Way] | None = None) -> float:
        """When a tank that gets nothing more on the day can count on fuel. By default, by any way."""
        ways = (way for way, _ in self._trips_to(station)) if ways is None else ways
        later, minute = self.first_after(station, day, ways)
        return later * DAY_MIN + min(minute, DAY_MIN) + DUE_SLACK_MIN

    def _is_open(self, station: str, way: Way, day: int) -> bool:
        closed = self._problem.is_shut if day == 0 else lambda place: self._problem.is_closed(place, day)
        return not (closed(station) or closed(way[1]))

    def _start(self, station: str, way: Way, *, today: bool) -> float:
        if (key := (station, way, today)) not in self._starts:
            problem = self._problem if today else self._ordinary
            arrival = first_arrival(problem, problem.truck_type[way[0]], way[1], station, today=today)
            spans = (span for span in problem.receiving_spans[station] if arrival <= span[1])
            self._starts[key] = min((max(arrival, opens) for opens, _ in spans), default=math.inf)
        return self._starts[key]

    def _trips_to(self, station: str) -> list[tuple[Way, RoundTrip]]:
        """The cheapest for each unit first."""
        if station not in self._trips:
            problem = self._problem
            products = (*(tank.product for tank in self._tanks[station]), *problem.station[station].orders)
            ways = dict.fromkeys(way for product in products for way in self.ways(Order(station, product)))
            trips = ((way, self._round_trip(problem.truck_type[way[0]], way[1], station)) for way in ways)
            usable = (entry for entry in trips if entry[1].cost < math.inf and entry[1].load > 0)
            self._trips[station] = sorted(usable, key=lambda entry: entry[1].cost / entry[1].load)
        return self._trips[station]

    def _round_trip(self, truck_type: TruckType, depot: str, station: str) -> RoundTrip:
        """A station that cannot take a whole load shares the trip with others like it."""
        problem, full = self._problem, truck_type.volume
        load = full
        if tanks := self._tanks[station]:
            density = sum(problem.product[each.product].density for each in tanks) / len(tanks)
            full = min(full, truck_type.max_weight / density)
            load = min(full, USABLE_ROOM * sum(each.capacity - each.reserve_level for each in tanks))
        stops = min(full / load, len(truck_type.compartments), self._stations) if load > 0 and tanks else 1
        legs = 2 + HOP * (stops - 1)
        minutes = problem.depot[depot].loading_min + legs * self._minutes(depot, station, truck_type)
        minutes += stops * (problem.station[station].service_min + load / problem.settings.unloading_rate)
        shift = truck_type.max_shift_min if truck_type.max_shift_min < math.inf else _WORKING_DAY_MIN
        truck_days = min(max(minutes / shift, 1 / truck_type.max_trips), 1.0)
        cost = truck_type.fixed_cost * truck_days + legs * self._km(depot, station) * truck_type.cost_per_km
        cost += minutes / 60 * truck_type.cost_per_hour + stops * problem.settings.cost_per_stop
        return RoundTrip(cost / stops, truck_days / stops, load)

    def _km(self, origin: str, target: str) -> float:
        """With no direct road, the station is reached past others; any length then gives some worth."""
        km = leg_km(self._problem, origin, target)
        return km if km < math.inf else 1.0

    def _minutes(self, origin: str, target: str, truck_type: TruckType) -> float:
        minutes = leg_minutes(self._problem, origin, target, truck_type)
        return minutes if minutes < math.inf else 0.0
