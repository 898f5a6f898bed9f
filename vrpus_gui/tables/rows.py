"""One input table, as a grid shows it."""

from collections.abc import Callable, Collection, Sequence
from typing import Any

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QColor, QFont

from core.excel import Column, Kind, Row, Table, Tables, cell_text, tidy
from vrpus_gui.services.i18n import language, say
from vrpus_gui.state.document import Document
from vrpus_gui.style import theme
from vrpus_gui.style.labels import tooltip
from vrpus_gui.tables.edits import key_of, sorted_rows, without_rows
from vrpus_gui.tables.sheet import RIGHT, Entries, Index, SheetModel

_Role = Qt.ItemDataRole
# Looked up once, because `data` runs thousands of times for one repaint.
_DISPLAY, _ALIGNMENT, _BACKGROUND, _FONT, _TOOLTIP = map(
    int, (_Role.DisplayRole, _Role.TextAlignmentRole, _Role.BackgroundRole, _Role.FontRole, _Role.ToolTipRole)
)
_NUMERIC = (Kind.NUMBER, Kind.INTEGER, Kind.TIME)


class RowsModel(SheetModel):
    grows = True

    def __init__(self, document: Document, table: Table, parent: QObject | None = None) -> None:
        super().__init__(document, parent)
        self.table = table
        self.columns: tuple[Column, ...] = ()
        self.new_row: Callable[[Sequence[Row]], Row] = lambda rows: {}
        """What a row holds before anything is typed, given the rows so far."""
        self._rows: Sequence[Row] = ()
        self._shown: list[int] = []
        self._hidden: dict[int, Row] = {}
        self._faults: dict[tuple[int | None, str | None], str] = {}
        self._marked: Collection[str] = ()
        self._ids_in_header = False
        self._bold = QFont()
        self._bold.setBold(True)
        document.tables_changed.connect(self._refresh)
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
        return cell_text(self.row_at(row).get(self.columns[column].key), self.columns[column], language())

    def fault(self, row: int, column: int) -> str | None:
        if not self._faults or row >= len(self._shown) or column >= len(self.columns):
            return None
        whole_row = self._faults.get((self._shown[row], None)) if column == 0 else None
        return self._faults.get((self._shown[row], self.columns[column].key), whole_row)

    def choices(self, column: int) -> Sequence[str]:
        kind = self.columns[column]
        return [cell_text(choice, kind, language()) for choice in self.document.tables.choices(kind)]

    def takes_several(self, column: int) -> bool:
        return self.columns[column].kind is Kind.LIST

    def data(self, index: Index, role: int = _DISPLAY) -> Any:
        if role == _DISPLAY:
            return self.text(index.row(), index.column())
        if role == _ALIGNMENT:
            return RIGHT if self.columns[index.column()].kind in _NUMERIC else None
        if role == _BACKGROUND and self.fault(index.row(), index.column()):
            return QColor(theme.current().error_fill)
        if role == _BACKGROUND and self._marked and key_of(self.row_at(index.row())) in self._marked:
            return QColor(theme.current().marked)
        if role == _FONT and self._marked and index.column() == 0:
            return self._bold if key_of(self.row_at(index.row())) in self._marked else None
        if role == _TOOLTIP and (fault := self.fault(index.row(), index.column())):
            return tooltip(fault)
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> Any:
        if role not in (_DISPLAY, _TOOLTIP):
            return None
        if orientation == Qt.Orientation.Horizontal:
            if section >= len(self.columns):
                return None
            column = self.columns[section]
            return column.heading.of(language()) if role == _DISPLAY else tooltip(say(column.help))
        if section >= len(self._shown):
            return "+" if role == _DISPLAY else self.tr("Type here to add a row")
        if role == _TOOLTIP:
            return None
        return self.text(section, 0)[:14] if self._ids_in_header else str(self._shown[section] + 1)

    def place(self, block: Sequence[Sequence[str]], top: int, left: int) -> Entries:
        """A block that was copied with this table's headings goes under them, whatever their order."""
        under = {c.heading.of(tongue): i for i, c in enumerate(self.columns) for tongue in ("en", "zh")}
        targets = [under.get(heading.strip(), -1) for heading in block[0]]
        named = self.table is Table.STATIONS or len(targets) > 1
        if not named or -1 in targets or len(set(targets)) < len(targets):
            return super().place(block, top, left)
        targets += range(len(self.columns), len(self.columns) + max(map(len, block)))
        return {
            (top + i, targets[j]): text for i, line in enumerate(block[1:]) for j, text in enumerate(line)
        }

    def write(self, entries: Entries, step: str) -> None:
        self.document.set_tables(self._written(entries), step)

    def type_in(self, row: int, column: int, text: str) -> None:
        """A name that is typed over is changed wherever else it stands."""
        tables, kind = self._written({(row, column): text}), self.columns[column]
        old, new = self.text(row, column), cell_text(tidy(kind, text))
        if kind.key == "id" and old and new:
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
        rows = sorted_rows(self._rows, self.columns[column].key, descending=descending)
        self.document.set_tables(self.document.tables.with_rows(self.table, rows), self.tr("Sort"))

    def _written(self, entries: Entries) -> Tables:
        rows, numbers = list(self._rows), list(self._shown)
        for (row, column), text in sorted(entries.items()):
            kind = self.columns[column]
            cell = tidy(kind, text)
            while row >= len(numbers) and cell is not None:
                numbers.append(len(rows))
                rows.append(self.new_row(rows))
            if row < len(numbers) and rows[numbers[row]].get(kind.key) != cell:
                rows[numbers[row]] = {**rows[numbers[row]], kind.key: cell}
        return self.document.tables.with_rows(self.table, tuple(rows))

    def _refresh(self) -> None:
        tables, before = self.document.tables, self.columns
        self._rows, self.columns = tables.rows[self.table], tables.shown_columns(self.table)
        self._shown = [number for number, row in enumerate(self._rows) if id(row) not in self._hidden]
        self._faults = {(f.row, f.key): say(f.text) for f in self.document.faults if f.table is self.table}
        self.reshape(len(self._shown) + 1, len(self.columns))
        if self.columns != before:
            self.columns_changed.emit()
