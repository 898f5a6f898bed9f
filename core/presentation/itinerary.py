"""Where a trip is loaded, where it goes and where its breaks fall."""

from collections import defaultdict

from core.actuals import visits_of
from core.model import Problem, Trip, Truck
from core.rules import Break, TripTimes


def loading_depot(problem: Problem, truck: Truck, trip: Trip) -> str | None:
    """Where the trip is loaded. None if neither the trip nor a known truck type says."""
    truck_type = problem.truck_type.get(truck.truck_type)
    return trip.depot or (truck_type.start if truck_type else None)


def route_of(problem: Problem, truck: Truck, trip_index: int) -> list[tuple[int, str]]:
    """The places of a trip in driving order, each with its stop's index.

    The depot has -1, the truck's Start before it -2, and the place where the trip ends the number of stops.
    With an unknown truck type there are only the stops. A station that the truck drives past is left out.
    """
    trip = truck.trips[trip_index]
    stops = [
        (visit.stop_index, visit.place)
        for visit in visits_of(problem, trip).stations
        if visit.stop_index is not None and not (visit.skipped and visit.arrive is None)
    ]
    if (truck_type := problem.truck_type.get(truck.truck_type)) is None:
        return stops
    start, later = truck_type.start, truck.trips[trip_index + 1 :]
    depot, end = trip.depot or start, (later[0].depot or start) if later else truck_type.end
    yard = [(-2, start)] if trip_index == 0 and depot != start else []
    return [*yard, (-1, depot), *stops, (len(trip.stops), end)]


def breaks_by_leg(times: TripTimes) -> dict[int, list[Break]]:
    """A trip's breaks by the stop that follows them, numbered as in `route_of`: -1 is the loading."""
    ends = [times.depart, *(stop.leave for stop in times.stops)]
    found = defaultdict(list)
    for rest in times.breaks:
        found[sum(end <= rest.begin for end in ends) - 1].append(rest)
    return dict(found)
