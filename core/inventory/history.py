"""The tanks' past: readings and deliveries, the sales that follow from them, and the merging of sales."""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from core.inventory.hours import Floats, days_sold_by
from core.model import DAY_MIN, Order, Problem, Sales, Tank

TankEvent = tuple[datetime.date, str, str, float, float]
"""A date, a station, a product, the minute of that date, and a stock or a delivered quantity."""
NumberedReading = tuple[datetime.date, str, str, str, float, float, float]
"""A date, a station, a product, a tank's number, the minute, the stock, and its share of the day's drops."""
_Series = dict[tuple[str, ...], list[tuple[float, float]]]
ByDay = Mapping[tuple[str, str], Mapping[int, float]]
"""Figures by station and product, and by the ordinal of their date."""

LONGEST_INTERVAL_DAYS = 7  # Readings further apart may hide deliveries that we do not know of.
OLDEST_READING_DAYS = 12  # An estimate rests on none that is older.
TOGETHER_MIN = 60.0  # Tanks that are read within this time are read together.
GAUGE_ERROR = 0.01  # Of the stock. A smaller rise is no fault.
LEAST_COVER = 0.5  # A day counts if this share of its sales lies between readings.


@dataclass(frozen=True)
class TankLog:
    """The readings and deliveries of earlier days, for each product as a whole and for each numbered tank."""

    readings: Sequence[TankEvent] = ()
    deliveries: Sequence[TankEvent] = ()
    numbered: Sequence[NumberedReading] = ()

    @property
    def has_deliveries(self) -> bool:
        return bool(self.deliveries)

    def readings_of(self, tank: Tank, today: datetime.date) -> list[tuple[float, float]]:
        """Minutes from `today`'s midnight, and stocks, in order."""
        return _from_midnight(self._by_tank[0].get(_key(tank), []), today)

    def last_reading(self, tank: Tank, today: datetime.date, before: float) -> Tank | None:
        """The tank as it was last read before that minute, with what it got since. None if it is too old.

        Of several readings in a row that are the same, the first counts, for the gauge may have been stuck.
        """
        earlier = [entry for entry in self.readings_of(tank, today) if entry[0] < before]
        while len(earlier) > 1 and earlier[-1][1] == earlier[-2][1] > 0:
            earlier.pop()
        if not earlier or earlier[-1][0] < -OLDEST_READING_DAYS * DAY_MIN:
            return None
        last = replace(tank, read_at=earlier[-1][0], stock=earlier[-1][1])
        return replace(last, delivered_since=self.delivered_since(last, today))

    def deliveries_of(self, tank: Tank, today: datetime.date) -> list[tuple[float, float]]:
        """Minutes from `today`'s midnight, and quantities, in order."""
        return _from_midnight(self._by_tank[1].get(_key(tank), []), today)

    def delivered_since(self, tank: Tank, today: datetime.date) -> float:
        """What the tank got after its reading."""
        return sum(quantity for minute, quantity in self.deliveries_of(tank, today) if minute >= tank.read_at)

    @cached_property
    def _by_tank(self) -> tuple[_Series, _Series]:
        readings: _Series = defaultdict(list, _by_tank(self.readings).items())
        deliveries: _Series = defaultdict(list, _by_tank(self.deliveries).items())
        shares: dict[tuple[str, str], dict[str, dict[datetime.date, float]]] = defaultdict(dict)
        for date, station, product, number, minute, stock, share in sorted(self.numbered):
            readings[station, product, number].append((date.toordinal() * DAY_MIN + minute, stock))
            shares[station, product].setdefault(number, {})[date] = share
        for date, station, product, minute, quantity in sorted(self.deliveries):
            tanks = shares[station, product]
            is_named = any(date in days for days in tanks.values())
            for number, days in tanks.items():
                own = quantity * (days.get(date, 0.0) if is_named else 1 / len(tanks))
                deliveries[station, product, number].append((date.toordinal() * DAY_MIN + minute, own))
        return readings, deliveries


def whole_readings(problem: Problem) -> dict[Order, Tank]:
    """The totals of the products whose tanks were all read, and together. Only those tell of sales."""
    unread = {(tank.station, tank.product) for tank in problem.unread_tanks}
    return {
        order: total
        for order, total in problem.tank.items()
        if order not in unread
        and all(tank.read_at >= total.read_at - TOGETHER_MIN for tank in problem.tanks_of[order])
    }


