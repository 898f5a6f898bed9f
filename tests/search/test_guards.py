"""What holds for every search: it ends, it is no worse than its start, and no slip passes unnoticed."""

import itertools
import threading
import time
from dataclasses import dataclass, fields, replace

import pytest

from benchmarks.depot_days import depot_day
from core import check, model, solve
from core.model import Drop, Plan, Settings, Tank, Trip, Truck, Unserved, verbatim
from core.rules import avoidable_violations
from core.search import run
from core.search.encoding.scope import KNOWN_FIELDS
from core.search.engine.budget import Budget
from core.search.engine.worker import Worker
from tests.builders import triangle, truck_type
from tests.search.days import chosen_quantities_day, paper_day
from tests.updating.days import update

DAY = triangle({"P": 5}, {"P": 5})


def test_a_cost_that_only_the_checker_knows_is_warned_of(monkeypatch):
    encode, with_cost = run.encode, replace(DAY, settings=Settings(cost_per_stop=7.0))

    def forgetful(*arguments, **options):
        encoded = encode(*arguments, **options)
        encoded.data.rules.cost_per_stop = 0.0
        return encoded

    monkeypatch.setattr(run, "encode", forgetful)
    with pytest.warns(RuntimeWarning, match=r"cost 136\.\d+, and the checker 150"):
        solve(with_cost, iterations=50, threads=1)


def test_a_field_that_the_search_does_not_list_is_refused_once_it_is_used():
    @dataclass(frozen=True)
    class Later(Settings):
        toll: float = 0.0

    assert solve(replace(DAY, settings=Later()), iterations=5).trucks
    with pytest.raises(NotImplementedError, match=r"Later\.toll"):
        solve(replace(DAY, settings=Later(toll=3.0)), iterations=5)


@pytest.mark.parametrize("name", sorted({name.partition(".")[0] for name in KNOWN_FIELDS}))
def test_every_field_that_the_search_lists_exists(name):
    listed = {field.partition(".")[2] for field in KNOWN_FIELDS if field.startswith(f"{name}.")}
    assert listed <= {field.name for field in fields(getattr(model, name))}


def trip(station, quantity, depart, frozen=False):
    return Trip((Drop(station, "P", 1, quantity),), depart, frozen)


def avoidable(problem, *trucks, unserved=()):
    plan = Plan(tuple(Truck(f"T {n}", "T", trips) for n, trips in enumerate(trucks)), unserved)
    return [(each.rule, each.trip_number) for each in avoidable_violations(problem, plan)]


def test_only_the_frozen_trips_own_faults_are_excused():
    two_trips = truck_type((10, "P"), max_trips=2, available=1)
    overfilled, both = trip("A", 12, 0, frozen=True), triangle({"P": 12}, {"P": 8}, two_trips)
    assert avoidable(both, (overfilled, trip("B", 8, 100))) == []
    assert avoidable(both, (overfilled,), unserved=(Unserved("B", "P", 8, verbatim("")),)) == []
    assert avoidable(both, (overfilled,)) == [("quantity", None)]
    assert avoidable(both, (overfilled,), (trip("B", 8, 100),)) == [("fleet", None)]
    larger = triangle({"P": 12}, {"P": 15}, two_trips)
    assert avoidable(larger, (overfilled, trip("B", 15, 100))) == [("overfill", 2)]


def test_an_open_trip_may_not_draw_more_of_a_stock_that_frozen_trips_overdrew():
    problem = replace(triangle({"P": 8}, {"P": 8}), supply=(model.Supply("D", "P", 5.0),))
    gone, waiting = (trip("A", 8, 0, frozen=True),), (Unserved("B", "P", 8, verbatim("")),)
    assert avoidable(problem, gone, unserved=waiting) == []
    assert avoidable(problem, gone, (trip("B", 8, 0),)) == [("stock", None)]


def short_tank_day():
    """One truck for an order and a tank that runs dry, and a plan that gives the tank what room is left."""
    problem = triangle({"P": 7000}, {}, truck_type((10_000, "P"), available=1))
    problem = replace(problem, tanks=(Tank("B", "P", 30_000.0, 4000.0, daily_sales=9000.0),))
    drops = (Drop("A", "P", 1, 7000.0), Drop("B", "P", 1, 3000.0))
    return problem, Plan((Truck("T", "T", (Trip(drops, 0.0),)),))


@pytest.mark.parametrize("method", ["alns", "paper"])
def test_a_search_serves_no_less_than_a_valid_start(method):
    problem, start = short_tank_day()
    assert check(problem, start).valid
    assert solve(problem, method=method, start=start, iterations=300, threads=1).unserved == ()


def test_a_tank_that_gets_too_little_is_not_unserved_once_its_trip_is_frozen():
    problem, plan = short_tank_day()
    (truck,) = plan.trucks
    frozen = Plan((replace(truck, trips=(replace(truck.trips[0], frozen=True),)),))
    assert update(problem, frozen).unserved == ()


ENDLESS = 100_000  # readings of the clock
KINDS_OF_DAY = [depot_day(1, 4), paper_day(1, 8), chosen_quantities_day(3, 12)]


@pytest.mark.parametrize("day", KINDS_OF_DAY, ids=["depot", "paper", "tanks"])
@pytest.mark.parametrize("event", ["jump", "stop"])
def test_a_search_ends_wherever_the_clock_jumps_or_stop_is_pressed(monkeypatch, day, event):
    iterate = Worker.iterate  # its effort goes by the clock, which here says nothing of the work done
    monkeypatch.setattr(Worker, "iterate", lambda self, count, effort: iterate(self, count, 10_000))

    def readings(at):
        """Each reading of the clock takes a millisecond."""
        ticks, stop = itertools.count(), threading.Event()

        def clock():
            tick = next(ticks)
            assert tick < ENDLESS
            if tick >= at and event == "stop":
                stop.set()
            return tick / 1000 + 60 * (tick >= at and event == "jump")

        monkeypatch.setattr(time, "perf_counter", clock)
        plan = solve(day, seconds=0.2, threads=1, stop=stop)
        assert check(day, plan).valid
        return next(ticks)

    # After the event it only finishes, which takes few readings.
    assert all(readings(at) < at + 100 for at in range(1, 200, 23))


def test_no_period_outlasts_the_budget():
    budget = Budget(None, 100, threading.Event())
    cycle = budget.rest().part(0.5)
    budget.done = 99
    periods = [cycle.part(0.3), budget.rest().part(2.0), cycle.rest().part(0.9)]
    budget.done = 100
    assert all(period.over and not list(period.rounds(5)) for period in periods)
