"""The header: the date, the figures that a dispatcher watches and, while it runs, the search."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette, QResizeEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QLabel, QProgressBar, QPushButton, QSizePolicy, QWidget

from core.editing import tray_orders
from core.model.fuels import tonnes_of
from core.presentation.concerns import figures
from vrpus_gui.proof import DetailsDialog
from vrpus_gui.services.i18n import unit_text
from vrpus_gui.solving.controller import Solver
from vrpus_gui.state import CheckedPlan, Document
from vrpus_gui.style import painting, theme
from vrpus_gui.style.labels import duration, ink, number, plain_label
from vrpus_gui.style.layouts import STRETCH, hbox, vbox
from vrpus_gui.window.cost_curve import CostCurve
from vrpus_gui.window.date_button import DateButton

_STEPS = 1000
_WHOLE_FROM = 10_000
"""Larger figures are shown without decimals."""
_NAME_WIDTH = 150
_ROOM_FOR_ALL = 1100
_GAP = 18


class TotalsBar(QFrame):
    def __init__(self, document: Document, solver: Solver, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document, self._solver = document, solver
        self._captions: dict[QWidget, QLabel] = {}
        self._grid = QGridLayout()
        self.date = DateButton(document)
        self.date.setFont(painting.font_like(self.font(), 1.15, bold=True))
        self.depot = self._add(self.date, self.tr("Date"))
        self.depot.setIndent(4)
        self.trucks = self._figure(self.tr("Trucks"))
        self.hired = self._figure(self.tr("Hired"))
        self.unserved = self._figure(self.tr("Unserved"))
        self.late = self._figure(self.tr("Late stops"))
        self.shift = self._figure(self.tr("Longest shift"))
        self.fill = self._figure(self.tr("Fill"))
        self.delivered = self._figure(self.tr("Delivered"))
        self.tonnes = self._figure(self.tr("Tonnes"))
        self.km = self._figure(self.tr("Distance (km)"))
        self.cost = self._figure(self.tr("Cost"))
        self.note = plain_label(wrap=True)
        self.progress = QProgressBar(textVisible=False)
        self.progress.setFixedHeight(10)
        self.details = DetailsDialog(document, self)
        self.proof = self.details.proof
        self.show_details = QPushButton(self.tr("Details…"))
        self.show_details.clicked.connect(self.details.open)
        self.curve = CostCurve(self)
        self.curve.setFixedWidth(self.curve.sizeHint().width())
        self.curve.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Ignored)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setAutoFillBackground(True)
        self.setMinimumHeight(self.curve.sizeHint().height())
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._lay_out()
        document.shown_changed.connect(self._show_figures)
        document.status_changed.connect(self._show_status)
        solver.changed.connect(self._show_search)
        self._show_status()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._show_search()

    def _figure(self, caption: str) -> QLabel:
        figure = plain_label()
        figure.setFont(painting.font_like(self.font(), 1.5, bold=True))
        self._add(figure, caption)
        return figure

    def _add(self, widget: QWidget, caption: str) -> QLabel:
        """Gives the widget the next column, and returns the label above it."""
        column, label = len(self._captions), plain_label(caption, colour=theme.current().muted)
        self._captions[widget] = label
        widget.setAccessibleName(caption)
        self._grid.addWidget(label, 0, column, Qt.AlignmentFlag.AlignBottom)
        self._grid.addWidget(widget, 1, column, Qt.AlignmentFlag.AlignTop)
        return label

    def _lay_out(self) -> None:
        self._grid.setHorizontalSpacing(_GAP)
        self._grid.setVerticalSpacing(0)
        middle = vbox(STRETCH, self.note, self.progress, STRETCH, spacing=2)
        row = hbox(self._grid, (middle, 1), STRETCH, self.curve, self.show_details, on=self, spacing=_GAP)
        row.setContentsMargins(6, 2, 4, 2)

    def _show_figures(self) -> None:
        shown, colours = self._document.shown, theme.current()
        stale = self._document.out_of_date and shown is self._document.checked
        values = self._values(shown) if shown else {}
        alarms = {self.unserved: colours.error, self.late: colours.error, self.hired: colours.warning}
        for figure in (widget for widget in self._captions if isinstance(widget, QLabel)):
            figure.setText(value := values.get(figure, "–"))
            # While a search runs the figures only widen, so that their neighbours stand still.
            widest = max(figure.minimumWidth(), figure.fontMetrics().horizontalAdvance(value) + 2)
            figure.setMinimumWidth(widest if self._document.busy else 0)
            colour = alarms.get(figure, colours.text) if shown and value != "0" else colours.text
            ink(figure, colours.disabled if stale else colour)
        self._show_search()

    def _values(self, shown: CheckedPlan) -> dict[QLabel, str]:
        day, cost = figures(shown.problem, shown.plan, shown.report), shown.report.cost
        trips = (trip for times in shown.report.timetables.values() for trip in times.trips)
        drops = [drop for trip in trips for stop in trip.stops for drop in stop.drops]
        tonnes = tonnes_of(shown.problem, drops)
        return {
            self.tonnes: "" if tonnes is None else number(tonnes, 1),
            self.trucks: str(day.trucks),
            self.hired: str(day.hired),
            self.unserved: str(len({entry.order for entry in tray_orders(shown.problem, shown.plan)})),
            self.late: str(day.late),
            self.shift: duration(day.longest_shift),
            self.fill: f"{day.fill:.0%}",
            self.delivered: number(day.quantity, 0 if day.quantity >= _WHOLE_FROM else 2),
            self.km: number(shown.report.km, 1),
            self.cost: number(cost, 0 if cost >= _WHOLE_FROM else 2),
        }

    def _show_status(self) -> None:
        document = self._document
        name = document.depot_name or self.tr("Date")
        self.depot.setText(self.fontMetrics().elidedText(name, Qt.TextElideMode.ElideRight, _NAME_WIDTH))
        unit = document.problem.settings.unit if document.problem else ""
        caption = self.tr("Delivered ({unit})") if unit else self.tr("Delivered")
        self._captions[self.delivered].setText(caption.format(unit=unit_text(unit)))
        self._show_figures()

    def _show_search(self) -> None:
        """The search's note and its curve take the room of the figures that only a finished plan needs."""
        solver, busy, wide = self._solver, self._document.busy, self.width() >= _ROOM_FOR_ALL
        finished = self._document.plan is not None and not busy
        self.note.setText(self._note())
        self.note.setVisible(bool(self.note.text()))
        self.progress.setVisible(busy or solver.compiling)
        self.progress.setRange(0, _STEPS if solver.costs else 0)
        self.progress.setValue(round(_STEPS * solver.fraction))
        self.curve.show_costs(solver.costs if busy and wide else ())
        self.show_details.setVisible(finished)
        wanted = dict.fromkeys((self.hired, self.late, self.shift, self.fill), finished)
        wanted |= dict.fromkeys((self.delivered, self.km), wide)
        wanted[self.tonnes] = wide and finished and bool(self.tonnes.text())
        for figure, visible in wanted.items():
            figure.setVisible(visible)
            self._captions[figure].setVisible(visible)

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
        if self._document.goes_by_tanks:
            return self.tr("No plan yet. Import or check the readings, then press Solve (F5).")
        return self.tr("No plan yet. Check the orders, then press Solve (F5).")
