"""How long workbooks take to read, to save and to be refused.

    python benchmarks/reading.py [FOLDER ...]
    python benchmarks/reading.py --beside CHECKOUT

It makes its own workbooks. Each file in the folders is timed too, whether it is read or refused.
With --beside, it times reading alone, side by side with another checkout of VRPUS.
"""

import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np
import openpyxl

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from common import parser_for, table_head, table_row

from core.excel import load, save
from core.model import (
    CancelledError,
    Compartment,
    Depot,
    Drop,
    InputError,
    Matrix,
    Plan,
    Problem,
    Product,
    Station,
    Trip,
    Truck,
    TruckType,
)

PRODUCTS = ("92#", "95#", "0#")
ROOT = Path(__file__).resolve().parents[1]
RUNS = 5
# Each run is a new process, so that no cache is warm. Importing the libraries is not counted.
TIMING = """
import gc, sys, time, openpyxl
from core.excel import load
gc.collect()
start = time.process_time()
orders = len(load(sys.argv[1]).problem.orders)
print(time.process_time() - start, orders)
"""


def day(size: int) -> Problem:
    chance = np.random.default_rng(size)
    stations = tuple(
        Station(
            f"{number:04}",
            tuple(chance.uniform(-50, 50, 2).round(3).tolist()),
            {product: float(chance.integers(500, 2000)) for product in PRODUCTS},
            f"Station {number}",
            opens=360.0,
            closes=1200.0,
            service_min=15.0,
        )
        for number in range(size)
    )
    tanker = TruckType("Tanker", 50.0, (Compartment(10_000.0),) * 3, "Depot", "Depot")
    problem = Problem(tuple(map(Product, PRODUCTS)), stations, (Depot("Depot", (0.0, 0.0)),), (tanker,))
    return replace(problem, settings=replace(problem.settings, fixed_order=False))


def plan_for(problem: Problem) -> Plan:
    """Five stations to a truck."""
    trucks = []
    for first in range(0, len(problem.stations), 5):
        stations = problem.stations[first : first + 5]
        drops = (Drop(s.id, p, n, s.orders[p]) for s in stations for n, p in enumerate(PRODUCTS, 1))
        trucks.append(Truck(f"Tanker {len(trucks) + 1}", "Tanker", (Trip(tuple(drops), 300.0),)))
    return Plan(tuple(trucks))


def with_matrix(problem: Problem) -> Problem:
    places = tuple(problem.place)
    cells = np.random.default_rng(0).uniform(1, 100, (len(places), len(places))).round(3)
    return replace(problem, distances=Matrix(places, cells))


def too_many_stations(path: Path) -> None:
    workbook = openpyxl.Workbook(write_only=True)
    sheet = workbook.create_sheet("Stations")
    sheet.append(["Station", "Name", "X", "Y", *PRODUCTS])
    for number in range(50_000):
        sheet.append([f"S{number}", f"Station {number}", number / 7, number / 9, 1000, 2000, 3000])
    workbook.save(path)


def report(task: str, target: str, work: Callable[[], object]) -> None:
    wall, processor, outcome = time.perf_counter(), time.process_time(), "done"
    try:
        work()
    except InputError:
        outcome = "refused"
    wall, processor = time.perf_counter() - wall, time.process_time() - processor
    table_row(task, outcome, f"{wall:.2f}", f"{processor:.2f}", target)


def report_cancelling(path: Path) -> None:
    stop, asked = threading.Event(), []

    def cancel_half_way(fraction: float) -> None:
        if fraction > 0.5 and not asked:
            asked.append(time.perf_counter())
            stop.set()

    with suppress(CancelledError):
        load(path, on_progress=cancel_half_way, stop=stop)
    table_row(
        "Stop reading it, from the request", "cancelled", f"{time.perf_counter() - asked[0]:.2f}", "", ""
    )


