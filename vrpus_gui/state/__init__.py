"""The open day, apart from any view. Private to VRPUS.

`document` is what views read and change. Each of its undo steps is a `day_state`. `membership` ties the day
to a depot in the store, `selection` holds what the planner has picked, and `plan_filter` what is in view.
"""

from vrpus_gui.state.day_state import CheckedPlan
from vrpus_gui.state.document import Document
from vrpus_gui.state.membership import DayNotes, Membership
from vrpus_gui.state.selection import Selection

__all__ = ["CheckedPlan", "DayNotes", "Document", "Membership", "Selection"]
