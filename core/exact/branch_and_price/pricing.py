"""Finds the columns that the master problem lacks, and how much they could gain at most."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from core.exact.branch_and_price.labelling import (
    BUCKETS,
    MOST_TRIPLES,
    NONE,
    CompletionBounds,
    Label,
    Labels,
    PricingGraph,
    fill_to_go,
    label_paths,
)
from core.exact.branch_and_price.neighbours import Neighbours, cycles
from core.exact.branch_and_price.rows import Arcs, Duals, SubsetRow
from core.exact.deadline import Deadline
from core.exact.network import DEPOT, Floats, Ints, Layer, Network, Path

_MOST_LABELS = 400_000
_MOST_LABELS_AT_A_NODE = 8000
_MOST_CELLS = 400
_STEPS_PER_SLICE = 10_000_000
_COLUMNS_PER_LAYER = 60


class Priced(NamedTuple):
    paths: list[Path]
    gain_seen: float
    """How far below zero the reduced costs of these paths could take a route's."""
    gain_limit: float
    """How far below zero any route's reduced cost can be. Only this may go into a bound."""
    labels: int


class _Sources(NamedTuple):
    """The ways to arrive from the depot or an earlier layer."""

    paths: list[Path]
    cost: Floats
    minutes: Floats


class Pricing:
    """Prices single segments, which ignores transit limits, or else `whole` routes, which keeps them."""

    def __init__(self, network: Network, deadline: Deadline, *, whole: bool) -> None:
        self._network, self._deadline, self._whole = network, deadline, whole
        self._neighbours = [Neighbours(network, layer) for layer in network.layers]
        self._minutes = network.minutes if whole else np.zeros_like(network.minutes)
        widest = max(len(network.quantity[layer.nodes]) for layer in network.layers)
        self._labels = Labels(
            all=Label.zeros(_MOST_LABELS),
            tally=np.zeros(2, np.int64),
            front=np.empty((widest, _MOST_LABELS_AT_A_NODE), np.int32),
            front_size=np.zeros(widest, np.int64),
            bucket=np.zeros(BUCKETS, np.int64),
        )

    def price(self, duals: Duals, *, exact: bool) -> Priced:
        cost = self._network.cost - duals.order
        for row, dual in duals.rows.items():
            if isinstance(row, Arcs):
                cost[np.ix_(list(row.tails), list(row.heads))] -= dual
        graphs = [self._graph(number, cost, duals, exact) for number in range(len(self._network.layers))]
        return self._routes(graphs, cost) if self._whole else self._segments(graphs, cost, duals)

    def forbid_cycles(self, paths: Iterable[Path]) -> bool:
        """Lets the nodes on the paths' cycles remember where the cycle began. Says whether any learnt."""
        learnt = False
        for path in paths:
            for node, between in cycles(path):
                learnt |= self._neighbours[self._network.layer_of[node]].extend(node, between)
        return learnt

    def allows(self, path: Path) -> bool:
        layer_of = self._network.layer_of
        return not any(self._neighbours[layer_of[n]].all_remember(n, between) for n, between in cycles(path))

    def _segments(self, graphs: list[PricingGraph], cost: Floats, duals: Duals) -> Priced:
        """A route is at most one segment of each layer and the drive to the yard, which gains nothing."""
        network, last = self._network, self._network.layers[-1]
        onward = np.minimum(duals.joint, cost[:, network.yard])
        onward[last.nodes] = cost[last.nodes, network.yard]
        onward[DEPOT] = 0.0
        paths, seen, limit, labels = [], 0.0, 0.0, 0
        for layer, graph in zip(network.layers, graphs, strict=True):
            before = layer.nodes.start
            sources = _Sources([(node,) for node in range(before)], -onward[:before], np.zeros(before))
            to_go = _bounds_to_go(graph, onward[layer.nodes])
            complete = self._label(layer, graph, to_go, cost, sources)
            found, least = self._cheapest(layer, sources, onward[layer.nodes])
            paths += [(*path, network.yard) for path in found] if layer is last else found
            seen -= least
            limit -= least if complete else np.min(_through(layer, cost, to_go) + sources.cost, initial=0.0)
            labels += self._labels.tally[0]
        return Priced(paths, seen, limit, labels)

    def _routes(self, graphs: list[PricingGraph], cost: Floats) -> Priced:
        network, home = self._network, cost[:, self._network.yard]
        onward, bounds = home.copy(), []
        for layer, graph in zip(network.layers[::-1], graphs[::-1], strict=True):
            bounds.append(_bounds_to_go(graph, onward[layer.nodes]))
            earlier = onward[: layer.nodes.start]
            np.minimum(earlier, _through(layer, cost, bounds[-1]), out=earlier)
        sources = _Sources([(DEPOT,)], np.zeros(1), np.zeros(1))
        paths, seen, complete, labels = [], 0.0, True, 0
        for layer, graph, to_go in zip(network.layers, graphs, bounds[::-1], strict=True):
            complete &= self._label(layer, graph, to_go, cost, sources)
            found, least = self._cheapest(layer, sources, home[layer.nodes])
            paths += [(*path, network.yard) for path in found]
            seen = max(seen, -least)
            labels += self._labels.tally[0]
            if layer is not network.layers[-1]:
                sources = self._with_ends(layer, sources)
        return Priced(paths, seen, seen if complete else max(0.0, -onward[DEPOT]), labels)

    def _graph(self, number: int, cost: Floats, duals: Duals, exact: bool) -> PricingGraph:
        layer, near = self._network.layers[number], self._neighbours[number]
        member_of, remembered_by = np.zeros((2, self._network.size), np.int64)
        triples = [
            (row, -dual)
            for row, dual in duals.rows.items()
            if isinstance(row, SubsetRow) and self._network.layer_of[row.members[0]] == number
        ]
        # Leaving a penalty out makes paths look cheaper, so the bound stays valid.
        penalty = np.zeros(MOST_TRIPLES)
        for bit, (triple, amount) in enumerate(sorted(triples, key=lambda pair: -pair[1])[:MOST_TRIPLES]):
            penalty[bit] = amount
            member_of[list(triple.members)] |= 1 << bit
            remembered_by[list(triple.memory)] |= 1 << bit
        return PricingGraph(
            cost=cost[layer.nodes, layer.nodes].copy(),
            minutes=self._minutes[layer.nodes, layer.nodes].copy(),
            quantity=self._network.quantity[layer.nodes],
            capacity=float(layer.capacity),
            limit=float(layer.limit),
            successors=near.everyone if exact else near.nearest,
            neighbours=near.nodes,
            slot=near.slot,
            member_of=member_of[layer.nodes],
            remembered_by=remembered_by[layer.nodes],
            penalty=penalty,
            exact=exact,
        )

    def _label(
        self, layer: Layer, graph: PricingGraph, to_go: CompletionBounds, cost: Floats, sources: _Sources
    ) -> bool:
        """Says whether the cheapest path is sure to be among the labels."""
        labels, ends = self._labels, [path[-1] for path in sources.paths]
        labels.tally[:], labels.front_size[:], labels.bucket[:] = 0, 0, NONE
        entering = np.ascontiguousarray(sources.cost[:, None] + cost[ends, layer.nodes])
        arrival = np.ascontiguousarray(sources.minutes[:, None] + self._minutes[ends, layer.nodes])
        self._deadline.check()
        while not label_paths(graph, to_go, labels, entering, arrival, _STEPS_PER_SLICE):
            self._deadline.check()
        return graph.exact and not labels.tally[1]

    def _cheapest(self, layer: Layer, sources: _Sources, finish: Floats) -> tuple[list[Path], float]:
        """Paths of negative reduced cost that differ in their first or last order, and the least cost."""
        labels = self._labels.all[: self._labels.tally[0]]
        reduced = labels["cost"] + finish[labels["node"]]
        ranked = np.flatnonzero(reduced < 0)
        ranked = ranked[np.argsort(reduced[ranked], kind="stable")]
        leaders = [np.unique(labels[end][ranked], return_index=True)[1] for end in ("first", "node")]
        chosen = ranked[np.union1d(*leaders)[:_COLUMNS_PER_LAYER]]
        return self._paths(layer, sources, chosen), float(reduced.min(initial=0.0))

    def _with_ends(self, layer: Layer, sources: _Sources) -> _Sources:
        """Adds the paths that end in this layer, but for those that another beats in both cost and time."""
        labels, kept = self._labels, []
        for front, size in zip(labels.front, labels.front_size, strict=True):
            minutes = labels.all["minutes"][front[:size]]
            kept.append(front[:size][minutes < np.minimum.accumulate(np.append(np.inf, minutes))[:-1]])
        ends = np.concatenate(kept)
        return _Sources(
            sources.paths + self._paths(layer, sources, ends),
            np.append(sources.cost, labels.all["cost"][ends]),
            np.append(sources.minutes, labels.all["minutes"][ends]),
        )

    def _paths(self, layer: Layer, sources: _Sources, numbers: Ints) -> list[Path]:
        node, parent, source = (self._labels.all[field] for field in ("node", "parent", "source"))
        paths = []
        for last in numbers.tolist():
            backwards, number = [], last
            while number != NONE:
                backwards.append(layer.nodes.start + node.item(number))
                number = parent.item(number)
            paths.append((*sources.paths[source.item(last)], *reversed(backwards)))
        return paths


