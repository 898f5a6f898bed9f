"""Each tank's coming level: as expected, at its lowest and at its highest."""

import math
import weakref
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from statistics import NormalDist
from typing import get_args

import numpy as np

from core.inventory.cleaning import WEEK, ratio
from core.inventory.demand import Basis, demand_of
from core.inventory.forecast import HORIZON_DAYS
from core.inventory.hours import PERIOD_MIN, SHARES, Floats, days_sold_by
from core.model import DAY_MIN, Order, Problem, Tank
from core.rules import most_daily_sales

HIGH_SALES_QUANTILE = 0.9
"""Sales are taken to be this high in asking when a tank reaches its reserve."""
LOW_SALES_QUANTILE = 0.05
"""Sales are taken to be this low in asking what fits."""
ERROR_CORRELATION = 0.25
"""Between any two days' errors: the part of an error that does not average out over several days."""
HOURS_SPREAD, OWN_HOURS_SPREAD = 0.15, 0.05
"""How far a day's hours may differ from the usual shares, and from the tank's own.

Half a day's sales are off by half this, of a day's.
"""
EVENING_MIN = 6 * 60.0
"""A reading this shortly before the day's midnight is taken as the day's own."""
_NEAR = np.arange(0.0, 2 * DAY_MIN, 60.0)  # Margins curve most in the hours after a reading.
_GRID = np.union1d(_NEAR, np.arange(HORIZON_DAYS * len(SHARES) + 1) * PERIOD_MIN)
ROOM_KNOTS = len(_NEAR) + 2
"""Those up to the end of tomorrow, and the time of the reading."""

_cache: dict[int, dict[Order, "Outlook"]] = {}


@dataclass(frozen=True, eq=False)
class Outlook:
    """A tank's future if it gets no fuel. Times are minutes from today's midnight."""

    tank: Tank
    basis: Basis
    daily: Floats
    """The expected sales of today and each of the next fourteen days."""
    minutes: Floats
    """The knots of the three levels, which are linear in between. They never go down, and may repeat."""
    levels: Floats
    low_levels: Floats
    high_levels: Floats
    """Expected, with high sales, and with low sales. They run on below zero, by the sales lost."""
    reserve_at: float
    """When the low level reaches the reserve: Read at if it is there already, infinity if never."""
    dry_at: float
    parts: tuple["Outlook", ...] = ()
    """Those of `Problem.tanks_of`, if this one is of them all."""

    @property
    def mean_daily(self) -> float:
        """The expected sales of a day, over the coming week."""
        return float(self.daily[:WEEK].mean())

    @property
    def is_estimate(self) -> bool:
        """Whether the reading is so old that the day begins from a forecast level."""
        return any(part.tank.read_at < -EVENING_MIN for part in self.parts or (self,))

    @property
    def room_knots(self) -> tuple[Floats, Floats]:
        """`safe_room` to the end of tomorrow, as `ROOM_KNOTS` minutes and quantities. Neither goes down.

        A quantity is below zero while the tank is over its capacity.
        """
        return self.minutes[:ROOM_KNOTS], self.tank.capacity - np.maximum(self.high_levels[:ROOM_KNOTS], 0)

    def safe_room(self, minute: float) -> float:
        """What surely fits if unloading starts at `minute`."""
        return max(0.0, float(np.interp(minute, *self.room_knots)))

    def fits_from(self, quantity: float, after: float = 0.0) -> float:
        """When `quantity` surely fits, if `after` came before the tank ran dry.

        It is never before the reading, and infinity if not by the end of tomorrow.
        """
        minutes, most = self.minutes[:ROOM_KNOTS], self.tank.capacity - quantity - after
        if quantity > self.tank.capacity:
            return math.inf
        fits = 0.0 if self.high_levels[0] <= most else _first_at(minutes, self.high_levels[:ROOM_KNOTS], most)
        return max(0.0, self.tank.read_at, fits)

    def level(self, minute: float) -> float:
        """The expected stock at `minute`."""
        return max(0.0, self.level_less_lost(minute))

    def level_less_lost(self, minute: float) -> float:
        """`level`, running on below zero by the sales that a dry tank loses."""
        return float(np.interp(minute, self.minutes, self.levels))

    def low_level(self, minute: float) -> float:
        """The stock at `minute` if sales are high."""
        return max(0.0, float(np.interp(minute, self.minutes, self.low_levels)))

    def needed_until(self, minute: float) -> float:
        """What must be delivered to keep the low level at the reserve until `minute`."""
        return max(0.0, self.tank.reserve_level - float(np.interp(minute, self.minutes, self.low_levels)))

    def reserve_at_with(self, delivered: float) -> float:
        """`reserve_at` if the tank gets this much in time."""
        return _reaches(self.tank, self.minutes, self.low_levels, self.tank.reserve_level - delivered)


