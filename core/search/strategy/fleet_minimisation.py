"""Takes trucks out on purpose. A truck costs so much that the annealing would seldom get there by itself."""

import math

import numpy as np

from core.backends.records import Table
from core.search.engine.worker_pool import Incumbent, WorkerPool
from core.search.strategy.parameters import Parameters

_COOLED = 0.25


def is_uniform(pool: WorkerPool, parameters: Parameters) -> bool:
    """Whether, locks apart, the trucks are all alike and each is worth saving."""
    vehicle_class = pool.encoded.classes[-1]
    one_class = sum(other.truck is None for other in pool.encoded.classes) == 1
    worth_saving = vehicle_class.spec.fixed_cost >= parameters.leg / 2
    return one_class and worth_saving and not pool.encoded.data.rules.flexible


def shrink_fleet(pool: WorkerPool, parameters: Parameters, found: Incumbent, until: float) -> Incumbent:
    """The smallest fleet that serves all, of those tried until this share of the budget is spent."""
    vehicle_class = len(pool.encoded.classes) - 1  # the locked trucks' classes come first
    floor, stride = fewest_trucks(pool, found.rows), 2
    while (excess := found.trucks - floor) > 0 and pool.budget.spent < until:
        count = max(1, excess // stride)
        # One truck gets all the time that is left; several at once are a gamble, and get less.
        patience = until if count == 1 else pool.budget.spent + (until - pool.budget.spent) / 4
        if smaller := _do_without(pool, parameters, found, vehicle_class, count, patience):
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
    pool: WorkerPool, parameters: Parameters, found: Incumbent, vehicle_class: int, count: int, until: float
) -> Incumbent | None:
    for worker in pool.workers:
        work = worker.work
        parameters.prepare(work)
        parameters.cool(work, found.trucks, found.trucks, _COOLED)
        worker.lay_out(found.rows)
        work.params.fixed_budget = (
            found.fixed_cost - (count - 1e-6) * worker.data.classes["fixed_cost"][vehicle_class]
        )
        work.params.fewest_trucks = found.trucks - count
        work.params.overfill_target = work.params.lateness_target = 0.0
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
        if pool.budget.spent >= until:
            return None
        pool.run(pool.workers, 0.002)
        pool.report()
