"""A reason names the rule that binds, with its figures and its cell; and changing that cell helps."""

import re
from dataclasses import replace

import numpy as np
import pytest

from core.editing import break_down, keep, take_out_of_service
from core.language import say
from core.model import Depot, Matrix, Order, OrderDetails, Product, Station, Supply, Tank, Traffic
from core.reasons import explain_unserved, with_reasons
from tests.builders import triangle, truck_type
from tests.editing.days import pick, plan_by_hand, plan_of
from tests.rules.days import mixed_day
from tests.search.days import chosen_quantities_day

P5 = {"P": 5}
D, E = Depot("D", (0, 0)), Depot("E", (0, 6))
ONE = truck_type(5, available=1)


def both(*truck_types, **fields):
    """A and B order 5 each. B is 15 min from the depot."""
    return triangle(P5, P5, *truck_types, **fields)


def unplaced(problem):
    return replace(problem, stations=(problem.stations[0], Station("B", None, P5)))


VALLEY = Matrix(("A", "B"), np.array([[0, 9.0], [9.0, 0]]))
SLOW_BAY = (replace(D, loading_min=30, bays=1),)

# The plan serves A on T1 where the problem lets it. The reason is B's.
CASES = [
    (
        both(at_b={"details": {"P": OrderDetails(by=14)}}),
        "promised by 0:14, and unloading cannot",
        "B and P, By",
    ),
    (both(daily_driving_min=29), "30 min at the wheel, and a day allows 29 min.", "Daily driving (h)"),
    (
        replace(both(at_b={"closes": 20}), traffic=(Traffic(0, 60, 0.5),)),
        "no truck can arrive before 0:30.",
        "Traffic sheet",
    ),
    (both(at_b={"trucks_allowed": ()}), "B is closed today.", ""),
    (triangle(P5, {"Q": 5}, truck_type((9, "P"))), "No compartment may hold Q.", "Compartments sheet"),
    (both(at_b={"trucks_allowed": ("U",)}), "No truck that is allowed here may carry P.", "Trucks allowed"),
    (
        both(at_b={"largest_truck": 15}),
        "up to 15, and the smallest that could come holds 20.",
        "Largest truck.",
    ),
    (
        both(ONE, truck_type(20, name="U"), at_b={"largest_truck": 15, "trucks_allowed": ("U",)}),
        "up to 15,",
        "Largest truck; or Stations sheet, column Trucks allowed",
    ),
    (
        both(ONE, truck_type(5, name="U", available=0), at_b={"trucks_allowed": ("U",)}),
        "No truck that could bring it is available.",
        "Trucks sheet, U, Available",
    ),
    (
        both(at_b={"supplied_from": ("E",)}, depots=(D, E)),
        "It must come from E,",
        "Trucks sheet, T, Loads at",
    ),
    (
        replace(triangle(P5, {"Q": 5}), supply=(Supply("D", "P"),)),
        "D has no Q.",
        "Supply sheet, D and Q, Stock",
    ),
    (both(depots=(replace(D, bays=0, loading_min=5),)), "D has no bay.", "Depots sheet, D, Bays"),
    (unplaced(both()), "No distance is known from D to B. To", "row D, column B; or the coordinates of B"),
    (unplaced(both(distances=VALLEY)), "No trip by way of other stations was found.", "row D, column B"),
    (
        both(at_b={"closes": 10}),
        "closes at 0:10, and no truck can arrive before 0:15.",
        "Stations sheet, B, Closes",
    ),
    (
        both(at_b={"closes": 5, "opens_2": 8, "closes_2": 10}),
        "closes at 0:10,",
        "Stations sheet, B, Closes 2",
    ),
    (both(at_b={"closes": 60}, not_before=50), "arrive before 1:05.", "Settings sheet, Not before"),
    (both(at_b={"closes": 60, "ready": 50}), "arrive before 1:05.", "Stations sheet, B, Ready"),
    (both(truck_type(9, earliest_start=50), at_b={"closes": 60}), "before 1:05.", "T, Earliest start"),
    (both(at_b={"closes": 30}, margin_min=20), "start by 0:10, 20 min before closing,", "Margin (min)"),
    (both(at_b={"closes": 30}, max_driving_min=13, break_min=20), "before 0:35.", "Max driving (h)"),
    (
        both(at_b={"ready": 100}, depots=(replace(D, closes=90),)),
        "D closes at 1:30, and no loading can end before 1:40.",
        "Depots sheet, D, Closes; or Stations sheet, B, Ready",
    ),
    (
        both(at_b={"opens": 1320}, depots=(replace(D, closes=1200),)),
        "The station opens at 22:00 and D closes at 20:00;",
        "Depots sheet, D, Closes",
    ),
    (
        both(truck_type(9, latest_end=25)),
        "back before 0:30, and the truck's day ends at 0:25.",
        "T, Latest end",
    ),
    (
        both(products=(Product("P", 14),)),
        "takes 15 min, and the transit limit of P is 14 min.",
        "P, Max transit",
    ),
    (
        both(
            truck_type(9, end="E"),
            at_b={"opens": 200},
            products=(Product("P", 60),),
            depots=(replace(D, closes=90), E),
        ),
        "opens at 3:20, D closes at 1:30, and the transit limit of P is 60 min.",
        "Depots sheet, D, Closes",
    ),
    (
        both(truck_type(9, max_shift_min=25)),
        "The trip takes 30 min, and the shift is 25 min.",
        "T, Max shift (h)",
    ),
    (
        replace(both(), supply=(Supply("D", "P", 8),)),
        "D has 8 of P. The plan leaves 3 of it, and this needs 5.",
        "D and P, Stock",
    ),
    (both(at_a={"closes": 42}, at_b={"closes": 50}, depots=SLOW_BAY), "Bays: 1; loadings: 1.", "D, Bays"),
    (both(), "A truck is free for it, but the search did not place it.", ""),
    (both(ONE), "No room: the trucks carry 5 on all their trips, and 10 is ordered.", "T, Max trips"),
    (both(replace(ONE, max_shift_min=40)), "and 10 is ordered. To", "that: Trucks sheet, T, Available."),
    (
        both(replace(ONE, max_trips=2, max_shift_min=40)),
        "T1 would work 54 min, and the shift is 40 min.",
        "T, Max shift (h)",
    ),
    (
        both(replace(ONE, max_trips=2), depots=(replace(D, closes=40),)),
        "by 0:40: T1 would be back at 0:54.",
        "D, Closes",
    ),
    (
        both(replace(ONE, max_trips=2), at_a={"closes": 20}, at_b={"closes": 20}),
        "is busy while the station receives.",
        "T, Available",
    ),
    (
        both(ONE, truck_type(20, name="U"), at_a={"largest_truck": 5}, at_b={"trucks_allowed": ("T",)}),
        "The trucks allowed here carry 5; their stations ordered 10.",
        "T, Available",
    ),
    (both(truck_type((5, "P"), (9, "Q"), available=1)), "at most 5 of P, and 10 is ordered.", "T, Available"),
    (
        triangle(P5, {"Q": 5}, truck_type(5, 5, available=1, max_weight=9)),
        "The orders weigh 10, and the trucks may carry 9.",
        "T, Available",
    ),
    (
        both(truck_type(4, 4, 4, available=1, metered=False)),
        "need 4 compartments, and the trucks have 3.",
        "",
    ),
    (
        both(truck_type(10, available=1), at_a={"closes": 12}, at_b={"closes": 15}),
        "those with room lack a compartment or the time.",
        "Available",
    ),
    (
        both(
            truck_type(8, available=1, start="E", loads_at=("D",)),
            at_b={"closes": 68},
            depots=(D, E),
            not_before=50,
        ),
        "no truck can arrive before 1:11.",
        "Settings sheet, Not before",
    ),
]


