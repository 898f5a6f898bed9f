import datetime
from dataclasses import replace

import numpy as np
import pytest

from core.inventory import outlooks
from tests.inventory.days import MONDAY, day, first, noisy, tank

pytestmark = pytest.mark.filterwarnings("error")
WEEK = np.array([1, 1, 1, 1, 1.3, 0.9, 0.5])


def daily(sold, **settings):
    return first(day(sold=sold, **settings)).daily


def after(days):
    return MONDAY + datetime.timedelta(days)


def test_it_follows_the_weekday():
    assert daily(noisy(spread=0.03) * np.tile(WEEK, 8))[:7] == pytest.approx(1000 * WEEK, rel=0.06)


def test_the_weekdays_stay_in_place_when_the_sales_stop_some_days_ago():
    sold = (noisy(spread=0.03) * np.tile(WEEK, 8))[:, 2:]
    assert daily(sold, date=after(4))[:3] == pytest.approx(1000 * WEEK[4:], rel=0.06)


def test_with_no_date_the_day_follows_the_last_sales():
    sold = noisy() * np.tile(WEEK, 8)
    assert daily(sold, date=None) == pytest.approx(daily(sold))


def test_sales_from_the_day_itself_on_are_not_looked_at():
    sold = noisy()
    sold[:, -7:] *= 2
    assert daily(sold, date=after(-7)) == pytest.approx(daily(sold[:, :-7]))


def test_a_station_that_closes_on_sundays():
    found = daily(noisy(spread=0.05) * np.tile([1, 1, 1, 1, 1, 1, 0], 8))
    assert found[:7] == pytest.approx([1000] * 6 + [0], rel=0.07)


@pytest.mark.parametrize(
    ("days", "value"),
    [([-1], 10000), ([-3], 100), ([-2, -1], 0), (range(-12, 0), 0), ([-1], 300), (range(-20, -2), np.nan)],
    ids=["digit too many", "digit too few", "dry", "long dry", "dry by noon", "gap"],
)
def test_days_that_say_nothing_of_demand_are_passed_over(days, value):
    sold = noisy()
    sold[:, list(days)] = value
    assert daily(sold)[:7].mean() == pytest.approx(1000, rel=0.07)


def test_a_tank_that_often_sells_nothing_keeps_those_days():
    sold = noisy(112, 30) * (np.random.default_rng(1).random((30, 112)) < 0.4)
    found = [view.mean_daily for view in outlooks(day(sold=sold)).values()]
    assert np.mean(found) == pytest.approx(400, rel=0.12)


def test_no_room_is_counted_on_where_a_tank_with_fuel_has_stopped_selling():
    sold = noisy()
    sold[:, -2:] = 0
    assert first(day(sold=sold)).safe_room(1440) == 15000
    assert first(day(tank(stock=2000), sold=sold)).safe_room(1440) > 28500


def test_it_follows_a_trend_and_a_step():
    assert daily(np.linspace(1000, 2000, 56))[0] == pytest.approx(2018, rel=0.025)
    assert daily(noisy(spread=0.04) * np.repeat([1, 4], [49, 7]))[0] == pytest.approx(4000, rel=0.12)


def test_a_past_holiday_is_not_taken_for_the_new_normal():
    sold = noisy(tanks=12)
    sold[:, -8:-1] *= 1.6
    found = [view.daily[0] for view in outlooks(day(sold=sold)).values()]
    assert np.mean(found) == pytest.approx(1000, rel=0.06)


def test_a_holiday_under_way_fades_unless_the_planner_says_how_it_goes_on():
    sold = noisy(tanks=12)
    sold[:, -3:] *= 1.6
    guessed, told = daily(sold), daily(sold, holiday_sales=1.6, holiday_until=after(1))
    assert guessed[0] > 1.3 * guessed[14]
    assert told[:4] == pytest.approx([1600, 1600, 1000, 1000], rel=0.12)


def test_the_planners_holiday_holds_on_its_days_only():
    problem = day(tank(daily_sales=100), holiday_sales=0.5, holiday_from=after(1), holiday_until=after(2))
    assert list(first(problem).daily[:4]) == [100, 50, 50, 100]


def test_a_new_station_takes_the_weekdays_of_the_others():
    sold = noisy(tanks=9, spread=0.05) * np.tile(WEEK, 8)
    sold[0, :-2] = np.nan
    assert daily(sold)[:7] == pytest.approx(1000 * WEEK, rel=0.12)


def test_a_tank_with_no_sales_is_guessed_from_its_peers_and_no_room_is_counted_on():
    _, new = outlooks(day(tank(), tank("new", 60000), sold=noisy())).values()
    assert (new.basis, new.safe_room(2000)) == ("peers", 45000)
    assert new.mean_daily == pytest.approx(2000, rel=0.07)
    assert first(day(tank())).basis == "none"


@pytest.mark.parametrize("sold", [[np.nan] * 9, [0] * 30, [500], [500] * 30, [-5, 500], []])
def test_odd_histories_give_finite_levels(sold):
    view = first(day(tank(), sold=[sold]))
    assert np.isfinite([view.levels, view.low_levels, view.high_levels]).all()
    assert view.mean_daily == pytest.approx(500 if 500 in sold else 0)


def test_a_typed_daily_sales_overrides_the_history():
    problem = day(sold=noisy())
    assert set(first(replace(problem, tanks=(tank(daily_sales=70),))).daily) == {70}


def test_a_day_that_closed_dry_is_passed_over():
    problem = day(sold=[1000] * 20 + [700] * 3)
    stock = np.array([[5000.0] * 20 + [0.0] * 3])
    assert first(problem).daily[0] < 900
    assert first(replace(problem, sales=replace(problem.sales, stock=stock))).daily[0] == pytest.approx(1000)
