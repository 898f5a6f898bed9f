import gc
import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.inventory import outlook, outlooks
from core.inventory.outlook import ROOM_KNOTS
from tests.inventory.days import day, first, noisy, tank


def test_the_level_follows_the_hours_from_the_reading():
    view = first(day(tank(stock=5000, read_at=360, daily_sales=1000)))
    assert [view.level(m) for m in (0, 360, 720, 1440, 2880)] == pytest.approx([5080, 5000, 4710, 4080, 3080])


def test_a_reading_of_yesterday_evening_counts_the_sales_since():
    assert first(day(tank(stock=5000, read_at=-360, daily_sales=1000))).level(0) == pytest.approx(4700)


def test_the_reserve_comes_sooner_than_expected_and_before_the_tank_is_dry():
    view = first(day(tank(stock=5000, daily_sales=1000)))
    assert 1440 < view.reserve_at < 2880 < view.dry_at
    assert view.low_level(view.reserve_at) == pytest.approx(3000)
    assert view.needed_until(view.reserve_at_with(4000)) == pytest.approx(4000)


def test_a_tank_at_its_reserve_one_that_lasts_for_weeks_and_one_that_sells_nothing():
    assert first(day(tank(stock=3000, read_at=400, daily_sales=10))).reserve_at == 400
    assert 90 < first(day(tank(daily_sales=100))).reserve_at / 1440 < 120
    assert first(day(tank(daily_sales=0))).reserve_at == math.inf


def test_a_load_that_fits_only_later_fits_before_the_reserve_is_reached():
    view = first(day(tank(capacity=16, stock=9, reserve=1, daily_sales=10)))
    assert 432 <= view.fits_from(10) < view.reserve_at
    assert view.safe_room(view.fits_from(10)) == pytest.approx(10)
    assert (view.fits_from(7), view.fits_from(17)) == (0, math.inf)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(
    st.floats(0, 120),
    st.floats(0, 300),
    st.integers(-2000, 1439),
    st.sampled_from([0.5, 1, 3]),
    st.booleans(),
)
def test_what_fits_never_shrinks_nor_exceeds_what_even_sales_make_room_for(stock, daily, read, factor, past):
    only = tank(capacity=100, stock=stock, read_at=read, daily_sales=daily)
    view = first(day(only, sold=noisy(14, spread=0.01) if past else None, holiday_sales=factor))
    minutes = np.linspace(0, 3000, 101)
    room = np.array([view.safe_room(m) for m in minutes])
    assert (room <= np.clip(100 - stock + daily * np.maximum(minutes - read, 0) / 1440, 0, 100) + 1e-9).all()
    assert all(len(knots) == ROOM_KNOTS and (np.diff(knots) >= -1e-9).all() for knots in view.room_knots)


def test_a_few_hours_sales_are_far_less_sure_than_a_days():
    view = first(day(tank(stock=30000, read_at=360), sold=noisy()))
    hours, whole_day = (view.safe_room(minute) / (30000 - view.level(minute)) for minute in (540, 1800))
    assert hours < 0.35 and 0.75 < whole_day < 1


def test_a_tanks_own_hours_say_when_it_sells():
    view = first(day(tank(stock=10000, daily_sales=1000, hours=(0.6, 0.0, 0.1, 0.3))))
    assert [view.level(minute) for minute in (180, 360, 720, 1440)] == pytest.approx([9700, 9400, 9400, 9000])


def test_safety_comes_from_the_tanks_own_errors():
    steady, wild = outlooks(day(sold=np.vstack([noisy(spread=0.04), noisy(spread=0.35)]))).values()

    def margins(view):
        expected = 15000 - view.level(1440)
        return (15000 - view.low_level(1440)) / expected, (view.safe_room(1440) - 15000) / expected

    assert margins(steady) == pytest.approx((1.15, 0.82), abs=0.07)
    assert margins(wild)[0] > 1.35 and margins(wild)[1] < 0.65


def test_the_cautious_levels_hold_as_often_as_their_quantiles_say():
    sold = noisy(57, tanks=1500, spread=0.2)
    views, left = list(outlooks(day(sold=sold[:, :-1])).values()), 15000 - sold[:, -1]
    assert 0.07 < np.mean(left < [view.low_level(1440) for view in views]) < 0.125
    assert 0.003 < np.mean(30000 - left < [view.safe_room(1440) for view in views]) < 0.04


def test_outlooks_are_kept_for_as_long_as_their_problem():
    problem = day(tank(daily_sales=1))
    assert outlooks(problem) is outlooks(problem)
    assert first(replace(problem, tanks=(tank(daily_sales=2),))).daily[0] == 2
    key = id(problem)
    del problem
    gc.collect()
    assert key not in outlook._cache
