"""The day as it goes on: freezing by the clock, changed orders on trips that have left, a breakdown."""

from dataclasses import replace

import pytest

from core.editing import NewTruck, break_down, freeze, freeze_until, move, reconcile, set_departure
from core.model import Leftover, Settings, Tank
from core.rules import check
from tests.editing.days import pick, plan_of, reordered, spelled, square_day


def starts(problem, plan):
    return {
        stop.station: stop.unload_from
        for trip in check(problem, plan).timetables["T1"].trips
        for stop in trip.stops
    }


def at(problem, now):
    return replace(problem, settings=replace(problem.settings, not_before=now))


@pytest.mark.parametrize(("now", "frozen"), [(300, [0, 0]), (301, [1, 1]), (350, [1, 1]), (351, [2, 1])])
def test_every_trip_whose_loading_has_begun_is_frozen_and_the_plan_stays_valid(now, frozen):
    problem = square_day()
    plan = freeze_until(problem, plan_of(problem, T1="AP AQ | CP", T2="BP"), now)
    assert [truck.frozen_trips for truck in plan.trucks] == frozen
    assert check(at(problem, now), plan).valid


@pytest.mark.parametrize(("quantity", "left"), [(0, "AP AQ CP"), (1, "AP AQ BP CP")])
def test_what_is_cancelled_on_a_frozen_trip_is_brought_back_and_the_driver_drives_on(quantity, left):
    before = square_day(compartments=(4, 4, 4, 4), settings=Settings(unloading_rate=0.5))
    old, problem = freeze(plan_of(before, T1="AP AQ BP CP"), "T1", 0), reordered(before, BP=quantity)
    plan = reconcile(problem, old)
    assert check(problem, plan).valid and spelled(plan) == {"T1": left}
    assert plan.brought_back == (Leftover("T1", 330, "D", "B", "P", 3, 4 - quantity),)
    last = check(problem, plan).timetables["T1"].trips[0].stops[-1]
    assert last.arrive == last.unload_from < starts(before, old)["C"]
    assert reconcile(problem, plan) == plan
    assert freeze(plan, "T1", 0, False).brought_back == ()


def test_what_is_aboard_for_a_closed_station_is_brought_back():
    before = square_day(compartments=(4, 4, 4, 4))
    stations = tuple(replace(s, trucks_allowed=()) if s.id == "B" else s for s in before.stations)
    plan = reconcile(replace(before, stations=stations), freeze(plan_of(before, T1="AP AQ BP CP"), "T1", 0))
    assert spelled(plan) == {"T1": "AP AQ CP"} and [left.station for left in plan.brought_back] == ["B"]


def test_a_frozen_trip_to_a_deleted_station_goes_and_the_trip_before_stays_frozen():
    before = square_day()
    old = plan_of(before, T1="AP AQ BP | CP")
    first, second = old.trucks[0].trips
    old = replace(old, trucks=(replace(old.trucks[0], trips=(first, replace(second, frozen=True))),))
    problem = replace(before, stations=before.stations[:2])
    plan = reconcile(problem, old)
    assert check(problem, plan).valid and plan.trucks[0].trips == (replace(first, frozen=True),)
    assert [(each.station, each.quantity) for each in plan.brought_back] == [("C", 4)]


@pytest.mark.parametrize(("stock", "today", "back"), [(6, "auto", []), (7, "auto", [1]), (6, "skip", [4])])
def test_a_frozen_drop_for_a_tank_is_brought_back_as_far_as_it_does_not_fit(stock, today, back):
    before = square_day()
    problem = replace(reordered(before, BP=0), tanks=(Tank("B", "P", 10, stock, daily_sales=0, today=today),))
    plan = reconcile(problem, freeze(plan_of(before, T1="AP AQ BP CP"), "T1", 0))
    assert check(problem, plan).valid and [each.quantity for each in plan.brought_back] == back


def test_an_order_raised_on_a_frozen_trip_takes_a_further_delivery():
    before = square_day()
    problem = at(reordered(before, BP=6), 400)
    plan = reconcile(problem, freeze_until(problem, plan_of(before, T1="AP AQ BP", T2="CP"), 400))
    outcome = move(problem, plan, pick("BP"), NewTruck())
    (trip,) = outcome.plan.trucks[-1].trips
    assert outcome.report.valid and (trip.depart, trip.drops[0].quantity) == (430, 2)


@pytest.mark.parametrize(("quantity", "left"), [(6, "AP BP"), (30, "AP"), (0, "AP")])
def test_a_pinned_trip_takes_a_new_quantity_or_gives_the_order_up(quantity, left):
    before = square_day()
    old = set_departure(before, plan_of(before, T1="AP BP"), "T1", 0, 500).plan
    plan = reconcile(reordered(before, BP=quantity), old)
    (trip,) = plan.trucks[0].trips
    assert (spelled(plan), trip.depart, trip.pinned, plan.brought_back) == ({"T1": left}, 500, True, ())
    assert sum(drop.quantity for drop in trip.drops) == (10 if quantity == 6 else 4)


@pytest.mark.parametrize(("now", "pinned"), [(470, True), (471, False)])
def test_a_pin_that_can_no_longer_be_kept_is_released(now, pinned):
    problem = square_day()
    old = set_departure(problem, plan_of(problem, T1="AP BP"), "T1", 0, 500).plan
    assert reconcile(at(problem, now), old).trucks[0].trips[0].pinned == pinned


@pytest.mark.parametrize(
    ("time", "made", "aboard", "freed"),
    [
        (290, None, "", "A B C"),
        (335, None, "A B", "A B C"),
        (345, "AP", "B", "B C"),
        (360, "AP BP", "", "C"),
        (370, "AP BP", "C", "C"),
    ],
)
def test_a_truck_that_breaks_down_keeps_the_stops_made_and_frees_the_rest(time, made, aboard, freed):
    problem = reordered(square_day(kind={"available": 2}), AQ=0)
    plan = break_down(problem, plan_of(problem, T1="AP BP | CP"), "T1", time)
    assert check(at(problem, time), plan).valid and spelled(plan).get("T1") == made
    assert [each.station for each in plan.brought_back] == aboard.split()
    assert [entry.station for entry in plan.unserved] == freed.split()
    assert str(plan.unserved[0].reason) == f"T1 broke down at {time // 60}:{time % 60:02}."
    assert plan.available(problem.truck_types[0]) == (2 if made else 1)
