"""Keeps the trips of accepted solutions, for recombination: the cheapest of each class and set of orders."""

import numpy as np

from core.backends.jit import inlined, kernel
from core.search.state.cost import truck_cost
from core.search.state.data import NONE, SearchData, VehicleData
from core.search.state.legs import drive_minutes, first_order, signed
from core.search.state.records import Solution
from core.search.state.rng import mixed
from core.search.state.work import LONGEST_SEEN, Work
from core.truckday.calendar import TOLERANCE_MIN

_PERIOD_MIN = 120.0  # More fits a tank later in the day, so a trip is kept for each period of its start.


@kernel
def collect_trips(data: SearchData, solution: Solution, work: Work) -> None:
    """Enters each changed trip that keeps the rules by itself, and whose top-ups are no estimates."""
    index = solution.totals[0].changed_trip
    while index != NONE:
        trip = solution.trips[index]
        if (
            0 < trip.size <= LONGEST_SEEN
            and trip.warp <= TOLERANCE_MIN
            and not (trip.overfilled or trip.rough)
        ):
            collect(data, solution, work, index)
        index = trip.next_changed


@inlined
def trip_ends(vehicle_class: VehicleData) -> tuple[int, int]:
    """From where and to where a trip is costed: a truck's only trip as it is driven, any other from home."""
    if vehicle_class.max_trips == 1:
        return signed(vehicle_class.start), signed(vehicle_class.end)
    return signed(vehicle_class.home), signed(vehicle_class.home)


@kernel
def collect(data: SearchData, solution: Solution, work: Work, index: int) -> None:
    nodes, trip = solution.nodes, solution.trips[index]
    vehicle_class, order, stops = data.classes[trip.vehicle_class], first_order(data, solution, index), 0
    period = int(trip.earliest / _PERIOD_MIN) if data.rules.flexible else 0
    key = mixed(np.uint64(trip.vehicle_class + 1), period)
    for _ in range(trip.size):
        key += mixed(mixed(np.uint64(order + 1), 0), 0)
        stops += int(nodes[order].place != nodes[nodes[order].prev].place)
        order = signed(nodes[order].next)
    origin, target = trip_ends(vehicle_class)
    approach = drive_minutes(data, vehicle_class, origin, trip.depot)
    km = data.km[origin, trip.depot] + trip.km + data.km[trip.last_place, target]
    minutes = approach + trip.duration + drive_minutes(data, vehicle_class, trip.last_place, target)
    cost = truck_cost(data, vehicle_class, km, stops, minutes) - vehicle_class.fixed_cost - trip.worth
    seen = work.seen[signed(key >> np.uint64(32)) % len(work.seen)]
    earliest, latest = trip.earliest - approach, min(trip.latest - approach, vehicle_class.latest - minutes)
    late = minutes > vehicle_class.shift + TOLERANCE_MIN or earliest > latest + TOLERANCE_MIN
    if (
        late
        or km >= data.rules.no_road
        or (seen.key == key and seen.cost <= cost and seen.volume == trip.volume)
    ):
        return
    seen.key, seen.vehicle_class, seen.depot, seen.size = key, trip.vehicle_class, trip.depot, trip.size
    seen.cost, seen.volume = cost, trip.volume
    seen.minutes, seen.earliest, seen.latest = minutes, earliest, latest
    order = first_order(data, solution, index)
    for position in range(trip.size):
        node = nodes[order]
        seen.orders[position], seen.spans[position], seen.limits[position] = order, node.span, node.limit
        order = signed(node.next)
