"""Where each place joins the roads."""

import math

import numpy as np
from numpy.typing import NDArray

from core.roads.data.extract import DEGREES_PER_UNIT, KM_PER_DEGREE, Box
from core.roads.data.routes import ANCHOR, FAR_KM, REACH_KM, SnapStatus
from core.roads.routing.network import RoadNetwork
from core.tables.datum import Points

# A place this near to a usable road stands on it, whatever private lanes are nearer.
_FORECOURT_KM = 0.06


def snap(network: RoadNetwork, places: Points) -> NDArray[np.void]:
    """An `ANCHOR` for each place."""
    segments = _Segments(network)
    return np.array([segments.anchor(lon, lat) for lon, lat in places], ANCHOR)


class _Segments:
    def __init__(self, network: RoadNetwork) -> None:
        self._extract = network.extract
        self._penalties = network.snap_penalties()
        points = self._extract.points
        self._west, self._south = np.minimum(points[:-1], points[1:]).T.copy()
        self._east, self._north = np.maximum(points[:-1], points[1:]).T.copy()
        self._extent = Box(*(edge * DEGREES_PER_UNIT for edge in Box.around(points)))

    def anchor(self, lon: float, lat: float) -> tuple[float, float, float, float, SnapStatus]:
        place, file_box = Box(lon, lat, lon, lat), self._extract.source.file_box
        near = self._within(place.grown(REACH_KM))
        km, share = self._distances(near, lon, lat)
        score = np.where(km <= REACH_KM, km + self._penalties[near], np.inf)
        if not np.isfinite(score).any():
            inside = (file_box or self._extent).holds(place)
            return lon, lat, math.nan, math.nan, SnapStatus.NO_ROAD if inside else SnapStatus.OUTSIDE
        best = score.argmin()
        if km[best] > FAR_KM and file_box and not file_box.holds(place):
            return lon, lat, math.nan, math.nan, SnapStatus.OUTSIDE
        nearest_unusable = km[np.isinf(self._penalties[near])].min(initial=math.inf)
        if km[best] > max(_FORECOURT_KM, 2 * nearest_unusable):
            finding = SnapStatus.CUT_OFF
        else:
            finding = SnapStatus.FAR if km[best] > FAR_KM else SnapStatus.ON_ROAD
        # Never on the point itself, which may be a barrier, or shared with a road that is closed.
        return lon, lat, near[best] + min(max(share[best], 1e-6), 1 - 1e-6), km[best], finding

    def _within(self, box: Box) -> NDArray[np.intp]:
        west, south, east, north = (round(edge / DEGREES_PER_UNIT) for edge in box)
        near = np.flatnonzero((self._south <= north) & (self._north >= south))
        near = near[(self._west[near] <= east) & (self._east[near] >= west)]
        return np.compress(~np.isnan(self._penalties[near]), near)

    def _distances(self, near: NDArray[np.intp], lon: float, lat: float) -> tuple[Points, Points]:
        """The km to each segment, and how far along it the nearest point lies."""
        scale = KM_PER_DEGREE * np.array([math.cos(math.radians(lat)), 1.0])
        start, end = (
            (self._extract.points[near + i] * DEGREES_PER_UNIT - (lon, lat)) * scale for i in (0, 1)
        )
        along = end - start
        share = np.clip(-(start * along).sum(axis=1) / np.maximum((along**2).sum(axis=1), 1e-18), 0, 1)
        return np.hypot(*(start + share[:, None] * along).T), share
