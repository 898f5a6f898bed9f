"""Makes cases of the paper's model from CVRPLIB files, by the recipe of its section 3.2.

    python benchmarks/make_cases.py A-n36-k5.vrp ... -o FOLDER [--capacity 30] [--scale 1] [--seed 0]

Each demand is split at random into three products. For the large X instances, use --scale 0.1 to bring the
coordinates to a depot's range, and --capacity 0 for compartments of 35 % of the instance's own capacity.
"""

import math
import random
import re
from pathlib import Path

from common import parser_for

import core
from core.model import Compartment, Depot, Problem, Product, Station, TruckType

PRODUCTS = ("90#", "92#", "95#")


def section(text: str, name: str) -> dict[str, list[float]]:
    found = re.search(rf"{name}_SECTION\s*([^A-Z]*)", text)
    if not found:
        raise SystemExit(f"The file has no {name}_SECTION.")
    rows = [line.split() for line in found[1].splitlines() if line.strip()]
    return {row[0]: [float(value) for value in row[1:]] for row in rows}


def problem_of(text: str, capacity: float, scale: float, draw: random.Random) -> Problem:
    points = {node: (x * scale, y * scale) for node, (x, y) in section(text, "NODE_COORD").items()}
    depot = next(iter(section(text, "DEPOT")))
    if not capacity and (own := re.search(r"CAPACITY\s*:\s*(\d+)", text)):
        capacity = math.ceil(0.35 * int(own[1]))
    stations = []
    for node, (demand,) in section(text, "DEMAND").items():
        if node != depot:
            low, high = sorted(draw.randint(0, int(demand)) for _ in range(2))
            shares = (min(share, capacity) for share in (low, high - low, demand - high))
            stations.append(Station(f"S{node}", points[node], dict(zip(PRODUCTS, shares, strict=True))))
    compartments = tuple(Compartment(capacity, name) for name in PRODUCTS)
    return Problem(
        tuple(Product(name, 8 * 60.0) for name in PRODUCTS),
        tuple(stations),
        (Depot("Depot", points[depot]),),
        (TruckType("Tanker", 50.0, compartments, "Depot", "Depot", fixed_cost=200.0),),
    )


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("-o", "--output", type=Path, required=True)
    parser.add_argument("--capacity", type=float, default=30.0)
    parser.add_argument("--scale", type=float, default=1.0)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    options.output.mkdir(parents=True, exist_ok=True)
    for path in options.files:
        draw = random.Random(f"{options.seed} {path.stem}")
        problem = problem_of(path.read_text(encoding="utf-8"), options.capacity, options.scale, draw)
        core.save(options.output / f"{path.stem}.xlsx", problem)


if __name__ == "__main__":
    main()
