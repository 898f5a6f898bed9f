"""A line of text with the buttons that deal with it. Unlike a message box, it holds nobody up."""

from collections.abc import Callable, Sequence

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QToolButton, QWidget

from vrpus_gui.style.labels import plain_label, without_key
from vrpus_gui.style.layouts import hbox

_MOST_BUTTONS = 3


class Notice(QFrame):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setObjectName("notice")
        self.label = plain_label(wrap=True)
        self._buttons = [QToolButton() for _ in range(_MOST_BUTTONS)]
        self._offered: Sequence[QAction] = ()
        hbox((self.label, 1), *self._buttons, on=self, margins=(12, 3, 6, 3))
        for button in self._buttons:
            button.clicked.connect(self._press)
        self.hide()

    def action(self, text: str, slot: Callable[[], object]) -> QAction:
        """Something to offer in `say`."""
        action = QAction(text, self)
        action.triggered.connect(slot)
        return action

    def say(self, text: str, fill: str = "", actions: Sequence[QAction] = ()) -> None:
        """No text hides it."""
        self._offered = actions
        self.label.setText(text)
        if fill and (style := f"#notice {{ background: {fill} }}") != self.styleSheet():
            self.setStyleSheet(style)
        for position, button in enumerate(self._buttons):
            button.setVisible(position < len(actions))
            if position < len(actions):
                button.setText(without_key(actions[position].text()))
        self.setVisible(bool(text))

    def button(self, action: QAction) -> QToolButton:
        return self._buttons[list(self._offered).index(action)]

    def _press(self) -> None:
        self._offered[self._buttons.index(self.sender())].trigger()  # type: ignore[arg-type]
