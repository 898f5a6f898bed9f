"""Every place that the picked orders could go, with what each would cost, the best first."""

import math
import time
from bisect import bisect

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QDialog, QTreeWidgetItem, QWidget

from core.editing import NewTrip, NewTruck, Onto, Outcome, Pick, Target, ToTray, spare_types
from vrpus_gui.dialogs.fields import ColumnList, accept_or_cancel, allow, fit_screen
from vrpus_gui.plan.editing.controller import EditController
from vrpus_gui.plan.editing.move_note import signed
from vrpus_gui.plan.view_model import PlanViewModel, trip_name
from vrpus_gui.services.timers import repeating
from vrpus_gui.style import labels, painting, theme
from vrpus_gui.style.layouts import vbox

# A large plan has hundreds of places. They are worked out in slices, so that the dialog answers at once.
_SLICE_S = 0.03
_MOST_FAULTS = 4
_SAME_KM = 1e-6


class MoveDialog(QDialog):
    def __init__(
        self, editor: EditController, model: PlanViewModel, pick: Pick, parent: QWidget | None = None
    ) -> None:
        super().__init__(parent)
        self._editor, self._model, self._pick = editor, model, pick
        self._waiting = self._destinations()[::-1]
        self._ranks: list[tuple[int, bool, float]] = []
        self._outcomes: list[Outcome] = []
        self._refusal = ""
        self.setWindowTitle(self.tr("Move to"))
        heading = labels.plain_label(model.title(pick), self, wrap=True)
        heading.setFont(painting.font_like(self.font(), 1.1, bold=True))
        self.places = ColumnList(
            (self.tr("Where to"), self.tr("Leaves"), self.tr("Cost"), self.tr("km"), ""), (1, 2, 3)
        )
        for column, width in enumerate((250, 70, 80, 70)):
            self.places.setColumnWidth(column, width)
        self.places.header().setStretchLastSection(True)
        self.note = labels.plain_label(parent=self, wrap=True)
        self.note.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.note.setMinimumHeight(_MOST_FAULTS * self.fontMetrics().lineSpacing())
        self._buttons = accept_or_cancel(self, self.tr("Move"))
        allow(self._buttons, False)
        vbox(heading, self.places, self.note, self._buttons, on=self)
        fit_screen(self, 680, 520)
        self.places.setFocus()
        self.places.itemDoubleClicked.connect(self.accept)
        self.places.currentItemChanged.connect(self._explain)
        self._timer = repeating(self, 0, self._work)

    def done(self, result: int) -> None:
        self._timer.stop()
        if result == QDialog.DialogCode.Accepted and (outcome := self._chosen()):
            self._editor.commit(self._pick, outcome)
        super().done(result)

    def _destinations(self) -> list[tuple[str, Target]]:
        model = self._model
        places: list[tuple[str, Target]] = []
        for name, truck in model.trucks.items():
            places += ((trip_name(name, trip), Onto(name, trip)) for trip in range(len(truck.trips)))
            places.append((self.tr("{truck}, a new trip").format(truck=name), NewTrip(name)))
        for truck_type in spare_types(model.problem, model.plan):
            places.append(
                (self.tr("A new truck: {name}").format(name=truck_type.name), NewTruck(truck_type.name))
            )
        return places if self._pick.truck is None else [*places, (self.tr("Unserved"), ToTray())]

    def _work(self) -> None:
        until = time.monotonic() + _SLICE_S
        while self._waiting and time.monotonic() < until:
            label, target = self._waiting.pop()
            attempt = self._editor.attempt(self._pick, target)
            if isinstance(attempt, str):
                self._refusal = attempt
            elif attempt.placed != self._pick or abs(attempt.km_change) > _SAME_KM:
                self._add(label, attempt)
        if not self._waiting:
            self._timer.stop()
        self._explain()

    def _add(self, label: str, outcome: Outcome) -> None:
        """A place that breaks a rule is greyed. Only the chosen one has its rules written out."""
        faults, placed = outcome.chief_faults, outcome.placed
        rules = "✗ " + self.tr("Broken rules: {count}").format(count=len(faults)) if faults else "✓"
        times = outcome.report.timetables.get(placed.truck or "")
        leaves = labels.clock(times.trips[placed.trip_index].depart) if times else ""
        item = QTreeWidgetItem(
            [label, leaves, signed(outcome.cost_change), signed(outcome.km_change), f"    {rules}"]
        )
        item.setForeground(4, QColor(theme.current().good))
        for column in range(self.places.columnCount()) if faults else ():
            item.setForeground(column, QColor(theme.current().muted))
        for column in (1, 2, 3):
            item.setTextAlignment(column, painting.RIGHT)
        cost = outcome.cost_change if math.isfinite(outcome.cost_change) else math.inf
        rank = (len(faults), outcome.placed.truck is None, cost)
        row = bisect(self._ranks, rank)
        # The choice stays on the best place until the planner moves it.
        on_best = self.places.currentIndex().row() <= 0
        self._ranks.insert(row, rank)
        self._outcomes.insert(row, outcome)
        self.places.insertTopLevelItem(row, item)
        if on_best and row == 0:
            self.places.setCurrentItem(item)

    def _chosen(self) -> Outcome | None:
        row = self.places.currentIndex().row()
        return self._outcomes[row] if row >= 0 else None

    def _explain(self) -> None:
        outcome = self._chosen()
        allow(self._buttons, outcome is not None)
        if outcome is not None and outcome.broken:
            self.note.setText(
                "\n".join(f"✗ {self._model.say(fault.text)}" for fault in outcome.chief_faults[:_MOST_FAULTS])
            )
        elif self._waiting:
            self.note.setText(self.tr("Places still to try: {count}").format(count=len(self._waiting)))
        else:
            self.note.setText(self._refusal or self.tr("On each trip the best position is taken."))
