from dataclasses import replace

from core.editing import Change, TripChange, compare, freeze, set_departure
from core.model import Station
from tests.editing.days import order, plan_of, square_day


def _changes(comparison):
    return {entry.order: entry.change for entry in comparison.orders}


def test_every_kind_of_change_is_named():
    old_problem = square_day()
    stations = (
        Station("A", (0.0, 10.0), {"P": 5, "Q": 3}),
        Station("B", (10.0, 10.0), {"P": 4, "Q": 1}),
    )
    problem = replace(old_problem, stations=stations)
    old, new = plan_of(old_problem, T1="AP AQ", T2="BP CP"), plan_of(problem, T1="AP BP BQ")
    comparison = compare(old_problem, old, problem, new)
    assert _changes(comparison) == {
        order("BP"): Change.MOVED,
        order("BQ"): Change.ADDED,
        order("AQ"): Change.UNSERVED,
        order("CP"): Change.CANCELLED,
        order("AP"): Change.QUANTITY,
    }
    assert str(comparison.summary) == (
        "Orders moved: 1, added: 1, now unserved: 1, cancelled: 1, new quantity: 1. "
        "Trucks 2 → 1, distance 54.1 → 34.1 km, cost 254.1 → 134.1."
    )


def test_a_trip_that_only_has_a_new_number_or_sequence_has_not_moved():
    problem = square_day()
    old, new = plan_of(problem, T1="AP | BP CP | AQ"), plan_of(problem, T1="CP BP AP | AQ")
    assert _changes(compare(problem, old, problem, new)) == {
        order("AP"): Change.MOVED,
        **dict.fromkeys(map(order, ["AQ", "BP", "CP"]), Change.RETIMED),
    }


def test_new_times_are_told_and_only_that_truck_needs_a_new_sheet():
    problem = square_day()
    old = plan_of(problem, T1="AP AQ", T2="BP CP")
    comparison = compare(problem, old, problem, set_departure(problem, old, "T1", 0, 400).plan)
    retimed = (Change.RETIMED, {("T1", 1): 340}, {("T1", 1): 410})
    assert [(e.change, e.was_at, e.now_at) for e in comparison.orders] == [retimed] * 2
    assert comparison.trips == (TripChange("T1", 1, 330, 400, "D", "D"),)
    assert comparison.changed_trucks == ("T1",)


def test_a_new_time_for_the_later_part_of_a_split_order_is_told():
    problem = square_day()
    old = plan_of(problem, T1="AP", T2="AP")
    (entry,) = compare(problem, old, problem, set_departure(problem, old, "T2", 0, 400).plan).orders
    assert (entry.change, entry.now_at) == (Change.RETIMED, {("T1", 1): 340, ("T2", 1): 410})


def test_freezing_changes_no_sheet_and_a_truck_that_is_gone_has_changed():
    problem = square_day()
    old = plan_of(problem, T1="AP AQ", T2="BP CP")
    assert compare(problem, old, problem, freeze(old, "T1", 0)).changed_trucks == ()
    assert compare(problem, old, problem, plan_of(problem, T1="AP AQ")).changed_trucks == ("T2",)


def test_the_same_plan_has_no_changes():
    problem = square_day()
    plan = plan_of(problem, T1="AP AQ BP CP")
    summary = compare(problem, plan, problem, plan).summary
    assert str(summary) == "Orders moved: 0. Trucks 1, distance 40.0 km, cost 140.0."
