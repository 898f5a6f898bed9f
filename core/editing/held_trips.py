"""Brings frozen and pinned trips in line with orders that have changed since they were planned."""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from core.actuals import delivered, has_facts
from core.editing.diverting import with_diversions
from core.editing.leftovers import Cuts, with_cuts, without_empty_trips
from core.editing.tray import put_in_tray
from core.editing.truck_day import TruckDay
from core.model import Drop, Order, Plan, Problem, Truck, message
from core.rules import (
    SLACK_MIN,
    SLACK_QUANTITY,
    Delivery,
    Rule,
    check,
    check_truck,
    deliveries_of,
    is_in_reading,
    must_fit,
    room_in_tank,
)
from core.truckday import Bookings


def reconcile(problem: Problem, plan: Plan) -> Plan:
    """The plan with held trips that a search can take as given.

    A frozen trip gives up what is no longer ordered, does not fit its tank or would come after closing.
    That fuel goes to another station if one can take it, and is otherwise brought back. A trip that is
    held by a pin takes its orders' new quantities or gives those orders up, and is released if it still
    breaks a rule.
    """
    if any(truck.frozen_trips for truck in plan.trucks):
        plan = with_cuts(problem, plan, _still_ordered(problem, plan))
        if problem.tanks:
            plan = with_cuts(problem, plan, _still_fitting(problem, plan))
        while late := _first_missed_stops(problem, plan):
            plan = _without_stops(problem, plan, late)
        plan = without_empty_trips(with_diversions(problem, plan))
    if any(truck.held_trips > truck.frozen_trips for truck in plan.trucks):
        plan = _with_valid_pins(problem, _with_new_quantities(problem, plan))
    return plan


def _most(problem: Problem, order: Order) -> float:
    if (station := problem.station.get(order.station)) and (
        station.trucks_allowed == () or problem.is_shut(station.id)
    ):
        return 0.0
    if order in problem.orders:
        return problem.range_of(order)[1]
    return math.inf if order in problem.tank and problem.tank[order].today != "skip" else 0.0


def _still_ordered(problem: Problem, plan: Plan) -> dict[str, Cuts]:
    """By truck, the frozen drops that exceed their orders. The trips that left first deliver first."""
    drops = [
        (not done, trip.depart, truck.name, index, position, drop)
        for truck in plan.trucks
        for index, trip in enumerate(truck.trips[: truck.frozen_trips])
        for position, (drop, done) in enumerate(_as_driven(problem, truck, index))
    ]
    wanted: dict[Order, float] = {}
    kept: dict[str, Cuts] = defaultdict(dict)
    for is_ahead, _, name, index, position, drop in sorted(drops, key=lambda each: each[:5]):
        room = wanted.setdefault(drop.order, _most(problem, drop.order))
        # A meter's small excess is no reason to take fuel off the next truck.
        slack = SLACK_QUANTITY + (problem.settings.loss_tolerance * drop.quantity if has_facts(plan) else 0.0)
        if is_ahead and drop.quantity > room + slack:
            kept[name][index, position] = room if room > SLACK_QUANTITY else 0.0
        wanted[drop.order] = max(0.0, room - drop.quantity)
    return kept


def _as_driven(problem: Problem, truck: Truck, index: int) -> list[tuple[Drop, bool]]:
    """Each drop of a trip with its quantity by the facts, and whether it is past changing."""
    times = check_truck(problem, truck)[0] if any(trip.actuals for trip in truck.trips) else None
    if times is None:
        known = {row.place for row in truck.trips[index].actuals if row.received is not None}
        return [(drop, drop.station in known) for drop in truck.trips[index].drops]
    return [(drop, stop.done) for stop in times.trips[index].stops for drop in stop.drops]


