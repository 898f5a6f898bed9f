"""Temperatures, prices and removal sizes, scaled to the day at hand.

The figures were tuned on kinds of problem. A *tight* day is one where time or loading makes most positions
impossible; there the search takes smaller steps, runs hotter, and may leave an order out for a while. A
*segmented* day is the paper's: like trucks that deliver product by product, which sweeps are made for.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from core.search.engine.worker_pool import Incumbent
from core.search.state.records import (
    EPSILON,
    NONE,
    PRIORITIES,
    SearchData,
    Work,
)


class _Profile(NamedTuple):
    hottest: float
    coldest: float
    """Both in mean legs."""
    fewest_removed: int
    most_removed: int
    swaps: int
    """Tried after each iteration."""
    by_station: float
    """How often a station's orders are put back one after another."""
    penalty_step: float
    unserved_penalty: float
    """In mean costs of an order."""
    pass_effort: float = 0.0
    penalty_turns: int = 1


_LOOSE = _Profile(0.42, 0.04, 3, 18, 112, 0.12, 1.5e-3, 10.0)
_SEGMENTED = _LOOSE._replace(hottest=0.3, pass_effort=5500.0, penalty_turns=4)
_TIGHT = _Profile(1.0, 0.085, 2, 10, 32, 0.32, 3e-3, 0.85)
_FEW_ORDERS = 60  # a smaller day comes by its best plan while still hot, and only gets stuck when cold
_USUAL_ORDERS = 200  # a larger day is annealed over a wider range, and its prices move more slowly


def _profile_of(data: SearchData) -> _Profile:
    rules, classes = data.rules, data.classes
    limited = np.isfinite(classes["longest_day"]).any() or rules.has_hours
    if limited or rules.several_trips or not classes["dedicated"].all():
        return _TIGHT
    one_product = ((classes["room"] > EPSILON).sum(axis=1) <= 1).all()
    in_segments = rules.ranked or one_product
    return _SEGMENTED if in_segments and rules.symmetric and not rules.mixed_fleet else _LOOSE


@dataclass(frozen=True)
class Parameters:
    data: SearchData
    profile: _Profile
    leg: float
    """The mean cost of driving, for each order."""
    spacing: float
    """The mean cost of driving from an order to its nearest few of the same product."""
    quantity: float
    order_cost: float
    """The mean cost of an order, with its share of the trucks."""

    @staticmethod
    def of(data: SearchData, found: Incumbent) -> "Parameters":
        served = max(1, int((found.rows["vehicle_class"] != NONE).sum()))
        leg = max((found.cost - found.fixed_cost) / served, 1e-6)
        quantity, order_cost = float(found.rows["quantity"].mean()), max(found.cost / served, leg)
        spacing = float(data.orders["spacing"].mean() * data.classes["cost_per_km"].mean())
        return Parameters(data, _profile_of(data), leg, spacing, quantity, order_cost)

    @property
    def tight(self) -> bool:
        return self.profile is _TIGHT

    @property
    def segmented(self) -> bool:
        return self.profile is _SEGMENTED

    def anneals(self, iterations: float) -> int:
        """How many anneals a thread makes of so many iterations. More time buys more, and longer ones."""
        orders = int(self.data.rules.orders)
        if not self.segmented:
            return max(1, min(1000, int(math.sqrt(iterations / orders / min(orders, 150)))))
        # On a large day one long anneal does better than any mixture of shorter ones.
        count = min(1000, int(math.sqrt(iterations / orders) * 75 / max(orders, 120) * min(1, 250 / orders)))
        return count if count > 2 else 1  # two give too little to recombine

    def most_regions(self, iterations: float) -> int:
        """For threads with so many iterations each. With one, they compete on the whole day instead."""
        orders = int(self.data.rules.orders)
        if self.segmented:
            # Competing wastes less here, because the threads' plans are recombined.
            return max(1, orders // 500) if self.anneals(iterations) == 1 else 1
        return max(1, orders // 150) if iterations < 250 * orders else 1

    @property
    def usual_anneal(self) -> float:
        """Its iterations, when no limit is given."""
        orders = int(self.data.rules.orders)
        if self.segmented:
            return (0.4 * orders * max(1, orders / 250) ** 2 + 20) * orders
        return min(5 * orders + 200, 800) * orders

    @property
    def _size(self) -> float:
        return max(1.0, int(self.data.rules.orders) / _USUAL_ORDERS)

    def prepare(self, work: Work) -> None:
        """For a day on which every order can be served."""
        rules, profile = self.data.rules, self.profile
        work.params.fewest_removed, work.params.most_removed = profile.fewest_removed, profile.most_removed
        work.params.swaps, work.params.by_station = profile.swaps, profile.by_station
        work.params.pass_effort, work.params.penalty_turns = profile.pass_effort, profile.penalty_turns
        work.params.blink, work.params.loading_steps, work.params.fixed_budget = 0.01, 2000, math.inf
        work.params.patience = 0.25 if rules.mixed_fleet or rules.has_gaps else 0.02
        work.params.penalty_step = profile.penalty_step / self._size**0.3
        work.params.overfill_penalty = 2.5 * self.leg / self.quantity
        work.params.least_overfill_penalty = 0.05 * self.leg / self.quantity
        work.params.serves_at_any_cost, work.params.service_first = not self.tight, False
        penalty = profile.unserved_penalty * self.order_cost / self.quantity
        work.params.unserved_penalty = work.params.least_unserved_penalty = penalty

    def prepare_for_shortage(self, work: Work) -> None:
        """Overfill would only hide what cannot be served, and the priorities set the prices."""
        self.prepare(work)
        work.params.overfill_penalty, work.params.penalty_step, work.params.serves_at_any_cost = (
            math.inf,
            0.0,
            True,
        )
        work.params.pass_effort = 0.0
        work.params.unserved_penalty = (
            10 * self.order_cost / self.quantity * 6.0 ** np.arange(PRIORITIES)[::-1]
        )

    def cool(self, work: Work, trips: int, cooled: float) -> None:
        """Sets the annealing for the point `cooled`, from 0 at its hottest to 1 at its end."""
        hottest, coldest = self.profile.hottest * self.leg, self.profile.coldest * self.leg
        if not self.tight:
            small = max(1.0, _FEW_ORDERS / int(self.data.rules.orders))
            hottest *= self._size**0.18 * small**0.55
            coldest *= min(small**1.8, 6.0) / self._size**0.33
        fewest, most = 0.45 / max(3, int(self.data.rules.products)), 0.09 * self._size**0.3 * trips
        quench = 1.0
        if self.segmented:
            # Where stations crowd together far from the depot, the last gains are far less than a mean leg.
            coldest *= min(max(3 * self.spacing / self.leg, 0.2), 2.0)
            quench = min(1.0, 0.2 + 8 * (1 - cooled))
            fewest, most = 0.75 * min(self._size**0.6, 3.0) * fewest, 0.7 * self._size**0.25 * most
        work.params.temperature = quench * hottest * (coldest / hottest) ** cooled
        # Overfill lets orders pass between full trucks; towards the end, valid plans must be common.
        most = max(most, fewest)
        work.params.overfill_target = most * (fewest / most) ** min(1.0, cooled / 0.9)

    def cool_service(self, work: Work, cooled: float) -> None:
        """In a shortage it is the choice of orders that is annealed, so the scale is the price of one."""
        work.params.temperature = 0.4 * 0.04**cooled * self.quantity * work.params.unserved_penalty[2]
