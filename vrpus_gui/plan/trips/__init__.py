"""The trip list.

panel   the list with the bar above it
view    the list, and which trucks are folded
table   the rows of a folded truck
rows    the rows of an open truck, and of a broken rule
"""

from vrpus_gui.plan.trips.panel import TripPanel

__all__ = ["TripPanel"]
