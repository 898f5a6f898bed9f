import math
import multiprocessing
import os
import subprocess
import sys
import threading
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from core.exact import lower_bound, methods, relaxation_bound, solve_exact, solve_mip
from core.exact.mip import runner
from core.exact.mip.paper_model import PaperModel
from core.exact.network import Network
from core.model import Depot, InputError, Matrix, Order, Origin, Plan, Product, Station
from core.reasons import explain_unserved
from core.rules import check
from tests.builders import triangle, truck_type
from tests.exact.days import brute_force, paper_day, plan_of, truck_each

both_methods = pytest.mark.parametrize("method", [solve_exact, solve_mip])


def proven_cost(method, problem):
    plan = method(problem, truck_each(problem))
    report = check(problem, plan)
    assert report.valid and plan.lower_bound == report.cost
    return report.cost


def stopped():
    stop = threading.Event()
    stop.set()
    return stop


@both_methods
def test_the_unloading_order_forces_a_second_call(method):
    # D-A-B-A-D, where a free order would drive the triangle of 36 km.
    assert proven_cost(method, triangle({"P": 1, "Q": 1}, {"P": 1, "Q": 1})) == pytest.approx(142)


@both_methods
def test_the_compartments_set_the_order_and_not_the_products_sheet(method):
    roads = Matrix(("D", "A", "B"), np.array([[0, 1, 10], [10, 0, 1], [1, 10, 0]], float))
    for first, second, cost in (("P", "Q", 103), ("Q", "P", 130)):
        problem = triangle({"P": 1}, {"Q": 1}, truck_type((9, first), (9, second)), distances=roads)
        assert proven_cost(method, problem) == pytest.approx(cost)


@both_methods
def test_an_unused_truck_does_not_drive_to_a_separate_yard(method):
    depots = (Depot("D", (0.0, 0.0)), Depot("Yard", (9.0, 20.0)))
    problem = triangle({"P": 1}, {"P": 1}, truck_type((9, "P"), end="Yard", fixed_cost=0.0), depots=depots)
    assert proven_cost(method, problem) == pytest.approx(12 + 9 + 8)


@both_methods
@pytest.mark.parametrize(("limit", "cost"), [(21.0, 136), (20.9, 254)])
def test_a_transit_limit_binds(method, limit, cost):
    problem = triangle({"P": 1}, {"Q": 1}, products=(Product("P"), Product("Q", limit)))
    assert proven_cost(method, problem) == pytest.approx(cost)


@both_methods
@pytest.mark.parametrize(("limit", "cost"), [(26.0, 136), (25.0, 254)])
def test_service_counts_once_at_a_stop(method, limit, cost):
    products = (Product("P"), Product("Q", limit))
    problem = triangle({"P": 1, "Q": 1}, {"Q": 1}, at_a={"service_min": 5}, products=products)
    assert proven_cost(method, problem) == pytest.approx(cost)


@both_methods
def test_two_stations_at_one_spot_are_not_served_by_a_cycle_of_their_own(method):
    problem = triangle({"P": 1}, {"P": 1})
    twins = (Station("X", (0.0, -20.0), {"P": 1}), Station("Y", (0.0, -20.0), {"P": 1}))
    problem = replace(problem, stations=(problem.stations[0], *twins))
    assert proven_cost(method, problem) == pytest.approx(100 + 12 + 32 + 20)


@both_methods
@pytest.mark.parametrize(
    ("a", "b", "room", "cost"),
    [(0.1, 0.2, 0.3, 136), (15_000.25, 14_999.75, 30_000, 136), (15_001, 15_000, 30_000, 254)],
)
def test_quantities_are_not_rounded(method, a, b, room, cost):
    assert proven_cost(method, triangle({"P": a}, {"P": b}, truck_type((room, "P")))) == pytest.approx(cost)


@both_methods
def test_a_day_without_orders_costs_nothing(method):
    assert method(triangle({}, {}), Plan()) == Plan(lower_bound=0.0)


@both_methods
def test_a_rule_out_of_reach_is_refused_by_name(method):
    problem = triangle({"P": 1}, {"P": 1}, truck_type((9, "P"), max_trips=2))
    with pytest.raises(InputError, match="several trips"):
        method(problem, truck_each(problem))
    assert relaxation_bound(problem) is None


@both_methods
def test_stopping_at_once_keeps_the_start_and_gives_a_weaker_bound(method):
    problem = paper_day(1, 8)
    start = replace(truck_each(problem), origin=Origin("alns", 1.0))
    plan = method(problem, start, stop=stopped())
    assert (plan.trucks, plan.origin) == (start.trucks, start.origin)
    assert 300 < plan.lower_bound < solve_exact(problem, start).lower_bound
    assert not multiprocessing.active_children()


