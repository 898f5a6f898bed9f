"""What happens on the road, as the planner enters it. Private to VRPUS.

`commands` has the menu, `actuals` the form for one trip's facts, and `dialogs` those for a truck that is late
or out of service. What an event does to the plan is decided in `core.editing`.
"""

from vrpus_gui.road.commands import RoadCommands

__all__ = ["RoadCommands"]
