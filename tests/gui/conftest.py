"""Every window test runs with no screen, in English, with folders of its own, and leaves no thread behind."""

import gc
import os
from functools import partialmethod

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

import pytest
from PySide6.QtCore import QCoreApplication, QEvent
from pytestqt.qtbot import QtBot

from vrpus_gui.services import i18n, task
from vrpus_gui.state.document import Document
from vrpus_gui.style import theme

PATIENCE_MS = 120_000
"""Only a test that fails waits this long, so a busy machine changes no result."""


@pytest.fixture(autouse=True)
def _patient(monkeypatch):
    """Nor does it bring up the dialog for slow work, which would take the focus."""
    monkeypatch.setattr("vrpus_gui.importing.waiting._UNNOTICED_MS", PATIENCE_MS)
    for name in ("waitUntil", "waitSignal"):
        monkeypatch.setattr(QtBot, name, partialmethod(getattr(QtBot, name), timeout=PATIENCE_MS))


@pytest.fixture(autouse=True)
def _isolated(qapp, tmp_path_factory, monkeypatch):
    monkeypatch.setenv("VRPUS_DATA", str(tmp_path_factory.mktemp("data")))
    i18n.set_language("en")
    if theme.current().dark or qapp.style().name() != "fusion":
        theme.apply(theme.LIGHT)
    # As in the program: a collection that starts in another thread would delete widgets there.
    gc.disable()
    yield
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    never_stopped = [
        job for job in task.running_jobs() if not job.stop.is_set() and not job.wait(PATIENCE_MS)
    ]
    task.shutdown()
    gc.collect(1)
    gc.enable()
    assert not never_stopped, "a background job outlived the test"


@pytest.fixture
def document():
    return Document()
