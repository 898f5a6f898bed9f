"""Recombining whole trips: the linear program, the dive, the assignment, and the proposals made of them."""

import threading
from contextlib import closing
from dataclasses import replace

import numpy as np
import pytest

from benchmarks.depot_days import depot_day
from core import solve
from core.backends.highs import new_highs
from core.model import Plan
from core.search.encoding.deliveries import Relaxation
from core.search.encoding.encode import encode
from core.search.engine.budget import Budget
from core.search.engine.worker_pool import WorkerPool
from core.search.recombination import diving
from core.search.recombination.assignment import Assignment
from core.search.recombination.recombiner import Recombiner
from core.search.state.data import NONE
from core.search.strategy import trip_cycles
from core.search.strategy.annealing import Annealer
from core.search.strategy.construction import greedy_start, serve_unassigned

ROWS = 20


def covering(seed):
    """The rows of each column, and the costs. Each row has a column of its own."""
    random = np.random.default_rng(seed)
    columns = [[row] for row in range(ROWS)]
    columns += [sorted(random.choice(ROWS, random.integers(2, 5), replace=False)) for _ in range(150)]
    return columns, [2 + len(rows) * random.uniform(0.5, 1.5) for rows in columns]


def program_of(rows_of, costs, penalty):
    sizes = np.array([len(rows) for rows in rows_of])
    columns, entries = diving.Column.zeros(len(sizes)), diving.Entry.zeros(sizes.sum())
    columns["number"], columns["cost"], columns["upper"], columns["norm"] = range(len(sizes)), costs, 1, sizes
    columns["begin"], columns["end"] = sizes.cumsum() - sizes, sizes.cumsum()
    columns["fixable"] = True
    entries["row"], entries["value"] = np.concatenate(rows_of), 1
    rows = diving.Row.zeros(ROWS)
    rows["price"], rows["is_order"], rows["uncovered"] = penalty, True, True
    rows["required"] = True
    return diving.Program(columns, entries, rows)


def optimum(rows_of, costs, whole):
    model = new_highs()
    x = [model.addBinary(obj=cost) if whole else model.addVariable(0, 1, cost) for cost in costs]
    for row in range(ROWS):
        model.addConstr(sum(x[n] for n, rows in enumerate(rows_of) if row in rows) >= 1)
    model.run()
    return model.getObjectiveValue()


@pytest.mark.parametrize("seed", range(5))
def test_the_descent_comes_to_the_optimum_of_the_linear_program(seed):
    rows_of, costs = covering(seed)
    program = program_of(rows_of, costs, 0.5)
    diving.solve(program, 0.5, 2000, 0, np.ones(len(costs)))
    assert program.columns["x"] @ costs == pytest.approx(optimum(rows_of, costs, whole=False), rel=2e-3)


@pytest.mark.parametrize("seed", range(5))
def test_a_dive_covers_every_row_near_the_optimum(seed):
    rows_of, costs = covering(seed)
    chosen = diving.solve(program_of(rows_of, costs, 0.5), 0.5, 200, 30, np.ones(len(costs)))
    assert {row for number in chosen for row in rows_of[number]} == set(range(ROWS))
    assert sum(costs[number] for number in chosen) < 1.15 * optimum(rows_of, costs, whole=True)


@pytest.mark.parametrize("options", [{}, {"metered": False}, {"depots": 2}, {"largest": 30000}])
def test_a_proposal_has_each_order_once_with_its_quantity(options):
    encoded = encode(depot_day(1, 30, **options), Plan(), Relaxation())
    with closing(WorkerPool(encoded, Budget(None, 3000, threading.Event()), 0, 2, None)) as pool:
        pool.offer(serve_unassigned(pool, greedy_start(pool)))
        recombiner, annealer = Recombiner(pool), Annealer(pool)
        annealer.collecting = True
        annealer.anneal([pool.best.rows], 0.0, pool.budget.rest().part(0.9), recombiner.collect)
        recombiner.generate(2, pool.budget.rest())
        proposals = recombiner.propose(10, pool.budget.rest())
    assert len(proposals) == 2
    for rows in proposals:
        assert sorted(rows[["order", "quantity"]].tolist()) == sorted(
            pool.best.rows[["order", "quantity"]].tolist()
        )
        assert (rows["vehicle_class"] != NONE).mean() > 0.9
        trucks = np.bincount(rows["vehicle_class"][rows["begins_truck"]], minlength=len(encoded.classes))
        assert (trucks <= encoded.data.classes["available"]).all()


@pytest.mark.parametrize("threads", [1, 2])
def test_a_seed_repeats_with_recombination(threads):
    day = depot_day(2, 25)
    first, second = (solve(day, iterations=6000, seed=3, threads=threads) for _ in range(2))
    assert first.trucks == second.trucks


def test_recombination_serves_more_of_a_day_that_is_short_of_trucks(monkeypatch):
    day = depot_day(3, 50)
    day = replace(day, truck_types=tuple(replace(each, available=2) for each in day.truck_types[:3]))

    def unserved():
        plans = [solve(day, iterations=12_000, seed=seed, threads=1) for seed in range(3)]
        return sum(left.quantity for plan in plans for left in plan.unserved)

    recombined = unserved()
    monkeypatch.setattr(trip_cycles, "pay_off", lambda *_: False)
    assert 0 < recombined < unserved()


@pytest.mark.parametrize("options", [{}, {"metered": False}, {"depots": 2, "all_rules": True}])
def test_generated_trips_lower_the_linear_program_and_keep_the_rules(options):
    encoded = encode(depot_day(1, 40, **options), Plan(), Relaxation())
    with closing(WorkerPool(encoded, Budget(None, 300, threading.Event()), 0, 1, None)) as pool:
        pool.offer(serve_unassigned(pool, greedy_start(pool)))
        recombiner, annealer = Recombiner(pool), Annealer(pool)
        annealer.collecting = True
        annealer.anneal([pool.best.rows], 0.0, pool.budget.rest().part(0.9), recombiner.collect)
        recombiner.generate(0, pool.budget.rest())
        before = recombiner._master
        recombiner.generate(4, pool.budget.rest())
        after = recombiner._master
        assert after.value < 0.98 * before.value
        assignment = Assignment(encoded.data, after.trips, recombiner._demand)
        for number in np.flatnonzero(~np.isin(after.trips["key"], before.trips["key"]))[:40]:
            rows = assignment.rows(np.array([number]), [1] * len(encoded.classes))
            worker = pool.lay_out_strictly(rows)
            assert (worker.rows(worker.current)["vehicle_class"] != NONE).sum() == after.trips["size"][number]
