"""The rules that no truck breaks alone: the fleet's size, bays, forecourts and stock."""

import heapq
import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from core.actuals import has_facts
from core.model import Plan, Problem, message
from core.model.clock import clock_text
from core.model.units import summed
from core.rules.timetable import SLACK_MIN, TripTimes, TruckTimes
from core.rules.violation import Rule, Violation

# The share by which a sum of many drops may exceed the stock through rounding.
SLACK_STOCK = 1e-9


class _Use(NamedTuple):
    """A truck in a bay or on a forecourt. Of two that begin together, the one that can move is blamed."""

    begin: float
    movable: bool
    end: float
    truck: str
    trip_number: int


def shared_violations(
    problem: Problem, plan: Plan, timetables: Mapping[str, TruckTimes]
) -> Iterator[Violation]:
    yield from _fleet(problem, plan)
    if problem.settings.one_truck_at_station or any(depot.bays is not None for depot in problem.depots):
        # Trucks that meet on the road simply queue, so with facts only an open trip is at fault.
        frozen = {truck.name: truck.frozen_trips for truck in plan.trucks} if has_facts(plan) else {}
        clashes = _queues(problem, plan, timetables)
        yield from (each for each in clashes if (each.trip_number or 0) > frozen.get(each.truck or "", 0))
    if problem.supply:
        yield from _stock(problem, timetables)


def _fleet(problem: Problem, plan: Plan) -> Iterator[Violation]:
    for name, count in Counter(truck.name for truck in plan.trucks).items():
        if count > 1:
            yield Violation(Rule.FLEET, message("Two trucks have this name."), name)
    for truck in plan.trucks:
        if truck.name in plan.withdrawn and len(truck.trips) > truck.frozen_trips:
            text = message("It is out of service.")
            yield Violation(Rule.FLEET, text, truck.name, truck.frozen_trips + 1)
    for name, used in Counter(truck.truck_type for truck in plan.trucks if truck.trips).items():
        truck_type = problem.truck_type.get(name)
        if truck_type and (available := plan.available(truck_type)) is not None and used > available:
            text = message(
                "Too many trucks of type {name}: {used} used, {available} available.",
                used=used,
                name=name,
                available=available,
            )
            yield Violation(Rule.FLEET, text)


def _left(trip: TripTimes, planned: float) -> float:
    """A truck that is reported back has left its bay and its stations, even if ahead of its plan."""
    return min(planned, trip.back)


def _queues(problem: Problem, plan: Plan, timetables: Mapping[str, TruckTimes]) -> Iterator[Violation]:
    loadings: dict[str, list[_Use]] = defaultdict(list)
    unloadings: dict[str, list[_Use]] = defaultdict(list)
    held = {truck.name: truck.held_trips for truck in plan.trucks}
    for name, times in timetables.items():
        for number, trip in enumerate(times.trips, 1):
            movable = number > held[name]
            loadings[trip.depot].append(_Use(trip.load_from, movable, _left(trip, trip.depart), name, number))
            for stop in trip.stops if problem.settings.one_truck_at_station else ():
                use = _Use(stop.unload_from, movable, _left(trip, stop.leave), name, number)
                unloadings[stop.station].append(use)
    for depot, uses in loadings.items():
        for use, _ in _too_many(uses, problem.depot[depot].bays):
            text = message(
                "Every bay at {depot} is taken at {time}.",
                depot=depot,
                time=clock_text(math.floor(use.begin)),
            )
            yield Violation(Rule.BAYS, text, use.truck, use.trip_number)
    for station, uses in unloadings.items():
        for use, other in _too_many(uses, 1):
            text = message(
                "{truck} is unloading at {station} at the same time.", truck=other, station=station
            )
            yield Violation(Rule.FORECOURT, text, use.truck, use.trip_number, station)


def _too_many(uses: list[_Use], places: int | None) -> Iterator[tuple[_Use, str]]:
    """Each use that finds every place taken, with a truck that holds one."""
    if not places or len(uses) <= places:
        return
    busy: list[tuple[float, str]] = []
    for use in sorted(use for use in uses if use.begin < use.end - SLACK_MIN):
        while busy and busy[0][0] - SLACK_MIN <= use.begin:
            heapq.heappop(busy)
        if len(busy) >= places:
            yield use, busy[0][1]
        heapq.heappush(busy, (use.end, use.truck))


def _stock(problem: Problem, timetables: Mapping[str, TruckTimes]) -> Iterator[Violation]:
    trips = (trip for times in timetables.values() for trip in times.trips)
    drawn = summed(((trip.depot, drop.product), drop.quantity) for trip in trips for drop in trip.drawn)
    for (depot, product), quantity in drawn.items():
        # A depot with none at all is a fault of each trip that loads there.
        if 0 < (stock := problem.stock(depot, product)) * (1 + SLACK_STOCK) < quantity:
            text = message(
                "{depot} has {stock} of {product}, and the plan loads {quantity}.",
                depot=depot,
                stock=float(stock),
                product=product,
                quantity=quantity,
            )
            yield Violation(Rule.STOCK, text)


def bay_numbers(problem: Problem, timetables: Mapping[str, TruckTimes]) -> dict[tuple[str, int], int]:
    """The lowest free bay, counted from 1, for each truck and trip index at a depot that has Bays.

    A loading that finds every bay taken gets a number above the depot's Bays.
    """
    loadings = sorted(
        (trip.load_from, name, index, _left(trip, trip.depart), trip.depot)
        for name, times in timetables.items()
        for index, trip in enumerate(times.trips)
        if problem.depot[trip.depot].bays is not None
    )
    free_from: dict[str, list[float]] = defaultdict(list)
    numbers = {}
    for begin, name, index, end, depot in loadings:
        bays = free_from[depot]
        bay = next((i for i, free in enumerate(bays) if free - SLACK_MIN <= begin), len(bays))
        bays[bay : bay + 1] = [end]
        numbers[name, index] = bay + 1
    return numbers