def outlooks(problem: Problem) -> Mapping[Order, Outlook]:
    """The outlook of each of `problem.tank`. It is worked out once for a problem."""
    key = id(problem)
    if key not in _cache:
        _cache[key] = _outlooks(problem) if problem.tanks else {}
        weakref.finalize(problem, _cache.pop, key, None)
    return _cache[key]


def _outlooks(problem: Problem) -> dict[Order, Outlook]:
    views = iter(_of_each(problem, [tank for own in problem.tanks_of.values() for tank in own]))
    return {o: _together(problem, o, tuple(next(views) for _ in own)) for o, own in problem.tanks_of.items()}


def _together(problem: Problem, order: Order, parts: tuple[Outlook, ...]) -> Outlook:
    """The station sells on while any of the tanks has fuel, so their stocks and reserves are added up."""
    tank, minutes = problem.tank[order], parts[0].minutes
    if len(parts) == 1:
        return replace(parts[0], tank=tank, parts=parts)
    low_levels = np.sum([part.low_levels for part in parts], axis=0)
    return Outlook(
        tank=tank,
        basis=max((part.basis for part in parts), key=get_args(Basis).index),
        daily=np.sum([part.daily for part in parts], axis=0),
        minutes=minutes,
        levels=np.sum([part.levels for part in parts], axis=0),
        low_levels=low_levels,
        high_levels=tank.capacity - _common_room(problem, order, parts),
        reserve_at=_reaches(tank, minutes, low_levels, tank.reserve_level),
        dry_at=_reaches(tank, minutes, low_levels, 0.0),
        parts=parts,
    )


def _common_room(problem: Problem, order: Order, parts: Sequence[Outlook]) -> Floats:
    """At each knot, the total that fits however it is loaded, and by whichever of the admitted trucks.

    With no meter, a compartment finds no tank only once each has less room than it holds. So every tank but
    one may be left with that much room.
    """
    product, minutes = problem.product[order.product], parts[0].minutes
    unmetered = (each for each in problem.admitted_types(order) if not each.metered)
    largest = max(
        (c.capacity for each in unmetered for c in each.compartments if c.takes(product)), default=0
    )
    rooms = np.array([np.clip(p.tank.capacity - p.high_levels, 0, p.tank.capacity) for p in parts])
    rooms[[part.tank.today == "skip" != problem.tank[order].today for part in parts]] = 0.0
    rooms = np.sort(rooms, axis=0)
    total: Floats = rooms[-1] + np.maximum(rooms[:-1] - largest, 0).sum(0)
    # The total curves upwards between the knots, so each takes that of the one before.
    read = int(np.searchsorted(minutes, problem.tank[order].read_at))
    return total[np.maximum(np.arange(len(total)) - 1, min(read, len(total) - 1))]


