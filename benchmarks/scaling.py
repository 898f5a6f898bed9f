"""How the search's speed, memory and response change from a day of 100 stations to one of 1,000.

    python benchmarks/scaling.py SMALL.xlsx LARGE.xlsx [--compile]

--compile also times the first compilation, in an empty cache, and the start after it.
"""

import os
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import replace
from pathlib import Path

from common import parser_for, table_head, table_row

import core
from core import solving
from core.model import Progress
from core.updating import Changes, offers


def search_figures(problem: core.Problem) -> dict[str, float]:
    first: list[float] = []

    def note_first(progress: Progress) -> None:
        if not first and not progress.unserved and core.check(problem, progress.best_plan()).valid:
            first.append(time.perf_counter() - began)

    began = time.perf_counter()
    plan = core.solve(problem, seconds=5, threads=1, on_progress=note_first)
    assert plan.origin
    return {
        "First valid plan (s)": first[0],
        "An iteration (µs)": 1e6 * plan.origin.seconds / plan.origin.iterations,
        "From Stop to the checked plan, worst of 5 (s)": max(
            stop_delay(problem, 0.1 + 0.3 * n) for n in range(5)
        ),
        "The update with fewest changes after a late order (s)": update_seconds(problem, plan),
    }


def stop_delay(problem: core.Problem, after: float) -> float:
    stop, began = threading.Event(), time.perf_counter()
    threading.Timer(after, stop.set).start()
    core.solve(problem, seconds=60, stop=stop)
    return time.perf_counter() - began - after


def update_seconds(problem: core.Problem, plan: core.Plan) -> float:
    order, quantity = next(iter(problem.orders.items()))
    late = replace(problem.station[order.station], id="late", orders={order.product: quantity})
    began = time.perf_counter()
    offers(replace(problem, stations=(*problem.stations, late)), plan, changes=[Changes.FEWEST])
    return time.perf_counter() - began


def start_seconds(cache: str) -> float:
    began = time.perf_counter()
    code = "from core import solving; solving.prepare()"
    subprocess.run([sys.executable, "-c", code], env={**os.environ, "VRPUS_CACHE": cache}, check=True)
    return time.perf_counter() - began


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("cases", nargs=2, type=Path)
    parser.add_argument("--compile", action="store_true")
    options = parser.parse_args()
    solving.prepare()
    small, large = (search_figures(core.load(case).problem) for case in options.cases)
    table_head("", *(case.stem for case in options.cases), "Ratio")
    for name in small:
        table_row(name, f"{small[name]:.2f}", f"{large[name]:.2f}", f"{large[name] / small[name]:.1f}")
    if sys.platform == "linux":
        import resource

        print(f"\nPeak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB")
    if options.compile:
        with tempfile.TemporaryDirectory() as cache:
            print(f"First start: {start_seconds(cache):.1f} s. The next: {start_seconds(cache):.1f} s.")


if __name__ == "__main__":
    main()
