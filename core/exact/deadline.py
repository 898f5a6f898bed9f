"""The time limit and the Cancel button as one thing to ask, and a simplex method that heeds them."""

import threading
import time

import highspy

from core.backends.highs import SolverError

PRIMAL, DUAL = 4, 1
"""The primal method suits new columns, and the dual one new rows and bounds."""

_SLICE_SECONDS = 0.1


class OutOfTimeError(Exception):
    """Unwinds the work. What was proven until then stays valid."""


class Deadline:
    def __init__(self, seconds: float, stop: threading.Event | None = None) -> None:
        self._end = time.monotonic() + seconds
        self._stop = stop

    @property
    def seconds_left(self) -> float:
        if self._stop is not None and self._stop.is_set():
            return 0.0
        return max(0.0, self._end - time.monotonic())

    def check(self) -> None:
        if not self.seconds_left:
            raise OutOfTimeError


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
