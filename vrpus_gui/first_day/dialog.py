"""Turns the pages. A page is left forwards only when nothing on it would keep a plan from being made."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import (
    QDialog,
    QHBoxLayout,
    QPushButton,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from core.depot import AnswerFault, FirstDay
from core.model import CancelledError
from core.tables import Table
from vrpus_gui.dialogs.fields import fit_screen
from vrpus_gui.dialogs.notes import ask
from vrpus_gui.first_day.pages import AssumedPage, DepotPage, Page, StationsPage, TrucksPage
from vrpus_gui.services.i18n import language, say
from vrpus_gui.style import theme
from vrpus_gui.style.labels import ink, plain_label
from vrpus_gui.tables.grid import Grid


class FirstDayDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Set up a depot"))
        self.complete = False
        """Whether it was accepted on the last page, and not just kept for later."""
        self.depot, self.trucks, self.stations = DepotPage(), TrucksPage(), StationsPage()
        self.assumed = AssumedPage(self.depot.unit)
        self._pages: list[Page] = [self.depot, self.trucks, self.stations, self.assumed]
        self._stack = QStackedWidget()
        for page in self._pages:
            self._stack.addWidget(page)
        self._heading, self.fault = plain_label(), plain_label(wrap=True)
        self._heading.setStyleSheet("font-size: 13pt; font-weight: bold")
        ink(self.fault, theme.current().error)
        # Enter moves within a grid, so no button is the default.
        self.later, self.back, self.next, cancel = (QPushButton(autoDefault=False) for _ in range(4))
        self.later.setText(self.tr("&Finish later"))
        self.back.setText(self.tr("&Back"))
        cancel.setText(self.tr("Cancel"))
        self.later.clicked.connect(self.accept)
        self.back.clicked.connect(self._go_back)
        self.next.clicked.connect(self._go_on)
        cancel.clicked.connect(self.reject)
        for field in (self.depot.name, self.depot.products):
            field.returnPressed.connect(self._go_on)
        for sheet in (self.trucks.sheet, self.stations.sheet):
            sheet.edited.connect(self._check_again)
        self.stations.positions.currentIndexChanged.connect(self._check_again)
        buttons = QHBoxLayout()
        buttons.addWidget(self.later)
        buttons.addStretch()
        for button in (self.back, self.next, cancel):
            buttons.addWidget(button)
        column = QVBoxLayout(self)
        column.addWidget(self._heading)
        column.addWidget(self._stack, 1)
        column.addWidget(self.fault)
        column.addLayout(buttons)
        fit_screen(self, 880, 480)
        self._show_page(0)

    @property
    def answers(self) -> FirstDay:
        day = FirstDay("", "", ())
        for page in self._pages:
            day = page.answer(day)
        return day

    def reject(self) -> None:
        """Esc must not throw away a list of stations."""
        if self.trucks.sheet.rows or self.stations.sheet.rows:
            answers = (self.tr("&Finish later"), self.tr("&Discard"))
            try:
                if ask(self, self.tr("Keep what you have typed so far?"), *answers) == 0:
                    self.accept()
                    return
            except CancelledError:
                return
        super().reject()

    def _show_page(self, position: int) -> None:
        page, day = self._pages[position], self.answers
        self._stack.setCurrentIndex(position)
        heading = self.tr("Step {step} of {steps}: {title}")
        self._heading.setText(heading.format(step=position + 1, steps=len(self._pages), title=page.title))
        self.back.setEnabled(position > 0)
        self.later.setVisible(position > 0)
        self.next.setText(self.tr("&Make the first plan") if page is self.assumed else self.tr("Ne&xt"))
        self.fault.clear()
        page.enter(day)

    def _go_back(self) -> None:
        self._show_page(self._stack.currentIndex() - 1)

    def _go_on(self) -> None:
        if faults := self._check():
            self._pages[self._stack.currentIndex()].go_to(faults[0])
        elif self._stack.currentWidget() is self.assumed:
            self.complete = True
            self.accept()
        else:
            self._show_page(self._stack.currentIndex() + 1)

    def _check_again(self) -> None:
        """A row that is still being typed is not marked, until Next has been refused once."""
        if self.fault.text():
            QTimer.singleShot(0, self, self._check_unless_typing)

    def _check_unless_typing(self) -> None:
        """A check would end the next cell after its first key."""
        if all(page.grid.state() != Grid.State.EditingState for page in (self.trucks, self.stations)):
            self._check()

    def _check(self) -> list[AnswerFault]:
        day = self.answers
        faults = self._pages[self._stack.currentIndex()].mark(day.faults())
        self.fault.setText(self._describe(day, faults[0]) if faults else "")
        return faults

    def _describe(self, day: FirstDay, fault: AnswerFault) -> str:
        if fault.key and (fault.assumed or fault.table is Table.DEPOTS):
            words = (fault.table.word, day.column(fault.table, fault.key).heading)
            place = " · ".join(word.of(language()) for word in words)
        elif fault.row is not None and fault.table is not Table.PRODUCTS:
            place = self.tr("Row {number}").format(number=fault.row + 1)
        else:
            return say(fault.text)
        return self.tr("{place}: {text}").format(place=place, text=say(fault.text))
