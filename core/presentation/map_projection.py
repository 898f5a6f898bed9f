"""Puts the places on a plane with the same scale both ways, from coordinates or else from distances."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from core.model import Message, Position, Problem, message
from core.model.distances import EARTH_RADIUS_KM, km_table

Points = NDArray[np.float64]

# Every place is fitted against this many others, which keeps a large schematic quick.
_LANDMARKS = 40
_REFINEMENTS = 40
_FEWEST_ANCHORS = 6


@dataclass(frozen=True)
class MapLayout:
    points: Mapping[str, Position]
    """In km, x to the east and y to the north."""
    schematic: bool = False
    missing: int = 0
    """How many places could not be put anywhere."""
    centre: Position | None = None
    """The longitude and latitude at (0, 0), if the coordinates are geographic."""
    estimated: int = 0
    """How many places have no coordinates, and are drawn where their distances put them."""

    def position_at(self, point: Position) -> Position:
        """From the plane back to the workbook's coordinates."""
        if self.centre is None:
            return point
        east, north = (math.degrees(km / EARTH_RADIUS_KM) for km in point)
        longitude = self.centre[0] + east / math.cos(math.radians(self.centre[1]))
        return (longitude + 180) % 360 - 180, self.centre[1] + north

    def project(self, positions: Points) -> Points:
        """From the workbook's coordinates to the plane."""
        return positions if self.centre is None else _flattened(positions, self.centre)

    @property
    def notes(self) -> list[Message]:
        notes = []
        if self.schematic:
            notes.append(message("Schematic: laid out from the distances, not from coordinates."))
        if self.estimated:
            notes.append(message("Places drawn by their distances alone: {count}.", count=self.estimated))
        if self.missing:
            notes.append(message("Places not drawn for want of coordinates: {count}.", count=self.missing))
        return notes


def lay_out(problem: Problem) -> MapLayout:
    known = {name: place.position for name, place in problem.place.items() if place.position is not None}
    missing = len(problem.place) - len(known)
    if missing > len(known) and problem.distances is not None:
        return _schematic(problem)
    centre = None
    if known and problem.geographic:
        positions = np.array(list(known.values()), float)
        centre = (float(positions[0, 0]), float(np.median(positions[:, 1])))
        known = _named(list(known), _flattened(positions, centre))
    unplaced = (name for name in problem.place if name not in known)
    found = {name: point for name in unplaced if (point := _trilaterated(problem, name, known))}
    points = {name: point for name in problem.place if (point := known.get(name) or found.get(name))}
    return MapLayout(points, missing=missing - len(found), centre=centre, estimated=len(found))


def _trilaterated(problem: Problem, place: str, known: Mapping[str, Position]) -> Position | None:
    """The point that best fits the place's typed distances. None if they are too few to fix one."""
    if problem.distances is None or place not in problem.distances.index:
        return None
    legs = ((point, problem.distances.either_way(place, name)) for name, point in known.items())
    given = np.array([(*point, km) for point, km in legs if km is not None and math.isfinite(km)])
    if len(given) < _FEWEST_ANCHORS:
        return None
    # With km = factor * |point - anchor|, the squares are linear in the point, its square and the factor.
    anchors, km = given[:, :2], given[:, 2]
    terms = np.column_stack([2 * anchors, -np.ones(len(km)), km**2])
    solution, _, rank, _ = np.linalg.lstsq(terms, (anchors**2).sum(axis=1), rcond=None)
    return (float(solution[0]), float(solution[1])) if rank == terms.shape[1] else None


def _flattened(positions: Points, centre: Position) -> Points:
    """An equirectangular projection, which is true enough over a depot's region."""
    east = (positions[:, 0] - centre[0] + 180) % 360 - 180
    degrees = np.column_stack([east * math.cos(math.radians(centre[1])), positions[:, 1] - centre[1]])
    return np.asarray(np.radians(degrees) * EARTH_RADIUS_KM)


def _named(names: list[str], points: Points) -> dict[str, Position]:
    return {name: (x, y) for name, (x, y) in zip(names, points.tolist(), strict=True)}


def _schematic(problem: Problem) -> MapLayout:
    names = list(problem.place)
    table = km_table(problem, names)
    table = np.minimum(table, table.T)
    hub = int(np.isfinite(table).sum(axis=1).argmax())
    linked = np.flatnonzero(np.isfinite(_distances_from(table, hub)))
    if len(linked) < len(names):
        table = table[np.ix_(linked, linked)]
    landmarks, distances = _landmarks(table)
    points = _refined(_scaled(landmarks, distances), landmarks, distances)
    return MapLayout(_named([names[i] for i in linked], points), True, len(names) - len(linked))


def _distances_from(table: Points, origin: int) -> Points:
    """A row of the table, its blanks filled by going through other places."""
    row: Points = table[origin].copy()
    while (blank := np.flatnonzero(np.isinf(row))).size:
        through = (table[blank] + row).min(axis=1)
        if np.isinf(through).all():
            break
        row[blank] = through
    return row


def _landmarks(table: Points) -> tuple[list[int], Points]:
    """Places far from each other, and the distances from each of them to all places."""
    chosen, rows = [0], [_distances_from(table, 0)]
    nearest = rows[0].copy()
    while len(chosen) < _LANDMARKS and nearest.max() > 0:
        chosen.append(int(nearest.argmax()))
        rows.append(_distances_from(table, chosen[-1]))
        nearest = np.minimum(nearest, rows[-1])
    return chosen, np.array(rows)


def _scaled(landmarks: list[int], distances: Points) -> Points:
    """Landmark multidimensional scaling (de Silva and Tenenbaum)."""
    squared = distances**2
    among = (squared[:, landmarks] + squared[:, landmarks].T) / 2
    centred = among - among.mean(axis=0) - among.mean(axis=1)[:, None] + among.mean()
    values, vectors = np.linalg.eigh(-centred / 2)
    points = np.zeros((distances.shape[1], 2))
    for axis, value in enumerate(values[::-1][:2]):
        if value > 1e-9 * max(values[-1], 1e-9):
            direction = vectors[:, -1 - axis] / math.sqrt(value)
            points[:, axis] = -direction @ (squared - among.mean(axis=1)[:, None]) / 2
    return points


def _refined(points: Points, landmarks: list[int], distances: Points) -> Points:
    """Moves each place towards where its distances want it, trusting the short ones most."""
    span = float(distances.max())
    if span == 0:
        return points
    # Places that start on one spot need a nudge to know which way to part.
    points = points + np.random.default_rng(0).normal(scale=span * 1e-4, size=points.shape)
    weights = 1 / np.maximum(distances, span / 50)
    weights[np.arange(len(landmarks)), landmarks] = 0
    weights /= np.maximum(weights.sum(axis=0), 1e-300)
    for _ in range(_REFINEMENTS):
        anchors = points[landmarks][:, None]
        away = points - anchors
        stretch = distances / np.maximum(np.hypot(away[..., 0], away[..., 1]), 1e-12)
        wanted = np.einsum("lp,lpc->pc", weights, anchors + away * stretch[..., None])
        points = (points + wanted) / 2
    return points
