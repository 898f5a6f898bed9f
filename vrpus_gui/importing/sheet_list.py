"""A workbook's sheets, each with what it is read as."""

from collections.abc import Container, Sequence

from PySide6.QtGui import QColor
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

from core.excel.detection.mapping import BookMapping
from vrpus_gui.services.i18n import say
from vrpus_gui.style import theme


class SheetList(QTreeWidget):
    def __init__(self, names: Sequence[str]) -> None:
        super().__init__()
        self.setHeaderLabels([self.tr("Sheet"), self.tr("Read as")])
        self.setRootIsDecorated(False)
        self.setFixedWidth(260)
        self.setColumnWidth(0, 135)
        self._items = [QTreeWidgetItem(self, [name]) for name in names]

    @property
    def row(self) -> int:
        return self.currentIndex().row()

    def select(self, row: int) -> None:
        self.setCurrentItem(self._items[row])

    def show_roles(self, mapping: BookMapping, in_question: Container[str]) -> None:
        colours = theme.current()
        for item, sheet in zip(self._items, mapping, strict=True):
            is_open = sheet.sheet in in_question
            item.setText(
                1, (say(sheet.role.word.label) if sheet.role else self.tr("(not read)")) + " ?" * is_open
            )
            for column in (0, 1):
                colour = colours.error if is_open else colours.text if sheet.role else colours.muted
                item.setForeground(column, QColor(colour))
