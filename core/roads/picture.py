"""The roads to draw, in the workbook's own coordinates."""

from functools import lru_cache

import numpy as np

from core.model import Problem
from core.roads.sheets import rows_by_place
from core.roads.values import DEGREES_PER_UNIT, Extract, Routes
from core.tables.datum import Points, from_wgs84

_MAIN_CLASSES = ("motorway", "trunk", "primary", "secondary", "tertiary")
_MAIN_POINTS = 60_000
_LEG_POINTS = 300


class RoadPicture:
    def __init__(self, routes: Routes, problem: Problem) -> None:
        self.routes, self._datum = routes, problem.settings.datum
        self.main_roads = from_wgs84(routes.main_roads, self._datum)
        """Longitude and latitude. A row of NaN ends each line."""
        rows = rows_by_place(problem, routes.matrix)
        self._rows = {i: row for i, row in rows.items() if row >= 0}
        self._positions = {i: problem.place[i].position for i in rows}
        self.leg = lru_cache(maxsize=8192)(self._trace)

    def suits(self, problem: Problem) -> bool:
        """Whether it was made for these places at these positions."""
        positions = {i: place.position for i, place in problem.place.items() if place.position}
        return problem.settings.datum == self._datum and positions == self._positions

    def _trace(self, origin: str, target: str) -> Points | None:
        """From one place's position along the roads to the other's. None if the route is not known."""
        if origin not in self._rows or target not in self._rows:
            return None
        spans = self.routes.shapes.spans(self._rows[origin], self._rows[target])
        if spans is None or not len(spans):
            return None
        spots = _spots_along(spans)
        before, points = spots.astype(int), self.routes.points
        start, end = (points[np.minimum(before + i, len(points) - 1)] * DEGREES_PER_UNIT for i in (0, 1))
        road = from_wgs84(
            _thinned(start + (spots - before)[:, None] * (end - start), _LEG_POINTS), self._datum
        )
        return np.vstack((np.array(self._positions[origin]), road, np.array(self._positions[target])))


def main_roads_of(extract: Extract) -> Points:
    """As many classes of main road, from the top, as can be redrawn quickly."""
    rank_of = {name: rank for rank, name in enumerate(_MAIN_CLASSES)}
    by_kind = np.array([rank_of.get(tags.get("highway", ""), len(rank_of)) for tags in extract.kinds])
    ranks = by_kind[extract.way_kinds]
    lines_so_far = np.cumsum(np.bincount(ranks, minlength=len(rank_of)))[: len(rank_of)]
    shown = ranks < max(1, np.searchsorted(lines_so_far, _MAIN_POINTS // 4))
    lengths = np.diff(extract.way_starts)
    points = extract.points[np.repeat(shown, lengths)] * DEGREES_PER_UNIT
    return _thinned(np.insert(points, np.cumsum(lengths[shown]), np.nan, axis=0), _MAIN_POINTS)


def _spots_along(spans: Points) -> Points:
    """The start of each span and the whole points inside it, then the end of the last."""
    start, end = spans.T
    sign = np.where(end > start, 1, -1)
    below = np.floor(start * sign)
    counts = (np.ceil(end * sign) - below).astype(int)
    firsts = np.cumsum(counts) - counts
    spots = (np.repeat(below - firsts, counts) + np.arange(counts.sum())) * np.repeat(sign, counts)
    spots[firsts] = start
    return np.append(spots, end[-1])


def _thinned(line: Points, most: int) -> Points:
    """Drops the points that change the line least, never two neighbours at once, and never a line's end."""
    while (excess := len(line) - most) > 0:
        a, b = line[:-2] - line[1:-1], line[2:] - line[1:-1]
        areas = np.abs(a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0])
        if not (inner := int((~np.isnan(areas)).sum())):
            break
        count = min(excess, (inner + 1) // 2)
        slight = np.zeros(len(line), bool)
        slight[1 + np.argpartition(areas, count - 1)[:count]] = True
        slight[1:-1:2] &= ~slight[:-2:2] & ~slight[2::2]
        line = line[~slight]
    return line
