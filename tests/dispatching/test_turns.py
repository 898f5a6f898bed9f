"""Drivers' turns, their rest, and even shifts."""

import datetime
from dataclasses import replace

import pytest

from core import check, solve
from core.dispatching import PastShift, remarks, with_turns
from core.editing import freeze, set_departure
from core.model import Aboard, Depot, Problem, Product, Settings, Station, Vehicle
from tests.builders import truck_type
from tests.editing.days import plan_of, spelled, square_day

TODAY = datetime.date(2025, 3, 4)


def shift(truck, end, minutes=600, days_ago=1, driver=""):
    return PastShift(TODAY - datetime.timedelta(days_ago), truck, driver, end, minutes)


def early_and_late(available=2, **fields):
    """T 1 starts at 5:00, and T 2 at 9:30."""
    problem = square_day(kind={"available": available}, settings=Settings(date=TODAY), **fields)
    plan = plan_of(problem, **{"T 1": "AP AQ", "T 2": "BP CP"})
    late = replace(plan.trucks[1], trips=(replace(plan.trucks[1].trips[0], depart=600.0),))
    return problem, replace(plan, trucks=(plan.trucks[0], late))


def said(problem, plan, shifts=()):
    return [str(remark) for remark in remarks(problem, plan, shifts=shifts)]


def test_the_early_start_goes_to_the_rested_driver():
    problem, plan = early_and_late()
    shifts = [shift("T 1", 22 * 60), shift("T 2", 16 * 60)]
    assert said(problem, plan, shifts) == [
        "T 1: The driver ended at 22:00 and starts at 5:00, after 7 h of rest."
    ]
    turned = with_turns(problem, plan, shifts)
    assert spelled(turned) == {"T 2": spelled(plan)["T 1"], "T 1": "BP CP"}
    assert check(problem, turned).valid and check(problem, turned).cost == check(problem, plan).cost
    assert said(problem, turned, shifts) == []


def test_the_depot_says_how_long_a_rest_must_be():
    problem, plan = early_and_late()
    lenient = replace(problem, settings=replace(problem.settings, rest_min=7 * 60))
    assert said(lenient, plan, [shift("T 1", 22 * 60)]) == []


def test_rest_follows_the_driver_to_another_truck():
    problem, plan = early_and_late(
        vehicles=(Vehicle("T 1", driver="Driver 2"), Vehicle("T 2", driver="Driver 1"))
    )
    shifts = [shift("T 1", 16 * 60, driver="Driver 1"), shift("T 2", 25 * 60, driver="Driver 2")]
    assert said(problem, plan, shifts) == [
        "T 1: Driver 2 ended at 1:00 and starts at 5:00, after 4 h of rest."
    ]


def test_trucks_that_stood_idle_get_their_turn():
    problem, plan = early_and_late(available=4)
    shifts = [shift(truck, 12 * 60, days_ago=days) for truck in ("T 1", "T 2") for days in (2, 3)]
    assert set(spelled(with_turns(problem, plan, shifts))) == {"T 3", "T 4"}
    away = replace(plan, withdrawn=frozenset({"T 3"}), withdrawn_types={"T 3": "T"})
    assert "T 3" not in spelled(with_turns(problem, away, shifts))


def test_a_truck_that_is_loaded_keeps_its_day():
    problem, plan = early_and_late()
    plan = freeze(plan, "T 1", 0)
    assert with_turns(problem, plan, [shift("T 1", 23 * 60)]) == plan


def test_a_hired_truck_has_another_driver_each_day():
    problem, plan = early_and_late(available=None)
    assert said(problem, plan, [shift("T 1", 23 * 60)]) == []


@pytest.mark.parametrize("field", ["plate", "trailer", "driver", "escort"])
def test_what_is_out_twice_at_once_is_remarked(field):
    problem, plan = early_and_late(
        vehicles=(Vehicle("T 1", **{field: "ab-1"}), Vehicle("T 2", **{field: "AB 1"}))
    )
    assert said(problem, plan) == []
    overlapping = set_departure(problem, plan, "T 2", 0, 370).plan
    assert said(problem, overlapping) == ["T 2: AB 1 is needed from 5:40, but is out with T 1 until 5:50."]


def shifts_of(stations, **kind):
    depot = Depot("D", (0.0, 0.0), 360, 1320, loading_min=30)
    problem = Problem((Product("P"),), stations, (depot,), (truck_type(10, 10, max_trips=6, **kind),))
    report = check(problem, solve(problem, iterations=1000, threads=1))
    return sorted(round(times.shift) for times in report.timetables.values())


def test_shifts_are_evened_within_receiving_hours():
    hours = [(0, 540), (0, 540), (570, 720), (570, 900), (720, 1200)]
    stations = tuple(
        Station(f"S{n}", (50.0, 0.0), {"P": 20}, opens=opens, closes=closes)
        for n, (opens, closes) in enumerate(hours)
    )
    assert max(shifts_of(stations, available=2)) <= 7 * 60


def test_a_long_day_is_shared_only_with_an_own_truck_that_costs_nothing():
    stations = tuple(Station(f"S{n}", (45.0, 0.0), {"P": 20}) for n in range(6))
    assert shifts_of(stations, available=2, fixed_cost=0.0) == [360, 360]
    assert shifts_of(stations, available=2, fixed_cost=1.0) == [720]
    assert shifts_of(stations[:3], available=2, fixed_cost=0.0) == [360]


def test_no_turn_goes_to_a_number_beyond_the_fleet_while_an_idle_truck_holds_fuel():
    problem, plan = early_and_late(available=3, aboard=(Aboard("T 3", 1, "P", 2.0),))
    turned = with_turns(problem, plan, [shift("T 1", 22 * 60), shift("T 2", 16 * 60)])
    assert [truck.name for truck in turned.trucks] == ["T 1", "T 2"]
