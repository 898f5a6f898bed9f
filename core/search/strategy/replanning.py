"""Update plan: short anneals from the best plan so far, in which each change has its price.

Recombination is left out, because it would put trips together with no regard for that price.
"""

import numpy as np

from core.backends.records import Table
from core.search.engine.worker_pool import WorkerPool
from core.search.state.data import NONE
from core.search.strategy.annealing import WARM, Annealer

_ANNEALS = 3


def replan(pool: WorkerPool) -> None:
    annealer = Annealer(pool)
    for left in range(_ANNEALS, 0, -1):
        annealer.anneal([pool.best.rows], WARM, pool.budget.rest().part(1 / left))


def given_up(pool: WorkerPool) -> Table:
    """The best solution's unserved rows that were unserved before the day changed."""
    rows, parts, price = pool.best.rows, pool.encoded.parts, pool.encoded.price
    known = np.array(
        [bool(price and parts[number].order in price.given_up) for number in rows["order"]], bool
    )
    return known & (rows["vehicle_class"] == NONE)
