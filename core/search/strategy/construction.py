"""The first plan, and the last look at the best one."""

from dataclasses import replace

import numpy as np

from core.backends.records import Table
from core.search.encoding.encode import LEAST_QUANTITY
from core.search.engine.worker_pool import Incumbent, WorkerPool
from core.search.state.cost import driving_costs
from core.search.state.data import NONE

_ORDERS_AT_A_TIME = 100
_FEW_ORDERS, _MANY_ORDERS = 30, 1000
_POLISHING_PASSES, _POLISHED_ORDERS = 5, 3000  # Further passes are made only within so many orders in all.
_SAMPLE = 48  # The first plan looks at so many trips and trucks for an order, so its time grows linearly.
_GRACE_SECONDS = 0.08  # Work goes on for so long after Stop, so that a small day still gets a plan.


def greedy_start(pool: WorkerPool) -> Incumbent:
    """The paper's start, unless that would be slow or would waste the early bays."""
    data = pool.encoded.data
    if data.rules.scheduled and (data.depots["bays"].any() or data.rules.orders > _MANY_ORDERS):
        return _insert_by_deadline(pool)
    return _nearest_neighbour(pool)


def _insert_by_deadline(pool: WorkerPool) -> Incumbent:
    """Inserts each order where it costs least: those that few trucks may serve first, and then by closing."""
    rows = pool.encoded.all_unserved()
    worker, closes = pool.lay_out_strictly(rows), pool.encoded.data.orders["closes"][rows["order"], 0]
    orders = rows["order"][np.lexsort((closes, pool.encoded.data.admits[rows["order"]].all(axis=1)))]
    worker.follow(replace(worker.phase, sample=_SAMPLE))
    for begin in range(0, len(orders), _MANY_ORDERS):
        if begin:
            # A very large day takes seconds, so the plan is shown as it grows.
            pool.offer(Incumbent.of(worker, worker.current))
            pool.report()
        _reinsert(pool, orders[begin : begin + _MANY_ORDERS])
    return Incumbent.of(worker, worker.current)


def _nearest_neighbour(pool: WorkerPool) -> Incumbent:
    """The paper's start (section 2.5.1), beginning with the classes that carry a unit most cheaply."""
    worker, data = pool.lay_out_strictly(pool.encoded.all_unserved()), pool.encoded.data
    classes = data.classes
    trip_cost = classes["fixed_cost"] / np.clip(classes["max_trips"], 1, 2)
    trip_cost += driving_costs(classes, 2 * data.orders["depot_km"].mean())
    for vehicle_class in np.argsort(trip_cost / classes["volume"], kind="stable").tolist():
        while not _gives_up(pool) and worker.fill_next_trip(vehicle_class):
            pass
    return Incumbent.of(worker, worker.current)


def serve_unassigned(pool: WorkerPool, found: Incumbent) -> Incumbent:
    """Tries every unserved order on every truck, the urgent and the large first, until none finds room."""
    while len(unassigned := found.rows[found.rows["vehicle_class"] == NONE]):
        worker = pool.lay_out_strictly(found.rows)
        turns = np.lexsort(
            (-unassigned["quantity"], pool.encoded.data.orders["priority"][unassigned["order"]])
        )
        if not _reinsert(pool, unassigned["order"][turns]):
            break
        found = Incumbent.of(worker, worker.current)
    return found


def unservable(pool: WorkerPool, *, chains: bool = False) -> Table:
    """The best solution's rows that no truck could serve even alone. They would pass for a shortage.

    With `chains`, an order that may yet be served together with others is not among them.
    """
    rows, problem, orders = pool.best.rows, pool.encoded.problem, pool.encoded.data.orders
    # With a matrix the way past another station may be quicker; a small day is searched for that.
    if (chains and pool.encoded.data.rules.has_gaps) or (
        (problem.distances or problem.times) and len(rows) < _FEW_ORDERS
    ):
        return np.zeros(len(rows), bool)
    return (rows["vehicle_class"] == NONE) & ~servable(pool, orders["parts"][rows["order"]] > 1)


def servable(pool: WorkerPool, in_part: Table) -> Table:
    """Which unserved rows of the best solution some truck could serve alone: whole, or `in_part`."""
    rows = pool.best.rows.copy()
    left = rows["vehicle_class"] == NONE
    rows["quantity"][left & in_part] = LEAST_QUANTITY
    # On an empty day, so that no stock is used up and no bay taken.
    left[left] = pool.lay_out_strictly(rows[left]).servable_alone(rows["order"][left])
    return left


def polish(pool: WorkerPool, found: Incumbent) -> Incumbent:
    """Moves single orders while that saves cost or a stop, then serves what can still be served."""
    worker = pool.lay_out_strictly(found.rows)
    worker.follow(replace(worker.phase, sample=_SAMPLE))
    for _ in range(min(_POLISHING_PASSES, 1 + _POLISHED_ORDERS // max(len(found.rows), 1))):
        if pool.budget.stop.is_set() or not _reinsert(
            pool, found.rows["order"][found.rows["vehicle_class"] != NONE]
        ):
            break
    return serve_unassigned(pool, Incumbent.of(worker, worker.current))


def top_up(pool: WorkerPool, found: Incumbent) -> Incumbent:
    """Raises the quantities that the search may choose, and moves no other order."""
    worker, rows = pool.lay_out_strictly(found.rows), found.rows
    choice = np.array([len(set(part.limits)) > 1 for part in pool.encoded.parts])
    _reinsert(pool, rows["order"][choice[rows["order"]] & (rows["vehicle_class"] != NONE)])
    return Incumbent.of(worker, worker.current)


def _reinsert(pool: WorkerPool, orders: Table) -> int:
    moved = 0
    for begin in range(0, len(orders), _ORDERS_AT_A_TIME):
        if not _gives_up(pool):
            moved += pool.workers[0].reinsert(orders[begin : begin + _ORDERS_AT_A_TIME])
    return moved


def _gives_up(pool: WorkerPool) -> bool:
    """Whether Stop was pressed more than a moment ago."""
    return pool.budget.stopped_for > _GRACE_SECONDS
