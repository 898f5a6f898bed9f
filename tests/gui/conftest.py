"""Every window test runs with no screen, in English, with folders of its own, and leaves no thread behind."""

import gc
import os

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

import pytest
from PySide6.QtCore import QCoreApplication, QEvent

from vrpus_gui.services import i18n, task
from vrpus_gui.state.document import Document
from vrpus_gui.style import theme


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
    never_stopped = [job for job in task.running_jobs() if not job.stop.is_set() and not job.wait(500)]
    task.shutdown()
    gc.collect(1)
    gc.enable()
    assert not never_stopped, "a background job outlived the test"


@pytest.fixture
def document():
    return Document()
