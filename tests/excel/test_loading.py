"""A day from several files, and today's orders on top of a depot."""

import datetime as dt

import pytest

from core.excel import load, save, save_template
from core.excel.loading import DayFiles, read_files
from core.model import InputError, OrderDetails
from tests.excel.asking import depot, with_columns
from tests.excel.books import edit_file, refusal, said

TODAY = "Station,Product,Quantity; 3,Petrol,4000"


def as_csv(rows):
    return "; ".join(",".join("" if cell is None else str(cell) for cell in row) for row in rows)


def test_a_file_for_each_sheet_or_their_folder(desk):
    whole = desk.give(depot()).problem
    desk.paths[0].unlink()
    desk.give(**{f"export-{name.lower()}": as_csv(rows) for name, rows in depot().items()})
    assert desk.problem == whole
    assert "give them all" in refusal(desk.paths[0])
    assert load(desk.folder).problem == whole


def test_a_file_that_is_not_understood_is_never_passed_over(desk):
    assert desk.give(depot(), "Month,Rent; May,900").question().sheet == "file.csv"


def test_further_orders_replace_the_workbooks_or_are_added(desk):
    assert desk.give(depot(), f"{TODAY}; 1,Petrol,500").problem.orders == {
        ("1", "Petrol"): 500,
        ("3", "Petrol"): 4000,
    }
    assert "were replaced" in desk.notes
    added = DayFiles(desk.paths).read(add=True).problem.orders
    assert added == {("1", "Petrol"): 3500, ("2", "Diesel"): 2000, ("3", "Petrol"): 4000}


def test_files_of_orders_are_added_unless_they_repeat_one(desk):
    assert len(desk.give(depot(), TODAY, "Station,Diesel; 4,900").problem.orders) == 2
    desk.give(depot(), TODAY, TODAY).answer("holds orders too", "Only file1")
    assert desk.problem.orders == {("3", "Petrol"): 4000}


def test_the_answer_to_another_question_does_not_add_two_sheets_up(desk):
    desk.give(depot(Orders=[["Station", "Petrol", "Status"], [3, 900, "Open"], [4, 900, "Void"]]))
    desk.answer("“Void”", "Leave").answer("holds orders too", "Only Orders")
    assert desk.problem.orders == {("3", "Petrol"): 900}


def test_orders_bring_their_own_details(desk):
    sheets = depot(
        Stations=with_columns("Stations", ["Hours", None, None, "6:00-9:00, 15:00-20:00"]),
        Depots=[*depot()["Depots"], ["South", 9.1, 48.5]],
    )
    header = "Station,Product,Quantity,Priority,Delivery window,Terminal,PO number,Note"
    rows = "3,Petrol,4000-6000,urgent,8:00-12:00,south,A17,gate 2; 3,Diesel,900,2,9:00-13:00,,,"
    station = desk.give(sheets, f"{header}; {rows}").problem.station["3"]
    assert (station.priority, station.hours) == (1, ((540, 720),))
    assert station.details == {"Petrol": OrderDetails(4000, 6000, ("South",), "A17", "gate 2")}


def test_hours_of_two_orders_that_do_not_meet(desk):
    desk.give(
        depot(), "Station,Product,Quantity,Opens,Closes; 3,Petrol,900,6:00,8:00; 3,Diesel,900,14:00,16:00"
    )
    assert "do not overlap" in refusal(desk.paths[0], more=desk.paths[1:])


def test_a_range_in_columns_has_the_unit_of_its_quantity(desk):
    problem = desk.give(depot(), "Station,Petrol (m³),Petrol min,Petrol max; 3,5,4,6").problem
    assert problem.range_of(next(iter(problem.orders))) == (4000, 6000)


def test_product_codes_outlast_saving(desk, tmp_path):
    products = with_columns("Products", ["Product code", 501, 502])
    save(
        tmp_path / "saved.xlsx",
        desk.give(depot(Products=products), "Station,Material,Qty; 3,502,900").problem,
    )
    assert load(tmp_path / "saved.xlsx", more=desk.paths[1:]).problem.orders == {("3", "Diesel"): 900}


def test_one_mapping_serves_the_depot_and_the_orders(desk):
    desk.give(
        depot(Stations=with_columns("Stations", ["Service", 2])), "Station,Product,Antall; 3,Petrol,900"
    )
    problem = desk.answer("hours or in minutes", "h").answer("is Quantity", "“Antall").problem
    assert (problem.station["1"].service_min, problem.orders) == (120, {("3", "Petrol"): 900})


def test_the_planned_date_picks_the_rows(desk):
    dated = depot(Settings=[["Setting", "Value"], ["Unit", "L"], ["Date", "2031-05-06"]])
    desk.give(dated, "Station,Petrol,Date; 3,900,6/5/2031; 4,800,7/5/2031").answer(
        "dates", "Those of the day"
    )
    assert desk.problem.orders == {("3", "Petrol"): 900}
    assert "but the day being planned" in desk.give(dated, "Station,Petrol,Date; 3,900,2031-05-05").notes
    assert desk.give(depot(), "Station,Petrol,Date; 3,900,2031-05-05").problem.settings.date == dt.date(
        2031, 5, 5
    )


@pytest.mark.parametrize(
    ("title", "date"),
    [
        ("2031年5月6日配送计划", dt.date(2031, 5, 6)),
        ("Orders for 16/05/2031", dt.date(2031, 5, 16)),
        ("Orders for 06/05/2031", None),
        ("Printed 2031-05-05", None),
        ("制表日期：2031-05-05", None),
    ],
)
def test_a_title_dates_the_orders(desk, title, date):
    assert desk.give(depot(), f"{title},; Station,Petrol; 3,900").problem.settings.date == date


def test_a_report_given_as_orders_is_a_question(desk):
    desk.give(depot(), "Stock at 6:00,; Station,Petrol; 3,15000")
    with pytest.raises(InputError, match="not like orders"):
        DayFiles(desk.paths[:1], desk.paths[1]).read()


def test_a_row_with_no_quantity_is_pointed_out(desk):
    sheets = depot(Products=[["Product"], ["Petrol"]], Stations=[row[:4] for row in depot()["Stations"]])
    assert "no order: row 3" in desk.give(sheets, "Station,Quantity; 1,900; 2,; 3,800").notes


def test_the_templates_examples_are_no_data(tmp_path):
    save_template(path := tmp_path / "template.xlsx")
    assert "still the template's examples" in said(load(path).notes)
    edit_file(path, lambda workbook: workbook["Stations"].append(["7", "Ours", 117.3, 31.9, 900]))
    assert list(load(path).problem.station) == ["7"]
    assert [row.station for row in read_files([path]).first_rows] == ["7"]
