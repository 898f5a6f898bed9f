"""Leads a planner from the products to a first plan, with no workbook. Private to VRPUS.

`dialog` turns the `pages`, each of which asks for a part of `core.depot.FirstDay`.
"""

from vrpus_gui.first_day.dialog import FirstDayDialog

__all__ = ["FirstDayDialog"]
