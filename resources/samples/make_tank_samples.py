"""Writes the sample with tanks, in English and in Chinese: the sample day's depot, with invented sales.

python resources/samples/make_tank_samples.py
"""

import datetime
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np

HERE = Path(__file__).resolve().parent
sys.path[:0] = [str(HERE), str(HERE.parents[1])]

from make_samples import sample_day  # noqa: E402

from core.excel import save  # noqa: E402
from core.language import Language  # noqa: E402
from core.model import Problem, Sales, Tank  # noqa: E402

FIRST_DAY, DAYS = datetime.date(2026, 3, 2), 29
# For each product: the share of the stations that sell it, its usual daily sales, and its week from Monday.
MARKETS = (
    (1.0, 2600, (1.0, 0.95, 0.95, 1.0, 1.2, 1.0, 0.9)),
    (0.55, 1100, (0.9, 0.9, 0.9, 1.0, 1.2, 1.1, 1.0)),
    (0.7, 2200, (1.15, 1.15, 1.15, 1.1, 1.1, 0.8, 0.55)),
)
CAPACITIES = np.array([9000.0, 13500.0, 18000.0, 27000.0, 36000.0])


def sample_with_tanks(language: Language) -> Problem:
    day, rng = sample_day(language), np.random.default_rng(3)
    tanks, sold, closing = [], [], []
    for station in day.stations:
        size = rng.lognormal(0, 0.3)
        for product, (share, usual, week) in zip(day.products, MARKETS, strict=True):
            if rng.random() > share:
                continue
            daily = usual * size * rng.lognormal(0, 0.2)
            capacity = float(CAPACITIES[np.abs(CAPACITIES - 8 * daily).argmin()])
            reserve = round(capacity / 9, -2)
            sales = (daily * np.resize(week, DAYS) * rng.lognormal(0, 0.12, DAYS)).round()
            stock, stocks = round(rng.uniform(0.4, 1) * capacity), []
            for quantity in sales:
                if stock < reserve + 1.8 * daily:
                    stock += (capacity - stock) // 1000 * 1000
                stock -= quantity
                stocks.append(stock)
            tanks.append(Tank(station.id, product.name, capacity, float(stock), reserve))
            sold.append(sales)
            closing.append(stocks)
    return replace(
        day,
        stations=tuple(replace(station, orders={}, details={}, priority=2) for station in day.stations),
        settings=replace(day.settings, smallest_drop=2000.0),
        tanks=tuple(tanks),
        sales=Sales(
            tuple((t.station, t.product) for t in tanks), FIRST_DAY, np.array(sold), np.array(closing)
        ),
    )


if __name__ == "__main__":
    for language in ("en", "zh"):
        save(HERE / f"sample-tanks.{language}.xlsx", sample_with_tanks(language), language=language)
