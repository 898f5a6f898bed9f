"""Weighs a sheet's cells against what its headings suggested."""

from collections import Counter
from dataclasses import replace

from core.excel.detection.evidence.fleet_columns import weigh_fleet
from core.excel.detection.evidence.known import Known
from core.excel.detection.evidence.name_columns import weigh_depots, weigh_products, weigh_stations
from core.excel.detection.evidence.other_columns import (
    weigh_dates,
    weigh_hours,
    weigh_order_numbers,
    weigh_positions,
    weigh_urgency,
)
from core.excel.detection.evidence.profile import Profile, asking_which, profiles
from core.excel.detection.evidence.quantity_columns import (
    weigh_quantities,
    weigh_report,
    weigh_stock,
    weigh_units,
)
from core.excel.detection.evidence.titles import with_titled_station
from core.excel.detection.header_row import map_columns
from core.excel.detection.import_fields import Role
from core.excel.detection.mapping import SheetMapping
from core.excel.readers.grid import Sheet
from core.tables.cell_parsing import is_number

_STEPS = {
    Role.ORDERS: (
        *(weigh_stations, weigh_products, weigh_depots, weigh_dates),
        *(weigh_quantities, weigh_units, weigh_order_numbers, weigh_hours, weigh_urgency),
    ),
    Role.STATIONS: (
        weigh_quantities,
        weigh_products,
        weigh_depots,
        weigh_units,
        weigh_positions,
        weigh_hours,
    ),
    Role.TANKS: (weigh_stations, weigh_products, weigh_report),
    Role.SALES: (weigh_stations, weigh_products, weigh_dates, weigh_report),
    Role.SUPPLY: (weigh_products, weigh_stock),
    Role.DEPOTS: (weigh_positions, weigh_hours),
    Role.TRUCKS: (weigh_fleet,),
}


def weigh(sheet: Sheet, mapping: SheetMapping, known: Known) -> SheetMapping:
    """The mapping as the cells bear it out, with a question wherever they point two ways."""
    if (role := mapping.role) is None or not mapping.columns:
        return mapping
    if mapping.role is Role.ORDERS and _starts_with_an_order(mapping, known):
        bare = map_columns(sheet, mapping.role, mapping.header_row, 0, known.products)
        mapping = replace(mapping, header_rows=0, columns=bare.columns)
    cells = {profile.column.index: profile.cells for profile in profiles(sheet, mapping)}

    def current() -> list[Profile]:
        return [Profile(column, cells[column.index]) for column in mapping.columns if column.index in cells]

    for step in _STEPS.get(role, ()):
        mapping = step(mapping, current(), known)
    if role in (Role.TANKS, Role.SALES):
        mapping = with_titled_station(sheet, mapping, known.stations)
    for field, count in Counter(column.field for column in mapping.columns if column.field).items():
        if count > 1:
            rivals = [Profile(c, cells.get(c.index, {})) for c in mapping.columns if c.field == field]
            mapping = asking_which(mapping, field, rivals)
    return mapping


def _starts_with_an_order(mapping: SheetMapping, known: Known) -> bool:
    """Whether the row that was taken for the header names a station and a figure."""
    if any(column.chosen or column.field in ("id", "name") for column in mapping.columns):
        return False
    headings = [column.heading for column in mapping.columns if not known.products.find(column.heading)]
    return any(map(known.stations.find, headings)) and any(map(is_number, headings))
