"""Up to three updated plans: with the fewest changes, balanced, and the cheapest with any changes."""

import threading
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from enum import Enum

from core.editing import Change, Comparison, compare
from core.model import Order, Plan, Problem, Progress
from core.solving import solve, update
from core.updating.promises import BrokenPromise, Due, broken_promises, promises_of

BALANCED_MOVES = 10
"""The most orders that a balanced update moves, unless serving the orders takes more."""


class Changes(Enum):
    FEWEST = "fewest"
    BALANCED = "balanced"
    ANY = "any"


@dataclass(frozen=True)
class Offer:
    changes: tuple[Changes, ...]
    """Those for which this plan is the best."""
    plan: Plan
    comparison: Comparison
    """With the plan that was given out."""
    moved: int
    """The orders that change truck or trip, without those of a truck that is out of service."""
    broken: tuple[BrokenPromise, ...]

    @property
    def cost(self) -> float:
        return self.comparison.after.cost

    @property
    def sheets(self) -> tuple[str, ...]:
        """The trucks whose sheets change."""
        return self.comparison.changed_trucks


def offers(
    problem: Problem,
    plan: Plan,
    *,
    before: tuple[Problem, Plan] | None = None,
    changes: Collection[Changes] = tuple(Changes),
    seconds: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    stop: threading.Event | None = None,
) -> tuple[Offer, ...]:
    """The best plan for each of `changes`, from the fewest on. One that is best for several is listed once.

    `problem` and `plan` are the day as it now is, after its events. `before` is the day as it was given
    out, which changes are counted from; by default the same.
    """
    before = before or (problem, plan)
    promises = promises_of(problem, plan, *before)
    plans = [update(problem, plan, stop=stop)]
    if set(changes) != {Changes.FEWEST}:
        limits = {"seconds": seconds, "iterations": iterations, "seed": seed, "threads": threads}
        plans.append(solve(problem, start=plans[0], on_progress=on_progress, stop=stop, **limits))  # type: ignore[arg-type]
    return _chosen([_offer(problem, each, before, promises) for each in plans], changes)


def _offer(
    problem: Problem, plan: Plan, before: tuple[Problem, Plan], promises: Mapping[Order, Due]
) -> Offer:
    comparison = compare(*before, problem, plan)
    moved = sum(
        entry.change is Change.MOVED and all(truck not in plan.withdrawn for truck, _ in entry.before)
        for entry in comparison.orders
    )
    return Offer((), plan, comparison, moved, broken_promises(problem, plan, promises))


def _chosen(found: list[Offer], changes: Collection[Changes]) -> tuple[Offer, ...]:
    allowed = max(BALANCED_MOVES, found[0].moved)
    best = {
        Changes.FEWEST: found[0],
        Changes.BALANCED: min((each for each in found if each.moved <= allowed), key=lambda each: each.cost),
        Changes.ANY: min(found, key=lambda each: each.cost),
    }
    named = (
        replace(each, changes=tuple(c for c in best if c in changes and best[c] is each)) for each in found
    )
    return tuple(each for each in named if each.changes)
