"""Update plan in the window: its offers, the time, and the drivers' turns."""

import datetime
from dataclasses import replace

from PySide6.QtWidgets import QLabel

from core.excel import save
from core.model import Promise, Settings
from tests.editing.days import plan_of, square_day
from tests.gui.driving import click, search, settle, use
from tests.gui.window.mornings import MONDAY
from tests.updating.test_offering import wasteful_day
from vrpus_gui.plan import ChangesDialog


def test_the_balanced_offer_is_taken_and_another_can_be_chosen(qtbot, window, planner):
    problem, plan = wasteful_day(13)
    window.document.load(problem, plan)
    planner.answers = ["Update plan"]
    search(qtbot, window, window.commands.update)
    banner = window.workspace.banner
    assert len(window.document.plan.trucks) == 3
    assert "Fewest changes: cost" in banner.label.text() and "Any changes: cost" in banner.label.text()
    click(banner.button(banner.details))
    dialog = window.findChild(ChangesDialog)
    assert [each.text() for each in dialog.choices.buttons()] == ["Fewest changes", "Balanced", "Any changes"]
    assert not dialog.use.isEnabled()
    dialog.choices.button(2).click()
    assert sum(line.text(0) == "Moved" for line in dialog.orders.lines) == 12
    click(dialog.use)
    assert len(window.document.plan.trucks) == 1 and "Trucks 13 → 1" in banner.label.text()
    use(window, window.commands.undo)
    assert window.document.plan == plan


def test_a_broken_promise_comes_first_with_the_stations_name(qtbot, window, planner):
    problem = square_day()
    plan = replace(plan_of(problem, T1="CP BP AP AQ"), promises=(Promise("A", "Q", 3, 335, "T1"),))
    window.document.load(problem, plan)
    planner.answers = ["Update plan"]
    search(qtbot, window, window.commands.update)
    banner = window.workspace.banner
    assert banner.label.text().startswith(
        "⚠ Promises broken: 1. Ash Lane was to get Q at 5:35, and now gets it at 6:00."
    )
    click(banner.button(banner.details))
    dialog = window.findChild(ChangesDialog)
    assert [dialog.orders.lines[0].text(n) for n in range(5)] == [
        "Promise broken",
        "Ash Lane",
        "Q",
        "5:35",
        "6:00",
    ]
    assert "Promises broken" in {label.text() for label in dialog.findChildren(QLabel)}


def test_yesterdays_day_is_over(qtbot, window, planner):
    problem = square_day(settings=Settings(date=MONDAY - datetime.timedelta(1)))
    window.document.load(problem, plan_of(problem, T1="AP AQ | BP", T2="CP"))
    planner.answers = ["Update plan"]
    search(qtbot, window, window.commands.update)
    assert [truck.frozen_trips for truck in window.document.plan.trucks] == [2, 1]


def test_solve_asks_the_time_when_trips_had_begun_by_a_typed_not_before(qtbot, window, planner):
    problem = square_day()
    plan = plan_of(problem, T1="AP AQ | BP CP")
    window.document.load(replace(problem, settings=Settings(not_before=320)), plan)
    planner.answers = ["Solve"]
    search(qtbot, window)
    assert window.document.plan.trucks[0].trips[0] == replace(plan.trucks[0].trips[0], frozen=True)


def test_the_truck_that_stood_idle_yesterday_works_today(qtbot, window, tmp_path):
    problem = square_day(kind={"available": 2})
    for days_on, truck in enumerate(("T 1", "T 2")):
        path, date = tmp_path / f"{days_on}.xlsx", MONDAY + datetime.timedelta(days_on + 1)
        save(path, replace(problem, settings=Settings(date=date)))
        window.files.open_path(path)
        search(qtbot, window)
        assert [each.name for each in window.document.plan.trucks] == [truck]
        assert window.files.save()
        settle()
