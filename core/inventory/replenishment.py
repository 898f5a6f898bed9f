"""What each tank asks of today's plan, and what a unit delivered today is worth.

A unit is worth what it would cost to bring later (Benoist et al. 2011). The search minimises cost less worth,
so it serves a tank that is not due only where that is cheaper than doing so on another day.
"""

import math
from collections import defaultdict
from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core.inventory.outlook import Outlook, outlooks
from core.model import DAY_MIN, Order, Problem, TruckType
from core.model.distances import leg_km, leg_minutes
from core.truckday import first_arrival

DUE_SLACK_MIN = 120.0
"""A tank is due unless it lasts this long past tomorrow's first possible delivery."""
USABLE_ROOM = 0.8
"""The share of a station's storage that a later delivery can count on."""
DUE_SHARE, EARLY_SHARE, EARLY_DAYS = 1.07, 0.3, 3.0
"""Of the later cost, what fuel is worth at a station that is due, and at one that is far from it.

The difference falls by e in so many days. An early call takes the room that a full load would have later.
"""
SURPLUS_SHARE = 0.8
"""The most for fuel beyond that which lets the station's tanks run down together."""
COVER_MARGIN = 1.15
"""Compartments never divide a load exactly, so a tank may get this much over its share of days."""
PEAK_SHARE, PEAK_PREMIUM = 0.6, 0.1
"""Where the stations due tomorrow would take over this share of the own fleet, their fuel is worth more."""

_WORKING_DAY_MIN = 720.0  # of a truck with no limit on its shift


class Worth(NamedTuple):
    value: float
    """Of a unit, up to `need`."""
    need: float
    value_beyond: float


class _Trip(NamedTuple):
    """A trip to one station and back."""

    cost: float
    truck_days: float
    load: float


