import math
import random
from dataclasses import replace

import pytest

from core.editing import (
    NewTrip,
    NewTruck,
    Onto,
    Pick,
    RefusedError,
    ToTray,
    freeze,
    move,
    pick_stop,
    pick_trip,
    shifted,
    tray_orders,
)
from core.model import Plan, Product, Station
from core.rules import Rule, check
from tests.builders import triangle, truck_type
from tests.editing.days import order, pick, plan_by_hand, plan_of, random_day, spelled, square_day

DIAGONAL = math.hypot(10, 10)


@pytest.mark.parametrize(
    ("what", "where", "expected"),
    [
        (pick("BP", "T2"), Onto("T1", 0, 0), {"T1": "BP AP AQ CP"}),
        (pick("BP", "T2"), Onto("T1", 0, 2), {"T1": "AP AQ CP BP"}),
        (pick("AP AQ", "T1"), Onto("T1", 0, 2), {"T1": "CP AP AQ", "T2": "BP"}),
        (pick("CP", "T1"), Onto("T1", 0, 0), {"T1": "CP AP AQ", "T2": "BP"}),
        (pick("AQ", "T1"), NewTrip("T2", 0), {"T1": "AP CP", "T2": "AQ | BP"}),
        (pick("AQ", "T1"), NewTrip("T1"), {"T1": "AP CP | AQ", "T2": "BP"}),
        (pick("AQ", "T1"), NewTruck(), {"T1": "AP CP", "T2": "BP", "T 1": "AQ"}),
        (pick("BP", "T2"), ToTray(), {"T1": "AP AQ CP"}),
    ],
)
def test_orders_go_where_they_are_put(what, where, expected):
    problem = square_day(compartments=(10, 10, 10, 10))
    outcome = move(problem, plan_of(problem, T1="AP AQ CP", T2="BP"), what, where)
    assert {name: sorted(text.split()) for name, text in spelled(outcome.plan).items()} == {
        name: sorted(text.split()) for name, text in expected.items()
    }
    stations = {name: [word[0] for word in text.split()] for name, text in spelled(outcome.plan).items()}
    assert stations == {name: [word[0] for word in text.split()] for name, text in expected.items()}
    assert check(problem, outcome.plan).valid


@pytest.mark.parametrize("where", [Onto("T1"), Onto("T1", 0)])
def test_the_best_place_is_the_shortest_detour_and_the_saving_is_told(where):
    problem = square_day()
    outcome = move(problem, plan_of(problem, T1="AP CP", T2="BP"), pick("BP", "T2"), where)
    assert spelled(outcome.plan) == {"T1": "AP BP CP"}
    assert outcome.km_change == pytest.approx(20 - 3 * DIAGONAL)
    assert outcome.cost_change == pytest.approx(20 - 3 * DIAGONAL - 100)
    assert outcome.placed == pick("BP", "T1")


def test_the_best_place_keeps_the_rules_before_it_saves_distance():
    problem = square_day(at_b={"closes": 330 + DIAGONAL})
    outcome = move(problem, plan_of(problem, T1="AP CP"), pick("BP"), Onto("T1", 0))
    assert spelled(outcome.plan) == {"T1": "BP AP CP"}
    assert not outcome.broken


def test_a_full_truck_takes_the_order_on_another_trip():
    problem = square_day(compartments=(8,))
    outcome = move(problem, plan_of(problem, T1="AP CP"), pick("BP"), Onto("T1"))
    assert spelled(outcome.plan) == {"T1": "AP CP | BP"}
    assert outcome.placed == pick("BP", "T1", 1)


def test_a_stop_is_taken_apart_where_the_unloading_order_demands_it():
    problem = square_day(compartments=((10, "P"), (10, "Q")))
    problem = replace(problem, stations=(*problem.stations[:2], Station("C", (10.0, 0.0), {"P": 1, "Q": 1})))
    outcome = move(problem, plan_of(problem, T1="CP CQ"), pick("AP AQ"), Onto("T1", 0))
    assert spelled(outcome.plan) == {"T1": "AP CP CQ AQ"}
    assert not outcome.broken


