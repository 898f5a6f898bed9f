"""One search from beginning to end."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from typing import Literal

from core.model import Origin, Plan, Problem, Progress
from core.search.annealing import Annealer
from core.search.crew import Crew
from core.search.decoding import decode
from core.search.encoding import encode
from core.search.lnsh import search_as_in_paper
from core.search.repair import repair
from core.search.start import greedy_start, polish, serve_waiting
from core.search.stopping import Budget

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
        return replace(decode(encoded, encoded.rows()), origin=Origin(style, budget.elapsed))
    with closing(Crew(encoded, budget, seed, threads if style == "alns" else 1, on_progress)) as crew:
        greedy = None if style == "update" else greedy_start(crew)
        if greedy is None or (crew.best.rows["kind"] >= 0).any():
            crew.offer(serve_waiting(crew, crew.best))
        else:
            crew.offer(greedy)
            crew.offer(serve_waiting(crew, greedy))
        crew.report(always=True)
        {"alns": lambda crew: Annealer(crew).run(), "paper": search_as_in_paper, "update": repair}[style](
            crew
        )
        crew.offer((polish if style == "alns" else serve_waiting)(crew, crew.best))
        crew.report(always=True)
    comparable = greedy is not None and greedy.unserved == crew.best.unserved
    greedy_cost = encoded.with_frozen(greedy.rows, greedy.cost)[0] if greedy and comparable else None
    origin = Origin(style, budget.elapsed, budget.done, greedy_cost, crew.operator_use())
    return replace(decode(encoded, crew.best.rows), origin=origin)
