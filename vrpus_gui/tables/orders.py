"""The Orders tab: the stations, what they ordered, and the trucks that bring it."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QModelIndex, QObject, Qt
from PySide6.QtGui import QAction, QColor, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QCheckBox, QWidget

from core.model import message
from core.presentation import truck_colours
from core.tables import Column, Kind, Row, Table, ordered, product_of, shown_in, total, without_orders
from core.tables.edits import key_of
from core.tables.name_matching import Word
from core.tables.positions import position_note
from vrpus_gui.dialogs.fields import run
from vrpus_gui.dialogs.notice import Notice
from vrpus_gui.services.i18n import listed, say, unit_text
from vrpus_gui.state import Document
from vrpus_gui.style import theme
from vrpus_gui.style.labels import clock, number, plain_label, tooltip, without_key
from vrpus_gui.tables.grid import Index
from vrpus_gui.tables.pages import LongTablePage
from vrpus_gui.tables.placing import PlacingDialog
from vrpus_gui.tables.rows import RowsModel

_TRUCK = Column(
    "planned truck",
    Word(message("Truck"), "车辆"),
    Kind.TEXT,
    message("The trucks that bring the station's orders in the plan."),
    field=None,
)
_NARROWEST_NAME = 70  # It is in pixels.
_TOOLTIP, _FOREGROUND = int(Qt.ItemDataRole.ToolTipRole), int(Qt.ItemDataRole.ForegroundRole)


class _Visit(NamedTuple):
    truck: str
    trip_number: int
    unload_from: float | None


class OrdersModel(RowsModel):
    """Quantities come right after the name, then the truck. Coordinates seldom change, so they come last."""

    def __init__(self, document: Document, table: Table, parent: QObject | None = None) -> None:
        self._visits: dict[str, dict[str, list[_Visit]]] = {}
        """By station and product."""
        self._unserved: dict[str, set[str]] = {}
        self._colours: dict[str, int] = {}
        super().__init__(document, table, parent)

    def _arranged(self, columns: Sequence[Column]) -> tuple[Column, ...]:
        def rank(column: Column) -> int:
            if column.key in ("id", "name") or column.product:
                return 0
            return 1 if column is _TRUCK else 3 if column.key in ("x", "y") else 2

        return tuple(sorted((c for c in (*columns, _TRUCK) if shown_in(c.key) == c.key), key=rank))

    def is_editable(self, column: int) -> bool:
        return column >= len(self.columns) or self.columns[column] is not _TRUCK

    def text_in(self, row: Row, column: Column) -> str:
        if column is not _TRUCK:
            return super().text_in(row, column)
        station = key_of(row)
        trucks = [visit.truck for visits in self._visits.get(station, {}).values() for visit in visits]
        unserved = [self.tr("Unserved")] if station in self._unserved else []
        return listed(dict.fromkeys((*unserved, *trucks)))

    def stripe(self, row: int, column: int) -> QColor | None:
        """The colour of the truck that brings the order."""
        visits = self._visits_of(row, column)
        return theme.current().truck(self._colours[visits[0].truck]) if visits else None

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == _FOREGROUND and (short := self._unserved.get(key_of(self.row_at(index.row())))):
            column = self.columns[index.column()]
            return QColor(theme.current().error) if column is _TRUCK or column.product in short else None
        if role == _TOOLTIP and (visits := self._visits_of(index.row(), index.column())):
            return super().data(index, role) or tooltip(*map(self._describe, visits))
        return super().data(index, role)

    def has_orders(self, rows: Sequence[int]) -> bool:
        return any(
            cell is not None and product_of(key) for row in rows for key, cell in self.row_at(row).items()
        )

    def delete_rows(self, rows: Sequence[int]) -> None:
        """Cancels the rows' orders and keeps their stations. Only rows with no order at all are deleted."""
        if not self.has_orders(rows):
            super().delete_rows(rows)
            return
        doomed = {id(self.row_at(row)) for row in rows}
        tables = self.document.tables
        kept = (without_orders(row) if id(row) in doomed else row for row in tables.rows[Table.STATIONS])
        self.document.set_tables(tables.with_rows(Table.STATIONS, kept), self.tr("Cancel orders"))

    def _visits_of(self, row: int, column: int) -> list[_Visit]:
        product = self.columns[column].product if self._visits else None
        if product is None or not self.text(row, column):
            return []
        return self._visits.get(key_of(self.row_at(row)), {}).get(product, [])

    def _describe(self, visit: _Visit) -> str:
        text = self.tr("{truck}, trip {number}").format(truck=visit.truck, number=visit.trip_number)
        return text if visit.unload_from is None else f"{text} · {clock(visit.unload_from)}"

    def read_plan(self) -> None:
        self._visits, self._unserved = defaultdict(lambda: defaultdict(list)), defaultdict(set)
        if checked := self.document.checked:
            self._colours = truck_colours(checked.problem, checked.plan)
            for entry in checked.plan.unserved:
                self._unserved[entry.station].add(entry.product)
            for truck in checked.plan.trucks:
                day = checked.report.timetables.get(truck.name)
                for index, trip in enumerate(truck.trips):
                    for position, drops in enumerate(trip.stops):
                        time = day.trips[index].stops[position].unload_from if day else None
                        for order in dict.fromkeys(drop.order for drop in drops):
                            self._visits[order.station][order.product].append(
                                _Visit(truck.name, index + 1, time)
                            )
        self.repaint()


