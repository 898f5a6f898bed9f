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
