"""The paper's graph (section 2.1): a node for each order, and a layer of nodes for each product.

Node 0 is the depot, the orders follow in unloading order, and the last node is the yard. An arc stays in
its layer or leads to a later one.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.dispatching import dispatch
from core.exact.scope import sections_of, types_on_hand
from core.model import Order, Plan, Problem, Truck
from core.model.distances import given_table, km_table, shortest_from
from core.rules import Delivery, deliveries_of
from core.rules.timetable import SLACK_MIN
from core.truckday import make_trip

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Path = tuple[int, ...]
"""Nodes in driving order. A route is a path from the depot to the yard."""

DEPOT = 0


class Layer(NamedTuple):
    nodes: slice
    capacity: float
    limit: float
    """The transit limit in minutes, with the checker's slack."""


class Network:
    """For a problem within reach. An arc that no valid plan can use costs infinity."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        (self.truck_type,) = types_on_hand(problem)
        self.orders: list[Order] = []
        self.layers: list[Layer] = []
        for product, capacity in sections_of(problem, self.truck_type):
            first = len(self.orders) + 1
            self.orders += (order for order in problem.orders if order.product == product.name)
            nodes = slice(first, len(self.orders) + 1)
            self.layers.append(Layer(nodes, capacity, product.max_transit_min + SLACK_MIN))
        self.yard = len(self.orders) + 1
        self.size = self.yard + 1
        self.quantity = np.array([0.0, *(problem.orders[order] for order in self.orders), 0.0])
        sizes = [1, *(layer.nodes.stop - layer.nodes.start for layer in self.layers), 1]
        self.layer_of = np.repeat(np.arange(-1, len(self.layers) + 1), sizes)
        self.capacity = np.repeat([np.inf, *(layer.capacity for layer in self.layers), np.inf], sizes)
        self.limit = np.repeat([np.inf, *(layer.limit for layer in self.layers), np.inf], sizes)
        self.km, self.minutes = self._legs()
        usable = self._usable_arcs()
        self.cost = np.where(usable, self.truck_type.cost_per_km * np.where(usable, self.km, 0.0), np.inf)
        """Arcs from the depot carry the truck's fixed cost."""
        self.cost[DEPOT] += self.truck_type.fixed_cost

    def cost_of(self, paths: Iterable[Path]) -> float:
        return float(sum(self.cost[arc] for path in paths for arc in pairwise(path)))

    def on_time(self, route: Path) -> bool:
        arrivals = np.cumsum(self.minutes[route[:-1], route[1:]])
        return bool(np.all(arrivals <= self.limit[list(route[1:])]))

    def routes_of(self, plan: Plan) -> list[Path]:
        """The routes of a valid plan."""
        node = {order: number for number, order in enumerate(self.orders, 1)}
        trips = (deliveries_of(trip) for truck in plan.trucks for trip in truck.trips)
        return [
            (DEPOT, *(node[d.order] for d in trip if d.order in node), self.yard) for trip in trips if trip
        ]

    def plan_of(self, routes: Sequence[Path]) -> Plan:
        trucks: dict[str, Truck] = {}
        for route in sorted(routes):
            orders = (self.orders[node - 1] for node in route[1:-1])
            trip = make_trip(
                self.problem, self.truck_type, (Delivery(o, self.problem.orders[o]) for o in orders)
            )
            name = f"{self.truck_type.name} {len(trucks) + 1}"
            trucks[name] = dispatch(self.problem, name, self.truck_type, [trip])
        return Plan(tuple(trucks.values()))

    def _legs(self) -> tuple[Floats, Floats]:
        """Km, and the minutes from the start of unloading at one node to the start at the next."""
        problem = self.problem
        ids = [self.truck_type.start, *(order.station for order in self.orders), self.truck_type.end]
        places, place_of = np.unique(np.array(ids, dtype=object), return_inverse=True)
        km = km_table(problem, places.tolist())
        minutes = 60 * km / self.truck_type.speed_kmh
        if problem.times:
            given = given_table(problem.times, places.tolist())
            minutes = np.where(np.isnan(given), minutes, given)
        minutes += [[problem.station[p].service_min if p in problem.station else 0.0] for p in places]
        np.fill_diagonal(minutes, 0.0)
        return km[np.ix_(place_of, place_of)], minutes[np.ix_(place_of, place_of)]

    def _usable_arcs(self) -> NDArray[np.bool_]:
        tail, head = self.layer_of[:, None], self.layer_of[None, :]
        fit_together = self.quantity[:, None] + self.quantity <= self.capacity
        usable = np.isfinite(self.km) & ((tail < head) | ((tail == head) & fit_together))
        np.fill_diagonal(usable, False)
        usable[DEPOT, self.yard] = False
        earliest = shortest_from(np.where(usable, self.minutes, np.inf), DEPOT)
        return np.asarray(usable & (earliest[:, None] + self.minutes <= self.limit))
