"""The limit of time that a trip with one order breaks, and the cells behind it."""

import math
from dataclasses import replace
from typing import NamedTuple

from core.dispatching import dispatch
from core.model import DAY_MIN, Message, Order, Problem, Trip, TruckType, message
from core.model.clock import clock_text
from core.model.distances import leg_minutes
from core.reasons import cells
from core.reasons.cells import change, in_settings, in_stations, in_trucks
from core.rules import must_fit, room_from
from core.rules.timetable import SLACK_MIN, TripTimes, timetable


class Way(NamedTuple):
    """A type of truck, and a trip on it with the order alone, or with a truckload of it."""

    truck_type: TruckType
    depot: str
    trip: Trip


class Obstacle(NamedTuple):
    """Of several ways, the one that meets its obstacle latest, and misses by least, gives the reason."""

    stage: int
    miss: float
    reason: Message


def time_obstacle(problem: Problem, way: Way, order: Order) -> Obstacle | None:
    """The first limit of time that the trip breaks, in the order of the trip."""
    if must_fit(problem, order, way.trip.load) and room_from(problem, order, way.trip.load) > 0:
        problem = replace(problem, tanks=())  # A wait for room in the tank has a reason of its own.
    obstacle = _first_obstacle(problem, way, order)
    return obstacle and _with_traffic(problem, way, order, obstacle)


def _first_obstacle(problem: Problem, way: Way, order: Order) -> Obstacle | None:
    truck_type, depot = way.truck_type, problem.depot[way.depot]
    times = timetable(problem, dispatch(problem, "", truck_type, [way.trip]))
    (trip,) = times.trips
    (stop,) = trip.stops
    if (miss := trip.depart - depot.last_arrival) > SLACK_MIN:
        text = message(
            "{depot} closes at {closes}, and no loading can end before {time}.",
            depot=depot.id,
            closes=_clock(depot.last_arrival),
            time=_clock(math.ceil(trip.depart)),
        )
        return Obstacle(1, miss, change(text, cells.depot_closes(depot.id), _start_cell(problem, way, order)))
    if obstacle := _too_late(problem, way, order, trip):
        return obstacle
    if (miss := stop.unload_from - problem.details_of(order).by) > SLACK_MIN:
        return Obstacle(3, miss, _after_the_promise(problem, way, order, trip))
    latest, cell = cells.end_of_day(problem, truck_type)
    if (miss := trip.back - latest) > SLACK_MIN:
        return Obstacle(4, miss, _back_too_late(problem, way, order, trip, latest, cell))
    if (miss := stop.unload_from - trip.depart - problem.product[order.product].max_transit_min) > SLACK_MIN:
        return Obstacle(5, miss, _too_long_in_transit(problem, order, trip))
    if (miss := times.shift - truck_type.max_shift_min) > SLACK_MIN:
        text = message(
            "The trip takes {minutes} min, and the shift is {shift} min.",
            minutes=math.ceil(times.shift - SLACK_MIN),
            shift=float(truck_type.max_shift_min),
        )
        waits = [cells.depot_closes(depot.id)] if trip.waiting > miss else []
        return Obstacle(
            6,
            miss,
            change(text, in_trucks([truck_type], message("Max shift (h)")), *waits, *_breaks(trip, miss)),
        )
    if (miss := times.driven - problem.settings.daily_driving_min) > SLACK_MIN:
        text = message(
            "The trip takes {minutes} min at the wheel, and a day allows {most} min.",
            minutes=math.ceil(times.driven - SLACK_MIN),
            most=float(problem.settings.daily_driving_min),
        )
        return Obstacle(7, miss, change(text, in_settings(message("Daily driving (h)"))))
    return None


def _with_traffic(problem: Problem, way: Way, order: Order, obstacle: Obstacle) -> Obstacle:
    """Says so if the trip could be driven but for the traffic."""
    if not problem.traffic or _first_obstacle(replace(problem, traffic=()), way, order):
        return obstacle
    text = message(
        "{reason} At the usual speed it could be done: see the Traffic sheet.", reason=obstacle.reason
    )
    return obstacle._replace(reason=text)


def _after_the_promise(problem: Problem, way: Way, order: Order, trip: TripTimes) -> Message:
    (stop,) = trip.stops
    text = message(
        "It is promised by {by}, and unloading cannot start before {time}.",
        by=_clock(problem.details_of(order).by),
        time=_clock(math.ceil(stop.unload_from - SLACK_MIN)),
    )
    waits = stop.unload_from - stop.span[0] <= SLACK_MIN
    other = in_stations(order.station, message("Opens")) if waits else _start_cell(problem, way, order)
    return change(text, message("Orders sheet, {station} and {product}, By", **order._asdict()), other)


