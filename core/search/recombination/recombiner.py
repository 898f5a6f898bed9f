"""Proposes solutions made of the best trips seen, for the annealing to make valid and improve."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from core.backends.records import Table
from core.search.engine.budget import Period
from core.search.engine.worker import Worker
from core.search.engine.worker_pool import WorkerPool
from core.search.operators.pricing import Prices
from core.search.recombination import constraints
from core.search.recombination.assignment import Assignment
from core.search.recombination.master import Choice, Fleet, Master
from core.search.recombination.pool import TripPool, picked
from core.search.state.data import NONE, SearchData
from core.search.state.phase import Phase

KEEP = 100
"""So many trips for each order are kept from one proposal to the next."""
LEAST_GAIN = 0.0015
"""Column generation ends when a round lowers the linear program by less than this share."""
TEMPERATURE = 0.15
"""That of column generation, in mean costs of an order."""
_LENIENT = Phase(lateness_penalty=1.0, loading_steps=2000)  # A late truck keeps its orders.
_COLLECTIONS = 4  # The workers' tables of trips are emptied so often in an anneal, before they overflow.
_DIVING_THREADS = 2  # A dive is partly Python, so more threads would only wait for the GIL.


class Recombiner:
    def __init__(self, pool: WorkerPool) -> None:
        self._pool, self._trips, self._collections = pool, TripPool(), 0
        self._failures: Counter[Fleet] = Counter()
        self._fleets: list[Fleet] = []
        self._demand = constraints.demand_of(pool.encoded, pool.best)
        self._master: Master | None = None

    def collect(self, workers: Sequence[Worker], cooled: float) -> None:
        """Takes the workers' trips into the pool, at a few points of the cooling."""
        if (due := int(cooled * _COLLECTIONS)) != self._collections:
            self._collections = due
            self._trips.take_from(workers)

    def generate(self, rounds: int, period: Period) -> None:
        """Solves the master's linear program, and adds trips at its duals for as long as that pays."""
        pool, before = self._pool, math.inf
        self._demand, self._master = constraints.demand_of(pool.encoded, pool.best), None
        for left in range(rounds * (not pool.encoded.data.rules.flexible), -1, -1):
            self._master = master = self._solved(self._master)
            if not master or not left or period.over or master.value > (1 - LEAST_GAIN) * before:
                return
            before, prices, count = master.value, master.prices(), len(pool.workers)
            shares = [
                prices._replace(starts=picked(prices.starts, slice(n, None, count))) for n in range(count)
            ]
            pool.side_by_side(self._price, list(zip(pool.workers, shares, strict=True)))
            pool.report()

    def _solved(self, earlier: Master | None) -> Master | None:
        pool, data, demand = self._pool, self._pool.encoded.data, self._demand
        self._trips.take_from(pool.workers)
        if data.rules.has_parts:
            self._trips.keep_the_splits(data, demand.quantities, _split_classes(data, pool.best.rows))
        if not len(trips := self._trips.trips):
            return None
        master = Master(pool.encoded, trips, demand, self._failures)
        self._trips.keep_only(master.rank(pool.random, earlier)[: KEEP * np.count_nonzero(demand.quantities)])
        return master

    def _price(self, job: tuple[Worker, Prices]) -> None:
        (worker, prices), rows = job, self._pool.best.rows.copy()
        rows["vehicle_class"] = NONE
        worker.begin(replace(_LENIENT, temperature=TEMPERATURE * self._demand.order_cost), rows)
        worker.price_trips(prices)

    def propose(self, dives: int, period: Period) -> list[Table]:
        """After `generate`: a solution's rows for each worker, or none. It dives at most so often."""
        pool, data, master, demand = self._pool, self._pool.encoded.data, self._master, self._demand
        if master is None:
            return []
        trips, split_classes = master.trips, _split_classes(data, pool.best.rows)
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
            within = totals.fixed_cost <= fixed_costs @ fleet + 1e-6
            if within and np.isfinite(totals.cost) and not totals.unassigned:
                succeeded.add(fleet)
        self._failures.update(set(self._fleets) - succeeded)


def _lateness(worker: Worker, rows: Table) -> float:
    """The minutes by which the solution's trucks are late under every rule, with breaks and queues."""
    worker.begin(_LENIENT, rows)
    return float(worker.current.totals[0].lateness)


def _split_classes(data: SearchData, solution: Table) -> Table:
    """By order, the class of a part that is split off for a smaller truck, and else NONE.

    Such a part must keep its class, because on a larger truck the split would be needless.
    """
    orders, classes = data.orders[solution["order"]], np.full(data.rules.orders, NONE)
    extra = np.bincount(orders["first_part"])[orders["first_part"]] > orders["fewest_parts"]
    classes[solution["order"][extra]] = solution["vehicle_class"][extra]
    return classes
