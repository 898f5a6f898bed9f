"""How likely a plan is to keep its limits of time, found by driving it on many simulated days.

Each leg, loading and unloading takes its time times a lognormal factor whose spread is Variation. All legs
of a day share one more factor for the weather. A truck starts as planned, and neither loads nor ends a
planned wait early. Bays and forecourts serve who comes first. All days advance together, a task at a time.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from core.model import Problem, Truck
from core.model.distances import leg_minutes
from core.model.traffic import speed_profile
from core.rules.checker import Report
from core.rules.timetable import SLACK_MIN, StopTimes, TruckTimes, Whereabouts

WEATHER = 1 / 3
"""The spread of the factor that a day's legs share, as a share of Variation."""
# With the most days, a chance of 90 % has a standard error of 0.7 points. A large plan gets fewer.
_MOST_DAYS, _FEWEST_DAYS, _MOST_TASKS = 2000, 250, 600_000
_NEAR_CHANCE = 0.03  # A plan is made to a chance only so nearly.

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class Chances:
    """Fractions, by truck name and then by the indices of trip and stop. What has happened has none."""

    stops: Mapping[tuple[str, int, int], float] = field(default_factory=dict)
    """That unloading starts before its span of hours closes, and by the time promised."""
    loadings: Mapping[tuple[str, int], float] = field(default_factory=dict)
    """That the loading ends before the depot closes."""
    shifts: Mapping[str, float] = field(default_factory=dict)
    """That the truck is back within its shift, its Latest end and its End's hours."""

    @property
    def lowest(self) -> float:
        return min((*self.stops.values(), *self.loadings.values(), *self.shifts.values()), default=1.0)


class _Task(NamedTuple):
    key: tuple[str] | tuple[str, int] | tuple[str, int, int]
    place: str
    not_before: float
    length: float
    latest_begin: float = math.inf
    latest_end: float = math.inf
    pump_out: float = 0.0


def chances(problem: Problem, report: Report) -> Chances:
    """The same for the same plan, and empty without Variation. The report remembers them."""
    if Chances not in report.remembered:
        report.remembered[Chances] = _simulated(problem, report)
    return cast(Chances, report.remembered[Chances])


def skip_chances(report: Report) -> None:
    """For a plan that is shown only for a moment, and is not worth the simulation."""
    report.remembered.setdefault(Chances, Chances())


def _simulated(problem: Problem, report: Report) -> Chances:
    days = [
        _day_ahead(problem, truck, times)
        for truck, times, _ in (report.verdicts if problem.settings.variation > 0 else ())
        if times and times.trips and times.is_finite
    ]
    if not days:
        return Chances()
    keys = [task.key for *_, tasks in days for task in tasks]
    on_time = list(zip(keys, _Road(problem, days).drive().tolist(), strict=True))
    return Chances(
        {key: chance for key, chance in on_time if len(key) == 3},
        {key: chance for key, chance in on_time if len(key) == 2},
        {key[0]: chance for key, chance in on_time if len(key) == 1},
    )


def is_at_risk(problem: Problem, chance: float) -> bool:
    return chance < problem.settings.on_time - _NEAR_CHANCE


def _day_ahead(problem: Problem, truck: Truck, times: TruckTimes) -> tuple[Truck, Whereabouts, list[_Task]]:
    """Where the truck was last known to be, and what it has still to do."""
    truck_type, tasks = problem.truck_type[truck.truck_type], list[_Task]()
    start = Whereabouts(truck_type.start, times.trips[0].begin, 0.0)
    for index, (planned, trip) in enumerate(zip(truck.trips, times.trips, strict=True)):
        done = [stop for stop in trip.stops if stop.done]
        if len(done) == len(trip.stops):
            start, tasks = trip.free, []
        elif driven := [stop for stop in done if stop.km or not stop.skipped]:
            last = max(driven, key=lambda stop: stop.leave)
            start, tasks = Whereabouts(last.station, last.leave, last.at_wheel), []
        elif planned.actuals:
            start, tasks = Whereabouts(trip.depot, trip.depart, 0.0), []
        else:
            closes, length = problem.depot[trip.depot].last_arrival, trip.depart - trip.load_from
            loading = _Task((truck.name, index), trip.depot, trip.load_from, length)
            tasks.append(loading._replace(latest_end=closes, pump_out=trip.pump_out_min))
        tasks += (
            _stop(problem, (truck.name, index, n), stop) for n, stop in enumerate(trip.stops) if not stop.done
        )
    back_by = min(problem.depot[truck_type.end].last_arrival, truck_type.latest_end)
    back_by = min(back_by, times.trips[0].begin + truck_type.max_shift_min)
    return truck, start, [*tasks, _Task((truck.name,), truck_type.end, -math.inf, 0.0, back_by)]


def _stop(problem: Problem, key: tuple[str, int, int], stop: StopTimes) -> _Task:
    """On the road, the margin before closing may be used up."""
    spans = problem.station[stop.station].spans(next_day=problem.works_nights)
    meant = min(stop.unload_from, stop.span[1])
    opens, closes = next((span for span in spans if meant <= span[1] + SLACK_MIN), spans[-1])
    not_before = stop.unload_from if stop.unload_from > stop.arrive + SLACK_MIN else opens
    latest = min(closes, *(problem.details_of(drop.order).by for drop in stop.drops))
    return _Task(key, stop.station, not_before, stop.leave - stop.unload_from, latest)


