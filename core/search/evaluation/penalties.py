"""Prices on overfill and on unserved orders, which let the search pass through plans that are not valid."""

import math

import numpy as np

from core.backends.jit import Record, inlined, kernel
from core.search.state.journal import edit_node, edit_trip, settle
from core.search.state.records import PRIORITIES, WAITING, Day, Routes

SHORT_SHARE = 0.8  # of the time, some order may be unserved
URGENCY_RISE, URGENCY_FALL = 0.12, 0.017
PRESSURE_RISE, PRESSURE_FALL = 0.012, 0.002


@inlined
def penalised_cost(day: Day, routes: Routes, work: Record) -> float:
    """What the annealing minimises."""
    totals = routes.totals[0]
    cost = totals.cost
    if totals.overfilled > 0:
        for product in range(day.rules.products):
            if totals.overfilled_with[product] > 0:
                cost += totals.overfill[product] * work.overfill_price[product]
    if totals.waiting > 0:
        for priority in range(PRIORITIES):
            cost += totals.unserved_weight[priority] * work.unserved_price[priority]
    return float(cost)


@inlined
def overfill_price(work: Record, trip: Record, product: int) -> float:
    return float(work.overfill_price[product] * trip.pressure[product])


@inlined
def price_of_leaving(day: Day, routes: Routes, work: Record, order: int) -> float:
    node = routes.nodes[order]
    return float(node.quantity * node.urgency * work.unserved_price[day.orders[order].priority])


@kernel
def adjust_prices(day: Day, routes: Routes, current: Routes, work: Record, turn: int) -> None:
    """A price rises while its rule is broken too often and falls otherwise, and so finds its own level.

    One order and one trip, taken in turn, also have their own factor moved. So the price rises where the
    fault is stubborn and stays low elsewhere.
    """
    totals, target = current.totals[0], work.overfill_target
    work.fewest_trucks = min(work.fewest_trucks, totals.trucks)
    for product in range(day.rules.products):
        excess = min((totals.overfilled_with[product] - target) / max(target, 1.0), 2.0)
        price, least = (
            work.overfill_price[product] * (1 + work.price_step * excess),
            work.least_overfill_price,
        )
        if price < math.inf:
            work.overfill_price[product] = min(max(price, least), 1e6 * least)
    factor = 1 + work.price_step * ((totals.waiting > 0) - SHORT_SHARE)
    for priority in range(PRIORITIES):
        price, least = work.unserved_price[priority] * factor, work.least_unserved_price
        work.unserved_price[priority] = min(max(price, least), 1e6 * least)
    _adjust_urgency(day, routes, turn % day.rules.orders)
    _adjust_pressure(day, routes, turn % max(totals.trip_slots, 1))
    settle(routes, current, True)


@inlined
def _adjust_urgency(day: Day, routes: Routes, order: int) -> None:
    node = edit_node(routes, order)
    before = np.float64(node.urgency)
    if node.trip == WAITING:
        node.urgency = min(before * (1 + URGENCY_RISE), 1e4)
        routes.totals[0].unserved_weight[day.orders[order].priority] += node.quantity * (
            node.urgency - before
        )
    else:
        node.urgency = 1 + (before - 1) * (1 - URGENCY_FALL)


@inlined
def _adjust_pressure(day: Day, routes: Routes, index: int) -> None:
    trip = edit_trip(routes, index)
    for product in range(day.rules.products):
        over = trip.load[product] - day.kinds[trip.kind].room[product]
        before = np.float64(trip.pressure[product])
        if over > 0:
            trip.pressure[product] = min(before * (1 + PRESSURE_RISE), 100.0)
            routes.totals[0].overfill[product] += over * (trip.pressure[product] - before)
        else:
            trip.pressure[product] = 1 + (before - 1) * (1 - PRESSURE_FALL)
