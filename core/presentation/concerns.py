"""What a dispatcher watches in a plan: a few figures, and one list of all that needs attention."""

import operator
from collections import defaultdict
from collections.abc import Iterator, Sequence
from enum import IntEnum
from itertools import islice
from typing import NamedTuple

from core.actuals import delivered
from core.dispatching import Remark, spare_names
from core.model import Message, Plan, Problem, Truck, message
from core.presentation.formatting import clock
from core.rules import SLACK_MIN, Report, Rule, StopTimes

_MOST_IDLE = 20
"""Of one type."""


class Severity(IntEnum):
    BROKEN = 0
    """A rule is broken, so the plan cannot be driven as it is."""
    WARNING = 1
    NOTE = 2
    """Nothing is wrong, but it costs money or goodwill."""


class Concern(NamedTuple):
    """A sentence, and the place in the plan to which it leads."""

    severity: Severity
    text: Message
    truck: str | None = None
    trip_number: int | None = None
    station: str | None = None


class LateStop(NamedTuple):
    truck: str
    trip_number: int
    stop: StopTimes
    limit: float


class Figures(NamedTuple):
    trucks: int
    hired: int
    late: int
    longest_shift: float
    fill: float
    """What the trips carry, as a fraction of their trucks' volume."""
    quantity: float
    """What the stations get, or got."""


def figures(problem: Problem, plan: Plan, report: Report) -> Figures:
    trucks = [truck for truck in plan.trucks if truck.trips]
    quantity = sum(trip.load for truck in trucks for trip in truck.trips)
    known = (truck for truck in trucks if truck.truck_type in problem.truck_type)
    volume = sum(problem.truck_type[truck.truck_type].volume * len(truck.trips) for truck in known)
    return Figures(
        trucks=len(trucks),
        hired=len(hired_trucks(problem, plan)),
        late=len(late_stops(problem, report)),
        longest_shift=max((times.shift for times in report.timetables.values()), default=0.0),
        fill=quantity / volume if volume else 0.0,
        quantity=sum(delivered(problem, trucks).values()),
    )


def hired_trucks(problem: Problem, plan: Plan) -> list[str]:
    """Beside a fleet that is counted, a type with no limit to Available stands for hired trucks."""
    unlimited = {truck_type.name for truck_type in problem.truck_types if truck_type.available is None}
    if len(unlimited) == len(problem.truck_types):
        return []
    return [truck.name for truck in plan.trucks if truck.trips and truck.truck_type in unlimited]


def idle_trucks(problem: Problem, plan: Plan) -> list[Truck]:
    """Those that have no trip and could be given one. A type with no limit has one."""
    idle: list[Truck] = []
    for truck_type in problem.truck_types:
        used = sum(bool(truck.trips) for truck in plan.trucks if truck.truck_type == truck_type.name)
        count = 1 if (available := plan.available(truck_type)) is None else max(available - used, 0)
        names = islice(spare_names(problem, plan, truck_type), min(count, _MOST_IDLE))
        idle += (Truck(name, truck_type.name, ()) for name in names)
    return idle


def late_stops(problem: Problem, report: Report) -> list[LateStop]:
    """Those where unloading starts after the station's hours or an order's By, whether planned or driven."""
    late = []
    for truck, trip_number, stop in _stops(report):
        closes = stop.span[1] + problem.settings.margin_min
        limit = min(closes, *(problem.details_of(drop.order).by for drop in stop.drops))
        if stop.unload_from > limit + SLACK_MIN and not stop.skipped:
            late.append(LateStop(truck, trip_number, stop, limit))
    return late


def has_worsened(problem: Problem, before: Report, after: Report) -> bool:
    """Whether events have left a further stop to come late, or more fuel with nowhere to go."""

    def troubles(report: Report) -> tuple[int, float]:
        trips = (trip for times in report.timetables.values() for trip in times.trips)
        left = sum(held.quantity for trip in trips if trip.fuel for held in trip.fuel.aboard.values())
        return sum(not late.stop.done for late in late_stops(problem, report)), left

    is_over = all(stop.done for stop in after.stops)
    return after is not before and not is_over and any(map(operator.gt, troubles(after), troubles(before)))


def concerns(problem: Problem, plan: Plan, report: Report, remarks: Sequence[Remark]) -> list[Concern]:
    """The gravest first. Unserved orders are left to the caller, who has more to do with them than tell."""
    return [
        *(Concern(Severity.BROKEN, v.text, v.truck, v.trip_number, v.station) for v in report.violations),
        *_late(problem, report),
        *(Concern(Severity.WARNING, r.text, r.truck, r.trip_number, r.station) for r in remarks),
        *_fleet(problem, plan),
        *_second_calls(problem, report),
    ]


def _stops(report: Report) -> Iterator[tuple[str, int, StopTimes]]:
    for truck, times in report.timetables.items():
        for trip_number, trip in enumerate(times.trips, 1):
            yield from ((truck, trip_number, stop) for stop in trip.stops)


def _late(problem: Problem, report: Report) -> Iterator[Concern]:
    """A fact breaks no rule, so the checker is silent about a truck that was late."""
    told = {(v.truck, v.trip_number, v.station) for v in report.violations if v.rule is Rule.RECEIVING_HOURS}
    for truck, trip_number, stop, limit in late_stops(problem, report):
        if (truck, trip_number, stop.station) not in told:
            text = message(
                "Late at {station}: {time} instead of {limit} at the latest.",
                station=stop.station,
                time=clock(stop.unload_from),
                limit=clock(limit),
            )
            yield Concern(Severity.WARNING, text, truck, trip_number, stop.station)


def _fleet(problem: Problem, plan: Plan) -> Iterator[Concern]:
    for name in hired_trucks(problem, plan):
        yield Concern(Severity.NOTE, message("It is a hired truck."), name)
    own = [
        t.name for t in idle_trucks(problem, plan) if problem.truck_type[t.truck_type].available is not None
    ]
    if own:
        yield Concern(Severity.NOTE, message("Idle: {trucks}.", trucks=", ".join(own)))


def _second_calls(problem: Problem, report: Report) -> Iterator[Concern]:
    """Two calls on one trip look like a slip, though the load often fits in no other way."""
    calls: dict[str, list[tuple[float, str, int]]] = defaultdict(list)
    for truck, trip_number, stop in _stops(report):
        calls[stop.station] += [] if stop.skipped else [(stop.unload_from, truck, trip_number)]
    for station, own in ((station, sorted(own)) for station, own in calls.items() if len(own) > 1):
        times = ", ".join(clock(time) for time, *_ in own)
        text = message("{station} gets {count} calls: {times}.", station=station, count=len(own), times=times)
        trips = {(truck, trip_number) for _, truck, trip_number in own}
        if len(trips) == 1 and problem.settings.fixed_order:
            text = message("{remark} The compartments must be emptied in their order.", remark=text)
        name, number = trips.pop() if len(trips) == 1 else (None, None)
        yield Concern(Severity.NOTE, text, name, number, station)
