"""One truck's day while it is being edited, and the search for the best place in it."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, pairwise

from core.model import Order, Problem, Trip, Truck, TruckType
from core.model.distances import leg_km
from core.rules import Delivery, check_truck, deliveries_of, dispatch, make_trip

# Places are tried from the shortest detour up. This many keep a preview quick on very long trips.
_MOST_TRIES = 24


@dataclass(frozen=True)
class Day:
    problem: Problem
    name: str
    truck_type: TruckType
    trips: tuple[Trip, ...] = ()
    """A trip that was emptied stays until the end of the move, so that the others keep their numbers."""
    changed: int = 0
    """The trip that last received something."""

    @classmethod
    def of(cls, problem: Problem, truck: Truck) -> Day:
        held = truck.frozen_trips
        trips = tuple(replace(trip, frozen=index < held) for index, trip in enumerate(truck.trips))
        return cls(problem, truck.name, problem.truck_type[truck.truck_type], trips)

    @cached_property
    def truck(self) -> Truck:
        return dispatch(self.problem, self.name, self.truck_type, self.trips)

    @cached_property
    def score(self) -> tuple[int, float]:
        """Broken rules, then cost. Less is better."""
        times, broken = check_truck(self.problem, self.truck)
        return len(broken), times.cost if times else math.inf

    @property
    def held(self) -> int:
        return sum(trip.frozen for trip in self.trips)

    def without(self, trip: int, orders: Collection[Order]) -> Day:
        return self._loaded(trip, [d for d in deliveries_of(self.trips[trip]) if d.order not in orders])

    def with_new_trip(self, before: int, deliveries: Sequence[Delivery]) -> Day:
        trips = (*self.trips[:before], Trip((), 0.0), *self.trips[before:])
        return replace(self, trips=trips)._loaded(before, deliveries)

    def with_inserted(self, trip: int, position: int, deliveries: Sequence[Delivery]) -> Day:
        """`position` counts the deliveries that come before."""
        aboard = deliveries_of(self.trips[trip])
        return self._loaded(trip, [*aboard[:position], *deliveries, *aboard[position:]])

    def with_best_new_trip(self, deliveries: Sequence[Delivery]) -> Day:
        # From the last backwards, so that among equals the trips already planned keep their times.
        return best(self.with_new_trip(at, deliveries) for at in range(len(self.trips), self.held - 1, -1))

    def with_best_on_trip(self, trip: int, deliveries: Sequence[Delivery]) -> Day:
        """Adds them stop by stop, or order by order where that keeps more rules."""
        stops = [list(run) for _, run in groupby(deliveries, lambda d: d.order.station)]
        together = self._with_each(trip, stops)
        if together.score[0] <= self.score[0] or len(stops) == len(deliveries):
            return together
        apart = self._with_each(trip, [[delivery] for delivery in deliveries])
        return apart if apart.score[0] < together.score[0] else together

    def with_best(self, deliveries: Sequence[Delivery]) -> Day:
        open_trips = [index for index in range(self.held, len(self.trips)) if self.trips[index].drops]
        options = [self.with_best_on_trip(index, deliveries) for index in open_trips]
        return best([*options, self.with_best_new_trip(deliveries)])

    def _with_each(self, trip: int, stops: Sequence[Sequence[Delivery]]) -> Day:
        day = self
        for stop in stops:
            day = best(day._tries(trip, stop, max(2, _MOST_TRIES // len(stops))))
        return day

    def _tries(self, trip: int, stop: Sequence[Delivery], most: int) -> Iterator[Day]:
        positions = self._positions(trip, stop[0].order)
        for position in positions[:most]:
            day = self.with_inserted(trip, position, stop)
            yield day
            if day.score[0] <= self.score[0]:
                return

    def _positions(self, trip: int, order: Order) -> list[int]:
        """The gaps between the trip's stops, the most promising first."""
        aboard = [delivery.order for delivery in deliveries_of(self.trips[trip])]
        is_last = not any(later.drops for later in self.trips[trip + 1 :])
        places = [
            self.truck_type.start,
            *(o.station for o in aboard),
            self.truck_type.end if is_last else self.truck_type.start,
        ]
        detours = {
            position: self._detour(origin, order.station, target)
            for position, (origin, target) in enumerate(pairwise(places))
            if origin != target or not aboard
        }
        ranked = sorted(detours, key=detours.__getitem__)
        if len(ranked) <= _MOST_TRIES or not self.problem.settings.fixed_order:
            return ranked
        # On a long trip that is emptied in order, the place is nearly always beside the same product.
        beside = {i + side for i, o in enumerate(aboard) if o.product == order.product for side in (0, 1)}
        beside = beside or {
            0,
            len(aboard),
            *(i for i, (a, b) in enumerate(pairwise(aboard), 1) if a[1] != b[1]),
        }
        return sorted(ranked, key=lambda position: position not in beside)

    def _detour(self, origin: str, via: str, target: str) -> float:
        way = leg_km(self.problem, origin, via) + leg_km(self.problem, via, target)
        return way if math.isinf(way) else way - leg_km(self.problem, origin, target)

    def _loaded(self, index: int, deliveries: Sequence[Delivery]) -> Day:
        trip = make_trip(self.problem, self.truck_type, deliveries) if deliveries else Trip((), 0.0)
        return replace(self, trips=(*self.trips[:index], trip, *self.trips[index + 1 :]), changed=index)


def best(days: Iterable[Day]) -> Day:
    return min(days, key=lambda day: (day.score[0], round(day.score[1], 6)))