@pytest.mark.parametrize(("problem", "words", "cell"), CASES, ids=[case[1] for case in CASES])
def test_the_rule_that_binds_is_named_with_its_figures_and_its_cell(problem, words, cell):
    (entry,) = with_reasons(problem, plan_of(problem, T1="AP")).unserved
    assert words in str(entry.reason) and cell in str(entry.reason)
    assert ("No room" in str(entry.reason)) == ("10 is ordered" in words and "at most" not in words)
    assert not re.search("[a-z]{3}", say(entry.reason, "zh"))


def test_a_forecourt_that_is_taken():
    at_a = {"closes": 30, "service_min": 30}
    problem = triangle({"P": 5, "Q": 5}, {}, truck_type(5), at_a=at_a, one_truck_at_station=True)
    (entry,) = with_reasons(problem, plan_of(problem, T1="AP")).unserved
    assert "Settings sheet, One truck at a station" in str(entry.reason)


def test_a_truck_with_room_and_too_short_a_shift():
    problem = triangle(P5, P5, truck_type(5, 5, available=1, max_shift_min=35), at_a={"service_min": 10})
    (entry,) = with_reasons(problem, plan_of(problem, T1="AP")).unserved
    assert "T1 has room for it" in str(entry.reason) and "Max shift (h)" in str(entry.reason)


