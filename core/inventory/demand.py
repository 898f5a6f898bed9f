"""What each of a problem's tanks is expected to sell: typed, forecast, or guessed from its peers."""

import datetime
from collections import deque
from dataclasses import dataclass
from typing import Literal

import numpy as np

from core.inventory.cleaning import PRIOR_SPREAD, WEEK
from core.inventory.forecast import HORIZON_DAYS, Forecast, forecast
from core.inventory.hours import Floats
from core.model import Problem, Sales

Basis = Literal["typed", "sales", "peers", "none"]
"""Where a forecast comes from: Daily sales, the tank's own sales, other tanks' for their size, or nothing."""

TYPED_SPREAD = 0.2  # of a day's sales around a typed Daily sales, when the tank has no history
GUESS_SPREAD = 2 * PRIOR_SPREAD
NOTHING_SURE = 1e3  # a downward spread at which no sale counts as certain

_recent_forecasts: deque[tuple[Sales, datetime.date, Forecast]] = deque(maxlen=2)


@dataclass(frozen=True, eq=False)
class Demand:
    """A row for each of `Problem.tanks`."""

    daily: Floats
    spread_up: Floats
    spread_down: Floats
    basis: list[Basis]


def day_of(problem: Problem) -> datetime.date | None:
    """The day that is planned: its Date, or else the day after the last of the sales."""
    if problem.settings.date or problem.sales is None:
        return problem.settings.date
    return problem.sales.first_day + datetime.timedelta(problem.sales.sold.shape[1])


def demand_of(problem: Problem) -> Demand:
    tanks, today = problem.tanks, day_of(problem)
    daily, holiday = np.full((len(tanks), HORIZON_DAYS), np.nan), np.ones((len(tanks), HORIZON_DAYS))
    up, down = np.full((2, len(tanks)), TYPED_SPREAD)
    if problem.sales is not None and problem.sales.tanks and today:
        found = _forecast(problem.sales, today)
        index = {key: row for row, key in enumerate(problem.sales.tanks) if found.days_known[row]}
        ours = [i for i, tank in enumerate(tanks) if (tank.station, tank.product) in index]
        rows = [index[tanks[i].station, tanks[i].product] for i in ours]
        daily[ours], holiday[ours] = found.ordinary[rows], found.holiday[rows]
        up[ours], down[ours] = found.spread_up[rows], found.spread_down[rows]
        for i, row in zip(ours, rows, strict=True):
            # It has fuel and sells none: closed, perhaps, so no room can be counted on.
            if found.idle[row] and tanks[i].stock > tanks[i].reserve_level:
                down[i] = NOTHING_SURE
    basis: list[Basis] = ["none" if np.isnan(first) else "sales" for first in daily[:, 0]]
    for i, tank in enumerate(tanks):
        if tank.daily_sales is not None:
            daily[i], holiday[i], basis[i] = tank.daily_sales, 1.0, "typed"

    turnover = daily / np.array([[max(tank.capacity, 1e-9)] for tank in tanks])
    products, known = np.array([tank.product for tank in tanks]), ~np.isnan(daily[:, 0])
    for i in np.flatnonzero(~known).tolist():
        alike = known & (products == products[i])
        peers = turnover[alike if alike.any() else known]
        daily[i] = np.median(peers, axis=0) * tanks[i].capacity if len(peers) else 0.0
        up[i], down[i], basis[i] = GUESS_SPREAD, NOTHING_SURE, "peers" if len(peers) else "none"

    # Nobody has said whether a holiday that shows in the sales goes on, so it is a doubt either way.
    doubt = np.abs(holiday[:, 0] - 1)
    if (told := _planners_holiday(problem, today)) is not None:
        holiday, doubt = np.broadcast_to(told, daily.shape), np.zeros(len(tanks))
    return Demand(daily * holiday, np.hypot(up, doubt), np.hypot(down, doubt), basis)


def _planners_holiday(problem: Problem, today: datetime.date | None) -> Floats | None:
    """The planner's factor for each day, unless there is none or its last day is over a week past."""
    settings, days = problem.settings, np.arange(HORIZON_DAYS)
    first = (settings.holiday_from - today).days if today and settings.holiday_from else 0
    last = (settings.holiday_until - today).days if today and settings.holiday_until else HORIZON_DAYS
    if settings.holiday_sales == 1 or last < -WEEK or first >= HORIZON_DAYS:
        return None
    return np.where((days >= first) & (days <= last), settings.holiday_sales, 1.0)


def _forecast(sales: Sales, today: datetime.date) -> Forecast:
    """Remembered, because every edit of a day makes a new problem with the same sales."""
    for known, day, found in tuple(_recent_forecasts):
        if known is sales and day == today:
            return found
    found = forecast(sales, today)
    _recent_forecasts.append((sales, today, found))
    return found
