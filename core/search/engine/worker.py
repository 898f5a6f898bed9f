"""One thread's search: its route state, its random numbers and its prices."""

import math

import numpy as np

from core.backends.records import Table
from core.search.encoding.encode import Encoded
from core.search.engine import entry_points
from core.search.engine.alns_loop import iterate
from core.search.state.records import (
    AT_DEPOT,
    ELSEWHERE,
    NONE,
    Node,
    Params,
    Row,
    Scratch,
    Solution,
    Statistics,
    Totals,
    TripState,
    TruckState,
    Work,
)


class Worker:
    """`current` is the plan that the annealing stands on, `best` the best valid one since `lay_out`."""

    def __init__(self, encoded: Encoded, seed: np.random.SeedSequence) -> None:
        self.data = encoded.data
        self._blank = _blank_solution(encoded)
        self._trial, self.current, self.best = (
            Solution(*(array.copy() for array in _arrays(self._blank))) for _ in range(3)
        )
        self.work = Work(Params.zero(), Statistics.zero(), Scratch.zero())
        self.work.scratch.random = seed.generate_state(1, np.uint64)[0] | np.uint64(1)
        self.pace = 5e7  # effort a second, as last measured
        self.work.params.cooling = self.work.scratch.pass_share = 1.0
        self.keep_to_the_rules()

    def keep_to_the_rules(self) -> None:
        """No overfill, no skipped position, no cap on the fleet, and every loading tried."""
        work = self.work
        work.params.overfill_penalty, work.params.fixed_budget, work.params.blink = math.inf, math.inf, 0.0
        work.params.loading_steps, work.params.penalty_step, work.params.pass_effort = 200_000, 0.0, 0.0

    def lay_out(self, rows: Table, used_elsewhere: Table | None = None) -> None:
        """Orders that the rows leave out are not this walker's, nor are the trucks used elsewhere.

        Only a region goes on with the urgencies and pressures in its rows; a whole day begins without.
        """
        if used_elsewhere is None:
            rows = rows.copy()
            rows["order_factor"] = rows["trip_factor"] = 1.0
        _copy(self._blank, self._trial)
        _copy(self._blank, self.current)
        self._trial.in_use[:] = 0 if used_elsewhere is None else used_elsewhere
        entry_points.lay_out(self.data, self._trial, self.current, self.work, rows)
        self.keep_current()

    def keep_current(self) -> None:
        """Makes the current plan the one to beat. If it is overfilled, any that is not will do."""
        _copy(self.current, self.best)
        if self.current.totals[0].overfilled:
            self.best.totals[0].cost = math.inf

    def rows(self, solution: Solution) -> Table:
        rows = np.zeros(int(self.data.rules.orders), Row.layout)
        return rows[: entry_points.read_back(self.data, solution, rows)]

    def iterate(self, count: int, effort: int) -> None:
        iterate(self.data, self._trial, self.current, self.best, self.work, count, effort)

    def fill_next_trip(self, vehicle_class: int) -> bool:
        return entry_points.fill_next_trip(self.data, self._trial, self.current, self.work, vehicle_class)

    def reinsert(self, orders: Table) -> int:
        return entry_points.reinsert(
            self.data, self._trial, self.current, self.work, np.array(orders, np.int64)
        )

    def servable_alone(self, orders: Table) -> Table:
        fits = np.zeros(len(orders), bool)
        entry_points.servable_alone(self.data, self._trial, self.work, np.array(orders, np.int64), fits)
        return fits

    def remove_truck(self, truck: int) -> None:
        entry_points.remove_truck(self.data, self._trial, self.current, self.work, truck)


def _arrays(solution: Solution) -> tuple[Table, ...]:
    return solution


def _copy(source: Solution, target: Solution) -> None:
    for a, b in zip(_arrays(source), _arrays(target), strict=True):
        b.view(np.uint8)[:] = a.view(np.uint8)  # as bytes: numpy copies records field by field


def _blank_solution(encoded: Encoded) -> Solution:
    orders = len(encoded.parts)
    slots = orders + 3  # a trip for each order, one being opened while another closes, and the spare
    totals, nodes = Totals.zeros(1), Node.zeros(orders + 2 + 2 * slots)
    trips, trucks = TripState.zeros(slots), TruckState.zeros(slots)
    totals["changed_node"] = totals["changed_trip"] = totals["changed_truck"] = NONE
    nodes["trip"], nodes["lowest_legs"] = ELSEWHERE, math.inf
    nodes["penalty_factor"] = trips["penalty_factor"] = 1.0
    nodes["product"] = nodes["rank"] = AT_DEPOT
    nodes["place"][:orders], nodes["product"][:orders] = encoded.places, encoded.products
    nodes["next"][orders] = nodes["prev"][orders] = orders
    trips["truck"] = trips["next"] = trucks["first"] = NONE
    return Solution(totals, nodes, trips, trucks, np.zeros(len(encoded.classes), np.int64))
