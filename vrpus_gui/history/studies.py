"""The page for studies. It reads the depot and its saved days, and never writes to them."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QComboBox, QFileDialog, QLineEdit, QProgressBar, QPushButton, QWidget

from core.model import InputError, message
from core.store import DepotEntry
from core.study import (
    ITEMS,
    LEFT_OUT,
    Runner,
    Study,
    StudyDay,
    changeable_rows,
    fleet_study,
    own_trips_study,
    parse_change,
    present_value,
    what_if,
)
from core.tables import Table, empty_tables
from core.tables.columns import YES
from vrpus_gui import importing
from vrpus_gui.depot import Depots
from vrpus_gui.dialogs.fields import ColumnList
from vrpus_gui.history.chart import BarChart
from vrpus_gui.history.period import PeriodField
from vrpus_gui.importing.opening import open_filter
from vrpus_gui.services.i18n import at_most, language, say
from vrpus_gui.services.task import Job, Task
from vrpus_gui.services.user_data import documents_folder
from vrpus_gui.style import theme
from vrpus_gui.style.labels import ink, number, plain_label
from vrpus_gui.style.layouts import STRETCH, hbox, vbox

_Question = Callable[[Sequence[StudyDay], Runner], Study]
_SHEETS = (Table.TRUCKS, Table.DEPOTS, Table.STATIONS, Table.SETTINGS, Table.PRODUCTS, Table.COMPARTMENTS)
_USUAL_COLUMNS = ("available", "bays")
_COST, _TRUCKS, _, _UNSERVED = ITEMS[:4]
_MOST_FAULTS = 5


class StudiesPage(QWidget):
    def __init__(self, depots: Depots, depot: DepotEntry) -> None:
        super().__init__()
        self._depots, self._depot, self._tables = depots, depot, empty_tables()
        self.study: Study | None = None
        self.task = Task(self)
        self.period, self.value = PeriodField(), QLineEdit(placeholderText=self.tr("New value"))
        self.sheet, self.row, self.column = QComboBox(), QComboBox(), QComboBox()
        self.sheet.addItems([table.word.of(language()) for table in _SHEETS])
        self.fleet, self.own_trips, self.compare, self.stop, self.save = (
            QPushButton(text, autoDefault=False)
            for text in (
                self.tr("&How many trucks do we need?"),
                self.tr("What would VRPUS have s&aved?…"),
                self.tr("&Compare"),
                self.tr("S&top"),
                self.tr("&Save as Excel…"),
            )
        )
        self.own_trips.setToolTip(
            self.tr("From a list of your own trips: Date, Truck, Trip, Station, Product, Quantity")
        )
        self.bar, self.table = QProgressBar(), ColumnList()
        intro = self.tr(
            "The period's saved days are solved again. The depot and its history stay as they are."
        )
        self.findings = plain_label(intro, wrap=True)
        self.charts = [BarChart(), BarChart()]
        self.captions = [plain_label(colour=theme.current().muted) for _ in self.charts]
        self._lay_out()
        self.sheet.currentIndexChanged.connect(self._offer_cells)
        for box in (self.row, self.column):
            box.currentIndexChanged.connect(self._show_present_value)
        self.fleet.clicked.connect(lambda: self._start(fleet_study))
        self.own_trips.clicked.connect(self._compare_own_trips)
        self.compare.clicked.connect(self._compare)
        self.value.returnPressed.connect(self.compare.click)
        self.stop.clicked.connect(self.task.cancel)
        self.save.clicked.connect(self._save)
        self.task.progressed.connect(lambda fraction: self.bar.setValue(round(100 * fraction)))
        self.task.succeeded.connect(self._show)
        self.task.failed.connect(self._refuse)
        self.task.cancelled.connect(lambda: self._say([self.tr("Stopped.")]))
        self.task.running_changed.connect(self._enable)
        self._enable(False)

    def showEvent(self, event: QShowEvent) -> None:
        if not self.column.count():
            with self._depots.reporting():
                self._tables = self._depots.store.depot_tables(self._depot.id)
            self._offer_cells()

    def _lay_out(self) -> None:
        top = hbox(self.period, STRETCH, self.fleet, self.own_trips)
        fields = (self.sheet, self.row, self.column, self.value)
        for field in fields:
            field.setMinimumWidth(90)
        change = hbox(plain_label(self.tr("What if")), *((field, 1) for field in fields), self.compare)
        progress, charts = hbox((self.findings, 1)), vbox()
        for part in (self.bar, self.stop, self.save):
            progress.addWidget(part, 0, Qt.AlignmentFlag.AlignTop)
        for caption, chart in zip(self.captions, self.charts, strict=True):
            charts.addWidget(caption)
            charts.addWidget(chart)
            chart.hide()
        vbox(top, change, progress, (hbox((self.table, 7), (charts, 3)), 1), on=self)

    def _offer_cells(self) -> None:
        table = _SHEETS[self.sheet.currentIndex()]
        self.row.clear()
        self.row.addItems(changeable_rows(self._tables, table))
        self.row.setEnabled(table is not Table.SETTINGS)
        columns = [c for c in self._tables.columns(table) if c.key != "id" and not c.detail_of]
        words = [c.heading for c in sorted(columns, key=lambda column: column.key not in _USUAL_COLUMNS)]
        self.column.clear()
        self.column.addItems([word.of(language()) for word in [LEFT_OUT] * (table is Table.STATIONS) + words])
        self.value.setText(YES.of(language()) if table is Table.STATIONS else "")

    @property
    def _cell(self) -> str:
        return "/".join(box.currentText() for box in (self.sheet, self.row, self.column))

    def _show_present_value(self) -> None:
        now = present_value(self._cell, self._tables, language())
        hint = self.tr("New value, in place of {value}") if now else self.tr("New value")
        self.value.setPlaceholderText(hint.format(value=now))

    def _compare(self) -> None:
        text = f"{self._cell}={self.value.text()}"
        self._start(lambda days, runner: what_if(days, [parse_change(text, days)], runner))

    def _compare_own_trips(self) -> None:
        title, tables = self.tr("Open the list of your own trips"), self._tables
        if name := QFileDialog.getOpenFileName(self, title, str(documents_folder()), open_filter())[0]:
            self._start(
                lambda days, runner: own_trips_study(days, Path(name), (), runner, tables), needs_days=False
            )

    def _start(self, question: _Question, *, needs_days: bool = True) -> None:
        store, depot, (first, last) = self._depots.store, self._depot.id, self.period.dates

        def work(job: Job) -> Study:
            days = []
            for summary in reversed(store.days(depot, first, last)):
                if summary.planned and not job.stop.is_set() and (day := store.day(depot, summary.date)):
                    sales = store.sales_before(depot, day.date) if day.tables.rows[Table.TANKS] else None
                    days.append(StudyDay(day.date, replace(day.tables, sales=sales)))
            if needs_days and not days:
                raise InputError(message("No planned day was saved in this period."))
            return question(days, Runner(on_progress=job.report, stop=job.stop))

        self.study = None
        self.table.reset_to(())
        for chart, caption in zip(self.charts, self.captions, strict=True):
            chart.hide()
            caption.hide()
        self._say([self.tr("Solving the days again…")])
        self.task.start(work)

    def _enable(self, running: bool) -> None:
        for button in (self.fleet, self.own_trips, self.compare):
            button.setEnabled(not running)
        for part in (self.bar, self.stop):
            part.setVisible(running)
        self.save.setEnabled(self.study is not None)
        self.bar.reset()

    def _say(self, lines: Sequence[str], *, fault: bool = False) -> None:
        self.findings.setText("\n".join(lines))
        ink(self.findings, theme.current().error if fault else theme.current().text)

    def _refuse(self, error: Exception) -> None:
        if not isinstance(error, InputError):
            raise error
        lines = (say(fault.located) for fault in error.faults)
        self._say(at_most(_MOST_FAULTS, lines, len(error.faults)), fault=True)

    def _show(self, study: Study) -> None:
        self.study, cases = study, study.cases
        self.save.setEnabled(True)
        self._say(list(map(say, study.findings)))
        days = (
            self.tr("Sums over {count} days").format(count=len(study.days))
            if len(study.days) > 1
            else str(study.days[0])
        )
        self.table.reset_to([days, *(say(case.label) for case in cases)], figures=range(1, len(cases) + 1))
        for item in ITEMS:
            label = self.tr("Truck days") if item is _TRUCKS and len(study.days) > 1 else say(item.label)
            self.table.add([label, *(number(item.value(c), item.decimals % 2) for c in cases)])
        self.table.fit_columns(spacing=4)
        for day, text in study.broken_rules():
            self.table.add([f"{day}  {say(text)}"]).setFirstColumnSpanned(True)
        second = _UNSERVED if any(case.unserved for case in cases) else _TRUCKS
        for item, caption, chart in zip((_COST, second), self.captions, self.charts, strict=True):
            if study.is_curve:
                words = self.tr("{what}, by the number of trucks")
                chart.show_bars([str(case.fleet) for case in cases], [item.value(case) for case in cases])
            else:
                words = self.tr("{what}, by day: before in grey, after in colour")
                series = (list(map(item.of_day, case.results)) for case in cases)
                chart.show_bars([str(day)[-5:] for day in study.days], *series)
            chart.show()
            caption.show()
            caption.setText(words.format(what=say(item.label)))

    def _save(self) -> None:
        # Late, because openpyxl would slow the start.
        from core.study.workbook import save_study

        if self.study:
            name = self.tr("Study {first} to {last}").format(
                first=self.study.days[0], last=self.study.days[-1]
            )
            write = partial(save_study, study=self.study, language=language())
            if path := importing.save_as(self, write, documents_folder() / f"{name}.xlsx"):
                self._say([*map(say, self.study.findings), self.tr("Saved as {path}").format(path=path)])
