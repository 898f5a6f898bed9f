"""Solving a day: picks the method, and lets no plan out that the checker has not passed."""

import math
import os
import threading
import warnings
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import TypedDict, Unpack

from core import truckday
from core.backends.jit_cache import folder_of, is_sealed
from core.dispatching import finish, like_the_old
from core.editing import reconcile
from core.editing.tray import without_orders
from core.model import CancelledError, InputError, Plan, Problem, Progress, message
from core.reasons import with_reasons
from core.rules import avoidable_violations, check
from core.rules.chances import chances, is_at_risk
from core.search import LNSH_ITERATIONS, Budget, default_seconds, search, warm_up
from core.spawning import start_child

METHODS = ("alns", "paper", "mip", "exact")
MOST_THREADS = 64
_REASONS_AFTER_STOP = 200  # An early Stop may leave thousands of orders, and each reason takes milliseconds.


class _Options(TypedDict, total=False):
    method: str
    seconds: float | None
    iterations: int | None
    seed: int
    threads: int | None
    bound: bool
    on_progress: Callable[[Progress], None] | None
    stop: threading.Event | None


def solve(
    problem: Problem,
    *,
    method: str = "alns",
    seconds: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    start: Plan | None = None,
    bound: bool = False,
    on_progress: Callable[[Progress], None] | None = None,
    stop: threading.Event | None = None,
) -> Plan:
    """The best plan found within `seconds` or `iterations`, or by the time `stop` is set.

    With neither limit, the search takes seconds for a small day and ends early once nothing improves.
    It goes on from `start`, keeping its locks. `bound` adds a lower bound where one is known.
    """
    check_options(method, seconds, iterations, threads)
    start, stop = reconcile(problem, start or Plan()), stop or threading.Event()
    threads = thread_count(threads)
    warm_up()
    if method in ("mip", "exact"):
        plan = _solve_exactly(problem, start, method, seconds, seed, on_progress, stop)
        return checked(problem, like_the_old(problem, start, finish(problem, plan)), plan)
    unlimited = seconds is None and iterations is None
    if method == "paper":
        budget = Budget(seconds, LNSH_ITERATIONS if unlimited else iterations, stop)
        plan = search(problem, start, "paper", budget, seed, 1, on_progress)
    else:
        budget = Budget(
            default_seconds(len(problem.orders) + len(problem.tanks) // 2) if unlimited else seconds,
            iterations,
            stop,
            unlimited,
        )
        plan = search(problem, start, "alns", budget, seed, threads, on_progress)
    finished = like_the_old(problem, start, finish(problem, plan))
    plan = checked(problem, finished, plan, _REASONS_AFTER_STOP if stop.is_set() else None)
    if bound:
        from core.exact import lower_bound

        plan = replace(plan, lower_bound=lower_bound(problem, plan, stop=stop))
    return plan


def solve_again(problem: Problem, plan: Plan, **options: Unpack[_Options]) -> Plan:
    """Starts afresh, but for what the plan's locks hold."""
    orders = {drop.order for truck in plan.trucks for trip in truck.trips for drop in trip.drops}
    locked = (without_orders(t, {o for o in orders if plan.kept.get(o) != t.name}) for t in plan.trucks)
    start = replace(plan, trucks=tuple(truck for truck in locked if truck.trips), unserved=())
    return solve(problem, start=start, **options)


def at_chances(
    problem: Problem, plan: Plan, levels: Iterable[float], **options: Unpack[_Options]
) -> Iterator[tuple[Problem, Plan]]:
    """The day with each chance as its On time, the highest first, and a plan that keeps this plan's locks.

    Each search goes on from the cheapest plan so far that has its chance, this one included. So a lower
    chance never comes out dearer.
    """
    lowest, found = chances(problem, check(problem, plan)).lowest, list[Plan]()
    for level in sorted(levels, reverse=True):
        if (stop := options.get("stop")) and stop.is_set():
            return
        day = replace(problem, settings=replace(problem.settings, on_time=level))
        if starts := found[-1:] + ([] if is_at_risk(day, lowest) else [plan]):
            start = min(starts, key=lambda each: (len(each.unserved), check(problem, each).cost))
            found.append(solve(day, start=start, **options))
        else:
            found.append(solve_again(day, plan, **options))
        yield day, found[-1]


def is_compiled(*, search_only: bool = False) -> bool:
    packages = ("truckday", "search") if search_only else ("truckday", "search", "exact")
    return all(is_sealed(folder_of(package)) for package in packages)


def prepare(stop: threading.Event | None = None) -> None:
    """Makes the solvers ready. Compiling holds the GIL, so a process of its own does that."""
    if not is_compiled():
        child = start_child(_compile_all)
        while child.is_alive():
            if stop is not None and stop.is_set():
                child.terminate()
                child.join()
                raise CancelledError
            child.join(0.05)
            # Moves by hand need only this, which is ready long before the search.
            if not truckday.warm.is_set() and is_sealed(folder_of("truckday")):
                truckday.warm_up()
    warm_up()


def _compile_all() -> None:
    from core import exact

    warm_up()
    exact.warm_up()


def _solve_exactly(
    problem: Problem,
    start: Plan,
    method: str,
    seconds: float | None,
    seed: int,
    on_progress: Callable[[Progress], None] | None,
    stop: threading.Event,
) -> Plan:
    from core import exact

    if reason := exact.out_of_reach(problem):
        raise InputError(reason)
    if start.kept or any(truck.held_trips for truck in start.trucks):
        raise InputError(message("This method cannot keep locks. Remove them, or choose the usual search."))
    exact.warm_up()
    # A good plan to beat is most of the work of a proof.
    budget = Budget(seconds and seconds / 4, min(1000 * len(problem.orders), 120_000), stop)
    plan = search(problem, start, "alns", budget, seed, 1, on_progress)
    prove = exact.solve_mip if method == "mip" else exact.solve_exact
    plan = prove(problem, plan, seconds=seconds and max(seconds - budget.elapsed, 0.0), stop=stop)
    return replace(plan, origin=plan.origin and replace(plan.origin, method=method, seconds=budget.elapsed))


def checked(problem: Problem, plan: Plan, found: Plan | None = None, most_reasons: int | None = None) -> Plan:
    """The plan with the reasons for what it leaves. Raises if it breaks a rule that it could have kept.

    `found` is the plan before the last pass. If only that pass broke a rule, the planner gets `found`.
    """
    if violations := avoidable_violations(problem, plan):
        if found is None or avoidable_violations(problem, found):
            raise RuntimeError(f"The solver made a plan that breaks a rule: {violations[0]}")
        warnings.warn(f"The last pass broke a rule: {violations[0]}", RuntimeWarning, stacklevel=2)
        plan = found
    return with_reasons(problem, plan, most_reasons)


def check_options(method: str, seconds: float | None, iterations: int | None, threads: int | None) -> None:
    if method not in METHODS:
        raise InputError(message("The method must be one of {methods}.", methods=", ".join(METHODS)))
    if (seconds is not None and not 0 <= seconds < math.inf) or (iterations is not None and iterations < 0):
        raise InputError(message("Seconds and iterations must be numbers that are not negative."))
    if threads is not None and threads < 1:
        raise InputError(message("There must be at least one thread."))


def thread_count(wanted: int | None) -> int:
    """By default, one for each core."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(wanted or cores, MOST_THREADS)
