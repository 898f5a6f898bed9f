"""Every column of the workbook can be set in the window."""

import math
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtWidgets import QApplication, QMenu, QMessageBox

from core.model import Compartment, Depot, Matrix, Product, Settings, Station, TruckType
from core.model.distances import leg_km
from tests.gui.driving import click_cell, enter, paste, press, texts, type_text


def fill(grid, row, cells):
    for heading, text in cells.items():
        enter(grid, row, heading, text)


def test_every_column_of_a_station(grid, document):
    cells = {
        "Opens": "22:00",
        "Closes": "6:00",
        "Service (min)": "15",
        "Trucks allowed": "U, T",
        "Priority": "1",
    }
    fill(grid, 1, cells)
    assert document.problem.station["B"] == Station("B", (9, 12), {"P": 2}, "", 1320, 360, 15, ("U", "T"), 1)


def test_trucks_allowed_can_be_ticked(grid, document):
    click_cell(grid, 1, "Trucks allowed")
    press("F2")
    editor = QApplication.focusWidget()
    editor.actions()[0].trigger()
    menu = editor.findChild(QMenu)
    assert [(action.text(), action.isChecked()) for action in menu.actions()] == [
        ("T", True),
        ("U", False),
        ("none", False),
    ]
    menu.actions()[1].trigger()
    menu.close()
    grid.finish_editing()
    assert document.problem.station["B"].trucks_allowed == ("T", "U")


def test_a_new_product_gets_a_column_of_orders(tabs, grid, document):
    tabs.setCurrentWidget(tabs.products)
    fill(tabs.products.grid, 2, {"Product": "R", "Max transit (h)": "1.5", "Density": "0.8"})
    assert document.problem.product["R"] == Product("R", 90, 0.8)
    assert texts(grid, "R") == ["", ""]


def test_a_renamed_product_keeps_its_orders_and_compartments(tabs, grid, document):
    tabs.setCurrentWidget(tabs.products)
    enter(tabs.products.grid, 0, "Product", "Petrol")
    assert texts(grid, "Petrol") == ["3", "2"]
    assert document.problem.truck_type["T"].compartments[0].product == "Petrol"


def test_every_column_of_a_depot_and_of_a_truck(tabs, document):
    tabs.setCurrentWidget(tabs.depots)
    place = {"Depot": "Yard", "X": "1", "Y": "2", "Opens": "5:00", "Closes": "20:00", "Loading (min)": "30"}
    fill(tabs.depots.grid, 1, place)
    tabs.setCurrentWidget(tabs.trucks)
    costs = {
        "Truck type": "V",
        "Available": "2",
        "Fixed cost": "300",
        "Cost per km": "4",
        "Speed (km/h)": "50",
    }
    limits = {"Max trips": "3", "Max shift (h)": "9", "Max weight": "20", "Metered": "no"}
    fill(tabs.trucks.types.grid, 2, {**costs, "Start": "D", "End": "Yard", **limits})
    click_cell(tabs.trucks.types.grid, 2, "Truck type")
    fill(tabs.trucks.compartments.grid, 0, {"Capacity": "7", "Product": "Q"})
    fill(tabs.trucks.compartments.grid, 1, {"Capacity": "8"})
    parts = (Compartment(7, "Q"), Compartment(8))
    assert document.problem.depot["Yard"] == Depot("Yard", (1, 2), 300, 1200, 30)
    assert document.problem.truck_type["V"] == TruckType(
        "V", 50, parts, "D", "Yard", 2, 300, 4, 3, 540, 20, False
    )


def test_a_choice_can_be_picked_from_its_list(tabs, document):
    tabs.setCurrentWidget(tabs.trucks)
    click_cell(tabs.trucks.types.grid, 0, "Metered")
    press("F2", "Down", "Return")
    assert not document.problem.truck_type["T"].metered


