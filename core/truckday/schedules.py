"""Times a truck of a plan: turns its trips into tasks, and writes the chosen times back into the trips."""

import math
import threading
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from core.backends.records import Table
from core.model import Drop, Order, Problem, Trip, Truck, TruckType
from core.model.distances import leg_minutes
from core.model.problem import Span
from core.model.traffic import fastest
from core.rules import SLACK_MIN, TruckTimes, must_fit, receiving_span, room_from, timetable
from core.rules.timetable import transit_limit, unloading_minutes
from core.truckday.bookings import Bookings
from core.truckday.calendar import NONE
from core.truckday.limits import (
    Start,
    loading_span,
    set_shift,
    set_time_rules,
    start_of,
    traffic_periods,
    within,
)
from core.truckday.tasks import ARRIVAL, LOADING, MAX_SPANS, UNLOADING, Shift, Task, TimeRules
from core.truckday.timing import CHOOSE_RESTS, CHOOSE_STARTS, FOLLOW, careful_times
from core.truckday.travel import NEVER, drive

CLOSING_MARGIN_MIN = 30.0
"""Where it costs nothing, unloading starts at least this long before a station closes."""
_SAME_TIME = 1e-7

warm = threading.Event()
"""Set once the kernels are compiled. Until then, choosing the rests of a long day would take seconds."""
_FEW_TASKS = 8

Limits = Mapping[Order, Span]
"""For some orders, a span within which their unloading is to start."""


class Schedule(NamedTuple):
    truck: Truck
    """With the best times or, if none keep the rules, with those that miss them by least."""
    valid: bool
    risk: float
    """The minutes by which it misses its limits on a slow day. At 0, each is kept with the chance On time."""


class Caution(NamedTuple):
    """The shares of a slow day's delay that an order allows for. At 1, it has the chance On time."""

    stop: float
    day: float
    """At its truck's loadings and end of day. A truck goes by the highest of its orders."""


class _Step(NamedTuple):
    """A task, before it is put into the array. The fields after `spans` have the names of `Task`."""

    place: str
    spans: Sequence[Span]
    kind: int
    length: float = 0.0
    pinned: bool = False
    transit: float = NEVER
    promised: float = NEVER
    queue: float = 0.0
    put_off_until: float = NEVER
    spare: float = 0.0


def schedule(
    problem: Problem,
    truck: Truck,
    bookings: Bookings,
    limits: Limits | None = None,
    *,
    wanted_by: Mapping[Order, float] | None = None,
    shortest: bool = False,
) -> Schedule:
    """Chooses departures and waits: the least risk, then the least paid time, then the earliest end.

    Depots stay as they are. So do frozen trips, and the departures of pinned ones. No order is put off past
    `wanted_by` merely to save waiting. `shortest` asks for the shortest shift even where hours cost nothing.
    """
    day = _Day(problem, truck, bookings, limits or {}, wanted_by or {})
    day.shift.paid |= shortest
    late, risk = day.run(CHOOSE_RESTS if warm.is_set() or len(day.tasks) <= _FEW_TASKS else CHOOSE_STARTS)
    return Schedule(day.timed_truck(), day.possible and late == 0, risk)


def retime(
    problem: Problem, truck: Truck, bookings: Bookings, limits: Limits | None = None, shortest: bool = False
) -> Truck | None:
    """The truck with times that keep every rule of time, or None if none were found."""
    found = schedule(problem, truck, bookings, limits, shortest=shortest)
    return found.truck if found.valid else None


def risk_of(problem: Problem, truck: Truck, times: TruckTimes, bookings: Bookings) -> float:
    """`Schedule.risk` for the times that the truck has."""
    if not problem.settings.variation or len(truck.trips) == truck.frozen_trips:
        return 0.0
    return _Day(problem, truck, bookings, {}, {}).follow(times)


