"""What a plan's drops do to the tanks."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple, Protocol

from core.inventory.outlook import outlooks
from core.model import Drop, Order, Problem
from core.rules import is_in_reading


class TimedStop(Protocol):
    """A stop of a timetable."""

    @property
    def drops(self) -> Sequence[Drop]: ...
    @property
    def unload_from(self) -> float: ...


class Refill(NamedTuple):
    """All that one stop puts into one tank, with the expected stock on either side."""

    minute: float
    quantity: float
    before: float
    after: float
    in_reading: bool = False


def refills(problem: Problem, stops: Iterable[TimedStop]) -> dict[Order, dict[float, Refill]]:
    """For each tank that gets fuel at `stops`, which are those of the whole plan, its refills by minute."""
    views = outlooks(problem)
    quantities: dict[Order, dict[float, float]] = defaultdict(lambda: defaultdict(float))
    for stop in stops if views else ():
        for drop in stop.drops:
            if drop.order in views:
                quantities[drop.order][stop.unload_from] += drop.quantity
    found: dict[Order, dict[float, Refill]] = {}
    for order, by_minute in quantities.items():
        view, added, found[order] = views[order], 0.0, {}
        for minute, quantity in sorted(by_minute.items()):
            unfilled = view.level_less_lost(minute)
            if is_in_reading(problem, order, minute):
                before = max(0.0, unfilled - quantity)
                found[order][minute] = Refill(minute, quantity, before, before + quantity, in_reading=True)
                continue
            before = max(0.0, unfilled + added)
            found[order][minute] = Refill(minute, quantity, before, before + quantity)
            added = before + quantity - unfilled
    return found
