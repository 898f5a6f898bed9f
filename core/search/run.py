"""One search from beginning to end."""

import math
import warnings
from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from typing import Literal

from core.model import Origin, Plan, Problem, Progress
from core.rules import avoidable_violations, check, timetable
from core.search.encoding.change_price import ChangePrice
from core.search.encoding.decode import decode, with_unserved
from core.search.encoding.deliveries import Relaxation
from core.search.encoding.encode import Encoded, encode
from core.search.encoding.vehicle_classes import LEAST_COST_PER_KM
from core.search.engine.budget import Budget
from core.search.engine.worker_pool import Incumbent, WorkerPool
from core.search.state.data import PRIORITIES
from core.search.strategy.annealing import Annealer
from core.search.strategy.construction import greedy_start, polish, serve_unassigned, top_up, unservable
from core.search.strategy.paper import run_lnsh
from core.search.strategy.relaxation import Chances, cautions_in, next_relaxation
from core.search.strategy.replanning import given_up, replan
from core.search.strategy.restarts import improve

Style = Literal["alns", "paper", "update"]
# The search adds a millimetre to each leg, and meets a limit within a fraction of a second.
_COST_SLACK, _RELATIVE_SLACK = 0.05, 1e-5


def search(
    problem: Problem,
    start: Plan,
    style: Style,
    budget: Budget,
    seed: int = 0,
    threads: int = 1,
    on_progress: Callable[[Progress], None] | None = None,
    price: ChangePrice | None = None,
) -> Plan:
    """The best plan found. Where orders stay unserved, it starts again from that plan with more allowed."""
    # An update changes nothing merely because a truck has come to be at risk.
    relaxation = Relaxation(cautions=cautions_in(problem, start) if style == "update" else {})
    given, complete, chances = start, True, Chances()
    while True:
        encoded = encode(problem, start, relaxation, price)
        if not (encoded.parts and encoded.classes):
            return replace(decode(encoded, encoded.all_unserved()), origin=Origin(style, budget.elapsed))
        with closing(WorkerPool(encoded, budget, seed, threads, on_progress)) as pool:
            complete &= (pool.best.rows["vehicle_class"] < 0).sum() <= len(start.unserved) + len(
                pool.best.rows
            ) // 10
            greedy, from_given = _begin(pool, style)
            relaxed = None if budget.stop.is_set() else next_relaxation(pool)
            if relaxed is None and (again := chances.next_try(pool)):
                start, relaxation = again
                continue
            if relaxed is None:
                _finish(pool, style, from_good_plan=from_given and bool(complete))
                return _no_worse_than(given, _result(pool, style, greedy), encoded, style)
            start, relaxation = decode(encoded, pool.best.rows), relaxed


def _begin(pool: WorkerPool, style: Style) -> tuple[Incumbent | None, bool]:
    """Serves all that it can. Returns the greedy start, and whether the given plan was the better one."""
    given, greedy = pool.best, None
    if given.trucks or style == "update":
        pool.offer(given := serve_unassigned(pool, given))
    if style != "update" and pool.encoded.relaxation.most_caution == 1:
        pool.offer(serve_unassigned(pool, greedy := greedy_start(pool)))
    from_given = pool.best is given and given.trucks > 0
    pool.report(always=True)
    if style != "paper" and any(pool.best.unserved) and pool.budget.spent < 1:
        pool.set_aside(unservable(pool, chains=True) | given_up(pool))
        Annealer(pool).serve_all()
        pool.take_back()
    return greedy, from_given


def _finish(pool: WorkerPool, style: Style, *, from_good_plan: bool) -> None:
    if style == "paper":
        run_lnsh(pool)
    elif pool.budget.spent < 1:
        pool.set_aside(unservable(pool) | given_up(pool))
        if style == "update" and len(pool.best.rows):
            replan(pool)
        elif len(pool.best.rows) or pool.encoded.data.orders["optional"].any():
            improve(pool, from_good_plan=from_good_plan)
        pool.take_back()
    pool.offer((polish if style == "alns" else serve_unassigned)(pool, pool.best))
    if style != "alns" and pool.encoded.data.rules.flexible:
        pool.offer(top_up(pool, pool.best))
    pool.report(always=True)


