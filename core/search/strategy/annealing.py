"""Runs phases on all threads: an anneal, an anneal in a shortage, and the short searches that serve them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import cycle

from core.backends.records import Table
from core.search.engine.adaptive_weights import Weights, alns_prior
from core.search.engine.budget import Period
from core.search.engine.worker import Worker
from core.search.engine.worker_pool import ROUND_SECONDS, Incumbent, WorkerPool
from core.search.state.phase import Phase
from core.search.state.records import Totals
from core.search.strategy import regions
from core.search.strategy.construction import serve_unassigned
from core.search.strategy.phases import Phases

Collect = Callable[[Sequence[Worker], float], None]
"""Is called after each round with the workers and the point of the cooling."""

WARM = 0.4
"""The point of the cooling from which a good solution is annealed again."""
SERVING_SHARE = 0.15
"""The most of the budget that goes on serving what the first plan left over."""
PENALTY_BOOST = 1.3
"""While a first plan leaves orders over, the penalties rise by this factor each round."""
_FLEET_HELD_UNTIL = 0.8  # A held fleet may grow after this share of an anneal.
_SERVING_UNTIL = 0.8  # After this share of its period, serving gives way to choosing which orders to serve.
_STRICT_FROM = 0.9  # After this share of an anneal in a shortage, nothing that serves less is accepted.
_ROUNDS, _MENDING_ROUNDS = 40, 6  # An anneal and a mending have at least so many rounds.
_SHORT_ROUND = 0.005  # A round that serves, or measures the pace, takes this share of the budget.


def is_valid(totals: Totals) -> bool:
    return math.isfinite(totals.cost) and not (totals.overfilled or totals.late_trucks or totals.unassigned)


class Annealer:
    """The workers take the starts in turn. Whatever they find that is better goes to the pool."""

    def __init__(self, pool: WorkerPool) -> None:
        self._pool = pool
        self.phases = Phases(pool.encoded.data, pool.best)
        self.fewest_trucks = 0
        """No smaller fleet is expected to serve the day."""
        self.collecting = False
        """Whether the workers keep their trips for recombination."""
        self._weights = [Weights(worker.work, alns_prior(worker.data)) for worker in pool.workers]

    def serve_all(self) -> None:
        """Serves what a first plan left over, if the trucks suffice and the budget's share allows.

        If they do not, it ends by choosing which orders to serve, so that the right ones are relaxed.
        """
        pool, period = self._pool, self._pool.budget.rest().part(SERVING_SHARE)
        if any(pool.best.unserved):
            phase = self.phases.annealing(WARM, pool.best.trucks, pool.best.trucks)
            self._begin(replace(phase, serves_at_any_cost=True, lateness_target=0.0), [pool.best.rows])
        serving = period.part(_SERVING_UNTIL)
        while any(pool.best.unserved) and not serving.over:
            self._compete(_SHORT_ROUND)
            for worker in pool.workers:
                worker.scale_penalties(PENALTY_BOOST)
        if any(pool.best.unserved):
            self._anneal_strictly(period)

    def iterations_left(self, found: Incumbent) -> float:
        """For each thread. With a budget in seconds, a short round from this solution measures the pace."""
        budget = self._pool.budget
        if budget.iterations is not None:
            return budget.iterations - budget.done
        self._begin(self.phases.annealing(0.0, found.trucks, found.trucks), [found.rows])
        began, done = budget.spent, budget.done
        self._compete(_SHORT_ROUND)
        return (budget.done - done) * (1 - budget.spent) / max(budget.spent - began, 1e-9)

    def anneal(
        self,
        starts: list[Table],
        cooled: float,
        period: Period,
        collect: Collect = lambda *_: None,
        *,
        holds_fleet: bool = False,
        most_regions: int = 1,
    ) -> None:
        """Cools from the point `cooled` to the end. While orders stay unserved, it anneals the shortage."""
        pool, workers = self._pool, self._pool.workers
        if any(pool.best.unserved):
            self._anneal_shortage(starts, cooled, period, collect)
            if period.over:
                return
            starts = [pool.best.rows]
        count = regions.count(starts[0], min(len(workers), most_regions))
        self._begin(self.phases.annealing(cooled, 0, 0), starts)
        for number, (progress, share) in enumerate(period.rounds(_ROUNDS)):
            fewest = [self.fewest_trucks] * len(workers)
            if count > 1:
                rows = regions.joined([each.rows(each.current) for each in workers]) if number else starts[0]
                workers, fewest = regions.share_out(pool, rows, count, self.fewest_trucks)
            point = cooled + (1 - cooled) * progress
            for worker, fewest_trucks in zip(workers, fewest, strict=True):
                totals = worker.current.totals[0]
                phase = self.phases.annealing(point, totals.trips, totals.trucks)
                # A truck that is opened in the heat is hard to get rid of, so a held fleet grows only late.
                held = holds_fleet and progress < _FLEET_HELD_UNTIL and totals.trucks >= fewest_trucks
                phase = replace(
                    phase,
                    collecting=self.collecting,
                    fewest_trucks=fewest_trucks,
                    fixed_budget=totals.fixed_cost + 1e-6 if held else math.inf,
                    swaps=phase.swaps * count,  # Most of them are drawn in other regions.
                )
                worker.follow(phase)
            if count > 1:
                # The round is short, because nothing crosses the cut meanwhile.
                self._round(workers, share, ROUND_SECONDS / 2)
                regions.offer_joined(pool, workers)
            else:
                self._compete(share)
            collect(workers, point)
        collect(workers, 1.0)

    def salvage(self) -> None:
        """Makes valid plans of the invalid ones that an anneal ended on, if those cost less than the best."""
        pool = self._pool
        ends = [] if any(pool.best.unserved) else [(each, each.current.totals[0]) for each in pool.workers]
        cheaper = [w for w, end in ends if not is_valid(end) and end.cost - end.worth < pool.best.net_cost]
        for rows in [worker.rows(worker.current) for worker in cheaper]:
            worker = pool.lay_out_strictly(rows)
            pool.offer(serve_unassigned(pool, Incumbent.of(worker, worker.current)))

    def mend(self, proposals: list[Table], period: Period) -> None:
        """Tries to make solutions valid without a further truck."""
        self._begin(self.phases.mending(int(proposals[0]["begins_truck"].sum())), proposals)
        for worker in self._pool.workers:
            worker.follow(replace(worker.phase, fixed_budget=worker.current.totals[0].fixed_cost + 1e-6))
        for _, share in period.rounds(_MENDING_ROUNDS):
            self._compete(share)

    def _anneal_shortage(self, starts: list[Table], cooled: float, period: Period, collect: Collect) -> None:
        """First chooses which orders are served, and then how. It ends early if all come to be served."""
        pool = self._pool
        self._begin(self.phases.shortage(cooled, pool.best.trucks), starts)
        for progress, share in period.rest().part(_STRICT_FROM).rounds(_ROUNDS):
            self._follow(self.phases.shortage(cooled + (1 - cooled) * progress, pool.best.trucks))
            self._compete(share)
            collect(pool.workers, progress)
            if not any(pool.best.unserved):
                return
        self._anneal_strictly(period)

    def _anneal_strictly(self, period: Period) -> None:
        self._begin(self.phases.strict_shortage(0.0), [self._pool.best.rows])
        for progress, share in period.rounds(_ROUNDS):
            self._follow(self.phases.strict_shortage(progress))
            self._compete(share)

    def _begin(self, phase: Phase, starts: list[Table]) -> None:
        for worker, rows in zip(self._pool.workers, cycle(starts)):
            worker.begin(replace(phase, collecting=self.collecting, fewest_trucks=self.fewest_trucks), rows)

    def _follow(self, phase: Phase) -> None:
        for worker in self._pool.workers:
            worker.follow(replace(phase, collecting=self.collecting))

    def _compete(self, share: float) -> None:
        """A round in which each worker has the whole day."""
        self._round(self._pool.workers, share, ROUND_SECONDS)
        for worker in self._pool.workers:
            self._pool.offer_best_of(worker)

    def _round(self, workers: list[Worker], share: float, seconds: float) -> None:
        self._pool.report()
        self._pool.run(workers, share, seconds)
        for weights in self._weights[: len(workers)]:
            weights.reward_gain_per_effort()
