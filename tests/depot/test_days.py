"""The workshop and carry-over."""

import datetime
from dataclasses import replace

from core.depot import (
    WorkshopStay,
    away_on,
    carried_orders,
    ordered_today,
    truck_names,
    with_carried,
    with_trucks_away,
)
from core.model import Order, OrderDetails, Tank
from core.tables import Table, problem_from, tables_from
from tests.builders import triangle, truck_type

FLEET = (truck_type(9, available=2), truck_type(9, name="AB 12", available=1), truck_type(9, name="Hired"))


def test_a_stay_in_the_workshop_includes_its_first_and_last_day():
    days = [datetime.date(2025, 3, day) for day in range(1, 5)]
    assert [bool(away_on({"T 1": WorkshopStay(*days[1:3])}, day)) for day in days] == [
        False,
        True,
        True,
        False,
    ]


def test_trucks_are_named_as_in_a_plan_and_come_back_from_the_workshop():
    tables, away = tables_from(triangle({}, {}, *FLEET)), frozenset({"T 2", "AB 12", "Hired 1"})
    assert truck_names(tables, ["Hired 1"]) == ["T 1", "T 2", "AB 12", "Hired 1", "Hired 2"]
    fewer = with_trucks_away(tables, frozenset(), away)
    assert [each.available for each in problem_from(fewer).truck_types] == [1, 0, None]
    assert with_trucks_away(fewer, away, frozenset()) == tables


def test_unserved_orders_are_carried_over_with_their_numbers_but_not_what_a_tank_asked_for():
    def day(a, b, number):
        return triangle(a, b, at_a={"details": {"P": OrderDetails(number=number)}})

    yesterday = replace(day({"P": 5.0}, {"P": 2.0}, "41"), tanks=(Tank("B", "Q", 9.0, 1.0),))
    unserved = {Order("A", "P"): 3.0, Order("B", "P"): 2.0, Order("B", "Q"): 8.0}
    carried = carried_orders(tables_from(yesterday), unserved)
    today = problem_from(with_carried(tables_from(day({"P": 1.0}, {}, "57")), carried, urgent=True))
    assert today.orders == {("A", "P"): 4, ("B", "P"): 2} and today.station["B"].priority == 1
    assert today.details_of(Order("A", "P")).number == "41, 57"


def test_an_order_that_gives_only_a_range_is_carried_over_and_added_to():
    day = tables_from(triangle({}, {})).with_cells(Table.STATIONS, "A", {"min:P": 2.0, "max:P": 6.0})
    order = Order("A", "P")
    assert ordered_today(day, [order]) == {order: 2}
    today = problem_from(with_carried(day, carried_orders(day, {order: 2.0}), urgent=False))
    assert (today.orders[order], today.range_of(order)) == (4, (4, 8))
