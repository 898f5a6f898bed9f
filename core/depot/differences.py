"""What differs between two sets of tables, leaving out what belongs to one day anyway."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from core.tables import Column, Row, Table, Tables, meaning_of
from core.tables.cell_parsing import is_blank, text_of
from core.tables.column_values import split_list
from core.tables.name_matching import fold
from core.tables.schema import product_of
from core.tables.tables import fixed_columns

DAY_COLUMNS = {
    Table.STATIONS: {"priority", "ready"},
    Table.SETTINGS: {"date", "not_before", "extra_cover"},
    Table.SUPPLY: {"stock"},
    Table.TANKS: {"stock", "read_at", "today", "delivered_since", "in_total"},
    Table.ABOARD: {"truck", "number", "product", "quantity"},
}
"""These, and the orders, are never kept in a depot."""
COMPARTMENTS = "compartments"
"""Stands for a column of Trucks: a truck type's compartments differ, and are copied, as a whole."""
ID_COLUMNS = {
    Table.SETTINGS: (),
    Table.SUPPLY: ("depot", "product"),
    Table.TANKS: ("station", "product", "tank"),
    Table.TARIFFS: ("carrier", "truck_type", "since", "from_km"),
    Table.TRAFFIC: ("from",),
    Table.AXLES: ("truck", "axle"),
    Table.CALENDAR: ("day", "place", "product"),
}


class RowKey(NamedTuple):
    names: tuple[str, ...]
    repeat: int = 0
    """Tells apart the rows of an unfinished table that have the same names."""


class Difference(NamedTuple):
    """A place where two sets of tables differ: a cell, a whole row, or a field of `Tables` itself."""

    table: Table | None
    row: RowKey | None
    column: str | None


def is_day_cell(table: Table, key: str) -> bool:
    return key in DAY_COLUMNS.get(table, ()) or product_of(key) is not None


def keyed_rows(tables: Tables, table: Table) -> dict[RowKey, Row]:
    """Without the blank rows."""
    if table is Table.SETTINGS:
        return {RowKey(()): tables.rows[table][0]}
    rows, seen = {}, Counter[tuple[str, ...]]()
    for row in tables.rows[table]:
        names = tuple(text_of(row.get(key)) for key in ID_COLUMNS.get(table, ("id",)))
        if any(names) or not all(map(is_blank, row.values())):
            rows[RowKey(names, seen[names])] = row
            seen[names] += 1
    return rows


def compartments_of(tables: Tables, truck_type: str) -> list[Row]:
    wanted = fold(truck_type)
    return [row for row in tables.rows[Table.COMPARTMENTS] if fold(text_of(row.get("truck"))) == wanted]


def differences(old: Tables, new: Tables) -> list[Difference]:
    """Cells are compared by what they mean, so a blank equals its default and 8:00 equals 08:00."""
    found: list[Difference] = []
    for table in Table:
        if table not in (Table.COMPARTMENTS, Table.ABOARD) and old.rows[table] != new.rows[table]:
            found += _in_table(old, new, table)
    if old.rows[Table.COMPARTMENTS] != new.rows[Table.COMPARTMENTS]:
        before, after = _layouts(old), _layouts(new)
        kept = keyed_rows(old, Table.TRUCKS)
        found += (
            Difference(Table.TRUCKS, key, COMPARTMENTS)
            for key in keyed_rows(new, Table.TRUCKS)
            if key in kept and before.get(fold(key.names[0])) != after.get(fold(key.names[0]))
        )
    whole = ("geographic", "distances", "times")
    return found + [
        Difference(None, None, name) for name in whole if getattr(old, name) != getattr(new, name)
    ]


def with_differences(target: Tables, source: Tables, chosen: Iterable[Difference]) -> Tables:
    """`target`, made like `source` in the chosen places. A cell of a row that either lacks is skipped."""
    by_table: dict[Table, list[Difference]] = {}
    for difference in chosen:
        if difference.table is not None:
            by_table.setdefault(difference.table, []).append(difference)
        elif difference.column:
            target = replace(target, **{difference.column: getattr(source, difference.column)})
    for table, places in by_table.items():
        rows, theirs = keyed_rows(target, table), keyed_rows(source, table)
        order = list(rows)
        for _, key, column in places:
            assert key is not None
            if column is None and key in theirs:
                # Its place matters: a truck with no Start starts at the first depot.
                if key not in rows:
                    order.insert(list(theirs).index(key), key)
                rows[key] = theirs[key]
            elif column is None:
                rows.pop(key, None)
            elif key not in rows or key not in theirs:
                continue
            elif column != COMPARTMENTS:
                rows[key] = {**rows[key], column: theirs[key].get(column)}
            if table is Table.TRUCKS and column in (None, COMPARTMENTS):
                target = _with_compartments(target, source, key.names[0])
        target = target.with_rows(table, (rows[key] for key in order if key in rows))
    return target


def _with_compartments(target: Tables, source: Tables, truck_type: str) -> Tables:
    replaced = {id(row) for row in compartments_of(target, truck_type)}
    others = (row for row in target.rows[Table.COMPARTMENTS] if id(row) not in replaced)
    return target.with_rows(Table.COMPARTMENTS, (*others, *compartments_of(source, truck_type)))


def _in_table(old: Tables, new: Tables, table: Table) -> Iterator[Difference]:
    before, after = keyed_rows(old, table), keyed_rows(new, table)
    columns = [c for c in fixed_columns(table, new.geographic) if not is_day_cell(table, c.key)]
    for key, row in after.items():
        if (was := before.get(key)) is None:
            yield Difference(table, key, None)
        elif was != row:
            yield from (
                Difference(table, key, column.key)
                for column in columns
                if was.get(column.key) != row.get(column.key)
                and _meaning(old, table, column, was) != _meaning(new, table, column, row)
            )
    yield from (Difference(table, key, None) for key in before if key not in after)


def _layouts(tables: Tables) -> dict[str, Counter[tuple[object, ...]]]:
    columns = [c for c in fixed_columns(Table.COMPARTMENTS, False) if c.key != "truck"]
    layouts: dict[str, Counter[tuple[object, ...]]] = {}
    for row in tables.rows[Table.COMPARTMENTS]:
        cells = tuple(_meaning(tables, Table.COMPARTMENTS, column, row) for column in columns)
        layouts.setdefault(fold(text_of(row.get("truck"))), Counter())[cells] += 1
    return layouts


def _meaning(tables: Tables, table: Table, column: Column, row: Row) -> object:
    value = meaning_of(table, column, row.get(column.key))
    if value is None and table is Table.TRUCKS and column.key in ("start", "end"):
        value = row.get("start") or next(iter(tables.ids(Table.DEPOTS)), None)
    if column.refers_to:
        return frozenset(map(fold, split_list(text_of(value))))
    # A figure that went through Excel may differ in its last digits.
    return f"{value:.12g}" if isinstance(value, float) else value
