import datetime
import random
from dataclasses import replace
from itertools import pairwise, permutations

import openpyxl
import pytest

from core.history import METRICS, Grouping, record_of, report_of
from core.history.measures import expansion
from core.history.shares import shapley_values
from core.history.workbook import save_report
from core.model import Actual, Drop, InputError, Leftover, Order, Product, Settings, Trip, Vehicle
from core.rules import check
from tests.actuals import days as road
from tests.store.days import DATE, planned, record

NEXT = DATE + datetime.timedelta(1)
REPORT = report_of([record(7.0, NEXT), record(3.0)])
ROAD = replace(
    road.PROBLEM,
    products=(Product("Petrol", density=0.74), Product("Diesel", density=0.84)),
    settings=Settings(unit="L"),
    vehicles=(Vehicle("T 1", driver="Driver 1", carrier="North haulage"),),
)


def values(figures):
    return {metric.key: metric.value(figures) for metric in METRICS}


def assert_has(figures, **expected):
    assert {key: values(figures)[key] for key in expected} == pytest.approx(expected, abs=1e-3)


def driven(*actuals, problem=ROAD):
    """The report on a day whose first trip has these facts. Its second brings C 9,000 of diesel."""
    plan = road.with_facts(*actuals, problem=problem)
    return report_of([record_of(DATE, problem, plan, check(problem, plan))])


def by(report, grouping):
    return {line.key: line.figures for line in report.lines[grouping]}


def test_a_period_adds_up():
    assert_has(REPORT.total, quantity=12, km=72, cost=272, unit_cost=272_000 / 12, fill=30, hours=1.2)
    assert_has(REPORT.total, unserved=10, trips=2, stops=4, planned=12, no_facts=12, received=None, loss=None)
    assert "No quantities were recorded" in str(REPORT.basis[0])
    assert REPORT.dates == [DATE, NEXT]


@pytest.mark.parametrize("grouping", Grouping)
def test_days_trucks_and_stations_each_add_up_to_the_total(grouping):
    for key in ("quantity", "km", "cost", "hours", "stops"):
        parts = (values(line.figures)[key] for line in REPORT.lines[grouping])
        assert sum(parts) == pytest.approx(values(REPORT.total)[key])


def test_a_near_station_on_a_far_trip_bears_only_its_own_part_of_the_way():
    # A at 30 km and B at 60 km halve the first 30 there and back, though A takes more.
    stations = by(driven(), Grouping.STATION)
    assert [values(stations[name])["km"] for name in "ABC"] == pytest.approx([30, 90, 180])


@pytest.mark.parametrize("count", range(1, 6))
def test_the_shares_are_the_mean_over_every_order_of_joining(count):
    draw, route = random.Random(count), [str(place) for place in range(count + 2)]
    legs = {(a, b): draw.uniform(1, 9) for a in route for b in route}

    def cost(stops):
        return sum(map(legs.get, pairwise([route[0], *sorted(stops), route[-1]]))) if stops else 0.0

    orders = list(permutations(route[1:-1]))
    added = [sum(cost(o[: o.index(s) + 1]) - cost(o[: o.index(s)]) for o in orders) for s in route[1:-1]]
    assert shapley_values(route, lambda a, b: legs[a, b]) == pytest.approx([a / len(orders) for a in added])


def test_facts_are_counted_where_there_are_any_and_the_rest_is_said_to_be_planned():
    report = driven(
        Actual("D", "Petrol", loaded=10_020.0), road.received("A", 5970.0), road.received("B", 4005.0)
    )
    assert_has(report.total, planned=19_000, loaded=10_020, received=9975, loss=45, no_facts=9000, unserved=0)
    assert_has(report.total, quantity=18_975, received_t=9975 * 0.00074, planned_t=7.4 + 7.56)
    stations = by(report, Grouping.STATION)
    assert_has(stations["A"], loaded=6012, loss=42, excess=42 - 0.003 * 5970)
    assert_has(stations["B"], loaded=4008, loss=3, excess=0)
    assert_has(by(report, Grouping.PRODUCT)["Diesel"], quantity=9000, received=None)
    assert (list(by(report, Grouping.DRIVER)), list(by(report, Grouping.CARRIER))) == (
        ["Driver 1"],
        ["North haulage"],
    )
    assert list(map(str, report.basis)) == [
        "2 of 3 deliveries have facts. Any others count as planned.",
        "No temperatures were recorded, so loss is not corrected for them.",
    ]


