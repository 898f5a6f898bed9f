"""When a truck arrives, given when it leaves: with the traffic of each hour, and breaks on the road.

*Progress* is the distance that a truck would have covered since midnight, in minutes at its highest speed. A
leg ends when progress has grown by its length, so leaving later never arrives earlier (Ichoua et al. 2003).
"""

import math
from typing import NamedTuple

from core.backends.jit import inlined, kernel
from core.backends.records import Array, Record
from core.model import DAY_MIN
from core.rules import SLACK_MIN

NEVER = 1e8
"""Stands for an infinite time, so that differences of times are numbers."""
_HALVINGS = 45


class Period(Record):
    """A part of the day at one speed. The last period begins at 24:00, and a day without traffic has none."""

    begin: float
    progress: float  # A truck that has driven since midnight has got this far as the period begins.
    speed: float


class Wheel(Record):
    """The rule of breaks."""

    max_driving: float
    break_minutes: float


class Leg(NamedTuple):
    arrive: float
    at_wheel: float
    """Minutes driven since the last break, on arrival."""
    breaks: int


@inlined
def higher(a: float, b: float) -> float:
    """`max` without its test for NaN."""
    return a if a > b else b


@inlined
def lower(a: float, b: float) -> float:
    return a if a < b else b


@inlined
def _period_at(traffic: Array[Period], time: float) -> tuple[int, float]:
    """The index of the period that the time falls in, and the midnight before it."""
    midnight, index = DAY_MIN * math.floor(time / DAY_MIN), 0
    while index + 2 < len(traffic) and traffic[index + 1].begin <= time - midnight:
        index += 1
    return index, midnight


@kernel
def _progress_at(traffic: Array[Period], time: float) -> float:
    index, midnight = _period_at(traffic, time)
    period, earlier_days = traffic[index], midnight / DAY_MIN * traffic[len(traffic) - 1].progress
    return earlier_days + period.progress + (time - midnight - period.begin) * period.speed


@kernel
def _time_at(traffic: Array[Period], progress: float) -> float:
    whole_day, index = traffic[len(traffic) - 1].progress, 0
    days = math.floor(progress / whole_day)
    progress -= days * whole_day
    while index + 2 < len(traffic) and traffic[index + 1].progress <= progress:
        index += 1
    period = traffic[index]
    return days * DAY_MIN + period.begin + (progress - period.progress) / period.speed


@inlined
def minutes_from(traffic: Array[Period], depart: float, minutes: float) -> float:
    """The minutes at the wheel for a leg that takes `minutes` at the highest speed, without breaks."""
    if len(traffic) == 0 or minutes == 0:
        return minutes
    index, midnight = _period_at(traffic, depart)
    at_one_speed = minutes / traffic[index].speed
    if depart + at_one_speed <= midnight + traffic[index + 1].begin:
        return at_one_speed
    return _time_at(traffic, _progress_at(traffic, depart) + minutes) - depart


@inlined
def drive(rules: Wheel, traffic: Array[Period], depart: float, at_wheel: float, minutes: float) -> Leg:
    """Drives a leg, with a break on the road whenever one is due."""
    clock, breaks = depart, 0
    while True:
        needed = minutes_from(traffic, clock, minutes)
        # The checker's slack applies here, so that both see the same breaks.
        if at_wheel + needed <= rules.max_driving + SLACK_MIN:
            return Leg(clock + needed, at_wheel + needed, breaks)
        stretch = rules.max_driving - at_wheel
        if len(traffic) == 0:
            minutes -= stretch
        else:
            minutes -= _progress_at(traffic, clock + stretch) - _progress_at(traffic, clock)
        clock, at_wheel, breaks = clock + stretch + rules.break_minutes, 0.0, breaks + 1


@kernel
def departure_for(rules: Wheel, traffic: Array[Period], arrive: float, minutes: float) -> float:
    """When a rested driver must leave so as to arrive just then."""
    if len(traffic) == 0 or minutes == 0:
        return arrive - drive(rules, traffic, 0.0, 0.0, minutes).arrive
    depart = _time_at(traffic, _progress_at(traffic, arrive) - minutes)
    if arrive - depart <= rules.max_driving + SLACK_MIN:
        return depart
    early, late = arrive - 3 * DAY_MIN, arrive
    for _ in range(_HALVINGS):
        middle = (early + late) / 2
        if drive(rules, traffic, middle, 0.0, minutes).arrive <= arrive:
            early = middle
        else:
            late = middle
    return early
