"""The station and demand table behaves as Excel users expect."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QInputMethodEvent
from PySide6.QtWidgets import QApplication, QMessageBox

from core.model import Drop, Plan, Trip, Truck
from core.tables import Table
from tests.gui.driving import (
    click,
    click_cell,
    column_of,
    enter,
    paste,
    press,
    select_cells,
    texts,
    type_text,
)
from vrpus_gui.tables.faults import FaultList

PLAN = Plan((Truck("T 1", "T", (Trip((Drop("B", "P", 1, 2.0),), 0.0),)),))


def totals(tabs):
    return tabs.orders.totals.text().replace("\u00a0", " ")


def cursor(grid):
    return grid.currentIndex().row(), grid.currentIndex().column()


def test_typing_replaces_the_cell_and_enter_moves_down(grid, document):
    enter(grid, 0, "P", "7")
    assert document.problem.station["A"].orders["P"] == 7
    assert cursor(grid) == (1, column_of(grid, "P"))


def test_f2_adds_to_the_cell_and_its_arrows_stay_inside(grid):
    click_cell(grid, 0, "P")
    press("F2")
    type_text("0")
    press("Left", "Left")
    type_text("1")
    press("Return")
    assert texts(grid, "P") == ["130", "2"]


def test_an_arrow_ends_what_was_begun_by_typing(grid):
    click_cell(grid, 0, "P")
    type_text("5")
    press("Right")
    assert (texts(grid, "P")[0], cursor(grid)) == ("5", (0, column_of(grid, "Q")))


def test_escape_leaves_the_cell_alone(grid, document):
    click_cell(grid, 0, "P")
    type_text("5")
    press("Esc")
    assert not document.modified


def test_an_input_method_types_into_the_cell(grid):
    click_cell(grid, 0, "Name")
    event = QInputMethodEvent()
    event.setCommitString("东站")
    QApplication.sendEvent(grid, event)
    press("Return")
    assert texts(grid, "Name")[0] == "东站"


def test_a_row_is_added_by_typing_below_the_last(grid, document):
    click_cell(grid, 2, "Station")
    for text in ("0007", "Hill", "1,200", "2"):
        type_text(text)
        press("Tab")
    type_text("8:00")
    press("Return")
    station = document.problem.station["0007"]
    assert (station.name, station.orders, station.opens) == ("Hill", {"P": 1200, "Q": 2}, 480)
    assert cursor(grid) == (3, 0)


def test_control_arrow_takes_the_selection_along(grid):
    click_cell(grid, 0, "P")
    press("Ctrl+Down", "Del")
    assert texts(grid, "P") == ["3", ""]


def test_a_block_is_copied_as_excel_reads_it(grid):
    select_cells(grid, (0, "P"), (1, "Q"))
    press("Ctrl+C")
    assert QGuiApplication.clipboard().text() == "3\t1\n2\t\n"


@pytest.mark.parametrize("name", ["0001", "=1+1", "3-1", "1.10", "1E5", "123456789012345678"])
def test_excel_is_told_which_cells_are_text(grid, name):
    enter(grid, 0, "Name", name)
    select_cells(grid, (0, "Name"), (0, "P"))
    press("Ctrl+C")
    row = f"""<tr><td style='mso-number-format:"\\@"'>{name}</td><td>3</td></tr>"""
    assert row in QGuiApplication.clipboard().mimeData().html()


@pytest.mark.parametrize("name", ['a "b", c; d', "=1+1", "<b>x</b>", "a,b,c"])
def test_text_survives_copy_and_paste(grid, name):
    enter(grid, 0, "Name", name)
    enter(grid, 1, "Name", name)
    select_cells(grid, (0, "Name"), (1, "Name"))
    press("Ctrl+X", "Ctrl+V")
    assert texts(grid, "Name") == [name, name]
    assert texts(grid, "X") == ["0", "9"]


def test_a_pasted_block_adds_rows_and_is_one_step(grid, document):
    paste(grid, 1, "Station", "B\t\t4\r\nC\tNew\t5\r\nE\t\t6\r\n")
    assert texts(grid, "P") == ["3", "4", "5", "6"]
    document.undo_stack.undo()
    assert texts(grid, "P") == ["3", "2"]
    document.undo_stack.redo()
    assert list(document.problem.station) == ["A", "B", "C", "E"]


def test_a_block_with_headings_goes_under_them(grid):
    paste(grid, 0, "Station", "Q\tP\n5\t6\n7\t8\n")
    assert (texts(grid, "P"), texts(grid, "Q"), texts(grid, "Station")) == (
        ["6", "8"],
        ["5", "7"],
        ["A", "B"],
    )


def test_a_block_that_does_not_fit_is_refused_whole(grid, document):
    paste(grid, 0, "Y", "1\t2\n1\t2\n")
    assert not document.modified
    assert "Nothing was pasted" in grid.findChild(QMessageBox).text()


def test_one_value_fills_a_whole_column_but_adds_no_row(grid):
    grid.setFocus()
    grid.selectColumn(column_of(grid, "Q"))
    QGuiApplication.clipboard().setText("9\n")
    press("Ctrl+V")
    assert texts(grid, "Q") == ["9", "9"]


def test_a_column_widens_for_rows_that_an_import_brings(grid, document):
    row = {"id": "A long station code", "x": 1.0, "y": 1.0}
    rows = (*document.tables.rows[Table.STATIONS], row)
    document.set_tables(document.tables.with_rows(Table.STATIONS, rows), "Import")
    assert grid.columnWidth(0) > grid.fontMetrics().horizontalAdvance(row["id"])


def test_a_column_widens_for_what_is_typed_or_pasted(grid):
    enter(grid, 0, "P", "123456789")
    paste(grid, 0, "Name", "A long station name\nB\n")
    for heading in ("P", "Name"):
        needed = grid.fontMetrics().horizontalAdvance(texts(grid, heading)[0])
        assert grid.columnWidth(column_of(grid, heading)) > needed


def test_fill_down(grid):
    select_cells(grid, (0, "P"), (1, "Q"))
    press("Ctrl+D")
    assert (texts(grid, "P"), texts(grid, "Q")) == (["3", "3"], ["1", "1"])


def test_deleting_rows_cancels_their_orders_and_only_then_removes_stations(grid, document):
    click_cell(grid, 1, "Name")
    press("Ctrl++")
    assert texts(grid, "Station") == ["A", "", "B"]
    select_cells(grid, (0, "Name"), (1, "Name"))
    press("Ctrl+-")
    assert (texts(grid, "Station"), texts(grid, "P")) == (["A", "", "B"], ["", "", "2"])
    select_cells(grid, (0, "Name"), (1, "Name"))
    press("Ctrl+-")
    assert list(document.problem.station) == ["B"]


def test_sorting_is_natural_and_leaves_the_plan_current(tabs, grid, document):
    paste(grid, 2, "Station", "A10\nA9\n")
    document.set_plan(PLAN, "")
    tabs.orders.ascending_action.trigger()
    assert texts(grid, "Station") == ["A", "A9", "A10", "B"]
    click_cell(grid, 0, "P")
    tabs.orders.descending_action.trigger()
    assert texts(grid, "P") == ["3", "2", "", ""]
    assert not document.out_of_date


def test_edits_in_a_filtered_table_reach_the_rows_in_view(tabs, grid, document):
    tabs.orders.filter_box.setFocus()
    type_text("b")
    enter(grid, 0, "P", "8")
    assert [station.orders["P"] for station in document.problem.stations] == [3, 8]
    assert "1 of 2" in totals(tabs)
    click_cell(grid, 0, "P")
    press("Ctrl+-")
    assert [bool(station.orders) for station in document.problem.stations] == [True, False]


def test_filters_by_one_column_and_by_having_orders(tabs, grid):
    paste(grid, 2, "Station", "C\tNew\n")
    tabs.orders.filter_box.setText("P = 2")
    assert texts(grid, "Station") == ["B"]
    tabs.orders.filter_box.clear()
    click(tabs.orders.only_ordering)
    assert texts(grid, "Station") == ["A", "B"]


def test_totals_follow_the_quantities(tabs, grid):
    enter(grid, 1, "Q", "14")
    shown = totals(tabs)
    assert all(part in shown for part in ("P: 5", "Q: 15", "Total: 20"))


def test_a_bad_cell_is_marked_with_its_reason_and_keeps_its_text(tabs, grid, document):
    faults = FaultList(document, tabs)
    enter(grid, 1, "Q", "<b>ten")
    cell = grid.sheet.index(1, column_of(grid, "Q"))
    assert cell.data() == "<b>ten"
    assert cell.data(Qt.ItemDataRole.BackgroundRole) is not None
    assert "&lt;b&gt;ten" in cell.data(Qt.ItemDataRole.ToolTipRole)
    assert faults.item(0).text().startswith("Stations · row 2 · Q: ")
    enter(grid, 1, "Q", "10")
    assert not document.faults and faults.isHidden()


def test_going_to_a_fault_lifts_the_filter_that_hides_it(tabs, grid, document):
    enter(grid, 0, "Opens", "soon")
    tabs.orders.filter_box.setText("Station = B")
    tabs.setCurrentWidget(tabs.depots)
    tabs.show_fault(document.faults[0])
    assert grid.isVisible() and grid.currentIndex().data() == "soon"


def test_the_selection_is_shared(grid, document):
    def marked():
        return [grid.sheet.index(row, 0).data(Qt.ItemDataRole.BackgroundRole) is not None for row in (0, 1)]

    document.set_plan(PLAN, "")
    click_cell(grid, 1, "P")
    assert document.selection.station == "B"
    document.selection.select(station="A")
    assert (cursor(grid)[0], marked()) == (0, [True, False])
    document.selection.select(truck="T 1")
    assert marked() == [False, True]


def test_long_names_give_way_to_the_quantities_in_a_narrow_window(tabs, grid):
    enter(grid, 0, "Name", "The station at the far end of the ring road")
    tabs.orders.setFixedWidth(300)
    last = column_of(grid, "Q")
    assert grid.columnViewportPosition(last) + grid.columnWidth(last) <= grid.viewport().width()
