"""The set-up: a depot that is filled from files or by typing, and made only when the planner says so."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QKeyEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QWidget

from core.depot import blank_depot, order_count, with_depot_named, with_placeholders, without_placeholders
from core.model import CancelledError
from core.tables import Table, Tables
from core.tables.positions import needs_datum, unreachable
from vrpus_gui import importing
from vrpus_gui.dialogs.fields import fit_screen, run
from vrpus_gui.dialogs.notes import ask
from vrpus_gui.first_day.files_page import UNITS, FilesPage
from vrpus_gui.services.i18n import language
from vrpus_gui.state import Document
from vrpus_gui.style.layouts import vbox
from vrpus_gui.tables import FaultList, InputTabs
from vrpus_gui.tables.placing import PlacingDialog

_Role = QDialogButtonBox.ButtonRole


class FirstDayDialog(QDialog):
    UNNAMED = "\0"
    """The name under which layouts are remembered until the depot has one."""

    def __init__(self, parent: QWidget, paths: Sequence[Path] = ()) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Set up a depot"))
        self.setAcceptDrops(True)
        # A document of its own, so that nothing here reaches the open day or its undo history.
        self.document = Document(self)
        self._blank = blank_depot(UNITS[0], language())
        self.document.load(self._blank)
        self.files, self.tabs = FilesPage(self.document), InputTabs(self.document)
        self.tabs.insertTab(0, self.files, self.tr("Your files"))
        self.tabs.insertTab(3, self.tabs.tanks, self.tr("Tanks"))
        self.tabs.setCurrentWidget(self.files)
        # Faults are listed only once finishing was refused: a depot that is just begun has many.
        self._refusal = QWidget(visible=False)
        self.faults = FaultList(self.document, self._refusal)
        vbox(self.faults, on=self._refusal)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.later = buttons.addButton(self.tr("&Finish later"), _Role.ResetRole)
        self.finish = buttons.addButton("", _Role.AcceptRole)
        vbox((self.tabs, 1), self._refusal, buttons, on=self)
        self._connect(buttons)
        self._word_buttons()
        fit_screen(self, 1000, 620)
        if paths:
            QTimer.singleShot(0, self, lambda: self.import_files(paths))

    def _connect(self, buttons: QDialogButtonBox) -> None:
        buttons.accepted.connect(self._finish)
        buttons.rejected.connect(self.reject)
        self.later.clicked.connect(self.accept)
        self.faults.chosen.connect(self.tabs.show_fault)
        self.files.choose.clicked.connect(lambda: self.import_files(importing.pick_files(self)))
        self.files.paste.clicked.connect(self._paste)
        self.files.typing_wanted.connect(self._show_table)
        self.document.tables_changed.connect(self._word_buttons)
        keys, steps = QKeySequence.StandardKey, self.document.undo_stack
        for key, widget, slot in (
            (keys.Undo, self, steps.undo),
            (keys.Redo, self, steps.redo),
            (keys.Paste, self.files, self._paste),
        ):
            QShortcut(key, widget, slot)

    @property
    def name(self) -> str:
        return self.files.name.text().strip() or self.tr("My depot")

    @property
    def tables(self) -> Tables:
        self.tabs.finish_editing()
        return with_depot_named(self.document.tables, self.name, language())

    @property
    def has_work(self) -> bool:
        """Whether there is anything to plan on the first day."""
        tables = self.document.tables
        return order_count(tables) > 0 or "stock" in tables.used_keys(Table.TANKS)

    def import_files(self, paths: Sequence[Path]) -> None:
        if paths:
            self._take(lambda tables: importing.import_files(self, tables, paths, depot=self.UNNAMED))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter moves within a grid or ends a field, and must not end the set-up."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        importing.accept_files(event)

    def dropEvent(self, event: QDropEvent) -> None:
        importing.accept_files(event, self, self.import_files)

    def reject(self) -> None:
        """Esc must not throw away a list of stations."""
        if self.document.modified:
            answers = (self.tr("&Finish later"), self.tr("&Discard"))
            try:
                if ask(self, self.tr("Keep what you have so far?"), *answers) == 0:
                    self.accept()
                    return
            except CancelledError:
                return
        super().reject()

    def _paste(self) -> None:
        self._take(lambda tables: importing.import_clipboard(self, tables, depot=self.UNNAMED))

    def _take(self, read_into: Callable[[Tables], importing.Imported | None]) -> None:
        self.tabs.finish_editing()
        if imported := read_into(without_placeholders(self.document.tables, language())):
            self.document.set_tables(with_placeholders(imported.tables, language()), self.tr("Import"))
            self.document.opened.emit()

    def _show_table(self, table: Table | None) -> None:
        if table is None:
            self.tabs.setCurrentWidget(self.tabs.others)
            self.tabs.others.setCurrentWidget(self.tabs.others.distances)
        else:
            self.tabs.show_cell(table, 0 if self.document.tables.rows[table] else None, None)

    def _word_buttons(self) -> None:
        self.finish.setText(self.tr("&Make the first plan") if self.has_work else self.tr("&Make the depot"))
        self.later.setVisible(self.document.tables is not self._blank and bool(self.document.faults))

    def _finish(self) -> None:
        self.tabs.finish_editing()
        document = self.document
        if document.faults:
            self._refusal.show()
            self.tabs.show_fault(document.faults[0])
        elif depots := unreachable(document.tables, Table.DEPOTS):
            run(PlacingDialog(document, self, depots[0]))
        elif needs_datum(document.tables):
            self.tabs.setCurrentWidget(self.files)
            self.files.datum.showPopup()
        else:
            self.accept()
