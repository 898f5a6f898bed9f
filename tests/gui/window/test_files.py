import openpyxl
import pytest
from PySide6.QtCore import QMimeData, QPoint, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from core import load
from tests.gui.driving import click, enter, orders, search, show, texts, use
from vrpus_gui.services.preferences import recent_files


def quantity_in(path):
    return load(path).problem.station["A"].orders["P"]


def test_the_start_page_offers_to_set_up_a_depot_until_there_is_one(window, workbook):
    window.begin()
    buttons, commands = window.start_page.buttons, window.commands
    assert buttons[commands.set_up].isVisible() and not buttons[window.start_page.import_next].isVisible()
    window.files.open_path(workbook)
    window.files.close()
    assert buttons[window.start_page.import_next].isVisible() and not buttons[commands.set_up].isVisible()


@pytest.mark.parametrize(
    ("answer", "closed", "saved"), [("Save", True, 7), ("Don't save", True, 3), ("Cancel", False, 3)]
)
def test_closing_asks_about_unsaved_work(opened, planner, workbook, answer, closed, saved):
    enter(orders(opened), 0, "P", "7")
    planner.answers = [answer]
    assert opened.close() == closed
    assert quantity_in(workbook) == saved


def test_a_save_that_is_cancelled_keeps_the_window_open(window, planner):
    use(window, window.commands.sample)
    enter(orders(window), 0, "Name", "Mine")
    planner.answers = ["Save"]
    assert not window.close()
    assert window.document.modified


def test_bad_cells_are_not_saved_over_a_good_file(qtbot, opened, planner, workbook):
    enter(orders(opened), 0, "P", "lots")
    planner.answers = ["OK"]
    use(opened, opened.commands.save)
    qtbot.waitUntil(lambda: bool(planner.read))
    assert quantity_in(workbook) == 3 and "unfinished day is saved" in planner.read[0]


def test_a_workbook_of_the_planners_own_is_saved_under_a_new_name(window, planner, workbook, tmp_path):
    theirs, book = tmp_path / "theirs.xlsx", openpyxl.Workbook()
    for sheet in openpyxl.load_workbook(workbook):
        if sheet.title != "Summary":
            copy = book.create_sheet(sheet.title)
            for row in sheet.values:
                copy.append(row)
    book.save(theirs)
    before = theirs.read_bytes()
    planner.file = theirs
    use(window, window.commands.open)
    enter(orders(window), 0, "P", "7")
    planner.file = tmp_path / "plan.xlsx"
    use(window, window.commands.save)
    assert theirs.read_bytes() == before and quantity_in(planner.file) == 7


def test_a_file_that_cannot_be_read_leaves_the_open_day_alone(opened, planner, tmp_path):
    planner.file, planner.answers = tmp_path / "broken.xlsx", ["OK"]
    planner.file.write_bytes(b"PK\x03\x04 and no more")
    use(opened, opened.commands.open)
    assert texts(orders(opened), "P") == ["3", "2"] and opened.windowTitle().startswith("day.xlsx")


def test_a_dropped_file_opens(qtbot, window, workbook):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(workbook)])
    for kind in (QDragEnterEvent, QDropEvent):
        keys = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
        QApplication.sendEvent(window, kind(QPoint(200, 200), Qt.DropAction.CopyAction, data, *keys))
    qtbot.waitUntil(lambda: window.document.path == workbook)


def test_recent_files_open_from_the_start_page_and_the_menu(opened, workbook):
    use(opened, opened.commands.close)
    recent = opened.start_page.recent
    QTest.mouseClick(
        recent.viewport(), Qt.MouseButton.LeftButton, pos=recent.visualItemRect(recent.item(0)).center()
    )
    assert opened.document.path == workbook
    use(opened, opened.commands.sample)
    opened.commands.recent.aboutToShow.emit()
    (entry,) = opened.commands.recent.actions()
    entry.trigger()
    assert opened.document.path == workbook


def test_a_recent_file_that_is_gone_leaves_the_list(opened, planner, workbook):
    workbook.unlink()
    planner.answers = ["OK"]
    opened.files.open_path(workbook)
    assert recent_files() == []


def test_todays_orders_go_into_the_remembered_depot(qtbot, opened, new_window, planner, tmp_path):
    opened.close()
    window = new_window()
    planner.file, planner.answers = tmp_path / "orders.csv", ["Import"]
    planner.file.write_text("Station,Product,Quantity\nB,Q,5\n", encoding="utf-8")
    click(window.start_page.buttons[window.start_page.import_next])
    assert window.document.problem.orders == {("B", "Q"): 5}
    search(qtbot, show(window))
    assert window.workspace.totals.km.text() == "30"


def test_the_template_is_saved(qtbot, window, planner, tmp_path):
    planner.file, planner.answers = tmp_path / "template.xlsx", ["OK"]
    click(window.start_page.buttons[window.commands.template])
    qtbot.waitUntil(lambda: bool(planner.read))
    assert "Stations" in openpyxl.load_workbook(planner.file).sheetnames


def test_the_plan_is_saved_as_a_pdf(qtbot, opened, planner, tmp_path):
    search(qtbot, opened)
    planner.file = tmp_path / "plan.pdf"
    use(opened, opened.commands.pdf)
    assert planner.file.read_bytes().startswith(b"%PDF")
