"""How the budget is spent: serve all, shrink the fleet, then anneal, once or several times."""

import math
from collections.abc import Iterator
from contextlib import nullcontext
from itertools import cycle

import numpy as np

from core.backends.records import Table
from core.search.engine.adaptive_weights import Weights, alns_prior
from core.search.engine.worker import Worker
from core.search.engine.worker_pool import ROUND_SECONDS, Incumbent, WorkerPool
from core.search.recombination.recombiner import Recombiner
from core.search.recombination.trip_recombiner import TripRecombiner
from core.search.state.records import Totals
from core.search.strategy import decomposition
from core.search.strategy.fleet_minimisation import fewest_trucks, is_uniform, shrink_fleet
from core.search.strategy.parameters import Parameters

# The most of the budget that goes on serving every order, and on shrinking the fleet.
SERVING_SHARE, FLEET_SHARE = 0.15, 0.2
WARM = 0.4  # the point of the cooling from which a good plan is annealed again
_INSISTING = 0.7  # from here on, an anneal that has found nothing valid and better is pressed to
DIVES=.3;STRICT_U=10;RELEASE=.8;CYCLES=2.5;EVERY=100;REWARM=.6;VERBOSE=0;LONG=2;SETTLE=.2;COLD=.9;REASSIGN=.7;SMALL=4;STRICT=1.5
STEPS = 40  # the fewest temperatures in an anneal
STALE_ANNEALS = 3
_LEAST_GAIN = 1e-5  # of the cost; an anneal that gains less is stale
FRESH_FIRST = 3  # where anneals are recombined, so many begin afresh before any is warmed up


def _is_valid(totals: Totals) -> bool:
    return not (totals.overfilled or totals.late_trucks or totals.unassigned)


