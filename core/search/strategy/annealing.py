"""One anneal on all threads: from a point of the cooling, until a share of the budget is spent."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import cycle

import numpy as np

from core.backends.records import Table
from core.search.engine.adaptive_weights import Weights, alns_prior
from core.search.engine.worker import Worker
from core.search.engine.worker_pool import ROUND_SECONDS, Incumbent, WorkerPool
from core.search.state.records import Totals
from core.search.strategy import decomposition
from core.search.strategy.parameters import Parameters

Gather = Callable[[Sequence[Worker], float], None]
"""Is called after each round with the workers and the point of the cooling, from 0 to 1."""

SERVING_SHARE = 0.15  # the most of the budget that goes on serving every order
STEPS = 40  # the fewest temperatures in an anneal
# Points of the cooling.
WARM = 0.4  # from which a good solution is annealed again
_INSISTING = 0.7  # from which an anneal that has found nothing valid and better is pressed to
_FLEET_RELEASED = 0.8  # from which a held fleet may grow
_SHORTAGE_SETTLED = 0.9  # from which a shortage accepts nothing that serves less
_SETTLING = 0.9  # at which a proposal is made valid
_SETTLING_STEPS = 6
_PROBE = 0.005  # of the budget; a round that measures or serves
_TRUCKS_IN_A_REGION = 6  # at least


def is_valid(totals: Totals) -> bool:
    return math.isfinite(totals.cost) and not (totals.overfilled or totals.late_trucks or totals.unassigned)


class Annealer:
    def __init__(self, pool: WorkerPool) -> None:
        self._pool = pool
        self.parameters = Parameters.of(pool.encoded.data, pool.best)
        self.fewest_trucks = 0
        self._weights = [Weights(worker.work, alns_prior(worker.data)) for worker in pool.workers]

    def serve_all(self) -> None:
        """Serves what a first plan left over, if the trucks suffice and the budget's share allows."""
        pool = self._pool
        if any(pool.best.unserved):
            self._begin([pool.best.rows], WARM)
            for worker in pool.workers:
                worker.work.params.serves_at_any_cost = True
        until = pool.budget.spent + SERVING_SHARE * (1 - pool.budget.spent)
        while any(pool.best.unserved) and pool.budget.spent < until:
            self._compete(_PROBE)

    def iterations_left(self, found: Incumbent) -> float:
        """For each thread. By the clock, a short round from this solution measures the pace."""
        budget = self._pool.budget
        if budget.iterations is not None:
            return budget.iterations - budget.done
        self._begin([found.rows], 0.0)
        began, done = budget.spent, budget.done
        self._compete(_PROBE)
        return (budget.done - done) * (1 - budget.spent) / max(budget.spent - began, 1e-9)

    def anneal(
        self,
        starts: list[Table],
        cooled: float,
        until: float,
        gather: Gather,
        *,
        holds_fleet: bool = False,
        most_regions: int = 1,
    ) -> None:
        workers, before = self._pool.workers, self._pool.best
        count = min(len(workers), int(starts[0]["begins_truck"].sum()) // _TRUCKS_IN_A_REGION, most_regions)
        self._begin(starts, cooled)
        for number, (progress, share) in enumerate(self._rounds(until)):
            if count > 1:
                rows = decomposition.join([w.rows(w.current) for w in workers]) if number else starts[0]
                workers = self._share_out(rows, count)
            point = cooled + (1 - cooled) * progress
            for worker in workers:
                totals, params = worker.current.totals[0], worker.work.params
                self.parameters.cool(worker.work, totals.trips, totals.trucks, point)
                # A truck opened in the heat is hard to get rid of; one opened late has earned its place.
                full = holds_fleet and progress < _FLEET_RELEASED and totals.trucks >= params.fewest_trucks
                params.fixed_budget = totals.fixed_cost + 1e-6 if full else math.inf
                if progress > _INSISTING and self._pool.best is before and not is_valid(totals):
                    self.parameters.insist(worker.work)
            if count > 1:
                self._cooperate(workers, share)
            else:
                self._compete(share)
            gather(workers, point)
        gather(workers, 1.0)

    def anneal_shortage(self, starts: list[Table], cooled: float, until: float, gather: Gather) -> None:
        """First settles which orders are served, and then the cheapest way to serve them."""
        pool = self._pool
        for worker, rows in zip(pool.workers, cycle(starts)):
            self.parameters.prepare_for_shortage(worker.work, strict=False)
            worker.lay_out(rows)
        settled = pool.budget.spent + _SHORTAGE_SETTLED * (until - pool.budget.spent)
        for progress, share in self._rounds(settled):
            for worker in pool.workers:
                self.parameters.cool_service(worker.work, pool.best.trucks, cooled + (1 - cooled) * progress)
            self._compete(share)
            gather(pool.workers, progress)
        for worker in pool.workers:
            self.parameters.prepare_for_shortage(worker.work, strict=True)
            worker.lay_out(pool.best.rows)
        for progress, share in self._rounds(until):
            for worker in pool.workers:
                self.parameters.cool(worker.work, 0, 0, progress)
            self._compete(share)

    def settle(self, proposals: list[Table], until: float) -> None:
        """Tries to make solutions valid with small, cold steps and no further truck."""
        self._begin(proposals, _SETTLING)
        for worker in self._pool.workers:
            self.parameters.prepare_for_settling(worker.work)
            worker.work.params.fixed_budget = worker.current.totals[0].fixed_cost + 1e-6
        for _, share in self._rounds(until, _SETTLING_STEPS):
            self._compete(share)

    def _begin(self, starts: list[Table], cooled: float) -> None:
        """The workers take the starts in turn."""
        for worker, rows in zip(self._pool.workers, cycle(starts)):
            trucks = int(rows["begins_truck"].sum())
            self.parameters.prepare(worker.work)
            self.parameters.cool(worker.work, trucks, trucks, cooled)
            worker.work.params.fewest_trucks = self.fewest_trucks
            worker.lay_out(rows)

    def _rounds(self, until: float, steps: int = STEPS) -> Iterator[tuple[float, float]]:
        """How far this stretch of the budget has got, and the share of the budget for the next round."""
        began, until = self._pool.budget.spent, min(until, 1.0)
        while (spent := self._pool.budget.spent) < until:
            yield (spent - began) / (until - began), min((until - began) / steps, until - spent)

    def _share_out(self, rows: Table, count: int) -> list[Worker]:
        parts = decomposition.cut(self._pool, rows, count)
        workers = self._pool.workers[: len(parts)]
        spare = max(0, int(rows["begins_truck"].sum()) - self.fewest_trucks)
        for number, (worker, (part, used_elsewhere)) in enumerate(zip(workers, parts, strict=True)):
            worker.lay_out(part, used_elsewhere)
            # Most draws fall in other regions.
            worker.work.params.swaps = self.parameters.profile.swaps * len(parts)
            worker.work.params.fewest_trucks = part["begins_truck"].sum() - (spare + number) // len(parts)
        return workers

    def _compete(self, share: float) -> None:
        """A round in which each worker has the whole day."""
        self._round(self._pool.workers, share, ROUND_SECONDS)
        for worker in self._pool.workers:
            self._pool.offer_best_of(worker)

    def _cooperate(self, workers: list[Worker], share: float) -> None:
        """A round in which each worker has a region. It is short, for nothing crosses the cut meanwhile."""
        self._round(workers, share, ROUND_SECONDS / 2)
        best, totals = self._pool.best, np.concatenate([worker.best.totals for worker in workers])
        if not totals["unassigned"].any() and totals["cost"].sum() < best.cost:
            rows = decomposition.join([worker.rows(worker.best) for worker in workers])
            self._pool.offer(
                Incumbent(rows, best.unserved, totals["cost"].sum(), 0.0, totals["fixed_cost"].sum())
            )

    def _round(self, workers: list[Worker], share: float, seconds: float) -> None:
        self._pool.report()
        self._pool.run(workers, share, seconds)
        for weights in self._weights[: len(workers)]:
            weights.reward_gain_per_effort()
