"""Orders that cannot go whole, and stock that does not reach."""

from collections import Counter
from dataclasses import replace

import pytest

from core import check, solve
from core.model import (
    Axle,
    Compartment,
    Depot,
    OrderDetails,
    Problem,
    Product,
    Settings,
    Station,
    Supply,
    Tank,
)
from tests.builders import truck_type


def day(orders, *kinds, stock=(), priorities=(2, 2, 2), **settings):
    """Stations A, B and C lie in a row. An order is a quantity, or its Min and Max."""
    stations = []
    for name, order, priority, y in zip("ABC", orders, priorities, (30, 40, 60), strict=False):
        details = {"P": OrderDetails(*order)} if isinstance(order, tuple) else {}
        quantity = order[0] if details else order
        stations.append(Station(name, (0, y), {"P": quantity}, priority=priority, details=details))
    return Problem(
        (Product("P"),),
        tuple(stations),
        (Depot("D", (0, 0)), Depot("E", (5, 5))),
        kinds or (truck_type(40_000, loads_at=("D", "E")[: len(stock)]),),
        Settings(**{"part_deliveries": True, **settings}),
        supply=tuple(Supply(depot, "P", each) for depot, each in zip("DE", stock, strict=False)),
    )


def solved(problem, **options):
    plan = solve(problem, iterations=3000, threads=1, **options)
    assert check(problem, plan).valid
    return plan


def received(plan):
    totals = Counter()
    for drop in (drop for truck in plan.trucks for trip in truck.trips for drop in trip.drops):
        totals[drop.station] += drop.quantity
    return [totals[name] for name in "ABC"]


@pytest.mark.parametrize(
    ("problem", "expected"),
    [
        (day([10_000], stock=[9800], smallest_drop=500), [9800, 0, 0]),
        (day([18_000], stock=[10_000, 10_000]), [18_000, 0, 0]),
        (day([20_000] * 3, stock=[45_000]), [15_000] * 3),
        (day([20_000, 40_000], stock=[15_000, 15_000]), [10_000, 20_000, 0]),
        (day([20_000] * 3, stock=[44_000], priorities=(2, 2, 1)), [12_000, 12_000, 20_000]),
        (day([10_000, 9000], stock=[5000], smallest_drop=3000), [5000, 0, 0]),
        (day([10_000], truck_type(9800, available=1), smallest_drop=500), [9800, 0, 0]),
        (day([(4000, 10_000)] * 3, stock=[21_000], part_deliveries=False), [7000] * 3),
        (day([10_000], stock=[9800], part_deliveries=False), [0, 0, 0]),
    ],
)
def test_what_there_is_goes_out_and_like_orders_share_it(problem, expected):
    plan = solved(problem)
    assert received(plan) == expected
    assert received(solved(problem, start=plan)) == expected


def test_the_order_that_is_cheapest_to_halve_is_halved():
    problem = day([6000] * 3, truck_type(9000, available=2))
    plan = solved(problem)
    assert (received(plan), check(problem, plan).cost) == ([6000] * 3, pytest.approx(400))


def test_no_order_is_split_to_cost_less():
    assert len(solved(day([6000] * 3, truck_type(9000))).trucks) == 3


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (day([10_000], stock=[9800]), "D has 9,800 of P, and the plan uses all of it."),
        (day([10_000], stock=[9800], part_deliveries=False), "leaves 9,800 of it, and this needs 10,000."),
        (day([18_000], stock=[10_000, 9000], part_deliveries=False), "No one depot has 18,000 of P left."),
        (day([10_000], truck_type(9800, available=1), smallest_drop=500), "less than the smallest drop"),
    ],
)
def test_the_reason_sets_what_there_is_against_what_is_wanted(problem, words):
    (entry,) = solved(problem).unserved
    assert words in str(entry.reason)


NO_BAFFLES = replace(truck_type(1, max_trips=2), compartments=(Compartment(10_000, part_loads=False),))


def test_balance_may_call_for_one_more_part_and_no_more():
    assert received(solved(day([3500], NO_BAFFLES, part_deliveries=False))) == [3500, 0, 0]
    (entry,) = solved(day([5000], NO_BAFFLES, part_deliveries=False)).unserved
    assert "Compartment 1 is 50 % full" in str(entry.reason)
    axles = (Axle("Front", 4000, (0.5,), 7000), Axle("Rear", 4000, (0.5,)))
    plan = solved(day([9000], truck_type(10_000, axles=axles), part_deliveries=False))
    assert (received(plan), len(plan.trucks)) == ([9000, 0, 0], 2)


def test_a_tank_gets_a_load_that_the_truck_may_carry():
    tank = Tank("A", "P", 14_000, 3000, reserve=2000, daily_sales=3000)
    problem = replace(day([0], NO_BAFFLES), tanks=(tank,))
    assert 8000 <= received(solved(problem))[0] <= 10_000
