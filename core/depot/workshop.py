"""A depot's trucks by name: who drives them, and which are away for some days.

A day with trucks away simply has fewer available, so a saved plan needs no store.
"""

import datetime
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from core.model.problem import type_named
from core.tables import Row, Table, Tables
from core.tables.cell_parsing import text_of

_MOST_LISTED = 200
"""Of one type. A larger Available stands for hired trucks, which have no lasting plates."""


class WorkshopStay(NamedTuple):
    first_day: datetime.date
    last_day: datetime.date


def away_on(workshop: Mapping[str, WorkshopStay], date: datetime.date | None) -> frozenset[str]:
    return frozenset(truck for truck, (first, last) in workshop.items() if date and first <= date <= last)


def truck_names(tables: Tables, also: Iterable[str] = ()) -> list[str]:
    """The trucks as plans name them. A type with no limit has as many as `also` names, and one more."""
    types, highest, known = tables.ids(Table.TRUCKS), Counter[str](), set(also)
    for name in known:
        if (truck_type := type_named(name, types)) and truck_type != name:
            highest[truck_type] = max(highest[truck_type], int(name.rpartition(" ")[2]))
    names: list[str] = []
    for row in tables.rows[Table.TRUCKS]:
        if truck_type := text_of(row.get("id")):
            available = _available(row)
            count = highest[truck_type] + 1 if available is None or available > _MOST_LISTED else available
            own = [f"{truck_type} {number}" for number in range(1, min(count, _MOST_LISTED) + 1)]
            # The first truck keeps the name under which it is known, whatever Available is.
            if (
                own
                and own[0] not in known
                and (truck_type in known or (available == 1 and not highest[truck_type]))
            ):
                own[0] = truck_type
            names += own
    return list(dict.fromkeys(names))


def with_crews_swapped(tables: Tables, one: str, other: str) -> Tables:
    """Each of the two trucks gets the other's driver, with the telephone and the escort."""
    rows = {text_of(row.get("id")): row for row in tables.rows[Table.VEHICLES]}
    first, second = (rows.get(name, {"id": name}) for name in (one, other))
    for name, own, theirs in ((one, first, second), (other, second, first)):
        rows[name] = {**own, **{key: theirs.get(key) for key in ("driver", "telephone", "escort")}}
    return tables.with_rows(Table.VEHICLES, rows.values())


def with_trucks_away(tables: Tables, before: frozenset[str], after: frozenset[str]) -> Tables:
    """`tables`, whose Available leaves out the trucks `before`, made to leave out those `after`."""
    if before == after:
        return tables
    types = tables.ids(Table.TRUCKS)
    back, gone = (Counter(type_named(name, types) for name in names) for names in (before, after))

    def adjusted(row: Row) -> Row:
        truck_type, available = text_of(row.get("id")), _available(row)
        if available is None or back[truck_type] == gone[truck_type]:
            return row
        return {**row, "available": float(max(0, available + back[truck_type] - gone[truck_type]))}

    return tables.with_rows(Table.TRUCKS, map(adjusted, tables.rows[Table.TRUCKS]))


def _available(row: Row) -> int | None:
    return int(cell) if isinstance(cell := row.get("available"), int | float) else None
