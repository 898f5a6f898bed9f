"""One truck's day while it is being edited, and the search for the best place in it."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, pairwise

from core.actuals import without_facts
from core.dispatching import dispatch
from core.editing.locks import with_frozen
from core.editing.picks import RefusedError
from core.model import Drop, Leftover, Order, Plan, Problem, Trip, Truck, TruckType, message
from core.model.distances import leg_km
from core.rules import SLACK_QUANTITY, Delivery, TruckTimes, check_truck, deliveries_of, load_violations
from core.truckday import Bookings, make_trip, with_fitted_loads

# Places are tried from the shortest detour up. This many keep a preview quick on very long trips.
_MOST_TRIES = 24


def known_times(problem: Problem, truck: Truck) -> TruckTimes:
    """The truck's timetable. Refuses a truck that names something that the input no longer has."""
    times, broken = check_truck(problem, truck)
    if times is None:
        raise RefusedError(message("{fault} Update the plan first.", fault=broken[0].located))
    return times


def times_as_planned(problem: Problem, truck: Truck) -> TruckTimes:
    """The times that the truck would have kept, had nothing happened."""
    return known_times(problem, without_facts(Plan((truck,))).trucks[0])


@dataclass(frozen=True)
class TruckDay:
    problem: Problem
    name: str
    truck_type: TruckType
    bookings: Bookings
    """What the other trucks hold."""
    trips: tuple[Trip, ...] = ()
    """A trip that was emptied stays until the end of the move, so that the others keep their indices."""
    changed: int = 0
    """The index of the trip that was last changed."""
    loads: frozenset[tuple[Drop, ...]] = frozenset()
    """The trips' drops before any change."""
    leftovers: tuple[Leftover, ...] = ()

    @classmethod
    def of(cls, problem: Problem, truck: Truck, bookings: Bookings) -> TruckDay:
        known_times(problem, truck)
        trips = with_frozen(truck, truck.frozen_trips).trips
        return cls(
            problem,
            truck.name,
            problem.truck_type[truck.truck_type],
            bookings,
            trips,
            loads=frozenset(trip.drops for trip in trips),
            leftovers=truck.leftovers,
        )

    @cached_property
    def truck(self) -> Truck:
        return dispatch(self.problem, self.name, self.truck_type, self.trips, self.bookings, self.leftovers)

    @cached_property
    def finished(self) -> Truck:
        """`truck`, with well-fitting compartments for each valid load that was changed."""
        trips = enumerate(trip for trip in self.trips if trip.drops)
        changed = [
            index
            for index, trip in trips
            if trip.drops not in self.loads and not any(load_violations(self.problem, self.truck_type, trip))
        ]
        return with_fitted_loads(self.problem, self.truck, changed)

    @cached_property
    def score(self) -> tuple[int, float]:
        """Broken rules, then cost. Less is better."""
        times, broken = check_truck(self.problem, self.truck)
        if times is None:
            return len(broken), math.inf
        return len(broken) + self.bookings.clashes(self.name, times), times.cost

    @property
    def frozen_trips(self) -> int:
        return sum(trip.frozen for trip in self.trips)

    def with_trip(self, index: int, trip: Trip) -> TruckDay:
        return replace(self, trips=(*self.trips[:index], trip, *self.trips[index + 1 :]), changed=index)

    def without(self, trip_index: int, orders: Collection[Order]) -> TruckDay:
        return self._loaded(
            trip_index, [d for d in deliveries_of(self.trips[trip_index]) if d.order not in orders]
        )

    def with_quantities(self, trip_index: int, quantities: Mapping[Order, float]) -> TruckDay:
        aboard = deliveries_of(self.trips[trip_index])
        return self._loaded(
            trip_index, [Delivery(order, quantities.get(order, size)) for order, size in aboard]
        )

    def with_new_trip(self, before: int, deliveries: Sequence[Delivery]) -> TruckDay:
        trips = (*self.trips[:before], Trip((), 0.0), *self.trips[before:])
        return replace(self, trips=trips)._loaded(before, deliveries)

    def with_inserted(self, trip_index: int, position: int, deliveries: Sequence[Delivery]) -> TruckDay:
        """`position` counts the deliveries that come before."""
        aboard = deliveries_of(self.trips[trip_index])
        return self._at_best_depot(
            self._loaded(trip_index, [*aboard[:position], *deliveries, *aboard[position:]])
        )

    def with_best_new_trip(self, deliveries: Sequence[Delivery]) -> TruckDay:
        # From the last backwards, so that among equals the trips already planned keep their times.
        return best(
            self.with_new_trip(at, deliveries) for at in range(len(self.trips), self.frozen_trips - 1, -1)
        )

    def with_best_on_trip(self, trip_index: int, deliveries: Sequence[Delivery]) -> TruckDay:
        """Adds them stop by stop, or order by order where that keeps more rules."""
        stops = [list(run) for _, run in groupby(deliveries, lambda d: d.order.station)]
        together = self._with_each(trip_index, stops)
        if together.score[0] <= self.score[0] or len(stops) == len(deliveries):
            return together
        apart = self._with_each(trip_index, [[delivery] for delivery in deliveries])
        return apart if apart.score[0] < together.score[0] else together

    def with_best(self, deliveries: Sequence[Delivery]) -> TruckDay:
        open_trips = [index for index in range(self.frozen_trips, len(self.trips)) if self.trips[index].drops]
        options = [self.with_best_on_trip(index, deliveries) for index in open_trips]
        return best([*options, self.with_best_new_trip(deliveries)])

    def _with_each(self, trip_index: int, stops: Sequence[Sequence[Delivery]]) -> TruckDay:
        day = self
        for stop in stops:
            day = best(day._tries(trip_index, stop, max(2, _MOST_TRIES // len(stops))))
        return day

    def _tries(self, trip_index: int, stop: Sequence[Delivery], most: int) -> Iterator[TruckDay]:
        """The places worth timing: those where the load fits or, if there is none, the shortest detour."""
        positions, tried = self._positions(trip_index, stop[0].order), False
        aboard = deliveries_of(self.trips[trip_index])
        for position in (
            positions[:most] if _has_room(self.problem, self.truck_type, [*aboard, *stop]) else ()
        ):
            day = self._loaded(trip_index, [*aboard[:position], *stop, *aboard[position:]])
            if not any(load_violations(self.problem, self.truck_type, day.trips[trip_index])):
                tried = True
                yield (day := self._at_best_depot(day))
                if day.score[0] <= self.score[0]:
                    return
        if not tried:
            yield self.with_inserted(trip_index, positions[0], stop)

    def _at_best_depot(self, day: TruckDay) -> TruckDay:
        """`day`, with its changed trip loaded elsewhere if that mends a rule that the change broke."""
        if len(self.truck_type.loading_depots) > 1 and day.score[0] > self.score[0]:
            elsewhere = day.with_trip(day.changed, replace(day.trips[day.changed], depot=None))
            return elsewhere if elsewhere.score[0] < day.score[0] else day
        return day

    def _positions(self, trip_index: int, order: Order) -> list[int]:
        """The gaps between the trip's stops, the most promising first."""
        aboard = [delivery.order for delivery in deliveries_of(self.trips[trip_index])]
        start, later = self.truck_type.start, [t for t in self.trips[trip_index + 1 :] if t.drops]
        back_at = later[0].depot or start if later else self.truck_type.end
        places = [self.trips[trip_index].depot or start, *(o.station for o in aboard), back_at]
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

    def _loaded(self, index: int, deliveries: Sequence[Delivery]) -> TruckDay:
        drops = make_trip(self.problem, self.truck_type, deliveries).drops if deliveries else ()
        return self.with_trip(index, replace(self.trips[index], drops=drops, unload_from=()))


def _has_room(problem: Problem, truck_type: TruckType, deliveries: Sequence[Delivery]) -> bool:
    """Whether their volume and weight alone would let the deliveries fit."""
    volume = sum(quantity for _, quantity in deliveries)
    weight = sum(quantity * problem.product[order.product].density for order, quantity in deliveries)
    return max(volume - truck_type.volume, weight - truck_type.max_weight) <= SLACK_QUANTITY


def best(days: Iterable[TruckDay]) -> TruckDay:
    return min(days, key=lambda day: (day.score[0], round(day.score[1], 6)))
