"""The rules of a valid plan in plain Python, sharing no code with the search. Private to VRPUS.

timetable       when each truck loads, drives, rests and unloads, and what that costs
checker         `check`, which applies truck_rules, shared_rules and order_rules
violation       a broken rule
chances         how likely each limit of time is to be kept, given Variation
gap             how good a plan is, in words
deliveries      what a trip delivers, order by order, and which trucks carry each order
balance         the axles' loads, part loads and groups, leg by leg
"""

from core.rules.chances import Chances, chances
from core.rules.checker import Report, avoidable_violations, check, recheck
from core.rules.deliveries import Delivery, deliveries_of
from core.rules.shared_rules import bay_numbers
from core.rules.tank_room import (
    into_tanks,
    is_in_reading,
    most_daily_sales,
    must_fit,
    room_from,
    room_in_tank,
)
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
from core.rules.truck_rules import SLACK_QUANTITY, check_truck, every_violation, load_violations
from core.rules.violation import Rule, Violation, located

__all__ = [
    "SLACK_MIN",
    "SLACK_QUANTITY",
    "Break",
    "Chances",
    "Costs",
    "Delivery",
    "Report",
    "Rule",
    "StopTimes",
    "TripTimes",
    "TruckTimes",
    "Violation",
    "avoidable_violations",
    "bay_numbers",
    "chances",
    "check",
    "check_truck",
    "costs_of",
    "deliveries_of",
    "every_violation",
    "into_tanks",
    "is_in_reading",
    "load_violations",
    "located",
    "most_daily_sales",
    "must_fit",
    "receiving_span",
    "recheck",
    "room_from",
    "room_in_tank",
    "timetable",
]
