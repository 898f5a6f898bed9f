"""The paper's own configuration of the ALNS (sections 2.4 and 3.1)."""

import math

from core.search.engine.adaptive_weights import Weights, paper_prior
from core.search.engine.worker_pool import WorkerPool

ITERATIONS = 100
TEMPERATURE = 1000.0
COOLING = 0.8
# The paper gives no removal size. With so few iterations, only large removals can repack the compartments.
FEWEST_REMOVED, MOST_REMOVED = (0.4, 15), (0.8, 60)
"""Each is a share of the orders, and its cap."""


def run_lnsh(pool: WorkerPool) -> None:
    worker, orders = pool.workers[0], len(pool.encoded.parts)
    work = worker.work
    work.params.lnsh = work.params.serves_at_any_cost = True
    work.params.temperature, work.params.cooling = TEMPERATURE, COOLING
    work.params.fewest_removed, work.params.most_removed = (
        min(math.ceil(share * orders), cap) for share, cap in (FEWEST_REMOVED, MOST_REMOVED)
    )
    # The paper has trucks enough for all; where they are short, serving comes before any cost.
    work.params.unserved_penalty = 1e6
    work.params.service_first = True
    work.params.neighbours = 0
    weights = Weights(work, paper_prior())
    worker.lay_out(pool.best.rows)
    while pool.budget.spent < 1:
        worker.iterate(1, 1)
        pool.budget.done += 1
        weights.reward_success()
        pool.offer_best_of(worker)
        pool.report()
    work.params.lnsh = False
