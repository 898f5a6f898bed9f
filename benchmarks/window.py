"""How the window responds: `python benchmarks/window.py`. It needs no screen, and makes its own days.

Set QT_QPA_PLATFORM (xcb, windows) to measure on a real one.
"""

import argparse
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from itertools import pairwise
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

from PySide6.QtCore import QEvent, QEventLoop, QObject, Qt, QTimer
from PySide6.QtWidgets import QApplication, QWidget

from core.model import Compartment, Depot, Problem, Product, Station, TruckType
from vrpus_gui.qt_setup import create_application
from vrpus_gui.services.preferences import SearchOptions
from vrpus_gui.window.main_window import MainWindow

Line = tuple[str, str, str]


def invented_day(stations: int) -> Problem:
    draw, names = random.Random(1), ("92#", "95#", "0#")
    places = tuple(
        Station(
            f"S{number}",
            (draw.uniform(-60, 60), draw.uniform(-60, 60)),
            {name: 100.0 * draw.randint(5, 40) for name in names},
        )
        for number in range(1, stations + 1)
    )
    tanker = TruckType("Tanker", 50, tuple(Compartment(12000, n) for n in names), "D", "D", fixed_cost=300)
    return Problem(tuple(map(Product, names)), places, (Depot("D", (0, 0)),), (tanker,))


def wait_until(done: Callable[[], bool]) -> list[float]:
    """Runs the event loop, and returns the moments at which a 5 ms timer got its turn."""
    loop, timer, beats = QEventLoop(), QTimer(), [time.perf_counter()]

    def beat() -> None:
        beats.append(time.perf_counter())
        if done():
            loop.quit()

    timer.setTimerType(Qt.TimerType.PreciseTimer)
    timer.timeout.connect(beat)
    timer.start(5)
    loop.exec()
    return beats


def ready_window() -> MainWindow:
    create_application()
    window = MainWindow()
    window.setWindowState(Qt.WindowState.WindowNoState)
    window.resize(1366, 700)
    window.show()
    window.begin()
    wait_until(lambda: window.solver.ready)
    return window


class Redraws(QObject):
    """Notes when the map is painted with a plan that it has not shown before."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.moments: list[float] = []
        self._document, self._painted = window.document, None
        for widget in (view := window.workspace.views.map, *view.findChildren(QWidget)):
            widget.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Paint and self._document.shown is not self._painted:
            self._painted = self._document.shown
            self.moments.append(time.perf_counter())
        return False


def solving(window: MainWindow, stations: int, seconds: int) -> list[Line]:
    window.document.load(invented_day(stations))
    SearchOptions(seconds=seconds).remember()
    QApplication.processEvents()
    redraws, costs = Redraws(window), []
    window.solver.changed.connect(lambda: costs.append((time.perf_counter(), window.solver.costs[-1:])))
    QTimer.singleShot(0, window.commands.solve.trigger)
    beats = wait_until(lambda: window.document.plan is not None)
    # The finished plan is drawn just afterwards, and that counts too.
    beats += wait_until(lambda: time.perf_counter() > beats[-1] + 0.3)
    # The plan is improving between two reports whose costs differ.
    reports = [(moment, last[0][1]) for moment, last in costs if last]
    improving = sum(b[0] - a[0] for a, b in pairwise(reports) if a[1] != b[1])
    live = sum(moment <= reports[-1][0] for moment in redraws.moments[1:])
    stall = max(b - a for a, b in pairwise(beats))
    return [
        (f"Longest stall while solving {stations} stations", f"{1000 * stall:.0f} ms", "100 ms"),
        (f"Map redraws while the plan improves ({improving:.1f} s)", f"{live / improving:.1f} a second", "5"),
    ]


def tables(window: MainWindow, stations: int) -> list[Line]:
    day, page = invented_day(stations), window.workspace.tabs.orders
    steps: dict[str, Callable[[], object]] = {
        "Show": lambda: window.document.load(day),
        "Edit a cell of": lambda: page.sheet.setData(page.sheet.index(3, 4), "777"),
        "Undo in": window.commands.undo.trigger,
        "Scroll": page.grid.scrollToBottom,
        "Select all of": page.grid.selectAll,
        "Sort": page.descending_action.trigger,
        "Filter": lambda: page.filter_box.setText("S12"),
    }
    lines = []
    for name, step in steps.items():
        began = time.perf_counter()
        step()
        QApplication.processEvents()
        lines.append((f"{name} {stations:,} stations", f"{1000 * (time.perf_counter() - began):.0f} ms", ""))
    return lines


def later_start() -> Line:
    command = [sys.executable, __file__, "--start-only"]
    # The first start leaves Python's bytecode behind, as it does for a user.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    began = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE) as child:
        assert child.stdout and child.stdout.readline().strip() == b"ready"
        return "A later start, until ready to solve", f"{time.perf_counter() - began:.1f} s", "3 s"


def close(window: MainWindow) -> None:
    window.document.close()
    window.close()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--stations", type=int, default=100)
    parser.add_argument("--seconds", type=int, default=5)
    parser.add_argument("--rows", type=int, default=5000)
    parser.add_argument("--start-only", action="store_true", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.start_only:
        window = ready_window()
        print("ready", flush=True)
        close(window)
        return
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        os.environ["VRPUS_DATA"] = folder
        window = ready_window()
        lines = [*solving(window, options.stations, options.seconds), *tables(window, options.rows)]
        close(window)
        lines.insert(2, later_start())
    print("| Measure | Result | Target |\n|---|--:|--:|")
    for line in lines:
        print("| " + " | ".join(line) + " |")


if __name__ == "__main__":
    main()
