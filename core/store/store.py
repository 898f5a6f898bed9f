"""Named depots, and the days saved for each. Every method is one transaction, and may raise `StoreError`."""

import datetime
import errno
import json
import secrets
import sqlite3
import uuid
from collections import Counter
from collections.abc import Callable, Mapping
from contextlib import closing, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

from core.depot import WorkshopStay, depot_of, name_for
from core.excel import load_snapshot
from core.files import move, scratch_in, why_refused
from core.history import DayRecord
from core.inventory import HISTORY_DAYS, merge_sales, sales_from_readings
from core.model import InputError, Plan, Sales, Tank, Trip, message
from core.store import history, sales, schema
from core.store.checking import diagnosing, looks_whole, seal_day, seal_format_2
from core.store.contents import drop_unused_blobs, get_tables, put_tables
from core.store.database import (
    DamagedStoreError,
    StoreError,
    code_of,
    connect,
    insert,
    plain_errors,
    transaction,
)
from core.tables import Tables

FILE_NAME = "depots.sqlite"
FORMAT_1_FILE = "depot-1.zip"
VERSIONS_KEPT = datetime.timedelta(90)


class DepotEntry(NamedTuple):
    id: int
    name: str


@dataclass(frozen=True)
class SavedDay:
    date: datetime.date
    tables: Tables
    """As typed, bad cells and all."""
    plan: Plan | None = None
    notes: Mapping[str, Any] = field(default_factory=dict)
    """What the window keeps with the day, as JSON."""
    revision: str | None = None
    """Names one saving of the day. To save, give that of the saving which it replaces, if there is one."""

    @property
    def is_real(self) -> bool:
        """Whether it has gone out: it was printed, stations were told of it, or it has facts."""
        told = self.notes.get("printed") or (self.plan and self.plan.promises)
        return bool(told or any(trip.actuals for trip in self._trips.values()))

    def overrules(self, other: "SavedDay") -> bool:
        """Whether it has other trips than `other`, or lacks some of its facts. Times may differ.

        A day with further events is the same day later on, and its trips may differ too.
        """
        if not other._events <= self._events:
            return True
        own, theirs = ({key: trip.drops for key, trip in day._trips.items()} for day in (self, other))
        return self._events == other._events and own != theirs

    @property
    def _events(self) -> Counter[tuple[str, int | None]]:
        """How many facts each trip has, and which trucks failed."""
        failed = ((truck, None) for truck in (self.plan.withdrawn_types if self.plan else ()))
        facts = (key for key, trip in self._trips.items() for row in trip.actuals if not row.expected)
        return Counter((*failed, *facts))

    @property
    def _trips(self) -> dict[tuple[str, int], Trip]:
        trucks = self.plan.trucks if self.plan else ()
        return {(truck.name, index): trip for truck in trucks for index, trip in enumerate(truck.trips)}


