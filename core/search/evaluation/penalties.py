"""Prices on overfill and on unserved orders, which let the search pass through plans that are not valid."""

import math

import numpy as np

from core.backends.jit import inlined, kernel
from core.search.state.journal import commit, edit_node, edit_trip
from core.search.state.records import (
    PRIORITIES,
    UNASSIGNED,
    SearchData,
    Solution,
    TripState,
    Work,
)

SHORT_SHARE = 0.8  # of the time, some order may be unserved
ORDER_RISE, ORDER_FALL = 0.12, 0.017
TRIP_RISE, TRIP_FALL = 0.012, 0.002


@inlined
def penalised_cost(data: SearchData, solution: Solution, work: Work) -> float:
    """What the annealing minimises."""
    totals = solution.totals[0]
    cost = totals.cost
    if totals.overfilled > 0:
        for product in range(data.rules.products):
            if totals.overfilled_with[product] > 0:
                cost += totals.overfill[product] * work.params.overfill_penalty[product]
    if totals.unassigned > 0:
        for priority in range(PRIORITIES):
            cost += totals.unserved_weight[priority] * work.params.unserved_penalty[priority]
    return float(cost)


@inlined
def overfill_penalty(work: Work, trip: TripState, product: int) -> float:
    return float(work.params.overfill_penalty[product] * trip.penalty_factor[product])


@inlined
def leaving_penalty(data: SearchData, solution: Solution, work: Work, order: int) -> float:
    node = solution.nodes[order]
    return float(
        node.quantity * node.penalty_factor * work.params.unserved_penalty[data.orders[order].priority]
    )


@kernel
def adjust_penalties(data: SearchData, solution: Solution, current: Solution, work: Work, turn: int) -> None:
    """A price rises while its rule is broken too often and falls otherwise, and so finds its own level.

    One order and one trip, taken in turn, also have their own factor moved. So the price rises where the
    fault is stubborn and stays low elsewhere.
    """
    totals, target = current.totals[0], work.params.overfill_target
    work.params.fewest_trucks = min(work.params.fewest_trucks, totals.trucks)
    for product in range(data.rules.products):
        excess = min((totals.overfilled_with[product] - target) / max(target, 1.0), 2.0)
        penalty, least = (
            work.params.overfill_penalty[product] * (1 + work.params.penalty_step * excess),
            work.params.least_overfill_penalty,
        )
        if penalty < math.inf:
            work.params.overfill_penalty[product] = min(max(penalty, least), 1e6 * least)
    factor = 1 + work.params.penalty_step * ((totals.unassigned > 0) - SHORT_SHARE)
    for priority in range(PRIORITIES):
        penalty, least = work.params.unserved_penalty[priority] * factor, work.params.least_unserved_penalty
        work.params.unserved_penalty[priority] = min(max(penalty, least), 1e6 * least)
    _adjust_order_factor(data, solution, turn % data.rules.orders)
    _adjust_trip_factors(data, solution, turn % max(totals.trip_slots, 1))
    commit(solution, current)


@inlined
def _adjust_order_factor(data: SearchData, solution: Solution, order: int) -> None:
    node = edit_node(solution, order)
    before = np.float64(node.penalty_factor)
    if node.trip == UNASSIGNED:
        node.penalty_factor = min(before * (1 + ORDER_RISE), 1e4)
        solution.totals[0].unserved_weight[data.orders[order].priority] += node.quantity * (
            node.penalty_factor - before
        )
    else:
        node.penalty_factor = 1 + (before - 1) * (1 - ORDER_FALL)


@inlined
def _adjust_trip_factors(data: SearchData, solution: Solution, index: int) -> None:
    trip = edit_trip(solution, index)
    for product in range(data.rules.products):
        over = trip.load[product] - data.classes[trip.vehicle_class].room[product]
        before = np.float64(trip.penalty_factor[product])
        if over > 0:
            trip.penalty_factor[product] = min(before * (1 + TRIP_RISE), 100.0)
            solution.totals[0].overfill[product] += over * (trip.penalty_factor[product] - before)
        else:
            trip.penalty_factor[product] = 1 + (before - 1) * (1 - TRIP_FALL)
