"""HiGHS, set up in one way for all who use it."""

import highspy
import numpy as np
from numpy.typing import ArrayLike, NDArray

_Lines = NDArray[np.integer | np.floating]


class SolverError(Exception):
    """HiGHS failed for numerical reasons."""


def new_highs() -> highspy.Highs:
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    return highs


def add_rows(highs: highspy.Highs, lower: ArrayLike, upper: ArrayLike, lines: _Lines) -> None:
    """A row for each line. A limit is one number for them all, or one for each."""
    count = len(lines)
    highs.addRows(count, np.full(count, lower, float), np.full(count, upper, float), *_sparse(lines))


def add_columns(highs: highspy.Highs, costs: NDArray[np.float64], lines: _Lines) -> None:
    """A variable from 0 upwards for each line."""
    count = len(lines)
    highs.addCols(count, costs, np.zeros(count), np.full(count, np.inf), *_sparse(lines))


def delete_columns(highs: highspy.Highs, first: int, chosen: NDArray[np.bool_]) -> None:
    """`chosen` is for the columns from `first` on."""
    highs.deleteCols(int(chosen.sum()), (first + np.flatnonzero(chosen)).astype(np.int32))


def _sparse(lines: _Lines) -> tuple[int, NDArray[np.int32], NDArray[np.int32], NDArray[np.float64]]:
    line, place = np.nonzero(lines)
    starts = np.searchsorted(line, np.arange(len(lines)))
    return len(place), starts.astype(np.int32), place.astype(np.int32), lines[line, place].astype(np.float64)
