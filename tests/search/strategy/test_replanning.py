"""Going on from a plan: Update, Improve and Solve again, with locks."""

from dataclasses import replace

import pytest

from core import check, solve
from core.model import Order, Plan, Station
from core.solving import solve_again
from tests.builders import triangle, truck_type
from tests.search.days import mixed_day, paper_day
from tests.updating.days import update


def carriers(plan):
    return {drop.order: truck.name for truck in plan.trucks for trip in truck.trips for drop in trip.drops}


def moved(before, after):
    now = carriers(after)
    return {order for order, name in carriers(before).items() if now.get(order, name) != name}


def with_station(problem, changed):
    others = tuple(station for station in problem.stations if station.id != changed.id)
    return replace(problem, stations=(*others, changed))


def frozen(plan, name, trips=1):
    def held(truck):
        return replace(
            truck, trips=tuple(replace(t, frozen=n == trips) for n, t in enumerate(truck.trips, 1))
        )

    return replace(plan, trucks=tuple(held(truck) if truck.name == name else truck for truck in plan.trucks))


@pytest.fixture(scope="module")
def day():
    problem = paper_day(3, 30)
    return problem, solve(problem, iterations=3000, threads=1)


def test_nothing_changed_nothing_moves(day):
    assert update(*day) == day[1]


def test_a_late_order_is_added_without_moving_others(day):
    problem = with_station(day[0], Station("Late", (5.0, 5.0), {"Q": 2.0}))
    plan = update(problem, day[1])
    assert Order("Late", "Q") in carriers(plan)
    assert not moved(day[1], plan)
    assert sum(truck not in day[1].trucks for truck in plan.trucks) == 1


def test_a_cancelled_station_just_drops_out(day):
    problem = replace(day[0], stations=day[0].stations[1:])
    plan = update(problem, day[1])
    assert check(problem, plan).valid
    assert not moved(day[1], plan)


def test_a_larger_order_moves_few_others(day):
    problem = with_station(
        day[0], replace(day[0].stations[0], orders={**day[0].stations[0].orders, "P": 25.0})
    )
    plan = update(problem, day[1])
    assert not plan.unserved
    assert len(moved(day[1], plan)) <= 1


def test_room_is_made_by_moving_one_order_when_no_truck_is_free():
    problem = triangle({"P": 6}, {"P": 3}, truck_type(10, available=1), truck_type(4, name="U", available=1))
    before = solve(problem, iterations=200)
    problem = with_station(problem, Station("Late", (1.0, 1.0), {"P": 4.0}, trucks_allowed=("T",)))
    plan = update(problem, before)
    assert not plan.unserved
    assert moved(before, plan) == {Order("B", "P")}


def test_a_withdrawn_truck_does_not_come_back_by_name(day):
    gone, *rest = day[1].trucks
    plan = update(day[0], Plan(tuple(rest), withdrawn=frozenset([gone.name])))
    assert not plan.unserved
    assert gone.name not in {truck.name for truck in plan.trucks}


def test_improving_never_makes_a_plan_worse(day):
    improved = solve(day[0], start=day[1], iterations=30, seed=9)
    assert check(day[0], improved).cost <= check(*day).cost + 1e-6


def test_a_kept_order_stays_on_its_dear_truck():
    dear = truck_type(10, name="U", fixed_cost=500, available=1)
    plan = replace(solve(triangle({"P": 5}, {}, dear), iterations=10), kept={Order("A", "P"): "U"})
    problem = triangle({"P": 5}, {"P": 5}, truck_type(10), dear)
    again = solve_again(problem, plan, iterations=500)
    assert set(carriers(again).values()) == {"U"}
    assert again.kept == plan.kept


def test_a_further_trip_follows_a_frozen_one_within_the_shift():
    def after_freezing(shift):
        kind = truck_type(10, max_trips=2, max_shift_min=shift)
        before = frozen(solve(triangle({"P": 5}, {}, kind), iterations=10), "T 1")
        problem = triangle({"P": 5}, {"P": 5}, kind)
        plan = update(problem, before)
        assert plan.trucks[0].trips[0] == before.trucks[0].trips[0]
        return check(problem, plan).cost

    assert after_freezing(54) == pytest.approx(154)
    assert after_freezing(53) == pytest.approx(254)


def test_the_fuel_of_a_frozen_trip_goes_back_when_its_order_is_cancelled():
    before = frozen(solve(triangle({"P": 5}, {}), iterations=10), "T 1")
    problem = triangle({}, {"Q": 5})
    plan = update(problem, before)
    assert [(each.truck, each.station, each.quantity) for each in plan.brought_back] == [("T 1", "A", 5)]
    assert check(problem, plan).valid and not plan.unserved


@pytest.mark.parametrize("seed", range(40))
def test_locks_hold_on_any_day(seed):
    problem = mixed_day(3000 + seed, 24)
    plan = solve(problem, iterations=5, threads=1)
    if not plan.trucks:
        assert len(plan.unserved) == len(problem.orders)
        return
    held = plan.trucks[0]
    plan = frozen(plan, held.name, 1 + seed % len(held.trips))
    plan = replace(plan, kept=dict(list(carriers(plan).items())[::4]))
    count = plan.trucks[0].frozen_trips
    for result in (
        update(problem, plan),
        solve(problem, start=plan, iterations=800, threads=1),
        solve_again(problem, plan, iterations=800, threads=1),
    ):
        assert check(problem, result).violations == ()
        assert result.kept == plan.kept
        assert set(plan.kept) <= set(carriers(result))
        assert (
            next(t for t in result.trucks if t.name == held.name).trips[:count]
            == plan.trucks[0].trips[:count]
        )


@pytest.mark.parametrize("seed", range(30))
def test_a_plan_of_another_day_is_made_valid(seed):
    plan = solve(mixed_day(4000 + seed, 20), iterations=50, threads=1)
    problem = mixed_day(5000 + seed, 20)
    assert check(problem, update(problem, plan)).violations == ()
