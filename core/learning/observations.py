"""The legs, loadings and unloadings of past days whose times are known."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from core.actuals import Visit, visits_of
from core.model import Plan, Problem, Truck
from core.model.distances import leg_minutes
from core.rules import check_truck, receiving_span

# Clocks are read to the minute, so a shorter leg says more about the clock than about the road.
_SHORTEST_LEG_MIN = 5.0


class Leg(NamedTuple):
    truck_type: str | None
    """None for a leg whose time stands in the Times sheet, on which the truck's speed has no bearing."""
    typed: float
    """Its minutes by today's input, at the usual speed."""
    depart: float
    minutes: float
    """At the wheel, without a break on the way."""


class Work(NamedTuple):
    """A loading or an unloading."""

    place: str
    minutes: float
    pumping: float = 0.0
    """The part of it that the unloading rate explains."""


@dataclass
class Observations:
    days: int = 0
    """Those that have any."""
    legs: list[Leg] = field(default_factory=list)
    loadings: list[Work] = field(default_factory=list)
    unloadings: list[Work] = field(default_factory=list)

    @property
    def count(self) -> int:
        return len(self.legs) + len(self.loadings) + len(self.unloadings)


def observe(today: Problem, days: Iterable[tuple[Problem, Plan]]) -> Observations:
    """What `today` no longer has is passed over, and so is every time that was only an estimate."""
    seen = Observations()
    for problem, plan in days:
        before = seen.count
        for truck in plan.trucks:
            if truck.truck_type in today.truck_type and any(trip.actuals for trip in truck.trips):
                _follow(today, problem, truck, seen)
        seen.days += seen.count > before
    return seen


def _follow(today: Problem, problem: Problem, truck: Truck, seen: Observations) -> None:
    """Goes through the truck's calls. A leg counts only between two calls in a row that both have times."""
    settings, at_wheel, last = problem.settings, 0.0, None
    for visit, quantity in _calls(problem, truck):
        if last and visit.arrive is not None and last.leave is not None and last.place != visit.place:
            minutes = visit.arrive - last.leave
            # A break that fell due on the way was taken there.
            while settings.break_min and at_wheel + minutes >= settings.max_driving_min + settings.break_min:
                minutes -= settings.break_min
                at_wheel -= settings.max_driving_min
            at_wheel += minutes
            seen.legs += _leg(today, truck, last, visit.place, minutes)
        begin = _begin(problem, visit)
        if begin is not None and visit.leave is not None and visit.leave > begin:
            if visit.place in today.depot:
                seen.loadings.append(Work(visit.place, visit.leave - begin))
            elif visit.place in today.station and quantity:
                pumping = quantity / today.settings.unloading_rate
                seen.unloadings.append(Work(visit.place, visit.leave - begin, pumping))
        rested_until = visit.leave if settings.stops_count_as_breaks else visit.begin
        if (
            None not in (visit.arrive, rested_until)
            and (rested_until or 0) - (visit.arrive or 0) >= settings.break_min
        ):
            at_wheel = 0.0
        last = visit


def _calls(problem: Problem, truck: Truck) -> Iterator[tuple[Visit, float]]:
    """Each place that the truck went to, in order, with the quantity unloaded."""
    times = check_truck(problem, truck)[0]
    for trip, timed in zip(truck.trips, times.trips if times else (), strict=False):
        visits = visits_of(problem, trip)
        for visit in visits.every:
            if visit.skipped or (visit is visits.back and not visit.rows):
                continue
            drops = () if visit.stop_index is None else timed.stops[visit.stop_index].drops
            real = tuple(row for row in visit.rows if not row.expected)
            yield Visit(visit.place, real), sum(drop.quantity for drop in drops)


def _leg(today: Problem, truck: Truck, origin: Visit, target: str, minutes: float) -> list[Leg]:
    if origin.place not in today.place or target not in today.place or origin.leave is None:
        return []
    typed = leg_minutes(today, origin.place, target, today.truck_type[truck.truck_type])
    is_listed = today.times is not None and today.times.either_way(origin.place, target) is not None
    if not (_SHORTEST_LEG_MIN <= typed < math.inf and minutes > 0):
        return []
    return [Leg(None if is_listed else truck.truck_type, typed, origin.leave, minutes)]


def _begin(problem: Problem, visit: Visit) -> float | None:
    """With no Begin, unloading began on arrival if the station was open. At a depot there may be a queue."""
    if visit.begin is not None or visit.arrive is None or visit.place not in problem.station:
        return visit.begin
    return visit.arrive if receiving_span(problem, visit.place, visit.arrive)[0] <= visit.arrive else None
