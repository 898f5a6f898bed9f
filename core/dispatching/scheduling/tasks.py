"""A truck's day as a chain of tasks: its loadings, its unloadings and its arrival at End."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from core.inventory import outlooks
from core.model import DAY_MIN, Drop, Order, Problem, Tank, Truck, TruckType
from core.model.distances import leg_minutes
from core.model.problem import Span
from core.rules.timetable import SLACK_MIN, timetable, transit_limit, unloading_minutes
from core.truckday import CLOSING_MARGIN_MIN, Bookings

# Half of what the checker allows, so that a schedule is still valid after it has been through Excel.
TOLERANCE_MIN = SLACK_MIN / 2

Limits = Mapping[Order, Span]
"""For some orders, a span within which their unloading is to start."""


@dataclass(slots=True)
class TimedTask:
    place: str
    drive: float
    """Minutes from the place before, without breaks."""
    length: float
    loading: int
    """The index of the task that loads its trip. A loading, and the arrival at End, name themselves."""
    hours: Sequence[Span]
    """When it may begin if no other truck is in the way, in order."""
    windows: Sequence[Span]
    """When it may begin, in order."""
    preferred: Sequence[Span]
    """The part of `windows` into which it may be put off."""
    transit: float = math.inf
    """The most minutes from the trip's departure to its beginning."""
    fixed: float | None = None
    """It begins then, whatever comes before."""
    pinned: bool = False
    """The planner set its time, which is its one window."""
    rested: bool = False
    """A frozen trip's wait here is a break."""


def tasks_of(
    problem: Problem, truck: Truck, truck_type: TruckType, bookings: Bookings, limits: Limits
) -> list[TimedTask]:
    """The chain for the truck's trips, loaded at the depots that they name."""
    tasks: list[TimedTask] = []
    here = truck_type.start

    def add(place: str, length: float, loading: int, hours: Sequence[Span]) -> TimedTask:
        nonlocal here
        minutes, here = leg_minutes(problem, here, place, truck_type), place
        taken = bookings.taken(place, truck.name) if length > SLACK_MIN else ()
        windows = _without(hours, taken, length) if taken else hours
        # A leg with no road is the checker's to report. The rest of the day must still have times.
        tasks.append(
            TimedTask(place, minutes if minutes < math.inf else 0.0, length, loading, hours, windows, windows)
        )
        return tasks[-1]

    for trip in truck.trips:
        depot, loading, stops = problem.depot[trip.depot or truck_type.start], len(tasks), trip.stops
        ready = max(problem.station[stop[0].station].ready for stop in stops) - depot.loading_min
        opens, closes = max(depot.opens, problem.settings.not_before, ready), depot.last_arrival
        task = add(depot.id, depot.loading_min, loading, [(opens, closes - depot.loading_min)])
        if trip.pinned:
            task.hours = task.windows = task.preferred = [(trip.depart - depot.loading_min,) * 2]
            task.pinned = True
        for drops in stops:
            station = drops[0].station
            length = unloading_minutes(problem, station, sum([drop.quantity for drop in drops]))
            task = add(station, length, loading, _receiving_hours(problem, drops, limits))
            task.transit, task.preferred = transit_limit(problem, drops), _preferred(problem, task)
            if problem.tanks:
                task.preferred = _within(task.preferred, -math.inf, _reserve_at(problem, drops))
    end = min(problem.depot[truck_type.end].last_arrival, truck_type.latest_end)
    add(truck_type.end, 0.0, len(tasks), [(-math.inf, end)])
    if any(trip.frozen for trip in truck.trips):
        _fix_frozen(problem, truck, tasks)
    return tasks


def _fix_frozen(problem: Problem, truck: Truck, tasks: list[TimedTask]) -> None:
    chain = iter(tasks)
    for trip, times in zip(truck.trips, timetable(problem, truck).trips, strict=True):
        rests = {rest.begin for rest in times.breaks if not rest.on_road}
        moments = [(times.begin, times.load_from), *((stop.arrive, stop.unload_from) for stop in times.stops)]
        for (arrive, begin), task in zip(moments, chain, strict=False):
            if trip.frozen:
                task.fixed = begin if begin < math.inf else trip.depart
                task.rested, task.transit = arrive in rests, math.inf


def _receiving_hours(problem: Problem, drops: Sequence[Drop], limits: Limits) -> Sequence[Span]:
    spans = problem.receiving_spans[drops[0].station]
    if not limits and not problem.tanks:
        return spans
    first, last = -math.inf, math.inf
    for order in {drop.order for drop in drops}:
        if order in limits:
            first, last = max(first, limits[order][0]), min(last, limits[order][1])
        if order in problem.tank and order not in problem.orders:
            quantity = sum(drop.quantity for drop in drops if drop.product == order.product)
            first = max(first, _fits_from(problem.tank[order], quantity))
    return _within(spans, first, last)


def _fits_from(tank: Tank, quantity: float) -> float:
    """When the checker first finds room for the quantity. No waiting helps one that never fits."""
    excess = tank.stock + tank.delivered_since + quantity - tank.capacity
    if excess <= 0 or quantity > tank.capacity or tank.daily_sales == 0:
        return -math.inf
    return tank.read_at + (0.0 if tank.daily_sales is None else DAY_MIN * excess / tank.daily_sales)


def _preferred(problem: Problem, task: TimedTask) -> Sequence[Span]:
    """An urgent stop is never put off, and another only while it can finish well before closing."""
    if problem.station[task.place].priority == 1:
        return ()
    spans = problem.receiving_spans[task.place]
    early = max(task.length, CLOSING_MARGIN_MIN) - problem.settings.margin_min
    if early <= 0 or spans[0][1] == math.inf:
        return task.windows
    return [window for opens, closes in spans for window in _within(task.windows, opens, closes - early)]


def _reserve_at(problem: Problem, drops: Sequence[Drop]) -> float:
    forecast = outlooks(problem)
    return min((forecast[d.order].reserve_at for d in drops if d.order in forecast), default=math.inf)


def _within(spans: Sequence[Span], first: float, last: float) -> list[Span]:
    cut = ((max(opens, first), min(closes, last)) for opens, closes in spans)
    return [span for span in cut if span[0] <= span[1] + TOLERANCE_MIN]


def _without(hours: Sequence[Span], taken: Sequence[Span], length: float) -> list[Span]:
    """The parts of `hours` at which work of that length can begin and meet none of `taken`."""
    windows = []
    for opens, closes in hours:
        for begin, end in taken:
            if begin - length >= closes:
                break
            if end > opens:
                if opens <= begin - length + TOLERANCE_MIN:
                    windows.append((opens, begin - length))
                opens = end
        if opens <= closes + TOLERANCE_MIN and opens < math.inf:
            windows.append((opens, closes))
    return sorted(windows)
