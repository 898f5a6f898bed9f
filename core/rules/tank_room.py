"""The room that a tank can have at best. A drop beyond it breaks a rule.

Plans are made for the room that it surely has, by the forecast, and that is never more.
"""

import math

import numpy as np

from core.model import DAY_MIN, Order, Problem
from core.rules.truck_rules import SLACK_QUANTITY

_RECENT_DAYS, _FEWEST_DAYS = 56, 7
_RECORD_FACTOR = 2.0  # Allows for a new record, and for hours that sell more than their share.


def must_fit(problem: Problem, order: Order, total: float) -> bool:
    """Whether `total` was chosen for a tank: with no typed order, or above the Min of a range."""
    if order not in problem.tank or order not in problem.orders:
        return order in problem.tank
    least, most = problem.range_of(order)
    return least < most and total > least + SLACK_QUANTITY * max(1.0, least)


def is_in_reading(problem: Problem, order: Order, time: float) -> bool:
    """Whether a drop at `time` is part of the Stock, which was read while the day was under way."""
    return bool(problem.settings.not_before) and time < problem.tank[order].read_at


def most_daily_sales(problem: Problem, order: Order) -> float:
    """The typed Daily sales, or else well over the highest of the recent days. Infinity if there are few."""
    if (typed := problem.tank[order].daily_sales) is not None:
        return typed
    if (sales := problem.sales) is None or order not in sales.tanks:
        return math.inf
    recent = sales.sold[sales.tanks.index(order), -_RECENT_DAYS:]
    if np.count_nonzero(recent > 0) < _FEWEST_DAYS:
        return math.inf
    return _RECORD_FACTOR * float(np.nanmax(recent))


def room_in_tank(problem: Problem, order: Order, time: float, delivered: float = 0.0) -> float:
    """What fits at `time`, after `delivered` since the reading. Sales are taken as even over the day."""
    tank = problem.tank[order]
    sold = most_daily_sales(problem, order) * (time - tank.read_at) / DAY_MIN if time > tank.read_at else 0.0
    return tank.capacity - max(0.0, tank.stock + tank.delivered_since - sold + delivered)


def room_from(problem: Problem, order: Order, quantity: float) -> float:
    """When `room_in_tank` first reaches the quantity. No waiting helps one that never fits."""
    tank, daily = problem.tank[order], most_daily_sales(problem, order)
    excess = tank.stock + tank.delivered_since + quantity - tank.capacity
    if excess <= 0 or quantity > tank.capacity or daily == 0:
        return -math.inf
    return tank.read_at + DAY_MIN * excess / daily
