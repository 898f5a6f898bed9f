"""The orders that are on no truck."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace

from core.model import Message, Order, Plan, Problem, Unserved, message
from core.rules import SLACK_QUANTITY


def waiting(problem: Problem, plan: Plan) -> tuple[Unserved, ...]:
    """Whatever is ordered and not delivered, even if a plan edited in Excel does not list it."""
    reasons = {entry.order: entry.reason for entry in plan.unserved}
    unlisted = message("The plan does not mention this order.")
    return tuple(
        Unserved(*order, quantity, reasons.get(order, unlisted))
        for order, quantity in undelivered(problem, plan).items()
    )


def undelivered(problem: Problem, plan: Plan) -> dict[Order, float]:
    delivered: dict[tuple[str, str], float] = defaultdict(float)
    for drop in (drop for truck in plan.trucks for trip in truck.trips for drop in trip.drops):
        delivered[drop.station, drop.product] += drop.quantity
    return {
        order: left
        for order, wanted in problem.orders.items()
        if (left := wanted - delivered.get(order, 0.0)) > SLACK_QUANTITY * max(1.0, wanted)
    }


def settled(problem: Problem, plan: Plan, orders: Collection[Order], reason: Message | None = None) -> Plan:
    """Lists what is left of `orders` as unserved. With no reason given, each keeps the one it has."""
    others = [entry for entry in plan.unserved if entry.order not in orders]
    left = [
        replace(entry, reason=reason or entry.reason)
        for entry in waiting(problem, plan)
        if entry.order in orders
    ]
    return replace(plan, unserved=(*others, *left))