def _of_each(problem: Problem, tanks: Sequence[Tank]) -> list[Outlook]:
    """The tanks of one station and product have the same knots."""
    demand, read_at = demand_of(problem, tanks), np.array([[tank.read_at] for tank in tanks])
    last_read = [[problem.tank[Order(tank.station, tank.product)].read_at] for tank in tanks]
    stock = np.array([[tank.stock + tank.delivered_since] for tank in tanks])
    minutes = np.sort(np.hstack([np.broadcast_to(_GRID, (len(tanks), len(_GRID))), last_read]))
    sold = _sold_by(tanks, demand.daily, minutes) - _sold_by(tanks, demand.daily, read_at)
    hourly = np.array([[OWN_HOURS_SPREAD if any(tank.hours) else HOURS_SPREAD] for tank in tanks])

    days = np.maximum(np.abs(ratio(sold, demand.daily[:, :WEEK].mean(1, keepdims=True), 1.0)), 1e-6)
    z_high, z_low = (NormalDist().inv_cdf(q) for q in (HIGH_SALES_QUANTILE, LOW_SALES_QUANTILE))
    much = sold * (1 + z_high * _spread_over(days, demand.spread_up[:, None], hourly))
    little = sold * np.maximum(1 + z_low * _spread_over(days, demand.spread_down[:, None], hourly), 0)
    # Before the reading the sales count backwards, and the two swap.
    most, least = np.maximum.accumulate(np.maximum(much, little), axis=1), np.minimum(much, little)
    # The checker takes sales as even over the day, and what fits must hold either way.
    even = np.array([[most_daily_sales(problem, tank)] for tank in tanks])
    least = np.fmin(least, np.where(even < math.inf, even, math.nan) * (minutes - read_at) / DAY_MIN)

    levels, low_levels, high_levels = stock - sold, stock - most, stock - least
    return [
        Outlook(
            tank=tank,
            basis=demand.basis[i],
            daily=demand.daily[i],
            minutes=minutes[i],
            levels=levels[i],
            low_levels=low_levels[i],
            high_levels=high_levels[i],
            reserve_at=_reaches(tank, minutes[i], low_levels[i], tank.reserve_level),
            dry_at=_reaches(tank, minutes[i], low_levels[i], 0.0),
        )
        for i, tank in enumerate(tanks)
    ]


def _spread_over(days: Floats, daily: Floats, hourly: Floats) -> Floats:
    """The relative error of so many days' sales. That of a few hours is far larger than that of a day."""
    of_days = daily**2 * (ERROR_CORRELATION + (1 - ERROR_CORRELATION) / days)
    spread: Floats = np.sqrt(of_days + hourly**2 * np.maximum(1 - days, 0) / days)
    return spread


def _sold_by(tanks: Sequence[Tank], daily: Floats, minutes: Floats) -> Floats:
    """The expected sales from midnight to each minute. An earlier day sells as its coming weekday."""
    days = np.array([days_sold_by(own, tank.hours) for tank, own in zip(tanks, minutes, strict=True)])
    weeks_back = np.maximum(np.ceil(-days / WEEK), 0)
    days = days + WEEK * weeks_back
    day = np.minimum(days.astype(int), HORIZON_DAYS - 1)
    before = np.take_along_axis(np.cumsum(daily, 1) - daily, day, 1)
    within = np.take_along_axis(daily, day, 1) * (days - day)
    sold: Floats = before + within - weeks_back * daily[:, :WEEK].sum(1, keepdims=True)
    return sold


def _reaches(tank: Tank, minutes: Floats, levels: Floats, level: float) -> float:
    """When `levels` falls to `level`. Beyond the last knot it goes on at its mean rate."""
    if min(tank.stock + tank.delivered_since, levels[0]) <= level:
        return tank.read_at
    if levels[-1] <= level:
        return _first_at(minutes, levels, level)
    rate = (levels[0] - levels[-1]) / (minutes[-1] - minutes[0])
    return float(minutes[-1] + (levels[-1] - level) / rate) if rate > 0 else math.inf


def _first_at(minutes: Floats, falling: Floats, value: float) -> float:
    """When a function that starts above `value` first comes down to it."""
    i = int(np.searchsorted(-falling, -value))
    if i == len(falling):
        return math.inf
    part = (falling[i - 1] - value) / (falling[i - 1] - falling[i])
    return float(minutes[i - 1] + part * (minutes[i] - minutes[i - 1]))
