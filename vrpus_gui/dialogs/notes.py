"""Message boxes. Their text is always plain, since it may hold the user's own words."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget


def message_box(parent: QWidget | None, text: str, kind: QMessageBox.Icon) -> QMessageBox:
    box = QMessageBox(kind, "VRPUS", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    return box


def tell(parent: QWidget | None, text: str, kind: QMessageBox.Icon = QMessageBox.Icon.Information) -> None:
    """Returns at once."""
    box = message_box(parent, text, kind)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()
