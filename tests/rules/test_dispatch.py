"""Departures are found whenever any exist, by comparison with trying them all."""

import math
import random
from dataclasses import replace
from itertools import combinations

from core.dispatching import dispatch
from core.model import Depot, Order, Problem, Product, Station, Truck
from core.rules import Delivery, check_truck
from core.truckday import make_trip
from tests.builders import truck_type


def test_departures_keep_the_limits_whenever_any_do():
    failures = 0
    for seed in range(60):
        draw = random.Random(seed)
        kind = truck_type(9, max_trips=2, max_shift_min=draw.choice([math.inf, 100, 150, 200]))
        stations = []
        for name in "ABC":
            opens = 10 * draw.randint(0, 20)
            hours = draw.choice([(0, math.inf), (opens, opens + 10 * draw.randint(1, 12)), (opens + 110, 60)])
            stations.append(Station(name, (10 * draw.randint(1, 3), 0), {}, "", *hours, draw.choice([0, 10])))
        depot = Depot("D", (0, 0), 0, draw.choice([math.inf, 300]), 10)
        problem = Problem(
            (Product("P", draw.choice([math.inf, 40, 60, 90])),), tuple(stations), (depot,), (kind,)
        )
        runs = draw.choice([["ABC"], ["AB", "C"], ["A", "BC"]])
        trips = [make_trip(problem, kind, [Delivery(Order(name, "P"), 1) for name in run]) for run in runs]
        if check_truck(problem, dispatch(problem, "T", kind, trips))[1]:
            failures += 1
            for departures in combinations(range(10, 330, 10), len(trips)):
                timed = tuple(
                    replace(trip, depart=time) for trip, time in zip(trips, departures, strict=True)
                )
                assert check_truck(problem, Truck("T", "T", timed))[1], seed
    assert 12 < failures < 48
