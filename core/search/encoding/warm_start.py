"""Lays a plan to start from over the day as it now is."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from core.backends.records import Table
from core.model import Order, Truck
from core.rules import Delivery, Violation, check_truck, deliveries_of, dispatch, make_trip
from core.search.encoding.encode import Encoded
from core.search.encoding.vehicle_classes import VehicleClass
from core.search.state.records import (
    NONE,
    flat_rows,
)

# Choosing what a broken truck gives up is slow in Python. Past this many trials the search picks at random.
MOST_TRIALS = 400

Trips = list[list[int]]


def starting_rows(encoded: Encoded) -> Table:
    """The starting plan as far as it still holds, and all other orders as unserved."""
    unused: dict[Order, list[int]] = defaultdict(list)
    for number, part in enumerate(encoded.parts):
        unused[part.order].append(number)
    placed: dict[int, tuple[int, bool, bool]] = {}
    trials = iter(range(MOST_TRIALS))
    for truck, vehicle_class in encoded.trucks_in_service():
        trips, changed = _match(encoded, truck, unused)
        if changed or check_truck(encoded.problem, truck)[1]:
            trips = _salvage(encoded, encoded.classes[vehicle_class], trips, changed, trials)
        for count, trip in enumerate(filter(None, trips)):
            placed |= {n: (vehicle_class, count == 0 and n == trip[0], n == trip[0]) for n in trip}
    rows = placed | {n: (NONE, False, False) for n in range(len(encoded.parts)) if n not in placed}
    return flat_rows(
        [(n, vehicle_class, encoded.size(n), truck, trip) for n, (vehicle_class, truck, trip) in rows.items()]
    )


def _match(encoded: Encoded, truck: Truck, unused: dict[Order, list[int]]) -> tuple[Trips, set[int]]:
    """The truck's open trips as order numbers, and the numbers whose quantity has changed."""
    trips: Trips = []
    changed = set()
    for trip in truck.trips[truck.frozen_trips :]:
        trips.append([])
        for order, quantity in deliveries_of(trip):
            if unused[order]:
                difference, number = min(
                    (abs(encoded.parts[n].quantity - quantity), n) for n in unused[order]
                )
                unused[order].remove(number)
                trips[-1].append(number)
                if difference > 1e-6:
                    changed.add(number)
    return trips, changed


def _salvage(
    encoded: Encoded, vehicle_class: VehicleClass, trips: Trips, changed: set[int], trials: Iterator[int]
) -> Trips:
    """Gives up orders until the truck keeps the rules: those that changed first, and as few as will do."""
    unavoidable = len(_faults(encoded, vehicle_class, []))
    while len(faults := _faults(encoded, vehicle_class, trips)) > unavoidable:
        blamed = {fault.station for fault in faults}
        options = []
        for given_up in _orders_and_stops(encoded, trips):
            if next(trials, None) is None:
                return trips
            rest = [[number for number in trip if number not in given_up] for trip in trips]
            first = encoded.parts[given_up[0]]
            left = len(_faults(encoded, vehicle_class, rest))
            kept = sum(encoded.parts[number].order in encoded.start.kept for number in given_up)
            innocent = (changed.isdisjoint(given_up), first.order.station not in blamed)
            options.append((left, kept, innocent, len(given_up), -first.quantity, rest))
        trips = min(options)[-1]
    return trips


def _orders_and_stops(encoded: Encoded, trips: Trips) -> Iterator[list[int]]:
    for trip in trips:
        for _, run in groupby(trip, lambda number: encoded.parts[number].order.station):
            stop = list(run)
            yield from ([number] for number in stop)
            if len(stop) > 1:
                yield stop


def _faults(encoded: Encoded, vehicle_class: VehicleClass, trips: Trips) -> list[Violation]:
    problem = encoded.problem
    loads: list[list[Delivery]] = [[encoded.parts[number] for number in trip] for trip in trips]
    held = [replace(trip, frozen=True) for trip in vehicle_class.frozen]
    truck = dispatch(
        problem,
        "",
        vehicle_class.spec,
        [*held, *(make_trip(problem, vehicle_class.spec, load) for load in loads if load)],
    )
    return check_truck(problem, truck)[1]
