"""What a dispatcher would do to a valid plan where it costs nothing, and would say of it. Private to VRPUS.

dispatch      a truck's depots and times, once its trips are loaded
finishing     `finish`, the last pass over a plan
preferences   what a dispatcher minds in a truck's day, as one penalty
draft         the plan while it is finished, which takes only changes that are valid and no dearer
sequences     another order of one truck's trips and stops
exchanges     trips that change trucks, and a smaller truck
fleet         the trucks by name, and which of several like trucks drives which day
matching      a new plan made as like the old one as it can be
turns         who gets which day, by the drivers' rest and work
quantities    more for an order that goes in part, and even shares of short stock
remarks       what the planner should know, though no rule is broken
"""

from core.dispatching.dispatch import dispatch
from core.dispatching.finishing import finish
from core.dispatching.fleet import like_spare, spare_names
from core.dispatching.matching import like_the_old, with_old_names
from core.dispatching.remarks import Remark, remarks
from core.dispatching.turns import DAYS_COUNTED, PastShift, with_turns

__all__ = [
    "DAYS_COUNTED",
    "PastShift",
    "Remark",
    "dispatch",
    "finish",
    "like_spare",
    "like_the_old",
    "remarks",
    "spare_names",
    "with_old_names",
    "with_turns",
]
