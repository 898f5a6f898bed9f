"""The columns, settings and tables that stay out of sight until they are used or asked for."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from core.model import Drop, Order, OrderDetails, Plan, Supply, Trip, Truck, Unserved, verbatim
from core.tables import Table
from tests.builders import triangle
from tests.gui.driving import click, click_cell, column_of, enter, paste, press, texts, type_text

USUAL = [
    "Station",
    "Name",
    "P",
    "Q",
    "Truck",
    "Opens",
    "Closes",
    "Service (min)",
    "Trucks allowed",
    "Priority",
]


def headings(grid):
    return [grid.sheet.headerData(i, Qt.Orientation.Horizontal) for i in range(grid.sheet.columnCount())]


def offered(page, name):
    page.more.choices.aboutToShow.emit()
    return next(action for action in page.more.choices.actions() if action.text() == name)


def test_a_plain_day_shows_nothing_rare_and_its_quantities_first(tabs, grid):
    assert headings(grid) == [*USUAL, "X", "Y"]
    assert "Bays" not in headings(tabs.depots.grid)
    assert not tabs.settings.fields["break_min"].isVisibleTo(tabs.settings)


def test_a_column_that_is_asked_for_stays_while_it_holds_something(tabs, grid, document):
    offered(tabs.orders, "Supplied from").trigger()
    type_text("D")
    press("Return")
    assert document.problem.station["A"].supplied_from == ("D",)
    assert not offered(tabs.orders, "Supplied from").isEnabled()
    click_cell(grid, 0, "Supplied from")
    press("Del")
    assert "Supplied from" in headings(grid)
    offered(tabs.orders, "Supplied from").trigger()
    assert "Supplied from" not in headings(grid)


def test_another_day_shows_only_what_it_uses(tabs, grid, document):
    offered(tabs.orders, "Opens 2 / Closes 2").trigger()
    document.load(triangle({"P": 1.0}, {}, at_a={"ready": 60.0}))
    assert headings(grid) == [*USUAL, "Ready", "X", "Y"]


def test_a_range_is_typed_and_shown_in_the_quantity_cell(grid, document):
    order = Order("A", "P")
    for text, quantity, ends in (("4-9", 4, (4, 9)), ("6 (4-9)", 6, (4, 9)), ("5", 5, (5, 5))):
        enter(grid, 0, "P", text)
        problem = document.problem
        assert (texts(grid, "P")[0], problem.orders[order], problem.range_of(order)) == (text, quantity, ends)


def test_a_range_that_is_reversed_is_marked_in_the_quantity_cell(tabs, grid, document):
    enter(grid, 0, "P", "9-4")
    assert grid.sheet.fault(0, column_of(grid, "P")) == "Min, 9, is above Max, 4."
    tabs.show_fault(document.faults[0])
    assert grid.currentIndex().data() == "9-4"


def test_an_order_takes_its_number_with_it(tabs, grid, document):
    offered(tabs.orders, "Order number").trigger()
    enter(grid, 0, "P: Order number", "0042")
    assert document.problem.details_of(Order("A", "P")) == OrderDetails(number="0042")
    click_cell(grid, 0, "P")
    press("Del")
    assert texts(grid, "P: Order number")[0] == ""


def test_two_spans_typed_in_one_cell_bring_their_columns(grid, document):
    enter(grid, 0, "Opens", "8:00-11:00, 14:00-17:00")
    assert document.problem.station["A"].hours == ((480, 660), (840, 1020))
    assert texts(grid, "Closes 2")[0] == "17:00"


def test_a_pasted_heading_brings_its_column(grid, document):
    paste(grid, 0, "Station", "Telephone\t开始时间\n0215550100\t7:00\n")
    station = document.problem.station["A"]
    assert (station.telephone, station.opens) == ("0215550100", 420)


@pytest.mark.parametrize("table", [t for t in Table if t.rare and t not in (Table.TANKS, Table.VEHICLES)])
def test_a_fault_leads_to_its_cell_in_any_rare_table(tabs, document, table):
    first, second, *_ = document.tables.columns(table)
    document.set_tables(document.tables.with_rows(table, [{second.key: "#N/A"}]), "")
    tabs.show_fault(next(fault for fault in document.faults if fault.key == first.key))
    page = tabs.others.pages[table]
    assert page.grid.hasFocus() and page.hint.text().endswith(str(first.help))
    assert tabs.others.tabText(tabs.others.currentIndex()) == f"{table.word.of('en')} (1)"


def test_supply_goes_with_its_depot(tabs, document):
    tabs.setCurrentWidget(tabs.others)
    tabs.others.setCurrentWidget(supply := tabs.others.pages[Table.SUPPLY])
    paste(supply.grid, 0, "Depot", "D\tP\t500\n")
    assert document.problem.supply == (Supply("D", "P", 500),)
    tabs.setCurrentWidget(tabs.depots)
    click_cell(tabs.depots.grid, 0, "Depot")
    press("Ctrl+-")
    assert document.tables.rows[Table.SUPPLY] == ()


def test_a_setting_brings_the_one_that_it_needs(tabs, document):
    form = tabs.settings
    tabs.setCurrentWidget(form)
    click(form.more)
    form.fields["max_driving"].setFocus()
    type_text("4")
    press("Return")
    click(form.more)
    assert [form.fields[key].isVisible() for key in ("break_min", "margin_min")] == [True, False]
    assert [fault.key for fault in document.faults] == ["max_driving"]


def test_orders_show_their_trucks(tabs, grid, document):
    truck = Truck("T 1", "T", (Trip((Drop("A", "P", 1, 3.0), Drop("B", "P", 1, 2.0)), 60.0),))
    document.set_plan(Plan((truck,), (Unserved("A", "Q", 1.0, verbatim("")),)), "")
    assert texts(grid, "Truck") == ["Unserved, T 1", "T 1"]
    assert "T 1, trip 1 · 1:12" in grid.sheet.index(0, column_of(grid, "P")).data(Qt.ItemDataRole.ToolTipRole)
    assert [grid.sheet.stripe(0, column_of(grid, product)) is None for product in "PQ"] == [False, True]
    tabs.orders.filter_box.setText("unserved")
    assert texts(grid, "Station") == ["A"]


def test_the_plans_filter_hides_other_stations(tabs, grid):
    tabs.orders.show_only(frozenset({"B"}))
    assert texts(grid, "Station") == ["B"]
    tabs.orders.show_only(None)
    assert texts(grid, "Station") == ["A", "B"]


def test_single_named_trucks_are_headed_as_trucks(tabs, document):
    assert headings(tabs.trucks.types.grid)[0] == "Truck type"
    problem = document.problem
    document.load(replace(problem, truck_types=tuple(replace(t, available=1) for t in problem.truck_types)))
    assert headings(tabs.trucks.types.grid)[0] == "Truck"
