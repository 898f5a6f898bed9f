"""The values that the other modules hand on: the tanker, the roads of an area, and the routes on them."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.model import InputError, Message, message
from core.model.distances import EARTH_RADIUS_KM
from core.tables.datum import Points

ROAD_CLASSES = {
    "motorway": 80.0,
    "trunk": 60.0,
    "primary": 50.0,
    "secondary": 45.0,
    "tertiary": 40.0,
    "link": 35.0,
    "unclassified": 30.0,
    "residential": 25.0,
    "service": 15.0,
    "living_street": 10.0,
    "track": 0.0,
}
"""A loaded tanker's usual km/h. A class with speed 0 is never driven."""

DEGREES_PER_UNIT = 1e-7
KM_PER_DEGREE = math.radians(EARTH_RADIUS_KM)

OnProgress = Callable[[Message, float], None]
"""Is told the stage of the work, and the share of all of it that is done."""

FAR_KM = 0.25
"""A place further than this from its road is reported."""
REACH_KM = 5.0
"""A place further than this from any road gets no road distances."""

ANCHOR = np.dtype([("lon", float), ("lat", float), ("spot", float), ("gap_km", float), ("finding", int)])
"""A place in WGS-84, the spot where it joins a road (NaN: nowhere), the km to there, its `SnapStatus`."""


@dataclass(frozen=True)
class RoadOptions:
    weight_t: float = 40.0
    height_m: float = 4.0
    width_m: float = 2.55
    length_m: float = 16.5
    top_speed_kmh: float = 80.0
    speeds: Mapping[str, float] = field(default_factory=dict)
    """Km/h by road class. A class that is left out takes its default."""

    def __post_init__(self) -> None:
        figures = (self.weight_t, self.height_m, self.width_m, self.length_m, self.top_speed_kmh)
        if not all(0 < figure < math.inf for figure in figures):
            raise InputError(message("The tanker's weight, size and top speed must be numbers above 0."))
        for name, speed in self.speeds.items():
            if name not in ROAD_CLASSES:
                text = message(
                    "“{name}” is not a class of road. The classes are: {classes}.",
                    name=name,
                    classes=", ".join(ROAD_CLASSES),
                )
                raise InputError(text)
            if not 0 <= speed < math.inf:
                raise InputError(message("The speed for “{name}” must be a number, 0 or more.", name=name))
        speeds = {name: float(self.speeds.get(name, usual)) for name, usual in ROAD_CLASSES.items()}
        object.__setattr__(self, "speeds", speeds)


class Box(NamedTuple):
    west: float
    south: float
    east: float
    north: float

    @staticmethod
    def around(points: Points | NDArray[np.int32]) -> Box:
        return Box(*map(float, points.min(axis=0)), *map(float, points.max(axis=0)))

    @property
    def span_km(self) -> float:
        return KM_PER_DEGREE * max(self.north - self.south, (self.east - self.west) * self._narrowing)

    @property
    def _narrowing(self) -> float:
        return max(0.01, math.cos(math.radians((self.south + self.north) / 2)))

    def grown(self, km: float) -> Box:
        north = km / KM_PER_DEGREE
        east = north / self._narrowing
        return Box(self.west - east, self.south - north, self.east + east, self.north + north)

    def holds(self, other: Box) -> bool:
        across = self.west <= other.west and other.east <= self.east
        return across and self.south <= other.south and other.north <= self.north


class Source(NamedTuple):
    """Where an extract came from."""

    path: str
    identity: str
    file_box: Box | None
    """What the file says it covers."""
    area: Box


@dataclass(frozen=True, eq=False)
class Extract:
    """All ways, end to end, as one series of points.

    A *spot* is a position in that series: 7.25 lies a quarter of the way from point 7 to point 8.
    """

    source: Source
    points: NDArray[np.int32]
    """Longitude and latitude in OpenStreetMap's units."""
    node_ids: NDArray[np.int64]
    way_starts: NDArray[np.int64]
    """Each way's first point, and at the end the number of points."""
    way_kinds: NDArray[np.int32]
    barrier_ids: NDArray[np.int64]
    barrier_kinds: NDArray[np.int32]
    kinds: list[dict[str, str]]
    """Each combination of tags that occurs. There are few, so the rules are applied to these."""


class SnapStatus(IntEnum):
    ON_ROAD = 0
    FAR = 1
    CUT_OFF = 2
    """There is a nearer road, but the tanker cannot use it."""
    NO_ROAD = 3
    OUTSIDE = 4


class RouteMatrix(NamedTuple):
    """From place to place, and NaN where there is no route."""

    anchors: NDArray[np.void]
    km: Points
    minutes: Points

    def rows_of(self, places: Points) -> NDArray[np.intp]:
        """Each place's row, or -1."""
        rows = {position: row for row, position in enumerate(self.anchors[["lon", "lat"]].tolist())}
        return np.array([rows.get((lon, lat), -1) for lon, lat in places.tolist()], np.intp)


class RouteShapes(NamedTuple):
    """Routes from one place overlap, so they are kept as trees. Their nodes, the twigs, form one series."""

    first_twig: NDArray[np.int64]
    """From place to place: where to start walking towards the root, or -1."""
    steps: NDArray[np.int32]
    """For each twig, how far on in the series its parent is. 0 at a root."""
    arcs: NDArray[np.int32]
    """For each twig, its row of `spots`."""
    spots: Points
    """Where an arc starts and ends."""

    def spans(self, origin: int, target: int) -> Points | None:
        """The route's arcs in driving order."""
        twig = int(self.first_twig[origin, target])
        if twig < 0:
            return None
        twigs, steps = [], self.steps.data
        while step := steps[twig]:
            twigs.append(twig)
            twig += step
        # A root's own entry tells whether its tree leads away from it, and so was walked backwards.
        return self.spots[self.arcs[twigs[::-1] if self.arcs[twig] else twigs]]


@dataclass(frozen=True, eq=False)
class Routes:
    source: Source
    options: RoadOptions
    matrix: RouteMatrix
    shapes: RouteShapes
    main_roads: Points
    points: NDArray[np.int32]
    """The extract's, to which the spots refer."""
