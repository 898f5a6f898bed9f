import pytest

from core.editing import (
    NewTrip,
    NewTruck,
    Onto,
    RefusedError,
    ToTray,
    freeze,
    is_kept,
    keep,
    move,
    put_back_in_service,
    spare_types,
    take_out_of_service,
)
from core.rules import Rule, check
from tests.editing.days import order, pick, plan_of, spelled, square_day


def _frozen(plan):
    return [trip.frozen for trip in plan.trucks[0].trips]


def test_freezing_takes_in_earlier_trips_and_releasing_later_ones():
    plan = freeze(plan_of(square_day(), T1="AP | BP | CP"), "T1", 1)
    assert _frozen(plan) == [True, True, False]
    assert _frozen(freeze(plan, "T1", 0)) == [True, True, False]
    assert _frozen(freeze(plan, "T1", 1, False)) == [True, False, False]
    assert _frozen(freeze(plan, "T1", 0, False)) == [False, False, False]


@pytest.mark.parametrize(
    ("what", "where"),
    [
        (pick("AP", "T1"), ToTray()),
        (pick("AP", "T1"), Onto("T1", 0, 2)),
        (pick("CP"), Onto("T1", 0)),
        (pick("CP"), NewTrip("T1", 0)),
    ],
)
def test_a_frozen_trip_refuses_in_plain_words(what, where):
    problem = square_day()
    with pytest.raises(RefusedError, match=r"^Trip 1 of T1 is already loaded or gone.$"):
        move(problem, freeze(plan_of(problem, T1="AP BP"), "T1", 0), what, where)


def test_a_truck_with_a_frozen_trip_takes_an_order_on_a_later_one():
    problem = square_day()
    plan = freeze(plan_of(problem, T1="AP BP"), "T1", 0)
    moved = move(problem, plan, pick("CP"), Onto("T1")).plan
    assert spelled(moved) == {"T1": "AP BP | CP"}
    assert moved.trucks[0].trips[0] == plan.trucks[0].trips[0]


def test_a_kept_order_moves_within_its_truck_only():
    problem, what = square_day(), pick("AP", "T1")
    plan = keep(plan_of(problem, T1="AP BP", T2="CP"), what)
    assert is_kept(plan, what) and plan.kept == {order("AP"): "T1"}
    assert spelled(move(problem, plan, what, NewTrip("T1")).plan)["T1"] == "BP | AP"
    for elsewhere in (Onto("T2"), NewTruck(), ToTray()):
        with pytest.raises(RefusedError, match="P for A is locked to T1"):
            move(problem, plan, what, elsewhere)
    assert spelled(move(problem, keep(plan, what, False), what, ToTray()).plan)["T1"] == "BP"


def test_an_order_in_the_tray_has_no_truck_to_be_kept_on():
    with pytest.raises(RefusedError):
        keep(plan_of(square_day()), pick("AP"))


def test_a_truck_out_of_service_gives_up_its_orders_and_its_place_in_the_fleet():
    problem = square_day(kind={"available": 2})
    plan = keep(plan_of(problem, T1="AP AQ | BP", T2="CP"), pick("BP", "T1", 1))
    plan = take_out_of_service(problem, plan, "T1")
    assert spelled(plan) == {"T2": "CP"}
    assert [str(entry.reason) for entry in plan.unserved] == ["T1 is out of service."] * 3
    assert not plan.kept and not spare_types(problem, plan)
    assert check(problem, plan).valid


def test_a_spare_truck_does_not_take_the_name_of_one_that_is_out_of_service():
    problem = square_day()
    plan = take_out_of_service(problem, plan_of(problem, **{"T 1": "AP"}), "T 1")
    assert spelled(move(problem, plan, pick("AP"), NewTruck()).plan) == {"T 2": "AP"}


def test_a_single_named_truck_returns_under_its_own_name():
    problem = square_day(kind={"available": 1})
    plan = take_out_of_service(problem, plan_of(problem, T="AP"), "T")
    assert not spare_types(problem, plan)
    plan = put_back_in_service(plan, "T")
    assert spelled(move(problem, plan, pick("AP"), NewTruck()).plan) == {"T": "AP"}


@pytest.mark.parametrize("available", [1, 2, None])
def test_a_truck_that_fails_after_a_trip_keeps_that_trip_and_gets_no_other(available):
    problem = square_day(kind={"available": available}, at_b={"trucks_allowed": ("T",)})
    before = freeze(plan_of(problem, T1="BP | AP AQ CP"), "T1", 0)
    plan = take_out_of_service(problem, before, "T1")
    assert plan.trucks[0].trips == before.trucks[0].trips[:1]
    assert check(problem, plan).valid
    assert [fault.rule for fault in move(problem, plan, pick("CP"), Onto("T1")).broken] == [Rule.FLEET]
    assert bool(spare_types(problem, plan)) == (available != 1)
