"""The window's commands, each declared once and in the order of the menus, and the toolbar.

Those that act on the selection are declared in `vrpus_gui.plan.editing.commands` and `vrpus_gui.road`.
"""

from collections.abc import Iterator, Sequence
from functools import partial

from PySide6.QtCore import QObject, QSize, Qt, Signal
from PySide6.QtGui import QAction, QActionGroup, QResizeEvent
from PySide6.QtWidgets import QMenu, QMenuBar, QToolBar, QToolButton, QWidget

from vrpus_gui import printing
from vrpus_gui.depot import Days, review_differences
from vrpus_gui.dialogs.advanced import AdvancedDialog
from vrpus_gui.dialogs.fields import open_once
from vrpus_gui.history import offer_lessons
from vrpus_gui.importing import show_remembered
from vrpus_gui.proof import compare_chances
from vrpus_gui.services import preferences
from vrpus_gui.services.i18n import language
from vrpus_gui.services.menu import Choice, Menu
from vrpus_gui.services.user_data import settings
from vrpus_gui.style import theme
from vrpus_gui.style.icons import icon
from vrpus_gui.style.labels import tooltip, without_key
from vrpus_gui.window.controllers import DayController, FileController, PlanController
from vrpus_gui.window.help import show_about, show_guide, show_log
from vrpus_gui.window.plan_views import PlanViews

_BUTTON_GAP = 2
_TOOLBAR_SLACK = 50
"""Room for Solve to become Solve again."""


