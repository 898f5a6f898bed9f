import pytest
from PySide6.QtWidgets import QApplication, QGridLayout, QWidget

from tests.editing.days import plan_of, square_day
from tests.gui.driving import settle, show
from vrpus_gui.window.plan_views import PlanViews


@pytest.fixture
def views(qtbot, document):
    """All four views in one window, on a day where T1 serves A and C, T2 serves B, and A's Q waits."""
    problem = square_day(compartments=(10, 10, 10, 10))
    document.load(problem, plan_of(problem, T1="AP CP", T2="BP"))
    window = QWidget()
    made = PlanViews(document, window)
    grid = QGridLayout(window)
    for index, view in enumerate((made.trips, made.map, made.tray, made.timeline)):
        grid.addWidget(view, *divmod(index, 2))
    grid.setRowStretch(0, 1)
    window.setGeometry(0, 0, 790, 720)
    qtbot.addWidget(window)
    show(window)
    settle()
    yield made
    assert QApplication.overrideCursor() is None
