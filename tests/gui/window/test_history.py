"""The real day stays in the history, and its other versions can be had back."""

from core import solve
from tests.gui.driving import click, enter, orders, search, show, use
from tests.gui.window.mornings import MONDAY, when_shown
from vrpus_gui.history import HistoryDialog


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
