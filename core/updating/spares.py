"""A like truck that is idle takes over the whole day of one that will not start."""

from collections import Counter
from dataclasses import replace

from core.dispatching import like_types
from core.model import Plan, Problem
from core.rules import free_truck_name


def with_spares(problem: Problem, plan: Plan, old: Plan) -> Plan:
    """The plan with a spare for each truck of the `old` plan that is out of service with no trip made."""
    for truck in old.trucks:
        orders = {drop.order for trip in truck.trips for drop in trip.drops}
        in_tray = orders <= {entry.order for entry in plan.unserved}
        if truck.name not in plan.withdrawn or not in_tray or truck.name in {t.name for t in plan.trucks}:
            continue
        used = Counter(each.truck_type for each in plan.trucks)
        for kind in like_types(problem, truck.truck_type):
            if (available := plan.available(kind)) is None or used[kind.name] < available:
                name = free_truck_name(kind, {*plan.withdrawn, *(each.name for each in plan.trucks)})
                trips = tuple(replace(trip, frozen=False, actuals=()) for trip in truck.trips)
                spare = replace(truck, name=name, truck_type=kind.name, trips=trips)
                plan = replace(plan, trucks=(*plan.trucks, spare))
                break
    return plan