class Annealer:
    def __init__(self, pool: WorkerPool) -> None:
        self._pool = pool
        self._parameters = Parameters.of(pool.encoded.data, pool.best)
        self._weights = [Weights(worker.work, alns_prior(worker.data)) for worker in pool.workers]
        self._fewest_trucks = 0

    def run(self, *, from_good_plan: bool) -> None:
        pool, budget = self._pool, self._pool.budget
        base, uniform = pool.best, is_uniform(pool, self._parameters) and not any(pool.best.unserved)
        if uniform:
            base = shrink_fleet(pool, self._parameters, base, budget.spent + FLEET_SHARE)
        if not any(base.unserved):
            self._fewest_trucks = base.trucks if uniform else fewest_trucks(pool, base.rows)
        iterations = self._iterations_left(base)
        if CYCLES and pool.encoded.data.rules.scheduled and not any(pool.best.unserved):
            return self._recombine_trips(base, iterations)
        count, stale = self._parameters.anneals(iterations), 0
        most_regions = self._parameters.most_regions(iterations)
        recombiner = Recombiner(pool, self._fewest_trucks, self._parameters.segmented, iterations, count)
        fresh_first = FRESH_FIRST if recombiner.active and count > FRESH_FIRST else 1
        for number, until in enumerate(self._ends_of_anneals(count)):
            before = pool.best
            # Fresh starts alternate with warming the best plan up again.
            turn = number - from_good_plan
            warm = turn < 0 or (turn >= fresh_first and (turn - fresh_first) % 2 == 0)
            if any(pool.best.unserved):
                self._anneal_shortage(WARM * warm, until)
            else:
                found = pool.best if warm or any(base.unserved) else base
                holds_fleet = uniform and not self._parameters.tight and number % 4 != 2
                with recombiner.following(until) if number or until >= 1 else nullcontext(until) as end:
                    self._anneal([found.rows], WARM * warm, end, holds_fleet, most_regions, recombiner)
            gained = before.is_beaten_by(
                pool.best.unserved, pool.best.net_cost + _LEAST_GAIN * pool.best.cost
            )
            stale = 0 if gained else stale + 1
            settled = budget.may_end_early and stale >= STALE_ANNEALS + fresh_first - 1
            if settled or max(until, budget.spent) >= 1:
                return

    def _recombine_trips(self, base: Incumbent, iterations: float) -> None:
        pool, budget, orders = self._pool, self._pool.budget, len(base.rows)
        import time
        recombiner = TripRecombiner(pool)
        count = max(1, round(CYCLES * math.sqrt(iterations / orders / min(orders, 150))))
        self._anneal([base.rows], 0.0, budget.spent + (1 - budget.spent) * LONG / (count + LONG), False, 1, recombiner)
        if VERBOSE: print(round(pool.best.cost), pool.workers[0].best.in_use)
        for left in range(count, 0, -1):
            t = time.perf_counter()
            if budget.spent >= 1:
                return
            share = (1 - budget.spent) / left
            until = budget.spent + share
            by_the_clock = budget.iterations is None
            dives = 10**6 if by_the_clock else int(DIVES * iterations / (count + LONG) / 100)
            end = budget.spent + DIVES * share if by_the_clock else 1.0
            proposals = recombiner.propose(dives, end) if (count - left) % EVERY != EVERY - 1 else []
            t = time.perf_counter() - t
            if proposals:
                self._settle(proposals, budget.spent + SETTLE * share)
                w = pool.workers[0]; T = w.current.totals[0]
                if VERBOSE: print(f"{t:.2f}s settled {T.cost:.0f} late {T.lateness:.0f} un {T.unassigned}", end=" ")
                valid = [_is_valid(w.best.totals[0]) and w.best.totals[0].cost < math.inf for w in pool.workers]
                starts = [w.rows(w.best if v else w.current) for w, v in zip(pool.workers, valid)]
                self._anneal(starts, REWARM, until, True, 1, recombiner)
                if not any(valid):
                    recombiner.learn()
            else:
                self._anneal([pool.best.rows], WARM, until, False, 1, recombiner)
            if VERBOSE: print("->", round(min(pool.workers[0].best.totals[0].cost, 1e6)), pool.workers[0].best.totals[0].unassigned, pool.workers[0].best.in_use, round(pool.best.cost))

    def _settle(self, proposals: list[Table], until: float) -> None:
        self._begin(proposals, COLD)
        for worker in self._pool.workers:
            params = worker.work.params
            params.fixed_budget = worker.current.totals[0].fixed_cost + 1e-6
            params.reassigning, params.swaps, params.lateness_target = REASSIGN, 8, 0.0
            params.most_removed = max(SMALL, params.fewest_removed)
            params.lateness_penalty *= STRICT
            params.unserved_penalty = params.unserved_penalty * STRICT_U
        for _, share in self._rounds(until, 6):
            self._compete(share)

    def serve_all(self) -> None:
        """Serves what a first plan left over, if the trucks suffice and the budget's share allows."""
        pool = self._pool
        if any(pool.best.unserved):
            self._begin([pool.best.rows], WARM)
            for worker in pool.workers:
                worker.work.params.serves_at_any_cost = True
        until = pool.budget.spent + SERVING_SHARE * (1 - pool.budget.spent)
        while any(pool.best.unserved) and pool.budget.spent < until:
            self._compete(0.005)

    def _iterations_left(self, found: Incumbent) -> float:
        budget = self._pool.budget
        if budget.iterations is not None:
            return budget.iterations - budget.done
        self._begin([found.rows], 0.0)
        began, done = budget.spent, budget.done
        self._compete(0.005)
        return (budget.done - done) * (1 - budget.spent) / max(budget.spent - began, 1e-9)

    def _ends_of_anneals(self, count: int) -> Iterator[float]:
        """The share of the budget at which each anneal ends."""
        budget = self._pool.budget
        while budget.may_end_early:
            # These have a length of their own, so that a small day is done long before its time is up.
            length = self._parameters.usual_anneal
            share = length / (budget.iterations or max(budget.done, 1) / budget.spent)
            yield budget.spent + share if budget.spent + 1.5 * share < 1 else 1.0
        for left in range(count, 0, -1):
            yield budget.spent + (1 - budget.spent) / left

    def _anneal(
        self,
        starts: list[Table],
        cooled: float,
        until: float,
        holds_fleet: bool,
        most_regions: int,
        recombiner: Recombiner,
    ) -> None:
        workers, before = self._pool.workers, self._pool.best
        count = min(len(workers), int(starts[0]["begins_truck"].sum()) // 6, most_regions)
        self._begin(starts, cooled)
        for number, (progress, share) in enumerate(self._rounds(until)):
            if VERBOSE > 1 and number % 4 == 0:
                w = workers[0]; T = w.current.totals[0]; print(f"  {progress:.2f}", w.current.in_use, T.trips, round(T.cost), T.late_trucks, T.unassigned, round(w.work.params.lateness_penalty, 2), round(self._pool.best.cost))
            if count > 1:
                rows = decomposition.join([w.rows(w.current) for w in workers]) if number else starts[0]
                workers = self._share_out(rows, count)
            for worker in workers:
                totals = worker.current.totals[0]
                self._parameters.cool(
                    worker.work, totals.trips, totals.trucks, cooled + (1 - cooled) * progress
                )
                # A truck opened in the heat is hard to get rid of; one opened late has earned its place.
                full = holds_fleet and progress < RELEASE and totals.trucks >= worker.work.params.fewest_trucks
                worker.work.params.fixed_budget = totals.fixed_cost + 1e-6 if full else math.inf
                if progress > _INSISTING and self._pool.best is before and not _is_valid(totals):
                    self._parameters.insist(worker.work)
            if count > 1:
                self._cooperate(workers, share)
            else:
                self._compete(share)
            recombiner.gather(workers, cooled + (1 - cooled) * progress)
        recombiner.gather(workers, 1.0)

    def _anneal_shortage(self, cooled: float, until: float) -> None:
        """First settles which orders are served, and then the cheapest way to serve them."""
        pool = self._pool
        for service_first, end in ((False, 0.3 * pool.budget.spent + 0.7 * until), (True, until)):
            for worker in pool.workers:
                self._parameters.prepare_for_shortage(worker.work, strict=service_first)
                worker.lay_out(pool.best.rows)
            for progress, share in self._rounds(end):
                for worker in pool.workers:
                    if service_first:
                        self._parameters.cool(worker.work, 0, 0, progress)
                    else:
                        self._parameters.cool_service(
                            worker.work, pool.best.trucks, cooled + (1 - cooled) * progress
                        )
                self._compete(share)

    def _begin(self, starts: list[Table], cooled: float) -> None:
        """The workers take the starts in turn."""
        for worker, rows in zip(self._pool.workers, cycle(starts)):
            trucks = int(rows["begins_truck"].sum())
            self._parameters.prepare(worker.work)
            self._parameters.cool(worker.work, trucks, trucks, cooled)
            worker.work.params.fewest_trucks = self._fewest_trucks
            worker.lay_out(rows)

    def _rounds(self, until: float, steps: int = STEPS) -> Iterator[tuple[float, float]]:
        """How far this stretch of the budget has got, and the share of the budget for the next round."""
        began, until = self._pool.budget.spent, min(until, 1.0)
        while (spent := self._pool.budget.spent) < until:
            yield (spent - began) / (until - began), min((until - began) / steps, until - spent)

    def _share_out(self, rows: Table, count: int) -> list[Worker]:
        parts = decomposition.cut(self._pool, rows, count)
        workers = self._pool.workers[: len(parts)]
        spare = max(0, int(rows["begins_truck"].sum()) - self._fewest_trucks)
        for number, (worker, (part, used_elsewhere)) in enumerate(zip(workers, parts, strict=True)):
            worker.lay_out(part, used_elsewhere)
            worker.work.params.swaps = self._parameters.profile.swaps * len(
                parts
            )  # most draws fall in other regions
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
