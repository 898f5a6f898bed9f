"""Turns the search's rows back into a plan."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import groupby

from core.backends.records import Table
from core.model import Order, Plan, Problem, Trip, Truck, TruckType, Unserved, message
from core.rules import (
    Delivery,
    deliveries_of,
    free_truck_name,
    load_violations,
    timetable,
)
from core.search.encoding.encode import Encoded
from core.search.state.data import NONE
from core.truckday import make_trip

_DECIMALS = 4  # of a minute; rounding takes off the millimetres that the search adds to each leg
_SAME_TIME = 2e-4
_NO_REASON_YET = message("The search has not placed it yet.")  # only a finished plan gets its reasons
_COLUMNS = [
    "order",
    "vehicle_class",
    "quantity",
    "top_up",
    "begins_truck",
    "begins_trip",
    "depot",
    "load_from",
    "unload_from",
]


@dataclass
class _Route:
    """One trip as the search decided it."""

    depot: int
    load_from: float
    deliveries: list[Delivery] = field(default_factory=list)
    unload_from: list[float] = field(default_factory=list)
    """For each delivery."""


_Days = list[tuple[int, list[_Route]]]
"""Each truck's vehicle class and trips."""


def decode(encoded: Encoded, rows: Table) -> Plan:
    problem, start = encoded.problem, encoded.start
    days, left = _days(encoded, rows)
    used = {number for number, _ in days}
    days += ((number, []) for number, each in enumerate(encoded.classes) if each.held and number not in used)
    earlier = _earlier_trucks(encoded, days)
    for day, (number, _) in enumerate(days):
        if day not in earlier and (own := encoded.classes[number].truck):
            earlier[day] = Truck(own, encoded.classes[number].spec.name, ())
    names = {truck.name for truck in earlier.values()} | {c.truck for c in encoded.classes if c.truck}
    types = Counter(t.truck_type for day, t in earlier.items() if not encoded.classes[days[day][0]].truck)
    trucks = []
    for day, (number, routes) in enumerate(days):
        vehicle_class, before = encoded.classes[number], earlier.get(day)
        if before:
            name, spec = before.name, problem.truck_type[before.truck_type]
        else:
            member = next(
                m for m in vehicle_class.members if m.available is None or types[m.name] < m.available
            )
            spec = problem.truck_type[member.name]
            name = free_truck_name(spec, names | start.withdrawn)
            types[spec.name] += 1
            names.add(name)
        truck = replace(before or Truck(name, spec.name, ()), trips=vehicle_class.held_trips)
        trucks.append(_with_trips(encoded, truck, spec, routes, before))
    rank = {truck.name: position for position, truck in enumerate(start.trucks)}
    type_rank = {spec.name: position for position, spec in enumerate(problem.truck_types)}
    trucks.sort(key=lambda truck: (rank.get(truck.name, len(rank)), type_rank[truck.truck_type]))
    keepers = {truck.name for truck in trucks} & {each.truck for each in encoded.classes}
    kept = {
        o: name
        for o, name in start.kept.items()
        if (o in problem.orders or o in problem.tank) and name in keepers
    }
    plan = replace(start, trucks=tuple(trucks), kept=kept, lower_bound=None, origin=None)
    return with_unserved(problem, plan, left)


def with_unserved(problem: Problem, plan: Plan, left: Mapping[Order, float]) -> Plan:
    """The plan with these quantities as its unserved orders.

    A tank that gets any fuel counts as served, whether its trip is frozen or not. If that is too little, the
    plan's remarks say so.
    """
    reached = {drop.order for truck in plan.trucks for trip in truck.trips for drop in trip.drops}
    unserved = (
        Unserved(*order, quantity, _NO_REASON_YET)
        for order, quantity in left.items()
        if order in problem.orders or order not in reached
    )
    return replace(plan, unserved=tuple(unserved))


def _days(encoded: Encoded, rows: Table) -> tuple[_Days, dict[Order, float]]:
    days: _Days = []
    left: dict[Order, float] = defaultdict(float, encoded.withheld)
    split = (encoded.data.orders["parts"] > 1).tolist()
    for number, vehicle_class, size, top_up, begins_truck, begins_trip, depot, load_from, unload_from in rows[
        _COLUMNS
    ].tolist():
        part = encoded.parts[number]
        quantity = size if split[number] else part.quantity
        if vehicle_class == NONE:
            left[part.order] += max(quantity, part.lacking)
            continue
        if begins_truck:
            days.append((vehicle_class, []))
        if begins_trip:
            days[-1][1].append(_Route(depot, load_from))
        route = days[-1][1][-1]
        route.deliveries.append(Delivery(part.order, round(quantity + top_up, 9) if top_up else quantity))
        route.unload_from.append(unload_from)
    return days, left


