"""The plan as a trip list, a timeline and a list of problems, and changing it by hand. Private to VRPUS.

trips, timeline, tray   the three views; the tray holds the problems and the unserved orders
filter_bar              narrows them, and the map, to a depot, a truck or a station
changes_dialog          what an update changed
row_view, chips         the scrolling list of painted rows that the views share, and an order's tag
editing                 selection, drag and drop, and the commands
view_model              what the views look up about a plan
"""

from vrpus_gui.plan.changes_dialog import ChangesDialog
from vrpus_gui.plan.filter_bar import FilterBar
from vrpus_gui.plan.timeline import Timeline
from vrpus_gui.plan.tray import Tray
from vrpus_gui.plan.trips import TripPanel

__all__ = ["ChangesDialog", "FilterBar", "Timeline", "Tray", "TripPanel"]
