"""Puts the best segments of one or several anneals together."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import numpy as np

from core.search.engine.worker import Worker
from core.search.engine.worker_pool import Incumbent, WorkerPool
from core.search.recombination.segment_pool import SegmentPool, joined
from core.search.recombination.set_partitioning import Partitioning

_GATHERING = 0.7  # the point of the cooling from which segments are kept
_SEGMENTS_KEPT = 4  # for each order, from one anneal to the next
# The share of an anneal's time that recombining may take. A lone anneal leaves little to choose from.
_SHARE_OF_SEVERAL, _SHARE_OF_ONE = 0.15, 0.04


class Recombiner:
    """Does nothing unless the day is segmented and the budget large enough to solve a linear program."""

    def __init__(
        self, pool: WorkerPool, fewest_trucks: int, segmented: bool, iterations: float, anneals: int
    ) -> None:
        self._pool, self._fewest_trucks, self._segment_pool = pool, fewest_trucks, SegmentPool(pool.encoded)
        self._share = _SHARE_OF_SEVERAL if anneals > 1 else _SHARE_OF_ONE
        # The parts of a split order change their sizes, so segments of two plans would not add up to it.
        unsplit = bool((pool.encoded.data.orders["parts"] == 1).all())
        self.active = segmented and unsplit and self._pivots(iterations) > 1.5 * len(pool.best.rows)

    def gather(self, workers: Sequence[Worker], cooled: float) -> None:
        """From where the workers stand, and at the end of the cooling from the best that they found."""
        if self.active and cooled > _GATHERING:
            for worker in workers:
                self._segment_pool.add(worker.rows(worker.current if cooled < 1 else worker.best))

    @contextmanager
    def following(self, until: float) -> Iterator[float]:
        """Around an anneal: gives it an end that leaves time, and recombines after it."""
        pool, budget, done = self._pool, self._pool.budget, self._pool.budget.done
        by_the_clock = self.active and budget.iterations is None
        yield until - self._share * (until - budget.spent) if by_the_clock else until
        if self.active and not budget.out_of_time:
            pivots = self._pivots(budget.done - done)
            recombine(pool, self._segment_pool, self._fewest_trucks, pivots)

    def _pivots(self, iterations: float) -> float:
        """As many as take our share of the iterations' time. A pivot takes longer on a larger day."""
        return self._share * iterations * 1000 / max(len(self._pool.best.rows), 150)


def recombine(pool: WorkerPool, segment_pool: SegmentPool, fewest_trucks: int, pivots: float) -> None:
    """Offers the workers a better plan, if the pool holds one. The best plan must serve every order."""

    def goes_on() -> bool:
        pool.report()
        return not pool.budget.out_of_time

    segment_pool.add(pool.best.rows)
    fleet = (fewest_trucks, int(pool.encoded.data.classes["available"][0]))
    program = Partitioning(segment_pool.segments, fleet, goes_on)
    if chosen := program.cheaper_than(pool.best.cost, pivots):
        # Segments that were on time apart may be late together; laying them out finds that.
        worker = pool.lay_out_strictly(joined(chosen))
        pool.offer(Incumbent.of(worker, worker.current))
    newest_first = -np.arange(len(segment_pool.segments))
    promise = newest_first if program.reduced_costs is None else program.reduced_costs
    segment_pool.keep_only(
        np.sort(np.argsort(promise, kind="stable")[: _SEGMENTS_KEPT * len(pool.best.rows)])
    )