def test_a_broken_rule_is_told_and_the_move_is_made_all_the_same():
    problem = square_day(products=(Product("P", max_transit_min=25), Product("Q")))
    outcome = move(problem, plan_of(problem, T1="AP BP"), pick("CP"), Onto("T1", 0, 2))
    assert [str(fault.text) for fault in outcome.broken] == ["P arrives at C 5 min over its transit limit."]
    mending = move(problem, outcome.plan, outcome.placed, NewTruck())
    assert (mending.broken, mending.mended) == ((), 1)


def test_a_load_that_does_not_fit_is_told_before_what_follows_from_it():
    problem = square_day(compartments=(4, 4), kind={"max_shift_min": 60})
    outcome = move(problem, plan_of(problem, T1="BP AQ"), pick("CP"), Onto("T1", 0, 2))
    assert Rule.UNLOADING_ORDER in {fault.rule for fault in outcome.broken}
    assert [fault.rule for fault in outcome.chief_faults] == [Rule.OVERFILL, Rule.SHIFT]


def test_an_old_fault_is_not_blamed_on_the_move_when_its_trip_is_renumbered():
    problem = square_day(compartments=(7,))
    plan = plan_of(problem, T1="AQ | AP BP")
    assert not check(problem, plan).valid
    outcome = move(problem, plan, pick("AQ", "T1"), ToTray())
    assert (outcome.broken, outcome.mended) == ((), 0)


def test_the_tray_gives_and_takes_with_a_reason():
    problem = square_day()
    plan = plan_of(problem, T1="AP AQ BP CP")
    off = move(problem, plan, pick("BP", "T1"), ToTray()).plan
    assert [(e.order, e.quantity, str(e.reason)) for e in off.unserved] == [
        (order("BP"), 4, "Taken off its truck by hand.")
    ]
    assert move(problem, off, pick("BP"), Onto("T1")).plan.unserved == ()


def test_an_order_that_the_plan_forgot_waits_in_the_tray():
    problem = square_day()
    plan = Plan(plan_of(problem, T1="AP AQ BP").trucks)
    assert [entry.order for entry in tray_orders(problem, plan)] == [order("CP")]
    assert check(problem, move(problem, plan, pick("CP"), Onto("T1")).plan).valid


def test_an_oversize_order_leaves_the_tray_a_truckload_at_a_time():
    problem = triangle({"P": 25}, {}, truck_type(5, name="Small", fixed_cost=1), truck_type(10, name="Big"))
    plan, left = plan_of(problem), []
    while plan.unserved:
        plan = move(problem, plan, pick("AP"), NewTruck()).plan
        left.append(sum(entry.quantity for entry in plan.unserved))
        assert check(problem, plan).valid
    assert left == [15, 5, 0]
    assert [truck.truck_type for truck in plan.trucks] == ["Big", "Big", "Small"]


def test_a_new_truck_is_one_that_is_available_and_admitted():
    kinds = (truck_type(10, name="Cheap", fixed_cost=1), truck_type(10, name="Dear", available=1))
    problem = triangle({"P": 4}, {"P": 4}, *kinds, at_a={"trucks_allowed": ("Dear",)})
    plan = move(problem, plan_of(problem), pick("AP"), NewTruck()).plan
    assert spelled(plan) == {"Dear": "AP"}
    forced = move(problem, plan, pick("BP"), NewTruck("Dear"))
    assert [fault.rule for fault in forced.broken] == [Rule.FLEET]
    with pytest.raises(RefusedError, match="Every available truck"):
        move(replace(problem, truck_types=kinds[1:]), plan, pick("BP"), NewTruck())


