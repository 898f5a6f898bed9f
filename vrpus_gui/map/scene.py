"""What is on the map, in km on a plane."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Protocol

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath, QPolygonF

from core.model import Message, Plan, Position, Problem, Truck
from core.presentation import MapLayout, lay_out, route_of, truck_colours
from core.presentation.formatting import map_credit
from core.presentation.map_projection import Points
from core.presentation.names import short_names
from core.rules import Report
from vrpus_gui.state.plan_filter import Matches

_CORNER_GAP = 5


class Roads(Protocol):
    """Road shapes in the workbook's coordinates."""

    @property
    def main_roads(self) -> Points: ...

    def leg(self, origin: str, target: str, /) -> Points | None: ...


class Shape:
    """The line of a leg."""

    def __init__(self, points: Points) -> None:
        self.points = points
        self._run: list[float] = [0.0, *np.hypot(*(points[1:] - points[:-1]).T).cumsum().tolist()]
        self._lines: dict[int, QPolygonF] = {}
        self.length = self._run[-1]
        # Not quite the middle, so that the arrows of a leg and of its way back do not meet.
        behind, self.middle, ahead = map(self.at, (0.55, 0.58, 0.61))
        chord = math.dist(behind, ahead) or 1.0
        self.heading = ((ahead[0] - behind[0]) / chord, (ahead[1] - behind[1]) / chord)

    def at(self, share: float) -> Position:
        """The point so far along the way, from 0 to 1."""
        end = max(bisect_left(self._run, share * self.length), 1)
        (ax, ay), (bx, by) = self.points[end - 1 : end + 1].tolist()
        part = (share * self.length - self._run[end - 1]) / (self._run[end] - self._run[end - 1] or 1.0)
        return ax + (bx - ax) * part, ay + (by - ay) * part

    def line(self, scale: float) -> QPolygonF:
        """The line, less the corners that are too close together to be seen at so many pixels per km."""
        detail = 0 if len(self._run) == 2 else math.ceil(math.log2(scale))
        if detail not in self._lines:
            corners = self.points
            if len(corners) > 2:
                cells = np.array(self._run) // (_CORNER_GAP / 2.0**detail)
                corners = corners[np.concatenate([[True], cells[1:-1] != cells[:-2], [True]])]
            self._lines[detail] = QPolygonF([QPointF(x, y) for x, y in corners.tolist()])
        return self._lines[detail]


@dataclass(frozen=True)
class Leg:
    truck: str
    trip_index: int
    stop_index: int
    """Of the stop that it leads to. The empty run from the truck's Start to the depot has -1."""
    origin: str
    target: str
    products: tuple[str, ...]
    """What is delivered at its end, the most first. An empty run has none."""
    shape: Shape


class BaseMap:
    """The places and the roads, which stay the same from one plan to the next."""

    def __init__(self, problem: Problem, roads: Roads | None = None, *, like: BaseMap | None = None) -> None:
        """A schematic takes time, so the layout of `like` is used again if no place has changed."""
        self.problem, self.given_roads = problem, roads
        self.layout: MapLayout = (
            like.layout if like and _geography(like.problem) == _geography(problem) else lay_out(problem)
        )
        loading = {depot for truck_type in problem.truck_types for depot in truck_type.loading_depots}
        homes = {place for truck_type in problem.truck_types for place in (truck_type.start, truck_type.end)}
        self.yards = homes - loading
        """The depots where trucks start or end, and none loads."""
        self.roads = roads if self.layout.centre is not None else None
        self.names = list(self.layout.points)
        self.labels = short_names(problem)
        self.points = np.array(list(self.layout.points.values()), float).reshape(-1, 2)
        self.bounds = bounds_of([self.points])
        self._shapes: dict[tuple[str, str], Shape] = {}
        self._legs: dict[str, tuple[Truck, list[Leg]]] = {}
        self._allowed, self.is_rough = math.inf, False

    @property
    def credit(self) -> Message | None:
        return map_credit(self.problem, roads_drawn=self.roads is not None)

    @cached_property
    def road_path(self) -> QPainterPath | None:
        if self.roads is None or not len(self.roads.main_roads):
            return None
        x, y = self.layout.project(self.roads.main_roads).T
        path: QPainterPath = pg.arrayToQPath(x, y, connect="finite")
        return path

    def allow_traces(self, count: float) -> None:
        """Tracing takes time. After so many new legs the rest are left straight, and `is_rough` is set."""
        self._allowed, self.is_rough = count, False

    def shape(self, origin: str, target: str) -> Shape:
        if (origin, target) not in self._shapes:
            points = np.array([self.layout.points[origin], self.layout.points[target]], float)
            if self.roads is not None:
                if self._allowed <= 0:
                    self.is_rough = True
                    return Shape(points)
                self._allowed -= 1
                if (along := self.roads.leg(origin, target)) is not None and len(along) > 1:
                    points = self.layout.project(along)
            self._shapes[origin, target] = Shape(points)
        return self._shapes[origin, target]

    def legs(self, truck: Truck) -> list[Leg]:
        """The truck's legs, less places with no position. They are cached, as a move changes few trucks."""
        known, legs = self._legs.get(truck.name, (None, []))
        if known is not truck:
            legs = self._traced(truck)
            if not self.is_rough:
                self._legs[truck.name] = (truck, legs)
        return legs

    def _traced(self, truck: Truck) -> list[Leg]:
        legs = []
        for index, trip in enumerate(truck.trips):
            stops = trip.stops
            drawn = [each for each in route_of(self.problem, truck, index) if each[1] in self.layout.points]
            for (_, origin), (stop_index, target) in pairwise(drawn):
                drops = sorted(
                    stops[stop_index] if 0 <= stop_index < len(stops) else (), key=lambda d: -d.quantity
                )
                products = tuple(dict.fromkeys(drop.product for drop in drops))
                legs.append(
                    Leg(truck.name, index, stop_index, origin, target, products, self.shape(origin, target))
                )
        return legs


