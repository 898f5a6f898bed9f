"""Turns the search's rows back into a plan."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import groupby

from core.backends.records import Table
from core.dispatching import spare_names, with_old_names
from core.model import Order, Plan, Problem, Truck, TruckType, Unserved, message
from core.rules import (
    Delivery,
    timetable,
)
from core.search.encoding.encode import Encoded
from core.search.state.data import NONE
from core.truckday import make_trip

_DECIMALS = 4  # Rounding the minutes takes off the millimetres that the search adds to each leg.
_SAME_TIME = 2e-4
_NO_REASON_YET = message("The search has not placed it yet.")  # Only a finished plan gets reasons.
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
    days.sort(key=lambda day: day[0])
    own = {each.truck for each in encoded.classes}
    named = replace(start, trucks=tuple(truck for truck in start.trucks if truck.name in own))
    spares = {kind.name: spare_names(problem, named, kind) for kind in problem.truck_types}
    trucks, types = [], Counter[str]()
    for number, routes in days:
        vehicle_class = encoded.classes[number]
        free = (m for m in vehicle_class.members if m.available is None or types[m.name] < m.available)
        spec = problem.truck_type[next(free, vehicle_class.spec).name]
        name = vehicle_class.truck or next(n for n in spares[spec.name] if n not in own)
        types[spec.name] += not vehicle_class.truck
        truck = start.with_leftovers(Truck(name, spec.name, vehicle_class.held_trips))
        trucks.append(_with_trips(encoded, truck, spec, routes))
    keepers = {truck.name for truck in trucks} & own
    kept = {
        o: name
        for o, name in start.kept.items()
        if (o in problem.orders or o in problem.tank) and name in keepers
    }
    plan = replace(start, trucks=tuple(trucks), kept=kept, lower_bound=None, origin=None)
    return with_unserved(problem, with_old_names(problem, start, plan) if start.trucks else plan, left)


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


def _with_trips(encoded: Encoded, truck: Truck, spec: TruckType, routes: list[_Route]) -> Truck:
    """The truck with these trips after its held ones."""
    problem, rules, held = encoded.problem, encoded.data.rules, truck.trips
    trips = []
    for route in routes:
        depot, trip = problem.depots[route.depot], make_trip(problem, spec, route.deliveries)
        depart = round(route.load_from + depot.loading_min, _DECIMALS)
        trips.append(replace(trip, depart=depart, depot=None if depot.id == spec.start else depot.id))
    for index, route in enumerate(routes if rules.scheduled else ()):
        # A wait is written down only where the timetable would not make it anyway.
        stops = groupby(
            zip(route.deliveries, route.unload_from, strict=True), lambda pair: pair[0].order.station
        )
        decided = tuple(round(next(run)[1], _DECIMALS) for _, run in stops)
        natural = timetable(problem, replace(truck, trips=(*held, *trips[: index + 1]))).trips[-1].stops
        if any(time > stop.unload_from + _SAME_TIME for time, stop in zip(decided, natural, strict=True)):
            trips[index] = replace(trips[index], unload_from=decided)
    return replace(truck, trips=(*held, *trips))
