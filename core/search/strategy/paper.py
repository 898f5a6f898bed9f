"""The paper's own configuration of the ALNS, which it calls LNSH (sections 2.4 and 3.1)."""

import math
from dataclasses import replace

from core.search.engine.adaptive_weights import Weights, paper_prior
from core.search.engine.worker_pool import WorkerPool
from core.search.state.phase import Phase

ITERATIONS = 100
COOLING = 0.8
# The paper has trucks enough for all orders. Where they are short, serving comes before any cost.
LNSH = Phase(lnsh=True, temperature=1000.0, serves_at_any_cost=True, service_first=True, unserved_penalty=1e6)
# The paper gives no removal size. With so few iterations, only large removals can repack the compartments.
FEWEST_REMOVED, MOST_REMOVED = (0.4, 15), (0.8, 60)
"""Each is a share of the orders, and its cap."""


def run_lnsh(pool: WorkerPool) -> None:
    worker, orders = pool.workers[0], len(pool.encoded.parts)
    fewest, most = (min(math.ceil(share * orders), cap) for share, cap in (FEWEST_REMOVED, MOST_REMOVED))
    weights = Weights(worker.work, paper_prior())
    worker.begin(replace(LNSH, fewest_removed=fewest, most_removed=most), pool.best.rows)
    while pool.budget.spent < 1:
        worker.iterate(1, 1)
        worker.follow(replace(worker.phase, temperature=COOLING * worker.phase.temperature))
        pool.budget.done += 1
        weights.reward_success()
        pool.offer_best_of(worker)
        pool.report()
