"""A row's values, and the faults that it has on its own."""

import re
from functools import lru_cache

from core.model import (
    MAX_STATIONS,
    Message,
    message,
)
from core.tables.cell_parsing import Cell, CellError, is_blank, is_total
from core.tables.column_values import value_of
from core.tables.columns import COLUMNS, LATITUDE, LONGITUDE
from core.tables.name_matching import Word, fold
from core.tables.schema import QUANTITY_PREFIX, Table, quantity_column
from core.tables.tables import fixed_columns
from core.tables.truck_columns import PRODUCT

_STATION_HEADINGS = {
    fold(form)
    for column in (*COLUMNS[Table.STATIONS], LONGITUDE, LATITUDE, PRODUCT)
    for spelling in column.heading.spellings[:2]
    for form in (spelling, re.split("[(（]", spelling)[0])
}


@lru_cache(maxsize=2 * MAX_STATIONS)
def parse_row(
    table: Table, geographic: bool, items: tuple[tuple[str, Cell], ...]
) -> tuple[dict[str, Cell], dict[str, Message]] | None:
    """Values and faults, or None for a blank row. Cached, since an edit changes one row of thousands."""
    cells = dict(items)
    if all(map(is_blank, cells.values())):
        return None
    ordered = (key.removeprefix(QUANTITY_PREFIX) for key in cells if key.startswith(QUANTITY_PREFIX))
    values: dict[str, Cell] = {}
    faults = {}
    for column in (*fixed_columns(table, geographic), *map(quantity_column, ordered)):
        try:
            if (value := value_of(column, cells.get(column.key))) is not None:
                values[column.key] = value
            elif column.required:
                faults[column.key] = missing(column.heading)
        except CellError as error:
            faults[column.key] = error.text
    if isinstance(name := values.get("id"), str) and (text := _misleading(table, name)):
        faults["id"] = text
    return values, faults


def _misleading(table: Table, name: str) -> Message | None:
    """Why a saved workbook could not be read back with this name in it."""
    is_brand = table in (Table.STATIONS, Table.DEPOTS) and fold(name).endswith("total")
    if is_total(name) and not is_brand:
        return message("In a workbook, “{name}” would be taken for a row of totals. Rename it.", name=name)
    if table is Table.PRODUCTS and fold(name) in _STATION_HEADINGS:
        return message("“{name}” heads another column of the stations. Rename the product.", name=name)
    return None


def missing(heading: Word) -> Message:
    return message("{column} is missing. Fill it in.", column=heading.label)
