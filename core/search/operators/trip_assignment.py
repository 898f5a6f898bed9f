"""Which truck drives which trip, and when: the best relocation or swap of one of a truck's trips.

Shifts are like bins that trips must be packed into. Without this step, a better trip is refused whenever it
is a little too long for the truck that happens to drive it.
"""

import math

from core.backends.jit import inlined, kernel
from core.search.evaluation.durations import Change, delayed, estimate_day
from core.search.evaluation.loading import can_load
from core.search.evaluation.penalties import amortisation, time_cost
from core.search.evaluation.schedule import expected_delay, retime_changes
from core.search.state.cost import truck_cost
from core.search.state.data import NONE, SearchData
from core.search.state.legs import drive_minutes, first_order, signed
from core.search.state.records import Solution, TruckState
from core.search.state.rng import below
from core.search.state.trucks import attach, detach, loads_at, recount
from core.search.state.work import Work
from core.truckday.travel import higher

_PARTNERS = 24  # A truck is tried with at most so many others.
_LEAST_GAIN = 1e-6


@kernel
def reassign_trips(data: SearchData, solution: Solution, work: Work) -> None:
    """Makes the best move, if any gains, for each truck that has changed so far."""
    index = solution.totals[0].changed_truck
    while index != NONE:
        retime_changes(data, solution, work)
        if solution.trucks[index].trips > 0:
            _improve(data, solution, work, index)
        index = solution.trucks[index].next_changed


@inlined
def _improve(data: SearchData, solution: Solution, work: Work, index: int) -> None:
    trucks, trips, slots = solution.trucks, solution.trips, solution.totals[0].truck_slots
    truck, offset = trucks[index], below(work, slots)
    best, move = _LEAST_GAIN, (NONE, NONE, NONE, NONE, NONE)
    ours, given = _present_cost(data, solution, work, index), signed(truck.first)
    while given != NONE:
        if truck.late > 0 or truck.shift > truck.busy + truck.delay + 1:
            cost, after = _best_place(data, solution, work, index, given, given)
            if ours - cost > best:
                best, move = ours - cost, (given, index, after, NONE, NONE)
        for turn in range(min(slots, _PARTNERS)):
            partner = (offset + turn) % slots
            other = trucks[partner]
            if (
                partner == index
                or other.trips == 0
                or not _may_hold(data, solution, given, other.vehicle_class)
            ):
                continue
            both = ours + _present_cost(data, solution, work, partner)
            taken = NONE if other.trips < data.classes[other.vehicle_class].max_trips else signed(other.first)
            while True:
                if _is_promising(data, solution, work, (index, given), (partner, taken), both - best):
                    theirs, after = _best_place(data, solution, work, partner, taken, given)
                    cost, back_after = _best_place(data, solution, work, index, given, taken)
                    if both - theirs - cost > best:
                        best, move = both - theirs - cost, (given, partner, after, taken, back_after)
                taken = signed(other.first if taken == NONE else trips[taken].next)
                if taken == NONE:
                    break
        given = signed(trips[given].next)
    given, partner, after, taken, back_after = move
    if given != NONE:
        detach(solution, given)
        if taken != NONE:
            detach(solution, taken)
            attach(solution, taken, index, back_after)
        attach(solution, given, partner, after)
        for changed in (index, partner):
            recount(data, solution, changed, trucks[changed].vehicle_class)


@inlined
def _cost(
    data: SearchData, work: Work, truck: TruckState, more_trips: int, km: float, times: tuple[float, float]
) -> float:
    """Of a truck's day, but for its stops, which no move changes. `times` are its shift and lateness."""
    vehicle_class = data.classes[truck.vehicle_class]
    cost = truck_cost(data, vehicle_class, km, 0, 0.0)
    cost += amortisation(work, vehicle_class, 1, truck.trips + more_trips)
    return cost + time_cost(work, vehicle_class, times[0], times[1])


