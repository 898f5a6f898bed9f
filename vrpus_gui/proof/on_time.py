"""The dialog that shows what other chances of being on time would cost."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QDialog, QProgressBar, QWidget

from core.model import Problem
from core.presentation.formatting import number
from core.rules import chances
from vrpus_gui.dialogs.fields import ColumnList, accept_or_cancel, allow, fit_screen, run
from vrpus_gui.services.preferences import SearchOptions
from vrpus_gui.services.task import Job, Task
from vrpus_gui.state import CheckedPlan, Document
from vrpus_gui.style.labels import plain_label
from vrpus_gui.style.layouts import vbox

_CHANCES = (0.95, 0.9, 0.8)
_USUAL_VARIATION = 0.2


def compare_chances(document: Document, parent: QWidget) -> None:
    """A plan that the planner takes comes with its settings, as one step for Undo."""
    if checked := document.checked:
        dialog = OnTimeDialog(checked, parent)
        if run(dialog) and (chosen := dialog.chosen):
            settings = chosen.problem.settings
            cells = {
                "variation": round(100 * settings.variation, 6),
                "on_time": round(100 * settings.on_time, 6),
            }
            step = dialog.tr("Change the chance of being on time")
            with document.one_step(step):
                document.set_tables(document.tables.with_settings(**cells), step)
                document.set_plan(chosen.plan, step)


class OnTimeDialog(QDialog):
    def __init__(self, checked: CheckedPlan, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("What being on time costs"))
        variation = checked.problem.settings.variation or _USUAL_VARIATION
        problem = replace(checked.problem, settings=replace(checked.problem.settings, variation=variation))
        self._plans = [CheckedPlan.of(problem, checked.plan)]
        if checked.problem.settings.variation:
            text = self.tr("Legs, loading and unloading vary by {variation} %. More slack costs more.")
        else:
            text = self.tr(
                "Variation is not set, so legs, loading and unloading are taken to vary by {variation} %."
            )
        headings = [self.tr("Planned for"), self.tr("Cost"), self.tr("Difference"), self.tr("Trucks")]
        headings += [self.tr("Unserved"), self.tr("Lowest chance"), self.tr("Late stops a day")]
        self.list, self._progress = ColumnList(headings, range(1, len(headings))), QProgressBar()
        self._progress.setRange(0, 0)
        self._progress.setTextVisible(False)
        self._buttons = accept_or_cancel(self, self.tr("Use this plan"))
        note = plain_label(text.format(variation=number(100 * variation, 0)), wrap=True)
        vbox(note, self.list, self._progress, self._buttons, on=self)
        self.list.currentItemChanged.connect(self._enable)
        self.task = Task(self)
        self.task.progressed.connect(self._show)
        self.task.running_changed.connect(self._progress.setVisible)
        self.task.failed.connect(self._fail)
        self.finished.connect(self.task.cancel)
        self._show(())
        self.task.start(partial(_solve, problem, checked, SearchOptions.remembered()))
        fit_screen(self, 780, 260)

    @property
    def chosen(self) -> CheckedPlan | None:
        """None for the plan that is there already."""
        row = self.list.currentIndex().row()
        return self._plans[row] if row > 0 else None

    @Slot(object)
    def _show(self, found: tuple[CheckedPlan, ...]) -> None:
        self._plans[1:] = found
        for each in self._plans[self.list.topLevelItemCount() :]:
            odds, more = chances(each.problem, each.report), each.report.cost - self._plans[0].report.cost
            is_present = each is self._plans[0]
            self.list.add(
                [
                    self.tr("This plan") if is_present else f"{100 * each.problem.settings.on_time:.0f} %",
                    number(each.report.cost, 0),
                    "" if is_present else "+" * (more >= 0.5) + number(more, 0),
                    str(sum(bool(truck.trips) for truck in each.plan.trucks)),
                    str(len(each.plan.unserved)),
                    f"{100 * odds.lowest:.0f} %",
                    f"{sum(1 - chance for chance in odds.stops.values()):.1f}",
                ]
            )
        self.list.fit_columns()
        self._enable()

    def _enable(self) -> None:
        allow(self._buttons, self.chosen is not None)

    @Slot(object)
    def _fail(self, error: Exception) -> None:
        self.reject()
        raise error


def _solve(problem: Problem, present: CheckedPlan, options: SearchOptions, job: Job) -> None:
    from core import solving

    solving.prepare(stop=job.stop)
    found: tuple[CheckedPlan, ...] = ()
    seconds, threads = options.seconds or None, options.threads or None
    for day, plan in solving.at_chances(
        problem, present.plan, _CHANCES, seconds=seconds, threads=threads, stop=job.stop
    ):
        found += (CheckedPlan.of(day, plan),)
        job.report(found, always=True)
