"""Finds the quickest routes with scipy's Dijkstra, searching only from and to the places that are new."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.csgraph import dijkstra

from core.model import message
from core.roads.extract import OnProgress
from core.roads.network import Floats, Graph, Indices, Network
from core.roads.routes import ANCHOR, Figures, Shapes

# Between a place and its road.
_GAP_KMH = 20.0
# Beyond this many pairs, shapes are kept only for depots and for each place's nearer neighbours.
_SHAPED_PAIRS = 250_000

NO_FIGURES = Figures(np.empty(0, ANCHOR), np.empty((0, 0)), np.empty((0, 0)))
NO_SHAPES = Shapes(np.empty((0, 0), np.int64), np.empty(0, np.int32), np.empty(0, np.int32), np.empty((0, 2)))


class _Tree(NamedTuple):
    nodes: Indices
    """In rising order."""
    parents: Indices
    """Positions in `nodes`. The root is its own parent."""
    arcs: Indices


def extend(
    network: Network,
    known: tuple[Figures, Shapes],
    new: NDArray[np.void],
    is_depot: NDArray[np.bool_],
    on_progress: OnProgress,
) -> tuple[Figures, Shapes]:
    """The known routes and those of the `new` anchors. `is_depot` is for the known places, then the new."""
    table = _Table(network, known, new, is_depot)
    old, on_road = len(known[0].anchors), np.flatnonzero(~np.isnan(table.anchors["spot"]))
    searches = [(place, on_road, True) for place in on_road[on_road >= old]]
    if old:
        searches += [(place, on_road[on_road < old], False) for place in on_road[on_road >= old]]
    for done, (place, others, outward) in enumerate(searches):
        on_progress(message("Finding the routes…"), done / len(searches))
        table.search(place, others, outward)
    return table.figures(), table.shapes()


class _Table:
    def __init__(
        self,
        network: Network,
        known: tuple[Figures, Shapes],
        new: NDArray[np.void],
        depots: NDArray[np.bool_],
    ) -> None:
        figures, shapes = known
        self.anchors, self._is_depot = np.concatenate((figures.anchors, new)), depots
        on_road = ~np.isnan(self.anchors["spot"])
        self._nodes = np.zeros(len(self.anchors), np.intp)
        self._graph, self._nodes[on_road] = network.graph(self.anchors["spot"][on_road])
        self._inward_costs = self._graph.costs.T.tocsr() if len(figures.anchors) else None
        self._km, self._minutes = (np.pad(t, (0, len(new)), constant_values=np.nan) for t in figures[1:])
        self._first_twig = np.pad(shapes.first_twig, (0, len(new)), constant_values=-1)
        self._known, self._twig_count = shapes, len(shapes.steps)
        self._steps, self._arcs = [np.empty(0, np.int32)], [np.empty(0, np.int32)]
        self._roots: list[tuple[int, bool]] = []

    def search(self, place: int, others: Indices, outward: bool) -> None:
        """Fills in the routes from `place` to `others`, or if not `outward` from them to it."""
        root = self._nodes[place]
        costs, before = dijkstra(
            self._graph.costs if outward else self._inward_costs, indices=root, return_predecessors=True
        )
        before[root] = root
        others = others[np.isfinite(costs[self._nodes[others]])]
        tree = _tree(self._graph, before, root, self._nodes[others], outward)
        km, minutes = _totals(self._graph, tree)[np.searchsorted(tree.nodes, self._nodes[others])].T
        gaps = self.anchors["gap_km"][place] + self.anchors["gap_km"][others]
        cells = (place, others) if outward else (others, place)
        self._km[cells], self._minutes[cells] = km + gaps, minutes + gaps * 60 / _GAP_KMH
        if not self._is_depot[place] and len(others) > (most := _SHAPED_PAIRS // len(self.anchors)):
            others = others[(minutes <= np.sort(minutes)[most]) | self._is_depot[others]]
            tree = _tree(self._graph, before, root, self._nodes[others], outward)
        twigs = self._twig_count + np.searchsorted(tree.nodes, self._nodes[others])
        self._first_twig[(place, others) if outward else (others, place)] = twigs
        self._roots.append((self._twig_count + int(np.searchsorted(tree.nodes, root)), outward))
        self._steps.append((tree.parents - np.arange(len(tree.nodes))).astype(np.int32))
        self._arcs.append(tree.arcs.astype(np.int32))
        self._twig_count += len(tree.nodes)

    def figures(self) -> Figures:
        # A route with no way back is of no use, and a blank cell would be read as its opposite.
        one_way = np.isnan(self._km.T)
        km, minutes = np.round(self._km, 3), np.round(self._minutes, 2)
        for table in (km, minutes):
            table[one_way] = np.nan
            np.fill_diagonal(table, 0.0)
        self._first_twig[one_way] = -1
        return Figures(self.anchors, km, minutes)

    def shapes(self) -> Shapes:
        known, arcs = self._known, np.concatenate(self._arcs)
        used = np.zeros(len(self._graph.spots), bool)
        used[arcs] = True
        rows = (np.cumsum(used) - 1 + len(known.spots)).astype(np.int32)
        arcs = np.concatenate((known.arcs, rows[arcs]))
        for twig, outward in self._roots:
            arcs[twig] = outward
        spots = np.concatenate((known.spots, self._graph.spots[used]))
        return Shapes(self._first_twig, np.concatenate((known.steps, *self._steps)), arcs, spots)


def _tree(graph: Graph, before: NDArray[np.int32], root: int, leaves: Indices, outward: bool) -> _Tree:
    """The part of a search's tree that leads to `leaves`."""
    wanted = np.zeros(len(before), bool)
    wanted[root] = True
    while len(leaves := leaves[~wanted[leaves]]):
        wanted[leaves] = True
        leaves = before[leaves].astype(np.intp)
    nodes = np.flatnonzero(wanted)
    above = before[nodes].astype(np.intp)
    arcs = graph.arcs(above, nodes) if outward else graph.arcs(nodes, above)
    return _Tree(nodes, np.searchsorted(nodes, above), np.where(nodes == root, 0, arcs))


def _totals(graph: Graph, tree: _Tree) -> Floats:
    """Km and minutes between the root and each node. Every round doubles the length that is summed."""
    above = tree.parents
    totals: Floats = graph.km_and_minutes[tree.arcs] * (above != np.arange(len(above)))[:, None]
    while (above != above[0]).any():
        totals, above = totals + totals[above], above[above]
    return totals
