"""Lays a plan to start from over the day as it now is."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np

from core.backends.records import Table
from core.dispatching import dispatch
from core.model import Order, Truck
from core.rules import Delivery, TripTimes, Violation, check_truck, deliveries_of
from core.search.encoding.encode import Encoded
from core.search.encoding.vehicle_classes import VehicleClass
from core.search.state.records import flat_rows
from core.truckday import make_trip
from core.truckday.travel import NEVER

# Choosing what a broken truck gives up is slow in Python. Past this many trials the search picks at random.
MOST_TRIALS = 400

Trips = list[list[int]]


def starting_rows(encoded: Encoded) -> Table:
    """The starting plan as far as it still holds, and all other orders as unserved."""
    unused: dict[Order, list[int]] = defaultdict(list)
    for number, part in enumerate(encoded.parts):
        unused[part.order] += [number] if part.quantity else []
    trials, limits, blocks = iter(range(MOST_TRIALS)), np.zeros(len(encoded.parts), int), []
    for truck, number in encoded.trucks_in_service():
        trips, changed = _match(encoded, truck, unused, limits)
        times, broken = check_truck(encoded.problem, truck)
        if changed or broken:
            trips = _salvage(encoded, truck, encoded.classes[number], trips, changed, trials)
        blocks.append(_rows(encoded, number, trips, times.trips[truck.held_trips :] if times else ()))
    placed = {order for block in blocks for order in block["order"].tolist()}
    unserved = encoded.all_unserved()
    rows = np.concatenate([*blocks, unserved[[order not in placed for order in unserved["order"].tolist()]]])
    rows["limit"] = limits[rows["order"]]
    return rows


def _rows(encoded: Encoded, vehicle_class: int, trips: Trips, times: Sequence[TripTimes]) -> Table:
    """One truck's rows, with the depots and the times that the plan gave its trips."""
    rows = flat_rows(
        [(n, vehicle_class, encoded.size(n), False, n == trip[0]) for trip in trips for n in trip]
    )
    rows["begins_truck"][:1] = True
    depots, position = list(encoded.problem.depot), 0
    for trip, planned in zip(trips, times, strict=False):
        starts = {drop.order: stop.unload_from for stop in planned.stops for drop in stop.drops}
        own, position = rows[position : position + len(trip)], position + len(trip)
        own["depot"], own["load_from"] = depots.index(planned.depot), min(planned.load_from, NEVER)
        own["unload_from"] = [min(starts[encoded.parts[n].order], NEVER) for n in trip]
    return rows


def _match(
    encoded: Encoded, truck: Truck, unused: dict[Order, list[int]], limits: Table
) -> tuple[Trips, set[int]]:
    """The truck's open trips as order numbers, and the numbers whose quantity has changed.

    A flexible order's entry in `limits` becomes the lowest that allows what the plan gave it.
    """
    trips: Trips = []
    changed = set()
    for trip in truck.trips[truck.held_trips :]:
        trips.append([])
        for order, quantity in deliveries_of(trip):
            if unused[order]:
                difference, number = min(
                    (abs(encoded.parts[n].quantity - quantity), n) for n in unused[order]
                )
                unused[order].remove(number)
                trips[-1].append(number)
                if part_limits := encoded.parts[number].limits:
                    limits[number] = min(
                        sum(limit < quantity - 1e-6 for limit, _ in part_limits), len(part_limits) - 1
                    )
                    difference = encoded.parts[number].quantity - quantity
                if difference > 1e-6:
                    changed.add(number)
    return trips, changed


def _salvage(
    encoded: Encoded,
    truck: Truck,
    vehicle_class: VehicleClass,
    trips: Trips,
    changed: set[int],
    trials: Iterator[int],
) -> Trips:
    """Gives up orders until the truck keeps the rules: those that changed first, and as few as will do."""
    unavoidable = len(_faults(encoded, truck, vehicle_class, []))
    while len(faults := _faults(encoded, truck, vehicle_class, trips)) > unavoidable:
        blamed = {fault.station for fault in faults}
        options = []
        for given_up in _orders_and_stops(encoded, trips):
            if next(trials, None) is None:
                return trips
            rest = [[number for number in trip if number not in given_up] for trip in trips]
            first = encoded.parts[given_up[0]]
            left = len(_faults(encoded, truck, vehicle_class, rest))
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


def _faults(encoded: Encoded, truck: Truck, vehicle_class: VehicleClass, trips: Trips) -> list[Violation]:
    problem, spec = encoded.problem, vehicle_class.spec
    day = [replace(trip, frozen=True) for trip in vehicle_class.held_trips]
    for numbers, before in zip(trips, truck.trips[truck.held_trips :], strict=False):
        load = [Delivery(encoded.parts[number].order, encoded.parts[number].quantity) for number in numbers]
        if load:
            day.append(
                replace(
                    make_trip(problem, spec, load),
                    depot=before.depot if before.depot in spec.loading_depots else None,
                )
            )
    return check_truck(problem, dispatch(problem, truck.name, spec, day, leftovers=truck.leftovers))[1]
