"""A truck's day from a given start, under every rule of time. Each task begins as early as it may.

With Variation, a second clock runs beside the planned one: that of a slow day. The minutes by which it misses
a limit are the day's *risk*. Its delay grows as the root of a sum of squares, and each wait absorbs some.
"""

import math
from typing import NamedTuple

from core.backends.jit import inlined, kernel
from core.rules import SLACK_MIN
from core.truckday.calendar import NONE, TOLERANCE_MIN, free_from, free_until
from core.truckday.tasks import ARRIVAL, LOADING, UNLOADING, Day, Task
from core.truckday.travel import NEVER, departure_for, drive, higher, lower

NAMED_SPAN, FIRST_OPEN_SPAN, FIRST_SAFE_SPAN = range(3)
"""How a stop's span of hours is chosen. A safe one is still open on a slow day."""
WEATHER = 1 / 3
"""All legs of a day share one more factor, whose spread is this share of Variation."""

_DEPARTURES = 5  # So many are tried to bring a trip within a transit limit.
_QUEUE_SPREAD = 2.5  # On a slow day, a queue for a bay adds this many times its mean to the squares.
_FIRST_QUEUE = 0.5  # Trucks come punctually to their first loading, so they queue less for it.


class Attempt(NamedTuple):
    """The choices that a simulation is given."""

    start: float
    spans: int
    rests: int
    """The `rest_bit` of each task before which the driver waits long enough for a break."""


class Outcome(NamedTuple):
    late: float
    """The minutes over all limits."""
    risk: float
    start: float
    """Later than the attempt's if the first loading had to wait."""
    shift: float
    overtime: float
    """The part of `late` and `risk` by which the shift is too long."""
    laden_breaks: int
    """How many breaks are taken with fuel aboard, on the road or by drawing out a wait."""


@inlined
def rest_bit(index: int) -> int:
    """Tasks that share a bit only rest together."""
    return 1 << index % 61


@kernel
def simulate(day: Day, attempt: Attempt) -> Outcome:
    """Writes the times into the tasks."""
    tasks = day.tasks
    _set_out(day, attempt.start)
    index, loading, put_off, departures = 1, 1, -NEVER, 1
    while index < day.size:
        task = tasks[index]
        if task.kind == LOADING and index != loading:
            loading, put_off, departures = index, -NEVER, 1
        _carry_out(day, attempt, index, put_off if index == loading else -NEVER)
        loaded = tasks[loading]
        over = task.begin - loaded.end - task.transit
        if task.kind == UNLOADING and over > TOLERANCE_MIN:
            # A trip that waits too long on its way is loaded that much later.
            delay = lower(lower(over, task.idle - loaded.idle), loaded.closes[0] - loaded.begin)
            if delay > TOLERANCE_MIN and departures < _DEPARTURES:
                index, put_off, departures = loading, loaded.begin + delay, departures + 1
                continue
            task.late += over
        index += 1
    return _outcome(day)


@inlined
def _set_out(day: Day, start: float) -> None:
    first = day.tasks[0]
    first.end = first.slow_end = start
    first.at_wheel = first.slow_at_wheel = day.limits.at_wheel


@inlined
def _outcome(day: Day) -> Outcome:
    last, limits, start = day.tasks[day.size - 1], day.limits, day.tasks[0].end
    shift = last.end + last.warp - start  # Time that was put back is worked all the same.
    overtime = slow_overtime = _excess(shift - limits.shift)
    if day.rules.spread > 0:
        slow_overtime = _excess(shift + last.caution * (last.slow_end - last.end) - limits.shift)
    late = last.late + overtime + _excess(last.driven - limits.driving)
    if not day.tasks[1].pinned:
        # With jams and breaks, several starts may arrive together, and the one that counts may be too early.
        late += _excess(limits.earliest - start)
    return Outcome(late, last.risk + slow_overtime - overtime, start, shift, slow_overtime, last.laden_breaks)


@inlined
def _excess(minutes: float) -> float:
    return minutes if minutes > TOLERANCE_MIN else 0.0


