import threading

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QDialogButtonBox

from core.excel import load, save
from core.model import CancelledError
from tests.excel.books import DAY, changed, edit_file, without_orders
from tests.excel.plans import PLAN, PROBLEM
from vrpus_gui.importing import open_workbook
from vrpus_gui.importing.waiting import wait_for

OK = QDialogButtonBox.StandardButton.Ok
ROWS = [["0007", "92#", 6], ["0007", "0#", 1.2], ["8", "0#", 4], ["S3", "92#", 3]]


def pick(choice, words):
    assert choice.findText(words) >= 0
    choice.setCurrentText(words)


def test_a_workbook_opens_with_one_report_in_plain_text(planner, file):
    planner.steps = ["OK"]
    assert open_workbook(None, file(changed(Stations_L1="<b>x</b>", Stations_L2=1))).problem == DAY
    assert "92#: 9,000 L" in planner.read[0] and "not read: “<b>x</b>”" in planner.read[0]


def test_our_own_file_opens_without_a_word(planner, tmp_path):
    save(path := tmp_path / "day.xlsx", DAY)
    assert open_workbook(None, path).ours


def test_an_edited_schedule_opens_with_its_broken_rules(planner, tmp_path):
    save(path := tmp_path / "plan.xlsx", PROBLEM, PLAN)
    planner.steps = ["OK"]
    assert open_workbook(None, edit_file(path, lambda workbook: workbook["Trips"].cell(4, 4, "1:00"))).plan
    assert "before it can be loaded" in planner.read[0]


def test_bad_cells_open_and_a_bad_file_does_not(planner, file, tmp_path):
    planner.steps = ["OK", "OK"]
    assert open_workbook(None, file(changed(Stations_E2="x"))).problem is None
    assert open_workbook(None, tmp_path / "gone.xlsx") is None
    assert "Stations!E2" in planner.read[0] and "Nothing was changed" in planner.read[1]


def test_an_unknown_layout_is_mapped_once_and_can_be_saved(planner, file, tmp_path):
    sheets = changed(
        without_orders(), Stations_G1="卸油时间", Stations_G2=0.5, Stations_G3=0.25, Stations_G4=0.5
    )
    path = file({**sheets, "Mon": [["For Monday"], ["Who", "What", "Much"], *ROWS]})

    def explain(dialog):
        pick(dialog.preview.unit_choices[6], "h")
        dialog.sheets.select(6)
        pick(dialog.role, "Orders")
        assert dialog.header_row.value() == 2
        for choice, words in zip(
            dialog.preview.field_choices, ("Station", "Product", "Quantity"), strict=True
        ):
            pick(choice, words)
        pick(dialog.preview.unit_choices[2], "m³")
        planner.press(dialog, "Save choices…")
        planner.press(dialog, "Continue")

    planner.steps, planner.files = [explain, "OK", "OK"], [tmp_path / "choices.json"]
    assert open_workbook(None, path, choose_columns=True).problem == DAY
    assert open_workbook(None, path).problem == DAY
    assert "were used again" in planner.read[2]
    assert load(path, mapping=tmp_path / "choices.json").problem == DAY


def test_giving_a_field_to_another_column_takes_it_from_the_first(planner, file):
    def switch(dialog):
        pick(dialog.preview.field_choices[11], "Orders of 92#")
        assert dialog.preview.field_choices[4].currentText() == "(not read)"
        planner.press(dialog, "Continue")

    planner.steps = [switch, "OK"]
    draft = open_workbook(None, file(changed(Stations_L1="Upper", Stations_L2=6500)), choose_columns=True)
    assert draft.problem.orders == {("0007", "92#"): 6500, ("0007", "0#"): 1200, ("8", "0#"): 4000}


def test_cancelling_the_mapping_opens_nothing(planner, file):
    planner.steps = ["Cancel"]
    assert open_workbook(None, file({"Budget": [["Month", 1]]})) is None


def test_several_files_open_as_one_day(planner, file, tmp_path):
    (orders := tmp_path / "today.csv").write_text("Station,Product,Quantity\nWest,0#,900")
    planner.steps = ["OK"]
    assert open_workbook(None, file(without_orders()), [orders]).problem.orders == {("8", "0#"): 900}


def test_long_work_runs_on_another_thread_shows_progress_and_can_be_cancelled(planner):
    seen = {}

    def work(job):
        seen["thread"] = threading.current_thread()
        job.report(0.4)
        job.stop.wait(30)

    def cancel():
        if (dialog := QApplication.activeModalWidget()) and dialog.bar.value() == 40:
            planner.press(dialog, "Cancel")

    timer = QTimer(interval=5, timeout=cancel)
    timer.start()
    with pytest.raises(CancelledError):
        wait_for(None, "Reading", work)
    timer.stop()
    assert seen["thread"] is not threading.main_thread()
