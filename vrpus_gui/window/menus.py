"""The menu bar and the toolbar."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QAction, QActionGroup, QResizeEvent
from PySide6.QtWidgets import QMenu, QMenuBar, QToolBar, QToolButton, QWidget

from vrpus_gui.depot import Depots
from vrpus_gui.services import preferences
from vrpus_gui.services.user_data import settings
from vrpus_gui.window.actions import Commands
from vrpus_gui.window.workspace import Workspace

_BUTTON_GAP = 2
_TOOLBAR_SLACK = 50
"""Room for Solve to become Solve again."""


class MenuBar(QMenuBar):
    recent_chosen = Signal(Path)
    depot_chosen = Signal(object)
    appearance_changed = Signal()

    def __init__(self, commands: Commands, workspace: Workspace, depots: Depots, parent: QWidget) -> None:
        super().__init__(parent)
        self._commands, self._workspace, self._depots = commands, workspace, depots
        c = commands
        file = self.addMenu(self.tr("&File"))
        _fill(file, [c.new, c.open, c.open_columns])
        self.recent = file.addMenu(self.tr("&Recent files"))
        _fill(
            file,
            [
                c.import_orders,
                c.remembered,
                None,
                c.sample,
                c.tank_sample,
                c.template,
                None,
                c.save,
                c.save_as,
                c.pdf,
                c.print,
            ],
        )
        _fill(file, [None, c.close, c.quit])
        self.edit = self.addMenu(self.tr("&Edit"))
        _fill(self.edit, [c.undo, c.redo, None, c.find])
        plan = self.addMenu(self.tr("&Plan"))
        _fill(plan, [c.solve, c.stop, c.update, c.improve, c.clear, None, *workspace.views.actions])
        _fill(plan, [None, c.tanks, c.roads, c.advanced])
        depot = self.addMenu(self.tr("&Depot"))
        _fill(
            depot,
            [c.drivers, c.review, None, c.close_station, c.last_deliveries, None, c.history, c.report, None],
        )
        self.depots = depot.addMenu(self.tr("&Go to another depot"))
        _fill(depot, [c.set_up, c.make_depot, c.rename_depot, c.remove_depot, None, c.back_up, c.restore])
        depot.aboutToShow.connect(self._list_depots)
        self.depots.triggered.connect(self._choose_depot)
        view = self.addMenu(self.tr("&View"))
        _fill(view, [c.timeline, c.reset_layout, None])
        system = self.tr("As the system")
        # Each language goes by its own name, so that it can be found from the other.
        self.languages = self._choices(
            view.addMenu("&Language / 语言"),
            "language",
            preferences.LANGUAGES,
            (system, "English", "简体中文"),
        )
        self.themes = self._choices(
            view.addMenu(self.tr("&Colours")),
            "theme",
            preferences.THEMES,
            (system, self.tr("Light"), self.tr("Dark")),
        )
        _fill(self.addMenu(self.tr("&Help")), [c.guide, c.log, None, c.about])
        self.recent.triggered.connect(self._open_recent)
        file.aboutToShow.connect(self._list_recent)
        self.edit.aboutToShow.connect(self._list_edits)

    def _choices(
        self, menu: QMenu, key: str, values: tuple[str, ...], names: Sequence[str]
    ) -> dict[str, QAction]:
        group = QActionGroup(menu)
        for value, name in zip(values, names, strict=True):
            action = group.addAction(menu.addAction(name))
            action.setData(f"{key}={value}")
            action.setCheckable(True)
            action.setChecked(value == preferences.choice(key, values))
        group.triggered.connect(self._choose)
        return dict(zip(values, group.actions(), strict=True))

    def _choose(self, action: QAction) -> None:
        settings().setValue(*action.data().split("="))
        self.appearance_changed.emit()

    def _list_recent(self) -> None:
        self.recent.clear()
        for position, path in enumerate(preferences.recent_files(), 1):
            action = self.recent.addAction(f"&{position} {path.name.replace('&', '&&')}")
            action.setData(str(path))
            action.setStatusTip(str(path))
        self.recent.setEnabled(not self.recent.isEmpty())

    def _open_recent(self, action: QAction) -> None:
        self.recent_chosen.emit(Path(action.data()))

    def _list_depots(self) -> None:
        self.depots.clear()
        for entry in self._depots.entries:
            action = self.depots.addAction(entry.name.replace("&", "&&"))
            action.setCheckable(True)
            action.setChecked(entry == self._depots.current)
        self.depots.setEnabled(len(self._depots.entries) > 1)

    def _choose_depot(self, action: QAction) -> None:
        self.depot_chosen.emit(self._depots.entries[self.depots.actions().index(action)])

    def _list_edits(self) -> None:
        """The commands for cells belong to the grid that is in view."""
        # Not QMenu.clear, with which PySide deletes the actions and so takes them from the grid too.
        for action in self.edit.actions():
            if action.parent() not in (self._commands, self.edit):
                self.edit.removeAction(action)
        if grid := self._workspace.tabs.current_grid:
            self.edit.insertActions(
                self._commands.find, [a for a in grid.actions() if a.parent() is not self._commands]
            )


class ToolBar(QToolBar):
    def __init__(self, commands: Commands, parent: QWidget) -> None:
        super().__init__(parent)
        c = commands
        self.setObjectName("toolbar")
        self.setMovable(False)
        self.toggleViewAction().setVisible(False)
        self.setIconSize(QSize(20, 20))
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        _fill(self, [c.new, c.open, c.import_orders, None, c.solve, c.stop, c.update, c.improve, None])
        _fill(self, [c.undo, c.redo, None, c.save, c.print, None, c.history])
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


def _fill(holder: QMenu | QToolBar, actions: Iterable[QAction | None]) -> None:
    for action in actions:
        if action is None:
            holder.addSeparator()
        else:
            holder.addAction(action)
