"""Set packing over single trips, where tanks may go or stay: which trips to drive, and on which trucks.

A trip costs its driving less the worth of its load, so no order may be on two. A dive takes one truck's day
at a time, the best at the linear program's prices, and solves the program again for what is left.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import highspy
import numpy as np

from core.backends.highs import new_highs
from core.backends.records import Table
from core.search.recombination.set_covering import MOST_FILL, truck_shares
from core.search.recombination.trip_pool import orders_of
from core.search.recombination.truck_days import best_day
from core.search.state.data import NONE, SearchData

CORE = 10  # the trips kept for each order, by their reduced costs
CANDIDATES = 120  # the trips from which a day is made
LEAVING = 0.5  # what an order that must go counts for if it is on no trip, in costs of a mean trip
FAVOUR = 0.03  # likewise, what a trip counts for less if the linear program takes it
REDONE = 4  # the most trucks that a further dive chooses anew
_PIVOTS_AT_A_TIME = 200
_IN_USE = 1e-3


class Day(NamedTuple):
    vehicle_class: int
    trips: Table
    """Their numbers in the pool, in driving order."""


class SetPacking:
    """The columns are the trips, then each class's trucks, then one for leaving each wanted order."""

    def __init__(
        self, data: SearchData, trips: Table, wanted: Table, trip_cost: float, has_time: Callable[[], bool]
    ) -> None:
        """`wanted` says which orders must go, and `trip_cost` is that of a mean trip."""
        self._data, self._trips, self._wanted, self._has_time = data, trips, wanted, has_time
        self._orders, self._shares = orders_of(trips), truck_shares(data, trips, MOST_FILL)
        self._leaving, self._favour = LEAVING * trip_cost, FAVOUR * trip_cost
        self._most = np.minimum(data.classes["available"], len(wanted)).astype(float)
        self._use(np.arange(len(trips)))

    def rank(self) -> Table | None:
        """Solves the linear program. The trips' numbers, the most promising first; None if time ran out."""
        if not self._solve():
            return None
        solution, count = self._highs.getSolution(), len(self._trips)
        ranked = np.lexsort((-np.array(solution.col_value[:count]), np.array(solution.col_dual[:count])))
        self._use(ranked[: CORE * len(self._wanted)])
        return ranked

    def choose(self, dives: int, random: np.random.Generator, goes_on: Callable[[], bool]) -> list[Day]:
        """The best days that so many dives find. Each but the first keeps most of the best so far."""
        best = self._dive([], random)
        for _ in range(dives):
            if not (best and goes_on()):
                break
            kept = [best[at] for at in random.permutation(len(best))[random.integers(2, REDONE + 1) :]]
            best = min(best, self._dive(kept, random), key=self._cost)
        return best

    def _dive(self, kept: list[Day], random: np.random.Generator) -> list[Day]:
        days, best, count = list(kept), kept, len(self._core)
        while (free := self._solve_beside(days)) is not None:
            solution = self._highs.getSolution()
            shares, prices = (
                np.array(solution.col_value),
                np.append(solution.row_dual[: len(self._wanted)], 0.0),
            )
            trucks = shares[count : count + len(self._most)]
            if trucks.max() < _IN_USE:
                break
            index = int((trucks * random.random(len(trucks))).argmax())
            favour = self._favour * shares[:count] * random.uniform(0, 2, count)
            promise = np.array(solution.col_dual[:count]) - favour
            own = np.flatnonzero(free & (self._trips["vehicle_class"][self._core] == index))
            own = own[np.argsort(promise[own], kind="stable")[:CANDIDATES]]
            if not len(numbers := self._core[own]):
                break
            costs = self._trips["cost"][numbers] - prices[self._orders[numbers]].sum(axis=1) - favour[own]
            day = best_day(self._trips[numbers], self._data.classes[index], costs, promise[own])
            if not len(day):
                break
            days = [*days, Day(index, numbers[day])]
            best = min(best, days, key=self._cost)
        return best

    def _served(self, days: list[Day]) -> Table:
        """By order, and False for NONE."""
        served = np.zeros(len(self._wanted) + 1, bool)
        for day in days:
            served[self._orders[day.trips]] = True
        served[NONE] = False
        return served

    def _cost(self, days: list[Day]) -> float:
        fixed_costs, left = self._data.classes["fixed_cost"], self._wanted & ~self._served(days)[:-1]
        driven = sum(fixed_costs[day.vehicle_class] + self._trips["cost"][day.trips].sum() for day in days)
        return float(driven + self._leaving * left.sum())

    def _solve_beside(self, days: list[Day]) -> Table | None:
        """Solves for the orders and trucks that these days leave. Returns which core trips are still free."""
        served = self._served(days)
        free = ~served[self._orders[self._core]].any(axis=1)
        used = np.bincount([day.vehicle_class for day in days], minlength=len(self._most))
        upper = np.concatenate([np.where(free, math.inf, 0.0), self._most - used])
        self._highs.changeColsBounds(
            len(upper), np.arange(len(upper), dtype=np.int32), np.zeros(len(upper)), upper
        )
        return free if self._solve() else None

    def _solve(self) -> bool:
        while self._has_time():
            self._highs.run()
            if (status := self._highs.getModelStatus()) != highspy.HighsModelStatus.kIterationLimit:
                return status == highspy.HighsModelStatus.kOptimal
        return False

    def _use(self, core: Table) -> None:
        """Sets up the program over these trips: a row for each order, then those of each class."""
        orders, classes, measures = len(self._wanted), len(self._most), self._shares.shape[1]
        own = orders + np.arange(classes * measures).reshape(classes, measures)
        listed, wanted = self._orders[core], np.flatnonzero(self._wanted)[:, None]
        blocks = (
            (
                np.hstack([listed, own[self._trips["vehicle_class"][core]]]),
                np.hstack([listed != NONE, self._shares[core]]),
            ),
            (own, -np.ones(own.shape)),
            (wanted, np.ones(wanted.shape)),
        )
        program, sizes = (
            highspy.HighsLp(),
            np.concatenate([(values != 0).sum(axis=1) for _, values in blocks]),
        )
        program.num_col_, program.num_row_ = len(sizes), orders + own.size
        program.col_cost_ = np.concatenate(
            [self._trips["cost"][core], self._data.classes["fixed_cost"], np.full(len(wanted), self._leaving)]
        )
        program.col_lower_ = np.zeros(len(sizes))
        program.col_upper_ = np.concatenate(
            [np.full(len(core), math.inf), self._most, np.full(len(wanted), math.inf)]
        )
        program.row_lower_ = np.append(np.where(self._wanted, 1.0, -math.inf), np.full(own.size, -math.inf))
        program.row_upper_ = np.repeat([1.0, 0.0], [orders, own.size])
        program.a_matrix_.start_ = np.append(0, np.cumsum(sizes))
        program.a_matrix_.index_ = np.concatenate([rows[values != 0] for rows, values in blocks])
        program.a_matrix_.value_ = np.concatenate([values[values != 0] for _, values in blocks])
        self._core, self._highs = core, new_highs()
        self._highs.setOptionValue("presolve", "off")
        self._highs.setOptionValue("simplex_iteration_limit", _PIVOTS_AT_A_TIME)
        self._highs.passModel(program)
