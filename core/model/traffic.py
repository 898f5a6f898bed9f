"""The rows of the Traffic sheet as one profile of the day, and how long a leg takes in it."""

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import count, pairwise

from core.model.problem import DAY_MIN, Traffic


@lru_cache(maxsize=16)
def speed_profile(traffic: tuple[Traffic, ...]) -> tuple[Traffic, ...]:
    """Periods that cover the day from 0:00 to 24:00, in order. Other hours have the usual speed.

    Where rows overlap, the first holds.
    """
    changes = sorted({0.0, DAY_MIN, *(time % DAY_MIN for row in traffic for time in (row.begin, row.end))})
    profile: list[Traffic] = []
    for begin, end in pairwise(changes):
        speed = next((row.speed for row in traffic if covers(row, (begin + end) / 2)), 1.0)
        if profile and profile[-1].speed == speed:
            begin = profile.pop().begin
        profile.append(Traffic(begin, end, speed))
    return tuple(profile)


def covers(row: Traffic, time: float) -> bool:
    """Whether the row holds at that time of any day. One that ends as it begins holds all day."""
    return (time - row.begin) % DAY_MIN < ((row.end - row.begin) % DAY_MIN or DAY_MIN)


def with_speed(traffic: tuple[Traffic, ...], hours: Traffic) -> tuple[Traffic, ...]:
    """The fewest rows that give these hours their speed, and leave the rest of the day as it is."""
    rows = [period for period in speed_profile((hours, *traffic)) if period.speed != 1]
    if len(rows) > 1 and (rows[0].begin, rows[-1].end) == (0, DAY_MIN) and rows[0].speed == rows[-1].speed:
        rows = [*rows[1:-1], Traffic(rows[-1].begin, rows[0].end, rows[0].speed)]
    return tuple(rows)


@lru_cache(maxsize=16)
def fastest(traffic: tuple[Traffic, ...]) -> float:
    """The highest speed of the day, as a fraction of the usual."""
    return max(period.speed for period in speed_profile(traffic))


def minutes_at_wheel(traffic: tuple[Traffic, ...], depart: float, minutes: float) -> float:
    """How long a leg takes from that departure, if it takes `minutes` at the usual speed."""
    if not math.isfinite(depart + minutes):
        return minutes
    taken, ahead = 0.0, _ahead(traffic, depart)
    if minutes > DAY_MIN:
        # Whole days are skipped, for a slip in a position can make a leg of years.
        days, minutes = divmod(minutes, covered(traffic, 0.0, DAY_MIN))
        taken = days * DAY_MIN
    while True:
        length, speed = next(ahead)
        if minutes <= length * speed:
            return taken + minutes / speed
        taken, minutes = taken + length, minutes - length * speed


def covered(traffic: tuple[Traffic, ...], depart: float, at_wheel: float) -> float:
    """The reverse of `minutes_at_wheel`."""
    minutes, ahead = 0.0, _ahead(traffic, depart)
    while True:
        length, speed = next(ahead)
        if at_wheel <= length:
            return minutes + at_wheel * speed
        minutes, at_wheel = minutes + length * speed, at_wheel - length


def _ahead(traffic: tuple[Traffic, ...], time: float) -> Iterator[tuple[float, float]]:
    """The length and the speed of each period from that time on, without end."""
    profile, time = speed_profile(traffic), time % DAY_MIN
    for day in count():
        for period in profile:
            if day or period.end > time:
                yield period.end - (period.begin if day else max(period.begin, time)), period.speed
