"""The three kinds of update, and the spare."""

import threading
from dataclasses import replace

import pytest

from core import check, solve
from core.editing import break_down, freeze_until, take_out_of_service
from core.model import Depot, InputError, Order, Plan, Problem, Product, Station
from core.updating import Changes, offers
from core.updating.offering import BALANCED_MOVES
from tests.builders import triangle, truck_type
from tests.editing.days import plan_of, random_day, spelled, square_day
from tests.search.days import chosen_quantities_day, depot_rules_day

BRIEFLY = {"iterations": 4000, "threads": 1}


def wasteful_day(count):
    """Stations in a row, each with a truck of its own, though one truck could serve them all."""
    stations = tuple(Station(chr(ord("a") + n), (20.0, float(n)), {"P": 1}) for n in range(count))
    problem = Problem((Product("P"),), stations, (Depot("D", (0.0, 0.0)),), (truck_type(count),))
    return problem, plan_of(problem, **{f"T {n}": f"{s.id}P" for n, s in enumerate(stations, 1)})


def test_the_offers_trade_changes_against_cost():
    problem, plan = wasteful_day(16)
    fewest, balanced, cheapest = offers(problem, plan, **BRIEFLY)
    assert [offer.changes for offer in (fewest, balanced, cheapest)] == [(kind,) for kind in Changes]
    assert (fewest.plan, fewest.moved, fewest.sheets) == (plan, 0, ())
    assert (balanced.moved, len(balanced.plan.trucks)) == (BALANCED_MOVES, 16 - BALANCED_MOVES)
    assert (cheapest.moved, len(cheapest.plan.trucks)) == (15, 1)
    assert fewest.cost > balanced.cost > cheapest.cost == pytest.approx(check(problem, cheapest.plan).cost)


def test_a_plan_that_is_best_for_all_is_offered_once():
    [offer] = offers(*wasteful_day(1), **BRIEFLY)
    assert offer.changes == tuple(Changes)


def crossed_day(apart):
    """Two trucks, which would drive less if they exchanged an order."""
    places = {"A": (0.0, 50.0), "B": (0.2, 50.0), "C": (0.0, 50 + apart), "E": (0.2, 50 + apart)}
    stations = tuple(Station(name, place, {"P": 1}) for name, place in places.items())
    problem = Problem((Product("P"),), stations, (Depot("D", (0.0, 0.0)),), (truck_type(2),))
    return problem, plan_of(problem, **{"T 1": "AP CP", "T 2": "BP EP"})


def test_no_offer_moves_orders_for_next_to_nothing():
    problem, plan = crossed_day(0.5)
    [offer] = offers(problem, plan, **BRIEFLY)
    assert offer.plan == plan and check(problem, solve(problem, **BRIEFLY)).cost < offer.cost


def test_balanced_changes_no_sheet_for_a_trifle():
    problem, plan = crossed_day(4.0)
    same, cheapest = offers(problem, plan, **BRIEFLY)
    assert same.changes == (Changes.FEWEST, Changes.BALANCED) and same.plan == plan
    assert cheapest.moved == 2 and cheapest.cost < same.cost


def test_a_like_spare_takes_over_a_day_as_it_is():
    problem = random_day(3, 14)
    problem = replace(problem, truck_types=tuple(replace(t, available=None) for t in problem.truck_types))
    plan = solve(problem, **BRIEFLY)
    gone, *others = plan.trucks
    out = take_out_of_service(problem, plan, gone.name)
    [offer] = offers(problem, out, before=(problem, plan), changes=[Changes.FEWEST], **BRIEFLY)
    *same, spare = offer.plan.trucks
    assert same == others and spare.trips == gone.trips and spare.name != gone.name
    assert offer.moved == 0 and offer.cost == pytest.approx(check(problem, plan).cost)


def test_a_truck_listed_by_itself_is_a_spare_for_its_like():
    problem = square_day()
    kinds = tuple(replace(problem.truck_types[0], name=plate, available=1) for plate in ("AB 1", "AB 2"))
    problem = replace(problem, truck_types=kinds)
    plan = plan_of(problem, **{"AB 1": "CP | AP AQ BP"})
    out = take_out_of_service(problem, plan, "AB 1")
    [offer] = offers(problem, out, before=(problem, plan), changes=[Changes.FEWEST], **BRIEFLY)
    assert spelled(offer.plan) == {"AB 2": spelled(plan)["AB 1"]}


def test_an_order_given_up_in_the_morning_moves_no_other_unless_any_change_is_allowed():
    stations = tuple(Station(name, (10.0, 0.0), {"P": size}) for name, size in (("A", 4), ("B", 4), ("C", 8)))
    problem = Problem((Product("P"),), stations, (Depot("D", (0.0, 0.0)),), (truck_type(8, available=2),))
    plan = plan_of(problem, **{"T 1": "AP", "T 2": "BP"})
    found = {kind: offer for offer in offers(problem, plan, **BRIEFLY) for kind in offer.changes}
    assert [entry.order for entry in found[Changes.FEWEST].plan.unserved] == [Order("C", "P")]
    assert not found[Changes.ANY].plan.unserved


def test_a_raised_order_is_not_taken_for_one_that_was_split():
    kinds = truck_type(10, available=1), truck_type(4, name="Small", available=1, max_shift_min=1)
    problem, raised = (triangle({"P": quantity}, {"P": 5}, *kinds) for quantity in (4, 6))
    plan = plan_of(problem, T="AP BP")
    for offer in offers(raised, plan, before=(problem, plan), **BRIEFLY):
        assert check(raised, offer.plan).valid and len(offer.plan.unserved) == 1


def test_progress_runs_once_from_start_to_end_and_stop_gives_valid_plans():
    problem, plan = wasteful_day(12)
    seen, stop = [], threading.Event()
    offers(problem, plan, on_progress=lambda progress: seen.append(progress.fraction), **BRIEFLY)
    assert seen == sorted(seen) and seen[0] < 0.1 and seen[-1] == pytest.approx(1)
    stop.set()
    stopped = offers(problem, take_out_of_service(problem, plan, "T 1"), seconds=60, stop=stop)
    assert all(check(problem, offer.plan).valid for offer in stopped)


def test_wrong_limits_are_refused():
    with pytest.raises(InputError, match="not negative"):
        offers(square_day(), Plan(), seconds=-1)


@pytest.mark.parametrize("make_day", [depot_rules_day, chosen_quantities_day])
@pytest.mark.parametrize("seed", [0, 2, 3, 4])
def test_after_a_breakdown_every_offer_is_valid_and_repeats(make_day, seed):
    problem = make_day(7000 + seed, 14)
    plan = solve(problem, iterations=300, threads=1)
    now = plan.trucks[0].trips[0].depart + 1
    later = replace(problem, settings=replace(problem.settings, not_before=now))
    broken = freeze_until(problem, break_down(problem, plan, plan.trucks[0].name, now), now)
    found, again = (
        offers(later, broken, before=(problem, plan), iterations=600, threads=2) for _ in range(2)
    )
    assert [offer.plan for offer in found] == [offer.plan for offer in again]
    assert [kind for offer in found for kind in offer.changes] == list(Changes)
    for offer in found:
        assert check(later, offer.plan).violations == ()
        assert plan.trucks[0].name not in {
            truck.name for truck in offer.plan.trucks if not truck.frozen_trips
        }
