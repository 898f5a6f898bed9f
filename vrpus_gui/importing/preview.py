"""The top of a sheet, with a drop-down over each column that says what it is."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import replace

from PySide6.QtCore import Qt, Signal, Slot
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QAbstractItemView, QTableWidget, QTableWidgetItem

from core.excel import quantity_key
from core.excel.detection.heading_matching import split_unit
from core.excel.detection.import_fields import FIELDS, WITH_PRODUCT_COLUMNS, Role, field_named
from core.excel.detection.mapping import ColumnMapping, SheetMapping
from core.excel.detection.mapping_fit import with_field
from core.excel.readers.grid import Line, Sheet, letters
from core.model import MAX_COMPARTMENTS
from core.tables.cell_parsing import quoted, text_of
from core.tables.units import OFFERED, unit_named
from vrpus_gui.importing.choice import Choice
from vrpus_gui.services.i18n import say
from vrpus_gui.style import theme

_CHOICE_ROWS, _MOST_ROWS, _MATRIX_COLUMNS, _MOST_VALUES = 3, 40, 30, 12


class Preview(QTableWidget):
    changed = Signal(object)
    """Carries the sheet's new mapping."""

    def __init__(self) -> None:
        super().__init__()
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self._mapping = SheetMapping("")
        self._lines: Sequence[Line] = ()
        self.field_choices: list[Choice] = []
        self.unit_choices: list[Choice] = []
        self.row_choices: list[Choice] = []

    def show_sheet(self, sheet: Sheet, mapping: SheetMapping, products: Sequence[str]) -> None:
        self._mapping, self._lines = mapping, sheet.head[:_MOST_ROWS]
        filled = sorted({index for line in self._lines for index in line.cells})
        self._indexes = [column.index for column in mapping.columns] or filled[:_MATRIX_COLUMNS]
        self.setRowCount(0)
        self.setRowCount(_CHOICE_ROWS + len(self._lines))
        self.setColumnCount(len(self._indexes))
        self.setHorizontalHeaderLabels([letters(index) for index in self._indexes])
        numbers = (str(line.number) for line in self._lines)
        self.setVerticalHeaderLabels([self.tr("Read as"), self.tr("Unit"), self.tr("Rows"), *numbers])
        self.field_choices, self.unit_choices, self.row_choices = [], [], []
        for position, column in enumerate(mapping.columns):
            self._add_choices(position, column, products)
        for row in range(_CHOICE_ROWS):
            self.setRowHidden(row, not mapping.columns)
        self._fill()
        for position in range(len(self._indexes)):
            choices = (
                *self.field_choices[position : position + 1],
                *self.unit_choices[position : position + 1],
            )
            chosen = max((choice.currentText() for choice in choices), key=len, default="")
            wanted = max(
                self.sizeHintForIndex(self.model().index(row, position)).width()
                for row in range(self.rowCount())
            )
            self.setColumnWidth(
                position, min(max(wanted + 12, self.fontMetrics().horizontalAdvance(chosen) + 44, 84), 220)
            )

    def _add_choices(self, position: int, column: ColumnMapping, products: Sequence[str]) -> None:
        field, unit = Choice(self._fields(column, products), column.field), Choice()
        field.setAccessibleName(self.tr("Column {letter}: read as").format(letter=letters(column.index)))
        unit.setAccessibleName(self.tr("Column {letter}: unit").format(letter=letters(column.index)))
        self._offer_units(unit, column)
        rows = Choice(self._filters(column), _filter_of(column))
        rows.setAccessibleName(self.tr("Column {letter}: rows").format(letter=letters(column.index)))
        made = ((field, self.field_choices), (unit, self.unit_choices), (rows, self.row_choices))
        for row, (choice, choices) in enumerate(made):
            choices.append(choice)
            choice.currentIndexChanged.connect(self._chosen)
            self.setCellWidget(row, position, choice)

    def _filters(self, column: ColumnMapping) -> Iterator[tuple[str, str]]:
        """Each as it stands in `_filter_of`."""
        mapping = self._mapping
        cells = (
            line.cells.get(column.index)
            for line in self._lines
            if line.number >= mapping.header_row + mapping.header_rows
        )
        values = [(value,) for value in dict.fromkeys(map(text_of, cells)) if value][:_MOST_VALUES]
        yield self.tr("All"), ""
        for only in dict.fromkeys(filter(None, (column.only, *values))):
            yield self.tr("Only {value}").format(value=quoted(", ".join(only))), json.dumps([only, []])
        for unwanted in dict.fromkeys(filter(None, (column.leave_out, *values))):
            yield (
                self.tr("All but {value}").format(value=quoted(", ".join(unwanted))),
                json.dumps([[], unwanted]),
            )

    def _fields(self, column: ColumnMapping, products: Sequence[str]) -> Iterator[tuple[str, str]]:
        role = self._mapping.role or Role.STATIONS
        keys = [field.key for field in FIELDS[role]]
        if role in WITH_PRODUCT_COLUMNS:
            keys[2:2] = map(quantity_key, products or filter(None, [split_unit(column.heading)[0]]))
        elif role is Role.TRUCKS:
            keys += (
                f"{what}:{n}" for what in ("capacity", "product") for n in range(1, MAX_COMPARTMENTS + 1)
            )
        yield self.tr("(not read)"), ""
        for key in dict.fromkeys((*keys, column.field)):
            if field := field_named(role, key):
                # The unit is chosen in the row below, so the name leaves it out.
                name = (
                    split_unit(say(field.heading.label))[0]
                    if field.measure in OFFERED
                    else say(field.heading.label)
                )
                yield (
                    self.tr("Orders of {product}").format(product=field.product)
                    if field.product and role in (Role.STATIONS, Role.ORDERS)
                    else name,
                    key,
                )

    def _offer_units(self, choice: Choice, column: ColumnMapping) -> None:
        field = field_named(self._mapping.role or Role.STATIONS, column.field)
        units = OFFERED.get(field.measure, ()) if field and field.measure else ()
        stated = unit_named(column.stated_unit)
        choice.blockSignals(True)
        choice.clear()
        choice.addItem(
            stated.symbol if stated else column.stated_unit or (self.tr("(not named)") if units else ""), ""
        )
        for unit in dict.fromkeys(filter(None, (*units, column.chosen_unit))):
            if not stated or unit != stated.symbol or unit == column.chosen_unit:
                choice.addItem(unit, unit)
        choice.choose(column.chosen_unit)
        choice.setEnabled(bool(units))
        choice.blockSignals(False)

    @Slot()
    def _chosen(self) -> None:
        role, columns = self._mapping.role or Role.STATIONS, []
        picked = {
            choice.currentData()
            for old, choice in zip(self._mapping.columns, self.field_choices, strict=True)
            if choice.currentData() != old.field
        }
        for old, field, unit, rows in zip(
            self._mapping.columns, self.field_choices, self.unit_choices, self.row_choices, strict=True
        ):
            # A field has one column, so giving it to another takes it from this one.
            if old.field in picked:
                field.blockSignals(True)
                field.choose("")
                field.blockSignals(False)
            same = field.currentData() == old.field
            column = with_field(old, role, field.currentData(), unit.currentData() if same else "")
            if rows.currentData() != _filter_of(old):
                only, unwanted = json.loads(rows.currentData() or "[[], []]")
                column = replace(column, only=tuple(only), leave_out=tuple(unwanted))
            columns.append(column)
            if not same:
                self._offer_units(unit, columns[-1])
        self._mapping = replace(self._mapping, columns=tuple(columns))
        self._fill()
        self.changed.emit(self._mapping)

    def _fill(self) -> None:
        """The header is bold, and what is not read is grey."""
        mapping, colours = self._mapping, theme.current()
        read = {column.index for column in mapping.columns if column.field}
        bold = self.font()
        bold.setBold(True)
        for row, line in enumerate(self._lines, _CHOICE_ROWS):
            in_header = bool(mapping.columns) and 0 <= line.number - mapping.header_row < mapping.header_rows
            for position, index in enumerate(self._indexes):
                item = QTableWidgetItem(quoted(line.cells.get(index)))
                if not (mapping.is_matrix or (index in read and line.number >= mapping.header_row)):
                    item.setForeground(QColor(colours.disabled))
                if in_header:
                    item.setFont(bold)
                    item.setBackground(QColor(colours.window))
                elif isinstance(line.cells.get(index), float):
                    item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
                self.setItem(row, position, item)

    def point_at(self, cell: str) -> None:
        """Gives the focus to the drop-down that can answer a question about this cell."""
        for position, column in enumerate(self._mapping.columns):
            if letters(column.index) == cell.rstrip("0123456789"):
                self.scrollTo(self.model().index(0, position))
                unit = self.unit_choices[position]
                (unit if unit.isEnabled() else self.field_choices[position]).point_out()


def _filter_of(column: ColumnMapping) -> str:
    """The column's filter as one value, which a drop-down can hold."""
    if column.only:
        return json.dumps([column.only, []])
    return json.dumps([[], column.leave_out]) if column.leave_out else ""
