"""One search from or to a place with scipy's Dijkstra, and many of them on several cores."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.csgraph import dijkstra

from core.roads.routing.network import Floats, Indices, RoadGraph
from core.spawning import Producer

# Nodes times searches. For less, starting a process costs more than it saves.
_WORK_PER_PROCESS = 15_000_000
# Each holds a copy of the graph.
_MOST_PROCESSES = 3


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
