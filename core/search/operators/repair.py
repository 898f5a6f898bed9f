"""The paper's four insertions (section 2.5.2): greedy and regret-2, each with and without noise."""

import math

from core.backends.jit import inlined, kernel
from core.search.evaluation.penalties import leaving_penalty, penalised_cost
from core.search.evaluation.schedule import retime_changes
from core.search.operators.best_insertion import find_position, take_position
from core.search.operators.new_trips import try_new_truck
from core.search.operators.selection import Operator
from core.search.operators.split_deliveries import split_off
from core.search.operators.trials import begin_visit, extend_visit
from core.search.state.cost import distance_cost
from core.search.state.data import LIMITS, NONE, SearchData
from core.search.state.legs import signed
from core.search.state.records import Solution
from core.search.state.rng import below, happens, uniform
from core.search.state.routes import leave_unassigned
from core.search.state.work import Work

NOISE = 0.1  # The noise is at most this share of the longest distance.
# The sequence of insertion is random up to the first of these draws; then the largest, the farthest or,
# beyond the last, the nearest orders go first.
_AT_RANDOM, _LARGEST, _FARTHEST = 0.65, 0.85, 0.97
_LARGE_FIRST = 1.2  # In the paper's method the sequence is random, with this bias towards large orders.
_NO_SECOND_POSITION = 1e15  # This regret is beyond any cost.
_SPLITTING = 0.3  # An order that finds no position is split with this probability, where that is allowed.
_SAME_LIMIT, _HIGHEST_LIMIT = 0.5, 0.65  # Beyond these draws, a flexible order gets any of its limits.


@kernel
def insert_pending(data: SearchData, solution: Solution, work: Work, operator: int, ceiling: float) -> bool:
    """Inserts the pending orders. Gives up, with False, once the penalised cost must pass `ceiling`."""
    scratch, noise = work.scratch, distance_cost(data.classes[0], NOISE * data.rules.longest_km)
    by_regret = operator in (Operator.RI, Operator.RIN)
    together, singles = not by_regret and happens(work, work.phase.by_visit), 0
    if not by_regret:
        _sort_pending(data, solution, work, together)
    while scratch.pending_count > 0:
        retime_changes(data, solution, work)
        if by_regret:
            _bring_greatest_regret_last(data, solution, work, noise if operator == Operator.RIN else 0.0)
        leaving = gather_visit(data, solution, work, together and singles <= 0)
        room = ceiling - penalised_cost(data, solution, work)
        optional = data.rules.flexible and leaving == 0
        forced = scratch.bridging or (work.phase.serves_at_any_cost and not optional)
        scratch.noise = noise if operator == Operator.GIN else 0.0
        placed = place_visit(data, solution, work, room if forced else min(room, leaving))
        scratch.noise, singles = 0.0, singles - 1
        if placed:
            scratch.pending_count -= scratch.visit.count
        elif scratch.visit.count > 1:
            singles = scratch.visit.count
        elif not (data.rules.spare_parts and happens(work, _SPLITTING) and split_off(data, solution, work)):
            scratch.pending_count -= 1
            leave_unassigned(data, solution, scratch.visit.first)
            if leaving >= room:
                scratch.pending_count = 0
                return False
    return True


@inlined
def gather_visit(data: SearchData, solution: Solution, work: Work, together: bool) -> float:
    """Makes a visit of the last pending order, or of its station's last. Returns the leaving penalty."""
    pending, position = work.scratch.pending, work.scratch.pending_count - 1
    first = order = pending[position]
    limit, leaving = _draw_limit(solution, work, first) if data.rules.flexible else 0, 0.0
    while True:
        solution.nodes[order].limit = limit
        if order == first:
            begin_visit(data, solution, work, order)
        else:
            extend_visit(data, solution, work, order)
        leaving += leaving_penalty(data, solution, work, order)
        position -= 1
        if not together or position < 0:
            return leaving
        order = pending[position]
        if solution.nodes[order].place != solution.nodes[first].place or _repeats(solution, work, order):
            return leaving


