import pytest

from core.model import Depot, Drop, Plan, Trip, Truck
from core.rules import Break, Costs, check, timetable
from tests.builders import triangle, truck_type

P5 = {"P": 5}
A, B = Drop("A", "P", 1, 5), Drop("B", "P", 1, 5)


def times_of(problem, *trips):
    return timetable(problem, Truck("T 1", "T", trips))


def test_a_truck_from_a_yard_loads_at_one_depot_and_then_at_another():
    depots = (Depot("D", (0, 0), loading_min=10), Depot("E", (9, 0), loading_min=20), Depot("Y", (0, -5)))
    rigid = truck_type(10, start="Y", loads_at=("D", "E"), max_trips=2, cost_per_hour=60)
    problem = triangle(P5, P5, rigid, depots=depots, cost_per_stop=7)
    truck = Truck("T 1", "T", (Trip((A,), 100, depot="D"), Trip((B,), 150, depot="E")))
    report = check(problem, Plan((truck,)))
    first, second = report.timetables["T 1"].trips
    assert report.valid
    assert (first.begin, first.load_from, first.approach_km, first.back_at, first.back) == (
        85,
        90,
        5,
        "E",
        127,
    )
    assert (second.begin, second.load_from, second.approach_km, second.back_at) == (127, 130, 0, "Y")
    home = (9**2 + 17**2) ** 0.5
    assert report.costs == pytest.approx(Costs(100, 5 + 12 + 15 + 12 + home, 162 + home - 85, 14))
    assert report.cost == pytest.approx(report.costs.total)


def test_a_break_is_taken_on_the_road_when_it_is_due():
    (trip,) = times_of(triangle(P5, P5, max_driving_min=15, break_min=30), Trip((A, B), 0)).trips
    assert trip.breaks == (Break(15, 45, "A", "B"), Break(60, 90, "B", "D"))
    assert [(stop.arrive, stop.at_wheel) for stop in trip.stops] == [(12, 12), (51, 6)]
    assert trip.back == 96


@pytest.mark.parametrize(
    ("wait", "stops_count", "rested"),
    [(30, False, True), (29, False, False), (10, True, True), (9, True, False)],
)
def test_a_long_enough_wait_is_a_break(wait, stops_count, rested):
    settings = {"max_driving_min": 25, "break_min": 30, "stops_count_as_breaks": stops_count}
    problem = triangle(P5, P5, at_a={"service_min": 20}, **settings)
    (trip,) = times_of(problem, Trip((A, B), 0, unload_from=(12 + wait, 0))).trips
    assert trip.stops[0].unload_from == 12 + wait
    assert [each.on_road for each in trip.breaks] == [not rested]
    assert trip.back == 36 + 20 + wait + (0 if rested else 30)


def test_a_depot_that_works_overnight_repeats_the_stations_hours():
    problem = triangle(P5, {}, at_a={"opens": 120, "closes": 300}, depots=(Depot("D", (0, 0), 1200, 480),))
    report = check(problem, Plan((Truck("T 1", "T", (Trip((A,), 1200),)),)))
    assert report.valid
    assert report.timetables["T 1"].trips[0].stops[0].unload_from == 1440 + 120
