"""Points out doubtful readings once, before they are planned."""

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from core.inventory import reading_cautions
from core.model import CancelledError, Message, Order
from core.presentation.formatting import place_label
from vrpus_gui.dialogs.notes import ask
from vrpus_gui.services.i18n import at_most, say
from vrpus_gui.state import Document

_MOST_LISTED = 5


class ReadingCheck(QObject):
    show_wanted = Signal()

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        self._told: set[tuple[Order, Message]] = set()
        document.opened.connect(self._forget)

    def passes(self) -> bool:
        """Whether to go on and plan. It asks if there is a doubt that the planner has not been told of."""
        if (problem := self._document.problem) is None or not self._document.goes_by_tanks:
            return True
        stops = self._document.report.stops if self._document.report else ()
        cautions = reading_cautions(problem, self._document.tank_log, stops).items()
        if not (new := [caution for caution in cautions if caution not in self._told]):
            return True
        doubts = (
            f"{place_label(problem, order.station)} {order.product}\n{say(text)}" for order, text in new
        )
        lines = at_most(_MOST_LISTED, doubts, len(new))
        text = "\n\n".join((self.tr("Some tanks should be checked before they are planned:"), *lines))
        try:
            go_on = ask(self._window, text, self.tr("&Show them"), self.tr("&Plan anyway")) == 1
        except CancelledError:
            return False
        self._told.update(new)
        if not go_on:
            self.show_wanted.emit()
        return go_on

    def _forget(self) -> None:
        self._told.clear()
