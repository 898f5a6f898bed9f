"""A small depot and a planned day, both worked out by hand."""

import datetime
from dataclasses import replace

from core.history import record_of
from core.model import Drop, Plan, Trip, Truck, Unserved, verbatim
from core.rules import check
from core.store import SavedDay
from core.tables import tables_from
from tests.builders import triangle, truck_type

DATE = datetime.date(2025, 3, 3)


def planned(quantity=3.0, date=DATE):
    """One trip of 36 km and 36 minutes, at a cost of 136, with 20 of room. B's 5 of Q stay unserved."""
    problem = triangle(
        {"P": quantity}, {"P": 1.0, "Q": 5.0}, truck_type(10, 10, available=2), unit="L", date=date
    )
    trip = Trip((Drop("A", "P", 1, quantity), Drop("B", "P", 2, 1.0)), 60.0)
    return problem, Plan((Truck("T 1", "T", (trip,)),), (Unserved("B", "Q", 5.0, verbatim("No room.")),))


def record(quantity=3.0, date=DATE):
    problem, plan = planned(quantity, date)
    return record_of(date, problem, plan, check(problem, plan))


def save(store, depot, quantity=3.0, date=DATE, *, revision=None, sales=None, **more):
    problem, plan = planned(quantity, date)
    day = SavedDay(date, replace(tables_from(problem), sales=sales), plan, {"printed": {"T 1": 2}}, revision)
    return store.save_day(depot, day, record(quantity, date), **more)
