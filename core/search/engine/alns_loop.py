"""The ALNS loop (section 2.4): select, destroy, repair, accept or undo, and update."""

import math

from core.backends.jit import inlined, kernel
from core.search.evaluation.acceptance import acceptance_threshold, accepts, conclude
from core.search.evaluation.durations import times_are_hard
from core.search.evaluation.feasibility import changes_fit
from core.search.evaluation.penalties import adjust_penalties, penalised_cost
from core.search.evaluation.seen_trips import collect_trips
from core.search.operators.destroy import destroy
from core.search.operators.fleet_moves import choose_cheaper_types, choose_nearer_depots
from core.search.operators.repair import insert_pending
from core.search.operators.selection import FIRST_INSERTION, OPERATORS, Operator, roulette
from core.search.operators.swaps import draw_shape, try_swap
from core.search.operators.trip_assignment import reassign_trips
from core.search.segmented.granular_pass import granular_pass
from core.search.state.data import SearchData
from core.search.state.records import Solution
from core.search.state.rng import below, happens, uniform
from core.search.state.work import Work

SWAP_RUN = 16
SWAPS = int(Operator.SWAPS)
_SHORT_PASS = 0.25  # A granular pass that is cut to this share leaves its work to the swaps.
_NEARER_DEPOTS = 0.7  # They are not always chosen, because a farther depot may have the free bay.
_LIGHT_LATENESS = 0.5  # A repair that then reassigns trips sees this share of the penalty for lateness.


@kernel
def iterate(
    data: SearchData, solution: Solution, current: Solution, best: Solution, work: Work, count: int, most: int
) -> None:
    """Runs `count` iterations, or fewer once their effort is `most`."""
    phase, stats = work.phase, work.stats
    last, effort = stats.iterations + count, stats.effort + most
    while stats.iterations < last and stats.effort < effort:
        stats.iterations += 1
        began, threshold = stats.effort, acceptance_threshold(work)
        removal, insertion = roulette(work, 0, FIRST_INSERTION), roulette(work, FIRST_INSERTION, OPERATORS)
        destroy(data, solution, work, removal)
        repaired = _repair(
            data, solution, work, (removal, insertion), penalised_cost(data, current, work) + threshold
        )
        accepted = repaired and accepts(data, solution, current, work, threshold)
        if repaired and not accepted and phase.collecting:
            collect_trips(data, solution, work)
        gain, record = conclude(data, solution, current, best, work, accepted)
        _score(work, (removal, insertion), began, gain, record)
        _local_search(data, solution, current, best, work)
        if phase.penalty_step > 0:
            adjust_penalties(data, solution, current, work)


@inlined
def _repair(
    data: SearchData, solution: Solution, work: Work, operators: tuple[int, int], ceiling: float
) -> bool:
    """Inserts the pending orders. False if it gave up, because the result would cost more than `ceiling`."""
    (removal, insertion), phase, rules, scratch = operators, work.phase, data.rules, work.scratch
    scratch.bridging = removal == Operator.CHAIN
    # A change of class, a top-up or a road can take cost off again, so some attempts are seen through.
    completing = phase.lnsh or uniform(work) < phase.completing
    reassigning = not times_are_hard(work) and happens(work, phase.reassigning)
    scratch.lateness_penalty *= _LIGHT_LATENESS if reassigning else 1.0
    endless = completing or scratch.bridging or rules.flexible
    repaired = insert_pending(data, solution, work, insertion, math.inf if endless else ceiling)
    scratch.lateness_penalty, scratch.bridging = work.adaptive.lateness_penalty, False
    if not repaired or phase.lnsh:
        return repaired
    if rules.depot_choice and uniform(work) < _NEARER_DEPOTS:
        choose_nearer_depots(data, solution)
    if reassigning:
        reassign_trips(data, solution, work)
    return not (completing and rules.mixed_fleet) or choose_cheaper_types(data, solution, work)


@inlined
def _local_search(
    data: SearchData, solution: Solution, current: Solution, best: Solution, work: Work
) -> None:
    runs = work.phase.swaps // SWAP_RUN + int(happens(work, work.phase.swaps % SWAP_RUN / SWAP_RUN))
    if work.phase.pass_effort > 0:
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
    shape = draw_shape(data, work)
    order = below(work, data.rules.orders)
    threshold = acceptance_threshold(work)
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
