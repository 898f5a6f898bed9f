"""The menu commands and keys for changing the plan by hand."""

from collections.abc import Callable

from PySide6.QtCore import QObject, QPoint, Qt, Signal
from PySide6.QtGui import QAction, QCursor, QKeySequence
from PySide6.QtWidgets import QApplication, QMenu, QMessageBox, QWidget

from core.editing import NewTruck, Outcome, Pick, Target, ToTray, is_kept, shifted
from core.model import Truck
from vrpus_gui.plan.editing.controller import EditController
from vrpus_gui.plan.editing.move_dialog import MoveDialog
from vrpus_gui.plan.editing.move_note import MoveNote
from vrpus_gui.plan.view_model import PlanViewModel, location_name


class EditActions(QObject):
    update_wanted = Signal()

    def __init__(self, editor: EditController, move_note: MoveNote, window: QWidget, parent: QObject) -> None:
        super().__init__(parent)
        self._editor, self._move_note, self._window = editor, move_note, window
        self.move_to = self._action(self.tr("Move to…"), "Ctrl+M", self._choose_place)
        self.earlier = self._action(self.tr("Move earlier"), "Alt+Up", self._earlier)
        self.later = self._action(self.tr("Move later"), "Alt+Down", self._later)
        self.new_truck = self._action(self.tr("Move to a new truck"), "Ctrl+T", self._to_new_truck)
        self.to_tray = self._action(self.tr("Take off the truck"), "Del", self._to_tray)
        self.keep = self._action(self.tr("Keep on this truck"), "Ctrl+K", editor.toggle_keep)
        self.freeze = self._action(self.tr("Freeze this trip"), "Ctrl+Shift+F", editor.toggle_freeze)
        self.out_of_service = self._action(
            self.tr("Take truck out of service…"), "", self._ask_out_of_service
        )
        self.to_tray.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.keep.setCheckable(True)
        self.freeze.setCheckable(True)
        moves = (self.move_to, self.earlier, self.later, self.new_truck, self.to_tray)
        self.all: list[QAction | None] = [*moves, None, self.keep, self.freeze, None, self.out_of_service]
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

    def _action(self, title: str, keys: str, run: Callable[[], None]) -> QAction:
        action = QAction(title, self)
        action.setShortcut(QKeySequence(keys))
        action.triggered.connect(run)
        return action

    def _selected(self) -> tuple[PlanViewModel, Pick] | None:
        model, pick = self._editor.model, self._editor.pick
        return (
            (model, pick) if self._editor.document.editable and model and pick and model.holds(pick) else None
        )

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
        self.out_of_service.setEnabled(self._editor.document.editable and self._truck() is not None)

    def _truck(self) -> Truck | None:
        model = self._editor.model
        return model.trucks.get(self._editor.document.selection.truck or "") if model else None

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
        attempt = self._editor.attempt(pick, target)
        self._move_note.tell(model.title(pick), attempt)
        if isinstance(attempt, Outcome):
            self._editor.commit(pick, attempt)
        view = QApplication.focusWidget()
        point = view.mapToGlobal(view.rect().center()) if view else QCursor.pos()
        self._move_note.show_beside(point, view, briefly=True)

    def _ask_out_of_service(self) -> None:
        if (truck := self._truck()) is None:
            return
        lines = [self.tr("The orders of {truck} become unserved.").format(truck=truck.name)]
        if truck.frozen_trips:
            lines.append(self.tr("Its frozen trips stay."))
        lines.append(self.tr("This holds for today only."))
        box = QMessageBox(QMessageBox.Icon.Question, self.tr("Out of service"), "", parent=self._window)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setText("\n".join(lines))
        replan = box.addButton(self.tr("Take out and update plan"), QMessageBox.ButtonRole.AcceptRole)
        only = box.addButton(self.tr("Take out only"), QMessageBox.ButtonRole.AcceptRole)
        box.addButton(QMessageBox.StandardButton.Cancel)
        box.setDefaultButton(replan)
        box.exec()
        answer = box.clickedButton()
        box.deleteLater()
        if answer in (replan, only):
            self._editor.take_out_of_service(truck.name)
        if answer == replan:
            self.update_wanted.emit()
