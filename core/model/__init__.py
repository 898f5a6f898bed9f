"""The day's problem and its plan, as frozen values. The names in `__all__` are public.

Distances are in km and times in minutes from the day's midnight. Quantities are in the workbook's unit.
"""

from core.model.message import CancelledError, Fault, InputError, Message, message, verbatim
from core.model.plan import Drop, Leftover, OperatorUse, Origin, Plan, Trip, Truck, Unserved
from core.model.problem import (
    DAY_MIN,
    MAX_COMPARTMENTS,
    MAX_PRODUCTS,
    MAX_STATIONS,
    Compartment,
    Depot,
    Matrix,
    Order,
    OrderDetails,
    Position,
    Problem,
    Product,
    Settings,
    Station,
    Supply,
    TruckType,
    Vehicle,
)
from core.model.progress import Progress
from core.model.tanks import Sales, Tank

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
    "Leftover",
    "Matrix",
    "Message",
    "OperatorUse",
    "Order",
    "OrderDetails",
    "Origin",
    "Plan",
    "Position",
    "Problem",
    "Product",
    "Progress",
    "Sales",
    "Settings",
    "Station",
    "Supply",
    "Tank",
    "Trip",
    "Truck",
    "TruckType",
    "Unserved",
    "Vehicle",
    "message",
    "verbatim",
]
