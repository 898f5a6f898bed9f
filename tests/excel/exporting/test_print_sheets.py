import datetime
import io
from dataclasses import replace
from datetime import timedelta

import pytest
from openpyxl import Workbook, load_workbook

import core
from core.excel.exporting import print_sheets
from core.excel.exporting.print_sheets import add_paper_sheets
from core.model import Settings, Station
from core.presentation import content_code, pages
from core.rules import check
from tests.builders import truck_type
from tests.editing.days import plan_of, random_day, square_day


def _book(problem, plan, language="en"):
    workbook, content = Workbook(), io.BytesIO()
    workbook.remove(workbook.active)
    add_paper_sheets(workbook, problem, plan, check(problem, plan), language)
    workbook.save(content)
    return workbook, load_workbook(content)


def _rows(sheet):
    return [[value for value in row[:10] if value is not None] for row in sheet.values]


@pytest.mark.parametrize(
    ("language", "date"), [("en", "Delivery date: 2031-03-04"), ("zh", "配送日期：2031-03-04")]
)
def test_the_sheets_are_a4_with_a_page_for_each_truck_under_the_date_and_its_code(language, date):
    problem = square_day(settings=Settings(date=datetime.date(2031, 3, 4)))
    plan = plan_of(problem, T1="AP | BP", T2="CP")
    _, book = _book(problem, plan, language)
    assert [len(sheet.row_breaks) for sheet in book] == [0, 0, 1]
    stamps = [row[0] for sheet in book for row in _rows(sheet) if row and str(row[0]).startswith(date)]
    assert [stamp[-4:] for stamp in stamps] == list(
        map(content_code, pages(problem, plan, check(problem, plan)))
    )
    for sheet in book:
        setup = sheet.page_setup
        assert (setup.paperSize, setup.fitToWidth, setup.fitToHeight) == (9, 1, 0) and sheet.print_area
    assert ("waybill" if language == "en" else "运单") in book.worksheets[2].oddFooter.left.text


def test_figures_are_numbers_and_times_are_times():
    problem = square_day()
    _, book = _book(problem, plan_of(problem, T1="BP"))
    assert [4] in _rows(book["Loading list"])
    assert [1, "B", *[timedelta(hours=5, minutes=44)] * 3, 1, "P", 4] in _rows(book["Driver sheets"])


def test_a_worksheet_that_runs_out_of_page_breaks_goes_on_in_another(monkeypatch):
    assert print_sheets._MOST_BREAKS <= 1023
    monkeypatch.setattr(print_sheets, "_MOST_BREAKS", print_sheets._SPARE_BREAKS + 1)
    problem = square_day()
    made, _ = _book(problem, plan_of(problem, T1="AP", T2="AQ", T3="BP", T4="CP"))
    assert [(sheet.title, len(sheet.row_breaks)) for sheet in made][2:] == [
        ("Driver sheets", 2),
        ("Driver sheets 2", 0),
    ]


def test_a_users_text_stays_text():
    problem = replace(square_day(), stations=(Station("=", (1.0, 1.0), {"P": 1}, name="1+1\x07\uffff"),))
    _, book = _book(problem, plan_of(problem, **{"=T": "=P"}))
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells if str(cell.value).startswith("=")} == {"s"}


def test_a_broken_rule_marks_every_sheet():
    problem = square_day(compartments=(7,))
    _, book = _book(problem, plan_of(problem, T1="AP BP"))
    assert all(["T1, trip 1: Compartment 1 is overfilled by 1."] in _rows(sheet) for sheet in book)


def test_the_map_has_one_scale_and_a_line_for_each_truck():
    problem = square_day()
    made, _ = _book(problem, plan_of(problem, T1="AP BP", T2="CP"))
    (chart,) = made["Overview"]._charts
    across, down = (axis.scaling.max - axis.scaling.min for axis in (chart.x_axis, chart.y_axis))
    assert across / (chart.width * chart.layout.manualLayout.w) == pytest.approx(down / chart.height)
    assert [series.tx.v for series in chart.series[:2]] == ["T1", "T2"]
    route = [tuple(cell.value for cell in row) for row in made["Overview"]["Z1:AA4"]]
    assert route == [(0, 0), (0, 10), (10, 10), (0, 0)]


def test_a_large_fleet_stays_within_what_a_chart_can_hold():
    stations = tuple(
        Station(chr(0x4E00 + n), station.position, {"P": 1})
        for n, station in enumerate(random_day(0, 260).stations)
    )
    problem = replace(square_day(), stations=stations, truck_types=(truck_type(1),))
    made = Workbook()
    plan = plan_of(problem, **{f"T{station.id}": f"{station.id}P" for station in stations})
    add_paper_sheets(made, problem, plan, check(problem, plan), "en")
    assert len(made["Overview"]._charts[0].series) <= 255
    assert ["Day overview (continued)"] in _rows(made["Overview"])


def test_the_printable_sheets_follow_the_summary_and_show_the_minutes_of_the_schedule(tmp_path):
    problem = square_day()
    plan = plan_of(problem, T1="BP")
    (truck,) = plan.trucks
    late = replace(truck, trips=(replace(truck.trips[0], depart=330.6),))
    core.save(tmp_path / "day.xlsx", problem, replace(plan, trucks=(late,)))
    book = load_workbook(tmp_path / "day.xlsx")
    assert book.sheetnames[:5] == ["Summary", "Overview", "Loading list", "Driver sheets", "Schedule"]
    arrive = dict(zip(*book["Schedule"].values, strict=True))["Arrive"]
    on_paper = next(row[2] for row in _rows(book["Driver sheets"]) if row[:2] == [1, "B"])
    assert timedelta(seconds=30) < arrive - on_paper < timedelta(minutes=1)
