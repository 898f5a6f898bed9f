"""The real day stays in the history, its versions can be had back, and reports and studies read it."""

from core import solve
from core.tables import Table
from tests.gui.driving import click, enter, orders, search, show, use
from tests.gui.window.mornings import MONDAY, when_shown
from vrpus_gui.history import HistoryDialog
from vrpus_gui.history.report import DeliveryLines
from vrpus_gui.history.statements import StatementsDialog, show_statements


def delivered(window):
    return window.depots.store.days(window.depots.current.id)[0].quantity


def print_and_try_another_plan(qtbot, window, planner, folder):
    search(qtbot, window)
    assert window.files.save()
    window.document.set_printed({"T 1": 2})
    enter(orders(window), 0, "P", "7")
    window.document.set_plan(solve(window.document.problem, iterations=1), "")
    planner.file = folder / "trial.xlsx"


def test_a_trial_replaces_the_printed_day_only_when_asked(qtbot, opened, planner, tmp_path):
    print_and_try_another_plan(qtbot, opened, planner, tmp_path)
    real = delivered(opened)
    for answer in ("Cancel", "Keep this one as a trial"):
        planner.answers = [answer]
        assert opened.files.save_as() and "has gone out" in planner.read[-1]
        assert delivered(opened) == real
    (trial,) = opened.depots.store.versions(opened.depots.current.id, MONDAY)[:1]
    assert trial.trial and trial.summary.quantity == real + 4


def test_a_replaced_day_is_had_back_from_the_history(qtbot, opened, planner, tmp_path):
    def open_the_last_version(dialog):
        (day,) = dialog.days.list.lines
        assert day.child(0).text(0) == "Earlier, printed"
        dialog.days.list.setCurrentItem(day.child(0))
        click(dialog.days.open)

    print_and_try_another_plan(qtbot, opened, planner, tmp_path)
    real, planner.answers = delivered(opened), ["Replace it with this one"]
    assert opened.files.save() and delivered(opened) == real + 4
    when_shown(HistoryDialog, open_the_last_version)
    use(show(opened), opened.commands.history)
    assert opened.document.modified and opened.document.problem.orders["A", "P"] == 3
    planner.answers = ["Replace it with this one"]
    assert opened.files.save() and delivered(opened) == real


def test_a_total_of_the_report_leads_to_its_lines(qtbot, opened):
    def read(lines):
        seen.extend(line.text(3) for line in lines.list.lines)
        lines.close()

    search(qtbot, opened)
    assert opened.files.save()
    seen, dialog = [], show(HistoryDialog(opened.depots, opened.depots.current, opened))
    dialog.tabs.setCurrentWidget(page := dialog.report)
    qtbot.waitUntil(page.save.isEnabled)
    page.grouping.setCurrentText("By station")
    when_shown(DeliveryLines, read)
    page.table.itemActivated.emit(next(line for line in page.table.lines if line.text(0).startswith("B")), 0)
    assert set(seen) == {"B"}
    dialog.close()


def test_a_statement_goes_by_the_depots_present_tariffs_and_is_saved_as_pdf(qtbot, opened, planner, tmp_path):
    def save_it(dialog):
        seen.append(dialog.list.lines[0].text(3))
        click(dialog.pdf)
        dialog.close()

    search(qtbot, opened)
    assert opened.files.save()
    (truck,), store, depot = opened.document.plan.trucks, opened.depots.store, opened.depots.current
    carriers, tariffs = (
        [{"id": truck.name, "carrier": "C"}],
        [{"carrier": "C", "by_weight": "quantity", "per_stop": 25.0}],
    )
    store.change_depot(
        depot.id, lambda t: t.with_rows(Table.VEHICLES, carriers).with_rows(Table.TARIFFS, tariffs)
    )
    seen, planner.file = [], tmp_path / "statement.pdf"
    when_shown(StatementsDialog, save_it)
    show_statements(store, depot, (MONDAY, MONDAY), opened)
    assert seen == ["50.00"] and planner.file.read_bytes().startswith(b"%PDF")


def test_a_study_changes_neither_the_depot_nor_its_history(qtbot, opened, planner, tmp_path):
    search(qtbot, opened)
    assert opened.files.save()
    stored = opened.depots.store.path.read_bytes()
    dialog = show(HistoryDialog(opened.depots, opened.depots.current, opened))
    dialog.tabs.setCurrentWidget(page := dialog.studies)
    page.column.setCurrentText("Fixed cost")
    assert page.value.placeholderText() == "New value, in place of 100"
    page.value.setText("lots")
    with qtbot.waitSignal(page.task.failed):
        click(page.compare)
    assert "Trucks/T/Fixed cost=lots" in page.findings.text()
    click(page.fleet)
    click(page.stop)
    assert page.findings.text() == "Stopped." and not page.save.isEnabled()
    page.value.setText("1100")
    with qtbot.waitSignal(page.task.succeeded):
        click(page.compare)
    assert "It costs 1,000 more" in page.findings.text()
    planner.file = tmp_path / "study.xlsx"
    click(page.save)
    dialog.close()
    assert planner.file.exists() and opened.depots.store.path.read_bytes() == stored


def test_own_trips_are_compared_without_a_saved_day(qtbot, opened, planner, tmp_path):
    planner.file = tmp_path / "trips.csv"
    lines = ("Date,Truck,Trip,Station,Product,Quantity", "2025-01-06,T,1,A,P,3", "2025-01-06,T,2,B,P,2")
    planner.file.write_text("\n".join(lines), encoding="utf-8")
    dialog = show(HistoryDialog(opened.depots, opened.depots.current, opened))
    dialog.tabs.setCurrentWidget(page := dialog.studies)
    with qtbot.waitSignal(page.task.succeeded):
        click(page.own_trips)
    dialog.close()
    before, after = page.study.cases
    assert before.delivered == after.delivered == 5 and after.cost < before.cost
