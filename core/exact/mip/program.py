"""A mixed integer program written in whole families of variables and rows, and its run in HiGHS."""

import math
from collections.abc import Callable

import highspy
import numpy as np
from numpy.typing import ArrayLike, NDArray

from core.backends.highs import SolverError, new_highs
from core.exact.deadline import OutOfTimeError
from core.exact.network import Floats

Variables = NDArray[np.int64]
Term = tuple[ArrayLike, Variables]
"""Coefficients, and for each row either one variable or a line of them to sum."""

_SCALED_COST = 1e5


class Program:
    """Minimises. Every variable is at least 0."""

    def __init__(self, likely_cost: float) -> None:
        """HiGHS's tolerances are absolute, so it sees the costs in a unit that suits `likely_cost`."""
        self.size = 0
        self._unit = 2.0 ** round(math.log2(likely_cost / _SCALED_COST)) if likely_cost > 0 else 1.0
        self._highs = new_highs()

    def variables(
        self, shape: tuple[int, ...], *, cost: ArrayLike = 0.0, upper: ArrayLike = 1.0, integer: bool = False
    ) -> Variables:
        count = math.prod(shape)
        numbers = np.arange(self.size, self.size + count, dtype=np.int32)
        self._highs.addVars(count, np.zeros(count), _spread(upper, shape))
        self._highs.changeColsCost(count, numbers, _spread(cost, shape) / self._unit)
        self._highs.changeColsIntegrality(count, numbers, np.full(count, integer, np.uint8))
        self.size += count
        return numbers.astype(np.int64).reshape(shape)

    def constrain(self, *terms: Term, equals: ArrayLike | None = None, at_most: ArrayLike = math.inf) -> None:
        count = len(terms[0][1])
        if not count:
            return
        columns = np.hstack([variables.reshape(count, -1) for _, variables in terms]).astype(np.int32)
        values = np.hstack(
            [_spread(factor, variables.shape).reshape(count, -1) for factor, variables in terms]
        )
        lower, upper = (-math.inf, at_most) if equals is None else (equals, equals)
        starts = np.arange(count, dtype=np.int32) * columns.shape[1]
        ranges = _spread(lower, (count,)), _spread(upper, (count,))
        self._highs.addRows(count, *ranges, columns.size, starts, columns.ravel(), values.ravel())

    def solve(
        self, seconds: float, start: Floats | None, report: Callable[[Floats | None, float], None]
    ) -> None:
        """Reports each better solution and each better bound. HiGHS may overrun `seconds` by far."""
        highs = self._highs
        highs.setOptionValue("mip_rel_gap", 0.0)
        highs.setOptionValue("mip_abs_gap", 0.0)
        highs.setOptionValue("time_limit", seconds)
        if start is not None:
            highs.setSolution(len(start), np.arange(len(start), dtype=np.int32), start)
        highs.cbMipImprovingSolution.subscribe(lambda e: report(np.array(e.data_out.mip_solution), -math.inf))
        highs.cbMipInterrupt.subscribe(lambda e: report(None, self._unit * e.data_out.mip_dual_bound))
        highs.run()
        if highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
            report(np.array(highs.getSolution().col_value), self._unit * highs.getInfo().mip_dual_bound)

    def relaxed_cost(self, seconds: float) -> float:
        """The optimum when any variable may be a fraction; infinity if there is no solution."""
        self._highs.setOptionValue("solve_relaxation", True)
        self._highs.setOptionValue("time_limit", seconds)
        self._highs.run()
        match self._highs.getModelStatus():
            case highspy.HighsModelStatus.kOptimal:
                return self._unit * self._highs.getObjectiveValue()
            case highspy.HighsModelStatus.kInfeasible:
                return math.inf
            case highspy.HighsModelStatus.kTimeLimit:
                raise OutOfTimeError
            case status:
                raise SolverError(status.name)


def _spread(values: ArrayLike, shape: tuple[int, ...]) -> Floats:
    return np.broadcast_to(np.asarray(values, np.float64), shape).ravel()
