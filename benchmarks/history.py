"""The window over years of history: `python benchmarks/history.py [--days N] [--stations N] [--keep FOLDER]`.

It saves invented days through the store, each with orders, a plan, a distance matrix and a reading of every
tank. Then it starts the window on that store several times, each in a new process. It needs no screen.
"""

import argparse
import datetime
import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

PRODUCTS = ("Petrol 92", "Petrol 95", "Diesel")
SHARE_ORDERING = 0.6
COMPARTMENTS = 5


def invent_day(stations: int, seed: int):
    """Each truck makes three trips of five orders, taken in turn. The plan need not be good."""
    from core.model import (
        Compartment,
        Depot,
        Drop,
        Matrix,
        Plan,
        Problem,
        Product,
        Settings,
        Station,
        Tank,
        Trip,
        Truck,
        TruckType,
    )
    from core.model.distances import km_table

    places, draw = random.Random(0), random.Random(seed)
    problem = Problem(
        tuple(map(Product, PRODUCTS)),
        tuple(
            Station(
                f"{number:04}",
                (places.uniform(-60, 60), places.uniform(-60, 60)),
                {p: 100.0 * draw.randint(30, 80) for p in PRODUCTS if draw.random() < SHARE_ORDERING},
                f"Station {number}",
            )
            for number in range(stations)
        ),
        (Depot("Depot", (0.0, 0.0)),),
        (TruckType("Tanker", 50.0, (Compartment(8000.0),) * COMPARTMENTS, "Depot", "Depot", max_trips=3),),
        Settings(unit="L"),
    )
    tanks = (
        Tank(s.id, p, 30000.0, float(draw.randint(12000, 14000))) for s in problem.stations for p in PRODUCTS
    )
    ids = tuple(problem.place)
    problem = replace(problem, distances=Matrix(ids, km_table(problem, ids)), tanks=tuple(tanks))
    drops = [Drop(*order, n % COMPARTMENTS + 1, q) for n, (order, q) in enumerate(problem.orders.items())]
    trips = [
        Trip(tuple(drops[n : n + COMPARTMENTS]), 60.0 + 480 * (n // COMPARTMENTS % 3))
        for n in range(0, len(drops), COMPARTMENTS)
    ]
    trucks = (
        Truck(f"Tanker {n // 3 + 1}", "Tanker", tuple(trips[n : n + 3])) for n in range(0, len(trips), 3)
    )
    return problem, Plan(tuple(trucks))


def fill(folder: Path, days: int, stations: int) -> None:
    from core.history import record_of
    from core.rules import check
    from core.store import SavedDay, Store
    from core.tables import tables_from

    week = []
    for seed in range(7):
        problem, plan = invent_day(stations, seed)
        week.append(
            (tables_from(problem), plan, record_of("", problem, plan, check(problem, plan)), problem.tanks)
        )
    (store := Store(folder)).open()
    depot = store.create_depot("Invented", week[0][0]).id
    for back in range(days, 0, -1):
        date, (tables, plan, record, tanks) = datetime.date.today() - datetime.timedelta(back), week[back % 7]
        store.save_day(depot, SavedDay(date, tables.with_settings(date=str(date)), plan), record, tanks)


def measure(started: float) -> None:
    """Prints the seconds of each step, by the clock and of the processor."""
    from vrpus_gui.qt_setup import create_application

    application = create_application()
    from vrpus_gui.window.main_window import MainWindow

    (window := MainWindow()).show()
    window.grab()
    seconds = {"Start, until the start page is drawn": (time.time() - started, time.process_time())}

    def timed(name: str, step: Callable[[], object]) -> None:
        wall, processor = time.perf_counter(), time.process_time()
        step()
        application.processEvents()
        seconds[name] = time.perf_counter() - wall, time.process_time() - processor

    from core.history.workbook import save_report
    from core.store import save_backup
    from vrpus_gui.history import HistoryDialog

    depots, dialogs = window.depots, []

    def show_report() -> None:
        dialogs.append(dialog := HistoryDialog(depots, depots.current, window))
        dialog.tabs.setCurrentWidget(dialog.report)
        dialog.show()
        while dialog.report.report is None:
            time.sleep(0.002)
            application.processEvents()
        dialog.grab()

    timed("The last 30 days' report, on screen", show_report)
    timed(
        "That report as Excel", lambda: save_report(depots.store.folder / "r.xlsx", dialogs[0].report.report)
    )
    dialogs[0].close()
    timed("A station's last deliveries", lambda: depots.store.last_deliveries(depots.current.id, "0007"))
    timed("New day, with the tanks' history", window.day.new)
    timed("Open yesterday", lambda: window.day.open_saved(datetime.date.today() - datetime.timedelta(1)))
    depots.back_up = lambda: None
    timed("Save it in the history", lambda: window.days.keep(in_file=False))
    timed("A backup (daily, in the background)", lambda: save_backup(depots.store, depots.store.folder / "b"))
    print(json.dumps(seconds))
    window.close()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--days", type=int, default=3 * 365 + 1)
    parser.add_argument("--stations", type=int, default=300)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--keep", type=Path, help="a folder for the store, which is filled only once")
    parser.add_argument("--started", type=float, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.started:
        measure(options.started)
        return
    from common import table_head, table_row

    with tempfile.TemporaryDirectory() as scratch:
        folder, runs = options.keep or Path(scratch), defaultdict(list)
        if not (folder / "depots.sqlite").exists():
            fill(folder, options.days, options.stations)
        for _ in range(options.runs):
            command = [sys.executable, __file__, "--started", str(time.time())]
            output = subprocess.check_output(command, env={**os.environ, "VRPUS_DATA": str(folder)})
            for name, seconds in json.loads(output).items():
                runs[name].append(seconds)
        sizes = [(folder / name).stat().st_size / 1e6 for name in ("depots.sqlite", "b")]
    print("Store {:.0f} MB, backup {:.0f} MB".format(*sizes))
    table_head("Step", "Seconds", "Processor seconds")
    for name, seconds in runs.items():
        table_row(name, *(f"{statistics.median(column):.2f}" for column in zip(*seconds, strict=True)))


if __name__ == "__main__":
    main()
