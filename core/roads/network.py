"""The roads as one tanker may drive them, and where each place joins them."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from core.roads.tags import CLASS_OF, Access, blocks, passage, snap_penalty_km
from core.roads.values import (
    ANCHOR,
    DEGREES_PER_UNIT,
    FAR_KM,
    KM_PER_DEGREE,
    REACH_KM,
    Box,
    Extract,
    RoadOptions,
    SnapStatus,
)
from core.tables.datum import Points

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

# How much a minute counts in choosing a route. A road for local traffic is worth a long detour.
_WEIGHT = {Access.OPEN: 1.0, Access.LOCAL: 100.0, Access.CLOSED: np.inf}
# A smaller set of connected roads is a yard or a village that is cut off; a larger one may be an island.
_ISLAND_KM = 20.0

# A place this near to a usable road stands on it, whatever private lanes are nearer.
_FORECOURT_KM = 0.06


class RoadGraph(NamedTuple):
    """An arc is an edge driven one way. Its number is twice the edge's row, plus 1 if backward."""

    costs: csr_array
    keys: Indices
    """For each entry of `costs`: its tail times the number of nodes, plus its head."""
    entry_arcs: Indices
    spots: Floats
    """Where each edge starts and ends."""
    km: Floats
    minutes: Floats
    """For each edge, forward and backward."""

    def arcs(self, tails: Indices, heads: Indices) -> Indices:
        entries = np.searchsorted(self.keys, tails * int(self.costs.shape[0]) + heads)
        return self.entry_arcs.take(entries, mode="clip")


class _Edges(NamedTuple):
    """The parts of ways between junctions."""

    spots: Floats
    nodes: Indices
    kinds: NDArray[np.int32]


