"""The bound rests on one claim of the pricing: that no route gains more than it says."""

import math
from itertools import permutations, product

import numpy as np
import pytest

from core.exact.branch_and_price import neighbours
from core.exact.branch_and_price.pricing import Pricing
from core.exact.branch_and_price.rows import Arcs, ConstraintTable, Duals, SubsetRow, padded
from core.exact.deadline import Deadline
from core.exact.network import Network
from tests.exact.days import awkward_day


def every_route(network):
    by_layer = []
    for layer in network.layers:
        nodes = range(layer.nodes.start, layer.nodes.stop)
        orderings = (p for size in range(len(nodes) + 1) for p in permutations(nodes, size))
        by_layer.append([p for p in orderings if network.quantity[list(p)].sum() <= layer.capacity])
    routes = ((0, *sum(segments, ()), network.yard) for segments in product(*by_layer))
    return [route for route in routes if network.cost_of([route]) < math.inf and network.on_time(route)]


def random_duals(network, rng):
    leg = network.truck_type.cost_per_km or 1.0
    order, joint = leg * rng.uniform(0, 60, network.size), leg * rng.normal(0, 30, network.size)
    order[[0, -1]] = 0.0
    orders = np.arange(1, network.yard)
    rows = {Arcs(frozenset([0]), frozenset(orders.tolist())): network.truck_type.fixed_cost}
    rows[Arcs.within(rng.choice(orders, 3).tolist())] = leg * rng.normal(0, 10)
    for layer in network.layers * 4:
        if len(nodes := rng.permutation(np.arange(network.size)[layer.nodes]).tolist()) >= 3:
            rows[SubsetRow(tuple(nodes[:3]), frozenset(nodes[:4]))] = -leg * rng.uniform(0, 15)
    return Duals(order, joint, rows)


def greatest_gain(network, routes, duals):
    counts = ConstraintTable(list(duals.rows), network.size).coefficients(padded(routes))
    costs = np.array([network.cost_of([route]) - duals.order[list(route)].sum() for route in routes])
    return max(0.0, np.max(counts @ list(duals.rows.values()) - costs))


@pytest.fixture(scope="module")
def cases():
    found = []
    for seed in range(60):
        network, rng = Network(awkward_day(seed, orders=6)), np.random.default_rng(seed)
        if routes := every_route(network):
            duals = random_duals(network, rng)
            found.append((network, duals, greatest_gain(network, routes, duals)))
    assert sum(gain > 0 for *_, gain in found) > 40
    return found


@pytest.mark.parametrize("whole", [False, True])
@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize("remembered", [2, 8])
def test_no_route_gains_more_than_the_limit(cases, whole, exact, remembered, monkeypatch):
    monkeypatch.setattr(neighbours, "_FIRST_NEIGHBOURS", remembered)
    for network, duals, gain in cases:
        if remembered > 2 or network.quantity[1:-1].min() > network.quantity.max() / 20:
            priced = Pricing(network, Deadline(math.inf), whole=whole).price(duals, exact=exact)
            assert priced.gain_limit >= gain - 1e-6


def test_whole_routes_with_full_memory_are_priced_exactly(cases):
    for network, duals, gain in cases:
        priced = Pricing(network, Deadline(math.inf), whole=True).price(duals, exact=True)
        assert priced.gain_limit == pytest.approx(gain, abs=1e-6)
        assert all(map(network.on_time, priced.paths))
