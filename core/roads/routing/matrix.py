"""Adds places to the table of routes, searching only from and to those that are new."""

import numpy as np
from numpy.typing import NDArray

from core.model import message
from core.roads.data.extract import OnProgress
from core.roads.data.routes import ANCHOR, RouteMatrix, RouteShapes
from core.roads.routing.network import Indices, RoadGraph, RoadNetwork
from core.roads.routing.shortest_paths import PathSearch, SearchResult, run_all

# Between a place and its road.
_GAP_KMH = 20.0
# Beyond this many pairs, shapes are kept only for depots and for each place's nearer neighbours.
_SHAPED_PAIRS = 250_000

EMPTY_MATRIX = RouteMatrix(np.empty(0, ANCHOR), np.empty((0, 0)), np.empty((0, 0)))
NO_SHAPES = RouteShapes(
    np.empty((0, 0), np.int64), np.empty(0, np.int32), np.empty(0, np.int32), np.empty((0, 2))
)


def extend(
    network: RoadNetwork,
    known: tuple[RouteMatrix, RouteShapes],
    new: NDArray[np.void],
    is_depot: NDArray[np.bool_],
    on_progress: OnProgress,
) -> tuple[RouteMatrix, RouteShapes]:
    """The known routes and those of the `new` anchors. `is_depot` is for the known places, then the new."""
    table = _MatrixBuilder(*known, new)
    count, on_road = len(table.anchors), np.flatnonzero(~np.isnan(table.anchors["spot"]))
    nodes = np.zeros(count, np.intp)
    graph, nodes[on_road] = network.graph(table.anchors["spot"][on_road])
    earlier, added = on_road[on_road < count - len(new)], on_road[on_road >= count - len(new)]
    wanted = [(place, on_road, True) for place in added]
    wanted += [(place, earlier, False) for place in added if len(earlier)]
    leaves = {outward: (nodes[others], is_depot[others]) for _, others, outward in wanted}
    searches = [
        PathSearch(
            nodes[place], outward, *leaves[outward], count if is_depot[place] else _SHAPED_PAIRS // count
        )
        for place, _, outward in wanted
    ]
    for i, found in enumerate(run_all(graph, searches)):
        table.enter(*wanted[i][:2], searches[i], found)
        on_progress(message("Finding the routes…"), (i + 1) / len(searches))
    return table.matrix(), table.shapes(graph)


class _MatrixBuilder:
    def __init__(self, matrix: RouteMatrix, shapes: RouteShapes, new: NDArray[np.void]) -> None:
        self.anchors = np.concatenate((matrix.anchors, new))
        self._km, self._minutes = (np.pad(t, (0, len(new)), constant_values=np.nan) for t in matrix[1:])
        self._first_twig = np.pad(shapes.first_twig, (0, len(new)), constant_values=-1)
        self._known, self._twig_count = shapes, len(shapes.steps)
        self._steps, self._arcs = [np.empty(0, np.int32)], [np.empty(0, np.int32)]
        self._roots: list[tuple[int, bool]] = []

    def enter(self, place: int, others: Indices, search: PathSearch, found: SearchResult) -> None:
        cells = (place, others) if search.outward else (others, place)
        gaps = self.anchors["gap_km"][place] + self.anchors["gap_km"][others]
        self._km[cells], self._minutes[cells] = found.km + gaps, found.minutes + gaps * 60 / _GAP_KMH
        tree = found.tree
        twigs = self._twig_count + np.searchsorted(tree.nodes, search.leaves)
        self._first_twig[cells] = np.where(found.shaped, twigs, -1)
        self._roots.append((self._twig_count + int(np.searchsorted(tree.nodes, search.root)), search.outward))
        self._steps.append((tree.parents - np.arange(len(tree.nodes))).astype(np.int32))
        self._arcs.append(tree.arcs.astype(np.int32))
        self._twig_count += len(tree.nodes)

    def matrix(self) -> RouteMatrix:
        # A route with no way back is of no use, and a blank cell would be read as its opposite.
        one_way = np.isnan(self._km.T)
        km, minutes = np.round(self._km, 3), np.round(self._minutes, 2)
        for table in (km, minutes):
            table[one_way] = np.nan
            np.fill_diagonal(table, 0.0)
        self._first_twig[one_way] = -1
        return RouteMatrix(self.anchors, km, minutes)

    def shapes(self, graph: RoadGraph) -> RouteShapes:
        known, arcs = self._known, np.concatenate(self._arcs)
        is_used = np.zeros(graph.spots.size, bool)
        is_used[arcs] = True
        rows = (np.cumsum(is_used) - 1 + len(known.spots)).astype(np.int32)
        arcs = np.concatenate((known.arcs, rows[arcs]))
        for twig, outward in self._roots:
            arcs[twig] = outward
        used = np.flatnonzero(is_used)
        spots = np.concatenate((known.spots, graph.spots.take(np.column_stack((used, used ^ 1)))))
        return RouteShapes(self._first_twig, np.concatenate((known.steps, *self._steps)), arcs, spots)
