"""The store's tables, as the migrations that build them. The format number is SQLite's `user_version`.

Format 1 was no database: it is the one remembered depot in `depot-1.zip`, which `Store.open` takes over.
"""

import sqlite3
from contextlib import closing
from pathlib import Path

from core.model import message
from core.store.database import DamagedStoreError, StoreError

APPLICATION_ID = 0x56525055  # "VRPU"

_OF_A_DAY = "FOREIGN KEY (depot, date) REFERENCES days ON DELETE CASCADE"
_DEPOT = "depot INTEGER NOT NULL REFERENCES depots ON DELETE CASCADE"

MIGRATIONS: dict[int, tuple[str, ...]] = {
    2: (
        f"PRAGMA application_id = {APPLICATION_ID}",
        "CREATE TABLE blobs (digest TEXT PRIMARY KEY, content BLOB NOT NULL)",
        """CREATE TABLE depots (
            id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL UNIQUE COLLATE NOCASE,
            content TEXT NOT NULL, distances TEXT, times TEXT)""",
        f"""CREATE TABLE workshop (
            {_DEPOT}, truck TEXT NOT NULL, first_day TEXT NOT NULL, last_day TEXT NOT NULL,
            PRIMARY KEY (depot, truck))""",
        f"""CREATE TABLE days (
            {_DEPOT}, date TEXT NOT NULL, revision TEXT NOT NULL, saved_at TEXT NOT NULL,
            content TEXT NOT NULL, distances TEXT, times TEXT, notes TEXT NOT NULL,
            planned INTEGER NOT NULL, unit TEXT NOT NULL, trucks INTEGER NOT NULL, quantity REAL NOT NULL,
            cost REAL NOT NULL, unserved REAL NOT NULL, PRIMARY KEY (depot, date))""",
        f"""CREATE TABLE deliveries (
            depot INTEGER, date TEXT, station TEXT, product TEXT, truck TEXT, trip_number INTEGER,
            stop_number INTEGER, unload_from REAL, quantity REAL, capacity REAL, km REAL, cost REAL,
            minutes REAL, PRIMARY KEY (depot, date, station, product, truck, trip_number, stop_number),
            {_OF_A_DAY}) WITHOUT ROWID""",
        f"""CREATE TABLE unserved (
            depot INTEGER, date TEXT, station TEXT, product TEXT, quantity REAL,
            PRIMARY KEY (depot, date, station, product), {_OF_A_DAY}) WITHOUT ROWID""",
        f"""CREATE TABLE readings (
            depot INTEGER, date TEXT, station TEXT, product TEXT, read_at REAL, stock REAL,
            PRIMARY KEY (depot, date, station, product), {_OF_A_DAY}) WITHOUT ROWID""",
        f"""CREATE TABLE sales (
            {_DEPOT}, date TEXT NOT NULL, tanks TEXT NOT NULL, figures BLOB NOT NULL,
            PRIMARY KEY (depot, date))""",
        f"""CREATE TABLE labels (
            {_DEPOT}, subject TEXT, id TEXT, label TEXT, PRIMARY KEY (depot, subject, id)) WITHOUT ROWID""",
    ),
    3: (
        f"""CREATE TABLE versions (
            {_DEPOT}, date TEXT NOT NULL, revision TEXT NOT NULL, saved_at TEXT NOT NULL,
            content TEXT NOT NULL, distances TEXT, times TEXT, notes TEXT NOT NULL,
            planned INTEGER NOT NULL, unit TEXT NOT NULL, trucks INTEGER NOT NULL, quantity REAL NOT NULL,
            cost REAL NOT NULL, unserved REAL NOT NULL, trial INTEGER NOT NULL, set_aside_at TEXT NOT NULL,
            PRIMARY KEY (depot, date, revision))""",
        *(
            f"ALTER TABLE deliveries ADD COLUMN {column}"
            for column in (
                "planned REAL NOT NULL DEFAULT 0",
                "back REAL NOT NULL DEFAULT 0",
                "driver TEXT NOT NULL DEFAULT ''",
                "carrier TEXT NOT NULL DEFAULT ''",
                "tonnes_each REAL",
                "loaded REAL",
                "received REAL",
                "loss REAL",
                "shrinkage REAL",
                "allowance REAL",
                "on_time INTEGER",
                "real_km REAL",
                "real_minutes REAL",
            )
        ),
        f"""CREATE TABLE tank_readings (
            depot INTEGER, date TEXT, station TEXT, product TEXT, tank TEXT, read_at REAL, stock REAL,
            share REAL, PRIMARY KEY (depot, date, station, product, tank), {_OF_A_DAY}) WITHOUT ROWID""",
        # Format 2 did not keep when a trip ended. Its unloading is the latest time that is known.
        "UPDATE deliveries SET planned = quantity, back = unload_from",
        "ALTER TABLE sales ADD COLUMN checksum INTEGER",
        f"""CREATE TABLE checksums (
            depot INTEGER, date TEXT, checksum INTEGER, PRIMARY KEY (depot, date), {_OF_A_DAY})""",
    ),
}
"""By format number, the statements that lead to it from the one before. A released step never changes."""


def format_of(connection: sqlite3.Connection, path: Path) -> int:
    """0 for an empty file. Raises `StoreError` for another program's database, or a newer release's."""
    number: int = connection.execute("PRAGMA user_version").fetchone()[0]
    ours = connection.execute("PRAGMA application_id").fetchone()[0] == APPLICATION_ID
    if (not ours or number < min(MIGRATIONS)) and connection.execute(
        "SELECT 1 FROM sqlite_master"
    ).fetchone():
        raise DamagedStoreError(path)
    if number > max(MIGRATIONS):
        raise StoreError(
            message(
                "{name} was saved by a newer version of VRPUS. Install that version to open it.",
                name=path.name,
            )
        )
    return number


def renumber(connection: sqlite3.Connection, old: int, new: int) -> None:
    """Gives a depot another id, inside the caller's transaction."""
    connection.execute("PRAGMA defer_foreign_keys = ON")
    connection.execute("UPDATE depots SET id = ? WHERE id = ?", (new, old))
    query = "SELECT t.name FROM sqlite_master t, pragma_table_info(t.name) c WHERE c.name = 'depot'"
    for (table,) in connection.execute(query).fetchall():
        connection.execute(f"UPDATE {table} SET depot = ? WHERE depot = ?", (new, old))


def has_tables_of(connection: sqlite3.Connection, number: int) -> bool:
    """Whether the columns and keys are that format's. SQLite's check passes a name with a changed letter."""
    with closing(sqlite3.connect(":memory:")) as model:
        migrate(model, 0, number)
        tables = model.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
        queries = (
            f"PRAGMA {of}({table})" for (table,) in tables for of in ("table_info", "foreign_key_list")
        )
        return all(
            connection.execute(query).fetchall() == model.execute(query).fetchall() for query in queries
        )


def migrate(connection: sqlite3.Connection, number: int, last: int | None = None) -> None:
    """From format `number` to `last`, or else to the newest, inside the caller's transaction."""
    for target in sorted(MIGRATIONS):
        if number < target <= (last or target):
            for statement in MIGRATIONS[target]:
                connection.execute(statement)
            connection.execute(f"PRAGMA user_version = {target}")
