"""The carriers' statements for a period, to be saved as Excel or PDF."""

import datetime
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import QCoreApplication
from PySide6.QtWidgets import QDialog, QPushButton, QWidget

from core.history.freight import DrivenTrip, Statement, driven_trips, statements, unpriced
from core.model import CancelledError, Fault, InputError
from core.store import DepotEntry, Store
from core.tables import TableError, problem_from
from vrpus_gui import importing
from vrpus_gui.dialogs.fields import ColumnList, fit_screen, run
from vrpus_gui.dialogs.notes import warn
from vrpus_gui.printing.output import file_name, save_pdf_as, waiting
from vrpus_gui.printing.printout import Paper
from vrpus_gui.services.i18n import language, say
from vrpus_gui.services.task import Job
from vrpus_gui.services.user_data import documents_folder
from vrpus_gui.style.labels import plain_label
from vrpus_gui.style.layouts import STRETCH, hbox, vbox


def show_statements(
    store: Store, depot: DepotEntry, period: Sequence[datetime.date], parent: QWidget
) -> None:
    """By the depot's tariffs as they are now, so that a corrected price corrects the statement."""
    first, last = period

    def work(job: Job) -> tuple[list[DrivenTrip], list[Statement]]:
        terms, trips = problem_from(store.depot_tables(depot.id)), list[DrivenTrip]()
        dates = [day.date for day in reversed(store.days(depot.id, first, last)) if day.planned]
        for date in job.through(dates):
            try:
                if (day := store.day(depot.id, date)) and day.plan:
                    trips += driven_trips(date, problem_from(day.tables), day.plan, terms)
            except TableError as error:
                raise InputError(Fault(fault.text, str(date)) for fault in error.faults) from error
        return trips, statements(trips, terms)

    with suppress(CancelledError):
        try:
            found = importing.wait_for(parent, QCoreApplication.translate("ReportPage", "Adding up…"), work)
        except InputError as error:
            warn(parent, error)
        else:
            run(StatementsDialog(parent, f"{depot.name} {first} – {last}", *found))


class StatementsDialog(QDialog):
    def __init__(
        self, parent: QWidget, period: str, trips: Sequence[DrivenTrip], paid: Sequence[Statement]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Carriers' statements"))
        self._period, self._trips, self._paid = period, trips, paid
        headings = [
            self.tr("Carrier"),
            self.tr("Deliveries made"),
            self.tr("Without facts"),
            self.tr("Amount"),
        ]
        self.list = ColumnList(headings, figures=(1, 2, 3))
        for each in paid:
            planned = sum(line.delivery.received is None for line in each.lines)
            self.list.add([each.carrier, str(len(each.lines)), str(planned), f"{each.amount:,.2f}"])
        self.list.fit_columns(spacing=30)
        self._notes = notes = list(map(say, unpriced(trips, paid)))
        if notes:
            notes.append(self.tr("Carriers are given under Drivers, and their prices under More > Tariffs."))
        self.note = plain_label("\n".join(notes), wrap=True)
        self.excel = QPushButton(self.tr("Save all as &Excel, with waybill rows…"))
        self.pdf = QPushButton(self.tr("Save this one as &PDF…"))
        self.pdf.setEnabled(bool(paid))
        if paid:
            self.list.setCurrentItem(self.list.lines[0])
        self.excel.clicked.connect(self._save_excel)
        self.pdf.clicked.connect(self._save_pdf)
        vbox(plain_label(period), self.list, self.note, hbox(STRETCH, self.excel, self.pdf), on=self)
        fit_screen(self, 620, 340)

    def _save_excel(self) -> None:
        # Late, because openpyxl would slow the start.
        from core.history.statements import save_statements

        write = partial(save_statements, statements=self._paid, trips=self._trips, language=language())
        name = file_name(f"{self.windowTitle()} {self._period}.xlsx")
        self._say_saved(importing.save_as(self, write, documents_folder() / name))

    def _save_pdf(self) -> None:
        from core.history.statements import statement_page

        statement = self._paid[self.list.currentIndex().row()]
        paper = Paper(f"{statement.carrier} {self._period}")
        with waiting():
            sheets = paper.sheets([statement_page(statement)])
        self._say_saved(save_pdf_as(paper, sheets, None, self))

    def _say_saved(self, path: Path | None) -> None:
        if path:
            self.note.setText("\n".join((*self._notes, self.tr("Saved as {path}").format(path=path))))
