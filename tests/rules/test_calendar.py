"""The Calendar, from its cells to the checker, the search, the reasons and the forecast."""

import datetime
from dataclasses import replace

import numpy as np
import pytest

import core
from core.dispatching.remarks import remarks
from core.exact.scope import out_of_reach, why_no_bound
from core.inventory import outlooks
from core.model import CalendarEntry, Depot, Drop, Plan, Tank, Trip, Truck
from core.rules import Rule
from core.tables import Table, TableError, problem_from, tables_from
from tests.builders import triangle, truck_type
from tests.inventory.days import MONDAY, day, first, noisy, tank

P5, TUESDAY = {"P": 5}, MONDAY + datetime.timedelta(1)
NIGHT = (Depot("D", (0, 0), opens=1320, closes=360, loading_min=30),)


def with_rows(*rows, problem=None, **fields):
    return replace(problem or triangle(P5, P5, date=MONDAY, **fields), calendar=rows)


def closed(when, place=None, until=None):
    return CalendarEntry(when, until, place, closed=True)


def solved(problem):
    plan = core.solve(problem, iterations=200, seed=1, threads=1)
    report = core.check(problem, plan)
    assert report.violations == ()
    return plan, [trip for times in report.timetables.values() for trip in times.trips]


@pytest.mark.parametrize(
    ("row", "depart", "places"),
    [
        (closed(MONDAY, "A"), 0, ["A"]),
        (closed(0), 0, ["D", "A"]),
        (closed(MONDAY - datetime.timedelta(3), "D", MONDAY), 0, ["D"]),
        (closed(0, until=MONDAY - datetime.timedelta(1)), 0, []),
        (closed(TUESDAY), 0, []),
        (closed(TUESDAY), 1430, ["A"]),
        (closed(MONDAY), 1440, []),
    ],
)
def test_the_checker_names_each_closed_place(row, depart, places):
    problem = with_rows(row, problem=triangle(P5, {}, date=MONDAY))
    plan = Plan((Truck("T 1", "T", (Trip((Drop("A", "P", 1, 5),), depart),)),))
    found = core.check(problem, plan).violations
    assert [(each.rule, str(each.text).split()[3]) for each in found] == [(Rule.CALENDAR, p) for p in places]


@pytest.mark.parametrize(("place", "left"), [("A", ["A"]), ("D", ["A", "B"]), (None, ["A", "B"])])
def test_what_a_closed_place_keeps_from_going_has_that_as_its_reason(place, left):
    plan, _ = solved(with_rows(closed(0, place)))
    assert sorted(each.station for each in plan.unserved) == left
    assert f"The Calendar closes {place or plan.unserved[0].station} on 2027-03-01." in str(
        plan.unserved[0].reason
    )


def test_trucks_load_at_the_depot_that_is_open():
    kind, depots = truck_type(10, loads_at=("D", "E")), (Depot("D", (0, 0)), Depot("E", (50, 0)))
    plan, trips = solved(
        with_rows(closed(0, "D"), problem=triangle(P5, P5, kind, depots=depots, date=MONDAY))
    )
    assert (plan.unserved, [trip.depot for trip in trips]) == ((), ["E"])


def test_a_night_uses_the_side_of_midnight_that_is_open():
    plan, (trip,) = solved(with_rows(closed(MONDAY, "D"), depots=NIGHT))
    assert not plan.unserved
    assert trip.load_from >= 1440
    plan, trips = solved(with_rows(closed(MONDAY, "A"), closed(TUESDAY, "B"), depots=NIGHT))
    starts = {stop.station: stop.unload_from for trip in trips for stop in trip.stops}
    assert starts["B"] < 1440 <= starts["A"]
    plan, _ = solved(with_rows(closed(TUESDAY, "A"), depots=NIGHT, at_a={"ready": 1435}))
    assert ["closes A on 2027-03-02" in str(each.reason) for each in plan.unserved] == [True]


def test_the_bound_stays_and_the_exact_methods_decline():
    problem = with_rows(closed(6))
    assert why_no_bound(problem) is None
    assert "a calendar" in str(out_of_reach(problem))


@pytest.mark.parametrize(
    ("cells", "key"),
    [({"day": "Someday"}, "day"), ({"place": "Z"}, "place"), ({"until": "2027-02-27"}, "until")],
)
def test_a_bad_row_names_its_cell(cells, key):
    tables = tables_from(with_rows(closed(MONDAY, "A")))
    tables = tables.with_rows(Table.CALENDAR, [{**tables.rows[Table.CALENDAR][0], **cells}])
    with pytest.raises(TableError) as error:
        problem_from(tables)
    assert [(cell.table, cell.row, cell.key) for cell in error.value.cells] == [(Table.CALENDAR, 0, key)]


def test_a_renamed_place_keeps_its_rows():
    tables = tables_from(with_rows(closed(0, "A"), closed(0, "B")))
    a, b = tables.rows[Table.STATIONS]
    tables = tables.with_rows(Table.STATIONS, [{**a, "id": "C"}, b]).renamed(Table.STATIONS, "A", "C")
    assert [row.place for row in problem_from(tables).calendar] == ["C", "B"]


@pytest.mark.parametrize(
    ("row", "date", "words"),
    [
        (closed(0), None, "has no Date"),
        (CalendarEntry(0), MONDAY, "changes nothing"),
        (CalendarEntry(0, place="D", sales_factor=2), MONDAY, "A depot has no sales"),
        (replace(closed(0), product="P"), MONDAY, "every product"),
    ],
)
def test_a_row_that_cannot_apply_is_told(row, date, words):
    (remark,) = remarks(with_rows(row, problem=triangle({}, {}, date=date)), Plan())
    assert str(remark).startswith("Calendar, row 1")
    assert words in str(remark)


def test_the_most_specific_factor_holds():
    tanks = (tank(daily_sales=100), Tank("S0", "Q", 9e3, 5e3, daily_sales=100), tank("S1", daily_sales=100))
    rows = (
        CalendarEntry(TUESDAY, place="S1", sales_factor=0),
        CalendarEntry(TUESDAY, product="Q", sales_factor=0.5),
        CalendarEntry(2, sales_factor=3),
    )
    problem = with_rows(*rows, problem=day(*tanks, holiday_sales=2, holiday_until=TUESDAY))
    found = [list(view.daily[:4]) for view in outlooks(problem).values()]
    assert found == [[200, 200, 300, 100], [200, 50, 300, 100], [200, 0, 300, 100]]


def test_a_past_holiday_is_taken_out_of_the_history():
    sold = noisy(spread=0.02)
    sold[:, -5:] *= 1.6
    row = CalendarEntry(MONDAY - datetime.timedelta(5), MONDAY - datetime.timedelta(1), sales_factor=1.6)
    assert np.mean(first(day(sold=sold)).daily[:2]) > 1200
    assert first(with_rows(row, problem=day(sold=sold))).daily[:2] == pytest.approx([1000, 1000], rel=0.04)
