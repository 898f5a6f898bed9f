"""Forecasts daily sales: a smoothed level with a damped trend, times a weekday profile.

Several exponential smoothers run over each tank's history, and are averaged by how well each has
foretold the next day. Every array has a row for each tank.
"""

import datetime
from dataclasses import dataclass

import numpy as np

from core.inventory.cleaning import (
    PRIOR_DAYS,
    PRIOR_SPREAD,
    WEEK,
    by_weekday,
    holiday_factors,
    ratio,
    week_around,
    without_outliers,
)
from core.inventory.hours import Floats
from core.model import Sales

HORIZON_DAYS = 15
"""Today and the next fourteen."""
HISTORY_DAYS = 16 * WEEK
"""How far back from the last day of sales a forecast looks."""

# How much of its weight a day keeps for each day that it ages, whether a trend is fitted, and the
# smoother's share before any errors are seen.
SMOOTHERS = (
    (0.96, False, 0.4),
    (0.9, False, 0.25),
    (0.8, False, 0.12),
    (0.65, False, 0.05),
    (0.45, False, 0.02),
    (0.95, True, 0.11),
    (0.88, True, 0.05),
)
TREND_RIDGE = 200.0  # It is in days cubed, and holds the trend of a short history near zero.
TREND_DAMPING = 0.9  # The trend shrinks by this factor for each day ahead.
ERROR_MEMORY = 0.98  # How much of its weight an error keeps for each day that it ages.
NETWORK_SAY = 20.0  # In choosing a tank's smoothers, the other tanks count as this many of its own days.
CHOOSING_DAYS = 21.0  # With fewer errors than this, a quick smoother may only be chasing the weekdays.
LARGEST_ERROR = 2.0  # It is relative to the forecast.
PRIOR_RHYTHM_VARIANCE = 0.1**2
RHYTHM_PRIOR_DAYS = 42.0  # With this many days, a tank has half the say in how unlike the others its week is.
HOLIDAY_GOES_ON = (0.4, 0.75)  # How much of a holiday is left the next day: after its first day, and later.
STALE_SPREAD_PER_DAY = 0.01  # This is added for each day between the last known sales and today.
MOST_STALE_DAYS = 30
IDLE_DAYS = 2


@dataclass(frozen=True, eq=False)
class Forecast:
    """For each of `Sales.tanks`, in their order."""

    ordinary: Floats
    """Sales for today and the days after, with no holiday. NaN where nothing is known."""
    holiday: Floats
    """The factor for each of those days, if a holiday seems to be under way."""
    spread_up: Floats
    spread_down: Floats
    """The semi-deviations of a day's sales above and below the forecast, relative to it."""
    days_known: Floats
    idle: Floats
    """1 where the tank sold nothing on its last days."""


def forecast(sales: Sales, today: datetime.date) -> Forecast:
    """The forecast from the sales before `today`."""
    raw, age = _recent(sales, today)
    sold = without_outliers(raw)
    products = np.array([product for _, product in sales.tanks])
    groups = [np.flatnonzero(products == product) for product in np.unique(products)]
    weeks = sold.shape[1] // WEEK
    rhythm, holidays, optimism = np.ones((len(sold), WEEK)), np.ones_like(sold), np.ones(len(sold))
    for rows in groups:
        rough, _ = _weekday_profile(sold[rows])
        # From the raw sales: on a holiday every tank may look like an outlier.
        holidays[rows] = holiday_factors(ratio(raw[rows], np.tile(rough, weeks)))
    sold = without_outliers(ratio(raw, holidays))
    for rows in groups:
        rhythm[rows], optimism[rows] = _weekday_profile(sold[rows])
    level, slope, fitted = _smooth(sold, np.tile(rhythm, weeks))

    ahead = age + np.arange(1, HORIZON_DAYS + 1)
    trend = slope[:, None] * TREND_DAMPING * (1 - TREND_DAMPING**ahead) / (1 - TREND_DAMPING)
    ordinary = np.maximum(level[:, None] + trend, level[:, None] / 2) * rhythm[:, (ahead - 1) % WEEK]
    goes_on = np.where(holidays[:, -2] == 1, *HOLIDAY_GOES_ON)
    errors = np.minimum(ratio(sold, fitted) - 1, LARGEST_ERROR)
    unknown_days = age + np.isfinite(sold)[:, ::-1].argmax(1)
    up, down = (
        optimism * _semi_deviation(side) + STALE_SPREAD_PER_DAY * np.minimum(unknown_days, MOST_STALE_DAYS)
        for side in (errors, -errors)
    )
    return Forecast(
        ordinary=ordinary,
        holiday=1 + (holidays[:, -1:] - 1) * goes_on[:, None] ** ahead,
        spread_up=up,
        spread_down=down,
        days_known=np.isfinite(sold).sum(1).astype(float),
        idle=(raw[:, -IDLE_DAYS:] == 0).all(1).astype(float),
    )


def _recent(sales: Sales, today: datetime.date) -> tuple[Floats, int]:
    """Whole weeks of sales up to the last known day before `today`, and the days missing since then."""
    elapsed = max(0, (today - sales.first_day).days)
    known = np.flatnonzero(np.isfinite(sales.sold[:, :elapsed]).any(0))
    end = int(known[-1]) + 1 if known.size else 0
    days = slice(max(0, end - HISTORY_DAYS), end)
    # On a day that ended dry, more was asked for than was sold.
    sold = np.where(sales.closing_stock[:, days] <= 0, np.nan, sales.sold[:, days])
    padding = -sold.shape[1] % WEEK if end else WEEK
    sold = np.pad(np.where(sold >= 0, sold, np.nan), ((0, 0), (padding, 0)), constant_values=np.nan)
    return sold, elapsed - end


