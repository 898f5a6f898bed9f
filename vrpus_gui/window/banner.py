"""One line that says what matters most now, with the buttons that deal with it."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from core.editing import Comparison
from core.model.clock import clock_text
from vrpus_gui.dialogs.notice import Notice
from vrpus_gui.plan import ChangesDialog
from vrpus_gui.services import clock
from vrpus_gui.services.i18n import say
from vrpus_gui.solving import SearchResult, Solver
from vrpus_gui.solving.worker import Aim
from vrpus_gui.state import Document
from vrpus_gui.style import theme
from vrpus_gui.style.labels import number
from vrpus_gui.window.commands import Commands


class Banner(Notice):
    def __init__(self, document: Document, solver: Solver, commands: Commands, parent: QWidget) -> None:
        super().__init__(parent)
        self._document, self._solver, self._commands = document, solver, commands
        self._changes: Comparison | None = None
        self._missed: float | None = None
        self.from_now = QAction(self.tr("Start from now"), self)
        self.show_fault = QAction(self.tr("Show me"), self)
        self.details = QAction(self.tr("What changed…"), self)
        self.details.triggered.connect(self._show_changes)
        document.status_changed.connect(self._refresh)
        document.opened.connect(self._forget)
        document.stepped.connect(self._forget)
        solver.finished.connect(self._on_result)
        solver.hint.found.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        self.say(*self._notice())

    def _notice(self) -> tuple[str, str, Sequence[QAction]]:
        document, commands, colours = self._document, self._commands, theme.current()
        changes = [self.details] if self._changes else []
        if document.faults:
            text = self.tr("⚠ To correct or complete before solving: {count}.")
            return text.format(count=len(document.faults)), colours.error_fill, [self.show_fault]
        if document.busy:
            return "", colours.marked, []
        if document.out_of_date:
            text = self.tr("⚠ The plan is out of date: the input has changed since it was made.")
            return text, colours.warning_fill, [commands.update, commands.solve]
        if document.report and (broken := document.report.violations):
            text = self.tr("⚠ Rules broken: {count}. {first}")
            text = text.format(count=len(broken), first=say(broken[0].located))
            return text, colours.error_fill, [*changes, commands.update]
        if self._missed is not None:
            text = self.tr("⚠ The first loading, at {time} today, is already past. Is the date right?")
            return (
                text.format(time=clock_text(round(self._missed))),
                colours.warning_fill,
                [*changes, self.from_now],
            )
        if self._changes and (hint := self._hint()):
            text = f"{say(self._changes.summary)}\n{hint}"
            return text, colours.marked, [*changes, commands.improve, commands.undo]
        if self._changes:
            return say(self._changes.summary), colours.marked, [*changes, commands.undo]
        if document.plan and document.seen and len(document.plan.unserved) > len(document.seen.plan.unserved):
            text = self.tr("⚠ Orders have lost their truck. Update plan finds them another.")
            return text, colours.warning_fill, [commands.update]
        if document.is_sample and document.plan is None:
            text = self.tr("This is a sample day to try things on. Press Solve, or set up your own depot.")
            return text, colours.marked, [commands.solve, commands.set_up, commands.open]
        return "", colours.marked, []

    def _hint(self) -> str:
        if (gain := self._solver.hint.gain) is None:
            return ""
        if gain.orders:
            text = self.tr("Improve would serve more orders ({count}), but change more of the plan.")
            return text.format(count=gain.orders)
        text = self.tr("Improve would save {cost} ({share} %) or more, but change more of the plan.")
        return text.format(cost=number(gain.cost, 0), share=number(100 * gain.share, 0))

    def _on_result(self, result: SearchResult) -> None:
        self._changes, self._missed = result.changes, self._missed_loading(result)
        self._refresh()

    def _missed_loading(self, result: SearchResult) -> float | None:
        """When a fresh plan for today begins, if that is before now and nobody has given the time."""
        document, now, plan = self._document, clock.now(), result.after
        told = (
            document.printed
            or plan.problem.settings.not_before
            or any(t.frozen_trips for t in plan.plan.trucks)
        )
        if told or result.request.aim is not Aim.SOLVE or document.is_sample or document.date != now.date():
            return None
        starts = [trip.load_from for times in plan.report.timetables.values() for trip in times.trips]
        return min(starts) if starts and min(starts) < 60 * now.hour + now.minute else None

    def _forget(self) -> None:
        self._changes = self._missed = None
        self._refresh()

    def _show_changes(self) -> None:
        if self._changes:
            dialog = ChangesDialog(self._changes, self.window())
            dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            dialog.show()
