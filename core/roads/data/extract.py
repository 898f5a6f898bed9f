"""The roads of one area as the file has them, before any tanker is considered."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.model import Message
from core.model.distances import EARTH_RADIUS_KM
from core.tables.datum import Points

DEGREES_PER_UNIT = 1e-7
KM_PER_DEGREE = math.radians(EARTH_RADIUS_KM)

OnProgress = Callable[[Message, float], None]
"""Is told the stage of the work, and the share of all of it that is done."""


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
