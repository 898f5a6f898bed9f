"""The paper's own configuration of the ALNS (sections 2.4 and 3.1)."""

import math

from core.search.engine.adaptive_weights import Weights, paper_prior
from core.search.engine.worker_pool import WorkerPool

ITERATIONS = 100
TEMPERATURE = 1000.0
COOLING = 0.8
# The paper gives no removal size. This is the range of Ropke and Pisinger 2006, whom it follows.
FEWEST_REMOVED, MOST_REMOVED, SHARE_REMOVED = 4, 100, 0.4


def run_lnsh(pool: WorkerPool) -> None:
    worker, orders = pool.workers[0], len(pool.encoded.parts)
    work = worker.work
    work.params.lnsh = work.params.serves_at_any_cost = True
    work.params.temperature, work.params.cooling = TEMPERATURE, COOLING
    work.params.fewest_removed = min(FEWEST_REMOVED, orders)
    work.params.most_removed = max(
        work.params.fewest_removed, min(MOST_REMOVED, math.ceil(SHARE_REMOVED * orders))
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
