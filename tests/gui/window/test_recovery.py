"""Unsaved work outlives a crash, and an unexpected error loses nothing."""

import logging
import math
import subprocess
import sys
import threading
from pathlib import Path

import pytest

from tests.gui.driving import enter, orders, search, settle, texts, use
from tests.gui.window.mornings import depot_in_use
from vrpus_gui.services.user_data import data_folder
from vrpus_gui.window import crash_handler

CRASH = """
import os
from core.tables import tables_from
from tests.builders import triangle
from vrpus_gui.depot import Depots
from vrpus_gui.qt_setup import create_application
from vrpus_gui.state.document import Document
from vrpus_gui.window.controllers import Autosave

application, document = create_application(), Document()
recovery = Autosave(document, None, Depots(None))
document.set_today(tables_from(triangle({"P": 8.0}, {})), "edit")
os._exit(0 if recovery.write_now() else 1)
"""


def copies():
    return list(data_folder().glob("recovery/*/work.snapshot"))


@pytest.fixture
def crashed(qtbot, opened):
    """A solved day with a bad cell typed afterwards, whose window has lost its lock as a dead one does."""
    search(qtbot, opened)
    enter(orders(opened), 0, "P", "3oo")
    assert opened.recovery.write_now()
    opened.recovery._timer.stop()
    opened.recovery._lock.unlock()
    return opened


def test_work_is_recovered_after_the_process_dies(window, planner):
    subprocess.run([sys.executable, "-c", CRASH], cwd=Path(__file__).parents[3], check=True)
    planner.answers = ["Recover"]
    window.begin()
    assert texts(orders(window), "P") == ["8", ""] and window.isWindowModified()


def test_a_bad_cell_and_the_plan_are_recovered(crashed, new_window, planner):
    window = new_window()
    planner.answers = ["Recover"]
    window.begin()
    assert "day.xlsx" in planner.read[0] and len(copies()) == 1
    assert texts(orders(window), "P") == ["3oo", "2"] and window.workspace.totals.km.text() == "36"
    enter(orders(window), 0, "P", "3")
    assert window.document.plan.trucks == crashed.document.plan.trucks


def test_an_empty_lock_file_hides_no_copy(crashed, new_window, planner):
    Path(f"{copies()[0].parent}.lock").write_bytes(b"")
    planner.answers = ["Recover"]
    assert new_window().recovery.offer()


def test_a_lock_whose_process_id_is_in_use_again_hides_no_copy(crashed, new_window, planner):
    window = new_window()
    Path(f"{copies()[0].parent}.lock").write_bytes(Path(window.recovery._lock.fileName()).read_bytes())
    planner.answers = ["Recover"]
    assert window.recovery.offer()


def test_a_recovered_day_still_belongs_to_its_depot_with_the_edits_not_yet_saved(opened, new_window, planner):
    enter(orders(opened), 0, "Name", "Harbour")
    enter(orders(opened), 0, "Closes", "12:00")
    assert opened.recovery.write_now()
    opened.recovery._timer.stop()
    opened.recovery._lock.unlock()
    planner.answers = ["Recover"]
    (window := new_window()).begin()
    window.days.keep_depot()
    station = depot_in_use(window).station["A"]
    assert (station.name, station.closes) == ("Harbour", math.inf)


@pytest.mark.parametrize(("answer", "left"), [("Later", 1), ("Discard", 0)])
def test_a_copy_is_removed_only_on_request(crashed, new_window, planner, answer, left):
    planner.answers = [answer]
    assert not new_window().recovery.offer()
    assert len(copies()) == left


def test_a_damaged_copy_gets_a_plain_message(qtbot, crashed, new_window, planner):
    copies()[0].write_bytes(b"half a file")
    planner.answers = ["Recover", "OK"]
    assert not new_window().recovery.offer()
    qtbot.waitUntil(lambda: len(planner.read) == 2)
    assert "could not be recovered" in planner.read[1]


def test_the_copy_comes_by_itself_is_left_to_its_window_and_goes_with_a_save(qtbot, opened, new_window):
    enter(orders(opened), 0, "P", "7")
    qtbot.waitUntil(lambda: bool(copies()))
    assert not new_window().recovery.offer()
    use(opened, opened.commands.save)
    qtbot.waitUntil(lambda: not copies())


@pytest.fixture
def reporter(opened, monkeypatch):
    handler, reporter = (
        crash_handler.start_log(),
        crash_handler.ErrorReporter(opened.recovery.write_now, opened),
    )
    for module in (sys, threading):
        monkeypatch.setattr(module, "excepthook", module.excepthook)
    reporter.install()
    yield reporter
    logging.getLogger().removeHandler(handler)
    handler.close()


@pytest.mark.qt_no_exception_capture
def test_an_error_in_the_search_is_logged_and_the_work_kept(qtbot, opened, reporter, planner, monkeypatch):
    enter(orders(opened), 0, "P", "7")
    monkeypatch.setattr("core.solving.solve", lambda *_, **__: 1 / 0)
    planner.answers = ["OK"]
    use(opened, opened.commands.solve)
    qtbot.waitUntil(lambda: bool(planner.read))
    assert "recovery copy is kept" in planner.read[0] and len(copies()) == 1
    assert "ZeroDivisionError" in crash_handler.log_file().read_text(encoding="utf-8")
    assert texts(orders(opened), "P")[0] == "7" and opened.commands.solve.isEnabled()


def test_an_error_that_keeps_coming_stops_being_shown(reporter):
    shown = []
    for _ in range(5):
        thread = threading.Thread(target=int, args=["x"])
        thread.start()
        thread.join()
        settle()
        shown.append(reporter.box is not None)
        if reporter.box:
            reporter.box.close()
            settle()
    assert shown == [True, True, True, False, False]


def test_the_window_works_where_nothing_can_be_remembered(new_window, workbook, monkeypatch):
    monkeypatch.setenv("VRPUS_DATA", str(workbook / "no folder can be here"))
    window = new_window()
    window.begin(workbook)
    enter(orders(window), 0, "P", "7")
    assert not window.recovery.write_now()
    assert window.files.save()
