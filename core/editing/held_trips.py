"""Brings frozen and pinned trips in line with orders that have changed since they were planned."""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from core.editing.locks import with_frozen
from core.editing.truck_day import TruckDay
from core.model import Drop, Leftover, Order, Plan, Problem, Trip, Truck
from core.rules import SLACK_MIN, SLACK_QUANTITY, Rule, check, check_truck, deliveries_of, room_in_tank
from core.truckday import Bookings

Cuts = dict[tuple[int, int], float]
"""What some drops of a truck still deliver, by the index of the trip and of the drop."""


def reconcile(problem: Problem, plan: Plan) -> Plan:
    """The plan with held trips that a search can take as given.

    What a frozen trip carries beyond its order, or its tank's room, is brought back. A trip that is held
    by a pin takes its orders' new quantities or gives those orders up, and is released if it still
    breaks a rule.
    """
    if any(truck.frozen_trips for truck in plan.trucks):
        plan = _with_leftovers(problem, plan, _still_ordered(problem, plan))
        if problem.tanks:
            plan = _with_leftovers(problem, plan, _still_fitting(problem, plan))
    if any(truck.held_trips > truck.frozen_trips for truck in plan.trucks):
        plan = _with_valid_pins(problem, _with_new_quantities(problem, plan))
    return plan


def with_less(problem: Problem, truck: Truck, kept: Cuts) -> tuple[Truck, list[Leftover]]:
    """The truck with some drops cut down, and what that leaves aboard. The stops keep their times."""
    leftovers: list[Leftover] = []
    trips, times = [], check_truck(problem, truck)[0]
    truck_type = problem.truck_type.get(truck.truck_type)
    for index, trip in enumerate(truck.trips):
        depot = trip.depot or (truck_type.start if truck_type else "")
        drops = [replace(d, quantity=kept.get((index, i), d.quantity)) for i, d in enumerate(trip.drops)]
        leftovers += (
            Leftover(truck.name, trip.depart, depot, *old.order, old.compartment, old.quantity - new.quantity)
            for old, new in zip(trip.drops, drops, strict=True)
            if new.quantity < old.quantity
        )
        starts = tuple(stop.unload_from for stop in times.trips[index].stops) if times else trip.unload_from
        trips.append(trip if tuple(drops) == trip.drops else _with_drops(trip, drops, starts))
    return replace(truck, trips=tuple(trip for trip in trips if trip.drops)), leftovers


def _with_drops(trip: Trip, drops: list[Drop], starts: tuple[float, ...]) -> Trip:
    """`drops` matches the trip's own one for one, and `starts` its stops if any are known."""
    stop_indices = [index for index, stop in enumerate(trip.stops) for _ in stop]
    left = [(drop, index) for drop, index in zip(drops, stop_indices, strict=True) if drop.quantity > 0]
    firsts = [i for n, (drop, i) in enumerate(left) if n == 0 or left[n - 1][0].station != drop.station]
    known = len(starts) == len(trip.stops) and max(starts) < math.inf
    decided = tuple(starts[index] for index in firsts) if known else ()
    return replace(trip, drops=tuple(drop for drop, _ in left), unload_from=decided)


def _most(problem: Problem, order: Order) -> float:
    if (station := problem.station.get(order.station)) and station.trucks_allowed == ():
        return 0.0
    if order in problem.orders:
        return problem.range_of(order)[1]
    return math.inf if order in problem.tank and problem.tank[order].today != "skip" else 0.0


def _still_ordered(problem: Problem, plan: Plan) -> dict[str, Cuts]:
    """By truck, the frozen drops that exceed their orders. The trips that left first deliver first."""
    frozen = sorted(
        (
            (trip, truck.name, index)
            for truck in plan.trucks
            for index, trip in enumerate(truck.trips[: truck.frozen_trips])
        ),
        key=lambda entry: entry[0].depart,
    )
    wanted: dict[Order, float] = {}
    kept: dict[str, Cuts] = defaultdict(dict)
    for trip, name, index in frozen:
        for position, drop in enumerate(trip.drops):
            room = wanted.setdefault(drop.order, _most(problem, drop.order))
            if drop.quantity > room + SLACK_QUANTITY:
                kept[name][index, position] = room if room > SLACK_QUANTITY else 0.0
            wanted[drop.order] = max(0.0, room - drop.quantity)
    return kept


