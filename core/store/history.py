"""The rows of saved days that lists, reports and forecasts read, without unpacking a day."""

import datetime
import json
import math
import sqlite3
from collections import defaultdict
from typing import Any, NamedTuple

from core.dispatching import PastShift
from core.history import DayRecord, DeliveryRecord
from core.inventory import TankLog
from core.model import Order

_IN_PERIOD = "depot = ? AND date BETWEEN ? AND ?"
_SUMMARY = "date, saved_at, planned, trucks, quantity, cost, unserved, unit"
_date = datetime.date.fromisoformat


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
    connection.executemany(
        f"INSERT INTO deliveries VALUES (?, ?{', ?' * len(DeliveryRecord._fields)})",
        ((*day, *_finite(delivery)) for delivery in record.deliveries),
    )
    connection.executemany(
        "INSERT INTO unserved VALUES (?, ?, ?, ?, ?)",
        ((*day, *order, quantity) for order, quantity in record.unserved.items()),
    )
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


def summaries(connection: sqlite3.Connection, period: tuple[int, str, str]) -> list[DaySummary]:
    rows = connection.execute(f"SELECT {_SUMMARY} FROM days WHERE {_IN_PERIOD} ORDER BY date DESC", period)
    return [_summary(*row) for row in rows]


def versions(connection: sqlite3.Connection, period: tuple[int, str, str]) -> list[Version]:
    rows = connection.execute(
        f"SELECT revision, trial, notes, {_SUMMARY} FROM versions WHERE {_IN_PERIOD} "
        "ORDER BY saved_at DESC, rowid DESC",
        period,
    )
    return [
        Version(revision, bool(trial), bool(json.loads(notes).get("printed")), _summary(*rest))
        for revision, trial, notes, *rest in rows
    ]


def _summary(date: str, saved_at: str, planned: int, *totals: Any) -> DaySummary:
    return DaySummary(_date(date), datetime.datetime.fromisoformat(saved_at), bool(planned), *totals)


def shifts(connection: sqlite3.Connection, period: tuple[int, str, str]) -> list[PastShift]:
    rows = connection.execute(
        "SELECT date, truck, driver, max(back), sum(coalesce(real_minutes, minutes)) FROM deliveries "
        f"WHERE {_IN_PERIOD} GROUP BY date, truck ORDER BY date, truck",
        period,
    )
    return [PastShift(_date(row[0]), *row[1:]) for row in rows]


def records(connection: sqlite3.Connection, period: tuple[int, str, str]) -> list[DayRecord]:
    deliveries = defaultdict(list)
    for row in connection.execute(f"SELECT * FROM deliveries WHERE {_IN_PERIOD}", period):
        deliveries[row[1]].append(DeliveryRecord._make(row[2:]))
    unserved: dict[str, dict[Order, float]] = defaultdict(dict)
    for _, date, station, product, quantity in connection.execute(
        f"SELECT * FROM unserved WHERE {_IN_PERIOD}", period
    ):
        unserved[date][Order(station, product)] = quantity
    query = "SELECT id, label FROM labels WHERE depot = ? AND subject = ?"
    names, plates = (dict(connection.execute(query, (period[0], of))) for of in ("station", "truck"))
    days = connection.execute(f"SELECT date, unit FROM days WHERE {_IN_PERIOD} AND planned", period)
    return [
        DayRecord(_date(date), unit, tuple(deliveries[date]), unserved[date], names, plates)
        for date, unit in days
    ]


def deliveries_to(
    connection: sqlite3.Connection, depot: int, station: str, before: str, most: int
) -> list[PastDelivery]:
    # Going by the days finds the station's rows through the primary key, so no second index is needed.
    # The plus keeps SQLite from scanning all earlier deliveries for each day instead.
    rows = connection.execute(
        "SELECT days.date, station, product, unload_from, deliveries.quantity, truck "
        "FROM days CROSS JOIN deliveries USING (depot, date) WHERE days.depot = ? AND station = ? "
        "AND +days.date < ? AND deliveries.quantity > 0 ORDER BY days.date DESC, unload_from DESC LIMIT ?",
        (depot, station, before, most),
    )
    return [PastDelivery(_date(row[0]), *row[1:]) for row in rows]


def tank_log(connection: sqlite3.Connection, period: tuple[int, str, str]) -> TankLog:
    def events(rest: str) -> list[Any]:
        rows = connection.execute(f"SELECT date, station, product, {rest} WHERE {_IN_PERIOD}", period)
        return [(_date(date), *others) for date, *others in rows]

    return TankLog(
        events("read_at, stock FROM readings"),
        events("unload_from, quantity FROM deliveries"),
        events("tank, read_at, stock, share FROM tank_readings"),
    )
