"""Chooses departures: as early as the limits allow, then late enough not to wait for nothing."""

import math
from collections.abc import Sequence

from core.model import Problem, Trip, TruckType
from core.rules.timetable import SLACK_MIN, TripTimes, drive, receiving_span, transit_limit


def choose_departures(problem: Problem, kind: TruckType, trips: Sequence[Trip]) -> list[float]:
    """Departures that keep every time rule if any do. Frozen trips keep their own."""
    if not trips:
        return []
    depot = problem.depot[kind.start]
    day = _earliest_day(problem, kind, trips, depot.opens + depot.loading_min)
    while (excess := day[-1].back - day[0].load_from - kind.max_shift_min) > SLACK_MIN / 2:
        # A later start never ends the day sooner, so no smaller delay can mend the shift.
        idle = (
            sum(trip.waiting + trip.load_from - trip.back for trip in day) + day[-1].back - day[0].load_from
        )
        if trips[0].frozen or not excess <= idle + SLACK_MIN / 2:
            break
        later = _earliest_day(problem, kind, trips, day[0].depart + excess)
        if _late_stops(problem, later) > _late_stops(problem, day):
            break
        day = later
    return _without_waiting(problem, trips, day)


def _earliest_day(problem: Problem, kind: TruckType, trips: Sequence[Trip], ready: float) -> list[TripTimes]:
    day = []
    for number, trip in enumerate(trips, 1):
        day.append(_earliest_trip(problem, kind, trip, ready, last=number == len(trips)))
        # A leg with no road takes for ever, and the next departure must still be a time.
        back = day[-1].back if math.isfinite(day[-1].back) else day[-1].depart
        ready = back + problem.depot[kind.start].loading_min
    return day


def _earliest_trip(problem: Problem, kind: TruckType, trip: Trip, ready: float, *, last: bool) -> TripTimes:
    times = drive(problem, kind, trip, trip.depart if trip.frozen else ready, last=last)
    while not trip.frozen and (delay := _delay_for_transit(problem, times)) > SLACK_MIN / 2:
        later = drive(problem, kind, trip, times.depart + delay, last=last)
        if _late_stops(problem, [later]) > _late_stops(problem, [times]):
            break
        times = later
    return times


def _delay_for_transit(problem: Problem, times: TripTimes) -> float:
    """The largest excess over a transit limit that is caused by waiting alone."""
    delay = waited = 0.0
    for stop in times.stops:
        waited += stop.unload_from - stop.arrive
        excess = stop.unload_from - times.depart - transit_limit(problem, stop.drops)
        if excess <= waited + SLACK_MIN / 2:
            delay = max(delay, excess)
    return delay


def _late_stops(problem: Problem, day: Sequence[TripTimes]) -> int:
    return sum(
        stop.arrive > problem.station[stop.station].hours[-1][1] + SLACK_MIN
        for trip in day
        for stop in trip.stops
    )


def _without_waiting(problem: Problem, trips: Sequence[Trip], day: Sequence[TripTimes]) -> list[float]:
    """Delays each trip as far as it can go without ending the day later or missing a station's hours."""
    departures: list[float] = []
    next_loading = day[-1].back
    for trip, times in zip(reversed(trips), reversed(day), strict=True):
        delay, waited = next_loading - times.back + times.waiting, 0.0
        for stop in times.stops:
            closes = receiving_span(problem, stop.station, stop.arrive)[1]
            delay = min(delay, closes - stop.arrive + waited)
            waited += stop.unload_from - stop.arrive
        if trip.frozen or not SLACK_MIN < delay < math.inf:
            delay = 0.0
        departures.append(times.depart + delay)
        next_loading = times.load_from + delay
    return departures[::-1]