def _weekday_profile(sold: Floats) -> tuple[Floats, Floats]:
    """Each tank's factor for each weekday, and how much smaller fitting them makes its errors look.

    A tank's own factors are drawn towards those of all the tanks, as far as they could be noise
    (empirical Bayes).
    """
    known, filled, weeks = np.isfinite(sold), np.nan_to_num(sold), sold.shape[1] // WEEK
    counts = by_weekday(1.0 * known).sum(2)
    own = np.ones_like(counts)
    for _ in range(2):  # The second pass corrects the weeks that have gaps.
        level = ratio(week_around(filled), week_around(known * np.tile(own, weeks)), 0.0)
        own = ratio(by_weekday(filled).sum(2), by_weekday(known * level).sum(2), 1.0)
    squares = np.nansum((ratio(sold, level) - np.tile(own, weeks)) ** 2, axis=1)
    freedom = np.maximum((counts.sum(1) - WEEK) * (WEEK - 1) / WEEK, 0)
    noise = ((squares + PRIOR_SPREAD**2) / (freedom + 1))[:, None]
    precision = counts / noise

    pooled = (precision / (1 + precision * PRIOR_RHYTHM_VARIANCE)).sum(0) + 1 / PRIOR_RHYTHM_VARIANCE
    shared = 1 + ((own - 1) * precision / (1 + precision * PRIOR_RHYTHM_VARIANCE)).sum(0) / pooled
    excess = np.where(counts > 0, (own - shared) ** 2 - ratio(noise, counts, 0.0), 0.0).sum(1) / (WEEK - 1)
    # Until the histories can show otherwise, tanks are taken to differ in their weeks.
    typical = max(np.median(excess), PRIOR_RHYTHM_VARIANCE * max(1 - freedom.mean() / CHOOSING_DAYS, 0))
    say = freedom / (freedom + RHYTHM_PRIOR_DAYS)
    variance = np.maximum(say * excess + (1 - say) * typical, 0.0)[:, None]
    trust = precision * variance / (1 + precision * variance)
    rhythm = shared + trust * (own - shared)
    rhythm = np.where((counts >= 3) & (own == 0), 0.0, rhythm)  # The station is closed on such a weekday.
    return ratio(rhythm, rhythm.mean(1, keepdims=True), 1.0), 1 + ratio(trust, counts, 0.0).mean(1)


def _smooth(sold: Floats, rhythm: Floats) -> tuple[Floats, Floats, Floats]:
    """The level and the slope on the last day, and what was forecast for each day on the day before.

    Each smoother is a discounted least-squares fit, which needs no starting value and passes over gaps.
    """
    keep, has_trend, prior = np.array(SMOOTHERS).T[:, :, None]
    weights, amounts = np.where(np.isnan(sold), 0.0, rhythm), np.nan_to_num(sold)
    # Weighted sums of 1, t, t * t, y and t * y, with t counted from the current day.
    w, wt, wtt, wy, wty = np.zeros((5, len(SMOOTHERS), len(sold)))
    fitted = np.full((len(SMOOTHERS), *sold.shape), np.nan)
    level = slope = w
    for day in range(sold.shape[1]):
        if day:
            fitted[:, :, day] = np.maximum(level + TREND_DAMPING * slope, level / 2) * rhythm[:, day]
        wtt, wt, wty = keep * (wtt - 2 * wt + w), keep * (wt - w), keep * (wty - wy)
        w, wy = keep * w + weights[:, day], keep * wy + amounts[:, day]
        mean_t, mean_y = ratio(wt, w, 0.0), ratio(wy, w)
        slope = has_trend * (wty - mean_t * wy) / (wtt - mean_t * wt + TREND_RIDGE)
        level = np.maximum(mean_y - slope * mean_t, mean_y / 2)

    misses = (sold - fitted) ** 2
    memory = ERROR_MEMORY ** np.arange(sold.shape[1])[::-1] * np.isfinite(misses[0])
    squares = (np.nan_to_num(misses) * memory).sum(2)
    loss = np.log(np.maximum(ratio(squares, squares.mean(0), 1.0), 1e-9))
    score = -(memory.sum(1) * loss + NETWORK_SAY * loss.mean(1, keepdims=True)) / 2
    score *= np.minimum(memory.sum(1) / CHOOSING_DAYS, 1)
    share = prior * np.exp(score - score.max(0))
    share /= share.sum(0)
    return (share * level).sum(0), (share * slope).sum(0), (share[:, :, None] * fitted).sum(0)


def _semi_deviation(errors: Floats) -> Floats:
    """The standard deviation that the errors would have if the negative ones mirrored the positive."""
    memory = ERROR_MEMORY ** np.arange(errors.shape[1])[::-1] * np.isfinite(errors)
    squares = 2 * (np.maximum(np.nan_to_num(errors), 0) ** 2 * memory).sum(1)
    spread: Floats = np.sqrt((squares + PRIOR_DAYS * PRIOR_SPREAD**2) / (memory.sum(1) + PRIOR_DAYS))
    return spread