class Store(history.History):
    def __init__(self, folder: Path) -> None:
        super().__init__(folder / FILE_NAME)
        self.folder = folder
        self.backups = folder / "backups"
        """It is made with the store, and so also tells that there has been one."""
        self.second_folder_note = folder / "second-folder.txt"
        """Names the second folder for backups. It belongs to this PC, so no backup holds it."""

    def open(self) -> None:
        """Makes the file, or brings it to the newest format after keeping a copy. Call it first.

        Where there has been a store, one that is empty or missing is damaged, and no new one is made.
        """
        with plain_errors(self.path):
            self.folder.mkdir(parents=True, exist_ok=True)
            was_used = self.backups.exists() or self.second_folder_note.exists()
        with diagnosing(self.path), transaction(self.path) as connection:
            number = schema.format_of(connection, self.path)
            if not (looks_whole(connection, number) if number else not was_used):
                raise DamagedStoreError(self.path)
        if number < max(schema.MIGRATIONS):
            self._migrate(number)
        with suppress(OSError):
            self.backups.mkdir(exist_ok=True)

    def _migrate(self, number: int) -> None:
        if number:
            with plain_errors(self.path), scratch_in(self.folder) as scratch:
                self.copy_to(scratch / FILE_NAME)
                move(scratch / FILE_NAME, self.path.with_name(f"depots-format-{number}.sqlite"))
        with transaction(self.path, write=True) as connection:
            # Another window may have been quicker.
            number = schema.format_of(connection, self.path)
            schema.migrate(connection, number)
            if not number:
                self._take_over_format_1(connection)
            elif number == 2:
                seal_format_2(connection)

    def copy_to(self, path: Path) -> None:
        """A consistent copy of the database in a scratch folder, even while another window writes."""
        with (
            diagnosing(self.path),
            plain_errors(self.path),
            closing(connect(path)) as target,
            transaction(self.path) as source,
        ):
            source.execute("SELECT 1 FROM sqlite_master").fetchone()
            try:
                source.backup(target)
            except sqlite3.OperationalError as error:
                if code_of(error) != sqlite3.SQLITE_FULL:
                    raise
                # It is the copy's disk, which may be another than the store's.
                raise StoreError(why_refused(OSError(errno.ENOSPC, str(error)), path.parent)) from error

    def depots(self) -> list[DepotEntry]:
        return self._select(DepotEntry, "SELECT id, name FROM depots ORDER BY name")

    def create_depot(self, name: str, tables: Tables) -> DepotEntry:
        """Keeps what lasts of `tables`. A name that is taken gets a number."""
        with self._transaction(write=True) as connection:
            return _create(connection, name, tables)

    def rename_depot(self, depot: int, name: str) -> DepotEntry:
        with self._transaction(write=True) as connection:
            name = _free_name(connection, name, depot)
            connection.execute("UPDATE depots SET name = ? WHERE id = ?", (name, depot))
        return DepotEntry(depot, name)

    def delete_depot(self, depot: int) -> None:
        """With all its days."""
        with self._transaction(write=True) as connection:
            connection.execute("DELETE FROM depots WHERE id = ?", (depot,))
            drop_unused_blobs(connection)

    def depot_tables(self, depot: int) -> Tables:
        with self._transaction() as connection:
            return _depot_tables(connection, depot)

    def change_depot(
        self,
        depot: int,
        change: Callable[[Tables], Tables],
        workshop: Mapping[str, WorkshopStay] | None = None,
    ) -> Tables:
        """`change` gets the depot as it is now, so what another window saved meanwhile is kept."""
        with self._transaction(write=True) as connection:
            tables = _change(connection, depot, change)
            if workshop is not None:
                connection.execute("DELETE FROM workshop WHERE depot = ?", (depot,))
                stays = ((depot, truck, *map(str, stay)) for truck, stay in workshop.items())
                insert(connection, "workshop", stays)
            drop_unused_blobs(connection)
        return tables

    def workshop(self, depot: int) -> dict[str, WorkshopStay]:
        """By truck."""
        query = "SELECT truck, first_day, last_day FROM workshop WHERE depot = ?"
        with self._transaction() as connection:
            rows = connection.execute(query, (depot,)).fetchall()
            return {truck: WorkshopStay(*map(datetime.date.fromisoformat, days)) for truck, *days in rows}

    def save_day(
        self,
        depot: int,
        day: SavedDay,
        record: DayRecord | None = None,
        tanks: tuple[Tank, ...] = (),
        change: Callable[[Tables], Tables] | None = None,
        numbered: Mapping[Tank, float] | None = None,
    ) -> str:
        """Saves the day with its history, readings and sales, and the `change` to the depot: all or none.

        `tanks` are the products' totals, and `numbered` the single tanks with their shares of the drops.
        Returns the new revision, and keeps the saving that it replaces as a version. Raises
        `StoreError` rather than replace a saving that is not known.
        """
        key, revision = (depot, day.date.isoformat()), uuid.uuid4().hex
        with self._transaction(write=True) as connection:
            _require_depot(connection, depot)
            query = "SELECT revision, saved_at, content FROM days WHERE depot = ? AND date = ?"
            if (old := connection.execute(query, key).fetchone()) and old[0] != day.revision:
                text = message(
                    "The depot already has a day for {date}, saved at {time}, perhaps from another window.",
                    date=key[1],
                    time=f"{datetime.datetime.fromisoformat(old[1]):%Y-%m-%d %H:%M}",
                )
                raise StoreError(text)
            if change:
                _change(connection, depot, change)
            row = _day_row(connection, depot, day, revision, record)
            if old and _differ(connection, old[2], row[4]):
                replaced = connection.execute("SELECT * FROM days WHERE depot = ? AND date = ?", key)
                _set_aside(connection, replaced.fetchone(), trial=False)
            connection.execute("DELETE FROM days WHERE depot = ? AND date = ?", key)
            insert(connection, "days", [row])
            if record:
                history.write_record(connection, depot, replace(record, day=day.date))
            insert(connection, "readings", ((*key, t.station, t.product, t.read_at, t.stock) for t in tanks))
            singles = (
                (*key, tank.station, tank.product, tank.number, tank.read_at, tank.stock, share)
                for tank, share in (numbered or {}).items()
            )
            insert(connection, "tank_readings", singles)
            seal_day(connection, *key)
            if day.tables.sales:
                sales.write_sales(connection, depot, day.tables.sales)
            drop_unused_blobs(connection)
        return revision

    def save_trial(self, depot: int, day: SavedDay, record: DayRecord | None = None) -> None:
        """Keeps it as a version of its date. The depot and its history stay as they are."""
        with self._transaction(write=True) as connection:
            _require_depot(connection, depot)
            _set_aside(connection, _day_row(connection, depot, day, uuid.uuid4().hex, record), trial=True)
            drop_unused_blobs(connection)

    def day(self, depot: int, date: datetime.date, version: str | None = None) -> SavedDay | None:
        """The day in the history, or the `version` with that revision. `sales_before` gives its sales."""
        query = (
            f"SELECT revision, notes, content, distances, times FROM {'versions' if version else 'days'} "
            "WHERE depot = ? AND date = ? AND revision = coalesce(?, revision)"
        )
        with self._transaction() as connection:
            if row := connection.execute(query, (depot, date.isoformat(), version)).fetchone():
                return SavedDay(date, *get_tables(connection, row[2:]), json.loads(row[1]), row[0])
        return None

    def delete_day(self, depot: int, date: datetime.date, version: str | None = None) -> None:
        """With all its versions, or else just that `version`."""
        with self._transaction(write=True) as connection:
            for table in ("days", "versions"):
                connection.execute(
                    f"DELETE FROM {table} WHERE depot = ? AND date = ? AND revision = coalesce(?, revision)",
                    (depot, date.isoformat(), version),
                )
            drop_unused_blobs(connection)

    def sales_before(self, depot: int, date: datetime.date) -> Sales | None:
        """As far back as a forecast looks. Gaps are filled from successive readings and our deliveries."""
        first, last = date - datetime.timedelta(HISTORY_DAYS), date - datetime.timedelta(1)
        log = self.tank_log(depot, first, last)
        with self._transaction() as connection:
            reported = sales.read_sales(connection, depot, first, last)
        return merge_sales(sales_from_readings(log.readings, log.deliveries), reported)

    def _take_over_format_1(self, connection: sqlite3.Connection) -> None:
        """The old file stays where it is. One that is missing or damaged leaves nothing to take over."""
        try:
            tables, _ = load_snapshot(self.folder / FORMAT_1_FILE)
        except InputError:
            return
        _create(connection, name_for(tables), tables)