class RoadNetwork:
    def __init__(self, extract: Extract, tanker: RoadOptions) -> None:
        self.extract = extract
        self._kind_at = np.repeat(extract.way_kinds, np.diff(extract.way_starts))
        self._is_way_end = np.zeros(len(extract.points), bool)
        self._is_way_end[extract.way_starts[1:] - 1] = True
        self._km_at = self._measure()
        self._pace, self._weight, self._penalty = _apply_rules(extract, tanker)
        self._junctions, self._junction_nodes, self._is_blocked = self._find_junctions(tanker)

    def graph(self, stops: Floats) -> tuple[RoadGraph, Indices]:
        """The graph with a node at each of the spots `stops`, which are no junctions; and those nodes."""
        distinct, stop_rows = np.unique(stops, return_inverse=True)
        new_nodes = len(self._is_blocked) + np.arange(len(distinct))
        among = np.searchsorted(self._junctions, distinct)
        edges = self._edges(
            np.insert(self._junctions, among, distinct),
            np.insert(self._junction_nodes, among, new_nodes),
            np.append(self._is_blocked, np.zeros(len(distinct), bool)),
        )
        return self._graph_of(edges), new_nodes[stop_rows]

    def snap_penalties(self) -> Floats:
        """For the segment after each point: km added to its distance when a place looks for its road.

        Infinite where the tanker could not both come and go, NaN in a tunnel and where a way ends.
        """
        edges = self._edges(self._junctions, self._junction_nodes, self._is_blocked)
        _, tails, heads = self._arcs(edges)
        links = csr_array((np.ones(len(tails)), (tails, heads)), shape=(edges.nodes.max() + 1,) * 2)
        _, parts = connected_components(links, connection="strong")
        tail, head = parts[edges.nodes].T
        drivable = (tail == head) & np.isfinite(self._weight[edges.kinds]).any(axis=1)
        part_km = np.bincount(tail, self._km(edges.spots) * drivable)
        usable = drivable & (part_km[tail] >= min(_ISLAND_KM, part_km.max()))
        by_edge = self._penalty[edges.kinds] + np.where(usable, 0.0, np.inf)
        edge_at = np.searchsorted(edges.spots[:, 0], np.arange(len(self._km_at)), side="right") - 1
        return np.where(self._is_way_end, np.nan, by_edge[edge_at])

    def _measure(self) -> Floats:
        degrees = self.extract.points * DEGREES_PER_UNIT
        east, north = np.diff(degrees, axis=0).T
        east *= np.cos(np.radians(degrees[:-1, 1] + north / 2))
        return np.append(0.0, np.cumsum(KM_PER_DEGREE * np.hypot(east, north) * ~self._is_way_end[:-1]))

    def _km(self, spots: Floats) -> Floats:
        before = np.minimum(spots.astype(int), len(self._km_at) - 2)
        km = self._km_at[before] + (spots - before) * np.diff(self._km_at)[before]
        return np.asarray(km[:, 1] - km[:, 0])

    def _find_junctions(self, tanker: RoadOptions) -> tuple[Floats, Indices, NDArray[np.bool_]]:
        """The spots where ways meet, end or are barred; the node at each; and which nodes are barred."""
        extract = self.extract
        barring = [kind for kind in np.unique(extract.barrier_kinds) if blocks(extract.kinds[kind], tanker)]
        barred = extract.barrier_ids[np.isin(extract.barrier_kinds, barring)]
        ids, id_at, uses = np.unique(extract.node_ids, return_inverse=True, return_counts=True)
        is_junction = ((uses > 1) | np.isin(ids, barred))[id_at] | self._is_way_end
        is_junction[extract.way_starts[:-1]] = True
        # Only junctions are numbered, because every search pays for every node.
        is_node = np.bincount(id_at[is_junction], minlength=len(ids)) > 0
        nodes = (is_node.cumsum() - 1)[id_at[is_junction]]
        return np.flatnonzero(is_junction).astype(float), nodes, np.isin(ids[is_node], barred)

    def _edges(self, spots: Floats, nodes: Indices, is_blocked: NDArray[np.bool_]) -> _Edges:
        first = np.flatnonzero(~self._is_way_end[spots.astype(int)])
        ends = np.column_stack((first, first + 1))
        end_nodes = nodes[ends]
        # Each road ends at a barrier in a node of its own, so that it can be driven up to there.
        blocked = is_blocked[end_nodes]
        end_nodes[blocked] = len(is_blocked) + np.arange(blocked.sum())
        return _Edges(spots[ends], end_nodes, self._kind_at[spots[first].astype(int)])

    def _arcs(self, edges: _Edges) -> tuple[Indices, Indices, Indices]:
        """Each way of driving an edge, as twice its row plus 1 if backward; their tails; their heads."""
        arcs = np.flatnonzero(np.isfinite(self._weight)[edges.kinds])
        return arcs, edges.nodes.take(arcs), edges.nodes.take(arcs ^ 1)

    def _graph_of(self, edges: _Edges) -> RoadGraph:
        count = int(edges.nodes.max()) + 1
        arcs, tails, heads = self._arcs(edges)
        km = self._km(edges.spots)
        minutes = km[:, None] * self._pace[edges.kinds]
        # To scipy, a cost of 0 may mean that there is no arc.
        costs = np.maximum(minutes, 1e-9) * self._weight[edges.kinds]
        keys = tails * count + heads
        chosen = _cheapest_by_key(keys, costs.take(arcs))
        keys, arcs, heads = keys[chosen], arcs[chosen], heads[chosen].astype(np.int32)
        starts = np.append(0, np.bincount(tails[chosen], minlength=count).cumsum()).astype(np.int32)
        matrix = csr_array((costs.take(arcs), heads, starts), shape=(count, count))
        return RoadGraph(matrix, keys, arcs, edges.spots, km, minutes)


def _cheapest_by_key(keys: Indices, costs: Floats) -> Indices:
    """Of two roads between the same junctions only the better is kept, since scipy would add them up."""
    order = np.argsort(keys)
    is_first = np.diff(keys[order], prepend=-1) != 0
    tied = np.flatnonzero(~is_first | np.append(~is_first[1:], False))
    order[tied] = order[tied][np.lexsort((costs[order[tied]], keys[order[tied]]))]
    return order.compress(is_first)


