"""One sheet of a file: what it holds, and its own first rows with a drop-down over each column."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import (
    QAbstractItemView,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QScrollArea,
    QScrollBar,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from core.excel.detection import ColumnMapping, Role
from core.excel.detection.mapping import Period
from core.excel.importing.tanks.context import DATE_FORMS
from core.excel.readers.grid import letters
from core.excel.review import Review, SheetReview
from core.tables import Column, Table, cell_text
from core.tables.cell_parsing import is_number, quoted
from core.tables.schema import Measure
from core.tables.units import OFFERED, unit_named
from vrpus_gui.importing.choice import Choice
from vrpus_gui.services.i18n import language, listed, say, unit_text
from vrpus_gui.style import painting, theme
from vrpus_gui.style.labels import plain_label

_MOST_ROWS, _MATRIX_COLUMNS, _MOST_VALUES = 40, 30, 30
_FIELD_ROW, _UNIT_ROW, _FILTER_ROW, _CHOICE_ROWS = range(4)
_DOUBTFUL = 0.5
_Options = list[tuple[str, Any]]


class SheetView(QWidget):
    """It shows one state of the review. After each choice, its owner makes a new one."""

    changed = Signal(object)
    """Carries the call that tells the review of a choice."""

    def __init__(self, review: Review, shown: SheetReview, asked: set[str], *, by_hand: bool) -> None:
        """`asked` has the letters and the numbers of the cells that a question is about."""
        super().__init__()
        self._review, self._shown, self._mapping = review, shown, shown.mapping
        self._asked = asked
        self.table = QTableWidget()
        self.table.setTabKeyNavigation(False)
        self.table.setWordWrap(False)
        self.table.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.table.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self._fill_table(by_hand)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.addLayout(self._about_the_sheet(), 0, 0, 1, 2)
        grid.addWidget(self.table, 1, 0)
        grid.setColumnStretch(0, 1)
        if by_hand and self._mapping.columns:
            grid.addWidget(self._words_and_constants(), 1, 1)

    def scroll_like(self, other: "SheetView") -> None:
        """Scrolls as far as another view of the same sheet."""
        if other._mapping.sheet == self._mapping.sheet:
            for mine, theirs in zip(*(view.findChildren(QScrollBar) for view in (self, other)), strict=False):
                mine.setMaximum(max(mine.maximum(), theirs.value()))
                mine.setValue(theirs.value())

    def _tell(self, method: Callable[..., None], *arguments: object, **said: object) -> None:
        self.changed.emit(partial(method, self._mapping.sheet, *arguments, **said))

    def _set_column(self, column: ColumnMapping, **said: object) -> None:
        self._tell(self._review.set_column, column.index, **said)

    def _set_options(self, **said: object) -> None:
        self._tell(self._review.set_options, **said)

    def _about_the_sheet(self) -> QHBoxLayout:
        row = QHBoxLayout()
        for text, options, current, chosen in self._sheet_choices():
            row.addWidget(label := QLabel(text))
            row.addWidget(choice := Choice(text.replace("&", ""), options, current, chosen))
            label.setBuddy(choice)
            row.addSpacing(12)
            if current is self._mapping.role and (self._mapping.doubt >= _DOUBTFUL or "" in self._asked):
                choice.point_out()
        row.addStretch()
        return row

    def _sheet_choices(self) -> Iterator[tuple[str, _Options, object, Callable[[Any], object]]]:
        """Each with its label, its options, the present one, and what to do with a new one."""
        mapping, review, role = self._mapping, self._review, self._mapping.role
        roles: _Options = [
            (self.tr("(not read)"), None),
            *((say(r.word.label), r) for r in self._shown.roles),
        ]
        yield (
            self.tr("This table &holds"),
            roles,
            role,
            partial(self._tell, review.set_role, turned=mapping.turned),
        )
        if mapping.columns:
            header = (mapping.header_row, mapping.header_rows)
            yield self.tr("H&eadings"), self._headers(), header, self._set_header
        if mapping.is_matrix:
            units = OFFERED[Measure.KM if role is Role.DISTANCES else Measure.MINUTES]
            as_said = self.tr("As the sheet says, else {unit}").format(unit=units[0])
            options: _Options = [(as_said, ""), *((unit, unit) for unit in units)]
            yield self.tr("&Unit"), options, mapping.unit, lambda unit: self._set_options(unit=unit)
        if role is Role.SALES:
            options = [(say(period.label), period) for period in Period]
            period = mapping.period or Period.DAY
            yield self.tr("A &figure is"), options, period, lambda new: self._set_options(period=new)
        if role in (Role.ORDERS, Role.SALES) and sum(entry.role is role for entry in review.mapping) > 1:
            options = [(self.tr("Add up"), (True, False)), (self.tr("Replace earlier ones"), (False, True))]
            yield (
                self.tr("With the &other tables"),
                options,
                (mapping.adds, mapping.replaces),
                lambda way: self._set_options(adds=way[0], replaces=way[1]),
            )

    def _set_header(self, at: tuple[int, int] | None) -> None:
        if at:
            self._tell(self._review.set_header, *at)
        else:
            self._tell(self._review.set_role, self._mapping.role, turned=not self._mapping.turned)

    def _headers(self) -> _Options:
        """Each value is the first row and the number of rows of headings. None turns the table."""
        turn = (
            self.tr("Turn the table back")
            if self._mapping.turned
            else self.tr("Down the side: turn the table")
        )
        wordings = (
            self.tr("None; the data begin in row {row}"),
            self.tr("Row {row}"),
            self.tr("Rows {row} and {next}"),
        )
        rows = sorted({self._mapping.header_row, *(line.number for line in self._shown.rows[:_MOST_VALUES])})
        headers = [(wordings[n].format(row=row, next=row + 1), (row, n)) for n in (1, 2, 0) for row in rows]
        return [(turn, None), *headers]

    def _fill_table(self, by_hand: bool) -> None:
        table, mapping, lines = self.table, self._mapping, self._shown.rows[:_MOST_ROWS]
        filled = sorted({index for line in lines for index in line.cells})[:_MATRIX_COLUMNS]
        indexes = [column.index for column in mapping.columns] or filled
        table.setRowCount(_CHOICE_ROWS + len(lines))
        table.setColumnCount(len(indexes))
        table.setHorizontalHeaderLabels([self._label(index) for index in indexes])
        numbers = (letters(line.number) if mapping.turned else str(line.number) for line in lines)
        table.setVerticalHeaderLabels([self.tr("Read as"), self.tr("Unit"), self.tr("Rows"), *numbers])
        for position, index in enumerate(indexes):
            for row, line in enumerate(lines, _CHOICE_ROWS):
                table.setItem(row, position, self._cell(line.number, index, line.cells.get(index)))
            data = (quoted(line.cells.get(index)) for line in lines if line.number >= mapping.header_row)
            width = max(map(self.fontMetrics().horizontalAdvance, data), default=0) + 18
            table.setColumnWidth(position, min(max(width, 60), 160))
        for row, line in enumerate(lines, _CHOICE_ROWS):
            if len(set(line.cells.values())) == 1 and line.number < mapping.header_row and len(indexes) > 1:
                table.setItem(row, 0, self._cell(line.number, 0, next(iter(line.cells.values()))))
                table.setSpan(row, 0, 1, len(indexes))
        for position, column in enumerate(mapping.columns):
            self._add_choices(position, column)
        is_filtered = any(column.only or column.leave_out for column in mapping.columns)
        for row in range(_CHOICE_ROWS):
            is_used = any(table.cellWidget(row, position) for position in range(len(indexes)))
            table.setRowHidden(row, not is_used or (row == _FILTER_ROW and not (by_hand or is_filtered)))

    def _label(self, index: int) -> str:
        """Where a column stands in the file."""
        return str(index) if self._mapping.turned else letters(index)

    def _cell(self, number: int, index: int, cell: str | float | None) -> QTableWidgetItem:
        """The headings are bold, what is not read is grey, and a doubtful column is yellow."""
        mapping, colours, item = self._mapping, theme.current(), QTableWidgetItem(quoted(cell))
        column = next((column for column in mapping.columns if column.index == index), None)
        if not (mapping.is_matrix or (column and column.field and number >= mapping.header_row)):
            item.setForeground(QColor(colours.disabled))
        if column and 0 <= number - mapping.header_row < mapping.header_rows:
            (font := item.font()).setBold(True)
            item.setFont(font)
            item.setBackground(QColor(colours.window))
        elif isinstance(cell, float):
            item.setTextAlignment(painting.RIGHT)
        if column and self._is_doubtful(column) and number >= mapping.header_row:
            item.setBackground(QColor(colours.warning_fill))
        return item

    def _is_doubtful(self, column: ColumnMapping) -> bool:
        return (column.doubt >= _DOUBTFUL and not column.chosen) or self._label(column.index) in self._asked

    def _add_choices(self, position: int, column: ColumnMapping) -> None:
        def add(
            row: int, name: str, options: _Options, current: object, chosen: Callable[[Any], None]
        ) -> Choice:
            choice = Choice(name.format(letter=letters(column.index)), options, current, chosen)
            self.table.setCellWidget(row, position, choice)
            wanted = min(self.fontMetrics().horizontalAdvance(choice.currentText()) + 34, 190)
            self.table.setColumnWidth(position, max(self.table.columnWidth(position), wanted))
            return choice

        tell = partial(self._set_column, column)
        fields = [(self.tr("(not read)"), ""), *((self._name(f), f.key) for f in self._shown.fields(column))]
        name = self.tr("Column {letter}: read as")
        field = add(_FIELD_ROW, name, fields, column.field, lambda key: tell(field=key))
        if self._is_doubtful(column):
            field.point_out()
        if units := self._shown.units(column):
            stated = named.symbol if (named := unit_named(column.stated_unit)) else column.stated_unit
            options = [(unit_text(stated) or self.tr("(not named)"), "")]
            for unit in filter(None, dict.fromkeys((*units, column.chosen_unit))):
                options.append((say(DATE_FORMS[unit]) if unit in DATE_FORMS else unit_text(unit), unit))
            name = self.tr("Column {letter}: unit")
            add(_UNIT_ROW, name, options, column.chosen_unit, lambda unit: tell(chosen_unit=unit))
        name, kept = self.tr("Column {letter}: rows"), (column.only, column.leave_out)
        add(_FILTER_ROW, name, self._filters(column), kept, lambda to: tell(only=to[0], leave_out=to[1]))

    def _name(self, field: Column) -> str:
        if field.product and self._mapping.role in (Role.STATIONS, Role.ORDERS):
            return self.tr("Orders of {product}").format(product=field.product)
        name = field.heading.of(language()) or say(field.heading.label)
        # The unit is chosen in the row below, so the name leaves it out.
        return name.replace("（", " (").partition(" (")[0] if field.measure in OFFERED else name

    def _filters(self, column: ColumnMapping) -> _Options:
        """Each value is the texts of the rows to keep, and of those to leave out."""
        values = [(value,) for value in self._shown.values(column)[:_MOST_VALUES]]
        only, but = self.tr("Only {value}"), self.tr("All but {value}")
        filters = dict.fromkeys((*((v, ()) for v in values), *(((), v) for v in values)))
        filters |= dict.fromkeys([(column.only, column.leave_out)] * bool(column.only or column.leave_out))
        named = (((only if f[0] else but).format(value=quoted(listed(f[0] or f[1]))), f) for f in filters)
        return [(self.tr("All"), ((), ())), *named]

    def _words_and_constants(self) -> QScrollArea:
        grid = QGridLayout(page := QWidget())
        grid.addWidget(
            plain_label(self.tr("What the file does not say, the same for every row:"), wrap=True), 0, 0, 1, 2
        )
        fields = {field.key: field for field in self._shown.fields()}
        self._add_pairs(
            grid,
            self.tr("Constant"),
            {key: cell_text(cell) for key, cell in self._mapping.constants.items()},
            [(self._name(field), key) for key, field in fields.items()],
            lambda key: self._meanings(fields.get(key)),
            lambda pairs: self._set_options(constants=pairs),
        )
        advice = self.tr("Words of the file, and what they mean. *92* stands for any text with 92 in it.")
        grid.addWidget(plain_label(advice, wrap=True), grid.rowCount(), 0, 1, 2)
        for column in filter(self._has_words, self._mapping.columns):
            field = next((each for each in self._shown.fields(column) if each.key == column.field), None)
            grid.addWidget(plain_label(column.title), grid.rowCount(), 0, 1, 2)
            self._add_pairs(
                grid,
                self.tr("Column {letter}: word").format(letter=letters(column.index)),
                column.words,
                [(value, value) for value in self._shown.values(column)[:_MOST_VALUES]],
                lambda _, field=field: self._meanings(field),  # type: ignore[misc]
                lambda pairs, column=column: self._set_column(column, words=pairs),  # type: ignore[misc]
            )
        grid.setRowStretch(grid.rowCount(), 1)
        area = QScrollArea(widgetResizable=True)
        area.setMinimumWidth(340)
        area.setWidget(page)
        return area

    def _has_words(self, column: ColumnMapping) -> bool:
        is_quantity = all(map(is_number, self._shown.values(column))) and bool(self._shown.units(column))
        return bool(column.field and (column.words or not is_quantity))

    def _meanings(self, field: Column | None) -> list[str]:
        if field and (field.key == "product" or field.refers_to is Table.PRODUCTS):
            return list(self._shown.products)
        return [option.of(language()) for option in field.options] if field else []

    def _add_pairs(
        self,
        grid: QGridLayout,
        name: str,
        pairs: Mapping[str, str],
        keys: _Options,
        meanings: Callable[[str], list[str]],
        changed: Callable[[dict[str, str]], None],
    ) -> None:
        """A line for each pair, and an empty one. A pair counts while both of its halves are filled."""
        lines: list[tuple[Choice, Choice]] = []
        is_words = all(text == key for text, key in keys)

        def tell(_: object) -> None:
            if (now := {a.value: b.value for a, b in lines if a.value and b.value}) != pairs:
                changed(now)

        for number, (key, value) in enumerate([*pairs.items(), ("", "")], 1):
            left = Choice(f"{name} {number}", keys, key, tell, typed=is_words)
            right = Choice(f"{name} {number} =", [(m, m) for m in meanings(key)], value, tell, typed=True)
            lines.append((left, right))
            for position, choice in enumerate(lines[-1]):
                choice.setSizeAdjustPolicy(Choice.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
                grid.addWidget(choice, grid.rowCount() - position, position)
