"""Runs walkers side by side in short rounds, and keeps the best plan that any of them found."""

import math
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial

import numpy as np

from core.model import OperatorUse, Progress
from core.search.encoding.decode import decode
from core.search.encoding.encode import Encoded
from core.search.encoding.warm_start import starting_rows
from core.search.engine.budget import Budget
from core.search.engine.worker import Walker
from core.search.evaluation.acceptance import TIE
from core.search.operators.selection import NAMES, Operator
from core.search.state.records import Records, Routes, Table

ROUND_SECONDS = 0.04
ROUND_EFFORT = 2_000_000  # about 20 ms
REPORT_SECONDS = 0.08


@dataclass(frozen=True)
class Found:
    """A valid plan."""

    rows: Records
    unserved: tuple[float, ...]
    """The quantity at each priority."""
    cost: float
    fixed_cost: float

    @staticmethod
    def of(walker: Walker, routes: Routes) -> "Found":
        return Found(walker.rows(routes), *_standing(routes), float(routes.totals[0]["fixed_cost"]))

    @property
    def trucks(self) -> int:
        return int(self.rows["begins_truck"].sum())

    def is_beaten_by(self, unserved: tuple[float, ...], cost: float) -> bool:
        return math.isfinite(cost) and (unserved, cost + TIE) < (self.unserved, self.cost)


def _standing(routes: Routes) -> tuple[tuple[float, ...], float]:
    totals = routes.totals[0]
    return tuple(round(quantity, 6) for quantity in totals["unserved"].tolist()), float(totals["cost"])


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
        self._adopt(starting_rows(encoded))
        self._aside = self.best.rows[:0]
        self._pool = ThreadPoolExecutor(max(1, threads - 1), "search")
        self._on_progress, self._reported, self._reported_at = on_progress, self.best, -math.inf

    def set_aside(self, hopeless: Table) -> None:
        """Leaves these unserved rows of the best plan out of the search, until `take_back`."""
        if hopeless.any():
            rows, self._aside = self.best.rows[~hopeless], self.best.rows[hopeless]
            self._adopt(rows)

    def take_back(self) -> None:
        if len(self._aside):
            rows, self._aside = np.concatenate([self.best.rows, self._aside]), self._aside[:0]
            self._adopt(rows)

    def lay_out_strictly(self, rows: Records) -> Walker:
        """A walker that stands on these rows, less what breaks a rule, and will break none."""
        walker = self.walkers[0]
        walker.keep_to_the_rules()
        walker.lay_out(rows)
        return walker

    def _adopt(self, rows: Records) -> None:
        walker = self.lay_out_strictly(rows)
        self.best = Found.of(walker, walker.current)

    def close(self) -> None:
        self._pool.shutdown()

    def offer(self, found: Found) -> None:
        if self.best.is_beaten_by(found.unserved, found.cost):
            self.best = found

    def offer_best_of(self, walker: Walker) -> None:
        if self.best.is_beaten_by(*_standing(walker.best)):
            self.best = Found.of(walker, walker.best)

    def run(self, walkers: Sequence[Walker], share: float, seconds: float = ROUND_SECONDS) -> None:
        """One round, of at most this share of the budget."""
        budget, before = self.budget, sum(int(walker.work["iterations"]) for walker in walkers)
        counts = [2**40] * len(walkers)
        if budget.iterations is not None:
            total = min(max(1, round(share * budget.iterations)), budget.iterations - budget.done)
            counts = [(total + i) // len(walkers) for i in reversed(range(len(walkers)))]
        # By the clock, no thread waits for another. By iterations, the clock must have no say.
        until = None
        if budget.iterations is None and budget.seconds is not None:
            until = time.perf_counter() + min(seconds, share * budget.seconds)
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
        rows = np.concatenate([best.rows, self._aside])
        cost, trucks = self.encoded.with_frozen(rows, best.cost)
        progress = Progress(
            fraction=self.budget.spent,
            seconds=self.budget.elapsed,
            iterations=self.budget.done,
            cost=cost,
            trucks=trucks,
            unserved=int((rows["kind"] < 0).sum()),
            improved=improved,
            best_plan=partial(decode, self.encoded, rows),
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
