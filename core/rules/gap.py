"""How good a plan is, in a planner's words."""

import math

from core.model import Message, Plan, message
from core.rules.checker import Report

# Costs that went through Excel or were summed in another order differ in their last digits.
_SAME_COST = 1e-9


def bound_applies(plan: Plan, report: Report) -> bool:
    """False where a frozen trip may be what allows a split, which the bound knows nothing of."""
    return not (report.split and any(truck.frozen_trips for truck in plan.trucks))


def proven_bound(plan: Plan, report: Report) -> float | None:
    """The plan's lower bound, if it says anything about this plan."""
    if plan.lower_bound is None or plan.unserved or not report.valid or not bound_applies(plan, report):
        return None
    if math.isclose(plan.lower_bound, report.cost, rel_tol=_SAME_COST):
        return report.cost
    return plan.lower_bound if 0 <= plan.lower_bound < report.cost else None


def gap_sentence(cost: float, lower_bound: float) -> Message:
    """What the bound promises about a valid plan. A bound above its cost is an error, never a proof."""
    if lower_bound > cost * (1 + _SAME_COST):
        raise ValueError(f"The lower bound {lower_bound} is above a valid plan's cost, {cost}.")
    if lower_bound >= cost * (1 - _SAME_COST):
        return message("This plan is proven to be the cheapest.")
    # Rounded up, because the sentence is a promise.
    tenths = math.ceil(round(1000 * (cost - lower_bound) / cost, 9))
    return message("No plan can be more than {percent} % cheaper than this one.", percent=tenths / 10)


def saving_sentence(cost: float, greedy_cost: float | None) -> Message | None:
    if not greedy_cost:
        return None
    tenths = math.floor(round(1000 * (greedy_cost - cost) / greedy_cost, 9))
    if tenths <= 0:
        return None
    return message("It costs {percent} % less than always driving to the nearest order.", percent=tenths / 10)
