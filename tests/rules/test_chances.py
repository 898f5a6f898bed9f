import math
from dataclasses import replace
from statistics import NormalDist

import pytest

from core.model import Actual, Depot, Drop, OrderDetails, Plan, Traffic, Trip, Truck
from core.rules import Chances, chances, check
from tests.builders import triangle, truck_type

P5 = {"P": 5}
A, B = Drop("A", "P", 1, 5), Drop("B", "P", 1, 5)
VARIATION = 0.3


def chances_of(problem, *trips):
    trucks = tuple(Truck(f"T {number}", "T", (trip,)) for number, trip in enumerate(trips, 1))
    return chances(problem, check(problem, Plan(trucks)))


def within(share, *spreads):
    """The chance that a product of lognormal factors, each with a mean of 1, is at most `share`."""
    variance = sum(math.log(1 + spread**2) for spread in spreads)
    return pytest.approx(NormalDist(-variance / 2, math.sqrt(variance)).cdf(math.log(share)), abs=0.03)


def test_without_variation_there_are_none():
    assert chances_of(triangle(P5, P5), Trip((A, B), 0)) == Chances()


@pytest.mark.parametrize(
    "limit", [{"closes": 15}, {"closes": 90, "details": {"P": OrderDetails(by=15)}}], ids=["closes", "by"]
)
def test_one_leg_has_the_chance_of_its_own_factor_and_the_weather(limit):
    problem = triangle(P5, P5, at_a=limit, variation=VARIATION, margin_min=2)
    found = chances_of(problem, Trip((A, B), 0))
    assert found.stops == {("T 1", 0, 0): within(15 / 12, VARIATION, VARIATION / 3), ("T 1", 0, 1): 1}


def test_a_delay_that_leads_into_a_jam_or_a_break_grows():
    problem = triangle(P5, {}, at_a={"closes": 15}, variation=VARIATION)
    jam = replace(problem, traffic=(Traffic(12, 60, 0.25),))
    rest = replace(problem, settings=replace(problem.settings, max_driving_min=12.75, break_min=20))
    for each in (jam, rest):
        assert chances_of(each, Trip((A,), 0)).stops["T 1", 0, 0] == within(
            12.75 / 12, VARIATION, VARIATION / 3
        )


def test_a_planned_wait_absorbs_the_delay_before_it():
    problem = triangle(P5, {}, truck_type(10, latest_end=115), at_a={"opens": 100}, variation=VARIATION)
    assert chances_of(problem, Trip((A,), 0)).shifts == {"T 1": within(15 / 12, VARIATION, VARIATION / 3)}


@pytest.mark.parametrize(("bays", "queues"), [(1, True), (2, False)])
def test_a_slow_loading_holds_up_the_next_truck_at_the_bay(bays, queues):
    problem = triangle(P5, P5, depots=(Depot("D", (0, 0), 0, 66, 30, bays=bays),), variation=VARIATION)
    chance = chances_of(problem, Trip((A,), 30), Trip((B,), 60)).loadings["T 2", 0]
    assert (chance != within(36 / 30, VARIATION)) == queues and 0.6 < chance < 0.82


def test_the_rest_of_a_day_is_driven_from_its_last_fact():
    problem = triangle(P5, P5, at_b={"closes": 60}, variation=VARIATION)
    facts = (Actual("A", "P", received=5, leave=50),)
    found = chances_of(problem, Trip((A, B), 0, frozen=True, actuals=facts))
    assert found.stops == {("T 1", 0, 1): within(10 / 9, VARIATION, VARIATION / 3)} and not found.loadings
