"""The commands that make, print and configure a plan, each with the checks that come before it."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QMessageBox, QWidget

from core.excel import Table
from core.model import InputError, Problem
from vrpus_gui import printing
from vrpus_gui.dialogs.advanced import AdvancedDialog
from vrpus_gui.dialogs.notes import tell
from vrpus_gui.roads import RoadsController
from vrpus_gui.services.i18n import say
from vrpus_gui.services.preferences import SearchOptions
from vrpus_gui.solving.controller import Solver
from vrpus_gui.solving.worker import Aim
from vrpus_gui.state.document import Document


class PlanController(QObject):
    blocked = Signal()
    """Bad cells stand in the way."""

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        self.solver = Solver(document, self)
        self.solver.refused.connect(self._explain)
        self.roads = RoadsController(window)
        self.roads.changed.connect(self._take_roads)
        self.roads.picture_changed.connect(document.set_roads)
        document.opened.connect(self._reset_roads)
        document.tables_changed.connect(self._tell_roads)

    def solve(self) -> None:
        self._start(Aim.SOLVE)

    def improve(self) -> None:
        self._start(Aim.IMPROVE)

    def update(self) -> None:
        self._start(Aim.UPDATE)

    def clear(self) -> None:
        self._document.set_checked(None, self.tr("Clear plan"))

    def choose_roads(self) -> None:
        if self._sound():
            self.roads.open_dialog()

    def choose_options(self) -> None:
        dialog = AdvancedDialog(self._window)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.open()

    def print(self) -> None:
        printing.print_preview(self._document, self._window)

    def save_pdf(self) -> None:
        printing.save_pdf(self._document, self._window)

    def shutdown(self) -> None:
        self.solver.shutdown()
        self.roads.shutdown()

    def _sound(self) -> bool:
        if self._document.faults:
            self.blocked.emit()
        return not self._document.faults

    def _start(self, aim: Aim) -> None:
        problem = self._document.problem
        if not self._sound() or problem is None:
            return
        if not problem.orders and self._document.plan is None:
            tell(
                self._window,
                self.tr(
                    "There are no orders yet. Type quantities under the products, or import today's orders."
                ),
            )
        else:
            self.roads.when_current(partial(self.solver.start, aim))

    def _explain(self, error: InputError) -> None:
        lines = [say(fault.located) for fault in error.faults]
        if SearchOptions.remembered().method != SearchOptions().method:
            lines.append(self.tr("Choose the standard search under Plan > Advanced settings."))
        tell(self._window, "\n\n".join(lines), QMessageBox.Icon.Warning)

    def _reset_roads(self) -> None:
        self.roads.reset()
        self._tell_roads()

    def _tell_roads(self) -> None:
        self.roads.set_problem(None if self._document.faults else self._document.problem)

    def _take_roads(self, routed: Problem) -> None:
        tables = replace(self._document.tables, distances=routed.distances, times=routed.times)
        row = {**tables.rows[Table.SETTINGS][0], "datum": routed.settings.datum}
        self._document.set_tables(tables.with_rows(Table.SETTINGS, (row,)), self.tr("Road distances"))
