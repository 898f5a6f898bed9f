"""A reading that is missing, stuck or a false 0 gives way to the estimate."""

import datetime
from dataclasses import replace

import numpy as np
import pytest

from core import check
from core.depot import Intake, with_estimates
from core.dispatching import remarks
from core.inventory import TankLog, outlooks, reading_cautions
from core.inventory.estimates import from_closing_stock, with_stand_ins
from core.model import CalendarEntry, Plan
from core.tables import Table, problem_from, tables_from
from tests.inventory.days import MONDAY, day, stop, tank

S0 = ("S0", "P")


def morning(stock):
    """S0 reads so much, or is not read. S1 reads as ever."""
    ours, other = tank(stock=stock or 0, daily_sales=3000, read_at=360), tank("S1", daily_sales=3000)
    problem = day(ours, other)
    return problem if stock is not None else replace(problem, tanks=(other,), unread_tanks=(ours,))


def log(*stocks, delivered=0):
    """The readings of the last mornings, None where there was none, and what came yesterday."""
    days = [MONDAY - datetime.timedelta(len(stocks) - i) for i in range(len(stocks))]
    readings = [
        (date, *S0, 360, stock) for date, stock in zip(days, stocks, strict=True) if stock is not None
    ]
    return TankLog(readings, [(days[-1], *S0, 600, delivered)])


def imported(stock, history):
    tables = tables_from(morning(stock))
    return problem_from(with_estimates(tables, history, tables.with_rows(Table.TANKS, ())))


@pytest.mark.parametrize("stock", [None, 0, 12000], ids=["missing", "offline", "stuck"])
def test_the_estimate_is_used_and_marked(stock):
    history = log(12000, delivered=8000)
    problem = imported(stock, history)
    assert outlooks(problem)[S0].level(360) == pytest.approx(12000 + 8000 - 3000)
    assert str(reading_cautions(problem, history)[S0]).startswith("Estimated at")


def test_a_gauge_that_is_stuck_for_days_is_estimated_from_the_first_of_them():
    problem = imported(20000, log(23000, 20000, 20000, 20000, 20000))
    assert outlooks(problem)[S0].level(360) == pytest.approx(20000 - 4 * 3000)


@pytest.mark.parametrize(("stock", "last"), [(9100, 12000), (0, 3200), (0, 0)])
def test_a_reading_that_can_be_true_stays(stock, last):
    assert imported(stock, log(last)) == morning(stock)


@pytest.mark.parametrize("stock", [0, 12000])
def test_a_typed_stock_stays(stock):
    tables = tables_from(morning(stock))
    assert with_estimates(tables, log(12000), typed=tables) is tables


def test_the_margins_widen_as_the_estimate_ages():
    fresh, old = (outlooks(imported(None, each))[S0] for each in (log(15000), log(24000, None, None, None)))
    assert old.level(360) == pytest.approx(fresh.level(360))
    assert old.safe_room(360) < fresh.safe_room(360)
    assert old.reserve_at < fresh.reserve_at


def test_a_tank_with_no_recent_reading_is_a_remark_on_the_plan():
    problem = imported(None, log(12000, *[None] * 13))
    texts = [str(remark.text) for remark in remarks(problem, Plan(), check(problem, Plan()))]
    assert "Not planned: S0, P. Its tank has no reading." in texts


def test_the_depot_keeps_the_hours_that_sales_have_taught():
    before, after = (tables_from(day(tank(hours=hours))) for hours in ((), (0.25, 0.75)))
    assert [change.column for change in Intake(after, before, (), {}).lasting] == ["hours"]


YESTERDAY = MONDAY - datetime.timedelta(1)


def pair(first, second):
    """Two tanks that held 12,000 and 20,000 yesterday, when the first got 8,000. None is not read."""
    tanks = [
        tank(stock=stock or 0, daily_sales=3000, read_at=360 * (stock is not None), number=number)
        for number, stock in (("1", first), ("2", second))
    ]
    unread = tuple(each for each, stock in zip(tanks, (first, second), strict=True) if stock is None)
    problem = replace(day(*tanks), tanks=tuple(t for t in tanks if t not in unread), unread_tanks=unread)
    numbered = [(YESTERDAY, *S0, "1", 360, 12000, 1.0), (YESTERDAY, *S0, "2", 360, 20000, 0.0)]
    history, tables = replace(log(32000, delivered=8000), numbered=numbered), tables_from(problem)
    return problem_from(with_estimates(tables, history, tables.with_rows(Table.TANKS, ()))), history


@pytest.mark.parametrize("stock", [None, 0, 12000], ids=["missing", "offline", "stuck"])
def test_one_tank_of_two_is_estimated_and_marked(stock):
    problem, history = pair(stock, 17100)
    levels = {part.tank.number: part.level(360) for part in outlooks(problem)[S0].parts}
    assert levels == pytest.approx({"1": 12000 + 8000 - 3000, "2": 17100})
    assert str(reading_cautions(problem, history)[S0]).startswith("Tank 1: Estimated at")


def test_a_tank_that_stands_while_the_other_sells_for_both_is_not_stuck():
    problem, history = pair(14200, 20000)
    assert [each.stock for each in problem.tanks] == [14200, 20000]
    assert not reading_cautions(problem, history)


@pytest.mark.parametrize(
    "closed",
    [
        lambda problem: replace(problem, calendar=(CalendarEntry(YESTERDAY, place="S0", closed=True),)),
        lambda problem: replace(problem, sales=day(tank(), sold=[3000] * 6 + [0]).sales),
    ],
    ids=["calendar", "no sales"],
)
def test_a_closed_station_is_not_a_stuck_gauge(closed):
    tables = tables_from(closed(morning(12000)))
    assert with_estimates(tables, log(12000), tables.with_rows(Table.TANKS, ())) is tables


def with_closing_stock(problem, *stocks):
    sales = day(tank(), sold=[3000] * len(stocks)).sales
    return replace(problem, sales=replace(sales, stock=np.array([stocks], float)))


@pytest.mark.parametrize("stock", [None, 0], ids=["missing", "offline"])
def test_with_no_log_yesterday_s_closing_stock_stands_in(stock):
    problem = with_closing_stock(morning(stock), 15000, 12000)
    found = with_stand_ins(problem, from_closing_stock(problem)).tank[S0]
    assert (found.stock, found.read_at) == (12000, 0)
    assert not from_closing_stock(with_closing_stock(morning(stock), 15000, np.nan))


def test_with_no_log_the_closing_stocks_show_a_stuck_gauge():
    problem = with_closing_stock(morning(15000), 15000, 15000)
    assert "exactly as last time" in str(reading_cautions(problem)[S0])


def test_a_reading_after_this_morning_s_drop_is_no_surprise():
    problem = day(tank(stock=16000, daily_sales=3000, read_at=720))
    assert "was expected" in str(reading_cautions(problem, log(12000))[S0])
    assert not reading_cautions(problem, log(12000), [stop(480, 8000)])
