"""What the window shows while no day is open."""

from pathlib import Path

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QAction, QPalette, QShowEvent
from PySide6.QtWidgets import (
    QCommandLinkButton,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QListWidget,
    QListWidgetItem,
    QVBoxLayout,
    QWidget,
)

from vrpus_gui.services.preferences import recent_files
from vrpus_gui.style.icons import program_icon
from vrpus_gui.style.labels import plain_label, tooltip
from vrpus_gui.window.actions import Commands


class StartPage(QWidget):
    recent_chosen = Signal(Path)

    def __init__(self, commands: Commands) -> None:
        super().__init__()
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setAutoFillBackground(True)
        offered = (commands.open, commands.import_orders, commands.sample, commands.template, commands.guide)
        self.buttons = {action: _button(action) for action in offered}
        self.recent = QListWidget()
        self.recent.setFrameShape(QListWidget.Shape.NoFrame)
        self.recent.setSpacing(3)
        self.recent.setFixedWidth(240)
        self.recent.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.recent.setCursor(Qt.CursorShape.PointingHandCursor)
        self.recent.itemClicked.connect(self._choose)
        self.recent.itemActivated.connect(self._choose)
        self._recent_heading = plain_label(self.tr("Recent files"))
        self._recent_heading.setStyleSheet("font-weight: bold; margin-top: 10px")
        choices, recent = QVBoxLayout(), QVBoxLayout()
        choices.setSpacing(2)
        for button in self.buttons.values():
            choices.addWidget(button)
        recent.addWidget(self._recent_heading)
        recent.addWidget(self.recent)
        self.note = plain_label(
            self.tr(
                "Setting up for this computer, once only. It takes up to a minute; you can work meanwhile."
            )
        )
        self.note.setContentsMargins(8, 6, 0, 0)
        grid = QGridLayout(self)
        grid.setHorizontalSpacing(30)
        grid.addLayout(self._heading(), 1, 1, 1, 2)
        grid.addLayout(choices, 2, 1)
        grid.addLayout(recent, 2, 2)
        grid.addWidget(self.note, 3, 1, 1, 2, Qt.AlignmentFlag.AlignTop)
        self.note.hide()
        for edge in (0, 3):
            grid.setColumnStretch(edge, 1)
            grid.setRowStretch(edge, 1)

    def showEvent(self, event: QShowEvent) -> None:
        self.recent.clear()
        for path in recent_files():
            item = QListWidgetItem(path.name, self.recent)
            item.setData(Qt.ItemDataRole.UserRole, str(path))
            item.setToolTip(tooltip(str(path)))
        for widget in (self.recent, self._recent_heading):
            widget.setVisible(self.recent.count() > 0)

    def _heading(self) -> QHBoxLayout:
        logo, name = QLabel(), plain_label("VRPUS")
        logo.setPixmap(program_icon().pixmap(QSize(56, 56)))
        name.setStyleSheet("font-size: 20pt; font-weight: bold")
        words = QVBoxLayout()
        words.setSpacing(0)
        words.addWidget(name)
        words.addWidget(
            plain_label(self.tr("Plans a fuel depot's deliveries. Drop a workbook on this window to begin."))
        )
        row = QHBoxLayout()
        row.setContentsMargins(8, 0, 0, 8)
        row.setSpacing(14)
        row.addWidget(logo)
        row.addLayout(words, 1)
        return row

    def _choose(self, item: QListWidgetItem) -> None:
        self.recent_chosen.emit(Path(item.data(Qt.ItemDataRole.UserRole)))


def _button(action: QAction) -> QCommandLinkButton:
    button = QCommandLinkButton(action.iconText(), action.statusTip())
    button.setIcon(action.icon())
    button.setFixedWidth(button.fontMetrics().horizontalAdvance("n") * 64)
    button.clicked.connect(action.trigger)
    return button
