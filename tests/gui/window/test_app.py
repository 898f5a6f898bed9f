"""The real command, in a process of its own."""

import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

from vrpus_gui.window import crash_handler

START = """
import sys
from PySide6.QtCore import QTimer
from vrpus_gui.window import main_window
from vrpus_gui import app

begin = main_window.MainWindow.begin

def begin_and_close(window, path):
    begin(window, path)
    print(ascii(window.windowTitle()), len(window.document.problem.stations))
    window.commands.solve.trigger()
    QTimer.singleShot(0, window.close)

main_window.MainWindow.begin = begin_and_close
sys.exit(app.main())
"""


def test_the_command_opens_its_workbook_and_exits_cleanly_from_a_solve(workbook):
    file = workbook.rename(workbook.with_name("今日 订单.xlsx"))
    root = Path(__file__).parents[3]
    done = subprocess.run(
        [sys.executable, "-c", START, file], cwd=root, capture_output=True, text=True, timeout=120
    )
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.startswith(ascii("今日 订单.xlsx")[:-1]) and done.stdout.split()[-1] == "2"
    assert not crash_handler.log_file().exists() or "Traceback" not in crash_handler.log_file().read_text(
        encoding="utf-8"
    )


def test_on_windows_a_crash_report_reads_no_other_thread(monkeypatch):
    """A native dialog's handled errors start that report too, while the threads run on."""
    calls = []
    for name in ("start_log", "qInstallMessageHandler"):
        monkeypatch.setattr(crash_handler, name, lambda *_: None)
    monkeypatch.setattr(crash_handler.logging, "captureWarnings", lambda _: None)
    monkeypatch.setattr(
        crash_handler.faulthandler, "enable", lambda file, **how: calls.append(how) or file.close()
    )
    monkeypatch.setattr(crash_handler, "sys", SimpleNamespace(platform="win32"))
    crash_handler.log_everything()
    assert calls == [{"all_threads": False}]
