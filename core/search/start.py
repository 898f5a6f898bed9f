"""The first plan, and the last look at the best one."""

import math

import numpy as np

from core.search.crew import Crew, Found
from core.search.layout import NONE, Table
from core.search.walker import Walker

_ORDERS_AT_A_TIME = 100


def greedy_start(crew: Crew) -> Found:
    """The paper's start (section 2.5.1), beginning with the kinds that carry a unit most cheaply."""
    walker, day = crew.walkers[0], crew.encoded.day
    rows = crew.encoded.rows()
    rows["kind"] = NONE
    _by_the_rules(walker)
    walker.lay_out(rows)
    kinds = day.kinds
    trip_cost = kinds["fixed_cost"] / np.minimum(kinds["max_trips"], 2)
    trip_cost += 2 * kinds["cost_per_km"] * day.orders["depot_km"].mean()
    for kind in np.argsort(trip_cost / kinds["volume"], kind="stable").tolist():
        while not _gives_up(crew) and walker.fill_next_trip(kind):
            pass
    return Found.of(walker, walker.current)


def serve_waiting(crew: Crew, found: Found) -> Found:
    """Tries every unserved order on every truck, the urgent and the large first, until none finds room."""
    walker = crew.walkers[0]
    while len(waiting := found.rows[found.rows["kind"] == NONE]):
        _by_the_rules(walker)
        walker.lay_out(found.rows)
        turns = np.lexsort((-waiting["quantity"], crew.encoded.day.orders["priority"][waiting["order"]]))
        if not _reinsert(crew, waiting["order"][turns]):
            break
        found = Found.of(walker, walker.current)
    return found


def polish(crew: Crew, found: Found) -> Found:
    """Moves single orders while that saves cost or a stop, then serves what can still be served."""
    walker = crew.walkers[0]
    _by_the_rules(walker)
    walker.lay_out(found.rows)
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


def _by_the_rules(walker: Walker) -> None:
    """No overfill, no skipped position and no cap on the fleet."""
    work = walker.work
    work["overfill_price"], work["fixed_budget"], work["blink"] = math.inf, math.inf, 0.0
    work["loading_steps"] = 200_000
