import threading
from dataclasses import replace

import numpy as np
from PySide6.QtWidgets import QDialog, QToolButton

from core import solving
from core.model import CancelledError, Matrix, Order
from tests.gui.driving import click, click_cell, enter, orders, paste, press, search, settle, type_text, use
from vrpus_gui.dialogs.advanced import AdvancedDialog
from vrpus_gui.services import task
from vrpus_gui.services.preferences import SearchOptions


def banner_button(window, text):
    return next(b for b in window.workspace.banner.findChildren(QToolButton) if b.text() == text)


def delivered(window, order):
    trips = (trip for truck in window.document.plan.trucks for trip in truck.trips)
    return sum(drop.quantity for trip in trips for drop in trip.drops if drop.order == order)


def start_endless_search(qtbot, window):
    SearchOptions(seconds=3600).remember()
    use(window, window.commands.solve)
    qtbot.waitUntil(lambda: bool(window.solver.costs))


def test_a_solve_shows_its_totals_and_can_be_undone(qtbot, opened):
    totals = opened.workspace.totals
    search(qtbot, opened)
    assert [label.text() for label in (totals.trucks, totals.km, totals.cost)] == ["1", "36", "136"]
    press("Ctrl+Z")
    assert opened.document.plan is None and totals.cost.text() == "–"
    press("Ctrl+Y")
    assert totals.cost.text() == "136"


def test_the_bound_follows_a_solve(qtbot, opened):
    search(qtbot, opened)
    qtbot.waitUntil(lambda: opened.document.plan.lower_bound is not None)
    assert 100 <= opened.document.plan.lower_bound <= 136


def test_solve_takes_the_cell_that_is_still_being_typed(qtbot, opened):
    click_cell(orders(opened), 0, "P")
    type_text("6")
    search(qtbot, opened)
    assert delivered(opened, Order("A", "P")) == 6


def test_a_late_order_is_fitted_in_and_the_change_is_shown(qtbot, opened, planner):
    banner = opened.workspace.banner
    search(qtbot, opened)
    paste(orders(opened), 2, "Station", "Station\tX\tY\tP\nC\t9\t0\t1\n")
    assert "out of date" in banner.label.text()
    planner.answers = ["Update plan"]
    with qtbot.waitSignal(opened.solver.finished):
        click(banner_button(opened, "Update plan"))
    assert delivered(opened, Order("C", "P")) == 1 and not opened.document.out_of_date
    assert "136" in banner.label.text() and "142" in banner.label.text()
    click(banner_button(opened, "What changed"))
    assert any(dialog.isVisible() for dialog in opened.findChildren(QDialog))
    click(banner_button(opened, "Undo: Update plan"))
    assert "out of date" in banner.label.text()


def test_improve_and_solve_again_keep_a_lock(qtbot, opened):
    search(qtbot, opened)
    document = opened.document
    kept = {Order("B", "P"): document.plan.trucks[0].name}
    document.set_plan(replace(document.plan, kept=kept), "lock")
    enter(orders(opened), 0, "P", "9")
    for action in (opened.commands.improve, opened.commands.solve):
        search(qtbot, opened, action)
        assert document.plan.kept == kept and document.report.valid and len(document.plan.trucks) == 2
    assert opened.commands.solve.iconText() == "Solve again"


def test_an_edit_during_a_search_puts_its_plan_out_of_date(qtbot, opened):
    start_endless_search(qtbot, opened)
    enter(orders(opened), 0, "P", "4")
    with qtbot.waitSignal(opened.solver.finished):
        press("Esc")
    assert opened.document.out_of_date and delivered(opened, Order("A", "P")) == 3
    assert opened.workspace.tabs.orders.isVisible()


def test_a_bad_cell_stops_a_solve_and_is_shown(opened):
    grid = orders(opened)
    enter(grid, 1, "P", "lots")
    opened.workspace.tabs.setCurrentWidget(opened.workspace.tabs.depots)
    use(opened, opened.commands.solve)
    assert not opened.document.busy and grid.isVisible() and grid.currentIndex().data() == "lots"


def test_closing_during_a_solve_leaves_no_thread(qtbot, opened):
    start_endless_search(qtbot, opened)
    assert opened.close()
    assert task.running_jobs() == []


def test_a_search_does_not_put_its_plan_into_the_next_day(qtbot, opened):
    start_endless_search(qtbot, opened)
    use(opened, opened.commands.sample)
    qtbot.waitUntil(lambda: not task.running_jobs())
    settle()
    assert opened.document.shown is None and not opened.document.busy


def test_a_solve_waits_for_the_first_compilation_with_a_note(qtbot, opened, monkeypatch):
    compiled = threading.Event()

    def compile_slowly(stop=None):
        while not compiled.wait(0.01):
            if stop.is_set():
                raise CancelledError

    monkeypatch.setattr(solving, "is_compiled", compiled.is_set)
    monkeypatch.setattr(solving, "prepare", compile_slowly)
    use(opened, opened.commands.solve)
    qtbot.waitUntil(lambda: "once only" in opened.workspace.totals.note.text())
    use(opened, opened.commands.stop)
    assert not opened.document.busy
    use(opened, opened.commands.solve)
    with qtbot.waitSignal(opened.solver.finished):
        compiled.set()
    assert "once only" not in opened.workspace.totals.note.text()


def test_advanced_settings_reach_the_search(qtbot, opened, monkeypatch):
    use(opened, opened.commands.advanced)
    dialog = opened.findChild(AdvancedDialog)
    dialog.method.setCurrentIndex(1)
    dialog.seconds.setValue(7)
    dialog.seed.setValue(5)
    dialog.threads.setValue(1)
    dialog.accept()
    asked, solve = {}, solving.solve
    monkeypatch.setattr(solving, "solve", lambda problem, **options: asked.update(options) or solve(problem))
    search(qtbot, opened)
    assert [asked[name] for name in ("method", "seconds", "seed", "threads")] == ["paper", 7, 5, 1]


def test_a_method_that_cannot_take_the_day_says_so(qtbot, window, planner):
    use(window, window.commands.sample)
    SearchOptions(method="mip").remember()
    planner.answers = ["OK"]
    use(window, window.commands.solve)
    qtbot.waitUntil(lambda: bool(planner.read))
    assert "Advanced settings" in planner.read[0] and not window.document.busy


def test_clearing_the_plan_can_be_undone(qtbot, opened):
    search(qtbot, opened)
    use(opened, opened.commands.clear)
    assert opened.document.plan is None and opened.commands.solve.iconText() == "Solve"
    use(opened, opened.commands.undo)
    assert opened.document.editable


def test_road_distances_enter_the_day_as_one_step(qtbot, opened):
    problem = opened.document.problem
    detour = Matrix(("A", "B"), np.array([[0.0, 19.0], [19.0, 0.0]]))
    opened.planning.roads.changed.emit(
        replace(problem, distances=detour, settings=replace(problem.settings, datum="BD-09"))
    )
    search(qtbot, opened)
    assert opened.workspace.totals.km.text() == "46" and opened.document.problem.settings.datum == "BD-09"
    press("Ctrl+Z", "Ctrl+Z")
    assert opened.document.problem is problem
