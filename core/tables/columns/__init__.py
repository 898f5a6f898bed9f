"""Every column of the input, declared once, with its model field and the headings that depots use for it.

places      Stations, Depots
orders      the further columns of Orders
products    Products
trucks      Trucks, Compartments, Axles, Drivers, Aboard
days        Traffic, Calendar
stocks      Supply, Tanks
tariffs     Tariffs
sales       Sales
settings    Settings
words       yes, no, no road
"""

from core.model import (
    Aboard,
    Axle,
    CalendarEntry,
    Compartment,
    Depot,
    Product,
    Settings,
    Station,
    Supply,
    Tank,
    Tariff,
    Traffic,
    TruckType,
    Vehicle,
)
from core.tables.columns import days, places, products, settings, stocks, tariffs, trucks
from core.tables.columns.orders import MAX, MIN, ORDER_DETAILS, ORDERS_SHEET, QUANTITY
from core.tables.columns.places import CLOSES, LATITUDE, LONGITUDE, NAME, OPENS, STATION
from core.tables.columns.products import PRODUCT
from core.tables.columns.trucks import CAPACITY, COMPARTMENT, RESERVED, TRUCK_TYPE
from core.tables.columns.words import NO, NO_ROAD, YES
from core.tables.schema import Column, Table

__all__ = [
    "CAPACITY",
    "CLOSES",
    "COLUMNS",
    "COMPARTMENT",
    "LATITUDE",
    "LONGITUDE",
    "MAX",
    "MIN",
    "MODELS",
    "NAME",
    "NO",
    "NO_ROAD",
    "OPENS",
    "ORDERS_SHEET",
    "ORDER_DETAILS",
    "PRODUCT",
    "QUANTITY",
    "RESERVED",
    "STATION",
    "TRUCK_TYPE",
    "YES",
]

_TABLES: dict[Table, tuple[type, tuple[Column, ...]]] = {
    Table.STATIONS: (Station, places.STATIONS),
    Table.PRODUCTS: (Product, products.PRODUCTS),
    Table.DEPOTS: (Depot, places.DEPOTS),
    Table.TRUCKS: (TruckType, trucks.TRUCKS),
    Table.COMPARTMENTS: (Compartment, trucks.COMPARTMENTS),
    Table.SETTINGS: (Settings, settings.SETTINGS),
    Table.SUPPLY: (Supply, stocks.SUPPLY),
    Table.TANKS: (Tank, stocks.TANKS),
    Table.VEHICLES: (Vehicle, trucks.VEHICLES),
    Table.TRAFFIC: (Traffic, days.TRAFFIC),
    Table.AXLES: (Axle, trucks.AXLES),
    Table.CALENDAR: (CalendarEntry, days.CALENDAR),
    Table.ABOARD: (Aboard, trucks.ABOARD),
    Table.TARIFFS: (Tariff, tariffs.TARIFFS),
}
COLUMNS = {table: columns for table, (_, columns) in _TABLES.items()}
MODELS = {table: model for table, (model, _) in _TABLES.items()}
"""The class that a row of each table becomes."""
