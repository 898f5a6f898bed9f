"""Temperatures, prices and removal sizes, scaled to the day at hand.

The figures were tuned on kinds of problem. A *tight* day is one where time or loading makes most positions
impossible; there the search takes smaller steps, runs hotter, and may leave an order out for a while.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from core.search.compiled import Record
from core.search.crew import Found
from core.search.layout import NONE, PRIORITIES, Day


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


_LOOSE = _Manner(0.42, 0.04, 3, 18, 112, 0.12, 1.5e-3, 10.0)
_TIGHT = _Manner(1.0, 0.085, 2, 10, 32, 0.32, 3e-3, 0.85)
_FEW_ORDERS = 60  # a smaller day comes by its best plan while still hot, and only gets stuck when cold
_USUAL_ORDERS = 200  # a larger day is annealed over a wider range, and its prices move more slowly


@dataclass(frozen=True)
class Tuning:
    day: Day
    manner: _Manner
    leg: float
    """The mean cost of driving, for each order."""
    quantity: float
    order_cost: float
    """The mean cost of an order, with its share of the trucks."""

    @staticmethod
    def of(day: Day, found: Found) -> "Tuning":
        served = max(1, int((found.rows["kind"] != NONE).sum()))
        limited = np.isfinite(day.kinds["longest_day"]).any() or day.rules["has_hours"]
        tight = limited or day.rules["several_trips"] or not day.kinds["dedicated"].all()
        leg = max((found.cost - found.fixed_cost) / served, 1e-6)
        quantity, order_cost = float(found.rows["quantity"].mean()), max(found.cost / served, leg)
        return Tuning(day, _TIGHT if tight else _LOOSE, leg, quantity, order_cost)

    @property
    def tight(self) -> bool:
        return self.manner is _TIGHT

    @property
    def _size(self) -> float:
        return max(1.0, int(self.day.rules["orders"]) / _USUAL_ORDERS)

    def prepare(self, work: Record) -> None:
        """For a day on which every order can be served."""
        rules, manner = self.day.rules, self.manner
        work["fewest_removed"], work["most_removed"] = manner.fewest_removed, manner.most_removed
        work["swaps"], work["by_station"] = manner.swaps, manner.by_station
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
        work["unserved_price"] = 10 * self.order_cost / self.quantity * 6.0 ** np.arange(PRIORITIES)[::-1]

    def cool(self, work: Record, trips: int, cooled: float) -> None:
        """Sets the annealing for the point `cooled`, from 0 at its hottest to 1 at its end."""
        hottest, coldest = self.manner.hottest * self.leg, self.manner.coldest * self.leg
        if not self.tight:
            small = max(1.0, _FEW_ORDERS / int(self.day.rules["orders"]))
            hottest *= self._size**0.18 * small**0.55
            coldest *= min(small**1.8, 6.0) / self._size**0.33
        work["temperature"] = hottest * (coldest / hottest) ** cooled
        # Overfill lets orders pass between full trucks; towards the end, valid plans must be common.
        fewest = 0.45 / max(3, int(self.day.rules["products"]))
        most = max(0.09 * self._size**0.3 * trips, fewest)
        work["overfill_target"] = most * (fewest / most) ** min(1.0, cooled / 0.9)

    def cool_service(self, work: Record, cooled: float) -> None:
        """In a shortage it is the choice of orders that is annealed, so the scale is the price of one."""
        work["temperature"] = 0.4 * 0.04**cooled * self.quantity * work["unserved_price"][2]
