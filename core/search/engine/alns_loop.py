"""The ALNS loop (section 2.4): remove, insert, accept or undo."""

import math

from core.backends.jit import Record, entry, inlined, kernel
from core.search.evaluation.acceptance import changes_are_on_time, conclude, draw_allowance, is_acceptable
from core.search.evaluation.penalties import adjust_prices, penalised_cost
from core.search.local_search.granular_pass import sweep
from core.search.local_search.random_moves import draw_shape, try_swap
from core.search.operators.destroy import remove_as_in_paper, remove_from_trip, remove_strings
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
from core.search.state.records import NONE, WAITING, Day, Routes
from core.search.state.rng import below, uniform
from core.search.state.routes import draw_order, take_out, waiting_list

SWAP_RUN = 16
SWAPS = int(Operator.SWAPS)


@entry
def iterate(
    day: Day, routes: Routes, current: Routes, best: Routes, work: Record, count: int, effort: int
) -> None:
    """Runs `count` iterations, or fewer once they have taken `effort`."""
    _iterate(day, routes, current, best, work, work.iterations + count, work.effort + effort)


@kernel
def _iterate(
    day: Day, routes: Routes, current: Routes, best: Routes, work: Record, last: int, effort: int
) -> None:
    while work.iterations < last and work.effort < effort:
        work.iterations += 1
        began, allowance = work.effort, draw_allowance(work)
        removal, insertion = roulette(work, 0, FIRST_INSERTION), roulette(work, FIRST_INSERTION, OPERATORS)
        _ruin(day, routes, work, removal)
        accepted = (
            _recreate(day, routes, work, insertion, penalised_cost(day, current, work) + allowance)
            and is_acceptable(day, routes, current, work, allowance)
            and changes_are_on_time(day, routes, work)
        )
        gain, record = conclude(day, routes, current, best, work, accepted)
        work.effort += 40
        for operator in (removal, insertion):
            work.used[operator] += 1
            work.spent[operator] += work.effort - began
            work.gain[operator] += max(gain, 0.0)
            _count_success(work, operator, gain, record)
        swap_runs = work.swaps // SWAP_RUN
        if work.sweep_effort > 0:
            _sweep(day, routes, current, best, work)
            # Sweeps do most of the swaps' work, unless they are cut short.
            if work.sweep_share > 0.25:
                swap_runs = min(swap_runs, 1)
        for _ in range(swap_runs):
            _swap_stretches(day, routes, current, best, work)
        for turn in range(work.price_turns if work.price_step > 0 else 0):
            adjust_prices(day, routes, current, work, work.iterations * work.price_turns + turn)
        work.temperature *= work.cooling


@kernel
def _ruin(day: Day, routes: Routes, work: Record, operator: int) -> None:
    seed = _take_waiting(day, routes, work)
    if seed == NONE:
        seed = draw_order(day, routes, work)
    count = work.fewest_removed + below(work, work.most_removed - work.fewest_removed + 1)
    served = routes.nodes[seed].trip >= 0
    if operator < Operator.STRINGS:
        if served:
            remove_as_in_paper(day, routes, work, operator, seed, count)
        return
    if served and Operator.TRUCK_TYPE <= operator <= Operator.TRUCK:
        _rearrange(day, routes, work, operator, seed)
        count = below(work, count)
    remove_strings(day, routes, work, seed, count, operator == Operator.PRODUCT_STRINGS)
    if day.orders[seed].parts > 1 and not work.repair_only and uniform(work) < 0.5:
        resize_parts(day, routes, work, seed)
    if operator == Operator.NEW_TRIP:
        begin_trip(day, routes, work)


@inlined
def _rearrange(day: Day, routes: Routes, work: Record, operator: int, seed: int) -> None:
    if operator == Operator.TRUCK_TYPE:
        change_truck_type(day, routes, work, seed)
    elif operator == Operator.TRIP:
        move_trip(day, routes, work, seed)
    elif uniform(work) < 0.3:
        empty_truck(day, routes, work, routes.trips[routes.nodes[seed].trip].truck)
    else:
        remove_from_trip(day, routes, work, seed, False)


@inlined
def _take_waiting(day: Day, routes: Routes, work: Record) -> int:
    """Makes a few unserved orders pending. Returns one to search around, or NONE."""
    waiting = routes.totals[0].waiting
    if waiting == 0:
        return NONE
    order = waiting_list(day)
    for _ in range(1 + below(work, waiting)):
        order = routes.nodes[order].next
    first = order
    for _ in range(1 + below(work, 4)):
        following = routes.nodes[order].next
        if order != waiting_list(day) and routes.nodes[order].trip == WAITING:
            take_out(day, routes, work, order)
            order = following
    return int(first) if uniform(work) < 0.3 else NONE


@inlined
def _recreate(day: Day, routes: Routes, work: Record, operator: int, ceiling: float) -> bool:
    """Inserts the pending orders. False if it gave up, because the result would cost more than `ceiling`."""
    # A change of type or a missing road can take cost off again, so some attempts are seen through.
    patient = work.as_in_paper or uniform(work) < work.patience
    if not insert_pending(day, routes, work, operator, math.inf if patient else ceiling):
        return False
    if patient and day.rules.mixed_fleet and not (work.as_in_paper or work.repair_only):
        choose_cheaper_types(day, routes, work)
    return True


@inlined
def _swap_stretches(day: Day, routes: Routes, current: Routes, best: Routes, work: Record) -> None:
    """One shape for a run of consecutive orders, so that branches are predicted and data is at hand."""
    shape, order, allowance = draw_shape(day, work), below(work, day.rules.orders), draw_allowance(work)
    for _ in range(SWAP_RUN):
        order = order + 1 if order + 1 < day.rules.orders else 0
        if try_swap(day, routes, work, order, shape, allowance):
            accepted = is_acceptable(day, routes, current, work, allowance) and changes_fit(day, routes, work)
            gain, record = conclude(day, routes, current, best, work, accepted)
            _count_success(work, SWAPS, gain, record)
            work.effort += 60
            allowance = draw_allowance(work)
    work.used[SWAPS] += SWAP_RUN
    work.effort += 2 * SWAP_RUN


@inlined
def _sweep(day: Day, routes: Routes, current: Routes, best: Routes, work: Record) -> None:
    gain, record = conclude(day, routes, current, best, work, sweep(day, routes, current, work))
    work.used[SWAPS] += 1
    _count_success(work, SWAPS, gain, record)


@inlined
def _count_success(work: Record, operator: int, gain: float, record: bool) -> None:
    work.improved[operator] += int(gain > 1e-9)
    work.new_best[operator] += int(record)
