"""Moves orders, and says what the move costs and which rules it breaks."""

from collections.abc import Sequence
from dataclasses import replace

from core.dispatching import spare_names
from core.editing.locks import require_free_to_leave, require_open
from core.editing.outcome import Outcome, outcome_of, with_days
from core.editing.picks import (
    NewTrip,
    NewTruck,
    Onto,
    Pick,
    RefusedError,
    Target,
    ToTray,
    pick_trip,
    spare_types,
    truck_named,
)
from core.editing.quantities import fitted, is_chosen, truckloads
from core.editing.tray import put_in_tray, relisted
from core.editing.truck_day import TruckDay, best
from core.model import Plan, Problem, Truck, message
from core.reasons import tray_orders
from core.rules import SLACK_QUANTITY, Delivery, Report, check, deliveries_of, timetable
from core.truckday import Bookings


def move(problem: Problem, plan: Plan, pick: Pick, target: Target, report: Report | None = None) -> Outcome:
    """The plan after the move, loaded and timed anew. `report` saves checking `plan` once more.

    Only the trucks that give and take are timed anew, into the bays and forecourts that the others leave.
    """
    report = report or check(problem, plan)
    bookings = Bookings(problem, report.timetables)
    rest, load = _lifted(problem, plan, pick, bookings)
    if isinstance(target, ToTray):
        require_free_to_leave(plan, pick)
        moved = relisted(problem, plan, pick.orders)
        if rest:
            moved = put_in_tray(problem, with_days(plan, rest), load, message("Taken off its truck by hand."))
        return outcome_of(problem, report, moved, Pick(pick.orders))
    _require_known(problem, load)
    if rest and (isinstance(target, NewTruck) or target.truck != rest.name):
        require_free_to_leave(plan, pick)
        bookings.book(rest.name, timetable(problem, rest.truck))
    day = fitted(problem, load, lambda sizes: _put(problem, plan, pick, rest, sizes, target, bookings))
    moved = with_days(plan, rest, day)
    if pick.truck is None:
        kept = {o: name for o, name in plan.kept.items() if o not in pick.orders or name == day.name}
        # A tank's drop has no remainder: what the truck takes is the drop.
        listed = tuple(e for e in plan.unserved if e.order in problem.orders or e.order not in pick.orders)
        moved = replace(moved, kept=kept, unserved=listed)
    placed = Pick(pick.orders, day.name, sum(bool(trip.drops) for trip in day.trips[: day.changed]))
    outcome = outcome_of(problem, report, relisted(problem, moved, pick.orders), placed)
    before, aboard = dict(load), deliveries_of(day.trips[day.changed])
    shrunk = (
        d
        for d in aboard
        if is_chosen(problem, d.order) and d.quantity < before.get(d.order, 0.0) - SLACK_QUANTITY
    )
    return replace(outcome, shrunk=tuple(shrunk))


def shifted(plan: Plan, pick: Pick, step: int) -> Target | None:
    """The place one earlier (-1) or later (+1): among trips for a whole trip, else among stops."""
    if pick.truck is None:
        return None
    truck = truck_named(plan, pick.truck)
    if set(pick.orders) == set(pick_trip(truck, pick.trip_index).orders):
        before = pick.trip_index + (2 if step > 0 else -1)
        return NewTrip(truck.name, before) if 0 <= before <= len(truck.trips) else None
    stops = truck.trips[pick.trip_index].stops
    here = next(i for i, stop in enumerate(stops) if any(drop.order in pick.orders for drop in stop))
    before = here + (2 if step > 0 else -1)
    return Onto(truck.name, pick.trip_index, before) if 0 <= before <= len(stops) else None


def _lifted(
    problem: Problem, plan: Plan, pick: Pick, bookings: Bookings
) -> tuple[TruckDay | None, list[Delivery]]:
    """The day of the truck that the orders leave, and the orders with their quantities."""
    if pick.truck is None:
        left = {entry.order: entry.quantity for entry in tray_orders(problem, plan)}
        load = [Delivery(order, left[order]) for order in pick.orders if order in left]
    else:
        truck, index = truck_named(plan, pick.truck), pick.trip_index
        require_open(truck, index)
        aboard = deliveries_of(truck.trips[index]) if index < len(truck.trips) else []
        load = [delivery for delivery in aboard if delivery.order in pick.orders]
    if not load:
        raise RefusedError(message("The order is no longer there."))
    if pick.truck is None:
        return None, load
    # What the input no longer has can still be taken off, so the orders leave before the truck is judged.
    trips = list(truck.trips)
    trips[index] = replace(
        trips[index], drops=tuple(d for d in trips[index].drops if d.order not in pick.orders)
    )
    return TruckDay.of(problem, replace(truck, trips=tuple(trips)), bookings).without(index, ()), load


def _require_known(problem: Problem, load: Sequence[Delivery]) -> None:
    for order, _ in load:
        if order not in problem.orders and order not in problem.tank:
            raise RefusedError(message("{station} no longer orders {product}.", **order._asdict()))


def _put(
    problem: Problem,
    plan: Plan,
    pick: Pick,
    rest: TruckDay | None,
    load: Sequence[Delivery],
    target: Onto | NewTrip | NewTruck,
    bookings: Bookings,
) -> TruckDay:
    if isinstance(target, NewTruck):
        return _on_new_truck(problem, plan, load, target, bookings, from_tray=rest is None)
    truck = truck_named(plan, target.truck)
    day = rest if rest and rest.name == truck.name else TruckDay.of(problem, truck, bookings)
    load = load if rest else truckloads(problem, day.truck_type, load)
    if isinstance(target, NewTrip):
        if target.before is None:
            return day.with_best_new_trip(load)
        require_open(truck, target.before)
        return day.with_new_trip(target.before, load)
    if target.trip_index is None:
        return day.with_best(load)
    require_open(truck, target.trip_index)
    if target.stop_index is None:
        return day.with_best_on_trip(target.trip_index, load)
    stops = truck.trips[target.trip_index].stops[: target.stop_index]
    ahead = {drop.order for stop in stops for drop in stop}
    if (pick.truck, pick.trip_index) == (truck.name, target.trip_index):
        ahead -= set(pick.orders)
    return day.with_inserted(target.trip_index, len(ahead), load)


def _on_new_truck(
    problem: Problem,
    plan: Plan,
    load: Sequence[Delivery],
    to: NewTruck,
    bookings: Bookings,
    *,
    from_tray: bool,
) -> TruckDay:
    if to.truck_type is None:
        truck_types = spare_types(problem, plan)
    else:
        truck_types = [each for each in problem.truck_types if each.name == to.truck_type]
    if not truck_types:
        raise RefusedError(message("Every available truck is in the plan already."))
    days = [
        TruckDay.of(problem, plan.with_leftovers(spare), bookings).with_new_trip(
            0, truckloads(problem, each, load) if from_tray else load
        )
        for each in truck_types
        for spare in [Truck(next(spare_names(problem, plan, each)), each.name, ())]
    ]
    # Of an order that must be split, the largest part is taken, so that it needs the fewest.
    fewest = min(day.score[0] for day in days)
    most = max(_quantity(day) for day in days if day.score[0] == fewest)
    return best(day for day in days if _quantity(day) >= most * (1 - 1e-9))


def _quantity(day: TruckDay) -> float:
    return sum(drop.quantity for drop in day.trips[0].drops)
