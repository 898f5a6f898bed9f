"""Replays a truck's day from its departures: when it loads, drives, rests and unloads, and what it costs."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from core.model import Drop, Problem, Settings, Trip, Truck, TruckType
from core.model.distances import leg_km, leg_minutes
from core.model.problem import Span

# Times that went through Excel are rounded, so a limit counts as met within this many minutes.
SLACK_MIN = 0.02


@dataclass(frozen=True)
class Break:
    """A driver's break, on the road from `origin` to `target`, or at a place if the two are the same."""

    begin: float
    end: float
    origin: str
    target: str

    @property
    def on_road(self) -> bool:
        return self.origin != self.target


@dataclass(frozen=True)
class StopTimes:
    station: str
    drops: tuple[Drop, ...]
    arrive: float
    unload_from: float
    leave: float
    km: float
    """The leg that leads here."""
    at_wheel: float = 0.0
    """Minutes driven since the last break, as the truck leaves."""


@dataclass(frozen=True)
class TripTimes:
    load_from: float
    depart: float
    stops: tuple[StopTimes, ...]
    back_at: str
    """The next trip's depot or, after the last trip, the truck's End."""
    back: float
    km: float
    """Up to `back_at`, with `approach_km`."""
    depot: str
    """Where it is loaded."""
    begin: float
    """When the truck leaves its Start (the first trip), or is back from the trip before."""
    approach_km: float
    """From the truck's Start to the depot. Only the first trip has any."""
    breaks: tuple[Break, ...]
    """From `begin` to `back`, in order."""

    @property
    def waiting(self) -> float:
        """Minutes spent at stations before unloading starts."""
        return sum(stop.unload_from - stop.arrive for stop in self.stops)


class Costs(NamedTuple):
    """A cost by its causes."""

    fixed: float = 0.0
    distance: float = 0.0
    hours: float = 0.0
    stops: float = 0.0

    @property
    def total(self) -> float:
        return self.fixed + self.distance + self.hours + self.stops

    @classmethod
    def sum_of(cls, parts: Iterable[Costs]) -> Costs:
        return cls(*map(sum, zip(*parts, strict=True)))


@dataclass(frozen=True)
class TruckTimes:
    trips: tuple[TripTimes, ...]
    km: float
    costs: Costs

    @property
    def cost(self) -> float:
        return self.costs.total

    @property
    def shift(self) -> float:
        """Minutes from leaving Start, or from the first loading there, to the arrival at End."""
        return self.trips[-1].back - self.trips[0].begin if self.trips else 0.0


def timetable(problem: Problem, truck: Truck) -> TruckTimes:
    """The truck's times and cost. It may break rules, but must name only what the problem has."""
    if not truck.trips:
        return TruckTimes((), 0.0, Costs())
    truck_type = problem.truck_type[truck.truck_type]
    depots = [trip.depot or truck_type.start for trip in truck.trips]
    driver = _Driver(problem, truck_type)
    approach_km = driver.approach(depots[0], truck.trips[0].depart - problem.depot[depots[0]].loading_min)
    trips: list[TripTimes] = []
    for trip, back_at in zip(truck.trips, (*depots[1:], truck_type.end), strict=True):
        trips.append(driver.trip(trip, back_at, 0.0 if trips else approach_km))
    km, stops = sum(trip.km for trip in trips), sum(len(trip.stops) for trip in trips)
    costs = costs_of(problem, truck_type, km, trips[-1].back - trips[0].begin, stops)
    return TruckTimes(tuple(trips), km, costs)


def costs_of(problem: Problem, truck_type: TruckType, km: float, shift: float, stops: int) -> Costs:
    """What one truck's day costs. A rate of 0 costs nothing even where a leg has no road."""
    return Costs(
        float(truck_type.fixed_cost),
        km * truck_type.cost_per_km if truck_type.cost_per_km else 0.0,
        shift / 60 * truck_type.cost_per_hour if truck_type.cost_per_hour else 0.0,
        float(stops * problem.settings.cost_per_stop),
    )


def breaks_due(settings: Settings, at_wheel: float) -> int:
    """How many breaks fall within so many minutes of driving."""
    if not settings.max_driving_min + SLACK_MIN < at_wheel < math.inf:
        return 0
    return math.ceil((at_wheel - SLACK_MIN) / settings.max_driving_min) - 1


def wait_for_break(settings: Settings, work_min: float) -> float:
    """How long a wait before loading or unloading must be to count as a break. It may be 0 or less."""
    return settings.break_min - work_min if settings.stops_count_as_breaks else settings.break_min


