"""Typed orders and ranges use their tanks, and due tanks share what is short."""

from dataclasses import replace

import pytest

from core import check, solve
from core.model import Compartment, Drop, Order, OrderDetails, Plan, Supply, Trip, Truck
from core.rules import Rule
from tests.inventory.days import day, first, noisy, tank

S0 = Order("S0", "P")


def with_one_truck(problem, **fields):
    return replace(problem, truck_types=(replace(problem.truck_types[0], available=1, **fields),))


def with_range(problem, least, most):
    station = replace(
        problem.stations[0], orders={"P": least or most}, details={"P": OrderDetails(least, most)}
    )
    return replace(problem, stations=(station,))


def visits(problem, plan=None):
    """The station, the minute and the quantity of each stop of a valid plan, in order of time."""
    report = check(problem, plan or solve(problem, iterations=300, threads=1))
    assert not report.violations
    stops = (stop for times in report.timetables.values() for trip in times.trips for stop in trip.stops)
    found = [(stop.station, stop.unload_from, sum(drop.quantity for drop in stop.drops)) for stop in stops]
    return sorted(found, key=lambda visit: visit[1])


def bringing(*quantities, depart=360.0, frozen=False):
    drops = tuple(Drop("S0", "P", number, quantity) for number, quantity in enumerate(quantities, 1))
    return Plan((Truck("T 1", "T", (Trip(drops, depart, frozen=frozen),)),))


def broken(problem, plan):
    return [violation.rule for violation in check(problem, plan).violations]


@pytest.mark.parametrize("least", [0.0, 6000.0])
def test_a_range_gets_no_more_than_fits(least):
    problem = with_range(day(tank(capacity=20000, stock=9000, daily_sales=2000)), least, 20000.0)
    found = visits(problem)
    assert sum(quantity for *_, quantity in found) >= least
    assert all(quantity <= first(problem).safe_room(minute) + 1 for _, minute, quantity in found)


def test_the_checker_holds_a_range_above_its_min_to_the_tank():
    problem = with_range(day(tank(capacity=20000, stock=15000, daily_sales=1000)), 10000.0, 20000.0)
    assert broken(problem, bringing(10000)) == []
    assert broken(problem, bringing(10000, 2000)) == [Rule.TANK]


def test_the_checker_holds_a_drop_to_the_tank_when_sales_are_forecast():
    problem = day(tank(capacity=20000, stock=12000), sold=noisy())
    assert broken(problem, bringing(8200)) == []
    assert broken(problem, bringing(10000)) == [Rule.TANK]


@pytest.mark.parametrize(("quantity", "daily"), [(20000.0, 16000), (36000.0, 40000)])
def test_each_part_of_a_typed_order_waits_for_room(quantity, daily):
    problem = day(tank(stock=15000, daily_sales=daily), orders={"S0": {"P": quantity}})
    total = 0.0
    for _, minute, size in visits(problem):
        total += size
        assert 15000 - daily * minute / 1440 + total <= 30000 + 1
    assert total == quantity


def test_a_later_part_waits_at_the_depot_and_not_loaded_at_the_station():
    problem = day(tank(stock=8000, daily_sales=36000, read_at=360), orders={"S0": {"P": 36000.0}})
    problem = with_one_truck(problem, max_trips=2)
    (times,) = check(problem, solve(problem, iterations=300, threads=1)).timetables.values()
    (stop,) = times.trips[1].stops
    assert stop.unload_from > 900 and stop.unload_from - stop.arrive <= 31


def test_a_typed_order_that_never_fits_still_goes():
    problem = day(tank(stock=29000, daily_sales=100), orders={"S0": {"P": 20000.0}})
    assert [quantity for *_, quantity in visits(problem)] == [20000]


@pytest.mark.parametrize("dry", range(3))
@pytest.mark.parametrize("trips", [1, 3])
def test_the_tank_that_runs_dry_gets_its_typed_order_first(dry, trips):
    tanks = [tank(f"S{i}", 40000, 500 if i == dry else 15000, daily_sales=3000) for i in range(3)]
    orders = {f"S{i}": {"P": 15000.0 if i == dry else 16000.0} for i in range(3)}
    found = visits(with_one_truck(day(*tanks, orders=orders), max_trips=trips))
    assert (found[0][0], len(found)) == (f"S{dry}", trips)


@pytest.mark.parametrize("metered", [False, True])
def test_two_dry_tanks_share_one_load(metered):
    problem = day(*(tank(name, stock=5000, daily_sales=14000, read_at=360) for name in ("S0", "S1")))
    found = visits(with_one_truck(problem, max_trips=1, metered=metered))
    assert [quantity for *_, quantity in found] == [10000, 10000]


def test_dry_tanks_share_a_short_stock():
    problem = day(*(tank(f"S{i}", stock=5000, daily_sales=8000) for i in range(3)))
    problem = with_one_truck(problem, compartments=(Compartment(10000.0),) * 3)
    found = visits(replace(problem, supply=(Supply("D", "P", 12000.0),)))
    assert [quantity for *_, quantity in found] == [4000] * 3


def test_a_tank_that_finds_no_truck_is_listed_with_what_it_needs():
    problem = day(tank(stock=12500, daily_sales=8000))
    problem = replace(problem, supply=(Supply("D", "P", 0.0),))
    (entry,) = solve(problem, iterations=100, threads=1).unserved
    assert entry.quantity >= 8000


@pytest.mark.parametrize("orders", [None, {"S0": {"P": 5000.0}}])
def test_no_drop_comes_before_the_reading(orders):
    ((_, minute, _),) = visits(day(tank(stock=2000, daily_sales=3000, read_at=600), orders=orders))
    assert 600 <= minute <= 630


def test_a_reading_after_closing_is_named_as_the_reason():
    problem = day(tank(stock=2000, daily_sales=3000, read_at=1380))
    problem = replace(problem, stations=(replace(problem.stations[0], closes=1080.0),))
    (entry,) = solve(problem, iterations=100, threads=1).unserved
    assert "Its tank is read at 23:00" in str(entry.reason)


def test_a_drop_before_a_noon_reading_is_part_of_it():
    problem = day(tank(stock=25000, daily_sales=3000, read_at=720), not_before=780.0)
    plan = solve(problem, start=bringing(10000, 10000, frozen=True), iterations=100, threads=1)
    assert visits(problem, plan)[0][2] == 20000


def test_a_tank_that_is_low_after_its_morning_drop_gets_another():
    problem = day(tank(stock=4000, daily_sales=12000, read_at=720), not_before=780.0)
    plan = solve(problem, start=bringing(10000, 10000, frozen=True), iterations=100, threads=1)
    assert len(visits(problem, plan)) == 2
