"""Adds places to the table of routes, searching only from and to those that are new.

Each search is scipy's Dijkstra. Many of them are shared out over several processes.
"""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.csgraph import dijkstra

from core.model import message
from core.roads.network import Floats, Indices, RoadGraph, RoadNetwork
from core.roads.values import ANCHOR, OnProgress, RouteMatrix, RouteShapes
from core.spawning import Producer

# Nodes times searches. For less, starting a process costs more than it saves.
_WORK_PER_PROCESS = 15_000_000
# Each holds a copy of the graph.
_MOST_PROCESSES = 3

# Between a place and its road.
_GAP_KMH = 20.0
# Beyond this many pairs, shapes are kept only for depots and for each place's nearer neighbours.
_SHAPED_PAIRS = 250_000

EMPTY_MATRIX = RouteMatrix(np.empty(0, ANCHOR), np.empty((0, 0)), np.empty((0, 0)))
NO_SHAPES = RouteShapes(
    np.empty((0, 0), np.int64), np.empty(0, np.int32), np.empty(0, np.int32), np.empty((0, 2))
)


class PathSearch(NamedTuple):
    root: int
    outward: bool
    """Whether the routes lead from the root, or to it."""
    leaves: Indices
    always_shaped: NDArray[np.bool_]
    most_shaped: int
    """Of the other leaves, only so many of the nearest get the shape of their route."""


class PathTree(NamedTuple):
    nodes: Indices
    """In rising order."""
    parents: Indices
    """Positions in `nodes`. The root is its own parent."""
    arcs: Indices


class SearchResult(NamedTuple):
    km: Floats
    """For each leaf. NaN if there is no route."""
    minutes: Floats
    shaped: NDArray[np.bool_]
    """The leaves that `tree` holds."""
    tree: PathTree


def run_all(graph: RoadGraph, searches: Sequence[PathSearch]) -> Iterator[SearchResult]:
    """In the order of `searches`. Processes take turns, since scipy holds the GIL."""
    worth = graph.costs.shape[0] * len(searches) // _WORK_PER_PROCESS
    count = max(1, min(worth, os.cpu_count() or 1, _MOST_PROCESSES))
    with ExitStack() as stack:
        children = [
            stack.enter_context(Producer[SearchResult](_send_results, graph, searches[i::count]))
            for i in range(1, count)
        ]
        turns = [_run(graph, searches[::count]), *(child.items() for child in children)]
        for i in range(len(searches)):
            yield next(turns[i % count])


def _send_results(
    graph: RoadGraph, searches: Sequence[PathSearch], send: Callable[[SearchResult], None]
) -> None:
    for result in _run(graph, searches):
        send(result)


def _run(graph: RoadGraph, searches: Sequence[PathSearch]) -> Iterator[SearchResult]:
    inward_costs = None if all(search.outward for search in searches) else graph.costs.T.tocsr()
    for search in searches:
        costs = graph.costs if search.outward else inward_costs
        least, before = dijkstra(costs, indices=search.root, return_predecessors=True)
        before[search.root] = search.root
        yield _found(graph, search, before, np.isfinite(least[search.leaves]))


def _found(
    graph: RoadGraph, search: PathSearch, before: NDArray[np.int32], reached: NDArray[np.bool_]
) -> SearchResult:
    tree = _tree(graph, search, before, reached)
    km, minutes = totals = np.full((2, len(reached)), np.nan)
    totals[:, reached] = _totals(graph, tree)[np.searchsorted(tree.nodes, search.leaves[reached])].T
    if reached.sum() <= search.most_shaped:
        return SearchResult(km, minutes, reached, tree)
    shaped = reached & (search.always_shaped | (minutes <= np.sort(minutes)[search.most_shaped]))
    return SearchResult(km, minutes, shaped, _tree(graph, search, before, shaped))


def _tree(
    graph: RoadGraph, search: PathSearch, before: NDArray[np.int32], chosen: NDArray[np.bool_]
) -> PathTree:
    """The part of a search's tree that leads to the chosen leaves."""
    wanted, tips = np.zeros(len(before), bool), search.leaves[chosen]
    wanted[search.root] = True
    while len(tips := tips[~wanted[tips]]):
        wanted[tips] = True
        tips = before[tips].astype(np.intp)
    nodes = np.flatnonzero(wanted)
    above = before[nodes].astype(np.intp)
    arcs = graph.arcs(above, nodes) if search.outward else graph.arcs(nodes, above)
    return PathTree(nodes, np.searchsorted(nodes, above), arcs)


def _totals(graph: RoadGraph, tree: PathTree) -> Floats:
    """Km and minutes between the root and each node. Every round doubles the length that is summed."""
    above = tree.parents
    totals: Floats = np.column_stack((graph.km[tree.arcs // 2], graph.minutes.take(tree.arcs)))
    totals[above == np.arange(len(above))] = 0
    while (above != above[0]).any():
        totals, above = totals + totals[above], above[above]
    return totals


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
