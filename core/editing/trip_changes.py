"""Changes to a trip that move no order: its depot, its departure, and a drop's chosen quantity."""

import math
from collections.abc import Callable
from dataclasses import replace

from core.editing.locks import require_open
from core.editing.outcome import Outcome, outcome_of, with_days
from core.editing.picks import Pick, RefusedError, pick_trip, truck_named
from core.editing.quantities import is_chosen
from core.editing.tray import relisted
from core.editing.truck_day import TruckDay
from core.model import Plan, Problem, Trip, message
from core.rules import check
from core.truckday import Bookings


def set_depot(problem: Problem, plan: Plan, truck: str, trip_index: int, depot: str) -> Outcome:
    """The plan with the trip loaded at the depot, and its truck timed anew."""
    if depot not in problem.depot:
        raise RefusedError(message("There is no depot {name}.", name=depot))
    return _changed(
        problem,
        plan,
        truck,
        trip_index,
        lambda day, trip: day.with_trip(trip_index, replace(trip, depot=depot)),
    )


def set_departure(problem: Problem, plan: Plan, truck: str, trip_index: int, time: float) -> Outcome:
    """The plan with the trip pinned to leave at `time`. Other trips move only if they must."""
    if not 0 <= time < math.inf:
        raise RefusedError(message("A departure must be a time of day."))

    def change(day: TruckDay, trip: Trip) -> TruckDay:
        return day.with_trip(trip_index, replace(trip, depart=time, pinned=True))

    outcome = _changed(problem, plan, truck, trip_index, change)
    # Where hours are paid, the scheduler moves the earlier trips too, though their sheets may be out.
    earlier = truck_named(plan, truck).trips[:trip_index]
    timed = truck_named(outcome.plan, truck)
    trial = outcome.plan.with_truck(replace(timed, trips=(*earlier, *timed.trips[trip_index:])))
    undisturbed = outcome_of(problem, check(problem, plan), trial, outcome.placed)
    if len(undisturbed.broken) > len(outcome.broken):
        return outcome
    return replace(undisturbed, retimed=tuple(each for each in outcome.retimed if each[0] > trip_index))


def set_quantity(problem: Problem, plan: Plan, pick: Pick, quantity: float) -> Outcome:
    """The plan with another quantity for one drop on a truck: of an order with a range, or for a tank."""
    if pick.truck is None:
        raise RefusedError(message("Put the order on a truck first."))
    if len(pick.orders) != 1 or not is_chosen(problem, order := pick.orders[0]):
        raise RefusedError(message("Only a tank's drop, or an order with Min and Max, can be changed here."))
    if not 0 < quantity < math.inf:
        raise RefusedError(message("The quantity must be more than 0."))

    def change(day: TruckDay, trip: Trip) -> TruckDay:
        if all(drop.order != order for drop in trip.drops):
            raise RefusedError(message("The order is no longer there."))
        return day.with_quantities(pick.trip_index, {order: quantity})

    return replace(_changed(problem, plan, pick.truck, pick.trip_index, change), placed=pick)


def _changed(
    problem: Problem, plan: Plan, name: str, trip_index: int, change: Callable[[TruckDay, Trip], TruckDay]
) -> Outcome:
    truck, report = truck_named(plan, name), check(problem, plan)
    if not 0 <= trip_index < len(truck.trips):
        raise RefusedError(message("{truck} has no trip {trip}.", truck=name, trip=trip_index + 1))
    require_open(truck, trip_index)
    day = TruckDay.of(problem, truck, Bookings(problem, report.timetables))
    placed = pick_trip(truck, trip_index)
    changed = with_days(plan, change(day, day.trips[trip_index]))
    outcome = outcome_of(problem, report, relisted(problem, changed, placed.orders), placed)
    trips = enumerate(zip(truck.trips, truck_named(changed, name).trips, strict=False))
    retimed = (
        (i + 1, new.depart)
        for i, (old, new) in trips
        if i != trip_index and abs(new.depart - old.depart) >= 1
    )
    return replace(outcome, retimed=tuple(retimed))
