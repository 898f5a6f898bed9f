"""What a trip delivers, order by order."""

from collections.abc import Container, Iterable
from itertools import count, groupby
from typing import NamedTuple

from core.model import Order, Problem, Trip, TruckType
from core.rules.loading import load_trip


class Delivery(NamedTuple):
    """An order, or one part of a split order."""

    order: Order
    quantity: float


def deliveries_of(trip: Trip) -> list[Delivery]:
    return _merged(Delivery(drop.order, drop.quantity) for drop in trip.drops)


def make_trip(problem: Problem, truck_type: TruckType, deliveries: Iterable[Delivery]) -> Trip:
    """Loads the deliveries, validly if that is possible. `dispatch` then gives the trip its departure."""
    stops = [dict(run) for _, run in groupby(_merged(deliveries), lambda d: d.order.station)]
    return Trip(load_trip(truck_type, stops, fixed_order=problem.settings.fixed_order), depart=0.0)


def free_truck_name(truck_type: TruckType, taken: Container[str]) -> str:
    """A single named truck goes by its own name; the others are numbered."""
    name = truck_type.name
    if truck_type.available == 1 and not any(each in taken for each in (name, f"{name} 1", f"{name} 2")):
        return name
    return next(numbered for n in count(1) if (numbered := f"{name} {n}") not in taken)


def _merged(deliveries: Iterable[Delivery]) -> list[Delivery]:
    totals: dict[Order, float] = {}
    for order, quantity in deliveries:
        totals[order] = totals.get(order, 0.0) + quantity
    return [Delivery(order, quantity) for order, quantity in totals.items()]
