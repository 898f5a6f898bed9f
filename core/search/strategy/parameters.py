"""Temperatures, prices and removal sizes, scaled to the day at hand.

The figures were tuned on kinds of problem. A *tight* day is one where time or loading makes most positions
impossible; there the search takes smaller steps, runs hotter, and may leave an order out for a while. A
*segmented* day is the paper's: like trucks that deliver product by product, which sweeps are made for.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from core.backends.jit import Record
from core.search.engine.worker_pool import Found
from core.search.state.records import DUST, NONE, PRIORITIES, Day


class _Manner(NamedTuple):
    hottest: float
    coldest: float
    """Both in mean legs."""
    fewest_removed: int
    most_removed: int
    swaps: int
    """Tried after each iteration."""
    by_station: float
    """How often a station's orders are put back one after another."""
    price_step: float
    unserved_price: float
    """In mean costs of an order."""
    sweep_effort: float = 0.0
    price_turns: int = 1


_LOOSE = _Manner(0.42, 0.04, 3, 18, 112, 0.12, 1.5e-3, 10.0)
_SEGMENTED = _LOOSE._replace(hottest=0.3, sweep_effort=5500.0, price_turns=4)
_TIGHT = _Manner(1.0, 0.085, 2, 10, 32, 0.32, 3e-3, 0.85)
_FEW_ORDERS = 60  # a smaller day comes by its best plan while still hot, and only gets stuck when cold
_USUAL_ORDERS = 200  # a larger day is annealed over a wider range, and its prices move more slowly


def _manner_of(day: Day) -> _Manner:
    rules, kinds = day.rules, day.kinds
    limited = np.isfinite(kinds["longest_day"]).any() or rules["has_hours"]
    if limited or rules["several_trips"] or not kinds["dedicated"].all():
        return _TIGHT
    one_product = ((kinds["room"] > DUST).sum(axis=1) <= 1).all()
    in_segments = rules["ranked"] or one_product
    return _SEGMENTED if in_segments and rules["symmetric"] and not rules["mixed_fleet"] else _LOOSE


@dataclass(frozen=True)
class Tuning:
    day: Day
    manner: _Manner
    leg: float
    """The mean cost of driving, for each order."""
    spacing: float
    """The mean cost of driving from an order to its nearest few of the same product."""
    quantity: float
    order_cost: float
    """The mean cost of an order, with its share of the trucks."""

    @staticmethod
    def of(day: Day, found: Found) -> "Tuning":
        served = max(1, int((found.rows["kind"] != NONE).sum()))
        leg = max((found.cost - found.fixed_cost) / served, 1e-6)
        quantity, order_cost = float(found.rows["quantity"].mean()), max(found.cost / served, leg)
        spacing = float(day.orders["spacing"].mean() * day.kinds["cost_per_km"].mean())
        return Tuning(day, _manner_of(day), leg, spacing, quantity, order_cost)

    @property
    def tight(self) -> bool:
        return self.manner is _TIGHT

    @property
    def segmented(self) -> bool:
        return self.manner is _SEGMENTED

    def anneals(self, iterations: float) -> int:
        """How many anneals a thread makes of so many iterations. More time buys more, and longer ones."""
        orders = int(self.day.rules["orders"])
        if not self.segmented:
            return max(1, min(1000, int(math.sqrt(iterations / orders / min(orders, 150)))))
        # On a large day one long anneal does better than any mixture of shorter ones.
        count = min(1000, int(math.sqrt(iterations / orders) * 75 / max(orders, 120) * min(1, 250 / orders)))
        return count if count > 2 else 1  # two give too little to recombine

    def most_regions(self, iterations: float) -> int:
        """For threads with so many iterations each. With one, they compete on the whole day instead."""
        orders = int(self.day.rules["orders"])
        if self.segmented:
            # Competing wastes less here, because the threads' plans are recombined.
            return max(1, orders // 500) if self.anneals(iterations) == 1 else 1
        return max(1, orders // 150) if iterations < 250 * orders else 1

    @property
    def usual_anneal(self) -> float:
        """Its iterations, when no limit is given."""
        orders = int(self.day.rules["orders"])
        if self.segmented:
            return (0.4 * orders * max(1, orders / 250) ** 2 + 20) * orders
        return min(5 * orders + 200, 800) * orders

    @property
    def _size(self) -> float:
        return max(1.0, int(self.day.rules["orders"]) / _USUAL_ORDERS)

    def prepare(self, work: Record) -> None:
        """For a day on which every order can be served."""
        rules, manner = self.day.rules, self.manner
        work["fewest_removed"], work["most_removed"] = manner.fewest_removed, manner.most_removed
        work["swaps"], work["by_station"] = manner.swaps, manner.by_station
        work["sweep_effort"], work["price_turns"] = manner.sweep_effort, manner.price_turns
        work["blink"], work["loading_steps"], work["fixed_budget"] = 0.01, 2000, math.inf
        work["patience"] = 0.25 if rules["mixed_fleet"] or rules["has_gaps"] else 0.02
        work["price_step"] = manner.price_step / self._size**0.3
        work["overfill_price"] = 2.5 * self.leg / self.quantity
        work["least_overfill_price"] = 0.05 * self.leg / self.quantity
        work["serves_at_any_cost"], work["service_first"] = not self.tight, False
        price = manner.unserved_price * self.order_cost / self.quantity
        work["unserved_price"] = work["least_unserved_price"] = price

    def prepare_for_shortage(self, work: Record) -> None:
        """Overfill would only hide what cannot be served, and the priorities set the prices."""
        self.prepare(work)
        work["overfill_price"], work["price_step"], work["serves_at_any_cost"] = math.inf, 0.0, True
        work["sweep_effort"] = 0.0
        work["unserved_price"] = 10 * self.order_cost / self.quantity * 6.0 ** np.arange(PRIORITIES)[::-1]

    def cool(self, work: Record, trips: int, cooled: float) -> None:
        """Sets the annealing for the point `cooled`, from 0 at its hottest to 1 at its end."""
        hottest, coldest = self.manner.hottest * self.leg, self.manner.coldest * self.leg
        if not self.tight:
            small = max(1.0, _FEW_ORDERS / int(self.day.rules["orders"]))
            hottest *= self._size**0.18 * small**0.55
            coldest *= min(small**1.8, 6.0) / self._size**0.33
        fewest, most = 0.45 / max(3, int(self.day.rules["products"])), 0.09 * self._size**0.3 * trips
        quench = 1.0
        if self.segmented:
            # Where stations crowd together far from the depot, the last gains are far less than a mean leg.
            coldest *= min(max(3 * self.spacing / self.leg, 0.2), 2.0)
            quench = min(1.0, 0.2 + 8 * (1 - cooled))
            fewest, most = 0.75 * min(self._size**0.6, 3.0) * fewest, 0.7 * self._size**0.25 * most
        work["temperature"] = quench * hottest * (coldest / hottest) ** cooled
        # Overfill lets orders pass between full trucks; towards the end, valid plans must be common.
        most = max(most, fewest)
        work["overfill_target"] = most * (fewest / most) ** min(1.0, cooled / 0.9)

    def cool_service(self, work: Record, cooled: float) -> None:
        """In a shortage it is the choice of orders that is annealed, so the scale is the price of one."""
        work["temperature"] = 0.4 * 0.04**cooled * self.quantity * work["unserved_price"][2]
