"""Looking after the depots: backups, restoring, renaming and removing."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFileDialog, QInputDialog, QMessageBox, QWidget

from core.depot import name_for
from core.model import CancelledError
from core.store import BACKUP_SUFFIX, DamagedStoreError, daily, keep_aside, restore, save_backup
from vrpus_gui.depot.days import Days
from vrpus_gui.dialogs.notes import ask, tell
from vrpus_gui.importing import rename_depot, wait_for
from vrpus_gui.services import clock
from vrpus_gui.services.menu import Choice
from vrpus_gui.services.user_data import documents_folder

_WARNING = QMessageBox.Icon.Warning
_Result = TypeVar("_Result")


class Upkeep(QObject):
    said = Signal(str)
    """A line for the status bar."""

    def __init__(self, days: Days, close_day: Callable[[], bool], window: QWidget) -> None:
        super().__init__(window)
        self._days, self._depots, self._store = days, days.depots, days.depots.store
        self._close_day, self._window = close_day, window
        self._mending = False
        self._depots.damaged.connect(self._mend)

    def make_depot(self) -> bool:
        """From the open day. Returns whether it did."""
        if name := self._ask_name(self.tr("Keep as a new depot"), name_for(self._days.document.tables)):
            with self._depots.reporting():
                self._days.make_depot(name)
                return True
        return False

    def rename(self) -> None:
        depot, document = self._depots.current, self._days.document
        if depot and (name := self._ask_name(self.tr("Rename the depot"), depot.name)):
            with self._depots.reporting():
                renamed = self._store.rename_depot(depot.id, name)
                rename_depot(depot.name, renamed.name)
                if document.membership and document.membership.depot == depot:
                    document.membership.depot = renamed
                self._depots.reload()
                document.status_changed.emit()

    def remove(self) -> None:
        if (depot := self._depots.current) is None:
            return
        with suppress(CancelledError), self._depots.reporting():
            text = self.tr(
                "Remove “{depot}” with its saved days ({count})? "
                "Your workbooks stay, and a backup is made first."
            )
            days = len(self._store.days(depot.id))
            self._confirm(text.format(depot=depot.name, count=days), self.tr("&Remove"))
            self._wait(self.tr("Backing up…"), lambda: keep_aside(self._store))
            self._store.delete_depot(depot.id)
            self._depots.reload()

    def back_up(self) -> None:
        suggested = documents_folder() / f"VRPUS {clock.today()}{BACKUP_SUFFIX}"
        name, _ = QFileDialog.getSaveFileName(
            self._window, self.tr("Back up"), str(suggested), self._filter()
        )
        if name:
            path = Path(name if name.endswith(BACKUP_SUFFIX) else name + BACKUP_SUFFIX)
            with self._depots.reporting():
                self._wait(self.tr("Backing up…"), lambda: save_backup(self._store, path))
                self.said.emit(self.tr("Saved as {path}").format(path=path))

    def second_folders(self) -> Iterator[Choice]:
        folder = daily.second_folder(self._store)
        yield Choice(self.tr("No second folder"), partial(self._use_second_folder, None), folder is None)
        if folder:
            yield Choice(str(folder), self._depots.back_up, True)
        yield Choice(self.tr("Choose a folder on another disk…"), self._choose_second_folder)

    def _choose_second_folder(self) -> None:
        title = self.tr("Second folder for daily backups")
        if name := QFileDialog.getExistingDirectory(self._window, title, str(documents_folder())):
            self._use_second_folder(Path(name))

    def _use_second_folder(self, parent: Path | None) -> None:
        with self._depots.reporting():
            daily.choose_second_folder(self._store, parent)
            if folder := daily.second_folder(self._store):
                self._depots.back_up()
                self.said.emit(self.tr("Each daily backup is also copied to {folder}.").format(folder=folder))

    def restore(self) -> None:
        if isinstance(self._depots.failure, DamagedStoreError):
            self._mend()
            return
        with suppress(CancelledError):
            path = self._pick()
            if self._depots.entries:
                text = self.tr(
                    "The depots and days in {name} take the place of all those on this PC. "
                    "The present ones are kept as a backup."
                )
                self._confirm(text.format(name=path.name), self.tr("&Restore"))
            self._restore(path)

    def _mend(self) -> None:
        """The open day stays open, so that it can be saved into the restored depot."""
        if self._mending:
            return
        self._mending = True
        try:
            with suppress(CancelledError), self._depots.reporting():
                self._restore(self._ask_for_backup())
        finally:
            self._mending = False

    def _ask_for_backup(self) -> Path | None:
        """None is the wish to start with no depot."""
        text = self.tr(
            "The file that holds your depots and their history is damaged or missing. "
            "Your workbooks are whole."
        )
        others = (self.tr("Choose a &backup…"), self.tr("Start with &no depot"))
        sound = self._wait(self.tr("Checking the backups…"), lambda: daily.newest_sound_backup(self._store))
        if sound:
            text += "\n\n" + self.tr(
                "To bring back a day saved after the backup, open its workbook and save it."
            )
        newest = [self.tr("&Restore the backup of {date}").format(date=sound.date)] if sound else []
        answer = ask(self._window, text, *newest, *others, kind=_WARNING) - len(newest)
        if sound and answer < 0:
            return sound.path
        path = None if answer else self._pick()
        if sound:
            daily.hold(self._store, sound)
        return path

    def _wait(self, text: str, work: Callable[[], _Result]) -> _Result:
        return wait_for(self._window, text, lambda _: work(), cancellable=False)

    def _restore(self, path: Path | None) -> None:
        document, had_any = self._days.document, bool(self._depots.entries or self._depots.failure)
        with self._depots.reporting():
            kept = self._wait(self.tr("Restoring…"), lambda: restore(self._store, path))
            self._depots.reload()
            if document.membership and document.membership.depot not in self._depots.entries:
                document.membership = None
                document.status_changed.emit()
            lines = [self.tr("Depots now on this PC: {count}.").format(count=len(self._depots.entries))]
            if kept and had_any:
                lines.append(self.tr("What was there before is kept as {path}.").format(path=kept))
            tell(self._window, "\n\n".join(lines))

    def _confirm(self, text: str, answer: str) -> None:
        ask(self._window, text, answer, kind=_WARNING, cancel_by_default=True)
        if not self._close_day():
            raise CancelledError

    def _pick(self) -> Path:
        backups = daily.automatic_backups(self._store)
        folder = backups[0].path.parent if backups else documents_folder()
        name, _ = QFileDialog.getOpenFileName(self._window, self.tr("Restore"), str(folder), self._filter())
        if not name:
            raise CancelledError
        return Path(name)

    def _filter(self) -> str:
        return self.tr("VRPUS backup ({pattern})").format(pattern=f"*{BACKUP_SUFFIX}")

    def _ask_name(self, title: str, suggested: str) -> str:
        name, accepted = QInputDialog.getText(
            self._window, title, self.tr("The depot's name"), text=suggested
        )
        return name.strip() if accepted else ""
