"""Each habit of a dispatcher on a small day, and that no day is made dearer or invalid."""

import random
from collections import Counter
from dataclasses import replace

import pytest

from core.dispatching import finish
from core.editing import freeze, keep, pick_trip
from core.model import Depot, Drop, Plan, Problem, Product, Settings, Station, Tank, Traffic, Trip, Truck
from core.rules import check, deliveries_of
from tests.builders import triangle, truck_type
from tests.editing.days import plan_by_hand, plan_of, spelled
from tests.rules.days import mixed_day

ROUND = [(35, 0), (0, 35), (-35, 0), (0, -35), (21, 28), (-21, 28)]


def day(stations, *truck_types, depot=None, **settings):
    depots = (replace(Depot("D", (0, 0), 360, loading_min=30), **(depot or {})),)
    return Problem((Product("P"), Product("Q")), tuple(stations), depots, truck_types, Settings(**settings))


def full_loads(count, **at):
    """Each takes two hours with its loading."""
    return [
        Station(n, p, {"P": 10}, service_min=20, **at.get(n, {}))
        for n, p in zip("ABCEFG"[:count], ROUND, strict=False)
    ]


def finished(problem, plan, **options):
    """The finished plan, and its timetables."""
    before, result = check(problem, plan), finish(problem, plan, **options)
    after = check(problem, result)
    assert before.valid and after.valid and after.cost <= before.cost + 1e-6
    return result, after.timetables


def leaving(plan, *departures):
    times = iter(departures)
    trucks = (replace(t, trips=tuple(replace(p, depart=next(times)) for p in t.trips)) for t in plan.trucks)
    return replace(plan, trucks=tuple(trucks))


@pytest.mark.parametrize(("departure", "first"), [(665, "A"), (600, "E")])
def test_what_is_saved_elsewhere_is_spent_on_an_urgent_stop(departure, first):
    """With E first, the truck waits five paid minutes for A. The other truck may leave too early for B."""
    urgent = {"priority": 1, "closes": 425, "opens_2": 670}
    problem = day(
        full_loads(4, A={"opens": 550, "closes": 600}, B={"opens": 700}, E=urgent),
        truck_type(10, max_trips=2, cost_per_hour=50),
    )
    plan = leaving(plan_of(problem, T1="AP | EP", T2="BP | CP"), 515, 635, departure, 785)
    _, times = finished(problem, plan, trucks=["T1", "T2"])
    assert times["T1"].trips[0].stops[0].station == first


@pytest.mark.parametrize("cost_per_hour", [0, 50])
def test_an_urgent_trip_goes_first(cost_per_hour):
    problem = day(full_loads(4, E={"priority": 1}), truck_type(10, max_trips=4, cost_per_hour=cost_per_hour))
    _, times = finished(problem, plan_of(problem, T1="AP | BP | CP | EP"))
    first = times["T1"].trips[0].stops[0]
    assert (first.station, first.unload_from) == ("E", 425)


def test_two_urgent_trips_go_first_on_two_trucks():
    problem = day(full_loads(4, A={"priority": 1}, B={"priority": 1}), truck_type(10, max_trips=2))
    _, times = finished(problem, plan_of(problem, T1="AP | BP", T2="CP | EP"))
    assert {each.trips[0].stops[0].station for each in times.values()} == {"A", "B"}


def test_an_urgent_truck_takes_the_bay_first():
    problem = day(full_loads(3, C={"priority": 1}), truck_type(10), depot={"bays": 1})
    plan, _ = finished(problem, leaving(plan_of(problem, T1="AP", T2="BP", T3="CP"), 390, 420, 450))
    assert plan.trucks[2].trips[0].depart == 390


@pytest.mark.parametrize(("priority", "expected"), [(2, "BP AP"), (1, "AP BP")])
@pytest.mark.parametrize("start", ["AP BP", "BP AP"])
def test_the_heavy_drop_comes_first_unless_the_other_is_urgent(start, priority, expected):
    stations = [Station("A", (30, 20), {"P": 1}, priority=priority), Station("B", (30, -20), {"P": 19})]
    problem = day(stations, truck_type(10, 10))
    assert spelled(finished(problem, plan_of(problem, T1=start))[0]) == {"T1": expected}


def test_stops_along_one_road_are_served_on_the_way_out():
    problem = day(
        [Station(n, (x, 0), {"P": 3}) for n, x in zip("ABC", (10, 20, 30), strict=True)], truck_type(10)
    )
    assert spelled(finished(problem, plan_of(problem, T1="BP CP AP"))[0]) == {"T1": "AP BP CP"}


def test_shifts_are_evened_out():
    problem = day(full_loads(6), truck_type(10, max_trips=6))
    _, times = finished(problem, plan_of(problem, T1="AP | BP | CP | EP | FP", T2="GP"))
    assert [each.shift for each in times.values()] == [360, 360]


def test_a_kept_order_stays_and_an_update_moves_none():
    problem = day(full_loads(4), truck_type(10, max_trips=6))
    plan = locked = plan_of(problem, T1="AP | BP | CP", T2="EP")
    for index in range(3):
        locked = keep(locked, pick_trip(plan.trucks[0], index))
    assert finish(problem, plan) != plan
    assert finish(problem, locked) == locked and finish(problem, plan, trucks={"T1", "T2"}) == plan


