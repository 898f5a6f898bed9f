"""A depot's daily sales: a row for each date, with the figures of each tank of a shared list."""

import datetime
import json
import sqlite3
import zlib
from functools import cache

import numpy as np
from numpy.typing import NDArray

from core.inventory import merge_sales
from core.model import Sales
from core.store.contents import get_blob, put_blob
from core.store.database import corruption

_STORED = "<f8"
Figures = NDArray[np.float64]
"""The quantities sold and the closing stocks, each by tank and day."""


def write_sales(connection: sqlite3.Connection, depot: int, sales: Sales) -> None:
    """A figure replaces the one kept for its tank and date. A gap leaves that as it is."""
    last = sales.first_day + datetime.timedelta(sales.sold.shape[1] - 1)
    old = read_sales(connection, depot, sales.first_day, last)
    if (merged := merge_sales(old, sales)) is None or (news := new_figures(merged, old)) is None:
        return
    digest, figures = put_blob(connection, json.dumps(merged.tanks).encode()), _figures(merged)
    for day in np.flatnonzero(~np.isnan(_figures(news)).all(axis=(0, 1))).tolist():
        date = merged.first_day + datetime.timedelta(day)
        content = figures[:, :, day].astype(_STORED).tobytes()
        row = (depot, date.isoformat(), digest, content, zlib.crc32(content))
        connection.execute("INSERT OR REPLACE INTO sales VALUES (?, ?, ?, ?, ?)", row)


def read_sales(
    connection: sqlite3.Connection, depot: int, first: datetime.date, last: datetime.date
) -> Sales | None:
    rows = connection.execute(
        "SELECT date, tanks, figures, checksum FROM sales "
        "WHERE depot = ? AND date BETWEEN ? AND ? ORDER BY date",
        (depot, first.isoformat(), last.isoformat()),
    ).fetchall()
    if not rows:
        return None
    # Otherwise a damaged figure would go into the forecast, and be saved again with a new checksum.
    if any(zlib.crc32(blob) != checksum for *_, blob, checksum in rows):
        raise corruption("a row of sales")
    positions: dict[tuple[str, str], int] = {}

    @cache
    def places(digest: str) -> list[int]:
        tanks = json.loads(get_blob(connection, digest))
        return [positions.setdefault((station, product), len(positions)) for station, product in tanks]

    days = [(datetime.date.fromisoformat(date), places(digest), blob) for date, digest, blob, _ in rows]
    first_day = days[0][0]
    figures = np.full((2, len(positions), (days[-1][0] - first_day).days + 1), np.nan)
    for date, tank_rows, blob in days:
        figures[:, tank_rows, (date - first_day).days] = np.frombuffer(blob, _STORED).reshape(2, -1)
    return _sales(tuple(positions), first_day, figures)


def new_figures(sales: Sales | None, known: Sales | None) -> Sales | None:
    """`sales`, with a gap wherever `known` has the same figure. None if nothing is new."""
    if sales is None or known is None:
        return sales
    offset, figures, theirs = (known.first_day - sales.first_day).days, _figures(sales), _figures(known)
    start, end = max(offset, 0), min(offset + theirs.shape[2], figures.shape[2])
    rows = {tank: row for row, tank in enumerate(known.tanks)}
    for row, tank in enumerate(sales.tanks):
        if tank in rows and start < end:
            shared = figures[:, row, start:end]
            shared[shared == theirs[:, rows[tank], start - offset : end - offset]] = np.nan
    return None if np.isnan(figures).all() else _sales(sales.tanks, sales.first_day, figures)


def _figures(sales: Sales) -> Figures:
    return np.stack([sales.sold, sales.closing_stock])


def _sales(tanks: tuple[tuple[str, str], ...], first_day: datetime.date, figures: Figures) -> Sales:
    return Sales(tanks, first_day, figures[0], None if np.isnan(figures[1]).all() else figures[1])
