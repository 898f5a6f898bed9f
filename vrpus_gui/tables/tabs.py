"""The input's tabs, side by side."""

from collections.abc import Callable

from PySide6.QtWidgets import QApplication, QStackedWidget, QTabWidget, QWidget

from core.tables import CellFault, Table
from vrpus_gui.services.i18n import listed
from vrpus_gui.state import Document
from vrpus_gui.tables.grid import Grid
from vrpus_gui.tables.orders import OrdersPage
from vrpus_gui.tables.other_tables import OtherTables
from vrpus_gui.tables.pages import LongTablePage, TablePage
from vrpus_gui.tables.settings_form import SettingsForm
from vrpus_gui.tables.trucks import TrucksPage


class InputTabs(QTabWidget):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        # Rather a narrower map than Settings out of sight.
        self.setUsesScrollButtons(False)
        self.orders = OrdersPage(document)
        self.trucks = TrucksPage(document)
        self.depots = TablePage(document, Table.DEPOTS)
        self.products = TablePage(document, Table.PRODUCTS)
        self.others = OtherTables(document)
        self.settings = SettingsForm(document)
        self.tanks = LongTablePage(document, Table.TANKS, self)
        """It has no tab of its own: the view of the tanks takes it in."""
        self.tanks.hide()
        self.addTab(self.orders, self.tr("Stations and orders"))
        self.addTab(self.trucks, self.tr("Trucks"))
        self.addTab(self.depots, self.tr("Depots"))
        self.addTab(self.products, self.tr("Products"))
        self.addTab(self.settings, self.tr("Settings"))
        self.addTab(self.others, self.tr("More"))
        self.setTabToolTip(self.count() - 1, listed(map(self.others.tabText, range(self.others.count()))))
        self._grids = self.findChildren(Grid)

    @property
    def current_grid(self) -> Grid | None:
        shown = [grid for grid in self._grids if grid.isVisibleTo(self)]
        focused = self.window().focusWidget()
        return next((grid for grid in shown if grid is focused), shown[0] if shown else None)

    @property
    def editing(self) -> bool:
        return any(grid.state() == Grid.State.EditingState for grid in self._grids)

    def finish_editing(self) -> None:
        QApplication.inputMethod().commit()
        for grid in self._grids:
            grid.finish_editing()
        self.settings.finish_editing()

    def show_fault(self, fault: CellFault) -> None:
        self.show_cell(fault.table, fault.row, fault.key)

    def show_cell(self, table: Table, row: int | None, key: str | None) -> None:
        pages: dict[Table, tuple[QWidget, Callable[[int | None, str | None], None]]] = {
            Table.STATIONS: (self.orders, self.orders.show_cell),
            Table.TRUCKS: (self.trucks, self.trucks.types.show_cell),
            Table.COMPARTMENTS: (self.trucks, self.trucks.show_compartment),
            Table.DEPOTS: (self.depots, self.depots.show_cell),
            Table.PRODUCTS: (self.products, self.products.show_cell),
            Table.TANKS: (self.tanks, self.tanks.show_cell),
            Table.SETTINGS: (self.settings, self.settings.show_cell),
            **{rare: (page, page.show_cell) for rare, page in self.others.pages.items()},
        }
        if table in pages:
            page, show = pages[table]
            self._bring_forward(page)
            show(row, key)

    def _bring_forward(self, page: QWidget) -> None:
        while (holder := page.parentWidget()) and holder is not self:
            if isinstance(holder, QStackedWidget):
                tabs = holder.parentWidget()
                (tabs if isinstance(tabs, QTabWidget) else holder).setCurrentWidget(page)
            page = holder

    def focus_filter(self) -> None:
        page: LongTablePage = self.trucks.types
        if self.currentWidget() is not self.trucks:
            page = self.orders
            self.setCurrentWidget(page)
        page.filter_box.setFocus()
        page.filter_box.selectAll()
