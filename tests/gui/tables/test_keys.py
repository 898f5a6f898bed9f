"""The grid answers each key as Excel does."""

import pytest
from PySide6.QtWidgets import QApplication, QComboBox

from tests.gui.driving import click_cell, column_of, enter, paste, press, select_cells, texts, type_text


def cursor(grid):
    here = grid.currentIndex()
    return here.row(), grid.sheet.heading(grid.sheet.columns[here.column()])


@pytest.mark.parametrize(("first", "key", "second"), [("P", "Tab", "Q"), ("Q", "Shift+Backtab", "P")])
def test_typing_after_tab_replaces_the_cell(grid, first, key, second):
    click_cell(grid, 0, first)
    type_text("7")
    press(key)
    type_text("4")
    press("Return")
    assert (texts(grid, first)[0], texts(grid, second)[0]) == ("7", "4")


def test_tab_leaves_a_drop_down_and_typing_replaces_the_next_cell(tabs):
    tabs.setCurrentWidget(tabs.trucks)
    grid = tabs.trucks.types.grid
    click_cell(grid, 0, "End")
    press("F2", "Tab")
    type_text("4")
    press("Return")
    assert texts(grid, "Max trips")[0] == "4"


@pytest.mark.parametrize(
    ("start", "keys", "end"),
    [
        ((0, "Q"), ["Tab"], (0, "Opens")),
        ((0, "Opens"), ["Shift+Backtab"], (0, "Q")),
        ((0, "Truck"), ["Tab"], (0, "Opens")),
        ((0, "Y"), ["Tab"], (1, "Station")),
        ((0, "Name"), ["Tab", "Tab", "Tab", "Return"], (1, "Name")),
        ((0, "Name"), ["Tab", "Right", "Return"], (1, "Q")),
        ((1, "P"), ["Shift+Return"], (0, "P")),
        ((1, "P"), ["Home"], (1, "Station")),
        ((1, "P"), ["Ctrl+Home"], (0, "Station")),
        ((0, "P"), ["Ctrl+End"], (1, "Y")),
        ((0, "Station"), ["Ctrl+Right"], (0, "P")),
        ((0, "P"), ["Ctrl+Right"], (0, "Q")),
        ((0, "Q"), ["Ctrl+Right"], (0, "Priority")),
    ],
)
def test_where_keys_take_the_cursor(grid, start, keys, end):
    click_cell(grid, *start)
    press(*keys)
    assert cursor(grid) == end


def test_enter_and_tab_stay_within_a_selected_block(grid):
    select_cells(grid, (0, "P"), (1, "Q"))
    for text, key in (("1", "Return"), ("2", "Return"), ("3", "Shift+Return"), ("4", "Tab"), ("5", "Return")):
        type_text(text)
        press(key)
    assert (texts(grid, "P"), texts(grid, "Q")) == (["4", "3"], ["5", "1"])


def test_control_enter_fills_the_selection_in_one_step(grid, document):
    select_cells(grid, (0, "P"), (1, "Q"))
    type_text("6")
    press("Ctrl+Return")
    assert (texts(grid, "P"), texts(grid, "Q"), document.undo_stack.count()) == (["6", "6"], ["6", "6"], 1)


def test_backspace_empties_one_cell_for_typing_and_escape_restores_it(grid, document):
    select_cells(grid, (1, "P"), (0, "P"))
    press("Backspace", "Esc")
    assert not document.modified
    press("Backspace", "Return")
    assert texts(grid, "P") == ["", "2"]


def test_f2_switches_the_arrows_between_the_text_and_the_cells(grid):
    click_cell(grid, 0, "P")
    type_text("15")
    press("F2", "Left", "Down")
    type_text("0")
    press("F2", "Down")
    assert (texts(grid, "P")[0], cursor(grid)) == ("105", (1, "P"))


def test_space_selects_the_row_or_the_column(grid):
    click_cell(grid, 0, "P")
    press("Shift+Space")
    assert grid.selected() == ([0], list(range(grid.sheet.columnCount())))
    click_cell(grid, 0, "Q")
    press("Ctrl+Space")
    assert grid.selected() == ([0, 1], [column_of(grid, "Q")])


def test_fill_right(grid):
    select_cells(grid, (0, "P"), (1, "Q"))
    press("Ctrl+R")
    assert texts(grid, "Q") == ["3", "2"]


def test_alt_down_opens_the_choices(grid):
    click_cell(grid, 0, "Priority")
    press("Alt+Down")
    assert grid.findChild(QComboBox).view().isVisible()
    QApplication.activePopupWidget().close()


def test_copy_and_paste_pass_over_the_truck_column(grid):
    enter(grid, 0, "Opens", "8:00")
    select_cells(grid, (0, "P"), (0, "Opens"))
    press("Ctrl+C")
    assert QApplication.clipboard().text() == "3\t1\t8:00\n"
    paste(grid, 1, "P", QApplication.clipboard().text())
    assert texts(grid, "Opens") == ["8:00", "8:00"]
