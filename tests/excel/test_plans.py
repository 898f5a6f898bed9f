"""A saved plan: what its sheets say, and how it reads back, edited or not."""

from dataclasses import replace
from datetime import timedelta
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from core.excel import load, save
from core.model import Depot, Drop, Matrix, Order, Plan, Trip, Truck
from core.reasons import explain_unserved
from core.rules import Rule, check
from tests.builders import triangle, truck_type
from tests.excel.books import edit_file, refusal, said
from tests.excel.plans import AS_SAVED, BIG, BOUNDED, COST, PLAN, PROBLEM, SHORT, SMALL


@pytest.fixture
def saved(tmp_path):
    def make(plan=PLAN, problem=PROBLEM, language="en", **cells):
        save(path := tmp_path / "plan.xlsx", problem, plan, language=language)

        def edit(workbook):
            for place, value in cells.items():
                sheet, cell = place.split("_")
                workbook[sheet][cell] = value

        return edit_file(path, edit) if cells else path

    return make


def rows(path, sheet):
    return [list(row) for row in openpyxl.load_workbook(path)[sheet].values]


def column(path, sheet, heading):
    header, *below = rows(path, sheet)
    return [row[header.index(heading)] for row in below]


def assert_whole(loaded, plan):
    assert (loaded.problem, loaded.plan, loaded.plan.origin) == (PROBLEM, plan, plan.origin)
    assert np.array_equal(loaded.problem.distances.from_map, PROBLEM.distances.from_map)


@pytest.mark.parametrize(
    ("name", "plan"), [("format-1.xlsx", AS_SAVED), ("format-1-unserved.zh.xlsx", SHORT)]
)
def test_a_plan_of_format_1_opens_whole(name, plan):
    assert_whole(load(Path(__file__).with_name(name)), plan)


@pytest.mark.parametrize("language", ["en", "zh"])
@pytest.mark.parametrize("plan", [PLAN, BOUNDED, SHORT])
def test_a_saved_plan_opens_whole(saved, plan, language):
    assert check(PROBLEM, plan).valid
    assert_whole(load(saved(plan, language=language)), plan)


def test_the_sheets_and_their_first_columns_keep_their_places(saved):
    workbook = openpyxl.load_workbook(path := saved(BOUNDED))
    assert workbook.sheetnames[:15] == (
        [
            "Summary",
            "Overview",
            "Loading list",
            "Driver sheets",
            "Schedule",
            "Trips",
            "Unserved",
            "Stations",
            "Products",
            "Depots",
            "Trucks",
            "Compartments",
            "Settings",
            "Distances",
            "Times",
        ]
    )
    summary = dict(rows(path, "Summary"))
    assert list(summary.items())[:6] == [
        ("Item", "Value"),
        ("Total cost", pytest.approx(COST)),
        ("Trucks", 2),
        ("Distance (km)", 180.25),
        ("Lower bound", 1500),
        ("Format", 3),
    ]
    assert summary["How good it is"] == "No plan can be more than 8.1 % cheaper than this one."
    assert summary["Cost of the greedy start"] == 2000
    assert "OpenStreetMap" in summary["Road distances"]
    header, _, second, third, _ = rows(path, "Schedule")
    assert header[:12] == [
        "Truck",
        "Truck type",
        "Trip",
        "Stop",
        "Station",
        "Name",
        "Product",
        "Compartment",
        "Quantity",
        "Arrive",
        "Unload from",
        "Leave",
    ]
    assert second[:10] == ["Big 1", "Big", 1, 1, "0007", "东站", "92#", 2, 7000, timedelta(minutes=430.5)]
    assert (second[12], third[12]) == ("part 1 of 2", "part 2 of 2")
    assert rows(path, "Trips")[0][:6] == ["Truck", "Truck type", "Trip", "Depart", "Return", "Distance (km)"]
    assert rows(path, "Unserved")[0][:4] == ["Station", "Product", "Quantity", "Reason"]
    assert (workbook["Schedule"].freeze_panes, workbook["Schedule"]["J2"].number_format) == ("A2", "[h]:mm")
    assert workbook["Trucks"]["K3"].value == "no"
    assert openpyxl.load_workbook(path, read_only=True)["Distances"].calculate_dimension() == "A1:E5"


@pytest.mark.parametrize(
    "text",
    ["=1+1", "<b>x</b>&", "a\x01b\rc\nd", "_x0041_", "a/b:[c]?*", "+7", "Note: x", "👨\u200d🔬"],
)
def test_users_text_stays_text(saved, text):
    problem = triangle({"P": 1.0}, {}, truck_type(5, name=text), at_a={"name": text}, unit=text)
    problem = replace(problem, stations=(replace(problem.stations[0], id=text), problem.stations[1]))
    plan = Plan((Truck(text, text, (Trip((Drop(text, "P", 1, 1.0),), 0.0),)),))
    loaded = load(path := saved(plan, problem))
    assert (loaded.problem, loaded.plan) == (problem, plan)
    assert all(
        cell.data_type != "f" for sheet in openpyxl.load_workbook(path) for row in sheet for cell in row
    )


