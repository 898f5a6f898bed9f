"""The Tanks tab: every tank's level and need, and what the plan does about it.

page      the tab: its tools, the list above one tank, or the table
week      the coming days, and the planner's word on today's total
listing   the list of tanks, with their level bars
detail    one tank: its chart, and the planner's word on it
chart     a tank's past and coming level
checking  points out doubtful readings before they are planned
"""

from vrpus_gui.tanks.checking import ReadingCheck
from vrpus_gui.tanks.page import TanksPage

__all__ = ["ReadingCheck", "TanksPage"]