def cautions_of(
    problem: Problem, truck: Truck, times: TruckTimes, bookings: Bookings
) -> dict[Order, Caution]:
    """What the truck's times allow for, for each order that goes with less than the chance On time."""
    if not risk_of(problem, truck, times, bookings):
        return {}
    day = _Day(problem, truck, bookings, {}, {})
    day.follow(times)
    tasks = day.tasks[1:]
    room, is_stop = tasks["slow_room"] + tasks["slow_delay"], tasks["kind"] == UNLOADING
    room[-1] = min(room[-1], day.shift.shift - tasks["end"][-1] + day.tasks["end"][0])
    shares = np.clip((room - SLACK_MIN) / np.maximum(tasks["slow_delay"], SLACK_MIN), 0.0, 1.0)
    stops = (stop for trip in truck.trips[truck.frozen_trips :] for stop in trip.stops)
    of_day = float(shares[~is_stop].min())
    return {
        drop.order: Caution(share, of_day)
        for stop, share in zip(stops, shares[is_stop].tolist(), strict=True)
        for drop in stop
    }


def first_arrival(problem: Problem, truck_type: TruckType, depot: str, station: str, *, today: bool) -> float:
    """When a truck that is loaded at the depot can first be at the station, if no other is in its way.

    Not before and Ready hold only `today`.
    """
    now, ready = (problem.settings.not_before, problem.station[station].ready) if today else (0.0, 0.0)
    rules, traffic = _time_rules(problem), traffic_periods(problem.traffic)
    start, spec = start_of(problem, truck_type, (), now), problem.depot[depot]
    approach = drive(rules, traffic, start.clock, 0.0, _minutes(problem, start.place, depot, truck_type))
    depart = max(max(approach.arrive, loading_span(problem, spec, now)[0]) + spec.loading_min, ready)
    minutes = _minutes(problem, depot, station, truck_type)
    return float(drive(rules, traffic, depart, approach.at_wheel, minutes).arrive)


def _time_rules(problem: Problem) -> TimeRules:
    rules = TimeRules.zero()
    set_time_rules(rules, problem)
    return rules


def _minutes(problem: Problem, origin: str, target: str, truck_type: TruckType) -> float:
    """A leg with no road is the checker's to report. The rest of the day must still have times."""
    minutes = leg_minutes(problem, origin, target, truck_type)
    return minutes / fastest(problem.traffic) if minutes < math.inf else 0.0


