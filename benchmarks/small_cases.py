"""Makes cases by the recipe of the paper's Table 1 (section 3.1).

    python benchmarks/small_cases.py -o FOLDER [--each 1] [--seed 0]

--each is the number of cases of each size, from 8 to 15 stations.
"""

import random
from pathlib import Path

from common import parser_for

import core
from core.model import Compartment, Depot, Problem, Product, Station, TruckType

PRODUCTS = ("90#", "92#", "95#")
SIZES = range(8, 16)


def small_case(seed: object, stations: int) -> Problem:
    draw = random.Random(str(seed))

    def station(number: int) -> Station:
        position = draw.uniform(-40, 40), draw.uniform(-40, 40)
        return Station(f"S{number}", position, {name: draw.randint(0, 4) for name in PRODUCTS})

    compartments = tuple(Compartment(6.0, name) for name in PRODUCTS)
    return Problem(
        tuple(Product(name, 4 * 60.0) for name in PRODUCTS),
        tuple(station(number + 1) for number in range(stations)),
        (Depot("Depot", (0.0, 0.0)),),
        (TruckType("Tanker", 50.0, compartments, "Depot", "Depot", fixed_cost=100.0),),
    )


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("-o", "--output", type=Path, required=True)
    parser.add_argument("--each", type=int, default=1)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    options.output.mkdir(parents=True, exist_ok=True)
    for stations in SIZES:
        for number in range(1, options.each + 1):
            problem = small_case((options.seed, stations, number), stations)
            core.save(options.output / f"small-{stations:02}-{number}.xlsx", problem)


if __name__ == "__main__":
    main()
