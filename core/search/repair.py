"""Serves what a changed day left unserved, moving as few other orders as will do."""

import numpy as np

from core.search.annealing import Annealer
from core.search.crew import Crew, Found
from core.search.layout import NONE
from core.search.operators import Operator

# The most orders moved for one gain, and the effort spent on looking for such gains.
_STEPS = ((1, 5_000_000), (2, 15_000_000), (4, 10_000_000), (8, 10_000_000), (16, 10_000_000))
_SLICES = 10


def repair(crew: Crew) -> None:
    walker = crew.walkers[0]
    work = walker.work
    Annealer(crew).ready(walker, soft=False)
    work["repair_only"] = work["serves_at_any_cost"] = True
    work["temperature"], work["price_step"], work["patience"], work["share"] = 1e18, 0.0, 0.0, 0.0
    work["share"][[Operator.STRINGS, Operator.RR1, Operator.GI]] = 0.6, 0.4, 1.0
    # What was unserved before the change is no reason to move anything.
    rows, before = crew.best.rows, {entry.order for entry in crew.encoded.start.unserved}
    aside = (rows["kind"] == NONE) & [crew.encoded.parts[number].order in before for number in rows["order"]]
    walker.lay_out(rows[~aside])
    for most, effort in _STEPS:
        work["fewest_removed"], work["most_removed"] = 1, most
        for _ in range(_SLICES):
            if walker.current.totals[0]["waiting"] and not crew.budget.stop.is_set():
                walker.iterate(2**40, effort // _SLICES)
    walker.lay_out(np.concatenate([walker.rows(walker.best), rows[aside]]))
    crew.offer(Found.of(walker, walker.current))
