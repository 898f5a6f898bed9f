"""The store as the window uses it: the depots, the one in use, and what to say when the store fails."""

import datetime
import logging
from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QObject, Qt, Signal, Slot
from PySide6.QtWidgets import QWidget

from core.depot import date_of
from core.dispatching import DAYS_COUNTED
from core.folders import is_shared
from core.model import InputError
from core.store import DamagedStoreError, DepotEntry, Store, daily
from core.tables import Table, Tables
from vrpus_gui.dialogs.notes import complain, warn
from vrpus_gui.services import clock
from vrpus_gui.services.task import Task
from vrpus_gui.services.user_data import data_folder, own_files, settings
from vrpus_gui.state import Membership

_IN_USE, _SHARED = "depot", "warned_of_folder"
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
        self._reported: set[str] = set()
        own_files.refused.connect(self._on_refused, Qt.ConnectionType.QueuedConnection)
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
            self._report(self.failure, self.tr("Your depots could not be opened. Workbooks still work."))
        else:
            self.back_up()
        folder = self.store.folder
        if is_shared(folder) and settings().value(_SHARED) != str(folder):
            settings().setValue(_SHARED, str(folder))
            text = self.tr(
                "Your depots are kept in {folder}, which is on a network or in OneDrive. They can be damaged "
                "there. Have them kept on this PC's own disk, and send only the daily backups to that place."
            )
            complain(self._window, text.format(folder=folder))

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
            self._backup.start(lambda _: daily.keep_backups(store, today))

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Ends the block if the store fails, and tells the planner why."""
        try:
            yield
        except InputError as error:
            self._failed.emit(error)

    @Slot(object)
    def _report(self, error: InputError | OSError, outcome: str = "") -> None:
        if isinstance(error, DamagedStoreError):
            self.damaged.emit()
        else:
            warn(self._window, error, outcome)

    @Slot(object)
    def _on_no_backup(self, error: Exception) -> None:
        if not isinstance(error, InputError):
            raise error
        if isinstance(error, daily.NotCopiedError):
            text = self.tr("Today's backup is made, but could not be copied to the second folder.")
        else:
            text = self.tr("Today's automatic backup could not be made.")
        self._report_once(error, text)

    @Slot(object)
    def _on_refused(self, error: InputError | OSError) -> None:
        text = self.tr(
            "VRPUS cannot keep its settings, import answers or recovery copy. Save your work often."
        )
        self._report_once(error, text)

    def _report_once(self, error: InputError | OSError, outcome: str) -> None:
        """For work in the background, which fails again at each try."""
        if outcome not in self._reported:
            self._reported.add(outcome)
            self._report(error, outcome)
