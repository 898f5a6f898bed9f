"""The look-ahead: level work, closed days, holidays and cover."""

import datetime
from dataclasses import replace

import numpy as np

import core
from core.inventory import Replenishment, week_of
from core.model import CalendarEntry, Depot, Order
from tests.inventory.days import MONDAY, day, stop, tank

SALES = 30 * 4000.0


def network(*rows, stocks=(9000.0, 30000.0), **settings):
    """Thirty stations that each take a truckload every five days."""
    levels = enumerate(np.linspace(*stocks, 30).tolist())
    problem = day(
        *(tank(f"S{i}", 40000.0, s, reserve=3000.0, daily_sales=4000.0) for i, s in levels), **settings
    )
    return replace(problem, calendar=rows)


def volumes(problem):
    return [each.volume for each in week_of(problem).days]


def after(days):
    return MONDAY + datetime.timedelta(days)


def test_stations_that_fall_due_together_are_spread_over_the_days_before():
    week = week_of(network(stocks=(18000.0, 18500.0)))
    first = [each.volume for each in week.days[:3]]
    assert week.due == 0
    assert 0.8 * SALES < min(first) <= max(first) < 1.4 * min(first)
    assert not any(each.run_outs for each in week.days)


def test_a_tank_must_last_over_closed_days():
    problem, order = day(tank(stock=12000.0, reserve=3000.0, daily_sales=4000.0)), Order("S0", "P")

    def is_due(*rows):
        return Replenishment(replace(problem, calendar=rows)).is_due(order)

    assert not is_due()
    assert all(is_due(CalendarEntry(1, place=place, closed=True)) for place in ("S0", "D", None))
    assert not is_due(CalendarEntry(2, closed=True))


def test_a_closed_days_work_is_shared_by_the_days_before():
    usual, week = volumes(network()), week_of(network(CalendarEntry(3, closed=True)))
    assert (week.days[3].closed, week.days[3].volume, week.days[3].trucks) == (True, 0, 0)
    assert sum(each.volume for each in week.days[:2]) > 1.15 * sum(usual[:2])
    assert not any(each.run_outs for each in week.days)


def test_a_day_with_fewer_trucks_gets_less_work():
    problem = network()
    near = replace(problem.truck_types[0], available=10)
    kinds = (near, replace(near, name="U", start="E", end="E"))
    problem = replace(problem, depots=(*problem.depots, Depot("E", (0.0, 0.0))), truck_types=kinds)
    week = week_of(replace(problem, calendar=(CalendarEntry(2, place="E", closed=True),)))
    assert [each.own_trucks for each in week.days[1:4]] == [20, 10, 20]
    assert 0 < week.days[2].volume < 0.8 * volumes(problem)[2]


def test_a_long_closure_shows_as_run_outs():
    week = week_of(network(CalendarEntry(MONDAY, after(9), "S0", closed=True)))
    assert [each.run_outs for each in week.days[1:3]] == [(), (Order("S0", "P"),)]


def test_cover_moves_todays_volume():
    less, usual, more = (volumes(network(stocks=(9000, 22000), extra_cover=c))[0] for c in (-1.0, 0.0, 1.0))
    assert less + 0.4 * SALES < usual < more - 0.4 * SALES


def test_the_week_after_a_plan_makes_up_for_what_today_left():
    before, idle = volumes(network()), [each.volume for each in week_of(network(), ()).days]
    assert idle[0] == 0 < before[0]
    assert sum(idle[1:4]) > sum(before[1:4])


def test_a_days_sales_go_out_although_no_tank_is_due_and_more_before_a_holiday():
    def sent(factor):
        holiday = {"holiday_sales": factor, "holiday_from": after(2), "holiday_until": after(5)}
        problem = network(stocks=(14000.0, 30000.0), **holiday)
        week = week_of(
            problem, core.check(problem, core.solve(problem, iterations=500, seed=1, threads=1)).stops
        )
        assert week.due == 0
        return week.days[0].volume

    assert 0.7 * SALES < sent(1.0) < sent(1.8)


def test_a_drop_that_is_part_of_the_reading_counts_for_today_and_adds_no_stock():
    problem = day(tank(stock=9000, daily_sales=3000, read_at=720), not_before=780)
    idle, served = (week_of(problem, stops).days for stops in ((), [stop(480, 8000)]))
    assert served[0].volume == 8000 and served[1:] == idle[1:]
