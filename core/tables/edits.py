"""Changes to whole rows of the input tables."""

import re
from collections.abc import Callable, Collection, Sequence

from core.tables.cell_parsing import Cell
from core.tables.column_values import cell_text
from core.tables.schema import Table
from core.tables.tables import Row, Tables

_OWNERS = {
    Table.COMPARTMENTS: Table.TRUCKS,
    Table.AXLES: Table.TRUCKS,
    Table.SUPPLY: Table.DEPOTS,
    Table.TANKS: Table.STATIONS,
}
"""The first column of these tables names the row to which each of their rows belongs."""


def key_of(row: Row, key: str = "id") -> str:
    return cell_text(row.get(key))


def without_rows(tables: Tables, table: Table, doomed: Collection[int]) -> Tables:
    """The tables without those rows and what belongs to them. Compartments behind a deleted one move up."""
    rows = tables.rows[table]
    kept = [row for number, row in enumerate(rows) if number not in doomed]
    gone = [rows[number] for number in doomed]
    if table is Table.COMPARTMENTS:
        kept = [_moved_up(row, gone, kept) for row in kept]
    tables = tables.with_rows(table, tuple(kept))
    names = {key_of(row) for row in gone} - {key_of(row) for row in kept}
    for other in (other for other, owner in _OWNERS.items() if owner is table):
        key = tables.columns(other)[0].key
        tables = tables.with_rows(other, (row for row in tables.rows[other] if key_of(row, key) not in names))
    return tables


def _moved_up(row: Row, gone: Sequence[Row], kept: Sequence[Row]) -> Row:
    truck, number = key_of(row, "truck"), row.get("number")
    if not isinstance(number, float | int):
        return row
    freed = _numbers(gone, truck) - _numbers(kept, truck)
    shift = sum(other < number for other in freed)
    return {**row, "number": number - shift} if shift else row


def _numbers(compartments: Sequence[Row], truck: str) -> set[float]:
    cells = (row.get("number") for row in compartments if key_of(row, "truck") == truck)
    return {cell for cell in cells if isinstance(cell, float | int)}


def next_compartment(compartments: Sequence[Row], truck: str) -> Row:
    return {"truck": truck, "number": max(_numbers(compartments, truck), default=0) + 1.0}


def sorted_rows(rows: Sequence[Row], cell: Callable[[Row], Cell], *, descending: bool) -> tuple[Row, ...]:
    """The rows in the order of one `cell` of each. As in Excel, blanks come last either way."""
    filled = (row for row in rows if cell(row) is not None)
    ordered = sorted(filled, key=lambda row: _rank(cell(row)), reverse=descending)
    return (*ordered, *(row for row in rows if cell(row) is None))


def _rank(cell: Cell) -> tuple[float, list[str | int]]:
    """Numbers come before text. Digits in text count as numbers: S2 precedes S10."""
    if not isinstance(cell, str):
        return cell or 0.0, []
    parts = re.split(r"(\d{1,18})", cell.casefold())
    return float("inf"), [int(part) if position % 2 else part for position, part in enumerate(parts)]
