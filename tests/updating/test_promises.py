"""A time given to an urgent station holds, or its loss is said first."""

from dataclasses import replace

from core import check
from core.editing import break_down, freeze_until, running_late
from core.model import Depot, Order, Problem, Product, Promise, Station
from core.updating import Changes, offers
from tests.builders import truck_type
from tests.editing.days import plan_of

URGENT = Order("U", "P")


def day(trucks, **days):
    """A round trip to N or to the urgent U takes an hour, and one to F four. Loading takes no time."""
    stations = (
        Station("N", (30.0, 0.0), {"P": 10}),
        Station("U", (0.0, 30.0), {"P": 10}, priority=1),
        Station("F", (-120.0, 0.0), {"P": 10}),
    )
    kind = truck_type(10, max_trips=3, available=trucks, fixed_cost=500)
    problem = Problem((Product("P"),), stations, (Depot("D", (0.0, 0.0), 360),), (kind,))
    return problem, plan_of(problem, **days)


def at(now, problem, plan, after):
    later = replace(problem, settings=replace(problem.settings, not_before=now))
    found = offers(
        later, freeze_until(problem, after, now), before=(problem, plan), iterations=2000, threads=1
    )
    return {kind: offer for offer in found for kind in offer.changes}


def urgent_time(problem, offer):
    trips = (trip for times in check(problem, offer.plan).timetables.values() for trip in times.trips)
    return next(stop.unload_from for trip in trips for stop in trip.stops if stop.station == "U")


def test_a_truck_is_called_in_to_keep_the_time_of_an_urgent_station():
    problem, plan = day(3, T1="NP | UP", T2="FP")
    for offer in at(400, problem, plan, break_down(problem, plan, "T1", 400)).values():
        assert offer.broken == () and urgent_time(problem, offer) <= 450 + 15


def test_a_later_time_that_the_station_was_told_is_the_one_that_counts():
    problem, plan = day(3, T1="NP | UP", T2="FP")
    plan = replace(plan, promises=(Promise("U", "P", 10, 700, "T1"),))
    offer = at(400, problem, plan, break_down(problem, plan, "T1", 400))[Changes.BALANCED]
    assert offer.broken == () and urgent_time(problem, offer) == 630


def test_a_time_that_cannot_be_kept_is_said_and_the_order_is_still_served():
    problem, plan = day(2, T1="NP | UP", T2="FP")
    for offer in at(400, problem, plan, break_down(problem, plan, "T1", 400)).values():
        assert [str(each.text) for each in offer.broken] == [
            "U was to get P at 7:30, and now gets it at 10:30."
        ]
        assert not offer.plan.unserved


def test_urgent_promises_are_listed_before_others_that_are_missed_by_more():
    problem, plan = day(2, T1="NP | UP", T2="FP")
    plan = replace(plan, promises=(Promise("N", "P", 10, 390, "T1"),))
    offer = at(370, problem, plan, break_down(problem, plan, "T1", 370))[Changes.BALANCED]
    assert [(each.order.station, each.urgent, each.expected) for each in offer.broken] == [
        ("U", True, 630),
        ("N", False, 690),
    ]


def test_fewest_changes_lets_an_urgent_station_wait_a_little():
    problem, plan = day(3, T1="NP | UP", T2="FP")
    found = at(380, problem, plan, running_late(problem, plan, "T1", 40, 380))
    fewest, balanced = found[Changes.FEWEST], found[Changes.BALANCED]
    assert (fewest.moved, [each.order for each in fewest.broken]) == (0, [URGENT])
    assert (balanced.moved, balanced.broken) == (1, ())


def test_only_any_changes_breaks_a_promise_to_another_station_for_a_small_gain():
    problem, plan = day(3, T1="NP", T2="FP", T3="UP")
    problem = replace(problem, truck_types=(replace(problem.truck_types[0], fixed_cost=40),))
    plan = replace(plan, promises=(Promise("N", "P", 10, 390, "T1"), Promise("F", "P", 10, 480, "T2")))
    found = at(0, problem, plan, plan)
    assert found[Changes.BALANCED].plan.trucks == plan.trucks
    assert len(found[Changes.ANY].plan.trucks) == 1
    assert {each.order.station for each in found[Changes.ANY].broken} == {"N", "F"}


def test_a_late_order_does_not_go_before_a_station_that_has_been_told():
    problem, plan = day(1, T1="UP | NP")
    plan = replace(plan, promises=(Promise("N", "P", 10, 450, "T1"),), unserved=())
    for seed in range(4):
        [offer] = offers(problem, plan, changes=[Changes.BALANCED], iterations=500, seed=seed, threads=1)
        assert offer.broken == () and not offer.plan.unserved
