"""Rows of plain text for a dialog's grid, which so has Excel's keys and clipboard like the main tables."""

from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QColor, QKeySequence

from vrpus_gui.state import Document
from vrpus_gui.style import theme
from vrpus_gui.style.labels import tooltip
from vrpus_gui.tables.grid import Grid
from vrpus_gui.tables.grid.sheet import Entries, Index, SheetModel

_Role = Qt.ItemDataRole
_Rows = list[dict[str, str]]


class TextSheet(SheetModel):
    edited = Signal()

    def __init__(self, parent: QObject, row_names: Sequence[str]) -> None:
        # A document of its own, so that nothing typed here reaches the open day or its undo history.
        super().__init__(Document(parent), parent)
        self._row_names = row_names
        self.rows: _Rows = [{} for _ in self._row_names]
        self.keys: list[str] = []
        self._headings: list[str] = []
        self._faults: Mapping[tuple[int | None, str | None], str] = {}
        self._earlier: list[_Rows] = []
        self._undone: list[_Rows] = []

    def set_columns(self, headings: Mapping[str, str]) -> None:
        """The headings are by key."""
        self.keys, self._headings = list(headings), list(headings.values())
        self._fit()
        self.columns_changed.emit()

    def set_faults(self, faults: Mapping[tuple[int | None, str | None], str]) -> None:
        self._faults = faults
        self.repaint()

    def text(self, row: int, column: int) -> str:
        inside = row < len(self.rows) and column < len(self.keys)
        return self.rows[row].get(self.keys[column], "") if inside else ""

    def fault(self, row: int, column: int) -> str | None:
        return self._faults.get((row, self.keys[column])) if column < len(self.keys) else None

    def write(self, entries: Entries, step: str) -> None:
        before = [dict(row) for row in self.rows]
        for (row, column), text in entries.items():
            if row < len(self.rows) and column < len(self.keys):
                self.rows[row][self.keys[column]] = text.strip()
        if self.rows != before:
            self._earlier.append(before)
            self._undone.clear()
        self._fit()
        self.edited.emit()

    def undo(self) -> None:
        self._step(self._earlier, self._undone)

    def redo(self) -> None:
        self._step(self._undone, self._earlier)

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if role == _Role.DisplayRole:
            return self.text(index.row(), index.column())
        if fault := self.fault(index.row(), index.column()):
            if role == _Role.BackgroundRole:
                return QColor(theme.current().error_fill)
            if role == _Role.ToolTipRole:
                return tooltip(fault)
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if role != _Role.DisplayRole:
            return None
        if orientation == Qt.Orientation.Horizontal:
            return self._headings[section] if section < len(self._headings) else None
        return self._row_names[section]

    def _step(self, source: list[_Rows], other: list[_Rows]) -> None:
        if source:
            other.append(self.rows)
            self.rows = source.pop()
            self._fit()
            self.edited.emit()

    def _fit(self) -> None:
        self.reshape(len(self.rows), len(self.keys))


class TextGrid(Grid):
    """The window's Undo does not reach a dialog, so its grid has its own."""

    def __init__(self, sheet: TextSheet) -> None:
        super().__init__(sheet)
        self.offer(self.tr("&Undo"), sheet.undo, "Ctrl+Z")
        self.offer(self.tr("&Redo"), sheet.redo).setShortcuts(
            QKeySequence.listFromString("Ctrl+Y; Ctrl+Shift+Z")
        )