def _earlier_trucks(encoded: Encoded, days: _Days) -> dict[int, Truck]:
    """For each truck's day, the truck of the starting plan that it shares most orders with."""
    in_service = encoded.trucks_in_service()
    carriers: dict[Order, list[int]] = defaultdict(list)
    for position, (truck, _) in enumerate(in_service):
        for order in {drop.order for trip in truck.trips for drop in trip.drops}:
            carriers[order].append(position)
    shared: Counter[tuple[int, int]] = Counter()
    for day, (vehicle_class, routes) in enumerate(days):
        alike = [position for position, (_, number) in enumerate(in_service) if number == vehicle_class]
        shared.update((day, p) for p in alike if encoded.classes[vehicle_class].truck)
        orders = (order for route in routes for order, _ in route.deliveries)
        shared.update((day, p) for order in orders for p in carriers[order] if p in alike)
    matched: dict[int, int] = {}
    for (day, position), _ in shared.most_common():
        if day not in matched and position not in matched.values():
            matched[day] = position
    return {day: in_service[position][0] for day, position in matched.items()}


def _with_trips(
    encoded: Encoded, truck: Truck, spec: TruckType, routes: list[_Route], before: Truck | None
) -> Truck:
    """The truck with these trips after its held ones. What the search left as it was stays the same."""
    problem, rules, held = encoded.problem, encoded.data.rules, truck.trips
    trips = []
    for route in routes:
        depot, same = problem.depots[route.depot], _same_trip(encoded, before, route.deliveries)
        depart = round(route.load_from + depot.loading_min, _DECIMALS)
        trip = same or make_trip(problem, spec, route.deliveries)
        depart = trip.depart if same and math.isclose(trip.depart, depart, abs_tol=_SAME_TIME) else depart
        named = trip.depot if (trip.depot or spec.start) == depot.id else depot.id
        trips.append(replace(trip, depart=depart, depot=named, unload_from=()))
    for index, route in enumerate(routes if rules.scheduled else ()):
        # A wait is written down only where the timetable would not make it anyway.
        stops = groupby(
            zip(route.deliveries, route.unload_from, strict=True), lambda pair: pair[0].order.station
        )
        decided = tuple(round(next(run)[1], _DECIMALS) for _, run in stops)
        natural = timetable(problem, replace(truck, trips=(*held, *trips[: index + 1]))).trips[-1].stops
        if any(time > stop.unload_from + _SAME_TIME for time, stop in zip(decided, natural, strict=True)):
            trips[index] = replace(trips[index], unload_from=decided)
    truck = replace(truck, trips=(*held, *trips))
    return before if before and _same_day(encoded, before, truck) else truck


def _same_day(encoded: Encoded, a: Truck, b: Truck) -> bool:
    """Whether the two differ only in how their waits are written."""
    if [replace(trip, unload_from=()) for trip in a.trips] != [
        replace(trip, unload_from=()) for trip in b.trips
    ]:
        return False
    starts = (
        [s.unload_from for trip in timetable(encoded.problem, t).trips for s in trip.stops] for t in (a, b)
    )
    return all(math.isclose(x, y, abs_tol=_SAME_TIME) for x, y in zip(*starts, strict=True))


def _same_trip(encoded: Encoded, before: Truck | None, deliveries: list[Delivery]) -> Trip | None:
    """The earlier trip with these very deliveries, if its loading is still valid."""
    for trip in before.trips[before.held_trips :] if before else ():
        if before and _stops(deliveries_of(trip)) == _stops(deliveries):
            truck_type = encoded.problem.truck_type[before.truck_type]
            return None if any(load_violations(encoded.problem, truck_type, trip)) else trip
    return None


def _stops(deliveries: list[Delivery]) -> tuple[list[str], dict[Order, float]]:
    return [d.order.station for d in deliveries], {
        order: round(quantity, 7) for order, quantity in deliveries
    }
