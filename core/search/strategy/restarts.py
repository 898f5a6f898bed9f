"""How the budget is spent: shrink the fleet, then anneal, once or several times."""

import math
from collections.abc import Iterator, Sequence

from core.search.engine.budget import Budget, Period
from core.search.engine.worker import Worker
from core.search.engine.worker_pool import Incumbent, WorkerPool
from core.search.segmented.segment_pool import SegmentPool
from core.search.state.data import SearchData
from core.search.strategy import trip_cycles
from core.search.strategy.annealing import WARM, Annealer
from core.search.strategy.fleet_minimisation import fewest_trucks, is_uniform, shrink_fleet

FLEET_SHARE = 0.2
"""The most of the budget that goes on shrinking the fleet."""
STALE_ANNEALS = 3
"""A search with no limit ends after so many anneals without a gain."""
FRESH_FIRST = 3
"""Where segments are recombined, so many anneals begin afresh before any warms the best solution up."""
SEGMENTS_SHARE, SEGMENTS_SHARE_OF_ONE = 0.15, 0.04
"""The share of an anneal's time for recombining segments. A lone anneal leaves little to choose from."""
_COLLECTED_FROM = 0.7  # Segments are kept from this point of the cooling.
_MOST_ANNEALS = 1000


def improve(pool: WorkerPool, *, from_good_plan: bool) -> None:
    """Spends the rest of the budget on the pool's best solution."""
    annealer, base = Annealer(pool), pool.best
    uniform = is_uniform(pool, annealer.phases) and not any(base.unserved)
    if uniform:
        base = shrink_fleet(pool, annealer.phases, base, pool.budget.rest().part(FLEET_SHARE))
    if not any(base.unserved):
        annealer.fewest_trucks = base.trucks if uniform else fewest_trucks(pool, base.rows)
    iterations = annealer.iterations_left(base)
    if trip_cycles.pay_off(pool, iterations):
        anneals = _affordable_anneals(iterations, int(pool.encoded.data.rules.orders))
        trip_cycles.run(pool, annealer, base.rows, WARM * from_good_plan, iterations, anneals)
    else:
        _restart(pool, annealer, base, iterations, uniform=uniform, from_good_plan=from_good_plan)


def _restart(
    pool: WorkerPool,
    annealer: Annealer,
    base: Incumbent,
    iterations: float,
    *,
    uniform: bool,
    from_good_plan: bool,
) -> None:
    """Anneals from `base` alternate with warming the best solution up again."""
    phases, budget, data = annealer.phases, pool.budget, pool.encoded.data
    count, stale = _anneals(iterations, int(data.rules.orders), phases.segmented), 0
    segments = _Segments(pool, annealer, iterations, count)
    fresh_first = FRESH_FIRST if segments.active and count > FRESH_FIRST else 1
    most_regions = 1 if phases.constrained else _most_regions(data, iterations, count, phases.segmented)
    length = _usual_length(int(data.rules.orders), phases.segmented)
    for number, period in enumerate(_periods(budget, count, length)):
        before, turn, done = pool.best, number - from_good_plan, budget.done
        warm = turn < 0 or (turn >= fresh_first and (turn - fresh_first) % 2 == 0)
        recombines = segments.active and not any(before.unserved) and (number > 0 or period.ends >= 1)
        annealer.anneal(
            [before.rows if warm or any(base.unserved) else base.rows],
            WARM * warm,
            period.part(1 - segments.share) if recombines and budget.iterations is None else period,
            segments.collect,
            holds_fleet=uniform and not phases.constrained and number % 4 != 2,
            most_regions=most_regions,
        )
        if phases.constrained:
            annealer.salvage()
        if recombines and not budget.out_of_time:
            segments.recombine(budget.done - done)
        stale = 0 if pool.has_gained_on(before) else stale + 1
        converged = budget.may_end_early and stale >= STALE_ANNEALS + fresh_first - 1
        if converged or max(period.ends, budget.spent) >= 1:
            return