def test_shifting_moves_a_stop_among_stops_and_a_trip_among_trips():
    problem = square_day()
    plan = plan_of(problem, T1="AP BP CP | AQ")

    def after(what, step):
        target = shifted(plan, what, step)
        return target and spelled(move(problem, plan, what, target).plan)["T1"]

    assert after(pick("BP", "T1"), -1) == "BP AP CP | AQ"
    assert after(pick("BP", "T1"), 1) == "AP CP BP | AQ"
    assert after(pick("AP BP CP", "T1"), 1) == after(pick("AQ", "T1", 1), -1) == "AQ | AP BP CP"
    assert after(pick("AP", "T1"), -1) is after(pick("CP", "T1"), 1) is after(pick("AQ", "T1", 1), 1) is None


def test_what_the_input_no_longer_has_can_only_be_taken_off():
    problem = square_day()
    plan = plan_of(problem, T1="AP CP", T2="BP AQ")
    problem = replace(problem, stations=problem.stations[:2])
    with pytest.raises(RefusedError, match="There is no station C"):
        move(problem, plan, pick("BP", "T2"), Onto("T1"))
    with pytest.raises(RefusedError, match="C no longer orders P"):
        move(problem, plan, pick("CP", "T1"), Onto("T2"))
    assert check(problem, move(problem, plan, pick("CP", "T1"), ToTray()).plan).valid


def test_a_leg_with_no_road_is_a_broken_rule_and_no_crash():
    problem = square_day()
    problem = replace(problem, stations=(*problem.stations[:2], Station("C", None, {"P": 4})))
    outcome = move(problem, plan_of(problem, T1="AP BP"), pick("CP"), Onto("T1"))
    assert {fault.rule for fault in outcome.broken} == {Rule.NO_ROAD}
    assert math.isinf(outcome.cost_change)


@pytest.mark.parametrize("seed", range(6))
def test_no_run_of_moves_loses_an_order_or_touches_a_frozen_trip(seed):
    problem, chance = random_day(seed, 10), random.Random(seed)
    plan = plan_by_hand(problem)
    assert check(problem, plan).valid
    plan = freeze(plan, plan.trucks[0].name, 0)
    frozen, made = plan.trucks[0].trips[0], 0
    for _ in range(60):
        what, where = _any_pick(plan, chance), _any_target(plan, chance)
        try:
            outcome = move(problem, plan, what, where)
        except RefusedError:
            continue
        before, plan, made = check(problem, plan), outcome.plan, made + 1
        after = check(problem, plan)
        assert not {fault.rule for fault in after.violations} & {Rule.QUANTITY, Rule.SPLIT, Rule.DEPARTURE}
        assert outcome.report == after
        assert outcome.cost_change == pytest.approx(after.cost - before.cost)
        assert outcome.broken or not before.valid or after.valid
        assert plan.trucks[0].trips[0] == frozen
        if outcome.placed.truck:
            truck = next(truck for truck in plan.trucks if truck.name == outcome.placed.truck)
            assert set(what.orders) <= set(pick_trip(truck, outcome.placed.trip_index).orders)
    assert made > 20


def _any_pick(plan, chance):
    if plan.unserved and chance.random() < 0.3:
        return Pick((chance.choice(plan.unserved).order,))
    truck = chance.choice(plan.trucks)
    trip = chance.randrange(len(truck.trips))
    stop = pick_stop(truck, trip, chance.randrange(len(truck.trips[trip].stops)))
    return chance.choice([pick_trip(truck, trip), stop, replace(stop, orders=stop.orders[:1])])


def _any_target(plan, chance):
    truck = chance.choice(plan.trucks)
    name, trip = truck.name, chance.randrange(len(truck.trips))
    stop = chance.randint(0, len(truck.trips[trip].stops))
    onto = [Onto(name), Onto(name, trip), Onto(name, trip, stop)]
    return chance.choice([*onto, NewTrip(name), NewTrip(name, trip), NewTruck(), ToTray()])
