"""The day against the clock.

view   the widget, with its ruler and its legend
rows   a truck's day as bars
bays   a depot's bays, and who loads there
bars   the time axis, and how each activity is drawn
"""

from vrpus_gui.plan.timeline.view import Timeline

__all__ = ["Timeline"]
