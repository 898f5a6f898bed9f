"""The master problem: which trips to drive, and with how many trucks of each class. It is set covering.

The numbers of trucks are made whole first, by branching. A dive then fixes trips, and further dives choose
anew in one region after another.
"""

import heapq
import math
from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from core.backends.records import Table
from core.search.encoding.encode import Encoded
from core.search.operators.pricing import Prices
from core.search.recombination.constraints import Demand, truck_shares
from core.search.recombination.diving import Column, Entry, Program, Row, solve
from core.search.recombination.pool import orders_of, picked
from core.search.state.data import NONE

Fleet = tuple[int, ...]
"""The number of trucks in use in each class."""

PENALTY = 0.3
"""The penalty of the augmented Lagrangian, in mean costs of an order."""
TRUCK_WEIGHT = 2.0
"""The weight of a class's row, beside that of an order's."""
ROOT_SWEEPS, WARM_SWEEPS, BRANCH_SWEEPS, DIVE_SWEEPS = 200, 100, 60, 16
"""The sweeps of coordinate descent: at first, after new trips, after a branch, and after a step of a dive."""
MOST_BRANCHES = 30
"""A day of more than the usual orders gets fewer, because there each is slower and one truck matters less."""
CORE = 25
"""After the first program only the trips with the least reduced costs are used, so many for each order."""
OVERUSE = 3.0
"""What a truck more than those in use counts for, in fixed costs."""
FAILURE = 0.008
"""A fleet counts as dearer by this share of the cost, each time that its trips did not fit into it."""
REGION = 12
"""The mean number of trips that a further dive chooses anew."""
NOISE = 0.3
"""A dive fixes the trip that is most in use, give or take this share."""
LATENESS = 1.5
"""What a minute by which a truck is late counts for, in mean costs of a minute of a trip."""
_WHOLE = 0.05
_USUAL_ORDERS = 200


class Choice(NamedTuple):
    cost: float
    trips: Table
    """Their numbers in the pool. An order may be on several."""
    fleet: Fleet


