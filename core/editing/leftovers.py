"""Cuts down the drops of frozen trips. What was loaded for them stays aboard, as the plan's leftovers."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from core.editing.locks import with_frozen
from core.editing.picks import truck_named
from core.model import Actual, Drop, Leftover, Plan, Problem, Trip, Truck
from core.rules import check, check_truck

Cuts = dict[tuple[int, int], float]
"""What some drops of a truck still deliver, by the index of the trip and of the drop."""


def with_cuts(problem: Problem, plan: Plan, cuts: Mapping[str, Cuts]) -> Plan:
    """A trip that loses all its stops stays, empty, until `without_empty_trips`."""
    for truck in (truck for truck in plan.trucks if cuts.get(truck.name)):
        truck, leftovers = _cut(problem, with_frozen(truck, truck.frozen_trips), cuts[truck.name])
        plan = replace(plan.with_truck(truck), brought_back=(*plan.brought_back, *leftovers))
        for index in sorted({index for index, _ in cuts[truck.name]}):
            plan = driving_on(problem, plan, truck.name, index)
    return plan


def _cut(problem: Problem, truck: Truck, kept: Cuts) -> tuple[Truck, list[Leftover]]:
    """The other stops keep their times."""
    leftovers: list[Leftover] = []
    trips, times = [], check_truck(problem, truck)[0]
    truck_type = problem.truck_type.get(truck.truck_type)
    for index, trip in enumerate(truck.trips):
        depot = trip.depot or (truck_type.start if truck_type else "")
        drops = [replace(d, quantity=kept.get((index, i), d.quantity)) for i, d in enumerate(trip.drops)]
        # A stop that the truck is expected at holds its delay, so it is called off and not removed.
        expected = {row.place for row in trip.actuals if row.expected} - {
            d.station for d in drops if d.quantity
        }
        if off := [drop for drop in trip.drops if drop.station in expected]:
            drops = [old if old in off else new for old, new in zip(trip.drops, drops, strict=True)]
            trip = _called_off(trip, off)
        leftovers += (
            Leftover(truck.name, trip.depart, depot, *old.order, old.compartment, old.quantity - new.quantity)
            for old, new in zip(trip.drops, drops, strict=True)
            if new.quantity < old.quantity and not old.diverted and not _awaits_loading(problem, trip)
        )
        starts = tuple(stop.unload_from for stop in times.trips[index].stops) if times else trip.unload_from
        trips.append(trip if tuple(drops) == trip.drops else _with_drops(trip, drops, starts))
    return replace(truck, trips=tuple(trips)), leftovers


def _awaits_loading(problem: Problem, trip: Trip) -> bool:
    """Whether it is frozen only because its truck will be late. What is cut from it is never loaded."""
    if not trip.actuals or has_begun(trip):
        return False
    return (trip.actuals[0].begin or 0.0) >= problem.settings.not_before


def _with_drops(trip: Trip, drops: list[Drop], starts: tuple[float, ...]) -> Trip:
    """`drops` matches the trip's own one for one, and `starts` its stops if any are known."""
    stop_indices = [index for index, stop in enumerate(trip.stops) for _ in stop]
    left = [(drop, index) for drop, index in zip(drops, stop_indices, strict=True) if drop.quantity > 0]
    firsts = [i for n, (drop, i) in enumerate(left) if n == 0 or left[n - 1][0].station != drop.station]
    known = len(starts) == len(trip.stops) and max(starts) < math.inf
    decided = tuple(starts[index] for index in firsts) if known else ()
    return replace(trip, drops=tuple(drop for drop, _ in left), unload_from=decided)


def driving_on(problem: Problem, plan: Plan, name: str, trip_index: int) -> Plan:
    """The plan without the trip's waits, unless a forecourt or a tank still calls for them.

    Once a stop is dropped, the driver has no reason to wait at the next for the time that was planned.
    """
    truck = truck_named(plan, name)
    trip = truck.trips[trip_index]
    waits = tuple(
        time if any(drop.order in problem.tank for drop in stop) else 0.0
        for time, stop in zip(trip.unload_from, trip.stops, strict=False)
    )
    if waits == trip.unload_from:
        return plan
    sooner = with_trip(plan, name, trip_index, replace(trip, unload_from=waits if any(waits) else ()))
    before, after = (len(check(problem, each).violations) for each in (plan, sooner))
    return sooner if after <= before else plan


def without_empty_trips(plan: Plan) -> Plan:
    """An empty trip that has facts gets its drops back instead, marked as called off, so as to keep them."""
    leftovers, trucks = list(plan.brought_back), []
    for truck in plan.trucks:
        trips = []
        for trip in truck.trips:
            own = truck.leftovers_of(trip) if not trip.drops and has_begun(trip) else []
            leftovers = [each for each in leftovers if each not in own]
            drops = tuple(Drop(*each.order, each.compartment, each.quantity) for each in own)
            trips.append(_called_off(replace(trip, drops=drops), drops) if own else trip)
        if kept := tuple(trip for trip in trips if trip.drops):
            trucks.append(truck if kept == truck.trips else replace(truck, trips=kept))
    return replace(plan, trucks=tuple(trucks), brought_back=tuple(leftovers))


def has_begun(trip: Trip) -> bool:
    """Whether it has any fact but an estimate of when it will be loaded."""
    return any(not row.expected or row.begin is None for row in trip.actuals)


def _called_off(trip: Trip, drops: Sequence[Drop]) -> Trip:
    """The stations of these drops are expected to get nothing, though they have not refused it."""
    orders = dict.fromkeys(drop.order for drop in drops)
    rows = {(r.place, r.product): r for r in trip.actuals}
    others = (row for row in trip.actuals if (row.place, row.product) not in orders)
    marks = (replace(rows.get(order, Actual(*order)), received=0.0, expected=True) for order in orders)
    return replace(trip, actuals=(*others, *marks))


def with_trip(plan: Plan, name: str, index: int, trip: Trip) -> Plan:
    return plan.with_truck(truck_named(plan, name).with_trip(index, trip))
