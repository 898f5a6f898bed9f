"""The first plan, and the last look at the best one."""

import numpy as np

from core.backends.records import Table
from core.search.engine.worker_pool import Incumbent, WorkerPool
from core.search.state.records import NONE

_ORDERS_AT_A_TIME = 100


def greedy_start(pool: WorkerPool) -> Incumbent:
    """The paper's start (section 2.5.1), beginning with the kinds that carry a unit most cheaply."""
    worker, data = pool.lay_out_strictly(pool.encoded.all_unserved()), pool.encoded.data
    classes = data.classes
    trip_cost = classes["fixed_cost"] / np.clip(classes["max_trips"], 1, 2)
    trip_cost += 2 * classes["cost_per_km"] * data.orders["depot_km"].mean()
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


def unservable(pool: WorkerPool) -> Table:
    """The best plan's rows that no truck could serve even alone. They would pass for a shortage of trucks."""
    worker, rows, problem = pool.workers[0], pool.best.rows, pool.encoded.problem
    doubtful = (rows["vehicle_class"] == NONE) & (pool.encoded.data.orders["parts"][rows["order"]] == 1)
    # With a matrix the way past another station may be quicker; a small day is searched for that.
    if (problem.distances or problem.times) and len(rows) < 30:
        return np.zeros(len(rows), bool)
    worker.lay_out(rows)
    doubtful[doubtful] = ~worker.servable_alone(rows["order"][doubtful])
    return doubtful


def polish(pool: WorkerPool, found: Incumbent) -> Incumbent:
    """Moves single orders while that saves cost or a stop, then serves what can still be served."""
    worker = pool.lay_out_strictly(found.rows)
    for _ in range(5):
        if pool.budget.stop.is_set() or not _reinsert(
            pool, found.rows["order"][found.rows["vehicle_class"] != NONE]
        ):
            break
    return serve_unassigned(pool, Incumbent.of(worker, worker.current))


def _reinsert(pool: WorkerPool, orders: Table) -> int:
    moved = 0
    for begin in range(0, len(orders), _ORDERS_AT_A_TIME):
        if not _gives_up(pool):
            moved += pool.workers[0].reinsert(orders[begin : begin + _ORDERS_AT_A_TIME])
    return moved


def _gives_up(pool: WorkerPool) -> bool:
    """A plan is worth a moment more after Stop, but not a wait."""
    return pool.budget.stopped_for > 0.08
