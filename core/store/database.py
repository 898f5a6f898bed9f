"""Transactions on the SQLite file, and its failures in plain words."""

import errno
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path

from core.files import why_refused
from core.model import InputError, message

BUSY_TIMEOUT_S = 5.0


class StoreError(InputError):
    """The store could not be read or written. It is as it was before."""


class DamagedStoreError(StoreError):
    """It is damaged, or it is empty or missing where there was one."""

    def __init__(self, path: Path) -> None:
        super().__init__(message("{name} is damaged and cannot be read.", name=path.name))


def connect(path: Path) -> sqlite3.Connection:
    """Keeps SQLite's rollback journal, so that between transactions the one file holds everything."""
    connection = sqlite3.connect(path, timeout=BUSY_TIMEOUT_S, isolation_level=None)
    connection.execute("PRAGMA foreign_keys = ON")
    return connection


def insert(connection: sqlite3.Connection, table: str, rows: Iterable[Sequence[object]]) -> None:
    """Each row has a value for every column of the table."""
    if rows := list(rows):
        connection.executemany(f"INSERT INTO {table} VALUES ({', '.join('?' * len(rows[0]))})", rows)


@contextmanager
def transaction(path: Path, *, write: bool = False) -> Iterator[sqlite3.Connection]:
    """Commits at the end, and rolls back on any error.

    Each has a connection of its own, so threads and windows share nothing and the file is not held open.
    """
    with plain_errors(path), closing(connect(path)) as connection:
        connection.execute("BEGIN IMMEDIATE" if write else "BEGIN")
        yield connection
        connection.execute("COMMIT")


@contextmanager
def plain_errors(path: Path) -> Iterator[None]:
    """Turns the failures of SQLite and of the disk into `StoreError`."""
    try:
        yield
    except (sqlite3.ProgrammingError, sqlite3.IntegrityError):
        raise
    except (sqlite3.DatabaseError, OSError) as error:
        raise _explained(path, error) from error


def corruption(what: str) -> sqlite3.DatabaseError:
    """For a checksum that fails. It is told as SQLite's own finding would be."""
    error = sqlite3.DatabaseError(f"{what} is damaged")
    error.sqlite_errorcode = sqlite3.SQLITE_CORRUPT
    return error


def code_of(error: BaseException) -> int:
    """SQLite's primary result code, or 0 for an error from elsewhere."""
    return getattr(error, "sqlite_errorcode", 0) & 0xFF


def _explained(path: Path, error: Exception) -> StoreError:
    code = code_of(error)
    if code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
        return DamagedStoreError(path)
    if code in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
        return StoreError(message("Another VRPUS window is using the depots. Wait a moment, then try again."))
    if not isinstance(error, OSError):
        error = OSError(errno.ENOSPC if code == sqlite3.SQLITE_FULL else errno.EIO, str(error))
    return StoreError(why_refused(error, path))
