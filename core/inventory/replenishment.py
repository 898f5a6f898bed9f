"""What each tank asks of today's plan, and what a unit delivered today is worth.

A unit is worth what it would cost to bring later (Benoist et al. 2011). The search minimises cost less worth,
so it serves a tank that is not due only where that is cheaper than doing so on another day.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core.inventory.drops import refills
from core.inventory.outlook import Outlook, outlooks
from core.inventory.round_trips import RoundTrips
from core.inventory.week import DAYS, SURPLUS_SHARE, Week, look_ahead, shared_out
from core.model import DAY_MIN, Order, Problem
from core.rules import StopTimes

TODAY_SHARE = 1.25
"""Of the later cost, what fuel is worth at a station that the week serves today."""
NEXT_SHARE, EARLY_SHARE, EARLY_DAYS = 0.85, 0.3, 3.0
"""The same at one that it serves on the next open day, and at one that is far from its turn.

The difference falls by e in so many days. An early call takes the room that a full load would have later.
"""
COVER_MARGIN = 1.15
"""Compartments never divide a load exactly, so a tank may get this much over its share of days."""


class Worth(NamedTuple):
    value: float
    """Of a unit, up to `need`."""
    need: float
    value_beyond: float


class Replenishment:
    """Works things out for a problem's stations and tanks when they are first asked for."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._trips = problem, RoundTrips(problem)
        self.outlooks: Mapping[Order, Outlook] = outlooks(problem)
        self._at: dict[str, list[Outlook]] = defaultdict(list)
        for order, outlook in self.outlooks.items():
            self._at[order.station].append(outlook)

    @cached_property
    def week(self) -> Week:
        return self.week_after(None)

    def week_after(self, planned: Mapping[Order, float] | None) -> Week:
        """The week if today brings just these quantities. None: today is still to be planned."""
        due = {
            order.station for order in self.outlooks if order in self._problem.orders or self.is_due(order)
        }
        return look_ahead(self._problem, self._trips, self._at, due, planned)

    def first_delivery(self, order: Order, *, tomorrow: bool = False) -> float:
        """When unloading the order can first start, today or else on the next open day. Infinity if never."""
        if not tomorrow:
            return self._trips.first_today(order)
        day, minute = self._trips.first_after(order.station, 0, self._trips.ways(order))
        return day * DAY_MIN + minute

    def must_last_until(self, order: Order) -> float:
        """When a tank that gets nothing more today can be counted on to get fuel."""
        return self._trips.must_last_until(order.station, 0, self._trips.ways(order))

    def is_due(self, order: Order) -> bool:
        """Whether the tank must get fuel today."""
        outlook = self.outlooks[order]
        if outlook.tank.today != "auto":
            return outlook.tank.today == "deliver"
        return outlook.reserve_at < self.must_last_until(order)

    def later_cost(self, station: str) -> float:
        """What a unit costs on a good trip to the station."""
        trip = self._trips.best(station)
        return trip.cost / trip.load

    def worth(self, order: Order) -> Worth:
        outlook, station = self.outlooks[order], order.station
        tanks, share = self._at[station], TODAY_SHARE
        if turn := self.week.day_of.get(station, DAYS):
            wait = max(-self._problem.settings.extra_cover, 0.0) * EARLY_DAYS
            wait += sum(self._trips.on_day(station, day) is not None for day in range(1, turn))
            share = EARLY_SHARE + (NEXT_SHARE - EARLY_SHARE) * math.exp(-wait / EARLY_DAYS)
        held, room = np.array([[_above_reserve(tank), tank.safe_room(DAY_MIN / 2)] for tank in tanks]).T
        cover, _ = shared_out(self._trips.best(station).load, tanks, held, room)
        need = COVER_MARGIN * cover * outlook.mean_daily - _above_reserve(outlook)
        later = self.later_cost(station)
        return Worth(later * share, max(need, 0.0), later * share * SURPLUS_SHARE)


def week_of(problem: Problem, stops: Iterable[StopTimes] | None = None) -> Week:
    """The coming days, with today as a plan's `stops` have it."""
    planned, read = {}, 0.0
    for order, own in refills(problem, stops or ()).items():
        planned[order] = sum(each.quantity for each in own.values() if not each.in_reading)
        read += sum(each.quantity for each in own.values() if each.in_reading)
    week = Replenishment(problem).week_after(None if stops is None else planned)
    today = week.days[0]._replace(volume=week.days[0].volume + read)
    return replace(week, days=(today, *week.days[1:]), due=week.due + read)


def _above_reserve(outlook: Outlook) -> float:
    """At noon, as expected."""
    return outlook.level(DAY_MIN / 2) - outlook.tank.reserve_level
