"""When a bay or a forecourt is free, given the held trips and the other booked trucks."""

from core.backends.jit import inlined, kernel
from core.search.state.data import NONE, SearchData
from core.search.state.legs import lower, start_of
from core.search.state.records import Solution
from core.search.state.work import Work

_TOUCHING = 1e-7  # minutes by which two bookings may overlap


@kernel
def free_bay(data: SearchData, solution: Solution, work: Work, truck: int, place: int, begin: float) -> float:
    """The first moment from `begin` at which the truck can load for the whole time."""
    depot, starts, count, blocker = data.depots[place], work.numbers, 0, NONE
    length = depot.loading - _TOUCHING
    for index in range(depot.first_booking, depot.first_booking + depot.bookings):
        count = _enter(work, count, data.bookings[index].begin)
    for index in range(solution.totals[0].trip_slots):
        node = solution.nodes[start_of(data, index)]
        if node.place == place and node.begin > begin - length:
            other = solution.trips[index].truck
            if other != NONE and other != truck and solution.trucks[other].booked:
                count = _enter(work, count, node.begin)
                blocker = other if node.begin < begin + length else blocker
    work.stats.effort += solution.totals[0].trip_slots // 2 + count
    # All loadings are as long, so the bays are full wherever so many consecutive ones overlap.
    for first in range(count - depot.bays + 1):
        last = starts[first + depot.bays - 1]
        if last - length >= begin:
            break
        if last - starts[first] < length and begin < starts[first] + length:
            begin, work.scratch.blocker = starts[first] + depot.loading, blocker
    return begin


@inlined
def _enter(work: Work, count: int, time: float) -> int:
    """Adds a time to the sorted list, and returns the new length."""
    at = count
    while at > 0 and work.numbers[at - 1] > time:
        work.numbers[at] = work.numbers[at - 1]
        at -= 1
    work.numbers[at] = time
    return count + 1


@kernel
def free_forecourt(
    data: SearchData, solution: Solution, work: Work, truck: int, order: int, wanted: tuple[float, float]
) -> float:
    """When the truck first has the order's station to itself. `wanted` is a start and a length."""
    (begin, minutes), station, moved = wanted, data.orders[order], True
    while moved:
        moved = False
        for index in range(station.first_booking, station.first_booking + station.bookings):
            booking = data.bookings[index]
            if _overlap(begin, minutes, booking.begin, booking.end):
                begin, moved = booking.end, True
        for index in range(station.first_at_station, station.first_at_station + station.at_station):
            node = solution.nodes[index]
            if node.trip >= 0 and _overlap(begin, minutes, node.begin, node.end):
                other = solution.trips[node.trip].truck
                if other != truck and solution.trucks[other].booked:
                    begin, moved, work.scratch.blocker = node.end, True, other
    return begin


@inlined
def _overlap(begin: float, minutes: float, other_begin: float, other_end: float) -> bool:
    return lower(begin + minutes, other_end) - _TOUCHING > (begin if begin > other_begin else other_begin)
