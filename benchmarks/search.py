"""Our search beside other solvers and the best known costs. Every plan is checked.

    python benchmarks/search.py CASES... --ours 1 10 [--peers pyvrp vroom ortools] [--best FILE]

CASES are workbooks or folders of them. --ours lists our runs as SECONDS or SECONDSxTHREADS. --best names a
CSV file with `case` and one of `best` and `best_known`, and perhaps `trucks` and other solvers' costs.
A cell is the mean over the seeds. PyVRP runs twice, with spare trucks and with the best known fleet, and
keeps the better. VROOM and OR-Tools take no seed, and run once.
"""

import argparse
import csv
import importlib
import math
import multiprocessing
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from common import parser_for, table_head, table_row, workbooks
from peers.flat import Flat, with_one_product

import core


class Run(NamedTuple):
    problem: core.Problem
    solver: str
    seconds: float
    threads: int
    seed: int
    fleet: int | None


class Result(NamedTuple):
    cost: float
    """Infinite unless the plan is valid and serves every order."""
    trucks: int


def judged(problem: core.Problem, plan: core.Plan) -> Result:
    report = core.check(problem, plan)
    return Result(report.cost if report.valid and not plan.unserved else math.inf, len(plan.trucks))


def perform(run: Run) -> Result:
    if run.solver == "ours":
        return judged(
            run.problem, core.solve(run.problem, seconds=run.seconds, threads=run.threads, seed=run.seed)
        )
    peer = importlib.import_module(f"peers.with_{run.solver}")
    fleets = [run.fleet + max(3, run.fleet // 4) if run.fleet else len(run.problem.orders) // 4 + 3]
    fleets += [run.fleet] if run.fleet and run.solver == "pyvrp" else []
    flats = [Flat(run.problem, fleet) for fleet in fleets]
    return min(judged(run.problem, flat.plan(peer.solve(flat, run.seconds, run.seed))) for flat in flats)


def columns(options: argparse.Namespace) -> dict[str, tuple[str, float, int]]:
    ours = [
        (float(seconds), int(threads or 1))
        for seconds, _, threads in (t.partition("x") for t in options.ours)
    ]
    found = {f"Ours {s:g} s" + f" x {t}" * (t > 1): ("ours", s, t) for s, t in ours}
    return found | {
        f"{peer} {options.peer_seconds:g} s": (peer, options.peer_seconds, 1) for peer in options.peers
    }


def known_figures(path: Path | None, book: Path) -> dict[str, str]:
    rows = csv.DictReader(path.read_text(encoding="utf-8").splitlines() if path else [])
    return next((row for row in rows if row["case"] in (book.stem, f"{book.parent.name}/{book.stem}")), {})


def summarise(table: list[dict[str, list[Result]]], ours: list[str]) -> None:
    table_head("Ratio", "Mean", "Mean, none below 1", "Worst case", "Worst run", "Runs with more trucks")
    for position, title in enumerate(ours):
        for other in [name for name in table[0] if name not in ours[: position + 1]]:
            pairs = [(row[title], row[other]) for row in table if math.isfinite(mean_cost(row[other]))]
            if pairs:
                cases = [mean_cost(a) / mean_cost(b) for a, b in pairs]
                runs = [run.cost / mean_cost(b) for a, b in pairs for run in a]
                more = sum(run.trucks > b[0].trucks > 0 for a, b in pairs for run in a)
                figures = (mean(cases), mean(max(ratio, 1) for ratio in runs), max(cases), max(runs))
                table_row(f"{title} / {other}", *(f"{f:.4f}" for f in figures), f"{more} of {len(runs)}")


def mean_cost(results: list[Result]) -> float:
    return mean(result.cost for result in results)


def arguments() -> argparse.Namespace:
    parser = parser_for(__doc__)
    parser.add_argument("cases", nargs="+", type=Path)
    parser.add_argument("--ours", nargs="+", default=["1"])
    parser.add_argument("--peers", nargs="*", default=[], choices=("pyvrp", "vroom", "ortools"))
    parser.add_argument("--peer-seconds", type=float, default=10.0)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--best", type=Path)
    parser.add_argument("--against", nargs="*", default=[], help="further columns of --best to compare with")
    parser.add_argument(
        "--one-product", action="store_true", help="cut each case down to what PyVRP can express"
    )
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time")
    return parser.parse_args()


def main() -> None:
    options = arguments()
    titles, table, books = columns(options), [], workbooks(options.cases)
    known_titles = ["best"] * bool(options.best) + options.against
    from core.solving import prepare  # here, so that the peers' processes never load it

    prepare()
    table_head("Case", *titles, *known_titles)
    # A pool for each solver: OR-Tools and highspy each bring a HiGHS, and they must not meet.
    results = {}
    for title, (solver, seconds, threads) in titles.items():
        with ProcessPoolExecutor(
            max(1, options.jobs // threads), multiprocessing.get_context("spawn")
        ) as pool:
            for book in books:
                problem = core.load(book).problem
                problem = with_one_product(problem) if options.one_product else problem
                fleet = int(known_figures(options.best, book).get("trucks") or 0) or None
                seeds = range(options.seeds if solver in ("ours", "pyvrp") else 1)
                results[book, title] = [
                    pool.submit(perform, Run(problem, solver, seconds, threads, s, fleet)) for s in seeds
                ]
    for book in books:
        row = {title: [future.result() for future in results[book, title]] for title in titles}
        known = known_figures(options.best, book)
        known.setdefault("best", known.get("best_known", ""))
        for title in known_titles:
            trucks = int(known.get("trucks") or 0) if title == "best" else 0
            row[title] = [Result(float(known.get(title) or math.inf), trucks)]
        table_row(book.stem, *(f"{mean_cost(cell):.2f}".replace("inf", "none") for cell in row.values()))
        table.append(row)
    print()
    summarise(table, [title for title, (solver, *_) in titles.items() if solver == "ours"])


if __name__ == "__main__":
    main()
