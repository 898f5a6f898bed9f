"""A row's values, and the faults that it has on its own."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any

from core.model import MAX_STATIONS, Message, message
from core.tables.cell_parsing import Cell, CellError, is_blank, is_total
from core.tables.column_values import value_of
from core.tables.columns import COLUMNS, LATITUDE, LONGITUDE, MAX, MIN, ORDER_DETAILS, PRODUCT
from core.tables.name_matching import Word, fold
from core.tables.schema import (
    Column,
    Table,
    detail_column,
    detail_key,
    product_of,
    quantity_column,
    quantity_key,
)
from core.tables.tables import default_quantity, fixed_columns

_STATION_HEADINGS = {
    fold(form)
    for column in (*COLUMNS[Table.STATIONS], LONGITUDE, LATITUDE, PRODUCT)
    if not column.rare
    for spelling in column.heading.spellings[:2]
    for form in (spelling, re.split("[(（]", spelling)[0])
}
_Faults = Iterator[tuple[str, Message]]
"""Each with the key of its cell."""


@lru_cache(maxsize=4 * MAX_STATIONS)
def parse_row(
    table: Table, geographic: bool, items: tuple[tuple[str, Cell], ...]
) -> tuple[dict[str, Cell], dict[str, Message]] | None:
    """Values and faults, or None for a blank row. Cached, since an edit changes one row of thousands."""
    cells = dict(items)
    if all(map(is_blank, cells.values())):
        return None
    products, columns = _columns_of(table, geographic, tuple(cells))
    values: dict[str, Cell] = {}
    faults = {}
    for column in columns:
        try:
            if (value := value_of(column, cells.get(column.key))) is not None:
                values[column.key] = value
            elif column.required:
                faults[column.key] = missing(column.heading)
        except CellError as error:
            faults[column.key] = error.text
    for product in products:
        _fill_in_quantity(values, product)
    lacking = _lacking(table, values.keys() | faults.keys())
    for key, text in (*lacking, *_contradictions(values), *_bad_ranges(values, products)):
        faults.setdefault(key, text)
    if isinstance(name := values.get("id"), str) and (why := _misleading(table, name)):
        faults["id"] = why
    return values, faults


@lru_cache(maxsize=1024)
def _columns_of(table: Table, geographic: bool, keys: tuple[str, ...]) -> tuple[list[str], list[Column]]:
    """The products that a row with these keys orders, and the columns to check. Rows share their keys."""
    products = list(dict.fromkeys(filter(None, map(product_of, keys))))
    details = (detail_column(detail, product) for product in products for detail in ORDER_DETAILS)
    every = (*fixed_columns(table, geographic), *map(quantity_column, products), *details)
    return products, [column for column in every if column.key in keys or column.required]


def _fill_in_quantity(values: dict[str, Any], product: str) -> None:
    least, most = (values.get(detail_key(end.key, product)) for end in (MIN, MAX))
    if quantity := default_quantity(least, most):
        values.setdefault(quantity_key(product), quantity)


def _lacking(table: Table, filled: Collection[str]) -> _Faults:
    """The cells that are filled without one that they need."""
    if ("x" in filled) != ("y" in filled):
        yield "y" if "x" in filled else "x", message("One coordinate is missing. Give both or neither.")
    for column in COLUMNS[table]:
        if column.needs and column.key in filled and column.needs not in filled:
            needed = next(other for other in COLUMNS[table] if other.key == column.needs)
            text = message(
                "{given} is given without {missing}. Fill in both or neither.",
                given=column.heading.label,
                missing=needed.heading.label,
            )
            # A file may have no cell for the one that is missing, so the one that is there is named.
            yield column.key, text


def _contradictions(values: Mapping[str, Any]) -> _Faults:
    def reversed_pair(low: str, high: str) -> bool:
        return low in values and high in values and values[high] < values[low]

    if reversed_pair("earliest_start", "latest_end"):
        yield (
            "latest_end",
            message("This is before Earliest start. For 6:00 on the next morning, type 30:00."),
        )
    if reversed_pair("reserve", "capacity"):
        yield "reserve", message("The reserve is more than the tank's capacity.")
    if reversed_pair("holiday_from", "holiday_until"):
        yield "holiday_until", message("The holiday ends before it begins.")


def _bad_ranges(values: Mapping[str, Any], products: Sequence[str]) -> _Faults:
    for product in products:
        low, high = (detail_key(end.key, product) for end in (MIN, MAX))
        quantity = values.get(quantity_key(product), 0.0)
        least, most = values.get(low, quantity), values.get(high, quantity)
        if low in values and high in values and least > most:
            yield low, message("Min, {least}, is above Max, {most}.", least=least, most=most)
        elif least > quantity:
            yield (
                low,
                message("Min, {least}, is above the quantity, {quantity}.", least=least, quantity=quantity),
            )
        elif most < quantity:
            yield (
                high,
                message("Max, {most}, is below the quantity, {quantity}.", most=most, quantity=quantity),
            )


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
