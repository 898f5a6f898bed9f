"""The calls of a day on the road, and what an update then does with the fuel aboard."""

from dataclasses import replace

import pytest

from core.actuals import ImpossibleFactError, fuel_aboard
from core.editing import (
    Change,
    RefusedError,
    arrived,
    as_planned,
    break_down,
    freeze,
    freeze_until,
    reconcile,
    running_late,
    shut,
    swap_trucks,
    tray_orders,
)
from core.model import Aboard, Actual, Compartment, Drop, Order, Plan, Station, Trip, Truck
from core.presentation.concerns import late_stops
from core.presentation.itinerary import route_of
from core.rules import check
from core.updating import offer_of
from tests.actuals.days import FIRST, PLAN, PROBLEM, SECOND, changed, took, with_facts

A, B = Order("A", "Petrol"), Order("B", "Petrol")


def at(now, problem=PROBLEM):
    return replace(problem, settings=replace(problem.settings, not_before=now))


def trips(plan, problem=PROBLEM, truck="T 1"):
    return check(problem, plan).timetables[truck].trips


def calls_ahead(plan, problem):
    return {stop.station: stop.unload_from for stop in trips(plan, problem)[0].stops if not stop.done}


def first_drops(plan):
    return [(d.station, d.compartment, d.quantity, d.diverted) for d in plan.trucks[0].trips[0].drops]


def test_a_trip_as_planned_keeps_the_differences_and_records_no_time():
    plan = as_planned(PROBLEM, took(PROBLEM, PLAN, "T 1", 0, A, 3500.0), "T 1", 0)
    assert plan.trucks[0].trips[0].actuals == (Actual(*A, received=3500), Actual(*B, received=4000))
    assert [(each.order, each.quantity) for each in tray_orders(PROBLEM, plan)] == [(A, 2500)]
    assert str(tray_orders(PROBLEM, plan)[0].reason) == "A took 2,500 less Petrol than T 1 brought."
    in_litres = replace(PROBLEM, settings=replace(PROBLEM.settings, unit="L"))
    assert "took 2,500 L less" in str(tray_orders(in_litres, plan)[0].reason)
    with pytest.raises(RefusedError, match="has facts"):
        freeze(plan, "T 1", 0, False)


def test_more_than_the_compartment_holds_is_refused():
    with pytest.raises(ImpossibleFactError, match="more than the compartments"):
        took(PROBLEM, PLAN, "T 1", 0, A, 60000.0)


def test_a_late_truck_gets_new_times_and_no_loading_is_invented():
    plan = running_late(PROBLEM, freeze_until(PROBLEM, PLAN, 555.0), "T 1", 90.0, 555.0)
    first, second = trips(plan)
    assert [stop.arrive for stop in first.stops] == [420, 560] and second.load_from == 640
    assert plan.trucks[0].frozen_trips == 1 and check(at(555.0), plan).valid
    assert trips(running_late(PROBLEM, plan, "T 1", 100.0, 560.0))[1].load_from == 650


def test_a_truck_that_is_late_for_its_first_loading():
    assert trips(running_late(PROBLEM, PLAN, "T 1", 45.0, 350.0))[0].depart == 435


def test_a_truck_that_is_here_now():
    assert trips(arrived(PROBLEM, PLAN, "T 1", "B", 500.0))[0].back == 580
    back_early = arrived(PROBLEM, PLAN, "T 1", "D", 530.0)
    assert trips(back_early)[0].free[:2] == ("D", 530) and back_early.trucks[0].frozen_trips == 1


@pytest.mark.parametrize(("opens_again", "calls"), [(570.0, {"A": 570, "B": 620}), (1320.0, {"B": 540})])
def test_a_late_truck_waits_out_a_short_closing_but_not_a_long_one(opens_again, calls):
    problem = at(400.0, changed("A", closes=450.0, opens_2=opens_again, closes_2=1400.0))
    plan = reconcile(problem, running_late(problem, PLAN, "T 1", 90.0, 400.0, has_left=True))
    assert calls_ahead(plan, problem) == calls


