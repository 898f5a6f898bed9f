"""What the window shows while no day is open: the depot's next step, and the ways to begin without one."""

import datetime
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QAction, QPalette, QShowEvent
from PySide6.QtWidgets import (
    QComboBox,
    QCommandLinkButton,
    QGridLayout,
    QLabel,
    QListWidget,
    QListWidgetItem,
    QVBoxLayout,
    QWidget,
)

from core.model import InputError
from core.store import DaySummary
from core.tables import Table
from vrpus_gui.depot import Days
from vrpus_gui.services import clock
from vrpus_gui.services.preferences import recent_files
from vrpus_gui.services.timers import repeating
from vrpus_gui.style.icons import program_icon
from vrpus_gui.style.labels import plain_label, tooltip
from vrpus_gui.style.layouts import hbox, vbox
from vrpus_gui.window.commands import Commands

_DAYS_LISTED = 5
_REFRESH_MS = 600_000
_ITEM = Qt.ItemDataRole.UserRole


class StartPage(QWidget):
    recent_chosen = Signal(Path)
    day_chosen = Signal(datetime.date)
    depot_chosen = Signal(object)

    def __init__(self, commands: Commands, days: Days) -> None:
        super().__init__()
        self._days, self._depots, self._commands = days, days.depots, commands
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setAutoFillBackground(True)
        self.today, self.import_next = QAction(self.tr("Carry on with today"), self), QAction(self)
        self.today.setStatusTip(self.tr("For a late order, a breakdown or a reprint"))
        self.today.setIcon(commands.update.icon())
        self.today.triggered.connect(self._choose_today)
        self.import_next.setStatusTip(commands.import_orders.statusTip())
        self.import_next.setIcon(commands.import_orders.icon())
        c = commands
        offered = (
            self.today,
            self.import_next,
            c.restore,
            c.new,
            c.set_up,
            c.open,
            c.history,
            c.sample,
            c.tank_sample,
            c.template,
            c.guide,
        )
        self.buttons = {action: _button(action) for action in offered}
        self.name, self.subtitle = plain_label(), plain_label()
        self.name.setStyleSheet("font-size: 20pt; font-weight: bold")
        self.depots = QComboBox()
        self.depots.setAccessibleName(self.tr("Depot"))
        self.depots.activated.connect(self._choose_depot)
        self.saved, self.recent = self._list(), self._list()
        self._headings = {
            self.saved: plain_label(self.tr("Saved days")),
            self.recent: plain_label(self.tr("Recent files")),
        }
        self.note = plain_label(
            self.tr(
                "Setting up for this computer, once only. It takes up to a minute; you can work meanwhile."
            )
        )
        self._lay_out()
        self._depots.changed.connect(self._refresh)
        # For a window that is left open overnight.
        repeating(self, _REFRESH_MS, self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _lay_out(self) -> None:
        lists = QVBoxLayout()
        for listed, heading in self._headings.items():
            heading.setStyleSheet("font-weight: bold; margin-top: 10px")
            lists.addWidget(heading)
            lists.addWidget(listed)
        lists.addStretch()
        logo, words = QLabel(), vbox(self.name, self.subtitle, spacing=0)
        logo.setPixmap(program_icon().pixmap(QSize(56, 56)))
        top = hbox(logo, (words, 1), self.depots, margins=(8, 0, 0, 8), spacing=14)
        self.note.setContentsMargins(8, 6, 0, 0)
        grid = QGridLayout(self)
        grid.setHorizontalSpacing(30)
        grid.addLayout(top, 1, 1, 1, 2)
        grid.addLayout(vbox(*self.buttons.values(), spacing=2), 2, 1)
        grid.addLayout(lists, 2, 2)
        grid.addWidget(self.note, 3, 1, 1, 2, Qt.AlignmentFlag.AlignTop)
        self.note.hide()
        for edge in (0, 3):
            grid.setColumnStretch(edge, 1)
            grid.setRowStretch(edge, 1)

    def _list(self) -> QListWidget:
        listed = QListWidget()
        listed.setFrameShape(QListWidget.Shape.NoFrame)
        listed.setSpacing(2)
        listed.setFixedWidth(260)
        listed.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        listed.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        listed.setCursor(Qt.CursorShape.PointingHandCursor)
        listed.itemClicked.connect(self._choose)
        listed.itemActivated.connect(self._choose)
        return listed

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        depot, c = self._depots.current, self._commands
        days, next_date, has_tanks = [], clock.today(), False
        # Whatever is pressed next says why the store cannot be read.
        with suppress(InputError):
            days, next_date = self._depots.store.days(depot.id) if depot else [], self._days.next_date(depot)
            has_tanks = bool(depot and self._depots.store.depot_tables(depot.id).rows[Table.TANKS])
        shown = [c.set_up, c.open, c.sample, c.tank_sample, c.template, c.guide]
        if depot:
            shown = [self.today] if next_date > clock.today() else []
            shown += [self.import_next, c.new, c.open, c.history, c.guide]
        elif self._depots.failure:
            shown = [c.restore, c.open, c.guide]
        for action, button in self.buttons.items():
            button.setVisible(action in shown)
        self.buttons[shown[0]].setFocus()
        self._word_import(next_date, has_tanks)
        self.name.setText(depot.name if depot else "VRPUS")
        self.subtitle.setText(self._subtitle())
        self.depots.clear()
        self.depots.addItems([entry.name for entry in self._depots.entries])
        self.depots.setCurrentText(self.name.text())
        self.depots.setVisible(self.depots.count() > 1)
        self._fill_lists(days)

    def _subtitle(self) -> str:
        if self._depots.failure:
            return self.tr("Your depots and their history cannot be read.")
        if self._depots.current:
            text = self.tr("Today is {date}. You can also drop files on this window.")
            return text.format(date=clock.date_text(clock.today()))
        return self.tr("Plans a fuel depot's deliveries. Drop your files on this window to begin.")

    def _word_import(self, date: datetime.date, has_tanks: bool) -> None:
        text = (
            self.tr("Import the orders or readings for {date}")
            if has_tanks
            else self.tr("Import the orders for {date}")
        )
        self.buttons[self.import_next].setText(text.format(date=clock.date_text(date)))

    def _fill_lists(self, days: list[DaySummary]) -> None:
        self.saved.clear()
        for day in days[:_DAYS_LISTED]:
            QListWidgetItem(self._day_text(day), self.saved).setData(_ITEM, day.date.toordinal())
        self.recent.clear()
        for path in recent_files()[: _DAYS_LISTED if days else None]:
            item = QListWidgetItem(path.name, self.recent)
            item.setData(_ITEM, str(path))
            item.setToolTip(tooltip(str(path)))
        for listed, heading in self._headings.items():
            listed.setFixedHeight(
                listed.count() * (max(listed.sizeHintForRow(0), 0) + 2 * listed.spacing()) + 4
            )
            for widget in (listed, heading):
                widget.setVisible(listed.count() > 0)

    def _day_text(self, day: DaySummary) -> str:
        remarks = [self.tr("today")] * (day.date == clock.today()) + [self.tr("no plan yet")] * (
            not day.planned
        )
        return " · ".join((clock.date_text(day.date), *remarks))

    def _choose(self, item: QListWidgetItem) -> None:
        if item.listWidget() is self.saved:
            self.day_chosen.emit(datetime.date.fromordinal(item.data(_ITEM)))
        else:
            self.recent_chosen.emit(Path(item.data(_ITEM)))

    def _choose_today(self) -> None:
        self.day_chosen.emit(clock.today())

    def _choose_depot(self, position: int) -> None:
        self.depot_chosen.emit(self._depots.entries[position])


def _button(action: QAction) -> QCommandLinkButton:
    button = QCommandLinkButton(action.iconText(), action.statusTip())
    button.setAutoDefault(True)
    button.setIcon(action.icon())
    button.setFixedWidth(button.fontMetrics().horizontalAdvance("n") * 64)
    button.clicked.connect(action.trigger)
    return button
