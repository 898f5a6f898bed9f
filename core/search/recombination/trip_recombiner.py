"""Proposes solutions made of the best trips seen, for the annealing to make valid and improve."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from core.backends.records import Table
from core.search.engine.worker import Worker
from core.search.engine.worker_pool import WorkerPool
from core.search.recombination.packing import packed
from core.search.recombination.set_covering import Fleet, SetCovering
from core.search.recombination.trip_pool import TripPool, orders_of
from core.search.state.data import NONE

KEEP = 100  # trips for each order, from one proposal to the next
HARVESTS = 4  # in an anneal
_DIVERS = 2  # threads; dives are partly Python, so more would only wait for the GIL


class TripRecombiner:
    def __init__(self, pool: WorkerPool) -> None:
        self._pool, self._trips, self._harvest = pool, TripPool(), 0
        self._failures: Counter[Fleet] = Counter()
        self._fleets: list[Fleet] = []
        for worker in pool.workers:
            worker.work.params.collecting = True

    def gather(self, workers: Sequence[Worker], cooled: float) -> None:
        """Now and then, before the workers' tables overflow."""
        if (harvest := int(cooled * HARVESTS)) != self._harvest:
            self._harvest = harvest
            self._trips.take_from(workers)

    def propose(self, dives: int, until: float) -> list[Table]:
        """The rows of a solution for each worker, or none. The best solution must serve every order."""
        pool, data, rows = self._pool, self._pool.encoded.data, self._pool.best.rows

        def goes_on() -> bool:
            return pool.budget.spent < until

        quantities = np.bincount(rows["order"], rows["quantity"], data.rules.orders)
        self._trips.take_from(pool.workers)
        if data.rules.has_parts:
            # The parts of a split order change their sizes; only trips with today's sizes add up to it.
            orders, trips = orders_of(self._trips.trips), self._trips.trips
            sizes = np.append(quantities, 0.0)[orders]
            same = np.isclose(sizes.sum(axis=1), trips["volume"]) & ((sizes > 0) | (orders == NONE)).all(
                axis=1
            )
            self._trips.keep_only(same)
        trips, wanted = self._trips.trips, quantities > 0
        if not len(trips):
            return []
        program = SetCovering(pool.encoded, trips, wanted, pool.best.cost, self._failures)
        self._trips.keep_only(program.rank(pool.random)[: int(KEEP * len(rows))])
        program.fix_fleet()
        pool.report()
        randoms = pool.random.spawn(min(len(pool.workers), _DIVERS))
        choices = pool.side_by_side(lambda random: program.choose(dives, random, goes_on), randoms)
        found = [choice for choice in choices if choice]
        found = [found[number % len(found)] for number in range(len(pool.workers) if found else 0)]
        self._fleets = [choice.fleet for choice in found]
        return [packed(data, trips[choice.trips], choice.fleet, quantities, wanted) for choice in found]

    def note_failures(self) -> None:
        """Notes the fleets with which the workers could not make their proposals valid."""
        fixed_costs, succeeded = self._pool.encoded.data.classes["fixed_cost"], set()
        for worker, fleet in zip(self._pool.workers, self._fleets, strict=True):
            totals = worker.best.totals[0]
            within = totals.fixed_cost <= np.maximum(fixed_costs, 0) @ fleet + 1e-6
            if within and np.isfinite(totals.cost) and not totals.unassigned:
                succeeded.add(fleet)
        self._failures.update(set(self._fleets) - succeeded)
