"""Which of a day's input lasts, and so belongs to the depot."""

import datetime
from contextlib import suppress
from dataclasses import replace

from core.depot.differences import (
    ID_COLUMNS,
    Difference,
    differences,
    is_day_cell,
    keyed_rows,
    with_differences,
)
from core.depot.matrices import with_edited_cells
from core.model.clock import clock_text
from core.tables import Row, Table, Tables
from core.tables.cell_parsing import text_of
from core.tables.column_values import split_list
from core.tables.columns.words import NO_TRUCK
from core.tables.tables import filled

TODAY_UNLESS_KEPT = {
    Table.STATIONS: {"opens", "closes", "opens_2", "closes_2"},
    Table.DEPOTS: {"opens", "closes", "bays"},
    Table.TRUCKS: {"available", "earliest_start", "latest_end"},
}
"""The depot has these too, but one who types over them most often means today."""


def depot_of(tables: Tables) -> Tables:
    """The tables without the orders, and all else that belongs to one day."""
    if not tables.settings.get("holiday_until"):
        tables = tables.with_settings(holiday_sales=None, holiday_from=None)
    for table in Table:
        rows = (
            {key: cell for key, cell in row.items() if cell is not None and not is_day_cell(table, key)}
            for row in tables.rows[table]
        )
        tables = tables.with_rows(table, (row for row in rows if row or table is Table.SETTINGS))
    return replace(tables, sales=None)


def after_edit(depot: Tables, before: Tables, after: Tables, saved: Tables | None) -> Tables:
    """The depot once the planner has edited the day's tables from `before` to `after`.

    In a row that the `saved` depot lacks, which is one still being typed, every cell lasts.
    """
    changed = differences(before, after)
    if (renamed := _renamed(depot, before, after, changed)) is not None:
        return renamed
    known = {t: keyed_rows(saved, t) if saved else {} for t in {d.table for d in changed if d.table}}
    stations = keyed_rows(after, Table.STATIONS) if changed else {}
    gone = {d.row.names[0] for d in changed if d.table is Table.STATIONS and d.row and d.row not in stations}

    def lasts(difference: Difference) -> bool:
        table, row, column = difference
        if table is None or row is None or row not in known[table]:
            return True
        if table in (Table.STATIONS, Table.TANKS) and row.names[0] in gone:
            return False
        if table is Table.STATIONS and column == "allowed":
            return not is_closed(stations[row])
        return column not in TODAY_UNLESS_KEPT.get(table, ())

    matrices = [d.column for d in changed if d.table is None and d.column in ("distances", "times")]
    for name in matrices:
        edited = with_edited_cells(*(getattr(tables, name) for tables in (depot, before, after)))
        depot = replace(depot, distances=edited) if name == "distances" else replace(depot, times=edited)
    lasting = [d for d in changed if d.column not in matrices and lasts(d)]
    return with_differences(depot, after, lasting) if lasting else depot


def _renamed(depot: Tables, before: Tables, after: Tables, changed: list[Difference]) -> Tables | None:
    """If the edit gave one row another name, the depot with that row renamed and otherwise as it was."""
    for table in dict.fromkeys(d.table for d in changed if d.table and d.column is None):
        pairs = zip(keyed_rows(before, table), keyed_rows(after, table).items(), strict=False)
        moved = [(old, new, row) for old, (new, row) in pairs if old.names != new.names]
        if len(moved) != 1 or len(before.rows[table]) != len(after.rows[table]):
            continue
        (old, new, row), keys = moved[0], ID_COLUMNS.get(table, ("id",))
        names = {key: row.get(key) for key in keys}
        if filled({**keyed_rows(before, table)[old], **names}) != filled(row):
            continue
        rows = keyed_rows(depot, table)
        if old not in rows:
            return None
        depot = depot.with_rows(table, ({**r, **names} if key == old else r for key, r in rows.items()))
        return depot.renamed(table, old.names[0], new.names[0]) if len(keys) == 1 else depot
    return None


def is_closed(station: Row) -> bool:
    """Whether it admits no truck at all."""
    allowed = text_of(station.get("allowed"))
    return bool(allowed) and (NO_TRUCK.matches(allowed) or not split_list(allowed))


def with_closed(tables: Tables, station: str, depot: Tables | None, *, closed: bool) -> Tables:
    """A station that opens again admits the trucks that it does in the depot."""
    usual = (
        row for row in (depot.rows[Table.STATIONS] if depot else ()) if text_of(row.get("id")) == station
    )
    allowed = (
        NO_TRUCK.of("en") if closed else next((r.get("allowed") for r in usual if not is_closed(r)), None)
    )
    return tables.with_cells(Table.STATIONS, station, {"allowed": allowed})


def with_closed_from(tables: Tables, station: str, minutes: float) -> Tables:
    """The station receives until that time and no longer, so that earlier deliveries stand."""
    hours = {"opens": None, "closes": clock_text(minutes), "opens_2": None, "closes_2": None}
    return tables.with_cells(Table.STATIONS, station, hours)


def date_of(tables: Tables) -> datetime.date | None:
    with suppress(ValueError):
        return datetime.date.fromisoformat(text_of(tables.settings.get("date")))
    return None


def name_for(tables: Tables) -> str:
    """A first name for a depot: that of the first place where its trucks load."""
    first = next(iter(tables.rows[Table.DEPOTS]), {})
    return text_of(first.get("name")) or text_of(first.get("id"))


def is_same_depot(depot: Tables, other: Tables) -> bool:
    """Whether they share a depot, and most of the stations of the one that has fewer.

    Codes such as 1, 2, 3 are used everywhere, so a shared station also has its name or its position.
    """
    ours, theirs = (keyed_rows(tables, Table.STATIONS) for tables in (depot, other))

    def alike(one: Row, two: Row) -> bool:
        marks = [(text_of(row.get("name")), row.get("x"), row.get("y")) for row in (one, two)]
        (name, *place), (other_name, *other_place) = marks
        return (
            marks[0] == marks[1]
            or (bool(name) and name == other_name)
            or (all(place) and place == other_place)
        )

    shared = sum(alike(row, theirs[key]) for key, row in ours.items() if key in theirs)
    return 2 * shared > min(len(ours), len(theirs)) and bool(
        set(depot.ids(Table.DEPOTS)) & set(other.ids(Table.DEPOTS))
    )
