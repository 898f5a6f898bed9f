"""Puts the best pieces of one or several anneals together."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import numpy as np

from core.search.engine.worker import Walker
from core.search.engine.worker_pool import Crew, Found
from core.search.recombination.segment_pool import Pool, joined
from core.search.recombination.set_partitioning import Partitioning

_GATHERING = 0.7  # the point of the cooling from which pieces are kept
_PIECES_KEPT = 4  # for each order, from one anneal to the next
# The share of an anneal's time that recombining may take. A lone anneal leaves little to choose from.
_SHARE_OF_SEVERAL, _SHARE_OF_ONE = 0.15, 0.04


class Recombiner:
    """Does nothing unless the day is segmented and the budget large enough to solve a linear program."""

    def __init__(
        self, crew: Crew, fewest_trucks: int, segmented: bool, iterations: float, anneals: int
    ) -> None:
        self._crew, self._fewest_trucks, self._pool = crew, fewest_trucks, Pool(crew.encoded)
        self._share = _SHARE_OF_SEVERAL if anneals > 1 else _SHARE_OF_ONE
        # The parts of a split order change their sizes, so pieces of two plans would not add up to it.
        unsplit = bool((crew.encoded.day.orders["parts"] == 1).all())
        self.active = segmented and unsplit and self._pivots(iterations) > 1.5 * len(crew.best.rows)

    def gather(self, walkers: Sequence[Walker], cooled: float) -> None:
        """From where the walkers stand, and at the end of the cooling from the best that they found."""
        if self.active and cooled > _GATHERING:
            for walker in walkers:
                self._pool.add(walker.rows(walker.current if cooled < 1 else walker.best))

    @contextmanager
    def following(self, until: float) -> Iterator[float]:
        """Around an anneal: gives it an end that leaves time, and recombines after it."""
        crew, budget, done = self._crew, self._crew.budget, self._crew.budget.done
        by_the_clock = self.active and budget.iterations is None
        yield until - self._share * (until - budget.spent) if by_the_clock else until
        if self.active and not budget.out_of_time:
            pivots = self._pivots((budget.done - done) / len(crew.walkers))
            recombine(crew, self._pool, self._fewest_trucks, pivots)

    def _pivots(self, iterations: float) -> float:
        """As many as take our share of the iterations' time. A pivot takes longer on a larger day."""
        return self._share * iterations * 1000 / max(len(self._crew.best.rows), 150)


def recombine(crew: Crew, pool: Pool, fewest_trucks: int, pivots: float) -> None:
    """Offers the crew a better plan, if the pool holds one. The best plan must serve every order."""

    def goes_on() -> bool:
        crew.report()
        return not crew.budget.out_of_time

    pool.add(crew.best.rows)
    fleet = (fewest_trucks, int(crew.encoded.day.kinds["available"][0]))
    program = Partitioning(pool.pieces, fleet, goes_on)
    if chosen := program.cheaper_than(crew.best.cost, pivots):
        # Segments that were on time apart may be late together; laying them out finds that.
        walker = crew.lay_out_strictly(joined(chosen))
        crew.offer(Found.of(walker, walker.current))
    newest_first = -np.arange(len(pool.pieces))
    promise = newest_first if program.reduced_costs is None else program.reduced_costs
    pool.keep_only(np.sort(np.argsort(promise, kind="stable")[: _PIECES_KEPT * len(crew.best.rows)]))