@pytest.mark.parametrize("name", ["Depot", "Total", "Page 1", "Start", "none", "Truck"])
def test_names_that_look_like_headings_or_notes_and_all_17_digits_come_back(saved, name):
    matrix = Matrix((name, "End", "A"), np.full((3, 3), 0.1 + 0.2))
    problem = triangle(
        {"P": 0.1 + 0.2}, {}, truck_type(5, start=name), depots=(Depot("End"), Depot(name)), distances=matrix
    )
    plan = Plan(
        (Truck(name, "T", (Trip((Drop("A", "P", 1, 0.1 + 0.2),), 0.0),)),), kept={Order("A", "P"): name}
    )
    loaded = load(saved(plan, problem))
    assert (loaded.problem, loaded.plan) == (problem, plan)


@pytest.mark.parametrize("edit", [{"Trucks_C2": 800}, {"Distances_D2": 39}, {"Summary_B5": 1600}])
def test_the_bound_does_not_outlive_an_edit(saved, edit):
    loaded = load(saved(BOUNDED, **edit))
    assert loaded.plan.lower_bound is None
    assert "Summary!B5: The lower bound was dropped" in said(loaded.notes)


def test_the_bound_outlives_an_edit_of_the_plan_alone(saved):
    assert load(saved(BOUNDED, Trips_D4="6:30")).plan.lower_bound == 1500


def test_a_distance_typed_over_the_maps_counts_as_typed(saved):
    from_map = load(saved(Distances_C2=25.2)).problem.distances.from_map
    assert np.argwhere(from_map).tolist() == [[0, 3], [1, 0]]


def test_an_edited_schedule_is_recomputed_and_judged(saved):
    loaded = load(saved(Schedule_A5="Big 1", Schedule_C5=2, Schedule_N5=None, Schedule_H5=2))
    assert [truck.truck_type for truck in loaded.plan.trucks] == ["Big"]
    assert Rule.MIXED_PRODUCTS in {
        violation.rule for violation in check(loaded.problem, loaded.plan).violations
    }
    assert "The plan was recomputed" in said(loaded.notes)


def test_a_new_truck_in_the_schedule_gets_a_departure(saved):
    loaded = load(saved(Schedule_A5="Hired", Schedule_N5="yes"))
    assert (loaded.plan.trucks[1].trips[0].depart, loaded.plan.kept) == (345, {Order("8", "0#柴油"): "Hired"})
    assert check(loaded.problem, loaded.plan).valid


def test_bad_cells_of_a_plan(saved):
    answer = refusal(saved(Schedule_I2="much", Schedule_H3=1.5, Trips_D2="early", Trips_G3="perhaps"))
    assert {line.partition(":")[0] for line in answer.splitlines()} == {
        "Schedule!I2",
        "Schedule!H3",
        "Trips!D2",
        "Trips!G3",
    }


def test_a_plan_that_breaks_a_rule_is_marked_and_has_no_bound(saved):
    late = replace(SMALL, trips=(replace(SMALL.trips[0], depart=100.0),))
    path = saved(replace(PLAN, trucks=(BIG, late)))
    summary = dict(rows(path, "Summary"))
    assert (summary["Rules"], summary["Lower bound"]) == ("THIS PLAN BREAKS RULES", None)
    for sheet in ("Schedule", "Trips"):
        assert column(path, sheet, "Broken rules")[-2:] == [
            None,
            "It leaves 245 min before it can be loaded.",
        ]


def test_a_plan_that_names_what_is_gone_is_kept(saved):
    problem = replace(PROBLEM, stations=PROBLEM.stations[:1])
    assert load(saved(problem=problem)).plan.trucks == PLAN.trucks


@pytest.mark.parametrize(
    ("ids", "kept"), [(("A", "a"), ("A",)), (("gone", "A"), ("gone", "A")), (("x", "y"), None)]
)
def test_distances_to_places_that_are_gone_do_not_stop_a_file_from_opening(saved, ids, kept):
    distances = load(saved(None, triangle({}, {}, distances=Matrix(ids, np.ones((2, 2)))))).problem.distances
    assert (distances and distances.ids) == kept


def test_our_own_reasons_follow_the_language(saved):
    plan = Plan((BIG,), explain_unserved(PROBLEM, {Order("8", "0#柴油"): 4000.0}))
    assert load(saved(plan, language="zh")).plan == plan


@pytest.mark.parametrize("cell", ["VRPUS_B1", "Summary_B6"])
def test_a_newer_format_is_refused(saved, cell):
    assert "saved by a newer version" in refusal(saved(**{cell: 4}))
