"""A plan that uses every column and lock of format 1. `format-1.xlsx` holds it, and must never
be rewritten.
"""

import math
from dataclasses import replace

import numpy as np

from core.model import (
    Compartment,
    Depot,
    Drop,
    Matrix,
    Order,
    Origin,
    Plan,
    Problem,
    Product,
    Settings,
    Station,
    Trip,
    Truck,
    TruckType,
    Unserved,
    verbatim,
)

NAN = math.nan
PROBLEM = Problem(
    products=(Product("92#", 360.0, 0.75), Product("0#柴油", 480.0, 0.8)),
    stations=(
        Station("0007", (121.5, 31.25), {"92#": 9000.0, "0#柴油": 1200.5}, "东站", 420.0, 1020.0, 30.0),
        Station("8", (121.6, 31.3), {"0#柴油": 4000.0}, "=1+1", 1320.0, 600.0, 15.0, ("Small", "Big"), 1),
    ),
    depots=(Depot("D", (121.3, 31.2), 300.0, 1440.0, 45.0, "Main depot"), Depot("Yard", (121.31, 31.21))),
    truck_types=(
        TruckType(
            "Big",
            45.0,
            (Compartment(9000.0, "0#柴油"), Compartment(7000.0)),
            "D",
            "Yard",
            2,
            900.0,
            6.5,
            2,
            600.0,
            12500.0,
        ),
        TruckType("Small", 50.0, (Compartment(5000.0),), "D", "D", metered=False),
    ),
    settings=Settings(False, "L", 1.25, 600.0, "GCJ-02"),
    geographic=True,
    distances=Matrix(
        ("D", "0007", "8", "Yard"),
        np.array([[0, 25.125, 40, 2], [26, 0, 12, 24], [NAN, NAN, 0, math.inf], [NAN, NAN, NAN, 0]]),
        np.array([[0, 1, 0, 1], [1, 0, 0, 0], [0, 0, 0, 0], [0, 0, 0, 0]], bool),
    ),
    times=Matrix(("D", "0007"), np.array([[NAN, 30.5], [NAN, NAN]])),
)
FIRST = Trip((Drop("0007", "0#柴油", 1, 1200.5), Drop("0007", "92#", 2, 7000.0)), 400.0, frozen=True)
BIG = Truck("Big 1", "Big", (FIRST, Trip((Drop("0007", "92#", 2, 2000.0),), 600.25)))
SMALL = Truck("沪A 12345", "Small", (Trip((Drop("8", "0#柴油", 1, 4000.0),), 360.0),))
COST = 900 + 6.5 * (2 * 25.125 + 26 + 24) + 80
AS_SAVED = Plan(
    (BIG, SMALL),
    (),
    {Order("8", "0#柴油"): SMALL.name},
    frozenset({"Big 2"}),
    1500.0,
    Origin("alns", 2.5, 1000, 2000.0),
)
# A bound says nothing about a plan in which a frozen trip has part of an order, so it is not saved with one.
PLAN = replace(AS_SAVED, lower_bound=None)
BOUNDED = replace(AS_SAVED, trucks=(replace(BIG, trips=(replace(FIRST, frozen=False), BIG.trips[1])), SMALL))
SHORT = Plan(
    (BIG,), (Unserved("8", "0#柴油", 4000.0, verbatim("Closed today")),), {Order("8", "0#柴油"): "Big 1"}
)
