"""The report for a period: its totals, and a chart and a table by day, truck or station."""

import datetime
from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QComboBox,
    QGridLayout,
    QHBoxLayout,
    QPushButton,
    QSplitter,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from core.history import METRICS, Figures, Grouping, Metric, PeriodReport, report_of
from core.model import InputError
from core.store import DepotEntry
from vrpus_gui import importing
from vrpus_gui.depot import Depots, reasons
from vrpus_gui.dialogs.fields import ColumnList, date_field
from vrpus_gui.history.chart import BarChart
from vrpus_gui.services import clock
from vrpus_gui.services.i18n import language, say
from vrpus_gui.services.task import Task
from vrpus_gui.services.user_data import documents_folder
from vrpus_gui.style import theme
from vrpus_gui.style.labels import ink, plain_label

_HEADLINES = METRICS[:7]
_MOST_BARS = 40
"""Of trucks or stations. Days all have one."""
_DAY = datetime.timedelta(1)


class ReportPage(QWidget):
    def __init__(self, depots: Depots, depot: DepotEntry) -> None:
        super().__init__()
        self._store, self._depot = depots.store, depot
        self.report: PeriodReport | None = None
        self._task = Task(self)
        self._task.succeeded.connect(self._take)
        self._task.failed.connect(self._refuse)
        self.period, self.grouping, self.charted = QComboBox(), QComboBox(), QComboBox()
        self.charted.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self._periods = self._usual_periods()
        self.period.addItems([*self._periods, self.tr("Other dates")])
        self.first_day, self.last_day = map(date_field, next(iter(self._periods.values())))
        self.grouping.addItems([say(grouping.title) for grouping in Grouping])
        self.save = QPushButton(self.tr("&Save as Excel…"), autoDefault=False)
        self.captions = [plain_label() for _ in _HEADLINES]
        self.totals = [plain_label() for _ in _HEADLINES]
        self.note = plain_label(wrap=True)
        self.chart, self.table = BarChart(), ColumnList()
        self._lay_out()
        self.period.activated.connect(self._choose_period)
        for field in (self.first_day, self.last_day):
            field.dateChanged.connect(self._on_other_dates)
        self.grouping.currentIndexChanged.connect(self._show_lines)
        self.charted.activated.connect(self._draw)
        self.save.clicked.connect(self._save)

    def showEvent(self, event: QShowEvent) -> None:
        self._compute()

    def _usual_periods(self) -> dict[str, tuple[datetime.date, datetime.date]]:
        today = clock.today()
        month = today.replace(day=1)
        return {
            self.tr("Last 30 days"): (today - 29 * _DAY, today),
            self.tr("Last 7 days"): (today - 6 * _DAY, today),
            self.tr("This month"): (month, (month + 31 * _DAY).replace(day=1) - _DAY),
            self.tr("Last month"): ((month - _DAY).replace(day=1), month - _DAY),
            self.tr("This year"): (month.replace(month=1), today.replace(month=12, day=31)),
        }

    def _lay_out(self) -> None:
        top = QHBoxLayout()
        for widget in (self.period, self.first_day, plain_label("–"), self.last_day):
            top.addWidget(widget)
        top.addStretch()
        for control in (self.grouping, self.charted, self.save):
            top.addWidget(control)
        figures = QGridLayout()
        figures.setVerticalSpacing(0)
        for position, (caption, total) in enumerate(zip(self.captions, self.totals, strict=True)):
            ink(caption, theme.current().muted)
            total.setStyleSheet("font-size: 13pt; font-weight: bold")
            figures.addWidget(caption, 0, position)
            figures.addWidget(total, 1, position)
        split = QSplitter(Qt.Orientation.Vertical)
        split.addWidget(self.chart)
        split.addWidget(self.table)
        split.setSizes([200, 280])
        ink(self.note, theme.current().muted)
        column = QVBoxLayout(self)
        column.addLayout(top)
        column.addLayout(figures)
        column.addWidget(split, 1)
        column.addWidget(self.note)

    @property
    def _dates(self) -> list[datetime.date]:
        return sorted(clock.python_date(field.date()) for field in (self.first_day, self.last_day))

    @property
    def _grouping(self) -> Grouping:
        return list(Grouping)[self.grouping.currentIndex()]

    def _choose_period(self) -> None:
        dates = self._periods.get(self.period.currentText(), ())
        for field, date in zip((self.first_day, self.last_day), dates, strict=False):
            with QSignalBlocker(field):
                field.setDate(clock.qt_date(date))
        self._compute()

    def _on_other_dates(self) -> None:
        self.period.setCurrentIndex(len(self._periods))
        self._compute()

    def _compute(self) -> None:
        store, depot, (first, last) = self._store, self._depot.id, self._dates
        self.save.setEnabled(False)
        self.note.setText(self.tr("Adding up…"))
        self._task.start(lambda _: report_of(store.records(depot, first, last)))

    def _take(self, report: PeriodReport) -> None:
        self.report = report
        for metric, caption, total in zip(_HEADLINES, self.captions, self.totals, strict=True):
            caption.setText(say(metric.heading(report.unit)))
            total.setText(metric.text(report.total))
        self.save.setEnabled(bool(report.dates))
        self._show_lines()

    def _refuse(self, error: Exception) -> None:
        if not isinstance(error, InputError):
            raise error
        self._take(report_of(()))
        self.note.setText(reasons(error))

    def _show_lines(self) -> None:
        if (report := self.report) is None:
            return
        grouping, chosen = self._grouping, self.charted.currentData()
        headings = [say(metric.heading(report.unit)) for metric in grouping.metrics]
        self.charted.clear()
        for metric, heading in zip(grouping.metrics, headings, strict=True):
            self.charted.addItem(self.tr("Chart: {what}").format(what=heading), metric.key)
        self.charted.setCurrentIndex(max(self.charted.findData(chosen), 0))
        self.table.setSortingEnabled(False)
        self.table.reset_to([say(grouping.heading), *headings], figures=range(1, len(headings) + 1))
        for key, name, figures in report.lines[grouping]:
            label = clock.date_text(key) if isinstance(key, datetime.date) else f"{key} {name}"
            self.table.add(_Line(label, grouping.metrics, figures))
        self.table.header().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.table.fit_columns()
        self.table.setSortingEnabled(True)
        self.note.setText(self._note(report))
        self._draw()

    def _note(self, report: PeriodReport) -> str:
        if not report.dates:
            return self.tr("No planned day was saved in this period.")
        if self._grouping is Grouping.STATION:
            return self.tr("A trip's distance, cost and hours are shared among its stations by quantity.")
        return self.tr("Days planned: {count}. The figures are those of the saved plans.").format(
            count=len(report.dates)
        )

    def _draw(self) -> None:
        if self.report is None:
            return
        metric = self._grouping.metrics[self.charted.currentIndex()]
        heights = {line.key: metric.value(line.figures) or 0.0 for line in self.report.lines[self._grouping]}
        if self._grouping is Grouping.DAY and (dates := self.report.dates):
            days = [dates[0] + step * _DAY for step in range((dates[-1] - dates[0]).days + 1)]
            form = "%m-%d" if dates[0].year == dates[-1].year else "%Y-%m-%d"
            self.chart.show_bars(
                [day.strftime(form) for day in days], [heights.get(day, 0.0) for day in days]
            )
        else:
            keys = sorted(heights, key=heights.__getitem__, reverse=True)[:_MOST_BARS]
            self.chart.show_bars(list(map(str, keys)), [heights[key] for key in keys])

    def _save(self) -> None:
        # Late, because openpyxl would slow the start.
        from core.history.workbook import save_report

        if (report := self.report) is not None:
            name = self.tr("Report {first} to {last}").format(first=self._dates[0], last=self._dates[1])
            chosen = language()
            suggested = documents_folder() / f"{name}.xlsx"
            if path := importing.save_as(
                self, lambda to: save_report(to, report, language=chosen), suggested
            ):
                self.note.setText(self.tr("Saved as {path}").format(path=path))


class _Line(QTreeWidgetItem):
    """Sorts by its figures, and not by their text."""

    def __init__(self, label: str, metrics: Sequence[Metric], figures: Figures) -> None:
        super().__init__([label, *(metric.text(figures) for metric in metrics)])
        self.values = [metric.value(figures) or 0.0 for metric in metrics]

    def __lt__(self, other: QTreeWidgetItem) -> bool:
        tree = self.treeWidget()
        column = tree.sortColumn() if tree else 0
        if column > 0 and isinstance(other, _Line):
            return self.values[column - 1] < other.values[column - 1]
        return column == 0 and self.text(0) < other.text(0)
