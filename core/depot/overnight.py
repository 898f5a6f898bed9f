"""What a day leaves to the next in its trucks: fuel aboard, and breakdowns."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from core.actuals import fuel_aboard
from core.model import Aboard, Plan, Problem
from core.tables import Table, Tables
from core.tables.binding import cells_of
from core.tables.cell_parsing import text_of
from core.tables.columns import COLUMNS


class TruckOvernight(NamedTuple):
    truck: str
    broken: bool
    aboard: tuple[Aboard, ...]


def trucks_overnight(problem: Problem, plan: Plan, broken_before: Collection[str]) -> list[TruckOvernight]:
    """The trucks that cannot be taken for sound and empty after this day.

    `broken_before` were not yet repaired when it began. One that would not start counts as broken too.
    """
    aboard = fuel_aboard(problem, plan)
    broken = {*plan.breakdowns, *plan.withdrawn_types, *broken_before}
    return [
        TruckOvernight(name, name in broken, tuple(each for each in aboard if each.truck == name))
        for name in sorted(broken | {each.truck for each in aboard})
    ]


def with_aboard(tables: Tables, trucks: Collection[str], aboard: Iterable[Aboard]) -> Tables:
    """The day, on which these trucks begin with just this fuel."""
    others = (row for row in tables.rows[Table.ABOARD] if text_of(row.get("truck")) not in trucks)
    rows = (cells_of(COLUMNS[Table.ABOARD], each) for each in aboard)
    return tables.with_rows(Table.ABOARD, (*others, *rows))
