"""Builds the linked views of the plan and the commands that act on them."""

from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from vrpus_gui.map import MapView
from vrpus_gui.plan import FilterBar, Timeline, Tray, TripPanel
from vrpus_gui.plan.editing import Drag, EditCommands, EditController, MoveNote
from vrpus_gui.road import RoadCommands
from vrpus_gui.state import Document


class PlanViews(QObject):
    """The caller places `map`, `trips`, `timeline` and `tray`, which makes them its own."""

    tray_count_changed = Signal(int)
    stations_filtered = Signal(object)
    """The stations that the filter lets through, or None for all."""

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self.move_note = MoveNote(parent)
        self.destroyed.connect(self.move_note.deleteLater)
        self.editor = EditController(document, self)
        self.drag = Drag(self.editor, self.move_note, self)
        self.commands = EditCommands(self.editor, self.move_note, parent, self)
        self.road = RoadCommands(self.editor, parent, self)
        self.filter_bar = FilterBar(self.editor, parent)
        self.map = MapView(self.drag, self.filter_bar)
        self.trips = TripPanel(self.drag)
        self.timeline = Timeline(self.drag)
        self.tray = Tray(self.drag)
        for view in (self.map.canvas, self.trips.list, self.timeline, self.tray):
            view.addActions([*self.commands.menu.actions(), *self.road.on_selection])
        self.drag.menu_wanted.connect(partial(self.commands.show_menu, self.road.on_selection))
        document.plan_changed.connect(self._count_tray)
        document.plan_changed.connect(self._pass_on_filter)
        document.filter.changed.connect(self._pass_on_filter)
        document.filter.changed.connect(self._drop_hidden_selection)

    @property
    def tray_count(self) -> int:
        """How many lines the list of problems has."""
        return len(model.waiting) + len(model.concerns) if (model := self.editor.model) else 0

    def _count_tray(self) -> None:
        self.tray_count_changed.emit(self.tray_count)

    def _pass_on_filter(self) -> None:
        matches = model.matches if (model := self.editor.model) else None
        self.stations_filtered.emit(matches.stations if matches else None)

    def _drop_hidden_selection(self) -> None:
        """A command must not act on a truck that is out of sight."""
        matches = model.matches if (model := self.editor.model) else None
        selection = self.editor.document.selection
        if matches and selection.truck and selection.truck not in matches.trucks:
            selection.clear()
