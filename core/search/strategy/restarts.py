"""How the budget is spent: shrink the fleet, then anneal, once or several times."""

import math
from collections.abc import Iterator

from core.search.engine.budget import Budget, Period
from core.search.engine.worker_pool import Incumbent, WorkerPool
from core.search.state.data import SearchData
from core.search.strategy import trip_cycles
from core.search.strategy.annealing import WARM, Annealer
from core.search.strategy.fleet_minimisation import fewest_trucks, is_uniform, shrink_fleet

FLEET_SHARE = 0.2
"""The most of the budget that goes on shrinking the fleet."""
STALE_ANNEALS = 3
"""A search with no limit ends after so many anneals without a gain."""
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
    most_regions = 1 if phases.constrained else _most_regions(data, iterations, count, phases.segmented)
    length = _usual_length(int(data.rules.orders), phases.segmented)
    for number, period in enumerate(_periods(budget, count, length)):
        before, warm = pool.best, (number + from_good_plan) % 2 == 1
        annealer.anneal(
            [before.rows if warm or any(base.unserved) else base.rows],
            WARM * warm,
            period,
            holds_fleet=uniform and not phases.constrained and number % 4 != 2,
            most_regions=most_regions,
        )
        if phases.constrained:
            annealer.salvage()
        stale = 0 if pool.has_gained_on(before) else stale + 1
        converged = budget.may_end_early and stale >= STALE_ANNEALS
        if converged or max(period.ends, budget.spent) >= 1:
            return


def _affordable_anneals(iterations: float, orders: int) -> float:
    """More iterations buy more anneals, and longer ones."""
    return math.sqrt(iterations / orders / min(orders, 150))


def _anneals(iterations: float, orders: int, segmented: bool) -> int:
    if not segmented:
        return max(1, min(_MOST_ANNEALS, int(_affordable_anneals(iterations, orders))))
    # On a large day one long anneal does better than several shorter ones.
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
        # The granular pass needs large regions, and several anneals gain more from competing.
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