class Replenishment:
    """Works things out for a problem's stations and tanks when they are first asked for."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self.outlooks: Mapping[Order, Outlook] = outlooks(problem)
        self._at: dict[str, list[Outlook]] = defaultdict(list)
        for order, outlook in self.outlooks.items():
            self._at[order.station].append(outlook)
        self._trips: dict[str, _Trip] = {}

    def first_delivery(self, order: Order, *, tomorrow: bool = False) -> float:
        """When unloading the order can first start. Infinity if it cannot."""
        problem, station = self._problem, order.station
        arrivals = (first_arrival(problem, *way, station, today=not tomorrow) for way in self._ways(order))
        arrival = min(arrivals, default=math.inf)
        starts = (
            max(arrival, opens) for opens, closes in problem.receiving_spans[station] if arrival <= closes
        )
        return min(starts, default=math.inf) + DAY_MIN * tomorrow

    def must_last_until(self, order: Order) -> float:
        """When a tank that gets nothing more today can be counted on to get fuel."""
        return min(self.first_delivery(order, tomorrow=True), 2 * DAY_MIN) + DUE_SLACK_MIN

    def is_due(self, order: Order) -> bool:
        """Whether the tank must get fuel today."""
        outlook = self.outlooks[order]
        if outlook.tank.today != "auto":
            return outlook.tank.today == "deliver"
        return outlook.reserve_at < self.must_last_until(order)

    def later_cost(self, station: str) -> float:
        """What a unit costs on a good trip to the station."""
        trip = self._trip(station)
        return trip.cost / trip.load

    def worth(self, order: Order) -> Worth:
        outlook, station = self.outlooks[order], order.station
        # The first tank to run low brings the next call, whatever the others hold.
        days_left = max(min(tank.reserve_at for tank in self._at[station]) / DAY_MIN - 1, 0.0)
        share = EARLY_SHARE + (DUE_SHARE - EARLY_SHARE) * math.exp(-days_left / EARLY_DAYS)
        share += PEAK_PREMIUM * (station in self._peak)
        need = COVER_MARGIN * self._common_cover(station) * outlook.mean_daily - _above_reserve(outlook)
        later = self.later_cost(station)
        return Worth(later * share, max(need, 0.0), later * min(share, SURPLUS_SHARE))

    def _common_cover(self, station: str) -> float:
        """The days that the station's tanks would all last, if a good trip's load were shared out so."""
        tanks = self._at[station]
        daily, held = np.array([[tank.mean_daily, _above_reserve(tank)] for tank in tanks]).T
        room = np.array([tank.safe_room(DAY_MIN / 2) for tank in tanks])
        days = np.geomspace(0.5, 60.0, 60)
        wanted = np.clip(days[:, None] * daily - held, 0.0, room).sum(axis=1)
        return float(days[min(int(np.searchsorted(wanted, self._trip(station).load)), len(days) - 1)])

    @cached_property
    def _peak(self) -> set[str]:
        """The stations that fall due tomorrow, if they are more than the own trucks can comfortably serve."""
        limited = [each for each in self._problem.truck_types if each.available]
        crowded: set[str] = set()
        groups: dict[tuple[str, ...], list[str]] = defaultdict(list)
        for station, tanks in self._at.items():
            first = min(tanks, key=lambda tank: tank.reserve_at)
            order = Order(station, first.tank.product)
            if (horizon := self.must_last_until(order)) <= first.reserve_at < horizon + DAY_MIN:
                groups[tuple(t.name for t in limited if t.name in self._problem.sources(order))].append(
                    station
                )
        for names in groups:
            # The stations that only these types may enter compete for them.
            stations = [s for others, members in groups.items() if set(others) <= set(names) for s in members]
            fleet = sum(each.available or 0 for each in limited if each.name in names)
            if fleet and sum(self._trip(station).truck_days for station in stations) > PEAK_SHARE * fleet:
                crowded.update(stations)
        return crowded

    def _trip(self, station: str) -> _Trip:
        """The cheapest for each unit."""
        if station not in self._trips:
            tanks = (each.tank.product for each in self._at.get(station, ()))
            products = dict.fromkeys((*tanks, *self._problem.station[station].orders))
            ways = {
                (truck_type.name, depot): truck_type
                for product in products
                for truck_type, depot in self._ways(Order(station, product))
            }
            trips = [self._round_trip(truck_type, depot, station) for (_, depot), truck_type in ways.items()]
            usable = [trip for trip in trips if trip.cost < math.inf and trip.load > 0]
            self._trips[station] = min(usable, key=lambda t: t.cost / t.load, default=_Trip(0.0, 0.0, 1.0))
        return self._trips[station]

    def _round_trip(self, truck_type: TruckType, depot: str, station: str) -> _Trip:
        problem, load = self._problem, truck_type.volume
        if tanks := self._at.get(station):
            density = sum(problem.product[each.tank.product].density for each in tanks) / len(tanks)
            storage = sum(each.tank.capacity - each.tank.reserve_level for each in tanks)
            load = min(load, truck_type.max_weight / density, USABLE_ROOM * storage)
        minutes = problem.depot[depot].loading_min + 2 * self._minutes(depot, station, truck_type)
        minutes += problem.station[station].service_min + load / problem.settings.unloading_rate
        shift = truck_type.max_shift_min if truck_type.max_shift_min < math.inf else _WORKING_DAY_MIN
        truck_days = min(max(minutes / shift, 1 / truck_type.max_trips), 1.0)
        cost = truck_type.fixed_cost * truck_days + 2 * self._km(depot, station) * truck_type.cost_per_km
        return _Trip(
            cost + minutes / 60 * truck_type.cost_per_hour + problem.settings.cost_per_stop, truck_days, load
        )

    def _ways(self, order: Order) -> list[tuple[TruckType, str]]:
        sources = self._problem.sources(order)
        return [(self._problem.truck_type[name], depot) for name in sources for depot in sources[name]]

    def _km(self, origin: str, target: str) -> float:
        """With no direct road, the station is reached past others; any length then gives some worth."""
        km = leg_km(self._problem, origin, target)
        return km if km < math.inf else 1.0

    def _minutes(self, origin: str, target: str, truck_type: TruckType) -> float:
        minutes = leg_minutes(self._problem, origin, target, truck_type)
        return minutes if minutes < math.inf else 0.0


def _above_reserve(outlook: Outlook) -> float:
    """At noon, as expected."""
    return outlook.level(DAY_MIN / 2) - outlook.tank.reserve_level
