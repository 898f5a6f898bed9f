"""Chooses a truck's start, its rests and its spans of hours, by simulating a few of each.

`quick_times` is for the search's inner loop, and `careful_times` for everything else. Both want the least
lateness, then the least risk, then the least paid time. Breaks, queues and traffic can make a later start end
sooner or later, so no start is taken on trust.
"""

from typing import NamedTuple

from core.backends.jit import inlined, kernel, optional_entry
from core.backends.records import Array, Table
from core.model import DAY_MIN
from core.rules import SLACK_MIN
from core.truckday.calendar import NONE, TOLERANCE_MIN, Calendar, Event, Holder, Place
from core.truckday.simulation import (
    FIRST_OPEN_SPAN,
    FIRST_SAFE_SPAN,
    NAMED_SPAN,
    Attempt,
    Outcome,
    idle_after,
    rest_bit,
    simulate,
    slack_from,
    wished_latest,
)
from core.truckday.tasks import LOADING, Day, Shift, Task, TimeRules
from core.truckday.travel import NEVER, Period, higher, lower

FOLLOW, CHOOSE_STARTS, CHOOSE_RESTS = range(3)
"""How much `careful_times` does. If it only follows, each task begins as early as it may."""

_QUICK_DELAYS = 4  # `quick_times` puts a start off at most so often.
_MOST_STARTS = 150  # Each start moves some task into its next span or gap, so few are ever needed.
_NUDGE_MIN = 0.01  # This is enough to push a task out of its span.
_GRID_MIN = 15.0  # The starts that are tried in traffic lie so far apart.
_SAME_MIN = 1e-9  # Sums in another order differ in their last digits.
_HOPELESS_MIN = 120.0
_JUMP_MIN = 1.0  # A start that moves by a second changes a day by more than this only through a break.
_MOST_TASKS_FOR_PAIRS = 24  # In a longer day, rests are changed only one at a time.


class Choice(NamedTuple):
    attempt: Attempt
    outcome: Outcome


@inlined
def _no_choice() -> Choice:
    return Choice(Attempt(0.0, NAMED_SPAN, 0), Outcome(NEVER * NEVER, 0.0, 0.0, 0.0, 0.0, 0))


@inlined
def excess(outcome: Outcome) -> float:
    """The minutes by which the day misses its limits, as planned and on a slow day."""
    return outcome.late + outcome.risk


@kernel
def quick_times(day: Day, start: float, least_shift: float, other_start: float) -> Outcome:
    """Leaves the times of the best of a few attempts in the tasks. Risk counts as lateness does.

    `start` comes from an estimate whose shift is `least_shift`. If it is late, the earliest start follows,
    with any span of hours. `other_start` is tried too, unless it is NaN.
    """
    limits, best, rest_at = day.limits, _no_choice(), NONE
    attempt = Attempt(higher(start, limits.earliest), NAMED_SPAN, 0)
    if other_start >= limits.earliest:
        other = Attempt(other_start, FIRST_SAFE_SPAN, 0)
        best = Choice(other, simulate(day, other))
    delays, restarted, before = 0, False, _no_choice()
    while True:
        outcome, tried = simulate(day, attempt), attempt
        if excess(outcome) < excess(best.outcome) - TOLERANCE_MIN or (
            excess(outcome) <= excess(best.outcome) and outcome.shift < best.outcome.shift - TOLERANCE_MIN
        ):
            best, rest_at = Choice(attempt, outcome), _place_to_rest(day)
        valid = excess(best.outcome) == 0
        if valid and (best.outcome.shift <= least_shift + TOLERANCE_MIN or not limits.paid):
            break
        idle = idle_after(day, 1)
        delay = lower(idle, slack_from(day, 1, False, False)) if idle > TOLERANCE_MIN else 0.0
        if attempt.spans != NAMED_SPAN:
            delay = higher(delay, lower(idle, outcome.overtime))
        may_delay = delays < _QUICK_DELAYS and attempt.rests == 0 and not limits.under_way
        if may_delay and len(day.traffic) > 0 and excess(outcome) > excess(before.outcome):
            # The delay has led into slower traffic, so half of it is taken back.
            attempt = Attempt((before.outcome.start + outcome.start) / 2, attempt.spans, 0)
            delays = delays + 1
        elif may_delay and delay > TOLERANCE_MIN:
            before = Choice(attempt, outcome)
            attempt, delays = Attempt(outcome.start + delay, attempt.spans, 0), delays + 1
        elif not valid and not restarted and (start > limits.earliest or _has_spans(day)):
            attempt, before = Attempt(limits.earliest, FIRST_SAFE_SPAN, 0), _no_choice()
            delays, restarted = 0, True
        elif attempt.rests == 0 and rest_at != NONE:
            attempt, restarted = Attempt(best.attempt.start, best.attempt.spans, rest_bit(rest_at)), True
        else:
            further = NONE if attempt.rests == 0 else _place_to_rest(day)
            if further == NONE or attempt.rests & rest_bit(further):
                break
            attempt = Attempt(attempt.start, attempt.spans, attempt.rests | rest_bit(further))
    return best.outcome if tried == best.attempt else simulate(day, best.attempt)


