"""The rows of saved days that lists, reports and forecasts read, without unpacking a day."""

import datetime
import json
import math
import sqlite3
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from core.dispatching import PastShift
from core.history import DayRecord, DeliveryRecord
from core.inventory import TankLog
from core.model import Order
from core.store import schema
from core.store.checking import diagnosing
from core.store.database import DamagedStoreError, insert, transaction

_IN_PERIOD = "depot = ? AND date BETWEEN ? AND ?"
_SUMMARY = "date, saved_at, planned, trucks, quantity, cost, unserved, unit"
_FIRST, _LAST = datetime.date.min, datetime.date.max
_date = datetime.date.fromisoformat
_Row = TypeVar("_Row")


class DaySummary(NamedTuple):
    date: datetime.date
    saved_at: datetime.datetime
    planned: bool
    trucks: int
    quantity: float
    cost: float
    unserved: float
    unit: str


class Version(NamedTuple):
    """A saving of a day that is not the one in the history."""

    revision: str
    trial: bool
    """It was saved beside the day. Otherwise it was the day, until another saving replaced it."""
    printed: bool
    summary: DaySummary


class PastDelivery(NamedTuple):
    date: datetime.date
    station: str
    product: str
    unload_from: float
    quantity: float
    truck: str


def summary_columns(record: DayRecord | None) -> tuple[bool, str, int, float, float, float]:
    """The last columns of a row of `days`."""
    if record is None:
        return False, "", 0, 0.0, 0.0, 0.0
    deliveries = [_finite(delivery) for delivery in record.deliveries]
    return (
        True,
        record.unit,
        len({delivery.truck for delivery in deliveries}),
        sum(delivery.quantity for delivery in deliveries),
        sum(delivery.cost for delivery in deliveries),
        sum(record.unserved.values()),
    )


def write_record(connection: sqlite3.Connection, depot: int, record: DayRecord) -> None:
    day = (depot, str(record.day))
    insert(connection, "deliveries", ((*day, *_finite(delivery)) for delivery in record.deliveries))
    insert(connection, "unserved", ((*day, *order, quantity) for order, quantity in record.unserved.items()))
    for subject, labels in (("station", record.station_names), ("truck", record.plates)):
        connection.executemany(
            "INSERT OR REPLACE INTO labels VALUES (?, ?, ?, ?)",
            ((depot, subject, *label) for label in labels.items()),
        )


def _finite(delivery: DeliveryRecord) -> DeliveryRecord:
    """A plan that takes a missing road has no distance, time or cost that could be added up."""
    if math.isfinite(delivery.km + delivery.cost + delivery.minutes + delivery.unload_from + delivery.back):
        return delivery
    return delivery._replace(
        unload_from=0.0, km=0.0, cost=0.0, minutes=0.0, back=0.0, real_km=None, real_minutes=None
    )


def _summary(date: str, saved_at: str, planned: int, *totals: Any) -> DaySummary:
    return DaySummary(_date(date), datetime.datetime.fromisoformat(saved_at), bool(planned), *totals)


def _version(revision: str, trial: int, notes: str, *summary: Any) -> Version:
    return Version(revision, bool(trial), bool(json.loads(notes).get("printed")), _summary(*summary))


def _dated(make: Callable[..., _Row]) -> Callable[..., _Row]:
    return lambda date, *rest: make(_date(date), *rest)


