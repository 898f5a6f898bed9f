"""Puts trips on trucks, so that the trucks are as little late as can quickly be found.

The days are estimated by duration segments, which know nothing of breaks and queues.
"""

import math
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import permutations

import numpy as np

from core.backends.records import Table
from core.model import DAY_MIN
from core.search.recombination.constraints import Demand
from core.search.state.data import NONE, SearchData
from core.search.state.records import flat_rows
from core.truckday.segments import DurationSegment, joined

Day = tuple[int, ...]
"""One truck's trips, by their numbers in the pool."""

_FEW_TRIPS = 3  # For a day of no more trips, every sequence is tried.


class Assignment:
    """For the trips of one pool. It remembers each day and each class's trips that it has worked out."""

    def __init__(self, data: SearchData, trips: Table, demand: Demand) -> None:
        self._data, self._trips, self._demand = data, trips, demand
        self._timed, self._days_of_class = cache(self._time), cache(self._assign)
        self._segment = cache(self._segment_of)

    def rows(self, chosen: Table, fleet: Sequence[int]) -> Table:
        """The solution. The trucks that must start first come first, so that they get the bays first."""
        days = sorted(self._days(chosen, fleet), key=lambda day: self._joined(day).latest)
        return _rows_of(self._data, [self._trips[list(day)] for day in days], self._demand)

    def _days(self, chosen: Table, fleet: Sequence[int]) -> list[Day]:
        """Each in driving order. A trip that finds no truck is left out."""
        classes = self._trips["vehicle_class"][chosen]
        by_class = ((n, tuple(sorted(chosen[classes == n].tolist()))) for n in np.unique(classes).tolist())
        return [day for n, trips in by_class for day in self._days_of_class(n, trips, fleet[n])]

    def lateness(self, chosen: Table, fleet: Sequence[int]) -> float:
        return sum(self._lateness(day) for day in self._days(chosen, fleet))

    def _assign(self, vehicle_class: int, trips: Day, trucks: int) -> list[Day]:
        """The longest trip first goes where it adds least lateness. Late trucks then give trips away."""
        most = int(self._data.classes[vehicle_class].max_trips)
        days: list[Day] = [()] * min(trucks, len(trips))
        for trip in sorted(trips, key=lambda trip: -self._segment(trip).duration):
            if free := [n for n, day in enumerate(days) if len(day) < most]:
                days[min(free, key=lambda n: self._added(days[n], trip))] += (trip,)
        improved = True
        while improved:
            improved = False
            for one, other in permutations(range(len(days)), 2):
                if (late := self._lateness(days[one])) > 0:
                    late += self._lateness(days[other])
                    for ours, theirs in _exchanges(days[one], days[other], most):
                        if self._lateness(ours) + self._lateness(theirs) < late - 1e-6:
                            days[one], days[other], improved = ours, theirs, True
                            break
        return [self._timed(frozenset(day))[2] for day in days if day]

    def _added(self, day: Day, trip: int) -> tuple[float, float]:
        late, shift, _ = self._timed(frozenset((*day, trip)))
        return late - self._lateness(day), shift

    def _lateness(self, day: Day) -> float:
        return self._timed(frozenset(day))[0] if day else 0.0

    def _time(self, day: frozenset[int]) -> tuple[float, float, Day]:
        """The least lateness of a day of these trips, with its shift and its sequence."""
        trips = sorted(day, key=lambda trip: _middle(self._segment(trip)))
        limits = self._data.classes[self._trips["vehicle_class"][trips[0]]]
        longest, best = float(limits.shift), (math.inf, math.inf, tuple(trips))
        for sequence in permutations(trips) if len(trips) <= _FEW_TRIPS else [tuple(trips)]:
            whole = self._joined(sequence)
            best = min(best, (whole.warp + max(whole.duration - longest, 0.0), whole.duration, sequence))
            if best[0] == 0:
                break
        return best

    def _joined(self, day: Day) -> DurationSegment:
        whole = self._segment(day[0])
        for trip in day[1:]:
            whole = joined(whole, 0.0, self._segment(trip))
        return whole

    def _segment_of(self, number: int) -> DurationSegment:
        trip = self._trips[number]
        return DurationSegment(float(trip.minutes), 0.0, float(trip.earliest), float(trip.latest))


def _middle(trip: DurationSegment) -> float:
    return (trip.earliest + min(trip.latest, 2 * DAY_MIN) + trip.duration) / 2


def _exchanges(one: Day, other: Day, most: int) -> Iterator[tuple[Day, Day]]:
    """The two days after a trip of the first has gone to the second, alone or in return for another."""
    for given in one:
        rest = tuple(trip for trip in one if trip != given)
        if len(other) < most:
            yield rest, (*other, given)
        for taken in other:
            yield (*rest, taken), (*(trip for trip in other if trip != taken), given)


def _rows_of(data: SearchData, days: list[Table], demand: Demand) -> Table:
    """A solution's rows from each truck's trips. An order that is on several trips stays on the first."""
    quantities, wanted = demand.quantities, (demand.quantities > 0) & ~data.orders["optional"]
    entries, details, served = [], [], set()
    for day in days:
        begins_truck = True
        for trip in day:
            begins_trip, index = True, int(trip.vehicle_class)
            for at, order in enumerate(trip.orders[: trip.size].tolist()):
                if order not in served:
                    served.add(order)
                    entries.append((order, index, quantities[order], begins_truck, begins_trip))
                    details.append((trip.depot, trip.spans[at], trip.limits[at]))
                    begins_truck = begins_trip = False
    for order in sorted(set(np.flatnonzero(wanted).tolist()) - served):
        entries.append((order, NONE, quantities[order], False, False))
        details.append((NONE, 0, 0))
    rows = flat_rows(entries)
    rows["depot"], rows["span"], rows["limit"] = np.array(details).T
    return rows
