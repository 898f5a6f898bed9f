"""Bounds that need no linear program: the fewest trucks, and the least that a number of trucks can cost."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.exact.network import Floats
from core.exact.scope import sections_of, types_on_hand
from core.model import Problem, TruckType
from core.model.distances import km_table, leg_km, shortest_from

# Shares of a compartment are shrunk by this much, so that the error of a sum can only weaken a bound.
SHRINK = 1 - 1e-9


class FleetBound(NamedTuple):
    trucks: NDArray[np.int64]
    """Every number of trucks that a plan might use, rising. Empty if none is enough."""
    cost: Floats
    """The least that a plan with so many trucks costs."""

    def most_trucks(self, cost: float) -> int:
        """A plan with more costs more than `cost`."""
        return int(self.trucks[self.cost <= cost].max(initial=self.trucks[0]))


def fleet_bound(problem: Problem) -> FleetBound:
    (truck_type,) = types_on_hand(problem)
    round_trip = _round_trips(problem, truck_type)
    most = len(problem.orders)
    # Radial bound: if the orders at least r km out need k trucks, then k routes are at least r km long.
    lengths = np.full(most, min(round_trip.values()))
    fewest = 1
    for product, capacity in sections_of(problem, truck_type):
        orders = [order for order in problem.orders if order.product == product.name]
        orders.sort(key=lambda order: -round_trip[order.station])
        shares = np.array([problem.orders[order] for order in orders]) / capacity
        needed = np.ceil(np.cumsum(shares * SHRINK)).astype(int)
        np.maximum.at(lengths, np.minimum(needed, most) - 1, [round_trip[order.station] for order in orders])
        fewest = max(fewest, fewest_bins(shares))
    costs = np.cumsum(
        truck_type.fixed_cost
        + (truck_type.cost_per_km * lengths if truck_type.cost_per_km else np.zeros(most))
    )
    trucks = np.arange(fewest, min(most, truck_type.available or most) + 1, dtype=np.int64)
    return FleetBound(trucks, costs[trucks - 1] * SHRINK)


def fewest_bins(shares: Floats) -> int:
    """A lower bound on the bins of size 1 that hold the shares, by dual feasible functions.

    Each function gives the items new sizes, such that whatever fitted into a bin still does.
    """
    shares = shares * SHRINK
    total = float(shares.sum())
    for small in np.unique(shares[shares <= 0.5]):
        # Nothing from `small` upwards fits beside an item above 1 - small.
        total = max(total, np.where(shares > 1 - small, 1.0, shares)[shares >= small].sum())
    for parts in range(1, 21):
        # No bin holds more than `parts` whole steps of just over 1 / (parts + 1).
        total = max(total, np.floor(shares * (parts + 1)).sum() / parts)
    return math.ceil(total * SHRINK)


def _round_trips(problem: Problem, truck_type: TruckType) -> dict[str, float]:
    """The shortest way from the depot past each station to the yard."""
    stations = list(dict.fromkeys(order.station for order in problem.orders))
    if problem.distances is None:
        return {
            s: leg_km(problem, truck_type.start, s) + leg_km(problem, s, truck_type.end) for s in stations
        }
    places = list(dict.fromkeys([*stations, truck_type.start, truck_type.end]))
    km = km_table(problem, places)
    both_ways = shortest_from(km, places.index(truck_type.start)) + shortest_from(
        km.T, places.index(truck_type.end)
    )
    return dict(zip(stations, both_ways.tolist(), strict=False))