class History:
    """The part of `Store` that reads these rows."""

    def __init__(self, path: Path) -> None:
        self.path = path

    def days(
        self, depot: int, first: datetime.date = _FIRST, last: datetime.date = _LAST
    ) -> list[DaySummary]:
        """The newest first."""
        query = f"SELECT {_SUMMARY} FROM days WHERE {_IN_PERIOD} ORDER BY date DESC"
        return self._select(_summary, query, depot, str(first), str(last))

    def versions(self, depot: int, first: datetime.date = _FIRST) -> list[Version]:
        """The last saved first."""
        query = (
            f"SELECT revision, trial, notes, {_SUMMARY} FROM versions WHERE depot = ? AND date >= ? "
            "ORDER BY saved_at DESC, rowid DESC"
        )
        return self._select(_version, query, depot, str(first))

    def shifts(self, depot: int, first: datetime.date, last: datetime.date) -> list[PastShift]:
        """What each truck and its driver worked on each day, the oldest first."""
        query = (
            "SELECT date, truck, driver, max(back), sum(coalesce(real_minutes, minutes)) FROM deliveries "
            f"WHERE {_IN_PERIOD} GROUP BY date, truck ORDER BY date, truck"
        )
        return self._select(_dated(PastShift), query, depot, str(first), str(last))

    def records(self, depot: int, first: datetime.date, last: datetime.date) -> list[DayRecord]:
        """Of the days that have a plan."""
        period, deliveries = (depot, str(first), str(last)), defaultdict(list)
        unserved: dict[str, dict[Order, float]] = defaultdict(dict)
        with self._transaction() as connection:
            for row in connection.execute(f"SELECT * FROM deliveries WHERE {_IN_PERIOD}", period):
                deliveries[row[1]].append(DeliveryRecord._make(row[2:]))
            query = f"SELECT date, station, product, quantity FROM unserved WHERE {_IN_PERIOD}"
            for date, station, product, quantity in connection.execute(query, period):
                unserved[date][Order(station, product)] = quantity
            query = "SELECT id, label FROM labels WHERE depot = ? AND subject = ?"
            names, plates = (dict(connection.execute(query, (depot, of))) for of in ("station", "truck"))
            days = connection.execute(f"SELECT date, unit FROM days WHERE {_IN_PERIOD} AND planned", period)
            return [
                DayRecord(_date(date), unit, tuple(deliveries[date]), unserved[date], names, plates)
                for date, unit in days
            ]

    def last_deliveries(
        self, depot: int, station: str, before: datetime.date | None = None, most: int = 30
    ) -> list[PastDelivery]:
        """The newest first."""
        # Going by the days finds the station's rows through the primary key, so no second index is needed.
        # The plus keeps SQLite from scanning all earlier deliveries for each day instead.
        query = (
            "SELECT days.date, station, product, unload_from, deliveries.quantity, truck "
            "FROM days CROSS JOIN deliveries USING (depot, date) WHERE days.depot = ? AND station = ? "
            "AND +days.date < ? AND deliveries.quantity > 0 ORDER BY days.date DESC, unload_from DESC LIMIT ?"
        )
        return self._select(_dated(PastDelivery), query, depot, station, str(before or _LAST), most)

    def tank_log(self, depot: int, first: datetime.date, last: datetime.date) -> TankLog:
        def events(rest: str) -> list[Any]:
            query = f"SELECT date, station, product, {rest} WHERE {_IN_PERIOD}"
            rows = connection.execute(query, (depot, str(first), str(last)))
            return [(_date(date), *others) for date, *others in rows]

        with self._transaction() as connection:
            return TankLog(
                events("read_at, stock FROM readings"),
                events("unload_from, quantity FROM deliveries"),
                events("tank, read_at, stock, share FROM tank_readings"),
            )

    def _select(self, make: Callable[..., _Row], query: str, *values: object) -> list[_Row]:
        """`make` gets each row's columns inside the transaction, where a failure is diagnosed."""
        with self._transaction() as connection:
            return [make(*row) for row in connection.execute(query, values).fetchall()]

    @contextmanager
    def _transaction(self, *, write: bool = False) -> Iterator[sqlite3.Connection]:
        with diagnosing(self.path), transaction(self.path, write=write) as connection:
            # Since it was opened, the file may have been deleted, or migrated by a newer release.
            if not schema.format_of(connection, self.path):
                raise DamagedStoreError(self.path)
            yield connection
