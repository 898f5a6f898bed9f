"""A like truck that is idle takes over the whole day of one that will not start."""

from dataclasses import replace

from core.dispatching import like_spare
from core.model import Plan, Problem


def with_spares(problem: Problem, plan: Plan, old: Plan) -> Plan:
    """The plan with a spare for each truck of the `old` plan that is out of service with no trip made."""
    for truck in old.trucks:
        orders = {drop.order for trip in truck.trips for drop in trip.drops}
        in_tray = orders <= {entry.order for entry in plan.unserved}
        if truck.name not in plan.withdrawn or not in_tray or truck.name in {t.name for t in plan.trucks}:
            continue
        if spare := like_spare(problem, plan, truck.truck_type):
            # Once the day has begun, a pinned departure may be one that the spare can no longer make.
            pins_hold = not problem.settings.not_before
            trips = tuple(
                replace(t, frozen=False, pinned=t.pinned and pins_hold, actuals=()) for t in truck.trips
            )
            plan = replace(plan, trucks=(*plan.trucks, replace(spare, trips=trips)))
    return plan
