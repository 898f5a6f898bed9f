from dataclasses import replace
from datetime import date

import pytest

from core import check
from core.model import (
    Axle,
    CalendarEntry,
    Compartment,
    Depot,
    Drop,
    Order,
    OrderDetails,
    Plan,
    Product,
    Station,
    Supply,
    Tank,
    Traffic,
    Trip,
    Truck,
    Unserved,
    verbatim,
)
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
TWO_DEPOTS = (Depot("D", (0, 0)), Depot("E", (0, 6)))
FROM_E = Plan((Truck("T 1", "T", (Trip((A, B), 100, depot="E"),)),))
FROM_YARD = truck_type(10, loads_at=("E",))
TOGETHER = Plan((Truck("T 1", "T", (Trip((A,), 30),)), Truck("T 2", "T", (Trip((B,), 59),))))
BOTH_AT_A = Plan(
    (Truck("T 1", "T", (Trip((A,), 0),)), Truck("T 2", "T", (Trip((Drop("A", "Q", 2, 5),), 9),)))
)
RANGE = {"details": {"P": OrderDetails(minimum=2, maximum=8)}}


def with_tank(capacity=10, stock=5, **settings):
    """B has a tank and no order. It sells 1 in 21 minutes, which is the drive to it."""
    tank = Tank("B", "P", capacity, stock, daily_sales=1440 / 21)
    return replace(triangle(P5, {}, **settings), tanks=(tank,))


def with_axles(most=20, least=0.0):
    """The front axle bears 8 of 20 at departure, and 4.5 of 15 once compartment 1 is empty."""
    axles = (Axle("Front", 5, (0.7, -0.1), most, least), Axle("Rear", 5, (0.3, 1.1)))
    return triangle(P5, P5, truck_type(5, 5, axles=axles))


def without_part_loads(capacity, **orders):
    kind = replace(truck_type(1, max_trips=2), compartments=(Compartment(capacity, part_loads=False),))
    return triangle(orders or P5, {} if orders else P5, kind)


APART = plan_of((A, replace(B, compartment=2)))
GROUPS = (Product("P", group="Petrol"), Product("Q", group="Diesel"))
CLOSED_B = CalendarEntry(0, place="B", closed=True)
BROKEN = [
    (Rule.AXLE, with_axles(most=7.9), APART),
    (Rule.AXLE, with_axles(least=0.31), APART),
    (Rule.PART_LOAD, without_part_loads(10), BOTH),
    (
        Rule.GROUPS,
        triangle(P5, {"Q": 5}, products=GROUPS, one_group_a_trip=True),
        plan_of((A, Drop("B", "Q", 2, 5))),
    ),
    (Rule.RESERVED, triangle(P5, P5, truck_type((10, "Diesel")), products=GROUPS), BOTH),
    (
        Rule.SMALLEST_DROP,
        triangle({"P": 10}, {}, truck_type(10, max_trips=2), part_deliveries=True, smallest_drop=6),
        plan_of((A,), (A,)),
    ),
    (Rule.UNKNOWN_NAME, triangle(P5, P5), FROM_E),
    (Rule.LOADS_AT, triangle(P5, P5, depots=TWO_DEPOTS), FROM_E),
    (Rule.LOADS_AT, triangle(P5, P5, truck_type(10, loads_at=("E",)), depots=TWO_DEPOTS), BOTH),
    (Rule.SUPPLIED_FROM, triangle(P5, P5, at_b={"supplied_from": ("E",)}, depots=TWO_DEPOTS), BOTH),
    (Rule.STOCK, replace(triangle(P5, P5), supply=(Supply("D", "Q"),)), BOTH),
    (Rule.STOCK, replace(triangle(P5, P5), supply=(Supply("D", "P", 9.99),)), TOGETHER),
    (Rule.NOT_BEFORE, triangle(P5, P5, not_before=1), BOTH),
    (Rule.NOT_BEFORE, triangle(P5, P5, FROM_YARD, depots=TWO_DEPOTS, not_before=95), FROM_E),
    (Rule.BAYS, triangle(P5, P5, depots=(Depot("D", (0, 0), bays=0),)), BOTH),
    (Rule.PROMISED, triangle(P5, P5, at_b={"details": {"P": OrderDetails(by=20)}}), BOTH),
    (Rule.DAILY_DRIVING, triangle(P5, P5, daily_driving_min=35), BOTH),
    (
        Rule.DAILY_DRIVING,
        replace(triangle(P5, P5, daily_driving_min=40), traffic=(Traffic(0, 10, 0.5),)),
        BOTH,
    ),
    (Rule.READY, triangle(P5, P5, at_b={"ready": 1}), BOTH),
    (Rule.RECEIVING_HOURS, triangle(P5, P5, at_b={"closes": 30}, margin_min=10), BOTH),
    (Rule.RECEIVING_HOURS, triangle(P5, P5, at_b={"closes": 22}, max_driving_min=20, break_min=2), BOTH),
    (Rule.ACCESS, triangle(P5, P5, at_b={"largest_truck": 19}), BOTH),
    (Rule.ACCESS, triangle(P5, P5, at_b={"trucks_allowed": ()}), BOTH),
    (Rule.RESERVED, triangle(P5, P5, truck_type((10, ("Q", "R")))), BOTH),
    (Rule.TRUCK_HOURS, triangle(P5, P5, truck_type(10, earliest_start=1)), BOTH),
    (Rule.TRUCK_HOURS, triangle(P5, P5, truck_type(10, latest_end=35)), BOTH),
    (
        Rule.DEPOT_HOURS,
        triangle(P5, P5, truck_type(10, loads_at=("E",)), depots=(TWO_DEPOTS[0], Depot("E", (0, 6), 0, 99))),
        FROM_E,
    ),
    (
        Rule.DEPOT_HOURS,
        triangle(P5, P5, truck_type(10, loads_at=("E",)), depots=(Depot("D", (0, 0), 95), TWO_DEPOTS[1])),
        FROM_E,
    ),
    (Rule.BAYS, triangle(P5, P5, depots=(Depot("D", (0, 0), loading_min=30, bays=1),)), TOGETHER),
    (
        Rule.FORECOURT,
        triangle({"P": 5, "Q": 5}, {}, at_a={"service_min": 10}, one_truck_at_station=True),
        BOTH_AT_A,
    ),
    (Rule.QUANTITY, triangle(P5, P5, at_b=RANGE), plan_of((A, replace(B, quantity=1)))),
    (Rule.SMALLEST_DROP, with_tank(smallest_drop=6), BOTH),
    (Rule.TANK, with_tank(stock=6.1), BOTH),
    (Rule.FLEET, triangle(P5, P5), plan_of((A, B), withdrawn=frozenset({"T 1"}))),
    (
        Rule.FLEET,
        triangle(P5, P5, truck_type(10, available=1)),
        plan_of((A, B), withdrawn=frozenset({"T 2"}), withdrawn_types={"T 2": "T"}),
    ),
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
    (Rule.CALENDAR, replace(triangle(P5, P5, date=date(2027, 3, 1)), calendar=(CLOSED_B,)), BOTH),
    (Rule.TRIPS, triangle(P5, P5), plan_of((A,), (B,))),
    (Rule.FLEET, triangle(P5, P5, truck_type(10, available=0)), BOTH),
    (Rule.LOCK, triangle(P5, P5), plan_of((A, B), kept={Order("A", "P"): "T 2"})),
]


