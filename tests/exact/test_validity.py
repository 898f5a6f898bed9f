"""Bound <= brute-force optimum = exact = MIP, on days made to trip them up."""

import math
from dataclasses import replace
from functools import cache

import pytest

from core.exact import lower_bound, relaxation_bound, solve_exact, solve_mip
from core.exact.fleet_bound import fleet_bound
from core.model import Plan
from core.reasons import explain_unserved
from core.rules import check
from tests.exact.days import awkward_day, brute_force

SEEDS = range(80)


@cache
def solved(seed):
    problem = awkward_day(seed, orders=3 + seed % 3)
    return problem, brute_force(problem)


def servable():
    return [(seed, problem, *best) for seed in SEEDS for problem, best in [solved(seed)] if best]


def assert_proven(problem, plan, optimum, seed):
    report = check(problem, plan)
    assert report.valid and not plan.unserved, seed
    assert report.cost == pytest.approx(optimum, rel=1e-8), seed
    assert plan.lower_bound == report.cost, seed


def test_the_days_are_a_real_test():
    days = servable()
    assert 50 < len(days) < len(SEEDS)
    assert sum(check(problem, poor).cost > 1.01 * optimum for _, problem, optimum, poor in days) > 35


def test_every_bound_on_the_way_is_at_most_the_optimum():
    for seed, problem, optimum, _ in servable():
        # With no plan to beat, nothing but the bound's own argument keeps it down.
        seen = []
        last = lower_bound(problem, Plan(), on_bound=seen.append)
        assert seen == pytest.approx(sorted(seen)), seed
        assert max([*seen, last, fleet_bound(problem).cost[0]]) <= optimum * (1 + 1e-12), seed
        assert last == pytest.approx(optimum, rel=1e-7), seed


def test_the_exact_method_equals_brute_force():
    for seed, problem, optimum, poor in servable():
        assert_proven(problem, solve_exact(problem, poor), optimum, seed)


def test_the_mip_equals_brute_force():
    for seed, problem, optimum, poor in servable():
        assert_proven(problem, solve_mip(problem, poor), optimum, seed)


def test_the_papers_relaxation_is_at_most_the_optimum():
    for seed, problem, optimum, _ in servable():
        assert 0 <= relaxation_bound(problem) <= optimum * (1 + 1e-9), seed


def test_the_exact_method_serves_everything_exactly_when_that_is_possible():
    for seed in SEEDS:
        problem, best = solved(seed)
        nothing = Plan(unserved=explain_unserved(problem, problem.orders))
        plan = solve_exact(problem, replace(nothing, lower_bound=math.pi))
        if best:
            assert_proven(problem, plan, best[0], seed)
        else:
            assert plan == nothing, seed
            assert lower_bound(problem, Plan()) is None, seed
