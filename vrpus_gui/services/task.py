"""Runs a plain function off the window's thread."""

import threading
import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import TypeVar

from PySide6.QtCore import QObject, Qt, QThread, Signal, Slot

from core.model import CancelledError

_REPORT_GAP_S = 0.05
_Item = TypeVar("_Item")


class Job(QThread):
    """One run of a task. The function gets it, to watch `stop` and to `report`."""

    reported = Signal(object)
    ended = Signal(object)

    def __init__(self, function: Callable[["Job"], object]) -> None:
        super().__init__()
        self.stop = threading.Event()
        self.result: object = None
        self.error: Exception | None = None
        self.progress: object = None
        self._function: Callable[[Job], object] | None = function
        self._reported_at = 0.0

    def report(self, progress: object, *, always: bool = False) -> None:
        """A report that follows the last too closely is dropped, unless `always`."""
        if (now := time.monotonic()) - self._reported_at >= _REPORT_GAP_S or always:
            self.progress, self._reported_at = progress, now
            self.reported.emit(self)

    def through(self, items: Sequence[_Item]) -> Iterator[_Item]:
        """Yields each and reports the share that is done. Raises `CancelledError` once the job is stopped."""
        for done, item in enumerate(items):
            if self.stop.is_set():
                raise CancelledError
            self.report(done / len(items))
            yield item

    def run(self) -> None:
        function, self._function = self._function, None
        try:
            self.result = function(self) if function else None
        except Exception as error:
            self.error = error
        self.ended.emit(self)


# Qt aborts when a running thread is deleted, so jobs are kept here and not by widgets that may close.
_jobs: list[Job] = []


class Task(QObject):
    """Runs one function at a time. Its signals arrive in the window's thread."""

    progressed = Signal(object)
    succeeded = Signal(object)
    failed = Signal(object)
    """Carries the exception. Raise again what you did not expect, and the error dialog shows it."""
    cancelled = Signal()
    running_changed = Signal(bool)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._job: Job | None = None
        self._seen: object = None
        self._stops: list[threading.Event] = []
        self.destroyed.connect(partial(_set_all, self._stops))

    @property
    def running(self) -> bool:
        return self._job is not None

    def start(self, function: Callable[[Job], object]) -> None:
        """Whatever was running is stopped, and its result is dropped."""
        self.stop()
        _jobs[:] = running_jobs()
        self._job = job = Job(function)
        self._stops[:] = [job.stop]
        _jobs.append(job)
        job.reported.connect(self._on_report, Qt.ConnectionType.QueuedConnection)
        job.ended.connect(self._on_end, Qt.ConnectionType.QueuedConnection)
        job.start()
        self.running_changed.emit(True)

    def stop(self) -> None:
        """Asks the function to return early. Its result still arrives."""
        _set_all(self._stops)

    def cancel(self) -> None:
        """Asks the function to return early, and drops its result."""
        if self.running:
            self.stop()
            self._job = None
            self.running_changed.emit(False)
            self.cancelled.emit()

    @Slot(object)
    def _on_report(self, job: Job) -> None:
        # A busy window skips to the newest report instead of working through a backlog.
        if job is self._job and job.progress is not self._seen:
            self._seen = job.progress
            self.progressed.emit(self._seen)

    @Slot(object)
    def _on_end(self, job: Job) -> None:
        job.wait()
        if job is not self._job:
            return
        self._job = self._seen = None
        self.running_changed.emit(False)
        if isinstance(job.error, CancelledError):
            self.cancelled.emit()
        elif job.error is not None:
            self.failed.emit(job.error)
        else:
            self.succeeded.emit(job.result)


def _set_all(stops: list[threading.Event], *_: object) -> None:
    for stop in stops:
        stop.set()


def running_jobs() -> list[Job]:
    return [job for job in _jobs if not job.isFinished()]


def shutdown() -> None:
    """Stops every job and waits for it."""
    for job in _jobs:
        job.stop.set()
    while _jobs:
        _jobs.pop().wait()