class Commands(QObject):
    """A command with no callback is about a view, and whoever owns that view connects to it."""

    about_to_run = Signal()
    appearance_changed = Signal()

    def __init__(
        self,
        window: QWidget,
        days: Days,
        files: FileController,
        day: DayController,
        planning: PlanController,
        views: PlanViews,
    ) -> None:
        super().__init__(window)
        self._window, self._days, self._document, self._depots = window, days, days.document, days.depots
        self._files, self._day, self._planning = files, day, planning
        self.bar = QMenuBar(window)
        self._menus: list[Menu] = []
        self._file_menu(self._menu(self.tr("&File")))
        self._edit_menu(self._menu(self.tr("&Edit")))
        self._plan_menu(self._menu(self.tr("&Plan")))
        for menu in (views.commands.menu, views.road.menu):
            menu.setParent(self.bar, menu.windowFlags())
            self.bar.addMenu(menu)
        self._trip_copies(views.commands.menu)
        self._depot_menu(self._menu(self.tr("&Depot")))
        self._view_menu(self._menu(self.tr("&View")))
        self._help_menu(self._menu(self.tr("&Help")))
        document = self._document
        for changed in (document.status_changed, document.stepped, document.selection.changed):
            changed.connect(self._refresh)
        self._depots.changed.connect(self._refresh)
        self._refresh()

    def _file_menu(self, menu: Menu) -> None:
        day, files, printed = self._day, self._files, (self._document, self._window)
        self.new = menu.command(
            self.tr("&New day"),
            day.new,
            keys="Ctrl+N",
            icon="new-day",
            tip=self.tr("The depot's stations and trucks, to type the orders in"),
        )
        self.open = menu.command(
            self.tr("&Open…"),
            day.open,
            keys="Ctrl+O",
            icon="open",
            tip=self.tr("A saved plan, a workbook, or several of your own files"),
        )
        menu.command(
            self.tr("Open and choose co&lumns…"),
            files.open_with_columns,
            tip=self.tr("Say which sheet and column is what"),
        )
        self.recent = menu.choices(
            self.tr("&Recent files"), self._recent_files, shown=preferences.recent_files
        )
        menu.aboutToShow.connect(menu.refresh)
        self.import_orders = menu.command(
            self.tr("&Import files…"),
            day.import_orders,
            keys="Ctrl+I",
            icon="import",
            tip=self.tr("Orders, tank readings, or a newer list of stations, trucks, tanks or distances"),
        )
        self.remembered = menu.command(
            self.tr("Remem&bered import answers…"), partial(show_remembered, self._window)
        )
        menu.addSeparator()
        self.sample = menu.command(
            self.tr("Sa&mple day"),
            files.open_sample,
            icon="sample",
            tip=self.tr("An invented depot to try things on"),
        )
        self.tank_sample = menu.command(
            self.tr("Sample with tan&ks"),
            partial(files.open_sample, "sample-tanks"),
            icon="sample",
            tip=self.tr("VRPUS decides who gets fuel, from the stations' stocks"),
        )
        self.template = menu.command(
            self.tr("Blank &template…"),
            files.save_template,
            icon="template",
            tip=self.tr("An Excel workbook to fill in, with every column explained"),
        )
        menu.addSeparator()
        self.save = menu.command(
            self.tr("&Save"),
            files.save,
            keys="Ctrl+S",
            icon="save",
            tip=self.tr("Save the day as one Excel workbook, and in the depot's history"),
            enabled=self._idle,
        )
        self.save_as = menu.command(
            self.tr("Save &as Excel…"), files.save_as, keys="Ctrl+Shift+S; F12", enabled=self._idle
        )
        self.pdf = menu.command(
            self.tr("Save as P&DF…"), partial(printing.save_pdf, *printed), enabled=self._planned
        )
        self.print = menu.command(
            self.tr("&Print…"),
            partial(printing.print_preview, *printed),
            keys="Ctrl+P",
            icon="print",
            tip=self.tr("Preview and print the overview, loading sheets and drivers' sheets"),
            enabled=self._planned,
        )
        menu.addSeparator()
        self.close = menu.command(self.tr("&Close"), files.close, keys="Ctrl+W", enabled=self._is_open)
        self.quit = menu.command(self.tr("E&xit"), self._window.close, keys="Ctrl+Q")

    def _edit_menu(self, menu: Menu) -> None:
        stack = self._document.undo_stack
        self.edit = menu
        self.undo = menu.command(
            self.tr("&Undo"), stack.undo, keys="Ctrl+Z", icon="undo", enabled=stack.canUndo
        )
        self.redo = menu.command(
            self.tr("&Redo"), stack.redo, keys="Ctrl+Y; Ctrl+Shift+Z", icon="redo", enabled=stack.canRedo
        )
        menu.addSeparator()
        self.filter = menu.command(self.tr("Filter ro&ws"), keys="Ctrl+F", enabled=self._is_open)

    def _plan_menu(self, menu: Menu) -> None:
        window, planning = self._window, self._planning
        self.solve = menu.command(
            self.tr("&Solve"),
            planning.solve,
            keys="F5",
            tip=self.tr("Plan the day afresh. Locks are kept"),
            enabled=self._idle,
        )
        self.solve.setIcon(icon("solve", theme.current().good))
        self.stop = menu.command(
            self.tr("S&top"),
            planning.solver.stop,
            keys="Shift+F5; Esc",
            tip=self.tr("End the search and keep the best plan so far"),
            enabled=lambda: self._document.busy,
        )
        self.stop.setIcon(icon("stop", theme.current().error))
        self.update = menu.command(
            self.tr("&Update plan"),
            planning.update,
            keys="F6",
            icon="update",
            tip=self.tr("Fit the plan to what has changed, with a choice of few changes or low cost"),
            enabled=self._planned,
        )
        self.improve = menu.command(
            self.tr("&Improve"),
            planning.improve,
            keys="F7",
            icon="improve",
            tip=self.tr("Search on from this plan. Locks are kept"),
            enabled=self._planned,
        )
        self.on_time = menu.command(
            self.tr("What being &on time costs…"),
            partial(compare_chances, self._document, window),
            tip=self.tr("Plans for 80, 90 and 95 % on time, side by side"),
            enabled=self._planned,
        )
        self.calls = menu.command(
            self.tr("&Who must be told…"),
            partial(printing.show_calls, self._document, window),
            keys="F8",
            tip=self.tr("Drivers and stations, with what changed since each was last told"),
            enabled=self._planned,
        )
        self.clear = menu.command(
            self.tr("&Clear plan and locks"), self._day.clear_plan, enabled=self._planned
        )
        menu.addSeparator()
        self.tanks = menu.command(
            self.tr("Plan from tan&k levels…"),
            tip=self.tr("Give the stations' tanks, and let VRPUS decide who gets fuel"),
            enabled=self._is_open,
        )
        self.roads = menu.command(
            self.tr("&Road distances…"),
            planning.choose_roads,
            tip=self.tr("Take distances and driving times from a map file"),
            enabled=self._idle,
        )
        self.advanced = menu.command(
            self.tr("&Advanced settings…"), lambda: open_once(AdvancedDialog(window))
        )

    def _trip_copies(self, menu: Menu) -> None:
        document = self._document
        for text, as_picture in (
            (self.tr("Copy trip as text"), False),
            (self.tr("Copy trip as picture"), True),
        ):
            copy = partial(printing.copy_trips, document, as_picture=as_picture)
            menu.command(text, copy, enabled=lambda: self._planned() and document.selection.truck)
        document.selection.changed.connect(menu.refresh)

    def _depot_menu(self, menu: Menu) -> None:
        day, upkeep, document = self._day, self._files.upkeep, self._document
        self.drivers = menu.command(
            self.tr("&Drivers and workshop…"),
            day.edit_drivers,
            tip=self.tr("Plates, drivers, and days out of use"),
            enabled=lambda: self._has_depot() or document.is_open,
        )
        self.review = menu.command(
            self.tr("&Changes to the depot…"),
            partial(review_differences, self._days, self._window),
            tip=self.tr("Choose what holds for every day"),
            enabled=lambda: document.membership,
        )
        menu.addSeparator()
        self.last_deliveries = menu.command(
            self.tr("Station's &last deliveries…"),
            enabled=lambda: document.membership and document.selection.station,
        )
        menu.addSeparator()
        self.history = menu.command(
            self.tr("&History…"),
            day.show_history,
            keys="Ctrl+H",
            icon="history",
            tip=self.tr("Saved days, and the report for a period"),
            enabled=self._has_depot,
        )
        self.report = menu.command(
            self.tr("&Report and studies…"), partial(day.show_history, report=True), enabled=self._has_depot
        )
        self.learn = menu.command(
            self.tr("L&earn from past days…"),
            partial(offer_lessons, self._days, self._window),
            tip=self.tr("Speeds, traffic and times as the facts show them"),
            enabled=lambda: document.membership and document.problem and self._idle(),
        )
        menu.addSeparator()
        self.depots = menu.choices(
            self.tr("&Go to another depot"), self._all_depots, shown=lambda: len(self._depots.entries) > 1
        )
        self.set_up = menu.command(
            self.tr("Set up a &new depot…"),
            day.set_up,
            icon="depot",
            tip=self.tr("From your own lists of stations and trucks, or by typing"),
        )
        self.make_depot = menu.command(
            self.tr("&Keep as a new depot…"), upkeep.make_depot, enabled=self._is_open
        )
        self.rename_depot = menu.command(
            self.tr("Rena&me the depot…"), upkeep.rename, enabled=self._has_depot
        )
        self.remove_depot = menu.command(
            self.tr("Remo&ve the depot…"), upkeep.remove, enabled=self._has_depot
        )
        menu.addSeparator()
        self.back_up = menu.command(
            self.tr("&Back up…"),
            upkeep.back_up,
            tip=self.tr("All depots, days and import answers in one file"),
            enabled=self._has_depot,
        )
        self.second_folder = menu.choices(self.tr("Second &folder for daily backups"), upkeep.second_folders)
        self.restore = menu.command(
            self.tr("Re&store a backup…"),
            upkeep.restore,
            icon="undo",
            tip=self.tr("Brings back depots and days from an earlier date or another PC"),
        )

    def _view_menu(self, menu: Menu) -> None:
        self.timeline = menu.command(self.tr("&Timeline"), enabled=self._is_open)
        self.timeline.setCheckable(True)
        self.reset_layout = menu.command(self.tr("&Reset layout"), enabled=self._is_open)
        menu.addSeparator()
        system = self.tr("As the system")
        # Each language goes by its own name, so that it can be found from the other.
        self.languages = self._preference(
            menu.addMenu("&Language / 语言"),
            "language",
            preferences.LANGUAGES,
            (system, "English", "简体中文"),
        )
        self.themes = self._preference(
            menu.addMenu(self.tr("&Colours")),
            "theme",
            preferences.THEMES,
            (system, self.tr("Light"), self.tr("Dark")),
        )

    def _help_menu(self, menu: Menu) -> None:
        self.guide = menu.command(
            self.tr("&Guide"),
            partial(show_guide, self._window),
            keys="F1",
            icon="help",
            tip=self.tr("One day's dispatching, step by step"),
        )
        self.log = menu.command(self.tr("Show the &log file"), show_log)
        menu.addSeparator()
        self.about = menu.command(self.tr("&About VRPUS"), partial(show_about, self._window))

    def _is_open(self) -> bool:
        return self._document.is_open

    def _idle(self) -> bool:
        return self._document.is_open and not self._document.busy

    def _planned(self) -> bool:
        return self._idle() and self._document.plan is not None

    def _has_depot(self) -> bool:
        return self._depots.current is not None

    def _menu(self, title: str) -> Menu:
        menu = Menu(title, self.bar, before=self.about_to_run.emit)
        self._menus.append(menu)
        self.bar.addMenu(menu)
        return menu

    def _refresh(self) -> None:
        for menu in self._menus:
            menu.refresh()
        self.solve.setText(self.tr("&Solve again") if self._document.plan else self.tr("&Solve"))
        self.solve.setIconText(without_key(self.solve.text()))
        stack = self._document.undo_stack
        _name_step(self.undo, self.tr("&Undo"), stack.undoText())
        _name_step(self.redo, self.tr("&Redo"), stack.redoText())

    def _recent_files(self) -> Iterator[Choice]:
        for path in preferences.recent_files():
            yield Choice(path.name, partial(self._day.open_files, [path]))

    def _all_depots(self) -> Iterator[Choice]:
        for entry in self._depots.entries:
            yield Choice(entry.name, partial(self._day.switch_to, entry), entry == self._depots.current)

    def _preference(
        self, menu: QMenu, key: str, values: tuple[str, ...], names: Sequence[str]
    ) -> dict[str, QAction]:
        group = QActionGroup(menu)
        for value, name in zip(values, names, strict=True):
            action = group.addAction(menu.addAction(name))
            action.setData(f"{key}={value}")
            action.setCheckable(True)
            action.setChecked(value == preferences.choice(key, values))
        group.triggered.connect(self._prefer)
        return dict(zip(values, group.actions(), strict=True))

    def _prefer(self, action: QAction) -> None:
        settings().setValue(*action.data().split("="))
        self.appearance_changed.emit()

    def list_edits(self, grid: QWidget | None) -> None:
        """Puts the commands for cells, which belong to the grid that is in view, into the Edit menu."""
        # Not QMenu.clear, with which PySide deletes the actions and so takes them from the grid too.
        for action in self.edit.actions():
            if action.parent() is not self.edit:
                self.edit.removeAction(action)
        if grid:
            own = [action for action in grid.actions() if not isinstance(action.parent(), Menu)]
            self.edit.insertActions(self.filter, own)


