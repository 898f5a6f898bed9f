"""This checkout's search beside another's, at equal processor time on one thread. Every plan is checked.

    python benchmarks/against.py CHECKOUT DAYS@3 MEDIUM@1 [--seeds 3]

A case is a workbook or a folder of them, with the seconds for each run. The two take turns, so that both meet
the same load on the machine. A cell is the mean cost over the seeds. On a day that is short of trucks, it is
the quantity left of the most urgent priority that is short, and that day is left out of the ratios.
"""

import json
import os
import subprocess
import sys
from pathlib import Path
from statistics import geometric_mean, mean

from common import by_processor_time, figure, parser_for, table_head, table_row, workbooks

import core


def serve() -> None:
    """Solves each case that comes in on a line, with the `core` that PYTHONPATH names."""
    with by_processor_time():
        from core.solving import prepare  # here, because a module may take the clock when it is imported

        prepare()
        for line in sys.stdin:
            book, seconds, seed = json.loads(line)
            problem = core.load(book).problem
            plan = core.solve(problem, seconds=seconds, seed=seed, threads=1)
            print(json.dumps([figure(problem, plan), bool(plan.unserved)]), flush=True)


class Checkout:
    def __init__(self, folder: Path) -> None:
        self.process = subprocess.Popen(
            [sys.executable, __file__, "--serve"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
            env={**os.environ, "PYTHONPATH": str(folder.resolve()), "OPENBLAS_NUM_THREADS": "1"},
        )

    def solve(self, book: Path, seconds: float, seed: int) -> tuple[float, bool]:
        print(json.dumps([str(book), seconds, seed]), file=self.process.stdin, flush=True)
        return json.loads(self.process.stdout.readline() or sys.exit(f"The run of {book} failed."))


def compare(checkouts: list[Checkout], case: str, seeds: int) -> None:
    path, _, seconds = case.rpartition("@")
    ratios = []
    for book in workbooks([Path(path)]):
        runs = [[each.solve(book, float(seconds), seed) for each in checkouts] for seed in range(seeds)]
        short = any(unserved for pair in runs for _, unserved in pair)
        # Beside a run that is short, one that serves every order has left nothing.
        here, there = (
            mean(value * (left == short) for value, left in side) for side in zip(*runs, strict=True)
        )
        ratios += [] if short else [here / there]
        ratio = "" if short else f"{here / there:.4f}"
        table_row(book.stem + " (short)" * short, f"{here:,.1f}", f"{there:,.1f}", ratio)
    if len(ratios) > 1:
        table_row(f"**{Path(path).name}**", "", "", f"**{geometric_mean(ratios):.4f}**")


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("checkout", type=Path)
    parser.add_argument("cases", nargs="+", metavar="CASE@SECONDS")
    parser.add_argument("--seeds", type=int, default=3)
    options = parser.parse_args()
    checkouts = [Checkout(Path(__file__).parents[1]), Checkout(options.checkout)]
    table_head("Case", "Here", "There", "Ratio")
    for case in options.cases:
        compare(checkouts, case, options.seeds)
    for each in checkouts:
        each.process.communicate()


if __name__ == "__main__":
    serve() if sys.argv[1:] == ["--serve"] else main()
