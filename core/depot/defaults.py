"""What a new depot, or a new row of one, starts with where nobody has said otherwise.

A blank cell of a workbook mostly sets no limit, which gives a plan that nobody can drive: one trip for each
truck, leaving at midnight. Every way of making a depot in the window takes these values instead.
"""

import math
from collections import Counter
from collections.abc import Collection, Iterator, Mapping

from core.depot.differences import keyed_rows
from core.excel.detection.import_fields import ASSUMED_SPEED_KMH
from core.language import Language
from core.model import Message, message
from core.tables import Cell, Row, Table, Tables, cell_text
from core.tables.schema import Measure
from core.tables.tables import filled, rows_from
from core.tables.template import STARTING_VALUES
from core.tables.traffic import RUSH_HOURS
from core.tables.units import unit_for

_BEYOND_THE_TEMPLATE: dict[Table, Row] = {
    Table.DEPOTS: {},
    Table.TRUCKS: {"speed": ASSUMED_SPEED_KMH, "trips": 3.0, "shift": 12.0, "metered": "yes"},
    Table.STATIONS: {"opens": "6:00", "closes": "21:00"},
    Table.SETTINGS: {"past_depot": "yes", "rounding": 2.0},
}
_NEVER_ASSUMED = ("unit", "datum", "order")
_LITRES_A_MINUTE, _KG_A_LITRE = 600.0, 0.78
_FEWEST_BAYS, _TRUCKS_A_BAY = 2, 6
_SAID_TOGETHER = (
    {"opens", "closes", "hours"},
    {"fixed_cost", "km_cost", "cost_per_hour"},
    {"shift", "earliest_start", "latest_end"},
)
"""A file that has a column for one of these has said all that it means to say about the others."""

Defaults = Mapping[Table, Row]
"""The cells of new rows. Traffic has none, and stands for the usual rush hours."""


def starting_row(depot: Tables, table: Table) -> Row:
    """The cells that a new row starts with: those of most of the depot's rows, or else the usual ones."""
    usual = _usual(depot, table)
    if table is Table.SETTINGS or not (rows := keyed_rows(depot, table).values()):
        return usual
    return filled({key: Counter(row.get(key) for row in rows).most_common(1)[0][0] for key in usual})


def _usual(depot: Tables, table: Table) -> Row:
    starting = {**STARTING_VALUES.get(table, {}), **_BEYOND_THE_TEMPLATE.get(table, {})}
    cells: dict[str, Cell] = {key: cell for key, cell in starting.items() if key not in _NEVER_ASSUMED}
    unit = unit_for(Measure.QUANTITY, cell_text(depot.settings.get("unit")))
    if table is Table.SETTINGS and unit:
        litres = unit.size / _KG_A_LITRE if unit.dimension == "mass" else unit.size
        cells["rate"] = float(f"{_LITRES_A_MINUTE / litres:.2g}")
    return cells


def defaults_for(tables: Tables, depot: Tables | None, said: Mapping[Table, Collection[str]]) -> Defaults:
    """The cells that the rows of `tables` which `depot` lacks should get. Without a depot, all are new.

    `said` has the columns that the files have. A blank there is meant, as for a station that never closes.
    """
    known = depot or Tables({Table.SETTINGS: tables.rows[Table.SETTINGS]})
    defaults = {}
    for table in _BEYOND_THE_TEMPLATE:
        keys = set(said.get(table, ()))
        keys.update(*(group for group in _SAID_TOGETHER if group & keys))
        if table is Table.SETTINGS and "service" in said.get(Table.STATIONS, ()):
            keys.add("rate")
        cells = {key: cell for key, cell in starting_row(known, table).items() if key not in keys}
        if table is Table.TRUCKS and len(depots := tables.ids(Table.DEPOTS)) > 1 and "loads_at" not in keys:
            cells["loads_at"] = ", ".join(depots)
        if table is Table.DEPOTS and "bays" in cells and not known.rows[table]:
            cells["bays"] = float(max(_FEWEST_BAYS, math.ceil(len(tables.ids(Table.TRUCKS)) / _TRUCKS_A_BAY)))
        new = list(_new_rows(tables, depot, table))
        if cells := {key: cell for key, cell in cells.items() if any(row.get(key) is None for row in new)}:
            defaults[table] = cells
    if depot is None and not tables.rows[Table.TRAFFIC] and Table.TRAFFIC not in said:
        defaults[Table.TRAFFIC] = {}
    return defaults


def with_defaults(tables: Tables, depot: Tables | None, defaults: Defaults) -> Tables:
    """Fills the blank cells of the rows that `depot` lacks."""
    for table, cells in defaults.items():
        new = {id(row) for row in _new_rows(tables, depot, table)}
        rows = ({**cells, **filled(row)} if id(row) in new else row for row in tables.rows[table])
        tables = tables.with_rows(table, rows_from(table, RUSH_HOURS) if table is Table.TRAFFIC else rows)
    return tables


def _new_rows(tables: Tables, depot: Tables | None, table: Table) -> Iterator[Row]:
    old = keyed_rows(depot, table) if depot else {}
    return (row for key, row in keyed_rows(tables, table).items() if key not in old)


def describe_defaults(tables: Tables, defaults: Defaults, language: Language) -> Iterator[Message]:
    """A line for each table, and for each span of rush hours."""
    for table, cells in defaults.items():
        for row in filter(None, tables.rows[table] if table is Table.TRAFFIC else [cells]):
            named = (
                f"{column.heading.of(language)} {cell_text(row[column.key], column, language)}"
                for column in tables.columns(table)
                if column.key in row
            )
            yield message("{place}: {text}", place=table.word.of(language), text=" · ".join(named))
