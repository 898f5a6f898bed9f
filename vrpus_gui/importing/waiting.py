"""Runs a reading or a saving off the window's thread, while the planner waits."""

from collections.abc import Callable
from typing import TypeVar, cast

from PySide6.QtCore import QEventLoop, QTimer, Slot
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QProgressBar, QWidget

from core.model import CancelledError
from vrpus_gui.dialogs.fields import button_box
from vrpus_gui.services.task import Job, Task
from vrpus_gui.style.labels import plain_label
from vrpus_gui.style.layouts import vbox

_Result = TypeVar("_Result")
_UNNOTICED_MS = 400


def wait_for(
    parent: QWidget | None, text: str, work: Callable[[Job], _Result], *, cancellable: bool = True
) -> _Result:
    """Returns what `work` returns and raises what it raises, or `CancelledError`."""
    dialog = WaitingDialog(parent, text, cancellable)
    try:
        return cast(_Result, dialog.run(work))
    finally:
        dialog.deleteLater()


class WaitingDialog(QDialog):
    def __init__(self, parent: QWidget | None, text: str, cancellable: bool) -> None:
        super().__init__(parent)
        self.setWindowTitle("VRPUS")
        self.setMinimumWidth(380)
        self._cancellable = cancellable
        self._result: object = None
        self._error: Exception | None = None
        self.bar = QProgressBar()
        self.bar.setRange(0, 0)
        column = vbox(plain_label(text, wrap=True), self.bar, on=self)
        if cancellable:
            column.addWidget(button_box(self, QDialogButtonBox.StandardButton.Cancel))
        self._quiet = QEventLoop(self)
        self._task = Task(self)
        self._task.progressed.connect(self._show)
        self._task.succeeded.connect(self._succeed)
        self._task.failed.connect(self._fail)
        self._task.cancelled.connect(self._cancel)

    def run(self, work: Callable[[Job], object]) -> object:
        self._task.start(work)
        # Most files take a moment, and a dialog that flashes up would only disturb.
        QTimer.singleShot(_UNNOTICED_MS, self._quiet, self._quiet.quit)
        self._quiet.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
        if self._task.running:
            self.exec()
        # The program is closing if the dialog ended before its work did.
        self._task.cancel()
        if self._error is not None:
            raise self._error
        return self._result

    def reject(self) -> None:
        if self._cancellable:
            self._task.cancel()

    @Slot(object)
    def _show(self, fraction: float) -> None:
        self.bar.setRange(0, 100)
        self.bar.setValue(round(100 * fraction))

    @Slot(object)
    def _succeed(self, result: object) -> None:
        self._result = result
        self._end()

    @Slot(object)
    def _fail(self, error: Exception) -> None:
        self._error = error
        self._end()

    @Slot()
    def _cancel(self) -> None:
        self._fail(CancelledError())

    def _end(self) -> None:
        self._quiet.quit()
        self.accept()
