"""The coming week, roughly: which station gets a load on which day (Cornillier et al. 2008).

Each station is first given its loads as late as its tanks allow. A load may go earlier, at the price of the
room that it then lacks. Each day has a price for a truck's time, which rises with the day's work, and the
loads follow those prices until the work is level. Only today's choice is acted on.
"""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass
from itertools import compress
from typing import NamedTuple

import numpy as np

from core.inventory.hours import Floats
from core.inventory.outlook import Outlook
from core.inventory.round_trips import RoundTrip, RoundTrips
from core.model import DAY_MIN, Order, Problem

DAYS = 9
"""Today and the days after. The last two only keep the end of the week from looking easy."""
SHOWN_DAYS = 7
PACKING = 0.9
"""The share of the tanks' room that whole compartments can use."""
SURPLUS_SHARE = 0.8
"""What fuel is worth beyond that which lets a station's tanks run down together."""
LEVELLING = 0.6
"""By what share of a trip's cost it is dearer on a day with twice the mean work than on a mean day."""
HIRING = 1.0
"""The same, on a day with more work than the own trucks can do."""
LAST_DAY = 0.03
"""The same, on the last day possible, which leaves no choice of truck or hour."""
TRUCK_USE = 0.85
"""The share of a shift that trips fill."""

_NOON = DAY_MIN / 2
_MOST_LOADS_A_DAY = 4
_COVERS = np.geomspace(0.1, 60.0, 80)  # They are in days.
_ROUNDS, _INDIFFERENCE = 150, 0.02  # Days whose costs differ by this share of a trip's are about as good.


class Day(NamedTuple):
    closed: bool
    """No station can get fuel."""
    sales: float
    volume: float
    trucks: float
    own_trucks: int
    """Those whose number is limited, and which have an open depot."""
    run_outs: tuple[Order, ...]
    """The tanks that are expected to be empty at some time of the day."""


@dataclass(frozen=True)
class Week:
    days: tuple[Day, ...]
    day_of: Mapping[str, int]
    """When each station gets its next load, if within `DAYS`."""
    due: float
    """The part of today's volume that goes to stations which cannot wait."""


class _Load(NamedTuple):
    station: str
    last_day: int
    quantities: Floats
    """For each day and tank, what it brings if it goes then."""
    trip: RoundTrip
    waste: Floats
    """For each day, the share of the trip's cost that is lost by going then. Infinity where it cannot go."""


def shared_out(load: float, tanks: Sequence[Outlook], held: Floats, room: Floats) -> tuple[float, Floats]:
    """The days for which a load lets all the tanks last, and each one's part. `held` is above the reserve."""
    parts = np.clip(_COVERS[:, None] * [tank.mean_daily for tank in tanks] - held, 0.0, room)
    index = min(int(np.searchsorted(parts.sum(1), load)), len(_COVERS) - 1)
    return float(_COVERS[index]), parts[index] * min(load / max(parts[index].sum(), 1e-9), 1.0)


def look_ahead(
    problem: Problem,
    trips: RoundTrips,
    tanks: Mapping[str, Sequence[Outlook]],
    due: Container[str],
    planned: Mapping[Order, float] | None,
) -> Week:
    """`tanks` are by station, and `due` are stations. With `planned`, today brings just that."""
    loads = [load for own in tanks.values() for load in _loads(problem, trips, own, planned)]
    fleet = np.array([trips.own_trucks(day) for day in range(DAYS)])
    chosen = _level(loads, fleet, problem.settings.extra_cover if planned is None else 0.0)
    arrivals = {station: np.zeros((DAYS, len(own))) for station, own in tanks.items()}
    volume, work = np.zeros((2, DAYS))
    day_of: dict[str, int] = {}
    for load, day in zip(loads, chosen, strict=True):
        arrivals[load.station][day] += load.quantities[day]
        volume[day] += load.quantities[day].sum()
        work[day] += load.trip.truck_days
        day_of[load.station] = min(day, day_of.get(load.station, day))
    empty = [each for station, own in tanks.items() for each in _run_outs(own, arrivals[station])]
    days = (
        Day(
            closed=not any(trips.on_day(station, day) for station in tanks),
            sales=float(sum(tank.daily[day] for own in tanks.values() for tank in own)),
            volume=round(float(volume[day]), 6),
            trucks=float(work[day] / TRUCK_USE),
            own_trucks=int(fleet[day]),
            run_outs=tuple(order for order, when in empty if when == day),
        )
        for day in range(SHOWN_DAYS)
    )
    early = sum(arrivals[station][0].sum() for station in tanks if station not in due)
    return Week(tuple(days), day_of, round(float(volume[0] - early), 6))


def _levels(tanks: Sequence[Outlook], minutes: Floats) -> Floats:
    """For each minute and tank, the expected level with no fuel, running on below zero."""
    return np.column_stack([np.interp(minutes, tank.minutes, tank.levels) for tank in tanks])


