"""Whole solves under traffic and Variation, and without the compiler."""

import os
import subprocess
import sys
from dataclasses import replace

import pytest

from core import check, solve
from core.dispatching import remarks
from core.model import Depot, Plan, Traffic
from core.rules import chances
from core.solving import at_chances
from tests.builders import triangle, truck_type
from tests.updating.days import update

P5 = {"P": 5}


def tight_day(**settings):
    """One truck reaches B 21 min after leaving, by way of A. A second truck would be there after 15."""
    return triangle(P5, P5, at_a={"closes": 22}, at_b={"closes": 23}, **settings)


def solved(problem, **options):
    plan = solve(problem, iterations=2000, threads=1, **options)
    report = check(problem, plan)
    assert report.valid and not plan.unserved
    return plan, report


@pytest.mark.parametrize(
    ("settings", "trucks"), [({}, 1), ({"variation": 0.2}, 2), ({"variation": 0.2, "on_time": 0.6}, 1)]
)
def test_a_second_truck_is_paid_for_only_where_the_chance_needs_it(settings, trucks):
    problem = tight_day(**settings)
    plan, report = solved(problem)
    assert len(plan.trucks) == trucks
    assert all(chance >= problem.settings.on_time for chance in chances(problem, report).stops.values())


def test_an_order_that_cannot_have_the_chance_goes_with_a_remark_and_the_others_keep_theirs():
    problem = triangle(P5, P5, at_a={"closes": 13}, at_b={"closes": 23}, variation=0.2)
    plan, _ = solved(problem)
    assert [remark.station for remark in remarks(problem, plan)] == ["A"]


def test_with_too_few_trucks_serving_comes_before_the_chance():
    problem = replace(tight_day(variation=0.2), truck_types=(truck_type(10, available=1),))
    plan, _ = solved(problem)
    assert [remark.station for remark in remarks(problem, plan)] == ["B"]


def test_improving_gives_slack_to_a_cheap_plan_and_an_update_leaves_it():
    cheap, _ = solved(tight_day())
    problem = tight_day(variation=0.2)
    assert len(solved(problem, start=cheap)[0].trucks) == 2
    assert update(problem, cheap).trucks == cheap.trucks


def test_lower_chances_cost_less():
    plans = at_chances(tight_day(variation=0.2), Plan(), (0.6, 0.95), iterations=2000, threads=1)
    assert [(day.settings.on_time, check(day, plan).cost) for day, plan in plans] == [(0.95, 254), (0.6, 136)]


def test_an_order_that_fits_the_shift_only_after_the_jam_is_served_then():
    problem = triangle(P5, {}, truck_type(10, max_shift_min=24), depots=(Depot("D", (0, 0), 0, 700),))
    plan, _ = solved(replace(problem, traffic=(Traffic(0, 600, 0.5),)))
    assert plan.trucks[0].trips[0].depart == pytest.approx(600, abs=0.05)


def run_python(code, **environment):
    command = [sys.executable, "-W", "error", "-c", code]
    done = subprocess.run(command, env=os.environ | environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


def test_a_small_day_is_solved_without_the_compiler(tmp_path):
    code = """
from core import check, solve
from tests.search.days import varying_day
day = varying_day(3, 6)
plan = solve(day, iterations=60, threads=1)
print(check(day, plan).valid, len(plan.unserved) < len(day.orders))
"""
    assert run_python(code, NUMBA_DISABLE_JIT="1", VRPUS_CACHE=str(tmp_path)) == ["True", "True"]
    assert not list(tmp_path.rglob("*.nbc"))


def test_checking_a_plan_and_moving_by_hand_do_not_load_the_compiler():
    code = """
import sys
from core import check
from tests.builders import triangle
from tests.editing.days import plan_of
day = triangle({"P": 5}, {"P": 5})
print(check(day, plan_of(day, T1="AP BP")).valid, "numba" in sys.modules)
"""
    assert run_python(code) == ["True", "False"]
