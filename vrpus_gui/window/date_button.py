"""The day's date, with a calendar to change it."""

import datetime

from PySide6.QtCore import QDate, Signal
from PySide6.QtWidgets import QCalendarWidget, QMenu, QToolButton, QWidgetAction

from core.tables.dates import FAR_AHEAD
from vrpus_gui.services import clock
from vrpus_gui.state import Document
from vrpus_gui.style import theme
from vrpus_gui.style.labels import ink


class DateButton(QToolButton):
    chosen = Signal(datetime.date)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.calendar: QCalendarWidget | None = None
        self.setAutoRaise(True)
        self.setToolTip(self.tr("The day of delivery. Click to change it"))
        self.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.setMenu(QMenu(self))
        self.menu().aboutToShow.connect(self._prepare)
        document.status_changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        date = self._document.date
        self.setText((clock.date_text(date) if date else self.tr("No date")) + " ")
        # A date that is past is most often last week's workbook used again.
        is_odd = date and not clock.today() <= date <= clock.today() + FAR_AHEAD
        ink(self, theme.current().error if is_odd else theme.current().text)

    def _prepare(self) -> None:
        if self.calendar is None:
            self.calendar = QCalendarWidget()
            self.calendar.setLocale(clock.locale())
            self.calendar.setVerticalHeaderFormat(QCalendarWidget.VerticalHeaderFormat.NoVerticalHeader)
            self.calendar.clicked.connect(self._choose)
            self.calendar.activated.connect(self._choose)
            holder = QWidgetAction(self)
            holder.setDefaultWidget(self.calendar)
            self.menu().addAction(holder)
        self.calendar.setSelectedDate(clock.qt_date(self._document.date or clock.today()))
        self.calendar.setFocus()

    def _choose(self, date: QDate) -> None:
        self.menu().close()
        self.chosen.emit(clock.python_date(date))
