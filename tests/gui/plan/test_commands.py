from PySide6.QtCore import QSize
from PySide6.QtGui import QScreen
from PySide6.QtWidgets import QApplication, QLabel

from core.editing import set_departure
from core.updating import offer_of
from tests.editing.days import order, pick, plan_of, spelled, square_day
from tests.gui.driving import press, settle, show
from tests.gui.plan.pointing import choose, click, context_menu, move_note, on_map, on_orders, on_trip
from vrpus_gui.plan.changes_dialog import ChangesDialog


def _changes(problem, old, new):
    return ChangesDialog(problem, [offer_of(problem, new, (problem, old))])


def _rows(tree):
    items = map(tree.topLevelItem, range(tree.topLevelItemCount()))
    return [[item.text(column).strip() for column in range(tree.columnCount())] for item in items]


def test_the_keys_alone_reach_an_order_and_move_it(views, document):
    document.set_plan(plan_of(document.problem, T1="AP AQ CP", T2="BP"), "")
    views.trips.list.setFocus()
    press("Down", "Down", "Down")
    assert views.editor.pick == pick("AP AQ", "T1")
    press("Alt+Down")
    assert spelled(document.plan)["T1"].startswith("CP A")
    assert move_note(views)[1:] == ["→ T1, trip 1", "Cost 0, distance 0 km", "✓ Breaks no rule."]
    press("Right")
    (one,) = views.editor.pick.orders
    press("Del")
    assert [entry.order for entry in document.plan.unserved] == [one]
    press("Ctrl+T")
    assert spelled(document.plan)["T 1"] == "".join(one)
    press("Home", "Down", "Down", "Down", "Alt+Up")
    assert spelled(document.plan)["T1"].endswith("CP")


def test_move_to_lists_every_place_with_the_best_first(qtbot, views, document):
    problem = square_day(kind={"max_trips": 1})
    document.load(problem, plan_of(problem, T1="AP CP", T2="BP"))
    click(on_orders(views.trips.list, "BP", "T2"))
    press("Ctrl+M")
    dialog = show(QApplication.activeModalWidget())
    qtbot.waitUntil(lambda: not dialog._waiting)
    assert _rows(dialog.places) == [
        ["T1, trip 1", "5:30", "−122.4", "−22.4", "✓"],
        ["A new truck: T", "5:30", "0", "0", "✓"],
        ["Unserved", "", "−128.3", "−28.3", "✓"],
        ["T1, a new trip", "6:34", "−100", "0", "✗ Broken rules: 1"],
    ]
    dialog.places.setCurrentItem(dialog.places.lines[-1])
    assert dialog.note.text() == "✗ It makes 2 trips, and the most allowed is 1."
    dialog.places.setCurrentItem(dialog.places.lines[0])
    press("Return")
    assert spelled(document.plan) == {"T1": "AP BP CP"}


def test_the_context_menu_locks_and_the_locks_hold(views, document):
    trips = views.trips.list
    choose(context_menu(on_orders(trips, "AP", "T1")), "Locked")
    assert document.plan.kept == {order("AP"): "T1"}
    choose(context_menu(on_orders(views.timeline, "AP", "T1")), "Take off the truck")
    assert move_note(views)[-1] == "P for A is locked to T1. Unlock it first."
    choose(context_menu(on_trip(trips, "BP", "T2")), "Locked")
    assert document.plan.trucks[1].trips[0].pinned and views.commands.lock.isChecked()
    assert document.undo_stack.undoText() == "Lock T2, trip 1"
    document.undo_stack.undo()
    assert not document.plan.trucks[1].trips[0].pinned and not views.commands.lock.isChecked()
    choose(context_menu(on_orders(trips, "AP", "T1")), "Locked")
    assert not document.plan.kept


def test_the_menu_of_a_station_with_several_visits_asks_which(qtbot, views, document):
    menu = context_menu(on_map(views, 0, 10))
    titles = [action.text() for action in menu.actions()]
    assert titles == ["P for A Ash Lane (T1, trip 1)", "Q for A Ash Lane (Unserved)"]
    choose(menu, titles[1])
    qtbot.waitUntil(lambda: QApplication.activePopupWidget() is not menu)
    choose(QApplication.activePopupWidget(), "Move to a new truck")
    assert spelled(document.plan)["T 1"] == "AQ"


def test_commands_are_off_with_nothing_in_hand_and_during_a_search(views, document):
    def enabled():
        return [
            action.text() for action in views.commands.menu.actions() if action.text() and action.isEnabled()
        ]

    assert enabled() == []
    click(on_orders(views.tray, "AQ"))
    assert enabled() == ["Move to…", "Move to a new truck", "Show only this"]
    document.set_busy(True)
    assert enabled() == ["Show only this"]


def test_what_changed_lists_the_totals_and_the_orders(qtbot):
    problem = square_day()
    old, new = plan_of(problem, T1="AP CP", T2="BP"), plan_of(problem, T1="AP BP CP")
    dialog = _changes(problem, old, new)
    qtbot.addWidget(dialog)
    settle()
    assert _rows(dialog.orders) == [
        ["Moved", "B", "P", "T2, trip 1 (4) · 5:44", "T1, trip 1 (4) · 5:50"],
        ["New time", "C", "P", "T1, trip 1 (4) · 5:54", "T1, trip 1 (4) · 6:00"],
    ]
    assert dialog.trucks.text() == "Trucks whose sheets change: T1, T2"
    assert {"262.4", "140 (−122.4)"} <= {label.text() for label in dialog.findChildren(QLabel)}


def test_what_changed_lists_a_new_departure(qtbot):
    problem = square_day()
    old = plan_of(problem, T1="AP")
    dialog = _changes(problem, old, set_departure(problem, old, "T1", 0, 400).plan)
    qtbot.addWidget(dialog)
    assert _rows(dialog.orders)[1] == ["New departure", "", "", "T1, trip 1 · 5:30", "T1, trip 1 · 6:40"]


def test_what_changed_times_each_part_of_a_split_order_and_fits_a_small_screen(qtbot, monkeypatch):
    monkeypatch.setattr(QScreen, "availableSize", lambda screen: QSize(910, 480))
    problem = square_day()
    old = plan_of(problem, T1="AP", T2="AP")
    dialog = _changes(problem, old, set_departure(problem, old, "T2", 0, 400).plan)
    qtbot.addWidget(dialog)
    assert [line[-4:] for line in _rows(dialog.orders)[0][-1].splitlines()] == ["5:40", "6:50"]
    assert dialog.height() < 480
