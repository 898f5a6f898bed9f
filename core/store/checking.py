"""Finds damage that SQLite's own check passes: a changed byte in a name, a blob, a day or the sales."""

import datetime
import json
import marshal
import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from core.store import schema
from core.store.contents import USED_BLOBS, get_blob
from core.store.database import DamagedStoreError, StoreError, code_of, transaction

_ROWS_OF_A_DAY = ("days", "deliveries", "unserved", "readings", "tank_readings")
_NOT_THE_FILES_FAULT = (sqlite3.SQLITE_IOERR, sqlite3.SQLITE_FULL, sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED)


def seal_day(connection: sqlite3.Connection, depot: int, date: str) -> None:
    """Notes the checksum of a day's rows, once they are all written."""
    checksum = _checksum(connection, depot, date)
    connection.execute("INSERT INTO checksums VALUES (?, ?, ?)", (depot, date, checksum))


def seal_format_2(connection: sqlite3.Connection) -> None:
    """Its days and sales had no checksums. A text that is already damaged must not stop the migration."""
    connection.text_factory = lambda text: text.decode(errors="replace")
    connection.create_function("crc32", 1, zlib.crc32)
    connection.execute("UPDATE sales SET checksum = crc32(CAST(figures AS BLOB))")
    for depot, date in connection.execute("SELECT depot, date FROM days").fetchall():
        seal_day(connection, depot, date)


def check_whole(file: Path, name: Path) -> None:
    """Reads all of `file`. Raises `DamagedStoreError` for `name`, of which it is a copy."""
    with transaction(file) as connection:
        try:
            whole = _is_whole(connection, schema.format_of(connection, name))
        except sqlite3.DatabaseError as error:
            if code_of(error) in _NOT_THE_FILES_FAULT:
                raise
            whole = False
        except (TypeError, ValueError):
            whole = False
        if not whole:
            raise DamagedStoreError(name)


@contextmanager
def diagnosing(path: Path) -> Iterator[None]:
    """Damage can show as any failure to read or parse. After such a one, the whole file is checked."""
    try:
        yield
    except (StoreError, sqlite3.IntegrityError, TypeError, ValueError) as error:
        cause = error.__cause__ if isinstance(error, StoreError) else error
        unexplained = (0, sqlite3.SQLITE_ERROR, sqlite3.SQLITE_CONSTRAINT)
        if isinstance(cause, sqlite3.Error | TypeError | ValueError) and code_of(cause) in unexplained:
            check_whole(path, path)
        raise


def looks_whole(connection: sqlite3.Connection, number: int) -> bool:
    """A quick check. Only a store that lists no depot is read whole, for it would pass for a new PC's."""
    if not schema.has_tables_of(connection, number):
        return False
    listed = connection.execute("SELECT id, name FROM depots ORDER BY name").fetchall()
    return bool(listed) or _is_whole(connection, number)


def _is_whole(connection: sqlite3.Connection, number: int) -> bool:
    if not number or not schema.has_tables_of(connection, number):
        return False
    if connection.execute("PRAGMA integrity_check(1)").fetchall() != [("ok",)]:
        return False
    if connection.execute("PRAGMA foreign_key_check").fetchone():
        return False
    blobs = USED_BLOBS if number > 2 else "SELECT digest FROM blobs"
    for (digest,) in connection.execute(blobs).fetchall():
        get_blob(connection, digest)
    if number == 2:
        return True
    _parse_unsealed(connection)
    sales = connection.execute("SELECT figures, checksum FROM sales")
    days = connection.execute("SELECT * FROM checksums").fetchall()
    return all(zlib.crc32(figures) == checksum for figures, checksum in sales) and all(
        _checksum(connection, depot, date) == checksum for depot, date, checksum in days
    )


def _parse_unsealed(connection: sqlite3.Connection) -> None:
    """These rows have no checksum, so it is only tried whether they can be read."""
    for table in ("depots", "labels"):
        connection.execute(f"SELECT * FROM {table}").fetchall()
    for _, _, *dates in connection.execute("SELECT * FROM workshop"):
        list(map(datetime.date.fromisoformat, dates))
    for date, saved_at, notes, *_ in connection.execute("SELECT date, saved_at, notes, * FROM versions"):
        datetime.date.fromisoformat(date)
        datetime.datetime.fromisoformat(saved_at)
        json.loads(notes)


def _checksum(connection: sqlite3.Connection, depot: int, date: str) -> int:
    """A migration that changes these rows must renew or delete the checksums."""
    queries = (f"SELECT * FROM {table} WHERE depot = ? AND date = ?" for table in _ROWS_OF_A_DAY)
    rows = (row for query in queries for row in connection.execute(query, (depot, date)))
    # Version 2 writes equal values alike, whichever objects hold them, and is far quicker than JSON.
    return zlib.crc32(b"".join(sorted(marshal.dumps(row[1:], 2) for row in rows)))
