"""How well a plan from learnt figures holds, beside one from wrong figures and one from the true ones.

    python benchmarks/learning.py [WORKBOOK] [--days 15] [--seconds 10]

The workbook is the world as it truly is. With none, a day of 60 stations with rush hours is invented. A day
without Variation gets 20 %. The planner has typed speeds that are 20 % too high, 5 minutes for every service,
no traffic and no variation. That plan is driven on so many days, and their facts are learnt from. Seconds are
those of the processor.
"""

import math
import random
from dataclasses import replace
from pathlib import Path

from common import by_processor_time, parser_for, table_head, table_row
from depot_days import depot_day

import core
from core.actuals import ActualRow, record
from core.learning import learn, with_proposals
from core.model import Actual
from core.rules import chances, timetable
from core.tables import problem_from, tables_from
from core.tables.traffic import RUSH_HOURS


def mistyped(world: core.Problem) -> core.Problem:
    return replace(
        world,
        truck_types=tuple(replace(each, speed_kmh=1.2 * each.speed_kmh) for each in world.truck_types),
        stations=tuple(replace(each, service_min=5.0) for each in world.stations),
        settings=replace(world.settings, variation=0.0),
        traffic=(),
    )


def driven(world: core.Problem, plan: core.Plan, draw: random.Random) -> core.Plan:
    """The plan with a day's facts. Each step takes its true time from the last fact, times a factor."""

    def factor(share: float = 1.0) -> float:
        sigma = math.sqrt(math.log(1 + (share * world.settings.variation) ** 2))
        return draw.lognormvariate(-sigma * sigma / 2, sigma)

    weather = factor(1 / 3)
    for position, truck in enumerate(plan.trucks):
        for index, trip in enumerate(truck.trips):
            times = timetable(world, plan.trucks[position]).trips[index]
            clock = round(times.load_from + factor() * (times.depart - times.load_from))
            facts = Actual(times.depot, begin=round(times.load_from), leave=clock)
            for number in range(len(trip.stops) + 1):
                plan = record(world, plan, [ActualRow(truck.name, index + 1, facts)])
                for stop in timetable(world, plan.trucks[position]).trips[index].stops[number : number + 1]:
                    arrive = round(clock + weather * factor() * (stop.arrive - clock))
                    begin = round(max(arrive, stop.unload_from if stop.unload_from > stop.arrive else 0))
                    clock = round(begin + factor() * (stop.leave - stop.unload_from))
                    facts = Actual(
                        stop.station, stop.drops[0].product, arrive=arrive, begin=begin, leave=clock
                    )
    return plan


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("workbook", type=Path, nargs="?")
    parser.add_argument("--days", type=int, default=15)
    parser.add_argument("--seconds", type=float, default=10.0)
    options = parser.parse_args()
    if options.workbook:
        world = core.load(options.workbook).problem
    else:
        world = replace(depot_day(0, 60, all_rules=True), traffic=RUSH_HOURS)
    world = replace(world, settings=replace(world.settings, variation=world.settings.variation or 0.2))
    table_head("Planned from", "Cost", "Unserved", "Lowest chance (%)")

    def measure(name: str, problem: core.Problem) -> core.Plan:
        with by_processor_time():
            plan = core.solve(problem, seconds=options.seconds, threads=1)
        report = core.check(world, plan)
        each = chances(world, report)
        lowest = min(*each.stops.values(), *each.loadings.values(), *each.shifts.values())
        table_row(name, f"{report.cost:,.0f}", len(plan.unserved), f"{100 * lowest:.0f}")
        return plan

    plan, draw = measure("Wrong figures", typed := mistyped(world)), random.Random(0)
    lessons = learn(typed, [(typed, driven(world, plan, draw)) for _ in range(options.days)])
    measure("Learnt figures", problem_from(with_proposals(tables_from(typed), lessons.proposals)))
    measure("True figures", world)


if __name__ == "__main__":
    main()
