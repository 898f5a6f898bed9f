"""The paper's own configuration of the ALNS (sections 2.4 and 3.1)."""

import math

from core.search.engine.adaptive_weights import Weights, paper_prior
from core.search.engine.worker_pool import Crew

ITERATIONS = 100
TEMPERATURE = 1000.0
COOLING = 0.8
# The paper gives no removal size. This is the range of Ropke and Pisinger 2006, whom it follows.
FEWEST_REMOVED, MOST_REMOVED, SHARE_REMOVED = 4, 100, 0.4


def search_as_in_paper(crew: Crew) -> None:
    walker, orders = crew.walkers[0], len(crew.encoded.parts)
    work = walker.work
    work["as_in_paper"] = work["serves_at_any_cost"] = True
    work["temperature"], work["cooling"] = TEMPERATURE, COOLING
    work["fewest_removed"] = min(FEWEST_REMOVED, orders)
    work["most_removed"] = max(work["fewest_removed"], min(MOST_REMOVED, math.ceil(SHARE_REMOVED * orders)))
    # The paper has trucks enough for all; where they are short, serving comes before any cost.
    work["unserved_price"] = 1e6
    work["service_first"] = True
    weights = Weights(work, paper_prior())
    walker.lay_out(crew.best.rows)
    while crew.budget.spent < 1:
        walker.iterate(1, 1)
        crew.budget.done += 1
        weights.reward_success()
        crew.offer_best_of(walker)
        crew.report()
    work["as_in_paper"] = False
