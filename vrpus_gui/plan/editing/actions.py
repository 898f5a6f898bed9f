"""The menu commands and keys for changing the plan by hand."""

from collections.abc import Callable

from PySide6.QtCore import QObject, QPoint, Qt, Signal
from PySide6.QtGui import QAction, QCursor, QKeySequence
from PySide6.QtWidgets import QApplication, QMenu, QMessageBox, QWidget

from core.editing import NewTruck, Outcome, Pick, Target, ToTray, is_kept, shifted
from core.model import Truck
from vrpus_gui.plan.editing.controller import Hand
from vrpus_gui.plan.editing.move_dialog import MoveDialog
from vrpus_gui.plan.editing.move_note import Bubble
from vrpus_gui.plan.view_model import Board, seat_name


class Actions(QObject):
    update_wanted = Signal()

    def __init__(self, hand: Hand, bubble: Bubble, window: QWidget, parent: QObject) -> None:
        super().__init__(parent)
        self._hand, self._bubble, self._window = hand, bubble, window
        self.move_to = self._action(self.tr("Move to…"), "Ctrl+M", self._choose_place)
        self.earlier = self._action(self.tr("Move earlier"), "Alt+Up", self._earlier)
        self.later = self._action(self.tr("Move later"), "Alt+Down", self._later)
        self.new_truck = self._action(self.tr("Move to a new truck"), "Ctrl+T", self._to_new_truck)
        self.to_tray = self._action(self.tr("Take off the truck"), "Del", self._to_tray)
        self.keep = self._action(self.tr("Keep on this truck"), "Ctrl+K", hand.toggle_keep)
        self.freeze = self._action(self.tr("Freeze this trip"), "Ctrl+Shift+F", hand.toggle_freeze)
        self.out_of_service = self._action(
            self.tr("Take truck out of service…"), "", self._ask_out_of_service
        )
        self.to_tray.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.keep.setCheckable(True)
        self.freeze.setCheckable(True)
        moves = (self.move_to, self.earlier, self.later, self.new_truck, self.to_tray)
        self.all: list[QAction | None] = [*moves, None, self.keep, self.freeze, None, self.out_of_service]
        hand.changed.connect(self._enable)
        hand.document.status_changed.connect(self._enable)
        self._enable()

    def show_menu(self, point: QPoint) -> None:
        hand, selection = self._hand, self._hand.document.selection
        if (board := hand.board) is None or (selection.truck, selection.station) == (None, None):
            return
        menu = QMenu(self._window)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if not hand.document.editable:
            menu.addAction(hand.hindrance()).setEnabled(False)
        elif hand.pick is None and (visits := board.visits(selection.station)):
            # The station is served by several trips, and the planner must say which is meant.
            for pick in visits:
                part = menu.addMenu(f"{board.title(pick)} ({seat_name(pick)})".replace("&", "&&"))
                part.aboutToShow.connect(lambda pick=pick: hand.hold(pick))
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

    def _in_hand(self) -> tuple[Board, Pick] | None:
        board, pick = self._hand.board, self._hand.pick
        return (
            (board, pick) if self._hand.document.editable and board and pick and board.holds(pick) else None
        )

    def _enable(self) -> None:
        board, pick = self._in_hand() or (None, None)
        on_truck = pick is not None and pick.truck is not None
        kept = board is not None and pick is not None and is_kept(board.plan, pick)
        self.move_to.setEnabled(pick is not None)
        self.new_truck.setEnabled(pick is not None)
        self.earlier.setEnabled(self._shifted(-1) is not None)
        self.later.setEnabled(self._shifted(1) is not None)
        self.to_tray.setEnabled(on_truck)
        self.keep.setEnabled(on_truck or kept)
        self.keep.setChecked(kept)
        self.freeze.setEnabled(on_truck)
        self.freeze.setChecked(self._hand.is_frozen())
        self.out_of_service.setEnabled(self._hand.document.editable and self._truck() is not None)

    def _truck(self) -> Truck | None:
        board = self._hand.board
        return board.trucks.get(self._hand.document.selection.truck or "") if board else None

    def _shifted(self, step: int) -> Target | None:
        held = self._in_hand()
        return shifted(held[0].plan, held[1], step) if held else None

    def _choose_place(self) -> None:
        if held := self._in_hand():
            dialog = MoveDialog(self._hand, *held, self._window)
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
        if target is None or (held := self._in_hand()) is None:
            return
        board, pick = held
        attempt = self._hand.attempt(pick, target)
        self._bubble.tell(board.title(pick), attempt)
        if isinstance(attempt, Outcome):
            self._hand.commit(pick, attempt)
        view = QApplication.focusWidget()
        corner = (
            view.mapToGlobal(QPoint(0, view.height() - self._bubble.height() - 24)) if view else QCursor.pos()
        )
        self._bubble.show_beside(corner, briefly=True)

    def _ask_out_of_service(self) -> None:
        if (board := self._hand.board) is None or (truck := self._truck()) is None:
            return
        kind = board.problem.truck_type.get(truck.truck_type)
        lines = [self.tr("The orders of {truck} become unserved.").format(truck=truck.name)]
        if truck.frozen_trips:
            lines.append(self.tr("Its frozen trips stay, and the Trucks table will allow it no other."))
        elif kind is not None and kind.available:
            fewer = self.tr("In the Trucks table, Available of {name} goes down to {count}.")
            lines.append(fewer.format(name=kind.name, count=kind.available - 1))
        if truck.frozen_trips or (kind is not None and kind.available):
            lines.append(self.tr("Set the table back when the truck returns."))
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
            self._hand.take_out_of_service(truck.name)
        if answer == replan:
            self.update_wanted.emit()
