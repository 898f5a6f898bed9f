"""Every number has a range, and a figure beyond it is refused in its own cell."""

import math

import pytest

from core.excel import load, save
from core.excel.detection.import_fields import DISTANCE, TIME
from core.excel.storage.plan_headings import FIGURES
from core.tables import Kind, Table, TableError, problem_from, tables_from
from core.tables.columns.sales import SALES_COLUMNS
from tests.excel import whole_day
from tests.excel.books import changed, clean, edit_file, refusal, said, write
from tests.tables.test_tables import edited

TELEPHONE = 13_812_345_678.0
TABLES = tables_from(whole_day.PROBLEM)
KINDS = (Kind.NUMBER, Kind.INTEGER, Kind.NUMBERS, Kind.TIME)
COLUMNS = [(table, column) for table in Table for column in TABLES.columns(table) if column.kind in KINDS]


def test_every_number_has_a_range():
    others = (*SALES_COLUMNS, DISTANCE, TIME, *FIGURES.values())
    for column in (*(column for _, column in COLUMNS), *(c for c in others if c.kind in KINDS)):
        assert -math.inf < column.least < column.most < TELEPHONE, column.heading.label


def test_a_slip_is_refused_in_its_own_cell():
    for table, column in COLUMNS:
        slip = "1381:23" if column.kind is Kind.TIME else TELEPHONE
        tables = TABLES if TABLES.rows[table] else TABLES.with_rows(table, [{}])
        with pytest.raises(TableError) as caught:
            problem_from(edited(tables, table, 0, **{column.key: slip}))
        said = {(fault.table, fault.row, fault.key): str(fault.text) for fault in caught.value.cells}
        assert "at most" in said[table, 0, column.key] or "degrees" in said[table, 0, column.key]


SLIPS = {
    "Settings!B4: It must be at most 10, but is 13,812,345,678.": changed(Settings_B4=TELEPHONE),
    "Stations!I2: It must be at most 1,440": changed(Stations_I2=TELEPHONE),
    "Depots!F2: It must be at most 1,440": changed(Depots_F2=TELEPHONE),
    "Stations!H2: It must be at most 168:00, but is 1700:00. For no limit": changed(Stations_H2="1700:00"),
    "Trucks!E2: It must be at least 1, but is 0.45.": changed(Trucks_E2=0.45),
    "Distances!C2: It must be at most": {
        **clean(),
        "Distances": [[None, "D", "S3"], ["D", 0, TELEPHONE], ["S3", 15, 0]],
    },
}


@pytest.mark.parametrize("fault", SLIPS)
def test_a_workbook_is_refused_with_the_cell(tmp_path, fault):
    assert fault in refusal(write(tmp_path / "day.xlsx", SLIPS[fault]))


def test_figures_that_stand_for_no_limit_are_read(tmp_path):
    sheets = changed(Trucks_B2=9999, Trucks_G2=999, Trucks_H2=999_999, Products_B2=999)
    assert load(write(tmp_path / "day.xlsx", sheets)).problem.truck_types[0].max_shift_min == 999 * 60


def test_a_slip_in_a_history_of_sales_is_a_gap(tmp_path):
    sales = [["Date", "Station", "Product", "Sold"]]
    sales += ([f"2025-03-0{day}", "S3", "92#", sold] for day, sold in enumerate((900, TELEPHONE, 800), 1))
    loaded = load(write(tmp_path / "day.xlsx", {**clean(), "Sales": sales}))
    assert "count as unknown: D3" in said(loaded.notes)
    assert [sold for sold in loaded.problem.sales.sold[0] if not math.isnan(sold)] == [900, 800]


def test_a_slip_in_a_saved_plan_is_refused(tmp_path):
    save(path := tmp_path / "plan.xlsx", whole_day.PROBLEM, whole_day.PLAN)
    edit_file(path, lambda workbook: workbook["Schedule"].cell(2, 9, TELEPHONE))
    assert "Schedule!I2: It must be at most" in refusal(path)


def test_one_position_in_a_surveys_metres_is_refused(tmp_path):
    sheets = changed(Stations_C1="X", Stations_D1="Y", Depots_B1="X", Depots_C1="Y", Stations_D4=3_400_000)
    assert "Stations!C4: This is 4,249,961 km from D." in refusal(write(tmp_path / "day.xlsx", sheets))


def test_a_far_station_of_a_day_in_metres_leaves_the_question_of_the_unit_open(tmp_path):
    places = {"Stations_C2": 530_000, "Stations_C3": 460_000, "Stations_C4": 1_500_000, "Depots_B2": 500_000}
    sheets = changed(Stations_C1="X", Stations_D1="Y", Depots_B1="X", Depots_C1="Y", **places)
    assert "Are they in metres?" in refusal(write(tmp_path / "day.xlsx", sheets))
