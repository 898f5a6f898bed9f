"""Compiles the package's entries, or loads them from the cache."""

from functools import cache

from core.backends.jit import warming_up
from core.model import Compartment, Depot, Order, Problem, Product, Station, Truck, TruckType
from core.rules import Delivery
from core.truckday.bookings import Bookings
from core.truckday.compartments import make_trip
from core.truckday.schedules import schedule, warm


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
        trip = make_trip(problem, problem.truck_types[0], [Delivery(Order("A", "P"), 1.0)])
        schedule(problem, Truck("T", "T", (trip,)), Bookings(problem))
    warm.set()
    seal(folder)