class ToolBar(QToolBar):
    def __init__(self, commands: Commands, parent: QWidget) -> None:
        super().__init__(parent)
        c = commands
        self.setObjectName("toolbar")
        self.setMovable(False)
        self.toggleViewAction().setVisible(False)
        self.setIconSize(QSize(20, 20))
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        for group in (
            (c.new, c.open, c.import_orders),
            (c.solve, c.stop, c.update, c.improve),
            (c.undo, c.redo),
            (c.save, c.print),
            (c.history,),
        ):
            if self.actions():
                self.addSeparator()
            self.addActions(group)
        for action in (c.undo, c.redo):
            self._button(action).setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonIconOnly)
        self._dispensable = (c.stop, c.open, c.history, c.save, c.new, c.print)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """In a narrow window the best known buttons give up their words, so that none is out of sight."""
        buttons = [self._button(action) for action in self._dispensable]
        for button in buttons:
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        for button in buttons:
            parts = filter(None, map(self.widgetForAction, self.actions()))
            if sum(part.sizeHint().width() + _BUTTON_GAP for part in parts) + _TOOLBAR_SLACK > self.width():
                button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonIconOnly)
        super().resizeEvent(event)

    def _button(self, action: QAction) -> QToolButton:
        button = self.widgetForAction(action)
        assert isinstance(button, QToolButton)
        return button


def _name_step(action: QAction, command: str, step: str) -> None:
    colon = "：" if language() == "zh" else ": "
    action.setText(command + colon + step.replace("&", "&&") if step else command)
    action.setToolTip(tooltip(action.iconText(), step))
