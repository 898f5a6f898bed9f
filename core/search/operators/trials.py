"""A visit, which is a station's orders inserted as one, and what it would do to a truck's day."""

import math

from core.backends.jit import inlined, kernel
from core.search.evaluation.day_tasks import Itinerary
from core.search.evaluation.durations import (
    Change,
    Estimate,
    delayed,
    estimate_day,
    time_trip,
    times_are_hard,
)
from core.search.evaluation.filling import fill, limit_of, worth_of
from core.search.evaluation.penalties import time_cost
from core.search.evaluation.schedule import best_times, expected_delay
from core.search.state.data import NONE, SearchData
from core.search.state.legs import signed
from core.search.state.records import Solution
from core.search.state.work import Work
from core.truckday.travel import higher


@inlined
def begin_visit(data: SearchData, solution: Solution, work: Work, order: int) -> None:
    visit = work.scratch.visit
    visit.first, visit.count, visit.volume, visit.weight, visit.worth = order, 0, 0.0, 0.0, 0.0
    _count_in(data, solution, work, order)


@inlined
def extend_visit(data: SearchData, solution: Solution, work: Work, order: int) -> None:
    solution.nodes[work.scratch.visit.last].next = order
    _count_in(data, solution, work, order)


@inlined
def _count_in(data: SearchData, solution: Solution, work: Work, order: int) -> None:
    visit, node = work.scratch.visit, solution.nodes[order]
    visit.last, visit.count = order, visit.count + 1
    visit.volume += node.quantity
    visit.weight += node.quantity * data.orders[order].density
    if data.rules.flexible:
        node.top_up = 0.0
        visit.worth += worth_of(data.orders[order], limit_of(data, solution, order))


@inlined
def note(work: Work, cost: float, after: int, span: int) -> bool:
    """Enters a position that costs less than the bound. Returns whether it is the cheapest so far."""
    found = work.scratch.found
    cheapest = cost < found.cost
    if cheapest:
        found.runner_up, found.cost, found.after, found.span = found.cost, cost, after, span
    else:
        found.runner_up = cost
    work.scratch.bound = found.runner_up if work.scratch.wants_runner_up else found.cost
    return cheapest


@inlined
def least_time_cost(data: SearchData, solution: Solution, work: Work, index: int, minutes: float) -> float:
    """The least that a truck's time comes to cost more if it is so much busier."""
    truck = solution.trucks[index]
    vehicle_class = data.classes[truck.vehicle_class]
    shift = truck.busy + minutes + expected_delay(work, truck)
    late = higher(shift - vehicle_class.shift, 0.0)
    more = time_cost(work, vehicle_class, shift - truck.shift, late - truck.late)
    return higher(more, 0.0)


@kernel
def trial_cost(
    data: SearchData, solution: Solution, work: Work, itinerary: Itinerary, change: Change, limit: float
) -> tuple[float, int]:
    """What the visit adds in time and takes away in worth, and its best span of hours.

    The visit is linked into the trip that `change` removes, or else into the spare. The cost is counted from
    the visit's full worth, so it is not negative. It is infinite if it is not below `limit`.
    """
    vehicle_class, head = data.classes[itinerary.vehicle_class], solution.nodes[work.scratch.visit.first]
    spare, source = solution.trips[change.added], change.added if change.removed == NONE else change.removed
    if not data.rules.scheduled:
        estimate = Estimate(0.0, 0.0, vehicle_class.earliest, 0.0, False, 0.0)
        return (0.0 if _is_on_time(data, solution, work, itinerary, change, estimate) else math.inf), 0
    lost = minutes = shift = late = km = delay = 0.0
    if itinerary.truck != NONE:
        truck = solution.trucks[itinerary.truck]
        shift, late, km, delay = truck.shift, truck.late, truck.km, expected_delay(work, truck)
    if data.rules.flexible:
        worth, volume, _ = fill(data, solution, work, source, itinerary.vehicle_class, False)
        if change.removed != NONE:
            trip = solution.trips[source]
            worth -= trip.worth
            for product in range(data.rules.products):
                volume -= trip.topped_up[product]
        lost, minutes = work.scratch.visit.worth - worth, volume * data.rules.minutes_per_unit
    best, chosen, before = limit, NONE, head.span
    for span in range(data.orders[work.scratch.visit.first].spans if lost < limit else 0):
        head.span = span
        time_trip(data, solution, work, source, vehicle_class, spare)
        spare.duration += minutes
        estimate = estimate_day(data, solution, work, itinerary.first_trip, vehicle_class, change)
        if estimate.km - km >= data.rules.no_road / 2 and not work.scratch.bridging:
            break
        new_shift, new_late = delayed(vehicle_class, estimate, delay)
        if times_are_hard(work):
            cost = lost + higher(time_cost(work, vehicle_class, new_shift - shift, 0.0), 0.0)
            possible = cost < best and (new_late == 0 or (data.rules.has_spans and span == 0))
            if not (possible and _is_on_time(data, solution, work, itinerary, change, estimate)):
                continue
        else:
            cost = lost + higher(time_cost(work, vehicle_class, new_shift - shift, new_late - late), 0.0)
        if cost < best:
            best, chosen = cost, span
    head.span = before
    return (math.inf, 0) if chosen == NONE else (best, chosen)


@inlined
def _is_on_time(
    data: SearchData, solution: Solution, work: Work, itinerary: Itinerary, change: Change, estimate: Estimate
) -> bool:
    if estimate.exact or work.scratch.bridging:
        return estimate.late == 0
    trips = solution.trips
    first = itinerary.first_trip
    linked = change.removed == NONE and change.after != NONE
    if linked:
        trips[change.added].next, trips[change.after].next = trips[change.after].next, change.added
    elif change.removed == NONE:
        trips[change.added].next, first = first, change.added
    outcome = best_times(
        data, solution, work, Itinerary(itinerary.truck, itinerary.vehicle_class, signed(first)), estimate
    )
    if linked:
        trips[change.after].next = trips[change.added].next
    return outcome.late == 0
