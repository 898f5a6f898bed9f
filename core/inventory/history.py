"""Builds a history of sales: from successive readings and the deliveries between them, and by merging."""

import datetime
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import pairwise

import numpy as np

from core.inventory.hours import days_sold_by
from core.model import DAY_MIN, Sales

TankEvent = tuple[datetime.date, str, str, float, float]
"""A date, a station, a product, the minute of that date, and a stock or a delivered quantity."""

LONGEST_INTERVAL_DAYS = 7  # Readings further apart may hide deliveries that we do not know of.
LEAST_COVER = 0.5  # of a day's sales that must lie between readings for the day to count


def sales_of(days: Mapping[tuple[str, str], Mapping[int, float]]) -> Sales | None:
    """`Sales` from each tank's sales by the ordinal of the date. None if there are none."""
    days = {tank: sold for tank, sold in days.items() if sold}
    if not days:
        return None
    first, last = min(map(min, days.values())), max(map(max, days.values()))
    table = np.full((len(days), last - first + 1), np.nan)
    for row, sold in zip(table, days.values(), strict=True):
        row[np.fromiter(sold, int) - first] = list(sold.values())
    return Sales(tuple(days), datetime.date.fromordinal(first), table)


def merge_sales(old: Sales | None, new: Sales | None) -> Sales | None:
    """Both histories as one. Where both have a figure, `new` wins."""
    if old is None or new is None:
        return old if new is None else new
    rows = {tank: row for row, tank in enumerate(dict.fromkeys((*old.tanks, *new.tanks)))}
    first = min(old.first_day, new.first_day)
    starts = [(part.first_day - first).days for part in (old, new)]
    table = np.full((len(rows), max(starts[0] + old.sold.shape[1], starts[1] + new.sold.shape[1])), np.nan)
    for part, start in zip((old, new), starts, strict=True):
        block = [rows[tank] for tank in part.tanks], slice(start, start + part.sold.shape[1])
        table[block] = np.where(np.isnan(part.sold), table[block], part.sold)
    return Sales(tuple(rows), first, table)


def sales_from_readings(readings: Iterable[TankEvent], deliveries: Iterable[TankEvent]) -> Sales | None:
    """Daily sales as the fall between successive readings, plus what was delivered in between.

    A level that rises unexplained is a mistyped reading or someone else's delivery. It cannot be told
    which reading is at fault, so the intervals on both sides are gaps too. So is one that ends dry.
    """
    delivered = _by_tank(deliveries)
    days: dict[tuple[str, str], dict[int, float]] = {}
    for tank, events in _by_tank(readings).items():
        stocks, drops = dict(events), delivered.get(tank, [])
        times, drop_times = list(stocks), [time for time, _ in drops]
        totals = np.cumsum([0.0, *(quantity for _, quantity in drops)])
        net = [stocks[time] - totals[bisect_left(drop_times, time)] for time in times]
        falls = [before - after for before, after in pairwise(net)]
        sold, cover = defaultdict[int, float](float), defaultdict[int, float](float)
        for i, (start, end) in enumerate(pairwise(days_sold_by(times).tolist())):
            doubtful = min(falls[max(i - 1, 0) : i + 2]) < -0.01 * max(stocks[times[i]], 1)
            if doubtful or stocks[times[i + 1]] <= 0 or not 0 < end - start <= LONGEST_INTERVAL_DAYS:
                continue
            for day in range(int(start), int(end) + 1):
                part = min(end, day + 1) - max(start, day)
                sold[day] += max(falls[i], 0) * part / (end - start)
                cover[day] += part
        days[tank] = {day: round(sold[day] / part, 3) for day, part in cover.items() if part >= LEAST_COVER}
    return sales_of(days)


def _by_tank(events: Iterable[TankEvent]) -> dict[tuple[str, str], list[tuple[float, float]]]:
    """Each tank's times and quantities, in order of time."""
    found = defaultdict(list)
    for date, station, product, minute, quantity in events:
        found[station, product].append((date.toordinal() * DAY_MIN + minute, quantity))
    return {tank: sorted(rows, key=lambda row: row[0]) for tank, rows in found.items()}
