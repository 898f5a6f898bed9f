"""The orders that are on no truck, and taking orders off the trips that are not held."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from core.model import Message, Order, Plan, Problem, Truck, Unserved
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


def off_open_trips(plan: Plan, orders: Collection[Order]) -> Plan:
    """The plan with `without_orders` of each truck. A truck that has no trip left is dropped."""
    trucks = (without_orders(truck, orders) for truck in plan.trucks)
    return replace(plan, trucks=tuple(truck for truck in trucks if truck.trips))


def without_orders(truck: Truck, orders: Collection[Order]) -> Truck:
    """The truck without these orders on its trips that are not held. The other stops keep their times."""
    trips = list(truck.trips[: truck.held_trips])
    for trip in truck.trips[len(trips) :]:
        stays = (any(drop.order not in orders for drop in stop) for stop in trip.stops)
        times = tuple(time for time, stay in zip(trip.unload_from, stays, strict=False) if stay)
        rest = replace(trip, drops=tuple(drop for drop in trip.drops if drop.order not in orders))
        if rest.drops:
            # Two calls at one station become one when the stop between them goes.
            trips.append(replace(rest, unload_from=times if len(times) == len(rest.stops) else ()))
    return replace(truck, trips=tuple(trips))
