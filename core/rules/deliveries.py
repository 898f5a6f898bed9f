"""What a trip delivers, order by order, and which trucks carry each order."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from core.model import Order, Trip, Truck


class Delivery(NamedTuple):
    """An order, or one part of a split order."""

    order: Order
    quantity: float


def deliveries_of(trip: Trip) -> list[Delivery]:
    totals: dict[Order, float] = {}
    for drop in trip.drops:
        totals[drop.order] = totals.get(drop.order, 0.0) + drop.quantity
    return [Delivery(order, quantity) for order, quantity in totals.items()]


def carriers_of(trucks: Iterable[Truck]) -> defaultdict[Order, set[str]]:
    """The names of the trucks that carry each order. Any other order has none."""
    carriers: defaultdict[Order, set[str]] = defaultdict(set)
    for truck in trucks:
        for drop in (drop for trip in truck.trips for drop in trip.drops):
            carriers[drop.order].add(truck.name)
    return carriers
