"""Makes depot days: stations in towns, a mixed fleet that makes several trips, and receiving hours.

    python benchmarks/depot_days.py -o FOLDER [--seed 0]

The set is the same for a seed. Its names give the stations, and what else differs from the plain day.
"""

import argparse
import math
import random
from dataclasses import replace
from pathlib import Path

import core
from core.model import Compartment, Depot, Problem, Product, Settings, Station, TruckType

PRODUCTS = (("92#", 0.74, 0.8), ("95#", 0.75, 0.45), ("Diesel", 0.84, 0.55), ("98#", 0.76, 0.15))
"""The name, the density and the share of stations that order it."""
FLEET = (
    ("Large", (8000, 7000, 7000, 5000, 5000, 3000), 950.0, 6.2, 27000.0, 13),
    ("Medium", (7000, 6000, 6000, 4000), 680.0, 5.0, 18000.0, 15),
    ("Small", (4000, 4000, 3000, 3000), 500.0, 4.1, 11500.0, 15),
)
"""Name, compartments, fixed cost, cost per km, weight, and the stations for each truck."""
HOURS = ((0, math.inf),) * 5 + ((7, 12), (12, 19), (8, 17), (21, 9))
DAYS = {
    "40": (40, {}),
    "70": (70, {}),
    "70-unmetered": (70, {"metered": False}),
    "70-odd-litres": (70, {"step": 1}),
    "70-free-order": (70, {"fixed_order": False}),
    "70-large-orders": (70, {"largest": 20000}),
    "70-hourly-two-depots": (70, {"depots": 2, "cost_per_hour": 50.0}),
    "60-all-rules": (60, {"all_rules": True}),
    "90-all-rules-unmetered": (90, {"all_rules": True, "metered": False}),
    "140": (140, {}),
    "300-two-depots": (300, {"depots": 2}),
    "300-all-rules": (300, {"depots": 2, "all_rules": True}),
}


def depot_day(
    seed: object,
    stations: int,
    *,
    depots: int = 1,
    metered: bool = True,
    fixed_order: bool = True,
    step: int = 500,
    largest: int = 11000,
    cost_per_hour: float = 0.0,
    all_rules: bool = False,
) -> Problem:
    """Orders are multiples of `step`, up to `largest`. With a `cost_per_hour`, trucks load at any depot.

    `all_rules` adds bays, breaks, paid time and stops, a margin, second spans and one truck at a station.
    """
    cost_per_hour = cost_per_hour or 40.0 * all_rules
    draw = random.Random(str(seed))
    towns = [(draw.uniform(-35, 35), draw.uniform(-35, 35)) for _ in range(3 + stations // 25)]
    yards = [Depot(f"D{n + 1}", (25.0 * n - 10, 10 - 25.0 * n), 330.0, 1350.0, 30.0) for n in range(depots)]
    fleet = []
    for yard in yards:
        for name, sizes, fixed, per_km, weight, share in FLEET:
            compartments = tuple(Compartment(float(size)) for size in sizes)
            fleet.append(
                TruckType(
                    f"{name} {yard.id}",
                    45.0,
                    compartments,
                    yard.id,
                    yard.id,
                    available=math.ceil(stations / depots / share),
                    fixed_cost=fixed,
                    cost_per_km=per_km,
                    max_trips=3,
                    max_shift_min=630.0,
                    max_weight=weight,
                    metered=metered,
                    loads_at=tuple(each.id for each in yards) if cost_per_hour else None,
                    cost_per_hour=cost_per_hour,
                )
            )
        fleet.append(replace(fleet[-1], name=f"Hired {yard.id}", available=None, fixed_cost=1300.0))
    small = tuple(each.name for each in fleet if each.volume == sum(FLEET[-1][1]))

    def station(number: int) -> Station:
        (x, y), (opens, closes) = draw.choice(towns), draw.choice(HOURS)
        wanted = [name for name, _, share in PRODUCTS if draw.random() < share] or [PRODUCTS[0][0]]
        return Station(
            f"S{number}",
            (round(draw.gauss(x, 8), 2), round(draw.gauss(y, 8), 2)),
            {name: float(step * round(draw.triangular(1200, largest, 2500) / step)) for name in wanted},
            opens=60.0 * opens,
            closes=60.0 * closes,
            service_min=draw.choice((15.0, 20.0, 25.0)),
            trucks_allowed=small if draw.random() < 0.12 else None,
        )

    problem = Problem(
        tuple(Product(name, 360.0, density) for name, density, _ in PRODUCTS),
        tuple(station(number + 1) for number in range(stations)),
        tuple(yards),
        tuple(fleet),
        Settings(fixed_order, "L", 1.25, 650.0),
    )
    return _with_all_rules(problem, draw) if all_rules else problem


def _with_all_rules(problem: Problem, draw: random.Random) -> Problem:
    bays = math.ceil(len(problem.stations) / len(problem.depots) / 24)
    two_spans = {"opens": 540.0, "closes": 900.0, "opens_2": 1140.0, "closes_2": 1290.0}
    return replace(
        problem,
        stations=tuple(replace(s, **two_spans) if draw.random() < 0.15 else s for s in problem.stations),
        depots=tuple(replace(depot, bays=bays) for depot in problem.depots),
        settings=replace(
            problem.settings,
            margin_min=15.0,
            cost_per_stop=25.0,
            one_truck_at_station=True,
            max_driving_min=240.0,
            break_min=20.0,
        ),
    )


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("-o", "--output", type=Path, required=True)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    options.output.mkdir(parents=True, exist_ok=True)
    for name, (stations, changes) in DAYS.items():
        problem = depot_day((options.seed, name), stations, **changes)
        core.save(options.output / f"day-{name}.xlsx", problem)


if __name__ == "__main__":
    main()
