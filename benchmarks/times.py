"""What traffic and each chance of being on time cost, how the plans hold, and how fast the search runs.

    python benchmarks/times.py [WORKBOOK ...] [--seconds 10] [--seeds 3]

With no workbook it invents a day of 60 stations with rush hours. A day without Variation gets 20 %. Each plan
is driven on simulated days under the day's traffic and Variation, whatever it was planned for. Seconds are
those of the processor, on one thread.
"""

from dataclasses import replace
from pathlib import Path
from statistics import mean

from common import by_processor_time, parser_for, table_head, table_row, workbooks
from depot_days import depot_day

import core
from core.rules import chances
from core.tables.traffic import RUSH_HOURS


def with_settings(problem: core.Problem, **settings: float) -> core.Problem:
    return replace(problem, settings=replace(problem.settings, **settings))


def measure(name: str, problem: core.Problem, seconds: float, seeds: int) -> None:
    world = with_settings(problem, variation=problem.settings.variation or 0.2)
    plans_for = {
        "fixed times": replace(with_settings(world, variation=0.0), traffic=()),
        "traffic": with_settings(world, variation=0.0),
        **{f"{100 * chance:.0f} %": with_settings(world, on_time=chance) for chance in (0.8, 0.9, 0.95)},
    }
    for aim, day in plans_for.items():
        plans = [core.solve(day, seconds=seconds, seed=seed, threads=1) for seed in range(seeds)]
        driven = [chances(world, core.check(world, plan)) for plan in plans]
        limits = [[*each.stops.values(), *each.loadings.values(), *each.shifts.values()] for each in driven]
        table_row(
            f"{name}, {aim}",
            f"{mean(core.check(day, plan).cost for plan in plans):,.0f}",
            f"{mean(len(plan.unserved) for plan in plans):.1f}",
            f"{100 * mean(map(min, limits)):.0f}",
            f"{mean(sum(1 - chance for chance in each) for each in limits):.2f}",
            f"{mean(plan.origin.iterations for plan in plans) / seconds:,.0f}",
        )


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("workbooks", type=Path, nargs="*")
    parser.add_argument("--seconds", type=float, default=10.0)
    parser.add_argument("--seeds", type=int, default=3)
    options = parser.parse_args()
    days = {book.stem: core.load(book).problem for book in workbooks(options.workbooks)}
    table_head(
        "Planned for", "Cost", "Unserved", "Lowest chance (%)", "Limits missed a day", "Iterations a second"
    )
    with by_processor_time():
        for name, problem in (
            days or {"invented": replace(depot_day(0, 60, all_rules=True), traffic=RUSH_HOURS)}
        ).items():
            measure(name, problem, options.seconds, options.seeds)


if __name__ == "__main__":
    main()
