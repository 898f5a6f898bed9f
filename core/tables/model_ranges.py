"""Holds a problem that a program built to the ranges of the columns.

A workbook's figures are checked cell by cell. Out of range, a figure can keep the search busy for ever.
"""

import math
from collections.abc import Iterable, Iterator

from core.model import Fault, InputError, Problem, message
from core.tables.binding import bound_columns, in_cell_unit
from core.tables.cell_parsing import text_of
from core.tables.columns import LATITUDE, LONGITUDE, QUANTITY
from core.tables.columns.places import X, Y
from core.tables.schema import Column, Table


def check_ranges(problem: Problem) -> None:
    """Raises `InputError`, which names each figure by its field and gives it in its column's unit."""
    faults = []
    for name, column, figure in _figures(problem):
        # A column may ask for more than 0 only to catch a slip, and a program makes none of those.
        if not min(column.least, 0.0) <= figure <= column.most or (column.above_zero and figure == 0):
            text = message(
                "“{text}” is not a number from {least} to {most}.",
                text=text_of(figure),
                least=float(column.least),
                most=float(column.most),
            )
            faults.append(Fault(message("{place}: {text}", place=name, text=text)))
    if faults:
        raise InputError(faults)


def _figures(problem: Problem) -> Iterator[tuple[str, Column, float]]:
    rows: dict[Table, Iterable[object]] = {
        Table.STATIONS: problem.stations,
        Table.PRODUCTS: problem.products,
        Table.DEPOTS: problem.depots,
        Table.TRUCKS: problem.truck_types,
        Table.COMPARTMENTS: (each for kind in problem.truck_types for each in kind.compartments),
        Table.AXLES: (each for kind in problem.truck_types for each in kind.axles),
        Table.SETTINGS: [problem.settings],
        Table.SUPPLY: problem.supply,
        Table.TANKS: problem.tanks,
        Table.TRAFFIC: problem.traffic,
        Table.CALENDAR: problem.calendar,
        Table.ABOARD: problem.aboard,
    }
    for table, things in rows.items():
        for thing in things:
            for column, name in bound_columns(table).values():
                value = getattr(thing, name)
                if (
                    isinstance(value, int | float)
                    and not column.options
                    and not _is_blank(thing, name, column)
                ):
                    yield f"{type(thing).__name__}.{name}", column, in_cell_unit(column, value)
    axes = (LONGITUDE, LATITUDE) if problem.geographic else (X, Y)
    for place in problem.place.values():
        for column, value in zip(axes, place.position or (), strict=False):
            yield f"{type(place).__name__}.position", column, float(value)
    for station in problem.stations:
        yield from (("Station.orders", QUANTITY, float(value)) for value in station.orders.values())


def _is_blank(thing: object, name: str, column: Column) -> bool:
    value = getattr(thing, name)
    return bool(value == getattr(type(thing), name, None) or (column.limit and value == math.inf))
