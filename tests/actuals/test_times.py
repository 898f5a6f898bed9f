"""A truck's day is timed from its last fact, and a fact breaks no rule."""

from dataclasses import replace

from core.actuals import without_facts
from core.model import Actual, Drop, Plan, Truck
from core.rules import Rule, check
from tests.actuals.days import FIRST, PLAN, PROBLEM, changed, received, with_facts


def trips(plan, problem=PROBLEM):
    return check(problem, plan).timetables["T 1"].trips


def test_recording_changes_no_decision():
    plan = with_facts(received("A", 3500.0, arrive=500.0))
    first = plan.trucks[0].trips[0]
    assert first.frozen and first.drops == PLAN.trucks[0].trips[0].drops
    assert plan.trucks[0].trips[1] == PLAN.trucks[0].trips[1]
    assert trips(without_facts(plan))[0].stops[0].arrive == 420


def test_the_rest_of_the_day_follows_from_the_last_fact():
    first, second = trips(plan := with_facts(Actual("A", arrive=510.0)))
    assert [(stop.unload_from, stop.done) for stop in first.stops] == [(510, True), (560, False)]
    assert (first.back, second.load_from, second.stops[0].arrive) == (640, 640, 760)
    assert check(PROBLEM, plan).valid


def test_a_truck_that_is_early_keeps_its_next_loading():
    first, second = trips(with_facts(Actual("B", leave=450.0)))
    assert (first.back, second.load_from) == (510, 550)
    assert all(stop.done for stop in first.stops)


def test_a_late_arrival_is_no_broken_rule_but_one_to_come_is():
    problem = changed("B", changed("A", closes=450.0), closes=500.0)
    report = check(problem, with_facts(Actual("A", arrive=510.0)))
    assert [(v.rule, v.station) for v in report.violations] == [(Rule.RECEIVING_HOURS, "B")]
    assert check(problem, with_facts(Actual("A", arrive=510.0), Actual("B", arrive=600.0))).valid


def test_a_shift_that_has_run_over_is_broken_only_while_a_trip_can_be_taken_off():
    problem = replace(PROBLEM, truck_types=(replace(PROBLEM.truck_types[0], max_shift_min=450.0),))
    late = with_facts(Actual("A", arrive=510.0))
    assert [v.rule for v in check(problem, late).violations] == [Rule.SHIFT]
    assert check(problem, with_facts(Actual("D", leave=680.0), trip=2, plan=late)).valid


def test_stops_that_were_made_in_another_order():
    first, _ = trips(plan := with_facts(Actual("B", arrive=450.0), Actual("A", arrive=505.0)))
    assert [stop.arrive for stop in first.stops] == [505, 450]
    assert (first.back, first.free.place) == (555, "A")
    assert check(PROBLEM, plan).valid


def test_the_truck_drives_past_a_station_that_gets_nothing():
    first, _ = trips(with_facts(received("A", 0.0)))
    assert [(stop.skipped, stop.done) for stop in first.stops] == [(True, True), (False, False)]
    assert first.stops[1].arrive == 450


def test_a_lone_arrival_for_a_loading_ends_the_trip_before():
    plan = with_facts(Actual("D", arrive=600.0), trip=2)
    assert plan.trucks[0].frozen_trips == 1
    first, second = trips(plan)
    assert (first.back, first.free[:2], second.depart) == (600, ("D", 600), 630)


def test_a_fact_replaces_the_estimates_up_to_it():
    estimated = with_facts(Actual("A", arrive=480.0, expected=True))
    assert not trips(estimated)[0].stops[0].done
    assert with_facts(Actual("B", arrive=475.0), plan=estimated) == with_facts(Actual("B", arrive=475.0))


def test_two_calls_at_one_station_keep_their_own_times():
    drops = (Drop("A", "Petrol", 1, 3000.0), Drop("B", "Petrol", 1, 3000.0), Drop("A", "Diesel", 2, 3000.0))
    plan = Plan((Truck("T 1", "T", (replace(FIRST, drops=drops),)),))
    calls = (("A", 400.0), ("B", 450.0), ("A", 500.0))
    plan = with_facts(*(Actual(place, arrive=time) for place, time in calls), plan=plan)
    assert tuple((row.place, row.arrive) for row in plan.trucks[0].trips[0].actuals) == calls
