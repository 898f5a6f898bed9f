"""What the loader and the driver must know of a load: the axles leg by leg, and diesel after petrol."""

import math
from dataclasses import replace

from core.model import Drop, Message, Problem, Truck, message
from core.model.fuels import Fuel, fuel_of
from core.rules.balance import AxleLoad, axle_loads


def axles_by_leg(problem: Problem, truck: Truck, trip_index: int) -> list[list[AxleLoad]]:
    """At departure and after each stop, with any fuel that goes back. Empty if the truck has no axles."""
    trip, truck_type = truck.trips[trip_index], problem.truck_type.get(truck.truck_type)
    back = (Drop("", e.product, e.compartment, e.quantity) for e in truck.leftovers_of(trip))
    loaded = replace(trip, drops=(*trip.drops, *back))
    if not (truck_type and truck_type.axles) or any(d.product not in problem.product for d in loaded.drops):
        return []
    return axle_loads(problem, truck_type, loaded)[: len(trip.stops) + 1]


def switch_loading(problem: Problem, truck: Truck, trip_index: int) -> Message | None:
    """A warning where diesel goes into a compartment that last held petrol, whose vapour may ignite."""
    fuels = {product.name: fuel_of(product) for product in problem.products}
    overnight = (each for each in (*problem.emptied, *problem.aboard) if each.truck == truck.name)
    last, trip = {each.compartment: each.product for each in overnight}, truck.trips[trip_index]
    earlier = [(each.depart, part) for each in truck.trips[:trip_index] for part in truck.load_of(each)]
    # A load that lost all its stops came before any trip that is still open, as in `truck_fuel`.
    until = trip.depart if trip_index < truck.frozen_trips else math.inf
    earlier += ((each.depart, each) for each in truck.leftovers_of(None) if each.depart < until)
    last |= {part.compartment: part.product for _, part in sorted(earlier, key=lambda each: each[0])}
    numbers = {
        drop.compartment
        for drop in trip.drops
        if fuels.get(drop.product) is Fuel.DIESEL and fuels.get(last.get(drop.compartment, "")) is Fuel.PETROL
    }
    if not numbers:
        return None
    listed = ", ".join(map(str, sorted(numbers)))
    return message(
        "Diesel follows petrol in compartment {numbers}. Drain it, and load slowly.", numbers=listed
    )
