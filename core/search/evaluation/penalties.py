"""Penalties for overfill, lateness and unassigned orders, which let the search pass through invalid plans."""

import math

import numpy as np

from core.backends.jit import inlined, kernel
from core.search.state.cost import shift_cost
from core.search.state.data import PRIORITIES, SearchData, VehicleData
from core.search.state.journal import commit, edit_node
from core.search.state.phase import HARD
from core.search.state.records import UNASSIGNED, Solution
from core.search.state.routes import shortfall
from core.search.state.work import Work

_ORDER_FALL = 0.017  # An order's own factor falls back by this share while it is served.
_WIDEST_RANGE = 1e6  # A penalty rises to at most so many times its floor.
_HIGHEST_ORDER_FACTOR = 1e4


@inlined
def penalised_cost(data: SearchData, solution: Solution, work: Work) -> float:
    """What the annealing minimises."""
    totals, phase = solution.totals[0], work.phase
    cost = totals.cost - totals.worth + totals.splits * phase.split_penalty
    cost += phase.charge_by_trip * totals.fixed_by_trips + phase.charge_by_minute * totals.fixed_by_minutes
    cost -= phase.rebate * totals.fixed_cost
    if totals.overfilled > 0:
        for product in range(data.rules.products):
            if totals.overfilled_with[product] > 0:
                cost += totals.overfill[product] * work.adaptive.overfill_penalty[product]
    if totals.late_trucks > 0:
        cost += (
            totals.lateness + phase.lateness_surcharge * totals.late_trucks
        ) * work.scratch.lateness_penalty
    if totals.unassigned > 0:
        for priority in range(PRIORITIES):
            cost += totals.unserved_weight[priority] * work.adaptive.unserved_penalty[priority]
    return cost


@inlined
def time_cost(work: Work, vehicle_class: VehicleData, shift: float, late: float) -> float:
    """The cost of a shift, with its amortisation and the penalty for its lateness."""
    amortised = work.phase.charge_by_minute * vehicle_class.fixed_per_minute * shift
    return shift_cost(vehicle_class, shift) + amortised + late * work.scratch.lateness_penalty


@inlined
def amortisation(work: Work, vehicle_class: VehicleData, trucks: int, trips: int) -> float:
    """What so many trucks and trips count for beyond their cost.

    A fixed cost tells a move nothing until a whole truck is saved. Charged by use, it rewards every trip
    and every minute saved on the way there.
    """
    phase = work.phase
    return (
        phase.charge_by_trip * vehicle_class.fixed_per_trip * trips
        - phase.rebate * vehicle_class.fixed_cost * trucks
    )


@inlined
def leaving_penalty(data: SearchData, solution: Solution, work: Work, order: int) -> float:
    if data.orders[order].optional:
        return 0.0
    penalty = work.adaptive.unserved_penalty[data.orders[order].priority]
    return float(shortfall(data, solution, order) * solution.nodes[order].penalty_factor * penalty)


@kernel
def adjust_penalties(data: SearchData, solution: Solution, current: Solution, work: Work) -> None:
    """Raises each penalty whose rule is broken more often than its target, and lowers the others.

    One order, taken in turn, also has its own factor moved. So the penalty rises for an order that is hard
    to serve, and stays low for the others.
    """
    totals, phase = current.totals[0], work.phase
    if work.adaptive.overfill_penalty[0] < math.inf:
        for product in range(data.rules.products):
            factor = 1 + phase.penalty_step * _excess(totals.overfilled_with[product], phase.overfill_target)
            penalty = work.adaptive.overfill_penalty[product] * factor
            work.adaptive.overfill_penalty[product] = _within_range(penalty, phase.least_overfill_penalty)
    if work.adaptive.lateness_penalty < HARD:
        factor = 1 + phase.penalty_step * _excess(totals.late_trucks, phase.lateness_target)
        penalty = _within_range(work.adaptive.lateness_penalty * factor, phase.least_lateness_penalty)
        work.adaptive.lateness_penalty = work.scratch.lateness_penalty = min(penalty, HARD / 2)
    if phase.unserved_step > 0:
        factor = 1 + phase.unserved_step * ((totals.unassigned > 0) - phase.unserved_target)
        for priority in range(PRIORITIES):
            penalty = work.adaptive.unserved_penalty[priority] * factor
            work.adaptive.unserved_penalty[priority] = _within_range(penalty, phase.least_unserved_penalty)
        _adjust_order_factor(data, solution, work.stats.iterations % data.rules.orders, phase.order_step)
    commit(solution, current)


@inlined
def _excess(count: int, target: float) -> float:
    return min((count - target) / max(target, 1.0), 2.0)


@inlined
def _within_range(penalty: float, least: float) -> float:
    return min(max(penalty, least), _WIDEST_RANGE * least)


@inlined
def _adjust_order_factor(data: SearchData, solution: Solution, order: int, step: float) -> None:
    node = edit_node(solution, order)
    before = float(np.float64(node.penalty_factor))
    if node.trip == UNASSIGNED:
        node.penalty_factor = min(before * (1 + step), _HIGHEST_ORDER_FACTOR)
        rise = shortfall(data, solution, order) * (node.penalty_factor - before)
        solution.totals[0].unserved_weight[data.orders[order].priority] += rise
    else:
        node.penalty_factor = 1 + (before - 1) * (1 - _ORDER_FALL)
