"""Loading and departures are found whenever any exist, by comparison with trying them all."""

import math
import random
from dataclasses import replace
from itertools import combinations, product

from core.dispatching import dispatch
from core.model import Depot, Order, Problem, Product, Settings, Station, Truck
from core.rules import Delivery, check_truck, deliveries_of, make_trip
from tests.builders import truck_type


def loadable(kind, deliveries, fixed_order, loads, owners, station=None, floor=0, top=0):
    """Tries every way to spread whole quantities over the compartments."""
    if not deliveries:
        return True
    (order, quantity), *rest = deliveries
    floor = top if fixed_order and order.station != station else floor
    owner = order.product if kind.metered else order
    usable = [
        n
        for n, c in enumerate(kind.compartments)
        if n >= floor and c.takes(order.product) and owners[n] in (None, owner)
    ]
    for spread in product(
        *(range(min(quantity, kind.compartments[n].capacity - loads[n]) + 1) for n in usable)
    ):
        if sum(spread) == quantity:
            added = {n: q for n, q in zip(usable, spread, strict=True) if q}
            fuller = [load + added.get(n, 0) for n, load in enumerate(loads)]
            owned = [owner if n in added else before for n, before in enumerate(owners)]
            if loadable(kind, rest, fixed_order, fuller, owned, order.station, floor, max(top, *added)):
                return True
    return False


def test_a_trip_is_loaded_validly_whenever_it_can_be():
    verdicts = []
    for seed in range(1500):
        draw = random.Random(seed)
        compartments = [
            (draw.randint(1, 5), draw.choice([None, None, None, "P", "Q"])) for _ in range(draw.randint(2, 5))
        ]
        kind, fixed_order = truck_type(*compartments, metered=draw.random() < 0.6), draw.random() < 0.6
        deliveries = [
            Delivery(Order(station, name), draw.randint(1, 4))
            for station in "ABC"[: draw.randint(1, 3)]
            for name in draw.sample("PQR", draw.randint(1, 2))
        ]
        stations = tuple(Station(name, (1, 1)) for name in "ABC")
        problem = Problem(
            tuple(map(Product, "PQR")), stations, (Depot("D", (0, 0)),), (kind,), Settings(fixed_order)
        )
        trip = make_trip(problem, kind, deliveries)
        assert sorted(deliveries_of(trip)) == sorted(deliveries)
        verdicts.append(not check_truck(problem, dispatch(problem, "T", kind, [trip]))[1])
        assert verdicts[-1] == loadable(kind, deliveries, fixed_order, [0] * 5, [None] * 5), seed
    assert 0.3 < sum(verdicts) / len(verdicts) < 0.7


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


def test_compartments_are_shared_only_when_they_must_be():
    kind, stations = truck_type(10, 10), (Station("A", (1, 1)), Station("B", (2, 2)))
    problem = Problem((Product("P"),), stations, (Depot("D", (0, 0)),), (kind,))

    def compartments(a, b):
        trip = make_trip(problem, kind, [Delivery(Order("A", "P"), a), Delivery(Order("B", "P"), b)])
        return [(drop.station, drop.compartment, drop.quantity) for drop in trip.drops]

    assert compartments(4, 4) == [("A", 1, 4), ("B", 2, 4)]
    assert compartments(14, 4) == [("A", 1, 10), ("A", 2, 4), ("B", 2, 4)]
