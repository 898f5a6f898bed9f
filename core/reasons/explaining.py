"""Gives each unserved order its reason. Orders that are left for the same cause get equal messages."""

from collections.abc import Mapping
from dataclasses import replace

from core.actuals import delivered, refused, shortfalls
from core.model import Message, Order, Plan, Problem, Unserved
from core.reasons.alone import MissingRoads, ways_for
from core.reasons.crowded import CrowdedDay
from core.rules import Delivery


def with_reasons(problem: Problem, plan: Plan, most: int | None = None) -> Plan:
    """The plan with a reason worked out for its unserved orders, or the first `most`. A refusal is one."""
    not_taken = refused(problem, plan).keys() & problem.orders.keys()
    entries = [entry for entry in plan.unserved if entry.order not in not_taken]
    left = {entry.order: entry.quantity for entry in entries[:most]}
    others = (entry for entry in entries if entry.order not in left)
    got = delivered(problem, plan.trucks) if not_taken else {}
    offered = {
        each.order: Unserved(
            *each.order, round(problem.range_of(each.order)[0] - got[each.order], 6), each.text(problem)
        )
        for each in shortfalls(problem, plan.trucks)
        if each.refused and each.order in not_taken
    }
    return replace(plan, unserved=(*explain_unserved(problem, left, plan), *others, *offered.values()))


def explain_unserved(
    problem: Problem, left: Mapping[Order, float], plan: Plan | None = None
) -> tuple[Unserved, ...]:
    """Each quantity that `plan` leaves over, with its reason. With no plan, no truck is in use."""
    if not left:
        return ()
    roads, day = MissingRoads(problem), CrowdedDay(problem, plan or Plan())

    def reason(delivery: Delivery) -> Message:
        ways = ways_for(problem, delivery, roads)
        return ways if isinstance(ways, Message) else day.reason(delivery, ways)

    return tuple(
        Unserved(*order, quantity, reason(Delivery(order, quantity))) for order, quantity in left.items()
    )
