"""Between a column's cells and the model field that it is bound to, in both directions."""

import datetime
import math
from collections.abc import Iterable, Mapping
from dataclasses import MISSING, fields
from functools import cache
from typing import Any

from core.model.clock import clock_text
from core.tables.cell_parsing import Cell, CellError, is_blank, text_of
from core.tables.column_values import split_list, value_of
from core.tables.columns import COLUMNS, MODELS
from core.tables.name_matching import Names, id_key, product_key
from core.tables.schema import Column, Kind, Measure, Table


@cache
def bound_columns(table: Table) -> Mapping[str, tuple[Column, str]]:
    """By key, each column that has a field, with the field's name."""
    return {column.key: (column, name) for column in COLUMNS[table] if (name := column.field_name)}


@cache
def stand_ins(table: Table) -> Mapping[str, object]:
    """Values for the required fields, with which a faulty row can still be checked against the others."""
    required = ((column, name) for column, name in bound_columns(table).values() if column.required)
    return {
        name: 0.0 if column.kind in (Kind.NUMBER, Kind.INTEGER, Kind.TIME) else ""
        for column, name in required
    }


def field_value(column: Column, value: Any) -> object:
    """What `value_of` gave, as the model holds it. Names in other tables are still to be looked up."""
    if column.options and value in column.option_values:
        return column.option_values[value]
    if column.kind is Kind.INTEGER:
        return int(value)
    if column.kind is Kind.DATE:
        return datetime.date.fromisoformat(value)
    if column.kind is Kind.NUMBERS:
        return tuple(_in_model_unit(column, float(part)) for part in split_list(value))
    return _in_model_unit(column, value)


def _in_model_unit(column: Column, value: Any) -> Any:
    """The model has minutes for hours, and fractions for percentages."""
    if column.measure is Measure.PERCENT:
        return round(value / 100, 12)
    return 60 * value if column.measure is Measure.HOURS else value


def _in_cell_unit(column: Column, value: float) -> float:
    if column.measure is Measure.PERCENT:
        return round(100.0 * value, 10)
    return float(value) / 60 if column.measure is Measure.HOURS else float(value)


def cell_of(column: Column, value: Any) -> Cell:
    """A field's value as a cell. What is missing or unlimited is blank."""
    for word, meaning in column.option_values.items():
        if value == meaning:
            return word
    if value is None or value == math.inf:
        return None
    if column.kind is Kind.NUMBERS:
        return ", ".join(text_of(_in_cell_unit(column, number)) for number in value)
    if isinstance(value, str | tuple):
        return (value if isinstance(value, str) else ", ".join(value)) or None
    if column.kind is Kind.DATE:
        return str(value.isoformat())
    if column.kind is Kind.TIME:
        return clock_text(value)
    return _in_cell_unit(column, value)


def cells_of(columns: Iterable[Column], thing: object) -> dict[str, Cell]:
    """The row that says what `thing` holds. A field at its default is blank, unless another needs it."""
    model: type = type(thing)
    defaults = _defaults(model)
    bound = {column.key: (column, name) for column in columns if (name := column.field_name)}
    row: dict[str, Cell] = {}
    for key, (column, name) in bound.items():
        value = getattr(thing, name)
        if (column.shows_default or value != defaults[name]) and (cell := cell_of(column, value)) is not None:
            row[key] = cell
    for key in [key for key in row if bound[key][0].needs]:
        needed, name = bound[bound[key][0].needs]
        if (cell := cell_of(needed, getattr(thing, name))) is None:
            del row[key]
        else:
            row[needed.key] = cell
    return row


def names_in(table: Table, rows: Iterable[Mapping[str, Cell]]) -> Names:
    """The rows' ids. Places go by their names too, and products by their codes."""
    key, alias = (product_key, "code") if table is Table.PRODUCTS else (id_key, "name")
    pairs = [(text_of(row["id"]), text_of(row.get(alias))) for row in rows if not is_blank(row.get("id"))]
    names = Names((name for name, _ in pairs), key)
    for name, other in pairs:
        names.also(other, name)
    return names


def meaning_of(table: Table, column: Column, cell: Cell) -> Cell:
    """What a cell says, for comparing: a blank equals the default written out. A bad cell stays as it is."""
    default = _defaults(MODELS[table]).get(column.field_name or "", MISSING)
    try:
        value = value_of(column, cell)
        return (
            value_of(column, cell_of(column, default)) if value is None and default is not MISSING else value
        )
    except CellError:
        return cell


@cache
def _defaults(model: type) -> Mapping[str, object]:
    return {field.name: field.default for field in fields(model)}