@inlined
def _carry_out(day: Day, attempt: Attempt, index: int, put_off: float) -> None:
    """Drives to the task's place, waits there, and works."""
    rules, before, task = day.rules, day.tasks[index - 1], day.tasks[index]
    setup = day.limits.pump_out if index == 1 else 0.0
    counted = task.length if rules.stops_rest else 0.0
    # The day's first pump-out is no break, so that a load which needs none has its breaks at the same places.
    working = 0.0 if day.limits.under_way else setup
    rest = (
        higher(rules.break_minutes - counted - setup + working, 0.0)
        if attempt.rests & rest_bit(index)
        else 0.0
    )
    _drive_to(day, before, task)
    wanted = higher(task.arrive + setup + rest, higher(task.not_before, put_off))
    if setup > 0 and not task.pinned:
        wanted = higher(wanted, task.opens[0] + setup)  # The depot must be open for the pump-out too.
    begin = _first_chance(day, task, wanted, attempt.spans)
    may_leave_later = begin > task.arrive + setup or task.pinned or task.breaks > 0
    if index == 1 and not day.limits.under_way and may_leave_later:
        # The truck does not wait for its first loading, nor rest on the way if a later start spares that.
        arrive = (task.opens[0] if task.pinned else begin) - setup
        _set_out(day, departure_for(rules, day.traffic, arrive, task.drive))
        _drive_to(day, before, task)
        task.arrive = arrive
    task.laden_breaks += int(rest > 0 and task.kind == UNLOADING)
    task.idle = before.idle + higher(begin - task.arrive - setup - rest, 0.0)
    closes = task.closes[task.span]
    over = _excess(begin - closes)
    task.late, task.warp = before.late + over, before.warp
    if task.pinned or (over > 0 and day.warps):
        begin, task.warp = closes, before.warp + over * day.warps
    elif over > 0 and higher(wanted, task.opens[task.span]) <= closes:
        # Only other trucks are in the way. The clash with them is the fault to show.
        begin = higher(wanted, task.opens[task.span])
    task.begin, task.end = begin, begin + task.length
    task.pause = higher(begin + task.warp - before.warp - task.arrive - working, 0.0) + counted
    if task.pause >= rules.break_minutes - SLACK_MIN:
        task.at_wheel = 0.0
    if rules.spread > 0:
        _work_slowly(day, before, task, setup, counted)


@inlined
def _drive_to(day: Day, before: Task, task: Task) -> None:
    leg = drive(day.rules, day.traffic, before.end, before.at_wheel, task.drive)
    task.arrive, task.at_wheel, task.breaks = leg.arrive, leg.at_wheel, before.breaks + leg.breaks
    task.driven = before.driven + leg.arrive - before.end - leg.breaks * day.rules.break_minutes
    task.laden_breaks = before.laden_breaks + (leg.breaks if task.kind == UNLOADING else 0)
    if day.rules.spread > 0:
        _drive_slowly(day, before, task)


@inlined
def _first_chance(day: Day, task: Task, wanted: float, spans: int) -> float:
    """Chooses the task's span, and returns when the work can begin. That may be too late."""
    span = task.named_span + 0 if spans == NAMED_SPAN else 0
    while True:
        begin = higher(wanted, task.opens[span])
        if task.place != NONE:
            begin, blocker = free_from(day.calendar, task.place, day.truck, begin, task.length)
            task.blocker = task.blocker if blocker == NONE else blocker
        missed = begin > task.closes[span] + TOLERANCE_MIN
        if spans == FIRST_SAFE_SPAN and day.rules.spread > 0:
            missed |= begin + task.caution * (task.slow_end - begin) > _limit(day, task, span) + TOLERANCE_MIN
        is_last = spans == NAMED_SPAN or span + 1 >= task.spans
        if not missed or is_last or task.closes[span + 1] < task.opens[span + 1]:
            task.span = span
            return begin
        span += 1


