"""Message boxes. Their text is always plain, since it may hold the user's own words."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

from core.files import why_refused
from core.model import CancelledError, InputError
from vrpus_gui.dialogs.fields import open_once, run
from vrpus_gui.services.i18n import say


def message_box(parent: QWidget | None, text: str, kind: QMessageBox.Icon) -> QMessageBox:
    box = QMessageBox(kind, "VRPUS", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    return box


def tell(parent: QWidget | None, text: str, kind: QMessageBox.Icon = QMessageBox.Icon.Information) -> None:
    """Returns at once."""
    open_once(message_box(parent, text, kind))


def complain(parent: QWidget | None, text: str) -> None:
    tell(parent, text, QMessageBox.Icon.Warning)


def reasons(error: InputError | OSError) -> str:
    if isinstance(error, OSError):
        return say(why_refused(error))
    return "\n".join(say(fault.located) for fault in error.faults)


def warn(parent: QWidget | None, error: InputError | OSError, outcome: str = "") -> None:
    """Tells what could not be done, and why."""
    complain(parent, f"{outcome}\n\n{reasons(error)}".strip())


def ask(
    parent: QWidget | None,
    text: str,
    *answers: str,
    kind: QMessageBox.Icon = QMessageBox.Icon.Question,
    cancel_by_default: bool = False,
) -> int:
    """The position of the answer, of which the first is the default. Cancel raises `CancelledError`."""
    box = message_box(parent, text, kind)
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.AcceptRole) for answer in answers]
    cancel = box.addButton(QMessageBox.StandardButton.Cancel)
    box.setDefaultButton(cancel if cancel_by_default else buttons[0])
    run(box)
    for position, button in enumerate(buttons):
        if box.clickedButton() is button:
            return position
    raise CancelledError
