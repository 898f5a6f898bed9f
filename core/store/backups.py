"""Backups: one zip file with the database, the remembered import answers and the settings."""

import datetime
import errno
import re
import shutil
import sqlite3
import zipfile
import zlib
from contextlib import closing, suppress
from pathlib import Path

from core.files import free_name, make_folder, move, replacing, scratch_in, write_atomically
from core.model import message
from core.store import schema
from core.store.checking import check_whole
from core.store.database import DamagedStoreError, StoreError, connect, plain_errors, transaction
from core.store.store import FILE_NAME, Store, new_depot_id

BACKUP_SUFFIX = ".vrpus-backup"
_OTHER_FILES = ("mappings/*.json", "settings.ini")
_BAD_ARCHIVE = (zipfile.BadZipFile, zlib.error, KeyError, EOFError, RuntimeError, UnicodeError)
_UNREADABLE = (errno.ENOENT, errno.EINVAL, errno.EIO)


class BadBackupError(StoreError):
    def __init__(self, path: Path) -> None:
        super().__init__(
            message("{name} is no VRPUS backup, or it is damaged. Nothing was changed.", name=path.name)
        )


def save_backup(store: Store, path: Path) -> None:
    """The copy is checked first, so a damaged store never takes the place of a sound backup."""
    with plain_errors(path), scratch_in(path.parent) as scratch:
        store.copy_to(scratch / FILE_NAME)
        check_whole(scratch / FILE_NAME, store.path)
        with (
            replacing(path) as file,
            zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        ):
            archive.write(scratch / FILE_NAME, FILE_NAME)
            for other in (found for pattern in _OTHER_FILES for found in store.folder.glob(pattern)):
                archive.writestr(other.relative_to(store.folder).as_posix(), other.read_bytes())


def is_intact(path: Path) -> bool:
    """Whether the file is still as it was written, by the zip's own checksums."""
    with suppress(*_BAD_ARCHIVE, OSError), zipfile.ZipFile(path) as archive:
        return FILE_NAME in archive.namelist() and archive.testzip() is None
    return False


def is_sound(store: Store, path: Path) -> bool:
    """Whether the backup could be restored."""
    with plain_errors(store.path), scratch_in(store.folder) as scratch, suppress(BadBackupError):
        _unpack(path, scratch / FILE_NAME)
        return True
    return False


def restore(store: Store, path: Path | None) -> Path | None:
    """Puts a backup in the store's place, or an empty store for None. Returns where the old one was kept.

    The depots go last, so that after any failure they are as they were.
    """
    with plain_errors(store.path), scratch_in(store.folder) as scratch:
        others = _unpack(path, scratch / FILE_NAME) if path else {}
        (restored := Store(scratch)).open()
        kept = keep_aside(store)
        _keep_apart(restored, store)
        for name, content in others.items():
            make_folder((store.folder / name).parent)
            write_atomically(store.folder / name, content)
        # Through SQLite, which makes it one transaction even while another window has the file open.
        with closing(connect(restored.path)) as source, closing(connect(store.path)) as target:
            source.backup(target, progress=_give_up_when_busy)
    return kept


def keep_aside(store: Store) -> Path | None:
    """Keeps the store as it is now among the backups. A damaged file is moved there."""
    stamp = f"{datetime.datetime.now():%Y-%m-%d %H.%M.%S}"
    with plain_errors(store.path):
        if not store.path.exists() or not store.path.stat().st_size:
            return None
        make_folder(store.backups)
        try:
            save_backup(store, kept := free_name(store.backups / f"replaced {stamp}{BACKUP_SUFFIX}"))
        except DamagedStoreError:
            move(store.path, kept := free_name(store.backups / f"damaged {stamp}.sqlite"))
            with suppress(FileNotFoundError):
                move(Path(f"{store.path}-journal"), Path(f"{kept}-journal"))
    return kept


def _keep_apart(restored: Store, present: Store) -> None:
    """Format 2 numbered depots from 1. A window that is open on one must not save into another."""
    try:
        names = dict(present.depots())
    except DamagedStoreError:
        return
    for depot, name in restored.depots():
        if names.get(depot, name) != name:
            with transaction(restored.path, write=True) as connection:
                schema.renumber(connection, depot, new_depot_id())


def _give_up_when_busy(status: int, remaining: int, total: int) -> None:
    """Python would otherwise try again for ever."""
    if status in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
        error = sqlite3.OperationalError("database is locked")
        error.sqlite_errorcode = status
        raise error


def _unpack(path: Path, database: Path) -> dict[str, bytes]:
    """Writes and checks the database, and returns the other files by name."""
    try:
        with zipfile.ZipFile(path) as archive:
            with archive.open(FILE_NAME) as source, database.open("wb") as target:
                shutil.copyfileobj(source, target)
            others = {name: archive.read(name) for name in archive.namelist() if _is_other_file(name)}
        check_whole(database, path)
    except (*_BAD_ARCHIVE, DamagedStoreError) as error:
        raise BadBackupError(path) from error
    except OSError as error:
        if error.errno not in _UNREADABLE:
            raise
        raise BadBackupError(path) from error
    return others


def _is_other_file(name: str) -> bool:
    return re.fullmatch(r"settings\.ini|mappings/[^/\\:]+\.json", name) is not None
