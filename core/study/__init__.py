"""Studies: past days solved again, to answer "what if". Nothing here writes to a depot. Private to VRPUS.

studies     the three studies: a change, the size of the fleet, and the depot's own trips
changes     a change to one cell of every day, such as Trucks/Semi/Available=4
own_trips   the trips that were dispatched by hand, as plans
runner      solves many days side by side, each with several seeds
results     a study's figures, and what they say
workbook    writes a study as Excel
"""

from core.study.changes import LEFT_OUT, changeable_rows, parse_change, present_value
from core.study.results import ITEMS, Study, StudyDay
from core.study.runner import Runner
from core.study.studies import fleet_study, own_trips_study, what_if

__all__ = [
    "ITEMS",
    "LEFT_OUT",
    "Runner",
    "Study",
    "StudyDay",
    "changeable_rows",
    "fleet_study",
    "own_trips_study",
    "parse_change",
    "present_value",
    "what_if",
]
