"""Proposes solutions made of the best trips seen, for the annealing to make valid and improve."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from core.backends.records import Table
from core.search.engine.budget import Period
from core.search.engine.worker import Worker
from core.search.engine.worker_pool import WorkerPool
from core.search.recombination import constraints
from core.search.recombination.assignment import Assignment
from core.search.recombination.master import Choice, Fleet, Master
from core.search.recombination.pool import TripPool
from core.search.state.data import NONE, SearchData
from core.search.state.phase import Phase

KEEP = 100
"""So many trips for each order are kept from one proposal to the next."""
_COLLECTIONS = 4  # The workers' tables of trips are emptied so often in an anneal, before they overflow.
_DIVING_THREADS = 2  # A dive is partly Python, so more threads would only wait for the GIL.


class Recombiner:
    def __init__(self, pool: WorkerPool) -> None:
        self._pool, self._trips, self._collections = pool, TripPool(), 0
        self._failures: Counter[Fleet] = Counter()
        self._fleets: list[Fleet] = []

    def collect(self, workers: Sequence[Worker], cooled: float) -> None:
        """Takes the workers' trips into the pool, at a few points of the cooling."""
        if (due := int(cooled * _COLLECTIONS)) != self._collections:
            self._collections = due
            self._trips.take_from(workers)

    def propose(self, dives: int, period: Period) -> list[Table]:
        """The rows of a solution for each worker, or none. It dives at most so often, within the period."""
        pool, data = self._pool, self._pool.encoded.data
        demand = constraints.demand_of(pool.encoded, pool.best)
        split_classes = _split_classes(data, pool.best.rows)
        self._trips.take_from(pool.workers)
        if data.rules.has_parts:
            self._trips.keep_the_splits(data, demand.quantities, split_classes)
        if not len(trips := self._trips.trips):
            return []
        resources = [constraints.trucks(data, trips)]
        if data.depots["bays"].any():
            resources.append(constraints.bays(data, trips))
        master = Master(pool.encoded, trips, demand, resources, self._failures)
        self._trips.keep_only(master.rank(pool.random)[: KEEP * np.count_nonzero(demand.quantities)])
        master.fix_fleet()
        pool.report()
        assignment = Assignment(data, trips, demand)

        def choose(diver: tuple[Worker, np.random.Generator]) -> Choice | None:
            worker, random = diver
            estimates = [assignment.lateness]
            if data.rules.simulated:
                estimates.append(lambda *choice: _lateness(worker, assignment.rows(*choice)))
            return master.choose(dives, random, lambda: not period.over, estimates)

        randoms = pool.random.spawn(min(len(pool.workers), _DIVING_THREADS))
        choices = pool.side_by_side(choose, list(zip(pool.workers, randoms, strict=False)))
        found = [choice for choice in choices if choice]
        found = [found[number % len(found)] for number in range(len(pool.workers) if found else 0)]
        self._fleets = [choice.fleet for choice in found]
        proposals = [assignment.rows(each.trips, each.fleet) for each in found]
        same_splits = all((_split_classes(data, each) == split_classes).all() for each in proposals)
        return proposals if same_splits else []

    def note_failures(self) -> None:
        """Notes the proposed fleets for which the workers have found no valid solution."""
        fixed_costs, succeeded = np.maximum(self._pool.encoded.data.classes["fixed_cost"], 0), set()
        for worker, fleet in zip(self._pool.workers, self._fleets, strict=True):
            totals = worker.best.totals[0]
            within = totals.fixed_cost <= fixed_costs @ fleet[: len(fixed_costs)] + 1e-6
            if within and np.isfinite(totals.cost) and not totals.unassigned:
                succeeded.add(fleet)
        self._failures.update(set(self._fleets) - succeeded)


def _lateness(worker: Worker, rows: Table) -> float:
    """The minutes by which the solution's trucks are late under every rule, with breaks and queues."""
    worker.begin(Phase(lateness_penalty=1.0, loading_steps=2000), rows)
    return float(worker.current.totals[0].lateness)


def _split_classes(data: SearchData, solution: Table) -> Table:
    """By order, the class of a part that is split off for a smaller truck, and else NONE.

    Such a part must keep its class, because on a larger truck the split would be needless.
    """
    orders, classes = data.orders[solution["order"]], np.full(data.rules.orders, NONE)
    extra = np.bincount(orders["first_part"])[orders["first_part"]] > orders["fewest_parts"]
    classes[solution["order"][extra]] = solution["vehicle_class"][extra]
    return classes
