"""What a search may not change: a frozen trip, which is loaded or gone, and what the planner has locked.

A locked order is kept on its truck. A locked trip is pinned: it keeps its orders and its departure.
"""

import math
from dataclasses import replace

from core.editing.picks import Pick, RefusedError, truck_named
from core.model import Plan, Problem, Truck, message
from core.rules import SLACK_MIN, check_truck


def freeze(plan: Plan, name: str, trip_index: int, frozen: bool = True) -> Plan:
    """Freezes a trip with those before it, or releases it with those after it.

    A released trip counts as not loaded, so it has nothing to bring back.
    """
    truck = truck_named(plan, name)
    count = max(truck.frozen_trips, trip_index + 1) if frozen else min(truck.frozen_trips, trip_index)
    if any(trip.actuals for trip in truck.trips[count:]):
        raise RefusedError(message("The trip has facts. Remove them first."))
    released = [trip.depart for trip in truck.trips[count:]]
    return replace(
        plan.with_truck(with_frozen(truck, count)),
        brought_back=tuple(
            each
            for each in plan.brought_back
            if each.truck != name or all(abs(each.depart - depart) > SLACK_MIN for depart in released)
        ),
    )


def freeze_until(problem: Problem, plan: Plan, now: float) -> Plan:
    """Freezes every trip whose loading has begun by `now`. Those that are frozen already stay so.

    A truck on its way from its yard has its first trip pinned: a search would have it set out only now.
    """
    trucks = (with_frozen(t, max(t.frozen_trips, trips_begun(problem, t, now))) for t in plan.trucks)
    return replace(plan, trucks=tuple(_pinned_if_under_way(problem, truck, now) for truck in trucks))


def _pinned_if_under_way(problem: Problem, truck: Truck, now: float) -> Truck:
    times = check_truck(problem, truck)[0] if truck.trips and not truck.held_trips else None
    if times is None or not -math.inf < times.trips[0].begin < now - SLACK_MIN:
        return truck
    return truck.with_trip(0, replace(truck.trips[0], pinned=True))


def trips_begun(problem: Problem, truck: Truck, now: float) -> int:
    """How many of the truck's trips have begun loading by `now`."""
    if any(trip.actuals for trip in truck.trips) and (times := check_truck(problem, truck)[0]):
        return sum(trip.load_from < now - SLACK_MIN for trip in times.trips)
    truck_type, count = problem.truck_type.get(truck.truck_type), 0
    for number, trip in enumerate(truck.trips, 1):
        depot = problem.depot.get(trip.depot or (truck_type.start if truck_type else ""))
        if trip.depart - (depot.loading_min if depot else 0.0) < now - SLACK_MIN:
            count = number
    return count


def with_frozen(truck: Truck, count: int) -> Truck:
    """The truck with just its first `count` trips marked as frozen."""
    return replace(
        truck, trips=tuple(replace(t, frozen=index < count) for index, t in enumerate(truck.trips))
    )


def is_kept(plan: Plan, pick: Pick) -> bool:
    return all(order in plan.kept and pick.truck in (None, plan.kept[order]) for order in pick.orders)


def keep(plan: Plan, pick: Pick, kept: bool = True) -> Plan:
    """Keeps the picked orders on the truck that they are on, or releases them."""
    locks = {order: name for order, name in plan.kept.items() if order not in pick.orders}
    if kept:
        if pick.truck is None:
            raise RefusedError(message("Put the order on a truck first."))
        locks.update(dict.fromkeys(pick.orders, pick.truck))
    return replace(plan, kept=locks)


def pin(plan: Plan, name: str, trip_index: int, pinned: bool = True) -> Plan:
    """Pins a trip or releases it. Either way its departure stays until the truck is next timed."""
    truck = truck_named(plan, name)
    return plan.with_truck(truck.with_trip(trip_index, replace(truck.trips[trip_index], pinned=pinned)))


def require_open(truck: Truck, trip_index: int) -> None:
    if trip_index < truck.frozen_trips:
        raise RefusedError(
            message(
                "Trip {trip} of {truck} is already loaded or gone.", trip=trip_index + 1, truck=truck.name
            )
        )


def require_free_to_leave(plan: Plan, pick: Pick) -> None:
    for order in pick.orders:
        if pick.truck is not None and plan.kept.get(order) == pick.truck:
            raise RefusedError(
                message(
                    "{product} for {station} is locked to {truck}. Unlock it first.",
                    truck=pick.truck,
                    **order._asdict(),
                )
            )