@pytest.mark.parametrize("change", [{"closes": 450.0}, {"orders": {}}, {"trucks_allowed": ()}, None])
def test_a_delay_outlasts_the_stop_at_which_it_was_given(change):
    problem = at(400.0, changed("A", **change or {}))
    late = running_late(PROBLEM, PLAN, "T 1", 90.0, 400.0, has_left=True)
    plan = reconcile(problem, late if change else shut(problem, late, "A", 400.0))
    assert calls_ahead(plan, problem) == {"B": 540} and trips(plan, problem)[0].stops[0].skipped
    assert trips(plan, problem)[0].fuel.aboard == {1: ("Petrol", 6000)}
    assert sum(each.quantity for each in tray_orders(problem, plan)) == problem.orders.get(A, 0)
    assert check(problem, plan).valid and reconcile(problem, plan) == plan


def test_a_stop_that_is_called_off_counts_as_unserved_and_not_as_late():
    problem = at(400.0, changed("A", closes=450.0, priority=1))
    plan = reconcile(problem, running_late(problem, PLAN, "T 1", 90.0, 400.0, has_left=True))
    offer = offer_of(problem, plan, (problem, PLAN))
    assert [(each.order, each.expected) for each in offer.broken] == [(A, None)]
    assert [each.order for each in offer.comparison.orders if each.change is Change.UNSERVED] == [A]


def test_a_truck_that_is_nearly_at_a_shut_station_is_not_back_at_once():
    single = Plan((Truck("T 1", "T", (replace(FIRST, drops=FIRST.drops[:1]),)),))
    (trip,) = trips(shut(PROBLEM, single, "A", 415.0))
    assert trip.stops[0].skipped and (trip.back, trip.km) == (450, 60)


def test_a_late_truck_makes_no_detour_in_no_time():
    problem = at(425.0, with_station_e(PROBLEM, 1000.0))
    plan = running_late(problem, took(PROBLEM, PLAN, "T 1", 0, A, 3500.0), "T 1", 5.0, 425.0)
    problem = replace(problem, settings=replace(problem.settings, fixed_order=False))
    assert list(calls_ahead(reconcile(problem, plan), problem)) == ["B", "E"]


@pytest.mark.parametrize(("delay", "faults"), [(10.0, []), (90.0, ["A is reached 75 min after it closes."])])
def test_a_truck_that_misses_the_morning_hours_is_late_and_does_not_wait_for_the_night(delay, faults):
    problem = changed("A", closes=435.0, opens_2=1320.0, closes_2=1400.0)
    problem = replace(problem, settings=replace(problem.settings, margin_min=15.0))
    plan = running_late(problem, PLAN, "T 1", delay, 400.0, has_left=True)
    assert [stop.unload_from for stop in trips(plan, problem)[0].stops] == [420 + delay, 470 + delay]
    assert [str(fault.text) for fault in check(problem, plan).violations] == faults
    assert len(late_stops(problem, check(problem, plan))) == len(faults)


def test_a_later_trip_that_is_pushed_past_its_hours_does_not_wait_for_the_night():
    problem = changed("C", closes=700.0, opens_2=1320.0, closes_2=1400.0)
    plan = running_late(problem, PLAN, "T 1", 90.0, 400.0, has_left=True)
    assert [str(fault.text) for fault in check(problem, plan).violations] == [
        "C is reached 60 min after it closes."
    ]


def test_a_stop_that_would_come_after_closing_is_given_up():
    problem = at(480.0, changed("B", closes=520.0))
    plan = reconcile(problem, running_late(problem, PLAN, "T 1", 90.0, 480.0))
    assert calls_ahead(plan, problem) == {"A": 510}
    assert [(each.order, each.quantity) for each in (*plan.unserved, *plan.brought_back)] == [(B, 4000)] * 2
    assert check(problem, plan).valid


def test_the_margin_is_used_up_before_a_stop_is_given_up():
    problem = changed("B", closes=565.0)
    problem = replace(problem, settings=replace(problem.settings, margin_min=15.0, not_before=480.0))
    late = running_late(problem, PLAN, "T 1", 90.0, 480.0)
    assert reconcile(problem, late) == late and check(problem, late).valid


def test_the_driver_does_not_wait_at_the_next_station_after_one_that_is_shut():
    waiting = Plan((Truck("T 1", "T", (replace(FIRST, unload_from=(420.0, 470.0)), SECOND)),))
    assert trips(shut(PROBLEM, waiting, "A", 400.0))[0].stops[1].unload_from == 450
    assert trips(shut(PROBLEM, waiting, "A", 425.0, "T 1"))[0].stops[1].unload_from == 455


