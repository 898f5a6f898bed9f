"""How the budget is spent: shrink the fleet, then anneal, once or several times."""

from collections.abc import Iterator
from contextlib import nullcontext

from core.search.engine.worker_pool import Incumbent, WorkerPool
from core.search.recombination.recombiner import Recombiner
from core.search.strategy import trip_cycles
from core.search.strategy.annealing import WARM, Annealer
from core.search.strategy.fleet_minimisation import fewest_trucks, is_uniform, shrink_fleet

FLEET_SHARE = 0.2  # the most of the budget that goes on shrinking the fleet
STALE_ANNEALS = 3
FRESH_FIRST = 3  # where anneals are recombined, so many begin afresh before any is warmed up


def improve(pool: WorkerPool, *, from_good_plan: bool) -> None:
    """Spends the rest of the budget on the pool's best solution."""
    annealer, base = Annealer(pool), pool.best
    uniform = is_uniform(pool, annealer.parameters) and not any(base.unserved)
    if uniform:
        base = shrink_fleet(pool, annealer.parameters, base, min(pool.budget.spent + FLEET_SHARE, 1.0))
    if not any(base.unserved):
        annealer.fewest_trucks = base.trucks if uniform else fewest_trucks(pool, base.rows)
    iterations = annealer.iterations_left(base)
    if trip_cycles.pay_off(pool, iterations):
        trip_cycles.run(pool, annealer, base, iterations, from_good_plan=from_good_plan)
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
    parameters, budget = annealer.parameters, pool.budget
    count, stale = parameters.anneals(iterations), 0
    recombiner = Recombiner(pool, annealer.fewest_trucks, parameters.segmented, iterations, count)
    fresh_first = FRESH_FIRST if recombiner.active and count > FRESH_FIRST else 1
    for number, until in enumerate(_ends_of_anneals(pool, count, parameters.usual_anneal)):
        before, turn = pool.best, number - from_good_plan
        warm = turn < 0 or (turn >= fresh_first and (turn - fresh_first) % 2 == 0)
        if any(pool.best.unserved):
            annealer.anneal_shortage([pool.best.rows], WARM * warm, until, recombiner.gather)
        else:
            found = pool.best if warm or any(base.unserved) else base
            with recombiner.following(until) if number or until >= 1 else nullcontext(until) as end:
                annealer.anneal(
                    [found.rows],
                    WARM * warm,
                    end,
                    recombiner.gather,
                    holds_fleet=uniform and not parameters.tight and number % 4 != 2,
                    most_regions=parameters.most_regions(iterations),
                )
        stale = 0 if pool.has_gained_on(before) else stale + 1
        settled = budget.may_end_early and stale >= STALE_ANNEALS + fresh_first - 1
        if settled or max(until, budget.spent) >= 1:
            return


def _ends_of_anneals(pool: WorkerPool, count: int, usual_length: float) -> Iterator[float]:
    """The share of the budget at which each anneal ends."""
    budget = pool.budget
    while budget.may_end_early:
        # These have a length of their own, so that a small day is done long before its time is up.
        share = usual_length / (budget.iterations or max(budget.done, 1) / budget.spent)
        yield budget.spent + share if budget.spent + 1.5 * share < 1 else 1.0
    for left in range(count, 0, -1):
        yield budget.spent + (1 - budget.spent) / left
