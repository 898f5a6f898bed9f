"""The loader against trying every loading in whole units, compiled and not."""

import random
from dataclasses import replace
from itertools import product

import pytest

from core.model import Axle, Depot, Drop, Order, Problem, Product, Settings, Station, Trip, Truck
from core.rules import Delivery, deliveries_of, load_violations
from core.truckday import compartments, make_trip, warm_up, with_fitted_loads
from tests.builders import truck_type

PRODUCTS = (
    Product("P", density=0.75, group="Petrol"),
    Product("Q", density=1.0, group="Diesel"),
    Product("R"),
)


@pytest.fixture(autouse=True)
def compiled():
    warm_up()


def day(kind, fixed_order=True, **settings):
    stations = tuple(Station(name, (1, 1)) for name in "ABC")
    return Problem(PRODUCTS, stations, (Depot("D", (0, 0)),), (kind,), Settings(fixed_order, **settings))


def load(**quantities):
    return [Delivery(Order(*name), quantity) for name, quantity in quantities.items()]


def contents(trip):
    return [(drop.station, drop.compartment, drop.quantity) for drop in trip.drops]


def is_valid(problem, trip):
    return not any(load_violations(problem, problem.truck_types[0], trip))


def loadings(problem, deliveries, drops=()):
    """Every way to spread whole quantities that overfills and mixes nothing."""
    if not deliveries:
        yield Trip(tuple(sorted(drops, key=lambda drop: (drop.station, drop.compartment))), 0.0)
        return
    (order, quantity), *rest = deliveries
    rooms = []
    for number, compartment in enumerate(problem.truck_types[0].compartments, 1):
        inside = [drop for drop in drops if drop.compartment == number]
        usable = all(drop.product == order.product for drop in inside)
        rooms.append(min(quantity, compartment.capacity - sum(d.quantity for d in inside)) * usable)
    for spread in product(*(range(int(room) + 1) for room in rooms)):
        if sum(spread) == quantity:
            added = (Drop(*order, number, part) for number, part in enumerate(spread, 1) if part)
            yield from loadings(problem, rest, (*drops, *added))


def drawn(seed, balanced):
    draw = random.Random(seed)
    count = draw.randint(2, 4)
    kind = truck_type(
        *((draw.choice([2, 3, 5, 5]), draw.choice([None] * 4 + ["P", "Diesel"])) for _ in range(count)),
        metered=draw.random() < 0.6,
    )
    if balanced:
        marked = tuple(replace(each, part_loads=draw.random() < 0.6) for each in kind.compartments)
        rear = [0.1 + 1.2 * n / (count - 1) for n in range(count)]
        axles = (
            Axle(
                "Front",
                3,
                tuple(1 - share for share in rear),
                draw.uniform(4, 8),
                draw.choice([0, 0.25, 0.35]),
            ),
            Axle("Rear", 3, tuple(rear), draw.uniform(6, 12)),
        )
        kind = replace(kind, compartments=marked, axles=axles * (draw.random() < 0.8))
    deliveries = [
        Delivery(Order(station, name), draw.randint(1, 4))
        for station in "ABC"[: draw.randint(1, 3)]
        for name in draw.sample(draw.choice(["PQR", "PQ", "P"]), 1)
        + draw.sample("SR", 1) * (draw.random() < 0.4)
        if name != "S"
    ]
    problem = day(kind, draw.random() < 0.6, one_group_a_trip=draw.random() < 0.1)
    return problem, deliveries_of(Trip(tuple(Drop(*order, 1, q) for order, q in deliveries), 0.0))


@pytest.mark.parametrize("balanced", [False, True])
def test_a_trip_is_loaded_validly_whenever_it_can_be(balanced):
    verdicts = []
    for seed in range(900):
        problem, deliveries = drawn(seed, balanced)
        trip = make_trip(problem, problem.truck_types[0], deliveries)
        assert dict(deliveries_of(trip)) == pytest.approx(dict(deliveries))
        verdicts.append(is_valid(problem, trip))
        assert verdicts[-1] or not any(is_valid(problem, each) for each in loadings(problem, deliveries)), (
            seed
        )
        if verdicts[-1]:
            (fitted,) = with_fitted_loads(problem, Truck("T", "T", (trip,))).trips
            assert is_valid(problem, fitted), seed
            assert dict(deliveries_of(fitted)) == pytest.approx(dict(deliveries))
    assert 0.3 < sum(verdicts) / len(verdicts) < 0.8


def test_the_uncompiled_loader_chooses_the_same(monkeypatch):
    days = [drawn(seed, seed % 2) for seed in range(60)]
    expected = [make_trip(problem, problem.truck_types[0], deliveries) for problem, deliveries in days]
    monkeypatch.setattr(compartments, "_run", compartments._run.__wrapped__)
    assert [
        make_trip(problem, problem.truck_types[0], deliveries) for problem, deliveries in days
    ] == expected


def test_compartments_are_shared_only_when_they_must_be():
    kind = truck_type(10, 10)
    assert contents(make_trip(day(kind), kind, load(AP=4, BP=4))) == [("A", 1, 4), ("B", 2, 4)]
    assert contents(make_trip(day(kind), kind, load(AP=14, BP=4))) == [("A", 1, 10), ("A", 2, 4), ("B", 2, 4)]


@pytest.mark.parametrize("fixed_order", [True, False])
@pytest.mark.parametrize(
    ("aboard", "expected"),
    [
        ([(3, "P", 2500)], [("A", 3, 5000)]),
        ([(1, "P", 2000), (2, "P", 2000)], [("A", 1, 3000), ("A", 2, 2000)]),
        ([(2, "P", 5500), (3, "P", 100)], [("A", 3, 5000)]),
    ],
)
def test_what_is_still_aboard_is_topped_up(aboard, expected, fixed_order):
    kind = truck_type(6000, 6000, 9000)
    assert contents(make_trip(day(kind, fixed_order), kind, load(AP=5000), aboard)) == expected


def test_an_order_is_spread_in_round_quantities_where_one_axle_would_be_overloaded():
    axles = (Axle("Front", 5000, (0.7, -0.1), 9030), Axle("Rear", 5000, (0.3, 1.1), 13_000))
    kind = truck_type(10_000, 10_000, axles=axles)
    trip = make_trip(day(kind), kind, load(AQ=10_000))
    assert is_valid(day(kind), trip)
    assert [drop.quantity % 100 for drop in trip.drops] == [0, 0]
