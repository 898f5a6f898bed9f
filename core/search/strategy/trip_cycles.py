"""How the budget is spent on a day with hours or shifts: one anneal, then cycles of recombination.

A cycle puts the best trips seen together, settles them into valid trucks' days, and anneals the result from
half-way, which adds further trips to the pool.
"""

import math
import sys

from core.search.engine.worker_pool import Incumbent, WorkerPool
from core.search.recombination.trip_recombiner import TripRecombiner
from core.search.strategy.annealing import WARM, Annealer, is_valid

CYCLES = 2.5  # for each anneal that the budget would otherwise be cut into
MOST_CYCLES = 400
STALE_CYCLES = 12  # after so many without a gain, a search with no limit ends
FIRST_ANNEAL = 2  # its length, in cycles
DIVING, SETTLING = 0.3, 0.2  # shares of a cycle
REWARMED = 0.6  # the point of the cooling from which a settled proposal is annealed
_ITERATIONS_IN_A_DIVE = 100
_FEWEST_ITERATIONS = 40  # for each order; fewer leave too few trips to choose from


def pay_off(pool: WorkerPool, iterations: float) -> bool:
    """Not where the search chooses the orders or quantities: a trip's worth then depends on the others."""
    rules, best = pool.encoded.data.rules, pool.best
    fixed_orders = not (rules.flexible or any(best.unserved))
    return bool(rules.scheduled and fixed_orders and iterations >= _FEWEST_ITERATIONS * len(best.rows) > 0)


def run(
    pool: WorkerPool, annealer: Annealer, base: Incumbent, iterations: float, *, from_good_plan: bool
) -> None:
    budget, orders, recombiner = pool.budget, len(base.rows), TripRecombiner(pool)
    count = min(max(1, round(CYCLES * math.sqrt(iterations / orders / min(orders, 150)))), MOST_CYCLES)
    first_ends = budget.spent + (1 - budget.spent) * FIRST_ANNEAL / (count + FIRST_ANNEAL)
    annealer.anneal([base.rows], WARM * from_good_plan, first_ends, recombiner.gather)
    stale, length = 0, iterations / (count + FIRST_ANNEAL)
    for left in range(count, 0, -1):
        if budget.spent >= 1 or (budget.may_end_early and stale >= STALE_CYCLES):
            return
        before, share = pool.best, (1 - budget.spent) / left
        until = budget.spent + share
        if budget.iterations is None:
            proposals = recombiner.propose(sys.maxsize, budget.spent + DIVING * share)
        else:
            proposals = recombiner.propose(int(DIVING * length / _ITERATIONS_IN_A_DIVE), 1.0)
        if proposals:
            annealer.settle(proposals, budget.spent + SETTLING * share)
            valid = [is_valid(worker.best.totals[0]) for worker in pool.workers]
            starts = [w.rows(w.best if ok else w.current) for w, ok in zip(pool.workers, valid, strict=True)]
            annealer.anneal(starts, REWARMED, until, recombiner.gather, holds_fleet=True)
            if not any(valid):
                recombiner.note_failures()
        else:
            annealer.anneal([pool.best.rows], WARM * (left % 2), until, recombiner.gather)
        stale = 0 if pool.has_gained_on(before) else stale + 1
