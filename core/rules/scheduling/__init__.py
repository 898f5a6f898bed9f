"""Chooses where and when a truck's trips are loaded, and when it unloads.

bookings    the bays, forecourts and stock that other trucks hold
tasks       a truck's day as a chain of loadings and unloadings, each with its time windows
passes      the earliest, the latest and the shortest schedule of such a chain
breaks      where the driver rests
departures  the best schedule, or the least wrong one, written back into the trips
depots      where each trip is loaded
"""

from core.rules.scheduling.bookings import Bookings, bay_numbers
from core.rules.scheduling.departures import retime
from core.rules.scheduling.depots import schedule, tank_limits
from core.rules.scheduling.tasks import CLOSING_MARGIN_MIN, Limits

__all__ = ["CLOSING_MARGIN_MIN", "Bookings", "Limits", "bay_numbers", "retime", "schedule", "tank_limits"]
