import os
from dataclasses import replace

from core.excel import load, save
from tests.excel.books import DAY, clean, edit_file
from tests.excel.plans import BIG, PLAN, PROBLEM
from vrpus_gui.importing import open_workbook, save_template_as, save_workbook


def test_a_locked_file_can_be_tried_again(planner, tmp_path, monkeypatch):
    def locked(*_):
        raise PermissionError

    def close_excel_and_retry(dialog):
        monkeypatch.setattr(os, "replace", usual)
        planner.press(dialog, "Retry")

    usual, path = os.replace, tmp_path / "plan.xlsx"
    monkeypatch.setattr(os, "replace", locked)
    planner.steps = ["Cancel", close_excel_and_retry]
    assert save_workbook(None, path, PROBLEM, PLAN, language="en") is None
    assert save_workbook(None, path, PROBLEM, PLAN, language="en") == path
    assert "open in Excel" in planner.read[0] and load(path).plan == PLAN


def test_the_planners_own_workbook_needs_a_new_name(planner, file, tmp_path):
    before = (path := file(clean())).read_bytes()
    planner.steps, planner.files = ["Save as…"], [path, tmp_path / "plan 5.6"]
    assert save_workbook(None, None, DAY, None, language="en") == tmp_path / "plan 5.6.xlsx"
    assert path.read_bytes() == before


def test_a_plan_that_breaks_rules_is_saved_only_after_a_warning(planner, tmp_path):
    broken, path = replace(PLAN, trucks=(BIG,)), tmp_path / "plan.xlsx"
    planner.steps = ["Cancel", "Save anyway"]
    assert save_workbook(None, path, PROBLEM, broken, language="en") is None and not path.exists()
    assert save_workbook(None, path, PROBLEM, broken, language="en") == path
    assert "8 ordered 4,000" in planner.read[0]


def test_changes_made_in_excel_meanwhile_are_not_lost_unasked(planner, tmp_path):
    save(path := tmp_path / "day.xlsx", DAY)
    open_workbook(None, path)
    edit_file(path, lambda workbook: workbook["Stations"].cell(2, 5, 100))
    planner.steps, planner.files = ["Save as…"], [tmp_path / "other.xlsx"]
    assert save_workbook(None, path, DAY, None, language="en") == tmp_path / "other.xlsx"
    assert load(path).problem.station["0007"].orders["92#"] == 100


def test_template(planner, tmp_path):
    planner.files = [tmp_path / "new.xlsx"]
    assert load(save_template_as(None, language="zh")).problem.stations
