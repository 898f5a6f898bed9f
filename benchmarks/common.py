"""What the benchmark scripts share."""

import argparse
import time
from collections import Counter
from contextlib import AbstractContextManager
from pathlib import Path
from unittest.mock import patch

import core


def parser_for(usage: str) -> argparse.ArgumentParser:
    """Its help is the script's docstring, with the lines as they are."""
    return argparse.ArgumentParser(description=usage, formatter_class=argparse.RawDescriptionHelpFormatter)


def workbooks(paths: list[Path]) -> list[Path]:
    return [book for path in paths for book in (sorted(path.glob("*.xlsx")) if path.is_dir() else [path])]


def by_processor_time() -> AbstractContextManager[object]:
    """Makes the search's seconds those of the processor, which other work on the machine hardly changes."""
    return patch("time.perf_counter", time.process_time)


def figure(problem: core.Problem, plan: core.Plan) -> float:
    """A valid plan's cost, or what it leaves of the most urgent priority that is short."""
    report, left = core.check(problem, plan), Counter()
    if not report.valid:
        raise SystemExit(f"A plan breaks a rule: {report.violations[0]}")
    for order in plan.unserved:
        left[problem.station[order.station].priority] += order.quantity
    return left[min(left)] if left else report.cost


def table_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def table_head(*titles: str) -> None:
    table_row(*titles)
    table_row("---", *["---:"] * (len(titles) - 1))
