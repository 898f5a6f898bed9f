"""The tabs that hold the input: a grid each, with its buttons."""

import re
from functools import partial

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QHBoxLayout,
    QLineEdit,
    QStackedWidget,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from core.excel import Row, Table, cell_text, total
from vrpus_gui.services.i18n import language
from vrpus_gui.state.document import Document
from vrpus_gui.style.icons import icon
from vrpus_gui.style.labels import number, plain_label
from vrpus_gui.tables.edits import key_of
from vrpus_gui.tables.grid import Grid
from vrpus_gui.tables.matrix import MatrixModel
from vrpus_gui.tables.rows import RowsModel


class TablePage(QWidget):
    def __init__(self, document: Document, table: Table, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.document = document
        self.sheet = RowsModel(document, table, self)
        self.grid = Grid(self.sheet)
        self.grid.setAccessibleName(table.word.of(language()))
        self.tools = QHBoxLayout()
        self.tools.setSpacing(2)
        self.box = QVBoxLayout(self)
        self.box.setContentsMargins(4, 4, 4, 4)
        self.box.setSpacing(4)
        self.box.addLayout(self.tools)
        self.box.addWidget(self.grid, 1)
        self.grid.addAction(_separator(self))
        self.insert_action = self.grid.offer(self.tr("&Insert row"), self._insert, "Ctrl++", icon("add"))
        self.delete_action = self.grid.offer(self.tr("D&elete rows"), self._delete, "Ctrl+-", icon("delete"))
        for action in (self.insert_action, self.delete_action):
            self._add_button(action, Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.tools.addStretch()
        self.grid.horizontalScrollBar().valueChanged.connect(self._keep_ids_in_view)
        document.opened.connect(self.grid.fit_columns)

    def show_cell(self, number: int | None, key: str | None) -> None:
        """`number` counts the table's rows, hidden ones too. None is the blank row at the end."""
        row = None if number is None else self.sheet.row_showing(number)
        keys = [column.key for column in self.sheet.columns]
        self.grid.go_to(
            self.sheet.filled_rows() if row is None else row, keys.index(key) if key in keys else 0
        )
        self.grid.setFocus()

    def _add_button(self, action: QAction, style: Qt.ToolButtonStyle) -> None:
        button = QToolButton()
        button.setDefaultAction(action)
        button.setToolButtonStyle(style)
        button.setAutoRaise(True)
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.tools.insertWidget(sum(isinstance(w, QToolButton) for w in self.children()), button)

    def _insert(self) -> None:
        self.grid.finish_editing()
        rows, _ = self.grid.selected()
        above = rows[0] if rows else self.sheet.filled_rows()
        self.sheet.insert_row(above)
        self.grid.go_to(above, 0)
        self.grid.setFocus()

    def _delete(self) -> None:
        self.grid.finish_editing()
        rows, columns = self.grid.selected()
        if rows:
            self.sheet.delete_rows(rows)
            self.grid.go_to(rows[0], columns[0])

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
        for action in (self.ascending_action, self.descending_action):
            self._add_button(action, Qt.ToolButtonStyle.ToolButtonIconOnly)
        self.filter_box = QLineEdit()
        self.filter_box.setPlaceholderText(self.tr("Filter (Ctrl+F)"))
        self.filter_box.setClearButtonEnabled(True)
        self.filter_box.setMaximumWidth(200)
        self.filter_box.textChanged.connect(self._filter)
        self.tools.addWidget(self.filter_box, 1)
        self.grid.offer(self.tr("&Filter by this cell"), self._filter_by_cell)
        document.opened.connect(self.clear_filter)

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
            if column.heading.of(language()).casefold() == heading.strip():
                return cell_text(row.get(column.key), column, language()).casefold() == value.strip()
        return not words or any(words in cell_text(cell).casefold() for cell in row.values())

    def _filter(self) -> None:
        self.sheet.filter(partial(self._wanted, words=self.filter_box.text().strip().casefold()))

    def _filter_by_cell(self) -> None:
        if (here := self.grid.currentIndex()).isValid():
            heading = self.sheet.columns[here.column()].heading.of(language())
            self.filter_box.setText(f"{heading} = {self.sheet.text(here.row(), here.column())}")

    def _sort_up(self) -> None:
        self._sort(descending=False)

    def _sort_down(self) -> None:
        self._sort(descending=True)

    def _sort(self, *, descending: bool) -> None:
        self.grid.finish_editing()
        self.sheet.sort_by(max(0, self.grid.currentIndex().column()), descending=descending)


class OrdersPage(LongTablePage):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(document, Table.STATIONS, parent)
        self.only_ordering = QCheckBox(self.tr("With orders"))
        self.only_ordering.setToolTip(self.tr("Hide the stations that ordered nothing"))
        self.only_ordering.toggled.connect(self._filter)
        self.tools.addSpacing(6)
        self.tools.addWidget(self.only_ordering)
        self.totals = plain_label(wrap=True)
        self.box.addWidget(self.totals)
        self._following = False
        document.tables_changed.connect(self._show_totals)
        document.selection.changed.connect(self._follow_selection)
        document.plan_changed.connect(self._mark)
        self.grid.selectionModel().currentRowChanged.connect(self._select_station)
        self._show_totals()
        self._follow_selection()

    def clear_filter(self) -> None:
        super().clear_filter()
        self.only_ordering.setChecked(False)

    def _wanted(self, row: Row, words: str) -> bool:
        ordering = (row.get(column.key) for column in self.sheet.columns if column.product)
        return (not self.only_ordering.isChecked() or any(ordering)) and super()._wanted(row, words)

    def _filter(self) -> None:
        self._following = True
        super()._filter()
        self._following = False
        self._show_totals()

    def _show_totals(self) -> None:
        tables = self.document.tables
        shown = tables.with_rows(Table.STATIONS, tuple(self.sheet.shown_rows))
        sums = {column.product: total(shown, column) for column in self.sheet.columns if column.product}
        unit = cell_text(tables.rows[Table.SETTINGS][0].get("unit"))
        count = self.tr("{shown} of {all} stations") if self.sheet.filtered else self.tr("Stations: {all}")
        parts = [
            count.format(shown=self.sheet.filled_rows(), all=len(tables.rows[Table.STATIONS])),
            *(f"{product}: {number(quantity)}" for product, quantity in sums.items()),
            self.tr("Total: {quantity} {unit}")
            .format(quantity=number(sum(sums.values())), unit=unit)
            .strip(),
        ]
        self.totals.setText("  ·  ".join(map(_unbroken, parts)))

    def _select_station(self, current: QModelIndex) -> None:
        if not self._following:
            self._following = True
            self.document.selection.select(station=key_of(self.sheet.row_at(current.row())) or None)
            self._following = False

    def _follow_selection(self) -> None:
        self._mark()
        station = self.document.selection.station
        if station is not None and not self._following:
            row = next((i for i, row in enumerate(self.sheet.shown_rows) if key_of(row) == station), None)
            if row is not None:
                self._following = True
                self.grid.go_to(row, self.grid.currentIndex().column())
                self._following = False

    def _mark(self) -> None:
        selection, plan = self.document.selection, self.document.plan
        trucks = (truck for truck in (plan.trucks if plan else ()) if truck.name == selection.truck)
        trips = (trip for t in trucks for n, trip in enumerate(t.trips, 1) if selection.trip in (None, n))
        served = {drop.station for trip in trips for drop in trip.drops}
        self.sheet.mark(served | {selection.station} if selection.station else served)


class MatricesPage(QWidget):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.distances, self.times = (
            Grid(MatrixModel(document, "distances", self)),
            Grid(MatrixModel(document, "times", self)),
        )
        self.chooser, grids = QComboBox(), QStackedWidget()
        self.chooser.addItems([self.tr("Distances (km)"), self.tr("Driving times (min)")])
        self.chooser.currentIndexChanged.connect(grids.setCurrentIndex)
        grids.addWidget(self.distances)
        grids.addWidget(self.times)
        hint = self.tr(
            "From the row to the column. Figures in brackets are worked out: type over those that you know."
        )
        top = QHBoxLayout()
        top.addWidget(self.chooser)
        top.addWidget(plain_label(hint, wrap=True), 1)
        box = QVBoxLayout(self)
        box.setContentsMargins(4, 4, 4, 4)
        box.addLayout(top)
        box.addWidget(grids, 1)


def _unbroken(text: str) -> str:
    """A line must not end between a product and its figure, nor between two Chinese characters of it."""
    return re.sub("(?<=[^ -~])(?=.)", "\u2060", text).replace(" ", "\u00a0")


def _separator(parent: QWidget) -> QAction:
    action = QAction(parent)
    action.setSeparator(True)
    return action
