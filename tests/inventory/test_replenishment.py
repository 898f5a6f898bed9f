"""What fuel delivered today is worth."""

import pytest

from core.inventory import Replenishment
from core.model import Order, Tank
from tests.inventory.days import day, tank


def worth(problem, station="S0", product="P"):
    return Replenishment(problem).worth(Order(station, product))


def test_fuel_pays_for_a_direct_trip_only_when_the_station_is_about_due():
    days = [day(tank(stock=stock, daily_sales=3000.0)) for stock in (4000.0, 12000.0, 25000.0)]
    direct = 2 * 30 / 20000
    assert Replenishment(days[0]).later_cost("S0") == pytest.approx(direct)
    due, soon, late = (worth(each).value for each in days)
    assert due > direct > soon > late > 0


def test_a_slow_tank_is_worth_more_when_its_neighbour_brings_a_call():
    def beside(stock):
        slow = Tank("S0", "Q", 30000.0, 8000.0, daily_sales=1000.0)
        return worth(day(tank(stock=stock, daily_sales=3000.0), slow), product="Q").value

    assert beside(4000.0) > 1.3 * beside(28000.0)


@pytest.mark.parametrize("stock", [1000.0, 10000.0, 29000.0])
def test_a_further_unit_is_never_worth_more_than_the_one_before(stock):
    found = worth(day(tank(stock=stock, daily_sales=1000.0)))
    assert found.value >= found.value_beyond > 0
