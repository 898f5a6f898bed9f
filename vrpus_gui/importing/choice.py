"""The drop-down of the confirming screen."""

from collections.abc import Callable, Iterable
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette, QWheelEvent
from PySide6.QtWidgets import QComboBox

from vrpus_gui.style import theme


class Choice(QComboBox):
    def __init__(
        self,
        name: str,
        options: Iterable[tuple[str, Any]],
        current: Any,
        chosen: Callable[[Any], object],
        *,
        typed: bool = False,
    ) -> None:
        """`chosen` gets the value of each new choice. If text may be `typed`, that is its own value."""
        super().__init__(editable=typed, maxVisibleItems=20, minimumContentsLength=4)
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self._options, self._chosen, self.value = list(options), chosen, current
        self.addItems([text for text, _ in self._options])
        values = [value for _, value in self._options]
        self.setCurrentIndex(values.index(current) if current in values else -1)
        self.activated.connect(self._tell)
        if field := self.lineEdit():
            if current not in values and isinstance(current, str):
                field.setText(current)
            field.editingFinished.connect(self._tell)

    def _tell(self) -> None:
        text, index = self.currentText().strip(), self.currentIndex()
        is_listed = index >= 0 and self.itemText(index).strip() == text
        if (value := self._options[index][1] if is_listed else text) != self.value:
            self.value = value
            self._chosen(value)

    def point_out(self) -> None:
        """Marks the choice as a doubtful proposal, which picking it again confirms."""
        self.value = object()
        palette = self.palette()
        for role in (QPalette.ColorRole.Button, QPalette.ColorRole.Base):
            palette.setColor(role, QColor(theme.current().warning_fill))
        palette.setColor(QPalette.ColorRole.ButtonText, QColor(theme.current().warning))
        self.setPalette(palette)

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 40)
        super().showPopup()

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling the table past a drop-down must not change an answer unseen."""
        event.ignore()
