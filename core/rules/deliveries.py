"""What a trip delivers, order by order."""

from typing import NamedTuple

from core.model import Order, Trip


class Delivery(NamedTuple):
    """An order, or one part of a split order."""

    order: Order
    quantity: float


def deliveries_of(trip: Trip) -> list[Delivery]:
    totals: dict[Order, float] = {}
    for drop in trip.drops:
        totals[drop.order] = totals.get(drop.order, 0.0) + drop.quantity
    return [Delivery(order, quantity) for order, quantity in totals.items()]
