"""Set covering over single trips: which trips to drive, and with how many trucks of each class.

Rows for each class say roughly whether its trips fit into its trucks' days. The numbers of trucks are made
whole first, by branching. A dive then fixes trips, and further dives choose anew in one region after another.
"""

import heapq
import math
from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from core.backends.records import Table
from core.search.encoding.encode import Encoded
from core.search.recombination.diving import Column, Entry, Program, Row, solve
from core.search.recombination.prizes import Prizes
from core.search.recombination.trip_pool import orders_of
from core.search.state.data import NEVER, NONE, SearchData

Fleet = tuple[int, ...]
"""The trucks of each class."""

MOST_FILL = 0.96  # the share of a shift that trips can be expected to fill at best
MOMENTS = 12  # at which the trips under way are counted
PENALTY = 0.3  # of the augmented Lagrangian, in mean costs of an order
FLEET_WEIGHT = 2.0  # of a row of a class, beside that of an order
ROOT_SWEEPS, BRANCH_SWEEPS, DIVE_SWEEPS = 200, 60, 16
MOST_BRANCHES = 30
CORE = 25  # the columns kept for each order, by their reduced costs
OVERUSE = 3.0  # what a truck beyond the fleet counts for, in fixed costs
FAILURE = 0.008  # of the cost; what a fleet counts for more, each time that its trips would not fit into it
REGION = 12  # trips, on average
NOISE = 0.3
_WHOLE = 0.05


class Choice(NamedTuple):
    cost: float
    trips: Table
    """Their numbers in the pool. An order may be on several."""
    fleet: Fleet


