import pytest

from tests.builders import triangle, truck_type
from tests.gui.driving import show
from vrpus_gui.tables.tabs import InputTabs


@pytest.fixture
def tabs(qtbot, document):
    kinds = truck_type((10, "P"), (10, "Q")), truck_type(4, 5, 6, name="U")
    document.load(triangle({"P": 3.0, "Q": 1.0}, {"P": 2.0}, *kinds, at_b={"trucks_allowed": ("T",)}))
    tabs = InputTabs(document)
    qtbot.addWidget(tabs)
    tabs.resize(900, 600)
    return show(tabs)


@pytest.fixture
def grid(tabs):
    return tabs.orders.grid
