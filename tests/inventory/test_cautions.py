import datetime
from dataclasses import replace

import pytest

from core.inventory import TankLog, forecast_cautions, reading_cautions
from tests.inventory.days import MONDAY, day, first, noisy, tank

SUNDAY = MONDAY - datetime.timedelta(1)


def caution(log=None, **fields):
    problem = day(tank(**{"daily_sales": 2000, **fields}))
    return " ".join(map(str, reading_cautions(problem, log).values()))


def log(stock, delivered):
    return TankLog([(SUNDAY, "S0", "P", 0, stock)], [(SUNDAY, "S0", "P", 600, delivered)])


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"stock": 150000}, "impossible"),
        ({"stock": 0}, "Is it empty"),
        ({"stock": 15.2}, "another unit"),
        ({"reserve": 30000}, "reserve is not below"),
        ({"daily_sales": 2e6}, "unit of the sales"),
        ({"daily_sales": None}, "Nothing is known"),
        ({"read_at": -2 * 1440 + 360}, "from 2 days before"),
        ({"read_at": 1500}, "dated after"),
        ({"read_at": -600}, "Delivered since"),
        ({"log": log(15000, 0)}, "exactly as last time"),
        ({"log": log(7000, 0)}, "about 5,000 was expected"),
        ({"log": log(7000, 20000)}, "about 25,000 was expected"),
    ],
)
def test_a_doubtful_reading_is_pointed_out(fields, words):
    assert words in caution(**fields)


@pytest.mark.parametrize(
    "fields",
    [
        {"stock": 31000},
        {"read_at": -120},
        {"read_at": -600, "delivered_since": 5000},
        {"log": log(7000, 11500)},
        {"log": TankLog(log(7000, 0).readings)},
    ],
)
def test_an_ordinary_reading_is_not(fields):
    assert caution(**fields) == ""


def test_a_tank_with_no_reading_is_named():
    problem = replace(day(tank(daily_sales=1)), tanks=(), unread_tanks=(tank(stock=0),))
    assert "no reading" in str(reading_cautions(problem)["S0", "P"])


def test_fuel_delivered_since_the_reading_takes_up_room():
    view = first(day(tank(stock=1000, read_at=-1440, daily_sales=500, delivered_since=20000)))
    assert view.level(0) == 20500 and view.safe_room(0) < 9500 and view.reserve_at > 1440


def test_old_sales_and_a_holiday_without_end_are_pointed_out():
    late = day(sold=noisy(), date=MONDAY + datetime.timedelta(20), holiday_sales=1.3)
    assert ["2027-02-28" in str(text) for text in forecast_cautions(late)] == [True, False]
    assert not forecast_cautions(day(sold=noisy(), holiday_sales=1.3, holiday_until=MONDAY))