class SetCovering:
    """The columns are the trips, the orders that may be left, each class's trucks, and its trucks beyond."""

    def __init__(
        self, encoded: Encoded, trips: Table, prizes: Prizes, failures: Counter[Fleet], fill: float
    ) -> None:
        """`fill` is the share of a shift that trips can be expected to fill."""
        data, classes, wanted = encoded.data, encoded.data.classes, prizes.quantities > 0
        self._encoded, self._wanted, self._leaving, self._failures = encoded, wanted, prizes.leaving, failures
        self._orders, self._class = orders_of(trips), trips["vehicle_class"]
        self._shares = truck_shares(data, trips, fill)
        self._slacks = np.flatnonzero(wanted & (prizes.leaving < math.inf))
        self._most, self._fixed = np.minimum(classes["available"], len(wanted)), classes["fixed_cost"]
        self._failure = FAILURE * prizes.order_cost * (wanted.sum() - len(self._slacks))
        self._penalty = PENALTY * (prizes.order_cost + PENALTY * prizes.shortage[wanted].mean())
        truck_in_shortage = prizes.shortage.sum() / max(self._most.sum(), 1)
        self._overuse = OVERUSE * (np.maximum(self._fixed, 0) + prizes.order_cost + truck_in_shortage)
        costs = trips["cost"] + np.append(prizes.offset, 0.0)[self._orders].sum(axis=1)
        self._costs = np.concatenate([costs, prizes.leaving[self._slacks], self._fixed, self._overuse])
        self._rows, self._values = self._matrix()
        self._x = np.zeros(len(self._costs))
        guess = np.minimum(prizes.offset + prizes.shortage + prizes.order_cost / 2, prizes.leaving)
        self._duals = np.append(guess, np.zeros(len(classes) * self._shares.shape[1]))
        self._bounds = np.zeros(len(classes)), self._most

    def rank(self, random: np.random.Generator) -> Table:
        """Solves the linear program. Returns the trips' numbers, the most promising first."""
        numbers = random.permutation(len(self._orders))
        program = self._program(numbers)
        solve(program, self._penalty, ROOT_SWEEPS, 0, self._x)
        self._adopt(program)
        columns = program.columns[: len(numbers)]
        ranked = numbers[np.lexsort((columns["reduced_cost"], columns["x"] == 0))]
        self._core = random.permutation(ranked[: int(CORE * self._wanted.sum())])
        return ranked

    def fix_fleet(self) -> None:
        """Branches on the numbers of trucks, the lowest bound first."""
        queue = [(0.0, 0, self._bounds, self._program(self._core), False)]
        branches = 0
        while True:
            bound, _, (lower, upper), program, settled = heapq.heappop(queue)
            trucks = program.columns["x"][-2 * len(lower) :][: len(lower)] * (self._fixed > 0)
            whole, units = np.round(trucks), np.eye(len(lower))
            at = int(np.abs(trucks - whole).argmax())
            if abs(trucks[at] - whole[at]) > _WHOLE:
                children = [
                    (lower, np.where(units[at], math.floor(trucks[at]), upper)),
                    (np.where(units[at], math.ceil(trucks[at]), lower), upper),
                ]
            elif not settled and (failures := self._failures[self._fleet(whole)]):
                branches += 1
                heapq.heappush(
                    queue, (bound + failures * self._failure, branches, (lower, upper), program, True)
                )
                larger = np.flatnonzero((whole < upper) & (self._fixed > 0))
                children = [(np.where(units[n], whole[n] + 1, lower), upper) for n in larger]
            else:
                self._adopt(program)
                self._bounds = (np.array(self._fleet(whole)),) * 2
                return
            if branches > MOST_BRANCHES:
                # From here on it only goes deeper.
                queue = [] if children else queue[:1]
            for bounds in children:
                child, branches = (
                    Program(_copy(program.columns), program.entries, _copy(program.rows)),
                    branches + 1,
                )
                self._bound_trucks(child.columns, bounds)
                solve(child, self._penalty, BRANCH_SWEEPS, 0, self._x)
                heapq.heappush(queue, (self._value(child), branches, bounds, child, False))

    def choose(self, dives: int, random: np.random.Generator, goes_on: Callable[[], bool]) -> Choice | None:
        """The best choice that so many dives find. None if some order is on no trip."""
        best = self._dive(np.zeros(0, int), NONE, random)
        for turn in range(dives):
            if best is None or not len(best.trips) or not goes_on():
                break
            orders, centre = self._orders[best.trips], random.integers(len(best.trips))
            places = self._encoded.places[np.where(orders == NONE, orders[:, :1], orders)]
            away = self._encoded.data.km[places[centre, 0], places].min(axis=1) * random.uniform(
                1, 3, len(orders)
            )
            kept = best.trips[
                np.argsort(away, kind="stable")[random.integers(REGION // 2, REGION * 3 // 2) :]
            ]
            other = self._dive(kept, best.trips[centre] if turn % 2 else NONE, random)
            best = other if other and other.cost < best.cost else best
        return best

    def _dive(self, kept: Table, barred: int, random: np.random.Generator) -> Choice | None:
        uncovered = np.append(self._wanted, False)
        uncovered[self._orders[kept]] = False
        orders = self._orders[self._core]
        useful = 2 * uncovered[orders].sum(axis=1) >= (orders != NONE).sum(axis=1)
        program = self._program(self._core[useful & (self._core != barred)], kept)
        program.rows["uncovered"][: len(self._wanted)] = uncovered[:-1]
        noise = 1 + NOISE * random.random(len(self._costs))
        chosen = np.append(kept, solve(program, self._penalty, 2 * DIVE_SWEEPS, DIVE_SWEEPS, noise))
        left = self._leaving[program.rows["uncovered"][: len(self._wanted)]].sum()
        return self._costed(self._without_spares(chosen), left) if left < math.inf else None

    def _without_spares(self, chosen: Table) -> Table:
        """Drops the trips whose orders are all on others."""
        orders, needed = self._orders[chosen], np.ones(len(chosen), bool)
        covers = np.append(np.bincount(orders[orders != NONE], minlength=len(self._wanted)), math.inf)
        for at in np.flatnonzero((covers[orders] > 1).all(axis=1)):
            if (covers[orders[at]] > 1).all():
                covers[orders[at]], needed[at] = covers[orders[at]] - 1, False
        return chosen[needed]

    def _costed(self, chosen: Table, left: float) -> Choice:
        """With the fleet that costs least, where a little overuse may be cheaper than another truck."""
        used = np.zeros((len(self._most), self._shares.shape[1]))
        np.add.at(used, self._class[chosen], self._shares[chosen])
        need = used.max(axis=1)
        trucks = np.minimum(np.ceil(need - np.maximum(self._fixed, 0) / self._overuse - 1e-9), self._most)
        cost = self._costs[chosen].sum() + trucks @ self._fixed + np.maximum(need - trucks, 0) @ self._overuse
        fleet = self._fleet(trucks)
        return Choice(cost + left + self._failures[fleet] * self._failure, chosen, fleet)

    def _fleet(self, trucks: Table) -> Fleet:
        """Trucks that cost nothing are all there to be used."""
        return tuple(int(count) for count in np.where(self._fixed > 0, trucks, self._most))

    def _matrix(self) -> tuple[Table, Table]:
        """Each column's rows and values, filled up with zeros. A trip's orders come first."""
        classes, measures = len(self._most), self._shares.shape[1]
        own = len(self._wanted) + np.arange(classes * measures).reshape(classes, measures)
        others = np.full((len(self._slacks) + 2 * classes, self._orders.shape[1]), NONE)
        others[: len(self._slacks), 0] = self._slacks
        orders, none = np.vstack([self._orders, others]), np.zeros((len(self._slacks), measures), int)
        rows = np.hstack([np.maximum(orders, 0), np.vstack([own[self._class], none, own, own])])
        shares = np.vstack([-self._shares, none, np.ones((2 * classes, measures))])
        return rows, np.hstack([orders != NONE, FLEET_WEIGHT * shares])

    def _program(self, trips: Table, fixed: Table | None = None) -> Program:
        """Over these trips, from the present solution. The `fixed` trips are taken as driven."""
        numbers = np.append(trips, np.arange(len(self._orders), len(self._costs)))
        rows, values, x = self._rows[numbers], self._values[numbers], self._x[numbers]
        there = values != 0
        columns, ends = Column.zeros(len(numbers)), np.cumsum(there.sum(axis=1))
        columns["number"], columns["cost"], columns["x"], columns["upper"] = (
            numbers,
            self._costs[numbers],
            x,
            1.0,
        )
        columns["begin"][1:], columns["end"], columns["norm"] = ends[:-1], ends, (values * values).sum(axis=1)
        columns["fixable"][: len(trips)] = True
        self._bound_trucks(columns, self._bounds)
        entries, lines = Entry.zeros(ends[-1]), Row.zeros(len(self._duals))
        entries["row"], entries["value"] = rows[there], values[there]
        lines["is_order"][: len(self._wanted)] = True
        lines["required"][: len(self._wanted)] = self._leaving == math.inf
        shortfall = -np.bincount(rows[x > 0].ravel(), (values[x > 0] * x[x > 0, None]).ravel(), len(lines))
        if fixed is not None:
            shortfall = shortfall - np.bincount(
                self._rows[fixed].ravel(), self._values[fixed].ravel(), len(lines)
            )
        shortfall[: len(self._wanted)] += self._wanted
        lines["dual"], lines["price"] = self._duals, self._duals + self._penalty * shortfall
        return Program(columns, entries, lines)

    def _bound_trucks(self, columns: Table, bounds: tuple[Table, Table]) -> None:
        count = len(self._most)
        columns["lower"][-2 * count : -count], columns["upper"][-2 * count : -count] = bounds
        columns["upper"][-count:] = math.inf

    def _adopt(self, program: Program) -> None:
        self._x[:], self._duals = 0.0, program.rows["dual"].copy()
        self._x[program.columns["number"]] = program.columns["x"]

    def _value(self, program: Program) -> float:
        """The Lagrangian, which is nearer to the optimum than the cost is."""
        columns, rows = program.columns, program.rows
        shortfall = (rows["price"] - rows["dual"]) / self._penalty
        return float((columns["cost"] * columns["x"]).sum() + (rows["dual"] * shortfall).sum())


def _copy(records: Table) -> Table:
    return records.view(np.uint8).copy().view(records.dtype)


def truck_shares(data: SearchData, trips: Table, fill: float) -> Table:
    """By trip, its shares of a truck in several measures. No truck's trips come to more than 1 in any."""
    classes, own = data.classes, trips["vehicle_class"]
    day = np.minimum(classes["shift"], classes["latest"] - classes["earliest"])[own]
    length = np.minimum(trips["minutes"] / np.maximum(day, 1e-9), 1 - 1e-9)
    shares = [1 / np.maximum(classes["max_trips"], 1)[own], np.minimum(length / fill, 1.0)]
    # No two trips of over half a shift fit into one, and no three of over a third.
    shares += [np.floor(2 * length), np.floor(3 * length) / 2]
    # Whenever it starts, a trip is under way from its latest start to its earliest end.
    begins, ends = trips["latest"], trips["earliest"] + trips["minutes"]
    if (sure := (begins < ends) & (ends < NEVER / 2)).mean() > 0.5:
        moments = np.linspace(begins[sure].min(), ends[sure].max(), MOMENTS + 2)[1:-1]
        shares += [(begins <= moment) & (moment < ends) for moment in moments]
    return np.column_stack(shares)
