"""A truck's day from a given start, under every rule of time.

Each step comes as early as it may. A truck that is late is put back to the limit, and the minutes are added
up. The times go to `work.drafts`. Only forward links are read, so a trial needs to set no others.
"""

import math
from typing import NamedTuple

from core.backends.jit import inlined, kernel
from core.model import DAY_MIN
from core.search.evaluation.calendars import free_bay, free_forecourt
from core.search.evaluation.durations import Stop, lateness, stop_at
from core.search.state.data import NEVER, NONE, SLACK_MIN, SearchData, VehicleData
from core.search.state.legs import drive_minutes, first_order, higher, lower, signed, start_of
from core.search.state.records import AT_DEPOT, Solution
from core.search.state.work import Work

_DEPARTURES = 5  # tried for a trip, to bring it within a transit limit
IMPOSSIBLE = 1e6
"""The lateness of a day that has a leg with no road."""


class Day(NamedTuple):
    """A truck as it is, or as a trial would make it."""

    truck: int
    """NONE for a new one."""
    vehicle_class: int
    first_trip: int


class Attempt(NamedTuple):
    """The choices that a simulation is given."""

    start: float
    free_spans: bool
    """Each stop takes the first span that is not over, whichever its node names."""
    rests: int
    """The `rest_bit` of each node whose wait is lengthened into a break."""
    follows: bool
    """Nothing begins before the time on its node."""


class Outcome(NamedTuple):
    shift: float
    late: float
    start: float
    """Later than the attempt's if the first loading had to wait."""
    idle: float
    slack: float
    """By how much the start could be put off without making any step late."""
    rest_at: int
    """A node whose wait, if lengthened, would spare a break on the road; or NONE."""


class _Driver(NamedTuple):
    clock: float
    at_wheel: float
    warp: float
    idle: float
    slack: float
    longest_pause: float
    """Since the last break, at the node `pause_at`."""
    pause_at: int
    rest_at: int


@kernel
def simulate(data: SearchData, solution: Solution, work: Work, day: Day, attempt: Attempt) -> Outcome:
    vehicle_class, trip, start = data.classes[day.vehicle_class], day.first_trip, attempt.start
    driver = _Driver(start, vehicle_class.at_wheel, 0.0, 0.0, NEVER, 0.0, NONE, NONE)
    here = signed(vehicle_class.start)
    while trip != NONE:
        place, node = solution.trips[trip].depot, start_of(data, trip)
        depot, arrived = data.depots[place], _drive(data, vehicle_class, driver, here, place)
        begin = higher(_paused(data, arrived, attempt, node, depot.loading), depot.first_loading)
        begin = higher(begin, _ready(data, solution, trip) - depot.loading)
        begin = higher(begin, solution.nodes[node].begin) if attempt.follows else begin
        for turn in range(_DEPARTURES):
            begin = free_bay(data, solution, work, day.truck, place, begin) if depot.bays > 0 else begin
            driver = arrived
            if trip == day.first_trip and not vehicle_class.under_way:
                # The truck does not wait for its first loading: it sets out later.
                start = attempt.start + begin - arrived.clock
                driver = _Driver(begin, driver.at_wheel, driver.warp, 0.0, NEVER, 0.0, NONE, NONE)
            driver = _serve(data, work, driver, node, (begin, depot.last_loading, depot.loading))
            driver, here, delay = _deliver(data, solution, work, day, attempt, trip, driver)
            if delay <= SLACK_MIN or turn == _DEPARTURES - 1:
                break
            begin += delay
        trip = solution.trips[trip].next
    driver = _drive(data, vehicle_class, driver, here, vehicle_class.end)
    shift = (
        driver.clock + lower(driver.warp, DAY_MIN) - start
    )  # time that was put back is worked all the same
    late = lateness(vehicle_class, driver.warp + higher(driver.clock - vehicle_class.latest, 0.0), shift)
    slack = lower(driver.slack, driver.idle + vehicle_class.latest - driver.clock)
    return Outcome(shift, lower(late, IMPOSSIBLE), start, driver.idle, slack, driver.rest_at)


