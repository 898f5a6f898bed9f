"""Days on which the trucks compete for the bays."""

from dataclasses import replace

import pytest

from benchmarks.depot_days import depot_day
from core import check, solve
from core.model import Depot, Problem, Product, Station
from tests.builders import truck_type


def one_bay_day(*closing_times):
    """One bay that opens at 0 and loads in 30 minutes, and a full load for each station, 10 minutes away."""
    stations = (Station(f"S{n}", (10.0, 0.0), {"P": 10.0}, closes=t) for n, t in enumerate(closing_times))
    depot = Depot("D", (0.0, 0.0), loading_min=30.0, bays=1)
    return Problem((Product("P"),), tuple(stations), (depot,), (truck_type(10),))


def test_the_first_plan_gives_the_early_slots_to_the_stations_that_close_first():
    problem = one_bay_day(900.0, 101.0, 71.0, 800.0, 41.0)
    assert not solve(problem, iterations=0, threads=1).unserved


@pytest.mark.parametrize("seed", range(2))
def test_scarce_bays_are_in_use_from_the_opening_though_the_search_tries_late_starts(seed):
    day = depot_day("q", 40, all_rules=True)
    day = replace(day, depots=tuple(replace(depot, bays=2) for depot in day.depots))
    plan = solve(day, iterations=3000, seed=seed, threads=1)
    loadings = sorted(times.trips[0].load_from for times in check(day, plan).timetables.values())
    assert not plan.unserved
    assert loadings[0] < day.depots[0].opens + 60
