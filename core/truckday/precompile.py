"""Compiles the package's entries, or loads them from the cache."""

from functools import cache

from core.backends.jit import warming_up
from core.model import Compartment, Depot, Drop, Problem, Product, Station, Trip, Truck, TruckType
from core.truckday.bookings import Bookings
from core.truckday.schedules import schedule


@cache
def warm_up() -> None:
    """Calls each entry once. All problems give the same types of array, so one tiny day is enough."""
    from core.backends.jit_cache import folder_of, seal

    folder = folder_of("truckday")
    problem = Problem(
        (Product("P"),),
        (Station("A", (1.0, 0.0), {"P": 1.0}),),
        (Depot("D", (0.0, 0.0)),),
        (TruckType("T", 60.0, (Compartment(1.0),), "D", "D"),),
    )
    with warming_up():
        schedule(problem, Truck("T", "T", (Trip((Drop("A", "P", 1, 1.0),), 0.0),)), Bookings(problem))
    seal(folder)
