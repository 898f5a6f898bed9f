"""A menu on which each command is declared whole: its title, callback, keys, and when it can be used."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from vrpus_gui.style import icons
from vrpus_gui.style.labels import tooltip, without_key

Callback = Callable[[], object]
Condition = Callable[[], object]
"""It holds while its result is true."""


class Choice(NamedTuple):
    """One line of a submenu whose lines depend on the day."""

    text: str
    run: Callback
    ticked: bool | None = None


class Menu(QMenu):
    """Its owner calls `refresh` whenever the answer to one of the conditions may have changed."""

    def __init__(self, title: str, parent: QWidget, before: Callback | None = None) -> None:
        """`before` is called ahead of every command."""
        super().__init__(title, parent)
        self._before = before
        self._conditions: list[tuple[Callable[[bool], None], Condition]] = []

    def command(
        self,
        text: str,
        run: Callback = lambda: None,
        *,
        keys: str = "",
        icon: str = "",
        tip: str = "",
        enabled: Condition | None = None,
        shown: Condition | None = None,
        ticked: Condition | None = None,
    ) -> QAction:
        """Adds a command at the end. Semicolons separate `keys`, and `icon` is a file of resources/icons."""
        action = QAction(text, self)
        action.setIconText(without_key(text))
        action.setShortcuts(QKeySequence.listFromString(keys) if keys else [])
        action.setCheckable(ticked is not None)
        if icon:
            action.setIcon(icons.icon(icon))
        if tip:
            action.setStatusTip(tip)
            action.setToolTip(tooltip(f"{tip} ({action.shortcut().toString()})" if keys else tip))
        action.triggered.connect(lambda: self._carry_out(run))
        self._follow(action.setEnabled, enabled)
        self._follow(action.setVisible, shown)
        self._follow(action.setChecked, ticked)
        self.addAction(action)
        return action

    def choices(
        self, title: str, lines: Callable[[], Iterable[Choice]], *, shown: Condition | None = None
    ) -> QMenu:
        """Adds a submenu that is filled each time it opens."""
        submenu = self.addMenu(title)
        submenu.aboutToShow.connect(partial(self._fill, submenu, lines))
        self._follow(submenu.menuAction().setVisible, shown)
        return submenu

    def refresh(self) -> None:
        for apply, condition in self._conditions:
            apply(bool(condition()))

    def _follow(self, apply: Callable[[bool], None], condition: Condition | None) -> None:
        if condition is not None:
            self._conditions.append((apply, condition))

    def _fill(self, submenu: QMenu, lines: Callable[[], Iterable[Choice]]) -> None:
        submenu.clear()
        for text, run, ticked in lines():
            action = submenu.addAction(text.replace("&", "&&"))
            action.setCheckable(ticked is not None)
            action.setChecked(bool(ticked))
            action.triggered.connect(lambda *, run=run: self._carry_out(run))

    def _carry_out(self, run: Callback) -> None:
        if self._before:
            self._before()
        run()
        # Qt has turned the tick over, also when the planner then cancelled the command.
        self.refresh()
