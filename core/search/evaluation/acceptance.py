"""Which plans the annealing accepts (section 2.5.3), and which of two valid plans is better."""

import math

from core.backends.jit import Record, inlined, kernel
from core.search.evaluation.penalties import penalised_cost
from core.search.evaluation.timing import on_time
from core.search.state.journal import copy_routes, settle
from core.search.state.records import NONE, PRIORITIES, Day, Routes
from core.search.state.rng import uniform

# Plans whose costs differ by less are equal. A stop more is dearer than this.
TIE = 1e-7


@inlined
def draw_allowance(work: Record) -> float:
    """How much worse the next plan may be. It exceeds `delta` with probability exp(-delta / T).

    Drawing it first lets a hopeless attempt give up early.
    """
    return -float(work.temperature) * math.log(1 - uniform(work))


@kernel
def is_acceptable(day: Day, routes: Routes, current: Routes, work: Record, allowance: float) -> bool:
    totals = routes.totals[0]
    if totals.fixed_cost > work.fixed_budget or (
        totals.overfilled > 0 and totals.trucks < work.fewest_trucks
    ):
        return False
    service = _compare_service(routes, current) if work.service_first else 0
    if service != 0 or work.repair_only:
        return service < 0
    return penalised_cost(day, routes, work) <= penalised_cost(day, current, work) + allowance


@kernel
def changes_are_on_time(day: Day, routes: Routes, work: Record) -> bool:
    """Taking an order out can break a limit too: the direct leg may be slower, or have no road."""
    index = routes.totals[0].changed_truck
    while index != NONE:
        truck = routes.trucks[index]
        if truck.trips > 0 and not on_time(day, routes, work, truck, 0.0):
            return False
        index = truck.next_changed
    return True


@kernel
def conclude(
    day: Day, routes: Routes, current: Routes, best: Routes, work: Record, accepted: bool
) -> tuple[float, bool]:
    """Keeps or undoes the changes. Returns what they gained, and whether the plan is the best so far."""
    gain = penalised_cost(day, current, work) - penalised_cost(day, routes, work) if accepted else 0.0
    settle(routes, current, accepted)
    record = accepted and is_better(current, best)
    if record:
        copy_routes(current, best, day.rules.orders)
    return gain, record


@inlined
def is_better(a: Routes, b: Routes) -> bool:
    if a.totals[0].overfilled > 0:
        return False
    service = _compare_service(a, b)
    return service < 0 or (service == 0 and a.totals[0].cost < b.totals[0].cost - TIE)


@inlined
def _compare_service(a: Routes, b: Routes) -> int:
    """Negative if `a` leaves less unserved than `b`, priority by priority; positive if more."""
    if a.totals[0].waiting + b.totals[0].waiting > 0:
        for priority in range(PRIORITIES):
            difference = a.totals[0].unserved[priority] - b.totals[0].unserved[priority]
            if abs(difference) > 5e-7:
                return -1 if difference < 0 else 1
    return 0
