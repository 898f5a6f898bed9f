"""One search from beginning to end."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from typing import Literal

from core.model import Origin, Plan, Problem, Progress
from core.search.encoding.decode import decode
from core.search.encoding.encode import encode
from core.search.engine.budget import Budget
from core.search.engine.worker_pool import WorkerPool
from core.search.strategy.annealing import Annealer
from core.search.strategy.construction import greedy_start, polish, serve_unassigned, unservable
from core.search.strategy.lnsh import run_lnsh
from core.search.strategy.replanning import replan

Style = Literal["alns", "paper", "update"]


def search(
    problem: Problem,
    start: Plan,
    style: Style,
    budget: Budget,
    seed: int = 0,
    threads: int = 1,
    on_progress: Callable[[Progress], None] | None = None,
) -> Plan:
    encoded = encode(problem, start)
    if not (encoded.parts and encoded.classes):
        return replace(decode(encoded, encoded.all_unserved()), origin=Origin(style, budget.elapsed))
    with closing(WorkerPool(encoded, budget, seed, threads if style == "alns" else 1, on_progress)) as pool:
        given, greedy = pool.best, None
        complete = (given.rows["vehicle_class"] < 0).sum() <= len(start.unserved) + len(given.rows) // 10
        if given.trucks or style == "update":
            pool.offer(given := serve_unassigned(pool, given))
        if style != "update":
            pool.offer(serve_unassigned(pool, greedy := greedy_start(pool)))
        pool.report(always=True)
        if style == "alns":
            _anneal(pool, from_good_plan=pool.best is given and bool(complete))
        else:
            (run_lnsh if style == "paper" else replan)(pool)
        pool.offer((polish if style == "alns" else serve_unassigned)(pool, pool.best))
        pool.report(always=True)
    comparable = greedy is not None and greedy.unserved == pool.best.unserved
    greedy_cost = encoded.with_frozen(greedy.rows, greedy.cost)[0] if greedy and comparable else None
    origin = Origin(style, budget.elapsed, budget.done, greedy_cost, pool.operator_use())
    return replace(decode(encoded, pool.best.rows), origin=origin)


def _anneal(pool: WorkerPool, *, from_good_plan: bool) -> None:
    if pool.budget.spent >= 1:
        return
    pool.set_aside(unservable(pool))
    if len(pool.best.rows):
        Annealer(pool).run(from_good_plan=from_good_plan)
    pool.take_back()