def _first_missed_stops(problem: Problem, plan: Plan) -> dict[str, Cuts]:
    """By truck, the first frozen stop that the facts put after its station's closing."""
    missed: dict[str, Cuts] = {}
    for truck in (truck for truck in plan.trucks if any(trip.actuals for trip in truck.trips)):
        late = (v for v in check_truck(problem, truck)[1] if v.rule is Rule.RECEIVING_HOURS)
        first = next((v for v in late if v.trip_number and v.trip_number <= truck.frozen_trips), None)
        if first and first.trip_number:
            drops = enumerate(_as_driven(problem, truck, index := first.trip_number - 1))
            missed[truck.name] = {
                (index, i): 0.0 for i, (d, done) in drops if d.station == first.station and not done
            }
    return missed


def _without_stops(problem: Problem, plan: Plan, cuts: Mapping[str, Cuts]) -> Plan:
    """Their orders go to the tray."""
    cut = with_cuts(problem, plan, cuts)
    freed: list[Delivery] = []
    for truck in (truck for truck in plan.trucks if truck.name in cuts):
        freed += (
            Delivery(d.order, d.quantity) for d in (truck.trips[i].drops[n] for i, n in cuts[truck.name])
        )
    return put_in_tray(problem, cut, freed, message("Its truck would have come after closing."))


def _still_fitting(problem: Problem, plan: Plan) -> dict[str, Cuts]:
    """By truck, the frozen drops for which, by a later reading or with no order left, a tank has no room."""
    timetables = check(problem, plan.held_part).timetables
    drops = [
        (start, truck.name, index, position, drop, done)
        for truck in plan.trucks
        if truck.name in timetables
        for index, trip in enumerate(timetables[truck.name].trips[: truck.frozen_trips])
        for position, (start, done, drop) in enumerate(
            (s.unload_from, s.done, d) for s in trip.stops for d in s.drops
        )
        if must_fit(problem, drop.order, math.inf)
    ]
    brought: dict[Order, float] = defaultdict(float)
    filled: dict[Order, float] = defaultdict(float)
    kept: dict[str, Cuts] = defaultdict(dict)
    for start, name, index, position, drop, done in sorted(drops, key=lambda each: each[:4]):
        order, quantity = drop.order, drop.quantity
        room = room_in_tank(problem, order, start + SLACK_MIN, filled[order])
        # The Min of a range was typed, so it is delivered as it stands.
        typed = problem.range_of(order)[0] - brought[order] if order in problem.orders else 0.0
        # What was unloaded before the reading is past changing.
        is_ahead = problem.tank[order].read_at <= start < math.inf and not done
        if is_ahead and quantity > max(room, typed) + SLACK_QUANTITY:
            quantity = max(0.0, typed, float(math.floor(room_in_tank(problem, order, start, filled[order]))))
            too_small = typed <= 0 and filled[order] + quantity < problem.settings.smallest_drop
            kept[name][index, position] = quantity = 0.0 if too_small else quantity
        brought[order] += quantity
        filled[order] += 0.0 if is_in_reading(problem, order, start) else quantity
    return kept


def _with_new_quantities(problem: Problem, plan: Plan) -> Plan:
    report = check(problem, plan)
    bookings = Bookings(problem, check(problem, plan.held_part).timetables)
    planned = defaultdict(float, delivered(problem, plan.trucks))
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
            least = problem.range_of(order)[0] if order in problem.orders else 0.0
            most = _most(problem, order)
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
        for v in check(problem, plan.held_part).violations
        if (v.truck or v.rule in (Rule.STOCK, Rule.FLEET))
        and (v.rule, v.truck, v.trip_number, v.station) not in excused
    }
    # A pinned part must be free to grow if the rest of its order would fit on the same truck.
    split = {v.station for v in check(problem, plan).violations if v.rule is Rule.SPLIT}
    for truck in plan.trucks:
        pinned = truck.trips[truck.frozen_trips : truck.held_trips]
        if any(drop.station in split for trip in pinned for drop in trip.drops):
            blamed.add(truck.name)
    return replace(plan, trucks=tuple(_released(t) if blamed & {t.name, None} else t for t in plan.trucks))


def _released(truck: Truck) -> Truck:
    return replace(truck, trips=tuple(replace(trip, pinned=False) for trip in truck.trips))
