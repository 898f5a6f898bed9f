"""Set partitioning: the cheapest choice of segments that has every order once.

HiGHS solves the linear program, and the branching is a plain dive. Its own MIP solver takes several times as
long to find the same plans, and cannot be stopped at once. Work is counted in pivots, so a seed repeats.
"""

import math
from collections.abc import Callable

import highspy
import numpy as np

from core.backends.highs import new_highs
from core.backends.records import Table
from core.search.recombination.segment_pool import Segment
from core.search.state.data import NONE

_PIVOTS_AT_A_TIME = 200
_PIVOTS_FOR_A_CALL = 20  # what starting the solver costs
_WHOLE = 1e-6
_GAIN = 1e-5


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