@inlined
def _deliver(
    data: SearchData, solution: Solution, work: Work, day: Day, attempt: Attempt, trip: int, driver: _Driver
) -> tuple[_Driver, int, float]:
    """The driver after the trip's last stop, that stop, and the delay that would mend a transit limit."""
    vehicle_class, order = data.classes[day.vehicle_class], first_order(data, solution, trip)
    here, depart, idle, delay, excess = (
        signed(solution.trips[trip].depot),
        driver.clock,
        driver.idle,
        0.0,
        0.0,
    )
    while solution.nodes[order].product != AT_DEPOT:
        node = solution.nodes[order]
        driver, here = _drive(data, vehicle_class, driver, here, node.place), signed(node.place)
        span = 0 if attempt.free_spans else signed(node.span)
        while True:
            stop = stop_at(data, solution, work, order, span)
            begin = _unloading_start(data, solution, work, day, attempt, order, stop, driver)
            if (
                begin <= stop.closes + SLACK_MIN
                or not attempt.free_spans
                or span + 1 == data.orders[order].spans
            ):
                break
            span += 1
        work.drafts[order].span = span
        driver = _serve(data, work, driver, order, (begin, stop.closes, stop.minutes))
        over = work.drafts[order].begin - depart - stop.transit
        excess, delay = higher(excess, over), higher(delay, lower(over, driver.idle - idle))
        order = stop.following
    clock, at_wheel, warp, idle, slack, longest_pause, pause_at, rest_at = driver
    return _Driver(clock, at_wheel, warp + excess, idle, slack, longest_pause, pause_at, rest_at), here, delay


@inlined
def _unloading_start(
    data: SearchData,
    solution: Solution,
    work: Work,
    day: Day,
    attempt: Attempt,
    order: int,
    stop: Stop,
    driver: _Driver,
) -> float:
    begin = higher(_paused(data, driver, attempt, order, stop.minutes), stop.opens)
    begin = higher(begin, solution.nodes[order].begin) if attempt.follows else begin
    if data.rules.one_at_station:
        return free_forecourt(data, solution, work, day.truck, order, (begin, stop.minutes))
    return begin


@inlined
def _ready(data: SearchData, solution: Solution, trip: int) -> float:
    order, ready = first_order(data, solution, trip), 0.0
    while solution.nodes[order].product != AT_DEPOT:
        order, ready = signed(solution.nodes[order].next), higher(ready, data.orders[order].ready)
    return ready


@inlined
def rest_bit(node: int) -> int:
    """Nodes that share a bit only rest together."""
    return 1 << node % 61


@inlined
def _counted(data: SearchData, minutes: float) -> float:
    """The part of loading or unloading that counts towards a break."""
    return minutes if data.rules.stops_rest else 0.0


@inlined
def _paused(data: SearchData, driver: _Driver, attempt: Attempt, node: int, minutes: float) -> float:
    """When the driver is ready to work at the node."""
    pause = higher(data.rules.break_minutes - _counted(data, minutes), 0.0)
    return driver.clock + pause if attempt.rests & rest_bit(node) else driver.clock


@inlined
def _drive(
    data: SearchData, vehicle_class: VehicleData, driver: _Driver, origin: int, target: int
) -> _Driver:
    """Drives a leg, with a break on the road whenever one is due."""
    rules, minutes = data.rules, drive_minutes(data, vehicle_class, origin, target)
    clock, at_wheel, warp, idle, slack, longest_pause, pause_at, rest_at = driver
    clock, at_wheel = clock + minutes, at_wheel + minutes
    if at_wheel > rules.max_driving + rules.break_slack:
        breaks = math.ceil((at_wheel - rules.break_slack) / rules.max_driving) - 1
        clock, at_wheel = clock + breaks * rules.break_minutes, at_wheel - breaks * rules.max_driving
        rest_at, longest_pause, pause_at = pause_at if rest_at == NONE else rest_at, 0.0, NONE
    warp += IMPOSSIBLE if data.km[origin, target] >= rules.no_road else 0.0
    return _Driver(clock, at_wheel, warp, idle, slack, longest_pause, pause_at, rest_at)


@inlined
def _serve(
    data: SearchData, work: Work, driver: _Driver, node: int, task: tuple[float, float, float]
) -> _Driver:
    """Waits, then loads or unloads. `task` is its start, its latest start and its length."""
    begin, latest, minutes = task
    clock, at_wheel, warp, idle, slack, longest_pause, pause_at, rest_at = driver
    idle, pause = idle + begin - clock, begin - clock + _counted(data, minutes)
    if pause >= data.rules.break_minutes - data.rules.break_slack:
        at_wheel, longest_pause, pause_at = 0.0, 0.0, NONE
    elif at_wheel > 0 and pause >= longest_pause and pause > 0:
        longest_pause, pause_at = pause, node
    if begin > latest + SLACK_MIN:
        warp, begin = warp + begin - latest, latest
    work.drafts[node].begin, work.drafts[node].end = begin, begin + minutes
    slack = lower(slack, idle + latest - begin)
    return _Driver(begin + minutes, at_wheel, warp, idle, slack, longest_pause, pause_at, rest_at)
