"""Learns each tank's hours from sales that are listed by the hour."""

import re
from collections.abc import Iterable, Sequence

import numpy as np

from core.tables.cell_parsing import Cell, text_of

HOURS = 24
FEWEST_DAYS = 7
_FEWEST_HOURS = 13  # A list with fewer is by shift, or by some other longer period.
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
    return {
        tank: ", ".join(f"{share:.1f}" for share in 100 * totals[tank] / totals[tank].sum())
        for tank in np.flatnonzero(selling_days >= FEWEST_DAYS).tolist()
    }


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
