"""The bays, forecourts and stock that the trucks of a plan hold."""

import math
from collections import defaultdict
from collections.abc import Mapping

from core.model import Problem
from core.model.problem import Span
from core.rules.shared_rules import SLACK_STOCK
from core.rules.timetable import SLACK_MIN, TruckTimes

# Where it costs nothing, unloading starts at least this long before a station closes.
CLOSING_MARGIN_MIN = 30.0


class Bookings:
    """What each truck holds. Every question names the truck that asks, whose own bookings do not count."""

    def __init__(self, problem: Problem, timetables: Mapping[str, TruckTimes] | None = None) -> None:
        self._problem = problem
        self._uses: dict[str, dict[str, list[Span]]] = defaultdict(dict)  # by place, then by truck
        self._places: dict[str, set[str]] = {}
        self._drawn: dict[str, dict[tuple[str, str], float]] = {}
        self._taken: dict[tuple[str, str], list[Span]] = {}
        for name, times in (timetables or {}).items():
            self.book(name, times)

    def book(self, truck: str, times: TruckTimes) -> None:
        """Replaces what the truck held."""
        for place in self._places.pop(truck, ()):
            del self._uses[place][truck]
        self._taken.clear()
        uses, self._drawn[truck] = self._needs(times)
        for place, spans in uses.items():
            self._uses[place][truck] = spans
        self._places[truck] = set(uses)

    def clashes(self, truck: str, times: TruckTimes) -> int:
        """How many bays, forecourts and stocks this day would need that the other trucks leave no room in."""
        uses, drawn = self._needs(times)
        return sum(
            any(max(begin, since) < min(end, until) - SLACK_MIN for since, until in self.taken(place, truck))
            for place, spans in uses.items()
            for begin, end in spans
        ) + sum(not self.in_stock(*key, quantity, truck) for key, quantity in drawn.items())

    def _needs(self, times: TruckTimes) -> tuple[dict[str, list[Span]], dict[tuple[str, str], float]]:
        problem = self._problem
        uses: dict[str, list[Span]] = defaultdict(list)
        drawn: dict[tuple[str, str], float] = defaultdict(float)
        for trip in times.trips:
            if problem.depot[trip.depot].bays is not None:
                uses[trip.depot].append((trip.load_from, trip.depart))
            for stop in trip.stops if problem.settings.one_truck_at_station else ():
                uses[stop.station].append((stop.unload_from, stop.leave))
            for drop in (drop for stop in trip.stops for drop in stop.drops) if problem.supply else ():
                drawn[trip.depot, drop.product] += drop.quantity
        return {
            place: [(a, b) for a, b in spans if a < b - SLACK_MIN] for place, spans in uses.items()
        }, drawn

    def taken(self, place: str, truck: str) -> list[Span]:
        """When other trucks hold the station's forecourt or all of the depot's bays, in order."""
        depot = self._problem.depot.get(place)
        if depot and depot.bays == 0:
            return [(-math.inf, math.inf)]
        if place not in self._uses:
            return []
        if (place, truck) not in self._taken:
            others = [span for name, spans in self._uses[place].items() if name != truck for span in spans]
            self._taken[place, truck] = _full(others, (depot and depot.bays) or 1)
        return self._taken[place, truck]

    def in_stock(self, depot: str, product: str, quantity: float, truck: str) -> bool:
        slack = SLACK_STOCK * self._problem.stock(depot, product)
        return quantity <= self.stock_left(depot, product, truck) + slack

    def stock_left(self, depot: str, product: str, truck: str) -> float:
        stock = self._problem.stock(depot, product)
        if math.isinf(stock):
            return stock
        return stock - sum(
            each.get((depot, product), 0.0) for name, each in self._drawn.items() if name != truck
        )


def _full(uses: list[Span], places: int) -> list[Span]:
    """The periods in which `places` or more of the uses overlap."""
    if len(uses) < places:
        return []
    periods, count, since = [], 0, 0.0
    for time, step in sorted([(begin, 1) for begin, _ in uses] + [(end, -1) for _, end in uses]):
        count += step
        if step > 0 and count == places:
            since = time
        elif step < 0 and count == places - 1 and time - since > SLACK_MIN / 2:
            periods.append((since, time))
    return periods
