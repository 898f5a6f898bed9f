"""One search from beginning to end."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from typing import Literal

from core.model import Origin, Plan, Problem, Progress
from core.search.encoding.decode import decode
from core.search.encoding.encode import encode
from core.search.engine.budget import Budget
from core.search.engine.worker_pool import Crew
from core.search.strategy.annealing import Annealer
from core.search.strategy.construction import greedy_start, hopeless, polish, serve_waiting
from core.search.strategy.lnsh import search_as_in_paper
from core.search.strategy.replanning import repair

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
    if not (encoded.parts and encoded.kinds):
        return replace(decode(encoded, encoded.all_unserved()), origin=Origin(style, budget.elapsed))
    with closing(Crew(encoded, budget, seed, threads if style == "alns" else 1, on_progress)) as crew:
        given, greedy = crew.best, None
        complete = (given.rows["kind"] < 0).sum() <= len(start.unserved) + len(given.rows) // 10
        if given.trucks or style == "update":
            crew.offer(given := serve_waiting(crew, given))
        if style != "update":
            crew.offer(serve_waiting(crew, greedy := greedy_start(crew)))
        crew.report(always=True)
        if style == "alns":
            _anneal(crew, from_good_plan=crew.best is given and bool(complete))
        else:
            (search_as_in_paper if style == "paper" else repair)(crew)
        crew.offer((polish if style == "alns" else serve_waiting)(crew, crew.best))
        crew.report(always=True)
    comparable = greedy is not None and greedy.unserved == crew.best.unserved
    greedy_cost = encoded.with_frozen(greedy.rows, greedy.cost)[0] if greedy and comparable else None
    origin = Origin(style, budget.elapsed, budget.done, greedy_cost, crew.operator_use())
    return replace(decode(encoded, crew.best.rows), origin=origin)


def _anneal(crew: Crew, *, from_good_plan: bool) -> None:
    if crew.budget.spent >= 1:
        return
    crew.set_aside(hopeless(crew))
    if len(crew.best.rows):
        Annealer(crew).run(from_good_plan=from_good_plan)
    crew.take_back()
