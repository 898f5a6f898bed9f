"""What covering each order counts for, above all on a day that is short of trucks or has tanks."""

import math
from typing import NamedTuple

import numpy as np

from core.backends.records import Table
from core.search.encoding.encode import Encoded
from core.search.engine.worker_pool import Incumbent
from core.search.state.data import NONE, PRIORITIES

SHORTAGE_PRIZE = 10.0  # for a mean order of the most urgent priority that is short, in mean costs of an order
PRIORITY_FACTOR = 6.0


class Prizes(NamedTuple):
    """The tables are by order."""

    quantities: Table
    """The least, where the search may choose. 0 for an order that is no part of the search."""
    offset: Table
    """The most that it can be worth. A trip's cost has this added, so that covering it twice never pays."""
    leaving: Table
    """What leaving it costs, with the offset. Infinite if it must be covered."""
    shortage: Table
    """A guess at what a shortage adds to its dual."""
    order_cost: float
    """The mean for a served order."""


def prizes_of(encoded: Encoded, best: Incumbent) -> Prizes:
    orders, served = encoded.data.orders, best.rows["vehicle_class"] != NONE
    quantities = np.bincount(best.rows["order"], best.rows["quantity"], len(orders))
    for order in np.flatnonzero(orders["optional"] & (quantities == 0)).tolist():
        quantities[order] = encoded.size(order)
    wanted, order_cost = quantities > 0, best.cost / max(int(served.sum()), 1)
    most = np.maximum(orders["limits"].max(axis=1) * orders["flexible"], quantities)
    offset = orders["value"] * np.minimum(most, orders["need"])
    offset = offset + orders["value_beyond"] * np.maximum(most - orders["need"], 0)
    short = next((priority for priority in range(PRIORITIES) if best.unserved[priority]), PRIORITIES)
    shortage, at_the_margin = (
        np.zeros(len(orders)),
        wanted & ~orders["optional"] & (orders["priority"] == short),
    )
    if at_the_margin.any():
        sizes = quantities * orders["shortfall"] * ~orders["optional"]
        shortage = SHORTAGE_PRIZE * order_cost * sizes / sizes[at_the_margin].mean()
        shortage /= PRIORITY_FACTOR ** np.maximum(orders["priority"] - short, 0)
    may_be_left = orders["optional"] | (orders["priority"] >= short)
    leaving = np.where(may_be_left, offset + shortage, math.inf)
    return Prizes(quantities, offset * wanted, np.where(wanted, leaving, 0.0), shortage, order_cost)
