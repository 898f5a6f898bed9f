"""Timers that end with their parent."""

from collections.abc import Callable

from PySide6.QtCore import QObject, QTimer


def single_shot(parent: QObject, ms: int, slot: Callable[[], object]) -> QTimer:
    """Calls `slot` once, so long after the last `start`."""
    timer = QTimer(parent, singleShot=True, interval=ms)
    timer.timeout.connect(slot)
    return timer


def repeating(parent: QObject, ms: int, slot: Callable[[], object]) -> QTimer:
    """It is running already."""
    timer = QTimer(parent, interval=ms)
    timer.timeout.connect(slot)
    timer.start()
    return timer
