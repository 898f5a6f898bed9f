"""Separates what says nothing of an ordinary day from a history of sales: slips, dry days and holidays.

Every array here has a row for each tank and a column for each day. NaN is a gap.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from core.inventory.hours import Floats

WEEK = 7
NEIGHBOUR_DAYS = 9  # A day is compared with the median of this many around it.
OUTLIER_SPREADS = 5.0  # It is counted in robust standard deviations of the tank's own days.
TOO_HIGH, TOO_LOW = 3.0, 0.5  # Of a usual day. Between these, a day is never an outlier.
DRY_SPREADS = 3.0
INTERMITTENT = 0.1  # A tank whose sales stop on more than this share of its days is just a slow one.
HOLIDAY_WINDOW_DAYS = 21  # A change that lasts over half of this is the new normal.
HOLIDAY_SPREADS, HOLIDAY_LEAST_CHANGE, HOLIDAY_LEAST_TANKS = 3.0, 0.1, 5
PRIOR_SPREAD, PRIOR_DAYS = 0.25, 4.0  # What is assumed of a tank's days until it has shown its own.
MAD_TO_SD = 1.4826


def ratio(top: Floats, bottom: Floats, otherwise: float = np.nan) -> Floats:
    """`top / bottom` where `bottom` is above zero."""
    out = np.full(np.broadcast_shapes(top.shape, bottom.shape), otherwise)
    np.divide(top, bottom, out=out, where=bottom > 0)
    return out


def median(values: Floats) -> Floats:
    """The median along the last axis, leaving out gaps. Far faster than `np.nanmedian`, and silent."""
    ordered, count = np.sort(values), np.isfinite(values).sum(-1, keepdims=True)
    low, high = (np.take_along_axis(ordered, np.maximum(i, 0), -1) for i in ((count - 1) // 2, count // 2))
    middle: Floats = (low + high)[..., 0] / 2
    return middle


def running_median(values: Floats, days: int) -> Floats:
    """The median of the `days` around each day. At either end the window stops rather than shrinks."""
    length = values.shape[-1]
    days = min(days, length)
    medians = median(sliding_window_view(values, days, axis=-1))
    return medians[..., np.clip(np.arange(length) - days // 2, 0, length - days)]


def week_around(values: Floats) -> Floats:
    """The sum of the seven days around each day, with the window stopping at either end."""
    sums: Floats = sliding_window_view(values, WEEK, axis=1).sum(2)
    return np.pad(sums, ((0, 0), (WEEK // 2, WEEK // 2)), mode="edge")


def by_weekday(values: Floats) -> Floats:
    """Whole weeks of days as [tank, weekday, week]."""
    return values.reshape(len(values), -1, WEEK).transpose(0, 2, 1)


def without_outliers(sold: Floats) -> Floats:
    """Makes gaps of days far above the usual (a slip of the pen) or far below it (dry or closed).

    A tank that often sells nothing, or nothing on one weekday, keeps those days.
    """
    weeks = sold.shape[1] // WEEK
    selling = np.where(sold > 0, sold, np.nan)
    # Against the days on which it sold, so that a long dry spell does not become the usual.
    around = running_median(selling, NEIGHBOUR_DAYS)
    around = np.where(np.isnan(around), median(selling)[:, None], around)
    relative = ratio(sold, around)
    same_weekday = by_weekday(relative)
    rhythm = np.where(np.isfinite(same_weekday).sum(-1) >= 3, median(same_weekday), 1.0)
    usual = np.tile(rhythm, weeks)
    spread = MAD_TO_SD * median(np.abs(ratio(selling, around) - 1))[:, None]
    days = np.isfinite(selling).sum(1, keepdims=True)
    spread = np.sqrt((days * spread**2 + PRIOR_DAYS * PRIOR_SPREAD**2) / (days + PRIOR_DAYS))
    high = (relative > TOO_HIGH * np.maximum(usual, 1)) & (relative > usual + OUTLIER_SPREADS * spread)
    low = (relative < TOO_LOW * usual) & (relative < usual * (1 - DRY_SPREADS * spread))
    open_days = np.isfinite(sold) & (usual > TOO_LOW)
    stoppages = (open_days & (sold == 0) & (np.roll(sold, 1, 1) > 0)).sum(1, keepdims=True)
    intermittent = stoppages > np.maximum(INTERMITTENT * open_days.sum(1, keepdims=True), 2)
    return np.where(high | (low & ~intermittent), np.nan, sold)


def holiday_factors(adjusted: Floats) -> Floats:
    """For each day, the factor by which all these tanks were unusual together: 1 on an ordinary day.

    `adjusted` is the sales of one product with the weekly rhythm taken out.
    """
    relative = ratio(adjusted, median(adjusted)[:, None])
    enough = np.isfinite(relative).sum(0) >= HOLIDAY_LEAST_TANKS
    index = np.where(enough, median(relative.T), np.nan)
    factor = ratio(index, running_median(index, HOLIDAY_WINDOW_DAYS))
    change = np.abs(factor - 1)
    limit = np.fmax(HOLIDAY_LEAST_CHANGE, HOLIDAY_SPREADS * MAD_TO_SD * median(change))
    return np.where(change > limit, factor, 1.0)
