"""Starts and stops the search, and puts what it finds into the document."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Signal, Slot

from core.model import InputError
from vrpus_gui.services.preferences import SearchOptions
from vrpus_gui.services.task import Task
from vrpus_gui.services.timers import single_shot
from vrpus_gui.solving import worker
from vrpus_gui.solving.worker import Aim, Request, SearchResult, Tick
from vrpus_gui.state import CheckedPlan, Document

_BREATH_MS = 15


class Solver(QObject):
    changed = Signal()
    """`ready`, `compiling`, `fraction` or `costs` changed."""
    finished = Signal(object)
    """Carries the `SearchResult`, once its plan is in the document."""
    refused = Signal(object)
    """Carries the `InputError` of a method that cannot take this problem."""

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.ready = False
        self.compiling = False
        self.fraction = 0.0
        self.costs: tuple[tuple[float, float], ...] = ()
        """The last search's best cost, by the second."""
        self._document = document
        self._waiting: Request | None = None
        self._tick: Tick | None = None
        self._breath = single_shot(self, _BREATH_MS, self._show_tick)
        self._preparation, self._search = Task(self), Task(self)
        self._preparation.progressed.connect(self._on_compiling)
        self._preparation.succeeded.connect(self._on_ready)
        self._preparation.failed.connect(self._on_unprepared)
        self._search.progressed.connect(self._on_tick)
        self._search.succeeded.connect(self._on_result)
        self._search.failed.connect(self._on_failure)
        self._search.cancelled.connect(self._rest)
        document.opened.connect(self.abandon)

    def prepare(self) -> None:
        if not self.ready and not self._preparation.running:
            self._preparation.start(worker.prepare)

    def start(self, aim: Aim) -> None:
        """A request that comes before the search is ready waits for it."""
        document = self._document
        if document.busy or document.faults or document.problem is None:
            return
        options, away = SearchOptions.remembered(), document.notes.away
        self._waiting = Request(
            aim, document.problem, document.checked, options, document.seen, away, document.shifts
        )
        self.fraction, self.costs = 0.0, ()
        if aim is Aim.SOLVE:
            # A selection dims the rest of the map, and now all of it is news.
            document.selection.clear()
        document.set_busy(True)
        self.prepare()
        self._go()

    def choose(self, result: SearchResult, index: int) -> None:
        """Puts another of an update's offers in place of the one in use. Undo still takes one step."""
        if self._document.checked is result.after and not self._document.busy:
            self._document.undo_stack.undo()
            after = CheckedPlan.of(result.after.problem, result.offers[index].plan)
            self._on_result(replace(result, after=after, in_use=index))

    def stop(self) -> None:
        """Keeps the best plan so far."""
        self._search.stop()
        if self._waiting:
            self._rest()

    def abandon(self) -> None:
        self.fraction, self.costs = 0.0, ()
        self._search.cancel()
        self._rest()

    def shutdown(self) -> None:
        self.abandon()
        self._preparation.cancel()

    def _go(self) -> None:
        if self.ready and self._waiting:
            request, self._waiting = self._waiting, None
            self._search.start(partial(worker.run, request))
        self.changed.emit()

    @Slot()
    def _rest(self) -> None:
        self._waiting = self._tick = None
        self._document.set_busy(False)
        self.changed.emit()

    @Slot(object)
    def _on_compiling(self, _: object) -> None:
        self.compiling = True
        self.changed.emit()

    @Slot(object)
    def _on_ready(self, _: object) -> None:
        self.ready, self.compiling = True, False
        self._go()

    @Slot(object)
    def _on_unprepared(self, error: Exception) -> None:
        self.compiling = False
        self._on_failure(error)

    @Slot(object)
    def _on_tick(self, tick: Tick) -> None:
        """Drawing waits for a timer, or on a slow PC one drawing would follow another with no gap."""
        self._tick = tick
        if not self._breath.isActive():
            self._breath.start()

    @Slot()
    def _show_tick(self) -> None:
        if (tick := self._tick) is None:
            return
        self.fraction, self.costs = tick.fraction, tick.costs
        if tick.best is not None and tick.best is not self._document.shown:
            self._document.set_live(tick.best)
        self.changed.emit()

    @Slot(object)
    def _on_result(self, result: SearchResult) -> None:
        steps = {
            Aim.SOLVE: self.tr("Solve"),
            Aim.IMPROVE: self.tr("Improve"),
            Aim.UPDATE: self.tr("Update plan"),
        }
        self.costs = self._tick.costs if self._tick else ()
        self._document.set_checked(result.after, steps[result.request.aim])
        self._rest()
        self._document.solved.emit()
        self.finished.emit(result)

    @Slot(object)
    def _on_failure(self, error: Exception) -> None:
        self._rest()
        if not isinstance(error, InputError):
            raise error
        self.refused.emit(error)
