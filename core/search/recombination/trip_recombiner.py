"""Proposes solutions made of the best trips seen, for the annealing to make valid and improve."""

from collections import Counter
from collections.abc import Callable, Sequence

import numpy as np

from core.backends.records import Table
from core.search.engine.worker import Worker
from core.search.engine.worker_pool import WorkerPool
from core.search.recombination.packing import packed, rows_of
from core.search.recombination.prizes import Prizes, prizes_of
from core.search.recombination.set_covering import MOST_FILL, Fleet, SetCovering
from core.search.recombination.set_packing import SetPacking
from core.search.recombination.trip_pool import TripPool, orders_of
from core.search.state.data import NONE, SearchData

KEEP = 100  # trips for each order, from one proposal to the next
PACKING_KEEP = 15  # the same for set packing, whose simplex method is slower
# The share of a shift that trips are expected to fill, and how it moves as proposals fail or hold. Breaks,
# queues and waits are no part of a trip's minutes, so it differs from day to day.
LEAST_FILL, FILL_FALL, FILL_RISE = 0.84, 0.03, 0.01
HARVESTS = 4  # in an anneal
_PACKING_DIVE = 2  # it takes as long as so many dives of set covering
_DIVERS = 2  # threads; dives are partly Python, so more would only wait for the GIL


class TripRecombiner:
    def __init__(self, pool: WorkerPool) -> None:
        self._pool, self._trips, self._harvest = pool, TripPool(), 0
        self._failures: Counter[Fleet] = Counter()
        self._fleets: list[Fleet] = []
        self._fill = MOST_FILL
        for worker in pool.workers:
            worker.work.params.collecting = True

    def gather(self, workers: Sequence[Worker], cooled: float) -> None:
        """Now and then, before the workers' tables overflow."""
        if (harvest := int(cooled * HARVESTS)) != self._harvest:
            self._harvest = harvest
            self._trips.take_from(workers)

    def propose(self, dives: int, until: float) -> list[Table]:
        """The rows of a solution for each worker, or none."""
        pool, data = self._pool, self._pool.encoded.data

        def goes_on() -> bool:
            return pool.budget.spent < min(until, 1.0)

        prizes = prizes_of(pool.encoded, pool.best)
        quantities, pinned = prizes.quantities, _pinned_classes(data, pool.best.rows)
        self._trips.take_from(pool.workers)
        if data.rules.has_parts:
            self._trips.keep_only(_keep_the_splits(data, self._trips.trips, quantities, pinned))
        if not len(self._trips.trips):
            return []
        packs = data.orders["optional"].any() and not any(pool.best.unserved)
        proposals = (self._pack if packs else self._cover)(prizes, dives, goes_on)
        same_splits = all((_pinned_classes(data, rows) == pinned).all() for rows in proposals)
        return proposals if same_splits else []

    def _cover(self, prizes: Prizes, dives: int, goes_on: Callable[[], bool]) -> list[Table]:
        pool, trips, quantities = self._pool, self._trips.trips, prizes.quantities
        program = SetCovering(pool.encoded, trips, prizes, self._failures, self._fill)
        self._trips.keep_only(program.rank(pool.random)[: KEEP * np.count_nonzero(quantities)])
        program.fix_fleet()
        pool.report()
        randoms = pool.random.spawn(min(len(pool.workers), _DIVERS))
        choices = pool.side_by_side(lambda random: program.choose(dives, random, goes_on), randoms)
        found = [choice for choice in choices if choice]
        found = [found[number % len(found)] for number in range(len(pool.workers) if found else 0)]
        self._fleets = [choice.fleet for choice in found]
        return [packed(pool.encoded.data, trips[each.trips], each.fleet, quantities) for each in found]

    def _pack(self, prizes: Prizes, dives: int, goes_on: Callable[[], bool]) -> list[Table]:
        """Only the end of the whole budget cuts the first dive short."""
        pool, data, trips = self._pool, self._pool.encoded.data, self._trips.trips
        wanted = (prizes.quantities > 0) & ~data.orders["optional"]
        trip_cost = pool.best.cost / max(int(pool.best.rows["begins_trip"].sum()), 1)
        program, self._fleets = SetPacking(data, trips, wanted, trip_cost, lambda: pool.budget.spent < 1), []
        if (ranked := program.rank()) is None:
            return []
        self._trips.keep_only(ranked[: PACKING_KEEP * len(wanted)])
        pool.report()
        days = [
            list(trips[day.trips]) for day in program.choose(dives // _PACKING_DIVE, pool.random, goes_on)
        ]
        return [rows_of(days, prizes.quantities, wanted)] if days else []

    def learn(self, *, settled: bool) -> None:
        """From whether any proposal was soon made valid. If none was, it notes the fleets that still fail."""
        self._fill = min(max(self._fill + (FILL_RISE if settled else -FILL_FALL), LEAST_FILL), MOST_FILL)
        if settled:
            return
        fixed_costs, succeeded = self._pool.encoded.data.classes["fixed_cost"], set()
        for worker, fleet in zip(self._pool.workers, self._fleets, strict=False):
            totals = worker.best.totals[0]
            within = totals.fixed_cost <= np.maximum(fixed_costs, 0) @ fleet + 1e-6
            if within and np.isfinite(totals.cost) and not totals.unassigned:
                succeeded.add(fleet)
        self._failures.update(set(self._fleets) - succeeded)


def _pinned_classes(data: SearchData, rows: Table) -> Table:
    """By order, the class of a part that is split off for a smaller truck, and else NONE.

    On a larger truck, the split would be needless.
    """
    orders, classes = data.orders[rows["order"]], np.full(data.rules.orders, NONE)
    extra = np.bincount(orders["first_part"])[orders["first_part"]] > orders["fewest_parts"]
    classes[rows["order"][extra]] = rows["vehicle_class"][extra]
    return classes


def _keep_the_splits(data: SearchData, trips: Table, quantities: Table, pinned: Table) -> Table:
    """Which trips have no two parts of one order, and each part in its present size and its pinned class."""
    orders = orders_of(trips)
    sizes, classes = np.append(quantities, 0.0)[orders], np.append(pinned, NONE)[orders]
    wholes = np.sort(np.append(data.orders["first_part"], NONE)[orders], axis=1)
    return (
        np.isclose(sizes.sum(axis=1), trips["volume"])
        & ((sizes > 0) | (orders == NONE)).all(axis=1)
        & ((classes == NONE) | (classes == trips["vehicle_class"][:, None])).all(axis=1)
        & ((wholes[:, 1:] != wholes[:, :-1]) | (wholes[:, 1:] == NONE)).all(axis=1)
    )
