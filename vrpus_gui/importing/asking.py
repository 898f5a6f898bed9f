"""A question with buttons that say what they do."""

from PySide6.QtWidgets import QMessageBox, QWidget

from core.model import CancelledError
from vrpus_gui.dialogs.notes import message_box


def ask(
    parent: QWidget | None, text: str, *answers: str, kind: QMessageBox.Icon = QMessageBox.Icon.Question
) -> int:
    """The position of the answer, of which the first is the default. Cancel raises `CancelledError`."""
    box = message_box(parent, text, kind)
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.AcceptRole) for answer in answers]
    box.addButton(QMessageBox.StandardButton.Cancel)
    box.setDefaultButton(buttons[0])
    box.exec()
    box.deleteLater()
    for position, button in enumerate(buttons):
        if box.clickedButton() is button:
            return position
    raise CancelledError
