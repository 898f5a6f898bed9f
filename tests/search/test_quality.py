"""Seeded depot days with a ceiling on their mean cost, which the search misses with a part switched off."""

from dataclasses import replace
from statistics import geometric_mean

import pytest

from benchmarks.depot_days import depot_day
from core import check, solve
from core.search.strategy import phases, trip_cycles

MIXED = [depot_day("a", 60), depot_day("b", 80, metered=False), depot_day("c", 60, all_rules=True)]
UNMETERED = [depot_day("b", 80, metered=False), depot_day("d", 70, metered=False)]
NO_HEAT, NO_SWAPS = {"hottest": 1e-9, "coldest": 1e-9}, {"moves": replace(phases.CONSTRAINED.moves, swaps=0)}
ANNEAL_CEILING, SEARCH_CEILING = 24_250, 26_500


def mean_cost(days, iterations, seeds):
    plans = [
        (day, solve(day, iterations=iterations, seed=s, threads=1)) for day in days for s in range(seeds)
    ]
    assert not any(plan.unserved for _, plan in plans)
    return geometric_mean(check(day, plan).cost for day, plan in plans)


@pytest.fixture
def no_recombination(monkeypatch):
    monkeypatch.setattr(trip_cycles, "pay_off", lambda *_: False)


def test_one_anneal_stays_under_its_ceiling(no_recombination):
    assert mean_cost(MIXED, 10_000, 4) < ANNEAL_CEILING


@pytest.mark.parametrize("off", [NO_HEAT, NO_SWAPS], ids=["heat", "swaps"])
def test_one_anneal_misses_its_ceiling_without(no_recombination, monkeypatch, off):
    monkeypatch.setattr(phases, "CONSTRAINED", replace(phases.CONSTRAINED, **off))
    assert mean_cost(MIXED, 10_000, 4) > ANNEAL_CEILING


def test_the_whole_search_stays_under_its_ceiling():
    assert mean_cost(UNMETERED, 20_000, 3) < SEARCH_CEILING


def test_the_whole_search_misses_its_ceiling_without_recombination(no_recombination):
    assert mean_cost(UNMETERED, 20_000, 3) > SEARCH_CEILING


def test_two_threads_do_no_worse_than_one_in_a_short_search_of_a_large_day():
    day = depot_day("L1", 300, depots=2)
    one, two = (
        [check(day, solve(day, iterations=3000, seed=seed, threads=threads)).cost for seed in range(3)]
        for threads in (1, 2)
    )
    assert sum(two) < 1.005 * sum(one)
