"""The rules of a valid plan in plain Python, sharing no code with the search. Private to VRPUS.

Judging a plan
    timetable       when each truck loads, drives, rests and unloads, and what that costs
    checker         `check`, which applies truck_rules, shared_rules and order_rules
    violation       a broken rule
    gap             how good a plan is, in words
Making trips
    dispatch        loaded, timed trips from a sequence of deliveries
    loading         chooses the compartments
    scheduling      chooses depots, departures and waits
    reasons         why an order is unserved
"""

from core.rules.checker import Report, check, recheck
from core.rules.dispatch import Delivery, deliveries_of, dispatch, free_truck_name, make_trip
from core.rules.order_rules import room_in_tank
from core.rules.reasons import explain_unserved, with_reasons
from core.rules.scheduling import CLOSING_MARGIN_MIN, Bookings, Limits, bay_numbers, retime, tank_limits
from core.rules.timetable import (
    SLACK_MIN,
    Break,
    Costs,
    StopTimes,
    TripTimes,
    TruckTimes,
    costs_of,
    receiving_span,
    timetable,
)
from core.rules.truck_rules import SLACK_QUANTITY, check_truck, load_violations
from core.rules.violation import Rule, Violation, located

__all__ = [
    "CLOSING_MARGIN_MIN",
    "SLACK_MIN",
    "SLACK_QUANTITY",
    "Bookings",
    "Break",
    "Costs",
    "Delivery",
    "Limits",
    "Report",
    "Rule",
    "StopTimes",
    "TripTimes",
    "TruckTimes",
    "Violation",
    "bay_numbers",
    "check",
    "check_truck",
    "costs_of",
    "deliveries_of",
    "dispatch",
    "explain_unserved",
    "free_truck_name",
    "load_violations",
    "located",
    "make_trip",
    "receiving_span",
    "recheck",
    "retime",
    "room_in_tank",
    "tank_limits",
    "timetable",
    "with_reasons",
]
