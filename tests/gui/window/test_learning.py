"""The window proposes what past days support, and changes only what the planner accepts."""

import datetime

import pytest
from PySide6.QtCore import Qt

from core import save
from core.store import SavedDay
from core.tables import problem_from, tables_from
from tests.gui.driving import show, use
from tests.gui.window.mornings import MONDAY, when_shown
from tests.learning.test_learning import TYPED, driven
from vrpus_gui.history.learning import LessonsDialog


def test_the_ticked_figures_go_into_the_day_and_the_depot(window, tmp_path):
    def keep_the_loading_time(dialog):
        assert [line.text(0) for line in dialog.list.lines][:2] == ["T: Speed (km/h)", "D: Loading (min)"]
        dialog.list.lines[1].setCheckState(0, Qt.CheckState.Unchecked)
        dialog.accept()

    save(path := tmp_path / "day.xlsx", TYPED)
    window.files.open_path(path)
    assert window.files.save()
    store, depot = window.depots.store, window.depots.current.id
    for back in range(1, 5):
        problem, plan = driven(back, speed=40.0, loading=50.0)
        store.save_day(depot, SavedDay(MONDAY - datetime.timedelta(back), tables_from(problem), plan), None)
    when_shown(LessonsDialog, keep_the_loading_time)
    use(show(window), window.commands.learn)
    for problem in (window.document.problem, problem_from(store.depot_tables(depot))):
        assert problem.truck_types[0].speed_kmh == pytest.approx(40, rel=0.05)
        assert problem.depots[0].loading_min == 30
