"""The commands on the selected truck, trip or orders. Their menu is also the views' context menu."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from PySide6.QtCore import QObject, QPoint, Qt
from PySide6.QtGui import QAction, QCursor
from PySide6.QtWidgets import QApplication, QDoubleSpinBox, QMenu, QWidget

from core.editing import (
    NewTruck,
    Outcome,
    Pick,
    Target,
    ToTray,
    is_chosen,
    set_departure,
    set_depot,
    set_quantity,
    shifted,
)
from core.model import Plan, Problem, Trip, Truck
from vrpus_gui.dialogs.fields import open_once
from vrpus_gui.dialogs.time_field import TimeField
from vrpus_gui.plan.editing.controller import Attempt, EditController
from vrpus_gui.plan.editing.move_dialog import MoveDialog
from vrpus_gui.plan.editing.move_note import MoveNote
from vrpus_gui.plan.editing.trip_dialogs import ChangeDialog
from vrpus_gui.plan.view_model import PlanViewModel, location_name
from vrpus_gui.services.menu import Choice, Menu
from vrpus_gui.state.plan_filter import Criteria


class EditCommands(QObject):
    def __init__(self, editor: EditController, move_note: MoveNote, window: QWidget, parent: QObject) -> None:
        super().__init__(parent)
        self._editor, self._move_note, self._window = editor, move_note, window
        self.menu = Menu(self.tr("&Trip"), window)
        self._declare(self.menu)
        editor.changed.connect(self.menu.refresh)
        editor.document.status_changed.connect(self.menu.refresh)
        self.menu.refresh()

    def _declare(self, menu: Menu) -> None:
        """The rare commands are hidden while they do not apply."""
        editor, document = self._editor, self._editor.document
        menu.command(self.tr("Move to…"), self._choose_place, keys="Ctrl+M", enabled=self._selected)
        for text, keys, step in (
            (self.tr("Move earlier"), "Alt+Up", -1),
            (self.tr("Move later"), "Alt+Down", 1),
        ):
            menu.command(text, partial(self._shift, step), keys=keys, enabled=partial(self._shifted, step))
        menu.command(
            self.tr("Move to a new truck"),
            partial(self._move, NewTruck()),
            keys="Ctrl+T",
            enabled=self._selected,
        )
        to_tray = menu.command(
            self.tr("Take off the truck"), partial(self._move, ToTray()), keys="Del", enabled=self._trip
        )
        # The tables have a Del of their own.
        to_tray.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        menu.command(self.tr("Change quantity…"), self._ask_quantity, shown=self._has_free_quantity)
        menu.addSeparator()
        menu.command(self.tr("Set departure…"), self._ask_departure, keys="Ctrl+Shift+D", enabled=self._trip)
        menu.choices(self.tr("Load this trip at"), self._depots, shown=lambda: len(self._depot_choices()) > 1)
        self.lock = menu.command(
            self.tr("Locked"),
            editor.toggle_lock,
            keys="Ctrl+K",
            tip=self.tr(
                "A locked order stays on its truck. A locked trip keeps its orders and its departure"
            ),
            enabled=lambda: self._trip() or (self._selected() and editor.is_locked()),
            ticked=editor.is_locked,
        )
        self.freeze = menu.command(
            self.tr("Already loaded or gone"),
            editor.toggle_freeze,
            enabled=self._trip,
            ticked=editor.is_frozen,
        )
        menu.addSeparator()
        menu.command(
            self.tr("Show only this"),
            self._show_only,
            enabled=lambda: editor.model and (document.selection.truck or document.selection.station),
        )

    def show_menu(self, first: Sequence[QAction], point: QPoint) -> None:
        """The context menu, which has the commands that can be used now, and begins with `first`."""
        actions = [*first, *self.menu.actions()]
        usable = [action for action in actions if action.isEnabled()]
        editor, selection = self._editor, self._editor.document.selection
        if (model := editor.model) is None or (selection.truck, selection.station) == (None, None):
            return
        menu = QMenu(self._window)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if not editor.document.editable:
            menu.addActions([action for action in first if action.isEnabled()])
            menu.addAction(editor.why_not_editable()).setEnabled(False)
        elif editor.pick is None and (visits := model.visits(selection.station)):
            # The station is served by several trips, and the planner must say which is meant.
            for pick in visits:
                part = menu.addMenu(f"{model.title(pick)} ({location_name(pick)})".replace("&", "&&"))
                part.aboutToShow.connect(lambda pick=pick: editor.hold(pick))
                part.addActions(actions)
        else:
            menu.addActions(usable)
        menu.popup(point)

    def _selected(self) -> tuple[PlanViewModel, Pick] | None:
        """The selected orders, if they may be changed now."""
        model, pick = self._editor.model, self._editor.pick
        return (
            (model, pick) if self._editor.document.editable and model and pick and model.holds(pick) else None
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

    def _has_free_quantity(self) -> bool:
        held = self._selected()
        if held is None or held[1].truck is None or len(held[1].orders) != 1:
            return False
        return is_chosen(held[0].problem, held[1].orders[0])

    def _apply(self, pick: Pick, title: str, attempt: Attempt, *, moved: bool = True) -> None:
        """Makes the change if it can be made, and shows the note on it for a moment."""
        self._move_note.tell(title, attempt, self._editor.names, moved=moved)
        if isinstance(attempt, Outcome):
            self._editor.commit(pick, attempt, "" if moved else title)
        view = QApplication.focusWidget()
        point = view.mapToGlobal(view.rect().center()) if view else QCursor.pos()
        self._move_note.show_beside(point, view, briefly=True)

    def _shifted(self, step: int) -> Target | None:
        held = self._selected()
        return shifted(held[0].plan, held[1], step) if held else None

    def _choose_place(self) -> None:
        if held := self._selected():
            open_once(MoveDialog(self._editor, *held, self._window))

    def _shift(self, step: int) -> None:
        self._move(self._shifted(step))

    def _move(self, target: Target | None) -> None:
        """With no drag there is no preview, so the same note is shown afterwards."""
        if target is None or (held := self._selected()) is None:
            return
        model, pick = held
        self._apply(pick, model.title(pick), self._editor.attempt(pick, target))

    def _show_only(self) -> None:
        document = self._editor.document
        document.filter.set(Criteria(document.selection.station or document.selection.truck or ""))

    def _change_trip(self, words: str, change: Callable[[Problem, Plan, str, int], Outcome]) -> None:
        """`words` have a place for the trip's name."""
        if (held := self._selected()) and (truck := (pick := held[1]).truck):
            attempt = self._editor.try_change(
                lambda problem, plan: change(problem, plan, truck, pick.trip_index)
            )
            self._apply(pick, words.format(trip=location_name(pick)), attempt, moved=False)

    def _depots(self) -> Iterator[Choice]:
        for index, depot in enumerate(self._depot_choices()):
            words, change = self.tr("Change the depot of {trip}"), partial(set_depot, depot=depot)
            yield Choice(depot, partial(self._change_trip, words, change), index == 0)

    def _ask_departure(self) -> None:
        if not ((held := self._selected()) and (trip := self._trip()) and (truck := held[1].truck)):
            return
        pick, field = held[1], TimeField(trip.depart, overnight=held[0].overnight)

        def change(problem: Problem, plan: Plan) -> Outcome:
            return set_departure(
                problem, plan, truck, pick.trip_index, math.nan if field.minutes is None else field.minutes
            )

        title = self.tr("Set the departure of {trip}").format(trip=location_name(pick))
        prompt = self.tr("The trip leaves at this time, and is locked.")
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
        dialog = ChangeDialog(title, prompt, field, self._editor, change, self._window)
        dialog.chosen.connect(lambda outcome: self._editor.commit(pick, outcome, title))
        dialog.open()
        return dialog
