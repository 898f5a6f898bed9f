"""Serves what a changed day left unserved, moving as few other orders as will do."""

import numpy as np

from core.search.engine.worker_pool import WorkerPool
from core.search.operators.selection import Operator
from core.search.state.data import NONE
from core.search.strategy.construction import unservable
from core.search.strategy.parameters import Parameters

# The most orders moved for one gain, and the effort spent on looking for such gains.
_STEPS = ((1, 5_000_000), (2, 15_000_000), (4, 10_000_000), (8, 10_000_000), (16, 10_000_000))
_SLICES = 10


def replan(pool: WorkerPool) -> None:
    worker, start, rows = pool.workers[0], pool.encoded.start, pool.best.rows
    # What was unserved before the change is no reason to move anything, unless a truck was withdrawn.
    before = set() if start.withdrawn else {entry.order for entry in start.unserved}
    known = np.array([pool.encoded.parts[number].order in before for number in rows["order"]], bool)
    pool.set_aside(unservable(pool, chains=True) | (known & (rows["vehicle_class"] == NONE)))
    if any(pool.best.unserved):
        work = worker.work
        worker.lay_out(pool.best.rows)
        Parameters.of(worker.data, pool.best).prepare_for_shortage(work, strict=True)
        work.params.replanning = work.params.service_first = True
        work.params.temperature, work.params.patience, work.params.swaps, work.params.share = 0.0, 0.1, 0, 0.0
        removal = Operator.CHAIN if worker.data.rules.has_gaps else Operator.RR1
        work.params.share[[Operator.STRINGS, removal, Operator.GI]] = 0.6, 0.4, 1.0
        for most, effort in _STEPS:
            work.params.fewest_removed, work.params.most_removed = 1, most
            for _ in range(_SLICES):
                if worker.current.totals[0].unassigned and not pool.budget.stop.is_set():
                    worker.iterate(2**40, effort // _SLICES)
        pool.offer_best_of(worker)
    pool.take_back()
