"""One line that says what matters most now, with the buttons that deal with it."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QHBoxLayout, QToolButton, QWidget

from core.editing import Comparison
from vrpus_gui.plan import ChangesDialog
from vrpus_gui.services.i18n import say
from vrpus_gui.solving.controller import Solver
from vrpus_gui.solving.worker import SearchResult
from vrpus_gui.state.document import Document
from vrpus_gui.style import theme
from vrpus_gui.style.labels import plain_label, without_key
from vrpus_gui.window.actions import Commands
from vrpus_gui.window.file_controller import is_sample

_MOST_BUTTONS = 3


class Banner(QFrame):
    def __init__(self, document: Document, solver: Solver, commands: Commands, parent: QWidget) -> None:
        super().__init__(parent)
        self._document, self._commands = document, commands
        self._changes: Comparison | None = None
        self.show_fault = QAction(self.tr("Go to the cell"), self)
        self.details = QAction(self.tr("What changed…"), self)
        self.details.triggered.connect(self._show_changes)
        self.label = plain_label(wrap=True)
        self._buttons = [QToolButton() for _ in range(_MOST_BUTTONS)]
        self._offered: Sequence[QAction] = ()
        row = QHBoxLayout(self)
        row.setContentsMargins(12, 3, 6, 3)
        row.addWidget(self.label, 1)
        for button in self._buttons:
            row.addWidget(button)
            button.clicked.connect(self._press)
        document.status_changed.connect(self._refresh)
        document.opened.connect(self._forget)
        document.stepped.connect(self._forget)
        solver.finished.connect(self._on_result)
        self._refresh()

    def _refresh(self) -> None:
        text, fill, self._offered = self._notice()
        self.label.setText(text)
        if (style := f"Banner {{ background: {fill} }}") != self.styleSheet():
            self.setStyleSheet(style)
        for position, button in enumerate(self._buttons):
            button.setVisible(position < len(self._offered))
            if position < len(self._offered):
                button.setText(without_key(self._offered[position].text()))
        self.setVisible(bool(text))

    def _notice(self) -> tuple[str, str, Sequence[QAction]]:
        document, commands, colours = self._document, self._commands, theme.current()
        if document.faults:
            text = self.tr("⚠ Cells to correct before solving or saving: {count}.")
            return text.format(count=len(document.faults)), colours.error_fill, [self.show_fault]
        if document.busy:
            return "", colours.marked, []
        if document.out_of_date:
            text = self.tr("⚠ The plan is out of date: the input has changed since it was made.")
            return text, colours.warning_fill, [commands.update, commands.solve]
        if document.report and (broken := document.report.violations):
            text = self.tr("⚠ Rules broken: {count}. {first}")
            return (
                text.format(count=len(broken), first=say(broken[0].located)),
                colours.error_fill,
                [commands.update],
            )
        if self._changes:
            return say(self._changes.summary), colours.marked, [self.details, commands.undo]
        if is_sample(document.path) and document.plan is None:
            text = self.tr(
                "This is a sample day to try things on. Press Solve, or start on a day of your own."
            )
            return text, colours.marked, [commands.solve, commands.open, commands.template]
        return "", colours.marked, []

    def _press(self) -> None:
        self._offered[self._buttons.index(self.sender())].trigger()  # type: ignore[arg-type]

    def _on_result(self, result: SearchResult) -> None:
        self._changes = result.changes
        self._refresh()

    def _forget(self) -> None:
        self._changes = None
        self._refresh()

    def _show_changes(self) -> None:
        if self._changes:
            dialog = ChangesDialog(self._changes, self.window())
            dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            dialog.show()
