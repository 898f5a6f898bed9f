import re
from dataclasses import replace

import pytest

from core.dispatching import remarks
from core.editing import as_planned, break_down, freeze, reconcile
from core.model import Actual, Drop, Plan, Supply, Tank, Trip, Truck
from tests.builders import triangle, truck_type
from tests.editing.days import plan_of, reordered


def said(problem, plan):
    return [str(remark) for remark in remarks(problem, plan)]


def test_a_tiny_load_is_told_with_what_its_trip_costs():
    problem = triangle({"P": 9000}, {"P": 50}, truck_type(9000, 1000, max_trips=2), unit="L")
    words = "the whole trip is driven for so little."
    assert said(problem, plan_of(problem, T1="AP", T2="BP")) == [f"T2, trip 1: 50 L cost 130: {words}"]
    assert said(problem, plan_of(problem, T1="AP | BP")) == [f"T1, trip 2: 50 L cost 30: {words}"]
    assert said(problem, plan_of(problem, T1="AP BP")) == []
    assert said(problem, freeze(plan_of(problem, T1="AP | BP"), "T1", 1)) == []


def test_a_long_wait_and_unloading_after_closing_are_told():
    problem = triangle({"P": 5}, {"P": 5}, at_a={"closes": 20, "service_min": 40}, at_b={"opens": 200})
    assert said(problem, plan_of(problem, T1="AP BP")) == [
        "T1, trip 1: A closes at 0:20, and unloading goes on until 0:52.",
        "T1, trip 1: The loaded truck waits 139 min at B.",
    ]


def test_fuel_that_goes_back_is_told():
    problem = triangle({"P": 5}, {"Q": 5}, truck_type(5, 5, max_trips=2))
    back = "5 of P that was loaded for A goes back to D."
    cancelled = reordered(problem, AP=0)
    assert said(cancelled, reconcile(cancelled, freeze(plan_of(problem, T1="AP BQ"), "T1", 0))) == [
        f"T1, trip 1: {back}"
    ]
    assert said(cancelled, reconcile(cancelled, freeze(plan_of(problem, T1="AP | BQ"), "T1", 0))) == [
        f"T1: {back} Check that the truck is back in time for its next trip.",
        "T1, trip 1: Before loading, 5 of P is pumped out of compartment 1.",
    ]


def test_stock_that_is_on_a_broken_truck_is_missed():
    problem = replace(triangle({"P": 5}, {}), supply=(Supply("D", "P", 8),))
    broken = break_down(problem, plan_of(problem, T1="AP"), "T1", 5)
    plan = replace(broken, trucks=plan_of(problem, T2="AP").trucks, unserved=())
    assert said(problem, plan) == [
        "T1: It broke down at 0:05.",
        "T1: Still aboard: P 5.",
        "D is short of 2 of P until the fuel that goes back has arrived.",
    ]


def test_a_tank_that_runs_low_or_is_still_full_is_told():
    problem = triangle({"P": 5}, {}, unit="L")
    plan = plan_of(problem, T1="AP")
    tanks = (Tank("A", "P", 20, 18, daily_sales=1), Tank("B", "P", 20, 1, daily_sales=1))
    assert said(replace(problem, tanks=tanks), plan) == [
        "Not in time: B, P. At or below its reserve already. No fuel is planned.",
        "T1, trip 1: 5 L of P may not fit at A: expect room for about 2 L.",
    ]


@pytest.mark.parametrize("arrive", [None, 12.0])
def test_a_drop_that_was_not_taken_does_not_hide_that_the_tank_runs_dry(arrive):
    problem = replace(triangle({}, {}), tanks=(Tank("A", "P", 20, 4, daily_sales=24),))
    drops, facts = (Drop("A", "P", 1, 5),), (Actual("A", "P", received=0.0, arrive=arrive),)
    first = Truck("T1", "T", (Trip(drops, 0, frozen=True, actuals=facts),))
    plan = Plan((first, Truck("T2", "T", (Trip(drops, 600),))))
    assert [text for text in said(problem, plan) if "Not in time" in text] == [
        "T2, trip 1: Not in time: A, P. May run dry before the fuel comes at 10:12."
    ]


def test_a_stop_and_a_shift_that_fall_short_of_the_chance_are_told():
    kind = truck_type(10, max_shift_min=37)
    problem = triangle({"P": 5}, {"P": 5}, kind, at_a={"closes": 40}, at_b={"closes": 22}, variation=0.2)
    told = [re.sub(r"\d\d %", "n %", text) for text in said(problem, plan_of(problem, T1="AP BP"))]
    assert told == [
        "T1, trip 1: At risk: B is reached in time on only n % of days.",
        "T1: At risk: the truck is back in time on only n % of days.",
    ]
    assert said(problem, as_planned(problem, plan_of(problem, T1="AP BP"), "T1", 0)) == []


@pytest.mark.parametrize(("service", "told"), [(320, False), (330, True)])
def test_a_long_duty_with_no_break_is_told(service, told):
    problem = triangle({"P": 5}, {"P": 5}, at_a={"service_min": service}, max_driving_min=240, break_min=20)
    words = "T1: On duty for 6.1 h with no break or wait of 15 min."
    assert said(problem, plan_of(problem, T1="AP BP")) == [words] * told


def test_several_long_duties_are_one_remark_that_leads_to_the_longest():
    slow = {"at_a": {"service_min": 400}, "at_b": {"service_min": 500}}
    problem = triangle({"P": 5}, {"P": 5}, **slow, max_driving_min=240, break_min=20)
    (remark,) = remarks(problem, plan_of(problem, T1="AP", T2="BP"))
    assert remark.truck == "T2" and str(remark).endswith("Also over 6 h: T1.")
