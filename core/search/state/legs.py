"""Reading a solution's links, and the time that a leg or a stop takes."""

import math

import numpy as np

from core.backends.jit import inlined
from core.search.state.data import SearchData, VehicleData
from core.search.state.records import Node, Solution


@inlined
def unassigned_ring(data: SearchData) -> int:
    """The node that closes the ring of unassigned orders."""
    return data.rules.orders


@inlined
def start_of(data: SearchData, trip: int) -> int:
    """A trip's first node. The one after it in the array is the trip's last."""
    return data.rules.orders + 2 + 2 * trip


@inlined
def first_order(data: SearchData, solution: Solution, trip: int) -> int:
    return signed(solution.nodes[start_of(data, trip)].next)


@inlined
def truck_of(solution: Solution, node: int) -> int:
    return solution.trips[solution.nodes[node].trip].truck


@inlined
def signed(index: int) -> int:
    """Links are unsigned, which indexes fastest; numba makes a float of one that meets a signed number."""
    return int(np.int64(index))


@inlined
def beside(node: Node, forward: bool) -> int:
    return node.next if forward else node.prev


@inlined
def step(solution: Solution, index: int, forward: bool) -> int:
    return signed(beside(solution.nodes[index], forward))


@inlined
def drive_minutes(data: SearchData, vehicle_class: VehicleData, origin: int, target: int) -> float:
    """At the day's highest speed. A leg with no road takes as long as the way round."""
    if data.rules.has_times and not math.isnan(data.minutes[origin, target]):
        return float(data.minutes[origin, target])
    km = float(data.km[origin, target])
    return (km if km < data.rules.no_road else km - data.rules.no_road) * vehicle_class.minutes_per_km


@inlined
def unloading_minutes(data: SearchData, order: int, stops: int, quantity: float) -> float:
    """The time at the order's station, for so many stops and so much fuel."""
    return stops * data.orders[order].service + quantity * data.rules.minutes_per_unit


@inlined
def added_stops(data: SearchData, solution: Solution, before: int, place: int, after: int) -> int:
    """How many stops more a trip has with a call at `place` between the two nodes: 2 if it cuts one."""
    a, b = solution.nodes[before].place, solution.nodes[after].place
    return 0 if place == a or place == b else 1 + int(a == b and before < data.rules.orders)  # noqa: SIM109


@inlined
def added_minutes(
    data: SearchData,
    solution: Solution,
    vehicle_class: VehicleData,
    gap: tuple[int, int],
    order: int,
    quantity: float,
) -> float:
    """How much longer a truck is busy with this quantity for the order's station between the two nodes."""
    before, after = gap
    a, here, b = solution.nodes[before].place, solution.nodes[order].place, solution.nodes[after].place
    stops = added_stops(data, solution, before, here, after)
    minutes = unloading_minutes(data, order, min(stops, 1), quantity)
    if stops > 0:
        minutes += drive_minutes(data, vehicle_class, a, here) + drive_minutes(data, vehicle_class, here, b)
        minutes -= drive_minutes(data, vehicle_class, a, b)
    return minutes + unloading_minutes(data, before, 1, 0.0) if stops > 1 else minutes