class _Road:
    """The simulated days. A truck's state is held for every day, at `day * trucks + truck`."""

    def __init__(self, problem: Problem, days: list[tuple[Truck, Whereabouts, list[_Task]]]) -> None:
        self._problem, self._random = problem, np.random.default_rng(0)
        tasks = [task for *_, own in days for task in own]
        self._count = min(max(_MOST_TASKS // len(tasks), _FEWEST_DAYS), _MOST_DAYS)
        self._weather = self._factors(WEATHER)
        self._figures = np.array([task[2:] for task in tasks]).T.copy()
        self._is_last = np.array([len(task.key) == 1 for task in tasks])
        # One leg more, which a truck that has reached its End drives in vain.
        self._legs = np.array([*(leg for day in days for leg in self._legs_of(*day)), 0.0])
        self._slots, self._free = self._queues(tasks)
        self._firsts = np.flatnonzero(np.roll(self._is_last, 1))
        self._starts = [start for _, start, _ in days]
        profile = speed_profile(problem.traffic)
        self._times = np.array([0.0, *(period.end for period in profile)])
        self._progress = np.cumsum([0.0, *((period.end - period.begin) * period.speed for period in profile)])

    def _legs_of(self, truck: Truck, start: Whereabouts, tasks: list[_Task]) -> Iterator[float]:
        truck_type, here = self._problem.truck_type[truck.truck_type], start.place
        for task in tasks:
            minutes, here = leg_minutes(self._problem, here, task.place, truck_type), task.place
            yield minutes if minutes < math.inf else 0.0

    def _queues(self, tasks: list[_Task]) -> tuple[NDArray[np.intp], Floats]:
        """For each task the slots that could serve it, and for each day when each slot is free.

        Slot 0 is always free. A row with fewer slots than the widest repeats them.
        """
        problem, rows, count = self._problem, dict[str, range](), 1
        for place in dict.fromkeys(task.place for task in tasks if task.length > 0):
            size = (
                problem.depot[place].bays if place in problem.depot else problem.settings.one_truck_at_station
            )
            if size and size < sum(task.place == place and task.length > 0 for task in tasks):
                rows[place], count = range(count, count + size), count + size
        width = max(map(len, rows.values()), default=1)
        slots = [np.resize(rows.get(task.place, [0]) if task.length > 0 else [0], width) for task in tasks]
        return np.array(slots), np.full((self._count, count), -np.inf)

    def _factors(self, share: float = 1.0) -> Floats:
        """One for each day, with a mean of 1."""
        sigma = math.sqrt(math.log(1 + (share * self._problem.settings.variation) ** 2))
        return np.exp(sigma * self._random.standard_normal(self._count) - sigma * sigma / 2)

    def drive(self) -> Floats:
        """For each task, the share of the days on which it keeps its limit."""
        settings, days, trucks = self._problem.settings, np.arange(self._count), len(self._starts)
        not_before, lengths, latest_begin, latest_end, pump_out = self._figures
        arrive, at_wheel = np.zeros((2, self._count * trucks))
        following, late = np.tile(self._firsts, self._count), np.zeros(len(lengths))
        for truck, start in enumerate(self._starts):
            clock, driven = np.full(self._count, start.time), np.full(self._count, start.at_wheel)
            arrive[truck::trucks], at_wheel[truck::trucks] = self._leg(
                clock, driven, following[truck::trucks]
            )
        ready = np.maximum(arrive + pump_out[following], not_before[following])
        pump_out, not_before = np.append(pump_out, 0.0), np.append(not_before, 0.0)
        for _ in lengths:
            state = days * trucks + ready.reshape(-1, trucks).argmin(axis=1)
            task = following[state]
            slots = self._slots[task]
            slot = slots[days, self._free[days[:, None], slots].argmin(axis=1)]
            begin = np.maximum(ready[state], self._free[days, slot])
            end = begin + lengths[task] * self._factors()
            self._free[days, slot], self._free[:, 0] = end, -np.inf
            missed = (begin > latest_begin[task] + SLACK_MIN) | (end > latest_end[task] + SLACK_MIN)
            late += np.bincount(task[missed], minlength=len(late))
            pause = (end if settings.stops_count_as_breaks else begin) - arrive[state]
            driven = at_wheel[state] * (pause < settings.break_min - SLACK_MIN)
            arrival, at_wheel[state] = self._leg(end, driven, task + 1)
            arrive[state], following[state] = arrival, task + 1
            at_next = np.maximum(arrival + pump_out[task + 1], not_before[task + 1])
            ready[state] = np.where(self._is_last[task], np.inf, at_next)
        return 1 - late / self._count

    def _leg(self, clock: Floats, at_wheel: Floats, task: NDArray[np.intp]) -> tuple[Floats, Floats]:
        """The arrivals at these tasks, and the minutes at the wheel since the last break by then."""
        settings = self._problem.settings
        limit = settings.max_driving_min if settings.break_min > 0 else math.inf
        minutes = self._legs[task] * self._weather * self._factors()
        goal = self._progress_at(clock) + minutes
        arrive = self._time_at(goal)
        at_wheel = at_wheel + arrive - clock
        while len(due := np.flatnonzero(at_wheel > limit + SLACK_MIN)):
            stops = arrive[due] - (at_wheel[due] - limit)
            resumes = stops + settings.break_min
            goal[due] += self._progress_at(resumes) - self._progress_at(stops)
            arrive[due] = self._time_at(goal[due])
            at_wheel[due] = arrive[due] - resumes
        return arrive, at_wheel

    def _progress_at(self, times: Floats) -> Floats:
        """The distance since midnight, in minutes at the usual speed."""
        return _repeated(times, self._times, self._progress) if self._problem.traffic else times

    def _time_at(self, progress: Floats) -> Floats:
        return _repeated(progress, self._progress, self._times) if self._problem.traffic else progress.copy()


def _repeated(values: Floats, xs: Floats, ys: Floats) -> Floats:
    """The line through the points, which goes on in the same way every day."""
    days = np.floor(values / xs[-1])
    return np.asarray(days * ys[-1] + np.interp(values - days * xs[-1], xs, ys))
