"""Days that mix every rule with every event: the checker accepts each plan."""

from dataclasses import replace

import pytest

from core import InputError, solve
from core.editing import freeze_until
from core.model import (
    Aboard,
    Actual,
    Compartment,
    Depot,
    Drop,
    Order,
    Plan,
    Problem,
    Product,
    Station,
    Trip,
    Truck,
    TruckType,
)
from core.rules import avoidable_violations, check
from tests.actuals.days import PLAN, PROBLEM, took, with_facts
from tests.road_days import play
from tests.updating.days import update

_SKIPPED_STOPS_AND_PUMP_OUTS = (44, 95, 340, 342, 424, 445, 500, 625, 1553)
_SPLIT_ORDERS = (943, 1026, 2016, 2576, 4637, 6092, 9375, 9922, 20082)
_QUEUES_OF_FROZEN_TRIPS = (1312, 1425, 1753, 6801)
_BREAKS_IN_A_JAM = (4081,)


@pytest.mark.parametrize(
    "seed",
    [*range(40), *_SKIPPED_STOPS_AND_PUMP_OUTS, *_SPLIT_ORDERS, *_QUEUES_OF_FROZEN_TRIPS, *_BREAKS_IN_A_JAM],
)
def test_every_update_keeps_the_rules(seed):
    for problem, plan in play(seed):
        assert avoidable_violations(problem, plan) == []


def at(now):
    return replace(PROBLEM, settings=replace(PROBLEM.settings, not_before=now))


def test_what_a_station_refused_is_offered_but_not_sent_again():
    plan = update(
        at(430.0), freeze_until(PROBLEM, took(PROBLEM, PLAN, "T 1", 0, Order("A", "Petrol"), 3500.0), 430.0)
    )
    assert [(each.station, each.quantity) for each in plan.unserved] == [("A", 2500)]
    second = check(PROBLEM, plan).timetables["T 1"].trips[1]
    assert second.load_from >= second.begin + 30 and second.fuel.pumped_out == {1: ("Petrol", 2500)}


def test_what_was_never_loaded_is_planned_anew():
    plan = update(at(400.0), with_facts(Actual("D", "Petrol", loaded=8000.0)))
    drops = [d for truck in plan.trucks for trip in truck.trips[truck.frozen_trips :] for d in trip.drops]
    assert plan.unserved == () and sum(d.quantity for d in drops if d.station == "B") == 2000


@pytest.mark.parametrize(("product", "load_from"), [("Petrol", 360), ("Diesel", 390)])
def test_the_morning_counts_the_fuel_aboard_or_pumps_it_out(product, load_from):
    one_truck = (replace(PROBLEM.truck_types[0], available=1),)
    aboard = (Aboard("T", 2, product, 1500.0),)
    problem = replace(PROBLEM, stations=PROBLEM.stations[1:2], truck_types=one_truck, aboard=aboard)
    report = check(problem, solve(problem, iterations=50, threads=1))
    (trip,) = report.timetables["T"].trips
    assert report.valid and trip.load_from == pytest.approx(load_from)
    assert sum(content.quantity for content in trip.fuel.loaded.values()) == 4000 - 1500 * (
        product == "Petrol"
    )


def test_a_truck_that_holds_fuel_is_used_before_a_like_one_that_is_empty():
    paid = (replace(PROBLEM.truck_types[0], cost_per_hour=60.0),)
    aboard = (Aboard("T 2", 1, "Diesel", 1500.0),)
    problem = replace(PROBLEM, stations=PROBLEM.stations[:1], truck_types=paid, aboard=aboard)
    assert [truck.name for truck in solve(problem, iterations=200, threads=1).trucks] == ["T 2"]


def test_a_last_pass_that_breaks_a_rule_is_undone(monkeypatch):
    monkeypatch.setattr("core.solving.finish", lambda _, plan: replace(plan, trucks=plan.trucks[1:]))
    with pytest.warns(RuntimeWarning, match="The last pass broke a rule"):
        plan = solve(PROBLEM, iterations=50, threads=1)
    assert check(PROBLEM, plan).valid and not plan.unserved


def test_the_rest_of_a_pinned_order_goes_on_no_truck_that_could_have_taken_all():
    large = TruckType("Large", 60.0, (Compartment(20000.0),), "D", "D", fixed_cost=100.0)
    small = replace(large, name="Small", compartments=(Compartment(8000.0),), fixed_cost=500.0)
    station = Station("A", (30.0, 0.0), {"P": 15000.0})
    problem = Problem((Product("P"),), (station,), (Depot("D", (0.0, 0.0)),), (large, small))
    pinned = Truck("Large 1", "Large", (Trip((Drop("A", "P", 1, 8000.0),), 0.0, pinned=True),))
    other = Truck("Small 1", "Small", (Trip((Drop("A", "P", 1, 7000.0),), 0.0),))
    plan = solve(problem, start=Plan((pinned, other)), iterations=200, threads=1)
    assert check(problem, plan).valid and not plan.unserved
    assert [truck.truck_type for truck in plan.trucks] == ["Large", "Small"] and plan.trucks[0] == pinned


def test_a_trip_that_has_left_is_not_planned_again_when_its_truck_type_is_renamed():
    renamed = replace(at(430.0), truck_types=(replace(PROBLEM.truck_types[0], name="New"),))
    gone = freeze_until(PROBLEM, PLAN, 430.0)
    with pytest.raises(InputError, match="T 1 is already loaded or gone, but there is no truck type T"):
        update(renamed, gone)
    assert check(renamed, update(renamed, PLAN)).valid
