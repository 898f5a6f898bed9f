import datetime
from dataclasses import dataclass, field, replace

import numpy as np
import pytest

from core import solve
from core.exact import lower_bound, out_of_reach, solve_exact, solve_mip
from core.model import Depot, InputError, Matrix, Plan, Product, Sales, Station
from core.model.fields import LABEL
from tests.builders import triangle, truck_type
from tests.exact.days import truck_each

BOTH = {"P": 1, "Q": 1}
LIMITED = (Product("P"), Product("Q", 60.0))


def tanker(**fields):
    return truck_type((10, "P"), (10, "Q"), **fields)


@pytest.mark.parametrize(
    ("problem", "rule"),
    [
        (triangle(BOTH, BOTH, tanker(), tanker(name="U")), "several truck types"),
        (triangle(BOTH, BOTH, tanker(available=0)), "a day with no trucks"),
        (triangle(BOTH, BOTH, truck_type((10, "P"), 10)), "may hold any product"),
        (triangle(BOTH, BOTH, truck_type((10, ("P", "Q")))), "may hold several products"),
        (triangle(BOTH, BOTH, tanker(cost_per_hour=1.0)), "a cost per hour"),
        (triangle(BOTH, BOTH, at_a={"ready": 60.0}), "time of day"),
        (triangle(BOTH, BOTH, fixed_order=False), "a free unloading order"),
        (triangle(BOTH, BOTH, truck_type((5, "P"), (5, "Q"), (5, "P"))), "not next to each other"),
        (triangle(BOTH, BOTH, tanker(metered=False)), "without a meter"),
        (triangle(BOTH, BOTH, tanker(max_weight=19.0)), "a weight limit"),
        (triangle(BOTH, BOTH, tanker(max_trips=2)), "several trips"),
        (triangle(BOTH, BOTH, tanker(max_shift_min=600.0)), "a shift limit"),
        (triangle(BOTH, BOTH, depots=(Depot("D", (0.0, 0.0), closes=900.0),)), "closing time"),
        (triangle(BOTH, BOTH, at_b={"opens": 60.0}), "receiving hours (at B)"),
        (triangle(BOTH, BOTH, at_a={"closes": 600.0}), "receiving hours (at A)"),
        (triangle(BOTH, BOTH, products=LIMITED, unloading_rate=5.0), "an unloading rate"),
        (triangle(BOTH, BOTH, at_b={"trucks_allowed": ("U",)}), "no truck may bring (P for B)"),
        (triangle(BOTH, BOTH, truck_type((10, "P"))), "no truck may bring (Q for A)"),
        (triangle(BOTH, {"Q": 11}), "larger than a truck (Q for B)"),
    ],
)
def test_the_rule_outside_is_named(problem, rule):
    assert rule in str(out_of_reach(problem))


@pytest.mark.parametrize(
    "problem",
    [
        triangle(BOTH, BOTH, products=LIMITED, at_a={"service_min": 10.0, "priority": 1}),
        triangle(BOTH, BOTH, tanker(available=2, max_weight=20.0)),
        triangle(BOTH, BOTH, tanker(), truck_type(5, name="U", available=0, max_trips=3)),
        triangle(BOTH, {"P": 9}, truck_type((10, "Q"), (5, "P"), (5, "P"))),
        triangle({"P": 15}, {"P": 1}, truck_type(10, (10, "Q"), 10), fixed_order=False),
        triangle(BOTH, BOTH, unloading_rate=5.0, depots=(Depot("D", (0.0, 0.0), 360.0, loading_min=30.0),)),
        triangle(BOTH, {}, at_b={"opens": 60.0, "trucks_allowed": ()}),
    ],
)
def test_rules_that_change_nothing_or_are_covered_are_within_reach(problem):
    assert out_of_reach(problem) is None


def with_new_fields(**values):
    """A day whose first station has two fields that no method has heard of."""
    new = {"rebate": 0.0, "colour": field(default="", metadata=LABEL)}
    namespace = {"__annotations__": {"rebate": float, "colour": str}, **new}
    extended = dataclass(frozen=True)(type("Station", (Station,), namespace))
    problem = triangle(BOTH, BOTH)
    first, second = problem.stations
    return replace(problem, stations=(extended(first.id, first.position, first.orders, **values), second))


def test_a_field_that_no_method_knows_gives_neither_bound_nor_proof():
    problem = with_new_fields(rebate=5.0)
    assert lower_bound(problem, truck_each(problem)) is None
    for method in (solve_exact, solve_mip):
        with pytest.raises(InputError, match=r"Station\.rebate"):
            method(problem, truck_each(problem))


def test_a_new_field_at_its_default_or_a_label_costs_no_proof():
    problem = with_new_fields(colour="red")
    assert lower_bound(problem, truck_each(problem)) == pytest.approx(142)


def test_the_sales_of_a_day_without_tanks_cost_no_bound():
    sales = Sales((("A", "P"),), datetime.date(2026, 3, 2), np.array([[900.0]]), np.array([[5000.0]]))
    for kind in (tanker(), tanker(max_trips=2)):
        problem = triangle(BOTH, BOTH, kind)
        bound = lower_bound(replace(problem, sales=sales), truck_each(problem))
        assert bound == pytest.approx(lower_bound(problem, truck_each(problem)))


@pytest.mark.parametrize("method", [solve_exact, solve_mip])
def test_a_truck_out_of_service_stays_out(method):
    problem = triangle(BOTH, BOTH, tanker(available=5))
    trucks = tuple(replace(t, name=f"T {n}") for n, t in enumerate(truck_each(problem).trucks, 2))
    start = Plan(trucks, withdrawn=frozenset({"T 1"}), withdrawn_types={"T 1": "T"})
    plan = method(problem, start)
    assert ([truck.name for truck in plan.trucks], plan.withdrawn) == (["T 2"], start.withdrawn)


def test_the_exact_method_counts_no_truck_that_is_out_of_service():
    # Two trucks would be cheaper, because no road joins the stations but a long one.
    far = Matrix(("D", "A", "B"), np.array([[0, 5, 5], [5, 0, 500], [5, 500, 0.0]]))
    problem = triangle({"P": 1}, {"P": 1}, tanker(available=2), distances=far)
    start = Plan(withdrawn=frozenset({"T 1"}), withdrawn_types={"T 1": "T"})
    plan = solve(problem, method="exact", start=start)
    assert (len(plan.trucks), plan.lower_bound) == (1, pytest.approx(610))
