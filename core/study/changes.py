"""A change to a cell of every day. It is written SHEET/ROW/COLUMN=VALUE, as in Trucks/Semi/Available=4."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from core.depot.differences import ID_COLUMNS
from core.language import Language
from core.model import Fault, InputError, Message, Problem, message
from core.study.results import StudyDay
from core.tables import (
    Column,
    Row,
    Table,
    TableError,
    Tables,
    cell_text,
    problem_from,
    typed_cells,
    without_orders,
)
from core.tables.cell_parsing import text_of
from core.tables.columns import ORDERS_SHEET, YES
from core.tables.name_matching import Word, heading_key, id_key

EVERY_ROW = "*"
LEFT_OUT = Word(message("Left out"), "不配送")
"""Stands for a column of Stations. Yes takes away the station's orders and tanks."""
_VALUE = Word(message("Value"), "值")
_ROW_NAMES = {**ID_COLUMNS, Table.COMPARTMENTS: ("truck", "number"), Table.ABOARD: ("truck", "number")}


class Change(NamedTuple):
    text: str
    """As it was given, for messages."""
    table: Table
    row: str
    column: Column | None
    """None leaves the station out."""
    value: str


def parse_change(text: str, days: Sequence[StudyDay]) -> Change:
    """Raises `InputError` unless it names a cell that one of the days has."""

    def refuse(reason: Message) -> InputError:
        return InputError(message("{place}: {text}", place=text, text=reason))

    path, equals, value = text.partition("=")
    sheet, slash, rest = path.partition("/")
    if not (equals and slash):
        raise refuse(message("Write a change as SHEET/ROW/COLUMN=VALUE, such as Trucks/Semi/Available=4."))
    named = (table for table in Table if table.word.matches(sheet))
    if (table := Table.STATIONS if ORDERS_SHEET.matches(sheet) else next(named, None)) is None:
        raise refuse(message("There is no sheet “{name}”.", name=sheet))
    columns = {column.key: column for day in days for column in day.tables.columns(table)}
    if (found := next(_cells_named(table, rest, columns.values()), None)) is None:
        wanted = rest if table is Table.SETTINGS else rest.partition("/")[2] or rest
        raise refuse(message("{sheet} has no column “{name}”.", sheet=table.word.label, name=wanted))
    row, column = found
    if not any(_is_row(table, each, row) for day in days for each in day.tables.rows[table]):
        raise refuse(message("{sheet} has no row “{name}”.", sheet=table.word.label, name=row))
    if column is None and not YES.matches(value):
        raise refuse(message("To leave a station out, the value is yes."))
    return Change(text, table, row, column, value.strip())


def _cells_named(table: Table, path: str, columns: Collection[Column]) -> Iterator[tuple[str, Column | None]]:
    for row, heading in _splits(table, path):
        yield from ((row, column) for column in columns if _is_named(column, heading))
        if table is Table.STATIONS and LEFT_OUT.matches(heading):
            yield row, None


def _splits(table: Table, path: str) -> Iterator[tuple[str, str]]:
    """Each way to read it as a row and a column. Both may have slashes, as Speed (km/h) has."""
    if table is Table.SETTINGS:
        yield EVERY_ROW, path
    for slash in re.finditer("/", path):
        row, heading = path[: slash.start()].strip(), path[slash.end() :]
        if table is not Table.SETTINGS:
            yield row, heading
        elif _VALUE.matches(heading) or row in ("", EVERY_ROW):
            # On the sheet, each setting is a row with the column Value.
            yield EVERY_ROW, row if _VALUE.matches(heading) else heading


def _is_named(column: Column, heading: str) -> bool:
    """Its unit may be left out, but not replaced by another."""
    if column.product is not None:
        return heading.strip() == column.product
    bare = (re.sub(r"[(（].*", "", spelling) for spelling in column.heading.spellings[:2])
    return column.heading.matches(heading) or heading_key(heading) in map(heading_key, bare)


def _is_row(table: Table, row: Row, name: str) -> bool:
    """A row that takes several cells to name goes by all of them, with commas, or by the first few."""
    cells = _row_name(table, row)
    names = [",".join(map(id_key, cells[:count])) for count in range(1, len(cells) + 1)]
    wanted = (id_key(name), ",".join(map(id_key, re.split("[,，]", name))))
    return name == EVERY_ROW or any(each in names for each in wanted) or name == (row.get("name") or None)


def _row_name(table: Table, row: Row) -> list[str]:
    return [text_of(row.get(key)) for key in _ROW_NAMES.get(table, ("id",))]


def changeable_rows(tables: Tables, table: Table) -> list[str]:
    """The names by which a change can pick the table's rows."""
    names = (",".join(_row_name(table, row)).rstrip(",") for row in tables.rows[table])
    return [*filter(None, dict.fromkeys(names)), EVERY_ROW]


def present_value(cell: str, tables: Tables, language: Language) -> str:
    """What SHEET/ROW/COLUMN holds now. Blank if it names no cell, or cells that differ."""
    try:
        _, table, name, column, _ = parse_change(f"{cell}=", [StudyDay("", tables)])
    except InputError:
        return ""
    rows = (row for row in tables.rows[table] if _is_row(table, row, name))
    texts = {cell_text(row.get(column.key), column, language) for row in rows if column}
    return texts.pop() if len(texts) == 1 else ""


def changed_problem(tables: Tables, changes: Sequence[Change]) -> Problem:
    """Raises `InputError`, which names the changes, if they leave a cell wrong."""
    for change in changes:
        tables = _changed(tables, change)
    try:
        return problem_from(tables)
    except TableError as error:
        blamed = "  ".join(change.text for change in changes)
        texts = dict.fromkeys(cell.text for cell in error.cells)
        raise InputError(Fault(message("{place}: {text}", place=blamed, text=t)) for t in texts) from error


def _changed(tables: Tables, change: Change) -> Tables:
    table, rows = change.table, tables.rows[change.table]
    picked = [_is_row(table, row, change.row) for row in rows]
    if change.column:
        cells = typed_cells(table, change.column, change.value)
        return tables.with_rows(
            table, ({**r, **cells} if hit else r for r, hit in zip(rows, picked, strict=True))
        )
    gone = {text_of(row.get("id")) for row, hit in zip(rows, picked, strict=True) if hit}
    tanks = (row for row in tables.rows[Table.TANKS] if text_of(row.get("station")) not in gone)
    stations = (without_orders(row) if hit else row for row, hit in zip(rows, picked, strict=True))
    return tables.with_rows(Table.TANKS, tanks).with_rows(table, stations)
