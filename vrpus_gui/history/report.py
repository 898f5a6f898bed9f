"""The report for a period: its totals, and a chart and a table by day, truck, station and the like."""

import datetime
from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QGridLayout,
    QPushButton,
    QSplitter,
    QTreeWidgetItem,
    QWidget,
)

from core.history import LINE_METRICS, SHARING, TOPICS, Figures, Grouping, Metric, PeriodReport, report_of
from core.history.report import METRIC
from core.model import InputError
from core.store import DepotEntry
from vrpus_gui import importing
from vrpus_gui.depot import Depots
from vrpus_gui.dialogs.fields import ColumnList, fit_screen, run
from vrpus_gui.dialogs.notes import reasons
from vrpus_gui.history.chart import BarChart
from vrpus_gui.history.period import PeriodField
from vrpus_gui.history.statements import show_statements
from vrpus_gui.services import clock
from vrpus_gui.services.i18n import language, say
from vrpus_gui.services.task import Task
from vrpus_gui.services.user_data import documents_folder
from vrpus_gui.style import theme
from vrpus_gui.style.labels import ink, plain_label
from vrpus_gui.style.layouts import STRETCH, hbox, vbox

_HEADLINES = max(map(len, TOPICS.values()))
_MOST_BARS = 40
"""Of trucks or stations. Days all have one."""
_MOST_LINES = 5000
_DAY = datetime.timedelta(1)


class ReportPage(QWidget):
    def __init__(self, depots: Depots, depot: DepotEntry) -> None:
        super().__init__()
        self._store, self._depot = depots.store, depot
        self.report: PeriodReport | None = None
        self._task = Task(self)
        self._task.succeeded.connect(self._take)
        self._task.failed.connect(self._refuse)
        self.period = PeriodField()
        self.topic, self.grouping, self.charted = QComboBox(), QComboBox(), QComboBox()
        self.charted.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.topic.addItems(list(map(say, TOPICS)))
        self.grouping.addItems([say(grouping.title) for grouping in Grouping])
        self.all_lines = QPushButton(self.tr("All &lines…"), autoDefault=False)
        self.statements = QPushButton(self.tr("&Carriers' statements…"), autoDefault=False)
        self.save = QPushButton(self.tr("&Save as Excel…"), autoDefault=False)
        self.captions = [plain_label() for _ in range(_HEADLINES)]
        self.totals = [plain_label() for _ in range(_HEADLINES)]
        self.note = plain_label(wrap=True)
        self.chart, self.table = BarChart(), ColumnList()
        self._lay_out()
        self.period.changed.connect(self._compute)
        for choice in (self.topic, self.grouping):
            choice.currentIndexChanged.connect(self._show_lines)
        self.charted.activated.connect(self._draw)
        self.table.itemActivated.connect(self._trace)
        self.all_lines.clicked.connect(lambda: self._trace(None))
        self.statements.clicked.connect(lambda: show_statements(self._store, depot, self.period.dates, self))
        self.save.clicked.connect(self._save)

    def showEvent(self, event: QShowEvent) -> None:
        self._compute()

    def _lay_out(self) -> None:
        top = hbox(self.period, self.topic, STRETCH, self.all_lines, self.statements, self.save)
        hint = plain_label(self.tr("Double-click a row to see its deliveries."))
        choices = hbox(self.grouping, self.charted, STRETCH, hint)
        figures = QGridLayout()
        figures.setVerticalSpacing(0)
        for position, (caption, total) in enumerate(zip(self.captions, self.totals, strict=True)):
            total.setStyleSheet("font-size: 13pt; font-weight: bold")
            figures.addWidget(caption, 0, position)
            figures.addWidget(total, 1, position)
        split = QSplitter(Qt.Orientation.Vertical)
        split.addWidget(self.chart)
        split.addWidget(self.table)
        split.setSizes([200, 280])
        for label in (*self.captions, hint, self.note):
            ink(label, theme.current().muted)
        vbox(top, figures, choices, (split, 1), self.note, on=self)

    @property
    def _grouping(self) -> Grouping:
        return list(Grouping)[self.grouping.currentIndex()]

    @property
    def _topic(self) -> tuple[Metric, ...]:
        return list(TOPICS.values())[self.topic.currentIndex()]

    @property
    def _metrics(self) -> list[Metric]:
        return [metric for metric in self._topic if metric in self._grouping.metrics]

    def _compute(self) -> None:
        store, depot, (first, last) = self._store, self._depot.id, self.period.dates
        self.save.setEnabled(False)
        self.note.setText(self.tr("Adding up…"))
        self._task.start(lambda _: report_of(store.records(depot, first, last)))

    def _take(self, report: PeriodReport) -> None:
        self.report = report
        for button in (self.all_lines, self.statements, self.save):
            button.setEnabled(bool(report.dates))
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
        for metric, caption, total in zip_longest(self._topic, self.captions, self.totals):
            caption.setText(say(metric.heading(report.unit)) if metric else "")
            total.setText(metric.text(metric.value(report.total)) if metric else "")
        metrics = self._metrics
        headings = [say(metric.heading(report.unit)) for metric in metrics]
        self.charted.clear()
        for metric, heading in zip(metrics, headings, strict=True):
            self.charted.addItem(self.tr("Chart: {what}").format(what=heading), metric.key)
        self.charted.setCurrentIndex(max(self.charted.findData(chosen), 0))
        lines = []
        for key, name, figures in report.lines[grouping]:
            label = clock.date_text(key) if isinstance(key, datetime.date) else f"{key} {name}"
            lines.append(_Line([label], metrics, [metric.value(figures) for metric in metrics], figures))
        _fill(self.table, [say(grouping.heading), *headings], len(metrics), lines)
        self.note.setText(self._note(report))
        self._draw()

    def _note(self, report: PeriodReport) -> str:
        if not report.dates:
            return self.tr("No planned day was saved in this period.")
        sharing = [SHARING] if self._grouping is Grouping.STATION and METRIC["cost"] in self._topic else []
        return " ".join(map(say, (*report.basis, *sharing)))

    def _trace(self, line: "_Line | None") -> None:
        """Shows the deliveries that a line of the table, or else the total, adds up."""
        if (report := self.report) is not None:
            title, figures = (
                (line.text(0), line.figures) if line else (self.tr("All deliveries"), report.total)
            )
            metrics = [metric for metric in self._topic if metric in LINE_METRICS]
            run(DeliveryLines(self, title, report, figures, metrics))

    def _draw(self) -> None:
        if self.report is None:
            return
        metric = self._metrics[self.charted.currentIndex()]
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
            first, last = self.period.dates
            name = self.tr("Report {first} to {last}").format(first=first, last=last)
            chosen = language()
            suggested = documents_folder() / f"{name}.xlsx"
            if path := importing.save_as(
                self, lambda to: save_report(to, report, language=chosen), suggested
            ):
                self.note.setText(self.tr("Saved as {path}").format(path=path))


