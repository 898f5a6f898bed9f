"""The Qt application, set up as the window needs it."""

import gc
import sys
from collections.abc import Sequence
from importlib import metadata

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QApplication

from vrpus_gui.services import preferences
from vrpus_gui.services.task import running_jobs
from vrpus_gui.style import theme
from vrpus_gui.style.icons import program_icon

_COLLECT_MS = 500
_SWITCH_S = 0.001


def create_application(arguments: Sequence[str] = ()) -> QApplication:
    application = QApplication.instance()
    if not isinstance(application, QApplication):
        application = QApplication(list(arguments) or ["vrpus-gui"])
        _Collector(application)
        # The window's thread gives up the interpreter at many Qt calls, and must get it back soon.
        sys.setswitchinterval(_SWITCH_S)
    application.setApplicationName("VRPUS")
    application.setApplicationVersion(_version())
    application.setWindowIcon(program_icon())
    preferences.apply_language()
    theme.apply(preferences.wanted_theme())
    return application


def _version() -> str:
    try:
        return metadata.version("vrpus")
    except metadata.PackageNotFoundError:
        return ""


class _Collector(QObject):
    """Collects garbage in the window's thread only, since Qt objects must not be deleted in another.

    A full collection walks every object of numba and would stall the window, so it is rare.
    """

    _FULL_EVERY = 240

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        gc.disable()
        self._rounds = 0
        self.startTimer(_COLLECT_MS)

    def timerEvent(self, event: object) -> None:
        self._rounds += 1
        gc.collect(2 if self._rounds % self._FULL_EVERY == 0 and not running_jobs() else 1)
