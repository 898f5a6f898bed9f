"""Keeps the segments of the solutions that the annealing has passed through, and puts them together anew.

Each segment includes the leg that leads to it, so it can follow any other that ends at the same order as its
own predecessor did. Set partitioning finds the cheapest choice that has every order once. HiGHS solves the
linear program, and the branching is a plain dive, because HiGHS's own is slower and cannot be stopped at
once. Work is counted in pivots, so a seed repeats.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import highspy
import numpy as np

from core.backends.highs import new_highs
from core.backends.records import Table
from core.search.encoding.encode import Encoded
from core.search.state.cost import driving_costs
from core.search.state.data import NONE

_KEPT = 4  # So many segments for each order are kept from one anneal to the next.

_PIVOTS_AT_A_TIME = 200
_PIVOTS_FOR_A_CALL = 20  # Starting the solver takes as long as so many pivots.
_WHOLE = 1e-6
_GAIN = 1e-5


class Segment(NamedTuple):
    cost: float
    begins: int
    ends: int
    """The joints: the order before the segment, and its own last. NONE where that is the depot."""
    rows: Table


class SegmentPool:
    def __init__(self, encoded: Encoded) -> None:
        self._encoded, self._class = encoded, encoded.data.classes[0]
        # The sum of these names a set of orders, whatever their sequence.
        self._marks = np.random.default_rng(0).integers(2**63, size=len(encoded.parts), dtype=np.uint64)
        self._segments: dict[tuple[int, int, int], Segment] = {}

    @property
    def segments(self) -> list[Segment]:
        return list(self._segments.values())

    def cheaper_than(
        self, cost: float, fewest_trucks: int, pivots: float, goes_on: Callable[[], bool]
    ) -> Table | None:
        """The rows of a plan below this cost, if so many pivots find one. Most segments are then dropped."""
        entries = list(self._segments.items())
        program = Partitioning(self.segments, (fewest_trucks, int(self._class.available)), goes_on)
        chosen = program.cheaper_than(cost, pivots)
        newest_first = -np.arange(len(entries))
        ranks = newest_first if program.reduced_costs is None else program.reduced_costs
        kept = np.sort(np.argsort(ranks, kind="stable")[: _KEPT * len(self._encoded.parts)])
        self._segments = dict(entries[number] for number in kept.tolist())
        return joined(chosen) if chosen else None

    def add(self, rows: Table) -> None:
        """Takes the segments of a plan, but not those that are overfilled."""
        rows = rows[rows["vehicle_class"] != NONE]
        if not len(rows):
            return
        orders, begins_truck = rows["order"], rows["begins_truck"]
        products = self._encoded.products[orders]
        firsts = np.flatnonzero(begins_truck | (products != _before(products)))
        begins = np.where(begins_truck, NONE, _before(orders))[firsts]
        columns = (
            np.add.reduceat(self._marks[orders], firsts),
            begins,
            _after(begins),
            np.add.reduceat(self._costs(rows), firsts),
            np.add.reduceat(rows["quantity"], firsts) <= self._class.room[products[firsts]],
            firsts,
            np.append(firsts[1:], len(rows)),
        )
        for mark, begin, end, cost, fits, a, b in zip(*(c.tolist() for c in columns), strict=True):
            known = self._segments.get(key := (mark, begin, end))
            if fits and (known is None or cost < known.cost - 1e-9):
                self._segments[key] = Segment(cost, begin, end, rows[a:b].copy())

    def _costs(self, rows: Table) -> Table:
        """Of the leg to each order, with the way home and the truck itself where they fall."""
        km, vehicle_class, begins_truck = self._encoded.data.km, self._class, rows["begins_truck"]
        places = self._encoded.places[rows["order"]]
        legs = km[np.where(begins_truck, vehicle_class.start, _before(places)), places]
        legs += km[places, vehicle_class.end] * _after(begins_truck)
        return driving_costs(self._encoded.data.classes[:1], legs) + vehicle_class.fixed_cost * begins_truck


def joined(segments: list[Segment]) -> Table:
    """The rows of a plan, from segments that have each order once and whose joints pair up."""
    following = {segment.begins: segment for segment in segments}
    parts = []
    for segment in (first for first in segments if first.begins == NONE):
        parts.append(segment.rows)
        while segment.ends != NONE:
            segment = following[segment.ends]
            parts.append(segment.rows)
    return np.concatenate(parts)


def _before(values: Table) -> Table:
    return np.concatenate([values[-1:], values[:-1]])


def _after(values: Table) -> Table:
    return np.concatenate([values[1:], values[:1]])


class Partitioning:
    def __init__(self, segments: list[Segment], fleet: tuple[int, int], goes_on: Callable[[], bool]) -> None:
        """`fleet` is the fewest and the most trucks."""
        self._segments, self._goes_on, self._pivots = segments, goes_on, 0.0
        self._highs = _program(segments, fleet)
        self.reduced_costs: Table | None = None
        """Of the segments, once the linear program is solved."""

    def cheaper_than(self, cost: float, pivots: float) -> list[Segment] | None:
        """The cheapest choice below this cost that so many pivots find."""
        highs, self._pivots = self._highs, pivots
        bound = self._solve()
        if bound == math.inf:
            return None
        self.reduced_costs = np.array(highs.getSolution().col_dual)
        useless = np.flatnonzero(self.reduced_costs > cost - bound).astype(np.int32)
        highs.changeColsBounds(len(useless), useless, np.zeros(len(useless)), np.zeros(len(useless)))
        return self._dive(cost - _GAIN)

    def _dive(self, ceiling: float) -> list[Segment] | None:
        """Depth first: the segment that the program wants most is first taken, and then barred."""
        highs, best = self._highs, None
        path: list[tuple[int, bool]] = []
        highs.setOptionValue("objective_bound", ceiling)
        while self._pivots > 0:
            if (cost := self._solve()) < ceiling:
                shares = np.array(highs.getSolution().col_value)
                in_part = shares * (shares < 1 - _WHOLE)
                if in_part.max() > _WHOLE:
                    path.append((int(in_part.argmax()), True))
                    highs.changeColBounds(path[-1][0], 1, 1)
                    continue
                best, ceiling = [self._segments[n] for n in np.flatnonzero(shares > 0.5)], cost - _GAIN
                highs.setOptionValue("objective_bound", ceiling)
            while path and not path[-1][1]:
                highs.changeColBounds(path.pop()[0], 0, math.inf)
            if not path:
                break
            path[-1] = (path[-1][0], False)
            highs.changeColBounds(path[-1][0], 0, 0)
        return best

    def _solve(self) -> float:
        """Infinite if there is no solution, or no pivots or time to find it."""
        while self._pivots > 0:
            if not self._goes_on():
                self._pivots = 0
                break
            self._highs.run()
            self._pivots -= max(self._highs.getInfo().simplex_iteration_count, 0) + _PIVOTS_FOR_A_CALL
            status = self._highs.getModelStatus()
            if status == highspy.HighsModelStatus.kOptimal:
                return self._highs.getObjectiveValue()
            if status != highspy.HighsModelStatus.kIterationLimit:
                break
        return math.inf


def _program(segments: list[Segment], fleet: tuple[int, int]) -> highspy.Highs:
    """A row for each order and each joint, and a last one for the number of trucks."""
    numbers = np.arange(len(segments))
    served = [segment.rows["order"] for segment in segments]
    orders, order_rows = np.unique(np.concatenate(served), return_inverse=True)
    sides = np.array([(segment.begins, segment.ends) for segment in segments])
    at_joint, side = np.nonzero(sides != NONE)
    joints, joint_rows = np.unique(sides[at_joint, side], return_inverse=True)
    first, last_row = numbers[sides[:, 0] == NONE], len(orders) + len(joints)
    columns = np.concatenate([np.repeat(numbers, [len(s) for s in served]), at_joint, first])
    rows = np.concatenate([order_rows, len(orders) + joint_rows, np.full(len(first), last_row)])
    values = np.concatenate([np.ones(len(order_rows)), 2.0 * side - 1, np.ones(len(first))])
    by_column, exact = (
        np.argsort(columns, kind="stable"),
        np.repeat([1.0, 0.0], [len(orders), len(joints)]),
    )

    program = highspy.HighsLp()
    program.num_col_, program.num_row_ = len(segments), last_row + 1
    program.col_cost_ = np.array([segment.cost for segment in segments])
    program.col_lower_, program.col_upper_ = np.zeros(len(segments)), np.full(len(segments), math.inf)
    program.row_lower_, program.row_upper_ = (np.append(exact, trucks) for trucks in fleet)
    program.a_matrix_.start_ = np.searchsorted(columns[by_column], np.arange(len(segments) + 1))
    program.a_matrix_.index_, program.a_matrix_.value_ = rows[by_column], values[by_column]
    highs = new_highs()
    highs.setOptionValue("presolve", "off")
    highs.setOptionValue("simplex_iteration_limit", _PIVOTS_AT_A_TIME)
    highs.passModel(program)
    return highs
