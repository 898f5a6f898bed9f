"""Replays a truck's day from its departures."""

from dataclasses import dataclass

from core.model import Drop, Problem, Station, Trip, Truck, TruckType
from core.model.distances import leg_km, leg_minutes

# Times that went through Excel are rounded, so a limit counts as met within this many minutes.
SLACK_MIN = 0.005


@dataclass(frozen=True)
class StopTimes:
    station: str
    drops: tuple[Drop, ...]
    arrive: float
    unload_from: float
    leave: float
    km: float
    """The leg that leads here."""


@dataclass(frozen=True)
class TripTimes:
    load_from: float
    depart: float
    stops: tuple[StopTimes, ...]
    back_at: str
    back: float
    km: float

    @property
    def waiting(self) -> float:
        return sum(stop.unload_from - stop.arrive for stop in self.stops)


@dataclass(frozen=True)
class TruckTimes:
    trips: tuple[TripTimes, ...]
    km: float
    cost: float


def timetable(problem: Problem, truck: Truck) -> TruckTimes:
    kind = problem.truck_type[truck.truck_type]
    trips = tuple(
        drive(problem, kind, trip, trip.depart, last=number == len(truck.trips))
        for number, trip in enumerate(truck.trips, 1)
    )
    km = sum(trip.km for trip in trips)
    running_cost = km * kind.cost_per_km if kind.cost_per_km else 0.0
    return TruckTimes(trips, km, kind.fixed_cost + running_cost if trips else 0.0)


def drive(problem: Problem, kind: TruckType, trip: Trip, depart: float, *, last: bool) -> TripTimes:
    clock, here, stops = depart, kind.start, []
    for drops in trip.stops:
        station = problem.station[drops[0].station]
        arrive = clock + leg_minutes(problem, here, station.id, kind)
        begin = unloading_start(station, arrive)
        quantity = sum(drop.quantity for drop in drops)
        clock = begin + station.service_min + quantity / problem.settings.unloading_rate
        stops.append(StopTimes(station.id, drops, arrive, begin, clock, leg_km(problem, here, station.id)))
        here = station.id
    back_at = kind.end if last else kind.start
    return TripTimes(
        load_from=depart - problem.depot[kind.start].loading_min,
        depart=depart,
        stops=tuple(stops),
        back_at=back_at,
        back=clock + leg_minutes(problem, here, back_at, kind),
        km=sum(stop.km for stop in stops) + leg_km(problem, here, back_at),
    )


def receiving_span(station: Station, arrival: float) -> tuple[float, float]:
    """The first span of receiving hours that is not over yet, or else the last."""
    hours = station.hours
    return next((span for span in hours if arrival <= span[1] + SLACK_MIN), hours[-1])


def unloading_start(station: Station, arrival: float) -> float:
    return max(arrival, receiving_span(station, arrival)[0])


def transit_limit(problem: Problem, stop: StopTimes) -> float:
    return min(problem.product[drop.product].max_transit_min for drop in stop.drops)
