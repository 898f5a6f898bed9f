"""The bound for depot days: never above a valid plan, and close below a good one."""

import math
import threading
from dataclasses import fields, is_dataclass, replace

import pytest

from core import model, solve
from core.exact import lower_bound, out_of_reach, why_no_bound
from core.exact.scope import RELAXED_FIELDS, TRIP_BOUND_FIELDS
from core.exact.trip_bound import loading, pricing, tree
from core.model import Depot, Drop, Order, OrderDetails, Plan, Product, Station, Supply, Tank, Trip, Truck
from core.rules import check
from core.rules.gap import proven_bound
from tests.builders import triangle, truck_type
from tests.exact.trip_bound.tight_days import tight_day
from tests.search.brute_force import best_standing
from tests.search.days import depot_rules_day


def bound_of(problem):
    """With no plan to beat, nothing but the bound's own argument keeps it down."""
    return lower_bound(problem, Plan(), seconds=math.inf) or 0.0


def shares_of_the_cost(seeds):
    days = (tight_day(seed) for seed in seeds)
    return [(bound_of(problem) + 1e-9) / (check(problem, plan).cost + 1e-9) for problem, plan in days]


def test_no_valid_plan_is_below_the_bound_and_many_meet_it():
    shares = shares_of_the_cost(range(120))
    assert max(shares) <= 1 + 1e-9
    assert sum(share > 0.999 for share in shares) > 45


def test_the_bound_holds_when_labels_and_states_run_short(monkeypatch):
    monkeypatch.setattr(tree, "_EFFORTS", (pricing.Effort(1),))
    monkeypatch.setattr(pricing, "_MOST_LABELS", 12)
    monkeypatch.setattr(pricing, "_NEIGHBOURS", 3)
    monkeypatch.setattr(loading, "_MOST_STATES", 15)
    assert 0.99 < max(shares_of_the_cost(range(120, 160))) <= 1 + 1e-9


def test_the_bound_is_at_most_the_optimum_by_brute_force():
    days = (depot_rules_day(seed, 3, oversize=False) for seed in range(80))
    solved = [(problem, best[-1]) for problem in days if not any((best := best_standing(problem))[:-1])]
    shares = [(bound_of(problem) + 1e-9) / (optimum + 1e-9) for problem, optimum in solved]
    assert max(shares) <= 1 + 1e-7
    assert sum(share > 0.99 for share in shares) > len(shares) / 2 > 8


BOTH = {"P": 4, "Q": 4}
OPEN = truck_type(8, 8, max_trips=2)
YARD = (Depot("D", (0.0, 0.0)), Depot("E", (0.0, -10.0)))


@pytest.mark.parametrize(
    ("problem", "optimum"),
    [
        # D-A 12 km, A-B 9 km, B-D 15 km, at 60 km/h, and 100 for a truck.
        (triangle(BOTH, BOTH, OPEN), 100 + 12 + 9 + 9 + 12),
        (triangle(BOTH, BOTH, OPEN, fixed_order=False), 136),
        (triangle(BOTH, BOTH, replace(OPEN, metered=False)), 154),
        (triangle(BOTH, BOTH, replace(OPEN, metered=False), fixed_order=False), 154),
        (triangle(BOTH, BOTH, replace(OPEN, max_weight=15.0)), 154),
        (triangle(BOTH, BOTH, replace(OPEN, max_shift_min=40.0)), 254),
        (triangle(BOTH, BOTH, OPEN, cost_per_stop=20.0), 194),
        (triangle(BOTH, BOTH, OPEN, products=(Product("P", 16.0), Product("Q", 16.0))), 154),
        (triangle({"P": 1}, {"P": 1}, replace(OPEN, cost_per_hour=60.0)), 172),
        (
            triangle(
                {"P": 1}, {"P": 1}, replace(OPEN, max_trips=1), at_a={"closes": 13.0}, at_b={"closes": 16.0}
            ),
            254,
        ),
        (triangle({"P": 1}, {}, replace(OPEN, loads_at=("E",)), depots=YARD), 100 + 10 + 22 + 12),
        (
            replace(
                triangle({"P": 1}, {}, replace(OPEN, loads_at=("D", "E")), depots=YARD),
                supply=(Supply("D", "Q"),),
            ),
            144,
        ),
        (triangle({"P": 9, "Q": 3}, {}, truck_type(5, 3, 4)), 124),
    ],
)
def test_each_rule_that_is_modelled_raises_the_bound_to_the_optimum(problem, optimum):
    assert out_of_reach(problem)
    assert bound_of(problem) == pytest.approx(optimum, rel=1e-3)


