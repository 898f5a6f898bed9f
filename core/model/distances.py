"""Distances and driving times, leg by leg and as whole tables. Infinity means that there is no road."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from core.model.message import message
from core.model.problem import Matrix, Problem, TruckType

EARTH_RADIUS_KM = 6371.0088
MAP_CREDIT = message("Map data © OpenStreetMap contributors")


def uses_map(problem: Problem) -> bool:
    return any(m and m.from_map is not None and m.from_map.any() for m in (problem.distances, problem.times))


def leg_km(problem: Problem, origin: str, target: str) -> float:
    if (km := _known_km(problem, origin, target)) is not None:
        return km
    depots = problem.depot if problem.settings.past_depot else ()
    ways = ((_known_km(problem, origin, depot), _known_km(problem, depot, target)) for depot in depots)
    return min((there + on for there, on in ways if there is not None and on is not None), default=math.inf)


def _known_km(problem: Problem, origin: str, target: str) -> float | None:
    """The leg as typed, or else from coordinates. None if there is neither."""
    if origin == target:
        return 0.0
    if problem.distances and (given := problem.distances.either_way(origin, target)) is not None:
        return given
    a, b = problem.place[origin].position, problem.place[target].position
    if a is None or b is None:
        return None
    if not problem.geographic:
        return problem.settings.road_factor * math.dist(a, b)
    lon_a, lat_a, lon_b, lat_b = map(math.radians, (*a, *b))
    haversine = (
        math.sin((lat_b - lat_a) / 2) ** 2
        + math.cos(lat_a) * math.cos(lat_b) * math.sin((lon_b - lon_a) / 2) ** 2
    )
    return problem.settings.road_factor * 2 * EARTH_RADIUS_KM * math.asin(math.sqrt(min(haversine, 1.0)))


def leg_minutes(problem: Problem, origin: str, target: str, kind: TruckType) -> float:
    if origin != target and problem.times and (given := problem.times.either_way(origin, target)) is not None:
        return given
    return 60 * leg_km(problem, origin, target) / kind.speed_kmh


def km_table(problem: Problem, places: Sequence[str]) -> NDArray[np.float64]:
    """`leg_km` between all of `places`."""
    table = _known_table(problem, places)
    unknown = np.isnan(table)
    table[unknown] = np.inf
    for depot in problem.depot if problem.settings.past_depot and unknown.any() else ():
        there = np.array([_known_km(problem, place, depot) for place in places], float)
        on = np.array([_known_km(problem, depot, place) for place in places], float)
        np.fmin(table, there[:, None] + on, out=table, where=unknown)
    return table


def _known_table(problem: Problem, places: Sequence[str]) -> NDArray[np.float64]:
    """`_known_km` between all of `places`, with NaN for None."""
    points = np.array([problem.place[p].position or (np.nan, np.nan) for p in places], float).reshape(-1, 2)
    table = np.empty((len(places), len(places)))
    x, y = (np.radians(points) if problem.geographic else points).T
    # Row by row, so that a large table needs no temporaries of its own size.
    for i, row in enumerate(table):
        if problem.geographic:
            haversine = np.sin((y - y[i]) / 2) ** 2 + np.cos(y[i]) * np.cos(y) * np.sin((x - x[i]) / 2) ** 2
            row[:] = 2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.minimum(haversine, 1.0)))
        else:
            row[:] = np.hypot(x - x[i], y - y[i])
    table *= problem.settings.road_factor
    if problem.distances:
        given = given_table(problem.distances, places)
        np.copyto(table, given, where=~np.isnan(given))
    np.fill_diagonal(table, 0.0)
    return table


def given_table(matrix: Matrix, places: Sequence[str]) -> NDArray[np.float64]:
    """A sheet's cells between `places`: the cell, else the opposite cell, else NaN."""
    known = [i for i, place in enumerate(places) if place in matrix.index]
    rows = [matrix.index[places[i]] for i in known]
    table = np.full((len(places), len(places)), np.nan)
    table[np.ix_(known, known)] = matrix.cells[np.ix_(rows, rows)]
    table = np.where(np.isnan(table), table.T, table)
    np.fill_diagonal(table, 0.0)
    return table


def shortest_from(table: NDArray[np.float64], source: int) -> NDArray[np.float64]:
    """The length of the shortest path from `source` to each place, by Dijkstra's method on a full table.

    A typed table may make the way past other places shorter than the direct leg. For paths that lead
    to `source`, pass the table transposed.
    """
    best, settled = np.full(len(table), np.inf), np.zeros(len(table), bool)
    best[source] = 0.0
    for _ in table:
        here = int(np.argmin(np.where(settled, np.inf, best)))
        settled[here] = True
        np.minimum(best, best[here] + table[here], out=best)
    return best
