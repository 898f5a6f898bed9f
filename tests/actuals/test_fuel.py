"""What is aboard, by compartment, and what the next loading does about it."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.actuals import ImpossibleFactError, fuel_aboard, refused, shortfalls, truck_fuel
from core.dispatching import remarks
from core.model import Aboard, Actual, Compartment, Drop, Leftover, Order, Plan, Truck
from core.rules import Rule, check
from tests.actuals.days import FIRST, PLAN, PROBLEM, SECOND, changed, received, with_facts


def fuel(plan, problem=PROBLEM):
    return truck_fuel(problem, plan.trucks[0]).trips


@pytest.mark.parametrize("difference", [40.0, -40.0])
def test_a_small_difference_is_loss(difference):
    plan = with_facts(received("A", 6000.0 - difference))
    assert (fuel(plan)[0].loss, fuel(plan)[0].aboard) == ({"Petrol": difference}, {})
    assert list(shortfalls(PROBLEM, plan.trucks)) == []
    assert check(PROBLEM, plan).valid


def test_a_large_one_is_aboard_and_is_pumped_out_before_another_product():
    plan = with_facts(received("A", 3500.0))
    first, second = fuel(plan)
    assert first.aboard == second.pumped_out == {1: ("Petrol", 2500.0)}
    assert refused(PROBLEM, plan) == {Order("A", "Petrol"): 2500.0}
    times = check(PROBLEM, plan).timetables["T 1"].trips[1]
    assert (times.pump_out_min, times.load_from) == (30, 580)


def test_the_same_product_is_counted():
    petrol = replace(SECOND, drops=(Drop("C", "Petrol", 1, 6000.0),))
    plan = with_facts(received("A", 3500.0), plan=Plan((Truck("T 1", "T", (FIRST, petrol)),)))
    second = fuel(plan)[1]
    assert (second.counted, second.loaded) == ({1: ("Petrol", 2500.0)}, {1: ("Petrol", 3500.0)})
    assert (second.pumped_out, second.aboard) == ({}, {})


def test_what_was_returned_is_not_aboard():
    plan = with_facts(received("A", 3500.0), Actual("D", "Petrol", returned=2490.0))
    first, second = fuel(plan)
    assert (first.returned, first.loss, second.pumped_out) == ({"Petrol": 2490.0}, {"Petrol": 10.0}, {})


def test_a_short_loading_is_owed_but_not_refused():
    plan = with_facts(Actual("D", "Petrol", loaded=8000.0))
    assert [each[:3] for each in shortfalls(PROBLEM, plan.trucks)] == [(Order("B", "Petrol"), 2000.0, 0.0)]
    assert fuel(plan)[0].aboard == {}


def test_fuel_of_a_lowered_order_needs_time_to_be_pumped_out():
    first = replace(FIRST, drops=(Drop("A", "Petrol", 1, 3500.0), FIRST.drops[1]), frozen=True)
    leftover = Leftover("T 1", 390.0, "D", "A", "Petrol", 1, 2500.0)
    plan = Plan((Truck("T 1", "T", (first, SECOND)),), brought_back=(leftover,))
    report = check(changed("A", orders={"Petrol": 3500.0}), plan)
    assert [(v.rule, v.trip_number) for v in report.violations] == [(Rule.DEPARTURE, 2)]


def test_fuel_stays_aboard_overnight():
    plan = with_facts(Actual("C", "Diesel", received=5000.0), trip=2)
    aboard = fuel_aboard(PROBLEM, plan)
    assert aboard == (Aboard("T 1", 1, "Diesel", 1000.0), Aboard("T 1", 2, "Diesel", 3000.0))
    tomorrow = replace(PROBLEM, aboard=aboard)
    assert fuel(PLAN, tomorrow)[0].pumped_out == {1: ("Diesel", 1000.0), 2: ("Diesel", 3000.0)}
    assert [v.rule for v in check(tomorrow, PLAN).violations] == [Rule.DEPARTURE]
    assert fuel_aboard(tomorrow, Plan()) == aboard


def test_a_truck_whose_trip_is_gone_still_holds_its_load():
    plan = Plan(brought_back=(Leftover("T 2", 390.0, "D", "A", "Petrol", 1, 6000.0),))
    assert fuel_aboard(PROBLEM, plan) == (Aboard("T 2", 1, "Petrol", 6000.0),)


figure = st.none() | st.integers(0, 6000).map(float)


@settings(max_examples=300, deadline=None, derandomize=True)
@given(st.lists(st.tuples(st.sampled_from("DABC"), figure, figure, figure), max_size=4), st.integers(0, 6000))
def test_the_books_balance(rows, before):
    problem = replace(PROBLEM, aboard=(Aboard("T 1", 2, "Petrol", float(before)),) if before else ())
    facts = (Actual(place, "Petrol", a, None if place == "D" else b, c) for place, a, b, c in rows)
    try:
        first = fuel(with_facts(*facts, problem=problem), problem)[0]
    except ImpossibleFactError:
        return
    came = sum(c.quantity for each in (first.counted, first.loaded) for c in each.values())
    went = sum(d.quantity for d in (*first.drops, *first.unplanned)) + sum(first.returned.values())
    assert came == pytest.approx(
        went + sum(first.loss.values()) + sum(c.quantity for c in first.aboard.values()), abs=1e-3
    )


def test_the_remarks_name_a_pump_out_and_what_stays_overnight():
    plan = with_facts(received("A", 3500.0))
    assert [str(each) for each in remarks(PROBLEM, plan)] == [
        "T 1, trip 2: Before loading, 2,500 of Petrol is pumped out of compartment 1."
    ]
    plan = with_facts(Actual("C", "Diesel", received=8000.0), trip=2)
    assert str(remarks(PROBLEM, plan)[0]) == "T 1: 1,000 of Diesel stays in compartment 2 overnight."


def test_a_part_load_that_a_station_leaves_is_a_remark_and_no_broken_rule():
    tank = (Compartment(6000.0, part_loads=False), Compartment(6000.0))
    problem = replace(PROBLEM, truck_types=(replace(PROBLEM.truck_types[0], compartments=tank),))
    plan = with_facts(received("A", 3000.0), problem=problem)
    assert check(problem, plan).valid
    assert "After A: Compartment 1 is 50 % full" in str(remarks(problem, plan)[0])


def test_an_order_that_is_lowered_after_its_delivery_breaks_no_rule():
    problem = changed("A", orders={"Petrol": 3000.0})
    assert check(problem, with_facts(received("A", 5980.0))).valid
    assert not check(problem, with_facts(Actual("D", leave=390.0))).valid


def test_a_loading_that_does_not_fit_onto_the_fuel_aboard_is_refused():
    problem = replace(PROBLEM, aboard=(Aboard("T 1", 1, "Petrol", 5000.0),))
    assert not fuel_aboard(problem, with_facts(received("A", 6000.0, loaded=1000.0), problem=problem))
    with pytest.raises(ImpossibleFactError, match="6,000 does not fit onto the 5,000"):
        with_facts(received("A", 6000.0, loaded=6000.0), problem=problem)
