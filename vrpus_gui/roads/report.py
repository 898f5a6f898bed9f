"""Shows what the map gave, and the places that need a look."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QPlainTextEdit, QWidget

from core.roads import RoadResult
from vrpus_gui.dialogs.fields import button_box
from vrpus_gui.services.i18n import say
from vrpus_gui.style.labels import plain_label
from vrpus_gui.style.layouts import vbox


class RoadsReport(QDialog):
    def __init__(self, result: RoadResult, parent: QWidget | None) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Road distances"))
        self.summary = plain_label(say(result.summary), wrap=True)
        self.summary.setMinimumWidth(520 if result.notes else 380)
        self.notes = QPlainTextEdit("\n\n".join(say(note) for note in result.notes))
        self.notes.setReadOnly(True)
        buttons = button_box(self, QDialogButtonBox.StandardButton.Ok)
        vbox(self.summary, self.notes, buttons, on=self)
        self.notes.setVisible(bool(result.notes))
        buttons.setFocus()
