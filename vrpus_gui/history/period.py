"""A choice of dates: one of the usual periods, or any other."""

import datetime

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QComboBox, QWidget

from vrpus_gui.dialogs.fields import date_field
from vrpus_gui.services import clock
from vrpus_gui.style.labels import plain_label
from vrpus_gui.style.layouts import NO_MARGINS, hbox

_DAY = datetime.timedelta(1)


class PeriodField(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        today = clock.today()
        month = today.replace(day=1)
        self._periods = {
            self.tr("Last 30 days"): (today - 29 * _DAY, today),
            self.tr("Last 7 days"): (today - 6 * _DAY, today),
            self.tr("This month"): (month, (month + 31 * _DAY).replace(day=1) - _DAY),
            self.tr("Last month"): ((month - _DAY).replace(day=1), month - _DAY),
            self.tr("This year"): (month.replace(month=1), today.replace(month=12, day=31)),
        }
        self.usual = QComboBox()
        self.usual.addItems([*self._periods, self.tr("Other dates")])
        self.usual.activated.connect(self._choose)
        self.first_day, self.last_day = map(date_field, next(iter(self._periods.values())))
        hbox(self.usual, self.first_day, plain_label("–"), self.last_day, on=self, margins=NO_MARGINS)
        for field in (self.first_day, self.last_day):
            field.dateChanged.connect(self._on_other_dates)

    @property
    def dates(self) -> list[datetime.date]:
        """The first and the last."""
        return sorted(clock.python_date(field.date()) for field in (self.first_day, self.last_day))

    def _choose(self) -> None:
        dates = self._periods.get(self.usual.currentText(), ())
        for field, date in zip((self.first_day, self.last_day), dates, strict=False):
            with QSignalBlocker(field):
                field.setDate(clock.qt_date(date))
        self.changed.emit()

    def _on_other_dates(self) -> None:
        self.usual.setCurrentIndex(len(self._periods))
        self.changed.emit()
