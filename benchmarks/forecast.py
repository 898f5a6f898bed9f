"""Compares the forecast with a weekly mean on simulated sales, and times a large history.

    python benchmarks/forecast.py [--tanks 60] [--networks 4] [--seed 0]
    python benchmarks/forecast.py --hours [--tanks 60] [--seed 0]
    python benchmarks/forecast.py --speed [--stations 300] [--days 365]

Each network is forecast on every third day of eight weeks, from the days before. An error is the sum of the
absolute errors over the sum of the true sales. Nobody tells the forecast of a holiday.

With --hours, tanks are read at 6:00 and then sell fill by fill, in hours of several shapes. It counts the
days on which, some hours later, the room that was counted on is missing or the stock is below the low level.
"""

import datetime
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import numpy as np
import openpyxl
from common import parser_for, table_head, table_row
from simulated_sales import MIXED, Market, as_recorded, true_demand, weekly_mean

import core
from core.inventory import outlooks
from core.model import Compartment, Depot, Problem, Product, Sales, Station, Tank, TruckType

MONDAY = datetime.date(2027, 1, 4)
PAST_DAYS, TEST_DAYS, AHEAD = 56, 56, 4
PRODUCTS = ("Petrol", "Premium", "Diesel")
# The market, and what is wrong with its records.
KINDS = {
    "Noise alone": (Market(), ""),
    "Weekdays": (Market(rhythm=1.0), ""),
    "Wandering level": (Market(wander=0.05), ""),
    "Trends": (Market(trend=0.012), ""),
    "Lasting jumps": (Market(steps=0.03), ""),
    "Holidays": (Market(holidays=0.05), ""),
    "Bulk buyers": (Market(bulk=0.15), ""),
    "Gaps, slips and dry days": (Market(rhythm=1.0), "faulty"),
    "New stations": (Market(rhythm=1.0), "new"),
    "A mix of all": (MIXED, "faulty"),
}

# How each two hours of a day sell, from midnight.
SHAPES = {
    "As assumed": (8, 8, 8, 29, 29, 29, 33, 33, 33, 30, 30, 30),
    "Two rush hours": (1, 1, 3, 13, 13, 8, 8, 9, 16, 15, 8, 4),
    "Closed at night": (0, 0, 0, 5, 13, 14, 13, 15, 17, 15, 8, 0),
    "Late to wake": (3, 1, 1, 3, 7, 10, 12, 13, 15, 16, 12, 7),
    "Lorries by night": (10, 9, 9, 7, 6, 6, 6, 7, 8, 10, 11, 11),
}
READ_HOUR, SPANS_H, LEARNT_FROM_DAYS = 6, (3, 6, 12), 14


def problem_of(recorded: np.ndarray) -> Problem:
    keys = tuple((f"{i // 3:04}", PRODUCTS[i % 3]) for i in range(len(recorded)))
    return Problem(
        tuple(map(Product, PRODUCTS)),
        tuple(Station(name, (float(i), 1.0)) for i, name in enumerate(dict(keys))),
        (Depot("Depot", (0.0, 0.0)),),
        (TruckType("Tanker", 50.0, (Compartment(30000.0),), "Depot", "Depot"),),
        tanks=tuple(Tank(*key, 1e6, 5e5) for key in keys),
        sales=Sales(keys, MONDAY, recorded),
    )


def trial(market: Market, records: str, tanks: int, rng: np.random.Generator) -> np.ndarray:
    """Sums over one network: sales and both errors for a day and for several, and the quantiles' misses."""
    demand = 1000 * true_demand(market, tanks, PAST_DAYS + TEST_DAYS + AHEAD, rng)
    recorded, sums = demand, np.zeros(9)
    if records == "faulty":
        served = np.where(rng.random(demand.shape) < 0.02, rng.uniform(-0.5, 1, demand.shape).clip(0), 1)
        recorded = as_recorded(demand * served, rng, gaps=0.1, slips=0.005)
    for today in range(PAST_DAYS, PAST_DAYS + TEST_DAYS, 3):
        past, coming = recorded[:, :today].copy(), demand[:, today : today + AHEAD]
        if records == "new":
            past[np.arange(today) < today - rng.integers(2, 15, (tanks, 1))] = np.nan
        views = list(outlooks(problem_of(past)).values())
        ours, mean = np.array([view.daily[:AHEAD] for view in views]), weekly_mean(past)
        for i, days in enumerate((1, AHEAD)):
            true = coming[:, :days].sum(1)
            misses = abs(days * mean - true).sum(), abs(ours[:, :days].sum(1) - true).sum()
            sums[3 * i : 3 * i + 3] += true.sum(), *misses
        left = 5e5 - coming[:, 0]
        below = sum(left < [view.low_level(1440) for view in views])
        sums[6:] += tanks, below, sum(1e6 - left < [view.safe_room(1440) for view in views])
    return sums