def test_a_wait_for_room_is_not_blamed_on_the_shift():
    problem = triangle({}, {}, truck_type(5, latest_end=600))
    problem = replace(problem, tanks=(Tank("B", "P", 10, 9, daily_sales=4),))
    (entry,) = explain_unserved(problem, {Order("B", "P"): 5})
    assert "Its tank may have no room for 5 by the time" in str(entry.reason)


def test_a_break_at_the_station_that_exceeds_the_transit_limit():
    (entry,) = explain_unserved(chosen_quantities_day(15, 10), {Order("S8", "P"): 10.5})
    assert "The drive takes 123 min, and the transit limit" in str(entry.reason)


def test_a_tank_that_has_no_room_in_time():
    problem = replace(triangle({}, {}, at_b={"closes": 720}), tanks=(Tank("B", "P", 10, 9, daily_sales=4),))
    (entry,) = explain_unserved(problem, {Order("B", "P"): 5})
    assert "Its tank may have no room for 5 by the time" in str(entry.reason)


def test_a_tank_that_cannot_be_reached_is_not_said_to_be_full():
    problem = replace(triangle({}, {}, at_b={"closes": 10}), tanks=(Tank("B", "P", 10, 9, daily_sales=4),))
    (entry,) = explain_unserved(problem, {Order("B", "P"): 5})
    assert "closes at 0:10, and no truck can arrive before 0:15." in str(entry.reason)


def test_the_most_room_that_a_trip_has_left():
    problem = triangle({"P": 6, "Q": 6}, {"P": 6}, truck_type(*[2] * 5, available=2))
    (entry,) = with_reasons(problem, plan_of(problem, T1="AP", T2="AQ")).unserved
    assert "none has room for more than 4." in str(entry.reason) and "Max trips" in str(entry.reason)


def test_fuel_on_a_broken_truck_is_not_in_stock():
    problem = replace(triangle(P5, {}), supply=(Supply("D", "P", 8),))
    (entry,) = with_reasons(problem, break_down(problem, plan_of(problem, T1="AP"), "T1", 5)).unserved
    assert "D has 8 of P. The plan leaves 3 of it, and this needs 5." in str(entry.reason)


def test_a_truck_out_of_service_and_a_lock():
    problem = both(truck_type(10, available=1))
    plan = plan_of(problem, T1="AP BP")
    assert "out of service" in str(
        with_reasons(problem, take_out_of_service(problem, plan, "T1")).unserved[0].reason
    )
    kept = replace(plan_of(problem, T1="AP"), kept=keep(plan, pick("BP", "T1")).kept)
    assert "locked to T1" in str(with_reasons(problem, kept).unserved[0].reason)


def test_orders_left_for_the_same_cause_share_one_sentence():
    problem = triangle({"P": 5, "Q": 4}, {"P": 3, "Q": 2}, ONE)
    assert len({entry.reason for entry in with_reasons(problem, plan_of(problem, T1="AP")).unserved}) == 1


@pytest.mark.parametrize("seed", range(12))
def test_no_order_that_a_move_could_not_place_is_said_to_be_overlooked(seed):
    problem = mixed_day(seed, 8)
    problem = replace(problem, truck_types=tuple(replace(each, available=1) for each in problem.truck_types))
    plan = with_reasons(problem, plan_by_hand(problem))
    assert all("To change that" in str(entry.reason) for entry in plan.unserved)
