"""What each kind of update costs and changes after a breakdown, and how long it takes.

    python benchmarks/updating.py [WORKBOOK ...] [--breakdowns 6] [--each]

With no workbook it invents a day of 130 stations with every rule. A workbook with no plan is solved first.
A random truck breaks down at a random time of its day. Each kind is then found by itself, as `vrpus update`
does, on one thread and within the default limits, counted in processor time.
"""

import random
import time
from dataclasses import replace
from pathlib import Path
from statistics import mean

from common import by_processor_time, parser_for, table_head, table_row, workbooks
from depot_days import depot_day

import core
from core.editing import break_down, freeze_until
from core.updating import Changes, Offer, offers


def breakdown(problem: core.Problem, plan: core.Plan, draw: random.Random) -> tuple[core.Problem, core.Plan]:
    name, times = draw.choice(list(core.check(problem, plan).timetables.items()))
    now = round(draw.uniform(times.trips[0].depart, times.trips[-1].stops[-1].arrive))
    later = replace(problem, settings=replace(problem.settings, not_before=now))
    return later, freeze_until(problem, break_down(problem, plan, name, now), now)


def measure(day: str, problem: core.Problem, plan: core.Plan | None, count: int, *, each: bool) -> None:
    plan = plan or core.solve(problem, seconds=len(problem.orders) / 20, threads=1)
    draw, results = random.Random(0), list[dict[Changes, tuple[Offer, float]]]()
    for _ in range(count):
        later, broken = breakdown(problem, plan, draw)
        results.append({})
        for kind in Changes:
            began = time.process_time()
            [offer] = offers(later, broken, before=(problem, plan), changes=[kind], threads=1)
            results[-1][kind] = offer, time.process_time() - began
    for group in [[result] for result in results] if each else [results]:
        for kind in Changes:
            found = [result[kind][0] for result in group]
            over = [100 * (result[kind][0].cost / result[Changes.ANY][0].cost - 1) for result in group]
            table_row(
                day,
                kind.value,
                f"{mean(over):.2f} ({max(over):.2f})",
                f"{mean(offer.moved for offer in found):.1f} ({max(offer.moved for offer in found)})",
                f"{mean(len(offer.sheets) for offer in found):.1f}",
                sum(len(offer.broken) for offer in found),
                sum(len(offer.plan.unserved) for offer in found),
                f"{max(result[kind][1] for result in group):.1f}",
            )


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("paths", nargs="*", type=Path)
    parser.add_argument("--breakdowns", type=int, default=6)
    parser.add_argument("--each", action="store_true", help="list each breakdown, not their means")
    options = parser.parse_args()
    days = [
        (path.stem, (loaded := core.load(path)).problem, loaded.plan) for path in workbooks(options.paths)
    ]
    titles = "Dearer than any (%)", "Orders moved", "Sheets", "Promises broken", "Unserved", "Longest (s)"
    table_head("Day", "Changes", *titles)
    with by_processor_time():
        for day in days or [("130 stations", depot_day(1, 130, all_rules=True), None)]:
            measure(*day, options.breakdowns, each=options.each)


if __name__ == "__main__":
    main()
