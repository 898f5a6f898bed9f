"""Our versions of the paper's Tables 1 and 2, for the methods `paper` and `alns`.

    python benchmarks/paper_tables.py SMALL_CASES [LARGER_CASES] [--runs 10] [--seconds S] [--bound-seconds S]
                                      [--iterations N]

Table 1 compares with the proven optimum, and Table 2 with our lower bound and with the paper's relaxation.
`paper` runs its 100 iterations or --iterations, and `alns` for --seconds on one thread (a fifth of that on
the small cases).
"""

import argparse
import time
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from common import parser_for, table_head, table_row, workbooks

import core
from core import exact, solving

METHODS = ("paper", "alns")
RUN_TITLES = ("Method", "Start", "Best", "Mean", "Worst", "Best below start (%)")


class Runs(NamedTuple):
    plans: list[core.Plan]
    costs: list[float]
    seconds: float

    @property
    def best_plan(self) -> core.Plan:
        return self.plans[self.costs.index(min(self.costs))]

    def cells(self) -> list[str]:
        origin = self.best_plan.origin
        start = origin.greedy_cost if origin and origin.greedy_cost else float("nan")
        costs = (start, min(self.costs), mean(self.costs), max(self.costs))
        return [*(f"{cost:.2f}" for cost in costs), f"{100 * (1 - min(self.costs) / start):.1f}"]


def run(problem: core.Problem, method: str, options: argparse.Namespace, seconds: float) -> Runs:
    began, runs = time.perf_counter(), options.runs
    limit = {"seconds": seconds} if method == "alns" else {"iterations": options.iterations}
    plans = [core.solve(problem, method=method, seed=seed, threads=1, **limit) for seed in range(runs)]
    each = (time.perf_counter() - began) / runs
    return Runs(plans, [core.check(problem, plan).cost for plan in plans], each)


def shown(value: float | None) -> str:
    return "none" if value is None else f"{value:.2f}"


def ratio(cost: float, bound: float | None) -> str:
    return f"{cost / bound:.3f}" if bound else ""


def table_1(books: list[Path], options: argparse.Namespace) -> None:
    print("\nTable 1. A star marks a best run that is optimal.\n")
    table_head("Case", "Optimum", "Proof (s)", *RUN_TITLES, "Best / optimum", "Mean / optimum", "Run (s)")
    for book in books:
        problem, began = core.load(book).problem, time.perf_counter()
        plan = core.solve(problem, method="exact")
        seconds, cost = time.perf_counter() - began, core.check(problem, plan).cost
        optimum = cost if plan.lower_bound == cost else None
        lead = (book.stem, shown(optimum), f"{seconds:.2f}")
        for method in METHODS:
            runs = run(problem, method, options, options.seconds / 5)
            best = ratio(min(runs.costs), optimum) + "*" * bool(optimum and min(runs.costs) < optimum + 1e-6)
            table_row(
                *lead, method, *runs.cells(), best, ratio(mean(runs.costs), optimum), f"{runs.seconds:.3f}"
            )
            lead = ("", "", "")


def table_2(books: list[Path], options: argparse.Namespace) -> None:
    print("\nTable 2\n")
    table_head("Case", "Relaxation", "Bound", *RUN_TITLES, "Best / relaxation", "Best / bound", "Run (s)")
    for book in books:
        problem = core.load(book).problem
        by_method = {method: run(problem, method, options, options.seconds) for method in METHODS}
        relaxed = exact.relaxation_bound(problem)
        bound = exact.lower_bound(problem, by_method["alns"].best_plan, seconds=options.bound_seconds)
        lead = (book.stem, shown(relaxed), shown(bound))
        for method, runs in by_method.items():
            ratios = (ratio(min(runs.costs), relaxed), ratio(min(runs.costs), bound))
            table_row(*lead, method, *runs.cells(), *ratios, f"{runs.seconds:.3f}")
            lead = ("", "", "")


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("small", type=Path)
    parser.add_argument("larger", type=Path, nargs="?")
    parser.add_argument("--runs", type=int, default=10)
    parser.add_argument("--iterations", type=int)
    parser.add_argument("--seconds", type=float, default=1.0)
    parser.add_argument("--bound-seconds", type=float, default=8.0)
    options = parser.parse_args()
    solving.prepare()
    exact.warm_up()
    table_1(workbooks([options.small]), options)
    if options.larger:
        table_2(workbooks([options.larger]), options)


if __name__ == "__main__":
    main()