@inlined
def _limit(day: Day, task: Task, span: int) -> float:
    """The time after which the task is late on the road, where the margin may be used up."""
    if task.kind == UNLOADING:
        return lower(task.closes[span] + day.rules.margin, task.promised)
    return NEVER if task.pinned else float(task.closes[span])


@inlined
def _grown(task: Task, minutes: float, weather: float) -> float:
    """Adds causes of delay to the task's, and returns by how much the slow day's delay grows."""
    before = math.sqrt(task.squares + task.weather * task.weather)
    task.squares += minutes * minutes
    task.weather += weather
    return math.sqrt(task.squares + task.weather * task.weather) - before


@inlined
def _drive_slowly(day: Day, before: Task, task: Task) -> None:
    """Leaves the slow day's arrival in `slow_end`. That day meets traffic and breaks of its own."""
    task.squares, task.weather, longer = before.squares, before.weather, day.rules.spread * task.drive
    minutes = task.drive + _grown(task, longer, WEATHER * longer)
    leg = drive(day.rules, day.traffic, before.slow_end, before.slow_at_wheel, minutes)
    task.slow_end, task.slow_at_wheel = leg.arrive, leg.at_wheel


@inlined
def _work_slowly(day: Day, before: Task, task: Task, setup: float, counted: float) -> None:
    """Nothing begins before its planned time, so a planned wait absorbs delay."""
    delay = higher(task.slow_end - task.arrive, 0.0)
    wait = higher(task.begin - task.arrive - setup, 0.0)
    if wait > 0:
        kept = higher(1 - wait / delay, 0.0) if delay > 0 else 0.0
        task.squares, task.weather = task.squares * kept * kept, task.weather * kept
    task.slow_idle = before.slow_idle + higher(task.idle - before.idle - delay, 0.0)
    if higher(wait - delay, 0.0) + setup + counted >= day.rules.break_minutes - SLACK_MIN:
        task.slow_at_wheel = 0.0
    at_beginning = higher(delay - wait, 0.0)
    if task.queue > 0:
        queue = task.queue * (1.0 if before.kind == UNLOADING or day.limits.under_way else _FIRST_QUEUE)
        at_beginning += queue + _grown(task, _QUEUE_SPREAD * queue, 0.0)
    at_end = at_beginning + (
        0.0 if task.kind == ARRIVAL else _grown(task, day.rules.spread * task.length, 0.0)
    )
    task.slow_end = task.end + at_end
    # A loading must end, and an unloading begin, before closing.
    task.slow_delay = at_end if task.kind == LOADING else at_beginning
    allowed_for = task.caution * task.slow_delay
    task.slow_room = _limit(day, task, task.span) - task.begin - allowed_for
    task.risk = before.risk + _excess(lower(-task.slow_room, allowed_for))


@kernel
def slack_from(day: Day, first: int, minds_others: bool, minds_wishes: bool) -> float:
    """By how much that task could be put off, as last simulated, before it or a later one misses its span.

    With `minds_others`, each also stays ahead of the next truck at its bay or forecourt. With
    `minds_wishes`, none is put off further than it wishes.
    """
    slack, origin = NEVER, day.tasks[first]
    for index in range(first, day.size):
        task = day.tasks[index]
        latest = task.closes[task.span]
        if minds_others and task.place != NONE:
            latest = lower(latest, free_until(day.calendar, task.place, day.truck, task.begin) - task.length)
        if minds_wishes:
            latest = lower(latest, wished_latest(task))
        slack = lower(slack, task.idle - origin.idle + higher(latest - task.begin, 0.0))
        if day.rules.spread > 0:
            slack = lower(slack, task.slow_idle - origin.slow_idle + higher(task.slow_room, 0.0))
    return slack


@inlined
def wished_latest(task: Task) -> float:
    return lower(task.put_off_until, task.closes[task.span] - task.spare)


@inlined
def idle_after(day: Day, first: int) -> float:
    """The waiting after that task, as last simulated."""
    return day.tasks[day.size - 1].idle - day.tasks[first].idle
