import threading

import pytest

import core
from core import InputError, Plan, check, solve
from core.search.engine.budget import Budget
from core.search.run import search
from tests.builders import triangle
from tests.search.days import paper_day


def test_the_public_face():
    assert sorted(core.__all__) == [
        "InputError",
        "Loaded",
        "Plan",
        "Problem",
        "check",
        "load",
        "save",
        "solve",
    ]
    assert all(callable(getattr(core, name)) for name in core.__all__)


def test_the_search_improves_on_the_greedy_start_and_reports_it():
    problem, reports = paper_day(0, 40), []
    plan = solve(problem, iterations=4000, threads=1, on_progress=reports.append)
    costs = [report.cost for report in reports]
    assert costs == sorted(costs, reverse=True)
    assert costs[0] == pytest.approx(plan.origin.greedy_cost)
    assert check(problem, plan).cost < 0.9 * costs[0]
    assert reports[-1].fraction == 1


def test_the_greedy_start_goes_product_by_product_to_the_nearest_order():
    both = {"P": 4, "Q": 4}
    plan = solve(triangle(both, both), method="paper", iterations=0)
    assert [drop.station + drop.product for drop in plan.trucks[0].trips[0].drops] == ["AP", "BP", "BQ", "AQ"]


def test_the_papers_method_runs_its_hundred_iterations_with_its_thirteen_operators():
    origins = [solve(paper_day(0, 20), method="paper", seed=seed).origin for seed in range(3)]
    assert {(each.iterations, sum(use.used for use in each.operators)) for each in origins} == {(100, 200)}
    # One short run may never draw an operator.
    assert len({use.name for each in origins for use in each.operators}) == 13


def test_stop_keeps_the_best_plan():
    problem, stop = paper_day(0, 60), threading.Event()

    def stop_once_under_way(progress):
        if progress.iterations:
            stop.set()

    plan = solve(problem, iterations=10**12, on_progress=stop_once_under_way, stop=stop)
    assert check(problem, plan).valid
    assert not plan.unserved
    assert 0 < plan.origin.iterations < 10**12


def test_the_fleet_shrinks_to_what_the_volume_needs():
    problem = paper_day(4, 60)
    volume = max(sum(q for order, q in problem.orders.items() if order.product == p) for p in "PQR")
    assert len(solve(problem, iterations=20_000, threads=1).trucks) == -(-volume // 30)


@pytest.mark.parametrize(
    "options",
    [{"method": "magic"}, {"seconds": -1}, {"seconds": float("nan")}, {"iterations": -1}, {"threads": 0}],
)
def test_wrong_options_are_refused(options):
    with pytest.raises(InputError):
        solve(triangle({"P": 1}, {}), **options)


def test_the_default_search_ends_early_once_nothing_improves():
    budget = Budget(None, 10**7, threading.Event(), may_end_early=True)
    plan = search(paper_day(0, 4), Plan(), "alns", budget)
    assert 0 < plan.origin.iterations < 10**6


def test_after_an_early_stop_only_some_orders_get_a_reason_and_none_is_lost(monkeypatch):
    problem, stop = paper_day(0, 20), threading.Event()
    stop.set()
    monkeypatch.setattr(core.solving, "_REASONS_AFTER_STOP", 5)
    monkeypatch.setattr(Budget, "stopped_for", 1.0)
    plan = solve(problem, stop=stop)
    assert {entry.order for entry in plan.unserved} == set(problem.orders)
    waiting = [str(entry.reason) == "The search has not placed it yet." for entry in plan.unserved]
    assert waiting == [False] * 5 + [True] * (len(waiting) - 5)
