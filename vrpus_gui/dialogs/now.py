"""Asks what time it is in the planned day."""

import datetime
from collections.abc import Callable

from PySide6.QtCore import QTime
from PySide6.QtWidgets import QCheckBox, QDialog, QHBoxLayout, QRadioButton, QTimeEdit, QVBoxLayout, QWidget

from core.model import DAY_MIN
from vrpus_gui.dialogs.fields import accept_or_cancel, run
from vrpus_gui.services import clock
from vrpus_gui.style.labels import plain_label


def ask_time(
    parent: QWidget | None,
    date: datetime.date | None,
    not_before: float,
    *,
    accept: str = "",
    consequence: Callable[[float], str] | None = None,
    overnight: bool = False,
) -> float | None:
    """Minutes from the day's midnight: 0 if the day has not begun, and None if cancelled.

    `consequence` says what a time would lead to. `overnight` is for a day that runs past midnight.
    """
    dialog = NowDialog(parent, date, not_before, accept, consequence, overnight)
    return dialog.minutes if run(dialog) else None


class NowDialog(QDialog):
    def __init__(
        self,
        parent: QWidget | None,
        date: datetime.date | None,
        not_before: float,
        accept: str,
        consequence: Callable[[float], str] | None,
        overnight: bool,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("What time is it?"))
        self._consequence = consequence
        now = clock.now()
        days_on = (now.date() - date).days if date else 0
        running = days_on == 0 or (days_on == 1 and overnight)
        minutes = int(max(not_before, DAY_MIN * days_on + 60 * now.hour + now.minute if running else 0))
        self.begun = QRadioButton(self.tr("The &time is now"))
        self.not_begun = QRadioButton(self.tr("&Nothing has been loaded yet"))
        self.time = QTimeEdit(QTime(*divmod(minutes % int(DAY_MIN), 60)))
        self.time.setDisplayFormat("HH:mm")
        self.next_day = QCheckBox(self.tr("after &midnight"))
        self.next_day.setChecked(minutes >= DAY_MIN)
        self.note = plain_label(wrap=True)
        self.note.setMinimumSize(380, 3 * self.fontMetrics().height())
        row = QHBoxLayout()
        for widget in (self.begun, self.time, self.next_day):
            row.addWidget(widget)
        row.addStretch()
        column = QVBoxLayout(self)
        if date:
            column.addWidget(
                plain_label(self.tr("This is the plan for {date}.").format(date=clock.date_text(date)))
            )
        column.addLayout(row)
        column.addWidget(self.not_begun)
        column.addWidget(self.note)
        column.addWidget(accept_or_cancel(self, accept or self.tr("OK")))
        self.next_day.setVisible(overnight or minutes >= DAY_MIN)
        (self.begun if minutes else self.not_begun).setChecked(True)
        self.time.timeChanged.connect(self._take_time)
        self.next_day.toggled.connect(self._take_time)
        self.begun.toggled.connect(self._explain)
        self.time.setFocus()
        self.time.setSelectedSection(QTimeEdit.Section.HourSection)
        self._explain()

    @property
    def minutes(self) -> float:
        time = self.time.time()
        since_midnight = 60 * time.hour() + time.minute() + DAY_MIN * self.next_day.isChecked()
        return since_midnight if self.begun.isChecked() else 0.0

    def _take_time(self) -> None:
        self.begun.setChecked(True)
        self._explain()

    def _explain(self) -> None:
        self.note.setText(self._consequence(self.minutes) if self._consequence else "")
