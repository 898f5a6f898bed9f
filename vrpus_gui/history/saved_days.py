"""The list of a depot's saved days. Under each are its earlier versions and its trials."""

import datetime
from contextlib import suppress

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QMessageBox, QPushButton, QWidget

from core.model import CancelledError
from core.store import DaySummary, DepotEntry, Version
from vrpus_gui.depot import Depots
from vrpus_gui.dialogs.fields import ColumnList, date_field
from vrpus_gui.dialogs.notes import ask
from vrpus_gui.services import clock
from vrpus_gui.services.i18n import unit_text
from vrpus_gui.style.labels import number, plain_label
from vrpus_gui.style.layouts import hbox, vbox


class SavedDaysPage(QWidget):
    open_wanted = Signal()

    def __init__(self, depots: Depots, depot: DepotEntry) -> None:
        super().__init__()
        self._depots, self._depot = depots, depot
        self._days: list[DaySummary] = []
        self.date = date_field(clock.today())
        self.date.dateChanged.connect(self._go_to_date)
        self.note = plain_label()
        self.list = ColumnList()
        self.list.setRootIsDecorated(True)
        self.list.setExpandsOnDoubleClick(False)
        self.list.itemDoubleClicked.connect(self.open_wanted)
        self.open = QPushButton(self.tr("&Open this day"), default=True)
        self.delete = QPushButton(self.tr("De&lete…"), autoDefault=False)
        self.open.clicked.connect(self.open_wanted)
        self.delete.clicked.connect(self._delete)
        top = hbox(plain_label(self.tr("Go to")), self.date, (self.note, 1), self.delete, self.open)
        vbox(top, self.list, on=self)
        self._fill()

    @property
    def chosen(self) -> datetime.date | None:
        item = self.list.currentItem()
        return self._days[self.list.indexOfTopLevelItem(item.parent() or item)].date if item else None

    @property
    def version(self) -> str | None:
        """The revision of the chosen line, if that is not the day itself."""
        item = self.list.currentItem()
        return item.data(0, Qt.ItemDataRole.UserRole) if item else None

    def _fill(self) -> None:
        versions: list[Version] = []
        with self._depots.reporting():
            self._days = self._depots.store.days(self._depot.id)
            versions = self._depots.store.versions(self._depot.id)
        headings = [self.tr("Date"), self.tr("Trucks"), self.tr("Delivered"), self.tr("Cost")]
        headings += [self.tr("Unserved"), self.tr("Saved at"), self.tr("Other versions")]
        self.list.reset_to(headings, figures=range(1, 7))
        lines = {day.date: self.list.add(self._cells(clock.date_text(day.date), day)) for day in self._days}
        for version in versions:
            earlier = self.tr("Earlier, printed") if version.printed else self.tr("Earlier")
            cells = self._cells(self.tr("Trial") if version.trial else earlier, version.summary)
            item = self.list.add(cells, under=(day := lines[version.summary.date]))
            item.setData(0, Qt.ItemDataRole.UserRole, version.revision)
            day.setText(len(cells), str(day.childCount()))
        self.list.fit_columns(spacing=30)
        for button in (self.open, self.delete):
            button.setEnabled(bool(self._days))
        self.note.setText("" if self._days else self.tr("A day appears here once it is saved or printed."))
        if self._days:
            self.list.setCurrentItem(self.list.lines[0])

    def _cells(self, label: str, day: DaySummary) -> list[str]:
        unit = unit_text(day.unit)
        figures = [str(day.trucks), f"{number(day.quantity, 1)} {unit}", number(day.cost, 0)]
        figures.append(f"{number(day.unserved, 1)} {unit}" if day.unserved else "")
        if not day.planned:
            figures = ["", self.tr("No plan yet"), "", ""]
        return [label, *figures, f"{day.saved_at:%Y-%m-%d %H:%M}"]

    def _go_to_date(self) -> None:
        wanted = clock.python_date(self.date.date())
        if self._days:
            row = min(range(len(self._days)), key=lambda row: abs(self._days[row].date - wanted))
            self.list.setCurrentItem(self.list.lines[row])
            self.note.setText(
                "" if self.chosen == wanted else self.tr("That day was not saved. This is the nearest.")
            )

    def _delete(self) -> None:
        if (date := self.chosen) is None:
            return
        text = self.tr("Delete {date} from the history? Its workbook stays.").format(
            date=clock.date_text(date)
        )
        if self.version:
            text = self.tr("Delete this version? The day itself stays.")
        with suppress(CancelledError), self._depots.reporting():
            ask(self, text, self.tr("&Delete"), kind=QMessageBox.Icon.Warning, cancel_by_default=True)
            self._depots.store.delete_day(self._depot.id, date, self.version)
            self._depots.changed.emit()
        self._fill()