class _Day:
    """The tasks of a truck's trips after the frozen ones."""

    def __init__(
        self,
        problem: Problem,
        truck: Truck,
        bookings: Bookings,
        limits: Limits,
        wanted_by: Mapping[Order, float],
    ) -> None:
        self._problem, self._truck, self._bookings = problem, truck, bookings
        self._limits, self._wanted_by = limits, wanted_by
        self._truck_type = truck_type = problem.truck_type[truck.truck_type]
        self.possible = True
        """False if some stop has no hours left, or some depot no bay."""
        start, self.shift = self._start(), Shift.zero()
        set_shift(self.shift, problem, truck_type, start)
        steps = [_Step(start.place, [(-NEVER, NEVER)], ARRIVAL)]
        for trip in truck.trips[truck.frozen_trips :]:
            steps += [self._loading(trip), *map(self._unloading, trip.stops)]
        steps.append(_Step(truck_type.end, [(-NEVER, self.shift.latest)], ARRIVAL))
        self._steps, self.tasks = steps, self._array(steps)

    def _start(self) -> Start:
        problem, truck = self._problem, self._truck
        frozen, now = truck.frozen_trips, 0.0 if truck.trips[0].pinned else problem.settings.not_before
        if not (frozen or problem.aboard):
            return start_of(problem, self._truck_type, (), now)
        trips = timetable(problem, truck).trips
        start = start_of(problem, self._truck_type, trips[:frozen], now)
        return start._replace(
            clock=start.clock if start.clock < math.inf else trips[frozen - 1].depart,
            pump_out=sum(trip.pump_out_min for trip in trips[frozen : frozen + 1]),
        )

    def _loading(self, trip: Trip) -> _Step:
        problem, depot = self._problem, self._problem.depot[trip.depot or self._truck_type.start]
        opens, closes = loading_span(problem, depot, problem.settings.not_before)
        opens = max(opens, *(problem.station[drop.station].ready - depot.loading_min for drop in trip.drops))
        if trip.pinned:
            opens = closes = trip.depart - depot.loading_min
        self.possible &= depot.bays != 0 and not problem.is_shut(depot.id)
        queue = self._bookings.mean_queues.get(depot.id, 0.0)
        return _Step(depot.id, [(opens, closes)], LOADING, depot.loading_min, trip.pinned, queue=queue)

    def _unloading(self, drops: Sequence[Drop]) -> _Step:
        problem, station = self._problem, self._problem.station[drops[0].station]
        orders = {drop.order for drop in drops}
        first, last = -NEVER, (promised := min(NEVER, *(problem.details_of(order).by for order in orders)))
        for order in orders:
            if order in self._limits:
                first, last = max(first, self._limits[order][0]), min(last, self._limits[order][1])
            quantity = sum(drop.quantity for drop in drops if drop.product == order.product)
            if must_fit(problem, order, quantity):
                first = max(first, room_from(problem, order, quantity))
        spans = within(problem.receiving_spans[station.id], first, last)
        self.possible &= bool(spans) and not problem.is_shut(station.id)
        length = unloading_minutes(problem, station.id, sum([drop.quantity for drop in drops]))
        wanted_by = min(self._wanted_by.get(order, NEVER) for order in orders)
        return _Step(
            station.id,
            spans or within(problem.receiving_spans[station.id], -NEVER, NEVER),
            UNLOADING,
            length,
            transit=min(transit_limit(problem, drops), NEVER),
            promised=promised,
            # An urgent stop is never put off, and another only while it can finish well before closing.
            put_off_until=-NEVER if station.priority == 1 else min(wanted_by, NEVER),
            spare=max(max(length, CLOSING_MARGIN_MIN) - problem.settings.margin_min, 0.0),
        )

    def _array(self, steps: Sequence[_Step]) -> Table:
        tasks = Task.zeros(len(steps))
        places, spans, *columns = zip(*steps, strict=True)
        for name, column in zip(_Step._fields[2:], columns, strict=True):
            tasks[name] = column
        tasks["drive"][1:] = [_minutes(self._problem, *leg, self._truck_type) for leg in pairwise(places)]
        bounds = np.array([[*each, *[each[-1]] * (MAX_SPANS - len(each))] for each in spans])
        tasks["opens"] = bounds[..., 0]
        tasks["closes"] = bounds[..., 1]
        tasks["spans"] = list(map(len, spans))
        tasks["not_before"], tasks["caution"], tasks["blocker"] = -NEVER, 1.0, NONE
        return tasks

    def run(self, effort: int) -> tuple[float, float]:
        """Returns the lateness and the risk."""
        problem, tasks, bookings = self._problem, self.tasks, self._bookings
        places = [step.place if step.length > 0 else None for step in self._steps]
        calendar, tasks["place"] = bookings.calendar(places, self._truck.name)
        late, risk = careful_times(
            _time_rules(problem),
            traffic_periods(problem.traffic),
            *calendar,
            bookings.number_of(self._truck.name),
            self.shift,
            tasks,
            np.zeros(len(tasks)),
            effort,
        )
        return float(late), float(risk)

    def follow(self, times: TruckTimes) -> float:
        """Simulates the day at these times, and returns its risk."""
        trips = times.trips[self._truck.frozen_trips :]
        begins = [time for trip in trips for time in (trip.load_from, *(s.unload_from for s in trip.stops))]
        self.tasks["not_before"][1:-1] = np.minimum(begins, NEVER)
        return self.run(FOLLOW)[1]

    def timed_truck(self) -> Truck:
        """A trip lists its unloading times only if it must wait longer than the station's hours make it."""
        truck, problem = self._truck, self._problem
        arrivals, begins = self.tasks["arrive"].tolist(), self.tasks["begin"].tolist()
        trips, loading = list(truck.trips[: truck.frozen_trips]), 1
        for trip in truck.trips[len(trips) :]:
            stops = range(loading + 1, loading + 1 + len(trip.stops))
            opens = (receiving_span(problem, self._steps[i].place, arrivals[i])[0] for i in stops)
            waits = any(
                begins[i] > max(arrivals[i], at) + _SAME_TIME for i, at in zip(stops, opens, strict=True)
            )
            depart = trip.depart if trip.pinned else begins[loading] + self._steps[loading].length
            trips.append(replace(trip, depart=depart, unload_from=tuple(begins[i] for i in stops if waits)))
            loading = stops.stop
        return replace(truck, trips=tuple(trips))
