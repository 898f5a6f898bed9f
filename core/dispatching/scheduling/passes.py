"""The earliest, the latest and the shortest schedule of a chain of tasks with several time windows each.

A schedule lists when each task begins. `gaps[i]` is the least time from the end of task i - 1 to the
beginning of task i; `gaps[0]` is the drive from Start to the first depot.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from core.dispatching.scheduling.tasks import TOLERANCE_MIN, TimedTask
from core.rules.timetable import SLACK_MIN

# Each later start that is tried moves some task into its next window, so few are ever needed.
_MOST_STARTS = 48


class Chain(NamedTuple):
    tasks: list[TimedTask]
    earliest_start: float
    max_shift: float
    paid: bool
    """Whether the shift's length costs anything."""


class Schedule(NamedTuple):
    """Better ones compare as less."""

    missing: int
    """How many tasks at the end of the chain could not be timed. The rest holds only if this is 0."""
    overtime: float
    paid_min: float
    end: float
    start: float
    """When the first task begins at the earliest, for this overtime and paid time."""
    idle_min: float

    @property
    def valid(self) -> bool:
        return not self.missing and not self.overtime


def earliest(chain: Chain, gaps: Sequence[float], not_before: Sequence[float]) -> list[float]:
    """Each task as early as it can be, the first ones no earlier than `not_before`.

    The list ends before the first task that has no window left or cannot keep its transit limit.
    """
    tasks, floors = chain.tasks, [*not_before, *[-math.inf] * (len(chain.tasks) - len(not_before))]
    times: list[float] = []
    waited, index = 0.0, 0
    while index < len(tasks):
        task = tasks[index]
        arrive = gaps[index] + (times[-1] + tasks[index - 1].length if index else chain.earliest_start)
        begin = task.fixed
        if begin is None:
            ready = max(arrive, floors[index])
            for opens, closes in task.windows:
                if (begin := max(ready, opens)) <= closes + TOLERANCE_MIN:
                    break
            else:
                return times
        waited = 0.0 if task.loading == index else waited + begin - arrive
        if task.transit < math.inf:
            loading = task.loading
            excess = begin - times[loading] - tasks[loading].length - task.transit
            if excess > TOLERANCE_MIN:
                if excess > waited + TOLERANCE_MIN or tasks[loading].fixed is not None:
                    return times
                # The trip waits too long on its way, so it is loaded that much later.
                floors[loading], index = times[loading] + min(excess, waited), loading
                del times[loading:]
                continue
        times.append(begin)
        index += 1
    return times


def latest(chain: Chain, gaps: Sequence[float], early: Sequence[float], *, preferred: bool) -> list[float]:
    """Each task as late as it can be without ending the day later than the schedule `early` does."""
    tasks, times, index = chain.tasks, list(early), len(early) - 2
    ceilings = [math.inf] * len(early)
    trip_end = index
    while index >= 0:
        task, begin = tasks[index], early[index]
        last = min(ceilings[index], times[index + 1] - gaps[index + 1] - task.length)
        if task.fixed is None and last > begin:
            for opens, closes in task.preferred if preferred else task.windows:
                if opens <= last and closes > begin:
                    begin = min(last, closes)
        times[index] = begin
        if task.loading == index:
            again = False
            for stop in range(index + 1, trip_end + 1):
                limit = begin + task.length + tasks[stop].transit
                if times[stop] > max(limit, early[stop]) + TOLERANCE_MIN:
                    ceilings[stop], again = limit, True
            if again:
                index = trip_end
                continue
            trip_end = index - 1
        index -= 1
    return times


def shortest(chain: Chain, gaps: Sequence[float]) -> Schedule:
    """The schedule with the least overtime, then the least paid time, then the earliest end."""
    busy = sum(gaps) + sum([task.length for task in chain.tasks])
    best, start = Schedule(len(chain.tasks), 0.0, 0.0, 0.0, 0.0, 0.0), -math.inf
    for _ in range(_MOST_STARTS):
        early = earliest(chain, gaps, (start,))
        if missing := len(chain.tasks) - len(early):
            return min(best, best._replace(missing=missing))
        end = early[-1]
        if end - early[0] + gaps[0] <= busy + TOLERANCE_MIN:
            last_start = early[0]
        else:
            last_start = latest(chain, gaps, early, preferred=False)[0]
        shift = end - last_start + gaps[0]
        overtime = shift - chain.max_shift if shift > chain.max_shift + TOLERANCE_MIN else 0.0
        first = last_start if chain.paid else min(last_start, max(early[0], end + gaps[0] - chain.max_shift))
        found = Schedule(
            0, round(overtime, 6), round(shift * chain.paid, 6), round(end, 6), first, shift - busy
        )
        best = min(best, found)
        if (
            not (overtime or chain.paid)
            or found.idle_min <= TOLERANCE_MIN
            or chain.tasks[0].fixed is not None
        ):
            break
        start = last_start + SLACK_MIN
    return best