def accuracy(tanks: int, networks: int, seed: int) -> None:
    table_head(
        "Sales",
        "Next day: weekly mean",
        "VRPUS",
        f"{AHEAD} days: weekly mean",
        "VRPUS",
        "Below the low level",
        "Less room than the safe room",
    )
    for number, (name, (market, records)) in enumerate(KINDS.items()):
        rng = np.random.default_rng([seed, number])
        sums = sum(trial(market, records, tanks, rng) for _ in range(networks)).reshape(3, 3)
        table_row(name, *(f"{100 * share:.1f} %" for share in (sums[:, 1:] / sums[:, :1]).flat))


def by_the_hour(shape: tuple[int, ...], tanks: int, rng: np.random.Generator) -> np.ndarray:
    """Sales by tank, day and hour. Tanks and days differ in their hours. A day has 30 to 300 fills."""
    days = PAST_DAYS + TEST_DAYS
    shares = np.repeat(shape * rng.lognormal(0, 0.15, (tanks, 1, 12)), 2, axis=2)
    shares = shares * np.repeat(rng.lognormal(0, 0.2, (tanks, days, 6)), 4, axis=2)
    rates = (
        true_demand(Market(rhythm=1.0), tanks, days, rng)[..., None] * shares / shares.sum(2, keepdims=True)
    )
    fills = np.geomspace(30, 300, tanks)[:, None, None]
    return 1000 * rng.gamma(2 * rng.poisson(fills * rates), 0.5) / fills


def hours(tanks: int, seed: int) -> None:
    table_head(
        "Hours", "Learnt", *(f"{what}, {span} h" for what in ("Room missing", "Low") for span in SPANS_H)
    )
    for number, (name, shape) in enumerate(SHAPES.items()):
        sold = by_the_hour(shape, tanks, np.random.default_rng([seed, number]))
        for learnt in (False, True):
            misses = []
            for today in range(PAST_DAYS, PAST_DAYS + TEST_DAYS):
                problem = problem_of(sold[:, :today].sum(2))
                own = sold[:, today - LEARNT_FROM_DAYS : today].sum(1) * learnt
                read = (
                    replace(tank, read_at=60.0 * READ_HOUR, hours=tuple(shares))
                    for tank, shares in zip(problem.tanks, own, strict=True)
                )
                views = outlooks(replace(problem, tanks=tuple(read))).values()
                ends = READ_HOUR + np.array(SPANS_H)
                left = 5e5 - np.cumsum(sold[:, today, READ_HOUR:], 1)[:, ends - READ_HOUR - 1]
                room = [[view.safe_room(60.0 * end) for end in ends] for view in views]
                low = [[view.low_level(60.0 * end) for end in ends] for view in views]
                misses.append(np.hstack([1e6 - left < room, left < low]))
            table_row(
                name, "yes" * learnt or "no", *(f"{100 * each:.1f} %" for each in np.mean(misses, (0, 1)))
            )


def speed(stations: int, days: int) -> None:
    problem = problem_of((4000 * true_demand(MIXED, 3 * stations, days, np.random.default_rng(0))).round())
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "day.xlsx"
        marks = [time.process_time()]
        core.save(path, problem)
        marks.append(time.process_time())
        loaded = core.load(path).problem
        outlooks(loaded)
        marks.append(time.process_time())
        for _ in openpyxl.load_workbook(path, read_only=True)["Sales"].values:
            pass
        marks.append(time.process_time())
    assert loaded.sales == problem.sales
    table_head("Rows of sales", "Save", "Read and forecast", "openpyxl's read-only pass over the sheet")
    table_row(f"{3 * stations * days:,}", *(f"{seconds:.2f} s" for seconds in np.diff(marks)))


def main() -> None:
    parser = parser_for(__doc__)
    for name, default in (("tanks", 60), ("networks", 4), ("seed", 0), ("stations", 300), ("days", 365)):
        parser.add_argument(f"--{name}", type=int, default=default)
    parser.add_argument("--speed", action="store_true")
    parser.add_argument("--hours", action="store_true")
    options = parser.parse_args()
    if options.hours:
        hours(options.tanks, options.seed)
    elif options.speed:
        speed(options.stations, options.days)
    else:
        accuracy(options.tanks, options.networks, options.seed)


if __name__ == "__main__":
    main()
