"""Keeps the open day's road distances and road picture in step with its places."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Qt, Signal, Slot
from PySide6.QtWidgets import QMessageBox, QProgressBar, QProgressDialog, QWidget

from core import roads
from core.model import InputError, Matrix, Message, Problem
from core.model.distances import uses_map
from core.roads import RoadPicture, RoadResult
from vrpus_gui.dialogs.fields import open_once
from vrpus_gui.dialogs.notes import message_box, reasons, tell, warn
from vrpus_gui.roads.dialog import RoadsDialog
from vrpus_gui.roads.remembered import last_choice, remember_choice
from vrpus_gui.roads.report import RoadsReport
from vrpus_gui.services.i18n import listed, say
from vrpus_gui.services.task import Task

_STEPS = 1000
_NAMED_PLACES = 10


class RoadsController(QObject):
    changed = Signal(object)
    """Carries a `Problem` whose distances, times and datum the document is to take."""
    picture_changed = Signal(object)

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self.picture: RoadPicture | None = None
        self._window = window
        self._problem: Problem | None = None
        self._as_opened: Problem | None = None
        self._pictured_sheet: Matrix | None = None
        self._told: set[Message | str] = set()
        """Notes that were shown, and places that the planner agreed to reach in a straight line."""
        self._progress: QProgressDialog | None = None
        self._then: Callable[[], object] | None = None
        self._recalling, self._routing = Task(self), Task(self)
        self._recalling.succeeded.connect(self._on_recalled)
        self._recalling.failed.connect(self._report)
        self._routing.progressed.connect(self._on_progress)
        self._routing.running_changed.connect(self._close_progress)
        self._routing.succeeded.connect(self._on_routed)
        self._routing.failed.connect(self._on_failure)

    def reset(self) -> None:
        """For another workbook."""
        self.shutdown()
        self._problem = self._as_opened = self._pictured_sheet = None
        self._told.clear()
        self._show(None)

    def shutdown(self) -> None:
        self._recalling.cancel()
        self._routing.cancel()

    def set_problem(self, problem: Problem | None) -> None:
        """None while the input has faults."""
        self._problem = problem
        if problem is None:
            return
        self._as_opened = self._as_opened or problem
        if not problem.geographic or not uses_map(problem):
            self._recalling.cancel()
            self._pictured_sheet = None
            self._show(None)
        elif problem.distances is not self._pictured_sheet:
            self._pictured_sheet = problem.distances
            self._recalling.start(lambda _: roads.recall(problem))
        else:
            self._show(self.picture)

    def open_dialog(self) -> None:
        if (problem := self._problem) is None:
            return
        try:
            roads.require_geographic(problem)
        except InputError as error:
            tell(self._window, reasons(error))
            return
        dialog = RoadsDialog(*last_choice(), problem.settings.datum, uses_map(problem), self._window)
        dialog.accepted.connect(self._on_chosen)
        dialog.remove_wanted.connect(self._remove)
        open_once(dialog)

    def when_current(self, then: Callable[[], object]) -> None:
        """Calls `then` once places that are new or have moved have their road distances too."""
        problem = self._problem
        if problem and self._recalling.running:
            self._recalling.cancel()
            self._on_recalled(roads.recall(problem))
        if problem is None or not uses_map(problem):
            then()
        elif self.picture is None:
            moved = roads.moved_places(self._as_opened or problem, problem)
            why = self.tr("The map that this workbook's road distances came from is not on this PC.")
            self._offer_straight_lines(roads.without_roads(problem, moved), why, then, moved)
        elif roads.is_current(problem, self.picture):
            then()
        else:
            self._route(partial(roads.refresh_roads, problem, self.picture), then)

    @Slot()
    def _on_chosen(self) -> None:
        dialog = self.sender()
        assert isinstance(dialog, RoadsDialog)
        if self._problem:
            remember_choice(dialog.map_file, dialog.options)
            settings = replace(self._problem.settings, datum=dialog.datum.currentData())
            problem = replace(self._problem, settings=settings)
            self._route(partial(roads.add_roads, problem, roads.map_source(dialog.map_file), dialog.options))

    @Slot()
    def _remove(self) -> None:
        if self._problem:
            self.changed.emit(roads.without_roads(self._problem))

    def _route(self, work: Callable[..., RoadResult], then: Callable[[], object] | None = None) -> None:
        self._then = then
        self._routing.start(lambda job: work(on_progress=lambda *report: job.report(report), stop=job.stop))
        self._progress = QProgressDialog(
            self.tr("Preparing the roads…"), self.tr("Cancel"), 0, _STEPS, self._window
        )
        self._progress.setWindowTitle(self.tr("Road distances"))
        self._progress.setMinimumWidth(380)
        self._progress.setWindowModality(Qt.WindowModality.WindowModal)
        self._progress.canceled.connect(self._routing.cancel)
        self._progress.show()

    @Slot(object)
    def _on_progress(self, report: tuple[Message, float]) -> None:
        if self._progress:
            stage, share = report
            self._progress.setLabelText(say(stage))
            # Not through the dialog's own setValue, which runs the event loop from inside this slot.
            for bar in self._progress.findChildren(QProgressBar):
                bar.setValue(int(share * _STEPS))

    @Slot()
    def _close_progress(self) -> None:
        if self._progress:
            progress, self._progress = self._progress, None
            progress.reset()
            progress.deleteLater()

    @Slot(object)
    def _on_routed(self, result: RoadResult) -> None:
        self._recalling.cancel()
        self.picture, self._pictured_sheet = result.picture, result.problem.distances
        self.changed.emit(result.problem)
        self.picture_changed.emit(self.picture)
        if self._then is None or not self._told.issuperset(result.notes):
            self._told.update(result.notes)
            open_once(RoadsReport(result, self._window))
        if self._then:
            self._then()

    @Slot(object)
    def _on_recalled(self, picture: RoadPicture | None) -> None:
        self._show(picture or self.picture)

    @Slot(object)
    def _on_failure(self, error: Exception) -> None:
        if isinstance(error, InputError) and self._then and self._problem and self.picture:
            self._offer_straight_lines(
                roads.known_roads(self._problem, self.picture), reasons(error), self._then
            )
        else:
            self._report(error)

    @Slot(object)
    def _report(self, error: Exception) -> None:
        if not isinstance(error, InputError):
            raise error
        warn(self._window, error)

    def _offer_straight_lines(
        self, problem: Problem, why: str, then: Callable[[], object], moved: Sequence[str] = ()
    ) -> None:
        """`problem` has blanks for the places that lack road distances."""
        places = list(dict.fromkeys([*moved, *roads.unrouted_places(problem)]))

        def go_on() -> None:
            self._told.update(places)
            if problem != self._problem:
                self.changed.emit(problem)
            then()

        if self._told.issuperset(places):
            go_on()
            return
        names = listed(places[:_NAMED_PLACES]) + ("…" if len(places) > _NAMED_PLACES else "")
        text = self.tr("There are no road distances for: {places}. Go on with straight lines for them?")
        box = message_box(self._window, f"{why}\n\n{text.format(places=names)}", QMessageBox.Icon.Question)
        box.addButton(self.tr("Use straight lines"), QMessageBox.ButtonRole.AcceptRole)
        box.addButton(QMessageBox.StandardButton.Cancel)
        box.accepted.connect(go_on)
        open_once(box)

    def _show(self, picture: RoadPicture | None) -> None:
        if picture and self._problem and not picture.suits(self._problem):
            picture = RoadPicture(picture.routes, self._problem)
        if picture is not self.picture:
            self.picture = picture
            self.picture_changed.emit(picture)
