"""What a dispatcher minds in a truck's day, as one penalty. It decides only between days of equal cost."""

from core.model import Problem, TruckType
from core.rules import SLACK_MIN, StopTimes, TripTimes, TruckTimes
from core.truckday import CLOSING_MARGIN_MIN

# The weights of a minute.
_URGENT = 4.0  # It counts until an urgent stop is reached.
_AFTER_CLOSING = 3.0  # It counts while unloading goes on after the station has closed.
_NO_MARGIN = 1.0  # It counts where unloading starts nearer to closing than CLOSING_MARGIN_MIN.
_WAITING = 0.5
_LADEN_BREAK = 1.0  # It counts during a break with fuel aboard.
_LATE_END = 0.1
_OVERTIME = 2.0  # It counts where a shift is longer than a working day.
_WORKING_DAY_MIN = 8 * 60.0
# Of the shift's square, so that even shifts are best: the last minute of ten hours weighs as one of waiting.
SHIFT_SQUARED = _WAITING / (2 * 600)
# Of a km with the truck full, so that the heavy drop comes first.
_LADEN_KM = 0.05


def penalty(problem: Problem, truck_type: TruckType, times: TruckTimes) -> float:
    if not times.trips:
        return 0.0
    total = SHIFT_SQUARED * times.shift**2 + _LATE_END * times.trips[-1].back + _WAITING * idle_minutes(times)
    total += _OVERTIME * max(0.0, times.shift - _WORKING_DAY_MIN)
    for trip in times.trips:
        total += _LADEN_KM * laden_km(trip) / truck_type.volume
        total += _LADEN_BREAK * sum(b.end - b.begin for b in trip.breaks if b.target not in problem.depot)
        total += sum([stop_penalty(problem, stop) for stop in trip.stops])
    return total


def urgent_minutes(problem: Problem, times: TruckTimes) -> float:
    """The sum of the times at which its urgent stops begin."""
    return sum(stop.unload_from for stop in times.stops if problem.station[stop.station].priority == 1)


def stop_penalty(problem: Problem, stop: StopTimes) -> float:
    closes = closing_time(problem, stop)
    return (
        _URGENT * stop.unload_from * (problem.station[stop.station].priority == 1)
        + _AFTER_CLOSING * max(0.0, stop.leave - closes)
        + _NO_MARGIN * max(0.0, stop.unload_from + CLOSING_MARGIN_MIN - closes)
    )


def closing_time(problem: Problem, stop: StopTimes) -> float:
    """When the station closes after unloading has started, with no margin taken off."""
    station = problem.station[stop.station]
    if station.opens_2 is None and station.opens <= station.closes >= stop.unload_from - SLACK_MIN:
        return station.closes
    closes = stop.unload_from
    for opens, until in station.spans(next_day=True):
        if opens <= closes + SLACK_MIN:
            closes = max(closes, until)
    return closes


def idle_minutes(times: TruckTimes) -> float:
    """The waits at stations, and at depots between trips."""
    return sum(t.waiting for t in times.trips) + sum(t.load_from - t.begin for t in times.trips[1:])


def laden_km(trip: TripTimes) -> float:
    """The sum of each quantity times the distance that it rides."""
    total = km = 0.0
    for stop in trip.stops:
        km += stop.km
        total += km * sum([drop.quantity for drop in stop.drops])
    return total
