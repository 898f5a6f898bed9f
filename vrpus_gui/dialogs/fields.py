"""Widgets that several dialogs share."""

import datetime
from collections.abc import Collection, Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QComboBox, QDateEdit, QDialog, QDialogButtonBox, QTreeWidget, QTreeWidgetItem

from vrpus_gui.services import clock
from vrpus_gui.style import painting

_WIDEST = 320
_TICK_ROOM = 30


class _DateEdit(QDateEdit):
    """Takes a date as it is written. Qt's own would skip the month, or keep the old year."""

    def keyPressEvent(self, event: QKeyEvent) -> None:
        line = self.lineEdit()
        if event.text().isdigit() and line.selectedText() == line.text():
            self.setSelectedSection(QDateEdit.Section.YearSection)
        # After a section's last digit the next one is selected already, so the separator has nothing to do.
        if event.text() not in ("-", "/", ".") or not line.hasSelectedText():
            super().keyPressEvent(event)


def date_field(date: datetime.date) -> QDateEdit:
    field = _DateEdit(clock.qt_date(date))
    field.setLocale(clock.locale())
    field.setDisplayFormat("yyyy-MM-dd")
    field.setCalendarPopup(True)
    field.setKeyboardTracking(False)
    return field


def button_box(
    dialog: QDialog, standard: QDialogButtonBox.StandardButton = QDialogButtonBox.StandardButton.Close
) -> QDialogButtonBox:
    """Buttons that accept or reject the dialog, as their roles say."""
    buttons = QDialogButtonBox(standard)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    return buttons


def accept_or_cancel(dialog: QDialog, accept: str) -> QDialogButtonBox:
    buttons = button_box(dialog, QDialogButtonBox.StandardButton.Cancel)
    buttons.setParent(dialog)  # This fixes its place in the tab order.
    buttons.addButton(accept, QDialogButtonBox.ButtonRole.AcceptRole).setDefault(True)
    return buttons


def allow(buttons: QDialogButtonBox, allowed: bool) -> None:
    """Enables or disables every button but Cancel."""
    for button in buttons.buttons():
        button.setEnabled(allowed or buttons.buttonRole(button) == QDialogButtonBox.ButtonRole.RejectRole)


def fit_screen(dialog: QDialog, width: int, height: int) -> None:
    dialog.resize(QSize(width, height).boundedTo(dialog.screen().availableSize() * 0.9))


def open_once(dialog: QDialog) -> None:
    """Returns at once. The dialog is deleted when it closes."""
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.open()


def run(dialog: QDialog) -> bool:
    """Whether it was accepted. Its fields can be read until the caller returns."""
    accepted = bool(dialog.exec())
    dialog.deleteLater()
    return accepted


class DatumChoice(QComboBox):
    """Whose coordinates they are. Its data is the datum, or empty until the planner has said."""

    def __init__(self, datum: str = "") -> None:
        super().__init__()
        self.addItem(self.tr("Choose…"), "")
        self.addItem(self.tr("Amap or Tencent (GCJ-02)"), "GCJ-02")
        self.addItem(self.tr("Baidu (BD-09)"), "BD-09")
        self.addItem(self.tr("GPS or OpenStreetMap (WGS-84)"), "WGS-84")
        self.setCurrentIndex(max(self.findData(datum), 0))


class ColumnList(QTreeWidget):
    """A flat list with headings. The columns of `figures` stand to the right."""

    def __init__(self, headings: Sequence[str] = (), figures: Collection[int] = ()) -> None:
        super().__init__()
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setAlternatingRowColors(True)
        self.header().setStretchLastSection(False)
        self.reset_to(headings, figures)

    def reset_to(self, headings: Sequence[str], figures: Collection[int] = ()) -> None:
        self.clear()
        self._figures = figures
        self.setColumnCount(len(headings))
        self.setHeaderItem(self._aligned(QTreeWidgetItem(list(headings))))

    def add(
        self,
        item: QTreeWidgetItem | Sequence[str],
        *,
        ticked: bool | None = None,
        under: QTreeWidgetItem | None = None,
    ) -> QTreeWidgetItem:
        item = self._aligned(item if isinstance(item, QTreeWidgetItem) else QTreeWidgetItem(list(item)))
        if ticked is not None:
            item.setCheckState(0, Qt.CheckState.Checked if ticked else Qt.CheckState.Unchecked)
        metrics = self.fontMetrics()
        item.setSizeHint(0, QSize(metrics.horizontalAdvance(item.text(0)) + _TICK_ROOM, metrics.height() + 8))
        (under or self.invisibleRootItem()).addChild(item)
        return item

    @property
    def lines(self) -> list[QTreeWidgetItem]:
        return [item for row in range(self.topLevelItemCount()) if (item := self.topLevelItem(row))]

    @property
    def ticks(self) -> list[bool]:
        return [item.checkState(0) == Qt.CheckState.Checked for item in self.lines]

    def toggle_all(self) -> None:
        """Ticks every line, or none if all are ticked."""
        state = Qt.CheckState.Unchecked if all(self.ticks) else Qt.CheckState.Checked
        for item in self.lines:
            item.setCheckState(0, state)

    def fit_columns(self, spacing: int = 10) -> None:
        for column in range(self.columnCount()):
            self.resizeColumnToContents(column)
            self.setColumnWidth(column, min(self.columnWidth(column) + spacing, _WIDEST))

    def _aligned(self, item: QTreeWidgetItem) -> QTreeWidgetItem:
        for column in self._figures:
            item.setTextAlignment(column, painting.RIGHT)
        return item
