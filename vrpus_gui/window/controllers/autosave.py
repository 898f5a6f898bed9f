"""Keeps a copy of unsaved work, and finds the copies that a crash left behind."""

import json
import logging
import shutil
import uuid
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from datetime import date, datetime
from pathlib import Path
from typing import Any

from PySide6.QtCore import QLockFile, QObject
from PySide6.QtWidgets import QMessageBox, QWidget

from core.depot import is_same_depot
from core.excel import load_snapshot, save_snapshot
from core.files import write_atomically
from core.model import InputError, Plan
from core.tables import Tables
from vrpus_gui.depot import Depots
from vrpus_gui.dialogs.fields import run
from vrpus_gui.dialogs.notes import message_box, warn
from vrpus_gui.services.timers import single_shot
from vrpus_gui.services.user_data import data_folder, own_files
from vrpus_gui.state import DayNotes, Document, Membership

_DELAY_MS = 1500
_WORK, _SOURCE, _DAY = "work.snapshot", "source.txt", "day.json"
_SAVED_DEPOT, _EDITED_DEPOT = "saved-depot.snapshot", "edited-depot.snapshot"
_Snapshots = dict[str, tuple[Tables, Plan | None]]
_log = logging.getLogger(__name__)


class Autosave(QObject):
    """Each running window has a folder, and holds a lock beside it. A free lock means a crash."""

    def __init__(self, document: Document, window: QWidget, depots: Depots) -> None:
        super().__init__(window)
        self._document, self._window, self._depots = document, window, depots
        self._root = data_folder() / "recovery"
        self._folder = self._root / uuid.uuid4().hex
        with suppress(OSError):
            self._root.mkdir(exist_ok=True)
        self._lock = _lock_of(self._folder)
        self._lock.tryLock(0)
        # One thread, so that a late write cannot bring back a copy that was removed after it.
        self._writer = ThreadPoolExecutor(1)
        self._closed = False
        self._written: dict[str, Tables] = {}
        self._timer = single_shot(self, _DELAY_MS, self._write_soon)
        document.stepped.connect(self._schedule)
        document.status_changed.connect(self._schedule)

    def write_now(self) -> bool:
        """Whether the work is now safe."""
        return not self._closed and self._write_soon().result()

    def close(self) -> None:
        self._closed = True
        self._timer.stop()
        self._writer.shutdown()
        shutil.rmtree(self._folder, ignore_errors=True)
        self._lock.unlock()

    def offer(self) -> bool:
        """Asks about each copy, newest first, until one is taken. Returns whether one was."""
        folders = {path.with_suffix("") for path in self._root.glob("*")} - {self._folder}
        for folder in sorted(folders, key=_written_at, reverse=True):
            lock = _lock_of(folder)
            if (folder / _WORK).exists():
                # Qt respects a lock that a power cut left empty, or whose process id is in use again.
                # The system refuses this removal for as long as the owner lives.
                lock.removeStaleLockFile()
            if lock.tryLock(0):
                try:
                    if self._settle(folder):
                        return True
                finally:
                    lock.unlock()
        return False

    def _settle(self, folder: Path) -> bool:
        wanted = self._ask(folder) if (folder / _WORK).exists() else False
        if wanted is None:
            return False
        if wanted:
            try:
                tables, plan = load_snapshot(folder / _WORK)
            except InputError as error:
                warn(self._window, error, self.tr("The work could not be recovered."))
                return False
            self._document.load(tables, plan, _source_of(folder), **self._ties(folder, tables))
            self._document.undo_stack.resetClean()
        if not wanted or self.write_now():
            shutil.rmtree(folder, ignore_errors=True)
        return wanted

    def _ties(self, folder: Path, tables: Tables) -> dict[str, Any]:
        """The day's depot, with its unsaved edits. A copy of format 1 joins the depot that it is like."""
        with suppress(InputError, OSError, ValueError, LookupError):
            if not (folder / _DAY).exists():
                depot = self._depots.current
                saved = depot and self._depots.store.depot_tables(depot.id)
                return (
                    {"membership": Membership(depot, saved)}
                    if depot and saved and is_same_depot(saved, tables)
                    else {}
                )
            day = json.loads((folder / _DAY).read_text(encoding="utf-8"))
            ties = {"notes": DayNotes.from_json(day), "printed": day["printed"]}
            for depot in (entry for entry in self._depots.entries if entry.id == day["depot"]):
                self._depots.choose(depot)
                saved, ties["depot"] = (
                    load_snapshot(folder / name)[0] for name in (_SAVED_DEPOT, _EDITED_DEPOT)
                )
                revisions = {date.fromisoformat(key): value for key, value in day["revisions"].items()}
                ties["membership"] = Membership(depot, saved, revisions, setting_up=day["setting_up"])
                self._depots.recall_days_before(ties["membership"], tables)
            return ties
        return {}

    def _ask(self, folder: Path) -> bool | None:
        """None puts the question off until the next start."""
        source, when = _source_of(folder), datetime.fromtimestamp(_written_at(folder))
        text = self.tr("VRPUS did not close properly. Unsaved work on “{name}” was kept at {time}.")
        name = source.name if source else self.tr("New day")
        box = message_box(
            self._window, text.format(name=name, time=f"{when:%Y-%m-%d %H:%M}"), QMessageBox.Icon.Question
        )
        recover = box.addButton(self.tr("Recover"), QMessageBox.ButtonRole.AcceptRole)
        discard = box.addButton(self.tr("Discard"), QMessageBox.ButtonRole.DestructiveRole)
        box.setEscapeButton(box.addButton(self.tr("Later"), QMessageBox.ButtonRole.RejectRole))
        box.setDefaultButton(recover)
        run(box)
        return True if box.clickedButton() is recover else False if box.clickedButton() is discard else None

    def _schedule(self) -> None:
        """Steady typing does not put the copy off."""
        if not self._closed and not self._timer.isActive():
            self._timer.start()

    def _write_soon(self) -> Future[bool]:
        document = self._document
        if not document.modified:
            return self._writer.submit(_write, self._folder, None, "", {})
        membership, day = document.membership, {**document.notes.as_json(), "printed": document.printed}
        snapshots: _Snapshots = {}
        day["depot"] = membership and membership.depot.id
        if membership and (edited := document.depot_tables):
            day["revisions"] = {str(key): value for key, value in membership.revisions.items()}
            day["setting_up"] = membership.setting_up
            snapshots = {_SAVED_DEPOT: (membership.saved, None), _EDITED_DEPOT: (edited, None)}
        # Most edits leave the depot alone, and it may hold a large matrix.
        due = {name: what for name, what in snapshots.items() if self._written.get(name) is not what[0]}
        due[_WORK] = (document.tables, document.plan_to_save)
        return self._writer.submit(self._write_and_note, due, str(document.path or ""), day)

    def _write_and_note(self, snapshots: _Snapshots, source: str, day: dict[str, Any]) -> bool:
        if written := _write(self._folder, snapshots, source, day):
            self._written |= {name: tables for name, (tables, _) in snapshots.items()}
        return written


def _write(folder: Path, snapshots: _Snapshots | None, source: str, day: dict[str, Any]) -> bool:
    try:
        if snapshots is None:
            (folder / _WORK).unlink(missing_ok=True)
        else:
            folder.mkdir(parents=True, exist_ok=True)
            write_atomically(folder / _SOURCE, source.encode(errors="replace"))
            write_atomically(folder / _DAY, json.dumps(day).encode())
            for name, (tables, plan) in snapshots.items():
                save_snapshot(folder / name, tables, plan)
    except Exception as error:
        _log.exception("The recovery copy was not written")
        if isinstance(error, InputError | OSError):
            own_files.refused.emit(error)
        return False
    return True


def _written_at(folder: Path) -> float:
    with suppress(OSError):
        return (folder / _WORK).stat().st_mtime
    return 0.0


def _source_of(folder: Path) -> Path | None:
    file = folder / _SOURCE
    name = file.read_text(encoding="utf-8", errors="replace") if file.exists() else ""
    return Path(name) if name else None


def _lock_of(folder: Path) -> QLockFile:
    lock = QLockFile(f"{folder}.lock")
    # Age alone must not free the lock of a window that has been open all day.
    lock.setStaleLockTime(0)
    return lock