def test_the_mip_reports_from_its_own_process_without_running_the_callers_script_again(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "from core.exact import solve_mip\n"
        "from tests.exact.days import paper_day, truck_each\n"
        "problem = paper_day(0, 2)\n"
        "print(solve_mip(problem, truck_each(problem)).lower_bound)\n"
    )
    environment = {**os.environ, "PYTHONPATH": str(Path(__file__).parents[2])}
    printed = subprocess.run(
        [sys.executable, script], env=environment, capture_output=True, check=True
    ).stdout
    problem = paper_day(0, 2)
    assert len(problem.orders) > runner._FEW_ORDERS
    assert float(printed) == pytest.approx(proven_cost(solve_exact, problem))


def test_the_mip_refuses_a_day_too_large_for_it():
    problem = paper_day(1, 80)
    with pytest.raises(InputError, match="too many for the paper's MIP"):
        solve_mip(problem, truck_each(problem))


def test_the_papers_relaxation_lets_trucks_share_orders():
    # Five orders of 4 need three trucks of 10, but in fractions two. Only the fixed cost counts here.
    stations = tuple(Station(f"S{n}", (1.0, float(n)), {"P": 4}) for n in range(5))
    problem = replace(triangle({}, {}, truck_type((10, "P"), cost_per_km=0.0)), stations=stations)
    assert proven_cost(solve_exact, problem) == 300
    assert relaxation_bound(problem) == pytest.approx(200)
    assert relaxation_bound(problem, seconds=0) is None


def test_one_averaged_truck_gives_the_relaxation_of_the_whole_model():
    network, costs = Network(paper_day(3, 5, transit_min=80.0)), []
    for trucks in range(1, 6):
        model = PaperModel(network, trucks, 1000.0)
        model.program.constrain((1, model.z), equals=1)
        costs.append(model.program.relaxed_cost(math.inf))
    assert relaxation_bound(network.problem) == pytest.approx(min(costs))


def test_a_plan_with_unserved_orders_gets_no_bound():
    problem = triangle({"P": 1}, {"P": 1})
    left = explain_unserved(problem, {Order("B", "P"): 1.0})
    assert lower_bound(problem, replace(plan_of(problem, [[Order("A", "P")]]), unserved=left)) is None


def test_a_cheap_plan_that_breaks_a_rule_does_not_lower_the_bound():
    problem = triangle({"P": 6}, {"P": 6})
    overfilled = plan_of(problem, [list(problem.orders)])
    assert lower_bound(problem, overfilled) == pytest.approx(254)


def test_the_bound_of_a_best_plan_is_its_very_cost():
    problem = paper_day(2, 10)
    best = solve_exact(problem, truck_each(problem))
    assert lower_bound(problem, replace(best, lower_bound=None)) == check(problem, best).cost


def test_stopping_at_any_step_gives_a_valid_bound():
    problem = paper_day(4, 12)
    start = truck_each(problem)
    optimum, bounds = solve_exact(problem, start).lower_bound, []
    for steps in (1, 3, 6, 12, 24):
        stop, seen = threading.Event(), []

        def count(bound, stop=stop, seen=seen, steps=steps):
            seen.append(bound)
            if len(seen) == steps:
                stop.set()

        bounds.append(lower_bound(problem, start, stop=stop, on_bound=count))
        assert len(seen) <= steps
    assert bounds == sorted(bounds) and bounds[0] < bounds[-1] <= optimum


def test_a_very_large_day_gets_its_bound_without_a_table_of_orders(monkeypatch):
    problem = paper_day(5, 1200, transit_min=math.inf)
    monkeypatch.setattr(methods, "Network", None)
    start = truck_each(problem)
    trucks = sum(q for order, q in problem.orders.items() if order.product == "P") / 6
    assert 150 * trucks < lower_bound(problem, start) < check(problem, start).cost


@pytest.mark.parametrize("method", [solve_exact, solve_mip, lower_bound])
def test_a_bound_above_a_valid_plans_cost_is_an_error(monkeypatch, method):
    def with_a_rebate(problem, plan):
        report = check(problem, plan)
        return replace(report, cost=report.cost - 3)

    monkeypatch.setattr(methods, "check", with_a_rebate)
    problem = triangle({"P": 1}, {"P": 1})
    with pytest.raises(methods.InvalidBoundError):
        method(problem, plan_of(problem, [list(problem.orders)]))


@both_methods
@pytest.mark.parametrize("scale", [1e-10, 1e-7, 1e7])
def test_the_proof_holds_in_any_currency(method, scale):
    day = paper_day(6, 2)
    day = replace(day, stations=(*day.stations[:1], Station("X", (9.0, 9.0), {"P": 1, "Q": 1})))

    def priced(rate):
        return replace(day, truck_types=(replace(day.truck_types[0], fixed_cost=0.0, cost_per_km=rate),))

    assert proven_cost(method, priced(scale)) / scale == pytest.approx(brute_force(priced(1.0))[0])
