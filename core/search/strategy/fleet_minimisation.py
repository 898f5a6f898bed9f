"""Takes trucks out on purpose. A truck costs so much that the annealing would seldom get there by itself."""

import math
from dataclasses import replace

import numpy as np

from core.backends.records import Table
from core.search.engine.budget import Period
from core.search.engine.worker_pool import Incumbent, WorkerPool
from core.search.strategy.phases import Phases

_COOLED = 0.25


def is_uniform(pool: WorkerPool, phases: Phases) -> bool:
    """Whether, locks apart, the trucks are all alike and each is worth saving."""
    vehicle_class = pool.encoded.classes[-1]
    one_class = sum(other.truck is None for other in pool.encoded.classes) == 1
    worth_saving = vehicle_class.spec.fixed_cost >= phases.leg / 2
    return one_class and worth_saving and not pool.encoded.data.rules.flexible


def shrink_fleet(pool: WorkerPool, phases: Phases, found: Incumbent, period: Period) -> Incumbent:
    """The smallest fleet that serves all, of those that can be tried in the period."""
    floor, stride = fewest_trucks(pool, found.rows), 2
    while (excess := found.trucks - floor) > 0 and not period.over:
        count = max(1, excess // stride)
        # One truck gets all the time that is left. Several at once are a gamble, and get less.
        attempt = period if count == 1 else period.rest().part(1 / 4)
        if smaller := _do_without(pool, phases, found, count, attempt):
            found = smaller
            pool.offer(found)
        elif count == 1:
            break
        else:
            stride *= 4
    return found


def fewest_trucks(pool: WorkerPool, rows: Table) -> int:
    """No fewer trucks can carry these orders, by volume alone."""
    classes, products = pool.encoded.data.classes, pool.encoded.products[rows["order"]]
    trips = np.maximum(classes["max_trips"], 1).astype(float)
    if not len(rows):
        return 0
    fewest = math.ceil(rows["quantity"].sum() / (classes["volume"] * trips).max() - 1e-9)
    for product in np.unique(products):
        quantities, room = rows["quantity"][products == product], classes["room"][:, product]
        fewest = max(fewest, math.ceil(quantities.sum() / (room * trips).max() - 1e-9))
        fewest = max(fewest, math.ceil((quantities > room.max() / 2).sum() / trips.max()))
    return int(fewest)


def _do_without(
    pool: WorkerPool, phases: Phases, found: Incumbent, count: int, period: Period
) -> Incumbent | None:
    """Empties so many of the least loaded trucks, and searches until the solution is valid again."""
    vehicle_class = len(pool.encoded.classes) - 1  # The locked trucks' classes come first.
    saved = (count - 1e-6) * pool.encoded.data.classes["fixed_cost"][vehicle_class]
    phase = replace(
        phases.annealing(_COOLED, found.trucks, found.trucks),
        fixed_budget=found.fixed_cost - saved,
        fewest_trucks=found.trucks - count,
        overfill_target=0.0,
        lateness_target=0.0,
    )
    for worker in pool.workers:
        worker.begin(phase, found.rows)
        for _ in range(count):
            trips, trucks = worker.current.trips, worker.current.trucks
            loads = np.bincount(trips["truck"] + 1, trips["volume"], len(trucks) + 1)[1:]
            loads = (loads + 1e-9) * pool.random.uniform(1, 1.3, len(loads))
            loads[(trucks["trips"] == 0) | (trucks["vehicle_class"] != vehicle_class)] = math.inf
            if math.isinf(loads.min()) or not worker.remove_truck(int(loads.argmin())):
                return None
        worker.keep_current()
    while True:
        for worker in pool.workers:
            totals = worker.best.totals[0]
            if math.isfinite(totals.cost) and not totals.unassigned:
                return Incumbent.of(worker, worker.best)
        if period.over:
            return None
        pool.run(pool.workers, 0.002)
        pool.report()
