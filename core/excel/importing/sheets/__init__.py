"""A reader for each kind of sheet.

day_reader      what they share: the rows so far, and the look-up of names
row_reader      any table's declared columns; settings
place_reader    stations and depots
order_reader    orders, from a row each or a column for each product
todays_details  the priority and hours that orders bring
fleet_reader    trucks and compartments
fact_reader     what was loaded and received
supply_reader   the depots' stock
shared_depots   where a fleet that names no depot may load
matrix_reader   distances and times
"""

from core.excel.importing.sheets.day_reader import DayReader
from core.excel.importing.sheets.fleet_reader import read_fleet
from core.excel.importing.sheets.matrix_reader import read_matrices
from core.excel.importing.sheets.order_reader import OrderBook
from core.excel.importing.sheets.place_reader import read_depots, read_stations
from core.excel.importing.sheets.row_reader import read_rows, read_settings, setting
from core.excel.importing.sheets.shared_depots import link_depots, share_depots
from core.excel.importing.sheets.supply_reader import read_supply

__all__ = [
    "DayReader",
    "OrderBook",
    "link_depots",
    "read_depots",
    "read_fleet",
    "read_matrices",
    "read_rows",
    "read_settings",
    "read_stations",
    "read_supply",
    "setting",
    "share_depots",
]