@inlined
def _has_spans(day: Day) -> bool:
    found = False
    for index in range(1, day.size):
        found |= day.tasks[index].spans > 1
    return found


@kernel
def _place_to_rest(day: Day) -> int:
    """The task whose pause is the longest before a break on the road, as last simulated; or NONE."""
    chosen, longest = NONE, 0.0
    for index in range(1, day.size if day.tasks[day.size - 1].breaks > 0 else 0):
        task = day.tasks[index]
        if task.breaks > day.tasks[index - 1].breaks and chosen != NONE:
            return chosen
        if task.at_wheel == 0:
            chosen, longest = NONE, 0.0
        elif task.pause >= longest and task.pause > 0:
            chosen, longest = index, task.pause
    return NONE


@inlined
def _is_better(day: Day, new: Outcome, old: Outcome) -> bool:
    """By lateness, risk, paid time and the end of the day, and then by the breaks with fuel aboard."""
    for gain in (
        old.late - new.late,
        old.risk - new.risk,
        (old.shift - new.shift) * day.limits.paid,
        old.start + old.shift - new.start - new.shift,
    ):
        if abs(gain) > TOLERANCE_MIN:
            return gain > 0
    return new.laden_breaks < old.laden_breaks


@kernel
def _sweep(day: Day, first: Attempt, step: float, best: Choice) -> Choice:
    """The better of `best` and ever later starts. `step` is the most from one to the next.

    Without traffic a later start only helps by saving a wait, so the sweep goes from one wait to the next.
    """
    limits, attempt, least_missed, in_time = day.limits, first, NEVER * NEVER, -NEVER
    for _ in range(_MOST_STARTS):
        outcome = simulate(day, attempt)
        if _is_better(day, outcome, best.outcome):
            best = Choice(attempt, outcome)
        last = day.tasks[day.size - 1]
        idle, missed = idle_after(day, 1), last.late + last.risk
        slack = slack_from(day, 1, True, False)
        if step < NEVER and missed > 0 and in_time > -NEVER:
            best = _last_in_time(day, attempt, in_time, best)
        in_time = outcome.start if missed == 0 else -NEVER
        if limits.under_way or day.tasks[1].pinned:
            break
        if (excess(outcome) == 0 and not limits.paid) or (idle <= TOLERANCE_MIN and step == NEVER):
            break
        # Once spans are missed by more, no later start will do. Only traffic may yet shorten a transit.
        if missed > least_missed + (TOLERANCE_MIN if step == NEVER else _HOPELESS_MIN):
            break
        if attempt.start > first.start + DAY_MIN:
            break
        least_missed = lower(least_missed, missed)
        delay = step if idle <= TOLERANCE_MIN else lower(idle, step)
        if not limits.paid and outcome.overtime > 0 and step == NEVER:
            delay = lower(delay, outcome.overtime)
        if slack > TOLERANCE_MIN:
            delay = lower(delay, slack)
        elif missed > 0 or step < NEVER:
            delay = lower(delay, _GRID_MIN)
        else:
            delay = _NUDGE_MIN
        attempt = Attempt(outcome.start + delay, attempt.spans, attempt.rests)
    return best


