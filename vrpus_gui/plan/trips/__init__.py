"""The trip list.

panel   the list and the bar above it
rows    the rows of a truck, a trip, a stop and a broken rule
"""

from vrpus_gui.plan.trips.panel import TripPanel

__all__ = ["TripPanel"]
