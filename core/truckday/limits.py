"""A problem's limits of time, as the kernels' records. The search and `schedules` both use these."""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from core.backends.records import Table
from core.model import Depot, Problem, Traffic, TruckType
from core.model.problem import Span
from core.model.traffic import fastest, speed_profile
from core.rules import TripTimes
from core.truckday.tasks import Shift, TimeRules
from core.truckday.travel import NEVER, Period

# Delays have a longer tail than the normal law's, and a truck that is early mostly has to wait.
_LONG_TAIL = 1.1
_HIGHEST_CHANCE = 0.999
# For the queue at the bays: how full a trip is, the hours over which loadings are spread, and how far trucks
# that were given times still come at random for each unit of Variation.
_USUAL_FILL, _LOADING_MINUTES, _RANDOMNESS = 0.8, 600.0, 2.0
_BUSIEST = 0.9


class Start(NamedTuple):
    """The state from which a truck's day goes on."""

    place: str
    clock: float
    """When it leaves. A truck that has not begun its shift may also leave later."""
    began: float | None = None
    """When its shift began, if it has."""
    at_wheel: float = 0.0
    """Minutes driven since the last break."""
    driven: float = 0.0
    """Minutes driven today."""
    pump_out: float = 0.0
    """Minutes at the depot before the next loading, outside the bay."""


def start_of(problem: Problem, truck_type: TruckType, held: Sequence[TripTimes], now: float) -> Start:
    """After the truck's held trips or, if it has none, at its Start and no earlier than `now`."""
    if not held:
        return Start(
            truck_type.start, max(problem.depot[truck_type.start].opens, truck_type.earliest_start, now)
        )
    free = held[-1].free
    return Start(free.place, free.time, held[0].begin, free.at_wheel, free.driven)


def set_shift(record: Shift, problem: Problem, truck_type: TruckType, start: Start) -> None:
    record.earliest = min(start.clock, NEVER)
    record.latest = min(problem.depot[truck_type.end].last_arrival, truck_type.latest_end, NEVER)
    record.shift = truck_type.max_shift_min - (0.0 if start.began is None else record.earliest - start.began)
    record.driving = problem.settings.daily_driving_min - start.driven
    record.paid, record.under_way = truck_type.cost_per_hour > 0, start.began is not None
    record.at_wheel, record.pump_out = start.at_wheel, start.pump_out


def set_time_rules(record: TimeRules, problem: Problem) -> None:
    settings = problem.settings
    record.max_driving = settings.max_driving_min if settings.break_min > 0 else math.inf
    record.break_minutes, record.stops_rest = settings.break_min, settings.stops_count_as_breaks
    record.margin = settings.margin_min
    if settings.variation > 0 and settings.on_time > 0.5:
        deviations = NormalDist().inv_cdf(min(settings.on_time, _HIGHEST_CHANCE))
        record.spread = _LONG_TAIL * deviations * settings.variation


@lru_cache(maxsize=16)
def traffic_periods(traffic: tuple[Traffic, ...]) -> Table:
    """`Day.traffic`, with the day's highest speed as 1. So no leg takes less than its `Task.drive`."""
    profile = speed_profile(traffic)
    if len(profile) == 1:
        return Period.zeros(0)
    periods = Period.zeros(len(profile) + 1)
    periods["begin"][1:] = [period.end for period in profile]
    periods["speed"][:-1] = [period.speed / fastest(traffic) for period in profile]
    periods["progress"][1:] = np.cumsum(np.diff(periods["begin"]) * periods["speed"][:-1])
    return periods


def loading_span(problem: Problem, depot: Depot, now: float) -> Span:
    """When a loading may begin. A depot that is shut keeps its hours, for it supplies no order."""
    first, last = (0.0, math.inf) if problem.is_shut(depot.id) else problem.open_span(depot.id)
    return max(depot.opens, now, first), min(min(depot.last_arrival, last) - depot.loading_min, NEVER)


def bays_of(depot: Depot) -> int:
    """How many trucks can load at once. It is 0 where no truck ever waits for another."""
    return (depot.bays or 0) if depot.loading_min > 0 else 0


def within(spans: Iterable[Span], first: float, last: float) -> list[Span]:
    cut = ((max(opens, first), min(closes, last)) for opens, closes in spans)
    return [(opens, closes) for opens, closes in cut if opens <= closes + 1e-9]


def mean_queues(problem: Problem) -> dict[str, float]:
    """For each depot with Bays, how long a truck waits for one beyond the plan, because others are delayed.

    This is Sakasegawa's formula for a queue, with the loadings that the day's orders are likely to take. It
    does not depend on the plan, so a change to one truck leaves the risk of the others as it was.
    """
    depots = [depot for depot in problem.depots if bays_of(depot)]
    if not (problem.settings.variation and depots and problem.truck_types):
        return {}
    volume = sum(problem.orders.values()) + sum(tank.daily_sales or 0.0 for tank in problem.tanks)
    loads = volume / (_USUAL_FILL * np.mean([truck_type.volume for truck_type in problem.truck_types]))
    sources = {name for truck_type in problem.truck_types for name in truck_type.loading_depots}
    randomness, queues = min(_RANDOMNESS * problem.settings.variation, 0.5), {}
    for depot in depots:
        bays = bays_of(depot)
        busy = min(loads / len(sources) * depot.loading_min / (bays * _LOADING_MINUTES), _BUSIEST)
        waiting = busy ** (math.sqrt(2 * (bays + 1)) - 1) / (bays * (1 - busy))
        queues[depot.id] = float(randomness * waiting * depot.loading_min)
    return queues
