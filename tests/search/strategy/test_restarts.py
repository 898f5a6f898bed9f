import threading
from contextlib import closing
from dataclasses import replace

from core.model import Plan, Station
from core.search.encoding.deliveries import Relaxation
from core.search.encoding.encode import encode
from core.search.engine.budget import Budget
from core.search.engine.worker_pool import WorkerPool
from core.search.strategy.construction import greedy_start
from core.search.strategy.restarts import improve
from tests.search.days import paper_day


def test_shrinking_the_fleet_ends_with_a_budget_that_was_nearly_spent():
    # By volume three trucks would do, but no three of these orders share a compartment.
    stations = tuple(Station(f"S{n}", (10.0 + n, 5.0), {"P": 11.0}) for n in range(8))
    encoded = encode(replace(paper_day(0, 1), stations=stations), Plan(), Relaxation())
    budget, rounds = Budget(None, 100, threading.Event(), done=90), iter(range(1000))
    with closing(WorkerPool(encoded, budget, 0, 1, None)) as pool:
        pool.offer(greedy_start(pool))
        pool.report = lambda **_: next(rounds)  # so that an endless loop fails
        improve(pool, from_good_plan=False)
    assert (budget.done, pool.best.trucks) == (100, 4)
