"""Dragging between the views, with a preview before the drop.

Qt's own drag and drop shows a fixed picture and takes the wheel away, so the views send their events here.
"""

from typing import Protocol, runtime_checkable

from PySide6.QtCore import QEvent, QObject, QPoint, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QWidget

from core.editing import Outcome, Pick, Target
from vrpus_gui.plan.editing.controller import Attempt, EditController
from vrpus_gui.plan.editing.move_note import MoveNote

_TICK_MS = 40


@runtime_checkable
class DropArea(Protocol):
    """A widget that takes drops. Points are on the screen."""

    def target_at(self, point: QPoint) -> Target | None: ...

    def scroll_towards(self, point: QPoint) -> None: ...


class Drag(QObject):
    changed = Signal()
    """It began, ended, or came over another target."""
    menu_wanted = Signal(QPoint)

    def __init__(self, editor: EditController, move_note: MoveNote, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.editor, self._move_note = editor, move_note
        self.pick: Pick | None = None
        """Set only while the drag is under way."""
        self.target: Target | None = None
        self.attempt: Attempt | None = None
        self._armed: tuple[QWidget, Pick] | None = None
        self._point = QPoint()
        # The view under a resting mouse may scroll, by the wheel or because the mouse is at its edge.
        self._ticks = QTimer(self, interval=_TICK_MS)
        self._ticks.timeout.connect(self._tick)
        editor.document.shown_changed.connect(self.cancel)

    @property
    def is_valid_drop(self) -> bool:
        return isinstance(self.attempt, Outcome) and not self.attempt.broken

    def press(self, source: QWidget, pick: Pick | None, point: QPoint) -> None:
        self.cancel()
        self._move_note.hide()
        if pick is not None:
            self._armed, self._point = (source, pick), point
            source.installEventFilter(self)

    def move(self, point: QPoint) -> bool:
        """Returns whether the mouse is busy with a drag."""
        if self._armed is None:
            return False
        if self.pick is None:
            if (point - self._point).manhattanLength() < QApplication.startDragDistance():
                return True
            self.pick = self._armed[1]
            QApplication.setOverrideCursor(Qt.CursorShape.ClosedHandCursor)
            self._ticks.start()
            self._preview(self.pick, None)
        self._point = point
        self._aim(self.pick)
        return True

    def release(self, point: QPoint) -> None:
        if self.pick is not None:
            self.move(point)
        pick, attempt, view = self.pick, self.attempt, self._view()
        self.cancel()
        if pick is not None and isinstance(attempt, Outcome):
            self.editor.commit(pick, attempt)
        elif attempt is not None:
            self._move_note.show_beside(point, view, briefly=True)

    def cancel(self) -> None:
        if self._armed is not None:
            self._armed[0].removeEventFilter(self)
            self._armed = None
        if self.pick is not None:
            self.pick = self.target = self.attempt = None
            QApplication.restoreOverrideCursor()
            self._ticks.stop()
            self._move_note.hide()
            self.changed.emit()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Hide, QEvent.Type.WindowDeactivate):
            self.cancel()
        elif isinstance(event, QKeyEvent) and self.pick is not None:
            # No shortcut may change the plan under the drag.
            event.accept()
            if event.type() == QEvent.Type.KeyPress and event.key() == Qt.Key.Key_Escape:
                self.cancel()
            return True
        return False

    def _tick(self) -> None:
        if self.pick is not None and (drop_area := self._drop_area()):
            drop_area.scroll_towards(self._point)
            self._aim(self.pick)

    def _drop_area(self) -> DropArea | None:
        view = self._view()
        return view if isinstance(view, DropArea) else None

    def _view(self) -> QWidget | None:
        """The drop area under the mouse."""
        # `QApplication.widgetAt` would find the note, where that lies over the next view.
        window = self._armed[0].window() if self._armed else None
        widget = window.childAt(window.mapFromGlobal(self._point)) if window else None
        while widget is not None and not isinstance(widget, DropArea):
            widget = widget.parentWidget()
        return widget

    def _aim(self, pick: Pick) -> None:
        drop_area = self._drop_area()
        if (target := drop_area.target_at(self._point) if drop_area else None) != self.target:
            self._preview(pick, target)
        self._move_note.show_beside(self._point, self._view())

    def _preview(self, pick: Pick, target: Target | None) -> None:
        self.target = target
        if not self.editor.document.editable:
            self.attempt = self.editor.why_not_editable()
        else:
            self.attempt = None if target is None else self.editor.attempt(pick, target)
        if model := self.editor.model:
            self._move_note.tell(model.title(pick), self.attempt, model.names)
        self.changed.emit()
