"""The selected orders, and the undoable changes made to them."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication

from core.editing import (
    Outcome,
    Pick,
    RefusedError,
    Target,
    as_planned,
    break_down,
    freeze,
    freeze_until,
    is_kept,
    keep,
    move,
    pick_trip,
    pin,
    put_back_in_service,
    take_out_of_service,
)
from core.model import Order, Plan, Problem, Trip
from core.model.clock import clock_text
from vrpus_gui.dialogs.notes import complain
from vrpus_gui.plan.view_model import PlanViewModel, trip_name
from vrpus_gui.services.i18n import say
from vrpus_gui.state import CheckedPlan, Document

Attempt = Outcome | str
"""What a move would lead to, or why it cannot be made."""


class EditController(QObject):
    """The document's selection names a truck, a trip and a station. The pick narrows that to orders."""

    changed = Signal()
    """The pick or the selection changed."""

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.document = document
        self._model: PlanViewModel | None = None
        self._holding = False
        self.pick = self._selected()
        document.selection.changed.connect(self._follow_selection)
        document.plan_changed.connect(self._follow_plan)

    @property
    def model(self) -> PlanViewModel | None:
        shown = self.document.shown
        if shown is None:
            return None
        criteria = self.document.filter.criteria
        if self._model is None or self._model.checked is not shown or self._model.criteria != criteria:
            self._model = PlanViewModel(shown, criteria, self.document.shifts)
        return self._model

    @property
    def names(self) -> dict[str, str]:
        return model.names if (model := self.model) else {}

    @property
    def trucks(self) -> set[str]:
        """The trucks to highlight: the selected one, or those that visit the selected station."""
        selection, model = self.document.selection, self.model
        if model is None or selection.truck is not None:
            return {selection.truck} if model and selection.truck else set()
        return {pick.truck for pick in model.visits(selection.station) if pick.truck}

    def marked(self, truck: str | None, trip_index: int) -> tuple[Order, ...]:
        """The orders to frame on a trip or in the tray. A whole trip is marked by its row instead."""
        station, model = self.document.selection.station, self.model
        if station is None or model is None:
            return ()
        picks = [self.pick] if self.pick else model.visits(station)
        return next(
            (pick.orders for pick in picks if (pick.truck, pick.trip_index) == (truck, trip_index)), ()
        )

    def hold(self, pick: Pick, *, as_trip: bool = False) -> None:
        station = pick.stations[0] if len(pick.stations) == 1 and not as_trip else None
        self.pick, self._holding = pick, True
        trip = None if pick.truck is None else pick.trip_index + 1
        self.document.selection.select(truck=pick.truck, trip=trip, station=station)
        self._holding = False
        self.changed.emit()

    def attempt(self, pick: Pick, target: Target) -> Attempt:
        """What moving the orders would lead to."""
        return self.try_change(lambda problem, plan: move(problem, plan, pick, target, self.document.report))

    def try_change(self, change: Callable[[Problem, Plan], Outcome]) -> Attempt:
        checked = self.document.checked
        if checked is None or not self.document.editable:
            return self.why_not_editable()
        try:
            return change(checked.problem, checked.plan)
        except RefusedError as refusal:
            return say(refusal.reason)

    def why_not_editable(self) -> str:
        if self.document.busy:
            return self.tr("Stop the search before changing the plan by hand.")
        return self.tr("The input has changed. Update the plan before changing it by hand.")

    def commit(self, pick: Pick, outcome: Outcome, words: str = "") -> None:
        """`words` name the step in the Undo menu, if it is no move."""
        if (model := self.model) is None or outcome.plan == model.plan:
            return
        as_trip = self.pick == pick and self.document.selection.station is None
        # A change to a whole trip leaves the selection on the stop from which it was asked for.
        stays = words and self.document.selection.station is not None
        words = words or self.tr("Move {what}").format(what=model.title(pick))
        self.document.set_checked(CheckedPlan(model.problem, outcome.plan, outcome.report), words)
        if not stays:
            self.hold(outcome.placed, as_trip=as_trip)

    def is_locked(self) -> bool:
        if (model := self.model) is None or self.pick is None:
            return False
        return trip.pinned if (trip := self._whole_trip()) else is_kept(model.plan, self.pick)

    def toggle_lock(self) -> None:
        """A whole trip keeps its orders and its departure. Orders stay on their truck."""
        if (model := self.model) is None or (pick := self.pick) is None:
            return
        locked = self.is_locked()
        words = self.tr("Unlock {what}") if locked else self.tr("Lock {what}")
        if pick.truck is None or self._whole_trip() is None:
            self.document.set_plan(keep(model.plan, pick, not locked), words.format(what=model.title(pick)))
        else:
            plan = pin(model.plan, pick.truck, pick.trip_index, not locked)
            self.document.set_plan(plan, words.format(what=trip_name(pick.truck, pick.trip_index)))

    def _whole_trip(self) -> Trip | None:
        """The selected trip, unless it is one of its stops that is selected."""
        model, pick = self.model, self.pick
        if model is None or pick is None or pick.truck is None or self.document.selection.station is not None:
            return None
        return model.trucks[pick.truck].trips[pick.trip_index] if model.holds(pick) else None

    def is_frozen(self) -> bool:
        model, pick = self.model, self.pick
        if model is None or pick is None or pick.truck not in model.trucks:
            return False
        return pick.trip_index < model.trucks[pick.truck].frozen_trips

    def toggle_freeze(self) -> None:
        if self.pick and self.pick.truck is not None:
            name, trip, frozen = self.pick.truck, self.pick.trip_index, self.is_frozen()
            words = self.tr("{what} is not loaded yet") if frozen else self.tr("{what} is loaded")
            self.record(
                words.format(what=trip_name(name, trip)), lambda _, plan: freeze(plan, name, trip, not frozen)
            )

    def record(self, step: str, change: Callable[[Problem, Plan], Plan]) -> None:
        """Enters an event of the day, or says why it cannot be."""
        document = self.document
        if not document.takes_facts or (checked := document.checked) is None:
            return
        try:
            plan = change(checked.problem, checked.plan)
        except RefusedError as refusal:
            complain(QApplication.activeWindow(), say(refusal.reason))
        else:
            document.set_time(document.tables, CheckedPlan.of(checked.problem, plan), step)

    def confirm(self, truck: str, trip_index: int) -> None:
        step = self.tr("{trip} went as planned").format(trip=trip_name(truck, trip_index))
        self.record(step, lambda problem, plan: as_planned(problem, plan, truck, trip_index))

    def take_out_of_service(self, truck: str, time: float | None = None) -> None:
        """With a `time`, it broke down then: the day so far is frozen, and nothing starts earlier."""
        step, checked = self.tr("Take {truck} out of service").format(truck=truck), self.document.checked
        if time is None or checked is None:
            self.record(step, lambda problem, plan: take_out_of_service(problem, plan, truck))
            return
        # The driver may ring long after he broke down.
        now = max(time, self.document.running_time or 0.0, checked.problem.settings.not_before)
        plan = freeze_until(checked.problem, break_down(checked.problem, checked.plan, truck, time), now)
        settings = replace(checked.problem.settings, not_before=now)
        tables = self.document.tables.with_settings(not_before=clock_text(now))
        self.document.set_time(
            tables, CheckedPlan.of(replace(checked.problem, settings=settings), plan), step
        )

    def put_back_in_service(self, truck: str) -> None:
        if (plan := self.document.plan) is not None:
            words = self.tr("Put {truck} back in service").format(truck=truck)
            self.document.set_plan(put_back_in_service(plan, truck), words)

    def _selected(self) -> Pick | None:
        selection, model = self.document.selection, self.model
        if model is None:
            return None
        if selection.station is not None:
            visits = [
                pick
                for pick in model.visits(selection.station)
                if selection.truck in (None, pick.truck) and selection.trip in (None, pick.trip_index + 1)
            ]
            return visits[0] if len(visits) == 1 else None
        truck = model.trucks.get(selection.truck or "")
        if truck is None or selection.trip is None or selection.trip > len(truck.trips):
            return None
        return pick_trip(truck, selection.trip - 1)

    def _follow_selection(self) -> None:
        if not self._holding:
            self.pick = self._selected()
            self.changed.emit()

    def _follow_plan(self) -> None:
        """After Undo or a search the selected orders may be elsewhere, and the selection goes with them."""
        selection, model, pick = self.document.selection, self.model, self.pick
        if model and pick and selection.station is not None:
            picks = (Pick(pick.orders, v.truck, v.trip_index) for v in model.visits(selection.station))
            if found := next((each for each in (pick, *picks) if model.holds(each)), None):
                self.hold(found)
                return
        if selection.truck is not None and (model is None or selection.truck not in model.trucks):
            selection.select(station=selection.station)
        self._follow_selection()