@inlined
def _present_cost(data: SearchData, solution: Solution, work: Work, index: int) -> float:
    truck = solution.trucks[index]
    return _cost(data, work, truck, 0, truck.km, (truck.shift, truck.late))


@inlined
def _is_promising(
    data: SearchData,
    solution: Solution,
    work: Work,
    ours: tuple[int, int],
    theirs: tuple[int, int],
    ceiling: float,
) -> bool:
    """Whether two trucks, each given with its trip, could swap these for less than `ceiling` in all."""
    (index, given), (partner, taken) = ours, theirs
    a, b = solution.trucks[index].vehicle_class, solution.trucks[partner].vehicle_class
    work.stats.effort += 3
    if taken != NONE and not _may_hold(data, solution, taken, a):
        return False
    least = _rough_cost(data, solution, work, index, given, taken) + _rough_cost(
        data, solution, work, partner, taken, given
    )
    if least >= ceiling:
        return False
    return a == b or (
        _holds(data, solution, work, given, b) and (taken == NONE or _holds(data, solution, work, taken, a))
    )


@inlined
def _rough_cost(
    data: SearchData, solution: Solution, work: Work, index: int, removed: int, added: int
) -> float:
    """As if each trip came back to its own depot, and no truck had to wait between trips."""
    truck = solution.trucks[index]
    vehicle_class = data.classes[truck.vehicle_class]
    if truck.trips == 1 and removed != NONE and added == NONE:
        return 0.0
    km, shift = truck.km, truck.busy + expected_delay(work, truck)
    for number, sign in ((removed, -1.0), (added, 1.0)):
        if number != NONE:
            trip = solution.trips[number]
            km += sign * (trip.km + data.km[trip.last_place, trip.depot])
            shift += sign * (trip.duration + drive_minutes(data, vehicle_class, trip.last_place, trip.depot))
    times = shift, higher(shift - vehicle_class.shift, 0.0)
    return _cost(data, work, truck, int(added != NONE) - int(removed != NONE), km, times)


@kernel
def _best_place(
    data: SearchData, solution: Solution, work: Work, index: int, removed: int, added: int
) -> tuple[float, int]:
    """A truck's least cost with one trip for another, and the trip that the new one then follows."""
    truck = solution.trucks[index]
    vehicle_class, after, least, chosen = data.classes[truck.vehicle_class], NONE, math.inf, NONE
    while True:
        if after == NONE or after != removed:
            day = estimate_day(
                data, solution, work, truck.first, vehicle_class, Change(removed, added, after)
            )
            times = delayed(vehicle_class, day, expected_delay(work, truck))
            more_trips = int(added != NONE) - int(removed != NONE)
            cost = _cost(data, work, truck, more_trips, day.km, times) if day.km > 0 else 0.0
            if cost < least:
                least, chosen = cost, after
        after = signed(truck.first if after == NONE else solution.trips[after].next)
        if after == NONE or added == NONE:
            return least, chosen


@inlined
def _may_hold(data: SearchData, solution: Solution, index: int, class_index: int) -> bool:
    trip, vehicle_class = solution.trips[index], data.classes[class_index]
    return trip.volume <= vehicle_class.volume and trip.weight <= vehicle_class.max_weight


@kernel
def _holds(data: SearchData, solution: Solution, work: Work, index: int, class_index: int) -> bool:
    """Whether a truck of this class may drive the trip as it is."""
    trip, vehicle_class = solution.trips[index], data.classes[class_index]
    order, rank = first_order(data, solution, index), 0
    for _ in range(trip.size):
        product = solution.nodes[order].product
        if not data.admits[order, class_index] or vehicle_class.rank[product] < rank:
            return False
        if trip.load[product] > vehicle_class.room[product]:
            return False
        order, rank = signed(solution.nodes[order].next), vehicle_class.rank[product]
    loadable = vehicle_class.dedicated or can_load(data, solution, work, index, class_index)
    return loadable and loads_at(data, class_index, trip.depot)