def _apply_rules(extract: Extract, tanker: RoadOptions) -> tuple[Floats, Floats, Floats]:
    """For each kind of way: minutes per km and the weight of a minute, both ways; its snap penalty."""
    count = len(extract.kinds)
    pace, weight, penalty = np.zeros((count, 2)), np.full((count, 2), np.inf), np.zeros(count)
    for kind, tags in enumerate(extract.kinds):
        if tags.get("highway") in CLASS_OF:
            penalty[kind] = snap_penalty_km(tags)
            for column, direction in enumerate(("forward", "backward")):
                access, kmh, avoidance = passage(tags, direction, tanker)
                pace[kind, column], weight[kind, column] = 60 / (kmh or 1), avoidance * _WEIGHT[access]
    return pace, weight, penalty


def snap(network: RoadNetwork, places: Points) -> NDArray[np.void]:
    """An `ANCHOR` for each place."""
    segments = _Segments(network)
    return np.array([segments.anchor(lon, lat) for lon, lat in places], ANCHOR)


class _Segments:
    def __init__(self, network: RoadNetwork) -> None:
        self._extract = network.extract
        self._penalties = network.snap_penalties()
        points = self._extract.points
        self._west, self._south = np.minimum(points[:-1], points[1:]).T.copy()
        self._east, self._north = np.maximum(points[:-1], points[1:]).T.copy()
        self._extent = Box(*(edge * DEGREES_PER_UNIT for edge in Box.around(points)))

    def anchor(self, lon: float, lat: float) -> tuple[float, float, float, float, SnapStatus]:
        place, file_box = Box(lon, lat, lon, lat), self._extract.source.file_box
        near = self._within(place.grown(REACH_KM))
        km, share = self._distances(near, lon, lat)
        score = np.where(km <= REACH_KM, km + self._penalties[near], np.inf)
        if not np.isfinite(score).any():
            inside = (file_box or self._extent).holds(place)
            return lon, lat, math.nan, math.nan, SnapStatus.NO_ROAD if inside else SnapStatus.OUTSIDE
        best = score.argmin()
        if km[best] > FAR_KM and file_box and not file_box.holds(place):
            return lon, lat, math.nan, math.nan, SnapStatus.OUTSIDE
        nearest_unusable = km[np.isinf(self._penalties[near])].min(initial=math.inf)
        if km[best] > max(_FORECOURT_KM, 2 * nearest_unusable):
            finding = SnapStatus.CUT_OFF
        else:
            finding = SnapStatus.FAR if km[best] > FAR_KM else SnapStatus.ON_ROAD
        # Never on the point itself, which may be a barrier, or shared with a road that is closed.
        return lon, lat, near[best] + min(max(share[best], 1e-6), 1 - 1e-6), km[best], finding

    def _within(self, box: Box) -> NDArray[np.intp]:
        west, south, east, north = (round(edge / DEGREES_PER_UNIT) for edge in box)
        near = np.flatnonzero((self._south <= north) & (self._north >= south))
        near = near[(self._west[near] <= east) & (self._east[near] >= west)]
        return np.compress(~np.isnan(self._penalties[near]), near)

    def _distances(self, near: NDArray[np.intp], lon: float, lat: float) -> tuple[Points, Points]:
        """The km to each segment, and how far along it the nearest point lies."""
        scale = KM_PER_DEGREE * np.array([math.cos(math.radians(lat)), 1.0])
        start, end = (
            (self._extract.points[near + i] * DEGREES_PER_UNIT - (lon, lat)) * scale for i in (0, 1)
        )
        along = end - start
        share = np.clip(-(start * along).sum(axis=1) / np.maximum((along**2).sum(axis=1), 1e-18), 0, 1)
        return np.hypot(*(start + share[:, None] * along).T), share
