"""One sentence on how good the plan is, worked out in the background.

Unless the planner has asked, the bar is silent until the bound says something.
"""

from functools import partial

from PySide6.QtCore import Qt, Signal, Slot
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QPushButton, QWidget

from core.model import Message, Plan, Problem, message
from core.rules import Report, check
from core.rules.gap import gap_sentence, proven_bound
from vrpus_gui.proof.bounding import find_bound
from vrpus_gui.proof.operators import OperatorsDialog
from vrpus_gui.services.i18n import say
from vrpus_gui.services.task import Task
from vrpus_gui.style import theme
from vrpus_gui.style.labels import ink, number, plain_label, tooltip

# A wider gap is more often the bound's weakness than the plan's, and would only cause doubt.
_WIDEST_TELLING_GAP = 0.10


class ProofBar(QWidget):
    bound_found = Signal(float)
    """For the problem last shown, and above the bound that its plan has. Store it and show the plan again."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._shown: tuple[Problem, Plan, Report] | None = None
        self._reason: Message | None = None
        self._asked = self._stopped = self._finished = False
        self._task = Task(self)
        self.sentence = plain_label(wrap=True)
        self.activity = QProgressBar(minimum=0, maximum=0, textVisible=False)
        self.activity.setFixedSize(48, 8)
        self.activity.setAccessibleName(self.tr("Checking how good this plan is…"))
        self.ask = QPushButton(self.tr("How good is it?"))
        self.cancel = QPushButton(self.tr("Stop checking"))
        self.details = QPushButton(self.tr("Details…"))
        self._lay_out()
        self.ask.clicked.connect(self._ask)
        self.cancel.clicked.connect(self._stop)
        self.details.clicked.connect(self._show_details)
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
            self._reason, self._asked, self._finished = None, False, False
            self.abort()
        self._refresh()

    @Slot()
    def start(self) -> None:
        if self._shown and self._can_learn_more() and not self.running:
            self._stopped = False
            self._task.start(partial(find_bound, *self._shown[:2]))

    def abort(self) -> None:
        """Returns at once, and drops what was not yet passed on."""
        self._task.cancel()

    def shutdown(self) -> None:
        """`task.shutdown` then waits for the thread."""
        self.abort()

    def _lay_out(self) -> None:
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.sentence, 1)
        for widget in (self.activity, self.cancel, self.ask, self.details):
            row.addWidget(widget, 0, Qt.AlignmentFlag.AlignVCenter)

    def _can_learn_more(self) -> bool:
        if self._shown is None or self._reason:
            return False
        _, plan, report = self._shown
        return bool(plan.trucks) and report.valid and not plan.unserved and self._bound() != report.cost

    def _bound(self) -> float | None:
        return proven_bound(*self._shown[1:]) if self._shown else None

    @Slot()
    def _ask(self) -> None:
        self._asked = True
        self.start()
        self._refresh()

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

    @Slot()
    def _show_details(self) -> None:
        if self._shown and (origin := self._shown[1].origin):
            dialog = OperatorsDialog(origin, self._shown[2], self)
            dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            dialog.open()

    @Slot()
    def _refresh(self) -> None:
        self.setVisible(self._shown is not None)
        if self._shown is None:
            return
        _, plan, report = self._shown
        bound, origin = self._bound(), plan.origin
        self._show_sentence(report.cost, bound)
        self.activity.setVisible(self.running and self._asked)
        self.cancel.setVisible(self.running and self._asked)
        self.ask.setVisible(self._can_learn_more() and not self.running and not self._finished)
        self.details.setVisible(bool(origin and origin.operators))

    def _show_sentence(self, cost: float, bound: float | None) -> None:
        colours = theme.current()
        text, colour, hint = "", colours.muted, ""
        if bound is not None and (self._asked or bound >= cost * (1 - _WIDEST_TELLING_GAP)):
            text, colour = say(gap_sentence(cost, bound)), colours.good if bound == cost else colours.text
            hint = self.tr("No plan that serves every order can cost less than {bound}.")
            hint = tooltip(hint.format(bound=number(bound // 0.01 / 100 if bound < cost else cost, 2)))
        elif self._asked and self.running:
            text = self.tr("Checking how good this plan is…")
        elif self._asked and self._finished:
            text = say(self._reason or message("No lower bound is known."))
        self.sentence.setText(text)
        self.sentence.setToolTip(hint)
        ink(self.sentence, colour)
