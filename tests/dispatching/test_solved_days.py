"""Whole kinds of day, each from the problem to the finished plan through `solve` and `update`."""

import random
from collections import Counter
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from core import check, solve
from core.dispatching import remarks
from core.editing import break_down, freeze_until, late_tanks
from core.inventory import outlooks, statuses
from core.model import Depot, Matrix, Order, OrderDetails, Product, Station, Tank
from tests.builders import truck_type
from tests.dispatching.test_finishing import day, full_loads
from tests.updating.days import update

SEMI = truck_type(10000, 10000, 10000, name="Semi", available=1)
RIGID = truck_type(8000, 7000, name="Rigid", available=4)


def solved(problem, **options):
    plan = solve(problem, iterations=400, threads=1, **options)
    assert check(problem, plan).valid
    return plan


def stops_of(problem, plan):
    timetables = check(problem, plan).timetables.values()
    return sorted(
        (s for t in timetables for trip in t.trips for s in trip.stops), key=lambda s: s.unload_from
    )


def received(problem, plan):
    """By station, what each stop brings, in order of time."""
    found = {}
    for stop in stops_of(problem, plan):
        found.setdefault(stop.station, []).append(sum(drop.quantity for drop in stop.drops))
    return found


def loads(plan):
    return [[(d.compartment, d.quantity) for d in trip.drops] for t in plan.trucks for trip in t.trips]


def at(name, position, quantity, least=None, most=None, **fields):
    return Station(name, position, {"P": quantity}, details={"P": OrderDetails(least, most)}, **fields)


def with_tanks(problem, *tanks):
    return replace(problem, tanks=tanks)


@pytest.mark.parametrize(
    "semi", [{}, {"available": 0}, {"earliest_start": 900}, {"max_shift_min": 30}, {"max_weight": 16000}]
)
def test_an_order_is_split_over_smaller_trucks_only_if_the_large_one_cannot_bring_it(semi):
    problem = day([at("A", (20, 0), 24000, closes=720)], replace(SEMI, fixed_cost=900, **semi), RIGID)
    plan = solved(problem)
    assert not plan.unserved and len(received(problem, plan)["A"]) == (2 if semi else 1)


def test_of_two_large_orders_one_takes_the_large_truck_and_the_other_is_split():
    problem = day([at("A", (20, 0), 24000), at("B", (-20, 0), 29000)], SEMI, RIGID)
    plan = solved(problem)
    assert not plan.unserved and sorted(map(len, received(problem, plan).values())) == [1, 2]


@pytest.mark.parametrize("count", [3, 4, 7])
def test_a_ring_that_can_only_be_driven_whole_is_served(count):
    ids = ["D", *(f"S{number}" for number in range(count))]
    km = np.full((len(ids), len(ids)), np.nan)
    for a, b in pairwise([*range(len(ids)), 0]):
        km[a, b] = 10
    stations = random.Random(count).sample([at(name, None, 1000) for name in ids[1:]], count)
    problem = replace(day(stations, truck_type(10000)), distances=Matrix(tuple(ids), km))
    plan = solved(problem)
    assert not plan.unserved and check(problem, plan).cost == pytest.approx(100 + 10 * len(ids))


@pytest.mark.parametrize("urgent", "ACF")
def test_the_urgent_station_is_first_and_the_shifts_are_even(urgent):
    problem = day(full_loads(6, **{urgent: {"priority": 1}}), truck_type(10, max_trips=5))
    plan = solved(problem)
    assert next(stop.unload_from for stop in stops_of(problem, plan) if stop.station == urgent) == 425
    assert [times.shift for times in check(problem, plan).timetables.values()] == pytest.approx([360, 360])


def test_unloading_ends_before_closing():
    first = at("A", (30, 0), 9, opens=480, closes=1020, service_min=50)
    problem = day([first, at("B", (40, 0), 1, opens=1140)], truck_type(10))
    assert stops_of(problem, solved(problem))[0].leave <= 1020


