"""What the solving thread does. The search is imported here, late, because that takes a second."""

from __future__ import annotations

import os
import sys
import time
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import TYPE_CHECKING, Any

from core.dispatching import PastShift, with_turns
from core.model import Plan, Problem, Progress
from vrpus_gui.services.preferences import SearchOptions
from vrpus_gui.services.task import Job
from vrpus_gui.state import CheckedPlan

if TYPE_CHECKING:
    from core.updating import Offer

# Building a plan to show takes time from the search, and may take at most one part in this many.
_SHARE_FOR_SHOWING = 4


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
    shifts: tuple[PastShift, ...] = ()
    """Those of the days before, by which like trucks take turns."""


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
    offers: tuple[Offer, ...] = ()
    """What has changed, if there was a plan to compare with. An update may offer several plans."""
    in_use: int = 0
    """The index of the offer that `after` holds."""


def prepare(job: Job) -> None:
    """Reports once if it has to compile."""
    from core import solving

    if not solving.is_compiled():
        job.report(True, always=True)
    solving.prepare(stop=job.stop)


def run(request: Request, job: Job) -> SearchResult:
    from core.updating import Changes, offer_of, offers

    _yield_to_window()
    problem, chosen, seen = request.problem, request.options, request.seen
    before = (seen.problem, seen.plan) if seen else None
    options: dict[str, Any] = {
        "seconds": chosen.seconds or None,
        "seed": chosen.seed,
        "threads": chosen.threads or None,
        "on_progress": _Ticker(problem, job),
        "stop": job.stop,
    }
    if request.aim is Aim.UPDATE and request.before:
        found = offers(problem, request.before.plan, before=before, **options)
        index = next(index for index, offer in enumerate(found) if Changes.BALANCED in offer.changes)
        return SearchResult(request, CheckedPlan.of(problem, found[index].plan), found, index)
    after = CheckedPlan.of(problem, _solve(request, {**options, "method": chosen.method}))
    if before is None:
        return SearchResult(request, after)
    offer = offer_of(problem, after.plan, before)
    # Until the day has begun or a station has been told, the old plan's times bind nobody.
    binding = problem.settings.not_before or after.plan.promises
    return SearchResult(request, after, (offer if binding else replace(offer, broken=()),))


def _yield_to_window() -> None:
    """Lowers the priority of this thread and those it starts. Windows favours the window by itself."""
    if sys.platform == "linux":
        os.nice(7)


def _solve(request: Request, options: dict[str, Any]) -> Plan:
    from core import solving

    problem = request.problem
    if request.before is None:
        plan = solving.solve(problem, start=Plan(withdrawn=request.away), **options)
    elif request.aim is Aim.IMPROVE:
        return solving.solve(problem, start=request.before.plan, **options)
    else:
        plan = solving.solve_again(problem, request.before.plan, **options)
    return with_turns(problem, plan, request.shifts)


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
