"""The ALNS loop (section 2.4): select, destroy, repair, accept or undo, and update."""

import math

from core.backends.jit import inlined, kernel
from core.search.evaluation.acceptance import acceptance_threshold, accepts, conclude
from core.search.evaluation.feasibility import changes_fit
from core.search.evaluation.penalties import adjust_penalties, penalised_cost
from core.search.evaluation.schedule import times_are_hard
from core.search.evaluation.seen_trips import collect_trips
from core.search.local_search.granular_pass import granular_pass
from core.search.local_search.random_moves import draw_shape, try_swap
from core.search.operators.fleet_moves import choose_cheaper_types, choose_nearer_depots
from core.search.operators.repair import insert_pending
from core.search.operators.ruin import ruin
from core.search.operators.selection import FIRST_INSERTION, OPERATORS, Operator, roulette
from core.search.operators.trip_assignment import reassign_trips
from core.search.state.data import SearchData
from core.search.state.records import Solution
from core.search.state.rng import below, happens, uniform
from core.search.state.work import Work

SWAP_RUN = 16
SWAPS = int(Operator.SWAPS)
_SHORT_PASS = 0.25  # a granular pass that is cut to this share leaves its work to the swaps
_NEARER_DEPOTS = 0.7  # not always, because a farther depot may have the free bay


@kernel
def iterate(
    data: SearchData, solution: Solution, current: Solution, best: Solution, work: Work, count: int, most: int
) -> None:
    """Runs `count` iterations, or fewer once their effort is `most`."""
    params, stats = work.params, work.stats
    last, effort = stats.iterations + count, stats.effort + most
    while stats.iterations < last and stats.effort < effort:
        stats.iterations += 1
        began, threshold = stats.effort, acceptance_threshold(work)
        removal, insertion = roulette(work, 0, FIRST_INSERTION), roulette(work, FIRST_INSERTION, OPERATORS)
        ruin(data, solution, work, removal)
        repaired = _repair(
            data, solution, work, (removal, insertion), penalised_cost(data, current, work) + threshold
        )
        accepted = repaired and accepts(data, solution, current, work, threshold)
        if repaired and not accepted and params.collecting:
            collect_trips(data, solution, work)
        gain, record = conclude(data, solution, current, best, work, accepted)
        _score(work, (removal, insertion), began, gain, record)
        _local_search(data, solution, current, best, work)
        for turn in range(params.penalty_turns):
            adjust_penalties(data, solution, current, work, stats.iterations * params.penalty_turns + turn)
        params.temperature *= params.cooling


@inlined
def _repair(
    data: SearchData, solution: Solution, work: Work, operators: tuple[int, int], ceiling: float
) -> bool:
    """Inserts the pending orders. False if it gave up, because the result would cost more than `ceiling`."""
    (removal, insertion), params, rules, scratch = operators, work.params, data.rules, work.scratch
    scratch.bridging = removal == Operator.CHAIN
    # A change of class, a top-up or a road can take cost off again, so some attempts are seen through.
    patient = params.lnsh or uniform(work) < params.patience
    reassigning = not times_are_hard(work) and happens(work, params.reassigning)
    scratch.lateness_penalty *= params.optimism if reassigning else 1.0
    endless = patient or scratch.bridging or rules.flexible
    repaired = insert_pending(data, solution, work, insertion, math.inf if endless else ceiling)
    scratch.lateness_penalty, scratch.bridging = params.lateness_penalty, False
    if not repaired or params.lnsh:
        return repaired
    if rules.depot_choice and uniform(work) < _NEARER_DEPOTS:
        choose_nearer_depots(data, solution)
    if reassigning:
        reassign_trips(data, solution, work)
    return not (patient and rules.mixed_fleet) or choose_cheaper_types(data, solution, work)


@inlined
def _local_search(
    data: SearchData, solution: Solution, current: Solution, best: Solution, work: Work
) -> None:
    runs = work.params.swaps // SWAP_RUN + int(happens(work, work.params.swaps % SWAP_RUN / SWAP_RUN))
    if work.params.pass_effort > 0:
        gain, record = conclude(
            data, solution, current, best, work, granular_pass(data, solution, current, work)
        )
        work.stats.used[SWAPS] += 1
        _count_success(work, SWAPS, gain, record)
        runs = min(runs, 1) if work.scratch.pass_share > _SHORT_PASS else runs
    for _ in range(runs):
        _swap_stretches(data, solution, current, best, work)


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
            accepted = changes_fit(data, solution, work) and accepts(data, solution, current, work, threshold)
            gain, record = conclude(data, solution, current, best, work, accepted)
            _count_success(work, SWAPS, gain, record)
            work.stats.effort += 60
            threshold = acceptance_threshold(work)
    work.stats.used[SWAPS] += SWAP_RUN
    work.stats.effort += 2 * SWAP_RUN


@inlined
def _score(work: Work, operators: tuple[int, int], began: int, gain: float, record: bool) -> None:
    work.stats.effort += 40
    for operator in operators:
        work.stats.used[operator] += 1
        work.stats.spent[operator] += work.stats.effort - began
        work.stats.gain[operator] += max(gain, 0.0)
        _count_success(work, operator, gain, record)


@inlined
def _count_success(work: Work, operator: int, gain: float, record: bool) -> None:
    work.stats.improved[operator] += int(gain > 1e-9)
    work.stats.new_best[operator] += int(record)
