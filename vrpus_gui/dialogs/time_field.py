"""A time of day that is simply typed: 14:10, 1410 or 14.10."""

import re

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from core.model import DAY_MIN
from core.model.clock import clock_text
from vrpus_gui.style import theme
from vrpus_gui.style.layouts import NO_MARGINS, STRETCH, hbox

_TIME = re.compile(r"([01]?[0-9]|2[0-3])[:：.。 ]?([0-5][0-9])")
_STEP_MIN = 5


def typed_time(text: str) -> float | None:
    typed = _TIME.fullmatch(text.strip())
    return 60.0 * int(typed[1]) + int(typed[2]) if typed else None


class TimeField(QWidget):
    """Up and Down step the time. It has a box for the next day only if the day reaches into that."""

    changed = Signal()

    def __init__(self, minutes: float, *, overnight: bool = False) -> None:
        super().__init__()
        self.time = QLineEdit(self)
        self.time.setFixedWidth(self.fontMetrics().horizontalAdvance("00:00") + 24)
        self.next_day = QCheckBox(self.tr("on the next day"), self)
        self.next_day.setVisible(overnight or minutes >= DAY_MIN)
        hbox(self.time, (self.next_day, 1), STRETCH, on=self, margins=NO_MARGINS)
        self.setFocusProxy(self.time)
        self.set_minutes(minutes)
        self.time.textChanged.connect(self._on_change)
        self.next_day.toggled.connect(self._on_change)

    @property
    def minutes(self) -> float | None:
        """From the day's midnight. None while the text is no time."""
        minutes = typed_time(self.time.text())
        return None if minutes is None else minutes + DAY_MIN * self.next_day.isChecked()

    def set_minutes(self, minutes: float) -> None:
        days, time = divmod(round(max(minutes, 0)), round(DAY_MIN))
        self.next_day.setChecked(bool(days))
        self.next_day.setVisible(bool(days) or not self.next_day.isHidden())
        self.time.setText(clock_text(time))
        self.time.selectAll()

    def start_typing(self) -> None:
        self.time.setFocus()
        self.time.selectAll()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down) and (minutes := self.minutes) is not None:
            self.set_minutes(minutes + (_STEP_MIN if event.key() == Qt.Key.Key_Up else -_STEP_MIN))
        else:
            super().keyPressEvent(event)

    def _on_change(self) -> None:
        self.time.setStyleSheet(f"color: {theme.current().error}" if self.minutes is None else "")
        self.changed.emit()