def test_the_next_stop_gets_what_a_shut_station_did_not_take():
    problem = at(400.0, changed("B", orders={"Petrol": 9000.0}))
    plan = reconcile(problem, shut(problem, PLAN, "A", 400.0))
    assert first_drops(plan) == [("A", 1, 6000, False), ("B", 1, 5000, True), ("B", 2, 4000, False)]
    assert trips(plan, problem)[0].fuel.aboard == {1: ("Petrol", 1000)}
    assert check(problem, plan).valid and reconcile(problem, plan) == plan


def with_station_e(problem, quantity):
    return replace(problem, stations=(*problem.stations, Station("E", (50.0, 5.0), {"Petrol": quantity})))


def test_a_cancelled_load_spares_another_truck_its_trip():
    other = Truck("T 2", "T", (Trip((Drop("E", "Petrol", 1, 4000.0),), 600.0),))
    problem = at(430.0, with_station_e(changed("B", orders={}), 4000.0))
    plan = reconcile(problem, freeze_until(problem, Plan((*PLAN.trucks, other)), 430.0))
    assert first_drops(plan) == [("A", 1, 6000, False), ("E", 2, 4000, False)]
    assert (len(plan.trucks), plan.brought_back) == (1, ()) and check(problem, plan).valid


def test_a_trip_that_lost_its_only_stop_goes_to_a_new_order():
    single = Plan((Truck("T 1", "T", (replace(FIRST, drops=FIRST.drops[:1], frozen=True),)),))
    problem = at(
        400.0, with_station_e(replace(PROBLEM, stations=(replace(PROBLEM.stations[0], orders={}),)), 6000.0)
    )
    plan = reconcile(problem, single)
    assert first_drops(plan) == [("E", 1, 6000, False)] and check(problem, plan).valid


@pytest.mark.parametrize("obstacle", ["closed", "no meter", "out of order"])
def test_fuel_is_not_diverted_against_a_rule(obstacle):
    problem = with_station_e(PROBLEM, 1000.0)
    plan, now = took(PROBLEM, PLAN, "T 1", 0, A, 3500.0), 425.0
    assert len(first_drops(reconcile(at(now, problem), plan))) == 3
    if obstacle == "closed":
        problem = changed("E", problem, closes=400.0)
    elif obstacle == "no meter":
        problem = replace(problem, truck_types=(replace(problem.truck_types[0], metered=False),))
    else:
        now = 480.0
    assert first_drops(reconcile(at(now, problem), plan)) == first_drops(PLAN)


def test_a_breakdown_keeps_the_facts_and_the_fuel():
    plan = break_down(PROBLEM, with_facts(Actual("D", begin=362.0, leave=395.0)), "T 1", 410.0)
    assert plan.breakdowns == {"T 1": 410} and plan.trucks[0].trips[0].actuals[0].leave == 395
    assert {each.order: each.quantity for each in plan.unserved} == PROBLEM.orders
    assert fuel_aboard(PROBLEM, plan) == (Aboard("T 1", 1, "Petrol", 6000), Aboard("T 1", 2, "Petrol", 4000))
    assert check(PROBLEM, plan).valid


def test_a_like_truck_takes_the_day_as_it_is():
    outcome = swap_trucks(PROBLEM, PLAN, "T 1", Truck("T 2", "T", ()))
    assert outcome.plan.trucks == (replace(PLAN.trucks[0], name="T 2"),) and outcome.cost_change == 0


def test_another_kind_of_truck_is_loaded_anew_and_frozen_trips_stay():
    big = replace(PROBLEM.truck_types[0], name="Big", compartments=(Compartment(10000.0),))
    problem = replace(PROBLEM, truck_types=(*PROBLEM.truck_types, big))
    outcome = swap_trucks(problem, freeze(PLAN, "T 1", 0), "T 1", Truck("Big 1", "Big", ()))
    assert [[trip.drops for trip in truck.trips] for truck in outcome.plan.trucks] == [
        [FIRST.drops],
        [(Drop("C", "Diesel", 1, 9000.0),)],
    ]
    assert outcome.report.valid


def test_a_shut_station_is_said_to_be_so_and_is_off_the_route():
    problem, plan = changed("A", trucks_allowed=()), shut(PROBLEM, PLAN, "A", 385.0)
    reasons = [str(each.reason) for each in tray_orders(problem, plan)]
    assert reasons == ["A is shut, and did not take 6,000 of Petrol from T 1."]
    assert route_of(problem, plan.trucks[0], 0) == [(-1, "D"), (1, "B"), (2, "D")]
