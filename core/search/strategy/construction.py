"""The first plan, and the last look at the best one."""

import numpy as np

from core.search.engine.worker_pool import Crew, Found
from core.search.state.records import NONE, Table

_ORDERS_AT_A_TIME = 100


def greedy_start(crew: Crew) -> Found:
    """The paper's start (section 2.5.1), beginning with the kinds that carry a unit most cheaply."""
    walker, day = crew.lay_out_strictly(crew.encoded.all_unserved()), crew.encoded.day
    kinds = day.kinds
    trip_cost = kinds["fixed_cost"] / np.clip(kinds["max_trips"], 1, 2)
    trip_cost += 2 * kinds["cost_per_km"] * day.orders["depot_km"].mean()
    for kind in np.argsort(trip_cost / kinds["volume"], kind="stable").tolist():
        while not _gives_up(crew) and walker.fill_next_trip(kind):
            pass
    return Found.of(walker, walker.current)


def serve_waiting(crew: Crew, found: Found) -> Found:
    """Tries every unserved order on every truck, the urgent and the large first, until none finds room."""
    while len(waiting := found.rows[found.rows["kind"] == NONE]):
        walker = crew.lay_out_strictly(found.rows)
        turns = np.lexsort((-waiting["quantity"], crew.encoded.day.orders["priority"][waiting["order"]]))
        if not _reinsert(crew, waiting["order"][turns]):
            break
        found = Found.of(walker, walker.current)
    return found


def hopeless(crew: Crew) -> Table:
    """The best plan's rows that no truck could serve even alone. They would pass for a shortage of trucks."""
    walker, rows, problem = crew.walkers[0], crew.best.rows, crew.encoded.problem
    doubtful = (rows["kind"] == NONE) & (crew.encoded.day.orders["parts"][rows["order"]] == 1)
    # With a matrix the way past another station may be quicker; a small day is searched for that.
    if (problem.distances or problem.times) and len(rows) < 30:
        return np.zeros(len(rows), bool)
    walker.lay_out(rows)
    doubtful[doubtful] = ~walker.fits_alone(rows["order"][doubtful])
    return doubtful


def polish(crew: Crew, found: Found) -> Found:
    """Moves single orders while that saves cost or a stop, then serves what can still be served."""
    walker = crew.lay_out_strictly(found.rows)
    for _ in range(5):
        if crew.budget.stop.is_set() or not _reinsert(crew, found.rows["order"][found.rows["kind"] != NONE]):
            break
    return serve_waiting(crew, Found.of(walker, walker.current))


def _reinsert(crew: Crew, orders: Table) -> int:
    moved = 0
    for begin in range(0, len(orders), _ORDERS_AT_A_TIME):
        if not _gives_up(crew):
            moved += crew.walkers[0].reinsert(orders[begin : begin + _ORDERS_AT_A_TIME])
    return moved


def _gives_up(crew: Crew) -> bool:
    """A plan is worth a moment more after Stop, but not a wait."""
    return crew.budget.stopped_for > 0.08
