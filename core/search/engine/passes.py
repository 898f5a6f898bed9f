"""Single passes over a solution: a step of the greedy start, reinsertion, and changes of whole trucks."""

import math

from core.backends.jit import inlined, kernel
from core.search.evaluation.acceptance import completes, is_better
from core.search.evaluation.schedule import retime_changes
from core.search.operators.best_insertion import loading_penalty, take_position, try_after
from core.search.operators.fleet_moves import empty_truck
from core.search.operators.new_trips import try_class, try_new_trips, try_new_truck
from core.search.operators.repair import insert_order
from core.search.operators.trials import begin_visit
from core.search.state.data import LIMITS, NONE, SearchData
from core.search.state.journal import commit, edit_day, edit_node, edit_trip, rollback
from core.search.state.legs import added_minutes, signed
from core.search.state.records import ABSENT, UNASSIGNED, Solution
from core.search.state.routes import take_out
from core.search.state.work import Work

# A trip that is nearly full is tried with further orders for only this effort, so that the greedy start
# grows about as the day does. A few hundred orders take less.
_MOST_EFFORT = 60_000


@kernel
def fill_next_trip(
    data: SearchData, solution: Solution, current: Solution, work: Work, class_index: int
) -> bool:
    """One step of the greedy start (section 2.5.1): a trip that always goes to the nearest order that fits.

    It is a further trip of a truck in use if possible, else the first of a new truck of this class.
    """
    last = NONE
    for rank in range(data.rules.products):
        while True:
            order = _nearest_that_fits(data, solution, work, class_index, rank, last)
            if order == NONE:
                break
            take_out(data, solution, work, order)
            work.scratch.pending_count = 0
            _fits_next(data, solution, work, order, class_index, last)
            take_position(data, solution, work)
            if not completes(data, solution, work):
                rollback(solution, current)
                return last != NONE
            commit(solution, current)
            class_index, last = signed(solution.trips[solution.nodes[order].trip].vehicle_class), order
    return last != NONE


@inlined
def _nearest_that_fits(
    data: SearchData, solution: Solution, work: Work, class_index: int, rank: int, last: int
) -> int:
    """Mostly the nearest of all fits, so that one is tried before any other."""
    nodes, vehicle_class = solution.nodes, data.classes[class_index]
    if last != NONE and rank < nodes[last].rank:
        return NONE
    here = vehicle_class.start if last == NONE else nodes[last].place
    gives_up = work.stats.effort + _MOST_EFFORT
    for tries_each in (False, True):
        chosen, nearest = NONE, math.inf
        for order in range(data.rules.orders):
            node = nodes[order]
            if (
                node.trip == UNASSIGNED
                and vehicle_class.rank[node.product] == rank
                and data.km[here, node.place] < nearest
                and (last == NONE or work.stats.effort < gives_up)
                and (not tries_each or _would_fit(data, solution, work, order, class_index, last))
            ):
                chosen, nearest = order, data.km[here, node.place]
        if chosen == NONE or tries_each or _would_fit(data, solution, work, chosen, class_index, last):
            break
    return chosen


@kernel
def _would_fit(
    data: SearchData, solution: Solution, work: Work, order: int, class_index: int, last: int
) -> bool:
    link = solution.nodes[order].next  # The trial borrows this link from the ring of unassigned orders.
    fits = _fits_next(data, solution, work, order, class_index, last)
    solution.nodes[order].next = link
    return fits


@kernel
def _fits_next(
    data: SearchData, solution: Solution, work: Work, order: int, class_index: int, last: int
) -> bool:
    """Whether the order can follow `last`, or begin a trip if that is NONE. The position is then found."""
    begin_visit(data, solution, work, order)
    work.scratch.found.cost = work.scratch.bound = math.inf
    if last == NONE:
        try_new_trips(data, solution, work)
        if work.scratch.found.cost == math.inf:
            try_new_truck(data, solution, work, class_index)
    elif loading_penalty(data, solution, work, solution.trips[solution.nodes[last].trip]) == 0:
        gap, quantity = (last, signed(solution.nodes[last].next)), solution.nodes[order].quantity
        try_after(
            data,
            solution,
            work,
            last,
            0.0,
            added_minutes(data, solution, data.classes[class_index], gap, order, quantity),
        )
    return work.scratch.found.cost < math.inf


@kernel
def reinsert(data: SearchData, solution: Solution, current: Solution, work: Work, order: int) -> bool:
    """Tries an order everywhere, and with each higher limit on its quantity. Keeps what is better."""
    node, moved = solution.nodes[order], False
    if node.trip == ABSENT:
        return False
    for limit in range(signed(node.limit), LIMITS if data.orders[order].flexible else node.limit + 1):
        if limit == current.nodes[order].limit and not moved:
            take_out(data, solution, work, order)
            work.scratch.pending_count = 0
            insert_order(data, solution, work, order)
        elif node.trip >= 0:
            edit_node(solution, order).limit, edit_trip(solution, node.trip).stale = limit, True
            edit_day(solution, solution.trips[node.trip].truck)
        retime_changes(data, solution, work)
        if completes(data, solution, work) and is_better(solution, current):
            commit(solution, current)
            moved = True
        else:
            rollback(solution, current)
    return moved


@kernel
def is_servable_alone(data: SearchData, solution: Solution, work: Work, order: int) -> bool:
    """Whether any class of truck could deliver this unassigned order and nothing else."""
    link = solution.nodes[order].next  # The trial borrows this link from the ring of unassigned orders.
    begin_visit(data, solution, work, order)
    work.scratch.found.cost = work.scratch.bound = math.inf
    for index in range(len(data.classes)):
        if data.classes[index].available > 0:
            try_class(data, solution, work, index)
    solution.nodes[order].next = link
    return work.scratch.found.cost < math.inf


@kernel
def remove_truck(data: SearchData, solution: Solution, current: Solution, work: Work, truck: int) -> bool:
    """Empties a truck and puts its orders wherever the fleet's budget and the penalties allow."""
    empty_truck(data, solution, work, truck)
    while work.scratch.pending_count > 0:
        work.scratch.pending_count -= 1
        insert_order(data, solution, work, work.scratch.pending[work.scratch.pending_count])
    done = completes(data, solution, work)
    if done:
        commit(solution, current)
    else:
        rollback(solution, current)
    return done
