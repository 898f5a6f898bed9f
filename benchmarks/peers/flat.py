"""A day in the whole numbers that the peers take.

There is a node for each order and a load dimension for each product. Arcs against the unloading order are
priced out, and transit limits become deadlines. Times are rounded against the peer, so its plans stay valid.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from core.dispatching import dispatch
from core.model import Compartment, Order, Plan, Problem, Product, TruckType
from core.model.distances import km_table
from core.rules import Delivery
from core.truckday import make_trip

PER_KM, PER_MINUTE, FOREVER = 1000, 100, 10**8

Route = tuple[int, list[list[int]]]
"""A truck type's number, and the node numbers of each trip."""


@dataclass(frozen=True)
class Flat:
    """Depots are the first nodes. `fleet` limits the trucks of a type that has no limit of its own."""

    problem: Problem
    fleet: int

    @cached_property
    def orders(self) -> dict[int, Order]:
        return dict(enumerate(self.problem.orders, len(self.problem.depots)))

    @cached_property
    def km(self) -> np.ndarray:
        return km_table(
            self.problem, [*self.problem.depot, *(order.station for order in self.orders.values())]
        )

    @cached_property
    def per_cost(self) -> int:
        """Makes every cost per km a whole number."""
        rates = [kind.cost_per_km for kind in self.problem.truck_types]
        return next((n for n in (1, 10) if all(abs(r * n - round(r * n)) < 1e-9 for r in rates)), 100)

    @cached_property
    def per_unit(self) -> int:
        return 1 if max(self.problem.orders.values()) >= 1000 else 100

    def depot(self, name: str) -> int:
        return list(self.problem.depot).index(name)

    def distances(self, kind: TruckType) -> np.ndarray:
        barred = np.zeros(self.km.shape, bool)
        if self.problem.settings.fixed_order and len(self.problem.products) > 1:
            sequence = [compartment.product for compartment in kind.compartments]
            ranks, first = (
                np.array([sequence.index(o.product) for o in self.orders.values()]),
                min(self.orders),
            )
            barred[first:, first:] = ranks[:, None] > ranks
        barred[
            :, [n for n, o in self.orders.items() if not self.problem.station[o.station].admits(kind.name)]
        ] = True
        np.fill_diagonal(barred, False)
        return np.rint(PER_KM * np.where(barred, 100 * self.km.max(), self.km)).astype(np.int64)

    def durations(self, kind: TruckType) -> np.ndarray:
        return np.ceil(PER_MINUTE * 60 * self.km / kind.speed_kmh).astype(np.int64)

    def count(self, kind: TruckType) -> int:
        return self.fleet if kind.available is None else kind.available

    def fixed_cost(self, kind: TruckType) -> int:
        return round(kind.fixed_cost * PER_KM * self.per_cost)

    def capacity(self, kind: TruckType) -> list[int]:
        return [math.floor(kind.most_of(product) * self.per_unit + 1e-6) for product in self.problem.products]

    def demand(self, order: Order) -> list[int]:
        quantity = math.ceil(self.problem.orders[order] * self.per_unit - 1e-6)
        return [quantity * (product.name == order.product) for product in self.problem.products]

    def service(self, order: Order) -> int:
        unloading = self.problem.orders[order] / self.problem.settings.unloading_rate
        return math.ceil(PER_MINUTE * (self.problem.station[order.station].service_min + unloading))

    def hours(self, order: Order) -> tuple[int, int]:
        station, transit = (
            self.problem.station[order.station],
            self.problem.product[order.product].max_transit_min,
        )
        return whole_time(station.opens), whole_time(min(station.closes, transit))

    def plan(self, routes: list[Route]) -> Plan:
        trucks = {}
        for number, trips in routes:
            kind = self.problem.truck_types[number]
            loads = [
                [Delivery(self.orders[n], self.problem.orders[self.orders[n]]) for n in trip]
                for trip in trips
            ]
            name = f"{kind.name} {len(trucks) + 1}"
            trucks[name] = dispatch(
                self.problem, name, kind, [make_trip(self.problem, kind, d) for d in loads if d]
            )
        return Plan(tuple(truck for truck in trucks.values() if truck.trips))


def whole_time(minutes: float) -> int:
    return math.floor(min(PER_MINUTE * minutes + 1e-6, FOREVER))


def with_one_product(problem: Problem) -> Problem:
    """What PyVRP can express exactly: it keeps the fleet, several trips, site access and day-time hours.

    A station's orders become one, cut to what an admitted truck carries, and a truck becomes one tank.
    Transit limits, weight limits and overnight hours are dropped.
    """
    kinds = tuple(
        replace(
            k,
            compartments=(Compartment(sum(c.capacity for c in k.compartments)),),
            max_weight=math.inf,
            metered=True,
        )
        for k in problem.truck_types
    )
    stations = []
    for station in problem.stations:
        most = max(kind.compartments[0].capacity for kind in kinds if station.admits(kind.name))
        opens, closes = (
            (station.opens, station.closes) if station.closes >= station.opens else (0.0, math.inf)
        )
        orders = {"Fuel": min(sum(station.orders.values()), most)}
        stations.append(replace(station, orders=orders, opens=opens, closes=closes))
    return replace(problem, products=(Product("Fuel"),), stations=tuple(stations), truck_types=kinds)