class _Segments:
    """Collects and recombines segments, if the day is segmented and the budget allows a linear program."""

    def __init__(self, pool: WorkerPool, annealer: Annealer, iterations: float, anneals: int) -> None:
        self._pool, self._segments = pool, SegmentPool(pool.encoded)
        self._fewest_trucks = annealer.fewest_trucks
        self.share = SEGMENTS_SHARE if anneals > 1 else SEGMENTS_SHARE_OF_ONE
        # The parts of a split order change their sizes, so segments of two plans would not add up to it.
        suitable = annealer.phases.segmented and not pool.encoded.data.rules.has_parts
        self.active = suitable and self._pivots(iterations) > 1.5 * len(pool.best.rows)

    def collect(self, workers: Sequence[Worker], cooled: float) -> None:
        """From where the workers stand, and at the end of the cooling from the best that they found."""
        if self.active and cooled > _COLLECTED_FROM:
            for worker in workers:
                self._segments.add(worker.rows(worker.current if cooled < 1 else worker.best))

    def recombine(self, iterations: int) -> None:
        pool, best = self._pool, self._pool.best

        def goes_on() -> bool:
            pool.report()
            return not pool.budget.out_of_time

        self._segments.add(best.rows)
        rows = self._segments.cheaper_than(best.cost, self._fewest_trucks, self._pivots(iterations), goes_on)
        if rows is not None:
            # Segments that were on time apart may be late together. Laying them out finds that.
            worker = pool.lay_out_strictly(rows)
            pool.offer(Incumbent.of(worker, worker.current))

    def _pivots(self, iterations: float) -> float:
        """As many as take our share of the iterations' time. A pivot takes longer on a larger day."""
        return self.share * iterations * 1000 / max(len(self._pool.best.rows), 150)


def _affordable_anneals(iterations: float, orders: int) -> float:
    """More iterations buy more anneals, and longer ones."""
    return math.sqrt(iterations / orders / min(orders, 150))


def _anneals(iterations: float, orders: int, segmented: bool) -> int:
    if not segmented:
        return max(1, min(_MOST_ANNEALS, int(_affordable_anneals(iterations, orders))))
    # On a large day one long anneal does better than several shorter ones. Two give too little to recombine.
    count = int(math.sqrt(iterations / orders) * 75 / max(orders, 120) * min(1, 250 / orders))
    return min(count, _MOST_ANNEALS) if count > 2 else 1


def _usual_length(orders: int, segmented: bool) -> float:
    """The iterations of an anneal when no limit is given."""
    if segmented:
        return (0.4 * orders * max(1, orders / 250) ** 2 + 20) * orders
    return min(5 * orders + 200, 800) * orders


def _most_regions(data: SearchData, iterations: float, anneals: int, segmented: bool) -> int:
    """Into how many regions the threads may cut the day. With one, they compete on the whole day."""
    rules, orders = data.rules, int(data.rules.orders)
    if iterations < 10 * orders:
        return 1  # The regions would seldom all be valid at once.
    if rules.has_stock or rules.flexible or rules.has_parts:
        return 1  # The regions would draw on the same stock or the same orders.
    if segmented:
        # Competing wastes less here, because the threads' plans are recombined.
        return max(1, orders // 500) if anneals == 1 else 1
    return max(1, orders // 150) if iterations < 250 * orders else 1


def _periods(budget: Budget, count: int, usual_length: float) -> Iterator[Period]:
    """One for each anneal."""
    while budget.may_end_early:
        # These have a length of their own, so that a small day is done long before its time is up.
        rest = budget.rest()
        share = usual_length / (budget.iterations or max(budget.done, 1) / max(rest.begins, 1e-9))
        yield rest.part(share / rest.length) if 1.5 * share < rest.length else rest
    for left in range(count, 0, -1):
        yield budget.rest().part(1 / left)
