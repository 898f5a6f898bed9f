"""The figures behind the header: each driver's hours, and the cost with its bound and its search."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QDialog, QTabWidget, QWidget

from core.model import Origin
from core.presentation.formatting import clock
from core.rules import Report
from core.rules.gap import saving_sentence
from vrpus_gui.dialogs.fields import ColumnList, button_box, fit_screen
from vrpus_gui.proof.bar import ProofBar
from vrpus_gui.services.i18n import say
from vrpus_gui.state import CheckedPlan, Document
from vrpus_gui.style.labels import duration, number, plain_label
from vrpus_gui.style.layouts import STRETCH, vbox


class DetailsDialog(QDialog):
    """It lives as long as the header, since the bound is sought while it is closed too."""

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document = document
        self.setWindowTitle(self.tr("Details"))
        headings = (self.tr("Truck"), self.tr("Driver"), self.tr("From"), self.tr("Until"), self.tr("Shift"))
        more = (self.tr("Trips"), self.tr("Stops"), self.tr("km"), self.tr("Cost"))
        self.hours = ColumnList((*headings, *more), figures=range(2, 9))
        self.costs, self.summary = plain_label(wrap=True), plain_label(wrap=True)
        self.proof = ProofBar()
        self.operators = ColumnList(
            (
                self.tr("Way of changing the plan"),
                self.tr("Tries"),
                self.tr("Improved"),
                self.tr("Success (%)"),
                self.tr("Best so far"),
            ),
            figures=range(1, 5),
        )
        self.operators.headerItem().setToolTip(2, self.tr("Tries that made the plan at hand cheaper"))
        self.operators.headerItem().setToolTip(4, self.tr("Tries that beat every plan before them"))
        self._lay_out()
        self.proof.bound_found.connect(document.set_lower_bound)
        document.status_changed.connect(self._follow)
        document.solved.connect(self.proof.start)
        self._follow()

    def showEvent(self, event: QShowEvent) -> None:
        if checked := self._document.checked:
            self._list_hours(checked)
            self._explain_cost(checked.report, checked.plan.origin)

    def _lay_out(self) -> None:
        cost_page = QWidget()
        vbox(self.costs, self.proof, self.summary, (self.operators, 1), STRETCH, on=cost_page, spacing=12)
        self.tabs = QTabWidget()
        self.tabs.addTab(self.hours, self.tr("Drivers' hours"))
        self.tabs.addTab(cost_page, self.tr("Cost and bound"))
        vbox(self.tabs, button_box(self), on=self)
        fit_screen(self, 760, 520)

    def _follow(self) -> None:
        document = self._document
        if document.editable:
            self.proof.show_plan(document.plan_problem, document.plan, document.report)
        else:
            self.proof.show_plan(None, None)
        self.proof.setVisible(document.editable)

    def _list_hours(self, checked: CheckedPlan) -> None:
        """The longest shift comes first."""
        self.hours.clear()
        days = ((name, day) for name, day in checked.report.timetables.items() if day.trips)
        for name, day in sorted(days, key=lambda each: -each[1].shift):
            times = (clock(day.trips[0].begin), clock(day.trips[-1].back), duration(day.shift))
            figures = (len(day.trips), sum(len(trip.stops) for trip in day.trips), day.km, day.cost)
            driver = checked.problem.vehicle_of(name).driver
            self.hours.add((name, driver, *times, *(number(figure, 0) for figure in figures)))
        self.hours.fit_columns(20)

    def _explain_cost(self, report: Report, origin: Origin | None) -> None:
        text = self.tr("Cost {total}: trucks {fixed}, distance {distance}, hours {hours}, stops {stops}.")
        parts = {"total": report.cost, **report.costs._asdict()}
        self.costs.setText(text.format(**{name: number(cost, 0) for name, cost in parts.items()}))
        uses = origin.operators if origin else ()
        self.summary.setText(self._summary(origin, report) if origin and uses else "")
        self.operators.clear()
        for use in uses:
            success = f"{100 * use.improved / use.used:.1f}" if use.used else "–"
            counts = (number(use.used), number(use.improved), success, number(use.new_best))
            self.operators.add((say(use.name), *counts))
        self.operators.fit_columns()
        self.operators.setVisible(bool(uses))

    def _summary(self, origin: Origin, report: Report) -> str:
        lines = [
            self.tr("Each try takes some orders out of the plan and puts them back in another way."),
            self.tr("The search made {tries} tries in {seconds} s.").format(
                tries=number(origin.iterations), seconds=number(origin.seconds, 1)
            ),
        ]
        if origin.greedy_cost is not None:
            start = self.tr("Always driving to the nearest order costs {cost}.")
            lines.append(start.format(cost=number(origin.greedy_cost, 2)))
        if report.valid and (saving := saving_sentence(report.cost, origin.greedy_cost)):
            lines.append(say(saving))
        return "\n".join(lines)
