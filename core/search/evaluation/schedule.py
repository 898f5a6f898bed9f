"""Chooses each truck's times, and enters them in the solution."""

import math

from core.backends.jit import inlined, kernel
from core.model import DAY_MIN
from core.search.evaluation.day_tasks import Itinerary, itinerary_of, lay_out_tasks
from core.search.evaluation.durations import (
    UNCHANGED,
    Estimate,
    delayed,
    estimate_day,
    time_trip,
    times_are_hard,
)
from core.search.evaluation.filling import refill
from core.search.state.data import NONE, SearchData
from core.search.state.journal import calendar_of, edit_day, edit_node, edit_trip, rebook
from core.search.state.legs import signed, start_of
from core.search.state.records import AT_DEPOT, Solution, TruckState
from core.search.state.rng import below, happens, uniform
from core.search.state.trucks import set_times
from core.search.state.work import Work
from core.truckday.calendar import holder_before
from core.truckday.simulation import FIRST_OPEN_SPAN, NAMED_SPAN, Attempt, Outcome, simulate, slack_from
from core.truckday.tasks import Day
from core.truckday.timing import excess, quick_times, without_rests
from core.truckday.travel import higher, lower

IMPOSSIBLE = 1e6
"""The lateness of a day that has a leg with no road."""
_SWEEPS = 1.0  # Over the number of orders, the chance that a truck in traffic tries every hour for its start.
_LONGEST_SHIFT = 7 * DAY_MIN  # A late truck may have waited for a time that never comes.
_AT_ONCE = 0.3  # Where trucks queue, this is the chance that an unpaid one starts as early as it may.
_LEAST_DELAY = 5.0  # A start is not put off by fewer minutes.
_ONE_STOP = 4  # A day of one stop has so many tasks.


@kernel
def retime(data: SearchData, solution: Solution, work: Work, index: int, final: bool) -> Estimate:
    """Brings a truck's trips up to date, and gives it its estimated shift and lateness if it has none.

    Unless it is `final`, top-ups may be estimates too.
    """
    truck, rough = solution.trucks[index], False
    vehicle_class, trip = data.classes[truck.vehicle_class], truck.first
    if not data.rules.scheduled:
        return Estimate(0.0, 0.0, vehicle_class.earliest, truck.km, truck.busy <= vehicle_class.safe_day, 0.0)
    while trip != NONE:
        state = solution.trips[trip]
        if state.stale or (state.rough and final):
            edit_trip(solution, trip).stale = False
            if data.rules.flexible:
                refill(data, solution, work, trip, final)
            time_trip(data, solution, work, trip, vehicle_class, state)
        trip, rough = state.next, rough or state.rough
    day = estimate_day(data, solution, work, truck.first, vehicle_class, UNCHANGED)
    if truck.stale and truck.trips > 0:
        shift, late = delayed(vehicle_class, day, expected_delay(work, truck))
        set_times(data, solution, truck, shift, late)
        truck.stale, truck.exact = False, day.exact and truck.delay == 0 and not rough
    return day


@inlined
def expected_delay(work: Work, truck: TruckState) -> float:
    """What breaks and queues are taken to add. Where lateness is forbidden, none may be assumed."""
    return 0.0 if times_are_hard(work) else truck.delay


@kernel
def retime_changes(data: SearchData, solution: Solution, work: Work) -> None:
    index = solution.totals[0].changed_truck if data.rules.scheduled else NONE
    while index != NONE:
        if solution.trucks[index].stale:
            retime(data, solution, work, index, False)
        index = solution.trucks[index].next_changed


@kernel
def best_times(
    data: SearchData, solution: Solution, work: Work, itinerary: Itinerary, estimate: Estimate
) -> Outcome:
    """Leaves the times in `work.tasks`. The outcome's lateness includes its risk."""
    size, has_roads = lay_out_tasks(data, solution, work, itinerary, False)
    limits, other_start = data.classes[itinerary.vehicle_class], math.nan
    day = Day(
        data.rules, data.traffic, calendar_of(solution), itinerary.truck, limits, work.tasks, size, True
    )
    in_traffic = len(data.traffic) > 0 and not limits.under_way
    if in_traffic and not times_are_hard(work) and happens(work, _SWEEPS / data.rules.orders):
        other_start = without_rests(day).outcome.start
    elif in_traffic and itinerary.truck != NONE:
        other_start = solution.trucks[itinerary.truck].start
    start = estimate.start
    if work.phase.evicting and len(solution.bookings) > 0 and not limits.paid and happens(work, _AT_ONCE):
        start = limits.earliest  # Waiting costs this truck nothing, and its slot may suit the others better.
    outcome = quick_times(day, start, estimate.shift, other_start)
    if in_traffic and size == _ONE_STOP and excess(outcome) > 0 and times_are_hard(work):
        # An order that cannot be served alone is given up, so every hour of the day is tried first.
        outcome = without_rests(day).outcome
    if work.phase.later_starts > 0 and excess(outcome) == 0 and not limits.under_way:
        later = _later_start(work, day, outcome)
        if later > outcome.start:
            outcome = simulate(day, Attempt(later, NAMED_SPAN, 0))
        elif later < outcome.start:
            outcome = quick_times(day, start, estimate.shift, other_start)
    work.stats.effort += 4 * size
    return _as_counted(outcome, has_roads)