def _too_late(problem: Problem, way: Way, order: Order, trip: TripTimes) -> Obstacle | None:
    station, (stop,), margin = problem.station[order.station], trip.stops, problem.settings.margin_min
    opens, last = stop.span
    if (miss := stop.unload_from - last) <= SLACK_MIN:
        return None
    closes = max(until for since, until in station.spans(next_day=True) if since == opens)
    arrival, second = _clock(math.ceil(stop.arrive - SLACK_MIN)), station.opens_2 == opens % DAY_MIN
    also = [_start_cell(problem, way, order), *_breaks(trip, miss)]
    if stop.arrive <= closes + SLACK_MIN:
        text = message(
            "Unloading must start by {last}, {margin} min before closing, "
            "and no truck can arrive before {arrival}.",
            last=_clock(last),
            margin=float(margin),
            arrival=arrival,
        )
        also.insert(0, in_settings(message("Margin (min)")))
    else:
        text = message(
            "The station closes at {closes}, and no truck can arrive before {arrival}.",
            closes=_clock(closes),
            arrival=arrival,
        )
    column = message("Closes 2") if second else message("Closes")
    return Obstacle(3, miss, change(text, in_stations(station.id, column), *also))


def _too_long_in_transit(problem: Problem, order: Order, trip: TripTimes) -> Message:
    (stop,), limit = trip.stops, float(problem.product[order.product].max_transit_min)
    cell = message("Products sheet, {row}, {column}", row=order.product, column=message("Max transit (h)"))
    # From a depot that never closes, only a break at the station can come between arriving and unloading.
    arrive = stop.arrive if problem.depot[trip.depot].last_arrival < math.inf else stop.unload_from
    if (miss := arrive - trip.depart - limit) > SLACK_MIN:
        text = message(
            "The drive takes {drive} min, and the transit limit of {product} is {limit} min.",
            drive=math.ceil(arrive - trip.depart - SLACK_MIN),
            product=order.product,
            limit=limit,
        )
        return change(text, cell, *_breaks(trip, miss))
    text = message(
        "The station opens at {opens}, {depot} closes at {closes}, "
        "and the transit limit of {product} is {limit} min.",
        opens=_clock(stop.unload_from),
        depot=trip.depot,
        closes=_clock(problem.depot[trip.depot].last_arrival),
        product=order.product,
        limit=limit,
    )
    return change(text, cells.depot_closes(trip.depot), cell)


def _back_too_late(
    problem: Problem, way: Way, order: Order, trip: TripTimes, latest: float, cell: Message
) -> Message:
    (stop,), end, back = trip.stops, way.truck_type.end, _clock(math.ceil(trip.back - SLACK_MIN))
    if latest == way.truck_type.latest_end:
        limit = message("the truck's day ends at {time}", time=_clock(latest))
    else:
        limit = message("{depot} closes at {time}", depot=end, time=_clock(latest))
    if abs(stop.unload_from - stop.span[0]) <= SLACK_MIN:
        text = message(
            "The station opens at {opens} and {limit}; no truck can be back before {back}.",
            opens=_clock(stop.unload_from),
            limit=limit,
            back=back,
        )
        return change(text, cell, in_stations(order.station, message("Opens")))
    text = message("No truck can be back before {back}, and {limit}.", back=back, limit=limit)
    return change(text, cell, _start_cell(problem, way, order), *_breaks(trip, trip.back - latest))


def _start_cell(problem: Problem, way: Way, order: Order) -> Message:
    """The cell that keeps the trip from being loaded sooner."""
    truck_type, depot = way.truck_type, problem.depot[way.depot]
    approach = leg_minutes(problem, truck_type.start, depot.id, truck_type)
    bounds = [
        (depot.opens, cells.depot_opens(depot.id)),
        (problem.depot[truck_type.start].opens + approach, cells.depot_opens(truck_type.start)),
        (truck_type.earliest_start + approach, in_trucks([truck_type], message("Earliest start"))),
        (problem.settings.not_before + approach, in_settings(message("Not before"))),
        (
            problem.station[order.station].ready - depot.loading_min,
            in_stations(order.station, message("Ready")),
        ),
    ]
    return max(bounds, key=lambda bound: bound[0])[1]


def _breaks(trip: TripTimes, miss: float) -> list[Message]:
    """The setting of the breaks, if they take as long as the trip misses its limit by."""
    rested = sum(rest.end - rest.begin for rest in trip.breaks if rest.on_road)
    return [in_settings(message("Max driving (h)"))] if rested >= miss else []


def _clock(time: float) -> str:
    return clock_text(math.floor(time + SLACK_MIN))
