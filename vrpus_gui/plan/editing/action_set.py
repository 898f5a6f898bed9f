"""What the commands on the selection share."""

from collections.abc import Callable

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QCursor, QKeySequence
from PySide6.QtWidgets import QApplication, QWidget

from core.editing import (
    Outcome,
    Pick,
)
from vrpus_gui.plan.editing.controller import Attempt, EditController
from vrpus_gui.plan.editing.move_note import MoveNote
from vrpus_gui.plan.view_model import PlanViewModel


class ActionSet(QObject):
    def __init__(self, editor: EditController, move_note: MoveNote, window: QWidget, parent: QObject) -> None:
        super().__init__(parent)
        self._editor, self._move_note, self._window = editor, move_note, window

    def _action(self, title: str, keys: str, run: Callable[[], None]) -> QAction:
        action = QAction(title, self)
        action.setShortcut(QKeySequence(keys))
        action.triggered.connect(run)
        return action

    def _selected(self) -> tuple[PlanViewModel, Pick] | None:
        """The selected orders, if they may be changed now."""
        model, pick = self._editor.model, self._editor.pick
        return (
            (model, pick) if self._editor.document.editable and model and pick and model.holds(pick) else None
        )

    def _apply(self, pick: Pick, title: str, attempt: Attempt, *, moved: bool = True) -> None:
        """Makes the change if it can be made, and shows the note on it for a moment."""
        self._move_note.tell(title, attempt, moved=moved)
        if isinstance(attempt, Outcome):
            self._editor.commit(pick, attempt, "" if moved else title)
        view = QApplication.focusWidget()
        point = view.mapToGlobal(view.rect().center()) if view else QCursor.pos()
        self._move_note.show_beside(point, view, briefly=True)
