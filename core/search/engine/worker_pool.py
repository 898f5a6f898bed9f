"""Runs workers side by side in short rounds, and keeps the best solution that any of them found."""

import math
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

import numpy as np

from core.backends.records import Table
from core.model import OperatorUse, Progress
from core.search.encoding.decode import decode
from core.search.encoding.encode import Encoded
from core.search.encoding.warm_start import starting_rows
from core.search.engine.budget import Budget
from core.search.engine.worker import Worker, strict_phase
from core.search.evaluation.acceptance import TIE
from core.search.operators.selection import NAMES, Operator
from core.search.state.records import Solution, Totals

ROUND_SECONDS = 0.04
ROUND_EFFORT = 2_000_000  # This takes about 20 ms.
REPORT_SECONDS = 0.08
_LEAST_GAIN = 1e-5  # A gain of less than this share of the cost counts as none.

Item = TypeVar("Item")
Result = TypeVar("Result")


@dataclass(frozen=True)
class Incumbent:
    """A valid solution."""

    rows: Table
    unserved: tuple[float, ...]
    """The quantity at each priority, and last the number of orders split over smaller trucks."""
    cost: float
    worth: float
    """Of the flexible orders. The search minimises the cost less this."""
    fixed_cost: float

    @staticmethod
    def of(worker: Worker, solution: Solution) -> "Incumbent":
        totals = solution.totals[0]
        costs = (float(totals.cost), float(totals.worth), float(totals.fixed_cost))
        return Incumbent(worker.rows(solution), _unserved(totals), *costs)

    @property
    def trucks(self) -> int:
        return int(self.rows["begins_truck"].sum())

    @property
    def net_cost(self) -> float:
        return self.cost - self.worth

    def is_beaten_by(self, unserved: tuple[float, ...], net_cost: float) -> bool:
        return math.isfinite(net_cost) and (unserved, net_cost + TIE) < (self.unserved, self.net_cost)


def _unserved(totals: Totals) -> tuple[float, ...]:
    left = [round(quantity, 6) * bool(totals.unassigned) for quantity in totals.unserved.tolist()]
    return (*left, int(totals.splits))


class WorkerPool:
    def __init__(
        self,
        encoded: Encoded,
        budget: Budget,
        seed: int,
        threads: int,
        on_progress: Callable[[Progress], None] | None,
    ) -> None:
        self.encoded, self.budget = encoded, budget
        seeds = np.random.SeedSequence(seed % 2**64).spawn(threads + 1)
        self.random = np.random.default_rng(seeds[0])
        self.workers = [Worker(encoded, child) for child in seeds[1:]]
        self._adopt(starting_rows(encoded))
        self._aside = self.best.rows[:0]
        self._threads = ThreadPoolExecutor(max(1, threads - 1), "search")
        self._on_progress, self._reported, self._reported_at = on_progress, self.best, -math.inf

    def set_aside(self, unservable: Table) -> None:
        """Leaves these unserved rows of the best plan out of the search, until `take_back`."""
        data = self.encoded.data
        if data.rules.spare_parts:
            # The search would take an absent part for a spare one, so an order leaves whole or not at all.
            first_parts = data.orders["first_part"][self.best.rows["order"]]
            unservable = ~np.isin(first_parts, first_parts[~unservable])
        if unservable.any():
            rows, self._aside = self.best.rows[~unservable], self.best.rows[unservable]
            self._adopt(rows)

    def take_back(self) -> None:
        if len(self._aside):
            rows, self._aside = np.concatenate([self.best.rows, self._aside]), self._aside[:0]
            self._adopt(rows)

    def lay_out_strictly(self, rows: Table) -> Worker:
        """A worker that stands on these rows, less what breaks a rule, and will break none."""
        worker = self.workers[0]
        worker.begin(strict_phase(worker.data), rows)
        return worker

    def _adopt(self, rows: Table) -> None:
        worker = self.lay_out_strictly(rows)
        self.best = Incumbent.of(worker, worker.current)

    def close(self) -> None:
        self._threads.shutdown()

    def offer(self, found: Incumbent) -> None:
        if self.best.is_beaten_by(found.unserved, found.net_cost):
            self.best = found

    def has_gained_on(self, before: Incumbent) -> bool:
        """Whether the best solution is better than that one by more than a trifle."""
        return before.is_beaten_by(self.best.unserved, self.best.net_cost + _LEAST_GAIN * self.best.cost)

    def offer_best_of(self, worker: Worker) -> None:
        totals = worker.best.totals[0]
        if self.best.is_beaten_by(_unserved(totals), totals.cost - totals.worth):
            self.best = Incumbent.of(worker, worker.best)

    def run(self, workers: Sequence[Worker], share: float, seconds: float = ROUND_SECONDS) -> None:
        """One round, of at most this share of the budget."""
        budget, before = self.budget, [int(worker.work.stats.iterations) for worker in workers]
        count = 2**40
        if budget.iterations is not None:
            count = min(max(1, round(share * budget.iterations)), budget.iterations - budget.done)
        # By the clock, no thread waits for another. By iterations, the clock must have no say.
        until = None
        if budget.iterations is None and budget.seconds is not None:
            until = time.perf_counter() + min(seconds, share * budget.seconds)
        self.side_by_side(lambda worker: _work(worker, count, until), workers)
        done = [int(w.work.stats.iterations) - was for w, was in zip(workers, before, strict=True)]
        budget.done += math.ceil(sum(done) / len(done))

    def side_by_side(self, job: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
        """The job's result for each item. The first is worked out on this thread."""
        others = [self._threads.submit(job, item) for item in items[1:]]
        return [job(items[0]), *(other.result() for other in others)]

    def report(self, *, always: bool = False) -> None:
        now = time.perf_counter()
        if self._on_progress is None or (now - self._reported_at < REPORT_SECONDS and not always):
            return
        best, improved = self.best, self.best is not self._reported
        self._reported, self._reported_at = best, now
        rows = np.concatenate([best.rows, self._aside])
        cost, trucks = self.encoded.with_held(rows, best.cost)
        progress = Progress(
            fraction=self.budget.spent,
            seconds=self.budget.elapsed,
            iterations=self.budget.done,
            cost=cost,
            trucks=trucks,
            unserved=int((rows["vehicle_class"] < 0).sum()),
            improved=improved,
            best_plan=partial(decode, self.encoded, rows),
        )
        self._on_progress(progress)

    def operator_use(self) -> tuple[OperatorUse, ...]:
        used, improved, new_best = (
            np.sum([getattr(w.work.stats, name) for w in self.workers], axis=0)
            for name in ("used", "improved", "new_best")
        )
        return tuple(
            OperatorUse(NAMES[o], int(used[o]), int(improved[o]), int(new_best[o]))
            for o in Operator
            if used[o]
        )


def _work(worker: Worker, count: int, until: float | None) -> None:
    if until is None:
        worker.iterate(count, ROUND_EFFORT)
        return
    # Few calls, because each must win the GIL back from the window.
    while (left := until - (began := time.perf_counter())) > 0:
        effort = int(max(left, 2e-4) * worker.pace)
        worker.iterate(count, effort)
        took = time.perf_counter() - began
        worker.pace = min(0.7 * worker.pace + 0.3 * effort / max(took, 1e-5), 1.5 * worker.pace)
        if left - took < 0.15 * left:
            return