def _key(tank: Tank) -> tuple[str, ...]:
    return tank.station, tank.product, *filter(None, [tank.number])


def _from_midnight(events: list[tuple[float, float]], today: datetime.date) -> list[tuple[float, float]]:
    return [(time - today.toordinal() * DAY_MIN, quantity) for time, quantity in events]


def sales_of(sold: ByDay, stocks: ByDay | None = None) -> Sales | None:
    """`Sales` from each tank's sales, and closing stocks on days that have sales. None if there are none."""
    tanks = tuple(tank for tank, days in sold.items() if days)
    if not tanks:
        return None
    first, last = min(min(sold[tank]) for tank in tanks), max(max(sold[tank]) for tank in tanks)

    def table(figures: ByDay) -> Floats:
        rows = np.full((len(tanks), last - first + 1), np.nan)
        for row, tank in zip(rows, tanks, strict=True):
            days = figures.get(tank, {})
            row[np.fromiter(days, int) - first] = list(days.values())
        return rows

    stock = table(stocks) if stocks and any(stocks.values()) else None
    return Sales(tanks, datetime.date.fromordinal(first), table(sold), stock)


def merge_sales(old: Sales | None, new: Sales | None) -> Sales | None:
    """Both histories as one. Where both have a figure, `new` wins."""
    if old is None or new is None:
        return old if new is None else new
    rows = {tank: row for row, tank in enumerate(dict.fromkeys((*old.tanks, *new.tanks)))}
    first = min(old.first_day, new.first_day)
    starts = [(part.first_day - first).days for part in (old, new)]
    days = max(starts[0] + old.sold.shape[1], starts[1] + new.sold.shape[1])
    sold, stock = np.full((2, len(rows), days), np.nan)
    for part, start in zip((old, new), starts, strict=True):
        block = [rows[tank] for tank in part.tanks], slice(start, start + part.sold.shape[1])
        for table, figures in ((sold, part.sold), (stock, part.closing_stock)):
            table[block] = np.where(np.isnan(figures), table[block], figures)
    return Sales(tuple(rows), first, sold, None if old.stock is None and new.stock is None else stock)


def sales_from_readings(readings: Iterable[TankEvent], deliveries: Iterable[TankEvent]) -> Sales | None:
    """Daily sales as the fall between successive readings, plus what was delivered in between.

    A level that rises unexplained is a mistyped reading or someone else's delivery. It cannot be told
    which reading is at fault, so the intervals on both sides are gaps too. So is one that ends dry.
    """
    delivered = _by_tank(deliveries)
    stocks = _by_tank(readings)
    return sales_of({tank: _daily_falls(dict(stocks[tank]), delivered.get(tank, [])) for tank in stocks})


def _daily_falls(readings: dict[float, float], drops: list[tuple[float, float]]) -> dict[int, float]:
    if len(readings) < 2:
        return {}
    times, stocks = np.array(list(readings.items())).T
    drop_times, quantities = np.array(drops).reshape(-1, 2).T
    falls = -np.diff(stocks - np.cumsum([0.0, *quantities])[np.searchsorted(drop_times, times)])
    rises = falls < -GAUGE_ERROR * np.maximum(stocks[:-1], 1)
    doubtful = np.convolve(rises, np.ones(3))[1:-1] > 0
    days = days_sold_by(times)
    counted = ~doubtful & (stocks[1:] > 0) & (np.diff(days) <= LONGEST_INTERVAL_DAYS)
    midnights = np.arange(int(days[0]), int(days[-1]) + 2)
    sold, cover = (
        np.diff(np.interp(midnights, days, np.cumsum([0.0, *(counted * by_interval)])))
        for by_interval in (np.maximum(falls, 0), np.diff(days))
    )
    known = cover >= LEAST_COVER
    return dict(
        zip(midnights[:-1][known].tolist(), (sold[known] / cover[known]).round(3).tolist(), strict=True)
    )


def _by_tank(events: Iterable[TankEvent]) -> dict[tuple[str, str], list[tuple[float, float]]]:
    """Each tank's times and quantities, in order of time."""
    found = defaultdict(list)
    for date, station, product, minute, quantity in events:
        found[station, product].append((date.toordinal() * DAY_MIN + minute, quantity))
    return {tank: sorted(rows, key=lambda row: row[0]) for tank, rows in found.items()}