def bounds_of(parts: Iterable[Points]) -> QRectF:
    """The points' bounding box. It is never empty, so that some scale always fits it."""
    points = np.concatenate(list(parts))
    if not len(points):
        return QRectF(-1, -1, 2, 2)
    low, high = points.min(axis=0), points.max(axis=0)
    slack = 1e-7 if (high - low).max() > 1e-6 else 1.0
    return QRectF(QPointF(*(low - slack)), QPointF(*(high + slack)))


def _geography(problem: Problem) -> object:
    positions = {name: place.position for name, place in problem.place.items()}
    return positions, problem.geographic, problem.distances, problem.settings.road_factor


class Scene:
    def __init__(
        self,
        base_map: BaseMap,
        plan: Plan | None = None,
        report: Report | None = None,
        shown: Matches | None = None,
    ) -> None:
        """With `shown`, only the routes and stations that a filter lets through stand out."""
        trucks = [t for t in plan.trucks if shown is None or t.name in shown.trucks] if plan else []
        colours = truck_colours(base_map.problem, plan) if plan else {}
        self.base_map, self.has_plan, self._shown = base_map, plan is not None, shown
        self.products = list(base_map.problem.product)
        self.colours = {truck.name: colours[truck.name] for truck in trucks}
        """The trucks that are drawn, each with the index of its colour."""
        self.legs = [leg for truck in trucks for leg in base_map.legs(truck)]
        self.unserved = (
            {e.station for e in plan.unserved if shown is None or e.order in shown.unserved}
            if plan
            else set()
        )
        self.broken = {fault.station for fault in report.violations if fault.station} if report else set()
        self.broken_trucks = {fault.truck for fault in report.violations if fault.truck} if report else set()
        self.carriers: dict[str, dict[str, None]] = defaultdict(dict)
        for leg in self.legs:
            if leg.products:
                self.carriers[leg.target][leg.truck] = None

    def is_filtered_out(self, station: str) -> bool:
        return (
            self._shown is not None and station not in self._shown.stations and station not in self.carriers
        )

    @cached_property
    def bounds(self) -> QRectF:
        """Of all places, or of the routes that a filter leaves. Roads may lead outside the places."""
        if self._shown is not None and self.legs:
            points = self.base_map.layout.points
            unserved = np.array([points[name] for name in self.unserved if name in points], float).reshape(
                -1, 2
            )
            return bounds_of([unserved, *(leg.shape.points for leg in self.legs)])
        if self.base_map.roads is None:
            return self.base_map.bounds
        return bounds_of([self.base_map.points, *(leg.shape.points for leg in self.legs)])

    @cached_property
    def _segments(self) -> tuple[Points, Points, list[int]]:
        starts = np.concatenate([leg.shape.points[:-1] for leg in self.legs])
        ends = np.concatenate([leg.shape.points[1:] for leg in self.legs])
        owners = [index for index, leg in enumerate(self.legs) for _ in range(len(leg.shape.points) - 1)]
        return starts, ends - starts, owners

    def place_near(self, point: Position, reach: float) -> str | None:
        distances = np.hypot(*(self.base_map.points - point).T)
        return self.base_map.names[int(distances.argmin())] if (distances <= reach).any() else None

    def legs_near(self, point: Position, reach: float) -> list[Leg]:
        """The nearest first."""
        if not self.legs:
            return []
        starts, steps, owners = self._segments
        along = ((point - starts) * steps).sum(axis=1) / np.maximum((steps**2).sum(axis=1), 1e-18)
        distances = np.hypot(*(starts + steps * along.clip(0, 1)[:, None] - point).T)
        near = sorted(
            np.flatnonzero(distances <= reach).tolist(), key=lambda index: round(distances[index], 9)
        )
        return [self.legs[index] for index in dict.fromkeys(owners[index] for index in near)]


@dataclass(frozen=True)
class Frame:
    """Shows the plane in a rectangle of the screen or the page, north up, with one scale both ways."""

    rect: QRectF
    centre: Position
    scale: float
    """Pixels per km."""

    @classmethod
    def fitting(cls, bounds: QRectF, rect: QRectF, margin: float) -> Frame:
        """The margin is twice as wide at the sides, where the labels go."""
        across = max(rect.width() - 4 * margin, 1) / max(bounds.width(), 1e-9)
        down = max(rect.height() - 2 * margin, 1) / max(bounds.height(), 1e-9)
        return cls(rect, (bounds.center().x(), bounds.center().y()), min(across, down))

    @cached_property
    def offset(self) -> Position:
        middle = self.rect.center()
        return middle.x() - self.centre[0] * self.scale, middle.y() + self.centre[1] * self.scale

    def to_screen(self, point: Position) -> Position:
        return self.offset[0] + point[0] * self.scale, self.offset[1] - point[1] * self.scale

    def to_plane(self, point: QPointF) -> Position:
        return (point.x() - self.offset[0]) / self.scale, (self.offset[1] - point.y()) / self.scale
