"""Asks what time it is in the planned day."""

import datetime
from collections.abc import Callable

from PySide6.QtWidgets import QDialog, QHBoxLayout, QRadioButton, QVBoxLayout, QWidget

from core.model import DAY_MIN
from vrpus_gui.dialogs.fields import accept_or_cancel, run
from vrpus_gui.dialogs.time_field import TimeField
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
        self.over = QRadioButton(self.tr("The day is &over"))
        self._end = max(not_before, DAY_MIN * (1 + overnight) - 1)
        self.time = TimeField(minutes, overnight=overnight)
        self.note = plain_label(wrap=True)
        self.note.setMinimumSize(380, 3 * self.fontMetrics().height())
        self._buttons = accept_or_cancel(self, accept or self.tr("OK"))
        row = QHBoxLayout()
        row.addWidget(self.begun)
        row.addWidget(self.time, 1)
        column = QVBoxLayout(self)
        if date:
            column.addWidget(
                plain_label(self.tr("This is the plan for {date}.").format(date=clock.date_text(date)))
            )
        column.addLayout(row)
        for widget in (self.not_begun, self.over, self.note, self._buttons):
            column.addWidget(widget)
        is_past = days_on > 0 and not running
        self.over.setVisible(is_past)
        (self.over if is_past else self.begun if minutes else self.not_begun).setChecked(True)
        self.time.changed.connect(self._take_time)
        for choice in (self.begun, self.over):
            choice.toggled.connect(self._explain)
        self.time.start_typing()
        self._explain()

    @property
    def minutes(self) -> float | None:
        """None while the text is no time."""
        return self.time.minutes if self.begun.isChecked() else self._end if self.over.isChecked() else 0.0

    def _take_time(self) -> None:
        self.begun.setChecked(True)
        self._explain()

    def _explain(self) -> None:
        minutes = self.minutes
        self._buttons.buttons()[0].setEnabled(minutes is not None)
        self.note.setText(self._consequence(minutes) if self._consequence and minutes is not None else "")
