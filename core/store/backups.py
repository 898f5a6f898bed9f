"""Backups: one zip file with the database, the remembered import answers and the settings."""

import datetime
import os
import re
import shutil
import sqlite3
import tempfile
import time
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from core.model import message
from core.store import schema
from core.store.database import (
    DamagedStoreError,
    StoreError,
    check_whole,
    connect,
    plain_errors,
    transaction,
)
from core.store.store import FILE_NAME, Store

BACKUP_SUFFIX = ".vrpus-backup"
KEPT_DAYS = 7
KEPT_MONTHS = 12
_OTHER_FILES = ("mappings/*.json", "settings.ini")
_SCRATCH = "~vrpus-backup-"
_SCRATCH_AGE_S = 86_400


def save_backup(store: Store, path: Path) -> None:
    """The copy is checked first, so a damaged store never takes the place of a sound backup."""
    with plain_errors(path), _scratch(path.parent) as scratch:
        store.copy_to(scratch / FILE_NAME)
        with transaction(scratch / FILE_NAME) as connection:
            check_whole(connection, store.path)
        with (scratch / "archive").open("wb") as file:
            with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
                archive.write(scratch / FILE_NAME, FILE_NAME)
                for other in (found for pattern in _OTHER_FILES for found in store.folder.glob(pattern)):
                    archive.writestr(other.relative_to(store.folder).as_posix(), other.read_bytes())
            file.flush()
            os.fsync(file.fileno())
        os.replace(scratch / "archive", path)


def automatic_backups(store: Store) -> list[Path]:
    """The newest first. Each is named by its date."""
    return sorted((store.folder / "backups").glob(f"????-??-??{BACKUP_SUFFIX}"), reverse=True)


def back_up_daily(store: Store, today: datetime.date) -> Path | None:
    """Makes today's backup unless it is there. Keeps the last seven, and the first of twelve months."""
    path = store.folder / "backups" / f"{today}{BACKUP_SUFFIX}"
    if path.exists() or not store.depots():
        return None
    with plain_errors(path):
        path.parent.mkdir(exist_ok=True)
    save_backup(store, path)
    backups = automatic_backups(store)
    first_of_month = {backup.name[:7]: backup for backup in backups}
    for backup in set(backups) - {*backups[:KEPT_DAYS], *list(first_of_month.values())[:KEPT_MONTHS], path}:
        with suppress(OSError):
            backup.unlink()
    return path


def restore(store: Store, path: Path | None) -> Path | None:
    """Puts a backup in the store's place, or an empty store for None. Returns where the old one was kept."""
    with plain_errors(store.path), _scratch(store.folder) as scratch:
        others = _unpack(path, scratch / FILE_NAME) if path else {}
        Store(scratch).open()
        kept = keep_aside(store)
        # Through SQLite, which makes it one transaction even while another window has the file open.
        with closing(connect(scratch / FILE_NAME)) as source, closing(connect(store.path)) as target:
            source.backup(target, progress=_give_up_when_busy)
        for name, content in others.items():
            (store.folder / name).parent.mkdir(exist_ok=True)
            (scratch / "file").write_bytes(content)
            os.replace(scratch / "file", store.folder / name)
    return kept


def keep_aside(store: Store) -> Path | None:
    """Keeps the store as it is now among the backups. A damaged file is moved there."""
    folder, stamp = store.folder / "backups", f"{datetime.datetime.now():%Y-%m-%d %H.%M.%S}"
    if not store.path.exists():
        return None
    with plain_errors(store.path):
        folder.mkdir(exist_ok=True)
        try:
            save_backup(store, kept := _unused(folder, f"replaced {stamp}", BACKUP_SUFFIX))
        except DamagedStoreError:
            os.replace(store.path, kept := _unused(folder, f"damaged {stamp}", ".sqlite"))
            with suppress(FileNotFoundError):
                os.replace(f"{store.path}-journal", f"{kept}-journal")
    return kept


def _unused(folder: Path, stem: str, suffix: str) -> Path:
    while (path := folder / f"{stem}{suffix}").exists():
        stem += "+"
    return path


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
        with transaction(database) as connection:
            if not schema.format_of(connection, path):
                raise DamagedStoreError(path)
            check_whole(connection, path)
    except (
        zipfile.BadZipFile,
        zlib.error,
        KeyError,
        EOFError,
        FileNotFoundError,
        DamagedStoreError,
    ) as error:
        text = message("{name} is no VRPUS backup, or it is damaged. Nothing was changed.", name=path.name)
        raise StoreError(text) from error
    return others


def _is_other_file(name: str) -> bool:
    return re.fullmatch(r"settings\.ini|mappings/[^/\\:]+\.json", name) is not None


@contextmanager
def _scratch(folder: Path) -> Iterator[Path]:
    """A folder on the same disk as the target. Those that a crash left behind go after a day."""
    for old in folder.glob(f"{_SCRATCH}*"):
        with suppress(OSError):
            if time.time() - old.stat().st_mtime > _SCRATCH_AGE_S:
                shutil.rmtree(old)
    with tempfile.TemporaryDirectory(prefix=_SCRATCH, dir=folder, ignore_cleanup_errors=True) as name:
        yield Path(name)
