"""Reads a time such as 1:30 as that night's, where it could mean nothing on the morning before."""

import math
from dataclasses import replace

from core.model import DAY_MIN, Problem, Station, TruckType
from core.model.problem import Span

_NOON = DAY_MIN / 2


def on_the_night(problem: Problem) -> Problem:
    """The problem with Not before, Ready, By and the trucks' hours past 24:00 where they belong there."""
    if not (problem.works_nights or any(depot.opens >= _NOON for depot in problem.depots)):
        return problem
    truck_types = tuple(_truck_type(problem, each) for each in problem.truck_types)
    hours = [_hours(problem, each) for each in truck_types if each.available != 0]
    return replace(
        problem,
        truck_types=truck_types,
        stations=tuple(_station(each, hours) for each in problem.stations),
        settings=replace(problem.settings, not_before=_moved(problem.settings.not_before, hours)),
    )


def _moved(time: float, hours: list[Span]) -> float:
    """A day later, if all work begins in the afternoon or evening and some still goes on at that time."""
    only_nights = all(begin >= _NOON for begin, _ in hours)
    at_work = any(time + DAY_MIN <= end < math.inf for _, end in hours)
    return time + DAY_MIN if 0 < time < _NOON and only_nights and at_work else time


def _hours(problem: Problem, truck_type: TruckType) -> Span:
    start, end = problem.depot[truck_type.start], problem.depot[truck_type.end]
    return max(start.opens, truck_type.earliest_start), min(end.last_arrival, truck_type.latest_end)


def _truck_type(problem: Problem, truck_type: TruckType) -> TruckType:
    start, end = problem.depot[truck_type.start], problem.depot[truck_type.end]
    return replace(
        truck_type,
        earliest_start=_moved(truck_type.earliest_start, [(start.opens, end.last_arrival)]),
        latest_end=_moved(truck_type.latest_end, [(start.opens, 2 * DAY_MIN)]),
    )


def _station(station: Station, hours: list[Span]) -> Station:
    details = {product: replace(each, by=_moved(each.by, hours)) for product, each in station.details.items()}
    return replace(station, ready=_moved(station.ready, hours), details=details)
