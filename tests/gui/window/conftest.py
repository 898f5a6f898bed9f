import datetime
from functools import wraps
from types import SimpleNamespace

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QAbstractButton, QApplication, QFileDialog, QLabel

from core import solving, updating
from core.excel import save
from tests.builders import triangle, truck_type
from tests.gui.driving import settle, show
from tests.gui.window.mornings import MONDAY
from vrpus_gui.window.main_window import MainWindow


@pytest.fixture(scope="session", autouse=True)
def _compiled():
    solving.prepare()


@pytest.fixture(autouse=True)
def _short_searches(monkeypatch):
    """A search with no time limit stops by iterations. One with a limit is there to be stopped."""

    def brief(search):
        @wraps(search)
        def run(*arguments, **options):
            limit = {} if options.get("seconds") else {"iterations": 300}
            return search(*arguments, **{**options, **limit})

        return run

    for name in ("solve", "solve_again"):
        monkeypatch.setattr(solving, name, brief(getattr(solving, name)))
    monkeypatch.setattr(updating, "offers", brief(updating.offers))


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    """The PC's clock, which stands at Monday's midnight until a test sets `clock.now`."""
    clock = SimpleNamespace(now=datetime.datetime.combine(MONDAY, datetime.time()))
    monkeypatch.setattr("vrpus_gui.services.clock.now", lambda: clock.now)
    return clock


class Planner:
    """Answers dialogs that hold up the test: each with the first of `answers` that it has a button for."""

    def __init__(self):
        self.answers, self.read, self.file = [], [], ""
        self._waited = 0
        self.timer = QTimer(interval=10, timeout=self._answer)
        self.timer.start()

    def _answer(self):
        dialog = QApplication.activeModalWidget()
        if dialog is None or not dialog.isVisible():
            self._waited = 0
            return
        words = "\n".join(label.text() for label in dialog.findChildren(QLabel))
        buttons = {
            b.text().replace("&", ""): b for b in dialog.findChildren(QAbstractButton) if b.isVisible()
        }
        self._waited += 1
        if self.answers and self.answers[0] in buttons:
            self.read.append(words)
            self._waited = 0
            buttons[self.answers.pop(0)].click()
        elif self._waited > 1000:
            dialog.done(0)
            raise AssertionError(f"nobody answered: {words}")

    def choose_file(self, *_, **__):
        return str(self.file), ""


@pytest.fixture
def planner(monkeypatch):
    planner = Planner()
    for name in ("getOpenFileName", "getSaveFileName"):
        monkeypatch.setattr(QFileDialog, name, planner.choose_file)
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(planner.file)], ""))
    QApplication.clipboard().clear()
    yield planner
    planner.timer.stop()
    assert planner.answers == [], "an expected dialog never came"


@pytest.fixture
def new_window(qtbot, planner):
    windows = []

    def make():
        windows.append(window := MainWindow())
        return show(window)

    yield make
    for window in windows:
        window.workspace.tabs.finish_editing()
        window.document.undo_stack.setClean()
        window.close()
        window.deleteLater()
    settle()


@pytest.fixture
def window(new_window):
    return new_window()


@pytest.fixture
def workbook(tmp_path):
    """One trip serves it: 36 km, and a cost of 136."""
    path = tmp_path / "day.xlsx"
    save(path, triangle({"P": 3.0, "Q": 1.0}, {"P": 2.0}, truck_type((10, "Q"), (10, "P"))))
    return path


@pytest.fixture
def opened(window, workbook):
    window.files.open_path(workbook)
    return show(window)
