"""Learning from days that were driven in a world that differs from what was typed."""

import math
import random
from dataclasses import replace

import pytest

from core.actuals import ActualRow, record
from core.editing import as_planned, running_late
from core.learning import learn, with_proposals
from core.model import (
    Actual,
    Compartment,
    Depot,
    Drop,
    Plan,
    Problem,
    Product,
    Station,
    Traffic,
    Trip,
    Truck,
    TruckType,
)
from core.model.distances import leg_km
from core.tables import problem_from, tables_from

STATIONS = tuple(
    Station(f"S{n}", (25 * math.cos(n), 25 * math.sin(n)), {"P": 1000.0}, service_min=15.0) for n in range(24)
)
TYPED = Problem(
    (Product("P"),),
    STATIONS,
    (Depot("D", (0.0, 0.0), loading_min=30.0),),
    (TruckType("T", 60.0, (Compartment(9000.0),), "D", "D", max_trips=4),),
)
PLAN = Plan(
    tuple(
        Truck(
            f"T {n + 1}",
            "T",
            tuple(
                Trip(
                    tuple(Drop(s.id, "P", 1, 1000.0) for s in STATIONS[6 * n + 2 * k :][:2]),
                    330.0 + 40 * n + 150 * k,
                )
                for k in range(3)
            ),
        )
        for n in range(4)
    )
)


def driven(seed, speed=60.0, loading=30.0, service=lambda station: 15.0, rush=1.0, spread=0.15):
    """A day's facts. `rush` is the speed from 7:00 to 9:00, as a fraction of the usual."""
    rng, rows = random.Random(seed), []

    def varied(minutes):
        return minutes * rng.lognormvariate(-(spread**2) / 2, spread)

    def drive(clock, origin, target):
        left = varied(60 * leg_km(TYPED, origin, target) / speed)
        while left > 0:
            left, clock = left - (rush if 420 <= clock < 540 else 1) / 4, clock + 1 / 4
        return clock

    for truck in PLAN.trucks:
        clock, here = truck.trips[0].depart - 30, "D"
        for number, trip in enumerate(truck.trips, 1):
            for place in ("D", *(drop.station for drop in trip.drops)):
                arrive = drive(clock, here, place)
                clock, here = arrive + varied(loading if place == "D" else service(place)), place
                times = {"arrive": round(arrive), "begin": round(arrive), "leave": round(clock)}
                rows.append(ActualRow(truck.name, number, Actual(place, **times)))
    return TYPED, record(TYPED, PLAN, rows)


def learnt(days, typed=TYPED):
    return problem_from(with_proposals(tables_from(typed), learn(typed, days).proposals))


def test_wrong_figures_are_corrected():
    world = {"speed": 48.0, "loading": 42.0, "service": lambda station: 40.0 if station == "S3" else 24.0}
    problem = learnt(driven(seed, **world) for seed in range(15))
    assert problem.truck_types[0].speed_kmh == pytest.approx(48, rel=0.03)
    assert problem.depots[0].loading_min == pytest.approx(42, abs=1.5)
    assert problem.station["S3"].service_min == pytest.approx(36, abs=3)
    assert problem.station["S4"].service_min == pytest.approx(24, abs=2)
    assert problem.settings.variation == pytest.approx(0.15, abs=0.02) and problem.traffic == ()


def test_a_rush_hour_is_found_and_not_taken_for_a_slow_truck():
    days = [driven(seed, rush=0.6) for seed in range(15)]
    problem = learnt(days)
    ((begin, end, speed),) = [(row.begin, row.end, row.speed) for row in problem.traffic]
    assert (begin, end, problem.truck_types[0].speed_kmh) == (420, 540, 60)
    assert speed == pytest.approx(0.6, abs=0.04)
    assert learn(problem, days).proposals == ()


def test_right_figures_stay():
    typed = replace(
        TYPED, settings=replace(TYPED.settings, variation=0.15), traffic=(Traffic(420.0, 540.0, 0.6),)
    )
    lessons = learn(typed, (driven(seed, rush=0.6) for seed in range(15)))
    assert lessons.proposals == () and "agree" in str(lessons.notes[-1])


def test_a_few_wild_times_change_nothing():
    days = [*(driven(seed) for seed in range(14)), driven(14, speed=15.0, loading=200.0)]
    problem = learnt(days)
    assert (problem.truck_types[0].speed_kmh, problem.depots[0].loading_min) == (60, 30)


def test_too_few_days_change_nothing():
    lessons = learn(TYPED, (driven(seed, speed=40.0) for seed in range(2)))
    assert lessons.proposals == () and "too few facts" in str(lessons.notes[-1])


def test_nothing_is_learnt_from_a_trip_accepted_as_planned_or_from_an_estimate():
    plan = running_late(TYPED, as_planned(TYPED, PLAN, "T 1", 0), "T 2", 60.0, 400.0)
    assert str(learn(TYPED, [(TYPED, plan)] * 20).notes[0]).startswith("Days with recorded times: 0.")
