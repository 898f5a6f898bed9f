"""Which solutions the annealing accepts (section 2.5.3), and which of two valid ones is better."""

import math

from core.backends.jit import inlined, kernel
from core.search.evaluation.changes import price_changes
from core.search.evaluation.durations import times_are_hard
from core.search.evaluation.feasibility import changes_fit, splits_are_allowed
from core.search.evaluation.penalties import penalised_cost
from core.search.evaluation.schedule import retime_changes, schedule_changes
from core.search.evaluation.seen_trips import collect_trips
from core.search.state.data import PRIORITIES, SearchData
from core.search.state.journal import commit, copy_solution, rollback
from core.search.state.records import Solution
from core.search.state.rng import uniform
from core.search.state.work import Work

# Plans whose costs differ by less are equal. A stop more is dearer than this.
TIE = 1e-7
_SAME_QUANTITY = 5e-7


@inlined
def acceptance_threshold(work: Work) -> float:
    """How much worse the next solution may be. It exceeds `delta` with probability exp(-delta / T).

    Drawing it first lets a hopeless attempt give up early.
    """
    return -work.phase.temperature * math.log(1 - uniform(work))


@kernel
def accepts(data: SearchData, solution: Solution, current: Solution, work: Work, threshold: float) -> bool:
    """The annealing's test: first by the estimated times, and only then by the exact ones."""
    retime_changes(data, solution, work)
    price_changes(data, solution)
    hopeful = times_are_hard(work) and data.rules.has_spans  # Another span may yet put a late truck right.
    if not (
        _is_within(data, solution, current, work, threshold)
        or (hopeful and solution.totals[0].late_trucks > 0)
    ):
        return False
    return completes(data, solution, work) and _is_within(data, solution, current, work, threshold)


@inlined
def completes(data: SearchData, solution: Solution, work: Work) -> bool:
    """Makes the changed trucks' times exact, as a commit needs. False if a hard rule is broken."""
    if data.rules.has_parts and not splits_are_allowed(data, solution):
        return False
    if data.rules.balanced and not changes_fit(data, solution, work):
        return False
    price_changes(data, solution)
    return schedule_changes(data, solution, work)


@inlined
def _is_within(data: SearchData, solution: Solution, current: Solution, work: Work, threshold: float) -> bool:
    totals, phase = solution.totals[0], work.phase
    if totals.fixed_cost > phase.fixed_budget or (
        totals.trucks < min(phase.fewest_trucks, current.totals[0].trucks) and not is_valid(solution)
    ):
        return False
    service = _compare_service(solution, current) if phase.service_first else 0
    if service != 0:
        return service < 0
    return penalised_cost(data, solution, work) <= penalised_cost(data, current, work) + threshold


@kernel
def conclude(
    data: SearchData, solution: Solution, current: Solution, best: Solution, work: Work, accepted: bool
) -> tuple[float, bool]:
    """Commits or rolls back. Returns what was gained, and whether the solution is the best so far."""
    if not accepted:
        rollback(solution, current)
        return 0.0, False
    gain = penalised_cost(data, current, work) - penalised_cost(data, solution, work)
    if work.phase.collecting:
        collect_trips(data, solution, work)
    commit(solution, current)
    record = is_better(current, best)
    if record:
        copy_solution(current, best, data.rules.orders)
    return gain, record


@inlined
def is_valid(solution: Solution) -> bool:
    return solution.totals[0].overfilled + solution.totals[0].late_trucks == 0


@inlined
def is_better(a: Solution, b: Solution) -> bool:
    """Whether `a` is valid and beats `b`: by what it serves, then by its splits, then by cost less worth."""
    if not is_valid(a):
        return False
    service, ours, theirs = _compare_service(a, b), a.totals[0], b.totals[0]
    if service == 0 or theirs.cost == math.inf:
        return ours.cost - ours.worth < theirs.cost - theirs.worth - TIE
    return service < 0


@inlined
def _compare_service(a: Solution, b: Solution) -> int:
    """Negative if `a` leaves less unserved than `b`, priority by priority, or splits fewer orders."""
    if a.totals[0].unassigned + b.totals[0].unassigned > 0:
        for priority in range(PRIORITIES):
            difference = a.totals[0].unserved[priority] - b.totals[0].unserved[priority]
            if abs(difference) > _SAME_QUANTITY:
                return -1 if difference < 0 else 1
    return a.totals[0].splits - b.totals[0].splits
