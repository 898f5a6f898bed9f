"""The search on depot days: by its time, its threads, and without queues. Plans are checked.

    python benchmarks/depot_search.py CASES... --runs 2 default 2x2 free:2

A run is SECONDS or `default`, with xTHREADS for more than one thread. `free:` before it takes away the limits
on bays and forecourts.
A cell is the mean cost over the seeds. On a day that is short of trucks, it is the quantity left of the most
urgent priority that is short.
"""

import time
from dataclasses import replace
from pathlib import Path
from statistics import geometric_mean, mean

from common import figure, parser_for, table_head, table_row, workbooks

import core
from core.solving import prepare


def without_queues(problem: core.Problem) -> core.Problem:
    depots = tuple(replace(depot, bays=None) for depot in problem.depots)
    return replace(problem, depots=depots, settings=replace(problem.settings, one_truck_at_station=False))


def perform(run: str, book: Path, seed: int) -> tuple[float, float]:
    """The figure, and the seconds that it took."""
    kind, _, limit = run.rpartition(":")
    seconds, _, threads = limit.partition("x")
    options = {"seed": seed, "threads": int(threads or 1)}
    options |= {} if seconds == "default" else {"seconds": float(seconds)}
    problem = core.load(book).problem
    problem, began = without_queues(problem) if kind == "free" else problem, time.perf_counter()
    plan = core.solve(problem, **options)
    took = time.perf_counter() - began
    return figure(problem, plan), took


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("cases", nargs="+", type=Path)
    parser.add_argument("--runs", nargs="+", default=["default"])
    parser.add_argument("--seeds", type=int, default=3)
    options = parser.parse_args()
    prepare()
    extra = ["Worst default run / best run", "Longest default (s)"] * ("default" in options.runs)
    table_head("Day", *options.runs, *extra)
    table = []
    for book in workbooks(options.cases):
        row = {run: [perform(run, book, s) for s in range(options.seeds)] for run in options.runs}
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
