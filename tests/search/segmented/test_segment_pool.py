import math
import threading
from contextlib import closing
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from core import check, solve
from core.model import Depot, Plan, Problem, Product, Station
from core.search.encoding.decode import decode
from core.search.encoding.encode import encode
from core.search.encoding.warm_start import starting_rows
from core.search.engine.budget import Budget
from core.search.engine.worker_pool import Incumbent, WorkerPool
from core.search.segmented.segment_pool import Partitioning, Segment, SegmentPool, joined
from core.search.state.data import NONE
from core.search.state.records import flat_rows
from tests.builders import truck_type
from tests.search.days import paper_day


def rows_of(encoded, *trucks):
    """A truck is written as its orders, such as "aP bP bQ"."""
    number = {"".join(part.order): n for n, part in enumerate(encoded.parts)}
    stops = [(number[name], at == 0) for truck in trucks for at, name in enumerate(truck.split())]
    return flat_rows([(n, 0, encoded.size(n), first, first) for n, first in stops])


def line_day(transit=math.inf):
    """Stations a, b and c at 10, 20 and 30 km along one road, each with one unit of P and of Q."""
    stations = tuple(Station(name, (10.0 * n, 0.0), {"P": 1.0, "Q": 1.0}) for n, name in enumerate("abc", 1))
    products = (Product("P"), Product("Q", transit))
    return Problem(products, stations, (Depot("D", (0.0, 0.0)),), (truck_type((3, "P"), (3, "Q")),))


def recombine(pool, segment_pool):
    rows = segment_pool.cheaper_than(pool.best.cost, 0, 1000, lambda: not pool.budget.out_of_time)
    if rows is not None:
        worker = pool.lay_out_strictly(rows)
        pool.offer(Incumbent.of(worker, worker.current))


def recombined(problem, *plans, stop=None):
    encoded = encode(problem, Plan())
    segment_pool = SegmentPool(encoded)
    with closing(WorkerPool(encoded, Budget(None, 0, stop or threading.Event()), 0, 1, None)) as pool:
        for trucks in plans:
            worker = pool.lay_out_strictly(rows_of(encoded, *trucks))
            pool.offer(Incumbent.of(worker, worker.current))
            segment_pool.add(rows_of(encoded, *trucks))
        recombine(pool, segment_pool)
    plan = decode(encoded, pool.best.rows)
    assert not plan.unserved
    assert check(problem, plan).valid
    return check(problem, plan).cost


GOOD_WAY_OUT, GOOD_WAY_HOME = ["aP bP cP cQ aQ bQ"], ["bP aP cP cQ bQ aQ"]


def test_the_good_segments_of_two_plans_are_joined():
    assert recombined(line_day(), GOOD_WAY_OUT) == recombined(line_day(), GOOD_WAY_HOME) == pytest.approx(180)
    assert recombined(line_day(), GOOD_WAY_OUT, GOOD_WAY_HOME) == pytest.approx(160)


def test_segments_are_joined_only_where_they_meet():
    assert recombined(line_day(), GOOD_WAY_OUT, ["aP cP bP cQ bQ aQ"]) == pytest.approx(180)


def test_stop_leaves_the_best_plan_as_it_is():
    stop = threading.Event()
    stop.set()
    assert recombined(line_day(), GOOD_WAY_OUT, GOOD_WAY_HOME, stop=stop) == pytest.approx(180)


def test_segments_that_are_late_together_are_not_taken():
    # On the one truck that the segments would make, Q reaches station a after 50 minutes.
    apart = (["aP bP cP cQ", "aQ bQ"], ["cP cQ bQ", "aP bP", "aQ"], ["cP cQ bQ aQ", "aP bP"])
    encoded = encode(line_day(45.0), Plan())
    segment_pool = SegmentPool(encoded)
    for trucks in apart:
        segment_pool.add(rows_of(encoded, *trucks))
    with closing(WorkerPool(encoded, Budget(None, 0, threading.Event()), 0, 1, None)) as pool:
        worker = pool.lay_out_strictly(rows_of(encoded, *apart[0]))
        pool.offer(before := Incumbent.of(worker, worker.current))
        chosen = Partitioning(segment_pool.segments, (0, 9), lambda: True).cheaper_than(before.cost, 1000)
        assert sum(segment.cost for segment in chosen) == pytest.approx(160)
        recombine(pool, segment_pool)
    assert pool.best is before


def test_an_overfilled_segment_is_left_out_and_its_truck_s_others_are_kept():
    problem = paper_day(0, 12, room=9)
    encoded = encode(problem, Plan())
    segment_pool = SegmentPool(encoded)
    segment_pool.add(rows_of(encoded, " ".join([*(f"S{n}P" for n in range(12)), "S0Q"])))
    assert [[encoded.parts[n].order for n in segment.rows["order"]] for segment in segment_pool.segments] == [
        [("S0", "Q")]
    ]


@pytest.mark.parametrize("seed", range(6))
def test_a_plan_s_segments_add_up_to_it(seed):
    problem = paper_day(seed, 15)
    kind = replace(problem.truck_types[0], cost_per_km=1.0 + seed, end="E")
    problem = replace(problem, depots=(*problem.depots, Depot("E", (9.0, 9.0))), truck_types=(kind,))
    plan = solve(problem, iterations=200, threads=1)
    encoded = encode(problem, plan)
    segment_pool = SegmentPool(encoded)
    segment_pool.add(starting_rows(encoded))
    cost = check(problem, plan).cost
    assert sum(segment.cost for segment in segment_pool.segments) == pytest.approx(cost, abs=1e-2)
    assert check(problem, decode(encoded, joined(segment_pool.segments[::-1]))).cost == pytest.approx(cost)


@pytest.mark.parametrize("seed", range(30))
def test_the_dive_finds_what_trying_every_choice_finds(seed):
    draw, fleet = np.random.default_rng(seed), ((2, 3), (3, 4), (4, 4))[seed % 3]
    segments = []
    for _ in range(30):
        orders = draw.choice(6, draw.integers(1, 4), replace=False)
        rows = flat_rows([(n, 0, 1.0, False, False) for n in orders])
        segments.append(Segment(draw.uniform(5, 9), NONE, NONE, rows))

    def is_a_plan(choice):
        return sorted(n for segment in choice for n in segment.rows["order"]) == [*range(6)]

    choices = (c for size in range(fleet[0], fleet[1] + 1) for c in combinations(segments, size))
    plans = [c for c in choices if sum(len(segment.rows) for segment in c) == 6 and is_a_plan(c)]
    cheapest = min(sum(segment.cost for segment in choice) for choice in plans)
    found = Partitioning(segments, fleet, lambda: True).cheaper_than(100.0, 1e6)
    assert is_a_plan(found)
    assert fleet[0] <= len(found) <= fleet[1]
    assert sum(segment.cost for segment in found) == pytest.approx(cheapest)
    assert Partitioning(segments, fleet, lambda: True).cheaper_than(cheapest, 1e6) is None
