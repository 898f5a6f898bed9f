"""Changes by hand under the rules that trucks share, and of depots, departures and chosen quantities."""

from dataclasses import replace

import pytest

from core.editing import (
    NewTruck,
    Onto,
    RefusedError,
    ToTray,
    freeze,
    move,
    pin,
    set_departure,
    set_depot,
    set_quantity,
    tray_orders,
)
from core.model import Depot, OrderDetails, Plan, Settings, Tank, Unserved, verbatim
from core.rules import Delivery, Rule, deliveries_of
from tests.editing.days import order, pick, plan_of, reordered, square_day


def rules_of(outcome):
    return [fault.rule for fault in outcome.broken]


def two_depots(**fields):
    problem = square_day(kind={"loads_at": ("D", "E")}, **fields)
    return replace(problem, depots=(*problem.depots, Depot("E", (20.0, 0.0), 300, loading_min=30)))


def test_a_new_truck_queues_for_the_bay_and_the_forecourt():
    problem = square_day(settings=Settings(one_truck_at_station=True, unloading_rate=0.1))
    problem = replace(problem, depots=(replace(problem.depots[0], bays=1),))
    plan = plan_of(problem, T1="AP")
    to_b, to_a = (move(problem, plan, pick(what), NewTruck()) for what in ("BP", "AQ"))
    assert not to_b.broken and not to_a.broken
    assert [truck.trips[0].depart for truck in to_b.plan.trucks] == [330, 360]
    assert [truck.trips[0].depart for truck in to_a.plan.trucks] == [330, 370]


def test_a_trip_keeps_the_depot_that_was_set_until_an_order_needs_another():
    problem = two_depots(at_b={"supplied_from": ("D",)})
    outcome = set_depot(problem, plan_of(problem, T1="CP"), "T1", 0, "E")
    assert (outcome.km_change, outcome.broken) == (20, ())
    with_a = move(problem, outcome.plan, pick("AP"), Onto("T1", 0))
    with_b = move(problem, outcome.plan, pick("BP"), Onto("T1", 0))
    assert [(o.plan.trucks[0].trips[0].depot, o.broken) for o in (with_a, with_b)] == [("E", ()), ("D", ())]
    assert rules_of(set_depot(problem, with_b.plan, "T1", 0, "E")) == [Rule.SUPPLIED_FROM]
    with pytest.raises(RefusedError, match="There is no depot X"):
        set_depot(problem, outcome.plan, "T1", 0, "X")


def test_a_departure_set_by_hand_outlasts_a_move_until_it_is_released():
    problem = square_day()
    plan = set_departure(problem, plan_of(problem, T1="AP | BP"), "T1", 0, 500).plan
    plan = move(problem, plan, pick("CP"), Onto("T1", 0)).plan
    first, second = plan.trucks[0].trips
    assert (first.depart, first.pinned, second.pinned) == (500, True, False) and second.depart > 560
    assert not pin(plan, "T1", 0, pinned=False).trucks[0].held_trips


def test_a_departure_that_cannot_be_kept_is_set_and_told():
    problem = square_day(at_b={"closes": 400})
    plan = plan_of(problem, T1="BP")
    assert rules_of(set_departure(problem, plan, "T1", 0, 310)) == [Rule.DEPARTURE]
    assert rules_of(set_departure(problem, plan, "T1", 0, 390)) == [Rule.RECEIVING_HOURS]
    with pytest.raises(RefusedError, match="loaded or gone"):
        set_departure(problem, freeze(plan, "T1", 0), "T1", 0, 340)


def test_an_order_is_split_by_hand_over_a_smaller_truck():
    problem = reordered(square_day(compartments=(3,)), AP=0, AQ=0, CP=0)
    first = move(problem, plan_of(problem), pick("BP"), NewTruck())
    assert first.report.valid and [entry.quantity for entry in first.plan.unserved] == [1]
    second = move(problem, first.plan, pick("BP"), Onto("T 1"))
    assert second.report.valid and not second.plan.unserved


def with_range(minimum):
    return square_day(compartments=(7.3,), at_b={"details": {"P": OrderDetails(minimum, 6)}})


def test_an_order_with_a_range_shrinks_to_fit_but_not_below_its_least():
    problem = with_range(2)
    outcome = move(problem, plan_of(problem, T1="AP", T2="BP"), pick("BP", "T2"), Onto("T1", 0))
    assert (outcome.broken, outcome.shrunk) == ((), (Delivery(order("BP"), 3.3),))
    assert order("BP") not in {entry.order for entry in tray_orders(problem, outcome.plan)}
    problem = with_range(3.5)
    outcome = move(problem, plan_of(problem, T1="AP", T2="BP"), pick("BP", "T2"), Onto("T1", 0))
    assert (rules_of(outcome), outcome.shrunk) == ([Rule.OVERFILL], ())


def test_a_chosen_quantity_can_be_changed_and_keeps_its_size_in_the_tray():
    problem, what = with_range(2), pick("BP", "T1")
    plan = plan_of(problem, T1="BP", T2="AP")
    assert rules_of(set_quantity(problem, plan, what, 7)) == [Rule.QUANTITY]
    off = move(problem, set_quantity(problem, plan, what, 5).plan, what, ToTray())
    assert off.report.valid and off.plan.unserved[-1].quantity == 5
    with pytest.raises(RefusedError, match="Only a tank's drop"):
        set_quantity(problem, plan, pick("AP", "T2"), 3)


def test_a_tanks_drop_is_moved_like_an_order_and_waits_until_it_fits():
    problem = reordered(square_day(), AP=0, AQ=0, BP=0, CP=0)
    problem = replace(problem, tanks=(Tank("C", "P", 10, 9, daily_sales=10),))
    plan = Plan(unserved=(Unserved("C", "P", 6, verbatim("No room.")),))
    on = move(problem, plan, pick("CP"), NewTruck())
    assert on.report.valid and not on.plan.unserved
    assert deliveries_of(on.plan.trucks[0].trips[0]) == [(order("CP"), 6)]
    assert on.report.timetables["T 1"].trips[0].stops[0].unload_from >= 720
    off = move(problem, on.plan, on.placed, ToTray())
    assert [entry.quantity for entry in tray_orders(problem, off.plan)] == [6]


def test_a_later_departure_leaves_earlier_trips_alone_and_names_those_that_must_move():
    problem = square_day(kind={"cost_per_hour": 60})
    plan = plan_of(problem, T1="AP | BP")
    first, second = (trip.depart for trip in plan.trucks[0].trips)
    later = set_departure(problem, plan, "T1", 1, second + 11)
    assert [trip.depart for trip in later.plan.trucks[0].trips] == [first, second + 11]
    assert later.retimed == () and later.report.valid
    assert set_departure(problem, plan, "T1", 0, first + 11).retimed == ((2, second + 11),)
