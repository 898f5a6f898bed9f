"""A truck's shift and lateness, estimated from the duration segments of its trips.

The estimate is exact unless there are breaks, queues, traffic, Variation, long transits, missing roads or
another span of hours to choose. Where lateness is forbidden it is optimistic, so that it rules out no valid
day. Elsewhere it allows for traffic and delays as the trip last met them. Only forward links are read, so a
trial needs to set no others.
"""

import math
from typing import NamedTuple

from core.backends.jit import inlined, kernel
from core.search.state.data import NONE, SearchData, VehicleData
from core.search.state.legs import drive_minutes, first_order, signed, start_of, unloading_minutes
from core.search.state.phase import HARD
from core.search.state.records import AT_DEPOT, Solution, TripState
from core.search.state.work import Work
from core.truckday.calendar import TOLERANCE_MIN
from core.truckday.segments import DurationSegment, joined, task_segment
from core.truckday.simulation import WEATHER
from core.truckday.travel import NEVER, higher, lower, minutes_from

_KEPT = 0.9  # The estimate assumes that no wait absorbs this share of a slow day's delay.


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
    slow_delay: float
    """How much later a slow day ends. `late` allows for it."""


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
def times_are_hard(work: Work) -> bool:
    return work.adaptive.lateness_penalty >= HARD


@kernel
def time_trip(
    data: SearchData, solution: Solution, work: Work, index: int, vehicle_class: VehicleData, into: TripState
) -> None:
    """Writes the trip's duration segment, km and last stop `into` a trip: itself, or the spare."""
    here, order = solution.trips[index].depot, first_order(data, solution, index)
    depot, km, ready, driving = data.depots[here], 0.0, 0.0, 0.0
    segment, into.depot = task_segment(depot.first_loading, depot.last_loading, depot.loading), here
    in_traffic = len(data.traffic) > 0 and not times_are_hard(work)
    spread = 0.0 if times_are_hard(work) else data.rules.spread
    loaded_at, squares = solution.nodes[start_of(data, index)].begin, (spread * depot.loading) ** 2
    carried = higher(solution.trips[index].carried ** 2 - squares, 0.0)
    while solution.nodes[order].product != AT_DEPOT:
        node = solution.nodes[order]
        stop = stop_at(data, solution, work, order, node.span)
        travel, closes = drive_minutes(data, vehicle_class, here, node.place), stop.closes
        if in_traffic:
            travel = minutes_from(data.traffic, _likely_end(segment, loaded_at), travel)
        if spread > 0:
            squares += (spread * travel) ** 2
            delay = data.orders[order].caution * math.sqrt(carried + squares) - data.rules.margin
            closes = lower(closes, higher(closes - delay, stop.opens))
            squares += (spread * stop.minutes) ** 2
        segment = joined(segment, travel, task_segment(stop.opens, closes, stop.minutes))
        km, ready, driving = km + data.km[here, node.place], higher(ready, stop.ready), driving + travel
        here, order = node.place, stop.following
    if ready > 0:
        segment = joined(DurationSegment(0.0, 0.0, ready - depot.loading, NEVER), 0.0, segment)
    into.duration, into.warp, into.earliest, into.latest = segment
    into.km, into.last_place, into.driving, into.squares, into.pace = km, here, driving, squares, 1.0
    if in_traffic:
        back = higher(drive_minutes(data, vehicle_class, here, into.depot), 1.0)
        into.pace = minutes_from(data.traffic, _likely_end(segment, loaded_at), back) / back


@inlined
def _likely_end(segment: DurationSegment, loaded_at: float) -> float:
    """When the segment ends if it begins as near as it can to the time at which the trip was last loaded."""
    return lower(higher(loaded_at, segment.earliest), segment.latest) + segment.duration - segment.warp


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
    rules, start_by = data.rules, vehicle_class.earliest if vehicle_class.under_way else NEVER
    day = DurationSegment(vehicle_class.pump_out, 0.0, vehicle_class.earliest, start_by)
    here, km, longest, pace = vehicle_class.start, 0.0, -1.0, 1.0
    driving = squares = between = 0.0
    adding, following = change.added != NONE and change.after == NONE, first_trip
    while adding or following != NONE:
        if adding:
            trip, adding = solution.trips[change.added], False
        else:
            trip, skipped = solution.trips[following], following == change.removed
            adding, following = change.added != NONE and following == change.after, trip.next
            if skipped:
                continue
        travel = pace * drive_minutes(data, vehicle_class, here, trip.depot)
        day = joined(day, travel, DurationSegment(trip.duration, trip.warp, trip.earliest, trip.latest))
        km, here, pace = km + data.km[here, trip.depot] + trip.km, trip.last_place, trip.pace
        driving = driving + travel + trip.driving
        squares = squares + trip.squares
        between = between + travel**2
        longest = higher(longest, trip.duration - data.depots[trip.depot].loading)
        work.stats.effort += 2
    if longest < 0:
        return Estimate(0.0, 0.0, 0.0, 0.0, True, 0.0)
    travel, delay = pace * drive_minutes(data, vehicle_class, here, vehicle_class.end), 0.0
    km, driving = km + data.km[here, vehicle_class.end], driving + travel
    if squares > 0:
        delay = _KEPT * math.sqrt(
            squares + rules.spread**2 * (between + travel**2 + (WEATHER * driving) ** 2)
        )
    day = joined(day, travel, DurationSegment(0.0, 0.0, 0.0, vehicle_class.latest - delay))
    late = lateness(
        vehicle_class, day.warp + higher(driving - vehicle_class.driving, 0.0), day.duration + delay
    )
    exact = not rules.simulated and longest <= rules.shortest_transit and km < rules.no_road
    return Estimate(day.duration, late, day.earliest, km, exact and not (rules.has_spans and late > 0), delay)


@inlined
def lateness(vehicle_class: VehicleData, warp: float, shift: float) -> float:
    """The minutes over all limits, or 0 if they are within the slack."""
    late = warp + higher(shift - vehicle_class.shift, 0.0)
    return late if late > TOLERANCE_MIN else 0.0


@inlined
def delayed(vehicle_class: VehicleData, day: Estimate, delay: float) -> tuple[float, float]:
    """The shift and the lateness if breaks and queues add so much."""
    slow_shift = day.shift + day.slow_delay
    warp = day.late - higher(slow_shift - vehicle_class.shift, 0.0)
    return day.shift + delay, lateness(vehicle_class, warp, slow_shift + delay)
