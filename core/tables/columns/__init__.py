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

COLUMNS: dict[Table, tuple[Column, ...]] = {
    Table.STATIONS: places.STATIONS,
    Table.PRODUCTS: products.PRODUCTS,
    Table.DEPOTS: places.DEPOTS,
    Table.TRUCKS: trucks.TRUCKS,
    Table.COMPARTMENTS: trucks.COMPARTMENTS,
    Table.SETTINGS: settings.SETTINGS,
    Table.SUPPLY: stocks.SUPPLY,
    Table.TANKS: stocks.TANKS,
    Table.VEHICLES: trucks.VEHICLES,
    Table.TRAFFIC: days.TRAFFIC,
    Table.AXLES: trucks.AXLES,
    Table.CALENDAR: days.CALENDAR,
    Table.ABOARD: trucks.ABOARD,
    Table.TARIFFS: tariffs.TARIFFS,
}
MODELS: dict[Table, type] = {
    Table.STATIONS: Station,
    Table.PRODUCTS: Product,
    Table.DEPOTS: Depot,
    Table.TRUCKS: TruckType,
    Table.COMPARTMENTS: Compartment,
    Table.SETTINGS: Settings,
    Table.SUPPLY: Supply,
    Table.TANKS: Tank,
    Table.VEHICLES: Vehicle,
    Table.TRAFFIC: Traffic,
    Table.AXLES: Axle,
    Table.CALENDAR: CalendarEntry,
    Table.ABOARD: Aboard,
    Table.TARIFFS: Tariff,
}
"""The class that a row of each table becomes."""
