"""Chooses a truck's times and compartments, for the search and for everything else. Private to VRPUS.

For plans
    schedules      the times of a truck's trips
    compartments   what goes in which compartment of a trip
    bookings       the bays, forecourts and stock that the trucks of a plan hold
    limits         a problem's limits of time as records, and the state from which a truck goes on
    precompile     `warm_up`, before which the kernels run uncompiled
The kernels of time
    timing         chooses the start, the rests and the spans of hours
    simulation     a day from a given start, as planned and on a slow day
    tasks          a day as a flat array
    calendar       when a bay or a forecourt is free
    travel         a leg, with traffic and breaks
    segments       an estimate of a day in constant time
The kernels of loading
    loading        whether a load fits, and the best way in which it does
    loading_score  what makes one valid loading better than another
    balance        spreads a load so that the axles' limits and the rule on part loads hold on every leg
    tanker         a truck's compartments and a trip's load as records
"""

from core.truckday.bookings import Bookings
from core.truckday.compartments import can_carry, largest_load, make_trip, with_fitted_loads
from core.truckday.precompile import warm_up
from core.truckday.schedules import (
    CLOSING_MARGIN_MIN,
    Caution,
    Limits,
    Schedule,
    cautions_of,
    first_arrival,
    retime,
    risk_of,
    schedule,
    warm,
)

__all__ = [
    "CLOSING_MARGIN_MIN",
    "Bookings",
    "Caution",
    "Limits",
    "Schedule",
    "can_carry",
    "cautions_of",
    "first_arrival",
    "largest_load",
    "make_trip",
    "retime",
    "risk_of",
    "schedule",
    "warm",
    "warm_up",
    "with_fitted_loads",
]
