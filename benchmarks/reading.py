"""How long workbooks take to read, to save and to be refused.

    python benchmarks/reading.py [FOLDER ...]

It makes its own workbooks. Each file in the folders is timed too, whether it is read or refused.
"""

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
    print(f"| {task} | {outcome} | {wall:.2f} | {processor:.2f} | {target} |", flush=True)


def report_cancelling(path: Path) -> None:
    stop, asked = threading.Event(), []

    def cancel_half_way(fraction: float) -> None:
        if fraction > 0.5 and not asked:
            asked.append(time.perf_counter())
            stop.set()

    with suppress(CancelledError):
        load(path, on_progress=cancel_half_way, stop=stop)
    print(f"| Stop reading it, from the request | cancelled | {time.perf_counter() - asked[0]:.2f} | | |")


def main(folders: list[str]) -> None:
    print("| Task | Outcome | Seconds | CPU seconds | Target |\n|---|---|---:|---:|---:|")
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
    main(sys.argv[1:])
