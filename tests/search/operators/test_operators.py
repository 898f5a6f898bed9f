"""Each of the paper's thirteen operators against its definition, one iteration at a time."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from core.model import Matrix, Plan
from core.search.encoding.encode import encode
from core.search.engine.adaptive_weights import Weights, paper_prior
from core.search.engine.worker import Worker
from core.search.operators.removals import SIMILAR_DISTANCE, SIMILAR_QUANTITY, SIMILAR_ROUTE
from core.search.operators.selection import Operator
from core.search.state.phase import Phase
from tests.search.days import paper_day

SEEDS = range(12)
DEPOT = -1


class Bench:
    """A greedy plan, and a worker that accepts whatever one removal and one insertion make of it."""

    def __init__(self, seed, without_ties=False):
        problem = paper_day(seed, 36 if without_ties else 12, transit=math.inf)
        if without_ties:
            stations = (
                replace(s, orders={"PQR"[n % 3]: s.orders["P"]}) for n, s in enumerate(problem.stations)
            )
            one_way = Matrix(tuple(problem.place), np.random.default_rng(seed).uniform(20, 40, (37, 37)))
            problem = replace(problem, stations=tuple(stations), distances=one_way)
        encoded = encode(problem, Plan())
        self.worker = Worker(encoded, np.random.SeedSequence(seed))
        self.worker.lay_out(encoded.all_unserved())
        while self.worker.fill_next_trip(0):
            pass
        self.day, self.place, self.product = encoded.data, [*encoded.places, 0], encoded.products
        self.quantity = [part.quantity for part in encoded.parts]
        self.orders = range(len(self.quantity))
        self.before = self.routes()

    def routes(self):
        rows = self.worker.rows(self.worker.current)
        return [part.tolist() for part in np.split(rows["order"], np.flatnonzero(rows["begins_truck"])[1:])]

    def step(self, removal, insertion=Operator.GI, count=3):
        """The orders removed, in the sequence in which they were put back."""
        work = self.worker.work
        phase = Phase(lnsh=True, serves_at_any_cost=True, temperature=1e12)
        self.worker.follow(replace(phase, fewest_removed=count, most_removed=count))
        work.adaptive.share, work.scratch.pending = 0, -1
        work.adaptive.share[[removal, insertion]] = 1
        self.before = self.routes()
        self.worker.iterate(1, 1)
        return [order for order in work.scratch.pending.tolist() if order >= 0][::-1]

    def km(self, a, b):
        return self.day.km[self.place[a], self.place[b]]

    def length(self, route):
        return sum(self.km(a, b) for a, b in pairwise([DEPOT, *route, DEPOT]))

    def legs(self, routes):
        padded = [[DEPOT, *route, DEPOT] for route in routes]
        return {
            r[i]: self.km(r[i - 1], r[i]) + self.km(r[i], r[i + 1])
            for r in padded
            for i in range(1, len(r) - 1)
        }

    def route_of(self, order):
        return next(route for route in self.before if order in route)

    def positions(self, routes, order):
        """Cost, route and index of each allowed position, the cheapest first; else a new truck."""
        found = []
        for number, route in enumerate(routes):
            load = sum(self.quantity[o] for o in [*route, order] if self.product[o] == self.product[order])
            for at in range(len(route) + 1):
                longer = [*route[:at], order, *route[at:]]
                if load <= 30 and all(self.product[a] <= self.product[b] for a, b in pairwise(longer)):
                    found.append((self.length(longer) - self.length(route), number, at))
        return sorted(found) or [(200 + self.length([order]), len(routes), 0)]

    def put_back(self, removed):
        """Inserts each order at its cheapest position, and yields the routes before each."""
        routes = without(self.before, removed)
        for order in removed:
            yield routes
            _, number, at = self.positions(routes, order)[0]
            routes += [[]] * (number == len(routes))
            routes[number].insert(at, order)
        yield routes

    def extra_km(self, removed):
        """How much longer the worker's plan is than the one that cheapest insertion gives."""
        *_, cheapest = self.put_back(removed)
        return sum(map(self.length, self.routes())) - sum(map(self.length, cheapest))


def without(routes, removed):
    return [kept for route in routes if (kept := [order for order in route if order not in removed])]


def assert_seed_and_its_closest(bench, removed, difference):
    def closest(seed):
        alike = [o for o in bench.orders if bench.product[o] == bench.product[seed] and o != seed]
        return {seed, *sorted(alike, key=lambda order: difference(seed, order))[:2]}

    assert len(removed) == 3
    assert any(closest(seed) == set(removed) for seed in removed)


def test_rr1_draws_a_segment_and_then_an_order_in_it():
    bench, counts = Bench(0), np.zeros(36)
    rows = bench.worker.rows(bench.worker.current)
    segments = [[o for o in r if bench.product[o] == p] for r in bench.before for p in set(bench.product[r])]
    for _ in range(3000):
        bench.worker.lay_out(rows)
        counts[bench.step(Operator.RR1, count=1)] += 1
    assert counts.min() > 0
    assert len({len(segment) for segment in segments}) > 2
    for segment in segments:
        assert counts[segment].sum() == pytest.approx(3000 / len(segments), rel=0.2)


@pytest.mark.parametrize("seed", SEEDS)
def test_wdr_removes_the_largest_sum_of_adjacent_legs(seed):
    bench = Bench(seed)
    legs = bench.legs(bench.before)
    (removed,) = bench.step(Operator.WDR, count=1)
    assert legs[removed] == pytest.approx(max(legs.values()))


