"""The input sheets as editable tables. Private to VRPUS.

tabs             the tabs, side by side
orders           the stations, their orders and the trucks that bring them
trucks           the truck types and their compartments
axles            the dialog that works out a truck's axles
placing          the dialog that gives a place its position
settings_form    the settings
other_tables     every rare table, and the `matrix` of distances or driving times
traffic          the chart of speeds above the Traffic table
pages            a grid with its buttons, of which those tabs are made
more_columns     the menu of rare columns
rows             one table as a grid's data
faults           the list of bad cells
grid             the grid itself
"""

from vrpus_gui.tables.faults import FaultList
from vrpus_gui.tables.tabs import InputTabs

__all__ = ["FaultList", "InputTabs"]