@inlined
def _repeats(solution: Solution, work: Work, order: int) -> bool:
    """Whether the visit has the order's product already."""
    other, found = work.scratch.visit.first, False
    for _ in range(work.scratch.visit.count):
        found |= solution.nodes[other].product == solution.nodes[order].product
        other = signed(solution.nodes[other].next)
    return found


@inlined
def _draw_limit(solution: Solution, work: Work, order: int) -> int:
    draw, limit = uniform(work), signed(solution.nodes[order].limit)
    if draw < _SAME_LIMIT:
        return max(limit, 1)
    return LIMITS - 1 if draw < _HIGHEST_LIMIT else below(work, LIMITS)


@kernel
def place_visit(data: SearchData, solution: Solution, work: Work, limit: float) -> bool:
    """Inserts the visit where it costs least, if that is less than `limit`."""
    work.stats.effort += 14
    if not find_position(data, solution, work, limit):
        return False
    found = work.scratch.found
    if data.rules.mixed_fleet and found.after == NONE and found.truck == NONE and work.phase.blink > 0:
        # The truck that is cheapest for one order is seldom the best for those that will join it.
        found.cost = work.scratch.bound = limit
        try_new_truck(data, solution, work, below(work, len(data.classes)))
    take_position(data, solution, work)
    return True


@kernel
def insert_order(data: SearchData, solution: Solution, work: Work, order: int) -> None:
    """Puts an order that is linked to nothing where it costs least, or else leaves it unassigned."""
    retime_changes(data, solution, work)
    begin_visit(data, solution, work, order)
    if not place_visit(data, solution, work, 0.0 if data.orders[order].optional else math.inf):
        leave_unassigned(data, solution, order)


@inlined
def _sort_pending(data: SearchData, solution: Solution, work: Work, together: bool) -> None:
    """Orders are taken from the end."""
    pending, keys = work.scratch.pending, work.scratch.keys
    rule = 0.0 if work.phase.lnsh else uniform(work)
    salt = 1 + 1000 * uniform(work)
    for position in range(work.scratch.pending_count):
        order = pending[position]
        spec, by_station = data.orders[order], (solution.nodes[order].place * salt) % 1.0
        if rule < _AT_RANDOM:
            key = by_station if together or rule >= _AT_RANDOM - work.phase.by_station else uniform(work)
        elif rule < _LARGEST:
            key = (
                spec.station_volume * (1 + 1e-6 * by_station) if together else solution.nodes[order].quantity
            )
        else:
            key = spec.depot_km if rule < _FARTHEST else -spec.depot_km
        if work.phase.lnsh:
            key += _LARGE_FIRST * solution.nodes[order].quantity / data.rules.largest_quantity
        if solution.totals[0].unassigned > 0 and not together:
            key -= 1e7 * spec.priority
        while position > 0 and keys[position - 1] > key:
            keys[position], pending[position] = keys[position - 1], pending[position - 1]
            position -= 1
        keys[position], pending[position] = key, order


@inlined
def _bring_greatest_regret_last(data: SearchData, solution: Solution, work: Work, noise: float) -> None:
    scratch = work.scratch
    last = scratch.pending_count - 1
    chosen, greatest = last, -math.inf
    scratch.wants_runner_up = True
    for position in range(last + 1 if last > 0 else 0):
        begin_visit(data, solution, work, scratch.pending[position])
        if find_position(data, solution, work, math.inf):
            regret = scratch.found.runner_up - scratch.found.cost + noise * (2 * uniform(work) - 1)
            if work.phase.lnsh and regret == math.inf:
                # Of the orders that have no second position, those that need a new truck go first, because
                # it has room for others. Then the largest go first.
                size = solution.nodes[scratch.pending[position]].quantity / data.rules.largest_quantity
                regret = _NO_SECOND_POSITION * (1 + size + 2 * (scratch.found.after == NONE))
            if regret > greatest:
                chosen, greatest = position, regret
    scratch.wants_runner_up = False
    scratch.pending[chosen], scratch.pending[last] = scratch.pending[last], scratch.pending[chosen]
