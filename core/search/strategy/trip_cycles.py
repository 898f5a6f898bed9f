"""How the budget is spent on a day with hours or shifts: one anneal, then cycles of recombination.

A cycle generates trips and puts the best ones together. The trucks' days are then mended until they are
valid, and annealed from half-way. While that brings nothing, every other cycle anneals the best solution.
"""

import sys

from core.backends.records import Table
from core.search.engine.budget import Period
from core.search.engine.worker_pool import WorkerPool
from core.search.recombination.recombiner import Recombiner
from core.search.state.data import NONE
from core.search.strategy.annealing import WARM, Annealer, is_valid

CYCLES = 2.5
"""The number of cycles for each anneal that the budget would otherwise be cut into."""
CYCLES_WITH_CHOICE = 5.0
"""The same where the search also chooses which orders to serve, or their quantities."""
MOST_CYCLES = 400
STALE_CYCLES = 16
"""A search with no limit ends after so many cycles without a gain."""
FIRST_ANNEAL = 0.5
"""The first anneal is as long as so many cycles."""
GENERATING, DIVING, MENDING = 0.4, 0.3, 0.2
"""The most of a cycle that goes on generating trips, on choosing them, and on making the proposal valid."""
MOST_ROUNDS = 8
"""Of column generation, in a cycle."""
REHEATED, REHEATED_FLEXIBLE = 0.6, 0.8
"""The point of the cooling from which a proposal is annealed. Where quantities are chosen, steps are slow."""
# With a budget in iterations, a dive counts as so many, and a round of generation as so many for each order.
_ITERATIONS_IN_A_DIVE, _ITERATIONS_IN_A_ROUND = 100, 2
_LONGEST_LONE_TRIP = 6  # Where a truck's only trip has more orders on average, trips seldom fit together.
_MOST_ORDERS = 2000  # A dive's time grows with the square of the orders, and it cannot be stopped.
_FEWEST_ITERATIONS = 5  # With fewer for each order, there are too few trips to choose from.


def pay_off(pool: WorkerPool, iterations: float) -> bool:
    rules, rows = pool.encoded.data.rules, pool.best.rows
    served, trips = (rows["vehicle_class"] != NONE).sum(), rows["begins_trip"].sum()
    fit_together = rules.several_trips or served <= _LONGEST_LONE_TRIP * trips
    affordable = rules.orders <= min(iterations / _FEWEST_ITERATIONS, _MOST_ORDERS)
    return bool(rules.scheduled and trips and fit_together and affordable)


def run(
    pool: WorkerPool, annealer: Annealer, start: Table, cooled: float, iterations: float, anneals: float
) -> None:
    """`iterations` is what the budget has left, and `anneals` how many whole anneals that would buy."""
    budget, data, recombiner = pool.budget, pool.encoded.data, Recombiner(pool)
    choosing = data.rules.flexible or any(pool.best.unserved)
    count = min(max(1, round((CYCLES_WITH_CHOICE if choosing else CYCLES) * anneals)), MOST_CYCLES)
    annealer.collecting = True
    length = 1 / (count + FIRST_ANNEAL)
    annealer.anneal([start], cooled, budget.rest().part(FIRST_ANNEAL * length), recombiner.collect)
    annealer.salvage()
    stale, dives = 0, int(DIVING * length * iterations / _ITERATIONS_IN_A_DIVE)
    rounds = int(GENERATING * length * iterations / _ITERATIONS_IN_A_ROUND / data.rules.orders)
    for left in range(count, 0, -1):
        if budget.spent >= 1 or (budget.may_end_early and stale >= STALE_CYCLES):
            return
        before, cycle = pool.best, budget.rest().part(1 / left)
        if stale and stale % 2 == 0 and not choosing:
            proposals = []
        elif budget.iterations is None:
            recombiner.generate(MOST_ROUNDS, cycle.part(GENERATING))
            proposals = recombiner.propose(sys.maxsize, cycle.part(DIVING))
        else:
            recombiner.generate(min(rounds, MOST_ROUNDS), budget.rest())
            proposals = recombiner.propose(dives, budget.rest())
        if not proposals:
            annealer.anneal([pool.best.rows], WARM, cycle, recombiner.collect)
        elif any(pool.best.unserved):
            annealer.anneal(proposals, REHEATED, cycle, recombiner.collect)
        else:
            _mend_and_anneal(pool, annealer, recombiner, proposals, cycle)
        annealer.salvage()
        stale = 0 if pool.has_gained_on(before) else stale + 1


def _mend_and_anneal(
    pool: WorkerPool, annealer: Annealer, recombiner: Recombiner, proposals: list[Table], cycle: Period
) -> None:
    annealer.mend(proposals, cycle.part(MENDING))
    valid = [is_valid(worker.best.totals[0]) for worker in pool.workers]
    starts = [w.rows(w.best if ok else w.current) for w, ok in zip(pool.workers, valid, strict=True)]
    cooled = REHEATED_FLEXIBLE if pool.encoded.data.rules.flexible else REHEATED
    annealer.anneal(starts, cooled, cycle, recombiner.collect, holds_fleet=True)
    if not any(valid):
        recombiner.note_failures()