def test_a_small_load_takes_the_small_truck_and_a_tiny_one_is_remarked_on():
    trucks = (replace(SEMI, available=None), truck_type(3000, name="Small"))
    assert solved(day([at("A", (20, 0), 2500)], *trucks)).trucks[0].truck_type == "Small"
    problem = day([at("A", (20, 0), 30040)], trucks[0])
    (remark,) = remarks(problem, solved(problem))
    assert "40 cost 140" in str(remark)


@pytest.mark.parametrize("fixed_order", [True, False])
@pytest.mark.parametrize(
    ("compartments", "quantity", "expected"),
    [
        ((4000, 4000, 7000), 4030, [(3, 4030)]),
        ((9000, 6000, 3000), 9000, [(1, 9000)]),
        ((9000, 3000), 3000, [(2, 3000)]),
    ],
)
def test_the_compartments_fit_closely(compartments, quantity, expected, fixed_order):
    problem = day([at("A", (20, 0), quantity)], truck_type(*compartments), fixed_order=fixed_order)
    assert loads(solved(problem)) == [expected]


def test_a_compartment_keeps_its_product():
    stations = [Station("A", (20, 0), {"P": 5}, closes=420), Station("B", (-20, 0), {"Q": 5}, opens=900)]
    problem = day(stations, truck_type(5, 5, max_trips=2))
    problem = replace(problem, products=(Product("P", 60), Product("Q", 60)))
    first, second = loads(solved(problem))
    assert first != second


def test_ranges_shrink_to_save_a_trip_and_fill_what_is_left():
    stations = [at(name, (20, y), 6000, 4350, 7125) for name, y in (("A", 0), ("B", 5), ("C", 10))]
    problem = day(stations, truck_type(8000, 7000))
    (load,) = loads(solved(problem))
    assert sum(quantity for _, quantity in load) == 15000


def test_a_chosen_quantity_is_a_round_figure_within_the_weight_limit():
    problem = day([at("A", (20, 0), 6000, 5000, 15000)], truck_type(8000, 7000, max_weight=10000))
    problem = replace(problem, products=(Product("P", density=0.835),))
    assert received(problem, solved(problem)) == {"A": [11900]}


def test_the_parts_of_a_heavy_order_are_round_figures():
    problem = day([at("A", (20, 0), 20000)], truck_type(8000, 7000, max_weight=10000))
    problem = replace(problem, products=(Product("P", density=0.835),))
    assert sorted(received(problem, solved(problem))["A"]) == [8100, 11900]


def test_a_truck_with_no_meter_brings_whole_compartments():
    stations = [at("A", (20, 0), 6000, 4000, 9000), at("B", (20, 5), 6000, 4000, 9000)]
    problem = day(stations, truck_type(5000, 4000, 5000, metered=False))
    assert loads(solved(problem)) == [[(1, 5000), (2, 4000), (3, 5000)]]


def test_a_typed_order_overrides_its_tank():
    low = Tank("A", "P", 30000, 3500, daily_sales=6000)
    problem = with_tanks(day([at("A", (20, 0), 1234)], SEMI), low)
    assert received(problem, solved(problem)) == {"A": [1234]}


@pytest.mark.parametrize(
    ("stock", "today", "served"), [(3500, "skip", False), (22000, "deliver", True), (29000, "auto", False)]
)
def test_the_planners_word_on_a_tank_holds(stock, today, served):
    tank = Tank("A", "P", 30000, stock, daily_sales=2000, today=today)
    problem = with_tanks(day([Station("A", (20, 0))], SEMI), tank)
    assert bool(solved(problem).trucks) == served