def _day_row(
    connection: sqlite3.Connection, depot: int, day: SavedDay, revision: str, record: DayRecord | None
) -> tuple[Any, ...]:
    """A row of `days`. Its blobs are written."""
    return (
        *(depot, day.date.isoformat(), revision, datetime.datetime.now().isoformat(timespec="seconds")),
        *put_tables(connection, day.tables, day.plan),
        *(json.dumps(day.notes), *history.summary_columns(record)),
    )


def _differ(connection: sqlite3.Connection, *contents: str) -> bool:
    """Whether two savings have other cells or plans. Their digests do not tell, since a zip file is dated."""
    one, other = (get_tables(connection, (content, "", "")) for content in contents)
    return one != other


def _set_aside(connection: sqlite3.Connection, row: tuple[Any, ...], *, trial: bool) -> None:
    """Keeps a row of `days` as a version, and forgets the versions that have had their time."""
    now = datetime.datetime.now()
    connection.execute("DELETE FROM versions WHERE set_aside_at < ?", ((now - VERSIONS_KEPT).isoformat(),))
    insert(connection, "versions", [(*row, trial, now.isoformat())])


def new_depot_id() -> int:
    """Drawn at random, because a restore would set a counter back and give a second depot the same id."""
    return 1 + secrets.randbelow(2**31 - 1)


def _create(connection: sqlite3.Connection, name: str, tables: Tables) -> DepotEntry:
    depot, name = new_depot_id(), _free_name(connection, name)
    insert(connection, "depots", [(depot, name, *put_tables(connection, depot_of(tables)))])
    if tables.sales:
        sales.write_sales(connection, depot, tables.sales)
    return DepotEntry(depot, name)


def _free_name(connection: sqlite3.Connection, wanted: str, own: int | None = None) -> str:
    name, number = wanted.strip() or "VRPUS", 1
    stem = name
    while connection.execute("SELECT 1 FROM depots WHERE name = ? AND id IS NOT ?", (name, own)).fetchone():
        number += 1
        name = f"{stem} {number}"
    return name


def _require_depot(connection: sqlite3.Connection, depot: int) -> tuple[str, ...]:
    query = "SELECT content, distances, times FROM depots WHERE id = ?"
    if (row := connection.execute(query, (depot,)).fetchone()) is None:
        raise StoreError(
            message(
                "This depot is no longer there: another window has removed it, or restored a backup. "
                "To keep the open day, use Depot > Keep as a new depot."
            )
        )
    return tuple(row)


def _depot_tables(connection: sqlite3.Connection, depot: int) -> Tables:
    return get_tables(connection, _require_depot(connection, depot))[0]


def _change(connection: sqlite3.Connection, depot: int, change: Callable[[Tables], Tables]) -> Tables:
    tables = depot_of(change(_depot_tables(connection, depot)))
    query = "UPDATE depots SET content = ?, distances = ?, times = ? WHERE id = ?"
    connection.execute(query, (*put_tables(connection, tables), depot))
    return tables
