"""The master problem's rows beyond "serve each order once": cuts and branching decisions."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.exact.network import Floats, Path


class Arcs(NamedTuple):
    """Counts the arcs driven from any of `tails` to any of `heads`."""

    tails: frozenset[int]
    heads: frozenset[int]

    @classmethod
    def within(cls, nodes: Iterable[int]) -> "Arcs":
        inside = frozenset(nodes)
        return cls(inside, inside)


class SubsetRow(NamedTuple):
    """Counts the segments that serve two of three orders; there can be only one (a subset-row cut).

    A segment that leaves `memory` between the two is not counted, which keeps the pricing quick.
    """

    members: tuple[int, ...]
    memory: frozenset[int]


Constraint = Arcs | SubsetRow
Range = tuple[float, float]


class Duals(NamedTuple):
    order: Floats
    """By node: what serving the order is worth."""
    joint: Floats
    """By node: what it costs to go on from a segment that ends there."""
    rows: dict[Constraint, float]

    def towards(self, other: "Duals", share: float) -> "Duals":
        rows = {row: (1 - share) * dual for row, dual in self.rows.items()}
        for row, dual in other.rows.items():
            rows[row] = rows.get(row, 0.0) + share * dual
        order = (1 - share) * self.order + share * other.order
        return Duals(order, (1 - share) * self.joint + share * other.joint, rows)


def padded(paths: Sequence[Path]) -> NDArray[np.int64]:
    """A line for each path, filled up with -1."""
    width = max(map(len, paths), default=2)
    return np.array([path + (-1,) * (width - len(path)) for path in paths], np.int64).reshape(-1, width)


def masks(sets: Sequence[Collection[int]], nodes: int) -> NDArray[np.bool_]:
    """By node and set. The extra last line is for the padding, which is in no set."""
    table = np.zeros((nodes + 1, len(sets)), bool)
    for number, members in enumerate(sets):
        table[list(members), number] = True
    return table


class ConstraintTable:
    """Rows in the form in which their coefficients are quickly worked out."""

    def __init__(self, rows: Sequence[Constraint], nodes: int) -> None:
        self._is_triple = np.array([isinstance(row, SubsetRow) for row in rows], bool)
        arcs = [row for row in rows if isinstance(row, Arcs)]
        triples = [row for row in rows if isinstance(row, SubsetRow)]
        self._tails = masks([row.tails for row in arcs], nodes)
        self._heads = masks([row.heads for row in arcs], nodes)
        self._members = masks([row.members for row in triples], nodes)
        self._memory = masks([row.memory for row in triples], nodes)

    def coefficients(self, paths: NDArray[np.int64]) -> NDArray[np.int16]:
        """By path and row. A path's first node was served by the path before it."""
        driven = np.zeros((len(paths), self._tails.shape[1]), np.int16)
        pairs = np.zeros((len(paths), self._members.shape[1]), np.int16)
        odd = np.zeros(pairs.shape, bool)
        for tail, head in zip(paths.T, paths.T[1:], strict=False):
            driven += self._tails[tail] & self._heads[head]
            odd &= self._memory[head]
            pairs += odd & self._members[head]
            odd ^= self._members[head]
        table = np.empty((len(paths), len(self._is_triple)), np.int16)
        table[:, ~self._is_triple], table[:, self._is_triple] = driven, pairs
        return table