@pytest.mark.parametrize("driest", "AB")
def test_when_trucks_are_short_the_tank_that_runs_dry_first_goes_first(driest):
    stations = [Station("A", (30, 0)), Station("B", (-90, 0))]
    tanks = (Tank(name, "P", 30000, 3200 if name == driest else 8000, daily_sales=8000) for name in "AB")
    problem = with_tanks(day(stations, truck_type(15000, available=1, max_shift_min=220)), *tanks)
    plan = solved(problem)
    assert list(received(problem, plan)) == [driest] and "Available" in str(plan.unserved[0].reason)


def test_a_tank_that_cannot_be_reached_in_time_is_served_at_once_and_marked():
    problem = with_tanks(day([Station("A", (90, 0))], SEMI), Tank("A", "P", 30000, 3100, daily_sales=8000))
    plan = solved(problem)
    stops = stops_of(problem, plan)
    assert stops[0].unload_from <= 480 + 30 and statuses(problem, plan, stops)[0].late


@pytest.mark.parametrize(
    ("stock", "trucks", "depot"),
    [(4000, (replace(SEMI, earliest_start=1000), RIGID), {}), (25000, (SEMI,), {"closes": 720})],
    ids=["only a small truck can come", "it has little room before the depot closes"],
)
def test_a_tank_gets_less_than_it_needs_rather_than_nothing(stock, trucks, depot):
    problem = day([Station("A", (60, 0), closes=900)], *trucks, depot=depot)
    problem = with_tanks(problem, Tank("A", "P", 30000, stock, daily_sales=24000))
    room = outlooks(problem)["A", "P"].safe_room(600)  # an hour before the last truck must turn back
    assert sum(received(problem, solved(problem))["A"]) >= min(8000, room) > 5000


def test_update_brings_a_drop_forward_when_a_new_reading_is_lower():
    stations = [Station("A", (30, 0)), at("B", (-30, 0), 30000, closes=480)]
    problem = day(stations, replace(SEMI, available=2, max_trips=2))
    before = with_tanks(problem, Tank("A", "P", 40000, 9000, daily_sales=6000))
    after = with_tanks(problem, Tank("A", "P", 40000, 5500, daily_sales=6000))
    plan = solved(before)
    assert update(before, plan) == plan and late_tanks(after, plan)
    updated = update(after, plan)
    assert not late_tanks(after, updated) and not updated.unserved


def yard_day(closes, not_before):
    """From the yard to the depot, and from there to A, is 20 min each."""
    truck = truck_type(10, start="Y", loads_at=("D",))
    problem = day([at("A", (20, 0), 6, closes=closes)], truck, not_before=not_before)
    return replace(problem, depots=(*problem.depots, Depot("Y", (-20, 0))))


def test_no_truck_sets_out_before_now():
    problem = yard_day(1440, 600)
    assert check(problem, solved(problem)).timetables["T 1"].trips[0].begin == pytest.approx(600)
    (entry,) = solved(yard_day(655, 600)).unserved
    assert "arrive before 11:10" in str(entry.reason) and "Not before" in str(entry.reason)


def test_a_truck_on_its_way_from_the_yard_keeps_its_trip():
    plan, problem = solved(yard_day(415, 0)), yard_day(415, 355)
    updated = update(problem, freeze_until(problem, plan, 355))
    assert not updated.unserved and updated.trucks[0].trips[0].depart == plan.trucks[0].trips[0].depart


def test_after_a_breakdown_the_rest_is_served_from_then_on():
    problem = day(full_loads(6), truck_type(10, max_trips=3), depot={"bays": 1})
    first = (plan := solved(problem)).trucks[0]
    now = first.trips[0].depart + 10
    problem = replace(problem, settings=replace(problem.settings, not_before=now))
    broken = freeze_until(problem, break_down(problem, plan, first.name, now), now)
    updated = update(problem, broken)
    assert check(problem, updated).valid and updated.brought_back and not updated.unserved
    assert Counter(d.order for s in stops_of(problem, updated) for d in s.drops) == {
        Order(n, "P"): 1 for n in "ABCEFG"
    }
