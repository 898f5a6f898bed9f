"""The paper's mixed integer program (section 1.4), with its equations' numbers.

The paper's pair (j, s) is one node here, so its x[i,r -> j,s,k] is `x[k, arc]`. Constraints (3), (5), (13),
(14) and (15) say which variables exist: the network has no loop and no arc against the unloading order.
"""

import math
from itertools import pairwise

import numpy as np

from core.exact.deadline import Deadline
from core.exact.fleet_bound import SHRINK
from core.exact.mip.program import Program
from core.exact.network import DEPOT, Floats, Network, Path


class PaperModel:
    """`copies` is for `relaxation`: each modelled truck stands for so many that do the same."""

    def __init__(self, network: Network, trucks: int, likely_cost: float, *, copies: int = 1) -> None:
        self._network, self._copies = network, copies
        self.program = program = Program(likely_cost)
        self._tail, self._head = np.nonzero(np.isfinite(network.cost))
        self._orders = np.arange(1, network.yard)
        self._latest = self._latest_arrivals()
        is_order = np.isin(np.arange(network.size), self._orders)
        truck_type, per_node = network.truck_type, (trucks, network.size)

        # (1), (17) and (18)
        driving = truck_type.cost_per_km * network.km[self._tail, self._head]
        self._x = program.variables((trucks, len(driving)), cost=copies * driving, integer=True)
        self._y = program.variables(per_node, upper=is_order, integer=True)
        self.z = program.variables((trucks,), cost=copies * truck_type.fixed_cost, integer=True)
        self._t = program.variables(per_node, upper=self._latest)
        self._rank = program.variables((network.size,), upper=len(self._orders))
        self._add_routes()
        self._add_loads()
        self._add_times()
        self._add_mendings()

    def _add_routes(self) -> None:
        add, x, y, z, tail, head = self.program.constrain, self._x, self._y, self.z, self._tail, self._head
        # (2) and (4). The paper has 1 for z, which makes an unused truck drive to the yard.
        add((1, x[:, tail == DEPOT]), (-1, z), equals=0)
        add((1, x[:, head == self._network.yard]), (-1, z), equals=0)
        # (6)
        add((self._copies, y[:, self._orders].T), equals=1)
        for j in self._orders:
            # (7), and (8) with the arc to the yard, which the paper leaves out.
            add((1, x[:, head == j]), (-1, y[:, j]), equals=0)
            add((1, x[:, tail == j]), (-1, y[:, j]), equals=0)

    def _add_loads(self) -> None:
        add, y, network = self.program.constrain, self._y, self._network
        # (9)
        add((1, y[:, self._orders]), (-len(self._orders), self.z), at_most=0)
        # (10)
        for layer in network.layers:
            add((network.quantity[layer.nodes], y[:, layer.nodes]), at_most=layer.capacity)

    def _add_times(self) -> None:
        add, t, latest = self.program.constrain, self._t, self._latest
        arcs = self._head != self._network.yard
        i, j = self._tail[arcs], self._head[arcs]
        big = latest[i] + self._network.minutes[i, j]
        for k, x in enumerate(self._x):
            # (11), which includes (12). Since t[j] may be 0, M is the latest time at i plus the drive.
            add((1, t[k, i]), (-1, t[k, j]), (big, x[arcs]), at_most=latest[i])
            # (16)
            add((1, t[k]), (-latest, self._y[k]), at_most=0)

    def _add_mendings(self) -> None:
        add, layer_of, big = self.program.constrain, self._network.layer_of, len(self._orders) + 1
        # Times do not break a cycle between stations at one spot. Ranks, which rise along a segment, do.
        arcs = layer_of[self._tail] == layer_of[self._head]
        i, j = self._tail[arcs], self._head[arcs]
        add(
            (1, self._rank[i]), (-1, self._rank[j]), (big * self._copies, self._x[:, arcs].T), at_most=big - 1
        )
        # The trucks are alike, so the first ones may as well be those in use.
        add((1, self.z[1:]), (-1, self.z[:-1]), at_most=0)

    def _latest_arrivals(self) -> Floats:
        """The transit limits, or where there is none, a time that no route reaches."""
        longest_legs = self._network.minutes.max(axis=1, where=np.isfinite(self._network.cost), initial=0.0)
        latest: Floats = np.minimum(self._network.limit, longest_legs.sum())
        latest[DEPOT] = 0.0
        return latest

    def values_of(self, routes: list[Path]) -> Floats:
        values = np.zeros(self.program.size)
        number = np.zeros(self._network.cost.shape, int)
        number[self._tail, self._head] = np.arange(len(self._tail))
        for k, route in enumerate(routes):
            stops = list(route[1:-1])
            values[[self.z[k], *self._y[k, stops], *(self._x[k, number[arc]] for arc in pairwise(route))]] = 1
            values[self._t[k, stops]] = np.cumsum(self._network.minutes[route[:-2], stops])
            values[self._rank[stops]] = np.arange(len(stops))
        return values

    def routes_of(self, values: Floats) -> list[Path]:
        routes = []
        for driven in values[self._x] > 0.5:
            following = dict(zip(self._tail[driven].tolist(), self._head[driven].tolist(), strict=True))
            route = [DEPOT]
            while route[-1] in following:
                route.append(following.pop(route[-1]))
            if len(route) > 1:
                routes.append(tuple(route))
        return routes


def relaxation(network: Network, deadline: Deadline) -> float:
    """The bound of the paper's Table 2: x and y may be fractions, and z stays 0 or 1.

    The trucks in use are alike, so the mean of their fractional routes serves for each of them at the same
    cost. That leaves one small linear program for each number of trucks.
    """
    cheapest_truck = network.cost[DEPOT].min() + network.cost[:, network.yard].min()
    loads = [network.quantity[layer.nodes].sum() / layer.capacity for layer in network.layers]
    most = min(len(network.orders), network.truck_type.available or len(network.orders))
    best, typical_arc = math.inf, float(np.ma.masked_invalid(network.cost).mean() or 0.0)
    for trucks in range(math.ceil(max(loads) * SHRINK), most + 1):
        if trucks * cheapest_truck >= best:
            break
        deadline.check()
        model = PaperModel(network, 1, trucks * typical_arc, copies=trucks)
        model.program.constrain((1, model.z), equals=1)
        best = min(best, model.program.relaxed_cost(deadline.seconds_left))
    return best