def plain_workbook(path: Path, size: int, layout: str) -> None:
    """As a planner would keep it, so that any version reads it and none has its own marks in it."""
    problem, places = day(size), ["Depot", *(f"{number:04}" for number in range(size))]
    in_rows = layout in ("a row for each order", "unnamed sheets")
    columns = () if in_rows else PRODUCTS
    stations = (
        [s.id, s.name, *s.position, "6:00", "20:00", *map(s.orders.get, columns)] for s in problem.stations
    )
    sheets = {
        "Stations": [["Station", "Name", "X", "Y", "Opens", "Closes", *columns], *stations],
        "Products": [["Product"], *([product] for product in PRODUCTS)],
        "Depots": [["Depot", "X", "Y"], ["Depot", 0, 0]],
        "Trucks": [["Truck type", "Speed (km/h)", "Compartment 1"], ["Tanker", 50, 30_000]],
    }
    if in_rows:
        orders = enumerate(problem.orders.items(), 1)
        sheets["Orders"] = [
            ["Line", "Station", "Product", "Quantity", "Date", "Status", "Price"],
            *([number, *order, quantity, "2031-05-06", "Open", 7.25] for number, (order, quantity) in orders),
        ]
    if layout == "distances":
        km = np.random.default_rng(0).uniform(20, 120, (len(places), len(places))).round(1).tolist()
        sheets["Distances"] = [[None, *places], *([a, *row] for a, row in zip(places, km, strict=True))]
    workbook = openpyxl.Workbook(write_only=True)
    for number, (name, rows) in enumerate(sheets.items(), 1):
        sheet = workbook.create_sheet(f"Sheet{number}" if layout == "unnamed sheets" else name)
        for row in rows:
            sheet.append(row)
    workbook.save(path)


def seconds_to_read(checkout: Path, path: Path, orders: int) -> float:
    environment = {**os.environ, "PYTHONPATH": str(checkout)}
    command = [sys.executable, "-c", TIMING, str(path)]
    done = subprocess.run(command, cwd=checkout, env=environment, capture_output=True, text=True, check=True)
    seconds, read = done.stdout.split()
    if int(read) != orders:
        raise SystemExit(f"{checkout} read {read} orders of {orders}")
    return float(seconds)


def compare(other: Path) -> None:
    table_head("Layout", "Stations", "CPU seconds", "The other's", "Ratio")
    cases = (
        *((size, "a column for each product") for size in (60, 1000, 5000)),
        *((size, "a row for each order") for size in (60, 1000)),
        (300, "unnamed sheets"),
        (300, "distances"),
    )
    with tempfile.TemporaryDirectory() as scratch:
        for size, layout in cases:
            plain_workbook(path := Path(scratch, "day.xlsx"), size, layout)
            runs = [
                [seconds_to_read(c, path, size * len(PRODUCTS)) for c in (ROOT, other)] for _ in range(RUNS)
            ]
            ours, theirs = np.min(runs, axis=0)
            table_row(layout, f"{size:,}", f"{ours:.2f}", f"{theirs:.2f}", f"{ours / theirs:.2f}")


def main(folders: list[str]) -> None:
    table_head("Task", "Outcome", "Seconds", "CPU seconds", "Target")
    with tempfile.TemporaryDirectory() as scratch:
        small, large, planned, matrix, huge = (Path(scratch, f"{name}.xlsx") for name in "abcde")
        save(small, thousand := day(1000))
        save(large, day(5000))
        too_many_stations(huge)
        report("Read 1,000 stations", "1", lambda: load(small))
        report("Read 5,000 stations", "", lambda: load(large))
        report("Read 50,000 stations", "2", lambda: load(huge))
        report("Save a plan of 1,000 stations", "", lambda: save(planned, thousand, plan_for(thousand)))
        report("Read that plan", "", lambda: load(planned))
        report("Save a 1,000 x 1,000 matrix", "", lambda: save(matrix, with_matrix(thousand)))
        report("Read that matrix", "15", lambda: load(matrix))
        report_cancelling(matrix)
    for path in (path for folder in folders for path in sorted(Path(folder).iterdir()) if path.is_file()):
        report(path.name, "", lambda path=path: load(path))


if __name__ == "__main__":
    parser = parser_for(__doc__)
    parser.add_argument("folders", nargs="*")
    parser.add_argument("--beside", type=Path, metavar="CHECKOUT")
    options = parser.parse_args()
    if options.beside:
        compare(options.beside.resolve())
    else:
        main(options.folders)
