"""The orders that are on no truck."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from core.model import Message, Order, Plan, Problem, Unserved
from core.reasons import tray_orders
from core.rules import Delivery


def put_in_tray(problem: Problem, plan: Plan, deliveries: Iterable[Delivery], reason: Message) -> Plan:
    """Lists as unserved what has just been taken off the plan's trucks."""
    taken = tuple(Unserved(*order, quantity, reason) for order, quantity in deliveries)
    return relisted(problem, replace(plan, unserved=plan.unserved + taken), {entry.order for entry in taken})


def relisted(problem: Problem, plan: Plan, orders: Collection[Order]) -> Plan:
    """The plan with the unserved entries of `orders` brought in line with what the trucks now carry."""
    others = [entry for entry in plan.unserved if entry.order not in orders]
    left = [entry for entry in tray_orders(problem, plan) if entry.order in orders]
    return replace(plan, unserved=(*others, *left))
