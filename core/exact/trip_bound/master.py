"""The master problem: a linear program that covers the orders with trips, and the trips with trucks.

The trucks of a class pool their trips and their minutes, and as many trips leave a depot as reach it. Nothing
that the solver returns is taken for a bound: `bound` turns any duals into one.
"""

import math
from collections.abc import Hashable, Mapping
from itertools import compress, pairwise
from typing import NamedTuple

import highspy
import numpy as np
from numpy.typing import NDArray

from core.backends.highs import add_columns, add_rows, delete_columns, new_highs
from core.exact.deadline import DUAL, PRIMAL, Deadline, run_simplex
from core.exact.network import Floats, Ints
from core.exact.trip_bound.fleet_rows import FleetRows
from core.exact.trip_bound.relaxation import Relaxation

_ZERO = 1e-6
_GENTLE_RISE, _SHARP_RISE = 1.3, 5.0
_HIGHEST_PENALTY = 1e6
"""In units of the cost of an order."""
_KEPT_TRIPS_PER_ROW = 6


class TripColumn(NamedTuple):
    truck_class: int
    depot: str
    start: int
    end: int
    stops: tuple[int, ...]
    minutes: float


class ClassDuals(NamedTuple):
    trip: float
    minute: float
    place: dict[int, float]
    drives: bool
    """Whether the branches leave it any trip. If not, its trips need no pricing."""


class TripDuals(NamedTuple):
    """What a trip earns for each thing that it does."""

    order: Floats
    classes: list[ClassDuals]
    stock: dict[str, Floats]
    """By depot and product."""
    cuts: Ints
    penalty: Floats


class TripSolution(NamedTuple):
    cost: float
    duals: Floats
    """By row, with the signs that the rows allow."""
    counts: Floats
    """The values of the variables that are not trips."""
    shortfall: bool
    """Whether a row is met only by paying its penalty."""


