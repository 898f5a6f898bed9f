"""The coming days' sales, deliveries, trucks and run-outs, and why today's total is what it is."""

import datetime
import math

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QGridLayout, QWidget

from core.inventory import SHOWN_DAYS, Week, day_of, week_of
from core.model import Problem
from core.model.units import amount
from core.presentation.formatting import place_label
from core.rules import Report
from vrpus_gui.services import clock
from vrpus_gui.services.i18n import say
from vrpus_gui.state import Document
from vrpus_gui.style import theme
from vrpus_gui.style.labels import ink, number, plain_label, tooltip
from vrpus_gui.style.layouts import hbox, vbox
from vrpus_gui.tanks.listing import roughly

_MOST_NAMED = 12


class WeekView(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        headings = ("", self.tr("Sales"), self.tr("Deliveries"), self.tr("Trucks"), self.tr("Run-outs"))
        self.columns = [[plain_label() for _ in headings] for _ in range(SHOWN_DAYS)]
        self.why, self.cover = plain_label(wrap=True), QComboBox()
        self.cover.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.cover.setAccessibleName(self.tr("How much today brings"))
        self.cover.setToolTip(self.tr("Bring more today before a price rises, or less before it falls"))
        self._covers = {
            -1.0: self.tr("Only what is due"),
            0.0: self.tr("Level the week"),
            0.5: self.tr("Half a day more"),
            1.0: self.tr("A day more"),
        }
        grid = QGridLayout()
        grid.setVerticalSpacing(0)
        for line, heading in enumerate(headings):
            grid.addWidget(plain_label(heading, colour=theme.current().muted), line, 0)
            for day, cells in enumerate(self.columns, 1):
                cells[line].setAlignment(Qt.AlignmentFlag.AlignRight)
                cells[line].setMinimumWidth(1)
                grid.addWidget(cells[line], line, day)
                grid.setColumnStretch(day, 1)
        for cell in self.columns[0]:
            cell.setStyleSheet("font-weight: bold")
        vbox(grid, hbox((self.why, 1), self.cover), on=self, margins=(2, 0, 2, 2), spacing=2)
        self.cover.activated.connect(self._choose)

    def show_week(self, problem: Problem | None, report: Report | None) -> None:
        self.setVisible(bool(problem and problem.tanks))
        if not (problem and problem.tanks):
            return
        week, colours = week_of(problem, report.stops if report else None), theme.current()
        for index, (day, cells) in enumerate(zip(week.days, self.columns, strict=True)):
            trucks = len(report.timetables) if report and not index else math.ceil(round(day.trucks, 1))
            texts = (
                self._name(problem, index),
                number(roughly(day.sales)),
                self.tr("Closed") if day.closed else number(roughly(day.volume)),
                str(trucks or "–"),
                str(len(day.run_outs) or "–"),
            )
            for cell, text in zip(cells, texts, strict=True):
                cell.setText(text)
            *_, trucks_cell, run_outs = cells
            ink(trucks_cell, colours.warning if 0 < day.own_trucks < trucks else colours.text)
            own = self.tr("Own trucks: {count}").format(count=day.own_trucks)
            trucks_cell.setToolTip(own if day.own_trucks else "")
            ink(run_outs, colours.error if day.run_outs else colours.text)
            names = [f"{place_label(problem, s)}: {product}" for s, product in day.run_outs[:_MOST_NAMED]]
            run_outs.setToolTip(tooltip(*names) if names else "")
        self.why.setText(self._reason(problem, week))
        self._show_cover(problem.settings.extra_cover)

    def _name(self, problem: Problem, day: int) -> str:
        if not (day and (today := day_of(problem))):
            return f"+{day}" if day else self.tr("Today")
        return clock.locale().toString(clock.qt_date(today + datetime.timedelta(day)), "ddd d")

    def _reason(self, problem: Problem, week: Week) -> str:
        today, *later = week.days
        next_open = next((index for index, day in enumerate(later, 1) if not day.closed), 1)
        if today.closed:
            return self.tr("No station can get fuel today.")
        if not today.volume:
            return self.tr("Nothing goes to the tanks today.")
        if not week.due:
            text = self.tr("Every station can wait until {day}.")
        elif week.due < today.volume:
            text = self.tr("{due} goes to stations that cannot wait until {day}.")
        else:
            text = self.tr("All of it goes to stations that cannot wait until {day}.")
        if week.due < today.volume:
            early = self.tr("{early} goes early, to level the week and to fill the trucks.")
            if problem.settings.extra_cover > 0:
                early = self.tr("{early} goes early, with the extra cover that you asked for.")
            text = f"{text} {early}"
        due, rest = (say(amount(problem, roughly(part))) for part in (week.due, today.volume - week.due))
        return text.format(due=due, early=rest, day=self._name(problem, next_open))

    def _show_cover(self, days: float) -> None:
        typed = {days: self.tr("Extra cover: {days} days").format(days=number(days))}
        self.cover.clear()
        for value, text in sorted({**typed, **self._covers}.items()):
            self.cover.addItem(text, value)
        self.cover.setCurrentIndex(self.cover.findData(days))

    def _choose(self) -> None:
        tables = self._document.tables.with_settings(extra_cover=self.cover.currentData() or None)
        self._document.set_tables(tables, self.cover.currentText())
