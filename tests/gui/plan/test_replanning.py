"""The plan's views in the real window, with the real search."""

from PySide6.QtWidgets import QApplication

from tests.editing.days import plan_of, spelled, square_day
from tests.gui.driving import settle, show
from tests.gui.plan.pointing import choose, context_menu, on_trip, on_truck
from vrpus_gui.window.main_window import MainWindow


def test_a_truck_that_fails_after_its_first_trip_hands_the_rest_to_others(qtbot):
    window, problem = MainWindow(), square_day(kind={"available": 2})
    qtbot.addWidget(window, before_close_func=lambda w: w.document.undo_stack.setClean())
    window.document.load(problem, plan_of(problem, T1="BP | AP AQ", T2="CP"))
    show(window)
    settle()
    trips = window.workspace.views.trips.list
    choose(context_menu(on_trip(trips, "BP", "T1")), "Already loaded or gone")
    gone = window.document.plan.trucks[0].trips[0]
    menu = context_menu(on_truck(trips, "T1"))
    choose(menu, "Truck will not start, or has broken down…")
    with qtbot.waitSignal(window.solver.finished, timeout=300_000):
        QApplication.activeModalWidget().update_button.click()
    plan = window.document.plan
    assert plan.trucks[0].trips == (gone,)
    assert sorted(spelled(plan)["T2"].replace("|", "").split()) == ["AP", "AQ", "CP"]
    assert window.document.report.valid and not plan.unserved
