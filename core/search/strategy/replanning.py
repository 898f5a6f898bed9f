"""Serves what a changed day left unserved, moving as few other orders as will do."""

import numpy as np

from core.search.engine.worker_pool import Crew
from core.search.operators.selection import Operator
from core.search.state.records import NONE
from core.search.strategy.construction import hopeless
from core.search.strategy.parameters import Tuning

# The most orders moved for one gain, and the effort spent on looking for such gains.
_STEPS = ((1, 5_000_000), (2, 15_000_000), (4, 10_000_000), (8, 10_000_000), (16, 10_000_000))
_SLICES = 10


def repair(crew: Crew) -> None:
    walker, start, rows = crew.walkers[0], crew.encoded.start, crew.best.rows
    # What was unserved before the change is no reason to move anything, unless a truck was withdrawn.
    before = set() if start.withdrawn else {entry.order for entry in start.unserved}
    known = np.array([crew.encoded.parts[number].order in before for number in rows["order"]])
    crew.set_aside(hopeless(crew) | (known & (rows["kind"] == NONE)))
    if any(crew.best.unserved):
        work = walker.work
        walker.lay_out(crew.best.rows)
        Tuning.of(walker.day, crew.best).prepare_for_shortage(work)
        work["repair_only"] = work["service_first"] = True
        work["temperature"], work["patience"], work["swaps"], work["share"] = 0.0, 0.1, 0, 0.0
        work["share"][[Operator.STRINGS, Operator.RR1, Operator.GI]] = 0.6, 0.4, 1.0
        for most, effort in _STEPS:
            work["fewest_removed"], work["most_removed"] = 1, most
            for _ in range(_SLICES):
                if walker.current.totals[0]["waiting"] and not crew.budget.stop.is_set():
                    walker.iterate(2**40, effort // _SLICES)
        crew.offer_best_of(walker)
    crew.take_back()
