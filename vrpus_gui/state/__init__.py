"""The open day, apart from any view. Private to VRPUS.

`document` is what views read and change. Each of its undo steps is a `day_state`. `membership` ties the day
to a depot in the store, and `plan_filter` holds what is in view and what the planner has picked.
"""

from vrpus_gui.state.day_state import CheckedPlan, DayState
from vrpus_gui.state.document import Document
from vrpus_gui.state.membership import DayNotes, Membership
from vrpus_gui.state.plan_filter import Selection

__all__ = ["CheckedPlan", "DayNotes", "DayState", "Document", "Membership", "Selection"]
