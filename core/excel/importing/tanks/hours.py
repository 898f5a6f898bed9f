"""Learns each tank's hours from sales or readings that are listed by the hour."""

import re
from collections.abc import Iterable, Sequence

import numpy as np

from core.inventory.history import GAUGE_ERROR
from core.tables.cell_parsing import Cell, text_of

HOURS = 24
FEWEST_DAYS = 7
_FEWEST_HOURS = 13  # A list with fewer is by shift, or by some other longer period.
_LONGEST_GAP_MIN = 180.0  # Readings further apart tell nothing of the hours between them.
_HOUR = re.compile(r"(?i)(\d{1,2})(?::\d\d){0,2}\s*([ap]m)?\s*[时点h]?(?:\s*[-–~至].*)?")


def hourly_shares(
    tanks: np.ndarray, days: np.ndarray, cells: Sequence[Cell], sold: np.ndarray
) -> dict[int, str]:
    """For each tank with a week of sales, its cell of Hourly shares. The arguments have an entry a row."""
    hour_of = _hours(set(cells))
    if len(set(hour_of.values())) < _FEWEST_HOURS:
        return {}
    hours, counted = np.array([hour_of[cell] for cell in cells]), sold > 0
    totals = np.zeros((tanks.max() + 1, HOURS))
    np.add.at(totals, (tanks[counted], hours[counted]), sold[counted])
    selling_days = np.bincount(np.unique(np.stack([tanks, days])[:, counted], axis=1)[0])
    return {tank: _cell(totals[tank]) for tank in np.flatnonzero(selling_days >= FEWEST_DAYS).tolist()}


def shares_of_falls(tanks: Iterable[Sequence[tuple[float, float]]]) -> str | None:
    """The same from a week of minutes and stocks, for each tank of one product. A delivery leaves a gap."""
    rates = np.zeros(HOURS)
    for readings in tanks:
        times, stocks = np.array(sorted(readings)).T
        gaps, falls = np.diff(times), -np.diff(stocks)
        counted = (falls >= -GAUGE_ERROR * stocks[:-1]) & ((gaps <= _LONGEST_GAP_MIN) | (falls == 0))
        edges = np.arange(times[0] // 60, times[-1] // 60 + 2)
        hours = edges[:-1].astype(int) % HOURS
        sold, cover = (
            np.bincount(hours, np.diff(np.interp(60 * edges, times, np.cumsum([0, *counted * each]))), HOURS)
            for each in (falls, gaps / 60)
        )
        if cover.min() < FEWEST_DAYS / 2:
            return None
        rates += np.maximum(sold, 0) / cover
    return _cell(rates) if rates.any() else None


def _cell(sold: np.ndarray) -> str:
    return ", ".join(f"{share:.1f}" for share in 100 * sold / sold.sum())


def _hours(cells: Iterable[Cell]) -> dict[Cell, int]:
    """The hour from 0 to 23 in which each cell lies. Empty unless all of them are hours."""
    found: dict[Cell, int] = {}
    for cell in cells:
        if isinstance(cell, float) and 0 < cell < 1:
            found[cell] = int(cell * HOURS + 1e-6)
        elif (match := _HOUR.fullmatch(text_of(cell))) and int(match[1]) <= HOURS:
            found[cell] = int(match[1]) % 12 + 12 * (match[2].lower() == "pm") if match[2] else int(match[1])
        else:
            return {}
    # Hours that are numbered from 1 to 24 are named after their ends.
    by_ends = HOURS in found.values() and 0 not in found.values()
    return {cell: (hour - by_ends) % HOURS for cell, hour in found.items()}
