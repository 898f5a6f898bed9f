"""One line that says what matters most now, with the buttons that deal with it."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from core.model.clock import clock_text, whole_minutes
from core.presentation.concerns import has_worsened
from core.presentation.names import located_by_name, short_names, with_names
from vrpus_gui.dialogs.notice import Notice
from vrpus_gui.plan.changes_dialog import ChangesDialog, offer_name
from vrpus_gui.services import clock
from vrpus_gui.services.i18n import listed, say
from vrpus_gui.solving import SearchResult, Solver
from vrpus_gui.solving.worker import Aim
from vrpus_gui.state import Document
from vrpus_gui.style import theme
from vrpus_gui.style.labels import number
from vrpus_gui.window.commands import Commands

_MOST_NAMED = 4


class Banner(Notice):
    outdated = Signal()
    """The plan is no longer the last search's."""

    def __init__(self, document: Document, solver: Solver, commands: Commands, parent: QWidget) -> None:
        super().__init__(parent)
        self._document, self._solver, self._commands = document, solver, commands
        self._result: SearchResult | None = None
        self._missed: float | None = None
        self.from_now = QAction(self.tr("Start from now"), self)
        self.show_fault = QAction(self.tr("Show me"), self)
        self.details = self.action(self.tr("What changed…"), self._show_changes)
        document.status_changed.connect(self._refresh)
        document.opened.connect(self._forget)
        document.stepped.connect(self._forget)
        solver.finished.connect(self._on_result)
        self._refresh()

    def _refresh(self) -> None:
        self.say(*self._notice())

    def _notice(self) -> tuple[str, str, Sequence[QAction]]:
        document, commands, colours = self._document, self._commands, theme.current()
        changes = [self.details] if self._result and self._result.offers else []
        if document.faults:
            text = self.tr("⚠ To correct or complete before solving: {count}.")
            return text.format(count=len(document.faults)), colours.error_fill, [self.show_fault]
        if document.busy:
            return "", colours.marked, []
        if document.out_of_date:
            text = self.tr("⚠ The plan is out of date: the input has changed since it was made.")
            return text, colours.warning_fill, [commands.update, commands.solve]
        if (checked := document.checked) and (broken := checked.report.violations):
            text = self.tr("⚠ Rules broken: {count}. {first}")
            first = located_by_name(broken[0], short_names(checked.problem))
            text = text.format(count=len(broken), first=say(first))
            return text, colours.error_fill, [*changes, commands.update]
        if self._missed is not None:
            text = self.tr("⚠ The first loading, at {time} today, is already past. Is the date right?")
            return (
                text.format(time=clock_text(whole_minutes(self._missed))),
                colours.warning_fill,
                [*changes, self.from_now],
            )
        if self._result and self._result.offers:
            return *self._changes(self._result), [*changes, commands.undo]
        if document.plan and document.seen and len(document.plan.unserved) > len(document.seen.plan.unserved):
            text = self.tr("⚠ Orders have lost their truck. Update plan finds them another.")
            return text, colours.warning_fill, [commands.update]
        if (
            checked
            and document.seen
            and document.running_time
            and has_worsened(checked.problem, document.seen.report, checked.report)
        ):
            text = self.tr("⚠ A stop will be late, or fuel stays aboard. Update plan may find a remedy.")
            return text, colours.warning_fill, [commands.update]
        if document.is_sample and document.plan is None:
            text = self.tr("This is a sample day to try things on. Press Solve, or set up your own depot.")
            return text, colours.marked, [commands.solve, commands.set_up, commands.open]
        return "", colours.marked, []

    def _changes(self, result: SearchResult) -> tuple[str, str]:
        """The text and its colour. A broken promise comes first, and the other offers last."""
        offer, colours = result.offers[result.in_use], theme.current()
        lines = [say(offer.comparison.summary)]
        if offer.broken:
            first = say(with_names(offer.broken[0].text, short_names(result.after.problem)))
            text = self.tr("⚠ Promises broken: {count}. {first}")
            lines.insert(0, text.format(count=len(offer.broken), first=first))
        if 0 < len(offer.sheets) <= _MOST_NAMED:
            lines[-1] += " " + self.tr("Trucks whose sheets change: {trucks}").format(
                trucks=listed(offer.sheets)
            )
        text = self.tr("{offer}: cost {cost}, sheets {count}, promises broken {broken}.")
        others = [
            text.format(
                offer=offer_name(o), cost=number(o.cost, 0), count=len(o.sheets), broken=len(o.broken)
            )
            for o in result.offers
            if o is not offer
        ]
        lines += [self.tr("Also on offer. {offers}").format(offers=" ".join(others))] if others else []
        return "\n".join(lines), colours.warning_fill if offer.broken else colours.marked

    def _on_result(self, result: SearchResult) -> None:
        self._result, self._missed = result, self._missed_loading(result)
        several = len(result.offers) > 1
        self.details.setText(self.tr("Compare the offers…") if several else self.tr("What changed…"))
        self._refresh()

    def _missed_loading(self, result: SearchResult) -> float | None:
        """When a fresh plan for today begins, if that is before now and nobody has given the time."""
        document, today, plan = self._document, clock.today(), result.after
        told = (
            document.printed
            or plan.problem.settings.not_before
            or any(t.frozen_trips for t in plan.plan.trucks)
        )
        if told or result.request.aim is not Aim.SOLVE or document.is_sample or document.date != today:
            return None
        starts = [trip.load_from for times in plan.report.timetables.values() for trip in times.trips]
        return min(starts) if starts and min(starts) < clock.minutes_since(today) else None

    def _forget(self) -> None:
        self._result = self._missed = None
        self.outdated.emit()
        self._refresh()

    def _show_changes(self) -> None:
        if (result := self._result) and result.offers:
            dialog = ChangesDialog(result.after.problem, result.offers, result.in_use, self.window())
            dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            dialog.chosen.connect(partial(self._solver.choose, result))
            self.outdated.connect(dialog.use.hide)
            dialog.show()
