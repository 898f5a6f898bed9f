"""The `vrpus-gui [WORKBOOK]` command."""

import multiprocessing
import signal
import sys
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

from PySide6.QtCore import QTimer

from vrpus_gui.qt_setup import create_application
from vrpus_gui.window import crash_handler

_USAGE = "usage: vrpus-gui [WORKBOOK]"


def main(arguments: Sequence[str] | None = None) -> int:
    multiprocessing.freeze_support()
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    if "--self-test" in arguments:
        from vrpus_gui.self_test import run

        return run(arguments[arguments.index("--self-test") + 1 :])
    if "--help" in arguments or "-h" in arguments:
        print(_USAGE)
        return 0
    return _show_window(arguments)


def _show_window(arguments: Sequence[str]) -> int:
    application = create_application(["vrpus-gui", *arguments])
    crash_handler.log_everything()
    try:
        from vrpus_gui.window.main_window import MainWindow

        window = MainWindow()
    except Exception:
        crash_handler.report_failed_start()
        return 1
    crash_handler.ErrorReporter(window.recovery.write_now, window).install()
    # Ctrl+C in a terminal ends the program at once, and the recovery copy stays.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    window.show()
    # Not application.arguments(), where Windows' code page turns Chinese into question marks.
    # What follows one of Qt's own options, such as -style, is its value.
    pairs = pairwise(["", *arguments])
    files = [Path(name).absolute() for before, name in pairs if "-" not in (before[:1], name[:1])]
    QTimer.singleShot(0, window, lambda: window.begin(files[0] if files else None))
    return application.exec()
