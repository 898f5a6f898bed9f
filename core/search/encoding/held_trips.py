"""The frozen and pinned trips of a plan, which the search takes as given."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

from core.actuals import delivered, refused
from core.model import InputError, Order, Plan, Problem, Trip, Truck, message
from core.model.problem import Span
from core.rules import TruckTimes, deliveries_of, timetable

Pinned = tuple[int, float, float, bool]
"""The fields of a `PinnedParts`."""
NONE_PINNED: Pinned = (0, 0.0, math.inf, False)


@dataclass(frozen=True)
class HeldDay:
    """A truck with its held trips alone."""

    truck: Truck
    times: TruckTimes


def held_days(problem: Problem, start: Plan) -> dict[str, HeldDay]:
    """By truck name. Deleted stations and products are left out."""
    for truck in start.trucks:
        # Planning its orders anew would send their fuel a second time.
        if truck.frozen_trips and truck.truck_type not in problem.truck_type:
            text = message(
                "{truck} is already loaded or gone, but there is no truck type {name}. List that type again.",
                truck=truck.name,
                name=truck.truck_type,
            )
            raise InputError(text)
    trucks = (
        replace(truck, trips=tuple(_held_trips(problem, truck)))
        for truck in start.trucks
        if truck.truck_type in problem.truck_type
    )
    return {truck.name: HeldDay(truck, timetable(problem, truck)) for truck in trucks if truck.trips}


def _held_trips(problem: Problem, truck: Truck) -> Iterator[Trip]:
    for trip in truck.trips[: truck.held_trips]:
        drops = tuple(d for d in trip.drops if d.station in problem.station and d.product in problem.product)
        if drops:
            yield replace(trip, drops=drops, depot=trip.depot if trip.depot in problem.depot else None)


def settled(problem: Problem, start: Plan, held: dict[str, HeldDay]) -> dict[Order, float]:
    """How much of each order the search need not bring: what held trips deliver, and what was refused."""
    quantities = delivered(problem, (day.truck for day in held.values()))
    for order, quantity in refused(problem, start).items():
        quantities[order] = quantities.get(order, 0.0) + quantity
    return quantities


def pinned_parts(problem: Problem, held: dict[str, HeldDay]) -> dict[Order, Pinned]:
    """The typed orders that have parts on trips that are held, but have not left."""
    found: dict[Order, Pinned] = {}
    for truck in (day.truck for day in held.values()):
        spec = problem.truck_type[truck.truck_type]
        for order, size in (d for trip in truck.trips[truck.frozen_trips :] for d in deliveries_of(trip)):
            if order in problem.orders:
                parts, quantity, load, balanced = found.get(order, NONE_PINNED)
                load = min(load, spec.most_of(problem.product[order.product]))
                found[order] = parts + 1, quantity + size, load, balanced or spec.has_balance_rules
    return found


def drawn(held: dict[str, HeldDay], start: Plan) -> dict[tuple[str, str], float]:
    """By depot and product, with the fuel that was loaded and comes back."""
    quantities: dict[tuple[str, str], float] = defaultdict(float)
    for trip in (trip for day in held.values() for trip in day.times.trips):
        for drop in trip.drawn:
            quantities[trip.depot, drop.product] += drop.quantity
    for leftover in start.brought_back:
        quantities[leftover.depot, leftover.product] += leftover.quantity
    return dict(quantities)


def occupied(held: dict[str, HeldDay]) -> dict[str, list[Span]]:
    """When each depot's bays and each station's forecourt are in use."""
    spans: dict[str, list[Span]] = defaultdict(list)
    for trip in (trip for day in held.values() for trip in day.times.trips):
        spans[trip.depot].append((trip.load_from, trip.depart))
        for stop in trip.stops:
            spans[stop.station].append((stop.unload_from, stop.leave))
    return dict(spans)