def unloading_minutes(problem: Problem, station: str, quantity: float) -> float:
    return problem.station[station].service_min + quantity / problem.settings.unloading_rate


def receiving_span(problem: Problem, station: str, time: float) -> Span:
    """The first span in which unloading may start that is not over by `time`, or else the last to close."""
    spans = problem.receiving_spans[station]
    for span in spans:
        if time <= span[1] + SLACK_MIN:
            return span
    return max(spans, key=lambda span: span[1])


def transit_limit(problem: Problem, drops: Iterable[Drop]) -> float:
    return min(problem.product[drop.product].max_transit_min for drop in drops)


def drive(problem: Problem, truck_type: TruckType, trip: Trip, depart: float, *, last: bool) -> TripTimes:
    """One trip that is loaded at Start, with a rested driver."""
    back_at = truck_type.end if last else truck_type.start
    return _Driver(problem, truck_type).trip(replace(trip, depart=depart), back_at, 0.0)


class _Driver:
    """Where a truck is, when, and how long it has been driven since the last break."""

    def __init__(self, problem: Problem, truck_type: TruckType) -> None:
        self._problem, self._truck_type, self._settings = problem, truck_type, problem.settings
        self._takes_breaks = self._settings.break_min > 0 and self._settings.max_driving_min < math.inf
        self._place = truck_type.start
        self._clock = self._at_wheel = self._begin = 0.0
        self._breaks: list[Break] = []

    def approach(self, depot: str, load_from: float) -> float:
        """Drives to the first depot, so as to arrive as loading begins. Returns the distance."""
        minutes = leg_minutes(self._problem, self._place, depot, self._truck_type)
        minutes += breaks_due(self._settings, minutes) * self._settings.break_min
        self._begin = self._clock = load_from - minutes if minutes < math.inf else load_from
        km = self._drive_to(depot)
        self._clock = load_from
        return km

    def trip(self, trip: Trip, back_at: str, approach_km: float) -> TripTimes:
        problem, depot, begin = self._problem, self._place, self._begin
        load_from = trip.depart - problem.depot[depot].loading_min
        self._work(load_from, trip.depart)
        visits, stops, km = trip.stops, [], approach_km
        decided = trip.unload_from if len(trip.unload_from) == len(visits) else (-math.inf,) * len(visits)
        for drops, not_before in zip(visits, decided, strict=True):
            station = drops[0].station
            leg, arrive = self._drive_to(station), self._clock
            ready = max(arrive, not_before)
            start = max(ready, receiving_span(problem, station, ready)[0])
            self._work(start, start + unloading_minutes(problem, station, sum(d.quantity for d in drops)))
            stops.append(StopTimes(station, drops, arrive, start, self._clock, leg, self._at_wheel))
            km += leg
        km += self._drive_to(back_at)
        breaks, self._breaks, self._begin = tuple(self._breaks), [], self._clock
        return TripTimes(
            load_from, trip.depart, tuple(stops), back_at, self._clock, km, depot, begin, approach_km, breaks
        )

    def _drive_to(self, place: str) -> float:
        """Drives on, with a break on the road whenever one is due. Returns the distance."""
        origin, settings = self._place, self._settings
        km = leg_km(self._problem, origin, place)
        if self._problem.times:
            minutes = leg_minutes(self._problem, origin, place, self._truck_type)
        else:
            minutes = 60 * km / self._truck_type.speed_kmh
        for _ in range(breaks_due(settings, self._at_wheel + minutes) if self._takes_breaks else 0):
            stretch = settings.max_driving_min - self._at_wheel
            begin = self._clock + stretch
            self._clock, self._at_wheel, minutes = begin + settings.break_min, 0.0, minutes - stretch
            self._breaks.append(Break(begin, self._clock, origin, place))
        self._place, self._clock, self._at_wheel = place, self._clock + minutes, self._at_wheel + minutes
        return km

    def _work(self, begin: float, end: float) -> None:
        """Waits until `begin`, then loads or unloads. A wait that is long enough is a break."""
        if begin - self._clock >= wait_for_break(self._settings, end - begin) - SLACK_MIN:
            if self._takes_breaks and self._at_wheel > 0:
                rested = self._clock + self._settings.break_min
                self._breaks.append(Break(self._clock, rested, self._place, self._place))
            self._at_wheel = 0.0
        self._clock = end
