"""What is still owed to the stations, by the plan and its facts."""

from core.actuals import delivered, shortfalls
from core.model import Order, Plan, Problem, Unserved, message
from core.model.units import by_order
from core.rules import SLACK_QUANTITY


def tray_orders(problem: Problem, plan: Plan) -> tuple[Unserved, ...]:
    """Whatever is ordered and not delivered, even if a plan edited in Excel does not list it.

    A drop for a tank, or for an order whose Min is 0, is there only if the plan lists it.
    """
    got = delivered(problem, plan.trucks)
    listed = by_order(plan.unserved)
    reasons = {each.order: each.text(problem) for each in shortfalls(problem, plan.trucks)}
    reasons |= {entry.order: entry.reason for entry in plan.unserved}
    unlisted = message("The plan does not mention this order.")
    return tuple(
        Unserved(*order, left, reasons.get(order, unlisted))
        for order in {**problem.orders, **listed}
        if (left := _left(problem, order, got.get(order, 0.0), listed.get(order, 0.0)))
    )


def _left(problem: Problem, order: Order, got: float, listed: float) -> float:
    if order not in problem.orders:
        return listed if order in problem.tank else 0.0
    least, most = problem.range_of(order)
    slack = SLACK_QUANTITY * max(1.0, least)
    if got >= least - slack and (got or not listed):
        return 0.0
    if least < most and listed and least - slack <= got + listed <= most + slack:
        return listed
    return problem.orders[order] - got
