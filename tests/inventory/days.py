"""Small days with tanks."""

import datetime
from types import SimpleNamespace

import numpy as np

from core.inventory import outlooks
from core.model import Compartment, Depot, Drop, Problem, Product, Sales, Settings, Station, Tank, TruckType

MONDAY = datetime.date(2027, 3, 1)


def tank(station="S0", capacity=30000.0, stock=15000.0, **fields):
    return Tank(station, "P", capacity, stock, **fields)


def day(*tanks, sold=None, orders=None, **settings):
    """`sold` has a row for each of the first tanks, and ends on the day before `MONDAY`."""
    sales = None
    if sold is not None:
        sold = np.atleast_2d(np.array(sold, float))
        tanks = tanks or tuple(tank(f"S{i}") for i in range(len(sold)))
        keys = tuple((t.station, t.product) for t in tanks[: len(sold)])
        sales = Sales(keys, MONDAY - datetime.timedelta(sold.shape[1]), sold)
    stations = dict.fromkeys(t.station for t in tanks)
    return Problem(
        products=tuple(map(Product, dict.fromkeys(t.product for t in tanks))),
        stations=tuple(
            Station(s, (30.0, float(i)), (orders or {}).get(s, {})) for i, s in enumerate(stations)
        ),
        depots=(Depot("D", (0.0, 0.0)),),
        truck_types=(TruckType("T", 60.0, (Compartment(10000.0), Compartment(10000.0)), "D", "D"),),
        settings=Settings(**{"date": MONDAY, "unit": "L", **settings}),
        tanks=tanks,
        sales=sales,
    )


def first(problem):
    return next(iter(outlooks(problem).values()))


def noisy(days=56, tanks=1, spread=0.1, seed=0):
    return 1000 * np.exp(np.random.default_rng(seed).normal(0, spread, (tanks, days)))


def stop(minute, *quantities, station="S0", metered=True):
    drops = [Drop(station, "P", i, quantity) for i, quantity in enumerate(quantities, 1)]
    return SimpleNamespace(unload_from=minute, drops=drops, metered=metered)
