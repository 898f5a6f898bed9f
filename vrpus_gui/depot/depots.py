"""The store as the window uses it: the depots, the one in use, and what to say when the store fails."""

import datetime
import logging
from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QObject, Qt, Signal, Slot
from PySide6.QtWidgets import QMessageBox, QWidget

from core.depot import date_of
from core.dispatching import DAYS_COUNTED
from core.model import InputError
from core.store import DamagedStoreError, DepotEntry, Store, back_up_daily
from core.tables import Table, Tables
from vrpus_gui.dialogs.notes import tell
from vrpus_gui.services import clock
from vrpus_gui.services.i18n import say
from vrpus_gui.services.task import Task
from vrpus_gui.services.user_data import data_folder, settings
from vrpus_gui.state import Membership

_IN_USE = "depot"
_TANK_LOG = datetime.timedelta(14)
_log = logging.getLogger(__name__)


class Depots(QObject):
    changed = Signal()
    """The depots, the one in use, or its saved days."""
    damaged = Signal()
    _failed = Signal(object)

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self.store = Store(data_folder())
        self.entries: list[DepotEntry] = []
        self.failure: InputError | None = None
        """Why the store could not be opened. The window then works on workbooks alone."""
        self._window = window
        self._chosen = str(settings().value(_IN_USE))
        self._backup = Task(self)
        self._backup.failed.connect(self._on_no_backup)
        self._warned = False
        # Queued, so that the command that failed has ended before anything is restored under it.
        self._failed.connect(self._report, Qt.ConnectionType.QueuedConnection)
        self.reload()

    @property
    def current(self) -> DepotEntry | None:
        chosen = (entry for entry in self.entries if str(entry.id) == self._chosen)
        return next(chosen, self.entries[0] if self.entries else None)

    def reload(self) -> None:
        try:
            self.store.open()
            self.entries, self.failure = self.store.depots(), None
        except InputError as error:
            _log.warning("The store cannot be opened: %s", error)
            self.entries, self.failure = [], error
        self.changed.emit()

    def begin(self) -> None:
        """Once the window is up."""
        if self.failure:
            self._report(self.failure)
        else:
            self.back_up()

    def choose(self, depot: DepotEntry) -> None:
        self._chosen = str(depot.id)
        settings().setValue(_IN_USE, self._chosen)
        self.reload()

    def create(self, name: str, tables: Tables) -> DepotEntry:
        self.store.open()
        self.choose(depot := self.store.create_depot(name, tables))
        return depot

    def recall_days_before(self, membership: Membership, day: Tables) -> None:
        """Notes what the store knows of the drivers' shifts and the tanks before that day."""
        if (date := date_of(day)) is None:
            return
        depot, eve = membership.depot.id, date - datetime.timedelta(1)
        membership.shifts = tuple(self.store.shifts(depot, date - datetime.timedelta(DAYS_COUNTED), eve))
        if day.rows[Table.TANKS]:
            log = self.store.tank_log(depot, date - _TANK_LOG, eve)
            membership.recall(day, log, self.store.sales_before(depot, date))

    def back_up(self) -> None:
        """Makes the day's automatic backup in the background, if it is still due."""
        if self.entries and not self._backup.running:
            store, today = self.store, clock.today()
            self._backup.start(lambda _: back_up_daily(store, today))

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Ends the block if the store fails, and tells the planner why."""
        try:
            yield
        except InputError as error:
            self._failed.emit(error)

    @Slot(object)
    def _report(self, error: InputError) -> None:
        if isinstance(error, DamagedStoreError):
            self.damaged.emit()
        else:
            tell(self._window, reasons(error), QMessageBox.Icon.Warning)

    @Slot(object)
    def _on_no_backup(self, error: Exception) -> None:
        if not isinstance(error, InputError):
            raise error
        warned, self._warned = self._warned, True
        if isinstance(error, DamagedStoreError) and not warned:
            self.damaged.emit()
        elif not warned:
            text = self.tr("Today's automatic backup could not be made.")
            tell(self._window, f"{text}\n\n{reasons(error)}", QMessageBox.Icon.Warning)


def reasons(error: InputError) -> str:
    return "\n".join(say(fault.text) for fault in error.faults)
