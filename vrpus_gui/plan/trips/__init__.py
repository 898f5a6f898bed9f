"""The trip list.

panel   the list with the bar above it
view    the list, and which trucks are folded
table   the rows of a folded truck
notes   the rows of a broken rule, a remark, the axles, an empty run, a wait and a break
rows    the rows of an open truck
"""

from vrpus_gui.plan.trips.panel import TripPanel

__all__ = ["TripPanel"]