@inlined
def _later_start(work: Work, day: Day, outcome: Outcome) -> float:
    """The best of a few later starts, drawn mostly near the last that is on time.

    Every truck would start at the opening, where the bays are scarcest. Returns the outcome's own start if
    none was tried, and minus infinity if none was better. The tasks are then left with other times.
    """
    room, worth = lower(slack_from(day, 1, False, False), DAY_MIN / 2), work.phase.later_start_worth
    if room < _LEAST_DELAY:
        return outcome.start
    chosen, least = -math.inf, outcome.shift - worth * outcome.start
    for _ in range(work.phase.later_starts):
        start = outcome.start + room * (1 - uniform(work) ** 2)
        later = simulate(day, Attempt(start, NAMED_SPAN, 0))
        if excess(later) == 0 and later.shift - worth * later.start < least:
            chosen, least = start, later.shift - worth * later.start
    return chosen


@kernel
def follow_times(data: SearchData, solution: Solution, work: Work, index: int) -> None:
    """Books the truck at the times on its nodes, if they keep the rules."""
    itinerary = itinerary_of(solution, index)
    size, has_roads = lay_out_tasks(data, solution, work, itinerary, True)
    limits = data.classes[itinerary.vehicle_class]
    day = Day(data.rules, data.traffic, calendar_of(solution), index, limits, work.tasks, size, True)
    # The simulation puts the start off by itself, until the truck is at the depot just in time.
    outcome = _as_counted(simulate(day, Attempt(limits.earliest, FIRST_OPEN_SPAN, 0)), has_roads)
    if outcome.late == 0:
        book(data, solution, work, index, outcome)


@inlined
def _as_counted(outcome: Outcome, has_roads: bool) -> Outcome:
    late = lower(excess(outcome), IMPOSSIBLE) if has_roads else IMPOSSIBLE
    shift = lower(outcome.shift, _LONGEST_SHIFT) if late > 0 else outcome.shift
    return Outcome(late, outcome.risk, outcome.start, shift, outcome.overtime, outcome.laden_breaks)


@kernel
def schedule(data: SearchData, solution: Solution, work: Work, index: int) -> None:
    """Makes the shift and lateness of a truck that has trips exact."""
    truck, estimate = solution.trucks[index], retime(data, solution, work, index, True)
    if estimate.exact:
        set_times(data, solution, truck, estimate.shift, estimate.late)
        truck.stale, truck.exact, truck.delay = False, True, 0.0
    else:
        outcome = best_times(data, solution, work, itinerary_of(solution, index), estimate)
        book(data, solution, work, index, outcome)
        truck.delay = higher(outcome.shift - estimate.shift, 0.0) if data.rules.simulated else 0.0


@kernel
def book(data: SearchData, solution: Solution, work: Work, index: int, outcome: Outcome) -> None:
    """Gives a truck the times that were last simulated, and enters them in the calendar."""
    truck, booking = solution.trucks[index], work.scratch.booking
    truck.edition += 1
    trip, at, booking.holder, booking.edition = truck.first, 0, index, truck.edition
    while trip != NONE:
        order, place, moved = start_of(data, trip), NONE, False
        if data.rules.spread > 0:
            edit_trip(solution, trip).carried = work.tasks[at + 1].slow_end - work.tasks[at + 1].end
        while place == NONE or solution.nodes[order].product != AT_DEPOT:
            node = edit_node(solution, order)
            begins_task, place = node.place != place, signed(node.place)
            at += int(begins_task)
            task = work.tasks[at]
            node.begin = task.begin
            if len(solution.bookings) > 0:
                booking.place = task.place if begins_task else NONE
                booking.begin, booking.end = task.begin, task.end
                rebook(solution, order, booking)
            if node.product != AT_DEPOT:
                moved, node.span = moved or node.span != task.span, task.span
            order = signed(node.next)
        if moved or len(data.traffic) > 0 or data.rules.spread > 0:
            time_trip(
                data, solution, work, trip, data.classes[truck.vehicle_class], edit_trip(solution, trip)
            )
        trip = solution.trips[trip].next
    set_times(data, solution, truck, outcome.shift, outcome.late)
    truck.stale, truck.exact, truck.booked, truck.start = False, True, True, outcome.start
    if outcome.late > 0 and work.phase.evicting:
        work.scratch.blocker = _in_the_way(solution, work, index, at)


@inlined
def _in_the_way(solution: Solution, work: Work, index: int, last: int) -> int:
    """A truck that was ahead of this one in a queue before it became late, drawn at random; or NONE."""
    chosen, queues = NONE, 0
    for at in range(1, last + 1):
        task = work.tasks[at]
        if task.blocker != NONE and work.tasks[at - 1].late == 0:
            queues += 1
            if below(work, queues) == 0:
                other = holder_before(calendar_of(solution), task.place, task.begin, uniform(work))
                holds = other != NONE and other != index and solution.trucks[other].booked
                chosen = other if holds and solution.trucks[other].trips > 0 else task.blocker
    return chosen


@kernel
def schedule_changes(data: SearchData, solution: Solution, work: Work) -> bool:
    """Schedules every changed truck. False if one has no road, or is late where that is forbidden."""
    index = solution.totals[0].changed_truck
    while index != NONE:
        truck = solution.trucks[index]
        if truck.trips > 0 and not truck.exact:
            work.scratch.blocker = NONE
            schedule(data, solution, work, index)
            blocker = work.scratch.blocker
            if blocker != NONE:
                edit_day(solution, blocker)
                edit_day(solution, index)
                schedule(data, solution, work, index)
                schedule(data, solution, work, blocker)
                if solution.trucks[blocker].late >= IMPOSSIBLE:
                    return False
            if truck.late >= IMPOSSIBLE:
                return False
        index = truck.next_changed
    return solution.totals[0].late_trucks == 0 or not times_are_hard(work)
