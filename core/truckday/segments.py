"""Duration segments with time warp (Vidal et al. 2013): the search's quick estimate of a day.

A segment sums up a run of tasks that have one span each, and two segments join in constant time. It knows
nothing of breaks, queues and transit limits, so `simulation` has the last word.
"""

from typing import NamedTuple

from core.backends.jit import inlined
from core.truckday.travel import higher, lower


class DurationSegment(NamedTuple):
    duration: float
    warp: float
    earliest: float
    latest: float
    """A start between these two gives the least duration and warp."""


@inlined
def task_segment(opens: float, closes: float, minutes: float) -> DurationSegment:
    return DurationSegment(minutes, higher(opens - closes, 0.0), lower(opens, closes), closes)


@inlined
def joined(a: DurationSegment, travel: float, b: DurationSegment) -> DurationSegment:
    offset = a.duration - a.warp + travel
    wait, warp = higher(b.earliest - offset - a.latest, 0.0), higher(a.earliest + offset - b.latest, 0.0)
    return DurationSegment(
        a.duration + travel + wait + b.duration,
        a.warp + warp + b.warp,
        higher(b.earliest - offset, a.earliest) - wait,
        lower(b.latest - offset, a.latest) + warp,
    )