def _result(pool: WorkerPool, style: Style, greedy: Incumbent | None) -> Plan:
    encoded, best = pool.encoded, pool.best
    plan = decode(encoded, best.rows)
    _confirm_cost(encoded.problem, plan, encoded.with_held(best.rows, best.cost)[0])
    comparable = greedy is not None and greedy.unserved == best.unserved and not encoded.data.rules.flexible
    greedy_cost = encoded.with_held(greedy.rows, greedy.cost)[0] if greedy and comparable else None
    return replace(
        plan, origin=Origin(style, pool.budget.elapsed, pool.budget.done, greedy_cost, pool.operator_use())
    )


def _no_worse_than(start: Plan, found: Plan, encoded: Encoded, style: Style) -> Plan:
    """The plan that was found, unless the start is valid and better.

    The search cannot always stand on its start. A tank's drop there may be smaller than it would choose.
    """
    if not start.trucks:
        return found
    problem = encoded.problem
    left = {entry.order: entry.quantity for entry in start.unserved if entry.order in problem.orders}
    for part in encoded.parts:
        if part.order not in problem.orders and not part.optional:
            left.setdefault(part.order, max(part.quantity, part.lacking))
    start = replace(with_unserved(problem, start, left), lower_bound=None, origin=found.origin)
    before, after = _shortfall(encoded, start), _shortfall(encoded, found)
    if before > after or avoidable_violations(problem, start):
        return found
    if before < after:
        return start
    # A dearer plan may bring more fuel, or be safer. An update need not be cheap.
    if encoded.data.rules.flexible or style == "update" or cautions_in(problem, start):
        return found
    reports = (check(problem, start), check(problem, found))
    (start_parts, start_cost), (parts, cost) = ((sum(each.split.values()), each.cost) for each in reports)
    return start if start_parts <= parts and start_cost < cost - _COST_SLACK else found


def _shortfall(encoded: Encoded, plan: Plan) -> list[float]:
    """What the plan leaves unserved at each priority, as the search weighs it."""
    first_parts = {part.order: number for number, part in reversed(list(enumerate(encoded.parts)))}
    totals = [0.0] * PRIORITIES
    for entry in plan.unserved:
        if (number := first_parts.get(entry.order)) is not None:
            part = encoded.parts[number]
            quantity = entry.quantity if entry.order in encoded.problem.orders else part.quantity
            totals[encoded.data.orders["priority"][number]] += quantity * part.shortfall
    return [round(total, 4) for total in totals]


def _confirm_cost(problem: Problem, plan: Plan, believed: float) -> None:
    """Warns unless the checker's cost is the search's. One that misses a cost makes valid, bad plans."""
    times = [timetable(problem, truck) for truck in plan.trucks]
    cost, slack = sum(each.cost for each in times), _COST_SLACK * (1 + len(times))
    slack += LEAST_COST_PER_KM * sum(each.km for each in times)
    # The search pays for a pump-out before a truck's first loading, which the load may turn out to count.
    spared = (
        t for t, day in zip(plan.trucks, times, strict=True) if (fuel := day.trips[0].fuel) and fuel.counted
    )
    slack += sum(
        problem.truck_type[t.truck_type].cost_per_hour / 30 * problem.settings.pump_out_min for t in spared
    )
    if math.isfinite(cost) and not math.isclose(believed, cost, rel_tol=_RELATIVE_SLACK, abs_tol=slack):
        text = f"The search made the cost {believed}, and the checker {cost}."
        warnings.warn(text, RuntimeWarning, stacklevel=2)