class TripMaster:
    def __init__(self, relaxation: Relaxation, rows: FleetRows, worth: Floats, deadline: Deadline) -> None:
        """`worth` guesses each order's dual. Penalties begin there, which keeps the first duals near it."""
        self._relaxation, self._rows, self._deadline = relaxation, rows, deadline
        self._unit = float(worth.mean()) or 1.0
        self._highs = highs = new_highs()
        highs.setOptionValue("presolve", "off")
        self._strategy = DUAL
        add_rows(highs, rows.lower, rows.upper, np.zeros((len(rows.lower), 0)))
        add_columns(highs, rows.cost / self._unit, rows.matrix)
        # Penalised columns keep the program feasible.
        unit = np.eye(len(rows.lower))
        slacks = np.vstack([unit[np.isfinite(rows.lower)], -unit[np.isfinite(rows.upper)]])
        self._penalty = np.full(len(slacks), 100 * self._unit)
        self._penalty[: len(worth)] = np.maximum(worth, 0.01 * self._unit)
        add_columns(highs, self._penalty / self._unit, slacks)
        self._first_trip = len(rows.cost) + len(slacks)
        self._trips: dict[Hashable, None] = {}
        self._visits = np.zeros((0, len(worth)), np.int8)
        """By trip and order."""
        self._shares, self._short = np.zeros(0), np.zeros(len(slacks), bool)
        self.cuts = np.zeros((0, 3), np.int64)
        self.restrict({})

    def restrict(self, branches: Mapping[int, tuple[float, float]]) -> None:
        """Puts these limits on the counts in the place of the last."""
        self._least, self._most = np.zeros(len(self._rows.most)), self._rows.most.copy()
        for variable, limits in branches.items():
            self._least[variable], self._most[variable] = limits
        (all_trucks, *trucks), (all_trips, *trips) = self._rows.truck_counts, self._rows.trip_counts
        most_trucks = np.minimum(self._most[trucks], self._most[all_trucks])
        each = np.array([truck_class.truck_type.max_trips for truck_class in self._relaxation.classes])
        self._drives = (
            np.minimum(np.minimum(self._most[trips], self._most[all_trips]), each * most_trucks) > 0
        )
        count = len(self._most)
        self._highs.changeColsBounds(count, np.arange(count, dtype=np.int32), self._least, self._most)
        self._strategy = DUAL

    def solve(self) -> TripSolution:
        run_simplex(self._highs, self._strategy, self._deadline)
        self._strategy, solution, counts = PRIMAL, self._highs.getSolution(), len(self._rows.cost)
        values, duals = np.array(solution.col_value), np.array(solution.row_dual) * self._unit
        self._short, self._shares = values[counts : self._first_trip] > _ZERO, values[self._first_trip :]
        duals[~np.isfinite(self._sides(duals))] = 0.0
        cost = self._highs.getObjectiveValue() * self._unit
        self._drop_dear_trips(np.array(solution.col_dual)[self._first_trip :])
        return TripSolution(cost, duals, values[:counts], bool(self._short.any()))

    def raise_penalties(self, *, sharply: bool) -> bool:
        """Gently those that the last solution paid, or `sharply` all. Says whether any that it paid rose."""
        rising = (self._short | sharply) & (self._penalty < _HIGHEST_PENALTY * self._unit)
        self._penalty[rising] *= _SHARP_RISE if sharply else _GENTLE_RISE
        columns = (len(self._rows.cost) + np.flatnonzero(rising)).astype(np.int32)
        self._highs.changeColsCost(len(columns), columns, self._penalty[rising] / self._unit)
        return bool((rising & self._short).any())

    def trip_duals(self, duals: Floats) -> TripDuals:
        rows, problem = self._rows, self._relaxation.problem
        classes = [
            ClassDuals(
                duals[own.trips],
                duals[own.shift] * own.per_minute,
                {p: duals[r] for p, r in own.place.items()},
                bool(drives),
            )
            for own, drives in zip(rows.classes, self._drives, strict=True)
        ]
        stock = {depot: np.zeros(len(problem.products)) for depot in problem.depot}
        for (depot, product), (row, scale) in rows.stock.items():
            stock[depot][product] = duals[row] * scale
        penalty = -duals[len(rows.lower) :]
        order = duals[: self._visits.shape[1]]
        return TripDuals(order, classes, stock, self.cuts[penalty > 0], penalty[penalty > 0])

    def bound(self, duals: Floats, least: Floats) -> float:
        """The Lagrangian bound, where no trip of a class has a reduced cost below its `least`."""
        if np.isinf(least).any():
            return -math.inf
        rows, duals = self._rows, duals.copy()
        duals[[own.trips for own in rows.classes]] += least
        reduced = rows.cost - rows.matrix @ duals[: len(rows.lower)]
        sides = np.where(duals == 0, 0.0, self._sides(duals))
        return float(duals @ sides + reduced @ np.where(reduced > 0, self._least, self._most))

    def add_trips(self, trips: list[TripColumn], duals: Floats) -> int:
        """Adds those that would lower the cost at `duals`, and returns how many."""
        relaxation, rows, stops = self._relaxation, self._rows, self._relaxation.stops
        new = [trip for trip in trips if trip not in self._trips]
        lines, costs = np.zeros((len(new), len(rows.lower))), np.zeros(len(new))
        visits = np.zeros((len(new), self._visits.shape[1] + 1), np.int8)
        for number, trip in enumerate(new):
            places = (trip.start, *map(stops.station.item, trip.stops), trip.end)
            km = sum(relaxation.km.item(leg) for leg in pairwise(places))
            costs[number] = relaxation.classes[trip.truck_class].cost(km, trip.minutes)
            costs[number] += relaxation.problem.settings.cost_per_stop * len(trip.stops)
            rows.enter_trip(lines[number], trip.truck_class, trip.start, trip.end, trip.minutes)
            for (depot, product), (row, scale) in rows.stock.items():
                if depot == trip.depot:
                    lines[number, row] = scale * stops.quantity[list(trip.stops), product].sum()
        owner = np.repeat(np.arange(len(new)), [len(trip.stops) for trip in new])[:, None]
        served = np.array([stop for trip in new for stop in trip.stops], np.int64)
        np.add.at(lines, (owner, stops.order[served]), stops.share[served])
        np.add.at(visits, (owner, stops.order[served]), 1)
        lines = np.hstack([lines, _pairs(visits, self.cuts)])
        useful = costs - lines @ duals < -_ZERO * self._unit
        add_columns(self._highs, costs[useful] / self._unit, lines[useful])
        self._trips.update(dict.fromkeys(compress(new, useful)))
        self._visits = np.vstack([self._visits, visits[useful, :-1]])
        return int(useful.sum())

    def trips_in_use(self) -> tuple[NDArray[np.bool_], Floats]:
        """The orders that each serves, and its share in the last solution."""
        used = np.flatnonzero(self._shares > _ZERO)
        return self._visits[used] > 0, self._shares[used]

    def add_cuts(self, cuts: Ints) -> None:
        lines = np.hstack([np.zeros((len(cuts), self._first_trip)), _pairs(self._visits, cuts).T])
        add_rows(self._highs, -math.inf, 1.0, lines)
        self.cuts, self._strategy = np.vstack([self.cuts, cuts]), DUAL

    def drop_idle_cuts(self) -> None:
        """Forgets those that did not hold the last solution back."""
        first = len(self._rows.lower)
        statuses = self._highs.getBasis().row_status[first:]
        idle = np.array([status == highspy.HighsBasisStatus.kBasic for status in statuses], bool)
        self._highs.deleteRows(int(idle.sum()), (first + np.flatnonzero(idle)).astype(np.int32))
        self.cuts = self.cuts[~idle]

    def _sides(self, duals: Floats) -> Floats:
        """The limit of each row that a dual of this sign belongs to."""
        lower = np.append(self._rows.lower, np.full(len(self.cuts), -math.inf))
        return np.where(duals > 0, lower, np.append(self._rows.upper, np.ones(len(self.cuts))))

    def _drop_dear_trips(self, reduced: Floats) -> None:
        if len(reduced) > 2 * (kept := _KEPT_TRIPS_PER_ROW * len(self._rows.lower)):
            dear = reduced > max(np.partition(reduced, kept)[kept], _ZERO)
            delete_columns(self._highs, self._first_trip, dear)
            self._trips = dict.fromkeys(compress(self._trips, ~dear))
            self._visits, self._shares = self._visits[~dear], self._shares[~dear]


def _pairs(visits: NDArray[np.int8], cuts: Ints) -> Ints:
    """By trip and cut: the cut's coefficient."""
    return np.asarray(visits[:, cuts].sum(axis=2) // 2)
