"""The day's problem and its plan, as frozen values. Private to VRPUS.

Distances are in km and times in minutes from the day's midnight. Quantities are in the workbook's unit.
"""

from core.model.message import CancelledError, Fault, InputError, Message, message, verbatim
from core.model.plan import Drop, OperatorUse, Origin, Plan, Trip, Truck, Unserved
from core.model.problem import (
    DAY_MIN,
    MAX_COMPARTMENTS,
    MAX_PRODUCTS,
    MAX_STATIONS,
    Compartment,
    Depot,
    Matrix,
    Order,
    Position,
    Problem,
    Product,
    Settings,
    Station,
    TruckType,
)
from core.model.progress import Progress

__all__ = [
    "DAY_MIN",
    "MAX_COMPARTMENTS",
    "MAX_PRODUCTS",
    "MAX_STATIONS",
    "CancelledError",
    "Compartment",
    "Depot",
    "Drop",
    "Fault",
    "InputError",
    "Matrix",
    "Message",
    "OperatorUse",
    "Order",
    "Origin",
    "Plan",
    "Position",
    "Problem",
    "Product",
    "Progress",
    "Settings",
    "Station",
    "Trip",
    "Truck",
    "TruckType",
    "Unserved",
    "message",
    "verbatim",
]
