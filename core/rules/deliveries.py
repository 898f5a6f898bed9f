"""What a trip delivers, order by order."""

from collections.abc import Container
from itertools import count
from typing import NamedTuple

from core.model import Order, Trip, TruckType


class Delivery(NamedTuple):
    """An order, or one part of a split order."""

    order: Order
    quantity: float


def deliveries_of(trip: Trip) -> list[Delivery]:
    totals: dict[Order, float] = {}
    for drop in trip.drops:
        totals[drop.order] = totals.get(drop.order, 0.0) + drop.quantity
    return [Delivery(order, quantity) for order, quantity in totals.items()]


def free_truck_name(truck_type: TruckType, taken: Container[str]) -> str:
    """A single named truck goes by its own name; the others are numbered."""
    name = truck_type.name
    if truck_type.available == 1 and not any(each in taken for each in (name, f"{name} 1", f"{name} 2")):
        return name
    return next(numbered for n in count(1) if (numbered := f"{name} {n}") not in taken)
