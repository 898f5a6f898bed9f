"""The roads as one tanker may drive them."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from core.roads.extract import DEGREES_PER_UNIT, KM_PER_DEGREE, Extract
from core.roads.options import RoadOptions
from core.roads.tags import CLASS_OF, Access, blocks, passage, snap_handicap_km

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

# How much a minute counts in choosing a route. A road for local traffic is worth a long detour.
_WEIGHT = {Access.OPEN: 1.0, Access.LOCAL: 100.0, Access.CLOSED: np.inf}
# A smaller set of connected roads is a yard or a village that is cut off; a larger one may be an island.
_ISLAND_KM = 20.0


class Graph(NamedTuple):
    """Arcs from junction to junction, in the order of `costs`' entries."""

    costs: csr_array
    keys: NDArray[np.int64]
    """Tail times the number of nodes, plus head."""
    spots: Floats
    """Where each arc starts and ends."""
    km_and_minutes: Floats

    def arcs(self, tails: Indices, heads: Indices) -> Indices:
        return np.searchsorted(self.keys, tails * int(self.costs.shape[0]) + heads)


class _Stretches(NamedTuple):
    """The parts of ways between junctions."""

    spots: Floats
    nodes: Indices
    kinds: NDArray[np.int32]


class Network:
    def __init__(self, extract: Extract, tanker: RoadOptions) -> None:
        self.extract = extract
        self._kind_at = np.repeat(extract.way_kinds, np.diff(extract.way_starts))
        self._is_way_end = np.zeros(len(extract.points), bool)
        self._is_way_end[extract.way_starts[1:] - 1] = True
        self._km_at = self._measure()
        self._pace, self._weight, self._handicap = _apply_rules(extract, tanker)
        self._junctions, self._junction_nodes, self._is_blocked = self._find_junctions(tanker)

    def graph(self, stops: Floats) -> tuple[Graph, Indices]:
        """The graph with a node at each of the spots `stops`, and those nodes."""
        spots = np.union1d(self._junctions, stops)
        nodes = np.arange(len(spots)) + len(self._is_blocked)
        nodes[np.searchsorted(spots, self._junctions)] = self._junction_nodes
        count = len(spots) + len(self._is_blocked)
        # Numbered without gaps, because every search pays for every node.
        used, nodes = np.unique(nodes, return_inverse=True)
        is_blocked = np.append(self._is_blocked, np.zeros(count, bool))[used]
        stretches = self._stretches(spots, nodes, is_blocked)
        return self._graph_of(stretches), nodes[np.searchsorted(spots, stops)]

    def snap_handicaps(self) -> Floats:
        """For the segment after each point: km added to its distance when a place looks for its road.

        Infinite where the tanker could not both come and go, NaN where the next point starts another way.
        """
        stretches = self._stretches(self._junctions, self._junction_nodes, self._is_blocked)
        _, parts = connected_components(self._graph_of(stretches).costs, connection="strong")
        tail, head = parts[stretches.nodes].T
        drivable = (tail == head) & np.isfinite(self._weight[stretches.kinds]).any(axis=1)
        part_km = np.bincount(tail, self._km(stretches.spots) * drivable)
        usable = drivable & (part_km[tail] >= min(_ISLAND_KM, part_km.max()))
        by_stretch = np.where(usable, self._handicap[stretches.kinds], np.inf)
        stretch_at = np.searchsorted(stretches.spots[:, 0], np.arange(len(self._km_at)), side="right") - 1
        return np.where(self._is_way_end, np.nan, by_stretch[stretch_at])

    def _measure(self) -> Floats:
        degrees = self.extract.points * DEGREES_PER_UNIT
        east, north = np.diff(degrees, axis=0).T
        east *= np.cos(np.radians(degrees[:-1, 1] + north / 2))
        return np.append(0.0, np.cumsum(KM_PER_DEGREE * np.hypot(east, north) * ~self._is_way_end[:-1]))

    def _km(self, spots: Floats) -> Floats:
        start, end = np.interp(spots, np.arange(len(self._km_at)), self._km_at).T
        return np.asarray(end - start)

    def _find_junctions(self, tanker: RoadOptions) -> tuple[Floats, Indices, NDArray[np.bool_]]:
        """The spots where ways meet, end or are barred; the node at each; and which nodes are barred."""
        extract = self.extract
        barring = [kind for kind in np.unique(extract.barrier_kinds) if blocks(extract.kinds[kind], tanker)]
        barred = extract.barrier_ids[np.isin(extract.barrier_kinds, barring)]
        ids, id_at, uses = np.unique(extract.node_ids, return_inverse=True, return_counts=True)
        is_junction = ((uses > 1) | np.isin(ids, barred))[id_at] | self._is_way_end
        is_junction[extract.way_starts[:-1]] = True
        ids, nodes = np.unique(extract.node_ids[is_junction], return_inverse=True)
        return np.flatnonzero(is_junction).astype(float), nodes, np.isin(ids, barred)

    def _stretches(self, spots: Floats, nodes: Indices, is_blocked: NDArray[np.bool_]) -> _Stretches:
        first = np.flatnonzero(~self._is_way_end[spots.astype(int)])
        ends = np.column_stack((first, first + 1))
        end_nodes = nodes[ends]
        # Each road ends at a barrier in a node of its own, so that it can be driven up to there.
        blocked = is_blocked[end_nodes]
        end_nodes[blocked] = len(is_blocked) + np.arange(blocked.sum())
        return _Stretches(spots[ends], end_nodes, self._kind_at[spots[first].astype(int)])

    def _graph_of(self, stretches: _Stretches) -> Graph:
        count = int(stretches.nodes.max()) + 1
        stretch, backward = np.nonzero(np.isfinite(self._weight[stretches.kinds]))
        kinds, km = stretches.kinds[stretch], self._km(stretches.spots)[stretch]
        minutes = km * self._pace[kinds, backward]
        # To scipy, a cost of 0 may mean that there is no arc.
        costs = np.maximum(minutes * self._weight[kinds, backward], 1e-9)
        keys = stretches.nodes[stretch, backward] * np.int64(count) + stretches.nodes[stretch, 1 - backward]
        # Of two roads between the same junctions only the better is kept: scipy would add them up.
        order = np.lexsort((costs, keys))
        order = order[np.diff(keys[order], prepend=-1) != 0]
        keys, stretch, backward = keys[order], stretch[order], backward[order]
        starts = np.searchsorted(keys, np.arange(count + 1) * np.int64(count)).astype(np.int32)
        return Graph(
            costs=csr_array((costs[order], (keys % count).astype(np.int32), starts), shape=(count, count)),
            keys=keys,
            spots=np.column_stack(
                (stretches.spots[stretch, backward], stretches.spots[stretch, 1 - backward])
            ),
            km_and_minutes=np.column_stack((km[order], minutes[order])),
        )


def _apply_rules(extract: Extract, tanker: RoadOptions) -> tuple[Floats, Floats, Floats]:
    """For each kind of way: minutes per km and the weight of a minute, both ways; its snap handicap."""
    count = len(extract.kinds)
    pace, weight, handicap = np.zeros((count, 2)), np.full((count, 2), np.inf), np.zeros(count)
    for kind, tags in enumerate(extract.kinds):
        if tags.get("highway") in CLASS_OF:
            handicap[kind] = snap_handicap_km(tags)
            for column, direction in enumerate(("forward", "backward")):
                access, kmh = passage(tags, direction, tanker)
                pace[kind, column], weight[kind, column] = 60 / (kmh or 1), _WEIGHT[access]
    return pace, weight, handicap