@kernel
def _last_in_time(day: Day, too_late: Attempt, in_time: float, best: Choice) -> Choice:
    """Traffic can stretch a step past the last start that keeps every span. Bisection finds that start."""
    late = too_late.start
    while late - in_time > _NUDGE_MIN:
        attempt = Attempt((in_time + late) / 2, too_late.spans, too_late.rests)
        outcome, last = simulate(day, attempt), day.tasks[day.size - 1]
        if _is_better(day, outcome, best.outcome):
            best = Choice(attempt, outcome)
        in_time, late = (attempt.start, late) if last.late + last.risk == 0 else (in_time, attempt.start)
    return best


@kernel
def best_start(day: Day, spans: int, rests: int, best: Choice) -> Choice:
    """The better of `best` and the best start for these spans and rests. In traffic all hours are tried."""
    first = Attempt(day.limits.earliest, spans, rests)
    if len(day.traffic) == 0:
        return _sweep(day, first, NEVER, best)
    best, step = _sweep(day, first, _GRID_MIN, best), _GRID_MIN
    while step > TOLERANCE_MIN and not day.limits.under_way:
        step /= 2
        for start in (best.outcome.start - step, best.outcome.start + step):
            attempt = Attempt(higher(start, day.limits.earliest), best.attempt.spans, best.attempt.rests)
            outcome = simulate(day, attempt)
            # The last steps are within the tolerance, and would let the start creep into a rush hour.
            dearer = day.limits.paid and outcome.shift > best.outcome.shift + _SAME_MIN
            creeps = dearer and excess(outcome) >= excess(best.outcome)
            if not creeps and _is_better(day, outcome, best.outcome):
                best = Choice(attempt, outcome)
    may_break = day.rules.max_driving < NEVER and not day.limits.under_way
    return _clear_of_a_break(day, best) if may_break else best


@kernel
def _clear_of_a_break(day: Day, best: Choice) -> Choice:
    """Backs off from the very start at which a further break is due, for rounded times could cross it."""
    start, spans, rests = best.outcome.start, best.attempt.spans, best.attempt.rests
    for step in (SLACK_MIN, -SLACK_MIN):
        beyond = simulate(day, Attempt(start + step, spans, rests))
        jump = abs(beyond.shift - best.outcome.shift) + abs(excess(beyond) - excess(best.outcome))
        if jump > _JUMP_MIN and start - step >= day.limits.earliest:
            attempt = Attempt(start - step, spans, rests)
            outcome = simulate(day, attempt)
            if excess(outcome) <= excess(best.outcome) and outcome.shift < best.outcome.shift + _JUMP_MIN:
                return Choice(attempt, outcome)
    return best


@kernel
def without_rests(day: Day) -> Choice:
    """The best start and spans if every break falls where it may. The tasks are left with its times."""
    best = best_start(day, FIRST_OPEN_SPAN, 0, _no_choice())
    if best.outcome.risk > 0 and _has_spans(day):
        best = best_start(day, FIRST_SAFE_SPAN, 0, best)
    simulate(day, best.attempt)
    return best


@inlined
def _may_gain_by_rests(day: Day) -> bool:
    """As last simulated, whether a break is due and no task is far later than the breaks make it."""
    last, hopeless = day.tasks[day.size - 1], False
    for index in range(1, day.size):
        task = day.tasks[index]
        most = task.breaks * day.rules.break_minutes + _HOPELESS_MIN
        hopeless |= task.arrive - most > task.closes[task.spans - 1]
    return not hopeless and last.driven + day.limits.at_wheel > day.rules.max_driving


