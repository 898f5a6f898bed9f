"""The quickest routes between a set of places, for one map and one tanker."""

from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.roads.data.extract import Source
from core.roads.data.options import RoadOptions
from core.tables.datum import Points

FAR_KM = 0.25
"""A place further than this from its road is reported."""
REACH_KM = 5.0
"""A place further than this from any road gets no road distances."""

ANCHOR = np.dtype([("lon", float), ("lat", float), ("spot", float), ("gap_km", float), ("finding", int)])
"""A place in WGS-84, the spot where it joins a road (NaN: nowhere), the km to there, its `SnapStatus`."""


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
    """Routes from one place mostly overlap, so they are kept as trees, all in one series of twigs."""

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