def _still_fitting(problem: Problem, plan: Plan) -> dict[str, Cuts]:
    """By truck, the frozen drops for which, by a later reading or with no order left, a tank has no room."""
    timetables = check(problem, _held_only(plan)).timetables
    drops = [
        (start, truck.name, index, position, drop)
        for truck in plan.trucks
        if truck.name in timetables
        for index, trip in enumerate(timetables[truck.name].trips[: truck.frozen_trips])
        for position, (start, drop) in enumerate((s.unload_from, d) for s in trip.stops for d in s.drops)
        if drop.order in problem.tank and drop.order not in problem.orders
    ]
    delivered: dict[Order, float] = defaultdict(float)
    kept: dict[str, Cuts] = defaultdict(dict)
    for start, name, index, position, drop in sorted(drops, key=lambda each: each[:4]):
        tank, quantity = problem.tank[drop.order], drop.quantity
        room = room_in_tank(tank, start + SLACK_MIN, delivered[drop.order])
        # What was unloaded before the reading is in the reading, and is past changing.
        if quantity > room + SLACK_QUANTITY and tank.read_at <= start < math.inf:
            quantity = max(0.0, float(math.floor(room_in_tank(tank, start, delivered[drop.order]))))
            too_small = delivered[drop.order] + quantity < problem.settings.smallest_drop
            kept[name][index, position] = quantity = 0.0 if too_small else quantity
        delivered[drop.order] += quantity
    return kept


def _with_leftovers(problem: Problem, plan: Plan, kept: Mapping[str, Cuts]) -> Plan:
    if not kept:
        return plan
    trucks, leftovers = [], list(plan.brought_back)
    for truck in plan.trucks:
        if truck.name in kept:
            truck, left = with_less(problem, with_frozen(truck, truck.frozen_trips), kept[truck.name])
            leftovers += left
        trucks += [truck] if truck.trips else []
    return replace(plan, trucks=tuple(trucks), brought_back=tuple(leftovers))


def _with_new_quantities(problem: Problem, plan: Plan) -> Plan:
    report = check(problem, plan)
    bookings = Bookings(problem, check(problem, _held_only(plan)).timetables)
    planned: dict[Order, float] = defaultdict(float)
    for drop in (drop for truck in plan.trucks for trip in truck.trips for drop in trip.drops):
        planned[drop.order] += drop.quantity
    for entry in plan.unserved:
        planned[entry.order] += entry.quantity
    trucks = []
    for truck in plan.trucks:
        if truck.held_trips > truck.frozen_trips and truck.name in report.timetables:
            truck = _reloaded(problem, truck, planned, bookings)
        trucks += [truck] if truck.trips else []
    return replace(plan, trucks=tuple(trucks))


def _reloaded(problem: Problem, truck: Truck, planned: Mapping[Order, float], bookings: Bookings) -> Truck:
    held = truck.held_trips
    day = before = TruckDay.of(problem, replace(truck, trips=truck.trips[:held]), bookings)
    for index in range(truck.frozen_trips, held):
        for order, quantity in deliveries_of(truck.trips[index]):
            least, most = (
                problem.range_of(order)[0] if order in problem.orders else 0.0,
                _most(problem, order),
            )
            wanted = min(max(planned[order], least), most)
            if abs(wanted - planned[order]) <= SLACK_QUANTITY * max(1.0, least):
                continue
            whole = wanted and math.isclose(quantity, planned[order])
            resized = day.with_quantities(index, {order: wanted}) if whole else None
            day = resized if resized and resized.score[0] <= day.score[0] else day.without(index, {order})
    return truck if day is before else replace(truck, trips=day.finished.trips + truck.trips[held:])


def _with_valid_pins(problem: Problem, plan: Plan) -> Plan:
    """Releases the pins of each truck whose held trips break a rule that its frozen trips do not."""
    frozen = replace(plan, trucks=tuple(replace(t, trips=t.trips[: t.frozen_trips]) for t in plan.trucks))
    excused = {(v.rule, v.truck, v.trip_number, v.station) for v in check(problem, frozen).violations}
    blamed = {
        v.truck
        for v in check(problem, _held_only(plan)).violations
        if (v.truck or v.rule in (Rule.STOCK, Rule.FLEET))
        and (v.rule, v.truck, v.trip_number, v.station) not in excused
    }
    return replace(plan, trucks=tuple(_released(t) if blamed & {t.name, None} else t for t in plan.trucks))


def _held_only(plan: Plan) -> Plan:
    return replace(plan, trucks=tuple(replace(t, trips=t.trips[: t.held_trips]) for t in plan.trucks))


def _released(truck: Truck) -> Truck:
    return replace(truck, trips=tuple(replace(trip, pinned=False) for trip in truck.trips))
