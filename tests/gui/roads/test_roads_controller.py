"""Road distances through the widgets."""

import shutil

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QProgressDialog, QPushButton, QWidget

from core.model.distances import leg_km
from core.roads import RoadOptions, add_roads
from tests.builders import triangle
from tests.roads.conftest import in_process, map_file, store_folder  # noqa: F401
from tests.roads.maps import day, short_cut, with_station, write_map
from vrpus_gui.roads import RoadsController
from vrpus_gui.roads.dialog import RoadsDialog
from vrpus_gui.roads.report import RoadsReport

# ruff: noqa: F811


class Window(QWidget):
    """Holds a problem as the document does."""

    def __init__(self, qtbot, problem):
        super().__init__()
        qtbot.addWidget(self)
        self.qtbot, self.solved = qtbot, []
        self.roads = RoadsController(self)
        self.roads.changed.connect(self.edit)
        self.edit(problem)
        self.show()

    def edit(self, problem):
        self.problem = problem
        self.roads.set_problem(problem)

    def solve(self):
        self.roads.when_current(lambda: self.solved.append(self.problem))

    def visible(self, kind):
        return [widget for widget in self.findChildren(kind) if widget.isVisible()]

    def shown(self, kind):
        self.qtbot.waitUntil(lambda: bool(self.visible(kind)))
        return self.visible(kind)[0]

    def dialog(self):
        self.roads.open_dialog()
        return self.shown(RoadsDialog)

    def click(self, button):
        self.qtbot.mouseClick(button, Qt.MouseButton.LeftButton)

    def answer(self, words):
        (button,) = [button for button in self.shown(QMessageBox).buttons() if words in button.text()]
        self.click(button)

    def km(self, target="A"):
        return pytest.approx(leg_km(self.problem, "D", target), abs=0.01)


@pytest.fixture
def weak_bridge(map_file):
    return write_map(map_file, *short_cut(maxweight="18"))


def test_one_file_dialog_gives_distances_a_picture_and_a_report(qtbot, weak_bridge, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(weak_bridge), ""))
    window = Window(qtbot, day(**{"A": (4, 0), "<b>x</b>": (4, -2)}))
    window.click(window.dialog().calculate)
    report = window.shown(RoadsReport)
    assert window.km() == 10
    assert len(window.roads.picture.leg("D", "A")) > 5
    assert "3 of 3" in report.summary.text()
    assert report.notes.toPlainText().startswith("<b>x</b> is 2 km from")
    assert not window.visible(QProgressDialog)


def test_choices_are_used_and_remembered_and_the_stick_may_be_gone(qtbot, weak_bridge, in_process):
    window = Window(qtbot, day())
    dialog = window.dialog()
    dialog.file.setText(f'"{weak_bridge}"')
    dialog.tanker["weight_t"].setValue(12)
    dialog.speeds["primary"].setValue(60)
    qtbot.keyClick(dialog.file, Qt.Key.Key_Return)
    window.shown(RoadsReport).accept()
    assert (window.km(), window.problem.times.either_way("D", "A")) == (4, pytest.approx(4, abs=0.01))
    weak_bridge.unlink()
    dialog = window.dialog()
    assert dialog.options == RoadOptions(weight_t=12, speeds={"primary": 60})
    dialog.datum.setCurrentIndex(dialog.datum.findData("GCJ-02"))
    window.click(dialog.calculate)
    window.shown(RoadsReport).accept()
    assert window.problem.settings.datum == "GCJ-02"
    assert window.km() != 4
    window.click(window.dialog().remove)
    assert (window.problem.distances, window.problem.times, window.roads.picture) == (None, None, None)


def test_cancel_changes_nothing(qtbot, weak_bridge):
    window = Window(qtbot, day())
    dialog = window.dialog()
    dialog.file.setText(str(weak_bridge))
    window.click(dialog.calculate)
    with qtbot.assertNotEmitted(window.roads.changed, wait=200):
        window.click(window.shown(QProgressDialog).findChild(QPushButton))
    assert not window.visible(QProgressDialog)
    assert not window.roads._routing.running


def test_a_truncated_file_gets_a_message_and_changes_nothing(qtbot, weak_bridge):
    weak_bridge.write_bytes(weak_bridge.read_bytes()[:-9])
    window = Window(qtbot, day())
    dialog = window.dialog()
    dialog.file.setText(str(weak_bridge))
    window.click(dialog.calculate)
    assert "incomplete or damaged" in window.shown(QMessageBox).text()
    assert window.problem == day()


def test_plane_coordinates_get_a_message(qtbot):
    window = Window(qtbot, triangle({"P": 1}, {"P": 1}))
    window.roads.open_dialog()
    assert "Longitude and Latitude" in window.shown(QMessageBox).text()


def test_a_reopened_workbook_shows_its_roads_and_routes_a_new_station(qtbot, weak_bridge, in_process):
    window = Window(qtbot, add_roads(day(), weak_bridge).problem)
    qtbot.waitUntil(lambda: window.roads.picture is not None)
    window.solve()
    assert len(window.solved) == 1
    window.edit(with_station(window.problem, "B", (5, 0)))
    assert window.roads.picture.leg("D", "B") is None
    window.solve()
    qtbot.waitUntil(lambda: len(window.solved) == 2)
    assert leg_km(window.solved[1], "D", "B") == pytest.approx(11, abs=0.01)
    assert window.roads.picture.leg("D", "B") is not None
    assert not window.visible(RoadsReport)


def test_without_the_map_a_moved_station_loses_its_old_distances(
    qtbot, weak_bridge, in_process, store_folder
):
    problem = add_roads(day(A=(4, 0), B=(5, 0)), weak_bridge).problem
    shutil.rmtree(store_folder)
    window = Window(qtbot, problem)
    window.solve()
    assert window.solved == [problem]
    window.edit(with_station(problem, "B", (0, 7)))
    window.solve()
    assert "for: B." in window.shown(QMessageBox).text()
    window.answer("Cancel")
    assert len(window.solved) == 1
    window.solve()
    window.answer("straight")
    assert (len(window.solved), window.km("A"), window.km("B")) == (2, 10, 7)
    window.solve()
    assert len(window.solved) == 3


def test_a_station_beyond_the_remembered_area_asks_for_the_file(qtbot, weak_bridge, in_process):
    problem = add_roads(day(), weak_bridge).problem
    weak_bridge.unlink()
    window = Window(qtbot, with_station(problem, "B", (0, 90)))
    window.solve()
    assert "was not found" in window.shown(QMessageBox).text()
    window.answer("straight")
    assert (len(window.solved), window.km("A"), window.km("B")) == (1, 10, 90)
