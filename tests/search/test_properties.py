"""Whatever the day, the search and the checker agree."""

from dataclasses import replace

import pytest

from core import check, solve
from core.dispatching import dispatch
from core.editing import freeze_until
from core.rules import Delivery, check_truck, deliveries_of
from core.truckday import make_trip
from tests.search.brute_force import best_standing, standing
from tests.search.days import (
    balanced_day,
    chosen_quantities_day,
    depot_rules_day,
    mixed_day,
    paper_day,
    part_deliveries_day,
    traffic_day,
    varying_day,
)
from tests.updating.days import update


@pytest.mark.parametrize(
    "make_day",
    [mixed_day, depot_rules_day, chosen_quantities_day, balanced_day, part_deliveries_day, varying_day],
)
@pytest.mark.parametrize("seed", range(60))
def test_the_plan_passes_the_checker_and_both_agree_on_the_cost(seed, make_day):
    problem, reports = make_day(seed, 6 + seed % 35), []
    method = "paper" if seed % 6 == 0 else "alns"
    iterations = 60 if method == "paper" else 800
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
    for progress in reports[:1] + reports[-1:]:
        live = check(problem, progress.best_plan())
        assert live.violations == ()
        assert progress.cost == pytest.approx(live.cost, abs=1e-2)
        assert progress.trucks == len(progress.best_plan().trucks)
    if reports and _left(plan) >= _left(reports[-1].best_plan()):
        assert report.cost <= reports[-1].cost + 1e-2


def _left(plan):
    return sum(entry.quantity for entry in plan.unserved)


@pytest.mark.parametrize("make_day", [mixed_day, depot_rules_day, balanced_day, traffic_day])
@pytest.mark.parametrize("seed", range(40))
def test_on_a_tiny_day_brute_force_finds_nothing_better(seed, make_day):
    problem = make_day(1000 + seed, 3 + seed % (3 if make_day is mixed_day else 2), oversize=False)
    *left, cost = standing(problem, solve(problem, iterations=4000, threads=1))
    # The search may serve more, by splitting an order.
    assert (*left, cost - 1e-3) <= best_standing(problem)


@pytest.mark.parametrize("seed", range(40))
def test_variation_leaves_nothing_unserved_that_could_be_served_without_it(seed):
    problem = varying_day(1000 + seed, 3 + seed % 2)
    certain = replace(problem, settings=replace(problem.settings, variation=0.0))
    left = [standing(day, solve(day, iterations=4000, threads=1))[:-1] for day in (problem, certain)]
    assert left[0] <= left[1]


@pytest.mark.parametrize("seed", range(40))
def test_no_order_is_left_beside_a_truck_that_could_take_it(seed):
    problem = mixed_day(2000 + seed, 16, oversize=False)
    plan = solve(problem, iterations=20, threads=1)
    for entry in (entry for entry in plan.unserved if entry.quantity == problem.orders[entry.order]):
        for truck_type, trips in _days_with(problem, plan, Delivery(entry.order, entry.quantity)):
            loaded = [make_trip(problem, truck_type, trip) for trip in trips]
            assert check_truck(problem, dispatch(problem, "truck", truck_type, loaded))[1]


def _days_with(problem, plan, extra):
    for each in problem.truck_types:
        if each.available is None or sum(t.truck_type == each.name for t in plan.trucks) < each.available:
            yield each, [[extra]]
    for truck in plan.trucks:
        each, trips = problem.truck_type[truck.truck_type], [deliveries_of(trip) for trip in truck.trips]
        for number in range(len(trips) + 1):
            yield each, [*trips[:number], [extra], *trips[number:]]
        for number, trip in enumerate(trips):
            for at in range(len(trip) + 1):
                if at in (0, len(trip)) or trip[at - 1].order.station != trip[at].order.station:
                    yield each, [*trips[:number], [*trip[:at], extra, *trip[at:]], *trips[number + 1 :]]


@pytest.mark.parametrize(
    "make_day", [depot_rules_day, chosen_quantities_day, part_deliveries_day, varying_day]
)
@pytest.mark.parametrize("seed", range(25))
def test_held_trips_stay_and_the_rest_fits_around_them(seed, make_day):
    problem = make_day(3000 + seed, 18)
    plan = solve(problem, iterations=300, threads=1)
    departures = sorted(trip.depart for truck in plan.trucks for trip in truck.trips)
    now = departures[len(departures) // 2] if departures else 0.0
    later, frozen = (
        replace(problem, settings=replace(problem.settings, not_before=now)),
        freeze_until(problem, plan, now),
    )
    for again in (update(later, frozen), solve(later, start=frozen, iterations=300, threads=1)):
        assert check(later, again).violations == ()
        trips = {truck.name: truck.trips for truck in again.trucks}
        for truck in (truck for truck in frozen.trucks if truck.frozen_trips):
            assert trips[truck.name][: truck.frozen_trips] == truck.trips[: truck.frozen_trips]


@pytest.mark.parametrize("threads", [1, 2, 3])
@pytest.mark.parametrize("problem", [paper_day(1, 340), mixed_day(7, 500)], ids=["paper", "mixed"])
def test_a_seed_repeats_exactly_also_when_threads_share_a_large_day(problem, threads):
    plans = [solve(problem, iterations=3000, seed=seed, threads=threads) for seed in (5, 5, 6)]
    assert plans[0] == plans[1] != plans[2]
    assert plans[0].origin.iterations == 3000
    assert check(problem, plans[0]).valid
