"""Every bad cell in one list. A click goes to the cell."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QWidget

from core.tables import CellFault, Table
from vrpus_gui.services.i18n import language, say
from vrpus_gui.state import Document
from vrpus_gui.style import theme
from vrpus_gui.style.labels import tooltip

_MOST_LISTED = 200
_LINES = 4


class FaultList(QListWidget):
    chosen = Signal(object)

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self._document = document
        colours = theme.current()
        self.setStyleSheet(
            f"QListWidget {{ background: {colours.error_fill}; border: 1px solid {colours.error} }}"
        )
        self.setWordWrap(True)
        self.itemClicked.connect(self._choose)
        self.itemActivated.connect(self._choose)
        document.tables_changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        faults = self._document.faults
        self.clear()
        for fault in faults[:_MOST_LISTED]:
            item = QListWidgetItem(self._describe(fault), self)
            item.setToolTip(tooltip(item.text()))
        self.setFixedHeight(min(len(faults) + 1, _LINES) * (self.fontMetrics().height() + 3) + 4)
        self.setVisible(bool(faults))

    def _describe(self, fault: CellFault) -> str:
        if fault.row is None and fault.key is None:
            return say(fault.text)
        place = [fault.table.word.of(language())]
        if fault.row is not None and fault.table is not Table.SETTINGS:
            place.append(self.tr("row {number}").format(number=fault.row + 1))
        place += (
            c.heading.of(language()) for c in self._document.tables.columns(fault.table) if c.key == fault.key
        )
        return self.tr("{place}: {text}").format(place=" · ".join(place), text=say(fault.text))

    def _choose(self, item: QListWidgetItem) -> None:
        self.chosen.emit(self._document.faults[self.row(item)])
