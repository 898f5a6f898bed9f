"""The `vrpus-gui [WORKBOOK]` command."""

import gc
import multiprocessing
import signal
import sys
from collections.abc import Sequence
from importlib import metadata
from pathlib import Path

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QApplication

from vrpus_gui import errors, preferences, theme
from vrpus_gui.icons import program_icon
from vrpus_gui.task import running_jobs

_COLLECT_MS = 500
_SWITCH_S = 0.001
_USAGE = "usage: vrpus-gui [WORKBOOK]"


def main(arguments: Sequence[str] | None = None) -> int:
    multiprocessing.freeze_support()
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    if "--self-test" in arguments:
        from vrpus_gui.self_test import run

        return run(arguments[arguments.index("--self-test") + 1 :])
    if "--prepare" in arguments:
        from core.solving import prepare

        prepare()
        return 0
    if "--help" in arguments or "-h" in arguments:
        print(_USAGE)
        return 0
    return _show_window(arguments)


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


def _show_window(arguments: Sequence[str]) -> int:
    application = create_application(["vrpus-gui", *arguments])
    errors.log_everything()
    try:
        from vrpus_gui.main_window import MainWindow

        window = MainWindow()
    except Exception:
        errors.report_failed_start()
        return 1
    errors.ErrorReporter(window.recovery.write_now, window).install()
    # Ctrl+C in a terminal ends the program at once, and the recovery copy stays.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    window.show()
    files = [Path(name).absolute() for name in application.arguments()[1:] if not name.startswith("-")]
    QTimer.singleShot(0, window, lambda: window.begin(files[0] if files else None))
    return application.exec()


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