class DeliveryLines(QDialog):
    def __init__(
        self, parent: QWidget, title: str, report: PeriodReport, figures: Figures, metrics: Sequence[Metric]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        headings, rows = report.delivery_lines(figures, metrics)
        lines = [
            _Line(list(map(str, labels)), metrics, values, figures) for labels, values in rows[:_MOST_LINES]
        ]
        self.list = ColumnList()
        _fill(self.list, list(map(say, headings)), len(metrics), lines)
        column = vbox(self.list, on=self)
        if len(rows) > _MOST_LINES:
            text = self.tr("These are the first {count} lines. Choose one row, or a shorter period.")
            column.addWidget(plain_label(text.format(count=_MOST_LINES)))
        fit_screen(self, 1220, 560)


class _Line(QTreeWidgetItem):
    """Sorts by its figures, and not by their text."""

    def __init__(
        self,
        labels: Sequence[str],
        metrics: Sequence[Metric],
        values: Sequence[float | None],
        figures: Figures,
    ) -> None:
        super().__init__([*labels, *map(Metric.text, metrics, values)])
        self.figures = figures
        self.keys: list[Any] = [*labels, *(value or 0.0 for value in values)]

    def __lt__(self, other: QTreeWidgetItem) -> bool:
        column = tree.sortColumn() if (tree := self.treeWidget()) else 0
        return column >= 0 and isinstance(other, _Line) and bool(self.keys[column] < other.keys[column])


def _fill(table: ColumnList, headings: Sequence[str], figures: int, lines: Sequence[_Line]) -> None:
    """The last columns are `figures`. The lines stay in their order until a heading is clicked."""
    table.setSortingEnabled(False)
    table.reset_to(headings, figures=range(len(headings) - figures, len(headings)))
    for line in lines:
        table.add(line)
    table.header().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
    table.fit_columns()
    table.setSortingEnabled(True)
