"""Drivers' turns: who gets which day by their rest and their work so far, and who would be out twice."""

import datetime
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from core.dispatching.fleet import reassigned
from core.model import DAY_MIN, Message, Plan, Problem, Truck, message
from core.model.clock import clock_text, whole_minutes
from core.rules import SLACK_MIN, Report, check
from core.truckday import with_fitted_loads

DAYS_COUNTED = 14
"""How far back the work of a truck and its driver counts."""
_FULL_REST_MIN = 16 * 60
# The drawbacks of a minute that a rest is short of the least, and short of a full one.
_SHORT, _NOT_FULL = 20.0, 0.1
# Of a minute of work today, for each minute that was worked before.
_WORKED = 1 / 20_000


class PastShift(NamedTuple):
    """A truck's work on one day. `end` is in minutes from that day's midnight."""

    date: datetime.date
    truck: str
    driver: str
    end: float
    minutes: float


def with_turns(problem: Problem, plan: Plan, shifts: Sequence[PastShift]) -> Plan:
    """Among like trucks, early starts go to the rested, and long days to those who have worked least."""
    if not shifts:
        return plan
    timetables = check(problem, plan).timetables

    def drawback(name: str, day: Truck) -> float:
        if (times := timetables.get(day.name)) is None or not 0 < times.shift < math.inf:
            return 0.0
        own = _shifts_of(problem, name, shifts)
        rest = times.trips[0].begin - _last_end(problem, own)
        tired = _SHORT * max(0.0, problem.settings.rest_min - rest) + _NOT_FULL * max(
            0.0, _FULL_REST_MIN - rest
        )
        return tired + _WORKED * times.shift * sum(shift.minutes for shift in own)

    plan = reassigned(problem, plan, drawback, known={shift.truck for shift in shifts})
    # The days have changed trucks, and lists should still go by type and number.
    rank = {name: index for index, name in enumerate(problem.truck_type)}
    in_order = sorted(plan.trucks, key=lambda truck: (rank[truck.truck_type], len(truck.name), truck.name))
    # What the compartments last held is another truck's now.
    fitted = (with_fitted_loads(problem, truck) if problem.emptied else truck for truck in in_order)
    return replace(plan, trucks=tuple(fitted))


def short_rests(
    problem: Problem, report: Report, shifts: Sequence[PastShift]
) -> Iterator[tuple[Message, str]]:
    """Each with its truck."""
    for name, times in report.timetables.items():
        end = _last_end(problem, _shifts_of(problem, name, shifts))
        if times.trips and (rest := times.trips[0].begin - end) < problem.settings.rest_min - SLACK_MIN:
            text = message(
                "{driver} ended at {end} and starts at {start}, after {hours} h of rest.",
                driver=problem.vehicle_of(name).driver or message("The driver"),
                end=clock_text(whole_minutes(end % DAY_MIN)),
                start=clock_text(whole_minutes(times.trips[0].begin)),
                hours=math.floor(max(rest, 0.0) / 6) / 10,
            )
            yield text, name


def out_twice(problem: Problem, report: Report) -> Iterator[tuple[Message, str]]:
    """Each plate, trailer and person that two trucks need at once, with the truck that starts later."""
    out = sorted(
        (times.trips[0].begin, times.trips[-1].back, vehicle.truck, vehicle)
        for vehicle in problem.vehicles
        if (times := report.timetables.get(vehicle.truck)) and times.trips and math.isfinite(times.shift)
    )
    for (_, back, other, first), (begin, _, name, second) in combinations(out, 2):
        if begin < back - SLACK_MIN:
            busy = {_plain(label) for label in (first.plate, first.trailer, first.driver, first.escort)}
            for label in dict.fromkeys((second.plate, second.trailer, second.driver, second.escort)):
                if _plain(label) and _plain(label) in busy:
                    text = message(
                        "{label} is needed from {begin}, but is out with {truck} until {back}.",
                        label=label,
                        truck=other,
                        begin=clock_text(whole_minutes(begin)),
                        back=clock_text(whole_minutes(back)),
                    )
                    yield text, name


def _shifts_of(problem: Problem, truck: str, shifts: Sequence[PastShift]) -> list[PastShift]:
    """Those of the truck's driver, on any truck. Where no driver is named, the truck stands for one."""
    driver = _plain(problem.vehicle_of(truck).driver)
    kind = problem.truck_type.get(truck.rpartition(" ")[0])
    if not driver and kind and kind.available is None:
        return []  # A hired truck comes with another driver each day.
    return [s for s in shifts if (_plain(s.driver) == driver if driver and s.driver else s.truck == truck)]


def _last_end(problem: Problem, shifts: Sequence[PastShift]) -> float:
    """In minutes from the planned day's midnight."""
    date = problem.settings.date
    ends = (shift.end - DAY_MIN * (date - shift.date).days for shift in shifts if date and shift.date < date)
    return max(ends, default=-math.inf)


def _plain(label: str) -> str:
    """Without the spaces, dots and case by which two spellings of one plate or name differ."""
    return "".join(filter(str.isalnum, label)).casefold()
