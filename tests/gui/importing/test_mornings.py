"""Importing a morning's files into a depot."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from core.depot import Holding
from core.tables import problem_from, tables_from
from tests.excel.books import DAY, clean
from tests.gui.importing.conftest import follow
from vrpus_gui.importing import import_files, show_remembered, what_files_hold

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


@pytest.fixture
def answering(planner):
    def steps(*starts, then="Import"):
        def answer(dialog):
            for start in starts:
                planner.answer(dialog, start)
            planner.read.append(dialog.report.toPlainText())
            planner.press(dialog, then)

        return answer

    return steps


def key(which):
    return lambda dialog: QTest.keyClick(dialog.focusWidget() or dialog, which)


def test_clean_files_show_their_first_rows_and_take_one_key(planner, csv):
    planner.files = [[csv("Station,Product,Quantity; 8,0#,4000"), csv("Station,92#; S3,900", "more.csv")]]
    planner.steps = [key(Qt.Key.Key_Return)]
    assert orders() == {("8", "0#"): 4000, ("S3", "92#"): 900}
    assert "8 West · 0# · 4,000 L" in planner.read[0] and "Total: 4,900 L" in planner.read[0]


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
    assert "has orders already: 4" in planner.read[1]


def test_answers_are_asked_once_and_can_be_removed(planner, csv, answering):
    text = "Station,Product,Quantity,Status; Wset,0#,4000,Open; S3,92#,900,Cancelled"
    planner.steps = [answering("Leave", "8 West")]
    assert orders(csv(text)) == {("8", "0#"): 4000}
    assert orders(csv(text.replace("4000", "3000"), "tuesday.csv")) == {("8", "0#"): 3000}

    def remove_the_name(dialog):
        (item,) = dialog.tree.findItems("Wset", Qt.MatchFlag.MatchContains | Qt.MatchFlag.MatchRecursive)
        dialog.tree.setCurrentItem(item)
        planner.press(dialog, "Remove")
        planner.press(dialog, "Close")

    planner.steps = [remove_the_name, answering("Leave them")]
    show_remembered(None)
    assert orders(csv(text)) == {}


def test_a_cancelled_import_and_a_date_are_not_remembered(planner, csv, answering):
    path = csv("Station,0#,Date; 8,4000,2031-05-06; 8,900,2031-05-07")
    planner.steps = [answering("All", then="Cancel"), answering("Those of 2031-05-07"), "Cancel"]
    assert [orders(path) for _ in range(3)] == [None, {("8", "0#"): 900}, None]
    assert "several dates" in planner.read[-1]


def test_of_several_days_sheets_the_planner_chooses_each_time(planner, file, answering):
    path = file(
        {day: [["Station", "92#"], ["Wset", litres]] for day, litres in (("Mon", 1000), ("Tue", 2000))}
    )
    planner.steps = [answering("Only Tue", "8 West"), answering("Only Mon", "8 West")]
    assert [orders(path), orders(path)] == [{("8", "92#"): 2000}, {("8", "92#"): 1000}]


def test_names_that_are_not_listed(planner, csv, answering):
    path = csv("Station,Product,Quantity; The far one,92#,3000; New,92#,500; Gone,92#,700; 7,98#,900")

    def explain(dialog):
        for start in ("S3 South", "Add", "Leave", "Add"):
            planner.answer(dialog, start)
        dialog.questions.densities["98#"][1].setText("0.76")
        planner.press(dialog, "Use these densities")
        follow(dialog)
        answering()(dialog)

    planner.steps = [explain]
    assert orders(path) == {("S3", "92#"): 3000, ("New", "92#"): 500, ("0007", "98#"): 900}
    assert "today.csv!A4: A row for “Gone” was left out" in planner.read[1]


@pytest.mark.parametrize(("words", "count"), [("Add the rest as new", 3), ("Leave out the rest", 1)])
def test_many_unlisted_names_take_one_click(planner, csv, answering, words, count):
    def settle_all(dialog):
        planner.press(dialog, words)
        follow(dialog)
        answering()(dialog)

    planner.steps = [settle_all]
    assert len(orders(csv("Station,0#; 8,4000; Harbour,900; Quarry,700"))) == count


def test_rows_are_filtered_among_the_columns_and_so_again_next_morning(planner, csv):
    def only_east(dialog):
        planner.press(dialog, "More by hand")
        planner.choose(dialog, "Column A: rows", "Only East")
        planner.press(dialog, "Import")

    path = csv("Region,Station,0#; East,8,4000; North,S3,900")
    planner.steps = [only_east]
    assert orders(path) == orders(path) == {("8", "0#"): 4000}


def test_one_stations_list_in_another_language_is_brought_in_by_hand(planner, csv):
    def by_hand(dialog):
        planner.press(dialog, "More by hand")
        for name, words in (
            ("This table holds", "Orders"),
            ("Headings", "Row 1"),
            ("Column A: read as", "Product"),
            ("Column B: read as", "Quantity"),
            ("Column B: unit", "m³"),
            ("Constant 1", "Station"),
            ("Constant 1 =", "West"),
            ("Column A: word 1", "*bensiini*"),
            ("Column A: word 1 =", "92#"),
            ("Column A: word 2", "Talvidiesel"),
            ("Column A: word 2 =", "0#"),
        ):
            planner.choose(dialog, name, words)
        planner.press(dialog, "Import")

    planner.steps = [by_hand]
    assert orders(csv("Tuote,Määrä; Bensiini E10,4; Talvidiesel,5")) == {
        ("8", "92#"): 4000,
        ("8", "0#"): 5000,
    }


@pytest.mark.parametrize("rows", ["8,4; S3,3", "8,4000; S3,3000; Total,7000"], ids=["tonnes", "a new note"])
def test_a_confirmed_layout_is_shown_again_when_its_rows_are_unlike_those_seen(planner, csv, rows):
    planner.steps = ["Import", "Cancel"]
    assert orders(csv("Station,0#; 8,4500; S3,2500")) and orders(csv("Station,0#; 8,6000"))
    assert orders(csv(f"Station,0#; {rows}")) is None


def test_another_days_orders_are_pointed_out_every_time(planner, csv, answering):
    day = DEPOT.with_settings(date="2031-05-06")
    planner.steps = [answering(), answering()]
    for date in ("2031-05-05", "2031-05-06", "2031-05-04"):
        assert orders(csv(f"Orders for {date},; Station,0#; 8,4500"), into=day)
    first, second = (text.splitlines()[1] for text in planner.read if text.startswith("To correct"))
    assert "dated 2031-05-05" in first and "dated 2031-05-04" in second


def test_a_mornings_files_are_told_from_a_whole_day(planner, csv, file):
    daily = [csv("Wo,Was,Viel; 8,0#,900"), csv("Stock,; Station,0#; 8,900", "tanks.csv")]
    assert what_files_hold(None, daily) == (Holding.PART, 0)
    assert what_files_hold(None, [*daily, file(clean())]) == (Holding.DAY, 2)


def test_a_table_is_turned_by_hand_and_stays_so_the_next_morning(planner, csv):
    def turn(dialog):
        planner.choose(dialog, "This table holds", "Orders")
        planner.choose(dialog, "Headings", "Down the side: turn the table")
        planner.choose(dialog, "Column A: read as", "Station")
        assert dialog.view.table.horizontalHeaderItem(1).text() == "2"
        planner.press(dialog, "Import")

    planner.steps = [turn]
    assert orders(csv("Grade,8,S3; 92#,,900; 0#,4000,")) == {("8", "0#"): 4000, ("S3", "92#"): 900}
    assert orders(csv("Grade,S3,0007; 0#,700,800")) == {("S3", "0#"): 700, ("0007", "0#"): 800}
