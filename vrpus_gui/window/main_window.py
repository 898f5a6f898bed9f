"""The main window: it builds the controllers, the commands and the views, and joins them."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication
from PySide6.QtWidgets import QApplication, QMainWindow, QStackedWidget

from vrpus_gui import importing
from vrpus_gui.depot import Days, Depots
from vrpus_gui.dialogs.notes import tell
from vrpus_gui.history import LastDeliveries
from vrpus_gui.services import preferences, task
from vrpus_gui.services.user_data import settings, settings_are_newer
from vrpus_gui.state import Document
from vrpus_gui.style import theme
from vrpus_gui.window.commands import Commands, ToolBar
from vrpus_gui.window.controllers import Autosave, DayController, FileController, PlanController
from vrpus_gui.window.plan_views import PlanViews
from vrpus_gui.window.start_page import StartPage
from vrpus_gui.window.workspace import Workspace

_FIRST_SIZE = QSize(1366, 820)
_LEAST_SIZE = QSize(860, 440)
_MESSAGE_MS = 8000
_RETRY_MS = 500


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.document = Document(self)
        self.depots = Depots(self)
        self.days = Days(self.document, self.depots, self)
        self.files = FileController(self.days, self)
        self.day = DayController(self.days, self.files, self)
        self.planning = PlanController(self.document, self)
        self.solver = self.planning.solver
        self.recovery = Autosave(self.document, self, self.depots)
        self.last_deliveries = LastDeliveries(self.document, self.depots, self)
        self.statusBar().addWidget(self.last_deliveries, 1)
        # The bar hides it too, but shows it again under the message whenever the bar's height changes.
        self.statusBar().messageChanged.connect(lambda text: self.last_deliveries.setHidden(bool(text)))
        self._build()
        self.setAcceptDrops(True)
        self.files.said.connect(self._say)
        self.day.plan_wanted.connect(self.planning.solve)
        self.document.status_changed.connect(self._show_state)
        self.solver.changed.connect(self._note_compiling)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_system)
        # Fixed, so that a banner or a list of faults never pushes the window off a small screen.
        self.setMinimumSize(_LEAST_SIZE)
        self._restore_geometry()

    def begin(self, path: Path | None = None) -> None:
        """What happens once the window is up."""
        first_start = not settings().contains("started")
        settings().setValue("started", "yes")
        self.solver.prepare()
        self.depots.begin()
        if not self.recovery.offer() and path is not None:
            self.day.open_files([path])
        if first_start and settings_are_newer():
            tell(
                self,
                self.tr("Your settings come from a newer VRPUS, so the standard ones are used instead."),
            )

    def _build(self) -> None:
        self._pages = QStackedWidget(self)
        views = PlanViews(self.document, self._pages)
        self.commands = Commands(self, self.days, self.files, self.day, self.planning, views)
        self.workspace = Workspace(self.days, self.solver, self.commands, views)
        self.start_page = StartPage(self.commands, self.days)
        self.toolbar = ToolBar(self.commands, self)
        self._pages.addWidget(self.start_page)
        self._pages.addWidget(self.workspace)
        self.setCentralWidget(self._pages)
        self.setMenuBar(self.commands.bar)
        self.addToolBar(self.toolbar)
        self._wire()
        self._show_state()

    def _wire(self) -> None:
        planning, day = self.planning, self.day
        planning.settle_trucks = self.workspace.overnight.settle
        planning.readings.show_wanted.connect(self.workspace.show_doubtful_tanks)
        day.filled.connect(self.workspace.show_what_there_is)
        planning.blocked.connect(self.workspace.show_first_fault)
        self.workspace.views.road.update_wanted.connect(
            lambda time_is_known: planning.update_after_breakdown() if time_is_known else planning.update()
        )
        self.commands.last_deliveries.triggered.connect(self.last_deliveries.show_list)
        self.workspace.views.road.said.connect(self._say)
        self.workspace.banner.from_now.triggered.connect(planning.solve_from_now)
        self.start_page.recent_chosen.connect(self._open)
        self.start_page.import_next.triggered.connect(day.import_next_day)
        self.start_page.day_chosen.connect(day.open_saved)
        self.start_page.depot_chosen.connect(day.switch_to)
        self.workspace.totals.date.chosen.connect(day.set_date)
        # Queued, for the menu that asks is among the things replaced.
        self.commands.appearance_changed.connect(self.change_appearance, Qt.ConnectionType.QueuedConnection)

    def _open(self, *paths: Path) -> None:
        self.workspace.finish_editing()
        self.day.open_files(paths)

    def change_appearance(self) -> None:
        """Views take their words and colours when built, so they are built anew on the same document."""
        self.workspace.finish_editing()
        self.workspace.remember_layout()
        tab = self.workspace.tabs.currentIndex()
        self.removeToolBar(self.toolbar)
        for old in (self.toolbar, self.commands):
            old.deleteLater()
        preferences.apply_language()
        theme.apply(preferences.wanted_theme())
        self._build()
        self.workspace.tabs.setCurrentIndex(tab)
        self.workspace.tabs.setFocus()

    def _follow_system(self) -> None:
        if QApplication.activeModalWidget() or QApplication.activePopupWidget():
            QTimer.singleShot(_RETRY_MS, self, self._follow_system)
        elif preferences.wanted_theme() is not theme.current():
            self.change_appearance()

    def _show_state(self) -> None:
        is_open = self.document.is_open
        self._pages.setCurrentWidget(self.workspace if is_open else self.start_page)
        self.setWindowTitle(f"{self.files.title}[*] – VRPUS" if is_open else "VRPUS[*]")
        self.setWindowModified(self.document.modified)

    def _note_compiling(self) -> None:
        self.start_page.note.setVisible(self.solver.compiling)

    def _say(self, text: str) -> None:
        self.statusBar().showMessage(text, _MESSAGE_MS)

    def _restore_geometry(self) -> None:
        geometry, room = settings().value("layout/window"), self.screen().availableSize()
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            self.resize(_FIRST_SIZE.boundedTo(room * 0.92))
            if room.boundedTo(_FIRST_SIZE) != _FIRST_SIZE:
                self.setWindowState(Qt.WindowState.WindowMaximized)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        importing.accept_files(event)

    def dropEvent(self, event: QDropEvent) -> None:
        importing.accept_files(event, self, lambda paths: self._open(*paths))

    def closeEvent(self, event: QCloseEvent) -> None:
        self.workspace.finish_editing()
        self.solver.stop()
        if not self.files.may_leave():
            event.ignore()
            return
        self.workspace.remember_layout()
        settings().setValue("layout/window", self.saveGeometry())
        self.hide()
        self.planning.shutdown()
        self.workspace.totals.proof.shutdown()
        task.shutdown()
        self.recovery.close()
        event.accept()
