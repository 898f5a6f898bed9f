"""A new plan is made as like the old one as it can be, and a truck keeps its name."""

from dataclasses import replace

from core import check, solve
from core.depot import truck_names
from core.dispatching import like_the_old, spare_names, with_old_names
from core.editing import compare, set_departure
from core.model import Drop, Plan, Tank, Trip, Truck, Vehicle
from core.tables import tables_from
from tests.builders import triangle, truck_type
from tests.editing.days import plan_of, random_day, spelled, square_day


def named(problem, *days):
    return plan_of(problem, **{f"T {number}": day for number, day in enumerate(days, 1)})


def test_days_go_back_to_the_trucks_that_keep_most_orders_in_all():
    problem = square_day(compartments=(20, 20, 20))
    problem = replace(problem, stations=tuple(replace(s, orders={"P": 4, "Q": 3}) for s in problem.stations))
    old, new = named(problem, "AP AQ BP BQ", "CP CQ"), named(problem, "AP AQ CP CQ", "BP BQ")
    assert spelled(like_the_old(problem, old, new)) == {
        "T 1": spelled(new)["T 2"],
        "T 2": spelled(new)["T 1"],
    }


def test_trips_that_were_swapped_for_nothing_go_back_with_their_times():
    problem = square_day()
    old, new = named(problem, "AP | BP", "CP | AQ"), named(problem, "AP | AQ", "CP | BP")
    assert like_the_old(problem, old, new) == old


def test_a_trip_stays_where_it_saves_a_truck():
    problem = square_day()
    old, new = named(problem, "AP AQ", "BP CP"), named(problem, "AP AQ | BP CP")
    assert len(like_the_old(problem, old, new).trucks) == 1


def test_a_truck_gets_its_old_bay_back_only_where_a_sheet_has_a_price():
    problem = square_day()
    problem = replace(problem, depots=(replace(problem.depots[0], bays=1),))
    first, second = named(problem, "AP", "BP").trucks, named(problem, "AP", "BP CP").trucks

    def later(truck):
        return replace(truck, trips=(replace(truck.trips[0], depart=truck.trips[0].depart + 30),))

    old, new = Plan((first[0], later(first[1]))), Plan((later(second[0]), second[1]))
    assert like_the_old(problem, old, new) == new
    mended = like_the_old(problem, old, new, allowance=1)
    assert mended.trucks == (first[0], later(second[1]))


def test_one_of_two_visits_to_a_tank_is_not_put_back_to_a_time_that_overfills_it():
    problem = triangle({}, {}, truck_type(10))
    problem = replace(problem, tanks=(Tank("A", "P", 20, 12, daily_sales=24),))

    def visits(*departures):
        trips = (Trip((Drop("A", "P", 1, 8),), depart) for depart in departures)
        return Plan(tuple(Truck(f"T {number}", "T", (trip,)) for number, trip in enumerate(trips, 1)))

    old, new = visits(60, 120), visits(60, 1200)
    assert check(problem, new).valid and not check(problem, old).valid
    assert like_the_old(problem, old, new) == new


def test_unlike_trucks_do_not_trade_names():
    problem = triangle({"P": 5}, {"P": 5}, truck_type(5, available=1), truck_type(6, name="U", available=1))
    old = Plan((*plan_of(problem, "T", T="AP").trucks, *plan_of(problem, "U", U="BP").trucks))
    new = Plan((*plan_of(problem, "T", T="BP").trucks, *plan_of(problem, "U", U="AP").trucks))
    assert with_old_names(problem, old, new) == new


def test_improve_changes_no_sheet_if_it_gains_nothing():
    problem = random_day(1, 6)
    old = solve(problem, iterations=4000, threads=1)
    for seed in range(1, 4):
        new = solve(problem, start=old, iterations=500, seed=seed, threads=1)
        assert abs(check(problem, new).cost - check(problem, old).cost) < 1e-3
        assert compare(problem, old, problem, new).changed_trucks == ()


def test_a_departure_that_was_set_and_unlocked_survives_a_search():
    problem = square_day()
    old = set_departure(problem, named(problem, "AP AQ BP CP"), "T 1", 0, 400).plan
    trips = (replace(old.trucks[0].trips[0], pinned=False),)
    old = replace(old, trucks=(replace(old.trucks[0], trips=trips),))
    assert solve(problem, start=old, iterations=200).trucks == old.trucks


def test_a_listed_truck_keeps_its_name_when_available_changes():
    def names(available, listed):
        problem = triangle({"P": 5}, {"P": 5}, truck_type(5, available=available))
        plan = solve(replace(problem, vehicles=(Vehicle(listed, "AB 1"),)), iterations=50)
        assert truck_names(tables_from(problem), [listed]) == [truck.name for truck in plan.trucks]
        return [truck.name for truck in plan.trucks]

    assert names(1, "T 1") == ["T 1"]
    assert names(2, "T") == ["T", "T 2"]
    assert names(1, "other") == ["T"]


def test_a_spare_is_not_named_like_a_truck_that_is_out_of_service():
    problem = triangle({"P": 5}, {}, truck_type(5, available=1))
    assert next(spare_names(problem, Plan(withdrawn=frozenset({"T 1"})), problem.truck_types[0])) == "T 2"
