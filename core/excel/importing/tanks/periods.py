"""Turns weekly, monthly and running figures of sales into daily ones, and notices when that may be needed."""

import calendar
import datetime as dt
from dataclasses import replace

import numpy as np

from core.excel.detection import Period
from core.excel.detection import vocabulary as says
from core.model import Sales

_WEEK, _SHORTEST_MONTH = 7, 28
_LEAST_STEPS, _LEAST_GROWTH, _MOST_A_DAY = 5, 2.5, 200_000.0


def likely_period(sales: Sales, words: str) -> Period:
    """`words` are the headings of the dates and the figures, with the titles."""
    known = np.isfinite(sales.sold)
    gaps = np.diff(np.flatnonzero(known.any(0)))
    if says.RUNNING(words) or _only_rises(sales):
        return Period.RUNNING
    if gaps.size and gaps.min() == 1:
        return Period.DAY
    if says.MONTH(words) or (gaps.size and gaps.min() >= _SHORTEST_MONTH):
        return Period.MONTH
    return Period.WEEK if says.WEEK(words) or (gaps.size and gaps.min() >= _WEEK) else Period.DAY


def _only_rises(sales: Sales) -> bool:
    """A running total falls only when it starts again, and grows to many days' sales."""
    series = [figures for row in sales.sold if (figures := row[np.isfinite(row)]).size > 1]
    steps = np.concatenate([np.diff(figures) for figures in series] or [[]])
    is_large = any(f.max() > min(_LEAST_GROWTH * f.min(), _MOST_A_DAY) for f in series)
    return is_large and (steps > 0).sum() >= _LEAST_STEPS and (steps < 0).sum() <= steps.size // _WEEK


def daily(sales: Sales, period: Period | None) -> Sales:
    """Each figure is spread evenly over its days."""
    if period in (None, Period.DAY):
        return sales
    if period is Period.RUNNING:
        return replace(sales, sold=np.array([_increments(row, sales.first_day) for row in sales.sold]))
    columns = np.flatnonzero(np.isfinite(sales.sold).any(0)).tolist()
    spans = {column: _span(sales.first_day + dt.timedelta(column), period) for column in columns}
    first = min((start for start, _ in spans.values()), default=sales.first_day)
    length = max(((start - first).days + days for start, days in spans.values()), default=1)
    sold = np.full((len(sales.tanks), length), np.nan)
    for column, (start, days) in spans.items():
        block, share = sold[:, (start - first).days :][:, :days], sales.sold[:, [column]] / days
        np.copyto(block, share, where=np.isfinite(share))
    return Sales(sales.tanks, first, sold)


def _span(date: dt.date, period: Period | None) -> tuple[dt.date, int]:
    """The first day and the number of days."""
    if period is Period.MONTH:
        return date.replace(day=1), calendar.monthrange(date.year, date.month)[1]
    return date - dt.timedelta((_WEEK - 1) * (period is Period.WEEK)), _WEEK


def _increments(totals: np.ndarray, first_day: dt.date) -> np.ndarray:
    """A total that falls has started again. What it started from is known only on the first of a month."""
    sold = np.full(len(totals), np.nan)
    days = np.flatnonzero(np.isfinite(totals)).tolist()
    for before, day in zip([None, *days], days, strict=False):
        if before is not None and totals[day] >= totals[before]:
            sold[before + 1 : day + 1] = (totals[day] - totals[before]) / (day - before)
    for day in days:
        is_first = (first_day + dt.timedelta(day)).day == 1
        if is_first and np.isnan(sold[day]) and totals[day] <= 3 * np.nanmax(sold, initial=0.0):
            sold[day] = totals[day]
    return sold
