"""A small day on a line: the depot at 0 km, A at 30, B at 60 and C at 90, driven at 60 km/h."""

from dataclasses import replace

from core.actuals import ActualRow, record
from core.editing.picks import truck_named
from core.editing.trip_facts import with_trip_facts
from core.model import (
    Actual,
    Compartment,
    Depot,
    Drop,
    Plan,
    Problem,
    Product,
    Station,
    Trip,
    Truck,
    TruckType,
)

PROBLEM = Problem(
    products=(Product("Petrol"), Product("Diesel")),
    stations=(
        Station("A", (30.0, 0.0), {"Petrol": 6000.0}, service_min=20.0),
        Station("B", (60.0, 0.0), {"Petrol": 4000.0}, service_min=20.0),
        Station("C", (90.0, 0.0), {"Diesel": 9000.0}, service_min=20.0),
    ),
    depots=(Depot("D", (0.0, 0.0), opens=360.0, loading_min=30.0),),
    truck_types=(
        TruckType("T", 60.0, (Compartment(6000.0), Compartment(6000.0)), "D", "D", 2, 100.0, max_trips=3),
    ),
)
# It loads at 6:00, unloads at A from 7:00 and at B from 7:50, and is back at 9:10.
FIRST = Trip((Drop("A", "Petrol", 1, 6000.0), Drop("B", "Petrol", 2, 4000.0)), 390.0)
SECOND = Trip((Drop("C", "Diesel", 1, 6000.0), Drop("C", "Diesel", 2, 3000.0)), 580.0)
PLAN = Plan((Truck("T 1", "T", (FIRST, SECOND)),))


def with_facts(*actuals, trip=1, plan=PLAN, problem=PROBLEM):
    return record(problem, plan, (ActualRow("T 1", trip, actual) for actual in actuals))


def took(problem, plan, name, trip_index, order, quantity):
    """As the form of a trip's facts records it."""
    known = truck_named(plan, name).trips[trip_index].actuals
    rows = [*(row for row in known if not row.expected), Actual(*order, received=quantity)]
    return with_trip_facts(problem, plan, name, trip_index, rows)


def received(station, quantity, **more):
    return Actual(station, "Petrol", received=quantity, **more)


def changed(station, problem=PROBLEM, **fields):
    stations = (replace(each, **fields) if each.id == station else each for each in problem.stations)
    return replace(problem, stations=tuple(stations))
