"""The day as the bound sees it: classes of truck, and for each the graph of its trips.

Every valid plan maps to trips of these graphs that cost no more and take no longer.
"""

import math
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from numpy.typing import NDArray

from core.exact.deadline import Deadline
from core.exact.network import Floats
from core.exact.scope import types_on_hand
from core.exact.trip_bound.loading import Loading, loading_of, smallest_quantity
from core.exact.trip_bound.stops import most_parts, stops_of
from core.model import Order, Problem, TruckType
from core.model.distances import given_table, km_table, shortest_from
from core.model.traffic import fastest
from core.rules import SLACK_MIN

# Limits are widened by these, which is more than the checker's slack can add up to.
_SLACK_MIN = 10 * SLACK_MIN
SLACK_SHARE = 1e-5


@dataclass(frozen=True)
class LoadingPlace:
    """A depot at which a class of truck may load."""

    depot: str
    place: int
    loading_min: float
    departures: tuple[float, float]
    """The earliest and the latest."""
    allowed: NDArray[np.bool_]
    """By stop."""


@dataclass(frozen=True)
class TruckClass:
    """Truck types that differ only in name. Places are the stations of the stops, and then the depots."""

    truck_type: TruckType
    most_trucks: int
    minutes: Floats
    """From place to place. Infinite where no trip can drive."""
    start: int
    end: int
    depots: list[LoadingPlace]
    latest_end: float
    longest_shift: float
    spans: Floats
    """By station: the opening and the closing of each span in which a trip can unload, then infinity."""
    loading: Loading

    @property
    def trip_ends(self) -> list[int]:
        reloads = [depot.place for depot in self.depots if self.truck_type.max_trips > 1]
        return list(dict.fromkeys([self.end, *reloads]))

    def cost(self, km: float, minutes: float) -> float:
        return km * self.truck_type.cost_per_km + minutes * self.truck_type.cost_per_hour / 60