def test_a_large_shortfall_is_owed_and_is_no_loss():
    report = driven(road.received("A", 6000.0), road.received("B", 1500.0))
    assert_has(report.total, loaded=10_000, received=7500, loss=0, unserved=2500)


def test_fuel_for_a_cancelled_stop_was_loaded_but_not_delivered():
    first = replace(
        road.FIRST, drops=road.FIRST.drops[:1], frozen=True, actuals=(road.received("A", 6000.0),)
    )
    back = (Leftover("T 1", first.depart, "D", "B", "Petrol", 2, 4000.0),)
    plan = replace(road.PLAN, trucks=(replace(road.PLAN.trucks[0], trips=(first,)),), brought_back=back)
    report = report_of([record_of(DATE, ROAD, plan, check(ROAD, plan))])
    assert_has(report.total, loaded=10_000, received=6000, loss=0, stops=1)
    assert_has(by(report, Grouping.STATION)["B"], loaded=4000, quantity=0, cost=0)


def test_fuel_that_only_cooled_is_not_lost():
    assert (expansion(740), expansion(840)) == pytest.approx((0.00123, 0.00084), abs=5e-6)
    report = driven(Actual("D", leave=390.0, temperature=25.0), road.received("A", 5963.0, temperature=20.0))
    found = values(report.total)
    assert (found["loss"], found["corrected"], found["excess"]) == pytest.approx((37, 0.35, 0), abs=0.05)


def test_recorded_times_and_distances_stand_beside_the_planned():
    problem = road.changed("B", ROAD, closes=480.0)
    report = driven(Actual("A", begin=440.0, km=36.0), Actual("B", begin=495.0), problem=problem)
    assert_has(report.total, on_time=50, km=306, planned_km=300, cost=406, planned_hours=7)
    assert values(report.total)["hours"] == pytest.approx(7 + 25 / 60)


def test_every_figure_is_the_sum_of_its_lines():
    report = driven(road.received("A", 5970.0), road.received("B", 3990.0))
    for figures in (report.total, *by(report, Grouping.PRODUCT).values()):
        headings, lines = report.delivery_lines(figures)
        cells = [dict(zip(map(str, headings), (*labels, *own), strict=True)) for labels, own in lines]
        for heading, key in (("Delivered (L)", "quantity"), ("Loss (L)", "loss"), ("Cost", "cost")):
            assert sum(line[heading] or 0 for line in cells) == pytest.approx(values(figures)[key] or 0)


def test_a_day_of_two_trips_costs_what_the_checker_says():
    problem, plan = planned()
    (truck,) = plan.trucks
    trips = (*truck.trips, Trip((Drop("B", "Q", 1, 5.0),), 200.0))
    plan = replace(plan, trucks=(replace(truck, trips=trips),), unserved=())
    report = check(problem, plan)
    total = report_of([record_of(DATE, problem, plan, report)]).total
    assert_has(total, cost=report.cost, km=66, hours=170 / 60, unserved=0)


def test_orders_typed_after_the_plan_was_made_count_as_unserved():
    (problem, plan), later = planned(), planned(8.0)[0]
    assert record_of(DATE, problem, plan, check(problem, plan), later).unserved[Order("A", "P")] == 5


def test_litres_and_tonnes_are_not_added_up():
    assert_has(report_of([record(), replace(record(date=NEXT), unit="升")]).total, quantity=8)
    with pytest.raises(InputError, match="cannot be added up"):
        report_of([record(), replace(record(date=NEXT), unit="t")])


def test_two_spellings_of_one_unit_are_added_up():
    for one, other in (("m³", "立方米"), ("t", "MT"), ("Drums", "drum")):
        days = [replace(record(), unit=one), replace(record(date=NEXT), unit=other)]
        assert_has(report_of(days).total, quantity=8)


def test_the_workbook_has_the_figures_as_numbers_and_dates_with_charts(tmp_path):
    for _ in range(2):
        save_report(path := tmp_path / "report.xlsx", REPORT)
    book = openpyxl.load_workbook(path)
    assert (
        book.sheetnames[:4] == ["Summary", "By day", "By truck", "By station"]
        and book["Deliveries"].max_row == 5
    )
    assert dict(row[:2] for row in book["Summary"].values)["Delivered (L)"] == 12
    assert list(book["By day"].values)[2][:4] == (datetime.datetime(2025, 3, 4), 8, 36, 136)
    assert len(book["Summary"]._charts) == 4


def test_a_report_replaces_no_other_workbook(tmp_path):
    openpyxl.Workbook().save(path := tmp_path / "mine.xlsx")
    with pytest.raises(InputError, match="not overwritten"):
        save_report(path, REPORT)
