"""A tank's level as the points of a line, for a chart. Times are minutes from today's midnight."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from core.inventory.demand import day_of
from core.inventory.drops import Refill
from core.inventory.history import TankLog
from core.inventory.hours import Floats
from core.inventory.outlook import Outlook
from core.model import DAY_MIN, Problem, Tank

PAST_DAYS = 14
LEAST_DELIVERY = 0.03  # Of the capacity. A smaller rise against the sales is the gauge's error.


def coming_levels(view: Outlook, unfilled: Floats, refills: Sequence[Refill]) -> tuple[Floats, Floats]:
    """One of an outlook's levels from the reading on, with a step at each refill."""
    refills = [refill for refill in refills if not refill.in_reading]
    edges = [view.tank.read_at, *(max(r.minute, view.tank.read_at) for r in refills), view.minutes[-1]]
    minutes, levels, added = [], [], 0.0
    for (start, end), quantity in zip(pairwise(edges), (*(r.quantity for r in refills), 0.0), strict=True):
        minutes.append(np.array([start, *view.minutes[(view.minutes > start) & (view.minutes < end)], end]))
        without = np.interp(minutes[-1], view.minutes, unfilled)
        levels.append(np.maximum(without + added, 0))
        added = levels[-1][-1] + quantity - without[-1]
    return np.concatenate(minutes), np.concatenate(levels)


def past_sales(problem: Problem, tank: Tank, days: int) -> Floats:
    """The sales of the `days` before today. NaN is a gap."""
    return _past(problem, tank, problem.sales.sold if problem.sales else None, days)


def past_stocks(problem: Problem, tank: Tank, days: int) -> Floats:
    """Their closing stocks."""
    return _past(problem, tank, problem.sales.stock if problem.sales else None, days)


def past_levels(problem: Problem, tank: Tank, log: TankLog) -> tuple[Floats, Floats]:
    """The earlier readings up to today's, with a step at each delivery. From the log, or else from Sales."""
    today = day_of(problem)
    readings = log.readings_of(tank, today) if today else []
    deliveries = log.deliveries_of(tank, today) if today else []
    if not readings and problem.sales:
        stocks = past_stocks(problem, tank, PAST_DAYS)
        received = np.diff(stocks) + past_sales(problem, tank, PAST_DAYS - 1)
        ends = np.arange(1 - PAST_DAYS, 1) * DAY_MIN
        readings = [(end, stock) for end, stock in zip(ends, stocks, strict=True) if stock >= 0]
        # The hour of a delivery is not known from a day's totals.
        noons = zip(ends[1:] - DAY_MIN / 2, received, strict=True)
        deliveries = [
            (noon, quantity) for noon, quantity in noons if quantity > LEAST_DELIVERY * tank.capacity
        ]
    readings = [*(entry for entry in readings if entry[0] < tank.read_at), (tank.read_at, tank.stock)]
    points = readings[:1]
    for (start, first), (end, last) in pairwise(readings):
        between = [entry for entry in deliveries if start <= entry[0] < end]
        rate = (first + sum(quantity for _, quantity in between) - last) / max(end - start, 1)
        for minute, quantity in between:
            level = first - rate * (minute - start)
            points += [(minute, level), (minute, level + quantity)]
            first += quantity
        points.append((end, last))
    minutes, levels = np.array(points).T
    return minutes, np.clip(levels, 0, max(tank.capacity, *(stock for _, stock in readings)))


def _past(problem: Problem, tank: Tank, table: Floats | None, days: int) -> Floats:
    sales, today, key = problem.sales, day_of(problem), (tank.station, tank.product)
    if sales is None or table is None or today is None or key not in sales.tanks:
        return np.full(days, np.nan)
    columns = np.arange(-days, 0) + (today - sales.first_day).days
    inside = (columns >= 0) & (columns < table.shape[1])
    return np.where(inside, table[sales.tanks.index(key)].take(columns, mode="clip"), np.nan)
