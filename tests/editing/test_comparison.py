from dataclasses import replace

from core.editing import Change, compare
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
    assert _changes(compare(problem, old, problem, new)) == {order("AP"): Change.MOVED}


def test_the_same_plan_has_no_changes():
    problem = square_day()
    plan = plan_of(problem, T1="AP AQ BP CP")
    summary = compare(problem, plan, problem, plan).summary
    assert str(summary) == "Orders moved: 0. Trucks 1, distance 40.0 km, cost 140.0."
