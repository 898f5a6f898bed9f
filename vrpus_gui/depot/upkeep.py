"""Looking after the depots: backups, restoring, renaming and removing."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFileDialog, QInputDialog, QMessageBox, QWidget

from core.depot import name_for
from core.model import CancelledError
from core.store import BACKUP_SUFFIX, automatic_backups, keep_aside, restore, save_backup
from vrpus_gui.depot.days import Days
from vrpus_gui.dialogs.notes import ask, tell
from vrpus_gui.importing import rename_depot, wait_for
from vrpus_gui.services import clock
from vrpus_gui.services.user_data import documents_folder

_WARNING = QMessageBox.Icon.Warning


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
            wait_for(
                self._window, self.tr("Backing up…"), lambda _: keep_aside(self._store), cancellable=False
            )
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
                wait_for(
                    self._window,
                    self.tr("Backing up…"),
                    lambda _: save_backup(self._store, path),
                    cancellable=False,
                )
                self.said.emit(self.tr("Saved as {path}").format(path=path))

    def restore(self) -> None:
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
        text = self.tr(
            "The file that holds your depots and their history is damaged. Your workbooks are whole."
        )
        choices: dict[str, Callable[[], Path | None]] = {}
        if backups := automatic_backups(self._store):
            latest = backups[0]
            choices[self.tr("&Restore the backup of {date}").format(date=latest.stem)] = lambda: latest
        choices |= {self.tr("Choose a &backup…"): self._pick, self.tr("Start with &no depot"): lambda: None}
        try:
            with suppress(CancelledError):
                self._restore(list(choices.values())[ask(self._window, text, *choices, kind=_WARNING)]())
        finally:
            self._mending = False

    def _restore(self, path: Path | None) -> None:
        document, had_any = self._days.document, bool(self._depots.entries or self._depots.failure)
        with self._depots.reporting():
            kept = wait_for(
                self._window, self.tr("Restoring…"), lambda _: restore(self._store, path), cancellable=False
            )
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
        backups = automatic_backups(self._store)
        folder = backups[0].parent if backups else documents_folder()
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
