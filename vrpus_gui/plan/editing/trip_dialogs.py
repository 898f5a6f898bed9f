"""The small dialog that asks for one value, such as a departure, and shows what it would lead to."""

from collections.abc import Callable

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLabel, QWidget

from core.editing import Outcome
from core.model import Plan, Problem
from vrpus_gui.dialogs.fields import allow, button_box
from vrpus_gui.plan.editing.controller import EditController
from vrpus_gui.plan.editing.move_note import verdict
from vrpus_gui.style import labels
from vrpus_gui.style.layouts import vbox

_Button = QDialogButtonBox.StandardButton
_WIDTH_IN_LINES = 26


class ChangeDialog(QDialog):
    """Asks for one value in `field`. Call `preview` when it changes, to show what it would cost and break."""

    chosen = Signal(object)
    """The `Outcome`, once it is accepted."""

    def __init__(
        self,
        title: str,
        prompt: str,
        field: QWidget,
        editor: EditController,
        change: Callable[[Problem, Plan], Outcome],
        parent: QWidget,
    ) -> None:
        super().__init__(parent)
        self.field, self._editor, self._change = field, editor, change
        self.outcome: Outcome | None = None
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.verdict = QLabel(self, textFormat=Qt.TextFormat.RichText, wordWrap=True)
        self.verdict.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.verdict.setMinimumSize(
            self.fontMetrics().height() * _WIDTH_IN_LINES, self.fontMetrics().height() * 9
        )
        self._buttons = button_box(self, _Button.Ok | _Button.Cancel)
        vbox(labels.plain_label(prompt, self, wrap=True), field, self.verdict, self._buttons, on=self)
        field.setFocus(Qt.FocusReason.TabFocusReason)
        self.preview()

    def accept(self) -> None:
        if self.outcome is not None:
            self.chosen.emit(self.outcome)
            super().accept()

    def preview(self) -> None:
        attempt = self._editor.try_change(self._change)
        self.outcome = attempt if isinstance(attempt, Outcome) else None
        self.verdict.setText(verdict(attempt, self._editor.names))
        allow(self._buttons, self.outcome is not None)
