import datetime
from dataclasses import replace

import openpyxl
import pytest

from core.history import METRICS, Grouping, record_of, report_of
from core.history.workbook import save_report
from core.model import Drop, InputError, Order, Trip
from core.rules import check
from tests.store.days import DATE, planned, record

NEXT = DATE + datetime.timedelta(1)
REPORT = report_of([record(7.0, NEXT), record(3.0)])


def values(figures):
    return {metric.key: metric.value(figures) for metric in METRICS}


def test_a_period_adds_up():
    assert values(REPORT.total) == pytest.approx(
        {"quantity": 12, "km": 72, "cost": 272, "unit_cost": 272_000 / 12, "fill": 30, "hours": 1.2}
        | {"unserved": 10, "trips": 2, "stops": 4}
    )
    assert REPORT.dates == [DATE, NEXT]


@pytest.mark.parametrize("grouping", Grouping)
def test_days_trucks_and_stations_each_add_up_to_the_total(grouping):
    for key in ("quantity", "km", "cost", "hours", "stops"):
        parts = (values(line.figures)[key] for line in REPORT.lines[grouping])
        assert sum(parts) == pytest.approx(values(REPORT.total)[key])


def test_a_trip_is_shared_among_its_stations_by_quantity():
    a, b = (line.figures for line in report_of([record(3.0)]).lines[Grouping.STATION])
    assert (a.cost, b.cost, a.km, b.unserved) == pytest.approx((102, 34, 27, 5))


def test_a_day_of_two_trips_costs_what_the_checker_says():
    problem, plan = planned()
    (truck,) = plan.trucks
    trips = (*truck.trips, Trip((Drop("B", "Q", 1, 5.0),), 200.0))
    plan = replace(plan, trucks=(replace(truck, trips=trips),), unserved=())
    report = check(problem, plan)
    total = report_of([record_of(DATE, problem, plan, report)]).total
    assert (total.cost, total.km, total.minutes, total.unserved) == pytest.approx((report.cost, 66, 170, 0))


def test_orders_typed_after_the_plan_was_made_count_as_unserved():
    (problem, plan), later = planned(), planned(8.0)[0]
    assert record_of(DATE, later, plan, check(problem, plan)).unserved[Order("A", "P")] == 5


def test_litres_and_tonnes_are_not_added_up():
    assert report_of([record(), replace(record(date=NEXT), unit="升")]).total.quantity == 8
    with pytest.raises(InputError, match="cannot be added up"):
        report_of([record(), replace(record(date=NEXT), unit="t")])


def test_the_workbook_has_the_figures_as_numbers_and_dates_with_charts(tmp_path):
    for _ in range(2):
        save_report(path := tmp_path / "report.xlsx", REPORT)
    book = openpyxl.load_workbook(path)
    assert book.sheetnames == ["Summary", "By day", "By truck", "By station"]
    assert dict(row[:2] for row in book["Summary"].values)["Delivered (L)"] == 12
    assert list(book["By day"].values)[2][:4] == (datetime.datetime(2025, 3, 4), 8, 36, 136)
    assert len(book["Summary"]._charts) == 4


def test_a_report_replaces_no_other_workbook(tmp_path):
    openpyxl.Workbook().save(path := tmp_path / "mine.xlsx")
    with pytest.raises(InputError, match="not overwritten"):
        save_report(path, REPORT)
