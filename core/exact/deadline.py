"""The time limit and the Cancel button, as one thing to ask."""

import threading
import time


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
