"""One thread's search: its route state, its random numbers and its prices."""

import math

import numpy as np

from core.search.encoding.encode import Encoded
from core.search.engine import entry_points
from core.search.engine.alns_loop import iterate
from core.search.state.records import (
    AT_DEPOT,
    ELSEWHERE,
    NODE,
    NONE,
    ROW,
    TOTALS,
    TRIP,
    TRUCK,
    WORK,
    Records,
    Routes,
    Table,
)


class Walker:
    """`current` is the plan that the annealing stands on, `best` the best valid one since `lay_out`."""

    def __init__(self, encoded: Encoded, seed: np.random.SeedSequence) -> None:
        self.day = encoded.day
        self._blank = _blank_routes(encoded)
        self._trial, self.current, self.best = (Routes(*(a.copy() for a in self._blank)) for _ in range(3))
        self.work = np.zeros(1, WORK)[0]
        self.work["random"] = seed.generate_state(1, np.uint64)[0] | np.uint64(1)
        self.pace = 5e7  # effort a second, as last measured
        self.work["cooling"] = self.work["sweep_share"] = 1.0
        self.keep_to_the_rules()

    def keep_to_the_rules(self) -> None:
        """No overfill, no skipped position, no cap on the fleet, and every loading tried."""
        work = self.work
        work["overfill_price"], work["fixed_budget"], work["blink"] = math.inf, math.inf, 0.0
        work["loading_steps"], work["price_step"], work["sweep_effort"] = 200_000, 0.0, 0.0

    def lay_out(self, rows: Records, used_elsewhere: Table | None = None) -> None:
        """Orders that the rows leave out are not this walker's, nor are the trucks used elsewhere.

        Only a region goes on with the urgencies and pressures in its rows; a whole day begins without.
        """
        if used_elsewhere is None:
            rows = rows.copy()
            rows["urgency"] = rows["pressure"] = 1.0
        _copy(self._blank, self._trial)
        _copy(self._blank, self.current)
        self._trial.in_use[:] = 0 if used_elsewhere is None else used_elsewhere
        entry_points.lay_out(self.day, self._trial, self.current, self.work, rows)
        self.keep_current()

    def keep_current(self) -> None:
        """Makes the current plan the one to beat. If it is overfilled, any that is not will do."""
        _copy(self.current, self.best)
        if self.current.totals[0]["overfilled"]:
            self.best.totals[0]["cost"] = math.inf

    def rows(self, routes: Routes) -> Records:
        rows = np.zeros(int(self.day.rules["orders"]), ROW)
        return rows[: entry_points.read_back(self.day, routes, rows)]

    def iterate(self, count: int, effort: int) -> None:
        iterate(self.day, self._trial, self.current, self.best, self.work, count, effort)

    def fill_next_trip(self, kind: int) -> bool:
        return entry_points.fill_next_trip(self.day, self._trial, self.current, self.work, kind)

    def reinsert(self, orders: Table) -> int:
        return entry_points.reinsert(
            self.day, self._trial, self.current, self.work, np.array(orders, np.int64)
        )

    def fits_alone(self, orders: Table) -> Table:
        fits = np.zeros(len(orders), bool)
        entry_points.fits_alone(self.day, self._trial, self.work, np.array(orders, np.int64), fits)
        return fits

    def give_up_truck(self, truck: int) -> None:
        entry_points.give_up_truck(self.day, self._trial, self.current, self.work, truck)


def _copy(source: Routes, target: Routes) -> None:
    for a, b in zip(source, target, strict=True):
        b.view(np.uint8)[:] = a.view(np.uint8)  # as bytes: numpy copies records field by field


def _blank_routes(encoded: Encoded) -> Routes:
    orders = len(encoded.parts)
    slots = orders + 3  # a trip for each order, one being opened while another closes, and the spare
    totals, nodes = np.zeros(1, TOTALS), np.zeros(orders + 2 + 2 * slots, NODE)
    trips, trucks = np.zeros(slots, TRIP), np.zeros(slots, TRUCK)
    totals["changed_node"] = totals["changed_trip"] = totals["changed_truck"] = NONE
    nodes["trip"], nodes["lowest_legs"] = ELSEWHERE, math.inf
    nodes["urgency"] = trips["pressure"] = 1.0
    nodes["product"] = nodes["rank"] = AT_DEPOT
    nodes["place"][:orders], nodes["product"][:orders] = encoded.places, encoded.products
    nodes["next"][orders] = nodes["prev"][orders] = orders
    trips["truck"] = trips["next"] = trucks["first"] = NONE
    return Routes(totals, nodes, trips, trucks, np.zeros(len(encoded.kinds), np.int64))
