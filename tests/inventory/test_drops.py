import pytest

from core.inventory import refills
from tests.inventory.days import day, stop, tank


def test_a_second_drop_finds_the_first_in_the_tank():
    stops = [stop(1080, 1000), stop(360, 2000, 3000), stop(400, 7, station="no tank")]
    (found,) = refills(day(tank(stock=5000, daily_sales=1000)), stops).values()
    assert list(found.values()) == [
        pytest.approx((360, 5000, 4920, 9920)),
        pytest.approx((1080, 1000, 9300, 10300)),
    ]


def test_sales_lost_while_dry_are_not_taken_from_the_drop():
    (found,) = refills(day(tank(stock=100, daily_sales=1000)), [stop(720, 5000), stop(1080, 1)]).values()
    assert (found[720].before, found[1080].before) == pytest.approx((0, 4670))
