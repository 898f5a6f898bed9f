"""Finds inequalities that every plan keeps and a fractional solution breaks."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import pairwise

import numpy as np

from core.exact.branch_and_price.labelling import MOST_TRIPLES
from core.exact.branch_and_price.rows import Arcs, Constraint, Range, SubsetRow, padded
from core.exact.fleet_bound import SHRINK
from core.exact.network import Floats, Layer, Network, Path

_LEAST_VIOLATION = 0.03
_CAPACITY_CUTS_PER_ROUND = 40
_TRIPLES_PER_LAYER_AND_ROUND = 20
_LARGEST_SET = 60


def arc_flows(network: Network, paths: Mapping[Path, float]) -> Floats:
    flows = np.zeros((network.size, network.size))
    for path, share in paths.items():
        for arc in pairwise(path):
            flows[arc] += share
    return flows


def capacity_cuts(network: Network, paths: Mapping[Path, float]) -> dict[Constraint, Range]:
    """A set of orders that needs k trucks is entered k times, so at most its size less k arcs lie in it."""
    flows = arc_flows(network, paths)
    scopes = dict.fromkeys(
        [*((layer.nodes.start, layer.nodes.stop) for layer in network.layers), (1, network.yard)]
    )
    found = [cut for scope in scopes for cut in _grown_sets(network, flows, slice(*scope))]
    chosen: dict[frozenset[int], int] = {}
    for _, nodes, trucks in sorted(found, key=lambda cut: (-round(cut[0], 3), len(cut[1]))):
        if len(chosen) == _CAPACITY_CUTS_PER_ROUND:
            break
        if all(len(nodes & other) < 0.8 * len(nodes | other) for other in chosen):
            chosen[nodes] = trucks
    return {Arcs.within(nodes): (-math.inf, len(nodes) - trucks) for nodes, trucks in chosen.items()}


def _grown_sets(network: Network, flows: Floats, scope: slice) -> Iterator[tuple[float, frozenset[int], int]]:
    """Grows a set from every order at once, each time by the order most firmly tied to it."""
    ties = flows[scope, scope] + flows[scope, scope].T
    layer, share = network.layer_of[scope], SHRINK * network.quantity[scope] / network.capacity[scope]
    seeds = newest = np.arange(len(ties))
    tied, within = np.zeros_like(ties), np.zeros(len(ties))
    loads = np.zeros((len(ties), len(network.layers)))
    steps, violations, needs = [], [], []
    for size in range(1, min(len(ties), _LARGEST_SET) + 1):
        within += tied[seeds, newest]
        loads[seeds, layer[newest]] += share[newest]
        tied += ties[newest]
        tied[seeds, newest] = -np.inf
        steps.append(newest)
        needs.append(np.ceil(loads.max(axis=1)))
        violations.append(within - size + needs[-1])
        newest = np.argmax(tied + 0.1 * share * (tied > 0), axis=1)
    members = np.array(steps) + scope.start
    for seed, step in enumerate(np.argmax(np.round(violations, 3), axis=0)):
        if violations[step][seed] > _LEAST_VIOLATION:
            yield (
                violations[step][seed],
                frozenset(members[: step + 1, seed].tolist()),
                int(needs[step][seed]),
            )


def triple_cuts(
    network: Network, paths: Mapping[Path, float], known: Mapping[Constraint, Range]
) -> dict[Constraint, Range]:
    held = Counter(network.layer_of[row.members[0]] for row in known if isinstance(row, SubsetRow))
    cuts: dict[Constraint, Range] = {}
    for number, layer in enumerate(network.layers):
        room = min(MOST_TRIPLES - held[number], _TRIPLES_PER_LAYER_AND_ROUND)
        for members in _broken_triples(network, layer, paths, room):
            cuts[SubsetRow(members, _memory(members, paths))] = (-math.inf, 1.0)
    return cuts


def _broken_triples(network: Network, layer: Layer, paths: Mapping[Path, float], most: int) -> list[Path]:
    """The most broken ones, no order in more than a few."""
    shares = np.array(list(paths.values()))
    visits = np.zeros((len(paths), network.size + 1))
    visits[np.arange(len(paths))[:, None], padded(list(paths))[:, 1:]] = 1.0
    visits = visits[:, layer.nodes]
    visits, shares = visits[visits.sum(axis=1) > 1], shares[visits.sum(axis=1) > 1]
    together = np.einsum("p,pi,pj->ij", shares, visits, visits)
    found = []
    for i, j in np.argwhere(np.triu((together > 0) & (together < 1 - _LEAST_VIOLATION), 1)).tolist():
        both = visits[:, i] * visits[:, j] > 0
        served = together[i, j] + together[i] + together[j] - 2 * shares[both] @ visits[both]
        thirds = np.flatnonzero(served > 1 + _LEAST_VIOLATION).tolist()
        found += [(-served[k], i, j, k) for k in thirds if k > j]
    chosen: list[Path] = []
    uses: Counter[int] = Counter()
    for _, *members in sorted(found):
        if len(chosen) < most and all(uses[node] < 2 for node in members):
            uses.update(members)
            chosen.append(tuple(layer.nodes.start + node for node in members))
    return chosen


def _memory(members: Path, paths: Mapping[Path, float]) -> frozenset[int]:
    """Just enough for the paths in use to be counted."""
    memory = set(members)
    for path in paths:
        visits = [at for at in range(1, len(path)) if path[at] in members]
        for first, second in zip(visits[::2], visits[1::2], strict=False):
            memory.update(path[first:second])
    return frozenset(memory)
