"""The rows of the master problem, and its variables that are not trips: the counts of trucks and trips."""

import math
from typing import NamedTuple

import numpy as np

from core.exact.network import Floats
from core.exact.trip_bound.relaxation import SLACK_SHARE, Relaxation, TruckClass
from core.rules import SLACK_MIN


class ClassRows(NamedTuple):
    trips: int
    """Its trips add up to their count."""
    limit: int
    """That count is within its trucks' Max trips."""
    shift: int
    """Its minutes fit into its trucks' shifts."""
    per_minute: float
    place: dict[int, int]
    """By depot: as many of its trucks leave as arrive."""


class FleetRows:
    """The first rows serve the orders. `matrix`, `cost` and `most` are by variable."""

    def __init__(self, relaxation: Relaxation, cutoff: float) -> None:
        """Plans that cost more than `cutoff` may be left out."""
        self._relaxation = relaxation
        self._ranges = [(1.0, math.inf)] * len(relaxation.stops.orders)
        self._variables: list[tuple[float, float, dict[int, float]]] = []
        self._all_trucks, self._all_trips = self._row(0.0), self._row(0.0)
        self.truck_counts = [self._variable(0.0, relaxation.most_trips, {self._all_trucks: -1})]
        self.trip_counts = [self._variable(0.0, relaxation.most_trips, {self._all_trips: -1})]
        """The variables that are whole numbers in a plan: the total, and then each class's."""
        self.classes = [self._add_class(truck_class, cutoff) for truck_class in relaxation.classes]
        problem = relaxation.problem
        self.stock = {
            (depot, column): (self._row(-math.inf, 1 + SLACK_SHARE), 1 / (stock + SLACK_SHARE))
            for depot in problem.depot
            for column, product in enumerate(problem.products)
            if 0 < (stock := problem.stock(depot, product.name)) < math.inf
        }
        """By depot and product: the row, and the coefficient of a unit."""
        self.lower, self.upper = np.array(self._ranges).T.copy()
        self.cost, self.most = np.array([variable[:2] for variable in self._variables], float).T.copy()
        self.matrix = np.zeros((len(self.cost), len(self.lower)))
        for line, (*_, coefficients) in zip(self.matrix, self._variables, strict=True):
            line[list(coefficients)] = list(coefficients.values())

    def first_duals(self, worth: Floats) -> Floats:
        """A guess: the orders are worth so much, and a truck's trips share its fixed cost."""
        duals = np.append(worth, np.zeros(len(self.lower) - len(worth)))
        for own, truck_class in zip(self.classes, self._relaxation.classes, strict=True):
            duals[[own.trips, own.limit]] = (
                -truck_class.truck_type.fixed_cost / truck_class.truck_type.max_trips
            )
        return duals

    def enter_trip(self, line: Floats, truck_class: int, start: int, end: int, minutes: float) -> None:
        own = self.classes[truck_class]
        line[own.trips], line[own.shift] = 1.0, minutes * own.per_minute
        line[own.place[start]] -= 1.0
        line[own.place[end]] += 1.0

    def _add_class(self, truck_class: TruckClass, cutoff: float) -> ClassRows:
        relaxation, truck_type = self._relaxation, truck_class.truck_type
        most: float = truck_class.most_trucks if truck_class.depots else 0
        if truck_type.fixed_cost * most > cutoff:
            most = math.floor(cutoff / truck_type.fixed_cost) + 1
        most_trips = min(most * truck_type.max_trips, relaxation.most_trips)
        loading_places = [depot.place for depot in truck_class.depots]
        place = {each: self._row(0.0) for each in dict.fromkeys([truck_class.end, *loading_places])}
        trips, starts, shift, limit = self._row(0.0), self._row(0.0), self._row(), self._row()
        per_minute = 1 / max(truck_class.longest_shift, SLACK_MIN)
        truck = {
            self._all_trucks: 1.0,
            starts: -1,
            place[truck_class.end]: -1,
            shift: -1,
            limit: -truck_type.max_trips,
        }
        self.truck_counts.append(self._variable(truck_type.fixed_cost, most, truck))
        self.trip_counts.append(self._variable(0.0, most_trips, {self._all_trips: 1, trips: -1, limit: 1}))

        def drive(origin: int, target: int, times: float, coefficients: dict[int, float]) -> None:
            if math.isfinite(minutes := truck_class.minutes[origin, target]):
                cost = truck_class.cost(relaxation.km[origin, target], minutes)
                self._variable(cost, times, {**coefficients, place[target]: 1, shift: minutes * per_minute})

        for depot in loading_places:
            drive(truck_class.start, depot, most, {starts: 1})
            # What is left of a trip whose stops are all omitted.
            for end in truck_class.trip_ends if relaxation.omits_stops else ():
                if end != depot:
                    drive(depot, end, most_trips, {place[depot]: -1})
        return ClassRows(trips, limit, shift, per_minute, place)

    def _row(self, lower: float = -math.inf, upper: float = 0.0) -> int:
        self._ranges.append((lower, upper))
        return len(self._ranges) - 1

    def _variable(self, cost: float, most: float, coefficients: dict[int, float]) -> int:
        self._variables.append((cost, most, coefficients))
        return len(self._variables) - 1
