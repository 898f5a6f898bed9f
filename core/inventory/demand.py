"""What each of a problem's tanks is expected to sell: typed, forecast, or guessed from its peers."""

import datetime
from collections import deque
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from core.inventory.cleaning import PRIOR_SPREAD, WEEK, ratio
from core.inventory.forecast import HORIZON_DAYS, Forecast, forecast
from core.inventory.hours import Floats
from core.model import CalendarEntry, Problem, Sales, Tank
from core.model.tanks import by_product

Basis = Literal["typed", "sales", "peers", "none"]
"""Where a forecast comes from: Daily sales, the tank's own sales, other tanks' for their size, or nothing."""

TYPED_SPREAD = 0.2  # A day's sales vary so much around a typed Daily sales, if the tank has no history.
GUESS_SPREAD = 2 * PRIOR_SPREAD
SHARE_SPREAD = 0.3  # A tank's part in its product's sales is guessed by its size, and varies so much.
NOTHING_SURE = 1e3  # At this downward spread no sale counts as certain.

_ANY_DAY = datetime.date(2000, 1, 1)  # It stands for a day that has no date.
_recent_forecasts: deque[tuple[Sales, object, Forecast]] = deque(maxlen=2)


@dataclass(frozen=True, eq=False)
class Demand:
    """A row for each tank."""

    daily: Floats
    spread_up: Floats
    spread_down: Floats
    basis: list[Basis]


def day_of(problem: Problem) -> datetime.date | None:
    """The day that is planned: its Date, or else the day after the last of the sales."""
    if problem.settings.date or problem.sales is None:
        return problem.settings.date
    return problem.sales.first_day + datetime.timedelta(problem.sales.sold.shape[1])


def demand_of(problem: Problem, tanks: Sequence[Tank]) -> Demand:
    today, listed = day_of(problem), by_product((*problem.tanks, *problem.unread_tanks))
    entries, first_day = _sales_entries(problem, today), today or _ANY_DAY
    daily, holiday = np.full((len(tanks), HORIZON_DAYS), np.nan), np.ones((len(tanks), HORIZON_DAYS))
    up, down = np.full((2, len(tanks)), TYPED_SPREAD)
    if problem.sales is not None and problem.sales.tanks and today:
        found = _forecast(problem.sales, today, entries)
        index = {key: row for row, key in enumerate(problem.sales.tanks) if found.days_known[row]}
        ours = [i for i, tank in enumerate(tanks) if (tank.station, tank.product) in index]
        rows = [index[tanks[i].station, tanks[i].product] for i in ours]
        daily[ours], holiday[ours] = found.ordinary[rows], found.holiday[rows]
        up[ours], down[ours] = found.spread_up[rows], found.spread_down[rows]
        for i, row in zip(ours, rows, strict=True):
            whole = sum(tank.capacity for tank in listed[tanks[i].station, tanks[i].product])
            if tanks[i].number and tanks[i].capacity < whole:
                daily[i] *= tanks[i].capacity / whole
                down[i] = np.hypot(down[i], SHARE_SPREAD * (tanks[i].daily_sales is None))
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
    keys = [(tank.station, tank.product) for tank in tanks]
    dated = tuple(entry for entry in entries if not isinstance(entry.day, int))
    holiday[(_factors(dated, keys, first_day - datetime.timedelta(WEEK), WEEK + 1) != 1).any(1)] = 1.0
    doubt = np.abs(holiday[:, 0] - 1)
    daily = daily * holiday * _factors(entries, keys, first_day, HORIZON_DAYS)
    return Demand(daily, np.hypot(up, doubt), np.hypot(down, doubt), basis)


def _sales_entries(problem: Problem, today: datetime.date | None) -> tuple[CalendarEntry, ...]:
    """The Calendar's rows that change sales, after one that stands for the Holiday settings."""
    settings = problem.settings
    first, last = (settings.holiday_from, settings.holiday_until) if today else (None, None)
    holiday = CalendarEntry(
        first or today or _ANY_DAY, last or datetime.date.max, sales_factor=settings.holiday_sales
    )
    entries = (holiday, *(problem.calendar if settings.date else ()))
    return tuple(entry for entry in entries if entry.sales_factor != 1)


def _factors(
    entries: Iterable[CalendarEntry], tanks: Sequence[tuple[str, str]], first: datetime.date, days: int
) -> Floats:
    """For each station and product, the factor on each day from `first`. The most specific row holds."""
    factors, dates = np.ones((len(tanks), days)), [first + datetime.timedelta(day) for day in range(days)]
    stations, products = np.array(tanks, str).reshape(-1, 2).T
    for entry in sorted(entries, key=lambda e: (bool(e.place), bool(e.product), not isinstance(e.day, int))):
        rows = (stations == (entry.place or stations)) & (products == (entry.product or products))
        factors[np.ix_(rows, [entry.holds_on(date) for date in dates])] = entry.sales_factor
    return factors


def _forecast(sales: Sales, today: datetime.date, entries: tuple[CalendarEntry, ...]) -> Forecast:
    """Of ordinary days. Remembered, because every edit of a day makes a new problem with the same sales."""
    for known, key, found in tuple(_recent_forecasts):
        if known is sales and key == (today, entries):
            return found
    factors = _factors(entries, sales.tanks, sales.first_day, sales.sold.shape[1])
    found = forecast(replace(sales, sold=ratio(sales.sold, factors)), today)
    _recent_forecasts.append((sales, (today, entries), found))
    return found
