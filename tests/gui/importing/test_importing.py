import json
import threading

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from core.excel import load, save
from core.model import CancelledError
from core.tables import Table
from tests.excel.books import DAY, changed, clean, edit_file, without_orders
from tests.excel.plans import PLAN, PROBLEM
from tests.gui.importing.conftest import follow
from vrpus_gui.importing import open_workbook
from vrpus_gui.importing.waiting import wait_for

ROWS = [["0007", "92#", 6], ["0007", "0#", 1.2], ["8", "0#", 4], ["S3", "92#", 3]]


def test_a_workbook_opens_with_one_report_in_plain_text(planner, file):
    planner.steps = ["OK"]
    assert open_workbook(None, file(changed(Stations_L1="<b>x</b>", Stations_L2=1))).draft.problem == DAY
    assert "92#: 9,000 L" in planner.read[0] and "not read: “<b>x</b>”" in planner.read[0]


def test_our_own_file_opens_without_a_word(planner, tmp_path):
    save(path := tmp_path / "day.xlsx", DAY)
    assert open_workbook(None, path).draft.ours


def test_an_edited_schedule_opens_with_its_broken_rules(planner, tmp_path):
    save(path := tmp_path / "plan.xlsx", PROBLEM, PLAN)
    planner.steps = ["OK"]
    assert open_workbook(
        None, edit_file(path, lambda workbook: workbook["Trips"].cell(4, 4, "1:00"))
    ).draft.plan
    assert "before it can be loaded" in planner.read[0]


def test_bad_cells_open_and_a_bad_file_does_not(planner, file, tmp_path):
    planner.steps = ["OK", "OK"]
    assert open_workbook(None, file(changed(Stations_E2="x"))).draft.problem is None
    assert open_workbook(None, tmp_path / "gone.xlsx") is None
    assert "Stations!E2" in planner.read[0] and "Nothing was changed" in planner.read[1]


def test_an_unknown_layout_is_mapped_once_and_can_be_saved(planner, file, tmp_path):
    sheets = changed(
        without_orders(), Stations_G1="卸油时间", Stations_G2=0.5, Stations_G3=0.25, Stations_G4=0.5
    )
    path = file({**sheets, "Mon": [["For Monday"], ["Who", "What", "Much"], *ROWS]})

    def explain(dialog):
        planner.choose(dialog, "Column G: unit", "h")
        dialog.tabs.setCurrentIndex(dialog.tabs.count() - 1)
        planner.choose(dialog, "This table holds", "Orders")
        planner.choose(dialog, "Headings", "Row 2")
        for letter, words in zip("ABC", ("Station", "Product", "Quantity"), strict=True):
            planner.choose(dialog, f"Column {letter}: read as", words)
        planner.choose(dialog, "Column C: unit", "m³")
        assert "92#: 9,000 L" in dialog.report.toPlainText()
        for words in ("More by hand", "Save choices…", "OK"):
            planner.press(dialog, words)

    planner.steps, planner.files = [explain], [tmp_path / "choices.json"]
    assert open_workbook(None, path).draft.problem == DAY
    assert open_workbook(None, path).draft.problem == DAY
    assert load(path, mapping=tmp_path / "choices.json").problem == DAY


def test_saved_choices_are_loaded_on_another_computer(planner, file, tmp_path):
    def take_them(dialog):
        for words in ("More by hand", "Load choices…"):
            planner.press(dialog, words)
        follow(dialog)
        planner.press(dialog, "OK")

    columns = [{"heading": "Upper", "is": "quantity:92#"}, {"heading": "92#", "is": ""}]
    sheets = [{"sheet": "Stations", "holds": "stations", "columns": columns}]
    (choices := tmp_path / "choices.json").write_text(json.dumps({"format": 2, "sheets": sheets}))
    planner.steps, planner.files = [take_them], [choices]
    read = open_workbook(None, file(changed(Stations_L1="Upper", Stations_L2=6500)))
    assert read.draft.problem.orders["0007", "92#"] == 6500


def test_giving_a_field_to_another_column_takes_it_from_the_first(planner, file):
    def switch(dialog):
        planner.choose(dialog, "Column L: read as", "Orders of 92#")
        assert dialog.view.table.cellWidget(0, 4).currentText() == "(not read)"
        planner.press(dialog, "OK")

    planner.steps = [switch]
    read = open_workbook(None, file(changed(Stations_L1="Upper", Stations_L2=6500)), choose_columns=True)
    assert read.draft.problem.orders == {("0007", "92#"): 6500, ("0007", "0#"): 1200, ("8", "0#"): 4000}


def test_a_workbook_in_our_layout_keeps_its_documented_defaults_unless_the_planner_says(planner, file):
    def tick(dialog):
        assert not dialog.defaults.isChecked()
        dialog.defaults.click()
        assert "Max trips 3" in dialog.report.toPlainText()
        planner.press(dialog, "OK")

    sheets = {**clean(), "Trucks": [["Truck type", "Speed (km/h)"], ["Big", 50], ["Small", 50]]}
    planner.steps = ["OK", tick]
    trips = [
        open_workbook(None, file(sheets), choose_columns=shown).tables.rows[Table.TRUCKS][0].get("trips")
        for shown in (False, True, False)
    ]
    assert trips == [None, 3, 3]


def test_cancelling_the_mapping_opens_nothing(planner, file):
    planner.steps = ["Cancel"]
    assert open_workbook(None, file({"Budget": [["Month", 1]]})) is None


def test_several_files_open_as_one_day(planner, file, tmp_path):
    (orders := tmp_path / "today.csv").write_text("Station,Product,Quantity\nWest,0#,900")
    planner.steps = ["OK"]
    assert open_workbook(None, file(without_orders()), [orders]).draft.problem.orders == {("8", "0#"): 900}


def test_long_work_runs_on_another_thread_shows_progress_and_can_be_cancelled(planner, monkeypatch):
    monkeypatch.setattr("vrpus_gui.importing.waiting._UNNOTICED_MS", 0)
    seen = {}

    def work(job):
        seen["thread"] = threading.current_thread()
        job.report(0.4)
        job.stop.wait()

    def cancel():
        if (dialog := QApplication.activeModalWidget()) and dialog.bar.value() == 40:
            planner.press(dialog, "Cancel")

    timer = QTimer(interval=5, timeout=cancel)
    timer.start()
    with pytest.raises(CancelledError):
        wait_for(None, "Reading", work)
    timer.stop()
    assert seen["thread"] is not threading.main_thread()
