"""One day's plan as the rows that history keeps."""

import datetime
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from core.model import Order, Plan, Problem, Truck
from core.rules import Report, TripTimes, TruckTimes


class DeliveryRecord(NamedTuple):
    """One order at one stop, with its share of the trip's capacity, distance, cost and time."""

    station: str
    product: str
    truck: str
    trip_number: int
    stop_number: int
    unload_from: float
    quantity: float
    capacity: float
    km: float
    cost: float
    minutes: float
    planned: float = 0.0
    back: float = 0.0
    """When the trip ends."""
    driver: str = ""
    carrier: str = ""
    tonnes_each: float | None = None
    """The weight of one unit of quantity."""
    loaded: float | None = None
    """This and the rest are facts. None is not known."""
    received: float | None = None
    loss: float | None = None
    shrinkage: float | None = None
    """By how much the fuel shrank between its temperatures at the depot and at the station."""
    allowance: float | None = None
    on_time: bool | None = None
    real_km: float | None = None
    real_minutes: float | None = None


@dataclass(frozen=True)
class DayRecord:
    day: datetime.date | str
    """The date, or the file's name for a plan that has none."""
    unit: str
    deliveries: tuple[DeliveryRecord, ...]
    unserved: Mapping[Order, float]
    station_names: Mapping[str, str] = field(default_factory=dict)
    plates: Mapping[str, str] = field(default_factory=dict)


def record_of(day: datetime.date | str, problem: Problem, plan: Plan, report: Report) -> DayRecord:
    """`problem` may be newer than the plan and its `report`: orders that came since count as unserved."""
    deliveries = tuple(
        delivery
        for truck in plan.trucks
        if (times := report.timetables.get(truck.name))
        for delivery in _truck_deliveries(problem, truck, times)
    )
    return DayRecord(
        day,
        problem.settings.unit,
        deliveries,
        _unserved(problem, plan, deliveries),
        {station.id: station.name for station in problem.stations if station.name},
        {vehicle.truck: vehicle.plate for vehicle in problem.vehicles if vehicle.plate},
    )


def _truck_deliveries(problem: Problem, truck: Truck, times: TruckTimes) -> Iterator[DeliveryRecord]:
    """A truck's cost and shift are shared among its trips by their time, and a trip's by quantity."""
    truck_type, vehicle = problem.truck_type.get(truck.truck_type), problem.vehicle_of(truck.name)
    spans = [trip.back - trip.begin for trip in times.trips]
    for trip_number, (trip, share) in enumerate(zip(times.trips, _shares(spans), strict=True), 1):
        whole = (truck_type.volume if truck_type else 0.0, trip.km, share * times.cost, share * times.shift)
        quantities = _quantities(trip)
        for ((stop_number, order), quantity), part in zip(
            quantities.items(), _shares(list(quantities.values())), strict=True
        ):
            unload_from = trip.stops[stop_number - 1].unload_from
            figures = (part * figure for figure in whole)
            line = (*order, truck.name, trip_number, stop_number, unload_from, quantity, *figures)
            yield DeliveryRecord._make(
                (*line, quantity, trip.back, vehicle.driver, vehicle.carrier, *[None] * 9)
            )


def _quantities(trip: TripTimes) -> dict[tuple[int, Order], float]:
    quantities: dict[tuple[int, Order], float] = defaultdict(float)
    for stop_number, stop in enumerate(trip.stops, 1):
        for drop in stop.drops:
            quantities[stop_number, drop.order] += drop.quantity
    return quantities


def _shares(weights: list[float]) -> list[float]:
    total = sum(weights)
    return [weight / total if total > 0 else 1 / len(weights) for weight in weights]


def _unserved(problem: Problem, plan: Plan, deliveries: tuple[DeliveryRecord, ...]) -> dict[Order, float]:
    delivered: dict[tuple[str, str], float] = defaultdict(float)
    for delivery in deliveries:
        delivered[delivery[:2]] += delivery.quantity
    unserved: dict[Order, float] = defaultdict(float)
    for entry in plan.unserved:
        if entry.order in problem.tank and entry.order not in problem.orders:
            unserved[entry.order] += entry.quantity
    listed = {entry.order for entry in plan.unserved}
    for order, quantity in problem.orders.items():
        due = quantity if order in listed else problem.range_of(order)[0]
        if due - delivered[order] > 1e-6 * quantity:
            unserved[order] = quantity - delivered[order]
    return dict(unserved)
