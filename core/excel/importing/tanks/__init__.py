"""Reads the stations' tanks and their sales.

readings   reports of what the tanks hold, into the Tanks table
sales      a history of sales, quickly
periods    weekly, monthly and running figures as daily ones
context    a report's dates and its one station, and the day that is planned
notes      the doubtful readings, for the import's report
"""

from core.excel.importing.tanks.notes import tank_notes
from core.excel.importing.tanks.readings import read_tanks
from core.excel.importing.tanks.sales import read_sales

__all__ = ["read_sales", "read_tanks", "tank_notes"]
