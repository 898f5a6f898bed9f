"""The automatic backups. They are numbered as they are made, because a PC's clock can be years out."""

import datetime
import re
import shutil
import zipfile
from contextlib import suppress
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from core.files import check_writable, free_name, make_folder, replacing, write_atomically
from core.model import InputError
from core.store.backups import BACKUP_SUFFIX, is_intact, is_sound, save_backup
from core.store.database import StoreError, plain_errors
from core.store.store import Store

KEPT_DAYS = 7
KEPT_MONTHS = 12
_NAME = re.compile(r"([0-9]{4}-[0-9]{2}-[0-9]{2})(?: #([0-9]+))?")


class NotCopiedError(StoreError):
    """The backup is made, but the second folder did not take its copy."""


class DailyBackup(NamedTuple):
    number: int
    """0 for those of format 2, which had none."""
    date: str
    path: Path


def automatic_backups(store: Store) -> list[DailyBackup]:
    """The newest first, from both folders."""
    found = (*_backups_in(store.backups), *_backups_in(second_folder(store)))
    return sorted(found, key=lambda backup: backup[:2], reverse=True)


def newest_sound_backup(store: Store) -> DailyBackup | None:
    return next((backup for backup in automatic_backups(store) if is_sound(store, backup.path)), None)


def keep_backups(store: Store, today: datetime.date) -> None:
    """Does whatever is still due today, in both folders."""
    back_up_daily(store, today)
    try:
        copy_to_second_folder(store)
    except InputError as error:
        raise NotCopiedError(error.faults) from error


def back_up_daily(store: Store, today: datetime.date) -> Path | None:
    """Makes today's backup unless it is there, and returns it if it is new."""
    own = _backups_in(store.backups)
    if (own and own[0].date == str(today)) or not store.depots():
        return None
    number = 1 + max((backup.number for backup in automatic_backups(store)), default=0)
    make_folder(store.backups)
    save_backup(store, path := store.backups / f"{today} #{number}{BACKUP_SUFFIX}")
    _thin_out(store.backups)
    return path


def copy_to_second_folder(store: Store) -> None:
    """The newest intact backup, if a second folder is chosen and lacks it."""
    if (folder := second_folder(store)) is None:
        return
    copied = {backup[:2] for backup in _backups_in(folder)}
    due = takewhile(lambda backup: backup[:2] not in copied, _backups_in(store.backups))
    if path := next((backup.path for backup in due if is_intact(backup.path)), None):
        with plain_errors(target := folder / path.name):
            # Without its parents: a drive that is not plugged in must not turn into a folder on this disk.
            folder.mkdir(exist_ok=True)
            with path.open("rb") as source, replacing(target) as file:
                shutil.copyfileobj(source, file)
        _thin_out(folder)


def second_folder(store: Store) -> Path | None:
    with suppress(OSError):
        if name := store.second_folder_note.read_text("utf-8", "replace").strip():
            return Path(name)
    return None


def choose_second_folder(store: Store, parent: Path | None) -> None:
    """The copies get a new folder in `parent`, so that two PCs never thin out each other's."""
    folder = second_folder(store)
    if parent is None or folder is None or parent not in (folder, folder.parent):
        folder = parent and free_name(parent / "VRPUS backups")
    if folder:
        make_folder(folder)
        check_writable(folder / f"test{BACKUP_SUFFIX}")
    write_atomically(store.second_folder_note, str(folder or "").encode())


def hold(store: Store, backup: DailyBackup) -> None:
    """Keeps a copy that is never thinned out, for when the depots start again without it."""
    make_folder(store.backups)
    with plain_errors(backup.path):
        write_atomically(store.backups / f"last sound {backup.path.name}", backup.path.read_bytes())


def _backups_in(folder: Path | None) -> list[DailyBackup]:
    """The newest first. A file that was cut short does not count, so it takes no sound one's place."""
    with suppress(OSError):
        paths = folder.glob(f"*{BACKUP_SUFFIX}") if folder else ()
        named = ((name, path) for path in paths if (name := _NAME.fullmatch(path.stem)))
        found = (DailyBackup(int(n[2] or 0), n[1], path) for n, path in named if zipfile.is_zipfile(path))
        return sorted(found, reverse=True)
    return []


def _thin_out(folder: Path) -> None:
    """One that was damaged on the disk keeps no place from a sound one.

    Reading them all would be slow, so only the last seven and the months that lose one are tested.
    """
    backups = _backups_in(folder)
    if months := {backup.date[:7] for backup in _surplus(backups)}:
        doubted = {*backups[:KEPT_DAYS], *(backup for backup in backups if backup.date[:7] in months)}
        sound = [backup for backup in backups if backup not in doubted or is_intact(backup.path)]
        for backup in _surplus(sound):
            with suppress(OSError):
                backup.path.unlink()


def _surplus(backups: list[DailyBackup]) -> set[DailyBackup]:
    """All but the last seven, and the first of each of twelve months."""
    first_of_month = {backup.date[:7]: backup for backup in backups}
    return set(backups) - {*backups[:KEPT_DAYS], *list(first_of_month.values())[:KEPT_MONTHS]}
