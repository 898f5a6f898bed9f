"""Giving stations their positions."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest

from core.model import Depot, Station
from core.model.distances import leg_km
from tests.gui.driving import press, show, type_text
from vrpus_gui.tables.placing import PlacingDialog
from vrpus_gui.tables.tabs import InputTabs


@pytest.fixture
def dialog(tabs, document):
    stations = (Station("A", (115.6, 38.9)), Station("B"), Station("C"))
    depots = (Depot("D", (115.4, 38.8)),)
    document.load(replace(document.problem, geographic=True, depots=depots, stations=stations))
    document.set_tables(document.tables.with_settings(datum=None), "")
    return show(PlacingDialog(document, tabs))


def test_bare_coordinates_are_asked_about_and_a_link_is_converted(tabs, dialog, document):
    assert "neither a position nor a distance: 2" in tabs.orders.unplaced.label.text()
    type_text("115.5,38.7")
    press("Return")
    assert "whose coordinates" in dialog.fault.text() and document.problem.station["B"].position is None
    press("Down", "Return")
    assert (document.problem.station["B"].position, document.problem.settings.datum) == (
        (115.5, 38.7),
        "GCJ-02",
    )
    type_text("https://www.openstreetmap.org/#map=17/38.7/115.5")
    press("Return")
    assert 0.4 < leg_km(document.problem, "B", "C") < 0.7
    assert tabs.orders.unplaced.isHidden()


def test_a_click_on_the_map_proposes_a_position(dialog, document):
    dialog.datum.setCurrentIndex(dialog.datum.findData("WGS-84"))
    view = dialog.map
    middle = view.mapFromScene(view.getViewBox().mapViewToScene(QPointF(8.7, 0)))
    QTest.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=middle)
    assert document.problem.station["B"].position is None
    dialog.place.click()
    assert document.problem.station["B"].position == pytest.approx((115.5, 38.85), abs=0.002)


def test_a_distance_from_the_depot_is_typed(dialog, document):
    dialog.km.setFocus()
    type_text("17.5")
    press("Return")
    assert leg_km(document.problem, "B", "D") == 17.5


def test_a_telephone_number_is_no_distance(dialog, document):
    dialog.km.setFocus()
    type_text("13812345678")
    press("Return")
    assert document.problem.distances is None and "how many km" in dialog.fault.text()


def test_tabs_that_are_built_on_an_open_day_say_which_stations_lack_a_position(qtbot, dialog, document):
    qtbot.addWidget(rebuilt := InputTabs(document))
    assert "neither a position nor a distance: 2" in rebuilt.orders.unplaced.label.text()
