"""How good the plan is: a lower bound that is worked out in the background, and how it was proved."""

import time
from functools import partial

from PySide6.QtCore import Qt, Signal, Slot
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QProgressBar, QPushButton, QWidget

from core.model import Message, Plan, Problem, message
from core.rules import Report, check
from core.rules.gap import gap_sentence, proven_bound
from vrpus_gui.services.i18n import say
from vrpus_gui.services.task import Job, Task
from vrpus_gui.style.labels import number, plain_label
from vrpus_gui.style.layouts import NO_MARGINS, hbox

# Each bound that is passed on changes the plan, and with it every view.
_REPORT_GAP_SECONDS = 3.0


class ProofBar(QWidget):
    bound_found = Signal(float)
    """For the problem last shown, and above the bound that its plan has. Store it and show the plan again."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._shown: tuple[Problem, Plan, Report] | None = None
        self._reason: Message | None = None
        self._stopped = self._finished = False
        self._task = Task(self)
        self.sentence = plain_label(wrap=True)
        self.activity = QProgressBar(minimum=0, maximum=0, textVisible=False)
        self.activity.setFixedSize(48, 8)
        self.activity.setAccessibleName(self.tr("Checking how good this plan is…"))
        self.ask = QPushButton(self.tr("How good is it?"))
        self.cancel = QPushButton(self.tr("Stop checking"))
        self._lay_out()
        self.ask.clicked.connect(self.start)
        self.cancel.clicked.connect(self._stop)
        self._task.progressed.connect(self._pass_on)
        self._task.succeeded.connect(self._on_result)
        self._task.failed.connect(self._on_failure)
        self._task.running_changed.connect(self._refresh)
        self._refresh()

    @property
    def running(self) -> bool:
        return self._task.running

    def show_plan(self, problem: Problem | None, plan: Plan | None, report: Report | None = None) -> None:
        """A bound belongs to the problem, so its search goes on while only the plan changes."""
        before = self._shown
        if before and before[0] is problem and before[1] is plan:
            return
        self._shown = (problem, plan, report or check(problem, plan)) if problem and plan else None
        if not before or (before[0] is not problem and before[0] != problem):
            self._reason, self._finished = None, False
            self._task.cancel()
        self._refresh()

    @Slot()
    def start(self) -> None:
        if self._shown and self._can_learn_more() and not self.running:
            self._stopped = False
            self._task.start(partial(_find_bound, *self._shown[:2]))

    def shutdown(self) -> None:
        """Returns at once, and drops what was not yet passed on. `task.shutdown` waits for the thread."""
        self._task.cancel()

    def _lay_out(self) -> None:
        row = hbox((self.sentence, 1), on=self, margins=NO_MARGINS)
        for widget in (self.activity, self.cancel, self.ask):
            row.addWidget(widget, 0, Qt.AlignmentFlag.AlignVCenter)

    def _can_learn_more(self) -> bool:
        if self._shown is None or self._reason:
            return False
        _, plan, report = self._shown
        return bool(plan.trucks) and report.valid and not plan.unserved and self._bound() != report.cost

    def _bound(self) -> float | None:
        return proven_bound(*self._shown[1:]) if self._shown else None

    @Slot()
    def _stop(self) -> None:
        """What is proven by now is kept."""
        self._stopped = True
        self._task.stop()

    @Slot(object)
    def _pass_on(self, bound: float) -> None:
        if self._shown and bound > (self._shown[1].lower_bound or -1.0):
            self.bound_found.emit(bound)

    @Slot(object)
    def _on_result(self, result: float | Message | None) -> None:
        self._finished = not self._stopped
        if isinstance(result, Message):
            self._reason = result
        elif result is not None:
            self._pass_on(result)
        self._refresh()

    @Slot(object)
    def _on_failure(self, error: Exception) -> None:
        raise error

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    @Slot()
    def _refresh(self) -> None:
        if self._shown is None or not self.isVisible():
            return
        problem, _, report = self._shown
        self.sentence.setText(self._words(problem, report.cost))
        self.activity.setVisible(self.running)
        self.cancel.setVisible(self.running)
        self.ask.setVisible(self._can_learn_more() and not self.running and not self._finished)

    def _words(self, problem: Problem, cost: float) -> str:
        if (bound := self._bound()) is None:
            if self.running:
                return self.tr("Checking how good this plan is…")
            return say(self._reason or message("No lower bound is known."))
        least = self.tr("No plan that serves every order can cost less than {bound}.")
        least = least.format(bound=number(bound // 0.01 / 100 if bound < cost else cost, 2))
        return "\n".join((say(gap_sentence(cost, bound)), least, self._method(problem)))

    def _method(self, problem: Problem) -> str:
        from core.exact import out_of_reach

        if out_of_reach(problem):
            return self.tr(
                "Proved by a linear program over all possible trips, with some of the rules left out. "
                "The cheapest real plan usually costs more than this bound."
            )
        return self.tr("Proved by branch and price over all possible routes.")


def _find_bound(problem: Problem, plan: Plan, job: Job) -> float | Message | None:
    """The bound, or the reason why there can be none. Weaker bounds are reported on the way."""
    # The solvers are imported late, because that takes a second.
    from core import exact, solving

    if reason := exact.why_no_bound(problem):
        return reason
    solving.prepare(stop=job.stop)
    due = time.monotonic() + _REPORT_GAP_SECONDS

    def report(bound: float) -> None:
        nonlocal due
        if time.monotonic() >= due:
            due = time.monotonic() + _REPORT_GAP_SECONDS
            job.report(bound)

    return exact.lower_bound(problem, plan, stop=job.stop, on_bound=report)
