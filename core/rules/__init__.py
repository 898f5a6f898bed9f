"""The rules of a valid plan in plain Python, sharing no code with the search. Private to VRPUS."""

from core.rules.checker import Report, check, check_truck
from core.rules.dispatch import Delivery, deliveries_of, dispatch, free_truck_name, make_trip
from core.rules.reasons import explain_unserved
from core.rules.timetable import StopTimes, TripTimes, TruckTimes, timetable
from core.rules.violation import Rule, Violation

__all__ = [
    "Delivery",
    "Report",
    "Rule",
    "StopTimes",
    "TripTimes",
    "TruckTimes",
    "Violation",
    "check",
    "check_truck",
    "deliveries_of",
    "dispatch",
    "explain_unserved",
    "free_truck_name",
    "make_trip",
    "timetable",
]
