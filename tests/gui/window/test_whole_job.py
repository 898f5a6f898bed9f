"""One morning, through the widgets alone."""

import openpyxl

from core import check, load
from tests.gui.driving import click, enter, orders, press, search, show, texts, use
from vrpus_gui.services.preferences import SearchOptions


def test_open_edit_solve_stop_export_reopen(qtbot, new_window, planner, tmp_path):
    window = new_window()
    window.resize(1200, 720)
    document, totals = window.document, window.workspace.totals
    click(window.start_page.buttons[window.commands.sample])
    station, product = document.problem.stations[0].id, document.problem.products[0].name
    enter(orders(window), 0, product, "4321")

    SearchOptions(seconds=3600).remember()
    use(window, window.commands.solve)
    qtbot.waitUntil(lambda: document.shown is not None and bool(window.solver.costs))
    assert document.plan is None and totals.progress.isVisible() and totals.curve.isVisible()
    assert totals.trucks.text() == str(len(document.shown.plan.trucks))
    search(qtbot, window, window.commands.stop)
    assert document.report.valid and not document.plan.unserved and not document.busy
    qtbot.waitUntil(window.workspace.views.trips.isVisible)
    cost = totals.cost.text()

    planner.file = tmp_path / "plan.xlsx"
    press("Ctrl+S")
    assert window.windowTitle().startswith("plan.xlsx") and not window.isWindowModified()
    header, *rows = openpyxl.load_workbook(planner.file)["Schedule"].values
    drops = [dict(zip(header, row, strict=True)) for row in rows]
    assert sum(d["Quantity"] for d in drops if (d["Station"], d["Product"]) == (station, product)) == 4321
    saved = load(planner.file)
    assert check(saved.problem, saved.plan).valid
    window.close()

    again = show(new_window())
    use(again, again.commands.open)
    assert again.workspace.totals.cost.text() == cost and again.document.editable
    assert texts(orders(again), product)[0] == "4321"
