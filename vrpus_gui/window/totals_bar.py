"""The strip above the views: the plan's totals, how good it is, and the search's progress."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette, QResizeEvent
from PySide6.QtWidgets import (
    QFrame,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QProgressBar,
    QSizePolicy,
    QVBoxLayout,
    QWidget,
)

from core.tables import Table
from vrpus_gui.proof import ProofBar
from vrpus_gui.services.i18n import unit_text
from vrpus_gui.solving.controller import Solver
from vrpus_gui.state.document import Document
from vrpus_gui.style import theme
from vrpus_gui.style.labels import ink, number, plain_label
from vrpus_gui.window.cost_curve import CostCurve
from vrpus_gui.window.date_button import DateButton

_STEPS = 1000
_WHOLE_FROM = 10_000
"""Larger figures are shown without decimals."""
_NAME_WIDTH = 150
_ROOM_FOR_CURVE, _ROOM_FOR_ALL = 1100, 1300


class TotalsBar(QFrame):
    def __init__(self, document: Document, solver: Solver, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document, self._solver = document, solver
        self.date, self.depot, self._delivered_caption = DateButton(document), plain_label(), plain_label()
        self.date.setFont(_figure(1.15).font())
        self.depot.setIndent(4)
        self.trucks, self.delivered, self.km, self.cost, self.unserved = (_figure() for _ in range(5))
        self.note = plain_label(wrap=True)
        self.progress = QProgressBar()
        self.progress.setTextVisible(False)
        self.progress.setFixedHeight(10)
        self.proof = ProofBar(self)
        self.curve = CostCurve(self)
        self.curve.setFixedWidth(self.curve.sizeHint().width())
        self.curve.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Ignored)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setAutoFillBackground(True)
        self.setMinimumHeight(self.curve.sizeHint().height())
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._lay_out()
        self.proof.bound_found.connect(document.set_lower_bound)
        document.shown_changed.connect(self._show_figures)
        document.status_changed.connect(self._show_status)
        document.solved.connect(self._prove)
        solver.changed.connect(self._show_search)
        self._show_status()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._show_search()

    def _lay_out(self) -> None:
        figures = QGridLayout()
        figures.setHorizontalSpacing(18)
        figures.setVerticalSpacing(0)
        for column, (figure, caption) in enumerate(
            (
                (self.date, self.tr("Date")),
                (self.trucks, self.tr("Trucks")),
                (self.delivered, self.tr("Delivered")),
                (self.km, self.tr("Distance (km)")),
                (self.cost, self.tr("Cost")),
                (self.unserved, self.tr("Unserved")),
            )
        ):
            label = {self.date: self.depot, self.delivered: self._delivered_caption}.get(
                figure
            ) or plain_label(caption)
            ink(label, theme.current().muted)
            figure.setAccessibleName(caption)
            figures.addWidget(label, 0, column, Qt.AlignmentFlag.AlignBottom)
            figures.addWidget(figure, 1, column, Qt.AlignmentFlag.AlignTop)
        middle = QVBoxLayout()
        middle.setSpacing(2)
        middle.addStretch()
        for widget in (self.note, self.progress, self.proof):
            middle.addWidget(widget)
        middle.addStretch()
        row = QHBoxLayout(self)
        row.setContentsMargins(6, 2, 4, 2)
        row.setSpacing(22)
        row.addLayout(figures)
        row.addLayout(middle, 1)
        row.addWidget(self.curve)

    def _show_figures(self) -> None:
        shown, colours = self._document.shown, theme.current()
        stale = self._document.out_of_date and shown is self._document.checked
        figures = (self.trucks, self.delivered, self.km, self.cost, self.unserved)
        values = ("–",) * len(figures)
        if shown:
            trucks = sum(bool(truck.trips) for truck in shown.plan.trucks)
            left = len({entry.order for entry in shown.plan.unserved})
            trips = (trip for truck in shown.plan.trucks for trip in truck.trips)
            quantity = sum(drop.quantity for trip in trips for drop in trip.drops)
            delivered = number(quantity, 0 if quantity >= _WHOLE_FROM else 2)
            cost = number(shown.report.cost, 0 if shown.report.cost >= _WHOLE_FROM else 2)
            values = (str(trucks), delivered, number(shown.report.km, 1), cost, str(left))
        for figure, value in zip(figures, values, strict=True):
            figure.setText(value)
            # While a search runs the figures only widen, so that their neighbours stand still.
            widest = max(figure.minimumWidth(), figure.fontMetrics().horizontalAdvance(value) + 2)
            figure.setMinimumWidth(widest if self._document.busy else 0)
            alarming = figure is self.unserved and shown and shown.plan.unserved
            ink(figure, colours.disabled if stale else colours.error if alarming else colours.text)

    def _show_status(self) -> None:
        document = self._document
        name = document.depot_name or self.tr("Date")
        self.depot.setText(self.fontMetrics().elidedText(name, Qt.TextElideMode.ElideRight, _NAME_WIDTH))
        unit = document.problem.settings.unit if document.problem else ""
        caption = self.tr("Delivered ({unit})") if unit else self.tr("Delivered")
        self._delivered_caption.setText(caption.format(unit=unit_text(unit)))
        if document.editable:
            self.proof.show_plan(document.plan_problem, document.plan, document.report)
        else:
            self.proof.abort()
            self.proof.show_plan(None, None)
        self._show_figures()
        self._show_search()

    def _prove(self) -> None:
        if self._document.editable:
            self.proof.start()

    def _show_search(self) -> None:
        solver, busy = self._solver, self._document.busy
        self.note.setText(self._note())
        self.note.setVisible(bool(self.note.text()))
        self.progress.setVisible(busy or solver.compiling)
        self.progress.setRange(0, _STEPS if solver.costs else 0)
        self.progress.setValue(round(_STEPS * solver.fraction))
        # In a narrow window the curve gives way to the date and the sentences.
        wanted = self._document.shown and self.width() >= (_ROOM_FOR_CURVE if busy else _ROOM_FOR_ALL)
        self.curve.show_costs(solver.costs if wanted else ())

    def _note(self) -> str:
        if self._solver.compiling and self._document.busy:
            return self.tr(
                "Setting up for this computer, once only. Solving starts by itself within a minute."
            )
        if self._solver.compiling:
            return self.tr(
                "Setting up for this computer, once only. It takes up to a minute; you can work meanwhile."
            )
        if self._document.busy:
            return self.tr("Searching for a better plan. Stop keeps the best one so far.")
        if self._document.plan:
            return ""
        if self._document.tables.rows[Table.TANKS]:
            return self.tr("No plan yet. Import or check the readings, then press Solve (F5).")
        return self.tr("No plan yet. Check the orders, then press Solve (F5).")


def _figure(scale: float = 1.5) -> QLabel:
    label = plain_label()
    font = label.font()
    font.setPointSizeF(font.pointSizeF() * scale)
    font.setBold(True)
    label.setFont(font)
    return label
