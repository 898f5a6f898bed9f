"""The small dialogs for a truck that is late, that is out of service, or that has just arrived."""

from PySide6.QtCore import QCoreApplication
from PySide6.QtGui import QColor
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QRadioButton,
    QSpinBox,
    QWidget,
)

from core.editing import RefusedError, running_late
from core.model import CancelledError, Plan, Truck
from core.presentation.concerns import late_stops
from core.presentation.formatting import clock
from core.rules import check
from vrpus_gui.dialogs.fields import ColumnList, accept_or_cancel, allow, fit_screen, run
from vrpus_gui.dialogs.time_field import TimeField
from vrpus_gui.plan.view_model import PlanViewModel
from vrpus_gui.style import labels, theme
from vrpus_gui.style.layouts import hbox, vbox

_Button, _Role = QDialogButtonBox.StandardButton, QDialogButtonBox.ButtonRole
_USUAL_DELAY_MIN = 30
_MOST_FAULTS = 3


def ask_clock(parent: QWidget, title: str, model: PlanViewModel | None) -> float:
    """For a day that is not today's, where the PC's clock says nothing. Raises `CancelledError`."""
    dialog = QDialog(parent)
    dialog.setWindowTitle(title)
    field = TimeField(
        model.problem.settings.not_before if model else 0, overnight=bool(model and model.overnight)
    )
    buttons = accept_or_cancel(dialog, QCoreApplication.translate("Road", "OK"))
    field.changed.connect(lambda: allow(buttons, field.minutes is not None))
    form = QFormLayout(dialog)
    form.addRow(QCoreApplication.translate("Road", "The &time is now"), field)
    form.addRow(buttons)
    field.start_typing()
    if not run(dialog) or field.minutes is None:
        raise CancelledError
    return field.minutes


class LateDialog(QDialog):
    """Shows the new times as the delay is typed, for the driver is still on the telephone."""

    def __init__(self, model: PlanViewModel, truck: str, now: float | None, parent: QWidget) -> None:
        super().__init__(parent)
        self._model, self._truck = model, truck
        self.plan: Plan | None = None
        self.setWindowTitle(self.tr("{truck} is late").format(truck=truck))
        self.delay = QSpinBox(maximum=1440, singleStep=5, value=_USUAL_DELAY_MIN)
        self.now = TimeField(now or model.problem.settings.not_before, overnight=model.overnight)
        self.has_left = QCheckBox(self.tr("It has &left the depot"))
        self.stops = ColumnList((self.tr("Station"), self.tr("Planned"), self.tr("Expected"), ""), (1, 2))
        self._first = model.as_planned(truck).trips[0]
        self.has_left.setChecked((self.now.minutes or 0) >= self._first.depart)
        self.note = labels.plain_label(wrap=True, colour=theme.current().error)
        self._buttons = accept_or_cancel(self, self.tr("OK"))
        form = QFormLayout(self)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.FieldsStayAtSizeHint)
        form.addRow(self.tr("&Minutes behind the plan"), self.delay)
        form.addRow(self.tr("The &time is now"), self.now)
        for widget in (self.has_left, self.stops, self.note, self._buttons):
            form.addRow(widget)
        fit_screen(self, 520, 400)
        self.delay.valueChanged.connect(self._preview)
        self.now.changed.connect(self._preview)
        self.has_left.toggled.connect(self._preview)
        self.delay.setFocus()
        self.delay.selectAll()
        self._preview()

    def _preview(self) -> None:
        model, minutes, self.plan = self._model, self.delay.value(), None
        self.stops.clear()
        self.note.clear()
        try:
            if (now := self.now.minutes) is not None:
                # So early in the day, the delay alone does not say whether it was loaded.
                in_doubt = self._first.load_from < now <= self._first.load_from + minutes
                self.has_left.setVisible(in_doubt)
                has_left = in_doubt and self.has_left.isChecked()
                self.plan = running_late(
                    model.problem, model.plan, self._truck, minutes, now, has_left=has_left
                )
                self._list_stops(self.plan, now)
        except RefusedError as refusal:
            self.note.setText(model.say(refusal.reason))
        allow(self._buttons, self.plan is not None)

    def _list_stops(self, plan: Plan, now: float) -> None:
        model, report = self._model, check(self._model.problem, plan)
        limits = {late.stop: late.limit for late in late_stops(model.problem, report)}
        planned = (stop for trip in model.as_planned(self._truck).trips for stop in trip.stops)
        expected = (stop for trip in report.timetables[self._truck].trips for stop in trip.stops)
        for was, stop in zip(planned, expected, strict=True):
            if not stop.done and stop.leave >= now:
                late = (
                    self.tr("later than {limit}").format(limit=clock(limits[stop])) if stop in limits else ""
                )
                line = self.stops.add(
                    (model.names[stop.station], clock(was.unload_from), clock(stop.unload_from), late)
                )
                line.setForeground(3, QColor(theme.current().error))
        self.stops.fit_columns(20)
        broken = [model.say(fault.text) for fault in report.violations if fault.truck == self._truck]
        self.note.setText("\n".join(broken[:_MOST_FAULTS]))


class OutOfServiceDialog(QDialog):
    """Asks from when, since what the truck has delivered by then must not be planned a second time."""

    def __init__(self, model: PlanViewModel, truck: Truck, now: float | None, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Out of service"))
        self.wants_update = True
        now = now or model.problem.settings.not_before
        first = model.trip_times(truck.name, 0)
        begin = first.load_from if first else truck.trips[0].depart
        whole = (
            self.tr("It finishes what is loaded, and no more")
            if truck.frozen_trips
            else self.tr("It will not start")
        )
        self.whole_day = QRadioButton(whole, self)
        self.broke_down = QRadioButton(self.tr("It broke down at"), self)
        self.field = TimeField(now or begin, overnight=model.overnight)
        self.field.setEnabled(False)
        self.broke_down.toggled.connect(self.field.setEnabled)
        self.broke_down.clicked.connect(self.field.start_typing)
        buttons = QDialogButtonBox(_Button.Cancel, self)
        self.update_button = buttons.addButton(self.tr("Take out and update plan"), _Role.AcceptRole)
        self.only_button = buttons.addButton(self.tr("Take out only"), _Role.ActionRole)
        self.only_button.clicked.connect(self._accept_without_update)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        words = self.tr(
            "The orders that {truck} has not delivered become unserved, and what is loaded "
            "stays aboard. The next day asks whether it is repaired and empty."
        )
        note = labels.plain_label(words.format(truck=truck.name), self, wrap=True)
        vbox(note, self.whole_day, hbox(self.broke_down, (self.field, 1)), buttons, on=self)
        self.update_button.setDefault(True)
        for changed in (self.field.changed, self.broke_down.toggled):
            changed.connect(lambda: allow(buttons, self.whole_day.isChecked() or self.time is not None))
        (self.broke_down if now > begin else self.whole_day).setChecked(True)
        if self.broke_down.isChecked():
            self.field.start_typing()

    @property
    def time(self) -> float | None:
        return self.field.minutes if self.broke_down.isChecked() else None

    def _accept_without_update(self) -> None:
        self.wants_update = False
        self.accept()
