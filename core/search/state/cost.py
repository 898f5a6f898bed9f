"""What a truck's day costs (rule 8). No other part of the search knows a rate."""

from core.backends.jit import inlined
from core.backends.records import Array, Table
from core.search.state.data import SearchData, VehicleData


@inlined
def distance_cost(vehicle_class: VehicleData, km: float) -> float:
    return vehicle_class.cost_per_km * km


@inlined
def in_km(vehicle_class: VehicleData, cost: float) -> float:
    """The distance that costs as much."""
    return cost / vehicle_class.cost_per_km


@inlined
def stop_cost(data: SearchData, stops: int) -> float:
    return data.rules.cost_per_stop * stops


@inlined
def shift_cost(vehicle_class: VehicleData, minutes: float) -> float:
    return vehicle_class.cost_per_minute * minutes


@inlined
def truck_cost(data: SearchData, vehicle_class: VehicleData, km: float, stops: int, shift: float) -> float:
    running = distance_cost(vehicle_class, km) + stop_cost(data, stops) + shift_cost(vehicle_class, shift)
    return vehicle_class.fixed_cost + running


def driving_costs(classes: Array[VehicleData], km: Table) -> Table:
    """For Python: what driving so far costs in each class, with the driver's time."""
    return (classes["cost_per_km"] + classes["cost_per_minute"] * classes["minutes_per_km"]) * km
