"""Time and memory of road distances.

    python benchmarks/roads.py [--nodes N] [--stations N] [WORKBOOK MAP.osm.pbf]

The generated network is a grid in which every node is a crossing, the hardest kind for its size. A workbook
with its map file is measured as well, if given.
"""

import math
import os
import random
import sys
import tempfile
import threading
import time
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import osmium
from common import parser_for, table_head, table_row

from core.model import Compartment, Depot, Problem, Product, Station, TruckType
from core.roads import add_roads, recall, refresh_roads

STEP_DEGREES = 0.001
WAY_NODES = 10


def write_grid(path: Path, side: int) -> None:
    rng = random.Random(0)
    with osmium.SimpleWriter(path) as writer:
        for i in range(side * side):
            x, y = (STEP_DEGREES * (k + rng.uniform(-0.3, 0.3)) for k in divmod(i, side))
            writer.add_node(osmium.osm.mutable.Node(id=i + 1, location=(110 + x, 30 + y)))
        count = 0
        for across, along in ((1, side), (side, 1)):
            for line in range(side):
                highway = "primary" if line % 100 == 0 else "tertiary" if line % 20 == 0 else "residential"
                for start in range(0, side - 1, WAY_NODES):
                    tags = {"highway": highway}
                    if highway == "residential" and rng.random() < 0.1:
                        tags |= rng.choice([{"oneway": "yes"}, {"oneway": "-1"}, {"maxweight": "18"}])
                    steps = range(start, min(start + WAY_NODES + 1, side))
                    nodes = [1 + line * across + step * along for step in steps]
                    writer.add_way(osmium.osm.mutable.Way(id=(count := count + 1), nodes=nodes, tags=tags))


def day_on_grid(side: int, stations: int) -> Problem:
    rng, span = random.Random(1), side * STEP_DEGREES
    spots = [(110 + rng.uniform(0, span), 30 + rng.uniform(0, span)) for _ in range(stations + 1)]
    return Problem(
        products=(Product("Diesel"),),
        stations=tuple(Station(f"S{i}", spot, {"Diesel": 1.0}) for i, spot in enumerate(spots[1:])),
        depots=(Depot("Depot", spots[0]),),
        truck_types=(TruckType("Tanker", 50.0, (Compartment(10.0),), "Depot", "Depot"),),
        geographic=True,
    )


class MemoryWatch(threading.Thread):
    """The highest sum of resident memory over this process and its descendants. Only Linux tells."""

    def __init__(self) -> None:
        super().__init__(daemon=True)
        self.peak_gb = 0.0 if sys.platform == "linux" else math.nan

    def run(self) -> None:
        while sys.platform == "linux":
            with suppress(OSError):  # A process ended meanwhile.
                self.peak_gb = max(self.peak_gb, self._resident(os.getpid()) / 1e9)
            time.sleep(0.05)

    def _resident(self, pid: int) -> int:
        folder = Path("/proc", str(pid))
        own = int((folder / "statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")
        children = (child for file in folder.glob("task/*/children") for child in file.read_text().split())
        return own + sum(self._resident(int(child)) for child in children)


def measure(name: str, problem: Problem, map_file: Path) -> None:
    def timed(work):
        start = time.perf_counter()
        return work(), time.perf_counter() - start

    watch = MemoryWatch()
    watch.start()
    result, first = timed(lambda: add_roads(problem, map_file))
    filled = result.problem
    del result
    picture, reopen = timed(lambda: recall(filled))
    ids = list(problem.place)
    _, legs = timed(lambda: [picture.leg(a, b) for a, b in pairwise(ids)])
    lon, lat = problem.depots[0].position
    grown = replace(filled, stations=(*filled.stations, Station("New", (lon + 0.002, lat + 0.002))))
    _, new_station = timed(lambda: refresh_roads(grown, picture))
    table_row(
        name,
        len(problem.stations),
        f"{first:.1f}",
        f"{new_station:.1f}",
        f"{reopen:.2f}",
        f"{1000 * legs / (len(ids) - 1):.2f}",
        f"{watch.peak_gb:.2f}",
    )


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("--nodes", type=int, default=1_000_000)
    parser.add_argument("--stations", type=int, default=300)
    parser.add_argument("files", nargs="*", type=Path, metavar="WORKBOOK MAP")
    arguments = parser.parse_args()
    if len(arguments.files) not in (0, 2):
        parser.error("give a workbook and its map file, or neither")
    times = "First time (s)", "A new station (s)", "Reopening (s)", "A leg's shape (ms)"
    table_head("Map", "Stations", *times, "Peak memory (GB)")
    with tempfile.TemporaryDirectory() as folder:
        os.environ["VRPUS_ROADS"] = folder
        if arguments.files:
            from core.excel import load

            workbook, map_file = arguments.files
            measure(map_file.name, load(workbook).problem, map_file)
        side, grid = math.isqrt(arguments.nodes), Path(folder, "grid.osm.pbf")
        write_grid(grid, side)
        measure(f"Grid of {side * side:,} crossings", day_on_grid(side, arguments.stations), grid)


if __name__ == "__main__":
    main()
