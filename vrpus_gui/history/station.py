"""The last deliveries to the selected station: a line in the status bar, and a list on request."""

from contextlib import suppress

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QLabel, QWidget

from core.model import InputError
from core.presentation.names import short_names
from core.store import PastDelivery
from vrpus_gui.depot import Depots
from vrpus_gui.dialogs.fields import ColumnList, button_box, fit_screen, run
from vrpus_gui.services.clock import date_text
from vrpus_gui.services.timers import single_shot
from vrpus_gui.state import Document
from vrpus_gui.style.labels import clock, number, plain_label
from vrpus_gui.style.layouts import vbox

_IN_A_LINE = 4
_IN_THE_LIST = 60
_PAUSE_MS = 150


class LastDeliveries(QLabel):
    def __init__(self, document: Document, depots: Depots, parent: QWidget) -> None:
        super().__init__(parent)
        self._document, self._depots = document, depots
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setMinimumWidth(1)
        self.setContentsMargins(8, 0, 0, 0)
        # So that running down the table with an arrow key does not ask the store for every row.
        document.selection.changed.connect(single_shot(self, _PAUSE_MS, self._refresh).start)

    def show_list(self) -> None:
        with self._depots.reporting():
            deliveries = self._deliveries(_IN_THE_LIST)
            run(LastDeliveriesDialog(self.window(), self._station, deliveries))

    @property
    def _station(self) -> str:
        problem, station = self._document.problem, self._document.selection.station or ""
        return short_names(problem).get(station, station) if problem else station

    def _deliveries(self, most: int) -> list[PastDelivery]:
        document, station = self._document, self._document.selection.station
        if document.membership is None or station is None:
            return []
        return self._depots.store.last_deliveries(document.membership.depot.id, station, document.date, most)

    def _refresh(self) -> None:
        self.clear()
        # A line that nobody asked for is not worth a message.
        with suppress(InputError):
            if deliveries := self._deliveries(_IN_A_LINE):
                drops = "  ·  ".join(f"{d.date:%m-%d} {d.product} {number(d.quantity)}" for d in deliveries)
                text = self.tr("Last deliveries to {station}: {deliveries}")
                self.setText(text.format(station=self._station, deliveries=drops))


class LastDeliveriesDialog(QDialog):
    def __init__(self, parent: QWidget, station: str, deliveries: list[PastDelivery]) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Last deliveries to {station}").format(station=station))
        headings = [
            self.tr("Date"),
            self.tr("Time"),
            self.tr("Product"),
            self.tr("Quantity"),
            self.tr("Truck"),
        ]
        self.list = ColumnList(headings, figures=(3, 4))
        for d in deliveries:
            self.list.add([date_text(d.date), clock(d.unload_from), d.product, number(d.quantity), d.truck])
        self.list.fit_columns()
        notes = [] if deliveries else [self.tr("No earlier saved day has a delivery to this station.")]
        vbox(*map(plain_label, notes), self.list, button_box(self), on=self)
        fit_screen(self, 560, 400)
