"""Shows the answers and names that imports remember, and lets the planner remove them."""

from pathlib import Path

from PySide6.QtCore import Slot
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QTreeWidget, QTreeWidgetItem, QWidget

from core.excel import memory
from core.model import InputError
from vrpus_gui.dialogs.fields import button_box, fit_screen, run
from vrpus_gui.dialogs.notes import warn
from vrpus_gui.services.i18n import say
from vrpus_gui.services.user_data import data_folder
from vrpus_gui.style.labels import plain_label
from vrpus_gui.style.layouts import vbox


def answers_folder() -> Path:
    return data_folder() / "mappings"


def rename_depot(old: str, new: str) -> None:
    memory.rename_depot(answers_folder(), old, new)


def show_remembered(parent: QWidget | None) -> None:
    run(RememberedDialog(parent))


class RememberedDialog(QDialog):
    def __init__(self, parent: QWidget | None) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Remembered answers"))
        self._advice = plain_label(wrap=True)
        self.tree = QTreeWidget()
        self.tree.setHeaderHidden(True)
        buttons = button_box(self)
        self._remove = buttons.addButton(self.tr("&Remove"), QDialogButtonBox.ButtonRole.ResetRole)
        self._remove.setAutoDefault(False)
        self._remove.clicked.connect(self._remove_selected)
        QShortcut(QKeySequence.StandardKey.Delete, self.tree, self._remove_selected)
        self.tree.itemSelectionChanged.connect(self._enable)
        vbox(self._advice, self.tree, buttons, on=self)
        self._fill()
        fit_screen(self, 640, 440)

    def _fill(self) -> None:
        self._sheets = memory.remembered_sheets(answers_folder())
        self.tree.clear()
        for sheet in self._sheets:
            role = say(sheet.entry.role.word.label) if sheet.entry.role else self.tr("(not read)")
            title = self.tr("Sheets like {name}: {role}").format(name=sheet.entry.sheet, role=role)
            item = QTreeWidgetItem(self.tree, [title])
            for text, _ in sheet.answers():
                QTreeWidgetItem(item, [say(text)])
        self.tree.expandAll()
        self._advice.setText(
            self.tr("What you remove is asked again at the next import.")
            if self._sheets
            else self.tr("Nothing is remembered yet. The answers that you give in an import are listed here.")
        )
        self._enable()

    @Slot()
    def _enable(self) -> None:
        self._remove.setEnabled(bool(self.tree.selectedItems()))

    @Slot()
    def _remove_selected(self) -> None:
        if not self.tree.selectedItems():
            return
        index = self.tree.currentIndex()
        is_answer = index.parent().isValid()
        sheet = self._sheets[(index.parent() if is_answer else index).row()]
        answers = sheet.answers()
        try:
            sheet.change(answers[index.row()][1] if is_answer and len(answers) > 1 else None)
        except (InputError, OSError) as error:
            warn(self, error)
        self._fill()
