"""What the solving thread does. The search is imported here, late, because that takes a second."""

import os
import sys
import time
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

from core.editing import Comparison, compare
from core.model import Plan, Problem, Progress
from vrpus_gui.services.preferences import SearchOptions
from vrpus_gui.services.task import Job
from vrpus_gui.state.document import CheckedPlan

# Building a plan to show takes time from the search, and may take at most one part in this many.
_SHARE_FOR_SHOWING = 4
TRIAL_S = 2.0
"""How long Improve is tried, unasked, after an update."""


class Aim(Enum):
    SOLVE = auto()
    """Afresh, keeping the locks of a plan that is there."""
    IMPROVE = auto()
    UPDATE = auto()


@dataclass(frozen=True)
class Request:
    aim: Aim
    problem: Problem
    before: CheckedPlan | None
    options: SearchOptions
    seen: CheckedPlan | None = None
    """What the result is compared with."""
    away: frozenset[str] = frozenset()
    """The trucks in the workshop, whose names no other truck may get."""


@dataclass(frozen=True)
class Tick:
    fraction: float
    costs: tuple[tuple[float, float], ...]
    """The best cost by the second, from the start: a busy window skips ticks."""
    best: CheckedPlan | None


@dataclass(frozen=True)
class SearchResult:
    request: Request
    after: CheckedPlan
    changes: Comparison | None


def prepare(job: Job) -> None:
    """Reports once if it has to compile."""
    from core import solving

    if not solving.is_compiled():
        job.report(True, always=True)
    solving.prepare(stop=job.stop)


def run(request: Request, job: Job) -> SearchResult:
    _yield_to_window()
    after, before = CheckedPlan.of(request.problem, _search(request, job)), request.seen
    changes = compare(before.problem, before.plan, after.problem, after.plan) if before else None
    return SearchResult(request, after, changes)


def try_improving(checked: CheckedPlan, job: Job) -> CheckedPlan:
    from core import solving

    _yield_to_window()
    plan = solving.solve(checked.problem, start=checked.plan, seconds=TRIAL_S, threads=1, stop=job.stop)
    return CheckedPlan.of(checked.problem, plan)


def _yield_to_window() -> None:
    """Lowers the priority of this thread and those it starts. Windows favours the window by itself."""
    if sys.platform == "linux":
        os.nice(7)


def _search(request: Request, job: Job) -> Plan:
    from core import solving

    problem, chosen = request.problem, request.options
    options: dict[str, Any] = {
        "method": chosen.method,
        "seconds": chosen.seconds or None,
        "seed": chosen.seed,
        "threads": chosen.threads or None,
        "on_progress": _Ticker(problem, job),
        "stop": job.stop,
    }
    if request.before is None:
        return solving.solve(problem, start=Plan(withdrawn=request.away), **options)
    if request.aim is Aim.UPDATE:
        from core.updating import Changes, offers

        seen = request.seen and (request.seen.problem, request.seen.plan)
        return offers(problem, request.before.plan, before=seen, changes=[Changes.FEWEST], stop=job.stop)[
            0
        ].plan
    if request.aim is Aim.IMPROVE:
        return solving.solve(problem, start=request.before.plan, **options)
    return solving.solve_again(problem, request.before.plan, **options)


class _Ticker:
    """Passes progress on, with the best plan checked and ready to draw."""

    def __init__(self, problem: Problem, job: Job) -> None:
        self._problem, self._job = problem, job
        self._best: CheckedPlan | None = None
        self._costs: list[tuple[float, float]] = []
        self._behind = False
        self._rest_until = 0.0

    def __call__(self, progress: Progress) -> None:
        self._behind |= progress.improved
        if self._behind and (began := time.monotonic()) >= self._rest_until:
            self._best, self._behind = CheckedPlan.of(self._problem, progress.best_plan()), False
            self._rest_until = began + _SHARE_FOR_SHOWING * (time.monotonic() - began)
        now = (progress.seconds, progress.cost)
        if not self._costs or self._costs[-1][1] != progress.cost:
            self._costs.append(now)
        self._job.report(Tick(progress.fraction, (*self._costs, now), self._best), always=True)
