"""Chooses each truck's times, and enters them in the solution."""

from core.backends.jit import inlined, kernel
from core.search.evaluation.durations import UNCHANGED, Estimate, delayed, estimate_day, time_trip
from core.search.evaluation.filling import refill
from core.search.evaluation.simulation import IMPOSSIBLE, Attempt, Day, Outcome, rest_bit, simulate
from core.search.state.cost import is_paid_by_the_hour
from core.search.state.data import NONE, SLACK_MIN, SearchData
from core.search.state.journal import edit_day, edit_node, edit_trip
from core.search.state.legs import higher, lower, signed, start_of
from core.search.state.phase import HARD
from core.search.state.records import AT_DEPOT, Solution, TruckState
from core.search.state.rng import happens
from core.search.state.trucks import set_times
from core.search.state.work import Work

_DELAYS = 4  # how often a start is put off, each time as far as looks useful


@inlined
def times_are_hard(work: Work) -> bool:
    return work.adaptive.lateness_penalty >= HARD


@kernel
def retime(data: SearchData, solution: Solution, work: Work, index: int, final: bool) -> Estimate:
    """Brings a truck's trips up to date, and gives it its estimated shift and lateness if it has none.

    Unless it is `final`, top-ups may be estimates too.
    """
    truck, rough = solution.trucks[index], False
    vehicle_class, trip = data.classes[truck.vehicle_class], truck.first
    if not data.rules.scheduled:
        return Estimate(0.0, 0.0, vehicle_class.earliest, truck.km, truck.busy <= vehicle_class.safe_day)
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
def best_times(data: SearchData, solution: Solution, work: Work, day: Day, estimate: Estimate) -> Outcome:
    """Simulates a few starts, and leaves the times of the best in `work.drafts`.

    The estimate's start comes first. If it is late, the earliest start follows, with any span of hours.
    Breaks and queues can make a later start end sooner or later, so no start is taken on trust.
    """
    vehicle_class = data.classes[day.vehicle_class]
    chosen = tried = attempt = Attempt(higher(estimate.start, vehicle_class.earliest), False, 0, False)
    best, delays, restarted = Outcome(0.0, 2 * IMPOSSIBLE, 0.0, 0.0, 0.0, NONE), 0, False
    while True:
        outcome, tried = simulate(data, solution, work, day, attempt), attempt
        if outcome.late < best.late - SLACK_MIN or (
            outcome.late <= best.late and outcome.shift < best.shift - SLACK_MIN
        ):
            best, chosen = outcome, attempt
        if best.late == 0 and (
            best.shift <= estimate.shift + SLACK_MIN or not is_paid_by_the_hour(vehicle_class)
        ):
            break
        delay = lower(outcome.idle, outcome.slack)
        if attempt.free_spans:
            delay = higher(delay, lower(outcome.idle, outcome.shift - vehicle_class.shift))
        if delay > SLACK_MIN and delays < _DELAYS and attempt.rests == 0 and not vehicle_class.under_way:
            attempt, delays = Attempt(outcome.start + delay, attempt.free_spans, 0, False), delays + 1
        elif (
            best.late > 0
            and not restarted
            and (data.rules.has_spans or estimate.start > vehicle_class.earliest)
        ):
            attempt, delays, restarted = Attempt(vehicle_class.earliest, True, 0, False), 0, True
        elif attempt.rests == 0 and best.rest_at != NONE:
            attempt, restarted = Attempt(chosen.start, chosen.free_spans, rest_bit(best.rest_at), False), True
        elif attempt.rests != 0 and outcome.rest_at != NONE and not attempt.rests & rest_bit(outcome.rest_at):
            attempt = Attempt(
                attempt.start, attempt.free_spans, attempt.rests | rest_bit(outcome.rest_at), False
            )
        else:
            break
    return best if tried == chosen else simulate(data, solution, work, day, chosen)


@kernel
def schedule(data: SearchData, solution: Solution, work: Work, index: int) -> None:
    """Makes the shift and lateness of a truck that has trips exact."""
    truck, estimate = solution.trucks[index], retime(data, solution, work, index, True)
    if estimate.exact:
        set_times(data, solution, truck, estimate.shift, estimate.late)
        truck.stale, truck.exact, truck.delay = False, True, 0.0
    else:
        outcome = best_times(data, solution, work, day_of(solution, index), estimate)
        book(data, solution, work, index, outcome)
        truck.delay = higher(outcome.shift - estimate.shift, 0.0) if data.rules.simulated else 0.0


@inlined
def day_of(solution: Solution, index: int) -> Day:
    truck = solution.trucks[index]
    return Day(index, signed(truck.vehicle_class), signed(truck.first))


@kernel
def book(data: SearchData, solution: Solution, work: Work, index: int, outcome: Outcome) -> None:
    """Gives a truck the times that were last simulated."""
    truck = solution.trucks[index]
    trip = truck.first
    while trip != NONE:
        order, head, moved = start_of(data, trip), NONE, False
        while head == NONE or solution.nodes[order].product != AT_DEPOT:
            node = edit_node(solution, order)
            head = order if head == NONE or node.place != solution.nodes[head].place else head
            node.begin, node.end = work.drafts[head].begin, work.drafts[head].end
            if node.product != AT_DEPOT:
                moved, node.span = moved or node.span != work.drafts[head].span, work.drafts[head].span
            order = signed(node.next)
        if moved:
            time_trip(
                data, solution, work, trip, data.classes[truck.vehicle_class], edit_trip(solution, trip)
            )
        trip = solution.trips[trip].next
    set_times(data, solution, truck, outcome.shift, outcome.late)
    truck.stale, truck.exact, truck.booked = False, True, True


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
            if blocker != NONE and happens(work, work.phase.evicting):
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
