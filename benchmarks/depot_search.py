"""The search on depot days: by its time, beside an earlier release, and without queues. Plans are checked.

    python benchmarks/depot_search.py CASES... --runs 2 default 2x2 free:2 earlier:20 [--earlier CHECKOUT]

A run is SECONDS or `default`, with xTHREADS for more than one thread. `free:` before it takes away the limits
on bays and forecourts. `earlier:` runs the release in CHECKOUT, on days with no rule that it lacks.
A cell is the mean cost over the seeds. On a day that is short of trucks, it is the quantity left of the most
urgent priority that is short.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections import Counter
from dataclasses import replace
from pathlib import Path
from statistics import geometric_mean, mean

import openpyxl
from common import table_head, table_row, workbooks

import core
from core.solving import prepare


def figure(problem: core.Problem, plan: core.Plan) -> float:
    report, left = core.check(problem, plan), Counter()
    if not report.valid:
        raise SystemExit(f"A plan breaks a rule: {report.violations[0]}")
    for order in plan.unserved:
        left[problem.station[order.station].priority] += order.quantity
    return left[min(left)] if left else report.cost


def without_queues(problem: core.Problem) -> core.Problem:
    depots = tuple(replace(depot, bays=None) for depot in problem.depots)
    return replace(problem, depots=depots, settings=replace(problem.settings, one_truck_at_station=False))


def by_earlier_release(checkout: Path, book: Path, options: dict[str, float]) -> core.Plan:
    with tempfile.TemporaryDirectory() as folder:
        day, saved = Path(folder, "day.xlsx"), Path(folder, "plan.xlsx")
        # Without the sheet that names its format, an earlier release reads what it knows of a workbook.
        workbook = openpyxl.load_workbook(book)
        if "VRPUS" in workbook:
            del workbook["VRPUS"]
        workbook.save(day)
        flags = [f"--{name}={value}" for name, value in options.items()]
        command = [sys.executable, "-m", "core.cli", "solve", day, "-o", saved, *flags]
        env = {**os.environ, "PYTHONPATH": str(checkout.resolve())}
        subprocess.run(command, cwd=checkout, env=env, capture_output=True, check=False)
        return core.load(saved).plan


def perform(run: str, book: Path, seed: int, checkout: Path) -> tuple[float, float]:
    """The figure, and the seconds that it took."""
    kind, _, limit = run.rpartition(":")
    seconds, _, threads = limit.partition("x")
    options = {"seed": seed, "threads": int(threads or 1)}
    options |= {} if seconds == "default" else {"seconds": float(seconds)}
    problem = core.load(book).problem
    if kind == "earlier":
        return figure(problem, by_earlier_release(checkout, book, options)), 0.0
    problem, began = without_queues(problem) if kind == "free" else problem, time.perf_counter()
    plan = core.solve(problem, **options)
    took = time.perf_counter() - began
    return figure(problem, plan), took


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("cases", nargs="+", type=Path)
    parser.add_argument("--runs", nargs="+", default=["default"])
    parser.add_argument("--earlier", type=Path)
    parser.add_argument("--seeds", type=int, default=3)
    options = parser.parse_args()
    prepare()
    extra = ["Worst default run / best run", "Longest default (s)"] * ("default" in options.runs)
    table_head("Day", *options.runs, *extra)
    table = []
    for book in workbooks(options.cases):
        row = {
            run: [perform(run, book, s, options.earlier) for s in range(options.seeds)]
            for run in options.runs
        }
        table.append([mean(value for value, _ in results) for results in row.values()])
        cells = [f"{value:,.0f}" for value in table[-1]]
        if extra:
            best = min(value for run in row if ":" not in run for value, _ in row[run])
            worst, longest = map(max, zip(*row["default"], strict=True))
            cells += [f"{worst / best:.4f}", f"{longest:.1f}"]
        table_row(book.stem, *cells)
    ratios = (geometric_mean(row[n] / row[0] for row in table) for n in range(len(options.runs)))
    table_row("Ratio to the first", *(f"{ratio:.4f}" for ratio in ratios), *[""] * len(extra))


if __name__ == "__main__":
    main()
