"""The granular pass alone: each move is priced as the distances say, and no rule is lost on the way."""

import math
import random
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from core import check, solve
from core.model import Depot, Matrix, Plan, Problem, Product, Station
from core.model.distances import km_table, leg_km
from core.search.encoding.decode import decode
from core.search.encoding.encode import encode
from core.search.engine.worker import Worker
from core.search.operators.selection import Operator
from core.search.state.phase import Phase
from core.search.state.records import flat_rows
from core.search.strategy.phases import profile_of
from tests.builders import truck_type
from tests.search.days import paper_day

PRICE = 7.0


def passing(problem, seed=0, routes=None, effort=1, temperature=0.0):
    """A worker that removes and swaps nothing. With an effort of 1, an iteration makes at most one move."""
    encoded = encode(problem, Plan())
    worker = Worker(encoded, np.random.SeedSequence(seed))
    if routes:
        number = {part.order.station: n for n, part in enumerate(encoded.parts)}
        stops = [(number[name], at == 0) for route in routes for at, name in enumerate(route)]
        worker.lay_out(flat_rows([(n, 0, encoded.size(n), first, first) for n, first in stops]))
    else:
        worker.lay_out(encoded.all_unserved())
        while worker.fill_next_trip(0):
            pass
    worker.follow(Phase(pass_effort=effort, temperature=temperature))
    worker.work.adaptive.share[[Operator.STRINGS, Operator.GI]] = 1
    worker.work.adaptive.overfill_penalty = PRICE
    return encoded, worker


def trips_of(encoded, worker):
    rows = worker.rows(worker.current)
    numbers = np.split(rows["order"], np.flatnonzero(rows["begins_trip"])[1:])
    return [[encoded.parts[n] for n in trip] for trip in numbers]


def priced(problem, trips):
    kind, total = problem.truck_types[0], 0.0
    for trip in trips:
        places = ["D", *(part.order.station for part in trip), "D"]
        total += kind.fixed_cost + kind.cost_per_km * sum(leg_km(problem, a, b) for a, b in pairwise(places))
        for hold in kind.compartments:
            load = sum(part.quantity for part in trip if part.order.product == hold.product)
            total += PRICE * max(load - hold.capacity, 0)
    return total


@pytest.mark.parametrize("seed", range(8))
def test_without_heat_every_move_lowers_the_priced_cost(seed):
    problem = paper_day(seed, 40, room=(15, 30, 200, 45)[seed % 4], transit=math.inf)
    problem = replace(problem, truck_types=(replace(problem.truck_types[0], cost_per_km=0.5 + seed / 2),))
    encoded, worker = passing(problem, seed)
    costs = [priced(problem, trips_of(encoded, worker))]
    for _ in range(600):
        worker.iterate(1, 1)
        trips = trips_of(encoded, worker)
        assert sorted(part.order for trip in trips for part in trip) == sorted(problem.orders)
        assert all(a.order.product <= b.order.product for trip in trips for a, b in pairwise(trip))
        costs.append(priced(problem, trips))
    assert np.diff(costs).max() < 1e-4
    assert (np.diff(costs) < -1e-3).sum() > 10
    assert worker.work.scratch.pass_share == 1, "no pass was undone"


def one_product(room, **spots):
    stations = tuple(Station(name, spot, {"P": 1.0}) for name, spot in spots.items())
    return Problem((Product("P"),), stations, (Depot("D", (0.0, 0.0)),), (truck_type((room, "P")),))


def swept(problem, routes):
    encoded, worker = passing(problem, routes=routes)
    worker.work.adaptive.overfill_penalty = 1e4
    worker.iterate(5000, 2**60)
    names = ("".join(part.order.station for part in trip) for trip in trips_of(encoded, worker))
    return sorted(min(name, name[::-1]) for name in names)


def test_a_trip_that_crosses_itself_is_untangled():
    problem = one_product(4, a=(0, 10), b=(0, 20), c=(10, 20), d=(10, 0))
    assert swept(problem, ["acbd"]) == ["abcd"]


def test_full_trucks_trade_orders():
    problem = one_product(3, a=(50, 1), b=(52, 0), c=(50, -1), x=(-50, 1), y=(-52, 0), z=(-50, -1))
    assert swept(problem, ["ayc", "xbz"]) == ["abc", "xyz"]


def test_a_truck_whose_orders_all_move_is_given_up():
    assert swept(one_product(2, a=(50, 0), b=(50, 1)), ["a", "b"]) == ["ab"]


def test_a_pass_that_breaks_a_transit_limit_is_undone_and_the_next_are_shorter():
    problem = paper_day(3, 30, room=200, transit=100.0)
    encoded, worker = passing(problem, effort=4000, temperature=3.0)
    for _ in range(40):
        worker.iterate(5, 2**60)
        assert check(problem, decode(encoded, worker.rows(worker.current))).valid
    assert worker.work.scratch.pass_share < 0.5
    assert worker.work.stats.improved[Operator.SWAPS] > 0


def segmented_day(seed):
    """A segmented day, with the rules that the pass does not look at."""
    draw = random.Random(seed)
    problem = paper_day(seed, draw.randint(2, 30), draw.choice([8, 20, 60]), draw.choice([110.0, math.inf]))
    kind = replace(problem.truck_types[0], max_weight=draw.choice([40.0, math.inf]), end=draw.choice("DE"))
    kind = replace(kind, available=draw.choice([None, None, 4]))
    stations = tuple(
        replace(
            s, orders={p: q for p, q in s.orders.items() if p == "P" or (seed % 4 and draw.random() < 0.7)}
        )
        for s in problem.stations
    )
    depots = (*problem.depots, Depot("E", (20.0, 20.0)))
    problem = replace(problem, stations=stations, depots=depots, truck_types=(kind,))
    if seed % 3:
        return problem
    km = km_table(problem, list(problem.place))
    gaps = np.triu(np.random.default_rng(seed).random(km.shape) < 0.2, 1)
    gaps[:2] = False
    km[gaps | gaps.T] = np.nan
    return replace(
        problem,
        stations=tuple(replace(station, position=None) for station in stations),
        distances=Matrix(tuple(problem.place), km),
    )


@pytest.mark.parametrize("seed", range(36))
def test_the_checker_passes_what_the_passes_make(seed):
    problem, reports = segmented_day(seed), []
    assert profile_of(encode(problem, Plan()).data).moves.pass_effort > 0
    plan = solve(problem, iterations=2500, seed=seed, threads=1 + seed % 2, on_progress=reports.append)
    report = check(problem, plan)
    assert report.violations == ()
    assert reports[-1].cost == pytest.approx(check(problem, reports[-1].best_plan()).cost, abs=1e-3)
    assert report.cost <= reports[-1].cost + 1e-3