@pytest.mark.parametrize(("rule", "problem", "plan"), BROKEN, ids=[case[0] for case in BROKEN])
def test_a_broken_rule_is_named_and_no_other(rule, problem, plan):
    assert [violation.rule for violation in check(problem, plan).violations] == [rule]


def frozen_first(plan):
    (truck,) = plan.trucks
    first, *rest = truck.trips
    return Plan((replace(truck, trips=(replace(first, frozen=True), *rest)),))


KEPT = {
    "an axle at both its limits": (with_axles(most=8, least=0.3), APART),
    "a fifth full, in one more part than the volume needs": (
        without_part_loads(25, P=10),
        plan_of((A,), (A,)),
    ),
    "part of an order": (
        triangle({"P": 6}, {}, part_deliveries=True, smallest_drop=5),
        plan_of((A,), unserved=(Unserved("A", "P", 1, verbatim("")),)),
    ),
    "a bay is free as loading ends": (
        triangle(P5, P5, depots=(Depot("D", (0, 0), loading_min=29, bays=1),)),
        TOGETHER,
    ),
    "a forecourt is free as unloading ends": (
        triangle({"P": 5, "Q": 5}, {}, at_a={"service_min": 9}, one_truck_at_station=True),
        BOTH_AT_A,
    ),
    "all of the stock": (replace(triangle(P5, P5), supply=(Supply("D", "P", 10),)), TOGETHER),
    "frozen before Not before": (triangle(P5, P5, not_before=60), frozen_first(BOTH)),
    "a margin longer than the hours": (
        triangle(P5, P5, at_b={"opens": 30, "closes": 40}, margin_min=60),
        BOTH,
    ),
    "the second span": (triangle(P5, P5, at_b={"closes": 20, "opens_2": 50, "closes_2": 60}), BOTH),
    "within a range": (triangle(P5, {"P": 7}, at_b=RANGE), BOTH),
    "a tank that has sold enough": (with_tank(stock=6), BOTH),
    "a tank that gets nothing": (with_tank(), plan_of((A,))),
    "split over smaller trucks": (
        triangle({"P": 10}, {}, truck_type(5, max_trips=2), truck_type(10, name="U")),
        plan_of((A,), (A,)),
    ),
    "a further delivery after a frozen trip": (
        triangle({"P": 10}, {}, truck_type(10, max_trips=2)),
        frozen_first(plan_of((A,), (A,))),
    ),
}


@pytest.mark.parametrize("case", KEPT)
def test_what_just_keeps_a_rule_is_valid(case):
    assert check(*KEPT[case]).violations == ()


def test_every_rule_has_a_case():
    assert {case[0] for case in BROKEN} == set(Rule)


def test_a_violation_reads_as_a_sentence_with_its_place():
    (violation,) = check(triangle(P5, P5, products=(Product("P", 15),)), BOTH).violations
    assert str(violation) == "T 1, trip 1: P arrives at B 6 min over its transit limit."
