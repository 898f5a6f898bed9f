"""Chooses where a driver rests.

Left alone, a break falls on the road. Drawing out a wait until it counts as one can be quicker, and can
keep a break out of a trip that has no time for it. Once those waits are chosen, every break has its leg
and the chain can be timed as if there were none.
"""

import math
from collections.abc import Collection, Sequence

from core.dispatching.scheduling.passes import Chain, Schedule, shortest
from core.dispatching.scheduling.tasks import TOLERANCE_MIN, TimedTask
from core.model import Settings
from core.rules.timetable import SLACK_MIN, breaks_due, wait_for_break

# How many sets of rests are extended by one more: when the day is valid already, and when it is not.
_BEAM_VALID = 2
_BEAM_INVALID = 6

Rests = frozenset[int]
"""The indices of the tasks before which the driver waits long enough for a break."""


def best_rests(settings: Settings, chain: Chain) -> tuple[Rests, Schedule]:
    """The rests that give the best schedule that a beam search finds, and that schedule."""
    tasks, none = chain.tasks, frozenset[int]()
    legs = legs_of(settings, tasks, none)
    best = (shortest(chain, legs), 0, none)
    driving = [task.drive for task in tasks]
    if legs == driving:
        return none, best[0]
    if best[0].valid and best[0].idle_min <= TOLERANCE_MIN and not settings.stops_count_as_breaks:
        return none, best[0]
    if not best[0].valid and not shortest(chain, driving).valid:
        return none, best[0]
    beam, seen = [none], {none}
    for count in range(1, breaks_due(settings, sum(driving)) + 2):
        found = []
        for before in beam:
            legs = legs_of(settings, tasks, before)
            last_break = max((i for i, leg in enumerate(legs) if leg > driving[i]), default=0)
            for index in range(1, last_break):
                if tasks[index].fixed is None and (rests := before | {index}) not in seen:
                    seen.add(rests)
                    found.append((shortest(chain, gaps_of(settings, tasks, rests)), count, rests))
        found.sort(key=lambda option: option[0])
        best = min([best, *found[:1]], key=lambda option: (option[0][:4], option[1]))
        beam = [rests for _, _, rests in found[: _BEAM_VALID if best[0].valid else _BEAM_INVALID]]
    return best[2], best[0]


def legs_of(settings: Settings, tasks: Sequence[TimedTask], rests: Collection[int]) -> list[float]:
    """The minutes of the drive to each task, with the breaks that fall on the road."""
    if settings.max_driving_min == math.inf or not settings.break_min:
        return [task.drive for task in tasks]
    legs, at_wheel = [], 0.0
    for index, task in enumerate(tasks):
        due = breaks_due(settings, at_wheel + task.drive)
        at_wheel += task.drive - due * settings.max_driving_min
        legs.append(task.drive + due * settings.break_min)
        if index in rests or task.rested or wait_for_break(settings, task.length) <= SLACK_MIN:
            at_wheel = 0.0
    return legs


def gaps_of(settings: Settings, tasks: Sequence[TimedTask], rests: Collection[int]) -> list[float]:
    """`legs_of`, with the waits that make up the rests."""
    gaps = legs_of(settings, tasks, rests)
    for index in rests:
        gaps[index] += max(0.0, wait_for_break(settings, tasks[index].length))
    return gaps


def rests_in(settings: Settings, tasks: Sequence[TimedTask], rests: Rests, times: Sequence[float]) -> Rests:
    """`rests`, and the other waits of the schedule that happen to be long enough."""
    if settings.max_driving_min == math.inf or not settings.break_min:
        return rests
    legs = legs_of(settings, tasks, rests)
    return rests | {
        index
        for index in range(1, len(tasks) - 1)
        if times[index] - times[index - 1] - tasks[index - 1].length - legs[index]
        >= wait_for_break(settings, tasks[index].length) - SLACK_MIN
    }
