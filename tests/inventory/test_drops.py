import pytest

from core.inventory import refills
from tests.inventory.days import day, stop, tank


def test_a_second_drop_finds_the_first_in_the_tank():
    stops = [stop(1080, 1000), stop(360, 2000, 3000), stop(400, 7, station="no tank")]
    (found,) = refills(day(tank(stock=5000, daily_sales=1000)), stops).values()
    assert [refill[:5] for refill in found.values()] == [
        pytest.approx((360, 5000, 4920, 9920, False)),
        pytest.approx((1080, 1000, 9300, 10300, False)),
    ]


def test_sales_lost_while_dry_are_not_taken_from_the_drop():
    (found,) = refills(day(tank(stock=100, daily_sales=1000)), [stop(720, 5000), stop(1080, 1)]).values()
    assert (found[720].before, found[1080].before) == pytest.approx((0, 4670))


def test_a_drop_before_a_midday_reading_is_not_counted_twice():
    problem = day(tank(stock=12000, read_at=720, daily_sales=1000), not_before=720.0)
    (found,) = refills(problem, [stop(360, 9000), stop(1080, 1000)]).values()
    assert (found[360].before, found[360].after, found[1080].before) == pytest.approx((3290, 12290, 11670))
