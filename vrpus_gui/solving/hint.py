"""After Update plan, which changes as little as it can, a short search shows what Improve would gain."""

from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal, Slot

from core.model import Plan
from vrpus_gui.services.task import Task
from vrpus_gui.solving import worker
from vrpus_gui.state import CheckedPlan, Document

WORTH_A_HINT = 0.03
"""The share of the cost."""


class Gain(NamedTuple):
    plan: Plan
    cost: float
    share: float
    orders: int
    """How many more are served."""


class ImproveHint(QObject):
    found = Signal()

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self.gain: Gain | None = None
        """Over the document's plan. Any step drops it."""
        self._document = document
        self.task = Task(self)
        self.task.succeeded.connect(self._take)
        self.task.failed.connect(self._raise)
        document.stepped.connect(self.drop)
        document.opened.connect(self.drop)

    def start(self) -> None:
        if self._document.checked and self._document.editable:
            self.task.start(partial(worker.try_improving, self._document.checked))

    def drop(self) -> None:
        self.gain = None
        self.task.cancel()

    @Slot(object)
    def _take(self, better: CheckedPlan) -> None:
        if (now := self._document.checked) is None:
            return
        left = [len({entry.order for entry in checked.plan.unserved}) for checked in (now, better)]
        saved = now.report.cost - better.report.cost
        share = saved / now.report.cost if now.report.cost else 0.0
        if left[1] < left[0] or (left[1] == left[0] and share >= WORTH_A_HINT):
            self.gain = Gain(better.plan, saved, share, left[0] - left[1])
            self.found.emit()

    @Slot(object)
    def _raise(self, error: Exception) -> None:
        raise error