class Master:
    """The columns are the trips, the orders that may be left, each class's trucks, and each class's overuse.

    The rows are the orders, and then the measures of each class.
    """

    def __init__(self, encoded: Encoded, trips: Table, demand: Demand, failures: Counter[Fleet]) -> None:
        self.trips, classes = trips, encoded.data.classes
        self._encoded, self._shares, self._failures = encoded, truck_shares(encoded.data, trips), failures
        self._orders, self._wanted, self._leaving = orders_of(trips), demand.quantities > 0, demand.leaving
        self._slacks = np.flatnonzero(self._wanted & (demand.leaving < math.inf))
        self._available = np.minimum(classes["available"], len(self._wanted))
        self._fixed = classes["fixed_cost"]
        self._failure = FAILURE * demand.order_cost * (self._wanted.sum() - len(self._slacks))
        self._penalty = PENALTY * (demand.order_cost + PENALTY * demand.shortage[self._wanted].mean())
        lacking = demand.order_cost + demand.shortage.sum() / max(self._available.sum(), 1)
        self._overuse = OVERUSE * (np.maximum(self._fixed, 0) + lacking)
        costs = trips["cost"] + np.append(demand.most_worth, 0.0)[self._orders].sum(axis=1)
        self._costs = np.concatenate([costs, demand.leaving[self._slacks], self._fixed, self._overuse])
        self._minute = demand.order_cost * trips["size"].sum() / max(trips["minutes"].sum(), 1.0)
        self._rows, self._values = self._matrix()
        self._x = np.zeros(len(self._costs))
        self._duals = np.zeros(self._rows.max() + 1)
        guess = demand.most_worth + demand.shortage + demand.order_cost / 2
        self._duals[: len(guess)] = np.minimum(guess, demand.leaving)
        self._bounds = np.zeros(len(self._available)), self._available
        self.value = math.inf
        """Of the linear program, once the trips are ranked."""

    def rank(self, random: np.random.Generator, earlier: "Master | None" = None) -> Table:
        """Solves the linear program. Returns the trips' numbers, the most promising first.

        It is quicker with the duals of an `earlier` master of nearly the same trips.
        """
        numbers, sweeps = random.permutation(len(self._orders)), ROOT_SWEEPS
        if earlier and len(earlier._duals) == len(self._duals):
            self._duals, sweeps = earlier._duals, WARM_SWEEPS
        program = self._program(numbers)
        solve(program, self._penalty, sweeps, 0, self._x)
        self._adopt(program)
        self.value = self._value(program)
        columns = program.columns[: len(numbers)]
        ranked = numbers[np.lexsort((columns["reduced_cost"], columns["x"] == 0))]
        self._core = random.permutation(ranked[: int(CORE * self._wanted.sum())])
        return ranked

    def prices(self) -> Prices:
        """For column generation, which starts from the trips that the linear program uses.

        What a trip pays to the trucks' rows is fitted by a line in its minutes, for each class.
        """
        trips, duals, orders = self.trips, np.maximum(self._duals, 0), len(self._wanted)
        rows, values = self._rows[: len(trips)], self._values[: len(trips)]
        paid, classes = -(duals[rows] * values * (rows >= orders)).sum(axis=1), self._encoded.data.classes
        lines = np.array([classes["fixed_per_trip"], np.zeros(len(classes))])
        for number in np.unique(trips["vehicle_class"]):
            own = trips["vehicle_class"] == number
            terms = np.column_stack([np.ones(own.sum()), trips["minutes"][own]])
            lines[:, number] = np.linalg.lstsq(terms, paid[own])[0]
        return Prices(
            duals[:orders] * self._wanted, lines[0], lines[1], picked(trips, self._x[: len(trips)] > 0)
        )

    def fix_fleet(self) -> None:
        """Branches on the numbers of trucks, the lowest bound first."""
        queue = [(0.0, 0, self._bounds, self._program(self._core), False)]
        branches, most = 0, MOST_BRANCHES * min(1.0, _USUAL_ORDERS / max(self._wanted.sum(), 1)) ** 2
        while True:
            bound, _, (lower, upper), program, counts_failures = heapq.heappop(queue)
            trucks = program.columns["x"][-2 * len(lower) :][: len(lower)] * (self._fixed > 0)
            whole, only = np.round(trucks), np.eye(len(lower))
            at = int(np.abs(trucks - whole).argmax())
            if abs(trucks[at] - whole[at]) > _WHOLE:
                children = [
                    (lower, np.where(only[at], math.floor(trucks[at]), upper)),
                    (np.where(only[at], math.ceil(trucks[at]), lower), upper),
                ]
            elif not counts_failures and (failures := self._failures[self._fleet(whole)]):
                # The fleet goes back into the queue at its higher cost, beside those with one truck more.
                branches += 1
                bound += failures * self._failure
                heapq.heappush(queue, (bound, branches, (lower, upper), program, True))
                larger = np.flatnonzero((whole < upper) & (self._fixed > 0))
                children = [(np.where(only[n], whole[n] + 1, lower), upper) for n in larger]
            else:
                self._adopt(program)
                self._bounds = (np.array(self._fleet(whole)),) * 2
                return
            if branches > most:
                # From here on it only goes deeper.
                queue = [] if children else queue[:1]
            for bounds in children:
                branches += 1
                child = Program(_copy(program.columns), program.entries, _copy(program.rows))
                self._bound_trucks(child.columns, bounds)
                solve(child, self._penalty, BRANCH_SWEEPS, 0, self._x)
                heapq.heappush(queue, (self._value(child), branches, bounds, child, False))

    def choose(
        self,
        dives: int,
        random: np.random.Generator,
        goes_on: Callable[[], bool],
        estimates: Sequence[Callable[[Table, Fleet], float]],
    ) -> Choice | None:
        """The best choice that so many dives find. None if some order is on no trip.

        Each estimate says by how many minutes some trips overrun the days of a fleet, and that is priced
        too. A later estimate is better and slower, so it is asked only about a choice that may still win.
        """
        seen: set[frozenset[int]] = set()

        def better(best: Choice | None, other: Choice | None) -> Choice | None:
            if other is None or (key := frozenset(other.trips.tolist())) in seen:
                return best
            seen.add(key)
            ceiling, cost = best.cost if best else math.inf, other.cost
            for lateness in estimates:
                if cost < ceiling:
                    cost = other.cost + LATENESS * self._minute * lateness(other.trips, other.fleet)
            return other._replace(cost=cost) if cost < ceiling else best

        best = better(None, self._dive(np.zeros(0, int), NONE, random))
        for turn in range(dives):
            if best is None or not len(best.trips) or not goes_on():
                break
            orders, centre = self._orders[best.trips], random.integers(len(best.trips))
            places = self._encoded.places[np.where(orders == NONE, orders[:, :1], orders)]
            away = self._encoded.data.km[places[centre, 0], places].min(axis=1)
            nearest_first = np.argsort(away * random.uniform(1, 3, len(away)), kind="stable")
            kept = best.trips[nearest_first[random.integers(REGION // 2, REGION * 3 // 2) :]]
            best = better(best, self._dive(kept, best.trips[centre] if turn % 2 else NONE, random))
        return best

    def _dive(self, kept: Table, barred: int, random: np.random.Generator) -> Choice | None:
        """Covers what the `kept` trips leave, without the `barred` one."""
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
        used = np.zeros((len(self._available), self._shares.shape[1]))
        np.add.at(used, self.trips["vehicle_class"][chosen], self._shares[chosen])
        need = used.max(axis=1)
        trucks = np.ceil(need - np.maximum(self._fixed, 0) / self._overuse - 1e-9)
        trucks = np.minimum(trucks, self._available)
        cost = self._costs[chosen].sum() + trucks @ self._fixed + np.maximum(need - trucks, 0) @ self._overuse
        fleet = self._fleet(trucks)
        return Choice(cost + left + self._failures[fleet] * self._failure, chosen, fleet)

    def _fleet(self, trucks: Table) -> Fleet:
        """Trucks that cost nothing are all there to be used."""
        return tuple(int(count) for count in np.where(self._fixed > 0, trucks, self._available))

    def _matrix(self) -> tuple[Table, Table]:
        """Each column's row numbers and values, filled up with zeros. A trip's orders come first."""
        (trips, measures), classes = self._shares.shape, len(self._available)
        orders = np.full((len(self._costs), self._orders.shape[1]), NONE)
        orders[:trips] = self._orders
        orders[trips : trips + len(self._slacks), 0] = self._slacks
        own = len(self._wanted) + np.arange(classes * measures).reshape(classes, measures)
        rows, values = np.zeros((len(orders), measures), int), np.zeros((len(orders), measures))
        rows[:trips], values[:trips] = own[self.trips["vehicle_class"]], -TRUCK_WEIGHT * self._shares
        rows[-2 * classes :], values[-2 * classes :] = np.tile(own, (2, 1)), TRUCK_WEIGHT
        return np.hstack([np.maximum(orders, 0), rows]), np.hstack([orders != NONE, values])

    def _program(self, trips: Table, fixed: Table | None = None) -> Program:
        """Over these trips, from the present solution. The `fixed` trips are taken as driven."""
        numbers = np.append(trips, np.arange(len(self._orders), len(self._costs)))
        rows, values, x = self._rows[numbers], self._values[numbers], self._x[numbers]
        there = values != 0
        columns, ends = Column.zeros(len(numbers)), np.cumsum(there.sum(axis=1))
        columns["number"], columns["cost"] = numbers, self._costs[numbers]
        columns["x"], columns["upper"] = x, 1.0
        columns["begin"][1:], columns["end"], columns["norm"] = ends[:-1], ends, (values * values).sum(axis=1)
        columns["fixable"][: len(trips)] = True
        self._bound_trucks(columns, self._bounds)
        entries, lines = Entry.zeros(ends[-1]), Row.zeros(len(self._duals))
        entries["row"], entries["value"] = rows[there], values[there]
        lines["is_order"][: len(self._wanted)] = True
        lines["required"][: len(self._wanted)] = self._leaving == math.inf
        shortfall = -np.bincount(rows[x > 0].ravel(), (values[x > 0] * x[x > 0, None]).ravel(), len(lines))
        if fixed is not None:
            driven = np.bincount(self._rows[fixed].ravel(), self._values[fixed].ravel(), len(lines))
            shortfall = shortfall - driven
        shortfall[: len(self._wanted)] += self._wanted
        lines["dual"], lines["price"] = self._duals, self._duals + self._penalty * shortfall
        return Program(columns, entries, lines)

    def _bound_trucks(self, columns: Table, bounds: tuple[Table, Table]) -> None:
        count = len(self._available)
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
