"""Moves orders, and says what the move costs and which rules it breaks."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from core.editing.day import Day, best
from core.editing.locks import require_free_to_leave, require_open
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
from core.editing.tray import settled, undelivered
from core.model import Plan, Problem, Truck, TruckType, message
from core.rules import Delivery, Report, Rule, Violation, check, check_truck, deliveries_of, free_truck_name


@dataclass(frozen=True)
class Outcome:
    plan: Plan
    report: Report
    placed: Pick
    """Where the orders are now."""
    cost_change: float
    km_change: float
    """Neither change is finite when a leg has no road."""
    broken: tuple[Violation, ...]
    """The rules that the move breaks, or breaks by another amount than before."""
    mended: int

    @property
    def chief_faults(self) -> list[Violation]:
        """The load's faults first. That a load which does not fit is also out of order goes unsaid."""
        unfit = {
            (v.truck, v.trip_number) for v in self.broken if v.rule in (Rule.OVERFILL, Rule.MIXED_PRODUCTS)
        }
        faults = (
            v
            for v in self.broken
            if v.rule is not Rule.UNLOADING_ORDER or (v.truck, v.trip_number) not in unfit
        )
        return sorted(faults, key=lambda fault: list(Rule).index(fault.rule))


def move(problem: Problem, plan: Plan, pick: Pick, target: Target, report: Report | None = None) -> Outcome:
    """The plan after the move, loaded and timed anew. `report` saves checking `plan` once more."""
    rest, load = _lifted(problem, plan, pick)
    if isinstance(target, ToTray):
        require_free_to_leave(plan, pick)
        reason = message("Taken off its truck by hand.") if rest else None
        moved, placed = settled(problem, _with_days(plan, rest), pick.orders, reason), Pick(pick.orders)
    else:
        _require_known(problem, load)
        day = _put(problem, plan, pick, rest, load, target)
        if day.name != pick.truck:
            require_free_to_leave(plan, pick)
        moved = _with_days(plan, rest, day)
        if pick.truck is None:
            kept = {o: name for o, name in plan.kept.items() if o not in pick.orders or name == day.name}
            moved = replace(settled(problem, moved, pick.orders), kept=kept)
        placed = Pick(pick.orders, day.name, sum(bool(trip.drops) for trip in day.trips[: day.changed]))
    return _outcome(report or check(problem, plan), check(problem, moved), moved, placed)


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


def _lifted(problem: Problem, plan: Plan, pick: Pick) -> tuple[Day | None, list[Delivery]]:
    """The day of the truck that the orders leave, and the orders with their quantities."""
    if pick.truck is None:
        left = undelivered(problem, plan)
        rest, load = None, [Delivery(order, left[order]) for order in pick.orders if order in left]
    else:
        truck = truck_named(plan, pick.truck)
        require_open(truck, pick.trip_index)
        aboard = deliveries_of(truck.trips[pick.trip_index]) if pick.trip_index < len(truck.trips) else []
        load = [delivery for delivery in aboard if delivery.order in pick.orders]
        rest = _day(problem, truck, leaving=pick).without(pick.trip_index, pick.orders) if load else None
    if not load:
        raise RefusedError(message("The order is no longer there."))
    return rest, load


def _day(problem: Problem, truck: Truck, leaving: Pick | None = None) -> Day:
    """Refuses a truck that would still name something that the input no longer has."""
    staying = truck
    if leaving is not None:
        trip = truck.trips[leaving.trip_index]
        trip = replace(trip, drops=tuple(drop for drop in trip.drops if drop.order not in leaving.orders))
        staying = replace(
            truck, trips=(*truck.trips[: leaving.trip_index], trip, *truck.trips[leaving.trip_index + 1 :])
        )
    times, broken = check_truck(problem, staying)
    if times is None:
        raise RefusedError(message("{fault} Update the plan first.", fault=broken[0].located))
    return Day.of(problem, truck)


def _require_known(problem: Problem, load: Sequence[Delivery]) -> None:
    for order, _ in load:
        if order not in problem.orders:
            raise RefusedError(message("{station} no longer orders {product}.", **order._asdict()))


def _put(
    problem: Problem,
    plan: Plan,
    pick: Pick,
    rest: Day | None,
    load: list[Delivery],
    target: Onto | NewTrip | NewTruck,
) -> Day:
    if isinstance(target, NewTruck):
        return _on_new_truck(problem, plan, rest, load, target)
    truck = truck_named(plan, target.truck)
    day = rest if rest and rest.name == truck.name else _day(problem, truck)
    load = load if rest else _parts(problem, day.truck_type, load)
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
    ahead = {
        drop.order for stop in truck.trips[target.trip_index].stops[: target.stop_index] for drop in stop
    }
    if (pick.truck, pick.trip_index) == (truck.name, target.trip_index):
        ahead -= set(pick.orders)
    return day.with_inserted(target.trip_index, len(ahead), load)


def _on_new_truck(problem: Problem, plan: Plan, rest: Day | None, load: list[Delivery], to: NewTruck) -> Day:
    if to.truck_type is None:
        truck_types = spare_types(problem, plan)
    else:
        truck_types = [truck_type for truck_type in problem.truck_types if truck_type.name == to.truck_type]
    if not truck_types:
        raise RefusedError(message("Every available truck is in the plan already."))
    taken = {truck.name for truck in plan.trucks} | set(plan.kept.values()) | plan.withdrawn
    days = [
        Day(problem, free_truck_name(truck_type, taken), truck_type).with_new_trip(
            0, load if rest else _parts(problem, truck_type, load)
        )
        for truck_type in truck_types
    ]
    # Of an order that must be split, the largest part is taken, so that it needs the fewest.
    fewest = min(day.score[0] for day in days)
    most = max(_quantity(day) for day in days if day.score[0] == fewest)
    return best(day for day in days if _quantity(day) >= most * (1 - 1e-9))


def _quantity(day: Day) -> float:
    return sum(drop.quantity for drop in day.trips[0].drops)


def _parts(problem: Problem, truck_type: TruckType, load: Sequence[Delivery]) -> list[Delivery]:
    """An order that no truck can carry whole leaves the tray one truckload at a time."""
    return [
        Delivery(order, min(quantity, truck_type.most_of(problem.product[order.product]) or quantity))
        if problem.fewest_parts(order) > 1
        else Delivery(order, quantity)
        for order, quantity in load
    ]


def _with_days(plan: Plan, *days: Day | None) -> Plan:
    final = {day.name: day for day in days if day}
    trucks = [final.pop(truck.name).truck if truck.name in final else truck for truck in plan.trucks]
    trucks += (day.truck for day in final.values())
    return replace(plan, trucks=tuple(truck for truck in trucks if truck.trips), origin=None)


def _outcome(before: Report, after: Report, plan: Plan, placed: Pick) -> Outcome:
    # A trip's number may change with the move, so it is no part of what makes a fault the same.
    known = {(violation.truck, violation.text) for violation in before.violations}
    remaining = {(v.rule, v.truck, v.station) for v in after.violations}
    return Outcome(
        plan=plan,
        report=after,
        placed=placed,
        cost_change=after.cost - before.cost,
        km_change=after.km - before.km,
        broken=tuple(v for v in after.violations if (v.truck, v.text) not in known),
        mended=sum((v.rule, v.truck, v.station) not in remaining for v in before.violations),
    )
