"""The Tanks tab."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QComboBox, QLineEdit, QPushButton, QSplitter, QStackedWidget, QWidget

from core.inventory import forecast_cautions, reading_cautions, statuses
from core.model import Order
from core.tables import Table
from core.tables.name_matching import fold
from vrpus_gui.services.i18n import say
from vrpus_gui.state import Document
from vrpus_gui.style import theme
from vrpus_gui.style.labels import plain_label
from vrpus_gui.style.layouts import NO_MARGINS, STRETCH, hbox, vbox
from vrpus_gui.tanks.detail import TankDetail
from vrpus_gui.tanks.listing import TankLine, TankList
from vrpus_gui.tanks.week import WeekView

_HEIGHTS = [640, 360]  # The week with the list, and the detail, share the height in this proportion.
_TO_CHECK = 3  # This is its place among the groups of tanks.


class TanksPage(QWidget):
    """`table` is the page on which the Tanks table is typed."""

    import_wanted = Signal()
    calendar_wanted = Signal()

    def __init__(self, document: Document, table: QWidget) -> None:
        super().__init__()
        self._document, self.table = document, table
        self._lines: list[TankLine] = []
        self._stale, self._filling = True, False
        self.list, self.detail = TankList(), TankDetail(document)
        self.week = WeekView(document)
        self.which = QComboBox()
        self.which.addItems([""] * 4)
        self.which.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.which.setAccessibleName(self.tr("Which tanks are listed"))
        self.filter_box = QLineEdit(placeholderText=self.tr("Filter (Ctrl+F)"), clearButtonEnabled=True)
        self.import_button = QPushButton(self.tr("Import readings…"))
        self.calendar_button = QPushButton(self.tr("Calendar…"))
        self.calendar_button.setToolTip(self.tr("Closed days, and holidays with more or less sales"))
        self.table_button = QPushButton(self.tr("Table"))
        self.table_button.setToolTip(self.tr("Type capacities, reserves and readings"))
        self.table_button.setCheckable(True)
        self.note = plain_label(wrap=True, colour=theme.current().warning)
        self._lay_out()
        self.import_button.clicked.connect(self.import_wanted)
        self.calendar_button.clicked.connect(self.calendar_wanted)
        self.table_button.toggled.connect(self._pages.setCurrentIndex)
        self._pages.currentChanged.connect(self._follow_page)
        self.which.currentIndexChanged.connect(self._fill)
        self.filter_box.textChanged.connect(self._fill)
        self.list.selectionModel().currentChanged.connect(self._pick)
        for signal in (document.problem_changed, document.plan_changed):
            signal.connect(self._refresh)
        document.tables_changed.connect(self._refresh_if_faulty)
        document.opened.connect(self._reset)
        document.selection.changed.connect(self._follow)
        self._reset()

    def _lay_out(self) -> None:
        levels = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        vbox(self.week, (self.list, 1), on=(above := QWidget()), margins=NO_MARGINS)
        levels.addWidget(above)
        levels.addWidget(self.detail)
        levels.setSizes(_HEIGHTS)
        self._pages = QStackedWidget()
        self._pages.addWidget(levels)
        self._pages.addWidget(self.table)
        buttons = (self.import_button, self.calendar_button, self.table_button)
        tools = hbox(self.which, (self.filter_box, 10), STRETCH, *buttons)
        vbox(tools, self.note, (self._pages, 1), on=self, margins=(4, 4, 4, 4), spacing=4)

    def showEvent(self, event: QShowEvent) -> None:
        if self._stale:
            self._refresh()

    def _reset(self) -> None:
        self.filter_box.clear()
        self.which.setCurrentIndex(0)
        self.table_button.setChecked(not self._document.tables.rows[Table.TANKS])
        self.list.tanks.show(())
        self._refresh()

    def show_doubts(self) -> None:
        self.table_button.setChecked(False)
        self.filter_box.clear()
        self.which.setCurrentIndex(_TO_CHECK)

    def focus_filter(self) -> None:
        box = self.table.findChild(QLineEdit) if self.table_button.isChecked() else self.filter_box
        if box:
            box.setFocus()
            box.selectAll()

    def _follow_page(self) -> None:
        """A faulty cell brings the table forward too."""
        table = self._pages.currentWidget() is self.table
        self.table_button.setChecked(table)
        self.which.setVisible(not table)
        self.filter_box.setVisible(not table)

    def _refresh(self) -> None:
        """Out of sight it does no work, so typing elsewhere stays quick."""
        self._stale = not self.isVisible()
        if self._stale:
            return
        document, problem = self._document, self._document.problem
        self._lines, notes = [], []
        if problem:
            stops = document.report.stops if document.report else ()
            cautions = {o: say(t) for o, t in reading_cautions(problem, document.tank_log, stops).items()}
            if not problem.tanks:
                cautions = {}  # The morning's readings are not in yet, which one line says.
            line_of = self.list.tanks.line_of
            for status in statuses(problem, document.plan, stops):
                self._lines.append(line_of(problem, status.order, status, cautions.get(status.order, "")))
            unread = dict.fromkeys(Order(tank.station, tank.product) for tank in problem.unread_tanks)
            for order in (order for order in unread if order not in problem.tank):
                self._lines.append(line_of(problem, order, None, cautions.get(order, "")))
            notes = [say(text) for text in forecast_cautions(problem)]
        if not document.tables.rows[Table.TANKS]:
            notes = [self._how_to_begin()]
        elif problem and not problem.tanks:
            notes = [
                self.tr(
                    "No tank has a reading for this day yet. Import the readings, or type them in the table."
                )
            ]
        elif doubts := len(self._groups()[_TO_CHECK]):
            notes.insert(0, self.tr("Readings to check before planning: {count}.").format(count=doubts))
        self.week.show_week(problem, None if document.out_of_date else document.report)
        self.note.setText(" ".join(notes))
        self.note.setVisible(bool(notes))
        names = (
            self.tr("All tanks ({count})"),
            self.tr("Getting fuel ({count})"),
            self.tr("Not in time ({count})"),
            self.tr("To check ({count})"),
        )
        for index, (name, lines) in enumerate(zip(names, self._groups(), strict=True)):
            self.which.setItemText(index, name.format(count=len(lines)))
        self._fill()

    def _refresh_if_faulty(self) -> None:
        if self._document.faults:
            self._refresh()

    def _how_to_begin(self) -> str:
        return self.tr(
            "Give each station's tanks here, with their capacity and stock, or import a report of them. "
            "VRPUS then decides who gets fuel today, and how much."
        )

    def _groups(self) -> tuple[list[TankLine], ...]:
        lines = self._lines
        return (
            lines,
            [line for line in lines if line.drop],
            [line for line in lines if line.late],
            [line for line in lines if line.caution],
        )

    def _fill(self) -> None:
        current, words = self.list.current, fold(self.filter_box.text())
        if not any(line.status for line in self.list.tanks.lines) and any(
            line.status for line in self._lines
        ):
            current = None  # The readings have come in: the most urgent tank is shown.
        lines = [line for line in self._groups()[self.which.currentIndex()] if words in fold(line.texts[0])]
        scrolled = self.list.verticalScrollBar().value() if current else 0
        self._filling = True
        self.list.tanks.show(lines)
        self.list.doItemsLayout()
        self.list.verticalScrollBar().setValue(scrolled)
        row = next((row for row, line in enumerate(lines) if current and line.order == current.order), 0)
        self.list.setCurrentIndex(self.list.tanks.index(row))
        self._filling = False
        self.detail.show_line(self._document.problem, self.list.current)

    def _pick(self) -> None:
        if not self._filling and (line := self.list.current):
            self.detail.show_line(self._document.problem, line)
            self._document.selection.select(station=line.order.station)

    def _follow(self) -> None:
        """Goes to the most urgent tank of a station that was picked in another view."""
        station, current, lines = self._document.selection.station, self.list.current, self.list.tanks.lines
        row = next((row for row, line in enumerate(lines) if line.order.station == station), None)
        if row is not None and not self._stale and not (current and current.order.station == station):
            self._filling = True
            self.list.setCurrentIndex(self.list.tanks.index(row))
            self._filling = False
            self.detail.show_line(self._document.problem, self.list.current)
