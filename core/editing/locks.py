"""The two locks: an order kept on its truck, and a frozen trip."""

from dataclasses import replace

from core.editing.picks import Pick, RefusedError, truck_named
from core.model import Plan, Truck, message


def freeze(plan: Plan, name: str, trip: int, frozen: bool = True) -> Plan:
    """Freezes a trip with those before it, or releases it with those after it."""
    truck = truck_named(plan, name)
    held = max(truck.frozen_trips, trip + 1) if frozen else min(truck.frozen_trips, trip)
    trips = tuple(replace(each, frozen=index < held) for index, each in enumerate(truck.trips))
    return replace(plan, trucks=tuple(replace(t, trips=trips) if t is truck else t for t in plan.trucks))


def is_kept(plan: Plan, pick: Pick) -> bool:
    return all(order in plan.kept and pick.truck in (None, plan.kept[order]) for order in pick.orders)


def keep(plan: Plan, pick: Pick, kept: bool = True) -> Plan:
    """Keeps the picked orders on the truck that they are on, or releases them."""
    locks = {order: name for order, name in plan.kept.items() if order not in pick.orders}
    if kept:
        if pick.truck is None:
            raise RefusedError(message("Put the order on a truck first."))
        locks.update(dict.fromkeys(pick.orders, pick.truck))
    return replace(plan, kept=locks)


def require_open(truck: Truck, trip: int) -> None:
    if trip < truck.frozen_trips:
        raise RefusedError(
            message("Trip {trip} of {truck} is frozen. Unfreeze it first.", trip=trip + 1, truck=truck.name)
        )


def require_free_to_leave(plan: Plan, pick: Pick) -> None:
    for order in pick.orders:
        if pick.truck is not None and plan.kept.get(order) == pick.truck:
            raise RefusedError(
                message(
                    "{product} for {station} is kept on {truck}. Release it first.",
                    truck=pick.truck,
                    **order._asdict(),
                )
            )
