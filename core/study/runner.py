"""Solves many days side by side, each with several seeds, so that the search's own spread is known."""

import statistics
import threading
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace

from core.model import CancelledError, Plan, Problem
from core.rules import check
from core.search import default_seconds
from core.solving import prepare, solve, thread_count
from core.study.results import Result

_SEARCHING_S = 45.0
"""How long a study searches in all, unless that would be too short for its days."""
_ORDERS_A_SECOND = 200
"""A search gets at least a second for so many orders."""


@dataclass
class Runner:
    seconds: float | None = None
    iterations: int | None = None
    """This and `seconds` hold for each single search."""
    seed: int = 0
    threads: int | None = None
    on_progress: Callable[[float], None] | None = None
    stop: threading.Event = field(default_factory=threading.Event)
    _seeds: int = field(default=2, init=False)
    _expected: int = field(default=1, init=False)
    _done: int = field(default=0, init=False)

    def expect(self, days: int, cases: int, follow_ups: int = 0) -> None:
        """Says how often `run` and `follow_up` get each day. That sets the time of each search."""
        prepare(self.stop)
        self._seeds = 2 if days >= 5 else 4
        self._expected, self._done = days * (cases * self._seeds + follow_ups), 0

    def run(self, problems: Sequence[Problem]) -> list[Result]:
        """The best plan of each. Raises `CancelledError` once `stop` is set."""
        count = self._seeds
        tries = self._solve_all((problem, self.seed + n, None) for problem in problems for n in range(count))
        return [_best_of(tries[first : first + count]) for first in range(0, len(tries), count)]

    def follow_up(self, results: Sequence[Result], wanted: Sequence[bool]) -> list[Result]:
        """Searches on from the `wanted` plans, whose problems have changed a little."""
        chosen = {index: result for index, result in enumerate(results) if wanted[index]}
        self._done += len(results) - len(chosen)
        found = self._solve_all((result.problem, self.seed, result.plan) for result in chosen.values())
        new = dict(zip(chosen, found, strict=True))
        return [replace(new.get(index, old), variance=old.variance) for index, old in enumerate(results)]

    def _solve_all(self, jobs: Iterable[tuple[Problem, int, Plan | None]]) -> list[Result]:
        with ThreadPoolExecutor(thread_count(self.threads)) as pool:
            try:
                return list(pool.map(lambda job: self._solve(*job), jobs))
            except BaseException:
                # The other searches must end too, also after Ctrl+C.
                self.stop.set()
                raise

    def _solve(self, problem: Problem, seed: int, start: Plan | None) -> Result:
        seconds, orders = self.seconds, len(problem.orders) + len(problem.tanks) // 2
        if seconds is None and self.iterations is None:
            share = _SEARCHING_S * thread_count(self.threads) / self._expected
            seconds = min(max(share, orders / _ORDERS_A_SECOND), default_seconds(orders), orders / 10)
        if self.stop.is_set():
            raise CancelledError
        plan = solve(
            problem,
            seconds=seconds,
            iterations=self.iterations,
            seed=seed,
            threads=1,
            start=start,
            stop=self.stop,
        )
        if self.stop.is_set():
            raise CancelledError
        self._done += 1
        if self.on_progress:
            self.on_progress(min(self._done / self._expected, 1.0))
        return Result(problem, plan, check(problem, plan))


def _best_of(tries: Sequence[Result]) -> Result:
    """With tanks, a cheaper plan may only have put more off until tomorrow, so the first is taken."""
    best = tries[0] if tries[0].problem.tanks else min(tries, key=_rank)
    return replace(best, variance=statistics.variance(each.cost for each in tries))


def _rank(result: Result) -> tuple[float, float]:
    return round(result.unserved, 3), result.cost


def best_known(result: Result, others: Iterable[Plan]) -> Result:
    """The result, or a plan of another case that is valid here and better.

    So a case that only takes choices away never looks cheaper by luck. Where cost is not all that a search
    weighs, because of tanks or a margin for varying times, the result stays as it is.
    """
    problem = result.problem
    if problem.tanks or problem.settings.variation:
        return result
    borrowed = (replace(result, plan=plan, report=check(problem, plan)) for plan in others)
    return min((result, *(each for each in borrowed if each.report.valid)), key=_rank)
