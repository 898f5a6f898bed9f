"""Runs walkers side by side in short rounds, and keeps the best plan that any of them found."""

import math
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial

import numpy as np

from core.model import OperatorUse, Progress
from core.search.decoding import decode
from core.search.encoding import Encoded
from core.search.layout import Records, Routes
from core.search.loop import TIE
from core.search.operators import NAMES, Operator
from core.search.stopping import Budget
from core.search.walker import Walker

ROUND_SECONDS = 0.04
ROUND_EFFORT = 2_000_000  # about 20 ms
REPORT_SECONDS = 0.08


@dataclass(frozen=True)
class Found:
    """A valid plan."""

    rows: Records
    unserved: tuple[float, ...]
    cost: float
    fixed_cost: float

    @staticmethod
    def of(walker: Walker, routes: Routes) -> "Found":
        totals = routes.totals[0]
        unserved = tuple(round(quantity, 6) for quantity in totals["unserved"].tolist())
        return Found(walker.rows(routes), unserved, float(totals["cost"]), float(totals["fixed_cost"]))

    @property
    def rank(self) -> tuple[tuple[float, ...], float]:
        return self.unserved, self.cost

    def beats(self, other: "Found") -> bool:
        return (self.unserved, self.cost + TIE) < other.rank


class Crew:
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
        self.walkers = [Walker(encoded, child) for child in seeds[1:]]
        self.walkers[0].lay_out(encoded.rows())
        self.best = Found.of(self.walkers[0], self.walkers[0].current)
        self._pool = ThreadPoolExecutor(max(1, threads - 1), "search")
        self._on_progress, self._reported, self._reported_at = on_progress, self.best, -math.inf

    def close(self) -> None:
        self._pool.shutdown()

    def offer(self, found: Found) -> None:
        if found.beats(self.best):
            self.best = found

    def run(self, walkers: Sequence[Walker], share: float) -> None:
        """One round, of at most this share of the budget."""
        budget, before = self.budget, sum(int(walker.work["iterations"]) for walker in walkers)
        counts = [2**40] * len(walkers)
        if budget.iterations is not None:
            total = min(max(1, round(share * budget.iterations)), budget.iterations - budget.done)
            counts = [(total + i) // len(walkers) for i in reversed(range(len(walkers)))]
        # By the clock, no thread waits for another. By iterations, the clock must have no say.
        until = None
        if budget.iterations is None and budget.seconds is not None:
            until = time.perf_counter() + min(ROUND_SECONDS, share * budget.seconds)
        others = [
            self._pool.submit(_work, w, count, until)
            for w, count in zip(walkers[1:], counts[1:], strict=True)
        ]
        _work(walkers[0], counts[0], until)
        for other in others:
            other.result()
        budget.done += sum(int(walker.work["iterations"]) for walker in walkers) - before

    def report(self, *, always: bool = False) -> None:
        now = time.perf_counter()
        if self._on_progress is None or (now - self._reported_at < REPORT_SECONDS and not always):
            return
        best, improved = self.best, self.best is not self._reported
        self._reported, self._reported_at = best, now
        cost, trucks = self.encoded.with_frozen(best.rows, best.cost)
        progress = Progress(
            fraction=self.budget.spent,
            seconds=self.budget.elapsed,
            iterations=self.budget.done,
            cost=cost,
            trucks=trucks,
            unserved=int((best.rows["kind"] < 0).sum()),
            improved=improved,
            best_plan=partial(decode, self.encoded, best.rows),
        )
        self._on_progress(progress)

    def operator_use(self) -> tuple[OperatorUse, ...]:
        used, improved, new_best = (
            np.sum([w.work[name] for w in self.walkers], axis=0) for name in ("used", "improved", "new_best")
        )
        return tuple(
            OperatorUse(NAMES[o], int(used[o]), int(improved[o]), int(new_best[o]))
            for o in Operator
            if used[o]
        )


def _work(walker: Walker, count: int, until: float | None) -> None:
    if until is None:
        walker.iterate(count, ROUND_EFFORT)
        return
    # Few calls, because each must win the GIL back from the window.
    while (left := until - (began := time.perf_counter())) > 0:
        effort = int(max(left, 2e-4) * walker.pace)
        walker.iterate(count, effort)
        took = time.perf_counter() - began
        walker.pace = min(0.7 * walker.pace + 0.3 * effort / max(took, 1e-5), 1.5 * walker.pace)
        if left - took < 0.15 * left:
            return
