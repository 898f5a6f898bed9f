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


@dataclass(frozen=True)
class MapLayout:
    points: Mapping[str, Position]
    """In km, x to the east and y to the north."""
    schematic: bool = False
    missing: int = 0
    """How many places could not be put anywhere."""
    centre: Position | None = None
    """The longitude and latitude at (0, 0), if the coordinates are geographic."""

    def project(self, positions: Points) -> Points:
        """From the workbook's coordinates to the plane."""
        return positions if self.centre is None else _flattened(positions, self.centre)

    @property
    def notes(self) -> list[Message]:
        notes = []
        if self.schematic:
            notes.append(message("Schematic: laid out from the distances, not from coordinates."))
        if self.missing:
            notes.append(message("Places not drawn for want of coordinates: {count}.", count=self.missing))
        return notes


def lay_out(problem: Problem) -> MapLayout:
    known = {name: place.position for name, place in problem.place.items() if place.position is not None}
    missing = len(problem.place) - len(known)
    if missing > len(known) and problem.distances is not None:
        return _schematic(problem)
    if not (known and problem.geographic):
        return MapLayout(known, missing=missing)
    positions = np.array(list(known.values()), float)
    centre = (float(positions[0, 0]), float(np.median(positions[:, 1])))
    return MapLayout(_named(list(known), _flattened(positions, centre)), missing=missing, centre=centre)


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
