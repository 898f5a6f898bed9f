"""The paper's four insertions (section 2.5.2): greedy and regret-2, each with and without noise."""

import math

from core.backends.jit import Record, inlined, kernel
from core.search.evaluation.penalties import penalised_cost, price_of_leaving
from core.search.operators.best_insertion import find_position, take_position, try_new_truck
from core.search.operators.selection import Operator
from core.search.state.records import NONE, Day, Routes
from core.search.state.rng import below, uniform
from core.search.state.routes import leave_waiting

NOISE = 0.1


@kernel
def insert_pending(day: Day, routes: Routes, work: Record, operator: int, ceiling: float) -> bool:
    """Inserts the pending orders. Gives up, with False, once the penalised cost must pass `ceiling`."""
    noise = NOISE * day.rules.longest_km * day.kinds[0].cost_per_km
    by_regret = operator in (Operator.RI, Operator.RIN)
    if not by_regret:
        _sort_pending(day, routes, work)
    while work.pending_count > 0:
        if by_regret:
            _bring_greatest_regret_last(day, routes, work, noise if operator == Operator.RIN else 0.0)
        work.pending_count -= 1
        order = work.pending[work.pending_count]
        allowance = ceiling - penalised_cost(day, routes, work)
        leaving = price_of_leaving(day, routes, work, order)
        work.noise = noise if operator == Operator.GIN else 0.0
        limit = allowance if work.serves_at_any_cost else min(allowance, leaving)
        placed = insert_order(day, routes, work, order, limit)
        work.noise = 0.0
        if not placed and leaving >= allowance:
            work.pending_count = 0
            return False
    return True


@kernel
def insert_order(day: Day, routes: Routes, work: Record, order: int, limit: float) -> bool:
    """Puts one order where it costs least, or else on the waiting list."""
    work.effort += 14
    if not find_position(day, routes, work, order, limit):
        leave_waiting(day, routes, order)
        return False
    found = work.found
    if day.rules.mixed_fleet and found.kind != NONE and work.blink > 0:
        # The truck that is cheapest for one order is seldom the best for those that will join it.
        found.cost = work.bound = limit
        try_new_truck(day, routes, work, order, below(work, len(day.kinds)))
    take_position(day, routes, found, order)
    return True


@inlined
def _sort_pending(day: Day, routes: Routes, work: Record) -> None:
    """Orders are taken from the end: at random, or the largest, the farthest or the nearest first."""
    rule = 0.0 if work.as_in_paper else uniform(work)
    salt = 1 + 1000 * uniform(work)
    for position in range(work.pending_count):
        order = work.pending[position]
        if rule < 0.65 - work.by_station:
            key = uniform(work)
        elif rule < 0.65:
            key = (routes.nodes[order].place * salt) % 1.0  # at random, but a station's orders together
        elif rule < 0.85:
            key = routes.nodes[order].quantity
        else:
            key = day.orders[order].depot_km if rule < 0.97 else -day.orders[order].depot_km
        if routes.totals[0].waiting > 0:
            key -= 1e7 * day.orders[order].priority
        while position > 0 and work.keys[position - 1] > key:
            work.keys[position], work.pending[position] = work.keys[position - 1], work.pending[position - 1]
            position -= 1
        work.keys[position], work.pending[position] = key, order


@inlined
def _bring_greatest_regret_last(day: Day, routes: Routes, work: Record, noise: float) -> None:
    last = work.pending_count - 1
    chosen, greatest = last, -math.inf
    work.wants_runner_up = True
    for position in range(last + 1 if last > 0 else 0):
        if find_position(day, routes, work, work.pending[position], math.inf):
            regret = work.found.runner_up - work.found.cost + noise * (2 * uniform(work) - 1)
            if regret > greatest:
                chosen, greatest = position, regret
    work.wants_runner_up = False
    work.pending[chosen], work.pending[last] = work.pending[last], work.pending[chosen]
