"""Asks what time it is in the planned day."""

import datetime
from collections.abc import Callable

from PySide6.QtWidgets import QDialog, QRadioButton, QWidget

from core.model import DAY_MIN
from vrpus_gui.dialogs.fields import accept_or_cancel, allow
from vrpus_gui.dialogs.time_field import TimeField
from vrpus_gui.services import clock
from vrpus_gui.style.labels import plain_label
from vrpus_gui.style.layouts import hbox, vbox


class NowDialog(QDialog):
    def __init__(
        self,
        parent: QWidget | None,
        date: datetime.date | None,
        not_before: float,
        accept: str,
        consequence: Callable[[float], str],
        overnight: bool,
    ) -> None:
        """`consequence` says what a time would lead to. `overnight` is for a day that runs past midnight."""
        super().__init__(parent)
        self.setWindowTitle(self.tr("What time is it?"))
        self._consequence = consequence
        days_on = (clock.today() - date).days if date else 0
        running = days_on == 0 or (days_on == 1 and overnight)
        minutes = int(max(not_before, clock.minutes_since(date or clock.today()) if running else 0))
        self.begun = QRadioButton(self.tr("The &time is now"))
        self.not_begun = QRadioButton(self.tr("&Nothing has been loaded yet"))
        self.over = QRadioButton(self.tr("The day is &over"))
        self._end = max(not_before, DAY_MIN * (1 + overnight) - 1)
        self.time = TimeField(minutes, overnight=overnight)
        self.note = plain_label(wrap=True)
        self.note.setMinimumSize(380, 3 * self.fontMetrics().height())
        self._buttons = accept_or_cancel(self, accept)
        text = self.tr("This is the plan for {date}.")
        heading = [plain_label(text.format(date=clock.date_text(date)))] if date else []
        row = hbox(self.begun, (self.time, 1))
        vbox(*heading, row, self.not_begun, self.over, self.note, self._buttons, on=self)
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
        """From the day's midnight: 0 if the day has not begun, and None while the text is no time."""
        return self.time.minutes if self.begun.isChecked() else self._end if self.over.isChecked() else 0.0

    def _take_time(self) -> None:
        self.begun.setChecked(True)
        self._explain()

    def _explain(self) -> None:
        minutes = self.minutes
        allow(self._buttons, minutes is not None)
        self.note.setText("" if minutes is None else self._consequence(minutes))
