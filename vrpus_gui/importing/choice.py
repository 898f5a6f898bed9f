"""A drop-down for use inside a table."""

from collections.abc import Iterable

from PySide6.QtCore import Qt, Slot
from PySide6.QtGui import QColor, QPalette, QWheelEvent
from PySide6.QtWidgets import QComboBox

from vrpus_gui.style import theme


class Choice(QComboBox):
    def __init__(self, options: Iterable[tuple[str, object]] = (), current: object = None) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMaxVisibleItems(20)
        for text, value in options:
            self.addItem(text, value)
        self.choose(current)

    def choose(self, value: object) -> None:
        self.setCurrentIndex(max(self.findData(value), 0))

    def point_out(self) -> None:
        """Red until it is answered."""
        self.setFocus()
        palette = QPalette()
        for role in (QPalette.ColorRole.ButtonText, QPalette.ColorRole.Text):
            palette.setColor(role, QColor(theme.current().error))
        self.setPalette(palette)
        self.currentIndexChanged.connect(self._calm, Qt.ConnectionType.SingleShotConnection)

    @Slot()
    def _calm(self) -> None:
        self.setPalette(QPalette())

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 40)
        super().showPopup()

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling the table past a drop-down must not change an answer unseen."""
        event.ignore()
