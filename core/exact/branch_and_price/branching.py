"""Splits a part of the search in two, by how often some arcs are driven."""

import math
from collections.abc import Mapping

import numpy as np

from core.exact.branch_and_price.master import Master
from core.exact.branch_and_price.rows import Arcs, Constraint, Range
from core.exact.graph.network import Floats

Branches = Mapping[Constraint, Range]

_FRACTION = 1e-5
_CANDIDATES = 10


def is_whole(value: float | Floats) -> bool:
    return bool(np.all(np.abs(value - np.round(value)) < _FRACTION))


def split(branches: Branches, row: Constraint, value: float) -> tuple[Branches, Branches]:
    """Every plan that keeps `branches` keeps one of the two."""
    lower, upper = branches.get(row, (-math.inf, math.inf))
    return {**branches, row: (lower, math.floor(value))}, {**branches, row: (math.floor(value) + 1, upper)}


def best_split(master: Master, branches: Branches, flows: Floats, cost: float) -> tuple[Branches, Branches]:
    """Tries some fractional arcs on the columns at hand, and takes the one that raises both sides most."""
    candidates = _candidates(flows)
    master.add_rows(candidates)

    def rise(side: Branches) -> float:
        master.restrict(side)
        return max(master.solve().cost - cost, 1e-9 * cost)

    splits = [split(branches, row, value) for row, value in candidates.items()]
    return max(splits, key=lambda sides: rise(sides[0]) * rise(sides[1]))


def _candidates(flows: Floats) -> dict[Constraint, float]:
    """Pairs of nodes whichever way they are driven, and single arcs only when all pairs are whole."""
    pairs = np.triu(flows + flows.T)
    directed = is_whole(pairs)
    values = flows if directed else pairs
    doubt = np.abs(values - np.round(values))
    arcs = sorted(np.argwhere(doubt >= _FRACTION).tolist(), key=lambda arc: -doubt[*arc])
    return {
        Arcs(frozenset([i]), frozenset([j])) if directed else Arcs.within((i, j)): float(values[i, j])
        for i, j in arcs[:_CANDIDATES]
    }
