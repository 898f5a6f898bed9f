"""What is moved, and where to. Trips and stops are counted from 0 here."""

from collections import Counter
from dataclasses import dataclass

from core.model import Message, Order, Plan, Problem, Truck, TruckType, message


class RefusedError(Exception):
    """The change cannot be made at all. One that merely breaks a rule is made, and reported."""

    def __init__(self, reason: Message) -> None:
        super().__init__(str(reason))
        self.reason = reason


@dataclass(frozen=True)
class Pick:
    """Orders on one trip or, with no truck, in the tray. Of a split order, only the part that is there."""

    orders: tuple[Order, ...]
    truck: str | None = None
    trip_index: int = 0

    @property
    def stations(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(order.station for order in self.orders))


@dataclass(frozen=True)
class Onto:
    """Before a stop of a trip. What is left open is chosen: the best place on the trip, or on the truck."""

    truck: str
    trip_index: int | None = None
    stop_index: int | None = None


@dataclass(frozen=True)
class NewTrip:
    """A trip of its own before the given one, or else at the best time of the day."""

    truck: str
    before: int | None = None


@dataclass(frozen=True)
class NewTruck:
    """A truck that is not in the plan yet: of the given type, or else of the best."""

    truck_type: str | None = None


@dataclass(frozen=True)
class ToTray:
    """Off the truck and among the unserved orders."""


Target = Onto | NewTrip | NewTruck | ToTray


def pick_trip(truck: Truck, trip_index: int) -> Pick:
    drops = truck.trips[trip_index].drops
    return Pick(tuple(dict.fromkeys(drop.order for drop in drops)), truck.name, trip_index)


def pick_stop(truck: Truck, trip_index: int, stop_index: int) -> Pick:
    drops = truck.trips[trip_index].stops[stop_index]
    return Pick(tuple(dict.fromkeys(drop.order for drop in drops)), truck.name, trip_index)


def truck_named(plan: Plan, name: str) -> Truck:
    for truck in plan.trucks:
        if truck.name == name:
            return truck
    raise RefusedError(message("The plan has no truck {name}.", name=name))


def spare_types(problem: Problem, plan: Plan) -> list[TruckType]:
    """The types of which a truck is still standing in the yard."""
    used = Counter(truck.truck_type for truck in plan.trucks if truck.trips)
    return [
        truck_type
        for truck_type in problem.truck_types
        if (available := plan.available(truck_type)) is None or used[truck_type.name] < available
    ]
