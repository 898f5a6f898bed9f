"""Random numbers from a generator that each thread carries with it (xorshift64*, Vigna 2016), and hashing."""

import numpy as np

from core.backends.jit import inlined
from core.backends.records import Table
from core.search.state.work import Work

_A, _B, _C, _DROPPED = np.uint64(12), np.uint64(25), np.uint64(27), np.uint64(11)
_MULTIPLIER = np.uint64(0x2545F4914F6CDD1D)


@inlined
def uniform(work: Work) -> float:
    """From 0 up to, but not including, 1."""
    state = work.scratch.random
    state ^= state >> _A
    state ^= state << _B
    state ^= state >> _C
    work.scratch.random = state
    return float(np.int64((state * _MULTIPLIER) >> _DROPPED)) / 2.0**53


@inlined
def below(work: Work, count: int) -> int:
    return int(uniform(work) * count)


@inlined
def happens(work: Work, probability: float) -> bool:
    return probability > 0 and uniform(work) < probability


@inlined
def first_of_sample(work: Work, count: int) -> int:
    """Where a look at some of so many trips or trucks begins. It goes round from there."""
    return below(work, count) if count > work.phase.sample else 0


@inlined
def mixed(key: Table, number: Table) -> Table:
    """The 64-bit hash `key`, with one more number in it."""
    key = (key ^ np.uint64(number)) * _MULTIPLIER
    return key ^ (key >> _C)
