"""Where each view stands while a day is open."""

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtWidgets import QSplitter, QWidget

from core.tables import CellFault, Table
from vrpus_gui.depot import CarryOverNotice, ChangesNotice, Days, OvernightNotice
from vrpus_gui.services.timers import single_shot
from vrpus_gui.services.user_data import settings
from vrpus_gui.solving.controller import Solver
from vrpus_gui.style.layouts import NO_MARGINS, vbox
from vrpus_gui.tables.faults import FaultList
from vrpus_gui.tables.tabs import InputTabs
from vrpus_gui.tanks import TanksPage
from vrpus_gui.window.banner import Banner
from vrpus_gui.window.commands import Commands
from vrpus_gui.window.plan_views import PlanViews
from vrpus_gui.window.totals_bar import TotalsBar

_SIZES = {"across": [640, 720], "map": [330, 240]}
_TRAY_LINES = (3, 5, 6, 7, 7, 8)


class Workspace(QWidget):
    def __init__(self, days: Days, solver: Solver, commands: Commands, views: PlanViews) -> None:
        super().__init__()
        document = days.document
        self._document, self._commands = document, commands
        self.views = views
        self.tabs = InputTabs(document)
        self.totals = TotalsBar(document, solver, self)
        self.banner = Banner(document, solver, commands, self)
        left = QWidget()
        self.faults = FaultList(document, left)
        self.changes = ChangesNotice(days, commands.make_depot, left)
        self.carry_over = CarryOverNotice(days, self)
        self.overnight = OvernightNotice(days, self)
        vbox(self.tabs, self.faults, self.changes, on=left, margins=NO_MARGINS, spacing=2)
        self.tabs.currentChanged.connect(self._on_tab)
        self.tabs.orders.grid.addActions([views.road.shut, commands.last_deliveries])
        self._splitters: dict[str, QSplitter] = {}
        self.plan_tab = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self.plan_tab.addWidget(self.views.trips)
        self.plan_tab.addWidget(self.views.tray)
        self.plan_tab.setStretchFactor(0, 1)
        self._tray_lines = -1
        self.tabs.insertTab(0, self.plan_tab, self.tr("Trips"))
        self.tanks = TanksPage(document, self.tabs.tanks)
        self.tabs.insertTab(1, self.tanks, self.tr("Tanks"))
        self.tanks.import_wanted.connect(commands.import_orders.trigger)
        self.tanks.calendar_wanted.connect(lambda: self.tabs.show_cell(Table.CALENDAR, 0, "day"))
        document.tables_changed.connect(self._offer_tanks)
        right = self._split("map", Qt.Orientation.Vertical, self.views.map, self.views.timeline)
        across = self._split("across", Qt.Orientation.Horizontal, left, right)
        notices = (self.overnight, self.carry_over, self.banner)
        vbox(self.totals, (across, 1), *notices, on=self, margins=NO_MARGINS, spacing=2)
        self.faults.chosen.connect(self._show_fault)
        self.banner.show_fault.triggered.connect(self.show_first_fault)
        document.opened.connect(self.show_what_there_is)
        # A moment later, so that the map and the trips are not drawn in one long stall.
        self.trips_due = single_shot(self, 120, self._show_trips)
        document.solved.connect(self.trips_due.start)
        document.status_changed.connect(self._show_timeline)
        self.views.stations_filtered.connect(self.tabs.orders.show_only)
        self.views.tray_count_changed.connect(self._fit_tray)
        self._connect(commands)
        self._restore_layout()
        self._fit_tray(self.views.tray_count)
        self.show_what_there_is()

    def _connect(self, commands: Commands) -> None:
        commands.about_to_run.connect(self.finish_editing)
        commands.edit.aboutToShow.connect(self._list_edits)
        commands.filter.triggered.connect(self._focus_filter)
        commands.tanks.triggered.connect(self.show_tanks)
        commands.timeline.triggered.connect(self._show_timeline)
        commands.reset_layout.triggered.connect(self._reset_layout)

    def _list_edits(self) -> None:
        self._commands.list_edits(self.tabs.current_grid)

    def show_first_fault(self) -> None:
        if self._document.faults:
            self._show_fault(self._document.faults[0])

    def show_tanks(self) -> None:
        self.tabs.setTabVisible(self.tabs.indexOf(self.tanks), True)
        self.tabs.setCurrentWidget(self.tanks)

    def show_doubtful_tanks(self) -> None:
        self.show_tanks()
        self.tanks.show_doubts()

    def _offer_tanks(self) -> None:
        """The tab stays out of sight until the day has tanks."""
        if self._document.tables.rows[Table.TANKS]:
            self.tabs.setTabVisible(self.tabs.indexOf(self.tanks), True)

    def finish_editing(self) -> None:
        self.tabs.finish_editing()
        self.tanks.detail.finish_editing()

    def _focus_filter(self) -> None:
        (self.tanks if self.tabs.currentWidget() is self.tanks else self.tabs).focus_filter()

    def _show_fault(self, fault: CellFault) -> None:
        if fault.table is Table.VEHICLES:
            self._commands.drivers.trigger()
        else:
            self.tabs.show_fault(fault)

    def remember_layout(self) -> None:
        store = settings()
        for name, splitter in self._splitters.items():
            store.setValue(f"layout/{name}", splitter.saveState())
        store.setValue("layout/timeline", "shown" if self._commands.timeline.isChecked() else "hidden")

    def _reset_layout(self) -> None:
        self._commands.timeline.setChecked(True)
        self._show_timeline()
        for name, splitter in self._splitters.items():
            splitter.setSizes(_SIZES[name])

    def _restore_layout(self) -> None:
        self._reset_layout()
        store = settings()
        for name, splitter in self._splitters.items():
            if isinstance(state := store.value(f"layout/{name}"), QByteArray):
                splitter.restoreState(state)
        self._commands.timeline.setChecked(store.value("layout/timeline") != "hidden")

    def _split(self, name: str, direction: Qt.Orientation, *parts: QWidget) -> QSplitter:
        self._splitters[name] = splitter = QSplitter(direction)
        splitter.setChildrenCollapsible(False)
        for part in parts:
            splitter.addWidget(part)
        return splitter

    def _on_tab(self) -> None:
        self.changes.set_wanted(self.tabs.currentWidget() is not self.plan_tab)

    def _fit_tray(self, count: int) -> None:
        """A short list of problems leaves its room to the trips."""
        if (lines := _TRAY_LINES[min(count, len(_TRAY_LINES) - 1)]) != self._tray_lines:
            self._tray_lines, height = lines, lines * self.fontMetrics().height()
            self.plan_tab.setSizes([max(height, sum(self.plan_tab.sizes()) - height), height])

    def _show_timeline(self) -> None:
        wanted = self._document.busy or self._document.plan is not None
        self.views.timeline.setVisible(wanted and self._commands.timeline.isChecked())

    def show_what_there_is(self) -> None:
        has_tanks = bool(self._document.tables.rows[Table.TANKS])
        self.tabs.setTabVisible(self.tabs.indexOf(self.tanks), has_tanks)
        to_fill = self.tanks if self._document.goes_by_tanks else self.tabs.orders
        self.tabs.setCurrentWidget(self.plan_tab if self._document.plan else to_fill)
        self._show_timeline()

    def _show_trips(self) -> None:
        """A planner who went on typing during the search, or is watching the tanks, is left to it."""
        is_watching = self.tanks.isVisible() and self._document.goes_by_tanks
        if not self._document.out_of_date and not self.tabs.editing and not is_watching:
            self.tabs.setCurrentWidget(self.plan_tab)