def _bounds_to_go(graph: PricingGraph, finish: Floats) -> CompletionBounds:
    """On a grid of loads. Quantities are rounded down to it, so these bounds can only be too low."""
    smallest, nodes = float(graph.quantity.min()), len(graph.quantity)
    cell = smallest / max(1, math.floor(48 * smallest / graph.capacity)) * (1 - 1e-9)
    rooms = int(graph.capacity / cell + 1e-6) + 1
    if rooms > _MOST_CELLS:
        unknown = np.full((1, nodes), -np.inf)
        return CompletionBounds(
            math.inf, np.zeros(nodes, np.int64), unknown, np.full((1, nodes), NONE, np.int64), unknown
        )
    shape = (rooms, nodes)
    cells = (graph.quantity / cell).astype(np.int64)
    to_go = CompletionBounds(cell, cells, np.empty(shape), np.empty(shape, np.int64), np.empty(shape))
    fill_to_go(graph.cost, np.ascontiguousarray(finish), to_go)
    return to_go


def _through(layer: Layer, cost: Floats, to_go: CompletionBounds) -> Floats:
    """For each earlier node, a lower bound on the cost of going on through the layer."""
    rest = to_go.best[len(to_go.best) - 1 - to_go.cells, np.arange(len(to_go.cells))]
    entering = cost[: layer.nodes.start, layer.nodes]
    return np.asarray((entering + np.where(np.isfinite(entering), rest, 0.0)).min(axis=1))
