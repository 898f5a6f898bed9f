"""A leg in traffic, against driving it second by second."""

import random

import pytest

from core.model import Traffic
from core.model.traffic import covered, covers, fastest, minutes_at_wheel
from core.truckday.limits import traffic_periods
from core.truckday.travel import Wheel, departure_for, drive

STEP = 1 / 60
TRAFFIC = (Traffic(420, 540, 0.5), Traffic(540, 570, 0.8), Traffic(1380, 300, 1.25))


def by_the_second(clock, at_wheel, minutes, wheel):
    while minutes > 0:
        if at_wheel >= wheel.max_driving:
            clock, at_wheel = clock + wheel.break_minutes, 0
        minutes -= STEP * next((row.speed for row in TRAFFIC if covers(row, clock)), 1)
        clock, at_wheel = clock + STEP, at_wheel + STEP
    return clock


@pytest.mark.parametrize("seed", range(20))
def test_a_leg_takes_the_speed_of_each_hour_that_it_passes_through(seed):
    draw, wheel = random.Random(seed), Wheel.zero()
    wheel.max_driving, wheel.break_minutes = draw.choice([50, 1000]), 25
    depart, minutes = draw.choice([240, 400, 500, 1330, 1850, -90]) + draw.random() * 40, draw.uniform(5, 130)
    periods, shortest = traffic_periods(TRAFFIC), minutes / fastest(TRAFFIC)
    leg = drive(wheel, periods, depart, 0.0, shortest)
    assert leg.arrive == pytest.approx(by_the_second(depart, 0, minutes, wheel), abs=0.1)
    again = drive(wheel, periods, departure_for(wheel, periods, leg.arrive, shortest), 0.0, shortest)
    assert again.arrive == pytest.approx(leg.arrive)
    if not leg.breaks:
        assert minutes_at_wheel(TRAFFIC, depart, minutes) == pytest.approx(leg.at_wheel)
        assert covered(TRAFFIC, depart, leg.at_wheel) == pytest.approx(minutes)


@pytest.mark.parametrize("minutes", [1400, 1441, 4000, 5e6])
def test_a_leg_of_days_takes_as_long_for_the_checker_as_for_the_search(minutes):
    wheel = Wheel.zero()
    wheel.max_driving = 1e9
    leg = drive(wheel, traffic_periods(TRAFFIC), 500.0, 0.0, minutes / fastest(TRAFFIC))
    assert minutes_at_wheel(TRAFFIC, 500.0, minutes) == pytest.approx(leg.at_wheel, abs=1e-3)