@pytest.mark.parametrize("seed", SEEDS)
def test_rrt_removes_one_whole_segment(seed):
    bench = Bench(seed)
    removed = bench.step(Operator.RRT)
    assert set(removed) == {
        o for o in bench.route_of(removed[0]) if bench.product[o] == bench.product[removed[0]]
    }


@pytest.mark.parametrize("seed", SEEDS)
def test_sr1_removes_the_most_similar(seed):
    bench = Bench(seed)

    def difference(a, b):
        return (
            SIMILAR_DISTANCE * bench.km(a, b) / bench.day.km.max()
            + SIMILAR_ROUTE * (-1 if b in bench.route_of(a) else 1)
            + SIMILAR_QUANTITY * abs(bench.quantity[a] - bench.quantity[b]) / max(bench.quantity)
        )

    assert_seed_and_its_closest(bench, bench.step(Operator.SR1), difference)


@pytest.mark.parametrize("seed", SEEDS)
def test_ndr_removes_the_nearest(seed):
    bench = Bench(seed)
    assert_seed_and_its_closest(bench, bench.step(Operator.NDR), bench.km)


@pytest.mark.parametrize("seed", SEEDS)
def test_dr_removes_the_closest_quantity(seed):
    bench = Bench(seed)
    removed = bench.step(Operator.DR)
    assert_seed_and_its_closest(bench, removed, lambda a, b: abs(bench.quantity[a] - bench.quantity[b]))


@pytest.mark.parametrize("seed", SEEDS)
def test_hr_removes_the_order_furthest_above_its_best_position_cost(seed):
    bench = Bench(seed)
    bench.worker.lay_out(bench.worker.rows(bench.worker.current))
    history = [bench.legs(bench.routes())]
    for _ in range(5):
        bench.step(Operator.RR1, Operator.GIN, count=8)
        history.append(bench.legs(bench.routes()))
    above = {order: history[-1][order] - min(legs[order] for legs in history) for order in bench.orders}
    (removed,) = bench.step(Operator.HR, count=1)
    assert above[removed] == pytest.approx(max(above.values()), abs=1e-4)
    assert above[removed] > 0


@pytest.mark.parametrize("seed", SEEDS)
def test_fdr_removes_what_most_lowers_a_trucks_mean_leg(seed):
    bench = Bench(seed)
    (removed,) = bench.step(Operator.FDR, count=1)
    route = bench.route_of(removed)
    means = {order: bench.length([o for o in route if o != order]) / len(route) for order in route}
    assert means[removed] == pytest.approx(min(means.values()))


@pytest.mark.parametrize("seed", SEEDS)
def test_srt_removes_whole_stations(seed):
    bench = Bench(seed)
    removed = bench.step(Operator.SRT, count=4)
    stations = {bench.place[order] for order in removed}
    assert len(stations) == 2
    assert set(removed) == {order for order in bench.orders if bench.place[order] in stations}


@pytest.mark.parametrize("seed", SEEDS)
def test_gi_takes_the_cheapest_allowed_position(seed):
    bench = Bench(seed, without_ties=True)
    assert bench.extra_km(bench.step(Operator.NDR, Operator.GI, count=5)) == pytest.approx(0, abs=1e-6)


def regret(positions):
    """What the cheapest position on another route costs more."""
    (cost, route, _), *others = positions
    return next((dearer - cost for dearer, other, _ in others if other != route), 1e9)


def regret_shortfalls(seed, insertion):
    """At each insertion, by how much the chosen order's regret fell short of the greatest."""
    bench = Bench(seed, without_ties=True)
    removed = bench.step(Operator.NDR, insertion, count=6)
    shortfalls = []
    for turn, routes in zip(range(len(removed)), bench.put_back(removed), strict=False):
        regrets = [regret(bench.positions(routes, order)) for order in removed[turn:]]
        shortfalls.append((max(regrets) - regrets[0]) / bench.day.km.max())
    assert bench.extra_km(removed) == pytest.approx(0, abs=1e-6)
    return shortfalls


def test_ri_inserts_the_order_of_greatest_regret_first():
    assert max(max(regret_shortfalls(seed, Operator.RI)) for seed in SEEDS) < 1e-9


def test_rin_errs_in_the_regret_by_no_more_than_its_noise():
    assert 1e-3 < max(max(regret_shortfalls(seed, Operator.RIN)) for seed in SEEDS) <= 0.2


def test_gin_errs_in_the_position_by_no_more_than_its_noise():
    errors = []
    for seed in range(40):
        bench = Bench(seed)
        errors.append(bench.extra_km(bench.step(Operator.RR1, Operator.GIN, count=1)) / bench.day.km.max())
    assert min(errors) > -1e-9
    assert 1e-3 < max(errors) <= 0.2


def test_the_papers_weights_begin_equal_and_rise_with_success():
    work = Bench(0).worker.work
    weights = Weights(work, paper_prior())
    assert work.adaptive.share[:9] == pytest.approx(1 / 9)
    assert work.adaptive.share[Operator.GI : Operator.RIN + 1] == pytest.approx(1 / 4)
    work.stats.improved[[Operator.WDR, Operator.HR]] += 1
    work.stats.new_best[Operator.HR] += 1
    weights.reward_success()
    assert (
        work.adaptive.share[Operator.HR]
        > work.adaptive.share[Operator.WDR]
        > 1 / 9
        > work.adaptive.share[Operator.DR]
    )