class Relaxation:
    def __init__(self, problem: Problem, deadline: Deadline) -> None:
        self.problem, self._deadline = problem, deadline
        smallest = {each.name: smallest_quantity(problem, each) for each in types_on_hand(problem)}

        def smallest_of(order: Order) -> float:
            return max((smallest[each.name] for each in problem.admitted_types(order)), default=0.0)

        self.stops = stops = stops_of(problem, smallest_of)
        self.most_trips = sum(most_parts(problem, order) for order in problem.orders)
        self.omits_stops = self.most_trips > len(stops.orders)
        """Whether a plan may have stops that its image lacks: for an order left out, or a tiny part."""
        others = dict.fromkeys(
            order.station for order in problem.orders if order.station not in stops.stations
        )
        self._places = [*stops.stations, *problem.depot, *others]
        self._size = len(stops.stations) + len(problem.depots)
        direct_km = km_table(problem, self._places)
        self.km = self._with_short_cuts(direct_km, typed=problem.distances is not None)
        self._minutes_at = cache(lambda speed: self._minutes(direct_km, speed))
        service = np.array([problem.station[station].service_min for station in stops.stations], float)
        pumping = stops.quantity.sum(axis=1) / problem.settings.unloading_rate
        self.stop_minutes = service[stops.station] + pumping * (1 - SLACK_SHARE)
        self.stop_weight = stops.quantity @ np.array([product.density for product in problem.products], float)
        limits = np.array([product.max_transit_min for product in problem.products], float)
        self.transit_limit = np.where(stops.order >= 0, limits, np.inf).min(axis=1) + _SLACK_MIN
        self.ready = np.array([problem.station[s].ready - _SLACK_MIN for s in stops.stations], float)
        self.classes = [self._class_of(group) for group in self._alike_types()] if stops.orders else []

    def _alike_types(self) -> list[list[TruckType]]:
        groups: dict[object, list[TruckType]] = {}
        for each in types_on_hand(self.problem):
            access = tuple(self.problem.may_enter(each, station) for station in self.stops.stations)
            groups.setdefault((replace(each, name="", available=None), access), []).append(each)
        return list(groups.values())

    def _minutes(self, direct_km: Floats, speed: float) -> Floats:
        """In traffic, every leg is taken to be driven at the best hour of the day."""
        minutes, best = 60 * direct_km / speed, fastest(self.problem.traffic)
        if times := self.problem.times:
            given = given_table(times, self._places)
            minutes = np.where(np.isnan(given) | np.isinf(direct_km), minutes, given)
        elif self.omits_stops:
            return 60 * self.km / speed / best
        return self._with_short_cuts(minutes / best, typed=times is not None)

    def _with_short_cuts(self, table: Floats, *, typed: bool) -> Floats:
        """In a typed table, the way past an omitted stop may be shorter than the direct leg."""
        if not (typed and self.omits_stops):
            return table[: self._size, : self._size]
        rows = []
        for source in range(self._size):
            self._deadline.check()
            rows.append(shortest_from(table, source)[: self._size])
        return np.array(rows)

    def _class_of(self, group: list[TruckType]) -> TruckClass:
        problem, stops, truck_type = self.problem, self.stops, group[0]
        place, minutes = self._places.index, self._minutes_at(truck_type.speed_kmh)
        earliest = max(problem.depot[truck_type.start].opens, truck_type.earliest_start) - _SLACK_MIN
        latest = min(problem.depot[truck_type.end].last_arrival, truck_type.latest_end) + _SLACK_MIN
        soonest = earliest + shortest_from(minutes, place(truck_type.start))
        last = latest - np.nan_to_num(shortest_from(minutes.T, place(truck_type.end)), posinf=0.0)
        spans = self._spans(soonest, last)
        loads = np.array([truck_type.most_of(product) for product in problem.products])
        enters = np.array([problem.may_enter(truck_type, station) for station in stops.stations])
        allowed = (enters & np.isfinite(spans[:, 0, 0]))[stops.station]
        allowed &= (stops.quantity <= loads * (1 + SLACK_SHARE) + SLACK_SHARE).all(axis=1)
        depots = []
        for name in dict.fromkeys(truck_type.loading_depots):
            depot = problem.depot[name]
            first = max(soonest[place(name)], depot.opens - _SLACK_MIN) + depot.loading_min
            supplies = [
                problem.may_supply(name, o) and problem.stock(name, o.product) > 0 for o in stops.orders
            ]
            supplied = np.array([*supplies, True])[stops.order].all(axis=1)
            # The checker lets a loading begin a moment before the truck is back.
            loading_min = (
                max(depot.loading_min - SLACK_MIN, 0.0) if truck_type.max_trips > 1 else depot.loading_min
            )
            departures = float(first), float(depot.last_arrival + _SLACK_MIN)
            if first <= departures[1] and first < math.inf:
                depots.append(LoadingPlace(name, place(name), loading_min, departures, allowed & supplied))
        return TruckClass(
            truck_type,
            min(sum(each.available or self.most_trips for each in group), self.most_trips),
            self._in_time(minutes, spans),
            place(truck_type.start),
            place(truck_type.end),
            depots,
            latest,
            min(truck_type.max_shift_min + _SLACK_MIN, latest - earliest),
            spans,
            loading_of(problem, truck_type, stops, allowed, self._deadline),
        )

    def _spans(self, soonest: Floats, last: Floats) -> Floats:
        """Each station's hours, cut to when a truck can be there and still get home."""
        hours = [self.problem.receiving_spans[station] for station in self.stops.stations]
        spans = np.full((len(hours), max(map(len, hours)) + 1, 2), np.inf)
        for number, (station, own) in enumerate(zip(self.stops.stations, hours, strict=True)):
            leave_by = last[number] - self.problem.station[station].service_min
            cut = [(opens, min(closes + _SLACK_MIN, leave_by)) for opens, closes in own]
            for row, span in enumerate(span for span in cut if max(span[0], soonest[number]) <= span[1]):
                spans[number, row] = span
        return spans

    def _in_time(self, minutes: Floats, spans: Floats) -> Floats:
        """Closes the legs that lead from a station to itself, or to one that has closed by then."""
        count, minutes = len(spans), minutes.copy()
        between = minutes[:count, :count]
        between[spans[:, 0, :1] + between > last_closing(spans)] = np.inf
        np.fill_diagonal(between, np.inf)
        return minutes


def last_closing(spans: Floats) -> Floats:
    return np.asarray(np.where(np.isfinite(spans[:, :, 0]), spans[:, :, 1], -np.inf).max(axis=1))
