"""Runs HiGHS's simplex method so that it can be stopped."""

import highspy

from core.backends.highs import SolverError
from core.exact.deadline import Deadline

PRIMAL, DUAL = 4, 1
"""The primal method suits new columns, and the dual one new rows and bounds."""

_SLICE_SECONDS = 0.1


def run_simplex(highs: highspy.Highs, strategy: int, deadline: Deadline) -> None:
    """Solves to optimality. After a numerical failure it starts afresh once, and then raises SolverError."""
    highs.setOptionValue("simplex_strategy", strategy)
    fresh = False
    while True:
        deadline.check()
        highs.setOptionValue("time_limit", highs.getRunTime() + _SLICE_SECONDS)
        highs.run()
        status = highs.getModelStatus()
        if status == highspy.HighsModelStatus.kOptimal:
            return
        if status != highspy.HighsModelStatus.kTimeLimit:
            if fresh:
                raise SolverError(status.name)
            fresh = True
            highs.clearSolver()
            highs.setOptionValue("simplex_strategy", DUAL)
