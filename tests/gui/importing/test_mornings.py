"""Importing a morning's files into a depot."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialogButtonBox, QInputDialog, QRadioButton

from core.excel import problem_from, tables_from
from tests.excel.books import DAY, clean
from vrpus_gui.importing import import_files, is_daily, show_remembered

OK = QDialogButtonBox.StandardButton.Ok
DEPOT = tables_from(DAY).without_orders()


@pytest.fixture
def csv(tmp_path):
    def write(text, name="today.csv"):
        (tmp_path / name).write_text(text.replace("; ", "\n"), "utf-8")
        return tmp_path / name

    return write


def orders(*paths, into=DEPOT):
    imported = import_files(None, into, paths)
    return imported and problem_from(imported.tables).orders


def answering(*starts):
    def answer(dialog):
        assert not dialog.buttons.button(OK).isEnabled()
        for start in starts:
            next(b for b in dialog.findChildren(QRadioButton) if b.text().startswith(start)).click()
        dialog.buttons.button(OK).click()

    return answer


def meaning(*answers):
    def answer(dialog):
        assert not dialog.buttons.button(OK).isEnabled()
        for choice, words in zip(dialog.choices, answers, strict=True):
            assert choice.findText(words) >= 0
            choice.setCurrentText(words)
        dialog.buttons.button(OK).click()

    return answer


def key(which):
    return lambda dialog: QTest.keyClick(dialog.focusWidget() or dialog, which)


def test_clean_files_show_their_first_rows_and_take_one_key(planner, csv):
    planner.files = [[csv("Station,Product,Quantity; 8,0#,4000"), csv("Station,92#; S3,900", "more.csv")]]
    planner.steps = [key(Qt.Key.Key_Return)]
    assert orders() == {("8", "0#"): 4000, ("S3", "92#"): 900}
    assert "8 West\n0#\n4,000 L" in planner.read[0] and "S3 South" in planner.read[0]


@pytest.mark.parametrize(
    ("step", "expected"),
    [
        ("Add to the day's orders", {**DAY.orders, ("8", "0#"): 4500}),
        ("Replace the day's orders", {("8", "0#"): 500}),
        ("Cancel", None),
        (key(Qt.Key.Key_Escape), None),
        (key(Qt.Key.Key_Return), None),
    ],
)
def test_pasted_orders_are_added_or_replace_only_when_the_planner_says_so(planner, step, expected):
    QApplication.clipboard().setText("加油站\t油品\t数量\nWest\t0号\t500\n")
    planner.steps = ["From the clipboard", step]
    assert orders(into=tables_from(DAY)) == expected
    assert "has orders already: 4, of 14,200 L" in planner.read[1]


def test_answers_are_asked_once_and_can_be_removed(planner, csv):
    text = "Station,Product,Antall,Status; Wset,0#,4000,Open; S3,92#,900,Cancelled"
    planner.steps = [answering("“Antall"), answering("Leave"), meaning("8  West"), "Import"]
    assert orders(csv(text)) == {("8", "0#"): 4000}
    planner.steps = ["Import"]
    assert orders(csv(text.replace("4000", "3000"), "tuesday.csv")) == {("8", "0#"): 3000}

    def remove_the_name(dialog):
        (item,) = dialog.tree.findItems("Wset", Qt.MatchFlag.MatchContains | Qt.MatchFlag.MatchRecursive)
        dialog.tree.setCurrentItem(item)
        planner.press(dialog, "Remove")
        planner.press(dialog, "Close")

    planner.steps = [remove_the_name, meaning("Leave out"), "Import"]
    show_remembered(None)
    assert orders(csv(text)) == {}


def test_a_cancelled_import_and_a_date_are_not_remembered(planner, csv):
    path = csv("Station,0#,Date; 8,4000,2031-05-06; 8,900,2031-05-07")
    planner.steps = [answering("All"), "Cancel", answering("Those of 2031-05-07"), "Import", "Cancel"]
    assert [orders(path) for _ in range(3)] == [None, {("8", "0#"): 900}, None]
    assert "several dates" in planner.read[4]


def test_of_several_days_sheets_the_planner_chooses_each_time(planner, file):
    path = file(
        {day: [["Station", "92#"], ["Wset", litres]] for day, litres in (("Mon", 1000), ("Tue", 2000))}
    )
    planner.steps = [answering("Only Tue"), meaning("8  West"), "Import", answering("Only Mon"), "Import"]
    assert [orders(path), orders(path)] == [{("8", "92#"): 2000}, {("8", "92#"): 1000}]


def test_names_that_are_not_listed(planner, csv, monkeypatch):
    monkeypatch.setattr(QInputDialog, "getItem", lambda *_, **__: ("S3  South", True))
    path = csv("Station,Product,Quantity; The far one,92#,3000; New,92#,500; Gone,92#,700; 7,98#,900")
    planner.steps = [
        meaning("Another station…", "Add as a new station", "Leave out", "Add as a new product"),
        "Import",
    ]
    assert orders(path) == {("S3", "92#"): 3000, ("New", "92#"): 500, ("0007", "98#"): 900}
    assert "today.csv!A4: A row for “Gone” was left out" in planner.read[1]


def test_rows_are_filtered_among_the_columns_and_so_again_next_morning(planner, csv):
    def only_east(dialog):
        dialog.preview.row_choices[0].setCurrentText("Only East")
        planner.press(dialog, "Continue")

    path = csv("Region,Station,0#; East,8,4000; North,S3,900")
    planner.steps = ["Show the columns…", only_east, "Import", "Import"]
    assert orders(path) == orders(path) == {("8", "0#"): 4000}


def test_a_mornings_files_are_told_from_a_whole_day(planner, csv, file):
    daily = [csv("Wo,Was,Viel; 8,0#,900"), csv("Stock,; Station,0#; 8,900", "tanks.csv")]
    assert is_daily(None, daily, DEPOT)
    assert not is_daily(None, daily, None) and not is_daily(None, [*daily, file(clean())], DEPOT)
