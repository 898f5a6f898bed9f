"""The lower bound and the proofs of optimality.

    python benchmarks/bounds.py CASES... [--method bound|exact|mip] [--search S] [--seconds S] [--best FILE]

CASES are workbooks or folders of them. With `bound`, a search of --search seconds comes first and is not
timed. `exact` and `mip` are timed whole, their own search included. --best names a CSV file with the columns
`case` (folder/name) and `best`; the gap is taken to that cost too.
"""

import argparse
import csv
import sys
import time
from pathlib import Path
from statistics import mean

from common import parser_for, table_head, table_row, workbooks

import core
from core import exact, solving


def measure(problem: core.Problem, options: argparse.Namespace) -> tuple[float, float | None, float]:
    """The plan's cost, the bound and the seconds."""
    if options.method == "bound":
        plan = core.solve(problem, seconds=options.search, threads=1)
        began = time.perf_counter()
        bound = exact.lower_bound(problem, plan, seconds=options.seconds)
    else:
        began = time.perf_counter()
        plan = core.solve(problem, method=options.method, seconds=options.seconds)
        bound = plan.lower_bound
    return core.check(problem, plan).cost, bound, time.perf_counter() - began


def best_known(path: Path | None) -> dict[str, float]:
    lines = path.read_text(encoding="utf-8").splitlines() if path else []
    return {row["case"]: float(row["best"]) for row in csv.DictReader(lines)}


def main() -> int:
    parser = parser_for(__doc__)
    parser.add_argument("cases", nargs="+", type=Path)
    parser.add_argument("--method", choices=("bound", "exact", "mip"), default="bound")
    parser.add_argument("--search", type=float, default=3.0)
    parser.add_argument("--seconds", type=float, help="default: the method's own limit")
    parser.add_argument("--best", type=Path)
    options = parser.parse_args()
    known, gaps, times, refuted = best_known(options.best), [], [], []
    solving.prepare()
    exact.warm_up()
    table_head("Case", "Orders", "Plan", "Bound", "Gap (%)", "Reference", "Gap to it (%)", "Seconds")
    for book in workbooks(options.cases):
        problem = core.load(book).problem
        cost, bound, seconds = measure(problem, options)
        if bound is None:
            table_row(book.stem, len(problem.orders), f"{cost:.2f}", "none", "", "", "", "")
            continue
        best = known.get(f"{book.parent.name}/{book.stem}", cost)
        # Reference costs are given to two decimals.
        refuted += [book.stem] if bound > best + 0.005 else []
        gaps.append((100 * (1 - bound / cost), max(0.0, 100 * (1 - bound / best))))
        times.append(seconds)
        own = "proven" if bound == cost else f"{gaps[-1][0]:.2f}"
        figures = (f"{value:.2f}" for value in (best, gaps[-1][1], seconds))
        table_row(book.stem, len(problem.orders), f"{cost:.2f}", f"{bound:.2f}", own, *figures)
    if gaps:
        own, to_best = (f"{mean(column):.2f}" for column in zip(*gaps, strict=True))
        table_row("Mean", "", "", "", own, "", to_best, f"{mean(times):.2f}")
    if refuted:
        print(f"A bound is above the reference cost: {', '.join(refuted)}", file=sys.stderr)
    return bool(refuted)


if __name__ == "__main__":
    sys.exit(main())
