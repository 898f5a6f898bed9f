"""Choosing trips and trucks where tanks may go or stay."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks.tank_networks import Recipe, network
from core import check, solve
from core.inventory import Replenishment
from core.rules import deliveries_of
from core.search.strategy import trip_cycles
from tests.search.days import chosen_quantities_day


def tank_day(seed):
    """With low stocks, so that there is much to choose from."""
    day = network(Recipe(30, 45.0, 5.0, metered=False, with_hours=0.3), np.random.default_rng(seed))
    tanks = (
        replace(t, stock=t.reserve_level + t.daily_sales + (t.stock - t.reserve_level) / 3) for t in day.tanks
    )
    return replace(day, tanks=tuple(tanks))


def cost_less_worth(problem):
    plan, needs = solve(problem, iterations=4000, threads=1), Replenishment(problem)
    assert not plan.unserved
    total = check(problem, plan).cost
    for order, quantity in (d for truck in plan.trucks for trip in truck.trips for d in deliveries_of(trip)):
        value, need, beyond = needs.worth(order)
        total -= value * min(quantity, need) + beyond * max(quantity - need, 0)
    return total


def test_it_beats_the_annealing_alone(monkeypatch):
    days = [tank_day(seed) for seed in range(4)]
    recombined = sum(map(cost_less_worth, days))
    monkeypatch.setattr(trip_cycles, "pay_off", lambda *_: False)
    assert recombined < sum(map(cost_less_worth, days))


@pytest.mark.parametrize("threads", [1, 2])
def test_a_seed_repeats(threads):
    first, second = (solve(tank_day(5), iterations=2500, seed=3, threads=threads) for _ in range(2))
    assert first.trucks == second.trucks


@pytest.mark.parametrize("seed", range(12))
def test_a_plan_is_valid_with_any_rules_and_when_it_goes_on_from_another(seed):
    problem = chosen_quantities_day(seed, 20)
    plan = solve(problem, iterations=1500, threads=1, start=solve(problem, iterations=0, threads=1))
    assert check(problem, plan).violations == ()
