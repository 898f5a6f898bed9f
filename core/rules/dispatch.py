"""Turns "this truck delivers these, in this sequence" into loaded, timed trips."""

from collections.abc import Container, Iterable, Sequence
from itertools import count, groupby
from typing import NamedTuple

from core.model import Order, Problem, Trip, Truck, TruckType
from core.rules.loading import load_trip
from core.rules.scheduling import Bookings, schedule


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


def dispatch(
    problem: Problem,
    name: str,
    truck_type: TruckType,
    trips: Sequence[Trip],
    bookings: Bookings | None = None,
) -> Truck:
    """The truck with its departures and waits chosen, and a depot for each trip that names none.

    It fits into what the other trucks of `bookings` leave free. Empty trips are left out.
    """
    truck = Truck(name, truck_type.name, tuple(trip for trip in trips if trip.drops))
    return schedule(problem, truck, bookings or Bookings(problem)) if truck.trips else truck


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
