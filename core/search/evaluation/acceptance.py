"""Which plans the annealing accepts (section 2.5.3), and which of two valid plans is better."""

import math

from core.backends.jit import inlined, kernel
from core.search.evaluation.penalties import penalised_cost
from core.search.evaluation.timing import on_time
from core.search.state.journal import commit, copy_solution, rollback
from core.search.state.records import (
    NONE,
    PRIORITIES,
    SearchData,
    Solution,
    Work,
)
from core.search.state.rng import uniform

# Plans whose costs differ by less are equal. A stop more is dearer than this.
TIE = 1e-7


@inlined
def acceptance_threshold(work: Work) -> float:
    """How much worse the next plan may be. It exceeds `delta` with probability exp(-delta / T).

    Drawing it first lets a hopeless attempt give up early.
    """
    return -float(work.params.temperature) * math.log(1 - uniform(work))


@kernel
def is_acceptable(
    data: SearchData, solution: Solution, current: Solution, work: Work, threshold: float
) -> bool:
    totals = solution.totals[0]
    if totals.fixed_cost > work.params.fixed_budget or (
        totals.overfilled > 0 and totals.trucks < work.params.fewest_trucks
    ):
        return False
    service = _compare_service(solution, current) if work.params.service_first else 0
    if service != 0 or work.params.replanning:
        return service < 0
    return penalised_cost(data, solution, work) <= penalised_cost(data, current, work) + threshold


@kernel
def changes_are_on_time(data: SearchData, solution: Solution, work: Work) -> bool:
    """Taking an order out can break a limit too: the direct leg may be slower, or have no road."""
    index = solution.totals[0].changed_truck
    while index != NONE:
        truck = solution.trucks[index]
        if truck.trips > 0 and not on_time(data, solution, work, truck, 0.0):
            return False
        index = truck.next_changed
    return True


@kernel
def conclude(
    data: SearchData, solution: Solution, current: Solution, best: Solution, work: Work, accepted: bool
) -> tuple[float, bool]:
    """Keeps or undoes the changes. Returns what they gained, and whether the plan is the best so far."""
    gain = penalised_cost(data, current, work) - penalised_cost(data, solution, work) if accepted else 0.0
    if accepted:
        commit(solution, current)
    else:
        rollback(solution, current)
    record = accepted and is_better(current, best)
    if record:
        copy_solution(current, best, data.rules.orders)
    return gain, record


@inlined
def is_better(a: Solution, b: Solution) -> bool:
    if a.totals[0].overfilled > 0:
        return False
    service = _compare_service(a, b)
    return service < 0 or (service == 0 and a.totals[0].cost < b.totals[0].cost - TIE)


@inlined
def _compare_service(a: Solution, b: Solution) -> int:
    """Negative if `a` leaves less unserved than `b`, priority by priority; positive if more."""
    if a.totals[0].unassigned + b.totals[0].unassigned > 0:
        for priority in range(PRIORITIES):
            difference = a.totals[0].unserved[priority] - b.totals[0].unserved[priority]
            if abs(difference) > 5e-7:
                return -1 if difference < 0 else 1
    return 0