class OrdersPage(LongTablePage):
    model_type = OrdersModel
    # This leaves room for the filter in a narrow window.
    insert_style = Qt.ToolButtonStyle.ToolButtonIconOnly
    sheet: OrdersModel

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(document, Table.STATIONS, parent)
        self.only_ordering = QCheckBox(self.tr("With orders"))
        self.only_ordering.setToolTip(self.tr("Hide the stations that ordered nothing"))
        self.only_ordering.toggled.connect(self._filter)
        self.tools.addSpacing(6)
        self.tools.addWidget(self.only_ordering)
        self.totals = plain_label(wrap=True)
        self.box.addWidget(self.totals)
        self.unplaced = Notice(self)
        self.box.addWidget(self.unplaced)
        self.grid.offer(self.tr("P&osition…"), self._place)
        self._place_all = QAction(self.tr("Positions…"), self)
        self._place_all.triggered.connect(lambda: self._place(chosen=False))
        document.tables_changed.connect(self._show_unplaced)
        self._following = False
        self._only: frozenset[str] | None = None
        self.grid.selectionModel().selectionChanged.connect(self._name_delete_action)
        document.tables_changed.connect(self._name_delete_action)
        self._plan_unread = True
        document.plan_changed.connect(self._show_plan)
        self.sheet.columns_changed.connect(self._fit_name)
        document.opened.connect(self._fit_name)
        document.tables_changed.connect(self._show_totals)
        document.selection.changed.connect(self._follow_selection)
        self.grid.selectionModel().currentRowChanged.connect(self._select_station)
        self.grid.clicked.connect(self._select_station)
        self._show_totals()
        self._show_unplaced()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if self._plan_unread:
            self._show_plan()
        self._follow_selection()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_name()

    def clear_filter(self) -> None:
        super().clear_filter()
        self.only_ordering.setChecked(False)
        self.show_only(None)

    def show_only(self, stations: frozenset[str] | None) -> None:
        """Hides the rows of other stations, besides what the filter box hides. None hides none."""
        if stations != self._only:
            self._only = stations
            self._filter()

    def _place(self, *, chosen: bool = True) -> None:
        self.grid.finish_editing()
        station = key_of(self.sheet.row_at(self.grid.currentIndex().row()))
        if self.document.tables.ids(Table.STATIONS):
            run(PlacingDialog(self.document, self, station if chosen else ""))

    def _show_unplaced(self) -> None:
        note = position_note(self.document.tables)
        self.unplaced.say(say(note) if note else "", theme.current().warning_fill, [self._place_all])

    def _name_delete_action(self) -> None:
        cancels = self.sheet.has_orders(self.grid.selected()[0])
        text = self.tr("Canc&el orders") if cancels else self.tr("D&elete rows")
        self.delete_action.setText(text)
        self.delete_action.setIconText(without_key(text))
        self.delete_action.setToolTip(self.tr("The stations stay") if cancels else without_key(text))

    def _show_plan(self) -> None:
        """Waits while the tab is hidden, so that it does not slow a move by hand."""
        self._plan_unread = not self.isVisible()
        if self.isVisible():
            self.sheet.read_plan()
            self.grid.widen([self.sheet.columns.index(_TRUCK)], range(self.sheet.filled_rows()))
            self._mark()

    def _fit_name(self) -> None:
        """Narrows the names as far as it takes to keep every quantity in view."""
        grid, keys = self.grid, [column.key for column in self.sheet.columns]
        name = keys.index("name")
        others = sum(grid.columnWidth(column) for column in range(keys.index(_TRUCK.key)) if column != name)
        bars = grid.verticalHeader().sizeHint().width() + grid.verticalScrollBar().sizeHint().width()
        room = grid.contentsRect().width() - bars - others
        wanted = grid.width_for(name, range(self.sheet.filled_rows()))
        grid.setColumnWidth(name, min(wanted, max(room, _NARROWEST_NAME)))

    def _wanted(self, row: Row, words: str) -> bool:
        if self._only is not None and key_of(row) and key_of(row) not in self._only:
            return False
        ordering = (row.get(c.key) or ordered(row, c.product) for c in self.sheet.columns if c.product)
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
        unit = unit_text(self.document.unit)
        count = self.tr("{shown} of {all} stations") if self.sheet.filtered else self.tr("Stations: {all}")
        parts = [
            count.format(shown=self.sheet.filled_rows(), all=len(tables.rows[Table.STATIONS])),
            *(
                self.tr("{place}: {text}").format(place=product, text=number(quantity))
                for product, quantity in sums.items()
            ),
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
        if not self.isVisible():
            return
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


def _unbroken(text: str) -> str:
    """A line must not end between a product and its figure, nor between two Chinese characters of it."""
    return re.sub("(?<=[^ -~])(?=.)", "\u2060", text).replace(" ", "\u00a0")
