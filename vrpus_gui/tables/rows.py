"""One input table, as a grid shows it."""

from collections.abc import Callable, Collection, Sequence
from typing import Any

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QColor, QFont

from core.model.fuels import weight_unit
from core.tables import (
    Cell,
    Column,
    Kind,
    Row,
    Table,
    Tables,
    cell_text,
    shown_in,
    shown_text,
    tidy,
    typed_cells,
)
from core.tables.edits import key_of, sorted_rows, without_rows
from core.tables.schema import Measure
from vrpus_gui.services.i18n import language, say
from vrpus_gui.state import Document
from vrpus_gui.style import painting, theme
from vrpus_gui.style.labels import tooltip
from vrpus_gui.tables.grid import Entries, Index, SheetModel

_Role = Qt.ItemDataRole
# Looked up once, because `data` runs thousands of times for one repaint.
_DISPLAY, _ALIGNMENT, _BACKGROUND, _FONT, _TOOLTIP = map(
    int, (_Role.DisplayRole, _Role.TextAlignmentRole, _Role.BackgroundRole, _Role.FontRole, _Role.ToolTipRole)
)
_NUMERIC = (Kind.NUMBER, Kind.INTEGER, Kind.TIME, Kind.DATE)


class RowsModel(SheetModel):
    grows = True

    def __init__(self, document: Document, table: Table, parent: QObject | None = None) -> None:
        super().__init__(document, parent)
        self.table = table
        self.columns: tuple[Column, ...] = ()
        self.new_row: Callable[[Sequence[Row]], Row] = lambda rows: {}
        """What a row holds before anything is typed, given the rows so far."""
        self._asked: set[str] = set()
        """The rare columns in sight. One stays when its last cell is cleared, until another day opens."""
        self._rows: Sequence[Row] = ()
        self._shown: list[int] = []
        self._hidden: dict[int, Row] = {}
        self._faults: dict[tuple[int | None, str | None], str] = {}
        self._marked: Collection[str] = ()
        self._ids_in_header = False
        self._bold = QFont()
        self._bold.setBold(True)
        document.tables_changed.connect(self._refresh)
        document.opened.connect(self._hide_unused)
        self._refresh()

    @property
    def shown_rows(self) -> list[Row]:
        return [self._rows[number] for number in self._shown]

    @property
    def filtered(self) -> bool:
        return len(self._shown) < len(self._rows)

    def row_at(self, row: int) -> Row:
        return self._rows[self._shown[row]] if 0 <= row < len(self._shown) else {}

    def row_showing(self, number: int) -> int | None:
        return self._shown.index(number) if number in self._shown else None

    def filter(self, wanted: Callable[[Row], bool]) -> None:
        """Hides the rows that fail now. As in Excel, a row does not vanish because it is edited."""
        self._hidden = {id(row): row for row in self._rows if not wanted(row)}
        self._refresh()

    def show_columns(self, keys: Collection[str], shown: bool = True) -> None:
        """Brings rare columns into sight, or out of it if they are empty."""
        if shown:
            self._asked.update(keys)
        else:
            self._asked.difference_update(keys)
        self._refresh()

    def _hide_unused(self) -> None:
        self.show_columns(set(self._asked), shown=False)

    def mark(self, ids: Collection[str]) -> None:
        if ids != self._marked:
            self._marked = ids
            self.repaint()

    def show_ids_in_header(self, shown: bool) -> None:
        if shown != self._ids_in_header:
            self._ids_in_header = shown
            self.repaint()

    def text(self, row: int, column: int) -> str:
        if column >= len(self.columns):
            return ""
        return self.text_in(self.row_at(row), self.columns[column])

    def text_in(self, row: Row, column: Column) -> str:
        return shown_text(row, column, language())

    def fault(self, row: int, column: int) -> str | None:
        if not self._faults or row >= len(self._shown) or column >= len(self.columns):
            return None
        whole_row = self._faults.get((self._shown[row], None)) if column == 0 else None
        return self._faults.get((self._shown[row], self.columns[column].key), whole_row)

    def choices(self, column: int) -> Sequence[str]:
        spec = self.columns[column]
        return [cell_text(choice, spec, language()) for choice in self.document.tables.choices(spec)]

    def lone_choices(self, column: int) -> Sequence[str]:
        return [option.of(language()) for option in self.columns[column].options]

    def takes_several(self, column: int) -> bool:
        return self.columns[column].kind is Kind.LIST

    def data(self, index: Index, role: int = _DISPLAY) -> Any:
        if role == _DISPLAY:
            return self.text(index.row(), index.column())
        if role == _ALIGNMENT:
            return painting.RIGHT if self.columns[index.column()].kind in _NUMERIC else None
        if role == _BACKGROUND and self.fault(index.row(), index.column()):
            return QColor(theme.current().error_fill)
        if role == _BACKGROUND and self._marked and key_of(self.row_at(index.row())) in self._marked:
            return QColor(theme.current().marked)
        if role == _FONT and self._marked and index.column() == 0:
            return self._bold if key_of(self.row_at(index.row())) in self._marked else None
        if role == _TOOLTIP and (fault := self.fault(index.row(), index.column())):
            return tooltip(fault)
        if role == _TOOLTIP and self.columns[index.column()].kind in (Kind.TEXT, Kind.LIST):
            return tooltip(text) if (text := self.text(index.row(), index.column())) else None
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> Any:
        if role not in (_DISPLAY, _TOOLTIP):
            return None
        if orientation == Qt.Orientation.Horizontal:
            if section >= len(self.columns):
                return None
            column = self.columns[section]
            return self.heading(column) if role == _DISPLAY else tooltip(say(column.help))
        if section >= len(self._shown):
            return "+" if role == _DISPLAY else self.tr("Type here to add a row")
        if role == _TOOLTIP:
            return None
        return self.text(section, 0)[:14] if self._ids_in_header else str(self._shown[section] + 1)

    def heading(self, column: Column) -> str:
        """Where every type is one named truck, the first column lists trucks, not types."""
        trucks = self._rows if self.table is Table.TRUCKS and column.key == "id" else ()
        if trucks and all(row.get("available") == 1 for row in trucks if row):
            return self.tr("Truck")
        heading = column.heading.of(language())
        if column.measure is Measure.WEIGHT:
            products = self.document.tables.rows[Table.PRODUCTS]
            densities = (cell for row in products if isinstance(cell := row.get("density"), float))
            if unit := weight_unit(self.document.unit, densities):
                return f"{heading} ({unit})"
        return heading

    def place(self, block: Sequence[Sequence[str]], top: int, left: int) -> Entries:
        """A block that was copied with this table's headings goes under them, whatever their order."""
        every = self._arranged(self.document.tables.columns(self.table))
        shown = {self.heading(column): column.key for column in every}
        keys = [_key_headed(heading.strip(), every) or shown.get(heading.strip(), "") for heading in block[0]]
        named = self.table is Table.STATIONS or len(keys) > 1
        if not named or "" in keys or len(set(keys)) < len(keys):
            return super().place(block, top, left)
        self.show_columns(keys)
        targets = [[column.key for column in self.columns].index(key) for key in keys]
        targets += range(len(self.columns), len(self.columns) + max(map(len, block)))
        return {
            (top + i, targets[j]): text for i, line in enumerate(block[1:]) for j, text in enumerate(line)
        }

    def write(self, entries: Entries, step: str) -> None:
        self.document.set_tables(self._written(entries), step)

    def type_in(self, row: int, column: int, text: str) -> None:
        """A name that is typed over is changed wherever else it stands."""
        tables, spec = self._written({(row, column): text}), self.columns[column]
        old, new = self.text(row, column), cell_text(tidy(spec, text))
        if spec.key == "id" and old and new:
            names = [key_of(other) for other in self._rows]
            if names.count(old) == 1 and new not in names:
                tables = tables.renamed(self.table, old, new)
        self.document.set_tables(tables, self.tr("Edit cell"))

    def insert_row(self, above: int) -> None:
        at = self._shown[above] if above < len(self._shown) else len(self._rows)
        rows = (*self._rows[:at], self.new_row(self._rows), *self._rows[at:])
        self.document.set_tables(self.document.tables.with_rows(self.table, rows), self.tr("Insert row"))

    def delete_rows(self, rows: Sequence[int]) -> None:
        doomed = {self._shown[row] for row in rows if row < len(self._shown)}
        self.document.set_tables(
            without_rows(self.document.tables, self.table, doomed), self.tr("Delete rows")
        )

    def sort_by(self, column: int, *, descending: bool) -> None:
        spec = self.columns[column]

        def cell(row: Row) -> Cell:
            return row.get(spec.key) if self.is_editable(column) else self.text_in(row, spec) or None

        rows = sorted_rows(self._rows, cell, descending=descending)
        self.document.set_tables(self.document.tables.with_rows(self.table, rows), self.tr("Sort"))

    def _written(self, entries: Entries) -> Tables:
        rows, numbers = list(self._rows), list(self._shown)
        spread: set[tuple[int, str]] = set()
        for (row, column), text in sorted(entries.items()):
            key = self.columns[column].key
            # A blank beside 8:00-17:00 in a pasted block must not clear the Closes that it has just set.
            if not self.is_editable(column) or ((row, key) in spread and not text.strip()):
                continue
            cells = typed_cells(self.table, self.columns[column], text, self.document.tables)
            spread.update((row, other) for other in cells if other != key)
            while row >= len(numbers) and any(cell is not None for cell in cells.values()):
                numbers.append(len(rows))
                rows.append(self.new_row(rows))
            old = rows[numbers[row]] if row < len(numbers) else cells
            if changed := {name: cell for name, cell in cells.items() if old.get(name) != cell}:
                rows[numbers[row]] = {**old, **changed}
        return self.document.tables.with_rows(self.table, tuple(rows))

    def _arranged(self, columns: Sequence[Column]) -> tuple[Column, ...]:
        """The columns in the grid's order."""
        return tuple(columns)

    def _refresh(self) -> None:
        tables, before = self.document.tables, self.columns
        shown = tables.shown_columns(self.table, self._asked)
        self._asked.update(column.key for column in shown if column.rare)
        self._rows, self.columns = tables.rows[self.table], self._arranged(shown)
        self._shown = [number for number, row in enumerate(self._rows) if id(row) not in self._hidden]
        faults = (fault for fault in self.document.faults if fault.table is self.table)
        self._faults = {(fault.row, fault.key and shown_in(fault.key)): say(fault.text) for fault in faults}
        self.reshape(len(self._shown) + 1, len(self.columns))
        if self.columns != before:
            self.columns_changed.emit()


def _key_headed(heading: str, columns: Sequence[Column]) -> str:
    """The key of the column with this heading, or its surest other spelling. Looser ones may be data."""
    for column in columns:
        word = column.heading
        if heading in (word.of("en"), word.of("zh"), *filter(None, word.others.split("|")[:1])):
            return column.key
    return ""
