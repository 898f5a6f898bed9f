"""Puts trips on trucks: the longest first, each on the truck that it makes least late and least busy."""

import numpy as np

from core.backends.records import Table
from core.model import DAY_MIN
from core.search.recombination.constraints import Demand
from core.search.state.data import NONE, SearchData, VehicleData
from core.search.state.records import flat_rows
from core.search.state.work import SeenTrip


def assigned(data: SearchData, trips: Table, fleet: tuple[int, ...], demand: Demand) -> Table:
    """The rows of a solution, in which some trucks may be late. What finds no truck is unassigned.

    An order that is on several trips stays on the first.
    """
    days = [
        day
        for index, vehicle_class in enumerate(data.classes)
        for day in _days(list(trips[trips["vehicle_class"] == index]), vehicle_class, fleet[index])
    ]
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


def _days(trips: list[SeenTrip], vehicle_class: VehicleData, count: int) -> list[list[SeenTrip]]:
    days: list[list[SeenTrip]] = [[] for _ in range(min(count, len(trips)))]
    for trip in sorted(trips, key=lambda trip: -trip.minutes):
        free = [day for day in days if len(day) < vehicle_class.max_trips]
        if free:
            scores = [_lateness_and_work([*day, trip], vehicle_class) for day in free]
            free[scores.index(min(scores))].append(trip)
    return [_in_sequence(day) for day in days]


def _in_sequence(day: list[SeenTrip]) -> list[SeenTrip]:
    return sorted(day, key=lambda trip: trip.earliest + min(trip.latest, 2 * DAY_MIN) + trip.minutes)


def _lateness_and_work(day: list[SeenTrip], vehicle_class: VehicleData) -> tuple[float, float]:
    """The minutes that the day is late, and those that it is busy."""
    now = late = busy = 0.0
    for trip in _in_sequence(day):
        now = max(now, trip.earliest)
        late, busy = late + max(now - trip.latest, 0.0), busy + trip.minutes
        now = min(now, trip.latest) + trip.minutes
    return late + max(busy - vehicle_class.shift, 0.0), busy
