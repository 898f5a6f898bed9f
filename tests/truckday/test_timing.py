"""The choice of a truck's times in traffic, with Variation, and from a given state."""

import math
import random
from dataclasses import replace

import pytest

from core.model import Aboard, Depot, Drop, OrderDetails, Plan, Traffic, Trip, Truck
from core.rules import chances, check, check_truck, timetable
from core.truckday import Bookings, schedule
from tests.builders import triangle, truck_type

P5 = {"P": 5}
A, B = Drop("A", "P", 1, 5), Drop("B", "P", 1, 5)


def timed(problem, *trips):
    return schedule(problem, Truck("T 1", "T", tuple(Trip(drops, 0) for drops in trips)), Bookings(problem))


def day_in_traffic(draw):
    begin, opens = draw.uniform(0, 80), draw.uniform(0, 120)
    traffic = (Traffic(begin, begin + draw.uniform(20, 150), draw.choice([0.3, 0.6, 1.5])),)
    kind = truck_type(
        10,
        start=draw.choice("DY"),
        loads_at=("D",),
        cost_per_hour=60,
        latest_end=360,
        max_shift_min=draw.choice([70, math.inf]),
    )
    problem = triangle(
        P5,
        P5,
        kind,
        at_a={"opens": opens, "closes": opens + draw.uniform(30, 200), "service_min": 5},
        at_b={"details": {"P": OrderDetails(by=draw.choice([150, math.inf]))}},
        depots=(Depot("D", (0, 0), loading_min=10), Depot("Y", (0, -8))),
        max_driving_min=draw.choice([45, math.inf]),
        break_min=15,
        daily_driving_min=draw.choice([60, math.inf]),
    )
    return replace(problem, traffic=traffic)


@pytest.mark.usefixtures("compiled")
def test_in_traffic_no_departure_on_a_grid_is_cheaper():
    possible = 0
    for seed in range(DAYS := 40):
        problem = day_in_traffic(random.Random(seed))
        trucks = (Truck("T 1", "T", (Trip((A, B), depart, depot="D"),)) for depart in range(0, 360, 3))
        verdicts = (check_truck(problem, truck) for truck in trucks)
        least = min((times.cost for times, broken in verdicts if not broken), default=math.inf)
        found = schedule(problem, Truck("T 1", "T", (Trip((A, B), 0, depot="D"),)), Bookings(problem))
        times, broken = check_truck(problem, found.truck)
        assert found.valid == (not broken), seed
        assert (times.cost if found.valid else math.inf) <= least + 0.01, seed
        possible += found.valid
    assert 0.3 < possible / DAYS < 0.95


def test_a_break_is_taken_empty_at_the_depot_where_that_costs_nothing():
    """It is due just before A, and a rest at B would be as quick."""
    problem = triangle(
        P5, P5, truck_type(10, max_trips=2, cost_per_hour=60), max_driving_min=40, break_min=20
    )
    times = timetable(problem, timed(problem, (B,), (A,)).truck)
    assert [(rest.origin, rest.on_road) for trip in times.trips for rest in trip.breaks] == [("D", False)]
    assert times.shift == 24 + 20 + 30


@pytest.mark.parametrize("on_time", [0.8, 0.9, 0.97])
def test_paid_waiting_buys_the_chance_that_is_asked_for_and_little_more(on_time):
    """B opens late, so the cheapest day reaches A just as it closes."""
    hours = {"at_a": {"closes": 100}, "at_b": {"opens": 200}, "depots": (Depot("D", (0, 0), loading_min=30),)}
    problem = triangle(P5, P5, truck_type(10, cost_per_hour=60), **hours, variation=0.2, on_time=on_time)
    found = timed(problem, (A, B))
    chance = chances(problem, check(problem, Plan((found.truck,)))).stops["T 1", 0, 0]
    assert found.risk == 0 and on_time - 0.015 < chance < on_time + 0.05


def test_a_stop_that_cannot_have_the_chance_is_reached_as_early_as_can_be():
    problem = triangle(P5, P5, at_a={"closes": 13}, at_b={"opens": 200}, variation=0.3)
    found = timed(problem, (A, B))
    assert found.valid and found.risk > 0 and found.truck.trips[0].depart == 0


def test_the_first_loading_waits_for_the_pump_out():
    problem = replace(triangle(P5, P5, pump_out_min=25), aboard=(Aboard("T 1", 1, "Q", 3),))
    found = timed(problem, (A, B))
    assert found.truck.trips[0].depart == 25 and not check_truck(problem, found.truck)[1]


@pytest.mark.parametrize(("most", "valid"), [(54, True), (53, False)])
def test_a_frozen_trip_counts_towards_the_daily_driving(most, valid):
    problem = triangle(P5, P5, truck_type(10, max_trips=2), daily_driving_min=most)
    truck = Truck("T 1", "T", (Trip((A,), 0, frozen=True), Trip((B,), 0)))
    assert schedule(problem, truck, Bookings(problem)).valid == valid


@pytest.mark.usefixtures("compiled")
def test_a_rounded_departure_keeps_its_breaks():
    with_breaks = 0
    for seed in range(2000):
        problem = day_in_traffic(random.Random(seed))
        problem = replace(problem, settings=replace(problem.settings, max_driving_min=20 + seed % 30))
        truck, valid, _ = schedule(
            problem, Truck("T 1", "T", (Trip((A, B), 0, depot="D"),)), Bookings(problem)
        )
        (trip,), times = truck.trips, timetable(problem, truck)
        with_breaks += valid and bool(times.trips[0].breaks)
        for error in (-0.001, 0.001) if valid else ():
            rounded = truck.with_trip(0, replace(trip, depart=trip.depart + error))
            assert timetable(problem, rounded).shift == pytest.approx(times.shift, abs=1), seed
    assert with_breaks > 100


@pytest.mark.usefixtures("compiled")
def test_a_break_on_the_way_from_the_yard_is_not_counted_on_if_a_later_start_needs_none():
    """A start in the jam rests on the road, and reaches the depot fresher than a later one that does not."""
    kind = truck_type(10, start="Y", loads_at=("D",))
    depots = (Depot("D", (0, 0), loading_min=10), Depot("Y", (0, -18)))
    for jam_ends in range(10, 60, 2):
        problem = triangle(P5, P5, kind, depots=depots, max_driving_min=20, break_min=15)
        products = tuple(replace(each, max_transit_min=20) for each in problem.products)
        problem = replace(problem, products=products, traffic=(Traffic(0, jam_ends, 0.1),))
        found = schedule(problem, Truck("T 1", "T", (Trip((A,), 0, depot="D"),)), Bookings(problem))
        assert found.valid == (not check_truck(problem, found.truck)[1]), jam_ends
