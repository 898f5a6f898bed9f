import random

import pytest

from core.dispatching import dispatch
from core.model import Depot, Order, Problem, Product, Settings, Station
from core.rules import Delivery, check_truck, deliveries_of
from core.truckday import make_trip, with_fitted_loads
from tests.builders import truck_type


def fitted(compartments, *trips, metered=True, fixed_order=True):
    """Each trip is a dict such as {"AP": 50}. Returns the truck before and after, and the problem."""
    kind, stations = (
        truck_type(*compartments, metered=metered, max_trips=9),
        (Station(n, (1, 1)) for n in "ABC"),
    )
    problem = Problem(
        tuple(map(Product, "PQ")), tuple(stations), (Depot("D", (0, 0)),), (kind,), Settings(fixed_order)
    )
    loads = ([Delivery(Order(*name), quantity) for name, quantity in trip.items()] for trip in trips)
    truck = dispatch(problem, "T", kind, [make_trip(problem, kind, load) for load in loads])
    return truck, with_fitted_loads(problem, truck), problem


@pytest.mark.parametrize("fixed_order", [True, False])
@pytest.mark.parametrize(
    ("compartments", "trips", "expected"),
    [
        ((50, 40, 60), [{"AP": 50.5}], [{3: 50.5}]),
        ((100, 50), [{"AP": 50}], [{2: 50}]),
        ((50, 40), [{"AP": 50.5}], [{1: 10.5, 2: 40}]),
        ((50, 50), [{"AP": 50.5}], [{1: 40.5, 2: 10}]),
        ((80, 70, 50, 40, 30, 20), [{"AP": 70, "BQ": 40, "CQ": 20}], [{2: 70, 4: 40, 6: 20}]),
        ((80, 70, 50, 40, 30, 20), [{"AP": 50, "BQ": 30, "CQ": 20}], [{3: 50, 5: 30, 6: 20}]),
        ((50, 50), [{"AP": 50}, {"BQ": 50}], [{1: 50}, {2: 50}]),
        ((50, 50, 50), [{"AP": 50, "BQ": 50}, {"CP": 50}, {"CQ": 50}], [{1: 50, 2: 50}, {1: 50}, {2: 50}]),
    ],
)
def test_loads_fit_closely_with_no_sliver_and_keep_their_product(compartments, trips, expected, fixed_order):
    _, truck, _ = fitted(compartments, *trips, fixed_order=fixed_order)
    assert [{drop.compartment: drop.quantity for drop in trip.drops} for trip in truck.trips] == expected


def test_a_trip_makes_way_for_the_products_of_the_next():
    _, truck, _ = fitted((50, 50), {"AP": 50}, {"BQ": 50, "CP": 50})
    assert [drop.compartment for drop in truck.trips[0].drops] == [2]


@pytest.mark.usefixtures("compiled")
def test_a_valid_load_stays_valid_and_delivers_the_same():
    changed = 0
    for seed in range(600):
        draw = random.Random(seed)
        compartments = [
            (draw.randint(2, 9), draw.choice([None, None, None, "P"])) for _ in range(draw.randint(2, 6))
        ]
        trips = [
            {
                s + p: draw.randint(1, 60) / 10
                for s in "ABC"[: draw.randint(1, 3)]
                for p in draw.sample("PQ", draw.randint(1, 2))
            }
            for _ in range(2)
        ]
        before, after, problem = fitted(compartments, *trips, metered=seed % 3 > 0, fixed_order=seed % 2 > 0)
        if not check_truck(problem, before)[1]:
            assert not check_truck(problem, after)[1], seed
            for old, new in zip(before.trips, after.trips, strict=True):
                assert dict(deliveries_of(new)) == pytest.approx(dict(deliveries_of(old)))
                assert [stop[0].station for stop in new.stops] == [stop[0].station for stop in old.stops]
            changed += after != before
    assert changed > 100
