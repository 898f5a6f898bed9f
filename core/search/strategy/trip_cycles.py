"""How the budget is spent on a day with hours or shifts: one anneal, then cycles of recombination.

A cycle puts the best trips seen together, mends the trucks' days until they are valid, and anneals the result
from half-way, which adds further trips to the pool. While that brings nothing, every other cycle anneals the
best solution instead.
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
FIRST_ANNEAL = 2
"""The first anneal is as long as so many cycles."""
DIVING, MENDING = 0.3, 0.2
"""The shares of a cycle that go on choosing trips, and on making the proposal valid."""
REHEATED, REHEATED_FLEXIBLE = 0.6, 0.8
"""The point of the cooling from which a proposal is annealed. Where quantities are chosen, steps are slow."""
_ITERATIONS_IN_A_DIVE = 100
_LONGEST_LONE_TRIP = 6  # Where a truck's only trip has more orders on average, trips seldom fit together.
_FEWEST_ITERATIONS = 15  # With fewer for each order, there are too few trips to choose from.


def pay_off(pool: WorkerPool, iterations: float) -> bool:
    rules, rows = pool.encoded.data.rules, pool.best.rows
    served, trips = (rows["vehicle_class"] != NONE).sum(), rows["begins_trip"].sum()
    fit_together = rules.several_trips or served <= _LONGEST_LONE_TRIP * trips
    return bool(
        rules.scheduled and trips and fit_together and iterations >= _FEWEST_ITERATIONS * rules.orders
    )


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
    for left in range(count, 0, -1):
        if budget.spent >= 1 or (budget.may_end_early and stale >= STALE_CYCLES):
            return
        before, cycle = pool.best, budget.rest().part(1 / left)
        if stale and stale % 2 == 0 and not choosing:
            proposals = []
        elif budget.iterations is None:
            proposals = recombiner.propose(sys.maxsize, cycle.part(DIVING))
        else:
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
