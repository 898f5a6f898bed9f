from dataclasses import replace

import pytest

from core.inventory import statuses
from core.model import CalendarEntry, Plan, Tank, Unserved, verbatim
from tests.inventory.days import day, stop, tank

PLAN = Plan()


def status(stock, *stops, plan=PLAN, orders=None, **fields):
    (found,) = statuses(day(tank(stock=stock, daily_sales=2000, **fields), orders=orders), plan, stops)
    return str(found.why), found.late


@pytest.mark.parametrize(
    ("found", "words", "late"),
    [
        (status(5000, stop(600, 9000)), "May reach its reserve today at 19:20", False),
        (status(5000, stop(600, 100)), "Even with this fuel it may reach its reserve today", True),
        (status(20000, stop(600, 9000)), "Could wait, but is expected to cost less", False),
        (status(20000, stop(600, 9000), today="deliver"), "You asked", False),
        (status(20000, stop(600, 9000), orders={"S0": {"P": 9000}}), "typed order", False),
        (status(3500, stop(900, 9000)), "The fuel comes only at 15:00", True),
        (status(500, stop(900, 9000)), "May run dry before the fuel comes at 15:00", True),
        (status(20000), "Can wait. May reach its reserve in 7 days", False),
        (status(3500), "No fuel is planned", True),
        (status(3500, today="skip"), "You left it out", True),
        (status(3500, plan=None), "May reach its reserve today at 7:", False),
        (status(2000, plan=None), "At or below its reserve", True),
        (
            status(5000, plan=Plan(unserved=(Unserved("S0", "P", 1, verbatim("No truck.")),))),
            "No truck.",
            True,
        ),
    ],
)
def test_each_tank_says_why_and_whether_it_is_late(found, words, late):
    assert words in found[0] and found[1] is late


def test_the_most_urgent_comes_first_and_names_the_visit_that_another_shares():
    problem = day(tank(stock=20000, daily_sales=2000), Tank("S0", "Q", 30000, 5000, daily_sales=2000))
    visit = stop(600, 5000, 7000)
    visit.drops[1] = replace(visit.drops[1], product="Q")
    urgent, other = statuses(problem, PLAN, [visit])
    assert (urgent.order.product, urgent.delivered, other.delivered) == ("Q", 7000, 5000)
    assert str(other.why) == "Could wait, but the truck stops there anyway for Q."


def test_a_tank_that_will_not_last_over_closed_days_is_late():
    problem = day(tank(stock=9000, daily_sales=2000))
    closed = replace(problem, calendar=tuple(CalendarEntry(weekday, closed=True) for weekday in (1, 2, 3)))
    assert [statuses(each, PLAN)[0].late for each in (problem, closed)] == [False, True]
