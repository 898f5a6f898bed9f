"""The commands that move no order: a departure, a depot, a quantity, and a truck's service."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QDoubleSpinBox, QMenu, QWidget

from core.editing import (
    Outcome,
    Pick,
    is_chosen,
    release_departure,
    set_departure,
    set_depot,
    set_quantity,
)
from core.model import Plan, Problem, Trip, Truck
from vrpus_gui.plan.editing.action_set import ActionSet
from vrpus_gui.plan.editing.controller import EditController
from vrpus_gui.plan.editing.move_note import MoveNote
from vrpus_gui.plan.editing.trip_dialogs import ChangeDialog, OutOfServiceDialog, TimeField
from vrpus_gui.plan.view_model import location_name


class TripActions(ActionSet):
    """The rare ones are hidden while they do not apply."""

    update_wanted = Signal()

    def __init__(self, editor: EditController, move_note: MoveNote, window: QWidget, parent: QObject) -> None:
        super().__init__(editor, move_note, window, parent)
        self.out_of_service = self._action(
            self.tr("Take truck out of service…"), "", self._ask_out_of_service
        )
        self.departure = self._action(self.tr("Set departure…"), "Ctrl+Shift+D", self._ask_departure)
        self.release = self._action(self.tr("Release departure"), "", self._release_departure)
        self.quantity = self._action(self.tr("Change quantity…"), "", self._ask_quantity)
        self.depots = QMenu(self.tr("Load this trip at"), window)
        self.depots.aboutToShow.connect(self._offer_depots)
        self.withdrawn = QMenu(self.tr("Put back in service"), window)
        self.withdrawn.aboutToShow.connect(self._offer_withdrawn)
        editor.changed.connect(self._enable)
        editor.document.status_changed.connect(self._enable)
        self._enable()

    def _enable(self) -> None:
        (model, pick), trip, document = self._selected() or (None, None), self._trip(), self._editor.document
        order = pick.orders[0] if trip and pick and len(pick.orders) == 1 else None
        self.departure.setEnabled(trip is not None)
        self.release.setVisible(trip is not None and trip.pinned)
        self.depots.menuAction().setVisible(len(self._depot_choices()) > 1)
        self.quantity.setVisible(bool(model and order and is_chosen(model.problem, order)))
        self.out_of_service.setEnabled(document.editable and self._truck() is not None)
        self.withdrawn.menuAction().setVisible(
            bool(document.editable and document.plan and document.plan.withdrawn_types)
        )

    def _trip(self) -> Trip | None:
        model, pick = self._selected() or (None, None)
        return model.trucks[pick.truck].trips[pick.trip_index] if model and pick and pick.truck else None

    def _depot_choices(self) -> list[str]:
        """Where the selected trip is loaded, and then where else it could be."""
        model, truck, trip = self._editor.model, self._truck(), self._trip()
        if not (model and truck and trip and (truck_type := model.problem.truck_type.get(truck.truck_type))):
            return []
        return list(dict.fromkeys((trip.depot or truck_type.start, *truck_type.loading_depots)))

    def _truck(self) -> Truck | None:
        model = self._editor.model
        return model.trucks.get(self._editor.document.selection.truck or "") if model else None

    def _change_trip(self, words: str, change: Callable[[Problem, Plan, str, int], Outcome]) -> None:
        """`words` have a place for the trip's name."""
        if (held := self._selected()) and (truck := (pick := held[1]).truck):
            attempt = self._editor.try_change(
                lambda problem, plan: change(problem, plan, truck, pick.trip_index)
            )
            self._apply(pick, words.format(trip=location_name(pick)), attempt, moved=False)

    def _release_departure(self) -> None:
        self._change_trip(self.tr("Release the departure of {trip}"), release_departure)

    def _offer_depots(self) -> None:
        self.depots.clear()
        for index, depot in enumerate(self._depot_choices()):
            action = self.depots.addAction(depot.replace("&", "&&"))
            action.setCheckable(True)
            action.setChecked(index == 0)
            words, change = self.tr("Change the depot of {trip}"), partial(set_depot, depot=depot)
            action.triggered.connect(lambda *, words=words, change=change: self._change_trip(words, change))

    def _offer_withdrawn(self) -> None:
        self.withdrawn.clear()
        for truck in plan.withdrawn_types if (plan := self._editor.document.plan) else ():
            action = self.withdrawn.addAction(truck.replace("&", "&&"))
            action.triggered.connect(lambda *, truck=truck: self._editor.put_back_in_service(truck))

    def _ask_departure(self) -> None:
        if not ((held := self._selected()) and (trip := self._trip()) and (truck := held[1].truck)):
            return
        pick, field = held[1], TimeField(held[0], trip.depart)

        def change(problem: Problem, plan: Plan) -> Outcome:
            return set_departure(problem, plan, truck, pick.trip_index, field.minutes)

        title = self.tr("Set the departure of {trip}").format(trip=location_name(pick))
        prompt = self.tr("The trip leaves at this time, and Update plan keeps it and its orders as they are.")
        field.changed.connect(self._ask(pick, title, prompt, field, change).preview)

    def _ask_quantity(self) -> None:
        if (held := self._selected()) is None:
            return
        model, pick = held
        quantity = model.quantities(pick.truck, pick.trip_index)[pick.orders[0]]
        field = QDoubleSpinBox(maximum=1e9, decimals=0 if quantity >= 1000 else 2)
        field.setSingleStep(100 if quantity >= 1000 else 0.1)
        field.setValue(quantity)
        field.selectAll()

        def change(problem: Problem, plan: Plan) -> Outcome:
            return set_quantity(problem, plan, pick, field.value())

        title = self.tr("Change the quantity of {what}").format(what=model.title(pick))
        prompt = self.tr("Now: {quantity}").format(quantity=model.amount(quantity))
        field.valueChanged.connect(self._ask(pick, title, prompt, field, change).preview)

    def _ask(
        self, pick: Pick, title: str, prompt: str, field: QWidget, change: Callable[[Problem, Plan], Outcome]
    ) -> ChangeDialog:
        dialog = ChangeDialog(title, prompt, field, partial(self._editor.try_change, change), self._window)

        def commit() -> None:
            if dialog.outcome:
                self._editor.commit(pick, dialog.outcome, title)

        dialog.accepted.connect(commit)
        dialog.open()
        return dialog

    def _ask_out_of_service(self) -> None:
        if (model := self._editor.model) is None or (truck := self._truck()) is None:
            return
        dialog = OutOfServiceDialog(model, truck, self._window)

        def take_out() -> None:
            self._editor.take_out_of_service(truck.name, dialog.time)
            if dialog.wants_update:
                self.update_wanted.emit()

        dialog.accepted.connect(take_out)
        dialog.open()