@kernel
def _with_rests(day: Day, best: Choice) -> Choice:
    """Adds or drops one rest at a time, and then two, for as long as that helps.

    A wait that is drawn out until it counts as a break can be quicker than a break on the road. It can also
    keep a break out of a trip that has no time for it, or move it to where the truck is empty.
    """
    first, last = 1 if day.limits.under_way else 2, day.size - 1
    waits = day.tasks[last].idle > TOLERANCE_MIN or day.rules.stops_rest or len(day.traffic) > 0
    # Rests only move breaks, so they cannot make up for a shift that is far too long.
    in_reach = best.outcome.overtime <= _HOPELESS_MIN
    in_pairs = day.size <= _MOST_TASKS_FOR_PAIRS and in_reach and (waits or excess(best.outcome) > 0)
    for _ in range(day.size):
        before = best.attempt
        for index in range(first, last):
            best = _try_rests(day, before, before.rests ^ rest_bit(index), best)
        for index in range(first, last if in_pairs and best.attempt == before else 0):
            for other in range(index + 1, last):
                best = _try_rests(day, before, before.rests ^ rest_bit(index) ^ rest_bit(other), best)
        if best.attempt.rests == before.rests:
            break
    if len(day.traffic) > 0 and best.attempt.rests != 0:
        return best_start(day, best.attempt.spans, best.attempt.rests, best)
    return best


@inlined
def _try_rests(day: Day, before: Attempt, rests: int, best: Choice) -> Choice:
    start = before.start if len(day.traffic) > 0 else day.limits.earliest
    return _sweep(day, Attempt(start, before.spans, rests), NEVER, best)


@kernel
def _put_off_loadings(day: Day, best: Choice, latest: Table) -> Outcome:
    """Puts each loading off for as long as that only saves waiting. `latest` is room for a time a task."""
    tasks, outcome = day.tasks, simulate(day, best.attempt)
    for index in range(1, day.size):
        latest[index] = higher(tasks[index].begin, wished_latest(tasks[index])) + TOLERANCE_MIN
    for index in range(1, day.size - 1):
        task, idle = tasks[index], idle_after(day, index)
        if task.kind != LOADING or idle <= TOLERANCE_MIN:
            continue
        begin, not_before = task.begin, task.not_before
        most = lower(idle, slack_from(day, index, False, True))
        sure = lower(idle, slack_from(day, index, True, True))
        # Another truck may be in the way, a wait may have been a break, or the traffic may be slower.
        for delay in (most, sure, sure - day.rules.break_minutes, sure / 2, sure / 4):
            if delay > SLACK_MIN:
                task.not_before = begin + delay
                later = simulate(day, best.attempt)
                if not _is_better(day, outcome, later) and _begins_by(day, latest):
                    outcome, not_before = later, task.not_before
                    break
        task.not_before = not_before
        simulate(day, best.attempt)
    return outcome


@inlined
def _begins_by(day: Day, latest: Table) -> bool:
    in_time = True
    for index in range(1, day.size):
        in_time &= day.tasks[index].begin <= latest[index]
    return in_time


@optional_entry
def careful_times(
    rules: TimeRules,
    traffic: Array[Period],
    places: Array[Place],
    events: Array[Event],
    holders: Array[Holder],
    truck: int,
    limits: Shift,
    tasks: Array[Task],
    scratch: Table,
    effort: int,
) -> tuple[float, float]:
    """Leaves the best times in the tasks, and returns their lateness and their risk."""
    day = Day(rules, traffic, Calendar(places, events, holders), truck, limits, tasks, len(tasks), False)
    if effort != FOLLOW:
        best = without_rests(day)
        if effort == CHOOSE_RESTS and _may_gain_by_rests(day):
            best = _with_rests(day, best)
        outcome = _put_off_loadings(day, best, scratch)
    else:
        outcome = simulate(day, Attempt(limits.earliest, FIRST_OPEN_SPAN, 0))
    return outcome.late, outcome.risk
