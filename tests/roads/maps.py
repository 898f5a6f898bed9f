"""Small map files, and problems on them. Positions are km east and north of a spot in China."""

import math
from contextlib import chdir
from dataclasses import replace

import osmium

from core.model import Depot, Problem, Product, Station
from tests.builders import truck_type

LON, LAT = 110.0, 30.0
KM_PER_DEGREE = math.radians(6371.0088)


def at(east, north):
    return (LON + east / KM_PER_DEGREE / math.cos(math.radians(LAT)), LAT + north / KM_PER_DEGREE)


def road(*points, **tags):
    """A way, primary unless said. Ways are joined where they share a point. `__` in a key is a colon."""
    return points, {"highway": "primary", **{key.replace("__", ":"): value for key, value in tags.items()}}


def write_map(path, *roads, node_tags=None, missing=(), box=None):
    ids = {point: i for i, point in enumerate(dict.fromkeys(p for points, _ in roads for p in points), 1)}
    header = osmium.io.Header()
    if box:
        header.add_box(osmium.osm.Box(*(osmium.osm.Location(*at(*corner)) for corner in box)))
    # osmium cannot open a Chinese path on Windows.
    with chdir(path.parent), osmium.SimpleWriter("draft.osm.pbf", header=header) as writer:
        for point, i in ids.items():
            if point not in missing:
                tags = (node_tags or {}).get(point, {})
                writer.add_node(osmium.osm.mutable.Node(id=i, location=at(*point), tags=tags))
        for i, (points, tags) in enumerate(roads, 1):
            writer.add_way(osmium.osm.mutable.Way(id=i, nodes=[ids[p] for p in points], tags=tags))
    return (path.parent / "draft.osm.pbf").replace(path)


def short_cut(**tags):
    """From (0, 0) to (4, 0): 4 km by a road whose middle half has `tags`, or 10 km by a detour."""
    return (
        road((-1, 0), (0, 0), (1, 0)),
        road((1, 0), (2, 0), (3, 0), **tags),
        road((3, 0), (4, 0), (5, 0)),
        road((1, 0), (1, 3), (3, 3), (3, 0)),
    )


def day(depot=(0, 0), **stations):
    """Depot D, and the stations by name; by default A at (4, 0)."""
    return Problem(
        products=(Product("P"),),
        stations=tuple(Station(i, at(*p), {"P": 1.0}) for i, p in (stations or {"A": (4, 0)}).items()),
        depots=(Depot("D", at(*depot)),),
        truck_types=(truck_type(10),),
        geographic=True,
    )


def with_station(problem, name, point):
    """Adds the station, or moves it."""
    others = tuple(station for station in problem.stations if station.id != name)
    return replace(problem, stations=(*others, Station(name, at(*point), {"P": 1.0})))