def _loads(
    problem: Problem, trips: RoundTrips, tanks: Sequence[Outlook], planned: Mapping[Order, float] | None
) -> list[_Load]:
    """One station's loads, each as late as its tanks allow."""
    station, orders = tanks[0].tank.station, [Order(each.tank.station, each.tank.product) for each in tanks]
    capacity, reserve = np.array([[each.tank.capacity, each.tank.reserve_level] for each in tanks]).T
    by_day = [trips.on_day(station, day) for day in range(DAYS)]
    until = np.array([trips.must_last_until(station, day) for day in range(DAYS)])
    levels = _levels(tanks, np.arange(DAYS) * DAY_MIN + _NOON)
    # Each morning has new readings, so a later day needs no wider margin than today does.
    margin = [each.level(DAY_MIN + _NOON) - each.low_level(DAY_MIN + _NOON) for each in tanks]
    need = reserve + margin - _levels(tanks, until)
    need[0] = [max(each.needed_until(until[0]), each.tank.today == "deliver") for each in tanks]
    room = (capacity - levels) * [bool(trips.ways(order)) for order in orders]
    fixed = problem.orders if planned is None else planned
    room[0] *= [
        planned is None and order not in fixed and each.tank.today != "skip"
        for order, each in zip(orders, tanks, strict=True)
    ]

    def usable(got: Floats) -> Floats:
        free: Floats = PACKING * np.clip(room - got, 0.0, capacity)
        return free

    loads, got = [], np.array([fixed.get(order, 0.0) for order in orders])
    if got.any() and (trip := by_day[0]):
        trip = trip._replace(truck_days=trip.truck_days * max(got.sum() / trip.load, 0.5))
        loads.append(_Load(station, 0, got[None], trip, np.where(np.arange(DAYS), np.inf, 0.0)))
    for day, trip in enumerate(by_day):
        for _ in range(_MOST_LOADS_A_DAY if trip else 0):
            free = usable(got)
            if not trip or not ((need[day] > got) & (free[day] > (1 - PACKING) * capacity)).any():
                break
            _, parts = shared_out(trip.load, tanks, levels[day] + got - reserve, free[day])
            if not parts.any():
                break
            loads.append(_load(station, day, parts, free, by_day[:day], trip))
            got = got + parts
    return loads


def _load(
    station: str, day: int, parts: Floats, free: Floats, earlier: Sequence[RoundTrip | None], trip: RoundTrip
) -> _Load:
    """The load with what it would bring on each earlier day. What does not fit goes into other tanks."""
    useful = np.minimum(parts, free)
    spare = free - useful
    surplus = np.minimum(parts.sum() - useful.sum(1), spare.sum(1))
    quantities = useful + spare * (surplus / np.maximum(spare.sum(1), 1e-9))[:, None]
    worth = (useful.sum(1) + SURPLUS_SHARE * surplus) / parts.sum()
    waste = np.full(DAYS, np.inf)
    for index, other in enumerate(earlier):
        if other and worth[index] > 0.5:
            waste[index] = other.cost / max(trip.cost, 1e-9) - worth[index]
    waste[day] = LAST_DAY
    return _Load(station, day, quantities, trip, waste)


def _level(loads: Sequence[_Load], fleet: Floats, extra_cover: float) -> list[int]:
    """The day of each load. At first a load may be shared among days, so that the prices can settle."""
    if not loads:
        return []
    waste, time = np.array([each.waste for each in loads]), np.array([each.trip.truck_days for each in loads])
    size = np.maximum(fleet / fleet.max(), 0.1) if fleet.any() else np.ones(DAYS)
    mean = time.sum() / size[np.isfinite(waste).any(0)].sum()
    own = np.where(fleet > 0, TRUCK_USE * fleet, np.inf)
    credit = np.where(np.arange(DAYS), 0.0, extra_cover * mean)

    def costs(work: Floats) -> Floats:
        prices = LEVELLING * (work - credit) / size / mean + HIRING * np.clip((work - own) / mean, 0.0, 1.0)
        total: Floats = waste + prices
        return total

    shares = np.zeros_like(waste)
    for turn in range(_ROUNDS):
        cost = costs(time @ shares)
        liking = np.exp((cost.min(1, keepdims=True) - cost) / _INDIFFERENCE)
        shares += 2 / (turn + 2) * (liking / liking.sum(1, keepdims=True) - shares)
    # Each day in turn takes the loads that like it best, until it has its share of the work.
    chosen, owed = np.full(len(loads), -1), 0.0
    last_days = np.array([each.last_day for each in loads])
    for day, liked in enumerate(np.cumsum(shares, 1).T):
        owed += time @ shares[:, day]
        waiting = np.flatnonzero((chosen < 0) & np.isfinite(waste[:, day]))
        for index in waiting[np.lexsort((-liked[waiting], last_days[waiting] > day))]:
            if last_days[index] == day or owed > time[index] / 2:
                chosen[index], owed = day, owed - time[index]
    return list(map(int, chosen))


def _run_outs(tanks: Sequence[Outlook], arrivals: Floats) -> list[tuple[Order, int]]:
    """Each tank with each day at whose end it is empty."""
    ends = _levels(tanks, np.linspace(0.0, DAYS * DAY_MIN, DAYS + 1))
    level, found = np.maximum(ends[0], 0.0), []
    for day, change in enumerate(np.diff(ends, axis=0) + arrivals):
        empty = (each.tank for each in compress(tanks, level + change < 0))
        found += [(Order(tank.station, tank.product), day) for tank in empty]
        level = np.maximum(level + change, 0.0)
    return found
