"""How the budget is spent on a day with hours or shifts: one anneal, then cycles of recombination.

A cycle puts the best trips seen together, settles them into valid trucks' days, and anneals the result from
half-way, which adds further trips to the pool. While that brings nothing, every other cycle anneals the best
solution instead.
"""

import sys

from core.backends.records import Table
from core.search.engine.worker_pool import Incumbent, WorkerPool
from core.search.recombination.trip_recombiner import TripRecombiner
from core.search.state.data import NONE
from core.search.strategy.annealing import WARM, Annealer, is_valid

CYCLES = 2.5  # for each anneal that the budget would otherwise be cut into
CYCLES_WITH_CHOICE = 5.0  # likewise, where the search also chooses the orders to serve
MOST_CYCLES = 400
STALE_CYCLES = 16  # after so many without a gain, a search with no limit ends
FIRST_ANNEAL = 2  # its length, in cycles
DIVING, SETTLING = 0.3, 0.2  # shares of a cycle
REWARMED = 0.6  # the point of the cooling from which a settled proposal is annealed
REWARMED_FLEXIBLE = 0.8  # likewise where quantities are chosen, for an iteration then takes far longer
_ITERATIONS_IN_A_DIVE = 100
_LONGEST_LONE_TRIP = 6  # orders, on average; where a truck makes one longer trip, recombining gains nothing
_MANY_AT_THE_BAYS = 400  # orders; beyond, the first anneal takes half of the budget
_FEWEST_ITERATIONS = 15  # for each order; fewer leave too few trips to choose from


def pay_off(pool: WorkerPool, iterations: float) -> bool:
    rules, rows = pool.encoded.data.rules, pool.best.rows
    served, trips = (rows["vehicle_class"] != NONE).sum(), rows["begins_trip"].sum()
    fit_together = rules.several_trips or served <= _LONGEST_LONE_TRIP * trips
    return bool(
        rules.scheduled and trips and fit_together and iterations >= _FEWEST_ITERATIONS * rules.orders
    )


def run(
    pool: WorkerPool, annealer: Annealer, base: Incumbent, iterations: float, *, from_good_plan: bool
) -> None:
    budget, orders, recombiner = pool.budget, int(pool.encoded.data.rules.orders), TripRecombiner(pool)
    choosing = pool.encoded.data.rules.flexible or any(base.unserved)
    cycles = CYCLES_WITH_CHOICE if choosing else CYCLES
    count = min(max(1, round(cycles * annealer.parameters.affordable_anneals(iterations))), MOST_CYCLES)
    first = FIRST_ANNEAL
    if orders > _MANY_AT_THE_BAYS and pool.encoded.data.depots["bays"].any():
        # Proposals know nothing of queues, and with so many trucks they are seldom settled.
        count = first = max(count // 2, 1)
    first_ends = budget.spent + (1 - budget.spent) * first / (count + first)

    def anneal(start: Table, cooled: float, until: float) -> None:
        method = annealer.anneal_shortage if any(pool.best.unserved) else annealer.anneal
        method([start], cooled, until, recombiner.gather)

    anneal(base.rows, WARM * from_good_plan, first_ends)
    stale, length = 0, iterations / (count + first)
    for left in range(count, 0, -1):
        if budget.spent >= 1 or (budget.may_end_early and stale >= STALE_CYCLES):
            return
        before, share = pool.best, (1 - budget.spent) / left
        until = budget.spent + share
        if stale and stale % 2 == 0 and not choosing:
            proposals = []
        elif budget.iterations is None:
            proposals = recombiner.propose(sys.maxsize, budget.spent + DIVING * share)
        else:
            proposals = recombiner.propose(int(DIVING * length / _ITERATIONS_IN_A_DIVE), 1.0)
        if proposals and any(pool.best.unserved):
            annealer.anneal_shortage(proposals, REWARMED, until, recombiner.gather)
        elif proposals:
            annealer.settle(proposals, budget.spent + SETTLING * share)
            valid = [is_valid(worker.best.totals[0]) for worker in pool.workers]
            starts = [w.rows(w.best if ok else w.current) for w, ok in zip(pool.workers, valid, strict=True)]
            cooled = REWARMED_FLEXIBLE if pool.encoded.data.rules.flexible else REWARMED
            annealer.anneal(starts, cooled, until, recombiner.gather, holds_fleet=True)
            recombiner.learn(settled=any(valid))
        else:
            anneal(pool.best.rows, WARM, until)
        stale = 0 if pool.has_gained_on(before) else stale + 1
