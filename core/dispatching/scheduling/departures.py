"""Chooses departures and waits: the least paid time, then the earliest end, then the least waiting."""

import math
from collections.abc import Sequence
from dataclasses import replace

from core.dispatching.scheduling.breaks import Rests, best_rests, gaps_of, legs_of, rests_in
from core.dispatching.scheduling.passes import Chain, Schedule, earliest, latest
from core.dispatching.scheduling.tasks import TOLERANCE_MIN, Limits, tasks_of
from core.model import Problem, Truck
from core.rules.timetable import receiving_span
from core.truckday import Bookings


def retime(
    problem: Problem, truck: Truck, bookings: Bookings, limits: Limits | None = None, shortest: bool = False
) -> Truck | None:
    """The truck with times that keep every rule of time, or None if none were found.

    Depots stay as they are. So do frozen trips, and the departures of pinned ones. `shortest` asks for
    the shortest shift even where hours cost nothing.
    """
    chain = _chain(problem, truck, bookings, limits or {})
    chain = chain._replace(paid=True) if shortest else chain
    rests, schedule = best_rests(problem.settings, chain)
    return _timed(problem, truck, chain, rests, schedule) if schedule.valid else None


def retime_anyway(problem: Problem, truck: Truck, bookings: Bookings) -> Truck:
    """The truck with times that break only the rules that cannot be kept, so that the checker names those."""
    chain = _chain(problem, truck, bookings, {})
    rests, schedule = best_rests(problem.settings, chain)
    if schedule.missing:
        _relax(chain, legs_of(problem.settings, chain.tasks, ()))
        rests, schedule = best_rests(problem.settings, chain)
    return _timed(problem, truck, chain, rests, schedule)


def _chain(problem: Problem, truck: Truck, bookings: Bookings, limits: Limits) -> Chain:
    truck_type = problem.truck_type[truck.truck_type]
    # The rules let a truck leave its yard before Not before, but nobody can be told to leave in the past.
    under_way = any(trip.frozen or trip.pinned for trip in truck.trips[:1])
    now = 0.0 if under_way else problem.settings.not_before
    return Chain(
        tasks_of(problem, truck, truck_type, bookings, limits),
        max(problem.depot[truck_type.start].opens, truck_type.earliest_start, now),
        truck_type.max_shift_min,
        truck_type.cost_per_hour > 0,
    )


def _relax(chain: Chain, gaps: Sequence[float]) -> None:
    """Drops the windows and transit limits that cannot be kept. A late task is no later than it must be."""
    tasks = chain.tasks
    transits = [task.transit for task in tasks]
    for task in tasks:
        task.transit = math.inf
    while len(times := earliest(chain, gaps, ())) < len(tasks):
        index = len(times)
        task = tasks[index]
        if task.windows is not task.hours:
            task.windows, task.preferred = task.hours, ()
            continue
        arrive = gaps[index] + (times[-1] + tasks[index - 1].length if index else chain.earliest_start)
        if task.pinned:
            task.fixed = task.hours[0][0]
        else:
            begin = max(arrive, task.hours[0][0]) if task.hours else arrive
            task.hours = task.windows = task.preferred = [(begin, begin)]
    for index, (task, transit) in enumerate(zip(tasks, transits, strict=True)):
        task.transit = transit
        if times[index] - times[task.loading] - tasks[task.loading].length > transit + TOLERANCE_MIN:
            if len(tried := earliest(chain, gaps, ())) == len(tasks):
                times = tried
            else:
                task.transit = math.inf


def _timed(problem: Problem, truck: Truck, chain: Chain, rests: Rests, schedule: Schedule) -> Truck:
    """Puts each loading off for as long as that only saves waiting, then unloads as soon as it can."""
    settings, tasks = problem.settings, chain.tasks
    gaps = gaps_of(settings, tasks, rests)
    times = earliest(chain, gaps, (schedule.start,))
    late = latest(chain, gaps, times, preferred=True)
    loadings = [late[i] if task.loading == i else -math.inf for i, task in enumerate(tasks[:-1])]
    if late != times and len(tried := earliest(chain, gaps, loadings)) == len(tasks):
        times = tried
    while (more := rests_in(settings, tasks, rests, times)) != rests:
        sooner = earliest(chain, gaps_of(settings, tasks, more), loadings)
        if len(sooner) < len(tasks) or any(a > b + 1e-9 for a, b in zip(sooner, times, strict=True)):
            break
        rests, times = more, sooner
    # With a break that the schedule does not count on, the truck must be told every time.
    return _written(problem, truck, chain, times, legs_of(settings, tasks, rests), always=more != rests)


def _written(
    problem: Problem, truck: Truck, chain: Chain, times: list[float], legs: list[float], *, always: bool
) -> Truck:
    """The truck with the schedule in its trips. A trip lists its unloading times only if it must wait."""
    tasks = chain.tasks

    def waits(index: int) -> bool:
        arrive = times[index - 1] + tasks[index - 1].length + legs[index]
        return times[index] > max(arrive, receiving_span(problem, tasks[index].place, arrive)[0]) + 1e-7

    loadings = [index for index, task in enumerate(tasks) if task.loading == index]
    trips = []
    for trip, loading, after in zip(truck.trips, loadings, loadings[1:], strict=False):
        decided = (
            tuple(times[loading + 1 : after]) if always or any(map(waits, range(loading + 1, after))) else ()
        )
        depart = trip.depart if trip.pinned else times[loading] + tasks[loading].length
        trips.append(trip if trip.frozen else replace(trip, depart=float(depart), unload_from=decided))
    return Truck(truck.name, truck.truck_type, tuple(trips))
