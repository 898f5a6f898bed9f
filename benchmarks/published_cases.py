"""Makes workbooks of published instances in VRPLIB format, with the same costs.

    python benchmarks/published_cases.py R201R0.25.vrp PR11A.vrp ... -o FOLDER

It reads the sets MTVRPTWR (several trips, release times) and MDVRPTW (several depots) of
github.com/PyVRP/Instances. A distance is as many minutes. It needs vrplib, which comes with PyVRP.
"""

import math
from collections import Counter
from pathlib import Path

import numpy as np
import vrplib
from common import parser_for

import core
from core.model import Compartment, Depot, Matrix, Problem, Product, Station, TruckType

MOST_TRIPS = 10


def problem_of(path: Path) -> Problem:
    instance = vrplib.read_instance(path)
    points, hours, depots = instance["node_coord"], instance["time_window"], set(instance["depot"].tolist())
    ids = [f"{'D' if node in depots else 'S'}{node}" for node in range(len(points))]
    service, ready = (
        np.broadcast_to(instance.get(key, 0), len(ids)) for key in ("service_time", "release_time")
    )
    reloads = "vehicles_reload_depot" in instance
    homes = Counter(ids[number - 1] for number in instance.get("vehicles_depot", [1] * instance["vehicles"]))
    stations = (
        Station(
            ids[node],
            tuple(map(float, points[node])),
            {"Fuel": float(instance["demand"][node])},
            opens=float(hours[node][0]),
            closes=float(hours[node][1]),
            service_min=float(service[node]),
            ready=float(ready[node]),
        )
        for node in range(len(ids))
        if node not in depots
    )
    trucks = (
        TruckType(
            f"Truck {home}",
            60.0,
            (Compartment(float(instance["capacity"])),),
            home,
            home,
            available=count,
            max_trips=MOST_TRIPS if reloads else 1,
            max_shift_min=float(instance.get("vehicles_max_duration", math.inf)),
        )
        for home, count in homes.items()
    )
    # The optima of the multi-trip set are for distances cut to one decimal.
    cut = Matrix(tuple(ids), np.floor(10 * instance["edge_weight"] + 1e-9) / 10) if reloads else None
    return Problem(
        (Product("Fuel"),),
        tuple(stations),
        tuple(Depot(ids[n], tuple(map(float, points[n])), *map(float, hours[n])) for n in sorted(depots)),
        tuple(trucks),
        distances=cut,
    )


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("-o", "--output", type=Path, required=True)
    options = parser.parse_args()
    options.output.mkdir(parents=True, exist_ok=True)
    for path in options.files:
        core.save(options.output / f"{path.stem}.xlsx", problem_of(path))


if __name__ == "__main__":
    main()
