"""HiGHS, set up in one way for all who use it."""

import highspy
import numpy as np
from numpy.typing import NDArray

Sparse = tuple[int, NDArray[np.int32], NDArray[np.int32], NDArray[np.float64]]


class SolverError(Exception):
    """HiGHS failed for numerical reasons."""


def new_highs() -> highspy.Highs:
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    return highs


def sparse(lines: NDArray[np.integer | np.floating]) -> Sparse:
    """The last four arguments of `addRows` and `addCols`."""
    line, place = np.nonzero(lines)
    starts = np.searchsorted(line, np.arange(len(lines)))
    return len(place), starts.astype(np.int32), place.astype(np.int32), lines[line, place].astype(np.float64)
