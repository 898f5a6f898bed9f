"""Dates, depots, waits and people on a plan's sheets, and how they read back after an edit."""

from dataclasses import replace
from datetime import datetime, timedelta

import openpyxl
import pytest

from core.excel import load, save
from core.excel.saving import NewNameError
from core.excel.storage.fingerprint import fingerprint
from core.model import Depot, Drop, Plan, Trip, Truck
from tests.builders import triangle, truck_type
from tests.excel import whole_day
from tests.excel.books import edit_file

DAY = triangle(
    {"P": 3.0},
    {"P": 2.0},
    truck_type(10, loads_at=("D", "E")),
    depots=(Depot("D", (0.0, 0.0)), Depot("E", (0.0, 1.0))),
)
DROPS = (Drop("A", "P", 1, 3.0), Drop("B", "P", 1, 2.0))


def plan_of(**trip):
    return Plan((Truck("T 1", "T", (Trip(DROPS, 60.0, **trip),)),))


def records(workbook, sheet):
    header, *rows = workbook[sheet].values
    return [dict(zip(header, row, strict=True)) for row in rows]


@pytest.fixture
def read_back(tmp_path):
    def run(plan, edit):
        save(path := tmp_path / "plan.xlsx", DAY, plan)
        return load(edit_file(path, edit)).plan.trucks[0].trips[0]

    return run


def setting(sheet, cell, value):
    return lambda workbook: workbook[sheet].__setitem__(cell, value)


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    save(path := tmp_path_factory.mktemp("whole") / "plan.xlsx", whole_day.PROBLEM, whole_day.PLAN)
    return openpyxl.load_workbook(path)


def test_the_schedule_has_dates_order_numbers_and_stock(whole):
    rows = records(whole, "Schedule")
    assert {row["Date"] for row in rows} == {datetime(2025, 3, 31)}
    assert [row["Order number"] for row in rows] == [None, "004711", None, None]
    assert rows[1]["Unload from"] == timedelta(minutes=870)
    assert rows[3]["Stock after"] - rows[3]["Stock before"] == 3000


def test_trips_have_depots_locks_people_and_breaks(whole):
    _, second, small = records(whole, "Trips")
    assert [second[key] for key in ("Depot", "Pinned", "Plate", "Driver")] == [
        "North",
        "yes",
        "沪A 12345",
        "Driver 1",
    ]
    assert (small["Depot"], small["Breaks"][:9]) == ("D", "9:30–9:50")


def test_the_summary_adds_up(whole):
    summary = dict(whole["Summary"].values)
    assert (summary["Delivered"], summary["Brought back"]) == (14700.5, 3000)
    assert any("3,000" in value for item, value in whole["Summary"].values if item == "Remark")
    causes = [f"Cost of {cause}" for cause in ("trucks used", "distance", "hours", "stops")]
    assert sum(map(summary.get, causes)) == pytest.approx(summary["Total cost"])


def test_the_schedule_fits_a_page_at_three_quarters_of_its_size(whole):
    # A4 on its side takes about 145 characters of 11 points within these margins.
    assert sum(column.width for column in whole["Schedule"].column_dimensions.values()) < 145 / 0.75


def test_a_plain_day_has_no_rare_column_setting_or_sheet(tmp_path):
    save(path := tmp_path / "plan.xlsx", triangle({"P": 3.0}, {"P": 2.0}), plan_of())
    workbook = openpyxl.load_workbook(path)
    last = {
        sheet: list(records(workbook, sheet)[0])[-1] for sheet in ("Schedule", "Stations", "Depots", "Trucks")
    }
    assert list(last.values()) == ["Broken rules", "Priority", "Loading (min)", "Metered"]
    assert len(records(workbook, "Settings")) == 5
    assert not {"Orders", "Supply", "Tanks", "Sales", "Drivers", "Brought back"} & set(workbook.sheetnames)


def test_a_time_that_was_worked_out_follows_an_earlier_departure(read_back):
    trip = read_back(plan_of(), setting("Trips", "D2", "0:30"))
    assert (trip.depart, trip.unload_from) == (30, ())


def test_a_decided_wait_stays_until_it_is_cleared(read_back):
    plan = plan_of(unload_from=(0.0, 120.0))
    assert read_back(plan, setting("Trips", "D2", "0:30")).unload_from == (0, 120)
    assert read_back(plan, setting("Schedule", "K3", None)).unload_from == (0, 0)


def test_a_typed_time_is_a_decision(read_back):
    assert read_back(plan_of(), setting("Schedule", "K3", "2:30")).unload_from == (0, 150)


def test_without_the_hidden_sheet_every_time_is_a_decision(read_back):
    assert read_back(plan_of(), lambda workbook: workbook.remove(workbook["VRPUS"])).unload_from == (72, 81)


def test_a_typed_depot_is_read(read_back):
    assert read_back(plan_of(), setting("Trips", "I2", "e")).depot == "E"


def test_a_column_of_drivers_that_the_planner_added_is_not_saved_over(tmp_path):
    save(path := tmp_path / "plan.xlsx", DAY, plan_of())
    edit_file(
        path, lambda workbook: [setting("Trips", *cell)(workbook) for cell in (("J1", "Driver"), ("J2", "A"))]
    )
    with pytest.raises(NewNameError):
        save(path, DAY, plan_of())


def test_the_fingerprint_is_that_of_format_1_until_something_newer_is_used():
    day = triangle({"P": 1.0}, {}, at_a={"closes": 600.0}, at_b={"trucks_allowed": ()})
    by_version_1 = "3a960df82c18a6c7fb86b95f3988c8296bdede16d6b879a01a62493dd8fccd55"
    assert fingerprint(day, 5.0) == by_version_1
    assert fingerprint(replace(day, settings=replace(day.settings, margin_min=5.0)), 5.0) != by_version_1
