"""What the master's rows ask: that each order is covered, and that the trips fit the trucks.

The trucks' rows are rough. A choice that keeps them may still have a late truck, which the search
then has to mend.
"""

import math
from typing import NamedTuple

import numpy as np

from core.backends.records import Table
from core.search.encoding.encode import Encoded
from core.search.engine.worker_pool import Incumbent
from core.search.state.data import NONE, PRIORITIES, SearchData
from core.truckday.travel import NEVER

FILL = 0.96
"""The share of a shift that trips can be expected to fill at best."""
MOMENTS = 12
"""The number of times of day at which the trips under way are counted."""
SHORTAGE_PRIZE = 10.0
"""The prize for a mean order of the most urgent priority that is short, in mean costs of an order."""
PRIORITY_FACTOR = 6.0
"""The prize falls by this factor from each priority to the next."""


class Demand(NamedTuple):
    """The orders' rows. Each table has an entry for each order."""

    quantities: Table
    """The least quantity, where the search may choose. It is 0 for an order that is no part of the search."""
    most_worth: Table
    """A trip's cost has the most worth of its orders added, so that covering an order twice never pays."""
    leaving: Table
    """What leaving the order costs, with its most worth. It is infinite if the order must be covered."""
    shortage: Table
    """An estimate of what a shortage of trucks adds to the order's dual."""
    order_cost: float
    """The mean cost of a served order."""


def demand_of(encoded: Encoded, best: Incumbent) -> Demand:
    """A tank that is not due may be left, and so may the priorities of which `best` leaves some."""
    orders, served = encoded.data.orders, best.rows["vehicle_class"] != NONE
    quantities = np.bincount(best.rows["order"], best.rows["quantity"], len(orders))
    for order in np.flatnonzero(orders["optional"] & (quantities == 0)).tolist():
        quantities[order] = encoded.size(order)
    wanted, order_cost = quantities > 0, best.cost / max(int(served.sum()), 1)
    most = np.maximum(orders["limits"].max(axis=1) * orders["flexible"], quantities)
    worth = orders["value"] * np.minimum(most, orders["need"])
    worth = worth + orders["value_beyond"] * np.maximum(most - orders["need"], 0)

    short = next((priority for priority in range(PRIORITIES) if best.unserved[priority]), PRIORITIES)
    shortage = np.zeros(len(orders))
    at_the_margin = wanted & ~orders["optional"] & (orders["priority"] == short)
    if at_the_margin.any():
        sizes = quantities * orders["shortfall"] * ~orders["optional"]
        shortage = SHORTAGE_PRIZE * order_cost * sizes / sizes[at_the_margin].mean()
        shortage /= PRIORITY_FACTOR ** np.maximum(orders["priority"] - short, 0)
    may_be_left = orders["optional"] | (orders["priority"] >= short)
    leaving = np.where(may_be_left, worth + shortage, math.inf)
    return Demand(quantities, worth * wanted, np.where(wanted, leaving, 0.0), shortage, order_cost)


def truck_shares(data: SearchData, trips: Table) -> Table:
    """By trip and measure, the share of a truck that the trip takes.

    In each measure, a class's shares must not add up to more than its trucks in use.
    """
    classes, own = data.classes, trips["vehicle_class"]
    day = np.minimum(classes["shift"], classes["latest"] - classes["earliest"])[own]
    length = np.minimum(trips["minutes"] / np.maximum(day, 1e-9), 1 - 1e-9)
    shares = [1 / np.maximum(classes["max_trips"], 1)[own], np.minimum(length / FILL, 1.0)]
    # No two trips of over half a shift fit into one, and no three of over a third.
    shares += [np.floor(2 * length), np.floor(3 * length) / 2]
    # Whenever it starts, a trip is under way from its latest start to its earliest end.
    begins, ends = trips["latest"], trips["earliest"] + trips["minutes"]
    if (sure := (begins < ends) & (ends < NEVER / 2)).mean() > 0.5:
        moments = np.linspace(begins[sure].min(), ends[sure].max(), MOMENTS + 2)[1:-1]
        shares += [(begins <= moment) & (moment < ends) for moment in moments]
    return np.column_stack(shares)
