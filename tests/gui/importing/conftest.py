import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QAbstractButton, QApplication, QFileDialog, QLabel, QRadioButton, QTextBrowser

from tests.gui.driving import settle
from vrpus_gui.importing.choice import Choice
from vrpus_gui.importing.waiting import WaitingDialog


def follow(dialog):
    """The screen reads the files again a moment after each choice."""
    while dialog.is_stale:
        settle()
    settle()


class Planner:
    """Meets each dialog with the next of its steps: a button's words, or a function that works the dialog."""

    def __init__(self):
        self.steps, self.read, self.files, self.errors = [], [], [], []
        self.timer = QTimer(interval=5, timeout=self._look)
        self.timer.start()

    def _look(self):
        dialog = QApplication.activeModalWidget()
        if dialog is None or isinstance(dialog, WaitingDialog):
            return
        texts = [label.text() for label in dialog.findChildren(QLabel)]
        self.read.append(
            "\n".join([*texts, *(page.toPlainText() for page in dialog.findChildren(QTextBrowser))])
        )
        try:
            step = self.steps.pop(0)
            step(dialog) if callable(step) else self.press(dialog, step)
        except Exception as error:
            self.errors.append((error, self.read[-1]))
            dialog.reject()

    @staticmethod
    def press(dialog, words):
        (button,) = (b for b in dialog.findChildren(QAbstractButton) if b.text().replace("&", "") == words)
        assert button.isEnabled()
        button.click()

    @staticmethod
    def choose(dialog, name, words):
        """Picks or types `words` in the drop-down whose name has `name` in it, and lets the screen follow."""
        choices = dialog.findChildren(Choice)
        choice = next(each for each in choices if name in each.accessibleName() and each.isVisibleTo(dialog))
        if (index := choice.findText(words)) >= 0:
            choice.setCurrentIndex(index)
            choice.activated.emit(index)
        else:
            choice.lineEdit().setText(words)
            choice.lineEdit().editingFinished.emit()
        follow(dialog)

    def answer(self, dialog, start):
        """Gives the answer that begins so, whether it is a button or in a drop-down."""
        assert not dialog.take.isEnabled()
        for button in dialog.questions.findChildren(QRadioButton):
            if button.text().startswith(start) and not button.isChecked():
                button.click()
                return follow(dialog)
        for choice in (each for each in dialog.questions.findChildren(Choice) if each.value is None):
            if (index := choice.findText(start, Qt.MatchFlag.MatchStartsWith)) >= 0:
                return self.choose(dialog, choice.accessibleName(), choice.itemText(index))
        raise AssertionError(f"no answer {start}")

    def choose_file(self, *_, **__):
        return str(self.files.pop(0)), ""

    def choose_files(self, *_, **__):
        chosen = self.files.pop(0)
        return list(map(str, chosen if isinstance(chosen, list) else [chosen])), ""


@pytest.fixture
def planner(monkeypatch):
    planner = Planner()
    for name in ("getOpenFileName", "getSaveFileName"):
        monkeypatch.setattr(QFileDialog, name, planner.choose_file)
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", planner.choose_files)
    QApplication.clipboard().clear()
    yield planner
    planner.timer.stop()
    QApplication.clipboard().clear()
    assert (planner.errors, planner.steps, planner.files) == ([], [], [])
