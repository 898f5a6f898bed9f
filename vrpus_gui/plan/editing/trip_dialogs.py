"""The small dialogs that set a departure or a quantity, or take a truck out of service."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QLabel,
    QRadioButton,
    QVBoxLayout,
    QWidget,
)

from core.editing import Outcome
from core.model import Truck
from vrpus_gui.dialogs.time_field import TimeField
from vrpus_gui.plan.editing.controller import Attempt
from vrpus_gui.plan.editing.move_note import verdict
from vrpus_gui.plan.view_model import PlanViewModel
from vrpus_gui.services import clock as pc_clock
from vrpus_gui.style import labels

_Button, _Role = QDialogButtonBox.StandardButton, QDialogButtonBox.ButtonRole
_WIDTH_IN_LINES = 26


class ChangeDialog(QDialog):
    """Asks for one value in `field`. Call `preview` when it changes, to show what it would cost and break."""

    def __init__(
        self, title: str, prompt: str, field: QWidget, attempt: Callable[[], Attempt], parent: QWidget
    ) -> None:
        super().__init__(parent)
        self.field, self._attempt = field, attempt
        self.outcome: Outcome | None = None
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.verdict = QLabel(self, textFormat=Qt.TextFormat.RichText, wordWrap=True)
        self.verdict.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.verdict.setMinimumSize(
            self.fontMetrics().height() * _WIDTH_IN_LINES, self.fontMetrics().height() * 9
        )
        self._buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel, self)
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        for widget in (labels.plain_label(prompt, self, wrap=True), field, self.verdict, self._buttons):
            column.addWidget(widget)
        field.setFocus(Qt.FocusReason.TabFocusReason)
        self.preview()

    def preview(self) -> None:
        attempt = self._attempt()
        self.outcome = attempt if isinstance(attempt, Outcome) else None
        self.verdict.setText(verdict(attempt))
        self._buttons.button(_Button.Ok).setEnabled(self.outcome is not None)


class OutOfServiceDialog(QDialog):
    """Asks from when, since what the truck has delivered by then must not be planned a second time."""

    def __init__(self, model: PlanViewModel, truck: Truck, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Out of service"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.wants_update = True
        settings, clock = model.problem.settings, pc_clock.now()
        now = max(clock.hour * 60 + clock.minute if settings.date == clock.date() else 0, settings.not_before)
        first = model.trip_times(truck.name, 0)
        begin = first.load_from if first else truck.trips[0].depart
        whole = self.tr("After its frozen trips") if truck.frozen_trips else self.tr("For the whole day")
        self.whole_day, self.broke_down = (
            QRadioButton(whole, self),
            QRadioButton(self.tr("It broke down at"), self),
        )
        self.field = TimeField(now or begin, overnight=model.overnight)
        self.field.setEnabled(False)
        self.broke_down.toggled.connect(self.field.setEnabled)
        self.broke_down.clicked.connect(self.field.start_typing)
        (self.broke_down if now > begin else self.whole_day).setChecked(True)
        buttons = QDialogButtonBox(_Button.Cancel, self)
        self.update_button = buttons.addButton(self.tr("Take out and update plan"), _Role.AcceptRole)
        self.only_button = buttons.addButton(self.tr("Take out only"), _Role.ActionRole)
        self.only_button.clicked.connect(self._accept_without_update)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        words = self.tr(
            "The orders that {truck} has not delivered become unserved, and fuel that is aboard "
            "is brought back. This holds for today only."
        )
        row = QHBoxLayout()
        row.addWidget(self.broke_down)
        row.addWidget(self.field, 1)
        column = QVBoxLayout(self)
        column.addWidget(labels.plain_label(words.format(truck=truck.name), self, wrap=True))
        column.addWidget(self.whole_day)
        column.addLayout(row)
        column.addWidget(buttons)
        self.update_button.setDefault(True)

    @property
    def time(self) -> float | None:
        return self.field.minutes if self.broke_down.isChecked() else None

    def _accept_without_update(self) -> None:
        self.wants_update = False
        self.accept()
