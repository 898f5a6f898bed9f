"""Whatever the day, the search and the checker agree."""

import pytest

from core import check, solve
from core.rules import Delivery, check_truck, deliveries_of, dispatch, make_trip
from tests.search.brute_force import best_standing, standing
from tests.search.days import mixed_day, paper_day


@pytest.mark.parametrize("seed", range(120))
def test_the_plan_passes_the_checker_and_both_agree_on_the_cost(seed):
    problem, reports = mixed_day(seed, 6 + seed % 35), []
    method = "paper" if seed % 6 == 0 else "alns"
    iterations = 60 if method == "paper" else 1500
    plan = solve(
        problem,
        method=method,
        iterations=iterations,
        seed=seed,
        threads=1 + seed % 2,
        on_progress=reports.append,
    )
    report = check(problem, plan)
    assert report.violations == ()
    if reports:
        assert reports[-1].cost == pytest.approx(report.cost, abs=1e-3)
        assert reports[-1].trucks == len(plan.trucks)
        assert check(problem, reports[0].best_plan()).violations == ()


@pytest.mark.parametrize("seed", range(60))
def test_up_to_five_orders_the_search_matches_brute_force(seed):
    problem = mixed_day(1000 + seed, 3 + seed % 3, oversize=False)
    plan = solve(problem, iterations=4000, threads=1)
    found = standing(problem, [(u.order, u.quantity) for u in plan.unserved], check(problem, plan).cost)
    assert found == pytest.approx(best_standing(problem), abs=1e-4)


@pytest.mark.parametrize("seed", range(40))
def test_no_order_is_left_beside_a_truck_that_could_take_it(seed):
    problem = mixed_day(2000 + seed, 16, oversize=False)
    plan = solve(problem, iterations=20, threads=1)
    for entry in plan.unserved:
        for kind, trips in _days_with(problem, plan, Delivery(entry.order, entry.quantity)):
            loaded = [make_trip(problem, kind, trip) for trip in trips]
            assert check_truck(problem, dispatch(problem, "truck", kind, loaded))[1]


def _days_with(problem, plan, extra):
    for kind in problem.truck_types:
        if kind.available is None or sum(t.truck_type == kind.name for t in plan.trucks) < kind.available:
            yield kind, [[extra]]
    for truck in plan.trucks:
        kind, trips = problem.truck_type[truck.truck_type], [deliveries_of(trip) for trip in truck.trips]
        for number in range(len(trips) + 1):
            yield kind, [*trips[:number], [extra], *trips[number:]]
        for number, trip in enumerate(trips):
            for at in range(len(trip) + 1):
                if at in (0, len(trip)) or trip[at - 1].order.station != trip[at].order.station:
                    yield kind, [*trips[:number], [*trip[:at], extra, *trip[at:]], *trips[number + 1 :]]


@pytest.mark.parametrize("threads", [1, 2, 3])
@pytest.mark.parametrize("problem", [paper_day(1, 340), mixed_day(7, 500)], ids=["paper", "mixed"])
def test_a_seed_repeats_exactly_also_when_threads_share_a_large_day(problem, threads):
    plans = [solve(problem, iterations=3000, seed=seed, threads=threads) for seed in (5, 5, 6)]
    assert plans[0] == plans[1] != plans[2]
    assert plans[0].origin.iterations == 3000
    assert check(problem, plans[0]).valid
