from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from tests.gui.driving import click, show
from vrpus_gui.printing import copy_trips, show_calls
from vrpus_gui.printing.call_list import CallList


def _in_list(monkeypatch, views, document, act):
    monkeypatch.setattr(CallList, "exec", lambda dialog: act(show(dialog)))
    show_calls(document, views.map)


def _line(dialog, name):
    return next(line for line in dialog.list.lines if line.text(1) == name)


def test_a_tick_marks_one_as_told(views, document, monkeypatch):
    def tick(dialog):
        _line(dialog, "B").setCheckState(0, Qt.CheckState.Checked)
        _line(dialog, "T1").setSelected(True)
        click(dialog.tick)

    told = []
    _in_list(monkeypatch, views, document, tick)
    assert [promise.station for promise in document.plan.promises] == ["B"] and document.editable
    _in_list(
        monkeypatch, views, document, lambda d: told.extend(zip(d.list.lines, d.list.ticks, strict=True))
    )
    assert [line.text(1) for line, ticked in told if ticked] == ["T1", "B"]


def test_times_and_trips_are_copied_as_text_and_as_a_picture(views, document, monkeypatch):
    def copy(dialog):
        _line(dialog, "B").setSelected(True)
        click(dialog.as_text)

    clipboard = QGuiApplication.clipboard()
    _in_list(monkeypatch, views, document, copy)
    assert clipboard.text().startswith("Arrival times\n\nB\n") and "Ash" not in clipboard.text()
    document.selection.select(truck="T2", trip=1)
    copy_trips(document, as_picture=False)
    assert clipboard.text().startswith("T2, trip 1")
    copy_trips(document, as_picture=True)
    assert clipboard.image().height() > 200
