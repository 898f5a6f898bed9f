"""The map's figures in the Distances and Times sheets, beside those that the planner typed."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from core.model import Matrix, Problem
from core.roads.values import RouteMatrix
from core.tables.datum import Points, to_wgs84


def located_places(problem: Problem) -> tuple[list[str], Points]:
    """The depots, then the stations, that have coordinates; and those in WGS-84."""
    places = {i: place.position for i, place in problem.place.items() if place.position}
    points = np.array(list(places.values()), float).reshape(-1, 2)
    return list(places), np.round(to_wgs84(points, problem.settings.datum), 7)


def rows_by_place(problem: Problem, matrix: RouteMatrix) -> dict[str, int]:
    """For each place with coordinates, its row of `matrix`, or -1."""
    ids, places = located_places(problem)
    return dict(zip(ids, matrix.rows_of(places).tolist(), strict=True))


def with_roads(problem: Problem, matrix: RouteMatrix) -> Problem:
    """Every cell that was not typed gets the map's figure, or a blank if the map has none."""
    typed = without_roads(problem)
    # A place that is gone today keeps what was typed for it.
    sheets = [sheet for sheet in (typed.distances, typed.times) if sheet]
    ids = list(dict.fromkeys([*problem.place, *(i for sheet in sheets for i in _with_figures(sheet))]))
    km, minutes = _from_map(problem, matrix, ids)
    typed_km, typed_minutes = _cells(typed.distances, ids), _cells(typed.times, ids)
    # A typed distance is driven at the mean speed of the map's route.
    rescaled = ~np.isnan(typed_km) & (km > 0)
    minutes[rescaled] = np.round(minutes[rescaled] * typed_km[rescaled] / km[rescaled], 2)
    minutes[np.isinf(minutes)] = np.nan
    return replace(problem, distances=_merged(ids, typed_km, km), times=_merged(ids, typed_minutes, minutes))


def without_roads(problem: Problem, places: Collection[str] | None = None) -> Problem:
    """Blanks what a map gave: for legs from and to `places`, or for all."""
    return replace(
        problem, distances=_blanked(problem.distances, places), times=_blanked(problem.times, places)
    )


def agreement(problem: Problem, matrix: RouteMatrix) -> int:
    """How many of the workbook's map figures are these. It tells which map and tanker filled them."""
    ids, count = list(problem.place), 0
    for sheet, ours in zip((problem.distances, problem.times), _from_map(problem, matrix, ids), strict=True):
        count += int(((_cells(sheet, ids) == ours) & (ours > 0)).sum())
    return count


def unrouted_places(problem: Problem) -> list[str]:
    """The places that the Distances sheet has no figure for."""
    known = set(_with_figures(problem.distances)) if problem.distances else set()
    return [place for place in problem.place if place not in known]


def moved_places(before: Problem, after: Problem) -> list[str]:
    old, new = (dict(zip(ids, at.tolist(), strict=True)) for ids, at in map(located_places, (before, after)))
    return [place for place in new if place in old and old[place] != new[place]]


def same_sheets(one: Problem, other: Problem) -> bool:
    """Whether both give the same figures for `one`'s places, in whatever order they list them."""
    ids = list(one.place)
    apart = ~np.eye(len(ids), dtype=bool)
    pairs = ((one.distances, other.distances), (one.times, other.times))
    return all(np.array_equal(_cells(a, ids)[apart], _cells(b, ids)[apart], equal_nan=True) for a, b in pairs)


def _from_map(problem: Problem, matrix: RouteMatrix, ids: Sequence[str]) -> tuple[Points, Points]:
    row_of = rows_by_place(problem, matrix)
    rows = np.array([row_of.get(place, -1) for place in ids], np.intp)
    return _picked(matrix.km, rows), _picked(matrix.minutes, rows)


def _cells(sheet: Matrix | None, ids: Sequence[str]) -> Points:
    if sheet is None:
        return np.full((len(ids), len(ids)), np.nan)
    return _picked(sheet.cells, np.array([sheet.index.get(place, -1) for place in ids], np.intp))


def _picked(table: Points, rows: NDArray[np.intp]) -> Points:
    """`table` between `rows`, and NaN for a row of -1."""
    return np.pad(table, (0, 1), constant_values=np.nan)[np.ix_(rows, rows)]


def _with_figures(sheet: Matrix) -> list[str]:
    filled = ~np.isnan(sheet.cells)
    np.fill_diagonal(filled, False)
    return [sheet.ids[i] for i in np.flatnonzero(filled.any(axis=0) | filled.any(axis=1))]


def _merged(ids: Sequence[str], typed: Points, mapped: Points) -> Matrix:
    from_map = np.isnan(typed) & ~np.isnan(mapped)
    return Matrix(tuple(ids), np.where(from_map, mapped, typed), from_map)


def _blanked(sheet: Matrix | None, places: Collection[str] | None) -> Matrix | None:
    if sheet is None or sheet.from_map is None:
        return sheet
    chosen = np.array([places is None or place in places for place in sheet.ids], bool)
    dropped = sheet.from_map & (chosen[:, None] | chosen)
    rest = Matrix(sheet.ids, np.where(dropped, np.nan, sheet.cells), sheet.from_map & ~dropped)
    return rest if _with_figures(rest) else None