def test_the_tanker_is_drawn_anew_when_a_capacity_changes(tabs):
    tabs.setCurrentWidget(tabs.trucks)
    click_cell(tabs.trucks.types.grid, 1, "Truck type")
    assert texts(tabs.trucks.compartments.grid, "Capacity") == ["4", "5", "6"]
    before = tabs.trucks.tanker.grab().toImage()
    enter(tabs.trucks.compartments.grid, 0, "Capacity", "12")
    assert tabs.trucks.tanker.grab().toImage() != before


def test_deleting_a_compartment_closes_the_gap(tabs, document):
    tabs.setCurrentWidget(tabs.trucks)
    click_cell(tabs.trucks.types.grid, 1, "Truck type")
    click_cell(tabs.trucks.compartments.grid, 0, "Capacity")
    press("Ctrl+-")
    assert not document.faults
    assert document.problem.truck_type["U"].compartments == (Compartment(5), Compartment(6))


def test_deleting_a_truck_type_takes_its_compartments(tabs, document):
    tabs.setCurrentWidget(tabs.trucks)
    click_cell(tabs.trucks.types.grid, 1, "Truck type")
    press("Ctrl+-")
    assert not document.faults and list(document.problem.truck_type) == ["T"]


def test_every_setting(tabs, document):
    tabs.setCurrentWidget(tabs.settings)
    for key, text in {"unit": "L", "road_factor": "1.3", "rate": "600"}.items():
        tabs.settings.fields[key].setFocus()
        press("Ctrl+A")
        type_text(text)
    for field in (tabs.settings.fields["order"], tabs.settings.fields["datum"], tabs.settings.coordinates):
        field.setFocus()
        press("Down")
    assert document.problem.settings == Settings(False, "L", 1.3, 600, "GCJ-02")
    assert document.problem.geographic


def test_a_distance_and_a_time_can_be_typed_and_cleared(tabs, document):
    tabs.setCurrentWidget(tabs.others)
    grid = tabs.others.distances.grid
    assert grid.sheet.index(0, 1).data() == "(12)"
    enter(grid, 0, "A", "20")
    assert (leg_km(document.problem, "A", "D"), grid.sheet.index(1, 0).data()) == (20, "(20)")
    click_cell(grid, 0, "A")
    press("Del")
    assert document.problem.distances is None
    tabs.others.setCurrentIndex(1)
    enter(tabs.others.times.grid, 1, "B", "45")
    assert document.problem.times.either_way("A", "B") == 45


def test_a_distance_typed_over_the_road_map_counts_as_typed(tabs, document):
    from_map = Matrix(("A", "B"), np.array([[0, 5.0], [math.inf, 0]]), np.ones((2, 2), bool))
    document.set_tables(replace(document.tables, distances=from_map), "")
    tabs.setCurrentWidget(tabs.others)
    assert texts(tabs.others.distances.grid, "A") == ["", "0", "no road"]
    enter(tabs.others.distances.grid, 1, "B", "6")
    assert document.problem.distances.from_map.tolist() == [[True, False], [True, True]]
    assert from_map.cells[0, 1] == 5 and from_map.from_map.all()


@pytest.mark.parametrize("figure", [0, 0.4, 250])
def test_a_short_and_a_long_leg_can_be_typed(tabs, document, figure):
    tabs.setCurrentWidget(tabs.others)
    enter(tabs.others.distances.grid, 0, "A", str(figure))
    tabs.others.setCurrentIndex(1)
    enter(tabs.others.times.grid, 0, "A", str(figure))
    assert leg_km(document.problem, "D", "A") == document.problem.times.either_way("D", "A") == figure


@pytest.mark.parametrize("bad", ["-1", "13812345678"])
def test_a_bad_distance_is_refused_by_its_place(tabs, document, bad):
    tabs.setCurrentWidget(tabs.others)
    paste(tabs.others.distances.grid, 0, "A", f"5\t{bad}\n")
    assert not document.modified
    assert "From D to B" in tabs.findChild(QMessageBox).text()
