"""A truck's shift and lateness by duration segments with time warp (Vidal et al. 2013).

The result is exact unless there are breaks, queues, long transits, missing roads or another span of hours to
choose; then it is an estimate, and `simulation` has the last word. Only forward links are read, so a trial
needs to set no others.
"""

from typing import NamedTuple

from core.backends.jit import inlined, kernel
from core.search.state.data import NEVER, NONE, SLACK_MIN, SearchData, VehicleData
from core.search.state.legs import drive_minutes, first_order, higher, lower, signed, unloading_minutes
from core.search.state.records import AT_DEPOT, Solution, TripState
from core.search.state.work import Work


class DurationSegment(NamedTuple):
    duration: float
    warp: float
    earliest: float
    latest: float
    """A start between these two gives the least duration and warp."""


class Stop(NamedTuple):
    """A run of orders at one station."""

    opens: float
    closes: float
    minutes: float
    transit: float
    ready: float
    following: int
    """The node after it."""


class Estimate(NamedTuple):
    shift: float
    late: float
    start: float
    km: float
    exact: bool


class Change(NamedTuple):
    """A trial change to a truck's trips. Any of the three may be NONE; after NONE means first."""

    removed: int
    added: int
    after: int


UNCHANGED = Change(NONE, NONE, NONE)


@inlined
def stop_at(data: SearchData, solution: Solution, work: Work, first: int, span: int) -> Stop:
    """The stop that begins with this order, in one span of its receiving hours."""
    index, place = first, solution.nodes[first].place
    opens, closes, transit, ready, quantity = 0.0, NEVER, NEVER, 0.0, 0.0
    while solution.nodes[index].place == place and solution.nodes[index].product != AT_DEPOT:
        node, order = solution.nodes[index], data.orders[index]
        opens, closes = higher(opens, order.opens[span]), lower(closes, order.closes[span])
        transit, ready = lower(transit, order.transit), higher(ready, order.ready)
        quantity += node.quantity
        if order.flexible:
            opens = higher(opens, order.fits_from[node.limit])
            quantity += node.top_up
        index = signed(node.next)
    work.stats.effort += 2
    return Stop(opens, closes, unloading_minutes(data, first, 1, quantity), transit, ready, index)


@inlined
def _window(opens: float, closes: float, minutes: float) -> DurationSegment:
    return DurationSegment(minutes, higher(opens - closes, 0.0), lower(opens, closes), closes)


@inlined
def _joined(a: DurationSegment, travel: float, b: DurationSegment) -> DurationSegment:
    offset = a.duration - a.warp + travel
    wait, warp = higher(b.earliest - offset - a.latest, 0.0), higher(a.earliest + offset - b.latest, 0.0)
    return DurationSegment(
        a.duration + travel + wait + b.duration,
        a.warp + warp + b.warp,
        higher(b.earliest - offset, a.earliest) - wait,
        lower(b.latest - offset, a.latest) + warp,
    )


@kernel
def time_trip(
    data: SearchData, solution: Solution, work: Work, index: int, vehicle_class: VehicleData, into: TripState
) -> None:
    """Writes the trip's duration segment, km and last stop `into` a trip: itself, or the spare."""
    here, order = solution.trips[index].depot, first_order(data, solution, index)
    depot, km, ready = data.depots[here], 0.0, 0.0
    segment, into.depot = _window(depot.first_loading, depot.last_loading, depot.loading), here
    while solution.nodes[order].product != AT_DEPOT:
        node = solution.nodes[order]
        stop = stop_at(data, solution, work, order, node.span)
        travel = drive_minutes(data, vehicle_class, here, node.place)
        segment = _joined(segment, travel, _window(stop.opens, stop.closes, stop.minutes))
        km, ready = km + data.km[here, node.place], higher(ready, stop.ready)
        here, order = node.place, stop.following
    if ready > 0:
        segment = _joined(DurationSegment(0.0, 0.0, ready - depot.loading, NEVER), 0.0, segment)
    into.duration, into.warp, into.earliest, into.latest = segment
    into.km, into.last_place = km, here


@kernel
def estimate_day(
    data: SearchData,
    solution: Solution,
    work: Work,
    first_trip: int,
    vehicle_class: VehicleData,
    change: Change,
) -> Estimate:
    """The day of a truck whose trips are timed, with a trial change. Its km are 0 if no trip is left."""
    start_by = vehicle_class.earliest if vehicle_class.under_way else NEVER
    day, here, km, longest = (
        DurationSegment(0.0, 0.0, vehicle_class.earliest, start_by),
        vehicle_class.start,
        0.0,
        -1.0,
    )
    adding, following = change.added != NONE and change.after == NONE, first_trip
    while adding or following != NONE:
        if adding:
            trip, adding = solution.trips[change.added], False
        else:
            trip, skipped = solution.trips[following], following == change.removed
            adding, following = change.added != NONE and following == change.after, trip.next
            if skipped:
                continue
        travel = drive_minutes(data, vehicle_class, here, trip.depot)
        day = _joined(day, travel, DurationSegment(trip.duration, trip.warp, trip.earliest, trip.latest))
        km, here = km + data.km[here, trip.depot] + trip.km, trip.last_place
        longest = higher(longest, trip.duration - data.depots[trip.depot].loading)
        work.stats.effort += 2
    if longest < 0:
        return Estimate(0.0, 0.0, 0.0, 0.0, True)
    travel = drive_minutes(data, vehicle_class, here, vehicle_class.end)
    day = _joined(day, travel, DurationSegment(0.0, 0.0, 0.0, vehicle_class.latest))
    km += data.km[here, vehicle_class.end]
    late = lateness(vehicle_class, day.warp, day.duration)
    rules = data.rules
    exact = not rules.simulated and longest <= rules.shortest_transit and km < rules.no_road
    return Estimate(day.duration, late, day.earliest, km, exact and not (rules.has_spans and late > 0))


@inlined
def lateness(vehicle_class: VehicleData, warp: float, shift: float) -> float:
    """The minutes over all limits, or 0 if they are within the slack."""
    late = warp + higher(shift - vehicle_class.shift, 0.0)
    return late if late > SLACK_MIN else 0.0


@inlined
def delayed(vehicle_class: VehicleData, day: Estimate, delay: float) -> tuple[float, float]:
    """The shift and the lateness if breaks and queues add so much."""
    warp = day.late - higher(day.shift - vehicle_class.shift, 0.0)
    return day.shift + delay, lateness(vehicle_class, warp, day.shift + delay)
