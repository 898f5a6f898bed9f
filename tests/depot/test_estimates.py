"""A reading that is missing, stuck or a false 0 gives way to the estimate."""

import datetime
from dataclasses import replace

import pytest

from core import check
from core.depot import Intake, with_estimates
from core.dispatching import remarks
from core.inventory import TankLog, outlooks, reading_cautions
from core.model import Plan
from core.tables import Table, problem_from, tables_from
from tests.inventory.days import MONDAY, day, tank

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
