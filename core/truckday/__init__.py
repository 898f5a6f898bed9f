"""Chooses a truck's times and compartments, for the search and for everything else. Private to VRPUS.

bookings    the bays, forecourts and stock that the trucks of a plan hold
precompile  `warm_up`, before which the kernels run uncompiled
"""

from core.truckday.bookings import CLOSING_MARGIN_MIN, Bookings
from core.truckday.precompile import warm_up

__all__ = ["CLOSING_MARGIN_MIN", "Bookings", "warm_up"]
