"""A table's grid with its buttons."""

from functools import cache, partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QLineEdit, QToolButton, QWidget

from core.depot import starting_row
from core.tables import Row, Table, columns, shown_in
from vrpus_gui.services.i18n import language
from vrpus_gui.state import Document
from vrpus_gui.style.icons import icon
from vrpus_gui.style.layouts import hbox, vbox
from vrpus_gui.tables.grid import Grid
from vrpus_gui.tables.more_columns import MoreColumns
from vrpus_gui.tables.rows import RowsModel

_NARROW = 520  # It is in pixels.


class TablePage(QWidget):
    model_type = RowsModel
    insert_style = Qt.ToolButtonStyle.ToolButtonTextBesideIcon

    def __init__(self, document: Document, table: Table, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.document = document
        self.sheet = self.model_type(document, table, self)
        # A paste may add thousands of rows, which all start alike.
        starting = cache(lambda: starting_row(document.tables, table))
        document.tables_changed.connect(starting.cache_clear)
        self.sheet.new_row = lambda _: dict(starting())
        self.grid = Grid(self.sheet)
        self.grid.setAccessibleName(table.word.of(language()))
        self.tools = hbox(spacing=2)
        self.box = vbox(self.tools, (self.grid, 1), on=self, margins=(4, 4, 4, 4), spacing=4)
        self.grid.addAction(_separator(self))
        self.insert_action = self.grid.offer(self.tr("&Insert row"), self._insert, "Ctrl++", icon("add"))
        self.delete_action = self.grid.offer(self.tr("D&elete rows"), self._delete, "Ctrl+-", icon("delete"))
        self._add_button(self.insert_action, self.insert_style)
        self._add_button(self.delete_action, Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.more = MoreColumns(self.sheet)
        self.more.pressed.connect(self.grid.finish_editing)
        self.more.revealed.connect(self._go_to_column)
        if any(column.rare for column in columns.COLUMNS[table]):
            self.tools.addWidget(self.more)
        self.tools.addStretch()
        self.grid.horizontalScrollBar().valueChanged.connect(self._keep_ids_in_view)
        document.opened.connect(self.grid.fit_columns)

    def show_cell(self, number: int | None, key: str | None) -> None:
        """`number` counts the table's rows, hidden ones too. None is the blank row at the end."""
        row = None if number is None else self.sheet.row_showing(number)
        keys, key = [column.key for column in self.sheet.columns], shown_in(key or "")
        self.grid.go_to(
            self.sheet.filled_rows() if row is None else row, keys.index(key) if key in keys else 0
        )
        self.grid.setFocus()

    def _go_to_column(self, key: str) -> None:
        keys = [column.key for column in self.sheet.columns]
        self.grid.go_to(self.grid.currentIndex().row(), keys.index(key))
        self.grid.setFocus()

    def _add_button(self, action: QAction, style: Qt.ToolButtonStyle) -> QToolButton:
        button = QToolButton()
        button.setDefaultAction(action)
        button.setToolButtonStyle(style)
        button.setAutoRaise(True)
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.tools.insertWidget(sum(type(w) is QToolButton for w in self.children()), button)
        return button

    def _insert(self) -> None:
        self.grid.finish_editing()
        rows, _ = self.grid.selected()
        above = rows[0] if rows else self.sheet.filled_rows()
        self.sheet.insert_row(above)
        self.grid.go_to(above, 0)
        self.grid.setFocus()

    def _delete(self) -> None:
        self.grid.finish_editing()
        rows, selected_columns = self.grid.selected()
        if rows:
            self.sheet.delete_rows(rows)
            self.grid.go_to(rows[0], selected_columns[0])

    def _keep_ids_in_view(self, scrolled: int) -> None:
        self.sheet.show_ids_in_header(scrolled > self.grid.columnWidth(0) // 4)


class LongTablePage(TablePage):
    """A table that is long enough to want sorting and a filter."""

    def __init__(self, document: Document, table: Table, parent: QWidget | None = None) -> None:
        super().__init__(document, table, parent)
        self.grid.addAction(_separator(self))
        self.ascending_action = self.grid.offer(
            self.tr("Sort &ascending"), self._sort_up, "", icon("ascending")
        )
        self.descending_action = self.grid.offer(
            self.tr("&Sort descending"), self._sort_down, "", icon("descending")
        )
        self._sort_buttons = [
            self._add_button(action, Qt.ToolButtonStyle.ToolButtonIconOnly)
            for action in (self.ascending_action, self.descending_action)
        ]
        self.filter_box = QLineEdit()
        self.filter_box.setPlaceholderText(self.tr("Filter (Ctrl+F)"))
        self.filter_box.setClearButtonEnabled(True)
        self.filter_box.setMaximumWidth(200)
        self.filter_box.textChanged.connect(self._filter)
        self.tools.addWidget(self.filter_box, 1)
        self.grid.offer(self.tr("&Filter by this cell"), self._filter_by_cell)
        document.opened.connect(self.clear_filter)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """A narrow page gives the sort buttons' room to the filter. The menus still have the commands."""
        super().resizeEvent(event)
        for button in self._sort_buttons:
            button.setVisible(self.width() >= _NARROW)

    def clear_filter(self) -> None:
        self.filter_box.clear()

    def show_cell(self, number: int | None, key: str | None) -> None:
        if number is not None and self.sheet.row_showing(number) is None:
            self.clear_filter()
        super().show_cell(number, key)

    def _wanted(self, row: Row, words: str) -> bool:
        """`words` may stand in any cell, or be "Heading = value" for one column exactly."""
        heading, equals, value = words.partition("=")
        for column in self.sheet.columns if equals else ():
            if self.sheet.heading(column).casefold() == heading.strip():
                return self.sheet.text_in(row, column).casefold() == value.strip()
        return not words or any(words in self.sheet.text_in(row, c).casefold() for c in self.sheet.columns)

    def _filter(self) -> None:
        self.sheet.filter(partial(self._wanted, words=self.filter_box.text().strip().casefold()))

    def _filter_by_cell(self) -> None:
        if (here := self.grid.currentIndex()).isValid():
            heading = self.sheet.heading(self.sheet.columns[here.column()])
            self.filter_box.setText(f"{heading} = {self.sheet.text(here.row(), here.column())}")

    def _sort_up(self) -> None:
        self._sort(descending=False)

    def _sort_down(self) -> None:
        self._sort(descending=True)

    def _sort(self, *, descending: bool) -> None:
        self.grid.finish_editing()
        self.sheet.sort_by(max(0, self.grid.currentIndex().column()), descending=descending)


def _separator(parent: QWidget) -> QAction:
    action = QAction(parent)
    action.setSeparator(True)
    return action
