"""Temperatures and prices, scaled to the day at hand."""

import math

import numpy as np

from core.search.crew import Crew, Found
from core.search.layout import NONE
from core.search.walker import Walker
from core.search.weights import Weights, alns_prior


class Annealer:
    def __init__(self, crew: Crew) -> None:
        self.crew, day, best = crew, crew.encoded.day, crew.best
        served = max(1, int((best.rows["kind"] != NONE).sum()))
        self.quantity = float(best.rows["quantity"].mean())
        self.leg = max((best.cost - best.fixed_cost) / served, 1e-6)
        self.order_cost = max(best.cost / served, self.leg)
        self._weights = {id(walker): Weights(walker.work, alns_prior(day)) for walker in crew.walkers}

    def ready(self, walker: Walker, soft: bool) -> None:
        work, day = walker.work, walker.day
        work["blink"], work["loading_steps"] = 0.01, 2000
        work["fewest_removed"], work["most_removed"] = 4, 20
        work["patience"] = 0.3 if day.rules["mixed_fleet"] or day.rules["has_gaps"] else 0.02
        price = 10 * self.order_cost / self.quantity
        work["unserved_price"] = price * 8.0 ** np.arange(3, -1, -1)
        work["least_unserved_price"], work["most_unserved_price"] = 0.99 * price, 1e3 * price
        work["price_step"], work["overfill_share"], work["least_price"] = (
            1e-3,
            0.3,
            0.05 * self.leg / self.quantity,
        )
        work["overfill_price"] = 3 * self.leg / self.quantity if soft else math.inf
        work["serves_at_any_cost"] = True

    def run(self) -> None:
        crew = self.crew
        for walker in crew.walkers:
            self.ready(walker, soft=not any(crew.best.unserved))
            walker.lay_out(crew.best.rows)
        while (spent := crew.budget.spent) < 1:
            for walker in crew.walkers:
                walker.work["temperature"] = self.leg * 0.8 * 0.03**spent
            crew.run(crew.walkers, min(0.02, 1 - spent))
            for walker in crew.walkers:
                self._weights[id(walker)].reward_gain_per_effort()
                if walker.has_better_than(crew.best.rank):
                    crew.offer(Found.of(walker, walker.best))
            crew.report()
