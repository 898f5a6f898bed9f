"""The paper's four insertions (section 2.5.2): greedy and regret-2, each with and without noise."""

import math

from core.backends.jit import inlined, kernel
from core.search.evaluation.penalties import leaving_penalty, penalised_cost
from core.search.operators.best_insertion import find_position, take_position, try_new_truck
from core.search.operators.selection import Operator
from core.search.state.records import (
    NONE,
    SearchData,
    Solution,
    Work,
)
from core.search.state.rng import below, uniform
from core.search.state.routes import leave_unassigned

NOISE = 0.1


@kernel
def insert_pending(data: SearchData, solution: Solution, work: Work, operator: int, ceiling: float) -> bool:
    """Inserts the pending orders. Gives up, with False, once the penalised cost must pass `ceiling`."""
    noise = NOISE * data.rules.longest_km * data.classes[0].cost_per_km
    by_regret = operator in (Operator.RI, Operator.RIN)
    if not by_regret:
        _sort_pending(data, solution, work)
    while work.scratch.pending_count > 0:
        if by_regret:
            _bring_greatest_regret_last(data, solution, work, noise if operator == Operator.RIN else 0.0)
        work.scratch.pending_count -= 1
        order = work.scratch.pending[work.scratch.pending_count]
        threshold = ceiling - penalised_cost(data, solution, work)
        leaving = leaving_penalty(data, solution, work, order)
        work.scratch.noise = noise if operator == Operator.GIN else 0.0
        limit = threshold if work.params.serves_at_any_cost else min(threshold, leaving)
        placed = insert_order(data, solution, work, order, limit)
        work.scratch.noise = 0.0
        if not placed and leaving >= threshold:
            work.scratch.pending_count = 0
            return False
    return True


@kernel
def insert_order(data: SearchData, solution: Solution, work: Work, order: int, limit: float) -> bool:
    """Puts one order where it costs least, or else on the waiting list."""
    work.stats.effort += 14
    if not find_position(data, solution, work, order, limit):
        leave_unassigned(data, solution, order)
        return False
    found = work.scratch.found
    if data.rules.mixed_fleet and found.vehicle_class != NONE and work.params.blink > 0:
        # The truck that is cheapest for one order is seldom the best for those that will join it.
        found.cost = work.scratch.bound = limit
        try_new_truck(data, solution, work, order, below(work, len(data.classes)))
    take_position(data, solution, found, order)
    return True


@inlined
def _sort_pending(data: SearchData, solution: Solution, work: Work) -> None:
    """Orders are taken from the end: at random, or the largest, the farthest or the nearest first."""
    rule = 0.0 if work.params.lnsh else uniform(work)
    salt = 1 + 1000 * uniform(work)
    for position in range(work.scratch.pending_count):
        order = work.scratch.pending[position]
        if rule < 0.65 - work.params.by_station:
            key = uniform(work)
        elif rule < 0.65:
            key = (solution.nodes[order].place * salt) % 1.0  # at random, but a station's orders together
        elif rule < 0.85:
            key = solution.nodes[order].quantity
        else:
            key = data.orders[order].depot_km if rule < 0.97 else -data.orders[order].depot_km
        if solution.totals[0].unassigned > 0:
            key -= 1e7 * data.orders[order].priority
        while position > 0 and work.scratch.keys[position - 1] > key:
            work.scratch.keys[position], work.scratch.pending[position] = (
                work.scratch.keys[position - 1],
                work.scratch.pending[position - 1],
            )
            position -= 1
        work.scratch.keys[position], work.scratch.pending[position] = key, order


@inlined
def _bring_greatest_regret_last(data: SearchData, solution: Solution, work: Work, noise: float) -> None:
    last = work.scratch.pending_count - 1
    chosen, greatest = last, -math.inf
    work.scratch.wants_runner_up = True
    for position in range(last + 1 if last > 0 else 0):
        if find_position(data, solution, work, work.scratch.pending[position], math.inf):
            regret = work.scratch.found.runner_up - work.scratch.found.cost + noise * (2 * uniform(work) - 1)
            if regret > greatest:
                chosen, greatest = position, regret
    work.scratch.wants_runner_up = False
    work.scratch.pending[chosen], work.scratch.pending[last] = (
        work.scratch.pending[last],
        work.scratch.pending[chosen],
    )
