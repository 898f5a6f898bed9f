"""What a dispatcher would do to a valid plan where it costs nothing, and would say of it. Private to VRPUS.

dispatch      a truck's depots and times, once its trips are loaded
finishing     `finish`, the last pass over a plan
preferences   what a dispatcher minds in a truck's day, as one penalty
draft         the plan while it is finished, which takes only changes that are valid and no dearer
sequences     another order of one truck's trips and stops
exchanges     trips that change trucks, and a smaller truck
matching      which of several like trucks drives which day
compartments  loads that fit their compartments well
remarks       what the planner should know, though no rule is broken
"""

from core.dispatching.compartments import with_fitted_loads
from core.dispatching.dispatch import dispatch, tank_limits
from core.dispatching.finishing import finish
from core.dispatching.matching import like_types
from core.dispatching.remarks import Remark, remarks

__all__ = [
    "Remark",
    "dispatch",
    "finish",
    "like_types",
    "remarks",
    "tank_limits",
    "with_fitted_loads",
]
