"""`vrpus update`: the events that its flags stand for, and what it says of the result."""

import argparse
from dataclasses import replace
from functools import partial
from itertools import islice

from core.dispatching import spare_names
from core.editing import break_down, freeze_until, take_out_of_service
from core.editing.locks import trips_begun
from core.excel import load_actuals
from core.model import DAY_MIN, InputError, Message, Plan, Problem, TruckType, message
from core.model.clock import clock_text
from core.presentation.names import short_names, with_names
from core.rules import check
from core.updating import Offer

_MOST_HIRED = 200  # A type with no limit is taken to have so many trucks.


def after_events(options: argparse.Namespace, problem: Problem, plan: Plan) -> tuple[Problem, Plan]:
    """The day with its new facts, its trucks out of service, and what has begun by now frozen."""
    if options.actuals:
        plan = options.dialogue.settled(partial(load_actuals, options.actuals, problem, plan))
    now = _now(options.now, problem, plan)
    problem = replace(problem, settings=replace(problem.settings, not_before=now))
    for name in options.out_of_service:
        plan = _without_truck(problem, plan, name, now if options.now is not None else None)
    return problem, freeze_until(problem, plan, now) if now else plan


def offer_lines(problem: Problem, offer: Offer) -> list[Message]:
    """The broken promises come first."""
    lines = [with_names(each.text, short_names(problem)) for each in offer.broken]
    if now := problem.settings.not_before:
        lines.append(message("What has begun by {time} stays as it is.", time=clock_text(now)))
    sheets = message("Trucks whose sheets change: {trucks}", trucks=", ".join(offer.sheets) or "–")
    return [*lines, offer.comparison.summary, sheets]


def _now(given: float | None, problem: Problem, plan: Plan) -> float:
    """With no time given, the day has got as far as its last update and its last fact."""
    if given is None:
        rows = (row for truck in plan.trucks for trip in truck.trips for row in trip.actuals)
        times = (time for row in rows if not row.expected for time in (row.arrive, row.begin, row.leave))
        return max([problem.settings.not_before, *filter(None, times)])
    trips = [trip for times in check(problem, plan).timetables.values() for trip in times.trips]
    # 1:30 means the coming night if the plan begins in the evening and runs past midnight.
    at_night = any(trip.back > DAY_MIN for trip in trips) and all(
        t.begin > given + DAY_MIN / 2 for t in trips
    )
    return given + DAY_MIN * at_night


def _without_truck(problem: Problem, plan: Plan, given: str, now: float | None) -> Plan:
    """`given` is a truck's name or its plate. It may be a truck that has no work today."""
    idle = {
        name: kind.name
        for kind in problem.truck_types
        for name in islice(spare_names(problem, plan, kind), _idle_count(plan, kind))
    }
    working = {truck.name: truck for truck in plan.trucks}
    known = {*working, *idle, *plan.withdrawn}
    names = (
        [given]
        if given in known
        else [v.truck for v in problem.vehicles if v.plate == given and v.truck in known]
    )
    if not (given and names):
        text = message(
            "There is no truck {name}. The plan has {trucks}.", name=given, trucks=", ".join(working)
        )
        raise InputError(text)
    for name in (name for name in names if name not in plan.withdrawn):
        if name in idle:
            types = {**plan.withdrawn_types, name: idle[name]}
            plan = replace(plan, withdrawn=plan.withdrawn | {name}, withdrawn_types=types)
        elif now is not None and max(trips_begun(problem, working[name], now), working[name].frozen_trips):
            plan = break_down(problem, plan, name, now)
        else:
            plan = take_out_of_service(problem, plan, name)
    return plan


def _idle_count(plan: Plan, kind: TruckType) -> int:
    available = plan.available(kind)
    busy = sum(truck.truck_type == kind.name for truck in plan.trucks)
    return _MOST_HIRED if available is None else max(0, min(available - busy, _MOST_HIRED))
