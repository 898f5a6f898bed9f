"""One rule at a time, on the triangle of `tests.builders`.

With a truck at 100, a round trip costs 124 to A, 130 to B and 136 to both; a truck each costs 254.
"""

import math
from dataclasses import replace

import numpy as np
import pytest

from core import InputError, check, solve
from core.model import Depot, Matrix, Order, Product, Station
from tests.builders import triangle, truck_type

P5, PQ = {"P": 5}, {"P": 4, "Q": 4}
YARD = (Depot("D", (0.0, 0.0)), Depot("E", (9.0, 16.0)))
nan = math.nan


def solved(problem):
    plan = solve(problem, iterations=2000, threads=1)
    report = check(problem, plan)
    assert report.valid
    return plan, report


CASES = {
    "one trip for both": (136, triangle(P5, P5)),
    "the order of unloading forces a second call": (142, triangle(PQ, PQ)),
    "free order": (136, triangle(PQ, PQ, fixed_order=False)),
    "open compartments are chosen": (136, triangle(PQ, PQ, truck_type(4, 8, 4))),
    "products alternate within a stop": (124, triangle({"P": 8, "Q": 5}, {}, truck_type(4, 5, 4))),
    "a reserved compartment is passed over": (136, triangle(P5, P5, truck_type(5, (9, "Q"), 5))),
    "fractions fit": (136, triangle({"P": 0.1}, {"P": 0.2}, truck_type(0.3))),
    "twelve compartments": (136, triangle({"P": 5, "Q": 1}, {"Q": 6}, truck_type(*[1] * 12, metered=False))),
    "no meter": (254, triangle(P5, P5, truck_type(10, metered=False))),
    "weight": (254, triangle(P5, P5, truck_type(10, max_weight=7), products=(Product("P", density=0.8),))),
    "weight just holds": (
        136,
        triangle(P5, P5, truck_type(10, max_weight=8), products=(Product("P", density=0.8),)),
    ),
    "transit": (254, triangle(P5, P5, products=(Product("P", 20), Product("Q")))),
    "transit just holds": (136, triangle(P5, P5, products=(Product("P", 21), Product("Q")))),
    "service counts in transit": (
        254,
        triangle(
            P5,
            P5,
            products=(Product("P", 24), Product("Q")),
            at_a={"service_min": 4},
            at_b={"service_min": 1},
        ),
    ),
    "unloading counts in the shift": (
        254,
        triangle(P5, P5, truck_type(10, max_shift_min=45), unloading_rate=1.0),
    ),
    "reloading": (154, triangle(P5, P5, truck_type(5, max_trips=2))),
    "loading counts in the shift": (
        254,
        triangle(
            P5, P5, truck_type(5, max_trips=2, max_shift_min=70), depots=(Depot("D", (0, 0), loading_min=10),)
        ),
    ),
    "the depot closes": (254, triangle(P5, P5, depots=(Depot("D", (0, 0), 60, 95),))),
    "the depot closes the next day": (136, triangle(P5, P5, depots=(Depot("D", (0, 0), 1430, 30),))),
    "hours too close for one truck": (254, triangle(P5, P5, at_a={"closes": 15}, at_b={"closes": 16})),
    "a late departure keeps the transit limit": (
        136,
        triangle(P5, P5, products=(Product("P", 25), Product("Q")), at_b={"opens": 600}),
    ),
    "the second span of overnight hours": (
        136,
        triangle(
            P5, P5, truck_type(10, max_shift_min=60), at_a={"opens": 1320, "closes": 5}, at_b={"opens": 1400}
        ),
    ),
    "a site admits one type": (
        186,
        triangle(
            P5, P5, truck_type(10), truck_type(10, name="U", fixed_cost=150), at_a={"trucks_allowed": ("U",)}
        ),
    ),
    "a dearer truck that drives cheaply": (
        128,
        triangle(P5, P5, truck_type(10), truck_type(10, name="U", fixed_cost=110, cost_per_km=0.5)),
    ),
    "the cheap type runs out": (
        304,
        triangle(P5, P5, truck_type(5, available=1), truck_type(5, name="U", fixed_cost=150)),
    ),
    "a yard": (125, triangle(P5, P5, truck_type(10, end="E"), depots=YARD)),
    "reloading at the depot, ending at the yard": (
        143,
        triangle(P5, P5, truck_type(5, end="E", max_trips=2), depots=YARD),
    ),
    "a second depot": (108, triangle({}, P5, truck_type(5), truck_type(5, name="U", start="E"), depots=YARD)),
    "one-way roads": (
        103,
        triangle(
            P5, P5, distances=Matrix(("D", "A", "B"), np.array([[0, 50, 1], [1, 0, 50], [50, 1, 0]], float))
        ),
    ),
    "given times": (
        254,
        triangle(
            P5,
            P5,
            truck_type(10, max_shift_min=60),
            times=Matrix(("A", "B"), np.array([[nan, 40], [nan, nan]])),
        ),
    ),
    "road factor": (172, triangle(P5, P5, road_factor=2.0)),
    "a cost for each stop": (150, triangle(P5, P5, cost_per_stop=7.0)),
    "a second truck is cheaper than a second call": (554, triangle(PQ, PQ, cost_per_stop=150.0)),
    "a cost by the hour": (172, triangle(P5, P5, truck_type(10, cost_per_hour=60.0))),
    "a second truck is cheaper than paid waiting": (
        308,
        triangle(P5, P5, truck_type(10, cost_per_hour=60.0), at_a={"closes": 20}, at_b={"opens": 600}),
    ),
    "a margin before closing": (
        254,
        triangle(P5, P5, at_a={"closes": 25}, at_b={"closes": 25}, margin_min=5.0),
    ),
    "the second span of hours": (
        136,
        triangle(
            P5,
            P5,
            truck_type(10, max_shift_min=60),
            at_a={"closes": 20, "opens_2": 600, "closes_2": 700},
            at_b={"opens": 600},
        ),
    ),
    "fuel that is not ready": (254, triangle(P5, P5, at_a={"closes": 20}, at_b={"ready": 60})),
    "a truck's own hours": (254, triangle(P5, P5, truck_type(10, earliest_start=60, latest_end=92))),
    "a break counts in the shift": (
        254,
        triangle(P5, P5, truck_type(10, max_shift_min=45), max_driving_min=32.0, break_min=20.0),
    ),
    "the largest truck that a site takes": (
        186,
        triangle(
            P5, P5, truck_type(20), truck_type(10, name="U", fixed_cost=150), at_a={"largest_truck": 10}
        ),
    ),
    "a compartment for two of three products": (
        254,
        triangle(
            P5,
            {"R": 5},
            truck_type((5, ("P", "Q")), (5, ("P", "Q"))),
            truck_type((5, "R"), name="U"),
            products=tuple(map(Product, "PQR")),
        ),
    ),
    "a station is supplied from the other depot": (
        100 + math.hypot(9, 16) + 4 + 15,
        triangle({}, P5, truck_type(5, loads_at=("D", "E")), at_b={"supplied_from": ("E",)}, depots=YARD),
    ),
    "one bay makes the second truck too late, so one truck serves both": (
        286,
        triangle(
            P5,
            P5,
            truck_type(5),
            truck_type(10, name="U", fixed_cost=250),
            at_a={"closes": 55},
            at_b={"closes": 55},
            depots=(Depot("D", (0, 0), loading_min=30, bays=1),),
        ),
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_the_cheapest_plan_is_found(name):
    cost, problem = CASES[name]
    plan, report = solved(problem)
    assert not plan.unserved
    assert report.cost == pytest.approx(cost)


def test_an_oversize_order_is_split_into_the_fewest_parts_sized_to_share_a_truck():
    _, report = solved(triangle({"P": 23}, {"P": 7}, truck_type(10)))
    assert report.split == {Order("A", "P"): 3}
    assert report.cost == pytest.approx(124 + 124 + 136)


def test_parts_are_sized_to_the_trucks_that_are_left():
    plan, _ = solved(triangle({"P": 22}, {}, truck_type(10, available=1), truck_type(6, name="U")))
    assert not plan.unserved
    assert sorted(drop.quantity for truck in plan.trucks for drop in truck.trips[0].drops) == pytest.approx(
        [6, 6, 10]
    )


def test_a_quantity_in_the_wrong_unit_is_refused():
    with pytest.raises(InputError, match="P for A would take 1000000 full trucks"):
        solve(triangle({"P": 1e7}, {}, truck_type(10)), iterations=1)


def test_a_small_urgent_order_goes_before_a_large_normal_one():
    plan, _ = solved(triangle({"P": 10}, {"P": 1}, truck_type(10, available=1), at_b={"priority": 1}))
    assert [entry.station for entry in plan.unserved] == ["A"]
    assert "No room: the trucks carry 10" in str(plan.unserved[0].reason)


@pytest.mark.parametrize("seed", range(8))
def test_even_a_short_search_serves_the_urgent_order(seed):
    problem = triangle({"P": 100}, {"P": 1}, truck_type(100, available=1), at_b={"priority": 1})
    assert [entry.station for entry in solve(problem, iterations=200, seed=seed).unserved] == ["A"]


def test_at_equal_priority_the_least_quantity_is_left_whatever_the_cost():
    plan, _ = solved(triangle({"P": 6}, {"P": 6.5}, truck_type(10, available=1)))
    assert [entry.station for entry in plan.unserved] == ["A"]


@pytest.mark.parametrize(
    ("problem", "reason"),
    [
        (
            triangle(P5, {"Q": 5}, truck_type((10, "P"))),
            "No compartment may hold Q",
        ),
        (triangle(P5, P5, products=(Product("P", 14), Product("Q"))), "The drive takes 15 min"),
        (triangle(P5, P5, at_b={"closes": 10}), "closes at 0:10, and no truck can arrive before 0:15"),
        (triangle(P5, P5, truck_type(10, max_shift_min=25)), "the shift is 25 min"),
    ],
)
def test_an_order_that_cannot_be_served_has_its_reason_and_the_rest_is_planned(problem, reason):
    plan, report = solved(problem)
    assert [entry.station for entry in plan.unserved] == ["B"]
    assert reason in str(plan.unserved[0].reason)
    assert report.cost == pytest.approx(124)


def test_a_station_with_no_road_is_said_to_have_none():
    problem = triangle(P5, {})
    plan, _ = solved(replace(problem, stations=(problem.stations[0], Station("B", None, P5))))
    assert "No distance is known from D to B" in str(plan.unserved[0].reason)


def test_a_station_within_reach_only_past_another_is_served():
    times = Matrix(("D", "B"), np.array([[nan, 90], [15, nan]]))
    plan, report = solved(triangle(P5, P5, products=(Product("P", 30), Product("Q")), times=times))
    assert not plan.unserved
    assert report.cost == pytest.approx(136)


def test_among_plans_of_equal_cost_the_one_with_fewer_stops_wins():
    problem = triangle(PQ, PQ, fixed_order=False)
    on_the_way = replace(problem.stations[1], position=(0.0, 20.0))
    for seed in range(5):
        plan = solve(replace(problem, stations=(problem.stations[0], on_the_way)), iterations=50, seed=seed)
        assert len(plan.trucks[0].trips[0].stops) == 2


def test_trucks_do_not_wait_for_nothing():
    problem = triangle(P5, P5, truck_type(5, max_trips=2), at_a={"opens": 300}, at_b={"opens": 500})
    plan, report = solved(problem)
    first, second = report.timetables[plan.trucks[0].name].trips
    assert first.waiting == second.waiting == 0
    assert second.load_from == pytest.approx(first.back)


def test_named_trucks_that_are_alike_keep_their_names():
    kinds = [truck_type(5, name=plate, available=1) for plate in ("沪A1", "沪A2", "沪A3")]
    plan, _ = solved(triangle(P5, P5, *kinds))
    assert [(truck.name, truck.truck_type) for truck in plan.trucks] == [("沪A1", "沪A1"), ("沪A2", "沪A2")]


def test_a_day_with_no_orders_or_no_trucks():
    assert solved(triangle({}, {}))[0].trucks == ()
    assert len(solved(triangle(P5, P5, truck_type(10, available=0)))[0].unserved) == 2
