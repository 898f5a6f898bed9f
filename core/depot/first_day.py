"""A depot while it is being set up: what it starts as, and how far it has come."""

from collections.abc import Iterator
from typing import NamedTuple

from core.depot.defaults import Defaults, defaults_for, starting_row, with_defaults
from core.language import Language, say
from core.model import Message, message, verbatim
from core.tables import Row, Table, Tables, empty_tables, ordered
from core.tables.positions import positions_of

_PLACEHOLDERS = {
    Table.DEPOTS: (message("My depot"),),
    Table.PRODUCTS: (message("Petrol 92"), message("Petrol 95"), message("Diesel")),
}
"""Rows to type beside, for a planner who has no file that names any."""


class Part(NamedTuple):
    """One of the things that a depot is made of."""

    name: Message
    table: Table | None
    """Where it is typed. None stands for the distances."""
    state: Message
    is_there: bool


def blank_depot(unit: str, language: Language) -> Tables:
    tables = empty_tables().with_settings(unit=unit)
    return with_placeholders(with_defaults(tables, None, defaults_for(tables, None, {})), language)


def with_placeholders(tables: Tables, language: Language) -> Tables:
    for table in _PLACEHOLDERS:
        if not tables.ids(table):
            tables = tables.with_rows(table, _placeholders(table, language))
    return tables


def without_placeholders(tables: Tables, language: Language) -> Tables:
    """Before files are read in: they name their own depot and products, unless the planner has used ours."""
    is_used = {Table.DEPOTS: tables.distances is not None, Table.PRODUCTS: order_count(tables) > 0}
    for table in _PLACEHOLDERS:
        if tables.rows[table] == _placeholders(table, language) and not is_used[table]:
            tables = tables.with_rows(table, ())
    return tables


def with_depot_named(tables: Tables, name: str, language: Language) -> Tables:
    """The placeholder for the depot takes the name that the planner gave."""
    old, (first, *others) = _placeholders(Table.DEPOTS, language)[0]["id"], tables.rows[Table.DEPOTS] or [{}]
    if first.get("id") != old or name in (*tables.ids(Table.DEPOTS), *tables.ids(Table.STATIONS)):
        return tables
    renamed = tables.with_rows(Table.DEPOTS, [{**first, "id": name}, *others])
    return renamed.renamed(Table.DEPOTS, str(old), name)


def with_unit(tables: Tables, unit: str) -> Tables:
    """The assumed unloading rate follows the unit."""
    tables = tables.with_settings(unit=unit)
    return tables.with_settings(rate=starting_row(tables, Table.SETTINGS).get("rate"))


def assumed(tables: Tables) -> Defaults:
    """The cells for which there is a default, as most rows have them now."""
    cells = {table: starting_row(tables, table) for table in (Table.DEPOTS, Table.TRUCKS, Table.STATIONS)}
    settings, keys = tables.settings, starting_row(tables, Table.SETTINGS)
    cells[Table.SETTINGS] = {key: settings[key] for key in keys if settings.get(key) is not None}
    return {**cells, Table.TRAFFIC: {}}


def parts(tables: Tables) -> Iterator[Part]:
    stations, placed = tables.ids(Table.STATIONS), positions_of(tables)
    needed, optional = message("needed"), message("optional")
    counts = (
        (Table.STATIONS.word.label, Table.STATIONS, len(stations), needed),
        (Table.TRUCKS.word.label, Table.TRUCKS, len(tables.ids(Table.TRUCKS)), needed),
        (message("Distances"), None, len(tables.distances.ids) - 1 if tables.distances else 0, optional),
        (Table.TANKS.word.label, Table.TANKS, len(tables.rows[Table.TANKS]), optional),
        (message("Orders"), Table.STATIONS, order_count(tables), message("now or later")),
    )
    for number, (name, table, count, lacking) in enumerate(counts):
        state = verbatim(str(count)) if count else lacking
        if number == 0 and (unplaced := sum(station not in placed for station in stations)):
            state = message("{count}, of which {unplaced} have no position", count=count, unplaced=unplaced)
        yield Part(name, table, state, count > 0)


def _placeholders(table: Table, language: Language) -> tuple[Row, ...]:
    starting = starting_row(empty_tables(), table)
    return tuple({"id": say(name, language), **starting} for name in _PLACEHOLDERS[table])


def order_count(tables: Tables) -> int:
    products = tables.ids(Table.PRODUCTS)
    return sum(ordered(row, product) > 0 for row in tables.rows[Table.STATIONS] for product in products)
