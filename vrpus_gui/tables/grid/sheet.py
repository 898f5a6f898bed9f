"""What a grid needs from its data, be that a table of rows or a matrix."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor

from vrpus_gui.state import Document

Index = QModelIndex | QPersistentModelIndex
Entries = Mapping[tuple[int, int], str]
"""Text for cells, by row and column as shown."""

TOP = QModelIndex()
_READ_ONLY = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _READ_ONLY | Qt.ItemFlag.ItemIsEditable


class SheetModel(QAbstractTableModel):
    refused = Signal(str)
    """Says why an edit was not made."""
    columns_changed = Signal()

    grows = False
    """Whether writing below the last row adds rows."""

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.document = document
        self._row_count = self._column_count = 0

    def text(self, row: int, column: int) -> str:
        raise NotImplementedError

    def write(self, entries: Entries, step: str) -> None:
        """Makes one undoable step, named `step`."""
        raise NotImplementedError

    def place(self, block: Sequence[Sequence[str]], top: int, left: int) -> Entries:
        """Where the cells of a pasted block go. They pass over a column that is only shown."""
        reach = range(left, left + self.columnCount() + max(map(len, block)))
        columns = [column for column in reach if self.is_editable(column)]
        return {(top + i, columns[j]): text for i, line in enumerate(block) for j, text in enumerate(line)}

    def is_editable(self, column: int) -> bool:
        return True

    def stripe(self, row: int, column: int) -> QColor | None:
        """A colour to mark the cell's left edge with."""
        return None

    def fault(self, row: int, column: int) -> str | None:
        return None

    def choices(self, column: int) -> Sequence[str]:
        return ()

    def lone_choices(self, column: int) -> Sequence[str]:
        """Where a cell takes several choices, those that go with no other."""
        return ()

    def takes_several(self, column: int) -> bool:
        return False

    def filled_rows(self) -> int:
        """The rows without the blank one that waits for a new entry."""
        return self._row_count - self.grows

    def rowCount(self, parent: Index = TOP) -> int:
        return self._row_count

    def columnCount(self, parent: Index = TOP) -> int:
        return self._column_count

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _EDITABLE if self.is_editable(index.column()) else _READ_ONLY

    def setData(self, index: Index, value: object, role: int = Qt.ItemDataRole.EditRole) -> bool:
        if str(value) != self.text(index.row(), index.column()):
            self.type_in(index.row(), index.column(), str(value))
        return True

    def type_in(self, row: int, column: int, text: str) -> None:
        self.write({(row, column): text}, self.tr("Edit cell"))

    def reshape(self, rows: int, columns: int) -> None:
        """Grows or shrinks at the far end, for a reset would lose the cursor and the scroll position."""
        if columns > self._column_count:
            self.beginInsertColumns(TOP, self._column_count, columns - 1)
            self._column_count = columns
            self.endInsertColumns()
        elif columns < self._column_count:
            self.beginRemoveColumns(TOP, columns, self._column_count - 1)
            self._column_count = columns
            self.endRemoveColumns()
        if rows > self._row_count:
            self.beginInsertRows(TOP, self._row_count, rows - 1)
            self._row_count = rows
            self.endInsertRows()
        elif rows < self._row_count:
            self.beginRemoveRows(TOP, rows, self._row_count - 1)
            self._row_count = rows
            self.endRemoveRows()
        self.repaint()

    def repaint(self) -> None:
        if self._row_count and self._column_count:
            self.dataChanged.emit(self.index(0, 0), self.index(self._row_count - 1, self._column_count - 1))
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, self._column_count - 1)
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, self._row_count - 1)
