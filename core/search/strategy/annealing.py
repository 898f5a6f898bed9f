"""How the budget is spent: serve all, shrink the fleet, then anneal, once or several times."""

import math
from collections.abc import Iterator
from contextlib import nullcontext

import numpy as np

from core.search.engine.adaptive_weights import Weights, alns_prior
from core.search.engine.worker import Walker
from core.search.engine.worker_pool import ROUND_SECONDS, Crew, Found
from core.search.recombination.recombiner import Recombiner
from core.search.state.records import Records
from core.search.strategy import decomposition
from core.search.strategy.fleet_minimisation import fewest_trucks, is_uniform, shrink_fleet
from core.search.strategy.parameters import Tuning

# The most of the budget that goes on serving every order, and on shrinking the fleet.
SERVING_SHARE, FLEET_SHARE = 0.15, 0.2
WARM = 0.4  # the point of the cooling from which a good plan is annealed again
STEPS = 40  # the fewest temperatures in an anneal
STALE_ANNEALS = 3
FRESH_FIRST = 3  # where anneals are recombined, so many begin afresh before any is warmed up


class Annealer:
    def __init__(self, crew: Crew) -> None:
        self._crew = crew
        self._tuning = Tuning.of(crew.encoded.day, crew.best)
        self._weights = [Weights(walker.work, alns_prior(walker.day)) for walker in crew.walkers]
        self._fewest_trucks = 0

    def run(self, *, from_good_plan: bool) -> None:
        crew, budget = self._crew, self._crew.budget
        self._serve_all()
        base, uniform = crew.best, is_uniform(crew, self._tuning) and not any(crew.best.unserved)
        if uniform:
            base = shrink_fleet(crew, self._tuning, base, budget.spent + FLEET_SHARE)
        if not any(base.unserved):
            self._fewest_trucks = base.trucks if uniform else fewest_trucks(crew, base.rows)
        iterations = self._iterations_left(base) / len(crew.walkers)
        count, stale = self._tuning.anneals(iterations), 0
        most_regions = self._tuning.most_regions(iterations)
        recombiner = Recombiner(crew, self._fewest_trucks, self._tuning.segmented, iterations, count)
        fresh_first = FRESH_FIRST if recombiner.active and count > FRESH_FIRST else 1
        for number, until in enumerate(self._ends_of_anneals(count)):
            before = crew.best
            # Fresh starts alternate with warming the best plan up again.
            turn = number - from_good_plan
            warm = turn < 0 or (turn >= fresh_first and (turn - fresh_first) % 2 == 0)
            if any(crew.best.unserved):
                self._anneal_shortage(WARM * warm, until)
            else:
                found = crew.best if warm or any(base.unserved) else base
                holds_fleet = uniform and not self._tuning.tight and number % 4 != 2
                with recombiner.following(until) if number or until >= 1 else nullcontext(until) as end:
                    self._anneal(found, WARM * warm, end, holds_fleet, most_regions, recombiner)
            gained = before.is_beaten_by(crew.best.unserved, crew.best.cost * (1 + 1e-5))
            stale = 0 if gained else stale + 1
            settled = budget.may_end_early and stale >= STALE_ANNEALS + fresh_first - 1
            if settled or max(until, budget.spent) >= 1:
                return

    def _serve_all(self) -> None:
        """A first plan may leave orders over although the trucks suffice."""
        crew = self._crew
        if any(crew.best.unserved):
            self._begin(crew.best, WARM)
            for walker in crew.walkers:
                walker.work["serves_at_any_cost"] = True
        while any(crew.best.unserved) and crew.budget.spent < SERVING_SHARE:
            self._compete(0.005)

    def _iterations_left(self, found: Found) -> float:
        budget = self._crew.budget
        if budget.iterations is not None:
            return budget.iterations - budget.done
        self._begin(found, 0.0)
        began, done = budget.spent, budget.done
        self._compete(0.005)
        return (budget.done - done) * (1 - budget.spent) / max(budget.spent - began, 1e-9)

    def _ends_of_anneals(self, count: int) -> Iterator[float]:
        """The share of the budget at which each anneal ends."""
        budget = self._crew.budget
        while budget.may_end_early:
            # These have a length of their own, so that a small day is done long before its time is up.
            length = self._tuning.usual_anneal * len(self._crew.walkers)
            share = length / (budget.iterations or max(budget.done, 1) / budget.spent)
            yield budget.spent + share if budget.spent + 1.5 * share < 1 else 1.0
        for left in range(count, 0, -1):
            yield budget.spent + (1 - budget.spent) / left

    def _anneal(
        self,
        found: Found,
        cooled: float,
        until: float,
        holds_fleet: bool,
        most_regions: int,
        recombiner: Recombiner,
    ) -> None:
        walkers = self._crew.walkers
        count = min(len(walkers), found.trucks // 6, most_regions)
        self._begin(found, cooled)
        for number, (progress, share) in enumerate(self._rounds(until)):
            if count > 1:
                rows = decomposition.join([w.rows(w.current) for w in walkers]) if number else found.rows
                walkers = self._share_out(rows, count)
            for walker in walkers:
                totals = walker.current.totals[0]
                self._tuning.cool(walker.work, totals["trips"], cooled + (1 - cooled) * progress)
                # A truck opened in the heat is hard to get rid of; one opened late has earned its place.
                full = holds_fleet and progress < 0.8 and totals["trucks"] >= walker.work["fewest_trucks"]
                walker.work["fixed_budget"] = totals["fixed_cost"] + 1e-6 if full else math.inf
            if count > 1:
                self._cooperate(walkers, share)
            else:
                self._compete(share)
            recombiner.gather(walkers, cooled + (1 - cooled) * progress)
        recombiner.gather(walkers, 1.0)

    def _anneal_shortage(self, cooled: float, until: float) -> None:
        """First settles which orders are served, and then the cheapest way to serve them."""
        crew = self._crew
        for service_first, end in ((False, 0.3 * crew.budget.spent + 0.7 * until), (True, until)):
            for walker in crew.walkers:
                self._tuning.prepare_for_shortage(walker.work)
                walker.work["service_first"] = service_first
                walker.lay_out(crew.best.rows)
            for progress, share in self._rounds(end):
                for walker in crew.walkers:
                    if service_first:
                        self._tuning.cool(walker.work, 0, progress)
                    else:
                        self._tuning.cool_service(walker.work, cooled + (1 - cooled) * progress)
                self._compete(share)

    def _begin(self, found: Found, cooled: float) -> None:
        for walker in self._crew.walkers:
            self._tuning.prepare(walker.work)
            self._tuning.cool(walker.work, found.trucks, cooled)
            walker.work["fewest_trucks"] = self._fewest_trucks
            walker.lay_out(found.rows)

    def _rounds(self, until: float) -> Iterator[tuple[float, float]]:
        """How far this stretch of the budget has got, and the share of the budget for the next round."""
        began = self._crew.budget.spent
        while (spent := self._crew.budget.spent) < until:
            yield (spent - began) / (until - began), min((until - began) / STEPS, until - spent)

    def _share_out(self, rows: Records, count: int) -> list[Walker]:
        parts = decomposition.cut(self._crew, rows, count)
        walkers = self._crew.walkers[: len(parts)]
        spare = max(0, int(rows["begins_truck"].sum()) - self._fewest_trucks)
        for number, (walker, (part, used_elsewhere)) in enumerate(zip(walkers, parts, strict=True)):
            walker.lay_out(part, used_elsewhere)
            walker.work["swaps"] = self._tuning.manner.swaps * len(parts)  # most draws fall in other regions
            walker.work["fewest_trucks"] = part["begins_truck"].sum() - (spare + number) // len(parts)
        return walkers

    def _compete(self, share: float) -> None:
        """A round in which each walker has the whole day."""
        self._round(self._crew.walkers, share, ROUND_SECONDS)
        for walker in self._crew.walkers:
            self._crew.offer_best_of(walker)

    def _cooperate(self, walkers: list[Walker], share: float) -> None:
        """A round in which each walker has a region. It is short, for nothing crosses the cut meanwhile."""
        self._round(walkers, share, ROUND_SECONDS / 2)
        best, totals = self._crew.best, np.concatenate([walker.best.totals for walker in walkers])
        if not totals["waiting"].any() and totals["cost"].sum() < best.cost:
            rows = decomposition.join([walker.rows(walker.best) for walker in walkers])
            self._crew.offer(Found(rows, best.unserved, totals["cost"].sum(), totals["fixed_cost"].sum()))

    def _round(self, walkers: list[Walker], share: float, seconds: float) -> None:
        self._crew.report()
        self._crew.run(walkers, share, seconds)
        for weights in self._weights[: len(walkers)]:
            weights.reward_gain_per_effort()