@pytest.mark.parametrize(("service", "unload_from"), [(65, 955), (5, 990)])
def test_unloading_ends_before_closing_and_starts_with_a_margin(service, unload_from):
    first = Station("A", (30, 0), {"P": 9}, opens=480, closes=1020, service_min=service)
    problem = day([first, Station("B", (40, 0), {"P": 1}, opens=1140, closes=1200)], truck_type(10))
    for depart in (390, 990):
        _, times = finished(problem, leaving(plan_of(problem, T1="AP BP"), depart))
        stop = times["T1"].trips[0].stops[0]
        assert (stop.arrive, stop.unload_from) == (unload_from, unload_from)


def test_no_margin_is_bought_with_paid_time():
    first = Station("A", (30, 0), {"P": 9}, closes=1020, service_min=65)
    problem = day([first, Station("B", (40, 0), {"P": 1}, opens=1140)], truck_type(10, cost_per_hour=50))
    assert finished(problem, plan_of(problem, T1="AP BP"))[1]["T1"].trips[0].stops[0].unload_from == 1020


@pytest.mark.parametrize("trucks", [{"T1": "AP | AQ"}, {"T1": "AP", "T2": "AQ"}])
def test_a_station_is_served_in_one_night(trucks):
    station = Station("A", (30, 0), {"P": 16, "Q": 16}, opens=1320, closes=360)
    problem = day(
        [station], truck_type(8, 8, max_trips=2), depot={"opens": 240, "loading_min": 60, "bays": 1}
    )
    _, times = finished(problem, leaving(plan_of(problem, **trucks), 300, 1290))
    starts = [trip.stops[0].unload_from for each in times.values() for trip in each.trips]
    assert max(starts) - min(starts) <= 120


def test_a_queue_at_the_bays_closes_up():
    problem = day(full_loads(4), truck_type(10), depot={"bays": 2})
    plan = leaving(plan_of(problem, T1="AP", T2="BP", T3="CP", T4="EP"), 500, 400, 700, 410)
    assert sorted(t.trips[0].depart for t in finished(problem, plan)[0].trucks) == [390, 390, 420, 420]


@pytest.mark.parametrize(
    ("small", "name"), [({}, "Small"), ({"fixed_cost": 101}, "T1"), ({"available": 0}, "T1")]
)
def test_a_small_load_goes_on_the_smaller_truck_if_it_is_spare_and_no_dearer(small, name):
    trucks = (
        truck_type(10, 10, 10),
        truck_type(3, name="Small", **{"available": 1, **small}),
        truck_type(1, name="U"),
    )
    problem = day([Station("A", (20, 0), {"P": 2})], *trucks)
    assert spelled(finished(problem, plan_of(problem, T1="AP"))[0]) == {name: "AP"}


def test_a_tanks_drop_is_not_brought_forward_to_when_it_may_not_fit():
    problem = day([Station("A", (20, 0), {"P": 6})], truck_type(10))
    plan = leaving(plan_of(problem, T1="AP"), 900)
    problem = replace(
        problem, stations=(Station("A", (20, 0)),), tanks=(Tank("A", "P", 10, 8, daily_sales=8),)
    )
    assert 720 <= finished(problem, plan)[1]["T1"].trips[0].stops[0].unload_from <= 920


def served(plan):
    return Counter((o, round(q, 6)) for t in plan.trucks for trip in t.trips for o, q in deliveries_of(trip))


@pytest.mark.parametrize("seed", range(8, 24))
@pytest.mark.usefixtures("compiled")
def test_under_all_rules_it_serves_the_same_for_no_more_and_leaves_held_trips_alone(seed):
    problem, draw = mixed_day(seed, 9), random.Random(seed)
    plan = plan_by_hand(problem)
    if seed % 2:
        plan = keep(freeze(plan, plan.trucks[0].name, 0), pick_trip(draw.choice(plan.trucks), 0))
    result, _ = finished(problem, plan)
    assert served(result) == served(plan) and replace(result, trucks=()) == replace(plan, trucks=())
    assert result.trucks[0].trips[: seed % 2] == plan.trucks[0].trips[: seed % 2]
    assert result == finish(problem, plan)
    only = finished(problem, plan, trucks={plan.trucks[-1].name})[0]
    assert only.trucks[:-1] == plan.trucks[:-1]


def test_an_empty_plan_stays_empty():
    assert finish(mixed_day(0, 3), Plan()) == Plan()


def test_an_update_changes_the_sequence_only_for_an_urgent_stop():
    for priority, expected in ((2, "AP BP"), (1, "BP AP")):
        stations = [Station("A", (30, 20), {"P": 1}), Station("B", (30, -20), {"P": 19}, priority=priority)]
        problem = day(stations, truck_type(10, 10))
        assert spelled(finished(problem, plan_of(problem, T1="AP BP"), trucks={"T1"})[0]) == {"T1": expected}


def test_a_day_with_no_truck_types_is_left_as_it_is():
    assert finish(replace(triangle({"P": 5}, {}), truck_types=()), Plan()) == Plan()


def test_a_late_start_comes_forward_to_the_end_of_the_rush_hour():
    kind = truck_type(10, cost_per_hour=60.0)
    problem = day([Station("A", (35, 0), {"P": 4}, opens=420.0)], kind, depot={"opens": 400})
    problem = replace(problem, traffic=(Traffic(420.0, 540.0, 0.75),))
    late = Plan((Truck("T 1", kind.name, (Trip((Drop("A", "P", 1, 4.0),), 900.0),)),))
    finished = finish(problem, late)
    assert finished.trucks[0].trips[0].depart == pytest.approx(540, abs=0.02)
    assert check(problem, finished).cost == pytest.approx(check(problem, late).cost, abs=1e-6)
