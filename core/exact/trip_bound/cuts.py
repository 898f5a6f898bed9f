"""Subset-row cuts: of three orders that come whole, only one trip can serve two or more."""

import numpy as np
from numpy.typing import NDArray

from core.exact.network import Floats, Ints
from core.exact.trip_bound.stops import Stops

CUT_WORDS, _BITS = 6, 63
MOST_CUTS = CUT_WORDS * _BITS
"""A label has a bit for each."""

_LEAST_VIOLATION = 0.03
_CUTS_PER_ORDER = 3


def served_of(stops: Stops, cuts: Ints) -> Ints:
    """By stop and cut: how many of the cut's three orders the stop serves."""
    member = np.zeros((len(stops.orders) + 1, len(cuts)), np.int64)
    member[cuts, np.arange(len(cuts))[:, None]] = 1
    return np.asarray(member[stops.order].sum(axis=1))


def by_word(values: NDArray[np.bool_] | Floats) -> Floats:
    """Values by cut, in their last axis, as values by word and bit."""
    padded = np.zeros((*values.shape[:-1], MOST_CUTS))
    padded[..., : values.shape[-1]] = values
    return padded.reshape(*values.shape[:-1], CUT_WORDS, _BITS)


def as_bits(flags: NDArray[np.bool_]) -> Ints:
    """Flags by stop and cut, as bits by stop and word."""
    return np.asarray(by_word(flags).astype(np.int64) @ (1 << np.arange(_BITS)))


def violated_cuts(stops: Stops, served: NDArray[np.bool_], shares: Floats, most: int) -> Ints:
    """The most violated, spread over the orders. `served` is by trip and order, and `shares` by trip."""
    fractional = shares < 1 - _LEAST_VIOLATION
    visits = (served[fractional] & (stops.most_parts == 1)).astype(float)
    weighted = visits * shares[fractional, None]
    together = weighted.T @ visits
    found: dict[tuple[int, ...], float] = {}
    for middle, row in enumerate(together):
        near = np.flatnonzero((row > 0) & (np.arange(len(row)) != middle))
        all_three = (weighted[:, near] * visits[:, [middle]]).T @ visits[:, near]
        total = row[near, None] + row[near] + together[np.ix_(near, near)] - 2 * all_three
        for one, other in np.argwhere(np.triu(total, 1) > 1 + _LEAST_VIOLATION).tolist():
            found[tuple(sorted((middle, int(near[one]), int(near[other]))))] = total[one, other]
    chosen: list[tuple[int, ...]] = []
    uses = np.zeros(len(together), int)
    for cut in sorted(found, key=found.__getitem__, reverse=True):
        if len(chosen) < most and uses[list(cut)].max() < _CUTS_PER_ORDER:
            uses[list(cut)] += 1
            chosen.append(cut)
    return np.array(chosen, np.int64).reshape(-1, 3)
