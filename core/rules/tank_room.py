"""The room that a tank can have at best, and which tank takes a compartment. Too much breaks a rule.

Plans are made for the room that it surely has, by the forecast, and that is never more.
"""

import math
from collections.abc import Sequence

import numpy as np

from core.model import DAY_MIN, Order, Problem, Tank
from core.rules.truck_rules import SLACK_QUANTITY

_RECENT_DAYS, _FEWEST_DAYS = 56, 7
_RECORD_FACTOR = 2.0  # Allows for a new record, and for hours that sell more than their share.
_MOST_WAYS = 64  # So many ways of sharing out the compartments are followed at a time.


def must_fit(problem: Problem, order: Order, total: float) -> bool:
    """Whether `total` was chosen for a tank: with no typed order, or above the Min of a range."""
    if order not in problem.tank or order not in problem.orders:
        return order in problem.tank
    least, most = problem.range_of(order)
    return least < most and total > least + SLACK_QUANTITY * max(1.0, least)


def is_in_reading(problem: Problem, order: Order, time: float) -> bool:
    """Whether a drop at `time` is surely part of the Stock, which was read while the day was under way."""
    return bool(problem.settings.not_before) and all(time < tank.read_at for tank in problem.tanks_of[order])


def most_daily_sales(problem: Problem, tank: Tank) -> float:
    """The typed Daily sales, or else well over the highest of the recent days. Infinity if there are few."""
    if tank.daily_sales is not None:
        return tank.daily_sales
    order = tank.station, tank.product
    if (sales := problem.sales) is None or order not in sales.tanks:
        return math.inf
    recent = sales.sold[sales.tanks.index(order), -_RECENT_DAYS:]
    if np.count_nonzero(recent > 0) < _FEWEST_DAYS:
        return math.inf
    return _RECORD_FACTOR * float(np.nanmax(recent))


def _least_level(problem: Problem, tank: Tank, time: float) -> float:
    """With no drop. It runs on below zero, and sales are taken as even over the day."""
    sold = most_daily_sales(problem, tank) * (time - tank.read_at) / DAY_MIN if time > tank.read_at else 0.0
    return min(tank.capacity, tank.stock + tank.delivered_since - sold)


def room_in_tank(problem: Problem, order: Order, time: float, delivered: float = 0.0) -> float:
    """What fits into the product's tanks together at `time`, after `delivered` since the reading."""
    level = sum(_least_level(problem, tank, time) for tank in problem.tanks_of[order])
    return problem.tank[order].capacity - max(0.0, level + delivered)


def room_in_each(problem: Problem, order: Order, time: float, delivered: Sequence[float]) -> list[float]:
    """The same for each of them."""
    tanks = zip(problem.tanks_of[order], delivered, strict=True)
    return [tank.capacity - max(0.0, _least_level(problem, tank, time) + got) for tank, got in tanks]


def into_tanks(quantities: Sequence[float], rooms: Sequence[float], *, metered: bool) -> list[list[float]]:
    """What each compartment puts into each tank: all into one, so that least is left over and rooms even out.

    With a meter, what does not fit runs on into the other tanks.
    """
    tanks, ways = range(len(rooms)), {tuple(rooms): dict[int, int]()}
    for index, quantity in sorted(enumerate(quantities), key=lambda each: -each[1]):
        ways = {
            (*left[:tank], left[tank] - quantity, *left[tank + 1 :]): {**way, index: tank}
            for left, way in ways.items()
            for tank in reversed(tanks)
        }
        ways = dict(sorted(ways.items(), key=lambda way: _unevenness(way[0]))[:_MOST_WAYS])
    rest, chosen = next(iter(ways.items()))
    left, pours = list(rest), []
    for index, quantity in enumerate(quantities):
        own, pour = chosen[index], [quantity * (tank == chosen[index]) for tank in tanks]
        for other in sorted(tanks, key=lambda tank: -left[tank]) if metered else ():
            if (moved := min(-left[own], left[other], pour[own])) > SLACK_QUANTITY:
                pour[own], pour[other] = pour[own] - moved, moved
                left[own], left[other] = left[own] + moved, left[other] - moved
        pours.append(pour)
    return pours


def _unevenness(rooms: Sequence[float]) -> tuple[float, float]:
    return -sum(min(room, 0.0) for room in rooms), sum(room**2 for room in rooms)


def room_from(problem: Problem, order: Order, quantity: float) -> float:
    """When `room_in_tank` first reaches the quantity. No waiting helps one that never fits."""
    daily = most_daily_sales(problem, tank := problem.tank[order])
    excess = tank.stock + tank.delivered_since + quantity - tank.capacity
    if excess <= 0 or quantity > tank.capacity or daily == 0:
        return -math.inf
    return tank.read_at + DAY_MIN * excess / daily
