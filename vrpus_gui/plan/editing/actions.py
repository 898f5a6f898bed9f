"""The menu commands and keys for changing the plan by hand."""

from PySide6.QtCore import QObject, QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QWidget

from core.editing import (
    NewTruck,
    Target,
    ToTray,
    is_kept,
    shifted,
)
from vrpus_gui.plan.editing.action_set import ActionSet
from vrpus_gui.plan.editing.controller import EditController
from vrpus_gui.plan.editing.move_dialog import MoveDialog
from vrpus_gui.plan.editing.move_note import MoveNote
from vrpus_gui.plan.editing.trip_actions import TripActions
from vrpus_gui.plan.view_model import location_name
from vrpus_gui.state.plan_filter import Criteria


class EditActions(ActionSet):
    """The moves and the locks, and with `trip` all other commands on the selection."""

    def __init__(self, editor: EditController, move_note: MoveNote, window: QWidget, parent: QObject) -> None:
        super().__init__(editor, move_note, window, parent)
        self.move_to = self._action(self.tr("Move to…"), "Ctrl+M", self._choose_place)
        self.earlier = self._action(self.tr("Move earlier"), "Alt+Up", self._earlier)
        self.later = self._action(self.tr("Move later"), "Alt+Down", self._later)
        self.new_truck = self._action(self.tr("Move to a new truck"), "Ctrl+T", self._to_new_truck)
        self.to_tray = self._action(self.tr("Take off the truck"), "Del", self._to_tray)
        self.keep = self._action(self.tr("Keep on this truck"), "Ctrl+K", editor.toggle_keep)
        self.freeze = self._action(self.tr("Freeze this trip"), "Ctrl+Shift+F", editor.toggle_freeze)
        self.show_only = self._action(self.tr("Show only this"), "", self._show_only)
        self.to_tray.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.keep.setCheckable(True)
        self.freeze.setCheckable(True)
        moves = (self.move_to, self.earlier, self.later, self.new_truck, self.to_tray)
        self.trip = trip = TripActions(editor, move_note, window, self)
        self.all: list[QAction | None] = [
            *(*moves, trip.quantity, None),
            *(trip.departure, trip.release, trip.depots.menuAction(), self.keep, self.freeze, None),
            *(self.show_only, trip.out_of_service, trip.withdrawn.menuAction()),
        ]
        """The commands in the menus' order. None is a separator."""
        editor.changed.connect(self._enable)
        editor.document.status_changed.connect(self._enable)
        self._enable()

    def show_menu(self, point: QPoint) -> None:
        editor, selection = self._editor, self._editor.document.selection
        if (model := editor.model) is None or (selection.truck, selection.station) == (None, None):
            return
        menu = QMenu(self._window)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if not editor.document.editable:
            menu.addAction(editor.why_not_editable()).setEnabled(False)
        elif editor.pick is None and (visits := model.visits(selection.station)):
            # The station is served by several trips, and the planner must say which is meant.
            for pick in visits:
                part = menu.addMenu(f"{model.title(pick)} ({location_name(pick)})".replace("&", "&&"))
                part.aboutToShow.connect(lambda pick=pick: editor.hold(pick))
                self._fill(part)
        else:
            self._fill(menu)
        menu.popup(point)

    def _fill(self, menu: QMenu) -> None:
        for action in self.all:
            if action is None:
                menu.addSeparator()
            else:
                menu.addAction(action)

    def _enable(self) -> None:
        model, pick = self._selected() or (None, None)
        on_truck = pick is not None and pick.truck is not None
        kept = model is not None and pick is not None and is_kept(model.plan, pick)
        self.move_to.setEnabled(pick is not None)
        self.new_truck.setEnabled(pick is not None)
        self.earlier.setEnabled(self._shifted(-1) is not None)
        self.later.setEnabled(self._shifted(1) is not None)
        self.to_tray.setEnabled(on_truck)
        self.keep.setEnabled(on_truck or kept)
        self.keep.setChecked(kept)
        self.freeze.setEnabled(on_truck)
        self.freeze.setChecked(self._editor.is_frozen())
        selection = self._editor.document.selection
        self.show_only.setEnabled(
            self._editor.model is not None and bool(selection.truck or selection.station)
        )

    def _shifted(self, step: int) -> Target | None:
        held = self._selected()
        return shifted(held[0].plan, held[1], step) if held else None

    def _choose_place(self) -> None:
        if held := self._selected():
            dialog = MoveDialog(self._editor, *held, self._window)
            dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            dialog.open()

    def _earlier(self) -> None:
        self._move(self._shifted(-1))

    def _later(self) -> None:
        self._move(self._shifted(1))

    def _to_new_truck(self) -> None:
        self._move(NewTruck())

    def _to_tray(self) -> None:
        self._move(ToTray())

    def _move(self, target: Target | None) -> None:
        """With no drag there is no preview, so the same note is shown afterwards."""
        if target is None or (held := self._selected()) is None:
            return
        model, pick = held
        self._apply(pick, model.title(pick), self._editor.attempt(pick, target))

    def _show_only(self) -> None:
        document = self._editor.document
        document.filter.set(Criteria(document.selection.station or document.selection.truck or ""))
