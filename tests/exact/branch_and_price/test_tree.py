"""Days too large for brute force, where cuts and branching come into play."""

import math
from dataclasses import replace
from functools import cache
from itertools import combinations, permutations, product

import numpy as np
import pytest

from core.backends.highs import SolverError
from core.exact import solve_exact
from core.exact.branch_and_price import master, neighbours, pricing, tree
from core.exact.branch_and_price.cuts import capacity_cuts, triple_cuts
from core.exact.branch_and_price.rows import Arcs, ConstraintTable, SubsetRow, padded
from core.exact.network import Network
from core.model import Station
from core.rules import check
from tests.builders import triangle, truck_type
from tests.exact.days import paper_day, truck_each

DAYS = [(seed, (240.0, 100.0, 80.0)[seed % 3]) for seed in range(12)]


@cache
def optimum(seed, transit_min):
    """Set partitioning over every route there is."""
    network = Network(paper_day(seed, 6, transit_min=transit_min))
    by_layer = []
    for layer in network.layers:
        nodes = range(layer.nodes.start, layer.nodes.stop)
        loads = (c for size in range(len(nodes) + 1) for c in combinations(nodes, size))
        fitting = (load for load in loads if network.quantity[list(load)].sum() <= 6)
        by_layer.append([segment for load in fitting for segment in permutations(load)])
    km, cheapest = network.km.tolist(), {}
    for segments in product(*by_layer):
        driven, here, served = 0.0, 0, 0
        for node in sum(segments, ()):
            driven, here, served = driven + km[here][node], node, served | 1 << node - 1
        if served and driven * 60 / 50 <= transit_min:
            cheapest[served] = min(cheapest.get(served, math.inf), 100 + driven + km[here][-1])
    sets, costs = np.array(list(cheapest)), np.array(list(cheapest.values()))

    @cache
    def cover(left):
        fits = (sets & left == sets) & (sets & (left & -left) != 0)
        rests = (
            cost + cover(left ^ s) for s, cost in zip(sets[fits].tolist(), costs[fits].tolist(), strict=True)
        )
        return min(rests, default=math.inf) if left else 0.0

    return cover((1 << len(network.orders)) - 1)


def solve(seed, transit_min, scale=1.0):
    problem = paper_day(seed, 6, transit_min=transit_min, scale=scale)
    plan = solve_exact(problem, truck_each(problem))
    assert check(problem, plan).valid
    return check(problem, plan).cost, plan.lower_bound


@pytest.mark.parametrize("scale", [1.0, 0.1, 4321.7])
def test_the_optimum_is_proven_in_any_unit(scale):
    for day in DAYS:
        assert solve(*day, scale) == pytest.approx((optimum(*day),) * 2)


def test_branching_alone_proves_the_optimum(monkeypatch):
    splits = []
    monkeypatch.setattr(tree.SearchTree, "_tighten", lambda *_: False)
    monkeypatch.setattr(tree, "_best_split", lambda *a, real=tree._best_split: splits.append(1) or real(*a))
    monkeypatch.setattr(neighbours, "_FIRST_NEIGHBOURS", 1)
    for day in DAYS:
        assert solve(*day) == pytest.approx((optimum(*day),) * 2)
    assert len(splits) > 5


def test_pricing_that_runs_out_of_room_proves_nothing_false(monkeypatch):
    monkeypatch.setattr(pricing, "_MOST_LABELS", 4)
    results = [(*solve(*day), optimum(*day)) for day in DAYS]
    assert all(bound <= best * (1 + 1e-9) for _, bound, best in results)
    assert any(cost > best + 1 for cost, _, best in results)


def test_wrong_duals_prove_nothing_false(monkeypatch):
    rng, real = np.random.default_rng(0), master.Master.solve

    def noisy(self):
        solution = real(self)
        order, joint, rows = solution.duals
        order, joint = (values * rng.uniform(0.9, 1.2, len(values)) for values in (order, joint))
        rows = {row: dual + rng.normal(0, 5) for row, dual in rows.items()}
        return solution._replace(duals=solution.duals._make((order, joint, rows)))

    monkeypatch.setattr(master.Master, "solve", noisy)
    for day in DAYS[:4]:
        assert solve(*day)[1] <= optimum(*day) * (1 + 1e-9)


def test_a_failing_solver_leaves_the_simple_bound(monkeypatch):
    def fail(_):
        raise SolverError

    monkeypatch.setattr(master.Master, "solve", fail)
    cost, bound = solve(*DAYS[0])
    assert 0 < bound < optimum(*DAYS[0]) < cost


def three_orders(quantity):
    problem = triangle({"P": quantity}, {"P": quantity}, truck_type((10, "P")))
    network = Network(
        replace(problem, stations=(*problem.stations, Station("C", (5.0, 5.0), {"P": quantity})))
    )
    return network, {(0, 1, 2, 4): 0.5, (0, 2, 3, 4): 0.5, (0, 3, 1, 4): 0.5}


def test_a_capacity_cut_asks_for_whole_trucks():
    assert capacity_cuts(*three_orders(4)) == {Arcs.within([1, 2, 3]): (-math.inf, 1)}
    assert capacity_cuts(*three_orders(10 / 3)) == {}


def test_a_triple_cut_forbids_three_halves_of_pairs():
    network, halves = three_orders(3)
    assert triple_cuts(network, halves, {}) == {SubsetRow((1, 2, 3), frozenset([1, 2, 3])): (-math.inf, 1)}


def test_a_triple_counts_a_pair_only_within_its_memory_and_not_the_node_before_a_segment():
    table = ConstraintTable([SubsetRow((1, 2, 3), frozenset([1, 2, 3, 4])), Arcs.within([1, 2, 4])], nodes=7)
    paths = [(0, 1, 4, 2, 6), (0, 1, 5, 2), (0, 1, 2, 3), (1, 2)]
    assert table.coefficients(padded(paths)).tolist() == [[1, 2], [0, 0], [1, 1], [0, 1]]
