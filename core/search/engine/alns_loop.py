"""The ALNS loop (section 2.4): remove, insert, accept or undo."""

import math

from core.backends.jit import entry, inlined, kernel
from core.search.evaluation.acceptance import (
    acceptance_threshold,
    changes_are_on_time,
    conclude,
    is_acceptable,
)
from core.search.evaluation.penalties import adjust_penalties, penalised_cost
from core.search.local_search.granular_pass import granular_pass
from core.search.local_search.random_moves import draw_shape, try_swap
from core.search.operators.destroy import remove_from_trip, remove_lnsh, remove_strings
from core.search.operators.fleet_moves import (
    begin_trip,
    change_truck_type,
    changes_fit,
    choose_cheaper_types,
    empty_truck,
    move_trip,
)
from core.search.operators.repair import insert_pending
from core.search.operators.selection import FIRST_INSERTION, OPERATORS, Operator, roulette
from core.search.operators.split_deliveries import resize_parts
from core.search.state.records import (
    NONE,
    UNASSIGNED,
    SearchData,
    Solution,
    Work,
)
from core.search.state.rng import below, uniform
from core.search.state.routes import draw_order, take_out, unassigned_ring

SWAP_RUN = 16
SWAPS = int(Operator.SWAPS)


@entry
def iterate(
    data: SearchData,
    solution: Solution,
    current: Solution,
    best: Solution,
    work: Work,
    count: int,
    effort: int,
) -> None:
    """Runs `count` iterations, or fewer once they have taken `effort`."""
    _iterate(data, solution, current, best, work, work.stats.iterations + count, work.stats.effort + effort)


@kernel
def _iterate(
    data: SearchData,
    solution: Solution,
    current: Solution,
    best: Solution,
    work: Work,
    last: int,
    effort: int,
) -> None:
    while work.stats.iterations < last and work.stats.effort < effort:
        work.stats.iterations += 1
        began, threshold = work.stats.effort, acceptance_threshold(work)
        removal, insertion = roulette(work, 0, FIRST_INSERTION), roulette(work, FIRST_INSERTION, OPERATORS)
        _ruin(data, solution, work, removal)
        accepted = (
            _recreate(data, solution, work, insertion, penalised_cost(data, current, work) + threshold)
            and is_acceptable(data, solution, current, work, threshold)
            and changes_are_on_time(data, solution, work)
        )
        gain, record = conclude(data, solution, current, best, work, accepted)
        work.stats.effort += 40
        for operator in (removal, insertion):
            work.stats.used[operator] += 1
            work.stats.spent[operator] += work.stats.effort - began
            work.stats.gain[operator] += max(gain, 0.0)
            _count_success(work, operator, gain, record)
        swap_runs = work.params.swaps // SWAP_RUN
        if work.params.pass_effort > 0:
            _granular_pass(data, solution, current, best, work)
            # Sweeps do most of the swaps' work, unless they are cut short.
            if work.scratch.pass_share > 0.25:
                swap_runs = min(swap_runs, 1)
        for _ in range(swap_runs):
            _swap_stretches(data, solution, current, best, work)
        for turn in range(work.params.penalty_turns if work.params.penalty_step > 0 else 0):
            adjust_penalties(
                data, solution, current, work, work.stats.iterations * work.params.penalty_turns + turn
            )
        work.params.temperature *= work.params.cooling


@kernel
def _ruin(data: SearchData, solution: Solution, work: Work, operator: int) -> None:
    seed = _take_unassigned(data, solution, work)
    if seed == NONE:
        seed = draw_order(data, solution, work)
    count = work.params.fewest_removed + below(
        work, work.params.most_removed - work.params.fewest_removed + 1
    )
    served = solution.nodes[seed].trip >= 0
    if operator < Operator.STRINGS:
        if served:
            remove_lnsh(data, solution, work, operator, seed, count)
        return
    if served and Operator.TRUCK_TYPE <= operator <= Operator.TRUCK:
        _rearrange(data, solution, work, operator, seed)
        count = below(work, count)
    remove_strings(data, solution, work, seed, count, operator == Operator.PRODUCT_STRINGS)
    if data.orders[seed].parts > 1 and not work.params.replanning and uniform(work) < 0.5:
        resize_parts(data, solution, work, seed)
    if operator == Operator.NEW_TRIP:
        begin_trip(data, solution, work)


@inlined
def _rearrange(data: SearchData, solution: Solution, work: Work, operator: int, seed: int) -> None:
    if operator == Operator.TRUCK_TYPE:
        change_truck_type(data, solution, work, seed)
    elif operator == Operator.TRIP:
        move_trip(data, solution, work, seed)
    elif uniform(work) < 0.3:
        empty_truck(data, solution, work, solution.trips[solution.nodes[seed].trip].truck)
    else:
        remove_from_trip(data, solution, work, seed, False)


@inlined
def _take_unassigned(data: SearchData, solution: Solution, work: Work) -> int:
    """Makes a few unserved orders pending. Returns one to search around, or NONE."""
    unassigned = solution.totals[0].unassigned
    if unassigned == 0:
        return NONE
    order = unassigned_ring(data)
    for _ in range(1 + below(work, unassigned)):
        order = solution.nodes[order].next
    first = order
    for _ in range(1 + below(work, 4)):
        following = solution.nodes[order].next
        if order != unassigned_ring(data) and solution.nodes[order].trip == UNASSIGNED:
            take_out(data, solution, work, order)
            order = following
    return int(first) if uniform(work) < 0.3 else NONE


@inlined
def _recreate(data: SearchData, solution: Solution, work: Work, operator: int, ceiling: float) -> bool:
    """Inserts the pending orders. False if it gave up, because the result would cost more than `ceiling`."""
    # A change of type or a missing road can take cost off again, so some attempts are seen through.
    patient = work.params.lnsh or uniform(work) < work.params.patience
    if not insert_pending(data, solution, work, operator, math.inf if patient else ceiling):
        return False
    if patient and data.rules.mixed_fleet and not (work.params.lnsh or work.params.replanning):
        choose_cheaper_types(data, solution, work)
    return True


@inlined
def _swap_stretches(
    data: SearchData, solution: Solution, current: Solution, best: Solution, work: Work
) -> None:
    """One shape for a run of consecutive orders, so that branches are predicted and data is at hand."""
    shape, order, threshold = (
        draw_shape(data, work),
        below(work, data.rules.orders),
        acceptance_threshold(work),
    )
    for _ in range(SWAP_RUN):
        order = order + 1 if order + 1 < data.rules.orders else 0
        if try_swap(data, solution, work, order, shape, threshold):
            accepted = is_acceptable(data, solution, current, work, threshold) and changes_fit(
                data, solution, work
            )
            gain, record = conclude(data, solution, current, best, work, accepted)
            _count_success(work, SWAPS, gain, record)
            work.stats.effort += 60
            threshold = acceptance_threshold(work)
    work.stats.used[SWAPS] += SWAP_RUN
    work.stats.effort += 2 * SWAP_RUN


@inlined
def _granular_pass(
    data: SearchData, solution: Solution, current: Solution, best: Solution, work: Work
) -> None:
    gain, record = conclude(data, solution, current, best, work, granular_pass(data, solution, current, work))
    work.stats.used[SWAPS] += 1
    _count_success(work, SWAPS, gain, record)


@inlined
def _count_success(work: Work, operator: int, gain: float, record: bool) -> None:
    work.stats.improved[operator] += int(gain > 1e-9)
    work.stats.new_best[operator] += int(record)