def test_a_wait_that_the_hours_force_is_paid_for():
    truck = truck_type(8, 8, cost_per_hour=60.0, available=1)
    problem = triangle({"P": 1}, {"Q": 1}, truck, at_a={"closes": 20.0}, at_b={"opens": 129.0})
    assert bound_of(problem) == pytest.approx(136 + 36 + 100, rel=2e-3)


def test_an_order_larger_than_a_truck_needs_its_trips():
    assert 0.85 * 172 < bound_of(triangle({"P": 24}, {}, truck_type(8, max_trips=3))) <= 172


def test_a_station_with_many_orders_and_a_truck_with_many_compartments():
    names = "ABCDEFGHIJKL"
    problem = triangle(
        dict.fromkeys(names, 9), {}, truck_type(*[5] * 12, max_trips=2), products=tuple(map(Product, names))
    )
    assert 124 <= bound_of(problem) <= 148


@pytest.mark.parametrize(
    ("changes", "rule"),
    [
        (
            {"stations": (Station("A", (1.0, 0.0), {"P": 1}, details={"P": OrderDetails(0.5)}),)},
            "quantities that VRPUS chooses",
        ),
        ({"tanks": (Tank("A", "Q", 10.0, 1.0),)}, "tanks"),
    ],
)
def test_free_quantities_get_no_bound(changes, rule):
    problem = replace(triangle({"P": 1}, {"P": 1}, OPEN), **changes)
    assert rule in str(why_no_bound(problem)) and lower_bound(problem, Plan()) is None


def test_every_field_that_the_bound_lists_exists():
    models = [each for each in vars(model).values() if is_dataclass(each)]
    assert {f"{m.__name__}.{f.name}" for m in models for f in fields(m)} >= TRIP_BOUND_FIELDS | RELAXED_FIELDS


def test_a_further_delivery_after_a_frozen_trip_gets_no_bound():
    # Three orders of 4 need three trucks of 6, unless one is split.
    stations = tuple(Station(name, (0.0, 10.0), {"P": 4}) for name in "ABC")
    problem = replace(triangle({}, {}, truck_type(6)), stations=stations)

    def truck(name, frozen):
        return Truck(name, "T", (Trip((Drop(name, "P", 1, 4.0), Drop("C", "P", 1, 2.0)), 0.0, frozen),))

    plan = Plan((truck("A", True), truck("B", False)), lower_bound=200.0)
    report = check(problem, plan)
    assert report.valid and report.cost < bound_of(problem) and Order("C", "P") in report.split
    assert lower_bound(problem, plan) is None and proven_bound(plan, report) is None


def small_depot_day():
    spots = [(17.0 * n % 41 - 20, 29.0 * n % 43 - 20) for n in range(14)]
    stations = tuple(
        Station(f"S{n}", at, {"P": 2 + n % 5, "Q": 3 * n % 7}, service_min=15.0) for n, at in enumerate(spots)
    )
    shared = {"max_trips": 3, "max_shift_min": 300.0}
    fleet = truck_type(8, 6, 6, 4, name="U", cost_per_km=1.4, **shared), truck_type(5, 4, 3, **shared)
    return replace(triangle({}, {}, *fleet), stations=stations)


def test_a_solve_comes_with_a_close_bound():
    plan = solve(problem := small_depot_day(), iterations=5000, threads=1, bound=True)
    assert 0.95 < plan.lower_bound / check(problem, plan).cost <= 1


def test_stopping_at_any_step_keeps_what_is_proven():
    problem = small_depot_day()
    for steps in (1, 4):
        stop, seen = threading.Event(), []

        def count(bound, stop=stop, seen=seen, steps=steps):
            seen.append(bound)
            if len(seen) == steps:
                stop.set()

        assert lower_bound(problem, Plan(), stop=stop, on_bound=count) == seen[-1]
        assert len(seen) == steps and seen == sorted(seen)
    assert lower_bound(problem, Plan(), stop=stop) is None
