from dataclasses import replace

import pytest

from core import check
from core.model import Depot, Drop, Order, Plan, Product, Station, Trip, Truck, Unserved, verbatim
from core.rules import Rule
from tests.builders import triangle, truck_type

P5 = {"P": 5}
A, B = Drop("A", "P", 1, 5), Drop("B", "P", 1, 5)


def plan_of(*trips, **fields):
    return Plan(
        (Truck("T 1", "T", tuple(Trip(drops, 100.0 * n) for n, drops in enumerate(trips))),), **fields
    )


def test_a_valid_plan_has_its_cost_and_times():
    problem = triangle(P5, P5, at_a={"opens": 20, "service_min": 3}, unloading_rate=2.5)
    report = check(problem, plan_of((A, B)))
    assert report.valid
    assert (report.cost, report.km) == pytest.approx((136, 36))
    (trip,) = report.timetables["T 1"].trips
    assert [(s.arrive, s.unload_from, s.leave) for s in trip.stops] == [(12, 20, 25), (34, 34, 36)]
    assert trip.back == 51


BOTH = plan_of((A, B))
NOWHERE = replace(triangle(P5, P5), stations=(Station("A", (0, 12), P5), Station("B", None, P5)))
BROKEN = [
    (Rule.UNKNOWN_NAME, triangle(P5, P5), plan_of((A, replace(B, compartment=3)))),
    (Rule.UNKNOWN_NAME, triangle(P5, P5, truck_type(10, name="U")), BOTH),
    (Rule.QUANTITY, triangle(P5, {"P": 6}), BOTH),
    (Rule.QUANTITY, triangle(P5, P5), plan_of((A,))),
    (Rule.SPLIT, triangle({"P": 10}, {}, truck_type(10, max_trips=2)), plan_of((A,), (A,))),
    (Rule.SPLIT, triangle({"P": 10}, {}), plan_of((A,), unserved=(Unserved("A", "P", 5, verbatim("")),))),
    (Rule.MIXED_PRODUCTS, triangle(P5, {"Q": 5}, truck_type(10)), plan_of((A, replace(B, product="Q")))),
    (Rule.RESERVED, triangle(P5, P5), plan_of((A, replace(B, compartment=2)))),
    (Rule.OVERFILL, triangle(P5, P5, truck_type(9.99)), BOTH),
    (Rule.UNMETERED, triangle(P5, P5, truck_type(10, metered=False)), BOTH),
    (Rule.UNLOADING_ORDER, triangle(P5, P5, truck_type(5, 5)), plan_of((replace(A, compartment=2), B))),
    (Rule.WEIGHT, triangle(P5, P5, truck_type(10, max_weight=9)), BOTH),
    (Rule.ACCESS, triangle(P5, P5, at_b={"trucks_allowed": ("U",)}), BOTH),
    (Rule.NO_ROAD, NOWHERE, BOTH),
    (Rule.DEPARTURE, triangle(P5, P5, depots=(Depot("D", (0, 0), loading_min=1),)), BOTH),
    (Rule.RECEIVING_HOURS, triangle(P5, P5, at_b={"closes": 20}), BOTH),
    (Rule.TRANSIT, triangle(P5, P5, products=(Product("P", 30),), at_b={"opens": 31}), BOTH),
    (Rule.DEPOT_HOURS, triangle(P5, P5, depots=(Depot("D", (0, 0), closes=35),)), BOTH),
    (Rule.SHIFT, triangle(P5, P5, truck_type(10, max_shift_min=35)), BOTH),
    (Rule.TRIPS, triangle(P5, P5), plan_of((A,), (B,))),
    (Rule.FLEET, triangle(P5, P5, truck_type(10, available=0)), BOTH),
    (Rule.LOCK, triangle(P5, P5), plan_of((A, B), kept={Order("A", "P"): "T 2"})),
]


@pytest.mark.parametrize(("rule", "problem", "plan"), BROKEN, ids=[case[0] for case in BROKEN])
def test_a_broken_rule_is_named_and_no_other(rule, problem, plan):
    assert [violation.rule for violation in check(problem, plan).violations] == [rule]


def test_every_rule_has_a_case():
    assert {case[0] for case in BROKEN} == set(Rule)


def test_a_violation_reads_as_a_sentence_with_its_place():
    (violation,) = check(triangle(P5, P5, products=(Product("P", 15),)), BOTH).violations
    assert str(violation) == "T 1, trip 1: P arrives at B 6 min over its transit limit."
